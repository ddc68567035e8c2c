"""Which straight edges come near each other, found on a grid."""

from collections.abc import Iterator

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, changes, ranges, spread

PAIRS_AT_ONCE = 500_000
PAIRS_AT_MOST = 6_000_000


def _cells(start: Array, end: Array, size: float, reach: float) -> tuple[Array, Array]:
    """The cells that each edge passes within half the reach of, in order of cell, and the edges."""
    counts = (np.abs(end - start) / (size - reach)).astype(int) + 1
    edge, place = spread(counts)
    step = ((end - start) / counts)[edge]
    middle = start[edge] + (place + 0.5) * step
    half_x, half_y = (np.abs(step.real) + reach) / 2, (np.abs(step.imag) + reach) / 2
    left, right = (np.floor((middle.real + side * half_x) / size).astype(np.int64) << 32 for side in (-1, 1))
    bottom, top = (np.floor((middle.imag + side * half_y) / size).astype(np.int64) for side in (-1, 1))
    wide, tall = left != right, bottom != top
    touched = np.stack([np.ones(len(edge), bool), wide, tall, wide & tall], axis=1)
    cell = np.stack([left + bottom, right + bottom, left + top, right + top], axis=1)[touched]
    edge = np.repeat(edge, touched.sum(axis=1))
    order = np.argsort(cell, kind="stable")
    cell, edge = cell[order], edge[order]
    fresh = changes(cell) | changes(edge)
    return cell[fresh], edge[fresh]


def _cell_size(start: Array, end: Array, reach: float) -> float:
    lengths = np.abs(end - start)
    return max(3 * reach, min(1.5 * float(lengths.mean()), 2.0), float(lengths.sum()) / 1e6, 1e-3)


def neighbours(start: Array, end: Array, reach: float) -> Iterator[tuple[Array, Array]]:
    """Batches of edges (earlier, later) that may lie within reach of each other; a pair may come more than once.

    The work is bounded: where the drawing is a solid scribble, an edge meets only the next few in its cell.
    """
    cell, edge = _cells(start, end, _cell_size(start, end, reach), reach)
    counts = np.searchsorted(cell, cell, side="right") - np.arange(len(cell)) - 1
    while counts.sum() > PAIRS_AT_MOST and counts.max() > 1:
        counts = np.minimum(counts, counts.max() * 2 // 3)
    stops = np.searchsorted(np.cumsum(counts), np.arange(PAIRS_AT_ONCE, counts.sum(), PAIRS_AT_ONCE))
    for entries in np.split(np.arange(len(cell)), stops):
        entry, other = ranges(entries + 1, entries + 1 + counts[entries])
        yield edge[entries[entry]], edge[other]


def meeting(start: Array, end: Array, other_start: Array, other_end: Array) -> tuple[Array, Array]:
    """How far along each of two edges their lines meet; infinite where they are parallel."""
    along, other_along, apart = end - start, other_end - other_start, other_start - start
    skew = arcs.cross(along, other_along)
    parallel = np.abs(skew) < 1e-18
    skew = np.where(parallel, 1, skew)
    return np.where(parallel, np.inf, arcs.cross(apart, other_along) / skew), arcs.cross(apart, along) / skew


def crossings(start: Array, end: Array, other_start: Array, other_end: Array) -> tuple[Array, Array]:
    """Every place where an edge crosses one of the others: the edge, and how far along it."""
    size = max(_cell_size(start, end, 0), _cell_size(other_start, other_end, 0))
    cell, edge = _cells(start, end, size, 1e-9)
    other_cell, other = _cells(other_start, other_end, size, 1e-9)
    entry, match = ranges(np.searchsorted(other_cell, cell), np.searchsorted(other_cell, cell, side="right"))
    edge, other = edge[entry], other[match]
    fraction, other_fraction = meeting(start[edge], end[edge], other_start[other], other_end[other])
    crossed = (np.abs(fraction - 0.5) <= 0.5 + 1e-9) & (np.abs(other_fraction - 0.5) <= 0.5 + 1e-9)
    return edge[crossed], np.clip(fraction[crossed], 0, 1)


def closest_approach(start: Array, end: Array, other_start: Array, other_end: Array) -> tuple[Array, Array]:
    """How far along each of two edges they come nearest to each other."""
    fraction = np.clip(meeting(start, end, other_start, other_end)[0], 0, 1)
    other_fraction = arcs.foot(start + (end - start) * fraction, other_start, other_end)
    return arcs.foot(other_start + (other_end - other_start) * other_fraction, start, end), other_fraction


def _along_z_curve(points: Array) -> Array:
    """The order of points of the unit square along Morton's curve."""
    code = np.zeros(len(points), np.int64)
    for shift, values in enumerate((points.real, points.imag)):
        bits = (values * 2**30).astype(np.int64)
        for width in (16, 8, 4, 2, 1):
            bits = (bits | bits << width) & (2**64 - 1) // (2**width + 1)
        code |= bits << shift
    return np.argsort(code, kind="stable")


def nearest(points: Array, count: int) -> Array:
    """For each point the indices of `count` near points, itself among them, nearest first.

    They are the nearest among its neighbours on several space-filling curves, which seldom misses a true one.
    """
    total, reach = len(points), count + 2
    if total <= 4 * (2 * reach + 1):
        return np.argsort(np.abs(points[:, None] - points), axis=1, kind="stable")[:, :count]
    centered = points - points.mean()
    centered /= 4.01 * max(np.abs(centered).max(), 1e-9)
    candidates = np.empty((total, 4, 2 * reach + 1), np.int32)
    windows = np.clip(np.arange(total) - reach, 0, total - 2 * reach - 1)[:, None] + np.arange(2 * reach + 1)
    for curve in range(4):
        order = _along_z_curve(centered * np.exp(0.4j * curve) + (0.3 + 0.11 * curve) * (1 + 1j))
        candidates[order, curve] = order[windows]
    found = []
    for low in range(0, total, 20_000):
        some = np.sort(candidates[low : low + 20_000].reshape(-1, 8 * reach + 4), axis=1)
        apart = np.abs(points[some] - points[low : low + 20_000, None])
        apart[:, 1:][some[:, 1:] == some[:, :-1]] = np.inf
        found.append(np.take_along_axis(some, np.argsort(apart, axis=1, kind="stable")[:, :count], axis=1))
    return np.concatenate(found).astype(int)
