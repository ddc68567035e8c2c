"""Skyfield with JPL's DE421, which shares no code and no ephemeris with plateplot. Nothing is downloaded."""

from functools import cache
from importlib.resources import files

import numpy as np
from skyfield.api import Star, load, load_file, wgs84


@cache
def timescale():
    """With the values of ΔT that Skyfield ships."""
    return load.timescale(builtin=True)


@cache
def solar_system():
    """From 1899 to 2053. The package's own loader is passed by, as it warns of the age of a file that is not used."""
    return load_file(files("skyfield_data") / "data" / "de421.bsp")


KEYS = {"Sun": "sun", "Moon": "moon", "Venus": "venus", "Mars": "mars", "Jupiter": "jupiter barycenter"}
RADII_KM = {"Sun": 696_000, "Moon": 1738.09}
STARS = {
    "Regulus": Star(ra_hours=10.13953074, dec_degrees=11.96720709, ra_mas_per_year=-249.4, dec_mas_per_year=4.91),
    "Antares": Star(ra_hours=16.49012803, dec_degrees=-26.4320025, ra_mas_per_year=-10.16, dec_mas_per_year=-23.21),
}
"""At J2000, from Hipparcos."""


def seen_from(position, name, time):
    """A body's apparent place from a latitude and longitude at sea level, or from the Earth's centre for None."""
    observer = solar_system()["earth"]
    if position is not None:
        observer += wgs84.latlon(*position)
    return observer.at(time).observe(STARS.get(name) or solar_system()[KEYS[name]]).apparent()


def semi_diameter(name, seen):
    """In degrees; nothing for a planet or a star."""
    return np.degrees(np.arcsin(RADII_KM.get(name, 0) / seen.distance().km))
