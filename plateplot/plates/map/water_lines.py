"""The lines that follow a coast out to sea. Lengths are in mm, and were chosen by eye."""

from copy import copy
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry.arrays import Shapes
from plateplot.geometry.fills import dashed, ripples, without_crumbs
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import (
    Region,
    boundary,
    covers,
    gathered,
    inner_points,
    inside,
    outside,
    polygons_of,
    roughly_grown,
)
from plateplot.plates.map.ground import Ground

SPACING_IN_MM = 0.3
SPACING_IN_LINES = 1.4
"""The first line lies both of these from the coast."""
WIDENING = 1.4
"""The last gap between the lines over the first."""
OWN_COAST = 0.6
"""The coast is the subject's so far from its rough outline."""
LEAST_ISLAND = 0.7
"""In mm². A line round a smaller one would turn it into the sign of a town."""
LARGEST_ISLET = 10
"""In mm²."""
MANY_ISLANDS = 6
"""An island with a greater share of the subject than one in so many is never counted small."""

# In spacings.
SHORTEST_LINE = 8
DASHES = (16, 3.6)
GAPS = (1.0, 2.3)
"""Of the first broken line, and of the last."""
FADING_FROM = 0.0
"""The share of the way from the first line to the last."""


class Rippled(NamedTuple):
    lines: Paths
    filled: Region
    """The land, and the water that the lines fill."""


@dataclass(frozen=True, eq=False)
class WaterLines:
    """The first few follow every coast. The others follow only the subject's, and end where they meet those."""

    land: Region
    home: Region
    world: Region
    count: int
    shared: int
    """How many follow every coast."""
    spacing: float
    fading: bool

    @classmethod
    def of(cls, ground: Ground) -> "WaterLines":
        """It shares no geometry with the ground, and so may be worked out in another thread."""
        theme = ground.theme
        count = max(round(theme.water_lines * ground.ranks.share_of_water_lines), 1)
        return cls(
            land=copy(ground.land),
            home=copy(ground.home),
            world=copy(ground.view.world),
            count=count,
            shared=min(theme.neighbours_water_lines, count) if ground.has_neighbours else count,
            spacing=ground.view.spec.fill_spacing or SPACING_IN_MM + SPACING_IN_LINES * ground.view.frame.line_width,
            fading=theme.fading_water_lines,
        )

    def rippled(self) -> Rippled:
        bodies = _without_specks(self.land)
        round_all = self._ripples(bodies, self.shared)
        filled = _covered_by(round_all) if round_all else gathered(bodies)
        if self.count == self.shared:
            lines = [self._finished(_outermost(round_all, number), number, self.count) for number in range(self.count)]
            return Rippled(Paths.joined(lines), filled)

        round_own = self._ripples(self._own(bodies), self.count)
        own_waters = gathered(round_own[-1])
        lines = []
        for number in range(self.shared):
            line = _outermost(round_all, number)
            lines.append(self._finished(inside(line, own_waters), number, self.count))
            lines.append(self._finished(outside(line, own_waters), number, self.shared))
        for number in range(self.shared, self.count):
            lines.append(self._finished(outside(boundary(round_own[number]), filled), number, self.count))
        return Rippled(Paths.joined(lines), shapely.union_all([filled, own_waters]))

    def _ripples(self, bodies: Shapes, count: int) -> list[Shapes]:
        """An islet has one line, since more would make a target of it."""
        growth = WIDENING ** (1 / max(self.count - 1, 1))
        areas = shapely.area(bodies)
        is_islet = areas < min(LARGEST_ISLET, areas.sum() / MANY_ISLANDS)
        first = ripples(bodies, self.spacing, min(count, 1), growth)
        if count < 2:
            return first
        holds_more_than_islets = shapely.STRtree(first[0]).query(
            shapely.point_on_surface(bodies[~is_islet]), "intersects"
        )[1]
        is_continued = np.isin(np.arange(len(first[0])), holds_more_than_islets)
        further = ripples(first[0][is_continued], self.spacing * growth, count - 1, growth)
        return first + further

    def _own(self, bodies: Shapes) -> Shapes:
        """The subject's share of the land."""
        return _without_specks(gathered(bodies).intersection(roughly_grown(self.home, OWN_COAST)))

    def _finished(self, line: Paths, number: int, count: int) -> Paths:
        """Within the frame, and broken the more, the later it is among so many."""
        line = without_crumbs(inside(line, self.world), SHORTEST_LINE * self.spacing)
        outwardness = number / max(count - 1, 1)
        if not self.fading or outwardness < FADING_FROM:
            return line
        dash, gap = (self.spacing * float(np.interp(outwardness, (FADING_FROM, 1), each)) for each in (DASHES, GAPS))
        return dashed(line, dash, gap)


def _without_specks(land: Region) -> Shapes:
    bodies = polygons_of(land)
    return bodies[shapely.area(bodies) > LEAST_ISLAND]


def _covered_by(reached: list[Shapes]) -> Region:
    """The last covers all but the islets, which have only the first."""
    first = reached[0]
    last = gathered(reached[-1])
    return shapely.union_all([last, *first[~covers(last, inner_points(first))]])


def _outermost(reached: list[Shapes], number: int) -> Paths:
    """One of the lines, without what would run across an islet."""
    line = boundary(reached[number])
    if not number:
        return line
    first = reached[0]
    return outside(line, gathered(first[~covers(gathered(reached[1]), inner_points(first))]))
