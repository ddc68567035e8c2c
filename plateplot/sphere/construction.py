"""What compasses and a rule need to draw a circle of a perspective net (Möllinger I-III, XXX-XLI)."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.conic import Conic
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.projection import Projection
from plateplot.sphere.vectors import NORTH, separation, wrapped

AT_THE_CENTER = 1e-12
"""In sphere radii."""
LEAST_SPAN = 1e-9
"""In degrees."""


@dataclass(frozen=True)
class Crossing:
    """Where a circle crosses one about the map's centre: `half_angle` to either side of its own direction."""

    beta: float
    """The angular radius of the circle about the centre, in degrees."""
    circle_radius: float
    """Its radius on the map."""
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
    projection: Projection

    @classmethod
    def of(cls, circle: Circle, chart: Chart) -> "Construction":
        projection = chart.projection
        local = circle.rotated(chart.axes)
        conic = _conic(projection, local)
        if conic.has_center and (conic.center / conic.axis).real < -AT_THE_CENTER:
            local = Circle.about(-local.axis, 180 - local.radius)
            conic = _conic(projection, local)
        direction = (90 - math.degrees(np.angle(conic.axis))) % 360
        gap = float(separation(local.axis, NORTH)) - local.radius
        e = float(projection.radius_at(np.radians(gap))) if abs(gap) < projection.limit else math.nan
        return cls(conic, direction, e, abs(gap), local, projection)

    def crossing(self, beta: float) -> Crossing | None:
        half_angle = Circle.about(NORTH, beta).half_angle_within(self.circle.axis, self.circle.radius)
        if not 0 < half_angle < 180:
            return None
        return Crossing(beta, float(self.projection.radius_at(np.radians(beta))), half_angle)

    def crossings(self, extent: float, inner: float | None = None) -> list[Crossing]:
        """With the limiting circle and an inner one, where there are any."""
        if inner is None:
            inner = self._round_inner_circle(extent)
        return list(filter(None, (self.crossing(extent), self.crossing(inner))))

    def bearings(self, crossing: Crossing) -> list[float]:
        """Of the two points, clockwise from north."""
        sides = (self.direction - crossing.half_angle, self.direction + crossing.half_angle)
        return sorted(float(wrapped(side)) % 360 for side in sides)

    def _round_inner_circle(self, extent: float) -> float:
        """Halfway from the limit to the circle's nearest point, with only the decimals that so short a span needs."""
        span = max(extent - self.nearest, LEAST_SPAN)
        decimals = max(0, 1 - math.floor(math.log10(span * 2)))
        return round((self.nearest + extent) / 2, decimals)


def _conic(projection: Projection, circle: Circle) -> Conic:
    conic = projection.conic(circle)
    if conic is None:
        raise not_constructible()
    return conic


def not_constructible() -> InputError:
    return InputError(
        "only a perspective net about its own centre can be constructed: "
        "use stereographic, orthographic, gnomonic or perspective, with no --bounds or --match"
    )
