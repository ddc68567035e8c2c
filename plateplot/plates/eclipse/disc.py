"""The geometry of the Earth's disc on the plate."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.shapes import polar
from plateplot.sky.eclipses.path import is_central
from plateplot.sky.shadow import Shadow
from plateplot.sky.sun import longitude_of_sun
from plateplot.sky.time import obliquity
from plateplot.specs.choices import EclipseProjection
from plateplot.sphere.catalogue import projection_named
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import about_pole


def ground_height(plane: Points) -> Floats:
    """Of a round Earth above points of the fundamental plane, in its radii; 0 beside it."""
    return np.sqrt(np.maximum(1 - np.abs(plane) ** 2, 0))


@dataclass(frozen=True, eq=False)
class Disc:
    shadow: Shadow
    radius: float
    projection: EclipseProjection

    @property
    def is_flat(self) -> bool:
        """Whether it is the fundamental plane itself, on which the shadow keeps its shape as it moves."""
        return self.projection == "orthographic"

    @property
    def has_track(self) -> bool:
        """A stereographic disc cannot show an axis that misses the Earth."""
        return self.is_flat or is_central(self.shadow)

    @cached_property
    def tilt(self) -> float:
        """1766 §32: of the Earth's axis from the ecliptic's, in degrees to the right."""
        days = self.shadow.epoch + self.shadow.greatest / 24
        sun = math.radians(longitude_of_sun(days))
        ecliptic = math.radians(obliquity(days))
        return math.degrees(math.atan(math.cos(sun) * math.tan(ecliptic)))

    @cached_property
    def chart(self) -> Chart:
        """At the moment of greatest eclipse."""
        axes = about_pole(-self.tilt) @ np.array(self.shadow.plane(self.shadow.greatest))
        return Chart.sized(projection_named(self.projection), axes, self.radius, 90)

    def point(self, plane: Points) -> Points:
        """From the fundamental plane. On the stereographic disc, only for points over the Earth."""
        turned = plane * polar(self.radius, -self.tilt)
        if self.is_flat:
            return turned
        return turned / (1 + ground_height(plane))
