"""Skyfield with JPL's DE421, which shares no code and no ephemeris with plateplot. Nothing is downloaded."""

from functools import cache
from importlib.resources import files

from skyfield.api import load, load_file


@cache
def timescale():
    """With the values of ΔT that Skyfield ships."""
    return load.timescale(builtin=True)


@cache
def solar_system():
    """From 1899 to 2053. The package's own loader is passed by, as it warns of the age of a file that is not used."""
    return load_file(files("skyfield_data") / "data" / "de421.bsp")
