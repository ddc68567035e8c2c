"""Where PROJ's projections are made to end. Many run to infinity, or spread one place over a whole circle."""

from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Mask, Vectors
from plateplot.sphere.vectors import NORTH, local_axes, vector

# The radii, in degrees, of the caps that are left out.
BEYOND_MERCATOR = 90 - 85.0511287798066
"""About each pole. The world is then a square, as on web maps."""
BEYOND_TRANSVERSE_MERCATOR = 20
"""About each point 90° from the central meridian, toward which the ellipsoid's series fails."""
BEYOND_A_CONE = 30
"""About the pole opposite the apex."""
ABOUT_THE_ANTIPODE = {"aeqd": 1, "laea": 1, "stere": 50, "sterea": 50, "gnom": 105}

RIM = 1e-7
"""A cap is so much smaller than is said, so that a parallel along its rim is whole on the map."""
FLAT_CONE = 20
"""A conformal cone whose parallels average less latitude is nearly Mercator's cylinder, and ends as that does."""
DEGREES_A_ZONE = 6


class Cap(NamedTuple):
    center: Vectors
    radius: float


class Domain(NamedTuple):
    left_out: tuple[Cap, ...] = ()
    aspect: Vectors = np.eye(3)
    """Axes whose pole is the centre of an azimuthal projection."""
    end: str = ""
    """In words, such as "at 85.05°"."""

    def holds(self, places: Vectors) -> Mask:
        held = np.ones(places.shape[:-1], bool)
        for center, radius in self.left_out:
            held &= places @ center < np.cos(np.radians(radius - RIM))
        return held


def central_meridian(parameters: dict[str, str]) -> float:
    """From the parameters of a PROJ string, and from that string's own prime meridian."""
    if "zone" in parameters:
        return DEGREES_A_ZONE * (int(parameters["zone"]) - 0.5) - 180
    return float(parameters.get("lon_0", 0))


def domain_of(parameters: dict[str, str], center: tuple[float, float]) -> Domain:
    """For the projection with these parameters and this latitude and longitude of origin."""
    method = parameters["proj"]
    _, longitude = center
    if method in ("merc", "webmerc"):
        return _of_mercator()
    if method in ("tmerc", "etmerc", "utm"):
        caps = _opposite_caps(vector(0, longitude + 90), BEYOND_TRANSVERSE_MERCATOR)
        return Domain(caps, end=f"{90 - BEYOND_TRANSVERSE_MERCATOR}° from its meridian")
    if method == "lcc":
        return _of_conformal_cone(parameters)
    if method in ABOUT_THE_ANTIPODE:
        cap = Cap(-vector(*center), ABOUT_THE_ANTIPODE[method])
        return Domain((cap,), local_axes(*center), end=f"{180 - cap.radius}° from its centre")
    return Domain()


def _opposite_caps(center: Vectors, radius: float) -> tuple[Cap, Cap]:
    return Cap(center, radius), Cap(-center, radius)


def _of_mercator() -> Domain:
    return Domain(_opposite_caps(NORTH, BEYOND_MERCATOR), end=f"at {90 - BEYOND_MERCATOR:.2f}°")


def _of_conformal_cone(parameters: dict[str, str]) -> Domain:
    first = float(parameters.get("lat_1", 0))
    mean = (first + float(parameters.get("lat_2", first))) / 2
    if abs(mean) < FLAT_CONE:
        return _of_mercator()
    return Domain((Cap(-np.sign(mean) * NORTH, BEYOND_A_CONE),), end=f"at {90 - BEYOND_A_CONE}° beyond the equator")
