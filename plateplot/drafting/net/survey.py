"""A projection's own square grid, numbered as on a survey's sheets. The proportions were chosen by eye."""

import math
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.graduation import Division, graduated
from plateplot.drafting.rim_numbers import label_band, off_the_corners, write_in_band
from plateplot.drafting.scope.scope import Scope
from plateplot.drafting.sides import Side, survey_sides
from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.geometry.box import Box
from plateplot.geometry.fills import flanks
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import covers, enclosed, grown, inside
from plateplot.geometry.steps import is_multiple, multiples
from plateplot.lettering import notation
from plateplot.lettering.scales import least_gap
from plateplot.lettering.text import Label, Text
from plateplot.specs.earth import FOOT
from plateplot.sphere.chart import Chart
from plateplot.sphere.graticule import MOST_LINES

HEAVY_EVERY = 10
ON_THE_LIMIT = 1e-3
"""In mm. A line so near the limit is the sheet's own border."""

PRINCIPAL_DIGITS = 2
"""The large figures, from which a reference is read."""
SMALL_FIGURES = 0.68
"""In heights of the large ones, as is the next."""
BETWEEN_FIGURES = 0.22
ROOM_IN_FULL = 4.5
"""To either side of a line that has all its figures."""
STRIDES = (1, 2, 5, 10, 20, 50, 100)
NUMBER_PITCH = 4.2
"""The least distance between numbers, in heights of the lettering."""


class _Figures(NamedTuple):
    """Of one line, such as 4, 05 and 000m. The principal ones are set large."""

    leading: str
    principal: str
    trailing: str = ""


@dataclass(frozen=True)
class SurveyGrid:
    """Its figures are in metres, or in feet where the system is."""

    step: float
    symbol: str
    to_plate: Affine
    """From its figures to mm about the frame's centre."""

    @classmethod
    def of(cls, kilometres: float, scope: Scope, chart: Chart) -> Self:
        metres = 1000 * kilometres
        unit = scope.plane.grid_unit(metres)
        counting = scope.plane.counting
        east, north = scope.from_metres(unit * counting(np.array([1, 1j]))) - scope.from_metres.shift
        to_plate = Affine.with_axes(east, north).moved(scope.from_metres.shift).moved(times=chart.sphere_radius)
        if unit == 1:
            return cls(metres, "m", to_plate)
        return cls(round(metres / FOOT), "ft", to_plate)

    def draw(self, canvas: Canvas, chart: Chart, frame: Frame) -> None:
        """Draws the lines, of which every tenth is heavy."""
        box = Box.around(self.to_plate.inverse(np.array(Box(*frame.region(ON_THE_LIMIT).bounds).corners)))
        self._require_room(box, frame)
        world = frame.region(ON_THE_LIMIT)
        if chart.window is not None and not chart.fills_window:
            world &= grown(enclosed(chart.whole_edge()), ON_THE_LIMIT)
        every_line = inside(self._lines(box, self.step), world)
        if not len(every_line):
            raise InputError(f"no line of a grid of {self._spelt_step} crosses this plate: give a finer --grid")
        tenths = inside(self._lines(box, HEAVY_EVERY * self.step), world)
        off_the_border = tenths.where(covers(frame.region(-frame.line_width), tenths.midpoints()))
        canvas.draw("grid", every_line + flanks(off_the_border, frame.line_width), fine=True)

    def number(self, canvas: Canvas, frame: Frame) -> None:
        """Each line has its principal figures, and every tenth those before them. One on each side is in full."""
        if canvas.sheet.wants("labels"):
            for side in self._sides(frame):
                self._number_side(canvas, frame, side)

    def _number_side(self, canvas: Canvas, frame: Frame, side: Side) -> None:
        band = label_band(frame)

        def write(figures: _Figures, foot: complex) -> bool:
            return write_in_band(canvas, frame, band, _set(figures, canvas, frame, side, foot))

        apart = self.step * side.mm_per_unit
        stride = next((each for each in STRIDES if each * apart >= NUMBER_PITCH * frame.text_height), STRIDES[-1])
        marks = side.marks(stride * self.step)
        has_one_in_full = False
        for number in np.argsort(marks.values):
            value = marks.values[number]
            foot = marks.feet[number]
            figures = self._figures(value)
            if not has_one_in_full and _is_far_from_ends(foot, side, frame) and write(figures, foot):
                has_one_in_full = True
                continue
            has_leading = value < 0 or is_multiple(value, HEAVY_EVERY * self.step)
            write(_Figures(figures.leading if has_leading else "", figures.principal), foot)

    def graduated(self, frame: Frame) -> Paths:
        """The frame, with a chequer for each square and ticks for its tenths."""
        division = Division(self.step, (self.step / 10, self.step / 5, self.step / 2), usual_chequer=self.step)
        return graduated(frame, self._sides(frame), {"meridians": division, "parallels": division})

    @property
    def _spelt_step(self) -> str:
        return notation.distance(self.step) if self.symbol == "m" else f"{self.step:g} ft"

    def _sides(self, frame: Frame) -> list[Side]:
        return survey_sides(self.to_plate.inverse, frame)

    def _require_room(self, box: Box, frame: Frame) -> None:
        apart = self.step * math.sqrt(abs(self.to_plate.area))
        count = (box.width + box.height) / self.step
        if apart < least_gap(frame.line_width) or count > MOST_LINES:
            raise InputError(
                f"a grid of {self._spelt_step} has {count:,.0f} lines here, {apart:.2g} mm apart: "
                "give a coarser --grid, or show less with --scale or --bounds"
            )

    def _lines(self, box: Box, step: float) -> Paths:
        eastings = multiples(step, box.left, box.right)
        northings = 1j * multiples(step, box.bottom, box.top)
        starts = np.concatenate([eastings + 1j * box.bottom, northings + box.left])
        ends = np.concatenate([eastings + 1j * box.top, northings + box.right])
        return lines(self.to_plate(starts), self.to_plate(ends))

    def _figures(self, value: float) -> _Figures:
        """The last of the principal figures is the last in which the lines differ."""
        step = f"{self.step:.0f}"
        significant = len(step.rstrip("0"))
        zeros = len(step) - significant
        principal_digits = max(PRINCIPAL_DIGITS, significant + 1)
        digits = f"{abs(value) / 10**zeros:0{principal_digits}.0f}"
        sign = notation.MINUS if value < 0 else ""
        return _Figures(sign + digits[:-principal_digits], digits[-principal_digits:], "0" * zeros + self.symbol)


def _is_far_from_ends(foot: complex, side: Side, frame: Frame) -> bool:
    return bool(np.abs(side.course.points[[0, -1]] - foot).min() > ROOM_IN_FULL * frame.text_height)


def _set(figures: _Figures, canvas: Canvas, frame: Frame, side: Side, foot: complex) -> list[Label]:
    """The large figures beside the line's end, and the small ones level with their tops on either side."""
    principal = Text(figures.principal, frame.text_height)
    height = canvas.sheet.height(SMALL_FIGURES * frame.text_height)
    leading = Text(figures.leading, height)
    trailing = Text(figures.trailing, height)
    to_small = principal.width / 2 + BETWEEN_FIGURES * frame.text_height + frame.line_width
    large = frame.label(principal, off_the_corners(frame, side, foot, principal.width / 2))
    labels = [large]
    for text, way in ((leading, -1), (trailing, 1)):
        if text.text:
            (middle,), (heading,) = large.bend(np.array([way * (to_small + text.width / 2)]))
            raised = middle + 1j * heading * (frame.text_height - height) / 2
            labels.append(text.at(raised, float(np.angle(heading, deg=True))))
    return labels
