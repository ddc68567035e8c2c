"""The flattened Earth (WGS 84), and the sizes of the Sun and Moon. Lengths are in equatorial radii of the Earth."""

from typing import NamedTuple

import numpy as np
from numpy.typing import ArrayLike

from plateplot.geometry.arrays import Mask, Vectors
from plateplot.specs.earth import EQUATORIAL_KM
from plateplot.sphere.vectors import normalized, vector

E_SQUARED = 0.00669438
"""The square of the meridian's eccentricity: f·(2 − f), with WGS 84's flattening f = 1/298.257223563."""
MOON_RADIUS = 0.2725076
"""The mean of peaks and valleys, which the IAU adopted in 1982.

Source: Fred Espenak, "Mean Lunar Radius", https://eclipse.gsfc.nasa.gov/SEmono/reference/radius.html
"""
SUN_RADIUS_KM = 696_000
"""The customary figure in eclipse predictions. It gives the angles of the cones that Espenak publishes."""
SUN_RADIUS = SUN_RADIUS_KM / EQUATORIAL_KM


class SurfacePoints(NamedTuple):
    positions: Vectors
    hit: Mask
    """False where the line misses the Earth. The position is then the point of the limb that it passes."""


def position(latitude: ArrayLike, longitude: ArrayLike) -> Vectors:
    """The vector from the Earth's centre to a place at sea level, given its geographic latitude."""
    vertical = vector(latitude, longitude)
    sine_of_latitude = vertical[..., 2:]
    return vertical * [1, 1, 1 - E_SQUARED] / np.sqrt(1 - E_SQUARED * sine_of_latitude**2)


def vertical_at(positions: Vectors) -> Vectors:
    """The unit normal of the surface. Its latitude and longitude are the geographic ones of the place."""
    return normalized(positions / np.array([1, 1, 1 - E_SQUARED]))


def surface_point(through: Vectors, toward: Vectors) -> SurfacePoints:
    """Where the line through a point leaves the Earth, going in the given direction.

    Stretching space along the pole makes the ellipsoid a unit sphere, and leaves lines straight. There the line leaves
    half a chord beyond its nearest approach to the centre.
    """
    stretch = np.array([1, 1, 1 / np.sqrt(1 - E_SQUARED)])
    point = through * stretch
    direction = normalized(toward * stretch)
    nearest = point - (point * direction).sum(axis=-1, keepdims=True) * direction
    half_chord_squared = 1 - (nearest**2).sum(axis=-1, keepdims=True)
    half_chord = np.sqrt(np.maximum(half_chord_squared, 0))
    on_sphere = normalized(nearest + half_chord * direction)
    return SurfacePoints(on_sphere / stretch, hit=half_chord_squared[..., 0] >= 0)
