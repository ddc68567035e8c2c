"""Shortens a round trip through strokes, each of which may be drawn either way.

A tour lists the strokes' ends (see `ends`) as they are visited, and an end's place is its index in that list. Even
places are entries and odd places are exits. A link is the pen-up travel from an exit to the next entry, and the last
exit is linked to the first entry.

    place   0     1     2     3     4     5     0
            o=====o . . o=====o . . o=====o . . o        ===== a stroke     . . . a link

Idea. A move breaks some links and joins their ends anew. It is found as a chain that grows from one end, its root.
Break the root's link, which leaves an end loose. Link the loose end to one of its neighbours, and break the link that
the neighbour had, which leaves another end loose. At each step, see what would be gained by closing the chain: by
linking the loose end to the root. A chain is followed only while what it has broken costs more than what it has
linked, and that keeps the search small.

So a move is a list of ends, in which the old links 0-1, 2-3, ... give way to 1-2, 3-4, ... and last-0.

Invariant. Strokes are never broken, and the tour is always one loop through all of them. A move is made only if its
old links are all still there, it leaves one loop, and it gains. So the cost only falls.

Source. S. Lin and B. W. Kernighan, "An effective heuristic algorithm for the traveling salesman problem", Operations
Research 21 (1973), 498-516. They follow one chain at a time. Here the chains of thousands of roots grow together as
the rows of an array, and the best few of each root are kept at every step. The moves are then made one by one, and
any that an earlier one has spoilt is searched for again in the next round.
"""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple, TypeVar

import numpy as np

from plateplot.geometry.arrays import Floats, Indices, Mask, Points, changes
from plateplot.geometry.proximity import nearest
from plateplot.planner.ends import stroke_of
from plateplot.specs.choices import EffortName

Cost = Callable[[Points], Floats]
"""The cost of each link, from the vector between its ends."""
Move = list[int]
Place = TypeVar("Place", int, Indices)

LEAST_GAIN = 1e-7
"""In the units of the cost. A smaller gain may be only rounding, and moves could then undo each other."""
ROOTS_AT_ONCE = 4000
"""Bounds the memory for chains."""


@dataclass(frozen=True)
class Effort:
    """Bounds the search by work, never by the clock, so that the same input gives the same file."""

    neighbours: int
    """The ends of other strokes to which a loose end may be linked."""
    depth: int
    """The most links that one move replaces."""
    breadth: int
    """The chains that are kept for each root."""
    rounds: int
    """The most times that moves are searched for and made."""
    shortest_root: float = 0.0
    """In mm. The hops between letters and between dashes are most of a lettered plate's, and have little to give."""


EFFORTS: dict[EffortName, Effort] = {
    "quick": Effort(neighbours=5, depth=3, breadth=3, rounds=4),
    "normal": Effort(neighbours=8, depth=10, breadth=11, rounds=20, shortest_root=3.0),
    "thorough": Effort(neighbours=10, depth=12, breadth=24, rounds=60),
}


def linked_place(place: Place, count: int) -> Place:
    """The place at the other end of a link: the next after an odd place, and the one before an even place.

    A move lists its new links in the same pattern, so this also leads along them from one index of a move to another.
    """
    step = 2 * (place % 2) - 1
    return (place + step) % count


def _rank_of_far_end(rank: Place, place: Place, count: int) -> Place:
    """Breaking links cuts the tour into stretches. This leads from one end of a stretch to its other end.

    The `count` broken ends are ranked by their places. From an entry the stretch runs on to the next of them, and from
    an exit it runs back to the one before.
    """
    step = 1 - 2 * (place % 2)
    return (rank + step) % count


def _leaves_one_loop(places: Indices) -> Mask:
    """Whether each move leaves the tour in one piece. A row holds the places of a move's ends."""
    move_count, size = places.shape
    by_place = np.argsort(places, axis=1)
    rank = np.argsort(by_place, axis=1)
    far_end = np.take_along_axis(by_place, _rank_of_far_end(rank, places, size), axis=1)
    # Walk from the root, along a stretch and then a new link. One loop comes back only after the last stretch.
    every_move = np.arange(move_count)
    index = np.zeros(move_count, int)
    one_loop = np.ones(move_count, bool)
    for _ in range(size // 2 - 1):
        index = linked_place(far_end[every_move, index], size)
        one_loop &= index != 0
    return one_loop


class _Chains(NamedTuple):
    """Moves that are not yet closed, all of one length."""

    ends: Indices
    """A row for each chain."""
    gain: Floats
    """The cost of the links that it has broken, less that of the links that it has made."""

    @property
    def root(self) -> Indices:
        return self.ends[:, 0]

    @property
    def loose(self) -> Indices:
        return self.ends[:, -1]

    def best_of_each_root(self, count: int) -> "_Chains":
        # As a fraction below 1, the gain orders the chains of one root without mixing them with the next root's.
        order = np.argsort(self.root - self.gain / (self.gain.max() + 1), kind="stable")
        index = np.arange(len(order))
        first_of_root = np.maximum.accumulate(index * changes(self.root[order]))
        kept = order[index - first_of_root < count]
        return _Chains(self.ends[kept], self.gain[kept])


class Tour:
    """A tour that is being improved. `ends` gives the end at each place, and `place` the place of each end."""

    def __init__(self, ends: Indices, points: Points, cost: Cost, effort: Effort) -> None:
        self.ends = ends.copy()
        self.place = np.argsort(ends)
        self.points = points
        self.cost = cost
        self.effort = effort
        # An end's neighbours may include both ends of its own stroke, to which it cannot be linked.
        self.near = nearest(points, effort.neighbours + 2)
        self.near_cost = cost(points[self.near] - points[:, None])
        own_stroke = stroke_of(np.arange(len(points)))
        self.near_cost[stroke_of(self.near) == own_stroke[:, None]] = np.inf

    def long_links(self, least_cost: float) -> Mask:
        """True for each end whose link costs at least so much."""
        partner = self.ends[linked_place(self.place, len(self.ends))]
        return self.cost(self.points - self.points[partner]) >= least_cost

    def improve(self, roots: Indices) -> None:
        """Makes moves until none is found or the effort is spent.

        The first round looks from the given ends, and each later one only where the last was busy.
        """
        for _ in range(self.effort.rounds):
            next_roots: set[int] = set()
            for low in range(0, len(roots), ROOTS_AT_ONCE):
                for move in self._best_moves(roots[low : low + ROOTS_AT_ONCE]):
                    if self._try_move(move):
                        next_roots.update(move)
                    else:
                        root = move[0]
                        next_roots.add(root)
            if not next_roots:
                break
            roots = np.array(sorted(next_roots))

    def _best_moves(self, roots: Indices) -> list[Move]:
        """The best move found for each root that has one, with the greatest gain first."""
        partner = self.ends[linked_place(self.place, len(self.ends))]
        chains = _Chains(
            ends=np.column_stack([roots, partner[roots]]),
            gain=self.cost(self.points[roots] - self.points[partner[roots]]),
        )
        best_gain = np.full(len(self.points), LEAST_GAIN)
        best_move: dict[int, Move] = {}
        for _ in range(self.effort.depth - 1):
            chains = self._extended(chains, partner, best_gain)
            if not len(chains.ends):
                break
            moves, gains = self._better_moves(chains, best_gain)
            their_roots = moves[:, 0]
            np.maximum.at(best_gain, their_roots, gains)
            best_move.update(zip(their_roots.tolist(), moves.tolist()))
            chains = chains.best_of_each_root(self.effort.breadth)
        best_first = sorted(best_move, key=lambda root: -best_gain[root])
        return [best_move[root] for root in best_first]

    def _extended(self, chains: _Chains, partner: Indices, best_gain: Floats) -> _Chains:
        """Every way to add a link to a chain, and break another, that keeps it ahead of its root's best move."""
        gain_once_linked = chains.gain[:, None] - self.near_cost[chains.loose]
        chain, choice = np.nonzero(gain_once_linked > best_gain[chains.root, None])
        neighbour = self.near[chains.loose[chain], choice]

        not_in_chain = (chains.ends[chain] != neighbour[:, None]).all(axis=1)
        chain = chain[not_in_chain]
        choice = choice[not_in_chain]
        neighbour = neighbour[not_in_chain]

        loose = partner[neighbour]
        gain = gain_once_linked[chain, choice] + self.cost(self.points[neighbour] - self.points[loose])
        return _Chains(np.column_stack([chains.ends[chain], neighbour, loose]), gain)

    def _better_moves(self, chains: _Chains, best_gain: Floats) -> tuple[Indices, Floats]:
        """The chains that close into a better move than their root has, and the gains of those moves, best last."""
        closed_gain = chains.gain - self.cost(self.points[chains.loose] - self.points[chains.root])
        better = np.flatnonzero(closed_gain > best_gain[chains.root])
        better = better[_leaves_one_loop(self.place[chains.ends[better]])]
        better = better[np.argsort(closed_gain[better], kind="stable")]
        return chains.ends[better], closed_gain[better]

    def _try_move(self, move: Move) -> bool:
        """Makes the move. False if an earlier one has broken one of its links, or made it split the tour."""
        count = len(self.ends)
        places: list[int] = self.place[move].tolist()
        for one, other in zip(places[::2], places[1::2]):
            if linked_place(one, count) != other:
                return False
        stretches = _stretches_in_new_order(places, count)
        if len(stretches) != len(move) // 2:
            return False
        # The longest stretch stays where it is, and the others are laid after it.
        (_, end_of_longest), *others = stretches
        self._lay(np.concatenate([self._stretch(first, last) for first, last in others]), end_of_longest + 1)
        return True

    def _stretch(self, first: int, last: int) -> Indices:
        """The ends from one place to another: onward from an entry, and backward from an exit."""
        if first % 2 == 1:
            return self._stretch(last, first)[::-1]
        if first < last:
            return self.ends[first : last + 1]
        # The stretch runs past the end of the list, and on from its beginning.
        return np.append(self.ends[first:], self.ends[: last + 1])

    def _lay(self, ends: Indices, first_place: int) -> None:
        """Puts these ends into the tour, from this place on."""
        count = len(self.ends)
        places = np.arange(first_place, first_place + len(ends))
        places[count - first_place :] -= count
        self.ends[places] = ends
        self.place[ends] = places


def _stretches_in_new_order(places: list[int], count: int) -> list[tuple[int, int]]:
    """The first and last place of each stretch that a move's new links lead through, beginning with the longest.

    `places` are those of the move's ends in a tour of `count`. If the move splits the tour, stretches are missing.
    """
    size = len(places)
    by_place = sorted(range(size), key=places.__getitem__)
    far_end = {index: by_place[_rank_of_far_end(rank, places[index], size)] for rank, index in enumerate(by_place)}
    entries = [index for index in range(size) if places[index] % 2 == 0]
    longest = max(entries, key=lambda index: (places[far_end[index]] - places[index]) % count)
    stretches = []
    index = longest
    while True:
        stretches.append((places[index], places[far_end[index]]))
        index = linked_place(far_end[index], size)
        if index == longest:
            return stretches
