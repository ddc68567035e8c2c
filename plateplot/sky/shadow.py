"""The Moon's shadow, by Bessel's elements.

The fundamental plane passes through the Earth's centre at right angles to the shadow's axis. Its points are complex:
east + i·north, in equatorial radii. Times are hours of universal time from the shadow's `epoch`.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from datetime import datetime, timedelta
from functools import cached_property
from typing import Any

import numpy as np
from numpy.polynomial import Polynomial

from plateplot.geometry.arrays import Array
from plateplot.sky import ellipsoid
from plateplot.sky.bodies import apparent_sidereal_angle, place_of
from plateplot.sky.time import moment_at
from plateplot.sphere.vectors import latitude_longitude, local_axes, normalized, vector

Hours = float | Array

SPAN = 4.5
"""Hours on either side of the epoch within which any eclipse begins and ends."""
MOON_RADIUS_IN_THE_VALLEYS = 0.272281
"""For the umbra: totality ends with the first light between the mountains."""


def root(function: Callable[[float], float], low: float, high: float) -> float:
    """By bisection, between two values at which its signs differ."""
    negative = function(low) < 0
    for _ in range(40):
        middle = (low + high) / 2
        low, high = (middle, high) if (function(middle) < 0) == negative else (low, middle)
    return (low + high) / 2


def minimum(function: Callable[[Hours], Array]) -> float:
    """The hour at which it is least."""
    hours = np.linspace(-SPAN, SPAN, 271)
    near = float(hours[np.argmin(function(hours))])
    return root(lambda hour: float(function(hour + 1e-4) - function(hour - 1e-4)), near - 0.04, near + 0.04)


def _elements(days: float, delta_t: float) -> list[float]:
    sun, moon = (place_of(name, days, delta_t).position / ellipsoid.EQUATORIAL_KM for name in ("Sun", "Moon"))
    declination, ascension = map(float, latitude_longitude(normalized(sun - moon)))
    x, y, z = local_axes(declination, ascension) @ moon
    apart, cones = float(np.linalg.norm(sun - moon)), []
    for radius in (ellipsoid.MOON_RADIUS, -MOON_RADIUS_IN_THE_VALLEYS):
        angle = math.asin((ellipsoid.SUN_RADIUS + radius) / apart)
        cones += [z * math.tan(angle) + radius / math.cos(angle), math.tan(angle)]
    return [x, y, declination, ascension - apparent_sidereal_angle(days), *cones]


@dataclass(frozen=True, eq=False)
class Shadow:
    epoch: float
    """In days since J2000."""
    delta_t: float

    @cached_property
    def _fitted(self) -> list[Callable[[Hours], Any]]:
        hours = np.linspace(-SPAN, SPAN, 13)
        table = np.array([_elements(self.epoch + hour / 24, self.delta_t) for hour in hours])
        table[:, 3] = np.unwrap(table[:, 3], period=360)
        return [Polynomial.fit(hours, column, 4) for column in table.T]

    def moment(self, hour: float) -> datetime:
        return moment_at(self.epoch) + timedelta(hours=hour)

    def center(self, hours: Hours) -> Array:
        return np.asarray(self._fitted[0](hours) + 1j * self._fitted[1](hours))

    def axes(self, hours: Hours) -> Array:
        """East, north and toward the Sun, in the Earth's own frame: three arrays of vectors."""
        latitude, longitude = self._fitted[2](hours), self._fitted[3](hours)
        return np.array([vector(0, longitude + 90), vector(latitude + 90, longitude), vector(latitude, longitude)])

    def radii(self, hours: Hours, height: float | Array = 0.0) -> tuple[Array, Array]:
        """Of the penumbra and the umbra, so far above the plane. The umbra's is negative where the eclipse is total."""
        outer, outer_slope, inner, inner_slope = (each(hours) for each in self._fitted[4:])
        return outer - height * outer_slope, inner - height * inner_slope

    def seen(self, positions: Array, hours: Hours) -> tuple[Array, Array]:
        """Places on the fundamental plane, and their height above it."""
        east, north, up = ((axis * positions).sum(axis=-1) for axis in self.axes(hours))
        return east + 1j * north, up

    def ground(self, points: Array, hours: Hours) -> tuple[Array, Array]:
        """The sunlit places under points of the plane, and whether there are any."""
        east, north, up = self.axes(hours)
        return ellipsoid.surface_point(points.real[..., None] * east + points.imag[..., None] * north, up)

    @cached_property
    def greatest(self) -> float:
        """When the axis passes nearest to the Earth's centre."""
        return minimum(lambda hours: np.abs(self.center(hours)))

    def _gap(self, hour: float) -> float:
        """From the penumbra's edge to the Earth's limb."""
        center = self.center(hour)
        place, hit = self.ground(center, hour)
        return float(abs(center - self.seen(place, hour)[0]) * (not hit) - self.radii(hour)[0])

    @property
    def touches_earth(self) -> bool:
        return self._gap(self.greatest) < 0

    @cached_property
    def duration(self) -> tuple[float, float]:
        """When the penumbra first and last touches the Earth."""
        return root(self._gap, -SPAN, self.greatest), root(self._gap, self.greatest, SPAN)
