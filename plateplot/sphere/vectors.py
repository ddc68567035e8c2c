"""Points of the sphere as unit vectors: x toward 0° N 0° E, z toward the north pole. Angles are in degrees."""

import numpy as np
from numpy.typing import ArrayLike

from plateplot.geometry.arrays import Array

NORTH = np.array([0.0, 0.0, 1.0])


def vector(latitude: ArrayLike, longitude: ArrayLike) -> Array:
    phi, lam = np.broadcast_arrays(np.radians(latitude), np.radians(longitude))
    across = np.cos(phi)
    return np.stack([across * np.cos(lam), across * np.sin(lam), np.sin(phi)], axis=-1)


def latitude_longitude(vectors: Array) -> tuple[Array, Array]:
    x, y, z = np.moveaxis(vectors, -1, 0)
    return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def normalized(vectors: Array) -> Array:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), 1e-300)


def separation(first: Array, second: Array) -> Array:
    """The angle between unit vectors, to full precision however small or large."""
    return 2 * np.degrees(np.arctan2(np.linalg.norm(first - second, axis=-1), np.linalg.norm(first + second, axis=-1)))


def along_great_circle(first: Array, second: Array, fraction: Array) -> Array:
    share, angle = fraction[..., None], separation(first, second)[..., None] / 180
    return normalized(first * (1 - share) * np.sinc((1 - share) * angle) + second * share * np.sinc(share * angle))


def local_axes(latitude: float, longitude: float) -> Array:
    """The rotation whose rows are east, north and up at a place."""
    return np.array([vector(0, longitude + 90), vector(latitude + 90, longitude), vector(latitude, longitude)])


def about_pole(angle: float) -> Array:
    """The rotation that adds this angle to every longitude."""
    return np.array([vector(0, -angle), vector(0, 90 - angle), NORTH])


def wrapped(angle: ArrayLike) -> Array:
    """The same direction, from -180 up to 180."""
    return (np.asarray(angle) + 180) % 360 - 180
