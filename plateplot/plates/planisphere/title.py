"""The overlay's title, its place and time, and how to use it.

On clear sheet they keep to the band round the chart, where no star lies under them. An overlay with a window hides the
stars below the horizon, so there they stand in rows on that ground, as far as it has room.
"""

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.regions import Region, round_region
from plateplot.lettering import notation
from plateplot.lettering.font import FaceName
from plateplot.lettering.text import SEPARATOR, Text
from plateplot.plates.planisphere.side import USUAL_RADIUS, Side
from plateplot.sky.words import translated


class RowStyle(NamedTuple):
    height: float
    """On the ground, in mm on a wheel of the usual radius."""
    height_in_band: float
    """In widths of the band."""
    angle_in_band: float
    tracking: float
    face: FaceName = "plain"


TITLE = RowStyle(height=4.2, height_in_band=0.7, angle_in_band=90, tracking=0.16, face="roman")
PLACE_AND_TIME = RowStyle(height=1.9, height_in_band=0.46, angle_in_band=141, tracking=0.04)
INSTRUCTION = RowStyle(height=1.6, height_in_band=0.46, angle_in_band=39, tracking=0.04)

# Rows on the ground. Lengths are in mm on a wheel of the usual radius.
FIRST_ROW_OUTSIDE_CHART = 0.4
ROW_GAP = 1.1
ROW_PITCH_IN_HEIGHTS = 1.35

# The longest row, in radians of its circle.
LONGEST_ON_GROUND = 1.9
LONGEST_IN_BAND = 1.1

SHIFTS = np.arange(0, 50, 3)
"""In degrees. A row moves so far from the title, to keep a letter's width clear of it."""

# A row that finds no room in the band is broken into pieces, which stand between the points of the compass.
LONGEST_PIECE = 36
"""In degrees."""
PIECE_ANGLES = tuple(112.5 - 45 * turn for turn in range(8))
"""Clockwise, as the pieces are read."""


def _place_and_time(side: Side) -> str:
    spec = side.spec
    clock = side.clock
    if clock.local_mean:
        to_the_minute = round(side.site.latitude * 60) / 60
        place = notation.latitude(to_the_minute, 0)
    else:
        place = notation.place(side.site.latitude, clock.longitude)
    if side.site.named and spec.title is not None:
        place = f"{side.site.name(spec.language)} · {place}"
    zone = translated(clock.name, spec.language)
    if side.summer:
        zone += f", {translated('summer time in brackets', spec.language)}"
    return f"{place} · {side.year} · {zone}"


def _title_lines(side: Side) -> list[str]:
    """The band has room for only one."""
    lines = side.title.split("\n")
    return lines if side.spec.window else [SEPARATOR.join(line for line in lines if line.strip())]


def _place_in_band(canvas: Canvas, side: Side, row: Text, style: RowStyle, longest: float) -> None:
    sheet = canvas.sheet
    row = replace(row, height=sheet.height(side.band_width * style.height_in_band)).within(longest, sheet.smallest)
    highest = side.radii.hours_inside - canvas.clearance - row.line.ink.top * row.height
    middle = min(side.chart.radius + side.band_width / 2, highest)
    away_from_the_title = np.sign(style.angle_in_band - TITLE.angle_in_band)
    for angle in style.angle_in_band + away_from_the_title * SHIFTS:
        label = row.around(middle, angle)
        if canvas.try_to_write("title", label):
            space = replace(row, text=f"M{row.text}M").around(middle, angle)
            canvas.reserve(space.region(0))
            return
    for piece in row.wrapped(math.radians(LONGEST_PIECE) * middle):
        canvas.place("title", (piece.around(middle, angle) for angle in PIECE_ANGLES))


def draw_title(canvas: Canvas, side: Side, sky: Region) -> None:
    """`sky` is what lies above the horizon."""
    sheet = canvas.sheet
    if not sheet.wants("title"):
        return
    rows = [
        *((line, TITLE) for line in _title_lines(side)),
        (_place_and_time(side), PLACE_AND_TIME),
        (translated("Set the hour against the evening’s date", side.spec.language), INSTRUCTION),
    ]
    scale = side.radii.wheel / USUAL_RADIUS
    ground = round_region(side.radii.hours_inside).difference(sky)
    top = side.chart.radius + FIRST_ROW_OUTSIDE_CHART * scale  # The radius at which the next row on the ground begins.
    for words, style in rows:
        if not words.strip():
            continue
        row = Text(words, sheet.height(style.height * scale), style.tracking, style.face)
        row = row.within(LONGEST_ON_GROUND * top, sheet.smallest)
        on_ground = row.around(top - row.height / 2, 90)
        if side.spec.window and canvas.place("title", [on_ground], ground, counted=False):
            top -= ROW_PITCH_IN_HEIGHTS * row.height + ROW_GAP * scale
        else:
            _place_in_band(canvas, side, row, style, longest=LONGEST_IN_BAND * top)
