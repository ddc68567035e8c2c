"""Where PROJ puts places on a plate."""

from functools import cache

import numpy as np
import pyproj

METHODS = {
    "robinson": "robin",
    "equal-earth": "eqearth",
    "winkel-tripel": "wintri",
    "mollweide": "moll",
    "mercator": "merc",
    "transverse-mercator": "tmerc",
    "lambert-conic": "lcc",
    "albers": "aea",
}
EARTH_RADIUS_MM = 6_371_008_800
SYSTEMS = {
    "EPSG:27700": (54.45, -3.2),
    "EPSG:2056": (46.55, 7.98),
    "EPSG:2154": (45.83, 6.86),
    "EPSG:3035": (64.1, -21.9),
    "EPSG:3413": (78.2, 15.6),
    "EPSG:3857": (48.2, 16.4),
    "EPSG:32756": (-33.9, 151.2),
}
"""Each with a place at which it is used."""


def on_plane(projection, facts, longitudes, latitudes):
    """In mm from the projection's own origin. A name is taken as PROJ's bare formula, with its own defaults."""
    radius = facts["sphere_radius_mm"]
    if projection in METHODS:
        _, meridian = facts["center"]
        parallels = facts.get("parallels", [])
        cone = f"+lat_1={parallels[0]} +lat_2={parallels[-1]}" if parallels else ""
        definition = f"+proj={METHODS[projection]} +R={radius} +lon_0={meridian} {cone}"
        x, y = pyproj.Transformer.from_pipeline(definition).transform(longitudes, latitudes)
        return _points(x, y)
    x, y = _from_wgs84(projection).transform(longitudes, latitudes)
    return _points(x, y) * (1000 * radius / EARTH_RADIUS_MM)


@cache
def _from_wgs84(system):
    return pyproj.Transformer.from_crs("EPSG:4326", system, always_xy=True)


def _points(x, y):
    known = np.isfinite(x) & np.isfinite(y)
    return np.where(known, x, np.nan) + 1j * np.where(known, y, np.nan)


def on_plate(projection, facts, longitudes, latitudes):
    """In mm from the middle of the plate."""
    latitude, longitude = facts["center"]
    center = on_plane(projection, facts, longitude, latitude)
    return on_plane(projection, facts, longitudes, latitudes) - center + complex(*facts["center_offset_mm"])
