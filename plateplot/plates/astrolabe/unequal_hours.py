"""The unequal hours: the twelfths of the night, drawn below a plate's horizon."""

import math
from functools import partial

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths
from plateplot.geometry.sampling import sampled
from plateplot.plates.astrolabe.body import Body, Lettering
from plateplot.plates.astrolabe.numerals import ROMAN_HOURS
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import vector

HOURS_A_NIGHT = 12
CURVED_HOURS = (1, 2, 3, 4, 5, 7, 8, 9, 10, 11)
"""The sixth hour ends on the meridian, and the twelfth on the horizon."""
NUMERAL_PLACES = np.array([0.78, 0.6, 0.4])
"""Shares of the way from the equator to the outer tropic, best first."""
NUMERAL_LETTERING = Lettering(2.8, tracking=0.04, face="roman")


def _sun_at_hour(chart: Chart, latitude: float, hour: float, declinations: Floats) -> Points:
    """Where the Sun is at each declination, when so many twelfths of the night have gone."""
    # The hour angle H of sunset has cos H = −tan φ tan δ.
    sunset = np.degrees(np.arccos(-math.tan(math.radians(latitude)) * np.tan(np.radians(declinations))))
    night = 360 - 2 * sunset
    hour_angle = sunset + hour * night / HOURS_A_NIGHT
    return chart.project(vector(declinations, -hour_angle))


def draw_unequal_hours(canvas: Canvas, body: Body, latitude: float) -> None:
    """The true curves; the circles through three points that the old makers drew stray from them."""
    obliquity = body.obliquity
    if abs(latitude) >= 90 - obliquity:
        body.remarks.warn(
            f"at latitude {latitude:g}° the Sun does not rise and set every day, so the unequal hours are left out"
        )
        return
    sun_at = partial(_sun_at_hour, body.chart, latitude)
    curves = [sampled(partial(sun_at, hour), -obliquity, obliquity) for hour in CURVED_HOURS]
    canvas.draw("hours", Paths.joined(curves), fine=True)
    declinations = -body.pole * obliquity * NUMERAL_PLACES
    for hours_gone, numeral in enumerate(ROMAN_HOURS):
        text = body.text(numeral, NUMERAL_LETTERING)
        mid_hour = sun_at(hours_gone + 0.5, declinations)
        choices = (text.around(abs(point), math.degrees(np.angle(point)), inward=True) for point in mid_hour)
        # In a gap of the level diameter, a numeral I would pass for a piece of it.
        level_last = sorted(choices, key=lambda label: abs(label.paths.bounds().center.imag) < text.height)
        canvas.place("labels", level_last, counted=False)
