"""Conic sections, by their equation."""

import math
from dataclasses import dataclass

FLAT = 1e-12


@dataclass(frozen=True)
class Conic:
    """The points with uu·u² + vv·v² + 2·linear·u + constant = 0, where u runs along `axis` and v across it."""

    uu: float
    vv: float
    linear: float
    constant: float
    axis: complex
    straight: bool = False

    @property
    def kind(self) -> str:
        if self.straight:
            return "line"
        if math.isclose(self.uu, self.vv, rel_tol=FLAT):
            return "circle"
        if abs(self.uu) < FLAT * abs(self.vv):
            return "parabola"
        return "ellipse" if self.uu * self.vv > 0 else "hyperbola"

    @property
    def center(self) -> complex:
        return -self.linear / self.uu * self.axis

    @property
    def semi_axes(self) -> tuple[float, float]:
        """Along the axis, and across it."""
        level = self.linear**2 / self.uu - self.constant
        return math.sqrt(abs(level / self.uu)), math.sqrt(abs(level / self.vv))
