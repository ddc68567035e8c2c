"""Leaves out ink that other ink already covers."""

from dataclasses import dataclass, replace

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, changes
from plateplot.geometry.proximity import neighbours
from plateplot.planner.ink import CHORD_SHARE, Ink

SHORTEST_EDGE = 1e-5


@dataclass(frozen=True)
class Closeness:
    reach: float
    """As a share of the slack."""
    shortest_run: float
    """Less than this many mm is not worth breaking a stroke for: lines that merely cross or touch stay whole."""


SAME_LINE = Closeness(1.5 * CHORD_SHARE, 0.6)
NEARLY_THE_SAME = Closeness(0.7, 20.0)
OVERHANG = 0.04


@dataclass(frozen=True)
class Cover:
    """Stretches of later edges that lie beside earlier ones, by their distance from the very start of the ink."""

    by: Array
    low: Array
    high: Array
    apart: Array

    def only(self, some: Array) -> "Cover":
        return Cover(self.by[some], self.low[some], self.high[some], self.apart[some])


def _between(at_start: Array, at_end: Array, low: Array | float, high: Array | float) -> tuple[Array, Array]:
    """The fractions of an edge between which a quantity that changes evenly along it is within bounds."""
    change = np.where(np.abs(at_end - at_start) < 1e-12, 1e-12, at_end - at_start)
    one, other = (low - at_start) / change, (high - at_start) / change
    return np.minimum(one, other), np.maximum(one, other)


def _close_pairs(ink: Ink, slack: float) -> tuple[Array, Array]:
    """Edges of which the later runs for some way beside the earlier."""
    along = ink.end - ink.start
    heading, size = arcs.unit(along).conjugate(), np.abs(along)
    found = []
    for earlier, later in neighbours(ink.start, ink.end, slack):
        onward = (later == earlier + 1) & ~ink.first[later] & (arcs.dot(along[earlier], along[later]) >= 0)
        earlier, later = earlier[~onward], later[~onward]
        start, end = ((side[later] - ink.start[earlier]) * heading[earlier] for side in (ink.start, ink.end))
        close = (np.minimum(start.imag, end.imag) < slack) & (np.maximum(start.imag, end.imag) > -slack)
        close &= np.maximum(start.real, end.real) > -OVERHANG * slack
        close &= np.minimum(start.real, end.real) < size[earlier] + OVERHANG * slack
        found.append(earlier[close] * len(ink) + later[close])
    pairs = np.sort(np.concatenate(found))
    return np.divmod(pairs[changes(pairs)], len(ink))


def _cover(ink: Ink, pairs: tuple[Array, Array], travelled: Array, slack: float, reach: float) -> Cover:
    earlier, later = pairs
    along = ink.end[earlier] - ink.start[earlier]
    start, end = ((side[later] - ink.start[earlier]) * arcs.unit(along).conjugate() for side in (ink.start, ink.end))
    lengthwise = _between(start.real, end.real, -OVERHANG * slack, np.abs(along) + OVERHANG * slack)
    crosswise = _between(start.imag, end.imag, -reach, reach)
    low = np.clip(np.maximum(lengthwise[0], crosswise[0]), 0, 1)
    high = np.clip(np.minimum(lengthwise[1], crosswise[1]), 0, 1)
    apart = np.maximum(
        *(arcs.distance_to_line(start + (end - start) * at, 0 * start, np.abs(along)) for at in (low, high))
    )
    apart += sum(arcs.sag(ink.start[edge], ink.end[edge], ink.bulge[edge]) for edge in pairs)
    apart += slack - ink.slack[later]  # What the later edge stood for must now be reached from the earlier.
    size = travelled[later + 1] - travelled[later]
    cover = Cover(earlier, travelled[later] + low * size, travelled[later] + high * size, apart)
    cover = cover.only((high > low) & (apart < 0.9 * slack))
    return cover.only(np.argsort(cover.low, kind="stable"))


def _worth_dropping(ink: Ink, cover: Cover, travelled: Array, shortest_run: float) -> tuple[Array, Array, Cover]:
    """The runs to leave out, and the cover that stands in for them."""
    if not len(cover.by):
        return cover.low, cover.high, cover
    path_low, path_high = travelled[ink.heads], travelled[ink.tails + 1]
    path = np.searchsorted(path_low, cover.low, side="right") - 1
    reached = np.maximum.accumulate(cover.high)
    opens = changes(path) | np.append(True, cover.low[1:] > reached[:-1] + 1e-9)
    low, high, path = cover.low[opens], reached[np.roll(opens, -1)], path[opens]
    dropped = (high - low >= shortest_run) | (high - low > (path_high - path_low)[path] - 1e-8)
    return low[dropped], high[dropped], cover.only(dropped[np.cumsum(opens) - 1])


def _drop_once(ink: Ink, pairs: tuple[Array, Array], slack: float, closeness: Closeness) -> tuple[Ink, bool]:
    """Also says whether more may be found on a second look."""
    travelled = np.append(0, np.cumsum(np.maximum(np.abs(ink.end - ink.start), SHORTEST_EDGE)))
    cover = _cover(ink, pairs, travelled, slack, closeness.reach * slack)
    low, high, cover = _worth_dropping(ink, cover, travelled, closeness.shortest_run)
    if not len(low):
        return ink, False
    hoped = float((high - low).sum())
    # Only ink that certainly stays may stand in for other ink.
    run = np.minimum(np.searchsorted(high, travelled[cover.by] + 1e-9), len(low) - 1)
    threatened = (low[run] < travelled[cover.by + 1] - 1e-9) & (high[run] > travelled[cover.by] + 1e-9)
    low, high, cover = _worth_dropping(ink, cover.only(~threatened), travelled, closeness.shortest_run)
    left = ink.slack.copy()
    np.minimum.at(left, cover.by, slack - cover.apart)
    marks = np.interp(np.column_stack([low, high]).ravel(), travelled, np.arange(len(travelled)))
    # An end that is all but on a vertex goes onto it, so that the strokes there still meet.
    vertex = np.round(marks)
    on_vertex = np.abs(np.interp(marks, np.arange(len(travelled)), travelled) - travelled[vertex.astype(int)]) < 1e-7
    marks = np.maximum.accumulate(np.where(on_vertex, vertex, marks))
    cut, position = replace(ink, slack=left).split(marks)
    kept = cut.where(np.searchsorted(marks, position, side="right") % 2 == 0)
    return kept, hoped - float((high - low).sum()) > closeness.shortest_run


def without_repeats(ink: Ink, slack: float) -> Ink:
    """Earlier layers and longer strokes are kept. What stays gives up as much slack as it lies from what went."""
    ink = ink.arranged(np.lexsort((-ink.path_lengths, ink.layer[ink.heads])))
    pairs = None
    for closeness in (SAME_LINE, NEARLY_THE_SAME):
        for _ in range(3):
            pairs = pairs or _close_pairs(ink, slack)
            fewer, again = _drop_once(ink, pairs, slack, closeness)
            if fewer is not ink:
                ink, pairs = fewer, None
            if not again:
                break
    return ink
