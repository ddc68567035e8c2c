"""The names of stars, and of the other things that stand at a point. The costs were chosen by eye.

A name must be read as that of its own dot. So it keeps clearly further from every rival, which is a dot or a sign that
might as well have a name, than from its own. Failing that, a name that matters takes a leader.
"""

from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.spots import Form, Name, Offer, Spots, Target, in_two_rows
from plateplot.drafting.starfield.choice import Dots
from plateplot.drafting.starfield.lattice import Lattice
from plateplot.drafting.starfield.leaders import Leaders
from plateplot.drafting.starfield.signs import Sign
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Floats, Points
from plateplot.lettering.text import Text

RIVAL_MAGNITUDES = 1.6
"""A star is a rival unless it is fainter by more than this."""
ALWAYS_A_RIVAL = 2.6
"""It is one in any case down to this magnitude."""
MAGNITUDE_OF_A_SIGN = 1.0
MAGNITUDE_OF_A_NAMED_PLANET = 2.4
"""A sign is a rival as a bright star is. But a planet's name could be taken for that of any star of a figure."""
CLEARLY_FURTHER = 1.4
CLEARLY_BEYOND = 0.25
"""A rival lies so many times as far from the name as its own dot, and so many heights of the lettering more."""
CLEAR_OF_A_LEADERS_NAME = 0.8
"""In heights. A rival that is nearer would seem to own the name, whatever the leader says."""
REACH_OF_RIVALS = 8
"""In heights, beyond the width of the name."""

COST_OF_A_RIVAL_AT_THE_MIDDLE = 0.8
COST_OF_A_RIVAL_BY_A_LEADERS_NAME = 14.0
COST_OF_TWO_ROWS = 0.7
PLANET_HEIGHT = 1.1
"""In heights of a star's name."""


class Point(NamedTuple):
    """What is named."""

    place: complex
    radius: float
    """In mm, to the outside of its ink."""
    magnitude: float


class _Rivals(NamedTuple):
    places: Points
    radii: Floats
    magnitudes: Floats


@dataclass(frozen=True, eq=False)
class PointNamer:
    view: View
    lattice: Lattice
    leaders: Leaders
    rivals: _Rivals

    @classmethod
    def among(cls, view: View, lattice: Lattice, leaders: Leaders, dots: Dots, signs: list[Sign]) -> "PointNamer":
        rivals = _Rivals(
            np.append(dots.points, [sign.point for sign in signs]),
            np.append(dots.radii, [sign.radius for sign in signs]),
            np.append(dots.magnitudes, np.full(len(signs), MAGNITUDE_OF_A_SIGN)),
        )
        return cls(view, lattice, leaders, rivals)

    def of_star(self, text: str, star: Point, is_essential: bool, kind: str = "star") -> Name:
        return self._name(Text(text, self.view.height), kind, star, is_essential)

    def of_planet(self, sign: Sign) -> Name:
        text = Text(sign.name, PLANET_HEIGHT * self.view.height, face="italic")
        return self._name(
            text, sign.kind, Point(sign.point, sign.radius, MAGNITUDE_OF_A_NAMED_PLANET), is_essential=True
        )

    def of_deep_sky(self, sign: Sign) -> Name:
        text = Text(sign.name, self.view.height, face="italic")
        point = Point(sign.point, sign.radius, MAGNITUDE_OF_A_SIGN)
        return self._name(text, sign.kind, point, is_essential=sign.is_famous)

    def _name(self, text: Text, kind: str, point: Point, is_essential: bool) -> Name:
        forms = [Form((text,))]
        if rows := in_two_rows(text):
            forms.append(Form(rows, COST_OF_TWO_ROWS))
        distance = point.radius + self.view.canvas.clearance
        offers = [at_points.beside(form, point.place, distance, self.view.lie) for form in forms]
        if is_essential:
            offers += [at_points.radiating(form, point.place, distance, self.view.lie) for form in forms]
        offers = [
            offer.charging(partial(self._doubt_beside, point)).charging(self.lattice.crowding) for offer in offers
        ]
        if is_essential:
            offers += [offer for form in forms for offer in self._on_leaders(form, point)]
        return Name(text.text, kind, offers, is_essential=is_essential)

    def _on_leaders(self, form: Form, point: Point) -> list[Offer]:
        target = Target(point.place, point.radius + self.view.canvas.least_clearance)
        return [offer.charging(partial(self._doubt_on_a_leader, point)) for offer in self.leaders.offers(form, target)]

    def _rivals_of(self, point: Point, form: Form) -> _Rivals:
        places, radii, magnitudes = self.rivals
        apart = np.abs(places - point.place)
        is_near = (apart > point.radius / 2) & (apart < form.box.width + REACH_OF_RIVALS * form.height + point.radius)
        is_rival = is_near & (magnitudes <= max(point.magnitude + RIVAL_MAGNITUDES, ALWAYS_A_RIVAL))
        return _Rivals(places[is_rival], radii[is_rival], magnitudes[is_rival])

    def _doubt_beside(self, point: Point, spots: Spots) -> Floats:
        """It is infinite where the name could be taken for a rival's."""
        rivals = self._rivals_of(point, spots.form)
        height = spots.form.height
        to_own = spots.distances_to(np.array([point.place]))[:, 0] - point.radius
        to_a_rival = (spots.distances_to(rivals.places) - rivals.radii).min(axis=1, initial=np.inf)
        is_clear = to_a_rival >= CLEARLY_FURTHER * to_own + CLEARLY_BEYOND * height

        middle_to_a_rival = np.abs(spots.middles[:, None] - rivals.places).min(axis=1, initial=np.inf)
        costs = np.where(middle_to_a_rival < np.abs(spots.middles - point.place), COST_OF_A_RIVAL_AT_THE_MIDDLE, 0)
        return np.where(is_clear, costs, np.inf)

    def _doubt_on_a_leader(self, point: Point, spots: Spots) -> Floats:
        rivals = self._rivals_of(point, spots.form)
        to_a_rival = (spots.distances_to(rivals.places) - rivals.radii).min(axis=1, initial=np.inf)
        is_near = to_a_rival < CLEAR_OF_A_LEADERS_NAME * spots.form.height
        return np.where(is_near, COST_OF_A_RIVAL_BY_A_LEADERS_NAME, 0)
