"""Gives names their spots, so that none touches another. Lengths are in mm.

The names come in order of rank, and each takes its cheapest spot that is free. If a better one is held by just one or
two greater names, and those have other spots that are nearly as good, they are asked to move. They are never left out
for it, made smaller or put on a leader. So whether a name is lettered depends only on the names before it, and a lesser
one cannot displace a greater. At the end each takes any cheaper spot that has come free. Ties go to the spot that was
proposed first, so the result is always the same.
"""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drafting.labels.ink import Ink
from plateplot.drafting.labels.spots import Name, Spots, Target
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Indices, Mask, Shapes
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, as_points, discs, edge_lines, line_paths
from plateplot.lettering.text import Label

# These figures were chosen by eye.
WORD_SPACE = 0.35
ROW_SPACE = 0.1
"""In heights of a name: what it keeps free at its ends, and above and below, beside the clearance from lines."""
MARK_SPACE = 0.8
"""In clearances. Another's name keeps so much further from a mark, that it may not be taken for the mark's own."""
USUAL_HEIGHT = 1.7
"""Ink is priced for a name of this height. A larger one pays no more for crossing the same line."""
MOST_OPTIONS = 24
MOST_ASKED_TO_MOVE = 2
MOST_SPOTS_ASKED_FOR = 5
NEARLY_AS_GOOD = 2.5
"""A greater name moves to a spot that costs at most so much more than its best."""
WORTH_ASKING = 1.5
"""A name that has a free spot asks for a taken one only if that is cheaper by so much."""


class Lettered(NamedTuple):
    name: Name
    labels: list[Label]
    middle: complex
    leader: Paths
    leads_to_a_mark: bool


@dataclass(frozen=True, eq=False)
class _Options:
    """The spots at which a name could stand if it were the only one, cheapest first."""

    name: Name
    spots: list[tuple[Spots, int]]
    costs: Floats
    zones: Shapes
    """Each with its leader."""
    has_leader: Mask
    heights: Floats


def _leaders(target: Target, zones: Shapes) -> Paths:
    """From the target to the nearest point of each zone."""
    whole = line_paths(shapely.shortest_line(as_points(np.asarray(target.point)), zones))
    return Paths(whole.start + target.radius * unit(whole.end - whole.start), whole.end, whole.bulge, whole.first)


class _Board:
    """What the names hold so far. Name number n has its lettering in row 2n, and its mark in row 2n + 1."""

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

    def in_the_way(self, zones: Shapes, of_name: int) -> list[tuple[set[int], bool]]:
        """For each zone: the other names whose lettering it meets, and whether it meets the mark of any."""
        bounds = shapely.bounds(zones)
        whole = np.append(bounds[:, :2].min(axis=0), bounds[:, 2:].max(axis=0))
        near = np.flatnonzero(_overlap(self._bounds, whole))
        near = near[near // 2 != of_name]
        zone, place = np.nonzero(_overlap(bounds[:, None], self._bounds[near]))
        meets = shapely.intersects(zones[zone], self._zones[near[place]])
        rows: list[list[int]] = [[] for _ in zones]
        for number, row in zip(zone[meets].tolist(), near[place[meets]].tolist()):
            rows[number].append(row)
        return [({row // 2 for row in met}, any(row % 2 for row in met)) for met in rows]


def _overlap(bounds: Floats, others: Floats) -> Mask:
    """Of boxes that are given as their left, bottom, right and top."""
    return np.asarray(((bounds[..., :2] < others[..., 2:]) & (bounds[..., 2:] > others[..., :2])).all(axis=-1))


class Chooser:
    def __init__(self, ink: Ink, field: Region, clearance: float) -> None:
        """Names keep within the field, and their strokes the clearance from any line that they do not break."""
        self._ink = ink
        self._field = field
        self._clearance = clearance
        self._board = _Board(0)
        self._options: list[_Options] = []
        self._chosen: dict[int, int] = {}
        """For each name that has a spot, which of its options that is."""
        shapely.prepare(field)

    def lettered(self, ranked: Iterable[Name]) -> tuple[list[Lettered], list[Name]]:
        """The names that found room, and those that did not. Both are in the order of their rank."""
        self._options = [self._options_of(name) for name in ranked]
        self._board = _Board(len(self._options))
        self._chosen = {}
        for number in range(len(self._options)):
            self._admit(number)
        for number, option in list(self._chosen.items()):
            if option:
                self._take(number, int(self._free_options(number)[0]))
        dropped = [options.name for number, options in enumerate(self._options) if number not in self._chosen]
        return [self._result(number) for number in sorted(self._chosen)], dropped

    def _options_of(self, name: Name) -> _Options:
        found = [self._affordable(spots, name.is_essential) for spots in name.spots if len(spots)]
        found = [spots for spots in found if len(spots)]
        if not found:
            return _Options(name, [], np.zeros(0), np.zeros(0, object), np.zeros(0, bool), np.zeros(0))
        every = [(spots, number) for spots in found for number in range(len(spots))]
        costs = np.concatenate([spots.costs for spots in found])
        zones = np.concatenate([self._zones_of(spots) for spots in found])
        order = np.argsort(costs, kind="stable")
        has_leader = np.array([spots.target is not None for spots, _ in every])
        heights = np.array([spots.form.height for spots, _ in every])
        ordered = [every[place] for place in order]
        return _Options(name, ordered, costs[order], zones[order], has_leader[order], heights[order])

    def _affordable(self, spots: Spots, is_essential: bool) -> Spots:
        """The best of them, with the costs of their form and of the ink under them added."""
        zones = spots.zones(self._clearance, self._clearance)
        is_inside = shapely.contains(self._field, zones)
        of_the_ink = self._ink.cost_of(zones[is_inside], is_essential) * USUAL_HEIGHT / spots.form.height
        spots = spots.take(is_inside).dearer(spots.form.cost + of_the_ink)
        return spots.take(np.isfinite(spots.costs)).cheapest(MOST_OPTIONS)

    def _zones_of(self, spots: Spots) -> Shapes:
        height = spots.form.height
        zones = spots.zones(self._clearance + WORD_SPACE * height, self._clearance + ROW_SPACE * height)
        if spots.target is None:
            return zones
        leaders = edge_lines(self._leaders_of(spots, spots.target))
        return shapely.union(zones, shapely.buffer(leaders, self._clearance, quad_segs=1, cap_style="flat"))

    def _leaders_of(self, spots: Spots, target: Target) -> Paths:
        margin = self._clearance + ROW_SPACE * spots.form.height
        return _leaders(target, spots.zones(margin, margin))

    def _admit(self, number: int) -> None:
        """Finds the name a spot, if it can have one. Otherwise all is left as it was."""
        options = self._options[number]
        if not options.spots:
            return
        before = dict(self._chosen)
        if not self._make_room_for_mark(number) or not self._find_spot(number):
            self._board.put_mark(number, None)
            self._restore(before)

    def _make_room_for_mark(self, number: int) -> bool:
        mark = self._options[number].name.mark
        if mark is None:
            return True
        sign = discs(np.array([mark.point]), mark.radius + MARK_SPACE * self._clearance)
        if not self._field.contains(sign[0]) or self._ink.is_reserved(sign)[0]:
            return False
        ((others, meets_a_mark),) = self._board.in_the_way(sign, number)
        if meets_a_mark:
            return False
        self._board.put_mark(number, sign[0])
        return all(self._move(other) for other in sorted(others))

    def _find_spot(self, number: int) -> bool:
        options = self._options[number]
        in_the_way = self._board.in_the_way(options.zones, number)
        free = next((option for option, (others, _) in enumerate(in_the_way) if not others), None)
        dearest = np.inf if free is None else options.costs[free] - WORTH_ASKING
        worth_asking = [
            (option, others)
            for option, (others, meets_a_mark) in enumerate(in_the_way)
            if options.costs[option] < dearest and not meets_a_mark and len(others) <= MOST_ASKED_TO_MOVE
        ]
        for option, others in worth_asking[:MOST_SPOTS_ASKED_FOR]:
            before = dict(self._chosen)
            self._take(number, option)
            if all(self._move(other) for other in sorted(others)):
                return True
            self._restore(before)
        if free is not None:
            self._take(number, free)
        return free is not None

    def _move(self, number: int) -> bool:
        """Takes a name to a free spot that is nearly as good as its best, if there is one."""
        options = self._options[number]
        present = self._chosen[number]
        free = self._free_options(number)
        free = free[options.costs[free] <= max(options.costs[0] + NEARLY_AS_GOOD, options.costs[present])]
        free = free[options.has_leader[free] <= options.has_leader[present]]
        free = free[options.heights[free] >= options.heights[present]]
        if len(free):
            self._take(number, int(free[0]))
        return bool(len(free))

    def _free_options(self, number: int) -> Indices:
        in_the_way = self._board.in_the_way(self._options[number].zones, number)
        return np.flatnonzero([not others for others, _ in in_the_way])

    def _take(self, number: int, option: int) -> None:
        self._chosen[number] = option
        self._board.put_lettering(number, self._options[number].zones[option])

    def _restore(self, chosen: dict[int, int]) -> None:
        for number in self._chosen.keys() - chosen.keys():
            del self._chosen[number]
            self._board.put_lettering(number, None)
        for number, option in chosen.items() - self._chosen.items():
            self._take(number, option)

    def _result(self, number: int) -> Lettered:
        options = self._options[number]
        spots, place = options.spots[self._chosen[number]]
        leader = self._leaders_of(spots.take(np.array([place])), spots.target) if spots.target else NOTHING
        leads_to_a_mark = bool(spots.target and spots.target.radius)
        return Lettered(options.name, spots.labels(place), complex(spots.middles[place]), leader, leads_to_a_mark)
