"""Points of the sphere as unit vectors: x toward 0° N 0° E, z toward the north pole. Angles are in degrees."""

import numpy as np
from numpy.typing import ArrayLike

from plateplot.geometry.arrays import Floats, Vectors

NORTH = np.array([0.0, 0.0, 1.0])
ROUNDING = 1e-14
"""A component of a unit vector that is smaller than this is taken for 0."""
NO_LENGTH = 1e-300


def vector(latitude: ArrayLike, longitude: ArrayLike) -> Vectors:
    phi, lam = np.broadcast_arrays(np.radians(latitude), np.radians(longitude))
    across = np.cos(phi)
    return np.stack([across * np.cos(lam), across * np.sin(lam), np.sin(phi)], axis=-1)


def latitude_longitude(vectors: Vectors) -> tuple[Floats, Floats]:
    x, y, z = np.moveaxis(vectors, -1, 0)
    return np.degrees(np.arctan2(z, np.hypot(x, y))), np.degrees(np.arctan2(y, x))


def normalized(vectors: Vectors) -> Vectors:
    return vectors / np.maximum(np.linalg.norm(vectors, axis=-1, keepdims=True), NO_LENGTH)


def separation(first: Vectors, second: Vectors) -> Floats:
    """The angle between unit vectors, to full precision however small or large."""
    chord = np.linalg.norm(first - second, axis=-1)
    chord_to_antipode = np.linalg.norm(first + second, axis=-1)
    return 2 * np.degrees(np.arctan2(chord, chord_to_antipode))


def along_great_circle(first: Vectors, second: Vectors, fraction: Floats) -> Vectors:
    """Each end weighs as the sine of the angle to the other. Written with sinc, that holds for ends that meet too."""
    gone = fraction[..., None]
    left = 1 - gone
    half_turns = separation(first, second)[..., None] / 180
    return normalized(first * left * np.sinc(left * half_turns) + second * gone * np.sinc(gone * half_turns))


def local_axes(latitude: float, longitude: float) -> Vectors:
    """The rotation whose rows are east, north and up at a place."""
    return np.array([vector(0, longitude + 90), vector(latitude + 90, longitude), vector(latitude, longitude)])


def east_and_north(places: Vectors) -> tuple[Vectors, Vectors]:
    """The two directions along the ground at each place."""
    latitude, longitude = latitude_longitude(places)
    return vector(0, longitude + 90), vector(latitude + 90, longitude)


def about_pole(angle: float) -> Vectors:
    """The rotation that adds this angle to every longitude."""
    return np.array([vector(0, -angle), vector(0, 90 - angle), NORTH])


def wrapped(angle: ArrayLike) -> Floats:
    """The same direction, from -180 up to 180."""
    return (np.asarray(angle) + 180) % 360 - 180
