"""The names of the constellations. The sizes and costs were chosen by eye.

A name has its middle within its own boundary, and as much of itself as it can, close to its figure. Where the figure
fills that ground, as the Cross does, the name stands outside with a leader.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property, partial
from typing import NamedTuple

import numpy as np

from plateplot.drafting.labels.spots import Form, Name, Offer, Spots, Target, in_two_rows
from plateplot.drafting.starfield.figures import Figure
from plateplot.drafting.starfield.lattice import Lattice
from plateplot.drafting.starfield.leaders import Leaders
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.shapes import polar
from plateplot.lettering.text import Text
from plateplot.sky.constellations import Renown

TRACKING = 0.1
CLOSE_TRACKING = 0.02
MOST_POINTS_OF_A_FIGURE = 60
MOST_MIDDLES = 500
BEST_SPOTS = 14
OTHER_SPOTS = 14
"""These are taken from all over the ground, since the best lie together and one other name may take them all."""
SHARE_PROBES = np.linspace(-1, 1, 9)
"""Along a name, in its half widths."""
MOST_TARGETS = 3
LONGEST_LEADER_WHEN_CRAMPED = 6
LARGEST_SMALL_FIGURE = 2.2
BEYOND_A_SMALL_FIGURE = 0.4
"""Both are in heights of the lettering: its radius, and where a leader stops."""
LEAST_SHARE_SHOWN = 0.3
"""Of a figure's stars. With fewer on the chart, its name must lie wholly on its ground, and is not missed."""
LEAST_BARE_GROUND = 0.04
"""Of the field."""

COST_OF_OFF_CENTER = 1.6
"""At a distance of the figure's own radius and half the name's width."""
COST_OF_DISTANCE = 0.7
"""For each height from the name to the nearest point of its figure."""
COST_OF_STICKING_OUT = 7.0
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


MANNERS = {
    Renown.FAMOUS: _Manner(height=1.3, least_share=0.3, longest_leader=np.inf, tilts=(25, -25, 50, -50)),
    Renown.CHIEF: _Manner(height=1.15, least_share=0.4, longest_leader=6, tilts=(30, -30)),
    Renown.FAMILIAR: _Manner(height=1, least_share=0.4, longest_leader=3),
    Renown.MINOR: _Manner(height=1, least_share=0.6),
    Renown.OBSCURE: _Manner(height=1, least_share=0.7),
}


@dataclass(frozen=True, eq=False)
class Ground:
    """As much of a constellation as the chart shows."""

    view: View
    lattice: Lattice
    figure: Figure

    @property
    def is_well_shown(self) -> bool:
        """Whether a reader would look for its name."""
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
            forms.append(Form((text,), cost))
            if rows := in_two_rows(text):
                forms.append(Form(rows, cost + COST_OF_TWO_ROWS))
        return forms

    def _last_resorts(self, manner: _Manner, forms: list[Form], leaders: Leaders) -> list[Offer]:
        longest = min(manner.longest_leader, LONGEST_LEADER_WHEN_CRAMPED if self.view.is_cramped else np.inf)
        offers = []
        for form in forms:
            for tilt in manner.tilts:
                find = partial(self._within, least_share=manner.least_share, tilt=tilt)
                offers.append(Offer(form, find, COST_OF_A_TILT + COST_OF_A_DEGREE * abs(tilt)))
            if not self.figure.is_lesser:
                for target in self._targets:
                    offers += leaders.offers(form, target, longest)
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
        """Points at even steps. Where it shows no line, its ground stands for it."""
        lines = self.figure.lines
        if not len(lines):
            return self._points
        travelled = np.append(0, np.cumsum(lines.lengths))
        count = min(math.ceil(travelled[-1] / self.view.height), MOST_POINTS_OF_A_FIGURE)
        edges = np.interp((np.arange(count) + 0.5) / count * travelled[-1], travelled, np.arange(len(travelled)))
        return lines.point_at(edges.astype(int), edges % 1)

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
        spots = spots.dearer(self._costs_of_place(spots) + self.lattice.crowding(spots))
        order = np.argsort(spots.costs, kind="stable")
        others = order[BEST_SPOTS:]
        return [spots.take(order[:BEST_SPOTS]), spots.take(others[:: max(len(others) // OTHER_SPOTS, 1)])]

    def _costs_of_place(self, spots: Spots) -> Floats:
        figure = self._along_the_figure
        center = figure.mean()
        size = np.abs(figure - center).mean() + spots.form.box.right
        off_center = np.abs(spots.middles - center) / size
        distances = spots.distances_to(figure).min(axis=1) / self.view.height
        return np.asarray(COST_OF_OFF_CENTER * off_center + COST_OF_DISTANCE * distances)

    @cached_property
    def _targets(self) -> list[Target]:
        """A small figure as a whole. Of a large one the middles of its longest lines, on its own ground if any are."""
        lines = self.figure.lines
        if not len(lines):
            return []
        center = lines.bounds().center
        radius = float(np.abs(np.append(lines.start, lines.end) - center).max())
        if radius < LARGEST_SMALL_FIGURE * self.view.height:
            return [Target(center, radius + BEYOND_A_SMALL_FIGURE * self.view.height)]
        middles = (lines.start[lines.heads] + lines.end[lines.tails]) / 2
        is_abroad = self.lattice.owners_at(middles) != self.figure.constellation.number
        best = np.lexsort((-lines.path_lengths, is_abroad))[:MOST_TARGETS]
        return [Target(complex(middle), self.view.canvas.clearance) for middle in middles[best]]
