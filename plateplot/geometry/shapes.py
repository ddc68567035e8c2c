"""Circles, rectangles and filled dots. Angles are in degrees, anticlockwise from the x axis."""

import math

import numpy as np
from numpy.typing import ArrayLike

from plateplot.geometry.arrays import Array
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines, polyline


def toward(angle: ArrayLike) -> Array:
    """The unit step in each direction."""
    return np.exp(1j * np.radians(np.asarray(angle, float)))


def polar(radius: float, angle: float) -> complex:
    return complex(radius * toward(angle))


def arc(radius: float, begin: float, finish: float, center: complex = 0) -> Paths:
    count = max(1, math.ceil(abs(finish - begin) / 180 - 1e-9))
    bulge = math.tan(math.radians(finish - begin) / count / 4)
    return polyline(center + radius * toward(np.linspace(begin, finish, count + 1)), bulge)


def circle(radius: float, center: complex = 0) -> Paths:
    return polyline([center + radius, center - radius, center + radius], 1.0)


def circles(*radii: float) -> Paths:
    return Paths.joined(circle(radius) for radius in radii)


def rectangle(box: Box) -> Paths:
    return polyline([*box.corners, box.corners[0]])


def plus(arm: float, center: complex = 0) -> Paths:
    return lines([center - arm, center - 1j * arm], [center + arm, center + 1j * arm])


def stamped(shape: Paths, places: Array) -> Paths:
    """A copy of the shape at each place."""
    edges = np.tile(np.arange(len(shape)), len(places))
    return shape.take(edges, shape.first[edges]).moved(np.repeat(places, len(shape)))


def disc(diameter: float, line_width: float) -> Paths:
    """One stroke that inks a round dot: a spiral of half circles, then the rim."""
    rim = max((diameter - line_width) / 2, 0.15 * line_width)
    if rim <= 0.5 * line_width:
        return circle(rim)
    core = 0.3 * line_width
    half_turns = math.ceil((rim - core) / (0.4 * line_width))
    radii = np.append(np.linspace(core, rim, half_turns + 1), [rim, rim])
    return polyline(radii * (-1.0) ** np.arange(len(radii)), 1.0)
