"""The ecliptic, the equator and the galactic equator. Lengths are in mm, and were chosen by eye."""

from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arcs import unit
from plateplot.geometry.fills import dashed
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import Region, inside
from plateplot.sky.milky_way import GALACTIC_POLE
from plateplot.sky.sun import DEGREES_A_SIGN
from plateplot.sky.time import obliquity, precession
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle, ecliptic, parallel

EQUATOR_DASH = 4.0
GALACTIC_DASH = 0.7
DASH_GAP_IN_MM = 0.5
DASH_GAP_IN_LINES = 2
"""Both of these lie between two dashes."""

DEGREES_A_TICK = 5
TICK_REACH = 0.45
SIGN_TICK_REACH = 0.9
"""Each is measured to either side of the ecliptic."""
ONWARD = 1e-4
"""In degrees: a short way along the ecliptic, over which its direction is taken."""


class _GreatCircle(NamedTuple):
    name: str
    layer: str
    circle: Circle
    dash: float | None
    """None for a solid line."""


def draw_great_circles(canvas: Canvas, chart: Chart, field: Region, days: float) -> dict[str, Paths]:
    """Draws them for a date in days since J2000. Returns those that show, undashed, by their English names."""
    sheet = canvas.sheet
    ecliptic_of_date = ecliptic(obliquity(days))
    great_circles = [
        _GreatCircle("Ecliptic", "ecliptic", ecliptic_of_date, None),
        _GreatCircle("Equator", "equator", parallel(0), EQUATOR_DASH),
        _GreatCircle("Galactic equator", "galactic", Circle.about(precession(days) @ GALACTIC_POLE), GALACTIC_DASH),
    ]
    gap = DASH_GAP_IN_MM + DASH_GAP_IN_LINES * sheet.line_width
    drawn = {}
    for name, layer, circle, dash in great_circles:
        if not sheet.wants(layer):
            continue
        paths = chart.circles([circle])
        if len(paths):
            drawn[name] = paths
            canvas.draw(layer, paths if dash is None else dashed(paths, dash, gap), fine=True)
    if sheet.wants("zodiac"):
        canvas.draw("zodiac", inside(_zodiac_ticks(chart, ecliptic_of_date), field), fine=True)
    return drawn


def _zodiac_ticks(chart: Chart, ecliptic_of_date: Circle) -> Paths:
    """Ticks across the ecliptic. They tell it from a figure's line, and give the Sun's place."""
    longitudes = np.arange(0, 360, DEGREES_A_TICK, dtype=float)
    places = ecliptic_of_date.points(longitudes)
    shown = chart.shows(places)
    points = chart.project(places[shown])
    ahead = chart.project(ecliptic_of_date.points(longitudes + ONWARD)[shown]) - points
    behind = points - chart.project(ecliptic_of_date.points(longitudes - ONWARD)[shown])
    along = np.where(np.abs(ahead) < 2 * np.abs(behind), ahead, behind)  # One of them may leap a seam.
    reach = np.where(longitudes[shown] % DEGREES_A_SIGN == 0, SIGN_TICK_REACH, TICK_REACH)
    known = np.abs(along) > 0
    across = 1j * unit(along[known]) * reach[known]
    return lines(points[known] - across, points[known] + across)
