"""A short round trip through strokes, each of which may be drawn either way.

Stroke s has the ends 2s and 2s + 1. A tour lists the ends as they are visited, and links each exit to the next
entry. It is built greedily and then improved by Lin-Kernighan moves, searched from all ends at once.
"""

from collections.abc import Callable
from dataclasses import dataclass

import numpy as np

from plateplot.geometry.arrays import Array, changes
from plateplot.geometry.proximity import nearest
from plateplot.planner.groups import Groups

Cost = Callable[[Array], Array]
"""Of pen-up moves, from their vectors."""
LEAST_GAIN = 1e-7
ROOTS_AT_ONCE = 4000


@dataclass(frozen=True)
class Effort:
    """Bounds the search by work, never by the clock, so that the same input gives the same file."""

    neighbours: int
    depth: int
    """The most links that one move replaces."""
    breadth: int
    """Half-made moves kept for each starting end."""
    rounds: int


EFFORTS = {"quick": Effort(5, 3, 3, 4), "normal": Effort(8, 10, 11, 20), "thorough": Effort(10, 12, 24, 60)}


def greedy_tour(points: Array, cost: Cost) -> Array:
    """Cheapest links first, so long as they close no loop."""
    partner, chains = [-1] * len(points), Groups(len(points) // 2)
    free, wanted = np.arange(len(points)), 6
    while len(free) > 2:
        near = free[nearest(points[free], wanted)]
        one, other = np.repeat(free, near.shape[1]), near.ravel()
        # Many ends on one spot all name the same few neighbours; the next in line gives each a chance.
        line = free[np.lexsort((points[free].imag, points[free].real))]
        stacked = points[line[1:]] == points[line[:-1]]
        one, other = np.append(one, line[:-1][stacked]), np.append(other, line[1:][stacked])
        order = np.argsort(cost(points[one] - points[other]), kind="stable")
        for a, b in zip(one[order].tolist(), other[order].tolist()):
            if partner[a] < 0 and partner[b] < 0 and chains.unite(a // 2, b // 2):
                partner[a], partner[b] = b, a
        free = np.flatnonzero(np.array(partner) < 0)
    tour, end = [], int(free[0])
    while end >= 0:
        tour += [end, end ^ 1]
        end = partner[end ^ 1]
    return np.array(tour)


def _one_tour(places: Array) -> Array:
    """Which moves leave a single loop. A row holds places in the tour: links 0-1, 2-3, ... become 1-2, 3-4, ..."""
    moves, size = places.shape
    by_place = np.argsort(places, axis=1)
    rank = np.argsort(by_place, axis=1)
    # An entry (even place) runs on to the next broken link; an exit runs back to the one before.
    far_end = np.take_along_axis(by_place, (rank + 1 - 2 * (places % 2)) % size, axis=1)
    rows, at, single = np.arange(moves), np.zeros(moves, int), np.ones(moves, bool)
    for _ in range(size // 2 - 1):
        at = far_end[rows, at]
        at = (at - 1 + 2 * (at % 2)) % size
        single &= at != 0
    return single


class Tour:
    def __init__(self, ends: Array, points: Array, cost: Cost, effort: Effort) -> None:
        self.ends, self.points, self.cost, self.effort = ends.copy(), points, cost, effort
        self.place = np.argsort(ends)
        self.near = nearest(points, effort.neighbours + 2)
        self.near_cost = cost(points[self.near] - points[:, None])
        self.near_cost[self.near // 2 == np.arange(len(points))[:, None] // 2] = np.inf

    def improve(self) -> Array:
        roots = np.arange(len(self.ends))
        for _ in range(self.effort.rounds):
            touched: set[int] = set()
            for low in range(0, len(roots), ROOTS_AT_ONCE):
                for move in self._moves(roots[low : low + ROOTS_AT_ONCE]):
                    touched.update(move if self._apply(move) else move[:1])
            if not touched:
                break
            roots = np.array(sorted(touched))
        return self.ends

    def _moves(self, roots: Array) -> list[list[int]]:
        """For each root the best gainful move found, best first."""
        points, cost = self.points, self.cost
        mate = self.ends[(self.place - 1 + 2 * (self.place % 2)) % len(self.ends)]
        chain = np.column_stack([roots, mate[roots]])
        gain = cost(points[roots] - points[mate[roots]])
        best = np.full(len(points), LEAST_GAIN)
        moves: dict[int, list[int]] = {}
        for _ in range(self.effort.depth - 1):
            row, column = np.nonzero(gain[:, None] - self.near_cost[chain[:, -1]] > best[chain[:, :1]])
            linked = self.near[chain[row, -1], column]
            fresh = (chain[row] != linked[:, None]).all(axis=1)
            row, column, linked = row[fresh], column[fresh], linked[fresh]
            if not len(row):
                break
            freed = mate[linked]
            gain = gain[row] - self.near_cost[chain[row, -1], column] + cost(points[linked] - points[freed])
            chain = np.column_stack([chain[row], linked, freed])
            closed_gain = gain - cost(points[freed] - points[chain[:, 0]])
            hopeful = np.flatnonzero(closed_gain > best[chain[:, 0]])
            hopeful = hopeful[_one_tour(self.place[chain[hopeful]])]
            hopeful = hopeful[np.argsort(closed_gain[hopeful], kind="stable")]
            np.maximum.at(best, chain[hopeful, 0], closed_gain[hopeful])
            moves.update((move[0], move) for move in chain[hopeful].tolist())
            order = np.argsort(chain[:, 0] - gain / (gain.max() + 1), kind="stable")
            index = np.arange(len(order))
            kept = order[index - np.maximum.accumulate(index * changes(chain[order, 0])) < self.effort.breadth]
            chain, gain = chain[kept], gain[kept]
        return sorted(moves.values(), key=lambda move: -best[move[0]])

    def _apply(self, move: list[int]) -> bool:
        """Makes the move, unless an earlier one has spoilt it."""
        count, size = len(self.ends), len(move)
        places = self.place[move].tolist()
        if any((a - 1 + 2 * (a % 2)) % count != b for a, b in zip(places[::2], places[1::2])):
            return False
        by_place = sorted(range(size), key=places.__getitem__)
        far_end = {at: by_place[(rank + 1 - 2 * (places[at] % 2)) % size] for rank, at in enumerate(by_place)}
        # The longest stretch stays where it is, and the others are laid after it.
        entries = [at for at in range(size) if places[at] % 2 == 0]
        longest = max(entries, key=lambda at: (places[far_end[at]] - places[at]) % count)
        stretches, at = [], far_end[longest]
        while (at := (at - 1 + 2 * (at % 2)) % size) != longest:
            stretches.append((places[at], places[far_end[at]]))
            at = far_end[at]
        if len(stretches) != size // 2 - 1:
            return False
        laid = np.concatenate([self._stretch(a, b) if a % 2 == 0 else self._stretch(b, a)[::-1] for a, b in stretches])
        target = np.arange(len(laid)) + places[far_end[longest]] + 1
        target[count - target[0] :] -= count
        self.ends[target], self.place[laid] = laid, target
        return True

    def _stretch(self, low: int, high: int) -> Array:
        return self.ends[low : high + 1] if low < high else np.append(self.ends[low:], self.ends[: high + 1])
