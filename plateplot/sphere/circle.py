"""Circles of the sphere, and their clipping in closed form."""

import math
from dataclasses import dataclass, replace

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.arrays import Array
from plateplot.sphere.vectors import NORTH, latitude_longitude, local_axes, normalized, separation, vector

GRAZING = 1e-11


@dataclass(frozen=True, eq=False)
class Circle:
    """The points at `radius` degrees from `axis`; or those from `begin` to `finish` degrees round it from `zero`."""

    axis: Array
    radius: float
    zero: Array
    begin: float = 0.0
    finish: float = 360.0

    @classmethod
    def about(cls, axis: Array, radius: float = 90.0) -> "Circle":
        latitude, longitude = latitude_longitude(axis)
        return cls(axis, radius, local_axes(float(latitude), float(longitude))[1])

    @classmethod
    def through(cls, first: Array, second: Array) -> "Circle":
        """The great circle through two points, counted from the first toward the second."""
        if not 1e-7 < separation(first, second) < 180 - 1e-7:
            raise InputError("two points that are the same or opposite fix no great circle: move one of them")
        return cls(normalized(np.cross(first, second - first)), 90.0, first)

    @property
    def quarter(self) -> Array:
        (a, b, c), (x, y, z) = self.axis, self.zero
        return np.array([b * z - c * y, c * x - a * z, a * y - b * x])

    def between(self, begin: float, finish: float) -> "Circle":
        return replace(self, begin=begin, finish=finish)

    def rotated(self, rotation: Array) -> "Circle":
        return replace(self, axis=rotation @ self.axis, zero=rotation @ self.zero)

    def points(self, angles: Array) -> Array:
        turn, rho = np.radians(angles)[..., None], math.radians(self.radius)
        return math.cos(rho) * self.axis + math.sin(rho) * (np.cos(turn) * self.zero + np.sin(turn) * self.quarter)

    def angle_of(self, point: Array) -> float:
        """How far round the circle it comes nearest to the point."""
        return math.degrees(math.atan2(point @ self.quarter, point @ self.zero))

    def half_angle_within(self, center: Array, extent: float) -> float:
        """Half of the circle's angle that lies within `extent` of the centre: from 0 for none of it to 180 for all."""
        delta, rho, beta = (
            math.radians(angle) for angle in (float(separation(self.axis, center)), self.radius, extent)
        )
        if min(delta + rho, 2 * math.pi - delta - rho) <= beta + GRAZING:
            return 180.0
        if abs(delta - rho) >= beta - GRAZING:
            return 0.0
        # The half-angle formula, as Möllinger XL: it keeps its digits in a cap of a few metres.
        near = math.sin((beta + delta - rho) / 2) * math.sin((beta - delta + rho) / 2)
        far = math.sin((delta + rho + beta) / 2) * math.sin((delta + rho - beta) / 2)
        return 2 * math.degrees(math.atan2(math.sqrt(near), math.sqrt(far)))

    def within(self, center: Array, extent: float) -> list["Circle"]:
        """The parts that lie within `extent` degrees of the centre."""
        half = self.half_angle_within(center, extent)
        if half in (0, 180):
            return [self] if half else []
        middle = self.angle_of(center)
        if self.finish - self.begin >= 360:
            return [self.between(middle - half, middle + half)]
        middle = self.begin + (middle - self.begin) % 360
        parts = [(max(self.begin, at - half), min(self.finish, at + half)) for at in middle + np.array([-360, 0, 360])]
        return [self.between(begin, finish) for begin, finish in parts if finish - begin > 1e-10]


def parallel(latitude: float) -> Circle:
    """Counted by longitude."""
    return Circle(NORTH, 90 - latitude, vector(0, 0))


def meridian(longitude: float, south: float = -90, north: float = 90) -> Circle:
    """Counted by latitude."""
    return Circle(vector(0, longitude - 90), 90.0, vector(0, longitude), south, north)


def ecliptic(obliquity: float, equinox_longitude: float = 0.0) -> Circle:
    """Counted by ecliptic longitude, from the spring equinox at this longitude."""
    return Circle(vector(90 - obliquity, equinox_longitude - 90), 90.0, vector(0, equinox_longitude))
