"""The back: altitudes, the zodiac against the calendar, the equation of time and the shadow square."""

from datetime import UTC, datetime, time

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.rings import date_ring, days_of, degree_ticks, ring_numbers
from plateplot.drawing import Part
from plateplot.geometry.regions import round_region
from plateplot.geometry.shapes import circles
from plateplot.lettering.scales import radial_ticks
from plateplot.plates.astrolabe.body import SMALL_LETTERING, Body, Lettering
from plateplot.plates.astrolabe.equation import draw_equation_of_time
from plateplot.plates.astrolabe.numerals import from_the_level
from plateplot.plates.astrolabe.shadow_square import draw_shadow_square
from plateplot.plates.astrolabe.throne import draw_throne
from plateplot.plates.astrolabe.zodiac import middle_of_sign
from plateplot.sky.sun import DEGREES_A_SIGN, longitude_of_sun
from plateplot.sky.time import days_at
from plateplot.sky.words import SYMBOLS, signs

# Radii in units, from the outside in.
ALTITUDES_OUTSIDE = 99.1
ALTITUDES_INSIDE = 96.5
ALTITUDE_NUMBERS = 94.85
SIGNS_OUTSIDE = 93.2
SIGN_NAMES = 90.4
SIGNS_INSIDE = 87.6
LONGITUDE_NUMBERS = 86.1
LONGITUDES_OUTSIDE = 84.6
LONGITUDES_INSIDE = 82.2
CALENDAR_OUTSIDE = 81.2
CALENDAR_INSIDE = 68.5
RULED_CIRCLES = (
    ALTITUDES_OUTSIDE,
    ALTITUDES_INSIDE,
    SIGNS_OUTSIDE,
    SIGNS_INSIDE,
    LONGITUDES_OUTSIDE,
    LONGITUDES_INSIDE,
    CALENDAR_INSIDE,
)

# Lengths in units.
ALTITUDE_TICK = 2.6
LONGITUDE_TICK = 2.4
SIGN_DIVIDER = 8.6
ALTITUDE_NUMBER_HEIGHT = 1.8
LONGEST_SIGN_NAME = 43
LONGEST_TITLE = 64
TITLE_BELOW_PIVOT = 53
YEAR_BELOW_PIVOT = 60

NUMBERED_DEGREES = range(0, 360, 10)
SIGN_LETTERING = Lettering(3.1, tracking=0.12, face="roman")
TITLE_LETTERING = Lettering(3.8, tracking=0.16, face="roman")
YEAR_LETTERING = Lettering(2.8, tracking=0.2, face="roman")


def _draw_altitudes(canvas: Canvas, body: Body) -> None:
    unit = body.unit
    ticks = degree_ticks(np.asarray, ALTITUDES_OUTSIDE * unit, -ALTITUDE_TICK * unit, body.sheet.line_width)
    canvas.draw("frame", ticks, breaks=False)
    numbers = [(from_the_level(angle), angle) for angle in NUMBERED_DEGREES]
    ring_numbers(canvas, numbers, ALTITUDE_NUMBERS * unit, body.text_height(ALTITUDE_NUMBER_HEIGHT))


def _draw_zodiac(canvas: Canvas, body: Body) -> None:
    """Longitudes run anticlockwise from the x axis, and are numbered within each sign."""
    unit = body.unit
    ticks = degree_ticks(np.asarray, LONGITUDES_INSIDE * unit, LONGITUDE_TICK * unit, body.sheet.line_width)
    canvas.draw("zodiac", ticks, breaks=False)
    dividers = radial_ticks(np.arange(0, 360, DEGREES_A_SIGN), LONGITUDES_OUTSIDE * unit, SIGN_DIVIDER * unit)
    canvas.draw("zodiac", dividers, breaks=False)
    numbers = [(str(angle % DEGREES_A_SIGN), angle) for angle in NUMBERED_DEGREES if angle % DEGREES_A_SIGN != 0]
    ring_numbers(canvas, numbers, LONGITUDE_NUMBERS * unit, body.text_height(SMALL_LETTERING))
    for sign, (name, symbol) in enumerate(zip(signs(body.language), SYMBOLS)):
        text = body.text(f"{symbol} {name.upper()}", SIGN_LETTERING)
        text = text.within(LONGEST_SIGN_NAME * unit, body.sheet.smallest)
        canvas.write("labels", text.around(SIGN_NAMES * unit, middle_of_sign(sign)))


def _draw_calendar(canvas: Canvas, body: Body, noons: list[float]) -> None:
    """Each day stands against the Sun's longitude at its noon."""
    longitudes = np.array([longitude_of_sun(noon) for noon in noons])
    date_ring(canvas, body.year, longitudes, CALENDAR_OUTSIDE * body.unit, CALENDAR_INSIDE * body.unit, body.language)


def _draw_title(canvas: Canvas, body: Body) -> None:
    unit = body.unit
    title = body.text(body.title, TITLE_LETTERING).within(LONGEST_TITLE * unit, body.sheet.smallest)
    canvas.place("title", [title.at(-TITLE_BELOW_PIVOT * unit * 1j)], round_region(CALENDAR_INSIDE * unit))
    year = body.text(str(body.year), YEAR_LETTERING)
    canvas.write("title", year.at(-YEAR_BELOW_PIVOT * unit * 1j))


def back(body: Body) -> Part:
    canvas = body.pierced_canvas()
    noons = [days_at(datetime.combine(day, time(12), UTC)) for day in days_of(body.year)]
    canvas.draw("frame", circles(*(radius * body.unit for radius in RULED_CIRCLES)), breaks=False)
    _draw_altitudes(canvas, body)
    _draw_zodiac(canvas, body)
    _draw_calendar(canvas, body, noons)
    draw_equation_of_time(canvas, body, noons)
    draw_shadow_square(canvas, body, reach=CALENDAR_INSIDE * body.unit)
    _draw_title(canvas, body)
    draw_throne(canvas, body)
    return canvas.part("back")
