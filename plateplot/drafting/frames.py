"""The shapes of the frames of maps and charts. Lengths are in mm, and the proportions were chosen by eye."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import ClassVar, NamedTuple

import numpy as np
import shapely

from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Points
from plateplot.geometry.box import Box
from plateplot.geometry.fitting import simplified
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, boundary, box_region, enclosed, round_region
from plateplot.geometry.sampling import FINE
from plateplot.geometry.shapes import circle, rectangle, toward
from plateplot.lettering.text import Label, Text, smallest_height

# The lettering grows more slowly than the frame: its height is inradius ** TEXT_GROWTH / TEXT_DIVISOR.
TEXT_GROWTH = 0.6
TEXT_DIVISOR = 7.4

# The band for labels is as wide as these three together.
LABEL_BAND_IN_HEIGHTS = 1.6
LABEL_BAND_IN_LINES = 3
LABEL_BAND_IN_MM = 0.4

SCALE_BAND_IN_HEIGHTS = 0.95

# The gap between the graduated band and the outer rule is the greater of these.
RULE_GAP_IN_HEIGHTS = 0.4
RULE_GAP_IN_LINES = 2.5

DOUBLING_IN_LINES = 0.8
"""The outer rule's two strokes overlap, so that one pen draws one heavy line."""
SPARE = 0.01
"""Left over when a frame is fitted to its room, so that rounding cannot push it out."""
FITTING_ROUNDS = 6
LEAST_HALF_HEIGHT = 1
"""Keeps the size positive while a frame is fitted to a room that is too small for it."""

STRETCHES_A_COURSE = 4000
"""It divides by four, so a round frame is sampled at the very top, where a hemisphere has its pole."""
LONGEST_MITRE = 1.5
"""In distances from the limit. A sharper corner of a rule is cut off."""
LEAST_CORNER = 4e-4
"""In half widths of an outline."""
QUARTER_CHORDS = 32
RULE_TOLERANCE = 0.01
"""Of the rules outside an outline, which stand for nothing on the map."""


class Course(NamedTuple):
    """Close points along the limit, anticlockwise about the frame's centre, and the way out of the map at each."""

    points: Points
    outward: Points


class Rules(NamedTuple):
    """How far outside the limit of the map each line of a frame runs."""

    limit: float
    scale_inside: float
    scale_outside: float
    heavy_inside: float
    heavy_outside: float


@dataclass(frozen=True)
class Frame:
    """A round frame. From the limit of the map outward: a band for labels, a graduated band, and a heavy rule."""

    half_width: float
    half_height: float
    """Both are measured to the limit of the map."""
    line_width: float
    center: complex = 0

    is_round: ClassVar[bool] = True

    @property
    def inradius(self) -> float:
        """From the centre to the nearest point of the limit."""
        return min(self.half_width, self.half_height)

    @property
    def text_height(self) -> float:
        return max(smallest_height(self.line_width), self.inradius**TEXT_GROWTH / TEXT_DIVISOR)

    @property
    def label_band(self) -> float:
        """The width of the band for labels."""
        return LABEL_BAND_IN_HEIGHTS * self.text_height + LABEL_BAND_IN_LINES * self.line_width + LABEL_BAND_IN_MM

    @property
    def scale_band(self) -> float:
        """The width of the graduated band."""
        return SCALE_BAND_IN_HEIGHTS * self.text_height

    @property
    def rules(self) -> Rules:
        scale_outside = self.label_band + self.scale_band
        gap = max(RULE_GAP_IN_HEIGHTS * self.text_height, RULE_GAP_IN_LINES * self.line_width)
        heavy_inside = scale_outside + gap
        heavy_outside = heavy_inside + DOUBLING_IN_LINES * self.line_width
        return Rules(0, self.label_band, scale_outside, heavy_inside, heavy_outside)

    @property
    def thickness(self) -> float:
        """From the limit of the map to the outermost line."""
        return self.rules.heavy_outside

    @property
    def outer(self) -> Box:
        """The box that holds the whole frame."""
        return Box.about(self.center, 2 * self.half_width, 2 * self.half_height).grown(self.thickness)

    def edge(self, beyond: float = 0.0) -> Paths:
        """The line that runs so far outside the limit."""
        return circle(self.half_height + beyond, self.center)

    def region(self, beyond: float = 0.0) -> Region:
        """What lies within `edge(beyond)`."""
        return round_region(self.half_height + beyond, self.center)

    def courses(self) -> list[Course]:
        """The whole limit: once round, or side by side."""
        outward = toward(np.linspace(0, 360, STRETCHES_A_COURSE + 1))
        return [Course(self.half_height * outward, outward)]

    def label(self, text: Text, point: complex) -> Label:
        """The text in the band for labels, beside a point of the limit that is given about the frame's centre."""
        return text.upright_around(self.half_height + self.label_band / 2, math.degrees(np.angle(point)), self.center)

    def rule_paths(self) -> Paths:
        return Paths.joined(self.edge(rule) for rule in self.rules)

    def sized(self, radius: float) -> "Frame":
        """A frame of this shape with that inradius."""
        scale = radius / self.inradius
        return replace(self, half_width=self.half_width * scale, half_height=self.half_height * scale)

    def filling(self, half_width: float, half_height: float) -> "Frame":
        """The largest frame of this shape whose outer edge keeps within these.

        The thickness depends on the size, but so weakly that it is enough to take it from the last guess a few times.
        """
        aspect = self.half_width / self.half_height
        frame = self
        for _ in range(FITTING_ROUNDS):
            by_height = half_height - (frame.outer.height / 2 - frame.half_height)
            by_width = (half_width - (frame.outer.width / 2 - frame.half_width)) / aspect
            fitting = max(min(by_height, by_width) - SPARE, LEAST_HALF_HEIGHT)
            frame = replace(self, half_width=fitting * aspect, half_height=fitting)
        return frame


class RectangularFrame(Frame):
    is_round = False

    def _box(self, beyond: float = 0.0) -> Box:
        return self.outer.grown(beyond - self.thickness)

    def edge(self, beyond: float = 0.0) -> Paths:
        return rectangle(self._box(beyond))

    def region(self, beyond: float = 0.0) -> Region:
        return box_region(self._box(beyond))

    def courses(self) -> list[Course]:
        """The bottom, the right side, the top and the left side."""
        corners = self._box().moved(-self.center).corners
        courses = []
        for start, end in zip(corners, np.roll(corners, -1)):
            points = np.linspace(start, end, STRETCHES_A_COURSE + 1)
            courses.append(Course(points, np.full(len(points), -1j * unit(end - start))))
        return courses

    def label(self, text: Text, point: complex) -> Label:
        """Level above and below the map. At the sides the letters' tops are outward."""
        if abs(point.imag) - self.half_height >= abs(point.real) - self.half_width:
            return text.at(self.center + point + 1j * math.copysign(self.label_band / 2, point.imag))
        middle = self.center + point + math.copysign(self.label_band / 2, point.real)
        return text.at(middle, -math.copysign(90, point.real))


@dataclass(frozen=True)
class OutlineFrame(Frame):
    """A frame that follows the map's own outline. Its half width and half height are those of the outline's box."""

    shape: Paths = field(kw_only=True)
    """The outline about the centre, for a half height of 1."""

    is_round = False

    @classmethod
    def about(cls, outline: Paths, line_width: float) -> "OutlineFrame":
        box = outline.bounds()
        return cls(box.width / 2, box.height / 2, line_width, shape=outline.moved(times=2 / box.height))

    @cached_property
    def _within_limit(self) -> Region:
        return enclosed(self.shape.moved(self.center, self.half_height))

    @cached_property
    def outer(self) -> Box:
        return Box(*self.region(self.thickness).bounds)

    def edge(self, beyond: float = 0.0) -> Paths:
        if beyond == 0:
            return self.shape.moved(self.center, self.half_height)
        return simplified(boundary(self.region(beyond)), RULE_TOLERANCE)

    def region(self, beyond: float = 0.0) -> Region:
        if beyond == 0:
            return self._within_limit
        rounded = self._within_limit.buffer(beyond, QUARTER_CHORDS)
        if beyond < 0:
            return rounded
        return rounded | self._with_true_corners.buffer(beyond, join_style="mitre", mitre_limit=LONGEST_MITRE)

    @cached_property
    def _with_true_corners(self) -> Region:
        """A formula's outline has steps too small to see, whose mitres would stand out from the rules."""
        return self._within_limit.simplify(LEAST_CORNER * self.half_width)

    def courses(self) -> list[Course]:
        courses = []
        for ring in boundary(shapely.orient_polygons(self.region().simplify(FINE))).each():
            fine = ring.divided(np.ceil(STRETCHES_A_COURSE * ring.lengths / ring.lengths.sum()).astype(int))
            outward = -1j * unit(fine.end - fine.start)
            courses.append(Course(np.append(fine.start, fine.start[0]) - self.center, np.append(outward, outward[0])))
        return courses

    def label(self, text: Text, point: complex) -> Label:
        """Along the middle of the band, and never upside down."""
        middle_line = self._middle_of_label_band
        on_plate = self.center + point
        along = middle_line.project(shapely.Point(on_plate.real, on_plate.imag))
        ends_and_middle = (along + text.width / 2 * np.array([-1, 0, 1])) % middle_line.length
        x, y = shapely.get_coordinates(shapely.line_interpolate_point(middle_line, ends_and_middle)).T
        start, middle, end = x + 1j * y
        return text.upright_at(middle, math.degrees(np.angle(end - start)))

    @cached_property
    def _middle_of_label_band(self) -> Region:
        return self.region(self.label_band / 2).boundary


def box_around(frames: list[Frame]) -> Box:
    """The box that holds a row or a column of frames."""
    return frames[0].outer | frames[-1].outer
