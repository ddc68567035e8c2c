"""The marks from which compasses and a rule would draw a net: the points that `table` gives, three or more a curve.

A circle or ellipse whose centre lies on the plate gets a cross there, and rings where it passes nearest to the map's
centre and where it meets the limiting circle. Any other curve gets rings where it crosses the limiting circle and an
inner circle of its own. A short dotted arc of that circle runs through each ring, as compasses would strike it.
"""

import math
from dataclasses import dataclass, field

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.geometry.arrays import Points
from plateplot.geometry.fills import styled
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import as_lines, discs, outside
from plateplot.geometry.shapes import arc, circle, plus, polar, stamped
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.construction import Construction, Crossing
from plateplot.sphere.vectors import NORTH

# These figures were chosen by eye.
MARK_SIZE = 0.6
"""In mm, to which the line's width is added."""
CROSS_TO_RING = 1.5
"""A cross's arm is so many times the size of a mark, and a ring's radius as many times less."""
STRIKE = 5
"""In sizes of a mark: how far the arc through a ring runs to either side."""
LONGEST_STRIKE = 30
"""In degrees, to either side."""

NEARLY_WHOLE = 179
"""A curve only touches the limiting circle if more than this half angle of it lies inside. In degrees."""
ON_THE_LIMIT = 1e-6
"""In degrees or in mm."""
DECIMALS = 6
"""Of a mm. Points are rounded, so that curves that share one get one mark."""


@dataclass
class _Marks:
    """Points are in mm from the map's centre."""

    chart: Chart
    extent: float
    """Of the limiting circle, which in a rectangular frame is the largest that fits."""
    centers: list[complex] = field(default_factory=lambda: [0j])
    passed: list[complex] = field(default_factory=list)
    struck: list[complex] = field(default_factory=list)
    """Those of the passed points that are found on a circle about the map's centre."""

    def add(self, curve: Circle) -> None:
        construction = Construction.of(curve, self.chart)
        conic = construction.conic
        if construction.nearest > self.extent - ON_THE_LIMIT:
            self._add_in_a_corner(curve)
        elif conic.kind in ("circle", "ellipse") and self._is_on_plate(conic.center):
            self._add_about_its_center(construction)
        else:
            for crossing in construction.crossings(self.extent):
                self._add_crossing(construction, crossing)
            if conic.kind not in ("circle", "line"):
                # Two pairs of mirrored points do not fix any other conic.
                self._add_nearest_point(construction)

    def _is_on_plate(self, point: complex) -> bool:
        """The point is in sphere radii."""
        return abs(self.chart.sphere_radius * point) < self.chart.radius_at(self.extent) + ON_THE_LIMIT

    def _add_about_its_center(self, construction: Construction) -> None:
        conic = construction.conic
        size = self.chart.sphere_radius
        self.centers.append(size * conic.center)
        crossing = construction.crossing(self.extent)
        if crossing and construction.circle.half_angle_within(NORTH, self.extent) < NEARLY_WHOLE:
            self._add_crossing(construction, crossing)
            self._add_nearest_point(construction)
            return
        along, across = conic.semi_axes
        for to_an_end in (along, -along, 1j * across, -1j * across):
            self.passed.append(size * (conic.center + to_an_end * conic.axis))

    def _add_crossing(self, construction: Construction, crossing: Crossing) -> None:
        radius = self.chart.sphere_radius * crossing.circle_radius
        points = [polar(radius, 90 - bearing) for bearing in construction.bearings(crossing)]
        self.passed += points
        is_drawn_already = crossing.beta == self.extent and self.chart.window is None
        if not is_drawn_already:
            self.struck += points

    def _add_nearest_point(self, construction: Construction) -> None:
        self.passed.append(polar(self.chart.sphere_radius * construction.e, 90 - construction.direction))

    def _add_in_a_corner(self, curve: Circle) -> None:
        """Beyond the limiting circle the table ends, so each stretch of a curve is marked at its ends and middle."""
        stretches = self.chart.circles([curve])
        if self.chart.window is None or not len(stretches):
            return
        points = shapely.line_interpolate_point(as_lines(stretches)[:, None], [0, 0.5, 1], normalized=True)
        self.passed += [complex(point.x, point.y) for point in points.flat]


def draw_construction(canvas: Canvas, chart: Chart, frame: Frame, extent: float, curves: list[Circle]) -> None:
    """Marks the curves, and keeps the map's numbers off the marks. `extent` is that of the table, in degrees."""
    canvas.remarks.note("`table --reach 1` lists the points of the construction")
    marks = _Marks(chart, extent)
    for curve in curves:
        marks.add(curve)

    size = MARK_SIZE + frame.line_width
    ring_radius = size / CROSS_TO_RING
    cross = plus(CROSS_TO_RING * size).moved(times=polar(1, 45))
    passed = _distinct(marks.passed)
    strikes = Paths.joined(_strike(point, STRIKE * size) for point in _distinct(marks.struck))
    dots = styled(chart.windowed(strikes), "dotted", frame.line_width)
    dots = outside(dots, shapely.union_all(discs(passed, ring_radius + frame.line_width)), 0)
    ring = circle(ring_radius)
    is_inside = shapely.contains(frame.region(), discs(passed + frame.center, size))
    inner_marks = dots + stamped(cross, _distinct(marks.centers)) + stamped(ring, passed[is_inside])
    canvas.spare("construction")
    canvas.draw("construction", inner_marks.moved(frame.center), fine=True)
    # The frame's numbers cannot move aside, and must not break the rings next to them.
    canvas.draw("construction", stamped(ring, passed[~is_inside]).moved(frame.center), fine=True, breaks=False)


def _distinct(points: list[complex]) -> Points:
    return np.unique(np.round(np.array(points, complex), DECIMALS))


def _strike(point: complex, reach: float) -> Paths:
    """An arc about the map's centre, which runs so many mm to either side of the point."""
    angle = math.degrees(np.angle(point))
    half_sweep = min(math.degrees(reach / abs(point)), LONGEST_STRIKE)
    return arc(abs(point), angle - half_sweep, angle + half_sweep)
