"""Hatching on the written plate: its length times its spacing is the area that it fills."""

import math
from functools import cache

import numpy as np
import pyproj
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from plateplot import Map
from plateplot.earth import atlas
from tests.earth.map_files import geojson, saved
from tests.support.plates import written
from tests.support.reading import length, probes

UNIT_SPHERE = pyproj.Geod(a=1, f=0)
GOLDEN_ANGLE = 137.50776405
SAMPLES = 400_001
QUICK = {"step": 90, "effort": "quick"}
"""The graticule is never read, so it is made as sparse as can be."""

latitudes = st.floats(-90, 90)
longitudes = st.floats(-180, 180)


def direction(latitude, longitude):
    phi = np.radians(latitude)
    lam = np.radians(longitude)
    return np.stack([np.cos(phi) * np.cos(lam), np.cos(phi) * np.sin(lam), np.sin(phi)], axis=-1)


@cache
def land():
    return shapely.multipolygons(atlas.shapes("110m", "land"))


@cache
def land_and_shore():
    return land().buffer(0.3)


@cache
def samples_on_land():
    """The directions of those that are on land, among samples that each stand for an equal area of the sphere."""
    north = np.degrees(np.arcsin(np.linspace(-1, 1, SAMPLES)))
    east = np.arange(SAMPLES) * GOLDEN_ANGLE % 360 - 180
    on_land = shapely.intersects_xy(land(), east, north)
    return direction(north[on_land], east[on_land])


def share_of_land(latitude, longitude, extent):
    """The land within `extent` degrees of a place, as a share of the sphere. It needs no projection or clipping."""
    cosines = samples_on_land() @ direction(latitude, longitude)
    return np.count_nonzero(cosines > math.cos(math.radians(extent))) / SAMPLES


@settings(max_examples=15)
@given(latitudes, longitudes, st.sampled_from([25, 90, 150]))
def test_hatched_land_keeps_out_of_the_sea_and_has_the_area_of_the_land(latitude, longitude, extent):
    radius = 60
    spacing = 0.4
    view = {"projection": "equal-area", "center": (latitude, longitude), "extent": extent, "sphere_radius": radius}
    view["generalise"] = 0
    # A speck in the middle keeps a plate of open sea from being empty.
    speck = (latitude, longitude, 1e-3)
    ink, _ = written(Map, "land,circles", detail="110m", fill_spacing=spacing, circle=[speck], **view, **QUICK)

    points = probes(ink, 2)
    points = points[np.abs(points) > 0.01]
    projection = pyproj.Proj(f"+proj=laea +R={radius} +lat_0={latitude!r} +lon_0={longitude!r}")
    east, north = projection(points.real, points.imag, inverse=True)
    assert shapely.intersects_xy(land_and_shore(), east, north).all()

    area = 4 * math.pi * radius**2 * share_of_land(latitude, longitude, extent)
    assert spacing * length(ink) == pytest.approx(area, rel=0.02, abs=10)


def ring_about(latitude, longitude, radians, clockwise):
    """A circle of the sphere, as a closed ring of GeoJSON."""
    bearings = np.linspace(0.1, 360.1, 721)
    if not clockwise:
        bearings = bearings[::-1]
    east, north, _ = UNIT_SPHERE.fwd(*np.broadcast_arrays(longitude, latitude, bearings, radians))
    ring = np.column_stack([east, north]).tolist()
    ring[-1] = ring[0]
    return ring


@settings(max_examples=25)
@given(latitudes, longitudes, latitudes, longitudes, st.booleans(), st.sampled_from(["equal-area", "bonne"]))
def test_a_ring_anywhere_with_a_hole_and_either_winding(latitude, longitude, north, east, clockwise, projection):
    radius = 40
    spacing = 0.3
    shell = ring_about(north, east, 0.9, clockwise)
    hole = ring_about(north, east, 0.4, clockwise)
    name = saved("a.geojson", geojson("Polygon", [shell, hole]))
    view = {"projection": projection, "center": (latitude, longitude), "extent": 180, "sphere_radius": radius}
    view["generalise"] = 0
    ink, _ = written(Map, "data-fill", data=[name], fill=["data=hatch"], fill_spacing=spacing, **view, **QUICK)
    area = 2 * math.pi * radius**2 * (math.cos(0.4) - math.cos(0.9))
    assert spacing * length(ink) == pytest.approx(area, rel=0.03)
