"""Chooses the towns of one view, and proposes their signs and names. The figures were chosen by eye.

Towns are taken from the most important down, each only if no earlier one lies too near. So an empty land shows small
towns and a crowded one only its great cities. The distance kept is less for the subject's own, and the less the
greater they are.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from plateplot import gazetteer
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.spots import Mark, Name, Target
from plateplot.earth.territory import lie_within
from plateplot.gazetteer.settlements import DISTRICT, UNRANKED
from plateplot.geometry.arrays import Floats, Indices, Mask, Points
from plateplot.geometry.box import Box
from plateplot.geometry.regions import as_points, covers, line_paths, thinned
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.style import Sign, Style, forms_of

LEAST_POPULATION = 300
LEAST_POPULATION_ABROAD = 8000
WORTH_OF_A_RANK = 0.12
"""Beside the tenfold of population, which is worth 1."""
WORTH_OF_A_CAPITAL = 1.0
GREAT_RANK = 2
"""A capital of this rank is named even before its country."""

# Distances between towns, in units of lettering.
CLOSEST = 3.6
WIDEST = 8.5
ON_A_CONTINENT = 10.5
ABROAD = 15
ROOM_BY_STANDING = {0.3: 0.5, 1.0: 0.85, 3.0: 1.1, 8.0: 1.6}
"""By a town's place in the order, over the number that the land can hold: the share of the distance that it needs."""
LEAST_STATE_WITH_A_CAPITAL = 10
"""In square units."""
PLATE_FOR_A_TOWN = 380
"""In square units. The towns at home are brought closer, until there could be one for so much of the whole plate."""
PACKING = 0.7
"""Points that keep a distance d lie about so many to a square of that side."""
GREAT_SHARE = 0.15
MIDDLING_SHARE = 0.45
"""Of the towns at home, about so many have the greatest sign, and so many that or the next."""
POPULATION_STEPS = (1e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2.5e5, 5e5, 1e6, 2e6, 5e6, 1e7)

# The heights of names, in units, by class from the least.
SIZES = (1.0, 1.12, 1.28)
CAPITAL_SIZE = 1.5
OTHER_CAPITALS_SIZE = 1.15
OTHER_CAPITALS_STAR = 0.85
CAPITAL_TRACKING = 0.06
COST_OF_LEAST_SIZE = 2.4
LONGEST_LEADER = 5.5
SHORT_LEADER = 2.5
"""In heights of the name: for capitals and great towns, and for middling ones."""
FURTHEST_NUDGE = 1.5
"""In radii of its sign. A town on the coast is moved inland by at most this, so that its sign is not struck through."""


class _Town(NamedTuple):
    row: int
    """In the gazetteer."""
    point: complex
    grade: int
    """Its class by population, from 0 for the least."""
    is_at_home: bool
    is_chief: bool
    """The subject's capital, or the subject itself."""


@dataclass(frozen=True, eq=False)
class Towns:
    ground: Ground
    style: Style
    plate_area: float
    """In mm², of the whole map, of which this view may be an inset."""

    @cached_property
    def _shown(self) -> tuple[Points, Indices]:
        """The points and rows of all that could be drawn, the most important first."""
        table = gazetteer.towns()
        is_chief = self._are_chief(np.arange(len(table)))
        rows = np.flatnonzero(is_chief | (table.rank < DISTRICT))
        rows = rows[np.lexsort((-_importance(rows), ~is_chief[rows]))]
        points, shown = self.ground.view.points(table.longitude[rows] + 1j * table.latitude[rows])
        return points, rows[shown]

    def _are_chief(self, rows: Indices) -> Mask:
        table = gazetteer.towns()
        subject = self.ground.subject
        if subject is None:
            return np.zeros(len(rows), bool)
        if subject.place.kind == "town":
            return table.longitude[rows] + 1j * table.latitude[rows] == subject.position
        if subject.place.kind == "country":
            return rows == gazetteer.countries()[subject.place.country].capital
        return np.zeros(len(rows), bool)

    def _distance_at_home(self) -> float:
        unit = self.style.unit
        if self.ground.is_of_many_countries:
            return ON_A_CONTINENT * unit
        wished = self.plate_area / (PLATE_FOR_A_TOWN * unit**2)
        share = self.ground.view.world.area / self.plate_area
        distance = math.sqrt(PACKING * self.ground.home.area / (wished * share))
        return float(np.clip(distance, CLOSEST * unit, WIDEST * unit))

    @cached_property
    def _chosen(self) -> tuple[Points, Indices, Mask]:
        """The points and rows of those that are proposed, and which of them are at home."""
        table = gazetteer.towns()
        points, rows = self._shown
        homes = [key for key in gazetteer.countries() if self.ground.is_at_home(key)]
        is_at_home = np.isin(table.country[rows], homes)
        subject = self.ground.subject
        if subject and subject.place.bounds and subject.countries:
            is_at_home &= lie_within(table.longitude[rows] + 1j * table.latitude[rows], Box(*subject.place.bounds))
        thinning = self.style.theme.towns**-0.5
        apart = np.where(is_at_home, self._distance_at_home(), ABROAD * self.style.unit) * thinning
        expected = PACKING * self.ground.home.area / (self._distance_at_home() * thinning) ** 2
        standing = np.log(np.maximum(np.cumsum(is_at_home), 1) / max(expected, 1))
        apart[is_at_home] *= np.interp(standing, np.log(list(ROOM_BY_STANDING)), list(ROOM_BY_STANDING.values()))[
            is_at_home
        ]
        apart[self._are_chief(rows) | (table.is_capital[rows] & self._are_sovereign(rows))] = 0

        is_open = np.ones(len(rows), bool)
        is_open &= table.rank[rows] <= np.where(is_at_home, self.ground.ranks.towns, self.ground.ranks.towns_abroad)
        is_open &= is_at_home | (table.population[rows] >= LEAST_POPULATION_ABROAD)
        is_open |= apart == 0
        chosen = []
        while is_open.any():
            number = int(np.argmax(is_open))
            chosen.append(number)
            is_open[number] = False
            # A neighbour's town takes no room from the subject's.
            is_open &= (np.abs(points - points[number]) >= apart) | (is_at_home > is_at_home[number])
        return points[chosen], rows[chosen], is_at_home[chosen]

    def _are_sovereign(self, rows: Indices) -> Mask:
        """True for the towns of states that are large enough on the plate to have their capitals marked unasked."""
        if self.ground.ranks.is_of_the_world:
            return np.zeros(len(rows), bool)
        least_area = LEAST_STATE_WITH_A_CAPITAL * self.style.unit**2
        states = [key for key, region in self.ground.countries.items() if _is_a_state(key) and region.area > least_area]
        return np.isin(gazetteer.towns().country[rows], states)

    @cached_property
    def thresholds(self) -> tuple[float, float]:
        """The populations above which a town has the middle sign, and the greatest."""
        _, rows, is_at_home = self._chosen
        populations = gazetteer.towns().population[rows[is_at_home] if is_at_home.any() else rows]
        if not len(populations):
            return POPULATION_STEPS[0], POPULATION_STEPS[1]
        wished = np.quantile(np.maximum(populations, 1), [1 - MIDDLING_SHARE, 1 - GREAT_SHARE])
        middling, great = np.abs(np.log(wished[:, None] / POPULATION_STEPS)).argmin(axis=1)
        great = max(great, 1)
        return POPULATION_STEPS[min(middling, great - 1)], POPULATION_STEPS[great]

    def signs(self) -> list[Sign]:
        """By class, from the least."""
        return [self.style.dot, self.style.ring, self.style.dotted_ring]

    def claims(self, thresholds: tuple[float, float]) -> list[Claim]:
        points, rows, is_at_home = self._chosen
        grades = np.searchsorted(thresholds, gazetteer.towns().population[rows], "left")
        chosen = map(_Town, rows.tolist(), points.tolist(), grades.tolist(), is_at_home, self._are_chief(rows))
        return [self._claim(town) for town in chosen]

    def _claim(self, town: _Town) -> Claim:
        table = gazetteer.towns()
        style = self.style
        words = table.name(town.row, style.language)
        is_capital = bool(table.is_capital[town.row]) and (town.is_chief or _is_a_state(str(table.country[town.row])))
        is_capital = is_capital and style.names("capital")
        if town.is_chief and style.names("capital"):
            sign = style.star() if is_capital else style.dotted_ring
            texts = [style.text("capital", words, size, CAPITAL_TRACKING) for size in (CAPITAL_SIZE, 1)]
        elif is_capital:
            sign = style.star(OTHER_CAPITALS_STAR)
            texts = [style.text("town", words, size) for size in (OTHER_CAPITALS_SIZE, 1)]
        else:
            sign = self.signs()[town.grade]
            size = 1 if self.ground.is_of_many_countries else SIZES[min(town.grade, 2 if town.is_at_home else 1)]
            texts = [style.text("town", words, each) for each in dict.fromkeys((size, 1))]

        point = self._nudged(town.point, sign.radius)
        distance = sign.radius + 2 * style.line_width
        forms = [form for number, text in enumerate(texts) for form in forms_of(text, number * COST_OF_LEAST_SIZE)]
        offers = [at_points.beside(form, point, distance) for form in forms]
        precedence = self._precedence(town, is_capital)
        if precedence <= Precedence.CAPITAL_ABROAD:
            offers.append(at_points.on_a_leader(forms[0], Target(point, distance), LONGEST_LEADER))
        elif town.grade > (not town.is_at_home):
            offers.append(at_points.on_a_leader(forms[0], Target(point, distance), SHORT_LEADER))
        mark = Mark("towns", sign.paths, point, sign.radius)
        name = Name(words, "town", offers, mark, is_essential=town.is_chief)
        return Claim(precedence, name, legend="capital" if is_capital else f"town {town.grade}")

    def _precedence(self, town: _Town, is_capital: bool) -> Precedence:
        if town.is_chief:
            return Precedence.CHIEF_TOWN
        if self.ground.ranks.is_of_the_world:
            return Precedence.CITY
        if is_capital and town.is_at_home and gazetteer.towns().rank[town.row] <= GREAT_RANK:
            return Precedence.GREAT_CAPITAL
        if is_capital:
            return Precedence.CAPITAL if town.is_at_home else Precedence.CAPITAL_ABROAD
        if not town.is_at_home:
            return Precedence.TOWN_ABROAD
        if self.ground.is_of_many_countries:
            return (Precedence.SMALL_TOWN, Precedence.MIDDLING_TOWN, Precedence.CITY)[town.grade]
        return (Precedence.SMALL_TOWN, Precedence.MIDDLING_TOWN, Precedence.GREAT_TOWN)[town.grade]

    @cached_property
    def _shore(self) -> shapely.Geometry:
        shore = shapely.multilinestrings(shapely.get_rings(thinned(self.ground.land, self.style.line_width / 4)))
        shapely.prepare(shore)
        return shore

    def _nudged(self, point: complex, radius: float) -> complex:
        """The nearest point at which the sign lies on land and just touches the coast, if one is near enough."""
        if not shapely.dwithin(self._shore, as_points(np.asarray(point)), radius):
            return point
        tried = point + radius * FURTHEST_NUDGE * _NUDGES
        tried = tried[covers(self.ground.land, tried)]
        room = line_paths(shapely.shortest_line(self._shore, as_points(tried))).lengths
        clear = tried[room >= radius]
        return complex(clear[0]) if len(clear) else point


_NUDGES = np.outer([0.3, 0.55, 0.8, 1], np.exp(2j * np.pi * np.arange(12) / 12)).ravel()
"""Within the unit disc, nearest first."""


def _is_a_state(country: str) -> bool:
    return gazetteer.countries()[country].sovereign == country


def _importance(rows: Indices) -> Floats:
    table = gazetteer.towns()
    by_size = np.log10(np.maximum(table.population[rows], LEAST_POPULATION))
    by_rank = WORTH_OF_A_RANK * (UNRANKED - table.rank[rows])
    return np.asarray(by_size + by_rank + WORTH_OF_A_CAPITAL * table.is_capital[rows])
