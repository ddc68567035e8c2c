"""Cuts dashed strokes into their dashes. A dash on an arc is an arc.

SVG measures dashes in a shape's own coordinates, so each edge's length is taken back through its transform. All paths
are then laid end to end, and each dash is a stretch of the distance along them.
"""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from typing import NamedTuple

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Indices, changes, ranges, spread
from plateplot.geometry.sampling import FINE
from plateplot.inputs.svg.lengths import number_of
from plateplot.inputs.svg.shapes import Shape
from plateplot.inputs.svg.source import Unplottable
from plateplot.inputs.svg.tracing import Lines, Maps

MOST_DASHES = 500_000
ROUNDING = 1e-9
"""As a share of a path's length."""


class _Dashes(NamedTuple):
    path: Indices
    low: Floats
    """From the start of the path."""
    high: Floats


def _pattern_of(shape: Shape) -> tuple[float, ...]:
    """Dashes and gaps by turns. There are none for a stroke that has no gaps."""
    if not shape.style.stroke_dasharray or not shape.look.stroke:
        return ()
    pattern = tuple(map(shape.measured, shape.style.stroke_dasharray))
    if len(pattern) % 2:
        pattern *= 2
    return pattern if any(pattern[1::2]) else ()


def _stated_length(shape: Shape) -> float:
    """Its `pathLength`, or 0."""
    with suppress(ValueError):
        return max(number_of(shape.element.get("pathLength", "0")), 0)
    return 0.0


def _maps_of_strokes(shapes: Sequence[Shape], scale: float) -> Maps:
    """From the units of each shape's dashes to mm."""
    maps = Maps.of(shapes, scale)
    in_pixels = np.array([shape.style.vector_effect == "non-scaling-stroke" for shape in shapes])
    return Maps(np.where(in_pixels, scale, maps.turn), np.where(in_pixels, 0, maps.reflection), maps.shift)


def _own_lengths(lines: Lines, maps: Maps) -> Floats:
    """An edge must be straight, unless its map stretches all directions alike."""
    area = np.abs(maps.turn) ** 2 - np.abs(maps.reflection) ** 2
    back = Maps(maps.turn.conjugate() / area, -maps.reflection / area, maps.shift)
    return np.nan_to_num(lines.lengths * np.abs(back.of_steps(arcs.unit(lines.end - lines.start), lines.shape)))


def _laid_out(pattern: tuple[float, ...], lengths: Floats, offsets: Floats, room: int) -> _Dashes:
    """The dashes of one pattern on paths of these lengths. One of no length is kept, as a dot."""
    marks = np.cumsum([0, *pattern])
    period = marks[-1]
    offsets = offsets % period
    periods = np.floor((lengths * (1 + ROUNDING) + offsets) / period) + 1
    if not periods.sum() * len(pattern) / 2 <= room:
        raise Unplottable(f"its strokes have more than {MOST_DASHES:,} dashes: make them longer, or solid")
    path, repeat = spread(periods.astype(int))
    start = (repeat * period - offsets[path])[:, None]
    low = (start + marks[:-1:2]).ravel()
    high = (start + marks[1::2]).ravel()
    path = np.repeat(path, len(pattern) // 2)
    length = lengths[path]
    hair = ROUNDING * length
    is_dot = (low == high) & (low >= -hair) & (low <= length + hair)
    kept = is_dot | ((high > hair) & (low <= length - hair))
    return _Dashes(path[kept], np.clip(low, 0, length)[kept], np.clip(high, 0, length)[kept])


def _cut_out(lines: Lines, lengths: Floats, dashes: _Dashes) -> Lines:
    travelled = np.append(0, np.cumsum(lengths))
    heads = lines.heads[dashes.path]
    tails = lines.tails[dashes.path]
    low = travelled[heads] + dashes.low
    high = travelled[heads] + dashes.high
    first_edge = np.clip(np.searchsorted(travelled, low, side="right") - 1, heads, tails)
    last_edge = np.clip(np.searchsorted(travelled, high) - 1, first_edge, tails)
    dash, edge = ranges(first_edge, last_edge + 1)
    length = np.maximum(lengths[edge], arcs.TINY)
    begins = np.clip((low[dash] - travelled[edge]) / length, 0, 1)
    ends = np.clip((high[dash] - travelled[edge]) / length, 0, 1)
    opens = changes(dash)
    pieces = lines.pieces(edge, np.where(opens, begins, 0), np.where(np.roll(opens, -1), ends, 1))
    return pieces.take(np.arange(len(pieces)), opens)


def dashed(lines: Lines, shapes: Sequence[Shape], scale: float) -> Lines:
    """The lines, with each dashed stroke as its dashes. `scale` is the size of the page's pixel."""
    patterns = [_pattern_of(shape) for shape in shapes]
    is_dashed = np.array([bool(pattern) for pattern in patterns], bool)
    broken = lines.of_shapes(is_dashed)
    if not len(broken):
        return lines
    maps = _maps_of_strokes(shapes, scale)
    is_stretched = np.abs(maps.turn * maps.reflection) > ROUNDING * np.abs(maps.turn + maps.reflection) ** 2
    broken = Lines.merged([broken.of_shapes(~is_stretched), broken.of_shapes(is_stretched).flattened(FINE)])
    lengths = _own_lengths(broken, maps)
    stated = np.array([_stated_length(shape) for shape in shapes])[broken.shape]
    whole = np.maximum(np.bincount(broken.shape, lengths)[broken.shape], arcs.TINY)
    lengths *= np.where(stated > 0, stated / whole, 1)

    path_lengths = np.bincount(broken.owner, lengths)
    path_shapes = broken.shape[broken.heads]
    offsets = np.array([shape.measured(shape.style.stroke_dashoffset) for shape in shapes])[path_shapes]
    has_caps = np.array([shape.style.stroke_linecap != "butt" for shape in shapes])[path_shapes]
    by_pattern = defaultdict(list)
    for path, shape in enumerate(path_shapes.tolist()):
        by_pattern[patterns[shape]].append(path)

    found = []
    room = MOST_DASHES
    for pattern, numbers in by_pattern.items():
        paths = np.array(numbers)
        place, low, high = _laid_out(pattern, path_lengths[paths], offsets[paths], room)
        room -= len(place)
        # Only its caps show a dash of no length.
        seen = (high > low) | has_caps[paths[place]]
        found.append((paths[place][seen], low[seen], high[seen]))
    dashes = _Dashes(*map(np.concatenate, zip(*found)))
    return Lines.merged([lines.of_shapes(~is_dashed), _cut_out(broken, lengths, dashes)])
