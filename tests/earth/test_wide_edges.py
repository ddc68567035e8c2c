"""Edges whose ends lie more than 180° of longitude apart."""

import numpy as np
import pytest
import shapely
from pyogrio import raw

from plateplot import Map
from plateplot.earth.shapes import flat_polygons, steps
from tests.earth.map_files import geojson, gpx, read, read_layers, saved
from tests.support.outside import shared
from tests.support.plates import written
from tests.support.reading import length


def box(west, south, east, north):
    return [[west, south], [east, south], [east, north], [west, north], [west, south]]


def area_of(features):
    return shapely.area(flat_polygons(features.rings, features.is_hole)).sum()


@pytest.mark.parametrize(
    ("ring", "options", "width"),
    [
        pytest.param(box(-170, -60, 170, 70), {}, 340, id="as the standard has it"),
        pytest.param(box(-100, -60, 100, 70)[::-1], {}, 200, id="wide either way, and clockwise"),
        pytest.param(box(10, -60, 350, 70), {}, 340, id="counted to 360"),
        pytest.param(box(170, -60, 190, 70), {}, 20, id="across 180, counted to 360"),
        pytest.param(box(170, -60, -170, 70), {}, 20, id="anticlockwise across 180"),
        pytest.param(box(177, -19, -178, -16)[::-1], {}, 5, id="small, and clockwise across 180"),
        pytest.param(box(-180, -60, 180, 70), {}, 360, id="round the world"),
        pytest.param(box(-170, -60, 170, 70), {"antimeridian": "cross"}, 20, id="told to cross"),
        pytest.param(box(177, -19, -178, -16), {"antimeridian": "never"}, 355, id="told not to"),
    ],
)
def test_the_width_of_a_box(ring, options, width):
    found = read(saved("a.geojson", geojson("Polygon", [ring])), **options)
    assert area_of(found) == pytest.approx(width * np.ptp(np.array(ring)[:, 1]))


def test_a_box_that_is_not_taken_as_written_is_warned_of():
    warnings = []
    read(saved("a.geojson", geojson("Polygon", [box(170, -60, -170, 70)])), warnings)
    assert "--antimeridian never" in warnings[0]


def test_a_shapefile_winds_the_other_way_and_python_as_geojson():
    wide = shapely.box(-170, -60, 170, 70)
    raw.write("a.shp", np.array([wide.wkb], object), [], [], geometry_type="Polygon", crs="EPSG:4326")
    assert area_of(read("a.shp")) == pytest.approx(wide.area)
    assert area_of(read(saved("a.csv", f'wkt\n"{wide.wkt}"'))) == pytest.approx(wide.area)
    assert area_of(read_layers(wide)["data"]) == pytest.approx(wide.area)


def test_a_wide_box_is_hatched_over_its_whole_area():
    saved("a.geojson", geojson("Polygon", [box(-170, -60, 170, 70)]))
    view = {"projection": "equal-area", "center": (0, 0), "extent": 180, "sphere_radius": 30, "step": 90}
    ink, _ = written(Map, "data-fill", data="a.geojson", fill=["data=hatch"], fill_spacing=0.5, **view)
    area = 30**2 * np.radians(340) * (np.sin(np.radians(70)) + np.sin(np.radians(60)))
    assert 0.5 * length(ink) == pytest.approx(area, rel=0.02)


def test_tracks_and_shores_still_hop():
    for name in (
        saved("a.gpx", gpx([179 + 5j, -179 + 5j])),
        saved("a.geojson", geojson("LineString", [[179, 5], [-179, 5]])),
    ):
        assert steps(read(name).lines).tolist() == [2]
    for name in ("antimeridian-issues-124.geojson", "world-110m.topo.json"):
        path = shared("samples") / name
        assert len(read(path).rings) == len(read(path, antimeridian="cross").rings)
