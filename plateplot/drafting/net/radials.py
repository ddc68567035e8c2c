"""The great circles that leave a chart's centre. Angles are in degrees, and bearings run clockwise from true north."""

import math

import numpy as np
from numpy.typing import ArrayLike

from plateplot.drafting.frames import Frame
from plateplot.geometry.arrays import Floats, Vectors
from plateplot.geometry.steps import is_multiple
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle

CARDINAL_STEP = 90
RADIAL_STEPS = (30, 10, 5)
"""Each adds its radials between those of the one before."""

# These figures were chosen by eye.
GAP_IN_MM = {30: 4.5, 10: 6.5, 5: 14.0}
"""By step: radials begin where they are so far apart. The finest only serve a wall map."""
GAP_IN_LINES = 8
LATEST_BEGINNING = 0.8
"""As a share of the way to the frame. Radials that could only begin further out are left out."""
FURTHEST_TO_A_RING = 2.2
"""Radials begin on the next ring, unless that is more than so many times as far from the centre."""


def places_at(chart: Chart, bearings: ArrayLike, distances: ArrayLike) -> Vectors:
    """The places at these initial bearings and distances from the centre."""
    turn, away = np.broadcast_arrays(np.radians(bearings), np.radians(distances))
    return np.stack([np.sin(away) * np.sin(turn), np.sin(away) * np.cos(turn), np.cos(away)], axis=-1) @ chart.axes


def bearings_of(chart: Chart, places: Vectors) -> Floats:
    """The initial bearings from the centre, from 0 up to 360."""
    east, north, _ = np.moveaxis(places @ chart.axes.T, -1, 0)
    return np.degrees(np.arctan2(east, north)) % 360


def radials(chart: Chart, frame: Frame, rings: Floats) -> list[Circle]:
    """The four cardinal radials whole, and ever more between them as they draw apart. `rings` are distances."""
    circles = [_radial(chart, bearing, 0) for bearing in range(0, 360, CARDINAL_STEP)]
    latest = _distance_at(chart, LATEST_BEGINNING * frame.inradius)
    coarser = CARDINAL_STEP
    for step in RADIAL_STEPS:
        gap = max(GAP_IN_MM[step], GAP_IN_LINES * frame.line_width)
        begin = _on_a_ring(_distance_at(chart, gap / math.radians(step)), rings[rings <= latest])
        if begin > latest or begin >= _finish(chart, begin):
            break
        circles += [_radial(chart, each, begin) for each in range(0, 360, step) if not is_multiple(each, coarser)]
        coarser = step
    return circles


def _distance_at(chart: Chart, radius: float) -> float:
    """The distance that lies so many mm from the centre: exactly on an azimuthal chart, and roughly on any other."""
    if chart.projection.has_round_edge:
        return math.degrees(
            float(chart.projection.angle_at(np.asarray(min(radius, chart.radius) / chart.sphere_radius)))
        )
    return math.degrees(radius / chart.central_scale)


def _on_a_ring(distance: float, rings: Floats) -> float:
    near = rings[(rings >= distance) & (rings <= FURTHEST_TO_A_RING * distance)]
    return float(near[0]) if len(near) else distance


def _finish(chart: Chart, begin: float) -> float:
    """Where the antipode is one point, radials crowd toward it as they do toward the centre."""
    return 180 if chart.projection.has_round_edge else 180 - begin


def _radial(chart: Chart, bearing: float, begin: float) -> Circle:
    pole = places_at(chart, bearing - 90, 90)
    return Circle(pole, 90.0, chart.center, begin, _finish(chart, begin))
