"""Tissot's indicatrix: what a projection does to a small circle about a place."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from plateplot.geometry.arcs import cross
from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.specs.earth import EARTH_RADIUS_KM, EQUATORIAL_KM, FLATTENING
from plateplot.sphere.vectors import east_and_north, normalized

Project = Callable[[Vectors], Points]

STEP = 1e-6
"""In radians: short enough for the map to be linear over it, and long enough to keep ten digits."""
SMOOTH = 0.5
"""Where the steps ahead and behind differ by more than this share, one of them crosses a seam or the edge."""


class Indicatrices(NamedTuple):
    """For each of many places, the images of a step east and a step north, for a radian of their length."""

    east: Points
    north: Points

    @property
    def area(self) -> Floats:
        """The scale of areas."""
        return np.abs(cross(self.east, self.north))

    @property
    def greatest(self) -> Floats:
        """The scale along the ellipse's longer axis."""
        return (np.abs(self.east - 1j * self.north) + np.abs(self.east + 1j * self.north)) / 2

    @property
    def least(self) -> Floats:
        """The scale along its shorter axis."""
        return np.abs(np.abs(self.east - 1j * self.north) - np.abs(self.east + 1j * self.north)) / 2


def on_sphere(project: Project, places: Vectors) -> Indicatrices:
    """Not a number where the map does not show the place."""
    here = project(places)

    def image_of_step(way: Vectors) -> Points:
        ahead = project(normalized(places + STEP * way)) - here
        behind = here - project(normalized(places - STEP * way))
        shorter = np.where(np.isnan(behind) | (np.abs(ahead) < np.abs(behind)), ahead, behind)
        is_smooth = np.abs(ahead - behind) < SMOOTH * np.abs(shorter)
        image: Points = np.where(is_smooth, 0.5 * (ahead + behind), shorter)
        return image * (1 / STEP)

    east, north = east_and_north(places)
    return Indicatrices(image_of_step(east), image_of_step(north))


def on_ellipsoid(project: Project, places: Vectors) -> Indicatrices:
    """For steps on the ground, where a radian stands for the Earth's mean radius.

    A latitude is the direction of the plumb line. So an angle spans the ellipsoid's radius of curvature, which is
    greater across the meridian than along it (Snyder, Map Projections: A Working Manual, 4-18 and 4-20).
    """
    eccentricity_squared = FLATTENING * (2 - FLATTENING)
    sine_of_latitude = places[..., 2]
    squeeze = 1 - eccentricity_squared * sine_of_latitude**2
    across_meridian = EQUATORIAL_KM / np.sqrt(squeeze)
    along_meridian = across_meridian * (1 - eccentricity_squared) / squeeze
    east, north = on_sphere(project, places)
    return Indicatrices(east * (EARTH_RADIUS_KM / across_meridian), north * (EARTH_RADIUS_KM / along_meridian))
