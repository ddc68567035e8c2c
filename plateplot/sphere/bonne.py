"""Bonne's equal-area projection, true along the central meridian and along every parallel."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.geometry.arrays import Array
from plateplot.sphere.circle import Circle
from plateplot.sphere.projection import Projection
from plateplot.sphere.vectors import latitude_longitude, local_axes, vector


@dataclass(frozen=True)
class Bonne(Projection):
    """The standard parallel is that of the map's centre. At the equator this is the sinusoidal projection."""

    latitude: float
    has_seam = True

    def _bend(self, northing: Array) -> Array:
        """The curvature of the parallel that lies so many radians north of the centre."""
        slope = math.tan(math.radians(self.latitude))
        room = 1 - slope * northing
        return slope / np.where(np.abs(room) < 1e-300, 1e-300, room)

    def place(self, latitude: Array, longitude: Array) -> Array:
        """From the longitude east of the central meridian, which tells the two sides of the seam apart."""
        northing = np.radians(latitude - self.latitude)
        run = np.radians(longitude) * np.cos(np.radians(latitude))
        half_turn = np.clip(run * self._bend(northing) / 2, -np.pi, np.pi)
        return 1j * northing + run * np.sinc(half_turn / np.pi) * np.exp(1j * half_turn)

    def forward(self, local: Array) -> Array:
        # A point on the seam goes to its eastern side, whatever the rounding.
        on_seam = np.abs(local[..., 0]) < 1e-14
        latitude, longitude = latitude_longitude(local @ local_axes(self.latitude, 0))
        return self.place(latitude, np.where(on_seam, np.abs(longitude), longitude))

    def inverse(self, points: Array) -> Array:
        """Not a number beyond the edge of the world."""
        slope = math.tan(math.radians(self.latitude))
        from_apex = 1 + 1j * slope * points
        northing = (2 * points.imag - slope * np.abs(points) ** 2) / (1 + np.abs(from_apex))
        run = np.angle(from_apex) * np.abs(from_apex) / slope if abs(slope) > 1e-12 else points.real
        latitude = self.latitude + np.degrees(northing)
        longitude = np.degrees(run / np.maximum(np.cos(np.radians(latitude)), 1e-30))
        beyond = (np.abs(latitude) > 90 + 1e-9) | (np.abs(longitude) > 180 + 1e-9)
        return np.where(beyond[..., None], np.nan, vector(latitude, longitude) @ local_axes(self.latitude, 0).T)

    def radius_at(self, rho: Array) -> Array:
        return rho

    def angle_at(self, radius: Array) -> Array:
        return radius

    def keeps_round(self, circle: Circle) -> bool:
        return bool(np.linalg.norm(np.cross(circle.axis, local_axes(self.latitude, 0)[:, 2])) < 1e-14)
