"""The band of the Milky Way. Directions are on the equator and equinox of J2000, and angles are in degrees.

It is worked with in the equidistant plane about the galactic pole, where it is a ring with neither seam nor pole.
"""

from functools import cache

import numpy as np
import shapely

from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.geometry.regions import Region, as_points, coordinates, covers
from plateplot.sky.lore import REGIONS
from plateplot.sphere.azimuthal import Equidistant
from plateplot.sphere.vectors import local_axes, vector

_GALACTIC_AXES = local_axes(27.12825, 192.85948)
"""About the north pole of the galactic system, which is given by its declination and right ascension."""
GALACTIC_POLE = _GALACTIC_AXES[2]
GALACTIC_CENTER = vector(-28.93617, 266.40499)
DEPTH_TOLERANCE = 0.3


def about_galactic_pole(directions: Vectors) -> Points:
    return Equidistant().forward(directions @ _GALACTIC_AXES.T) * (180 / np.pi)


def from_galactic_plane(points: Points) -> Vectors:
    return Equidistant().inverse(points * (np.pi / 180)) @ _GALACTIC_AXES


@cache
def shores() -> tuple[Vectors, Vectors]:
    """The northern and the southern, each a closed line through close points."""
    with np.load(REGIONS) as file:
        return vector(*file["northern_shore"].astype(float)), vector(*file["southern_shore"].astype(float))


@cache
def _band() -> Region:
    northern, southern = (coordinates(about_galactic_pole(shore)) for shore in shores())
    return shapely.Polygon(southern, [northern])


def depths_of(directions: Vectors) -> Floats:
    """About how far each lies within the band; 0 outside it."""
    points = about_galactic_pole(directions)
    is_inside = covers(_band(), points)
    depths = np.zeros(len(points))
    depths[is_inside] = shapely.distance(_band().boundary.simplify(DEPTH_TOLERANCE), as_points(points[is_inside]))
    return depths
