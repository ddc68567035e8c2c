"""The mater's limb: hours and degrees, under the throne."""

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.rings import degree_ticks, ring_numbers
from plateplot.drawing import Part
from plateplot.geometry.shapes import circles
from plateplot.lettering.scales import radial_ticks
from plateplot.plates.astrolabe.body import PLAY, Body, Lettering
from plateplot.plates.astrolabe.numerals import ROMAN_HOURS
from plateplot.plates.astrolabe.throne import draw_throne
from plateplot.sky.time import DEGREES_AN_HOUR

# Radii in units, from the inside out.
HOURS_INSIDE = 88.7
HOUR_NUMERALS = 91.1
HOURS_OUTSIDE = 93.5
DEGREE_NUMBERS = 95.1
DEGREES_INSIDE = 96.7
DEGREES_OUTSIDE = 99.1
RULED_CIRCLES = (HOURS_INSIDE, HOURS_OUTSIDE, DEGREES_INSIDE, DEGREES_OUTSIDE)

# Lengths in units.
DEGREE_TICK = 2.4
HALF_HOUR_TICK = 1.4
DEGREE_NUMBER_HEIGHT = 1.8

HOUR_LETTERING = Lettering(3.0, tracking=0.04, face="roman")


def _draw_degrees(canvas: Canvas, body: Body) -> None:
    """Hour angles, numbered at each hour from 15 to 360."""
    unit = body.unit
    ticks = degree_ticks(body.angle, DEGREES_OUTSIDE * unit, -DEGREE_TICK * unit, body.sheet.line_width)
    canvas.draw("frame", ticks, breaks=False)
    numbers = [(str(degrees or 360), float(body.angle(degrees))) for degrees in range(0, 360, DEGREES_AN_HOUR)]
    ring_numbers(canvas, numbers, DEGREE_NUMBERS * unit, body.text_height(DEGREE_NUMBER_HEIGHT))


def _draw_hours(canvas: Canvas, body: Body) -> None:
    """Twice twelve numerals, with noon under the throne, and a tick at each half hour."""
    unit = body.unit
    half_hours = body.angle(np.arange(DEGREES_AN_HOUR / 2, 360, DEGREES_AN_HOUR))
    canvas.draw("frame", radial_ticks(half_hours, HOURS_OUTSIDE * unit, -HALF_HOUR_TICK * unit), breaks=False)
    for hour in range(24):
        numeral = body.text(ROMAN_HOURS[(hour - 1) % 12], HOUR_LETTERING)
        angle = float(body.angle(DEGREES_AN_HOUR * hour))
        canvas.write("labels", numeral.around(HOUR_NUMERALS * unit, angle))


def mater(body: Body) -> Part:
    canvas = Canvas(body.sheet, body.remarks)
    canvas.draw("frame", circles(*(radius * body.unit for radius in RULED_CIRCLES)), breaks=False)
    _draw_degrees(canvas, body)
    _draw_hours(canvas, body)
    canvas.cut("holes", body.plate_shape(margin=PLAY))
    draw_throne(canvas, body)
    return canvas.part("mater", joints=("holes",))
