"""Turns the outlines of all shapes into paths at once. Lengths are in mm, and y still runs down.

An arc that is circular on the page stays an arc. Any other curve is divided into equal steps of its parameter. A chord
over the step h leaves the curve by at most h²/8 times its greatest second derivative, which gives the number of steps
beforehand (Wang's formula). So a drawing with too many is refused before any is made.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import chain
from typing import NamedTuple

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Counts, Floats, Indices, Mask, Points, changes, spread
from plateplot.geometry.paths import Paths
from plateplot.geometry.sampling import FINE
from plateplot.inputs.svg.document import Element
from plateplot.inputs.svg.shapes import Shape
from plateplot.inputs.svg.source import Unplottable
from plateplot.inputs.svg.transforms import Rectangle

MOST_CHORDS = 10_000_000
FARTHEST_BEFORE_CLIPPING_MM = 1e12
"""A shape may reach far, if it is clipped to the page. Beyond this a float no longer holds a micrometre."""
ROUND_ENOUGH_MM = FINE / 10
"""An arc is circular if its distance from its centre varies by less."""
WIDEST_SWEEP = 1.01 * np.pi / 2
NO_LENGTH = 1e-9
"""What rounding leaves of an edge that closes a path which has come back to its start."""


class TooFar(Exception):
    def __init__(self, element: Element) -> None:
        self.element = element


@dataclass(frozen=True, eq=False)
class Lines(Paths):
    shape: Indices
    """The number of each edge's shape. They never descend."""

    @classmethod
    def of(cls, paths: Paths, shape: Indices) -> "Lines":
        return cls(paths.start, paths.end, paths.bulge, paths.first, shape)

    @classmethod
    def empty(cls) -> "Lines":
        return cls.of(Paths.empty(), np.zeros(0, int))

    @classmethod
    def merged(cls, many: Sequence["Lines"]) -> "Lines":
        """All together, in the order of their shapes."""
        lines = cls.joined(many)
        if any(lines is each for each in many):
            return lines
        order = np.argsort(lines.shape, kind="stable")
        return lines.take(order, lines.first[order])

    @property
    def shapes(self) -> Indices:
        """The numbers of those that have edges."""
        return self.shape[changes(self.shape)]

    def of_shapes(self, wanted: Mask) -> "Lines":
        """`wanted` has an element for each shape."""
        return self if wanted.all() else self.where(wanted[self.shape])

    def offsets(self, shape_count: int) -> Indices:
        """The index of each shape's first edge, and last the number of edges."""
        return np.searchsorted(self.shape, np.arange(shape_count + 1))

    def between(self, low: int, high: int) -> "Lines":
        """The edges from one offset to another."""
        return self.take(np.arange(low, high), self.first[low:high])

    def boxes(self, shape_count: int) -> Floats:
        """A row for each shape, of its least x and y and its greatest. They are NaN for one with no edges."""
        points, edge = self.extremes()
        boxes = np.full((4, shape_count), np.nan)
        for box, keep, values in zip(boxes, (np.fmin, np.fmin, np.fmax, np.fmax), (points.real, points.imag) * 2):
            keep.at(box, self.shape[edge], values)
        return boxes.T

    def all_closed(self) -> "Lines":
        """With a straight edge from the end of each open path to its start, as a fill has it."""
        gaps = self.start[self.heads] != self.end[self.tails]
        tails = self.tails[gaps]
        return Lines(
            start=np.insert(self.start, tails + 1, self.end[tails]),
            end=np.insert(self.end, tails + 1, self.start[self.heads[gaps]]),
            bulge=np.insert(self.bulge, tails + 1, 0),
            first=np.insert(self.first, tails + 1, False),
            shape=np.insert(self.shape, tails + 1, self.shape[tails]),
        )


class Maps(NamedTuple):
    """The transforms of many shapes, with the terms of `Affine`."""

    turn: Points
    reflection: Points
    shift: Points

    @classmethod
    def of(cls, shapes: Sequence[Shape], scale: float) -> "Maps":
        transforms = [shape.transform for shape in shapes]
        return cls(
            scale * np.array([each.turn for each in transforms], complex),
            scale * np.array([each.reflection for each in transforms], complex),
            scale * np.array([each.shift for each in transforms], complex),
        )

    def of_steps(self, steps: Points, shape: Indices) -> Points:
        return self.turn[shape] * steps + self.reflection[shape] * steps.conjugate()


class _Curves(NamedTuple):
    """As `Curve`, for many on the page."""

    edge: Indices
    chord: Points
    u: Points
    v: Points
    sweep: Floats

    def are_circular(self) -> Mask:
        radius = np.abs(self.u)
        out_of_round = np.abs(radius - np.abs(self.v)) + np.abs(arcs.dot(arcs.unit(self.u), self.v))
        return (self.sweep > 0) & (out_of_round < ROUND_ENOUGH_MM)

    def steps_needed(self) -> Floats:
        _, chord, u, v, sweep = self
        of_cubic = 6 * np.maximum(np.abs(v - 2 * u), np.abs(chord - 2 * v + u))
        of_arc = sweep**2 * np.hypot(np.abs(u), np.abs(v))
        steps = np.sqrt(np.where(sweep > 0, of_arc, of_cubic) / (8 * FINE))
        origin = np.zeros_like(chord)
        off_the_chord = np.maximum(arcs.distance_to_line(u, origin, chord), arcs.distance_to_line(v, origin, chord))
        steps[(sweep == 0) & (off_the_chord < FINE)] = 1
        return np.maximum(np.ceil(np.where(self.are_circular(), sweep / WIDEST_SWEEP, steps)), 1)

    def from_start(self, curve: Indices, t: Floats) -> Points:
        """The point at a fraction of each named curve's parameter."""
        u = self.u[curve]
        v = self.v[curve]
        points = 3 * t * (1 - t) * ((1 - t) * u + t * v) + t**3 * self.chord[curve]
        on_arc = np.flatnonzero(self.sweep[curve])
        angle = t[on_arc] * self.sweep[curve[on_arc]]
        points[on_arc] = v[on_arc] * np.sin(angle) - 2 * u[on_arc] * np.sin(angle / 2) ** 2
        return points


def _require_finite(values: Points, shape: Indices, shapes: Sequence[Shape]) -> None:
    too_far = np.flatnonzero(~(np.abs(values) < FARTHEST_BEFORE_CLIPPING_MM))
    if len(too_far):
        raise TooFar(shapes[shape[too_far[0]]].element)


def _counts(lists: Sequence[Sequence[object]]) -> Counts:
    return np.fromiter(map(len, lists), int, len(lists))


def _straight_and_curved(shapes: Sequence[Shape], scale: float) -> tuple[Lines, _Curves]:
    """Every edge as its chord, and what makes some of them curves."""
    coordinates, starts, _, curves = zip(*(shape.outline for shape in shapes))
    maps = Maps.of(shapes, scale)
    vertex_counts = _counts(coordinates) // 2
    first_vertex = np.cumsum(vertex_counts) - vertex_counts
    shape = np.repeat(np.arange(len(shapes)), vertex_counts)
    points = np.fromiter(chain.from_iterable(coordinates), float, 2 * len(shape)).view(complex)
    points = maps.of_steps(points, shape) + maps.shift[shape]
    _require_finite(points, shape, shapes)

    opens = np.zeros(len(points), bool)
    opens[np.fromiter(chain.from_iterable(starts), int) + np.repeat(first_vertex, _counts(starts))] = True
    ends = np.flatnonzero(~opens)
    chords = Lines(points[ends - 1], points[ends], np.zeros(len(ends)), opens[ends - 1], shape[ends])

    owner = np.repeat(np.arange(len(shapes)), _counts(curves))
    end, u, v, sweep = np.fromiter(chain.from_iterable(chain.from_iterable(curves)), complex).reshape(-1, 4).T
    edge = np.searchsorted(ends, end.real.astype(int) + first_vertex[owner])
    u = maps.of_steps(u, owner)
    v = maps.of_steps(v, owner)
    _require_finite(np.abs(u) + np.abs(v) + 1j * sweep, owner, shapes)
    return chords, _Curves(edge, chords.end[edge] - chords.start[edge], u, v, sweep.real)


def _with_curves(chords: Lines, curves: _Curves) -> Lines:
    needed = curves.steps_needed()
    if needed.sum() > MOST_CHORDS:
        raise Unplottable(f"its curves need more than {MOST_CHORDS:,} chords: split it, or give a smaller --width")
    steps = needed.astype(int)
    counts = np.ones(len(chords), int)
    counts[curves.edge] = steps
    edge, place = spread(counts)
    lines = chords.take(edge, chords.first[edge] & (place == 0))

    curve, step = spread(steps)
    index = (np.cumsum(counts) - counts)[curves.edge][curve] + step
    lines.start[index] += curves.from_start(curve, step / steps[curve])
    inner = index[step > 0]
    lines.end[inner - 1] = lines.start[inner]
    bulge = np.tan(curves.sweep / steps / 4) * np.sign(arcs.cross(curves.u, curves.v))
    lines.bulge[index] = np.where(curves.are_circular(), bulge, 0)[curve]
    return lines


def _without_empty_edges(lines: Lines) -> Lines:
    """A path that has no others keeps one, as a dot."""
    has_length = np.abs(lines.end - lines.start) > NO_LENGTH
    if has_length.all():
        return lines
    owner = lines.owner
    is_dot = np.bincount(owner, has_length)[owner] == 0
    kept = has_length | (is_dot & lines.first)
    path = owner[kept]
    rest = lines.take(kept, changes(path))
    end = np.where(rest.last, lines.end[lines.tails][path], rest.end)
    start = np.where(rest.first, lines.start[lines.heads][path], np.roll(end, 1))
    return replace(rest, start=start, end=end, bulge=np.where(is_dot[kept], 0, rest.bulge))


def traced(shapes: Sequence[Shape], scale: float) -> Lines:
    """`scale` is the size of the page's pixel."""
    if not shapes:
        return Lines.empty()
    lines, curves = _straight_and_curved(shapes, scale)
    if len(curves.edge):
        lines = _with_curves(lines, curves)
    return _without_empty_edges(lines)


def box_of(shapes: Sequence[Shape]) -> Rectangle:
    """In the units that their transforms lead to."""
    lines = traced(shapes, 1)
    if not len(lines):
        return Rectangle(0, 0)
    box = lines.bounds()
    return Rectangle(complex(box.left, box.bottom), complex(box.width, box.height))
