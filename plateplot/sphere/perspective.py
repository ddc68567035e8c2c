"""The general perspective (1766 §4-13): an eye on the axis, the image plane through the sphere's centre."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Array
from plateplot.geometry.conic import Conic
from plateplot.sphere.azimuthal import Azimuthal
from plateplot.sphere.circle import Circle

THROUGH_THE_EYE = 1e-14


@dataclass(frozen=True)
class Perspective(Azimuthal):
    """r = D sin ρ / (D + cos ρ), Möllinger XV, for an eye D radii behind the centre; D below -1 is in front.

    An eye at the centre would lie in the image plane, so the gnomonic projection uses the tangent plane.
    """

    eye: float

    @property
    def _terms(self) -> tuple[float, float]:
        """(p, q) of r = sin ρ / (p + q cos ρ), which stay finite for every eye."""
        return (1.0, 1 / self.eye) if self.eye else (0.0, 1.0)

    @property
    def limit(self) -> float:
        return math.degrees(math.acos(-1 / self.eye if abs(self.eye) > 1 else -self.eye))

    @property
    def reaches_limit(self) -> bool:
        return abs(self.eye) > 1

    def forward(self, local: Array) -> Array:
        p, q = self._terms
        return (local[..., 0] + 1j * local[..., 1]) / np.maximum(p + q * local[..., 2], 1e-15)

    def radius_at(self, rho: Array) -> Array:
        p, q = self._terms
        return np.sin(rho) / (p + q * np.cos(rho))

    def angle_at(self, radius: Array) -> Array:
        p, q = self._terms
        return np.arctan(q * radius) + np.arcsin(np.clip(p * radius / np.hypot(1, q * radius), -1, 1))

    def conic(self, circle: Circle) -> Conic:
        """The exact image of a whole circle, given in local axes."""
        p, q = self._terms
        rho = math.radians(circle.radius)
        tilt, up, height = math.hypot(*circle.axis[:2]), float(circle.axis[2]), math.cos(rho)
        # A ray meets the circle's plane at (x, y, z) = (u·eye_gap, v·eye_gap, height - p·tilt·u) / (up + q·tilt·u).
        eye_gap = p * up + q * height
        return Conic(
            uu=eye_gap**2 + (p**2 - q**2) * tilt**2,
            vv=eye_gap**2,
            linear=-tilt * (p * height + q * up),
            constant=tilt**2 - math.sin(rho) ** 2,
            axis=complex(unit(np.asarray(complex(*circle.axis[:2])))),
            straight=abs(eye_gap) < THROUGH_THE_EYE,
        )

    def keeps_round(self, circle: Circle) -> bool:
        # A circle seen edge-on doubles back only beyond the limit, so what shows of it is one straight stroke.
        return self.eye == 1 or super().keeps_round(circle) or self.conic(circle).straight
