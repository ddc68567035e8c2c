"""The flattened Earth (WGS 84), in equatorial radii."""

import numpy as np
from numpy.typing import ArrayLike

from plateplot.geometry.arrays import Array
from plateplot.sphere.vectors import normalized, vector

EQUATORIAL_KM = 6378.137
E_SQUARED = 0.00669438
MOON_RADIUS = 0.2725076
SUN_RADIUS = 696_000 / EQUATORIAL_KM


def position(latitude: ArrayLike, longitude: ArrayLike, e_squared: float = E_SQUARED) -> Array:
    """Of a place at sea level, from the centre."""
    up = vector(latitude, longitude)
    return up * [1, 1, 1 - e_squared] / np.sqrt(1 - e_squared * up[..., 2:] ** 2)


def vertical_at(positions: Array) -> Array:
    """The unit vector whose latitude and longitude are those of the place."""
    return normalized(positions / [1, 1, 1 - E_SQUARED])


def surface_point(through: Array, toward: Array) -> tuple[Array, Array]:
    """Where a line meets the surface on the side that it points to; and whether it does. Else its nearest place."""
    stretch = np.array([1, 1, 1 / np.sqrt(1 - E_SQUARED)])
    point, way = through * stretch, normalized(toward * stretch)
    nearest = point - (point * way).sum(axis=-1, keepdims=True) * way
    room = 1 - (nearest**2).sum(axis=-1, keepdims=True)
    return normalized(nearest + np.sqrt(np.maximum(room, 0)) * way) / stretch, room[..., 0] >= 0
