"""Gives names their spots, so that none touches another.

The names come in order of rank, and each takes its cheapest spot that is free. If a better one is held by just one or
two greater names, and those have other spots that are nearly as good, they are asked to move. They are never left out
for it, made smaller or put on a leader. So whether a name is lettered depends only on the names before it, and a lesser
one cannot displace a greater. At the end each takes any cheaper spot that has come free. Ties go to the spot that was
proposed first, so the result is always the same.

Essential names are equals. One that is left with a poor spot or none may turn others of them out, to whatever spots
they can still find, if that lowers the sum of their costs.
"""

from collections import Counter
from collections.abc import Iterable
from typing import NamedTuple

import numpy as np

from plateplot.drafting.labels.board import Board, InTheWay
from plateplot.drafting.labels.options import Options, Surface
from plateplot.drafting.labels.spots import Name
from plateplot.geometry.arrays import Floats, Mask
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region
from plateplot.lettering.text import Label

# These figures were chosen by eye.
MOST_ASKED_TO_MOVE = 2
MOST_SPOTS_ASKED_FOR = 5
NEARLY_AS_GOOD = 2.5
"""A greater name moves to a spot that costs at most so much more than its best."""
WORTH_ASKING = 1.5
"""A name that has a free spot asks for a taken one only if that is cheaper by so much."""
WORTH_LOOKING = 0.9
"""Likewise for taking up another offer, whose spots will all cost something of their own."""
WORTH_TRADING = 3.0
"""An essential name tries a trade for a spot that is cheaper by so much."""
MOST_TRADES_TRIED = 24
MOST_TRIED_WITH_THE_SAME_NAMES = 4


class Lettered(NamedTuple):
    name: Name
    labels: list[Label]
    middle: complex
    leader: Paths
    leads_to_a_mark: bool
    zone: Region
    """What it keeps free of other names."""


def lettered(ranked: Iterable[Name], surface: Surface) -> tuple[list[Lettered], list[Name]]:
    """The names that found room, and those that did not. Both are in the order of their rank."""
    names = list(ranked)
    chooser = _Chooser(names, surface)
    for number, name in enumerate(names):
        chooser.admit(number)
        if name.is_essential and name.mark is None:
            chooser.trade(number)
    chooser.settle()
    dropped = [name for number, name in enumerate(names) if number not in chooser.chosen]
    return [chooser.result(number) for number in sorted(chooser.chosen)], dropped


class _Chooser:
    def __init__(self, names: list[Name], surface: Surface) -> None:
        self._surface = surface
        self._board = Board(len(names))
        self._options = [Options(name, surface) for name in names]
        self.chosen: dict[int, int] = {}
        """For each name that has a spot, which of its options that is."""

    def admit(self, number: int) -> None:
        """Finds the name a spot, if it can have one. Otherwise all is left as it was."""
        before = dict(self.chosen)
        if not self._make_room_for_mark(number) or not self._find_spot(number):
            self._board.put_mark(number, None)
            self._restore(before)

    def trade(self, number: int) -> None:
        """Makes the best of the trades that an essential name is offered, if any is a gain."""
        before = dict(self.chosen)
        best = before
        least_total = self._total_cost() if number in before else np.inf
        for option, others in self._trades(number):
            self._take(number, option)
            for other in others:
                self._leave(other)
            if all(map(self._take_any_free, others)) and self._total_cost() < least_total:
                best = dict(self.chosen)
                least_total = self._total_cost()
            self._restore(before)
        self._restore(best)

    def settle(self) -> None:
        for number, option in list(self.chosen.items()):
            costs = self._options[number].costs
            self._take_cheapest_free(number, among=costs < costs[option])

    def result(self, number: int) -> Lettered:
        options = self._options[number]
        spot = options.spot(self.chosen[number])
        leads_to_a_mark = bool(spot.target and spot.target.radius)
        leader = spot.leaders(self._surface.clearance)
        zone = options.zones[self.chosen[number]]
        return Lettered(options.name, spot.labels(0), complex(spot.middles[0]), leader, leads_to_a_mark, zone)

    def _make_room_for_mark(self, number: int) -> bool:
        zone = self._surface.zone_of_mark(self._options[number].name)
        if zone is None:
            return True
        (in_the_way,) = self._board.in_the_way(np.array([zone]), number)
        if in_the_way.has_a_mark or not self._surface.bears(zone):
            return False
        self._board.put_mark(number, zone)
        return all(self._move(other) for other in sorted(in_the_way.names))

    def _survey(self, number: int) -> tuple[list[InTheWay], Floats]:
        """For each option of a name, what is in its way, and its cost if it is free. It gains options as need be."""
        options = self._options[number]
        in_the_way: list[InTheWay] = []
        while True:
            in_the_way += self._board.in_the_way(options.zones[len(in_the_way) :], number)
            free_costs = np.where([not each.names for each in in_the_way], options.costs, np.inf)
            if not options.widen(below=free_costs.min(initial=np.inf) - WORTH_LOOKING):
                return in_the_way, free_costs

    def _total_cost(self) -> float:
        return sum(self._options[number].costs[option] for number, option in self.chosen.items())

    def _trades(self, number: int) -> list[tuple[int, list[int]]]:
        """The better options that only essential names hold, each with those names. The cheapest come first."""
        costs = self._options[number].costs
        present = costs[self.chosen[number]] if number in self.chosen else np.inf
        if costs.min(initial=np.inf) >= present - WORTH_TRADING:
            return []
        in_the_way, _ = self._survey(number)
        tried: Counter[frozenset[int]] = Counter()
        trades = []
        for option in np.argsort(costs, kind="stable").tolist():
            holders = in_the_way[option]
            are_equals = all(self._options[other].name.is_essential for other in holders.names)
            if costs[option] < present - WORTH_TRADING and _may_be_asked(holders) and are_equals:
                tried[holders.names] += 1
                if tried[holders.names] <= MOST_TRIED_WITH_THE_SAME_NAMES:
                    trades.append((option, sorted(holders.names)))
        return trades[:MOST_TRADES_TRIED]

    def _take_any_free(self, number: int) -> bool:
        _, free_costs = self._survey(number)
        if free_costs.min(initial=np.inf) == np.inf:
            return False
        self._take(number, int(np.argmin(free_costs)))
        return True

    def _find_spot(self, number: int) -> bool:
        options = self._options[number]
        in_the_way, free_costs = self._survey(number)
        least_free_cost = free_costs.min(initial=np.inf)
        worth_asking = [
            option
            for option in np.argsort(options.costs, kind="stable").tolist()
            if options.costs[option] < least_free_cost - WORTH_ASKING and _may_be_asked(in_the_way[option])
        ]
        for option in worth_asking[:MOST_SPOTS_ASKED_FOR]:
            before = dict(self.chosen)
            self._take(number, option)
            if all(self._move(other) for other in sorted(in_the_way[option].names)):
                return True
            self._restore(before)
        if least_free_cost == np.inf:
            return False
        self._take(number, int(np.argmin(free_costs)))
        return True

    def _move(self, number: int) -> bool:
        """Takes a name to a free spot that is nearly as good as its best, if there is one."""
        options = self._options[number]
        present = self.chosen[number]
        is_good_enough = options.costs <= max(options.costs.min() + NEARLY_AS_GOOD, options.costs[present])
        is_good_enough &= options.has_leader <= options.has_leader[present]
        is_good_enough &= options.heights >= options.heights[present]
        return self._take_cheapest_free(number, among=is_good_enough)

    def _take_cheapest_free(self, number: int, among: Mask) -> bool:
        options = self._options[number]
        tried = np.flatnonzero(among)
        is_free = [not each.names for each in self._board.in_the_way(options.zones[tried], number)]
        free = tried[np.array(is_free, bool)]
        if len(free):
            self._take(number, int(free[np.argmin(options.costs[free])]))
        return bool(len(free))

    def _take(self, number: int, option: int) -> None:
        self.chosen[number] = option
        self._board.put_lettering(number, self._options[number].zones[option])

    def _leave(self, number: int) -> None:
        del self.chosen[number]
        self._board.put_lettering(number, None)

    def _restore(self, chosen: dict[int, int]) -> None:
        for number in self.chosen.keys() - chosen.keys():
            self._leave(number)
        for number, option in chosen.items() - self.chosen.items():
            self._take(number, option)


def _may_be_asked(in_the_way: InTheWay) -> bool:
    return not in_the_way.has_a_mark and len(in_the_way.names) <= MOST_ASKED_TO_MOVE
