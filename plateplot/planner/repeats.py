"""Leaves out ink that other ink already covers. Lengths are in mm.

Idea. The strokes are ranked, earlier layers and longer strokes first, and laid end to end, so that one number, the
distance travelled, names any place on the ink. Each edge has a narrow box round it, and covers whatever stretch of a
later edge lies in that box. Covered stretches that touch make a run. A run is left out if it is long, or is a whole
stroke, so lines that merely cross or touch stay whole. This is done first for lines that are the same but for their
sampling, and then, with wider boxes and only for much longer runs, for lines that are nearly the same.

A line that comes a thousand times would make half a million pairs. So edges that are the very same are dropped
beforehand, by sorting, and where the rest still lie in heaps, each is first compared with only the top few of its heap.

Invariant. Whatever is left out lies within the slack of ink that stays. Two rules see to that. An edge that might
itself be left out covers nothing, though the next look may find that it can. And an edge that covers another gives up
as much slack as it lies from what that one stood for, so later stages cannot move it too far from either.

Source. The stretch of an edge within a box is found as in Liang and Barsky's line clipping: it is the overlap of the
stretch between the box's ends and the stretch between its sides. The rest is derived here.
"""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Indices, Mask, changes
from plateplot.geometry.proximity.edges import Neighbourhood, Pairs
from plateplot.planner.ink import CHORD_SHARE, MOST_SPENT, Ink


@dataclass(frozen=True)
class Closeness:
    reach: float
    """How far an edge's box reaches to either side, as a share of the slack."""
    shortest_run: float
    """A shorter run is not worth breaking a stroke for."""


# These figures are rules of thumb.
SAME_LINE = Closeness(reach=1.5 * CHORD_SHARE, shortest_run=0.6)
"""Wide enough for two sets of chords of one arc."""
NEARLY_THE_SAME = Closeness(reach=0.7, shortest_run=20.0)
OVERHANG = 0.04
"""How far a box reaches past its edge's ends, as a share of the slack. It closes the chink outside a bend."""
MOST_LOOKS = 3
"""At each closeness."""
WORTH_THINNING_AGAIN = 0.8
"""Heaps are thinned again if the last time left less than this share of the ink."""

SHORTEST_EDGE = 1e-5
"""An edge counts as at least this long, so that a dot too has a stretch of the distance travelled."""
LEAST_CHANGE = 1e-12
"""Stands in for a divisor of zero."""
# Room for rounding errors in the distance travelled.
SAME_PLACE = 1e-9
SAME_LENGTH = 1e-8
ON_VERTEX = 1e-7


class _Intervals(NamedTuple):
    low: Floats
    high: Floats

    @property
    def length(self) -> float:
        """Of them all together."""
        return float((self.high - self.low).sum())


@dataclass(frozen=True)
class _Cover:
    """Stretches of later edges that lie beside earlier ones, from `low` to `high` of the distance travelled."""

    by: Indices
    """The earlier edge."""
    low: Floats
    high: Floats
    apart: Floats
    """The most by which the earlier edge lies from the drawing that the stretch stands for."""

    def only(self, some: Mask | Indices) -> "_Cover":
        return _Cover(self.by[some], self.low[some], self.high[some], self.apart[some])


class _Look(NamedTuple):
    ink: Ink
    """What stays. It is the very same object if nothing was found."""
    worth_another: bool


def without_repeats(ink: Ink, slack: float) -> Ink:
    """The ink with each line in it once. Where lines coincide, earlier layers and then longer strokes are kept."""
    ink = ink.arranged(np.lexsort((-ink.path_lengths, ink.layer[ink.heads])))
    pairs: Pairs | None  # They are costly to find, and hold for as long as the ink is unchanged.
    ink, pairs = _with_heaps_thinned(ink, slack)
    for closeness in (SAME_LINE, NEARLY_THE_SAME):
        for _ in range(MOST_LOOKS):
            if pairs is None:
                pairs = _close_pairs(ink, Neighbourhood(ink.start, ink.end, slack).pairs(), slack)
            look = _look_once(ink, pairs, slack, closeness)
            if look.ink is not ink:
                ink = look.ink
                pairs = None
            if not look.worth_another:
                break
    return ink


def _without_copies(ink: Ink) -> Ink:
    """Of edges that are the very same, whichever way they run, the first stays. It has the least slack of them all."""
    is_backward = ink.end < ink.start  # NumPy orders complex numbers by their real parts, and then by the others.
    low = np.where(is_backward, ink.end, ink.start)
    high = np.where(is_backward, ink.start, ink.end)
    bulge = np.where(is_backward, -ink.bulge, ink.bulge)
    order = np.lexsort((bulge, high, low))
    is_first = changes(low[order]) | changes(high[order]) | changes(bulge[order])
    slack = ink.slack.copy()
    slack[order[is_first]] = np.minimum.reduceat(ink.slack[order], np.flatnonzero(is_first))
    kept = np.zeros(len(ink), bool)
    kept[order[is_first]] = True
    return replace(ink, slack=slack).where(kept)


def _with_heaps_thinned(ink: Ink, slack: float) -> tuple[Ink, Pairs]:
    """Also gives the close pairs of what is left. Ink that lies in no heaps is left as it is."""
    neighbourhood = Neighbourhood(ink.start, ink.end, slack)
    if neighbourhood.is_crowded:
        ink = _without_copies(ink)
        neighbourhood = Neighbourhood(ink.start, ink.end, slack)
    for closeness in (SAME_LINE, NEARLY_THE_SAME):
        while neighbourhood.is_crowded:
            length = ink.lengths.sum()
            pairs = _close_pairs(ink, neighbourhood.pairs_with_leaders(), slack)
            thinned, _ = _look_once(ink, pairs, slack, closeness)
            if not thinned.lengths.sum() < WORTH_THINNING_AGAIN * length:
                break
            ink = thinned
            neighbourhood = Neighbourhood(ink.start, ink.end, slack)
    return ink, _close_pairs(ink, neighbourhood.pairs(), slack)


def _look_once(ink: Ink, pairs: Pairs, slack: float, closeness: Closeness) -> _Look:
    edge_lengths = np.maximum(np.abs(ink.end - ink.start), SHORTEST_EDGE)
    travelled = np.append(0, np.cumsum(edge_lengths))  # To the start of each edge, and to the end of the last.
    cover = _cover(ink, pairs, travelled, slack, closeness.reach * slack)
    hoped, cover = _runs_worth_dropping(ink, cover, travelled, closeness.shortest_run)
    if not len(hoped.low):
        return _Look(ink, worth_another=False)

    # Only ink that certainly stays may stand in for other ink.
    cover = cover.only(~_overlaps(cover.by, hoped, travelled))
    dropped, cover = _runs_worth_dropping(ink, cover, travelled, closeness.shortest_run)
    slack_left = ink.slack.copy()
    np.minimum.at(slack_left, cover.by, slack - cover.apart)
    kept = _without(replace(ink, slack=slack_left), dropped, travelled)
    return _Look(kept, worth_another=hoped.length - dropped.length > closeness.shortest_run)


def _close_pairs(ink: Ink, candidates: Iterable[Pairs], slack: float) -> Pairs:
    """Each pair of edges, once, of which the later may enter the widest box round the earlier."""
    chord = ink.end - ink.start
    length = np.abs(chord)
    turn_to_x_axis = arcs.unit(chord).conjugate()
    overhang = OVERHANG * slack
    batches = []
    for earlier, later in candidates:
        # The next edge of a stroke repeats nothing, unless it doubles back.
        consecutive = (later == earlier + 1) & ~ink.first[later]
        carries_on = consecutive & (arcs.dot(chord[earlier], chord[later]) >= 0)
        earlier = earlier[~carries_on]
        later = later[~carries_on]
        # The later edge, in a frame where the earlier one runs from the origin along the x axis.
        start = (ink.start[later] - ink.start[earlier]) * turn_to_x_axis[earlier]
        end = (ink.end[later] - ink.start[earlier]) * turn_to_x_axis[earlier]
        close = np.minimum(start.imag, end.imag) < slack
        close &= np.maximum(start.imag, end.imag) > -slack
        close &= np.maximum(start.real, end.real) > -overhang
        close &= np.minimum(start.real, end.real) < length[earlier] + overhang
        batches.append(earlier[close] * len(ink) + later[close])
    pair_numbers = np.sort(np.concatenate(batches))
    return Pairs(*np.divmod(pair_numbers[changes(pair_numbers)], len(ink)))


def _within(at_start: Floats, at_end: Floats, least: float, most: Floats | float) -> _Intervals:
    """The fractions of each edge between which a quantity that changes evenly along it is within bounds."""
    change = at_end - at_start
    change = np.where(np.abs(change) < LEAST_CHANGE, LEAST_CHANGE, change)
    at_least = (least - at_start) / change
    at_most = (most - at_start) / change
    return _Intervals(np.minimum(at_least, at_most), np.maximum(at_least, at_most))


def _cover(ink: Ink, pairs: Pairs, travelled: Floats, slack: float, reach: float) -> _Cover:
    """The stretches of later edges that lie in the boxes of earlier ones, in the order in which they begin."""
    earlier, later = pairs
    chord = ink.end[earlier] - ink.start[earlier]
    length = np.abs(chord)
    # The later edge, in a frame where the earlier one runs from the origin along the x axis.
    turn_to_x_axis = arcs.unit(chord).conjugate()
    start = (ink.start[later] - ink.start[earlier]) * turn_to_x_axis
    end = (ink.end[later] - ink.start[earlier]) * turn_to_x_axis

    lengthwise = _within(start.real, end.real, -OVERHANG * slack, length + OVERHANG * slack)
    crosswise = _within(start.imag, end.imag, -reach, reach)
    enters = np.clip(np.maximum(lengthwise.low, crosswise.low), 0, 1)
    leaves = np.clip(np.minimum(lengthwise.high, crosswise.high), 0, 1)

    # A straight stretch is farthest from the earlier chord at one of its ends.
    origin = np.zeros_like(start)
    far_end = length.astype(complex)
    apart = np.maximum(
        arcs.distance_to_line(start + (end - start) * enters, origin, far_end),
        arcs.distance_to_line(start + (end - start) * leaves, origin, far_end),
    )
    apart += _sag(ink, earlier) + _sag(ink, later)
    apart += slack - ink.slack[later]  # The later edge lies off the drawing by the slack that it has spent.

    later_length = travelled[later + 1] - travelled[later]
    cover = _Cover(
        by=earlier,
        low=travelled[later] + enters * later_length,
        high=travelled[later] + leaves * later_length,
        apart=apart,
    )
    cover = cover.only((leaves > enters) & (apart < MOST_SPENT * slack))
    return cover.only(np.argsort(cover.low, kind="stable"))


def _sag(ink: Ink, edges: Indices) -> Floats:
    return arcs.sag(ink.start[edges], ink.end[edges], ink.bulge[edges])


def _runs_worth_dropping(ink: Ink, cover: _Cover, travelled: Floats, shortest_run: float) -> tuple[_Intervals, _Cover]:
    """The runs to leave out, and the part of the cover that stands in for them."""
    if not len(cover.by):
        return _Intervals(cover.low, cover.high), cover
    stroke_low = travelled[ink.heads]
    stroke_length = travelled[ink.tails + 1] - stroke_low
    stroke = np.searchsorted(stroke_low, cover.low, side="right") - 1

    # A stretch opens a run if it is on another stroke, or begins beyond the reach of all those before it.
    reached = np.maximum.accumulate(cover.high)
    after_gap = np.append(True, cover.low[1:] > reached[:-1] + SAME_PLACE)
    opens_run = changes(stroke) | after_gap
    closes_run = np.roll(opens_run, -1)
    low = cover.low[opens_run]
    high = reached[closes_run]

    whole_stroke = high - low > stroke_length[stroke[opens_run]] - SAME_LENGTH
    dropped = (high - low >= shortest_run) | whole_stroke
    run_of_stretch = np.cumsum(opens_run) - 1
    return _Intervals(low[dropped], high[dropped]), cover.only(dropped[run_of_stretch])


def _overlaps(edges: Indices, runs: _Intervals, travelled: Floats) -> Mask:
    """Whether any part of each edge lies in one of the runs."""
    edge_low = travelled[edges] + SAME_PLACE
    edge_high = travelled[edges + 1] - SAME_PLACE
    next_run = np.minimum(np.searchsorted(runs.high, edge_low), len(runs.high) - 1)
    return (runs.low[next_run] < edge_high) & (runs.high[next_run] > edge_low)


def _without(ink: Ink, runs: _Intervals, travelled: Floats) -> Ink:
    """The ink with these runs cut out."""
    vertices = np.arange(len(travelled))
    cuts = np.interp(np.column_stack([runs.low, runs.high]).ravel(), travelled, vertices)
    # A cut that is all but on a vertex goes onto it, so that the strokes there still meet.
    nearest_vertex = np.round(cuts)
    off_vertex = np.abs(np.interp(cuts, vertices, travelled) - travelled[nearest_vertex.astype(int)])
    cuts = np.maximum.accumulate(np.where(off_vertex < ON_VERTEX, nearest_vertex, cuts))
    pieces, positions = ink.split(cuts)
    # Cuts open and close runs in turn, so a piece is outside every run if it has an even number of cuts behind it.
    cuts_behind = np.searchsorted(cuts, positions, side="right")
    return pieces.where(cuts_behind % 2 == 0)
