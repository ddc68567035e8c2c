"""Few lines and arcs in place of many short edges, within each edge's own allowance.

A span of edges becomes one line or arc between its ends if all of it lies that near. The span runs unbroken from end
to end, so the new edge is then as near to the old ones as they are to it.
"""

from dataclasses import dataclass

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, argmax_by_run, changes, ranges
from plateplot.geometry.paths import Paths

FEWEST_EDGES_IN_AN_ARC = 3


@dataclass(frozen=True)
class Spans:
    """Edges low to high - 1 become one edge with this bulge, which leaves them by at most `error`."""

    low: Array
    high: Array
    bulge: Array
    error: Array

    def paths(self, source: Paths) -> Paths:
        return Paths(source.start[self.low], source.end[self.high - 1], self.bulge, source.first[self.low])


def vertex_allowance(paths: Paths, allowance: Array) -> Array:
    """For the end of each edge: the lesser allowance of the edges that meet there."""
    return np.where(np.roll(paths.first, -1), allowance, np.minimum(allowance, np.roll(allowance, -1)))


def arc_runs(paths: Paths) -> Array:
    """True for each edge that carries on the very circle of the edge before it."""
    carries = np.zeros(len(paths), bool)
    edge = np.flatnonzero((paths.bulge != 0) & (np.roll(paths.bulge, 1) != 0) & ~paths.first)
    before, after = ((paths.start[at], paths.end[at], paths.bulge[at]) for at in (edge - 1, edge))
    same_bend = np.isclose(arcs.curvature(*before), arcs.curvature(*after), rtol=1e-6, atol=0)
    carries[edge] = same_bend & (np.abs(arcs.tangents(*before)[1] - arcs.tangents(*after)[0]) < 1e-6)
    return carries


def _exact_arcs(paths: Paths, carries: Array) -> tuple[Array, Array, Array]:
    """Runs of edges on one circle, as arcs of at most half a turn."""
    edge = np.flatnonzero(paths.bulge)
    quarter_sweep = np.arctan(paths.bulge[edge])
    opens = ~carries[edge]
    while True:
        heads, run = np.flatnonzero(opens), np.cumsum(opens) - 1
        total = np.bincount(run, quarter_sweep)
        too_long = (np.abs(total) > np.pi / 4 + 1e-9) & (np.bincount(run) > 1)
        if not too_long.any():
            return edge[heads], edge[heads] + np.bincount(run), np.tan(total)
        swept = np.cumsum(np.abs(quarter_sweep)) - np.abs(quarter_sweep)
        off_middle = np.abs(swept - swept[heads][run] - np.abs(total)[run] / 2)
        opens[argmax_by_run(np.where(opens, -np.inf, -off_middle), run)[too_long]] = True


class _Fitter:
    def __init__(self, paths: Paths, allowance: Array, with_arcs: bool) -> None:
        self.start, self.end, self.with_arcs = paths.start, paths.end, with_arcs
        self.allowance, self.at_vertex = allowance, vertex_allowance(paths, allowance)
        along = paths.end - paths.start
        self.travelled = np.append(0, np.cumsum(np.abs(along)))
        turn = np.where(np.roll(paths.first, -1), 0, np.abs(np.angle(np.roll(along, -1) * along.conjugate())))
        # A smooth curve needs the integral of sqrt(curvature / (8 allowance)) chords.
        self.chords = np.sqrt(turn * np.abs(along) / (8 * allowance))
        self.chords_so_far = np.append(0, np.cumsum(self.chords))

    def attempt(self, low: Array, high: Array) -> tuple[Array, Array, Array, Array]:
        """For each span: whether it fits, its bulge and error, and where best to split it."""
        span, edge = ranges(low, high)
        heads = np.flatnonzero(changes(span))
        start, end = self.start[low], self.end[high - 1]
        apart = arcs.distance_to_line(self.end[edge], start[span], end[span])
        fits = np.logical_and.reduceat(apart <= self.at_vertex[edge], heads)
        error, bulge = np.maximum.reduceat(apart, heads), np.zeros(len(low))
        # On a long span, split near the middle: the depth of the search then stays logarithmic.
        count = (high - low)[span]
        margin = np.where(count > 64, count // 16, 0)
        eligible = (edge - low[span] >= margin) & (high[span] - edge > margin + 1)
        split = edge[argmax_by_run(np.where(eligible, apart, -1), span)] + 1
        if self.with_arcs:
            guess = arcs.bulge_through(start, self.end[split - 1], end)
            detour = self.travelled[high] - self.travelled[low] - 1.08 * arcs.length(start, end, np.clip(guess, -1, 1))
            tried = np.flatnonzero(~fits & (high - low >= FEWEST_EDGES_IN_AN_ARC) & (detour < 0) & (start != end))
            if len(tried):
                fits[tried], bulge[tried], error[tried] = self._attempt_arcs(low[tried], high[tried])
        else:
            smooth = np.maximum.reduceat(np.where(eligible, self.chords[edge], 0), heads) < 0.4
            split = np.where(smooth, self._even_split(low, high), split)
        return fits, bulge, error, split

    def _even_split(self, low: Array, high: Array) -> Array:
        before, need = self.chords_so_far[low], self.chords_so_far[high - 1] - self.chords_so_far[low]
        count = np.maximum(np.ceil(1.1 * need), 2)
        return np.clip(np.searchsorted(self.chords_so_far, before + need * (count // 2) / count), low + 1, high - 1)

    def _attempt_arcs(self, low: Array, high: Array) -> tuple[Array, Array, Array]:
        span, edge = ranges(low, high)
        heads = np.flatnonzero(changes(span))
        start, end, point = self.start[low][span], self.end[high - 1][span], self.end[edge]
        # Each vertex proposes half a sweep; least squares weighs it by how far a wrong one would move the arc there.
        proposal = (end - point) * np.conjugate(point - start)
        weight = arcs.dot(proposal, proposal)
        half_sweep = np.bincount(span, weight * np.angle(proposal)) / np.maximum(np.bincount(span, weight), arcs.TINY)
        bulge = np.tan(np.clip(half_sweep, -np.pi / 2, np.pi / 2) / 2)
        bulge[bulge == 0] = 1e-12
        each = bulge[span]
        deepest = arcs.foot(arcs.center(start, end, each), self.start[edge], point)
        at_vertex = arcs.distance(point, start, end, each)
        on_edge = arcs.distance(self.start[edge] + (point - self.start[edge]) * deepest, start, end, each)
        fits = np.logical_and.reduceat((at_vertex <= self.at_vertex[edge]) & (on_edge <= self.allowance[edge]), heads)
        return fits, bulge, np.maximum.reduceat(np.maximum(at_vertex, on_edge), heads)


def fit(paths: Paths, allowance: Array, with_arcs: bool) -> Spans:
    """Straight edges become few lines, and arcs if wanted. Edges that are arcs already stay on their circles."""
    fitter, carries, curved = _Fitter(paths, allowance, with_arcs), arc_runs(paths), paths.bulge != 0
    pinned = paths.first | changes(curved) | (curved & ~carries)
    opens, bulge, error = pinned.copy(), np.zeros(len(paths)), np.zeros(len(paths))
    low = np.flatnonzero(pinned)
    high = np.append(low[1:], len(paths))
    low, high = low[~curved[low]], high[~curved[low]]
    while (several := high - low > 1).any():
        low, high = low[several], high[several]
        fits, found, strayed, split = fitter.attempt(low, high)
        fits &= paths.start[low] != paths.end[high - 1]  # A speck of a loop stays a mark that a laser can make.
        bulge[low[fits]], error[low[fits]] = found[fits], strayed[fits]
        opens[split[~fits]] = True
        low, high = np.append(low[~fits], split[~fits]), np.append(split[~fits], high[~fits])
    for parity in (0, 1):  # Splitting from the top leaves some vertices that their neighbours make needless.
        knots = np.append(np.flatnonzero(opens), len(paths))
        middle = np.arange(1 + parity, len(knots) - 1, 2)
        middle = middle[~pinned[knots[middle]] & (paths.start[knots[middle - 1]] != paths.end[knots[middle + 1] - 1])]
        if len(middle):
            fits, found, strayed, _ = fitter.attempt(knots[middle - 1], knots[middle + 1])
            merged = knots[middle[fits] - 1]
            bulge[merged], error[merged], opens[knots[middle[fits]]] = found[fits], strayed[fits], False
    if curved.any():
        low, _, exact = _exact_arcs(paths, carries)
        opens[low], bulge[low] = True, exact
    low = np.flatnonzero(opens)
    return Spans(low, np.append(low[1:], len(paths)), bulge[low], error[low])


def simplified(paths: Paths, tolerance: float, with_arcs: bool = True) -> Paths:
    return fit(paths, np.full(len(paths), tolerance), with_arcs).paths(paths) if len(paths) else paths
