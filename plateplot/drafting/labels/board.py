"""What the names of a plate hold so far."""

from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry.arrays import Floats, Mask, Shapes
from plateplot.geometry.regions import Region


class InTheWay(NamedTuple):
    names: frozenset[int] = frozenset()
    """The numbers of those whose lettering or mark a zone meets."""
    has_a_mark: bool = False
    """Whether it meets a mark, which cannot move."""


class Board:
    """Name number n has the zone of its lettering in row 2n, and that of its mark in row 2n + 1."""

    def __init__(self, most_names: int) -> None:
        self._zones = np.full(2 * most_names, None, object)
        self._bounds = np.full((2 * most_names, 4), np.nan)

    def _put(self, row: int, zone: Region | None) -> None:
        self._zones[row] = zone
        self._bounds[row] = shapely.bounds(zone)

    def put_lettering(self, number: int, zone: Region | None) -> None:
        self._put(2 * number, zone)

    def put_mark(self, number: int, zone: Region | None) -> None:
        self._put(2 * number + 1, zone)

    def in_the_way(self, zones: Shapes, of_name: int) -> list[InTheWay]:
        """Of each zone. A name is never in its own way."""
        found = [InTheWay()] * len(zones)
        if not len(zones):
            return found
        bounds = shapely.bounds(zones)
        whole = np.append(bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0))
        near = np.flatnonzero(_overlap(self._bounds, whole))
        near = near[near // 2 != of_name]
        zone, place = np.nonzero(_overlap(bounds[:, None], self._bounds[near]))
        meets = shapely.intersects(zones[zone], self._zones[near[place]])
        for number, row in zip(zone[meets].tolist(), near[place[meets]].tolist()):
            names, has_a_mark = found[number]
            found[number] = InTheWay(names | {row // 2}, has_a_mark or row % 2 == 1)
        return found


def _overlap(bounds: Floats, others: Floats) -> Mask:
    """Of boxes that are given as their left, bottom, right and top."""
    return np.asarray(((bounds[..., :2] < others[..., 2:]) & (bounds[..., 2:] > others[..., :2])).all(axis=-1))
