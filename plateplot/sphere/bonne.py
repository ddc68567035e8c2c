"""Bonne's equal-area projection, true along the central meridian and along every parallel.

Each parallel is an arc of its true length about one apex, that of the cone which touches the standard parallel. The
formulas use an arc's curvature and not its radius, so they hold at the equator too, where the apex is at infinity.
"""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.sampling import sampled
from plateplot.sphere.circle import Circle
from plateplot.sphere.projection import Projection
from plateplot.sphere.seams import ON_THE_SEAM, OppositeMeridian
from plateplot.sphere.vectors import NORTH, ROUNDING, latitude_longitude, local_axes, vector

AT_THE_APEX = 1e-300
AT_THE_POLE = 1e-30
"""Each of these two is the floor of a divisor that is zero there."""
LEVEL = 1e-12
"""A cone of less slope is taken for a cylinder."""
DEGREES_PAST_THE_EDGE = 1e-9
EDGE_STRETCHES = 90
SHEAR = 2.5
"""Away from the central meridian, places up to so many times further off come into a frame."""
WIDEST_REGIONAL_MAP = 40
"""In degrees. A wider map may show any place at all."""


@dataclass(frozen=True)
class Bonne(Projection):
    """The standard parallel is that of the map's centre. At the equator this is the sinusoidal projection."""

    latitude: float
    seam = OppositeMeridian()

    @property
    def _slope(self) -> float:
        """The curvature of the standard parallel on the map."""
        return math.tan(math.radians(self.latitude))

    @property
    def _axes(self) -> Vectors:
        """The local axes, with longitudes counted from the central meridian."""
        return local_axes(self.latitude, 0)

    def _image(self, latitude: Floats, longitude: Floats) -> Points:
        """The longitude's sign tells the two sides of the seam apart."""
        northing = np.radians(latitude - self.latitude)
        to_apex = 1 - self._slope * northing
        curvature = self._slope / np.where(np.abs(to_apex) < AT_THE_APEX, AT_THE_APEX, to_apex)
        along_parallel = np.radians(longitude) * np.cos(np.radians(latitude))
        half_turn = np.clip(along_parallel * curvature / 2, -np.pi, np.pi)
        chord = along_parallel * np.sinc(half_turn / np.pi) * np.exp(1j * half_turn)
        return 1j * northing + chord

    def forward(self, local: Vectors) -> Points:
        latitude, longitude = latitude_longitude(local @ self._axes)
        on_seam = np.abs(local[..., 0]) < ON_THE_SEAM
        return self._image(latitude, np.where(on_seam, np.abs(longitude), longitude))

    def inverse(self, points: Points) -> Vectors:
        slope = self._slope
        from_apex = 1 + 1j * slope * points
        northing = (2 * points.imag - slope * np.abs(points) ** 2) / (1 + np.abs(from_apex))
        along_parallel = np.angle(from_apex) * np.abs(from_apex) / slope if abs(slope) > LEVEL else points.real
        latitude = self.latitude + np.degrees(northing)
        longitude = np.degrees(along_parallel / np.maximum(np.cos(np.radians(latitude)), AT_THE_POLE))
        beyond = np.abs(latitude) > 90 + DEGREES_PAST_THE_EDGE
        beyond |= np.abs(longitude) > 180 + DEGREES_PAST_THE_EDGE
        return np.where(beyond[..., None], np.nan, vector(latitude, longitude) @ self._axes.T)

    def radius_at(self, rho: Floats) -> Floats:
        return rho

    def angle_at(self, radius: Floats) -> Floats:
        return radius

    def edge(self, sphere_radius: float, extent: float) -> Paths:
        """The two sides of the seam, whatever the extent."""
        east = sampled(lambda latitude: sphere_radius * self._image(latitude, np.asarray(180)), -90, 90, EDGE_STRETCHES)
        west_going_south = -east.end[::-1].conjugate()
        return polyline(np.concatenate([east.start, west_going_south, east.start[:1]]))

    def extent_to_cover(self, half_width: float, half_height: float) -> float:
        along_meridian = math.degrees(math.hypot(half_width, half_height))
        return SHEAR * along_meridian if along_meridian < WIDEST_REGIONAL_MAP else 180

    def keeps_round(self, circle: Circle) -> bool:
        """The parallels."""
        pole = self._axes @ NORTH
        return bool(np.linalg.norm(np.cross(circle.axis, pole)) < ROUNDING)
