"""The names of the constellations. The sizes and costs were chosen by eye.

A name has its middle within its own boundary, and as much of itself as it can, close to its figure. Where the figure
fills that ground, as the Cross does, the name stands outside with a leader; or if it is not so well known, it is
abbreviated.
"""

from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from plateplot.drafting.labels.spots import Form, Name, Offer, Spots, Target, in_two_rows
from plateplot.drafting.starfield.figures import LEAST_SHARE_SHOWN, Figure
from plateplot.drafting.starfield.lattice import Lattice
from plateplot.drafting.starfield.leaders import Leaders
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.shapes import polar
from plateplot.lettering.text import Text
from plateplot.sky.constellations import Renown

TRACKING = 0.1
CLOSE_TRACKING = 0.02
SPACING = 2.57
"""So many times the usual. With less, two names in a row would be read as one."""
MOST_MIDDLES = 360
BEST_SPOTS = 24
OTHER_SPOTS = 24
"""These are taken from all over the ground, since the best lie together and one other name may take them all."""
SHARE_PROBES = np.linspace(-1, 1, 9)
"""Along a name, in its half widths."""
MOST_TARGETS = 3
LONGEST_LEADER_WHEN_CRAMPED = 6
BEYOND_A_SMALL_FIGURE = 0.4
"""In heights of the lettering: where a leader stops."""
LEAST_BARE_GROUND = 0.04
"""Of the field."""

COST_OF_OFF_CENTER = 1.6
"""At a distance of the figure's own radius and half the name's width."""
COST_OF_DISTANCE = 0.7
"""For each height from the name to the nearest point of its figure."""
COST_OF_A_FAIR_PLACE = 2.0
"""It is taken off those two, so that a name which has such a place tries no other form."""
COST_OF_STICKING_OUT = 7.0
COST_OF_ANOTHERS_SIDE = 5.0
COST_OF_TWO_ROWS = 0.5
COST_OF_THE_SMALLEST = 1.8
COST_OF_A_TILT = 3.0
COST_OF_A_DEGREE = 0.03


class _Manner(NamedTuple):
    height: float
    """In heights of a star's name, which is also the least."""
    least_share: float
    """Of the name, on its own ground."""
    longest_leader: float = 0
    """In heights. A lesser figure has none."""
    tilts: tuple[float, ...] = ()
    """In degrees from the level. They are tried before a leader."""
    cost_of_abbreviating: float | None = None
    """None if it is never done."""


MANNERS = {
    Renown.FAMOUS: _Manner(height=1.3, least_share=0.3, longest_leader=np.inf, tilts=(25, -25, 50, -50)),
    Renown.CHIEF: _Manner(height=1.15, least_share=0.4, longest_leader=4, tilts=(30, -30), cost_of_abbreviating=20),
    Renown.FAMILIAR: _Manner(height=1, least_share=0.4, cost_of_abbreviating=9),
    Renown.MINOR: _Manner(height=1, least_share=0.6),
    Renown.OBSCURE: _Manner(height=1, least_share=0.7),
}


@dataclass(frozen=True, eq=False)
class Ground:
    """As much of a constellation as the chart shows."""

    view: View
    lattice: Lattice
    figure: Figure
    own: Points
    others: Points
    """Along its figure, and along those of the other constellations."""

    @property
    def is_well_shown(self) -> bool:
        """Whether a reader would look for its name. If not, that must lie wholly on its ground, and is not missed."""
        if self.figure.renown == Renown.FAMOUS:
            return bool(len(self.figure.lines))
        return self.figure.share_shown >= LEAST_SHARE_SHOWN

    @property
    def is_shown(self) -> bool:
        """A bare corner of its ground is not worth a name, unless it is a good part of a narrow field."""
        if len(self.figure.lines):
            return True
        return self.lattice.area_of(self.figure.constellation.number) > LEAST_BARE_GROUND * self.view.field.area

    def name(self, leaders: Leaders) -> Name:
        manner = MANNERS[self.figure.renown]
        least_share = manner.least_share if self.is_well_shown else 1
        forms = self._forms(manner)
        offers = [Offer(form, partial(self._within, least_share=least_share)) for form in forms]
        if self.is_well_shown:
            smallest = [form for form in forms if form.height == self.view.height]
            offers += self._last_resorts(manner, smallest, leaders)
        is_essential = self.figure.renown == Renown.FAMOUS and self.is_well_shown
        return Name(self.figure.constellation.name.upper(), "constellation", offers, is_essential=is_essential)

    def _forms(self, manner: _Manner) -> list[Form]:
        words = self.figure.constellation.name.upper()
        usual = Text(words, manner.height * self.view.height, TRACKING)
        smallest = Text(words, self.view.height, CLOSE_TRACKING)
        forms = []
        for text, cost in ((usual, 0), (smallest, COST_OF_THE_SMALLEST)):
            forms.append(Form((text,), cost, SPACING))
            if rows := in_two_rows(text):
                forms.append(Form(rows, cost + COST_OF_TWO_ROWS, SPACING))
        return forms

    def _last_resorts(self, manner: _Manner, forms: list[Form], leaders: Leaders) -> list[Offer]:
        longest = min(manner.longest_leader, LONGEST_LEADER_WHEN_CRAMPED if self.view.is_cramped else np.inf)
        offers = []
        if manner.cost_of_abbreviating:
            code = Form((Text(self.figure.constellation.code, self.view.height),), manner.cost_of_abbreviating)
            offers.append(Offer(code, partial(self._within, least_share=manner.least_share)))
        for form in forms:
            for tilt in manner.tilts:
                find = partial(self._within, least_share=manner.least_share, tilt=tilt)
                offers.append(Offer(form, find, COST_OF_A_TILT + COST_OF_A_DEGREE * abs(tilt)))
            if not self.figure.is_lesser:
                for target in self._targets:
                    offers += leaders.offers(form, target, longest, may_cross=self.figure.renown == Renown.FAMOUS)
        return offers

    @cached_property
    def _points(self) -> Points:
        """At which a name could have its middle."""
        points = self.lattice.points_well_within(self.figure.constellation.number)
        if len(points) <= MOST_MIDDLES:
            return points
        return np.random.default_rng(self.figure.constellation.number).choice(points, MOST_MIDDLES, replace=False)

    @cached_property
    def _along_the_figure(self) -> Points:
        """Where it shows no line, its ground stands for it."""
        return self.own if len(self.own) else self._points

    def _within(self, form: Form, least_share: float, tilt: float = 0) -> list[Spots]:
        spots = Spots.lying(form, self._points, np.zeros(len(self._points)), self.view.lie)
        if tilt:
            spots = replace(spots, headings=spots.headings * polar(1, tilt), curvatures=np.zeros(len(spots)))
        along_the_middle = spots.points_at(SHARE_PROBES * form.box.right + 0j)
        shares = (self.lattice.owners_at(along_the_middle) == self.figure.constellation.number).mean(axis=1)
        spots = spots.dearer(COST_OF_STICKING_OUT * (1 - shares)).take(shares >= least_share)
        spots = spots.take(~self.lattice.meet_lines(spots, self.view.canvas.least_clearance))
        if not len(spots):
            return []
        spots = spots.dearer(self._costs_of_place(spots))
        order = np.argsort(spots.costs, kind="stable")
        others = order[BEST_SPOTS:]
        kept = [spots.take(order[:BEST_SPOTS]), spots.take(others[:: max(len(others) // OTHER_SPOTS, 1)])]
        return [each.dearer(self.lattice.crowding(each) + self._doubt(each)) for each in kept]

    def _doubt(self, spots: Spots) -> Floats:
        """A cost for as much of each as lies nearer to another figure than to its own."""
        if not len(spots):
            return np.zeros(0)
        along = spots.points_at(SHARE_PROBES[::2] * spots.form.box.right + 0j)
        to_own = np.abs(along[..., None] - self._along_the_figure).min(axis=-1)
        middle = along.mean()
        near = self.others[np.abs(self.others - middle) < np.abs(along - middle).max() + to_own.max()]
        to_another = np.abs(along[..., None] - near).min(axis=-1, initial=np.inf)
        return np.asarray(COST_OF_ANOTHERS_SIDE * (to_another < to_own).mean(axis=1))

    def _costs_of_place(self, spots: Spots) -> Floats:
        figure = self._along_the_figure
        center = figure.mean()
        size = np.abs(figure - center).mean() + spots.form.box.right
        off_center = np.abs(spots.middles - center) / size
        distances = spots.distances_to(figure).min(axis=1) / self.view.height
        return np.asarray(COST_OF_OFF_CENTER * off_center + COST_OF_DISTANCE * distances - COST_OF_A_FAIR_PLACE)

    @cached_property
    def _targets(self) -> list[Target]:
        """A small figure as a whole. Of a large one the middles of its longest lines, on its own ground if any are."""
        lines = self.figure.lines
        if not len(lines):
            return []
        if self.figure.is_small(self.view.height):
            return [Target(self.figure.center, self.figure.radius + BEYOND_A_SMALL_FIGURE * self.view.height)]
        middles = (lines.start[lines.heads] + lines.end[lines.tails]) / 2
        is_abroad = self.lattice.owners_at(middles) != self.figure.constellation.number
        best = np.lexsort((-lines.path_lengths, is_abroad))[:MOST_TARGETS]
        return [Target(complex(middle), self.view.canvas.clearance) for middle in middles[best]]


def grounds_of(view: View, lattice: Lattice, figures: list[Figure]) -> list[Ground]:
    each_figure = [figure.points(view.height) for figure in figures]
    points = np.concatenate([np.zeros(0, complex), *each_figure])
    owners = np.repeat(np.arange(len(figures)), [len(each) for each in each_figure])
    grounds = []
    for number, figure in enumerate(figures):
        grounds.append(Ground(view, lattice, figure, each_figure[number], others=points[owners != number]))
    return grounds
