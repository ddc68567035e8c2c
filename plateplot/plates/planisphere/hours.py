"""The hour ring at the edge of the overlay."""

import math

from plateplot.drafting.canvas import LEFT, Canvas
from plateplot.geometry.shapes import circle
from plateplot.geometry.steps import multiples
from plateplot.lettering.scales import finest_step, least_gap, radial_ticks, ranked
from plateplot.lettering.text import Text
from plateplot.plates.planisphere.side import HOUR_RING, Side
from plateplot.sky.sun import MINUTES_A_DEGREE

MINUTE_STEPS = (1, 2, 5, 10, 15, 30)
FINE_MINUTE_STEPS = (1, 2)
TICK_GAP = 1.8
"""As a multiple of the usual least gap between ticks."""

# At the stars' rate 24 hours are more than a full turn, so the scale stops short of noon at both its ends.
LAST_MINUTE = 717
"""Before and after midnight."""
NUMBERED_HOURS = range(-11, 12)
"""From midnight. Noon is numbered once, between the two ends."""
NOON = 12

# In the rings' units. Depths are measured in from the overlay's edge.
PLAIN_TICK = 0.75
TICKS_BY_MINUTES: dict[float, float] = {30: 1.25, 60: 1.7}
FINE_TICKS_BY_MINUTES: dict[float, float] = {10: 1.0, **TICKS_BY_MINUTES}
NUMBER_DEPTH = 3.1
NUMBER_HEIGHT = 1.9
SUMMER_NUMBER_HEIGHT = 1.4
BEFORE_A_SUMMER_NUMBER = 0.8


def _on_the_clock(from_midnight: float) -> str:
    """The hour's number, from 1 to 24, with its minutes if it has any."""
    hour, minutes = divmod(round(from_midnight * 60), 60)
    return f"{hour % 24}:{minutes:02d}" if minutes else str(hour % 24 or 24)


def _draw_ticks(canvas: Canvas, side: Side, unit: float) -> None:
    edge = side.radii.overlay
    mm_a_minute = math.radians(edge) / MINUTES_A_DEGREE
    step = finest_step(MINUTE_STEPS, mm_a_minute, TICK_GAP * least_gap(canvas.sheet.line_width))
    minutes = multiples(step, -LAST_MINUTE, LAST_MINUTE)
    longer_ticks = FINE_TICKS_BY_MINUTES if step in FINE_MINUTE_STEPS else TICKS_BY_MINUTES
    lengths = ranked(minutes, longer_ticks, PLAIN_TICK) * unit
    canvas.draw("hours", radial_ticks(side.hour_angles(minutes / 60), edge, -lengths), breaks=False)


def _number(canvas: Canvas, side: Side, hour: int, angle: float, unit: float) -> None:
    """The hour from midnight on its tick, and that of summer time in brackets after it."""
    sheet = canvas.sheet
    radius = side.radii.overlay - NUMBER_DEPTH * unit
    standard = Text(_on_the_clock(hour), sheet.height(NUMBER_HEIGHT * unit))
    canvas.write("labels", standard.around(radius, angle, inward=True))
    if side.summer:
        summer = Text(f"({_on_the_clock(hour + side.summer)})", sheet.height(SUMMER_NUMBER_HEIGHT * unit))
        onward = math.degrees((standard.width / 2 + BEFORE_A_SUMMER_NUMBER * unit) / radius)
        canvas.write("labels", summer.around(radius, angle + onward, inward=True, align=LEFT))


def draw_hours(canvas: Canvas, side: Side) -> None:
    unit = (side.radii.overlay - side.radii.hours_inside) / HOUR_RING
    _draw_ticks(canvas, side, unit)
    canvas.draw("hours", circle(side.radii.hours_inside), breaks=False)
    for hour in NUMBERED_HOURS:
        _number(canvas, side, hour, float(side.hour_angles(hour)), unit)
    _number(canvas, side, NOON, side.noon_angle, unit)
