"""Which straight edges come near each other, and where. Lengths are in mm.

Idea. Every edge is entered in the cells of a square grid that it passes through or near. Only edges that share a cell
are compared, so the work grows with the number of edges and not with its square. The grid is never built: the entries
are sorted by the number of their cell, which brings those of one cell together.

Invariant. An edge is entered in every cell that comes within half the reach of it. If two edges lie within reach of
each other, the point half way across the gap is within half the reach of both, so both are entered in that point's
cell. Edges that share a cell may still be far apart, and the caller measures them.

Source. This is the uniform grid, or spatial hashing, of collision detection. A KD-tree would not serve in its place,
since it holds points, and a long edge can pass close to another far from the ends of either.
"""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Counts, Floats, Indices, Points, changes, ranges, spread

PAIRS_AT_ONCE = 500_000
"""About the size of a batch of pairs. It bounds the memory that a caller needs to measure them."""
PAIRS_AT_MOST = 6_000_000
"""Bounds the time that `neighbours` and its caller spend on a drawing that is a solid scribble."""
MOST_PARTNERS = 20
"""Of an edge in a cell, on average. Dense hatching and the pole of a net stay below it."""
LEADERS = 4

# The side of a cell. These figures are rules of thumb: the invariant needs only a side greater than the reach.
LEAST_REACHES_IN_A_CELL = 3
MEAN_EDGES_IN_A_CELL = 1.5
WIDEST_CELL_FOR_LONG_EDGES = 2.0
MOST_CELLS_ALONG_THE_EDGES = 1e6
NARROWEST_CELL = 1e-3

ROW_BITS = 32
"""A cell's number is its column shifted left by so many bits, plus its row."""
ROUNDING = 1e-9
"""Room for rounding errors, in mm or as a fraction of an edge, so that a crossing at a vertex is not lost."""
PARALLEL = 1e-18
"""In mm². Two edges whose cross product is smaller than this are parallel."""


class Pairs(NamedTuple):
    """Pairs of edges, by their indices."""

    earlier: Indices
    later: Indices


class Fractions(NamedTuple):
    """A place on each edge of a pair: 0 at the edge's start and 1 at its end."""

    here: Floats
    there: Floats
    """On the other edge."""


class Crossings(NamedTuple):
    edge: Indices
    fraction: Floats


class _Entries(NamedTuple):
    """Which edge is in which cell, sorted by cell and then by edge. No entry comes twice."""

    cell: Indices
    edge: Indices


def _cell_size(start: Points, end: Points, reach: float) -> float:
    """The side of a cell: small enough to hold few edges, and large enough that an edge passes few cells."""
    lengths = np.abs(end - start)
    for_typical_edge = min(MEAN_EDGES_IN_A_CELL * float(lengths.mean()), WIDEST_CELL_FOR_LONG_EDGES)
    for_memory = float(lengths.sum()) / MOST_CELLS_ALONG_THE_EDGES
    return max(LEAST_REACHES_IN_A_CELL * reach, for_typical_edge, for_memory, NARROWEST_CELL)


def _grid_index(coordinate: Floats, cell_size: float) -> Indices:
    """The column for each x, or the row for each y."""
    return np.floor(coordinate / cell_size).astype(np.int64)


def _entries(start: Points, end: Points, cell_size: float, reach: float) -> _Entries:
    """Each edge in every cell that comes within half the reach of it."""
    # The edges are cut into pieces so short that a piece's box, with half the reach all round, is narrower than a
    # cell. Such a box touches only the cells that hold its four corners.
    counts = (np.abs(end - start) / (cell_size - reach)).astype(int) + 1
    edge, place = spread(counts)
    piece = ((end - start) / counts)[edge]
    middle = start[edge] + (place + 0.5) * piece
    half_width = (np.abs(piece.real) + reach) / 2
    half_height = (np.abs(piece.imag) + reach) / 2
    left = _grid_index(middle.real - half_width, cell_size) << ROW_BITS
    right = _grid_index(middle.real + half_width, cell_size) << ROW_BITS
    bottom = _grid_index(middle.imag - half_height, cell_size)
    top = _grid_index(middle.imag + half_height, cell_size)

    two_columns = left != right
    two_rows = bottom != top
    distinct = np.stack([np.ones(len(edge), bool), two_columns, two_rows, two_columns & two_rows], axis=1)
    cell = np.stack([left + bottom, right + bottom, left + top, right + top], axis=1)[distinct]
    edge = np.repeat(edge, distinct.sum(axis=1))

    order = np.argsort(cell, kind="stable")
    cell = cell[order]
    edge = edge[order]
    not_repeated = changes(cell) | changes(edge)
    return _Entries(cell[not_repeated], edge[not_repeated])


class Neighbourhood:
    """Which edges may lie within reach of each other. A point may be given as an edge of no length."""

    def __init__(self, start: Points, end: Points, reach: float) -> None:
        self._cell, self._edge = _entries(start, end, _cell_size(start, end, reach), reach)
        self._entries = np.arange(len(self._cell))
        self._later_in_cell = np.searchsorted(self._cell, self._cell, side="right") - self._entries - 1

    @property
    def is_crowded(self) -> bool:
        """Whether edges lie in heaps, so that there are far more pairs than edges."""
        return bool(self._later_in_cell.sum() > max(PAIRS_AT_ONCE, MOST_PARTNERS * len(self._entries)))

    def pairs(self) -> Iterator[Pairs]:
        """In batches. A pair may come more than once.

        No close pair is missed, unless there are more than PAIRS_AT_MOST. Then an edge in a crowded cell meets only
        the next few there.
        """
        counts = self._later_in_cell
        while counts.sum() > PAIRS_AT_MOST and counts.max() > 1:
            a_third_fewer = counts.max() * 2 // 3
            counts = np.minimum(counts, a_third_fewer)
        return self._batches(counts)

    def pairs_with_leaders(self) -> Iterator[Pairs]:
        """Only those whose earlier edge is among the first few in its cell. Their number grows with the edges'."""
        place_in_cell = self._entries - np.searchsorted(self._cell, self._cell)
        return self._batches(np.where(place_in_cell < LEADERS, self._later_in_cell, 0))

    def _batches(self, counts: Counts) -> Iterator[Pairs]:
        """Each entry paired with so many of those that follow it."""
        batch_ends = np.searchsorted(np.cumsum(counts), np.arange(PAIRS_AT_ONCE, counts.sum(), PAIRS_AT_ONCE))
        for batch in np.split(self._entries, batch_ends):
            place_in_batch, partner = ranges(batch + 1, batch + 1 + counts[batch])
            yield Pairs(self._edge[batch[place_in_batch]], self._edge[partner])


def neighbours(start: Points, end: Points, reach: float) -> Iterator[Pairs]:
    """Batches of pairs of edges that may lie within reach of each other, as `Neighbourhood.pairs` gives them."""
    return Neighbourhood(start, end, reach).pairs()


def meeting(start: Points, end: Points, other_start: Points, other_end: Points) -> Fractions:
    """Where the lines through two edges meet, which may be beyond the ends of either.

    Where they are parallel, `here` is infinite and `there` means nothing.
    """
    along = end - start
    other_along = other_end - other_start
    between_starts = other_start - start
    skew = arcs.cross(along, other_along)
    parallel = np.abs(skew) < PARALLEL
    divisor = np.where(parallel, 1, skew)
    here = arcs.cross(between_starts, other_along) / divisor
    there = arcs.cross(between_starts, along) / divisor
    return Fractions(np.where(parallel, np.inf, here), there)


def crossings(start: Points, end: Points, other_start: Points, other_end: Points) -> Crossings:
    """Every place where one of the edges crosses or touches one of the others. A place may come more than once."""
    cell_size = max(_cell_size(start, end, 0), _cell_size(other_start, other_end, 0))
    these = _entries(start, end, cell_size, ROUNDING)
    others = _entries(other_start, other_end, cell_size, ROUNDING)
    start_of_cell = np.searchsorted(others.cell, these.cell)
    end_of_cell = np.searchsorted(others.cell, these.cell, side="right")
    entry, other_entry = ranges(start_of_cell, end_of_cell)
    edge = these.edge[entry]
    other = others.edge[other_entry]
    here, there = meeting(start[edge], end[edge], other_start[other], other_end[other])
    on_this_edge = np.abs(here - 0.5) <= 0.5 + ROUNDING
    on_the_other = np.abs(there - 0.5) <= 0.5 + ROUNDING
    crossed = on_this_edge & on_the_other
    return Crossings(edge[crossed], np.clip(here[crossed], 0, 1))


def closest_approach(start: Points, end: Points, other_start: Points, other_end: Points) -> Fractions:
    """Where two edges come nearest to each other."""
    # Begin on this edge as near as can be to where the lines meet, step across to the other edge, and step back.
    first_guess = np.clip(meeting(start, end, other_start, other_end).here, 0, 1)
    there = arcs.foot(start + (end - start) * first_guess, other_start, other_end)
    here = arcs.foot(other_start + (other_end - other_start) * there, start, end)
    return Fractions(here, there)
