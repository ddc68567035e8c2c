"""Chooses the towns of one view. The figures were chosen by eye.

Towns are taken from the most important down, each only if no earlier one lies too near. So an empty land shows small
towns and a crowded one only its great cities. A town's standing is its place in that order, over the number of towns
that the land can hold. The better its standing, the less distance it needs: a great city needs only room for its sign.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plateplot import gazetteer
from plateplot.earth.territory import lie_within
from plateplot.gazetteer import Place
from plateplot.gazetteer.settlements import DISTRICT, UNRANKED
from plateplot.geometry.arrays import Floats, Indices, Mask, Points
from plateplot.geometry.box import Box
from plateplot.plates.map.ground import Ground
from plateplot.plates.map.style import Style

LEAST_POPULATION = 300
WORTH_OF_A_RANK = 0.1
WORTH_OF_A_CAPITAL = 0.5
"""Beside the tenfold of population, which is worth 1."""

# Distances between towns, in units of lettering.
CLOSEST = 3.6
WIDEST = 8.5
ON_A_CONTINENT = 10.0
ABROAD = 15.0
ROOM_BY_STANDING = {0.12: 0.22, 0.35: 0.55, 1.0: 0.85, 3.0: 1.1, 8.0: 1.6}
"""The share of that distance which a town needs."""
PLATE_FOR_A_TOWN = 380
"""In square units. The towns at home are brought closer, until there could be one for so much of the whole plate."""
PACKING = 0.7
"""Points that keep a distance d lie about so many to a square of that side."""
LEAST_STATE_WITH_A_CAPITAL = 10
"""In square units."""
SMALLEST_AT_HOME = 0.08
SMALLEST_ABROAD = 0.25
"""Of the population that would fill the land with towns. A smaller place is left out, however empty its land."""
OUTPOST_RANK = 6
"""A country's page has the places of this rank all the same, since they are all that its wastes have."""

GREAT_SHARE = 0.15
MIDDLING_SHARE = 0.45
"""Of the towns at home, about so many have the greatest sign, and so many that or the next."""
POPULATION_STEPS = (1e3, 5e3, 1e4, 2e4, 5e4, 1e5, 2.5e5, 5e5, 1e6, 2e6, 5e6, 1e7)


class Town(NamedTuple):
    row: int
    """In the gazetteer."""
    point: complex
    standing: float
    is_at_home: bool
    is_chief: bool
    """The subject's capital, or the subject itself."""
    is_stop: bool


@dataclass(frozen=True, eq=False)
class TownChoice:
    ground: Ground
    style: Style
    stops: list[Place]
    """Those of the user's routes and rings. The towns among them are certain."""

    @cached_property
    def towns(self) -> list[Town]:
        """The most important first."""
        points, rows = self._shown()
        is_at_home = self._are_at_home(rows)
        is_chief = self._are_chief(rows)
        at_home, abroad = self._distances()
        room_at_home = max(PACKING * self.ground.home.area / at_home**2, 1)
        room_abroad = max(PACKING * (self.ground.land.area - self.ground.home.area) / abroad**2, 1)

        standings = np.maximum(np.cumsum(is_at_home), 1) / room_at_home
        standings[~is_at_home] = np.maximum(standings, np.cumsum(~is_at_home) / room_abroad)[~is_at_home]
        shares = np.interp(np.log(standings), np.log(list(ROOM_BY_STANDING)), list(ROOM_BY_STANDING.values()))
        apart = np.where(is_at_home, at_home, abroad) * shares
        is_stop = self._are_stops(rows)
        is_certain = is_chief | is_stop | self._are_marked_capitals(rows)
        apart[is_certain] = 0

        is_open = is_certain | self._are_large_enough(rows, is_at_home, room_at_home)
        chosen = []
        while is_open.any():
            number = int(np.argmax(is_open))
            chosen.append(number)
            is_open[number] = False
            # A neighbour's town takes no room from the subject's.
            is_open &= (np.abs(points - points[number]) >= apart) | (is_at_home > is_at_home[number])
        columns = (rows, points, standings, is_at_home, is_chief, is_stop)
        return list(map(Town._make, zip(*(column[chosen].tolist() for column in columns))))

    @cached_property
    def thresholds(self) -> tuple[float, float]:
        """The populations above which a town has the middle sign, and the greatest."""
        counted = [town for town in self.towns if town.is_at_home] or self.towns
        populations = gazetteer.towns().population[[town.row for town in counted]]
        if not len(populations):
            return POPULATION_STEPS[0], POPULATION_STEPS[1]
        wished = np.quantile(np.maximum(populations, 1), [1 - MIDDLING_SHARE, 1 - GREAT_SHARE])
        middling, great = np.abs(np.log(wished[:, None] / POPULATION_STEPS)).argmin(axis=1)
        great = max(great, 1)
        return POPULATION_STEPS[min(middling, great - 1)], POPULATION_STEPS[great]

    def _shown(self) -> tuple[Points, Indices]:
        """The points and rows of all that could be drawn, the most important first."""
        table = gazetteer.towns()
        every_row = np.arange(len(table))
        is_asked_for = self._are_chief(every_row) | self._are_stops(every_row)
        rows = np.flatnonzero(is_asked_for | (table.rank < DISTRICT))
        rows = rows[np.lexsort((-_importance(rows), ~is_asked_for[rows]))]
        points, shown = self.ground.view.points(_places_of(rows))
        return points, rows[shown]

    def _are_chief(self, rows: Indices) -> Mask:
        subject = self.ground.subject
        if subject and subject.place.kind == "town":
            return np.asarray(_places_of(rows) == subject.position)
        if subject and subject.place.kind == "country":
            return np.asarray(rows == gazetteer.countries()[subject.place.country].capital)
        return np.zeros(len(rows), bool)

    def _are_stops(self, rows: Indices) -> Mask:
        return np.isin(_places_of(rows), [complex(stop.longitude, stop.latitude) for stop in self.stops])

    def _are_at_home(self, rows: Indices) -> Mask:
        homes = [key for key in gazetteer.countries() if self.ground.is_at_home(key)]
        is_at_home = np.isin(gazetteer.towns().country[rows], homes)
        subject = self.ground.subject
        if subject and subject.place.bounds and subject.countries:
            is_at_home &= lie_within(_places_of(rows), Box(*subject.place.bounds))
        return is_at_home

    def _distances(self) -> tuple[float, float]:
        """In mm, between towns of middling standing at home, and abroad."""
        unit = self.style.unit
        wished_count = self.ground.view.world.area / (PLATE_FOR_A_TOWN * unit**2)
        at_home = np.clip(math.sqrt(PACKING * self.ground.home.area / wished_count) / unit, CLOSEST, WIDEST)
        if self.ground.is_of_many_countries:
            at_home = ON_A_CONTINENT
        spread = unit / math.sqrt(self.style.theme.towns)
        return float(at_home * spread), ABROAD * spread

    def _are_marked_capitals(self, rows: Indices) -> Mask:
        """Those of states that are large enough on the plate. On a map of the world they are towns as any other."""
        if self.ground.ranks.is_of_the_world:
            return np.zeros(len(rows), bool)
        table = gazetteer.towns()
        least_area = LEAST_STATE_WITH_A_CAPITAL * self.style.unit**2
        states = [key for key, region in self.ground.countries.items() if is_a_state(key) and region.area > least_area]
        return table.is_capital[rows] & np.isin(table.country[rows], states)

    def _are_large_enough(self, rows: Indices, is_at_home: Mask, room_at_home: float) -> Mask:
        table = gazetteer.towns()
        populations = table.population[rows]
        largest_first = np.sort(populations[is_at_home])[::-1]
        filling = largest_first[int(room_at_home)] if len(largest_first) > room_at_home else 0
        least = filling * np.where(is_at_home, SMALLEST_AT_HOME, SMALLEST_ABROAD)
        least_rank = np.where(is_at_home, self.ground.ranks.towns, self.ground.ranks.towns_abroad)
        is_an_outpost = is_at_home & (table.rank[rows] <= OUTPOST_RANK) & (not self.ground.is_of_many_countries)
        return ((populations >= least) | is_an_outpost) & (table.rank[rows] <= least_rank)


def is_a_state(country: str) -> bool:
    return gazetteer.countries()[country].sovereign == country


def _places_of(rows: Indices) -> Points:
    table = gazetteer.towns()
    return table.longitude[rows] + 1j * table.latitude[rows]


def _importance(rows: Indices) -> Floats:
    table = gazetteer.towns()
    by_size = np.log10(np.maximum(table.population[rows], LEAST_POPULATION))
    by_rank = WORTH_OF_A_RANK * (UNRANKED - table.rank[rows])
    return np.asarray(by_size + by_rank + WORTH_OF_A_CAPITAL * table.is_capital[rows])
