"""Projections that keep every direction from the centre true."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.geometry import shapes
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.geometry.paths import Paths
from plateplot.sphere.circle import Circle
from plateplot.sphere.projection import Projection
from plateplot.sphere.vectors import ROUNDING


class Azimuthal(Projection):
    """A subclass gives only `radius_at` and `angle_at`."""

    has_round_edge = True
    spreads_antipode = True

    def forward(self, local: Vectors) -> Points:
        east, north, up = np.moveaxis(local, -1, 0)
        across = east + 1j * north
        return self.radius_at(np.arctan2(np.abs(across), up)) * unit(across)

    def inverse(self, points: Points) -> Vectors:
        rho = self.angle_at(np.abs(points))
        across = np.sin(rho) * unit(points)
        return np.stack([across.real, across.imag, np.cos(rho)], axis=-1)

    def edge(self, sphere_radius: float, extent: float) -> Paths:
        return shapes.circle(sphere_radius * float(self.radius_at(np.radians(extent))))

    def extent_to_cover(self, half_width: float, half_height: float) -> float:
        return math.degrees(float(self.angle_at(np.hypot(half_width, half_height))))

    def keeps_round(self, circle: Circle) -> bool:
        east, north, up = circle.axis
        is_about_center = math.hypot(east, north) < ROUNDING
        is_through_center = circle.radius == 90 and abs(up) < ROUNDING
        return is_about_center or is_through_center


@dataclass(frozen=True)
class Equidistant(Azimuthal):
    def radius_at(self, rho: Floats) -> Floats:
        return rho

    def angle_at(self, radius: Floats) -> Floats:
        return np.minimum(radius, np.pi)


@dataclass(frozen=True)
class EqualArea(Azimuthal):
    """Lambert's: a point lies as far from the centre as the chord to it is long."""

    def radius_at(self, rho: Floats) -> Floats:
        return 2 * np.sin(rho / 2)

    def angle_at(self, radius: Floats) -> Floats:
        return 2 * np.arcsin(np.minimum(radius / 2, 1))
