"""A frame whose ticks and numbers are bearings from the chart's centre. Lengths are in mm, and angles in degrees.

The frame's limit is sampled, and each sample is given the bearing of the place that it shows. Where that passes a
multiple of the step, a radial meets the limit. Its tick and number stand on the line in which the radial leaves the
map, so that a rule laid along it finds them. This holds for any projection and any shape of frame. The radials of an
azimuthal chart are straight, and so have their marks even where the world ends short of the frame.
"""

from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.radials import bearings_of, places_at
from plateplot.geometry.arcs import cross, unit
from plateplot.geometry.arrays import Floats, Mask, Points
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import covers, first_hits
from plateplot.geometry.steps import is_multiple
from plateplot.lettering.scales import finest_step, least_gap, ranked
from plateplot.lettering.text import Label, Text
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import latitude_longitude, separation, wrapped

COMPASS_POINTS = {0: "N", 90: "E", 180: "S", 270: "W"}
POLE = 90 - 1e-9
"""From a centre beyond this latitude every way is south, or north."""

STRETCHES = 8000
"""Of the limit. No stretch of the longest rectangle then spans the finest step."""
BACK_ALONG_THE_RADIAL = 1e-4
"""As a share of the distance from the centre: a short way, over which a radial's direction is taken."""
LEAST_SLOPE = 0.15
"""The sine of the least angle at which a radial may leave and have a mark. In the longest rectangle it is 0.196."""
JUST_BEYOND = 0.1

# These figures were chosen by eye.
TICK_STEPS = (0.5, 1, 2, 5, 10)
TICK_GAP = 1.5
"""In multiples of the least gap that the pen allows."""
CROWDED_QUANTILE = 0.1
"""The steps suit all but this share of the marks. There, those that come too close are left out."""
TICKS: dict[float, float] = {1: 0.42, 5: 0.7, 10: 1.0}
HALF_DEGREE_TICK = 0.25
"""Both are shares of the graduated band."""
NUMBER_STEPS = (5, 10, 30, 90)
NUMBER_PITCH = 5.0
FIVES_PITCH = 10.0
"""The least distance between numbers, and between numbers only five degrees apart, in heights of the lettering."""
NUMBER_CLEARANCE = 0.5
LETTER_HEIGHT = 1.25
"""Of the compass points. Both are in heights of the lettering."""


class _Marks(NamedTuple):
    """Where radials leave the map."""

    bearings: Floats
    feet: Points
    """On the limit, in their place on the plate."""
    headings: Points

    def where(self, kept: Mask) -> "_Marks":
        return _Marks(self.bearings[kept], self.feet[kept], self.headings[kept])

    def at(self, frame: Frame, beyond: float) -> Points:
        """Where each, carried straight on, is so far outside the limit."""
        reach = 2 * frame.thickness / LEAST_SLOPE
        return self.feet + self.headings * first_hits(self.feet, self.headings, reach, frame.region(beyond))


def draw_numbered_rim(canvas: Canvas, chart: Chart, frame: Frame) -> None:
    """Draws the whole frame: its rules and ticks on the layer `frame`, and its numbers on `labels`."""
    canvas.draw("frame", frame.rule_paths(), breaks=False)
    marks = _marks(chart, frame)
    if len(marks.bearings) < 2:
        return
    mm_per_degree = float(np.quantile(np.abs(np.diff(marks.feet)), CROWDED_QUANTILE)) / TICK_STEPS[0]
    canvas.draw("frame", _ticks(marks, frame, mm_per_degree), breaks=False)
    if canvas.sheet.wants("labels"):
        _number(canvas, marks, frame, mm_per_degree, lettered=not is_polar(chart))


def bearings_in_rim(chart: Chart, frame: Frame) -> Floats:
    """The bearings, at the finest step, whose radials reach the frame."""
    return _marks(chart, frame).bearings


def is_polar(chart: Chart) -> bool:
    latitude, _ = latitude_longitude(chart.center)
    return bool(abs(latitude) > POLE)


def _marks(chart: Chart, frame: Frame) -> _Marks:
    """One for every multiple of the finest step that leaves the map, in their order along the limit."""
    limit = frame.edge()
    limit = limit.divided(np.ceil(STRETCHES * limit.lengths / limit.lengths.sum()).astype(int))
    step = TICK_STEPS[0]
    at_start = _bearings_at(chart, limit.start - frame.center)
    at_end = np.roll(at_start, -1)
    steps_passed = wrapped(step * (np.floor(at_end / step) - np.floor(at_start / step))) / step
    edges = np.flatnonzero(np.abs(steps_passed) == 1)
    greater = np.where(steps_passed > 0, at_end, at_start)[edges]
    bearings = step * np.floor(greater / step) % 360
    feet = limit.point_at(edges, wrapped(bearings - at_start[edges]) / wrapped(at_end - at_start)[edges])

    headings = _headings_at(chart, feet - frame.center, bearings)
    slopes = np.abs(cross(unit(limit.end - limit.start)[edges], headings))
    leaves = ~covers(frame.region(), feet + JUST_BEYOND * headings)
    return _Marks(bearings, feet, headings).where(leaves & (slopes >= LEAST_SLOPE))


def _bearings_at(chart: Chart, points: Points) -> Floats:
    """Of points about the frame's centre. One that shows no place has none, unless the chart is azimuthal."""
    if chart.projection.has_round_edge:
        return (90 - np.degrees(np.angle(points))) % 360
    return bearings_of(chart, chart.unproject(points))


def _headings_at(chart: Chart, points: Points, bearings: Floats) -> Points:
    """The unit steps in which the radials run on through their points."""
    if chart.projection.has_round_edge:
        return unit(points)
    distances = separation(chart.unproject(points), chart.center)
    here = chart.project(places_at(chart, bearings, distances))
    before = chart.project(places_at(chart, bearings, distances * (1 - BACK_ALONG_THE_RADIAL)))
    with np.errstate(invalid="ignore"):  # A radial that ends on the edge of the world has none.
        return unit(here - before)


def _ticks(marks: _Marks, frame: Frame, mm_per_degree: float) -> Paths:
    gap = least_gap(frame.line_width)
    step = finest_step(TICK_STEPS, mm_per_degree, TICK_GAP * gap)
    marks = marks.where(is_multiple(marks.bearings, step))
    marks = marks.where(np.abs(np.diff(marks.feet, prepend=np.inf)) >= gap)
    inner = marks.at(frame, frame.label_band)
    outer = marks.at(frame, frame.label_band + frame.scale_band)
    return lines(inner, inner + (outer - inner) * ranked(marks.bearings, TICKS, HALF_DEGREE_TICK))


def _number(canvas: Canvas, marks: _Marks, frame: Frame, mm_per_degree: float, lettered: bool) -> None:
    """The roundest bearings go first. A number that would crowd another, or run out of its band, is left out."""
    height = frame.text_height
    has_fives = NUMBER_STEPS[0] * mm_per_degree >= FIVES_PITCH * height
    step = finest_step(NUMBER_STEPS if has_fives else NUMBER_STEPS[1:], mm_per_degree, NUMBER_PITCH * height)
    marks = marks.where(is_multiple(marks.bearings, step))
    roundness = ranked(marks.bearings, {each: each for each in NUMBER_STEPS}, 0)
    middles = marks.at(frame, frame.label_band / 2)
    band = frame.region(frame.label_band)
    taken = shapely.Polygon()
    for number in np.argsort(-roundness, kind="stable"):
        label = _label(frame, round(marks.bearings[number]), middles[number], lettered)
        if band.contains(label.region(0)) and not taken.intersects(label.region(NUMBER_CLEARANCE * height)):
            canvas.write("labels", label)
            taken = taken.union(label.region(0))


def _label(frame: Frame, bearing: int, middle: complex, lettered: bool) -> Label:
    """About a point in the middle of the band. Compass points stand upright, since W on its side reads as E."""
    if lettered and bearing in COMPASS_POINTS:
        return Text(COMPASS_POINTS[bearing], LETTER_HEIGHT * frame.text_height, face="roman").at(middle)
    on_the_limit, _ = shapely.shortest_line(frame.region(), shapely.Point(middle.real, middle.imag)).coords
    return frame.label(Text(f"{bearing}°", frame.text_height), complex(*on_the_limit) - frame.center)
