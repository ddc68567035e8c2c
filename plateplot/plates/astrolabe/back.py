"""The back: altitudes, the zodiac against the calendar, the equation of time and the shadow square."""

import math
from datetime import UTC, datetime, time

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.rings import MONTH_NAMES_AT, day_ring, days_of, degree_ticks, middles_of_months, ring_numbers
from plateplot.drawing import Part
from plateplot.geometry.arrays import Floats
from plateplot.geometry.regions import round_region
from plateplot.geometry.shapes import circles
from plateplot.lettering import notation
from plateplot.lettering.scales import radial_ticks
from plateplot.lettering.text import SEPARATOR
from plateplot.plates.astrolabe.bands import Band, height_between
from plateplot.plates.astrolabe.body import SMALL_LETTERING, USUAL_TITLE, Body, Lettering
from plateplot.plates.astrolabe.equation import draw_equation_of_time
from plateplot.plates.astrolabe.numerals import from_the_level
from plateplot.plates.astrolabe.ring_names import in_one_face, in_one_size
from plateplot.plates.astrolabe.shadow_square import draw_shadow_square
from plateplot.plates.astrolabe.throne import adorn_throne, cut_throne
from plateplot.plates.astrolabe.zodiac import middle_of_sign
from plateplot.sky.sun import DEGREES_A_SIGN, longitude_of_sun
from plateplot.sky.time import days_at
from plateplot.sky.words import SYMBOLS, months, signs

# Radii in units, from the outside in.
ALTITUDES_OUTSIDE = 99.1
ALTITUDE_NUMBERS = Band(by_ticks=96.5, by_names=93.2)
LONGITUDE_NUMBERS = Band(by_ticks=84.6, by_names=87.6)
LONGITUDES_INSIDE = 82.2
CALENDAR_OUTSIDE = 81.2
CALENDAR_INSIDE = 68.5

# Lengths in units.
ALTITUDE_NUMBER_HEIGHT = 1.8
SIGN_HEIGHT = 3.1
MONTH_HEIGHT = 2.9
LONGEST_TITLE = 70
LONGEST_SUBTITLE = 54
TITLE_BELOW_PIVOT = 53
YEAR_BELOW_PIVOT = 60

NUMBERED_DEGREES = range(0, 360, 10)
NAME_ANGLE = 26
"""Of the 30 degrees of a sign or a month, its name may take these."""
TITLE_LETTERING = Lettering(3.8, tracking=0.16, face="roman")
YEAR_LETTERING = Lettering(2.8, tracking=0.12, face="roman")


def _draw_ticks(canvas: Canvas, body: Body, layer: str, foot: float, band: Band) -> None:
    """Degrees that stand on a circle and reach to their band of numbers, with the circles of both."""
    unit = body.unit
    canvas.draw("frame", circles(*(radius * unit for radius in (foot, *band))), breaks=False)
    ticks = degree_ticks(np.asarray, foot * unit, (band.by_ticks - foot) * unit, body.sheet.line_width)
    canvas.draw(layer, ticks, breaks=False)


def _draw_altitudes(canvas: Canvas, body: Body, band: Band) -> None:
    _draw_ticks(canvas, body, "frame", ALTITUDES_OUTSIDE, band)
    numbers = [(from_the_level(angle), angle) for angle in NUMBERED_DEGREES]
    ring_numbers(canvas, numbers, band.middle * body.unit, body.text_height(ALTITUDE_NUMBER_HEIGHT))


def _draw_zodiac(canvas: Canvas, body: Body, outside: float) -> None:
    """Longitudes run anticlockwise from the x axis, and are numbered within each sign. The radius is in units."""
    unit = body.unit
    band = LONGITUDE_NUMBERS.holding(SMALL_LETTERING, body)
    _draw_ticks(canvas, body, "zodiac", LONGITUDES_INSIDE, band)
    dividers = radial_ticks(np.arange(0, 360, DEGREES_A_SIGN), band.by_ticks * unit, (outside - band.by_ticks) * unit)
    canvas.draw("zodiac", dividers, breaks=False)
    numbers = [(str(angle % DEGREES_A_SIGN), angle) for angle in NUMBERED_DEGREES if angle % DEGREES_A_SIGN != 0]
    ring_numbers(canvas, numbers, band.middle * unit, body.text_height(SMALL_LETTERING))
    names = [f"{symbol} {name.upper()}" for name, symbol in zip(signs(body.language), SYMBOLS)]
    middles = np.array([middle_of_sign(sign) for sign in range(len(names))])
    height = height_between(band.by_names, outside, SIGN_HEIGHT, body)
    _name_round(canvas, body, names, middles, (band.by_names + outside) / 2, height)


def _name_round(canvas: Canvas, body: Body, names: list[str], angles: Floats, radius: float, height: float) -> None:
    """Twelve names in one face and one size. The radius and the wished height are in units."""
    rooms = [math.radians(NAME_ANGLE) * radius * body.unit] * len(names)
    texts = in_one_face(names, rooms, body.text_height(height), body.sheet.smallest) or []
    for text, angle in zip(in_one_size(texts), angles):
        canvas.write("labels", text.around(radius * body.unit, angle))


def _draw_calendar(canvas: Canvas, body: Body, noons: list[float]) -> None:
    """Each day stands against the Sun's longitude at its noon."""
    longitudes = np.array([longitude_of_sun(noon) for noon in noons])
    canvas.draw("frame", circles(CALENDAR_INSIDE * body.unit), breaks=False)
    day_ring(canvas, body.year, longitudes, CALENDAR_OUTSIDE * body.unit, CALENDAR_INSIDE * body.unit)
    names = [name.upper() for name in months(body.language)]
    radius = CALENDAR_OUTSIDE + MONTH_NAMES_AT * (CALENDAR_INSIDE - CALENDAR_OUTSIDE)
    _name_round(canvas, body, names, middles_of_months(body.year, longitudes), radius, MONTH_HEIGHT)


def _subtitle(body: Body) -> str:
    """The year, after what the title leaves unsaid of the instrument and its place."""
    home = body.home
    if home is None:
        return str(body.year)
    name = home.name(body.spec.language).upper()
    if body.title == name:
        return f"{USUAL_TITLE}{SEPARATOR}{body.year}"
    return f"{name or notation.place(home.latitude, home.longitude or 0)}{SEPARATOR}{body.year}"


def _draw_title(canvas: Canvas, body: Body) -> None:
    unit = body.unit
    field = round_region(CALENDAR_INSIDE * unit)
    title = body.text(body.title.replace("\n", SEPARATOR), TITLE_LETTERING)
    title = title.within(LONGEST_TITLE * unit, body.sheet.smallest)
    canvas.place("title", [title.at(-TITLE_BELOW_PIVOT * unit * 1j)], field)
    subtitles = [body.text(words, YEAR_LETTERING) for words in (_subtitle(body), str(body.year))]
    fitted = [text.within(LONGEST_SUBTITLE * unit, body.sheet.smallest) for text in subtitles]
    canvas.place("title", [text.at(-YEAR_BELOW_PIVOT * unit * 1j) for text in fitted], field)


def back(body: Body) -> Part:
    canvas = body.pierced_canvas()
    noons = [days_at(datetime.combine(day, time(12), UTC)) for day in days_of(body.year)]
    altitude_numbers = ALTITUDE_NUMBERS.holding(ALTITUDE_NUMBER_HEIGHT, body)
    _draw_altitudes(canvas, body, altitude_numbers)
    _draw_zodiac(canvas, body, outside=altitude_numbers.by_names)
    _draw_calendar(canvas, body, noons)
    draw_equation_of_time(canvas, body, noons)
    draw_shadow_square(canvas, body, reach=CALENDAR_INSIDE * body.unit)
    _draw_title(canvas, body)
    adorn_throne(canvas, body)
    cut_throne(canvas, body)
    return canvas.part("back")
