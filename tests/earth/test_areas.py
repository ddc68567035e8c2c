import json
import math
from pathlib import Path

import numpy as np
import pyproj
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from plateplot import Map
from plateplot.earth import atlas
from tests.support.plates import written
from tests.support.reading import length, probes

SPHERE = pyproj.Geod(a=1, f=0)
latitudes, longitudes = st.floats(-90, 90), st.floats(-180, 180)
LAND = shapely.multipolygons(atlas.polygons("110m", "land"))
SHORE = LAND.buffer(0.3)


@settings(max_examples=15)
@given(latitudes, longitudes, st.sampled_from([25, 90, 150]))
def test_hatched_land_keeps_out_of_the_sea_and_has_the_area_of_the_land(latitude, longitude, extent):
    view = {"projection": "equal-area", "center": (latitude, longitude), "extent": extent, "sphere_radius": 60}
    ink, _ = written(
        Map,
        "land,circles",
        detail="110m",
        fill_spacing=0.4,
        circle=[(latitude, longitude, 1e-3)],
        effort="quick",
        **view,
    )
    project = pyproj.Proj(f"+proj=laea +R=60 +lat_0={latitude!r} +lon_0={longitude!r}")
    points = probes(ink, 2)
    points = points[np.abs(points) > 0.01]
    assert shapely.intersects_xy(SHORE, *project(points.real, points.imag, inverse=True)).all()
    # Equal areas of the sphere, counted in longitude and latitude with no projection or clipping.
    north, east = np.degrees(np.arcsin(np.linspace(-1, 1, 400_001))), np.arange(400_001) * 137.50776405 % 360 - 180
    within = np.degrees(SPHERE.inv(0 * east + longitude, 0 * east + latitude, east, north)[2]) < extent
    share = shapely.intersects_xy(LAND, east[within], north[within]).sum() / len(east)
    assert 0.4 * length(ink) == pytest.approx(4 * math.pi * 60**2 * share, rel=0.02, abs=10)


@settings(max_examples=25)
@given(latitudes, longitudes, latitudes, longitudes, st.booleans(), st.sampled_from(["equal-area", "bonne"]))
def test_a_ring_anywhere_with_a_hole_and_either_winding(latitude, longitude, north, east, clockwise, projection):
    def ring(radius):
        bearings = np.linspace(0.1, 360.1, 721)[:: 1 if clockwise else -1]
        points = np.column_stack(
            SPHERE.fwd(0 * bearings + east, 0 * bearings + north, bearings, 0 * bearings + radius)[:2]
        )
        return [*points[:-1].tolist(), points[0].tolist()]

    Path("a.geojson").write_text(json.dumps({"type": "Polygon", "coordinates": [ring(0.9), ring(0.4)]}))
    view = {"projection": projection, "center": (latitude, longitude), "extent": 180, "sphere_radius": 40}
    ink, _ = written(
        Map, "data-fill", data=["a.geojson"], fill=["data=hatch"], fill_spacing=0.3, effort="quick", **view
    )
    assert 0.3 * length(ink) == pytest.approx(2 * math.pi * 40**2 * (math.cos(0.4) - math.cos(0.9)), rel=0.03)


@pytest.mark.parametrize("detail", ["110m", "50m", "10m"])
def test_the_coast_has_no_false_edge_along_180_or_round_the_pole(detail):
    antarctic = probes(written(Map, "coast", center=(-90, 0), extent=8, diameter=100, detail=detail)[0])
    assert np.abs(antarctic).min() > 25
    siberian = probes(written(Map, "coast", center=(67, 180), extent=2.5, diameter=100, detail=detail)[0])
    assert np.abs(siberian).min() > 10
