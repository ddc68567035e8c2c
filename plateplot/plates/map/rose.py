"""A compass rose, in the most open part of a map. Lengths are in its radius, and were chosen by eye."""

import math

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.labels.areas import Area
from plateplot.geometry.fills import hatching
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, boundary, outside, polygon, polygons_of, round_region
from plateplot.geometry.shapes import circles, toward
from plateplot.lettering.scales import radial_ticks
from plateplot.lettering.text import Text
from plateplot.plates.map.style import Style
from plateplot.plates.map.view import View

LARGEST = 9.0
SMALLEST = 5.5
"""Its radius, in units of lettering."""
POINTS = ((1.0, 0.2, 0), (0.72, 0.17, 45), (0.56, 0.13, 22.5), (0.56, 0.13, 67.5))
"""In fours, from the uppermost: their length, where their shoulders lie, and the angle of the first."""
RING = (0.74, 0.82)
TICKS = 32
LETTER = 0.24
ROUND_ITS_LETTER = 2
"""In its heights, so that it is not read as part of a name."""
WITH_ITS_LETTER = 1.4
SHADING_PITCH = 0.85
"""In line widths."""
ROOM_TO_SPARE = 1.1


def draw_rose(canvas: Canvas, view: View, style: Style, preferred: list[Region]) -> None:
    """Within the first of the regions that has room for it. It points along the meridian on which it stands."""
    for region in preferred:
        free = region.difference(shapely.union_all(canvas.reserved)) if len(canvas.reserved) else region
        cores = polygons_of(
            free.simplify(style.unit / 2).buffer(-SMALLEST * WITH_ITS_LETTER * ROOM_TO_SPARE * style.unit)
        )
        if len(cores):
            break
    else:
        canvas.remarks.note("there is no room for the compass rose")
        return
    core = max(cores, key=shapely.area)
    center = _near_a_corner(core, view)
    room = shapely.distance(free.boundary, shapely.Point(center.real, center.imag)) / WITH_ITS_LETTER / ROOM_TO_SPARE
    radius = min(room, LARGEST * style.unit)
    (east,), _ = view.eastward(np.array([center]))

    canvas.draw("rose", _rose(radius, style.line_width).moved(center, east), breaks=False)
    letter = Text("N", canvas.sheet.height(LETTER * radius), face="roman")
    label = letter.at(center + 1j * east * (radius + letter.height), math.degrees(np.angle(east)))
    canvas.write("rose", label)
    canvas.reserve([round_region(radius, center), label.region(ROUND_ITS_LETTER * letter.height)])
    if canvas.sheet.wants("rose"):
        canvas.clear_of_lesser_lines(round_region(radius + canvas.clearance, center))


def _near_a_corner(core: Region, view: View) -> complex:
    """The middle of an open sea is for its name, so the rose stands as far out as it can at its full size."""
    area = Area(core)
    roomy = core.buffer(-0.6 * area.depth)
    points = boundary(roomy).start
    return complex(points[np.argmax(np.abs(points - view.frame.center))]) if len(points) else area.heart


def _rose(radius: float, line_width: float) -> Paths:
    """Each point is light on one side and dark on the other, and hides those below it."""
    strokes = []
    covered = shapely.Polygon()
    for length, shoulder, first in POINTS:
        kites = []
        for angle in (first, first + 90, first + 180, first + 270):
            tip, left, right = radius * np.array([length, shoulder, shoulder]) * toward(angle + np.array([0, 45, -45]))
            dark = polygon([0, right, tip])
            shading = hatching(dark, SHADING_PITCH * line_width, angle)
            strokes.append(outside(boundary(np.array([dark, polygon([0, tip, left])])) + shading, covered))
            kites.append(polygon([0, right, tip, left]))
        covered = shapely.union_all([covered, *kites])
    inner, outer = radius * np.array(RING)
    ring = circles(inner, outer) + radial_ticks(360 / TICKS * (np.arange(TICKS) + 0.5), inner, outer - inner)
    return Paths.joined([*strokes, outside(ring, covered)])
