"""The corrections of a lunar distance (Jordan §60 to §62). Angles are in degrees; azimuths count from south by west."""

import math

import ephem
import numpy as np

from plateplot.sky.ellipsoid import E_SQUARED

THREE_HOURS = 10_800.0


def _sin(angle: float) -> float:
    return math.sin(math.radians(angle))


def _cos(angle: float) -> float:
    return math.cos(math.radians(angle))


def dip(eye_metres: float) -> float:
    return 1.76 / 60 * math.sqrt(eye_metres)


def refraction(apparent: float, celsius: float = 10.0, hectopascals: float = 1010.0) -> float:
    return apparent - math.degrees(ephem.unrefract(hectopascals, celsius, math.radians(apparent)))


def refracted(airless: float, celsius: float = 10.0, hectopascals: float = 1010.0) -> float:
    apparent = airless
    for _ in range(12):
        apparent = airless + refraction(apparent, celsius, hectopascals)
    return apparent


def contraction(vertical: float, from_vertical: float) -> float:
    """§60 (3): of a semi-diameter that leans so far, from that of the upright one."""
    return vertical * _cos(from_vertical) ** 2


def latitude_reduction(latitude: float, e_squared: float = E_SQUARED) -> float:
    """§61 (3): the geographic latitude less the geocentric."""
    return math.degrees(e_squared / 2 * _sin(2 * latitude))


def geocentric_radius(latitude: float, e_squared: float = E_SQUARED) -> float:
    """§61 (2)."""
    return 1 - e_squared / 2 * _sin(latitude) ** 2


def parallax_in_altitude(
    parallax: float, altitude: float, azimuth: float, latitude: float, e_squared: float = E_SQUARED
) -> float:
    """§61 (15), from the altitude freed of refraction."""
    tilt = latitude_reduction(latitude, e_squared) * _cos(azimuth)
    return parallax * geocentric_radius(latitude, e_squared) * _cos(altitude + tilt)


def side_parallax(parallax: float, azimuth: float, at_moon: float, latitude: float, moon_is_left: bool) -> float:
    """§61 (25), to be added to the distance; `at_moon` is the angle between the vertical and the distance."""
    return (
        (1 if moon_is_left else -1)
        * parallax
        * math.radians(latitude_reduction(latitude))
        * _sin(azimuth)
        * _sin(at_moon)
    )


def angle_at(altitude: float, other_altitude: float, distance: float) -> float:
    """At one body, between the zenith and the other body."""
    cosine = (_sin(other_altitude) - _sin(altitude) * _cos(distance)) / max(_cos(altitude) * _sin(distance), 1e-12)
    return math.degrees(math.acos(np.clip(cosine, -1, 1)))


def cleared(distance: float, apparent: tuple[float, float], true: tuple[float, float]) -> float:
    """§61 (22, 23): the distance after both bodies have moved along their verticals."""
    spread = (_cos(distance) - _cos(apparent[0] - apparent[1])) / (_cos(apparent[0]) * _cos(apparent[1]))
    return math.degrees(math.acos(np.clip(_cos(true[0] - true[1]) + spread * _cos(true[0]) * _cos(true[1]), -1, 1)))


def proportional_logarithm(angle: float) -> float:
    """§62 (3), of an angle in degrees or a time in hours."""
    return math.log10(3 / abs(angle))


def second_difference_seconds(share: float, change_of_logarithm: float) -> float:
    """To be added to a time so far through its three hours, when the next proportional logarithm is so much greater."""
    return -THREE_HOURS * share * (1 - share) / 2 * change_of_logarithm * math.log(10)
