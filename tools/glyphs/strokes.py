"""Strokes as rows of points, in which form they can be stretched and slanted, and their way back to lines and arcs."""

import numpy as np
from fontTools.pens.basePen import BasePen

from plateplot.geometry.arrays import Points
from plateplot.geometry.fitting import simplified
from plateplot.geometry.paths import Paths, polyline
from plateplot.planner.ink import Ink
from plateplot.planner.joins import joined

Pair = tuple[float, float]

# How glyphs are tidied. The figures were chosen by eye.
SHORTEST_STROKE = 0.01
"""Shorter ones are the stubs that cap a stem in a CAD font."""
JOINING_SLACK = 0.01
JOINING_REACH = 0.006
FLATTENING_TOLERANCE = 0.0005
REFITTING_TOLERANCE = 0.005


class StrokePen(BasePen):
    """Collects contours, which in a single-line font are open however the file closes them."""

    def __init__(self, chords_per_curve: int, glyphs: object = None) -> None:
        super().__init__(glyphs)
        self.chords_per_curve = chords_per_curve
        self.strokes: list[list[complex]] = []

    def _moveTo(self, point: Pair) -> None:
        self.strokes.append([complex(*point)])

    def _lineTo(self, point: Pair) -> None:
        self.strokes[-1].append(complex(*point))

    def _qCurveToOne(self, control: Pair, end: Pair) -> None:
        """Adds a quadratic Bézier curve, as chords."""
        stroke = self.strokes[-1]
        start = stroke[-1]
        at = np.linspace(0, 1, self.chords_per_curve + 1)[1:]
        stroke.extend((1 - at) ** 2 * start + 2 * at * (1 - at) * complex(*control) + at**2 * complex(*end))

    def _curveToOne(self, first: Pair, second: Pair, end: Pair) -> None:
        """Adds a cubic Bézier curve, as chords."""
        stroke = self.strokes[-1]
        at = np.linspace(0, 1, self.chords_per_curve + 1)[1:]
        weights = np.column_stack([(1 - at) ** 3, 3 * at * (1 - at) ** 2, 3 * at**2 * (1 - at), at**3])
        stroke.extend(weights @ [stroke[-1], complex(*first), complex(*second), complex(*end)])


def tidied(strokes: list[Points], tolerance: float) -> Paths:
    """The strokes joined where they meet, and in as few lines and arcs as will do."""
    long_enough = [points for points in strokes if np.abs(np.diff(points)).sum() > SHORTEST_STROKE]
    paths = Paths.joined(polyline(points) for points in long_enough)
    if not len(paths):
        return paths
    ink = joined(Ink.of(paths, JOINING_SLACK), JOINING_SLACK, JOINING_REACH)
    return simplified(ink.where(ink.lengths > 0), tolerance)


def fitted(strokes: list[Points]) -> Paths:
    """The strokes as they are drawn, in as few lines and arcs as will do."""
    paths = Paths.joined(polyline(points) for points in strokes)
    if not len(paths):
        return paths
    ink = Ink.of(paths, REFITTING_TOLERANCE)
    return simplified(ink.where(ink.lengths > 0), REFITTING_TOLERANCE)


def points_of(paths: Paths) -> list[Points]:
    return [stroke.flattened(FLATTENING_TOLERANCE).vertices().points for stroke in paths.each()]


def slanted(paths: Paths, slant: float, pivot: float) -> Paths:
    """The paths leaning to the right. What lies at the height `pivot` stays in its place."""
    if not slant:
        return paths
    return fitted([points + slant * (points.imag - pivot) for points in points_of(paths)])
