"""What the scales hold: Jordan's auxiliary tables (§60 to §62), and what else a whole sight needs.

Arguments are in degrees, and results in minutes of arc, unless they are logarithms.
"""

import math

from plateplot.sky import clearing
from plateplot.sky.ellipsoid import MOON_RADIUS

MEAN_PARALLAX = 57 / 60
SEMI_DIAMETER = 16 / 60
ALMANAC_INTERVAL = 180
"""Minutes from one of the almanac's distances to the next."""


def cosine(angle: float) -> float:
    return math.cos(math.radians(angle))


def sine(angle: float) -> float:
    return math.sin(math.radians(angle))


def dip(eye_metres: float) -> float:
    return 60 * clearing.dip(eye_metres)


def augmentation(altitude: float) -> float:
    """Of the Moon's semi-diameter at its mean distance, as it is nearer to the observer than to the Earth's centre."""
    return 60 * MOON_RADIUS * MEAN_PARALLAX * sine(MEAN_PARALLAX) * sine(altitude)


def refraction(altitude: float) -> float:
    return 60 * clearing.refraction(altitude)


def upright_contraction(altitude: float) -> float:
    """At an apparent altitude; the mean of the upper and lower semi-diameter's."""
    airless = altitude - clearing.refraction(altitude)
    height = clearing.refracted(airless + SEMI_DIAMETER) - clearing.refracted(airless - SEMI_DIAMETER)
    return 60 * (SEMI_DIAMETER - height / 2)


def flattening(latitude: float) -> float:
    """What the Earth's flattening takes from the mean parallax."""
    return 60 * MEAN_PARALLAX * (1 - clearing.geocentric_radius(latitude))


def tilt(azimuth: float, latitude: float) -> float:
    """Between the vertical and the line from the Earth's centre, as seen toward an azimuth from the meridian."""
    return 60 * abs(clearing.latitude_reduction(latitude)) * cosine(azimuth)


def side_parallax(azimuth: float, latitude: float) -> float:
    """Where the distance lies level."""
    return abs(60 * clearing.side_parallax(MEAN_PARALLAX, azimuth, 90, latitude, True))


def second_order(sideways_minutes: float, distance: float) -> float:
    """What a distance gains when one of its ends moves so far square to it."""
    return sideways_minutes * math.radians(sideways_minutes / 60) / 2 * cosine(distance) / sine(distance)


def logarithm_of_minutes(minutes: float) -> float:
    """The proportional logarithm."""
    return clearing.proportional_logarithm(minutes / 60)


def minutes_of_logarithm(logarithm: float) -> float:
    return float(ALMANAC_INTERVAL / 10**logarithm)


def log_sine(angle: float) -> float:
    """Without its minus sign, so that it grows as a proportional logarithm does: when its number shrinks."""
    return abs(math.log10(sine(angle)))


def angle_of_log_sine(logarithm: float) -> float:
    return math.degrees(math.asin(10**-logarithm))


def angle_of_log_haversine(logarithm: float) -> float:
    """A haversine is the square of the sine of half the angle."""
    return 2 * angle_of_log_sine(logarithm / 2)
