"""Projections that keep every direction from the centre true."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Array
from plateplot.sphere.circle import Circle
from plateplot.sphere.projection import Projection


class Azimuthal(Projection):
    def forward(self, local: Array) -> Array:
        across = local[..., 0] + 1j * local[..., 1]
        return self.radius_at(np.arctan2(np.abs(across), local[..., 2])) * unit(across)

    def inverse(self, points: Array) -> Array:
        rho = self.angle_at(np.abs(points))
        across = np.sin(rho) * unit(points)
        return np.stack([across.real, across.imag, np.cos(rho)], axis=-1)

    def keeps_round(self, circle: Circle) -> bool:
        return math.hypot(*circle.axis[:2]) < 1e-14 or (circle.radius == 90 and abs(circle.axis[2]) < 1e-14)


@dataclass(frozen=True)
class Equidistant(Azimuthal):
    def radius_at(self, rho: Array) -> Array:
        return rho

    def angle_at(self, radius: Array) -> Array:
        return np.minimum(radius, np.pi)


@dataclass(frozen=True)
class EqualArea(Azimuthal):
    def radius_at(self, rho: Array) -> Array:
        return 2 * np.sin(rho / 2)

    def angle_at(self, radius: Array) -> Array:
        return 2 * np.arcsin(np.minimum(radius / 2, 1))
