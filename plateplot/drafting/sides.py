"""Which coordinate each part of a frame measures, and where that takes round values. Lengths are in mm.

A rectangle has the eastward coordinate above and below, and the northward one at its sides. Any other frame is divided
by the same idea: each part measures the coordinate that changes faster along it. Ticks and numbers both stand where
that coordinate passes a multiple of their step, so they cannot disagree.
"""

from collections.abc import Callable
from typing import Literal, NamedTuple

import numpy as np

from plateplot.drafting.frames import Course, Frame, OutlineFrame, RectangularFrame
from plateplot.geometry.arrays import Floats, Mask, Points
from plateplot.sphere.chart import Chart
from plateplot.sphere.graticule import poles_drawn_as_lines
from plateplot.sphere.vectors import NORTH, latitude_longitude, wrapped

Family = Literal["meridians", "parallels"]
"""The lines that run northward, and those that run eastward. A survey's grid has both too."""

INSIDE_AN_EDGE = 0.003
"""Where the world ends at the limit, the place is read so far within it."""
LEAST_COSINE = 0.02
"""A pole that is drawn as a line still has longitudes along it."""
ON_A_POLE = 88
"""An equal-area map crushes the last degrees into its edge, so the latitudes that are read there are noise."""
SHORTEST_SIDE = 0.02
"""As a share of the limit. A shorter part goes with the one before it."""
CLEARLY_THE_OTHER = 2.5
"""A rectangle's side measures the other coordinate if that changes so many times as much along it."""
AT_THE_END = 0.02
"""A multiple that lies so little beyond a side's end counts as on it."""
CROWDED_QUANTILE = 0.9
"""A side's scale is taken where it is smaller than on this share of its length."""


class Marks(NamedTuple):
    values: Floats
    feet: Points
    """On the limit, about the frame's centre."""
    outward: Points

    def where(self, kept: Mask) -> "Marks":
        return Marks(self.values[kept], self.feet[kept], self.outward[kept])


class Side(NamedTuple):
    """A part of the limit, with the value of one coordinate at each of its points."""

    family: Family
    course: Course
    values: Floats
    """Without the leap at 180°, and not a number where the frame runs beyond the world."""

    @property
    def mm_per_unit(self) -> float:
        """Where it is nearly the least; 0 if the coordinate does not change along the side."""
        rates = np.abs(np.diff(self.values)) / np.abs(np.diff(self.course.points))
        rates = rates[np.isfinite(rates)]
        rate = float(np.quantile(rates, CROWDED_QUANTILE)) if len(rates) else 0.0
        return 1 / rate if rate else 0.0

    def marks(self, step: float) -> Marks:
        """Where the coordinate is a multiple of the step, in order. Between samples it is taken to change evenly."""
        points, outward = self.course
        before = self.values[:-1]
        change = np.diff(self.values)
        slack = np.abs(change) * np.minimum(AT_THE_END / np.abs(np.diff(points)), 1)
        lowest = np.ceil((before + np.minimum(change, 0) - slack) / step)
        highest = np.floor((before + np.maximum(change, 0) + slack) / step)
        stretch = np.flatnonzero((lowest == highest) & (change != 0))
        values = step * lowest[stretch]
        fraction = np.clip((values - before[stretch]) / change[stretch], 0, 1)
        feet = points[stretch] + fraction * np.diff(points)[stretch]
        # A multiple near a sample is found in the stretches on both sides of it.
        is_new = np.abs(np.diff(feet, prepend=np.inf)) > 2 * AT_THE_END
        return Marks(values, feet, outward[stretch]).where(is_new)


class _Reading(NamedTuple):
    """Both coordinates along a course."""

    eastward: Floats
    northward: Floats
    ground_per_eastward: Floats | float
    ground_per_northward: Floats | float = 1.0
    """How much ground a unit of each spans, in proportion."""

    def changes(self) -> tuple[Floats, Floats]:
        """The ground that each covers, up to each point from the one before."""
        east = np.abs(np.diff(self.eastward, prepend=self.eastward[0])) * self.ground_per_eastward
        north = np.abs(np.diff(self.northward, prepend=self.northward[0])) * self.ground_per_northward
        return np.nan_to_num(east), np.nan_to_num(north)

    def of(self, family: Family) -> Floats:
        return self.eastward if family == "meridians" else self.northward


def is_whole_outline(chart: Chart, frame: Frame) -> bool:
    """Whether the frame is the edge of the world."""
    return isinstance(frame, OutlineFrame) and chart.window is None


def graticule_sides(chart: Chart, frame: Frame) -> list[Side]:
    """In degrees of longitude and latitude."""
    poles = poles_drawn_as_lines(chart) if is_whole_outline(chart, frame) else []

    def read(course: Course) -> _Reading:
        latitude, longitude = _degrees_along(course, chart, frame)
        cosine = np.maximum(np.cos(np.radians(latitude)), LEAST_COSINE)
        is_on_a_pole = (np.abs(latitude) > ON_A_POLE) & np.isin(90 * np.sign(latitude), poles)
        return _Reading(_unwrapped(longitude), latitude, cosine, np.where(is_on_a_pole, 0.0, 1.0))

    is_polar = bool(chart.shows(np.array([NORTH, -NORTH])).any())
    return _sides(frame, read, bias=1 if is_polar else CLEARLY_THE_OTHER)


def survey_sides(to_grid: Callable[[Points], Points], frame: Frame) -> list[Side]:
    """In eastings and northings, which `to_grid` gives for points about the frame's centre."""

    def read(course: Course) -> _Reading:
        on_grid = to_grid(course.points)
        return _Reading(on_grid.real, on_grid.imag, 1.0)

    return _sides(frame, read, bias=1)


def _degrees_along(course: Course, chart: Chart, frame: Frame) -> tuple[Floats, Floats]:
    if frame.is_round and chart.window is None:
        return latitude_longitude(chart.unproject(course.points))
    points = course.points - INSIDE_AN_EDGE * course.outward
    return latitude_longitude(np.where(chart.is_within_edge(points)[:, None], chart.unproject(points), np.nan))


def _unwrapped(longitudes: Floats) -> Floats:
    known = np.isfinite(longitudes)
    unwrapped = longitudes.copy()
    unwrapped[known] = np.unwrap(wrapped(longitudes[known]), period=360)
    return unwrapped


def _sides(frame: Frame, read: Callable[[Course], _Reading], bias: float) -> list[Side]:
    """A rectangle's side keeps its usual coordinate unless the other changes `bias` times as much along it."""
    sides = []
    for course in frame.courses():
        if isinstance(frame, RectangularFrame):
            sides.append(_side_of_rectangle(course, read(course), bias))
        else:
            sides += _sectors(course, read)
    return [side for side in sides if side.mm_per_unit]


def _side_of_rectangle(course: Course, reading: _Reading, bias: float) -> Side:
    east, north = map(np.sum, reading.changes())
    is_level = course.outward[0].imag != 0
    measures_east = east * bias >= north if is_level else east > north * bias
    family: Family = "meridians" if measures_east else "parallels"
    return Side(family, course, reading.of(family))


def _sectors(course: Course, read: Callable[[Course], _Reading]) -> list[Side]:
    """The parts of a closed course in which one coordinate changes faster than the other."""
    east, north = read(course).changes()
    measures_east = _without_short_runs((east > north)[1:])
    begins = np.flatnonzero(measures_east != np.roll(measures_east, 1))
    count = len(measures_east)
    if not len(begins):
        begins = np.array([0])
    sides = []
    for begin, finish in zip(begins, np.append(begins[1:], begins[0] + count)):
        numbers = np.arange(begin, finish + 1) % count
        sector = Course(course.points[numbers], course.outward[numbers])
        family: Family = "meridians" if measures_east[begin] else "parallels"
        sides.append(Side(family, sector, read(sector).of(family)))
    return sides


def _without_short_runs(ring: Mask) -> Mask:
    """Each element as most of those round it are."""
    reach = round(SHORTEST_SIDE * len(ring))
    votes = np.convolve(np.pad(ring, reach, mode="wrap"), np.ones(2 * reach + 1), mode="valid")
    return votes > reach
