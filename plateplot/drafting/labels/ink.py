"""What it costs to letter over the lines of a plate. Lengths are in mm."""

from collections.abc import Iterable
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry.arrays import Floats, Mask, Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import edge_lines

TOLERANCE = 0.05
LONGEST_PIECE = 1.5
"""A zone pays for the whole of each piece that it touches."""
MOST_PIECES = 300_000
"""A layer with more is too dense for any place to be better than another, and is not weighed."""
SPARED = 8.0
"""The cost of a mm of a line that only an essential name may break."""


class Weighed(NamedTuple):
    paths: Paths
    cost: float
    """Of each mm that is covered."""


class _Pieces:
    def __init__(self, lines: Iterable[Weighed]) -> None:
        pieces = []
        costs = [np.zeros(0)]
        for paths, cost in lines:
            if 0 < len(paths) <= MOST_PIECES and paths.lengths.sum() <= MOST_PIECES * LONGEST_PIECE:
                chords = paths.flattened(TOLERANCE)
                short = chords.divided(np.maximum(np.ceil(chords.lengths / LONGEST_PIECE), 1).astype(int))
                pieces.append(short)
                costs.append(cost * np.maximum(short.lengths, TOLERANCE))
        self._costs = np.concatenate(costs)
        self._tree = shapely.STRtree(edge_lines(Paths.joined(pieces)))

    def cost_of(self, zones: Shapes) -> Floats:
        zone, piece = self._tree.query(zones, predicate="intersects")
        return np.bincount(zone, self._costs[piece], minlength=len(zones)).astype(float)


class Ink:
    def __init__(self, lines: list[Weighed], reserved: Shapes) -> None:
        """No name may enter a region that is `reserved`."""
        self._spared = _Pieces(each for each in lines if each.cost >= SPARED)
        self._others = _Pieces(each for each in lines if each.cost < SPARED)
        self._reserved = shapely.STRtree(reserved)

    def is_reserved(self, zones: Shapes) -> Mask:
        entering, _ = self._reserved.query(zones, predicate="intersects")
        return np.bincount(entering, minlength=len(zones)) > 0

    def cost_of(self, zones: Shapes, is_essential: bool) -> Floats:
        """It is infinite where the name may not stand."""
        costs = self._spared.cost_of(zones)
        if not is_essential:
            costs[costs > 0] = np.inf
        costs[self.is_reserved(zones)] = np.inf
        is_open = np.isfinite(costs)
        costs[is_open] += self._others.cost_of(zones[is_open])
        return costs
