"""The Sun through the year."""

from plateplot.sky.bodies import apparent_sidereal_angle, place_of
from plateplot.sky.time import obliquity
from plateplot.sphere.circle import ecliptic
from plateplot.sphere.vectors import latitude_longitude, wrapped


def longitude_of_sun(days: float) -> float:
    return ecliptic(obliquity(days)).angle_of(place_of("Sun", days).direction) % 360


def equation_of_time(days: float) -> float:
    """Minutes by which a sundial is ahead of mean time."""
    hour_angle = apparent_sidereal_angle(days) - latitude_longitude(place_of("Sun", days).direction)[1]
    return 4 * float(wrapped(hour_angle - 360 * days))
