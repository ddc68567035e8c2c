"""The limb: the mater, with hours and degrees under the throne, and the plain spacers that give it its depth."""

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.rings import degree_ticks, ring_numbers
from plateplot.drawing import Part
from plateplot.geometry.shapes import circles
from plateplot.lettering.scales import radial_ticks
from plateplot.plates.astrolabe.bands import Band, height_between
from plateplot.plates.astrolabe.body import PLAY, Body, Lettering
from plateplot.plates.astrolabe.numerals import ROMAN_HOURS
from plateplot.plates.astrolabe.throne import adorn_throne, cut_throne
from plateplot.sky.time import DEGREES_AN_HOUR

# Radii in units, from the inside out.
HOURS_INSIDE = 88.7
DEGREE_NUMBERS = Band(by_ticks=96.7, by_names=93.5)
DEGREES_OUTSIDE = 99.1

# Lengths in units.
HALF_HOUR_TICK = 1.4
DEGREE_NUMBER_HEIGHT = 1.8

HOUR_LETTERING = Lettering(3.0, tracking=0.04, face="roman")


def _draw_degrees(canvas: Canvas, body: Body, band: Band) -> None:
    """Hour angles, numbered at each hour from 15 to 360."""
    unit = body.unit
    length = (band.by_ticks - DEGREES_OUTSIDE) * unit
    canvas.draw("frame", degree_ticks(body.angle, DEGREES_OUTSIDE * unit, length, body.sheet.line_width), breaks=False)
    numbers = [(str(degrees or 360), float(body.angle(degrees))) for degrees in range(0, 360, DEGREES_AN_HOUR)]
    ring_numbers(canvas, numbers, band.middle * unit, body.text_height(DEGREE_NUMBER_HEIGHT))


def _draw_hours(canvas: Canvas, body: Body, outside: float) -> None:
    """Twice twelve numerals, with noon under the throne, and a tick at each half hour. The radius is in units."""
    unit = body.unit
    half_hours = body.angle(np.arange(DEGREES_AN_HOUR / 2, 360, DEGREES_AN_HOUR))
    canvas.draw("frame", radial_ticks(half_hours, outside * unit, -HALF_HOUR_TICK * unit), breaks=False)
    lettering = HOUR_LETTERING._replace(height=height_between(HOURS_INSIDE, outside, HOUR_LETTERING.height, body))
    for hour in range(24):
        numeral = body.text(ROMAN_HOURS[(hour - 1) % 12], lettering)
        angle = float(body.angle(DEGREES_AN_HOUR * hour))
        canvas.write("labels", numeral.around((HOURS_INSIDE + outside) / 2 * unit, angle))


def _cut_as_limb(canvas: Canvas, body: Body, name: str) -> Part:
    canvas.cut("holes", body.plate_shape(margin=PLAY))
    cut_throne(canvas, body)
    return canvas.part(name, joints=("holes",))


def mater(body: Body) -> Part:
    canvas = Canvas(body.sheet, body.remarks)
    band = DEGREE_NUMBERS.holding(DEGREE_NUMBER_HEIGHT, body)
    ruled = (HOURS_INSIDE, *band, DEGREES_OUTSIDE)
    canvas.draw("frame", circles(*(radius * body.unit for radius in ruled)), breaks=False)
    _draw_degrees(canvas, body, band)
    _draw_hours(canvas, body, band.by_names)
    adorn_throne(canvas, body)
    return _cut_as_limb(canvas, body, "mater")


def spacer(body: Body) -> Part:
    return _cut_as_limb(Canvas(body.sheet, body.remarks), body, "spacer")
