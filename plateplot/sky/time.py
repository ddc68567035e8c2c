"""Sidereal time, precession and the axes of the horizon. Time is in days since J2000; angles are in degrees."""

from datetime import UTC, datetime, timedelta

import numpy as np

from plateplot.geometry.arrays import Array
from plateplot.sphere.vectors import about_pole, local_axes

J2000 = datetime(2000, 1, 1, 12, tzinfo=UTC)
TWILIGHTS = (-6, -12, -18)
"""The Sun's altitude at the end of civil, nautical and astronomical twilight."""
CENTURY = 36525.0
SIDEREAL_DEGREES_A_DAY = 360.98564736629


def days_at(moment: datetime) -> float:
    return (moment - J2000) / timedelta(days=1)


def moment_at(days: float) -> datetime:
    return J2000 + timedelta(days=days)


def iso(moment: datetime) -> str:
    """To the nearest second."""
    return f"{moment + timedelta(seconds=0.5):%Y-%m-%dT%H:%M:%S}Z"


def middle_of(year: int) -> float:
    return days_at(datetime(year, 7, 2, tzinfo=UTC))


def sidereal_angle(days: float | Array, longitude: float = 0.0) -> Array:
    """The mean right ascension on the meridian (IAU 1982)."""
    return np.mod(280.46061837 + SIDEREAL_DEGREES_A_DAY * days + 0.000387933 * (days / CENTURY) ** 2 + longitude, 360)


def obliquity(days: float) -> float:
    t = days / CENTURY
    return 23.4392911 - (46.8150 * t + 0.00059 * t**2 - 0.001813 * t**3) / 3600


def precession(days: float) -> Array:
    """The rotation from the equator and equinox of J2000 to those of the date (IAU 1976)."""
    t = days / CENTURY
    zeta = (2306.2181 * t + 0.30188 * t**2 + 0.017998 * t**3) / 3600
    z = (2306.2181 * t + 1.09468 * t**2 + 0.018203 * t**3) / 3600
    theta = np.radians((2004.3109 * t - 0.42665 * t**2 - 0.041833 * t**3) / 3600)
    tilt = np.array([[np.cos(theta), 0, -np.sin(theta)], [0, 1, 0], [np.sin(theta), 0, np.cos(theta)]])
    return about_pole(z) @ tilt @ about_pole(zeta)


def from_horizon(latitude: float, sidereal: float = 0.0) -> Array:
    """The rotation that carries vector(altitude, -azimuth) to vector(declination, right ascension)."""
    east, north, up = local_axes(latitude, sidereal)
    return np.column_stack([north, -east, up])
