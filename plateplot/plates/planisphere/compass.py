"""The points of the compass, lettered along the outside of the horizon."""

import math
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.regions import round_region
from plateplot.lettering.text import Label, Text
from plateplot.plates.planisphere.side import Side
from plateplot.sky.words import compass
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import vector

# Heights are in widths of the band round the chart.
CARDINAL_HEIGHT = 0.56
CARDINAL_TRACKING = 0.25
INTERCARDINAL_HEIGHT = 0.47
INTERCARDINAL_TRACKING = 0.05

OVERHANG = 0.2
"""It may reach this far into the hour ring."""
PROBE = 3
"""In degrees. The horizon's direction and curvature are taken from points this far apart."""
LEAST_CURVATURE = 1e-4
"""Per mm. Where the horizon is straight or bends away from the sky, names follow a circle that is almost straight."""


class Bend(NamedTuple):
    """The circle that the horizon follows near one of its points."""

    center: complex
    radius: float
    angle: float
    """Of that point from the centre."""

    def label_outside(self, text: Text, gap: float) -> Label:
        """The text set along the horizon and so far from it, with the letters' tops toward the sky."""
        offset = gap + text.height / 2
        return text.around(self.radius + offset, self.angle, inward=True, center=self.center)


def _bend_at(chart: Chart, azimuth: float) -> Bend:
    """The chart takes vector(altitude, -azimuth)."""
    before, point, after = chart.project(vector(0, -azimuth + np.array([-PROBE, 0, PROBE])))
    above = chart.project(vector(PROBE, -azimuth))
    normal = 1j * (after - before) / abs(after - before)
    skyward = normal * np.sign((np.conjugate(normal) * (above - point)).real)
    # The second difference of three points, over the square of their spacing.
    curvature = (np.conjugate(skyward) * (before + after - 2 * point)).real / abs(after - point) ** 2
    radius = 1 / max(curvature, LEAST_CURVATURE)
    return Bend(point + radius * skyward, radius, math.degrees(np.angle(-skyward)))


def _text(canvas: Canvas, side: Side, name: str, azimuth: int) -> Text:
    if azimuth % 90 == 0:
        return Text(name, canvas.sheet.height(side.band_width * CARDINAL_HEIGHT), CARDINAL_TRACKING)
    return Text(name, canvas.sheet.height(side.band_width * INTERCARDINAL_HEIGHT), INTERCARDINAL_TRACKING)


def draw_compass(canvas: Canvas, side: Side) -> None:
    chart = side.horizon_chart
    room = round_region(side.radii.hours_inside + OVERHANG)
    # Near the equator the horizon passes the pivot, and a name has to stand beyond it.
    shifts = (0, side.spec.pivot, 2 * side.spec.pivot)
    for azimuth, name in compass(side.spec.language).items():
        if not chart.shows(vector(0, -azimuth)):
            continue
        text = _text(canvas, side, name, azimuth)
        bend = _bend_at(chart, azimuth)
        centering_gap = (side.band_width - text.height) / 2
        choices = (bend.label_outside(text, centering_gap + shift) for shift in shifts)
        canvas.place("labels", choices, room, counted=False)
