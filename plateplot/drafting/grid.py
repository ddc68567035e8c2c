"""A chart's graticule and its numbers. Angles are in degrees, and the proportions were chosen by eye."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.graduation import Division, graduated
from plateplot.drafting.rim_numbers import number_in_frame
from plateplot.drafting.sides import Family, Marks, Side, graticule_sides, is_whole_outline
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.steps import is_multiple
from plateplot.lettering import notation
from plateplot.lettering.text import Label, Text
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.graticule import ROUND_STEPS, Graticule, graticule
from plateplot.sphere.vectors import about_pole, latitude_longitude, vector, wrapped

Spelling = Callable[[float], str]


class Notation(NamedTuple):
    """How a latitude or a longitude is written, and which steps are round in it."""

    spelt: Spelling
    steps: Sequence[float] = ROUND_STEPS


Notations = dict[Family, Notation]

MINUTE = 1 / 60
HOUR_STEPS = [minutes / notation.MINUTES_OF_TIME_PER_DEGREE for minutes in (1 / 60, 1 / 6, 0.5, 1, 2, 5, 10, 20, 60)]
ON_THE_EARTH: Notations = {"parallels": Notation(notation.latitude), "meridians": Notation(notation.longitude)}
IN_THE_SKY: Notations = {"parallels": Notation(notation.declination), "meridians": Notation(notation.hours, HOUR_STEPS)}

# The lines.
MERIDIAN_GAP_IN_MM = 0.8
MERIDIAN_GAP_IN_LINES = 3
"""Meridians keep both of these between them."""
RUNNING_TOGETHER = 1.5
"""In line widths. Lines that lie closer are worth a warning."""
ONWARD_IN_DEGREES = 0.1
ONWARD_IN_STEPS = 1e-3
"""Short ways along a parallel, over which its direction is taken."""
ACROSS_A_SEAM = 1e-8
NEAR_A_POLE = 89.99
"""Beyond this latitude, rounding may carry a place back across the seam."""
LEAST_LEAP = 1.0
"""In mm."""
OFF_THE_EQUATOR = 0.3
"""The share of a meridian's length at which it is tried for a seam."""

# The numbers.
NUMBERS_APART = 3.2
"""The least distance between numbered lines, in heights of the lettering."""
ROUND_VALUES = (10, 30, 90)
"""The more of these divide a line's value, the sooner its number is placed."""

SHARE_FOR_THE_RIM: dict[Family, float] = {"meridians": 0.6, "parallels": 0.7}
"""A family is numbered on the map too, unless this share of its lines ends in a part of the frame that measures it."""

# Numbers on the map.
INSIDE_THE_LIMIT = 0.3
"""In mm."""
INNER_HEIGHT = 0.85
BESIDE_THE_FRAME = 2
"""Both are in heights of the frame's lettering."""
INNER_PITCH = 1.35
"""The least distance between numbered meridians, in widths of a number."""
WIDE_LONGITUDES = (100, 300)
"""Added to the step, they give a longitude and a right ascension that are as wide as any."""
EQUATOR_WELL_INSIDE = 10
"""The numbers stand along the equator if it comes this many degrees inside the limit."""
HIGHEST_NUMBERED_PARALLEL = 70
"""Nearer to a pole the meridians are too close for numbers."""
STEPS_ALONG_A_LINE = (0, 0.5, -0.5, 1, -1, 2, -2)
"""A number moves so far along its line, rather than break a coast."""
OFF_THE_LINE_IN_LINES = 2.4
OFF_THE_LINE_IN_MM = 0.2
"""Both of these lie between a number and the parallel that it stands on."""


class _Crossing(NamedTuple):
    latitude: float
    longitude: float


def meridian_gap(line_width: float) -> float:
    """How close meridians may come as they near a pole, in mm."""
    return MERIDIAN_GAP_IN_MM + MERIDIAN_GAP_IN_LINES * line_width


def _eastward_at(chart: Chart, latitude: float, longitude: float, onward: float) -> tuple[complex, float] | None:
    """A place's point and the angle of its parallel there, taken over `onward` degrees; None if it does not show."""
    places = vector(latitude, longitude + np.array([0, onward]))
    if not chart.shows(places).all():
        return None
    point, further = chart.project(places)
    return point, math.degrees(np.angle(further - point))


def along_parallel(chart: Chart, text: Text, latitude: float, longitude: float) -> Iterator[Label]:
    """The label set into a parallel at a place, if the chart shows that place."""
    eastward = _eastward_at(chart, latitude, longitude, ONWARD_IN_DEGREES)
    if eastward is not None:
        point, angle = eastward
        yield text.upright_at(point, angle)


def _images(chart: Chart, circles: dict[float, Circle]) -> dict[float, Paths]:
    """The paths of those circles that show."""
    images = {value: chart.circles([circle]) for value, circle in circles.items()}
    return {value: paths for value, paths in images.items() if len(paths)}


def _beyond_a_seam(chart: Chart, meridian: Circle) -> Paths:
    """The second image of a meridian along which the map is cut open."""
    if not chart.projection.seam:
        return NOTHING
    latitude = meridian.begin + OFF_THE_EQUATOR * (meridian.finish - meridian.begin)
    place = meridian.points(np.asarray(latitude))
    for turn in (about_pole(-ACROSS_A_SEAM), about_pole(ACROSS_A_SEAM)):
        if abs(chart.project(turn @ place) - chart.project(place)) > LEAST_LEAP:
            off_the_poles = meridian.between(max(meridian.begin, -NEAR_A_POLE), min(meridian.finish, NEAR_A_POLE))
            return chart.circles([off_the_poles.rotated(turn)])
    return NOTHING


def graduated_in_degrees(chart: Chart, frame: Frame, step: float, notations: Notations = ON_THE_EARTH) -> Paths:
    """The frame, divided into parts of the graticule's step."""
    divisions = {family: Division(step, each.steps, MINUTE) for family, each in notations.items()}
    return graduated(frame, graticule_sides(chart, frame), divisions)


def _unspaced(spelt: Spelling) -> Spelling:
    return lambda value: spelt(value).replace(" ", "")


def _roundest_first(lines: dict[float, Paths], every: float) -> list[float]:
    """The values of the lines that are numbered, in order of priority."""

    def roundness(value: float) -> int:
        return len([step for step in (2 * every, *ROUND_VALUES) if is_multiple(value, step)])

    return sorted((value for value in lines if is_multiple(value, every)), key=roundness, reverse=True)


@dataclass(frozen=True)
class Grid:
    chart: Chart
    step: float
    lines: Graticule
    """The circles on the sphere."""
    parallels: dict[float, Paths]
    meridians: dict[float, Paths]
    """Both hold the lines that show, about the chart's centre, by their latitude or longitude."""

    @classmethod
    def on(cls, canvas: Canvas, chart: Chart, step: float, to_poles: bool = False) -> "Grid":
        """The grid for this canvas's pen, with a warning if its lines would run together."""
        width = canvas.sheet.line_width
        lines = graticule(chart, step, meridian_gap(width), to_poles=to_poles)
        apart = chart.central_scale * math.radians(step)
        if apart < RUNNING_TOGETHER * width:
            canvas.remarks.warn(
                f"lines {step:g}° apart lie {apart:.2f} mm from each other, and a line is {width:g} mm wide: "
                "they will run together"
            )
        meridians = _images(chart, lines.meridians)
        for longitude in meridians:
            meridians[longitude] += _beyond_a_seam(chart, lines.meridians[longitude])
        return cls(chart, step, lines, _images(chart, lines.parallels), meridians)

    def paths(self, every: float | None = None, but: float | None = None) -> Paths:
        """All the lines, or those at multiples of `every`, without those at multiples of `but`."""
        chosen = []
        for value, paths in (*self.parallels.items(), *self.meridians.items()):
            if every is not None and not is_multiple(value, every):
                continue
            if but is not None and is_multiple(value, but):
                continue
            chosen.append(paths)
        return Paths.joined(chosen)

    def numbered_step(self, text_height: float) -> float:
        """The least round multiple of the step at which numbers stand apart."""
        least = math.degrees(NUMBERS_APART * text_height / self.chart.central_scale)
        if self.step >= least:
            return self.step
        for step in ROUND_STEPS:
            if step >= least and is_multiple(step, self.step):
                return step
        return self.step * math.ceil(least / self.step)

    def number(
        self,
        canvas: Canvas,
        frame: Frame,
        notations: Notations = ON_THE_EARTH,
        on_rim: bool = True,
        rim_is_shared: bool = False,
        within: bool = True,
    ) -> None:
        """Numbers the lines. The frame is used only if `on_rim`; where it is shared, it may have no room for some.

        Unless `within`, a family that has any numbers in the frame has none on the map.
        """
        if not canvas.sheet.wants("labels"):
            return
        sides = graticule_sides(self.chart, frame) if on_rim else []
        every = self.numbered_step(frame.text_height)
        for family, lines in self._families().items():
            spelt = _unspaced(notations[family].spelt)
            first = self._first_numbered(family, every)
            ends = set()
            written = set()
            own_sides = [side for side in sides if side.family == family]
            for side in own_sides:
                marks = self._marks_to_number(side, frame, every)
                ends |= {spelt(float(wrapped(value))) for value in marks.values}
                written |= number_in_frame(canvas, frame, side, marks, every, first, spelt)
            if ends and not within:
                continue
            numbered = _roundest_first(lines, every)
            in_frame = [value for value in numbered if spelt(value) in ends]
            if len(in_frame) < SHARE_FOR_THE_RIM[family] * len(numbered):
                self._number_on_the_map(canvas, frame, family, numbered, spelt, written)
            elif rim_is_shared:
                crowded_out = [value for value in numbered if spelt(value) not in written]
                self._number_on_the_map(canvas, frame, family, crowded_out, spelt, written)

    @property
    def _central_meridian(self) -> float:
        _, longitude = latitude_longitude(self.chart.center)
        return float(longitude)

    def _first_numbered(self, family: Family, every: float) -> float:
        """The value that has its number whatever others are left out."""
        is_central = family == "meridians" and is_multiple(self._central_meridian, every)
        return self._central_meridian if is_central else 0.0

    def _marks_to_number(self, side: Side, frame: Frame, every: float) -> Marks:
        """A world's outline has its corners at the poles and the seam, and no number can stand round a corner."""
        marks = side.marks(every)
        if not is_whole_outline(self.chart, frame):
            return marks
        if side.family == "parallels":
            return marks.where(~np.isclose(np.abs(marks.values), 90))
        return marks.where(~np.isclose(np.abs(wrapped(marks.values - self._central_meridian)), 180))

    def _families(self) -> dict[Family, dict[float, Paths]]:
        return {"meridians": self.meridians, "parallels": self.parallels}

    def _number_on_the_map(
        self, canvas: Canvas, frame: Frame, family: Family, values: list[float], spelt: Spelling, in_frame: set[str]
    ) -> None:
        """Along one line across the family. A number that is in the frame is not repeated just beside it."""
        every = self.numbered_step(frame.text_height)
        height = canvas.sheet.height(INNER_HEIGHT * frame.text_height)
        inside = frame.region(-INSIDE_THE_LIMIT)
        well_inside = frame.region(-BESIDE_THE_FRAME * frame.text_height)
        step = self._inner_meridian_step(every, height, spelt) if family == "meridians" else every
        spared = canvas.spared_lines()
        for value in values:
            if is_multiple(value, step):
                near = self._on_the_map(Text(spelt(value), height), value, family, frame, may_slide=not spared.is_empty)
                choices = (label for label in near if not spared.intersects(label.region(canvas.least_clearance)))
                canvas.place("labels", choices, well_inside if spelt(value) in in_frame else inside, counted=False)

    def _middle(self) -> _Crossing:
        """The crossing of the graticule along whose two lines the numbers on the map stand."""
        latitude, longitude = map(float, latitude_longitude(self.chart.center))
        if abs(latitude) < self.chart.extent - EQUATOR_WELL_INSIDE:
            latitude = 0.0
        else:
            latitude = float(np.clip(latitude, -HIGHEST_NUMBERED_PARALLEL, HIGHEST_NUMBERED_PARALLEL))
        return _Crossing(round(latitude / self.step) * self.step, round(longitude / self.step) * self.step)

    def _inner_meridian_step(self, every: float, height: float, spelt: Spelling) -> float:
        """The least multiple of `every` at which the meridians' numbers fit side by side along the middle parallel."""
        apart = self.chart.central_scale * math.radians(every) * math.cos(math.radians(self._middle().latitude))
        widest = max(Text(spelt(value + every), height).width for value in WIDE_LONGITUDES)
        return every * math.ceil(widest * INNER_PITCH / apart)

    def _on_the_map(self, text: Text, value: float, family: Family, frame: Frame, may_slide: bool) -> Iterator[Label]:
        """The places for a line's number where it crosses the middle line, and then further along it."""
        middle = self._middle()
        for steps in STEPS_ALONG_A_LINE if may_slide else [0]:
            if family == "meridians":
                crossing = _Crossing(middle.latitude + steps * self.step, value)
            else:
                crossing = _Crossing(value, middle.longitude + steps * self.step)
            yield from self._at_crossing(text, crossing, frame)

    def _at_crossing(self, text: Text, crossing: _Crossing, frame: Frame) -> Iterator[Label]:
        """Above the parallel there, and then below."""
        if abs(crossing.latitude) > 90:
            return
        eastward = _eastward_at(self.chart, crossing.latitude, crossing.longitude, ONWARD_IN_STEPS * self.step)
        if eastward is None:
            return
        point, angle = eastward
        upright_angle = (angle + 90) % 180 - 90
        up = 1j * np.exp(1j * math.radians(upright_angle))
        distance = text.height / 2 + OFF_THE_LINE_IN_LINES * frame.line_width + OFF_THE_LINE_IN_MM
        for side in (1, -1):
            yield text.upright_at(frame.center + point + side * up * distance, angle)
