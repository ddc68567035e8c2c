"""Land neither spills nor floods: each place of the sphere is on the plate's land only if it is on the Earth's."""

from functools import cache

import numpy as np
import pytest
import shapely
from hypothesis import given, settings
from hypothesis import strategies as st

from plateplot import Map
from plateplot.drafting.cartouche import Cartouche
from plateplot.drafting.net.layout import laid_out
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.earth import atlas
from plateplot.earth.areas import region_on
from plateplot.geometry.box import Box
from tests.support.plates import written
from tests.support.proj import METHODS, SYSTEMS, on_plate
from tests.support.reading import distances

SHEET = Sheet(Box.about(0, 280, 190), None, 0.3)
OFF_THE_SHORE = 0.1
"""In degrees."""
CRUSHED = 89
"""An equal-area map has the latitudes beyond this within a hundredth of a millimetre of its edge."""
STRANGE = ["ESRI:54052", "+proj=ob_tran +o_proj=moll +o_lat_p=45 +o_lon_p=-90 +R=6371000", "+proj=august +R=6371000"]
"""An interrupted, an oblique, and one that PROJ cannot invert."""


@cache
def places():
    """Longitudes and latitudes all over the sphere but off the shore, and whether each is on land."""
    random = np.random.default_rng(1)
    east = random.uniform(-180, 180, 30_000)
    north = random.uniform(-89.9, 89.9, 30_000)
    land = shapely.multipolygons(atlas.shapes("110m", "land"))
    clear = ~shapely.intersects_xy(land.boundary.buffer(OFF_THE_SHORE, 2), east, north)
    return east[clear], north[clear], shapely.intersects_xy(land, east[clear], north[clear])


def assert_land_is_true(**options):
    layout = laid_out(Map(**options), SHEET, Remarks(), Cartouche("", ""))
    ((chart, frame),) = layout.charts
    land = region_on(chart, atlas.shapes("110m", "land"))
    east, north, on_land = places()
    points = on_plate(options["projection"], layout.facts, east, north)
    shown = shapely.contains_xy(frame.region(-0.05), points.real, points.imag)
    if chart.window is not None:
        shown &= chart.is_within_edge(np.where(shown, points, 0))
        shown &= np.abs(north) < CRUSHED
    if options["projection"] == "EPSG:2056":
        shown &= np.abs(east) < 90  # PROJ folds the far side of the Earth onto Switzerland's.
    assert shown.sum() > 20
    wrong = shapely.intersects_xy(land, points.real, points.imag) != on_land
    assert not (wrong & shown).any()


@pytest.mark.parametrize("projection", METHODS)
@settings(max_examples=max(2, settings().max_examples // 20))
@given(latitude=st.sampled_from([-35, 50]), meridian=st.sampled_from([0, 180, 150]) | st.floats(-180, 180))
def test_a_world_about_any_meridian(projection, latitude, meridian):
    assert_land_is_true(projection=projection, center=(latitude, meridian), extent=180)


@settings(max_examples=settings().max_examples // 2)
@given(st.sampled_from(list(METHODS)), st.floats(-84, 84), st.floats(-180, 180), st.sampled_from([8, 25, 55]))
def test_a_region_anywhere(projection, latitude, longitude, extent):
    assert_land_is_true(projection=projection, center=(latitude, longitude), extent=extent)


@pytest.mark.parametrize(("code", "center"), [*SYSTEMS.items(), ("EPSG:3857", (-17, 179)), ("EPSG:3031", (-90, 0))])
def test_a_system_out_to_its_seam_or_pole(code, center):
    assert_land_is_true(projection=code, center=center, extent=6 if code == "EPSG:27700" else 15)


@pytest.mark.parametrize("projection", STRANGE)
def test_projections_of_which_nothing_is_known(projection):
    assert_land_is_true(projection=projection)


def test_the_written_hatching_covers_the_land_and_no_more():
    spacing = 1.0
    view = {"projection": "robinson", "center": (0, 150), "diameter": 300, "detail": "110m"}
    ink, report = written(Map, "land", fill_spacing=spacing, **view)
    east, north, on_land = places()
    points = on_plate("robinson", report.facts, east, north)[:3000]
    from_ink = distances(points, ink)
    assert np.quantile(from_ink[on_land[:3000]], 0.98) <= spacing / 2 + 0.05
    assert from_ink[~on_land[:3000]].min() > 0.01
