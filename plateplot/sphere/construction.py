"""What compasses and a rule need to draw a circle of a perspective net (Möllinger I-III, XXX-XLI)."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.conic import Conic
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.perspective import Perspective
from plateplot.sphere.vectors import NORTH, separation, wrapped


@dataclass(frozen=True)
class Crossing:
    """Where a circle crosses one about the map's centre: `half_angle` to either side of its own direction."""

    beta: float
    circle_radius: float
    half_angle: float


@dataclass(frozen=True)
class Construction:
    """Lengths are in sphere radii."""

    conic: Conic
    direction: float
    """From the map's centre toward the circle's, in degrees clockwise from north."""
    e: float
    """Along that direction to the circle's nearest point."""
    nearest: float
    """The same distance on the sphere, in degrees and unsigned."""
    circle: Circle
    """In local axes, with its axis on the side of its image's centre."""
    projection: Perspective

    @classmethod
    def of(cls, circle: Circle, chart: Chart) -> "Construction":
        if not isinstance(projection := chart.projection, Perspective):
            raise InputError(
                "only a perspective net can be constructed: use stereographic, orthographic, gnomonic or perspective"
            )
        local = circle.rotated(chart.axes)
        conic = projection.conic(local)
        if not conic.straight and conic.kind != "parabola" and (conic.center / conic.axis).real < -1e-12:
            local = Circle.about(-local.axis, 180 - local.radius)
            conic = projection.conic(local)
        gap = float(separation(local.axis, NORTH)) - local.radius
        e = float(projection.radius_at(np.radians(gap))) if abs(gap) < projection.limit else math.nan
        return cls(conic, (90 - math.degrees(np.angle(conic.axis))) % 360, e, abs(gap), local, projection)

    def crossing(self, beta: float) -> Crossing | None:
        half = Circle.about(NORTH, beta).half_angle_within(self.circle.axis, self.circle.radius)
        return Crossing(beta, float(self.projection.radius_at(np.radians(beta))), half) if 0 < half < 180 else None

    def crossings(self, extent: float, inner: float | None = None) -> list[Crossing]:
        """With the limiting circle and an inner one: by default a round one, halfway to the circle's nearest point."""
        if inner is None:
            halfway = (self.nearest + extent) / 2
            inner = round(halfway, max(0, 1 - math.floor(math.log10(max(extent - self.nearest, 1e-9) * 2))))
        return [found for beta in (extent, inner) if (found := self.crossing(beta))]

    def bearings(self, crossing: Crossing) -> list[float]:
        """Of the two points, clockwise from north."""
        return sorted(float(wrapped(self.direction + side * crossing.half_angle)) % 360 for side in (-1, 1))
