"""The user's planes, as great circles with a dot for the pole, and lines, as open triangles."""

from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas, beside
from plateplot.earth.attitudes import Attitudes
from plateplot.geometry.fills import flanks
from plateplot.geometry.paths import polyline
from plateplot.geometry.regions import discs, inside, round_region
from plateplot.geometry.shapes import disc, polar, stamped
from plateplot.lettering.text import Text
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle

DATA_LAYERS = ("planes", "poles", "lines")
MOST_PLANES = 2000
MOST_HEAVY_PLANES = 20
MOST_NAMES = 2000
NAMES_TO_A_RADIUS = 45
"""The net's radius is so many times the height of a name."""


class _Size(NamedTuple):
    """A length that grows with the pen. Those below were chosen by eye."""

    mm: float
    line_widths: float

    def at(self, line_width: float) -> float:
        return self.mm + self.line_widths * line_width


POLE_DIAMETER = _Size(1.3, 1)
TRIANGLE_RADIUS = _Size(0.9, 2)
CLEARING_RADIUS = _Size(1.1, 2)
NAME_DISTANCE = _Size(1.7, 2.5)


def draw_data(canvas: Canvas, data: Attitudes, chart: Chart) -> None:
    if canvas.sheet.wants("planes"):
        _draw_planes(canvas, data, chart)
    width = canvas.sheet.line_width
    dot = disc(POLE_DIAMETER.at(width), width)
    triangle = polyline([polar(TRIANGLE_RADIUS.at(width), angle) for angle in (90, 210, 330, 450)])
    named = []
    for layer, rows, mark in (("poles", data.poles, dot), ("lines", data.lines, triangle)):
        if not canvas.sheet.wants(layer) or not rows:
            continue
        directions, names = zip(*rows)
        points = chart.project(np.array(directions))
        canvas.draw(layer, stamped(mark, points), breaks=False)
        clearings = discs(points, CLEARING_RADIUS.at(width))
        canvas.reserve(clearings)
        canvas.clear(clearings, ["graticule", "major"])
        named += [(name, point) for name, point in zip(names, points) if name]
    _write_names(canvas, named, chart)


def _draw_planes(canvas: Canvas, data: Attitudes, chart: Chart) -> None:
    if len(data.poles) > MOST_PLANES:
        canvas.remarks.warn(
            f"more than {MOST_PLANES:,} great circles would blacken the net: only their poles are drawn"
        )
        return
    planes = chart.circles(Circle.about(pole) for pole, _ in data.poles)
    canvas.draw("planes", planes)
    if len(planes) and len(data.poles) <= MOST_HEAVY_PLANES:
        canvas.draw("major", inside(flanks(planes, canvas.sheet.line_width), round_region(chart.radius)))


def _write_names(canvas: Canvas, named: list[tuple[str, complex]], chart: Chart) -> None:
    field = round_region(chart.radius)
    height = canvas.sheet.height(chart.radius / NAMES_TO_A_RADIUS)
    distance = NAME_DISTANCE.at(canvas.sheet.line_width)
    for name, point in named[:MOST_NAMES]:
        canvas.place("labels", beside(Text(name, height), point, distance), field)
    canvas.remarks.add_dropped(name for name, _ in named[MOST_NAMES:])
