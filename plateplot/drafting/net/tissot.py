"""Tissot's indicatrices: the shapes that equal small circles on the ground take on the map, all enlarged alike."""

import math
from dataclasses import replace

import numpy as np
import shapely

from plateplot.drafting.frames import Frame
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import polygon
from plateplot.geometry.sampling import exact_if_round, sampled
from plateplot.geometry.steps import is_multiple
from plateplot.sphere import indicatrix
from plateplot.sphere.chart import Chart
from plateplot.sphere.graticule import Graticule
from plateplot.sphere.vectors import separation, vector

# These figures were chosen by eye.
LEAST_APART = 22
"""In mm at the nominal scale. They stand on every crossing of the graticule, or on every second or third."""
RADIUS = 0.17
"""Where the scale is the nominal one, as a share of their distance apart."""
NARROWEST = 0.3
"""In mm. A thinner one would be a blot."""


def indicatrices(chart: Chart, frame: Frame, lines: Graticule, step: float, nominal: float) -> Paths:
    """About the frame's centre. One that would cross the edge or another, nearer the centre, is left out."""
    every = step * math.ceil(LEAST_APART / (nominal * math.radians(step)))
    latitudes = [value for value in lines.parallels if is_multiple(value, every)]
    longitudes = [value for value in lines.meridians if is_multiple(value, every)]
    places = vector(np.array(latitudes)[:, None], np.array(longitudes)).reshape(-1, 3)
    places = places[chart.shows(places)]
    places = places[np.argsort(np.round(separation(places, chart.center), 6), kind="stable")]
    images = indicatrix.on_ellipsoid(chart.project, places)
    radius = RADIUS * math.radians(every)

    room = replace(frame, center=0).region()
    drawn = []
    taken: list[shapely.Geometry] = []
    for center, east, north, least in zip(chart.project(places), images.east, images.north, images.least):
        if not radius * least > NARROWEST:
            continue
        ellipse = _ellipse(center, radius * east, radius * north)
        within = polygon(ellipse.start).buffer(frame.line_width)
        is_on_the_map = room.contains(within) and chart.is_within_edge(ellipse.start).all()
        if is_on_the_map and not shapely.intersects(taken, within).any():
            drawn.append(exact_if_round(ellipse))
            taken.append(within)
    return Paths.joined(drawn)


def _ellipse(center: complex, east: complex, north: complex) -> Paths:
    def point_at(angles: Floats) -> Points:
        return center + east * np.cos(angles) + north * np.sin(angles)

    return sampled(point_at, 0, 2 * math.pi)
