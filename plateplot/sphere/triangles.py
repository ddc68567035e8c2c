"""Spherical triangles."""

import math

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.arrays import Array
from plateplot.sphere.vectors import NORTH, vector


def excess(corners: Array) -> float:
    """In degrees; in radians it is the area on the unit sphere."""
    a, b, c = corners
    return 2 * math.degrees(math.atan2(abs(a @ np.cross(b - a, c - a)), 1 + a @ b + b @ c + c @ a))


def corners_from_sides(a: float, b: float, c: float) -> Array:
    half = (a + b + c) / 2
    if half >= 180 or max(a, b, c) >= half:
        raise InputError("no triangle has these sides: each must be shorter than the other two, and all under 360°")
    sines = [math.sin(math.radians(angle)) for angle in (half - b, half - c, half, half - a)]
    angle = 2 * math.degrees(math.atan(math.sqrt(sines[0] * sines[1] / (sines[2] * sines[3]))))
    return np.array([NORTH, vector(90 - c, 0), vector(90 - b, angle)])
