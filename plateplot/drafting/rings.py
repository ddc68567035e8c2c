"""Scales on the rings of instruments that turn.

Lengths are in mm, and angles in degrees, anticlockwise from the x axis. The proportions were chosen by eye.
"""

import calendar
import math
from collections.abc import Callable, Iterable
from datetime import date, timedelta

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.arrays import Counts, Floats
from plateplot.geometry.paths import Paths
from plateplot.geometry.shapes import circles
from plateplot.lettering.scales import finest_step, least_gap, radial_ticks, ranked
from plateplot.lettering.text import Text
from plateplot.sky.words import months
from plateplot.specs.choices import Language
from plateplot.sphere.vectors import wrapped

ALLOWED_OVERLAP = 0.1
"""A ring's number may reach this far into the clearance round another label."""

# A scale of degrees.
DEGREE_STEPS = (1, 2.5, 5)
HALF_DEGREE_GAP = 1.6
"""Half degrees are marked if they stand so far apart, in multiples of the least gap that the pen allows."""
DEGREE_TICKS: dict[float, float] = {1: 0.55, 5: 1.0}
PART_DEGREE_TICK = 0.32
"""Both are shares of the longest tick."""

# The date ring, in shares of its width from the edge that the ticks stand on.
DAY_TICK = 0.15
FIFTH_DAY_TICK = 0.24
MONTH_TICK = 1
DAY_NUMBERS_AT = 0.41
DIVIDING_CIRCLE_AT = 0.58
MONTH_NAMES_AT = 0.79
DAY_NUMBER_HEIGHT = 0.17
MONTH_NAME_HEIGHT = 0.25
MONTH_NAME_HEIGHT_WITH_ACCENTS = 0.31

CROWDS_NEXT_MONTH = 30
"""From this day on, a number or one of a few ticks would stand too close to the next month's first."""
DAY_NUMBER_ANGLE = 4
DAY_NUMBER_ROOM = 2.6
"""Every fifth day is numbered if that angle spans this many heights of the numbers; else every tenth."""
MONTH_TRACKING = 0.18
MONTH_NAME_ANGLE = 25
"""Of a month's 30 degrees, its name is fitted into these."""
WIDEST_MONTH_NAME_ANGLE = 26
"""A name that cannot be made as narrow as this is abbreviated."""
ABBREVIATED_LETTERS = 3
TOP_OF_CAPITALS = 0.5
"""Above the middle line of a text, in its heights."""


def days_of(year: int) -> list[date]:
    count = 366 if calendar.isleap(year) else 365
    return [date(year, 1, 1) + timedelta(days=number) for number in range(count)]


def ring_numbers(
    canvas: Canvas, numbers: Iterable[tuple[str, float]], radius: float, height: float, inward: bool = False
) -> None:
    """Writes each text at its angle. One that would crowd an earlier one is left out."""
    if not canvas.sheet.wants("labels"):
        return
    for text, angle in numbers:
        label = Text(text, height).around(radius, angle, inward)
        if canvas.is_free(label.region(-ALLOWED_OVERLAP)):
            canvas.write("labels", label)


def degree_ticks(angle_of: Callable[[Floats], Floats], radius: float, length: float, line_width: float) -> Paths:
    """Ticks for the degrees of a scale, as many as the tool can keep apart. `angle_of` says where each stands."""
    step = finest_step(DEGREE_STEPS, math.radians(radius), least_gap(line_width))
    if math.radians(radius) / 2 >= HALF_DEGREE_GAP * least_gap(line_width):
        step = 0.5
    degrees = np.arange(0, 360, step)
    return radial_ticks(angle_of(degrees), radius, length * ranked(degrees, DEGREE_TICKS, PART_DEGREE_TICK))


def date_ring(
    canvas: Canvas,
    year: int,
    angles: Floats,
    edge: float,
    far_edge: float,
    language: Language | None,
    inward: bool = False,
) -> None:
    """Draws a calendar between two radii: ticks that stand on `edge`, then the days' numbers, then the months.

    There is an angle for each day of the year. With `inward` the letters' tops are toward the centre.
    """
    day_ring(canvas, year, angles, edge, far_edge, inward)
    if canvas.sheet.wants("labels"):
        _name_months(canvas, months(language), middles_of_months(year, angles), edge, far_edge - edge, inward)


def day_ring(canvas: Canvas, year: int, angles: Floats, edge: float, far_edge: float, inward: bool = False) -> None:
    """A `date_ring` whose months are yet to be named, at MONTH_NAMES_AT of its width."""
    width = far_edge - edge
    day_of_month = np.array([day.day for day in days_of(year)])
    _draw_day_ticks(canvas, day_of_month, angles, edge, width)
    canvas.draw("dates", circles(edge, edge + DIVIDING_CIRCLE_AT * width), breaks=False)
    if canvas.sheet.wants("labels"):
        _number_days(canvas, day_of_month, angles, edge, width, inward)


def middles_of_months(year: int, angles: Floats) -> Floats:
    """The angles midway between that of each month's first day and the next month's."""
    firsts = angles[[day.day == 1 for day in days_of(year)]]
    return firsts + wrapped(np.roll(firsts, -1) - firsts) / 2


def _draw_day_ticks(canvas: Canvas, day_of_month: Counts, angles: Floats, edge: float, width: float) -> None:
    is_first = day_of_month == 1
    is_fifth = day_of_month % 5 == 0
    lengths = width * np.select([is_first, is_fifth], [MONTH_TICK, FIFTH_DAY_TICK], DAY_TICK)
    # A day takes up about a degree.
    mm_per_day = math.radians(edge)
    if mm_per_day < least_gap(canvas.sheet.line_width):
        canvas.remarks.warn("the date ring is too small for a mark every day, and has one every five")
        kept = is_first | (is_fifth & (day_of_month < CROWDS_NEXT_MONTH))
        angles = angles[kept]
        lengths = lengths[kept]
    canvas.draw("dates", radial_ticks(angles, edge, lengths), breaks=False)


def _number_days(canvas: Canvas, day_of_month: Counts, angles: Floats, edge: float, width: float, inward: bool) -> None:
    height = canvas.sheet.height(DAY_NUMBER_HEIGHT * abs(width))
    every = 5 if math.radians(DAY_NUMBER_ANGLE * edge) > DAY_NUMBER_ROOM * height else 10
    numbered = (day_of_month % every == 0) & (day_of_month < CROWDS_NEXT_MONTH)
    numbers = [(str(day), angle) for day, angle in zip(day_of_month[numbered], angles[numbered])]
    ring_numbers(canvas, numbers, edge + DAY_NUMBERS_AT * width, height, inward)


def _name_months(canvas: Canvas, names: list[str], middles: Floats, edge: float, width: float, inward: bool) -> None:
    radius = edge + MONTH_NAMES_AT * width
    usual = Text("".join(names).upper(), MONTH_NAME_HEIGHT * abs(width), face="roman")
    fitting_height = MONTH_NAME_HEIGHT_WITH_ACCENTS * abs(width) / usual.line.ink.height
    height = canvas.sheet.height(min(usual.height, fitting_height))
    for text, middle in zip(_month_texts([name.upper() for name in names], height, radius, canvas.sheet), middles):
        # The word moves down to make room for its accents.
        drop = (text.line.ink.top - TOP_OF_CAPITALS) * text.height / 2
        lowered = radius + drop if inward else radius - drop
        canvas.write("labels", text.around(lowered, middle, inward))


def _month_texts(names: list[str], height: float, radius: float, sheet: Sheet) -> list[Text]:
    """All in one face and size: spaced roman capitals, or if any is too wide so, plain and smaller, or abbreviated."""
    room = math.radians(MONTH_NAME_ANGLE) * radius
    roman = [Text(name, height, MONTH_TRACKING, face="roman") for name in names]
    if all(text.width <= room for text in roman):
        return roman
    height = min(Text(name, height).within(room, sheet.smallest).height for name in names)
    widest = math.radians(WIDEST_MONTH_NAME_ANGLE) * radius
    return [Text(name if Text(name, height).width <= widest else name[:ABBREVIATED_LETTERS], height) for name in names]
