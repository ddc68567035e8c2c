"""The numbers of a square grid, as a survey's sheets have them. The proportions were chosen by eye."""

from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.survey import HEAVY_EVERY, SurveyGrid
from plateplot.drafting.rim_numbers import label_band, off_the_corners, write_in_band
from plateplot.drafting.sides import Side
from plateplot.geometry.steps import is_multiple
from plateplot.lettering import notation
from plateplot.lettering.text import Label, Text

PRINCIPAL_DIGITS = 2
"""The large figures, from which a reference is read."""
FEWEST_TRAILING_DIGITS = 3
"""However fine the grid is, its large figures count whole kilometres, or thousands of feet."""
STRIDES = (1, 2, 5, 10, 20, 50, 100)

# In heights of the frame's lettering.
LARGE_FIGURES = 1.2
SMALL_FIGURES = 0.68
BETWEEN_FIGURES = 0.22
SPACE = 0.6
ROOM_IN_FULL = 9
"""Between a side's end and a line that has all its figures."""
NUMBER_PITCH = 4.6
"""The least distance between numbers."""

PLAINLY_SMALLER = 0.7
"""As a share of the large figures' height. Where the pen cannot write so small, a space sets the others apart."""
LADDERS = (-0.45, 0.45, -0.7, 0.7)
"""Where a row of numbers may cross the map, in inradii of the frame from its middle, best first."""


class _Figures(NamedTuple):
    """Of one line, such as 4, 05 and 000m. The principal ones are set large."""

    leading: str
    principal: str
    trailing: str


def number_grid(canvas: Canvas, grid: SurveyGrid, frame: Frame, on_rim: bool) -> None:
    """Numbers the lines in the frame, or across the map if the frame has other numbers."""
    if not canvas.sheet.wants("labels"):
        return
    if on_rim:
        for side in grid.sides(frame):
            _number_side(canvas, grid, frame, side)
    else:
        _number_on_the_map(canvas, grid, frame)


def _numbered_step(grid: SurveyGrid, frame: Frame, mm_per_unit: float) -> float:
    least = NUMBER_PITCH * frame.text_height / mm_per_unit
    return grid.step * next((stride for stride in STRIDES if stride * grid.step >= least), STRIDES[-1])


def _number_side(canvas: Canvas, grid: SurveyGrid, frame: Frame, side: Side) -> None:
    """The first line that has room for them has all its figures."""
    band = label_band(frame)

    def write(figures: _Figures, foot: complex) -> bool:
        return write_in_band(canvas, frame, band, _in_the_band(figures, canvas, frame, side, foot))

    step = _numbered_step(grid, frame, side.mm_per_unit)
    marks = side.marks(step)
    has_one_in_full = False
    for number in np.argsort(marks.values):
        value = marks.values[number]
        foot = marks.feet[number]
        is_far_from_ends = np.abs(side.course.points[[0, -1]] - foot).min() > ROOM_IN_FULL * frame.text_height
        if not has_one_in_full and value > 0 and is_far_from_ends and write(_in_full(grid, value), foot):
            has_one_in_full = True
        else:
            write(_in_short(grid, value), foot)


def _number_on_the_map(canvas: Canvas, grid: SurveyGrid, frame: Frame) -> None:
    """Each number is set into its line, halfway between two others."""
    to_grid = grid.to_plate.inverse
    mm_per_unit = abs(grid.to_plate.area) ** 0.5
    step = _numbered_step(grid, frame, mm_per_unit)
    reach = frame.inradius / mm_per_unit
    inside = frame.region()

    def crossings(value: float, along: complex) -> Iterator[complex]:
        """Where the line of this value meets each ladder. `along` is the direction in which the values grow."""
        across = 1j * along.conjugate()
        for share in LADDERS:
            rung = (np.floor(((to_grid.shift / across).real + share * reach) / grid.step) + 0.5) * grid.step
            yield frame.center + complex(grid.to_plate(np.asarray(value * along + rung * across)))

    for family, along in (("meridians", 1 + 0j), ("parallels", 1j)):
        values = [value for side in grid.sides(frame) if side.family == family for value in side.marks(step).values]
        for value in np.unique(values):
            figures = _in_short(grid, value)
            principal = Text(figures.principal, frame.text_height)
            for point in crossings(value, along):
                if canvas.try_to_write("labels", *_beside(principal.at(point), figures, canvas, frame), within=inside):
                    break


def _in_full(grid: SurveyGrid, value: float) -> _Figures:
    step = f"{grid.step:.0f}"
    trailing = max(len(step) - len(step.rstrip("0")), FEWEST_TRAILING_DIGITS)
    principal = max(PRINCIPAL_DIGITS, len(step) - trailing + 1)
    digits = f"{abs(value):0{principal + trailing}.0f}"
    whole, fraction = digits[:-trailing], digits[-trailing:]
    sign = notation.MINUS if value < 0 else ""
    return _Figures(sign + whole[:-principal], whole[-principal:], fraction + grid.symbol)


def _in_short(grid: SurveyGrid, value: float) -> _Figures:
    """Without the last zeros, and with the leading figures only on every tenth line."""
    leading, principal, trailing = _in_full(grid, value)
    has_leading = value < 0 or is_multiple(value, HEAVY_EVERY * grid.step)
    fraction = trailing.removesuffix(grid.symbol).rstrip("0")
    return _Figures(leading if has_leading else "", principal, f".{fraction}" if fraction else "")


def _in_the_band(figures: _Figures, canvas: Canvas, frame: Frame, side: Side, foot: complex) -> list[Label]:
    """The large figures stand beside the line's end."""
    principal = Text(figures.principal, LARGE_FIGURES * frame.text_height)
    widest = max(_small(figures.leading, canvas, frame).width, _small(figures.trailing, canvas, frame).width)
    large = frame.label(principal, off_the_corners(frame, side, foot, principal.width / 2 + widest))
    return _beside(large, figures, canvas, frame)


def _small(digits: str, canvas: Canvas, frame: Frame) -> Text:
    return Text(digits, canvas.sheet.height(SMALL_FIGURES * frame.text_height))


def _beside(large: Label, figures: _Figures, canvas: Canvas, frame: Frame) -> list[Label]:
    """The large figures, and the small ones level with their tops on either side."""
    labels = [large]
    for digits, way in ((figures.leading, -1), (figures.trailing, 1)):
        if digits:
            text = _small(digits, canvas, frame)
            needs_a_space = text.height > PLAINLY_SMALLER * large.text.height and not digits.startswith(".")
            gap = (SPACE if needs_a_space else BETWEEN_FIGURES) * frame.text_height + frame.line_width
            along = way * (large.text.width / 2 + gap + text.width / 2)
            (middle,), (heading,) = large.bend(np.array([along]))
            raised = middle + 1j * heading * (large.text.height - text.height) / 2
            labels.append(text.at(raised, float(np.angle(heading, deg=True))))
    return labels
