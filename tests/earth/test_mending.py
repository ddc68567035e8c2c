"""One bad part, member or table never costs the rest of a file, and what is left out is said."""

import json
import sqlite3
import struct
import zipfile

import numpy as np
import pytest
import shapely
from pyogrio import raw

from plateplot import InputError
from tests.earth.map_files import collection, geojson, gpx, read, read_layers, saved, vertices

WALK = [8 + 47j, 8.01 + 47.01j, 8.02 + 47.01j]
AS_JSON = [[each.real, each.imag] for each in WALK]


@pytest.mark.parametrize(
    ("kind", "coordinates", "warning"),
    [
        ("MultiLineString", [[[9, 48]], AS_JSON], "too few positions: 1"),
        ("LineString", [AS_JSON[0], None, *AS_JSON[1:]], "cannot be read: 1"),
        ("LineString", [[*each, None] for each in AS_JSON], ""),
    ],
)
def test_one_bad_part_of_geojson_costs_only_itself(kind, coordinates, warning):
    feature = {"type": "Feature", "properties": {}, "geometry": json.loads(geojson(kind, coordinates))}
    warnings = []
    assert vertices(read(saved("a.geojson", json.dumps(feature)), warnings).lines) == [WALK]
    assert [warning in each for each in warnings] == ([True] if warning else [])


def test_geojson_with_a_feature_on_each_line():
    features = collection((shapely.Point(8, 47), {"name": "A"}), (shapely.Point(9, 48), {"name": "B"}))["features"]
    assert read(saved("a.geojson", "\r\n".join(map(json.dumps, features)))).names == ["A", "B"]


def test_a_spike_to_the_equator_is_warned_of():
    warnings = []
    read(saved("a.geojson", geojson("LineString", [*AS_JSON, [0, 0]])), warnings)
    assert "latitude 0" in warnings[0]


def test_an_archive_names_what_it_leaves_out():
    with zipfile.ZipFile("a.zip", "w") as archive:
        archive.writestr("walk.gpx", gpx(WALK))
        archive.writestr("empty.gpx", "")
        archive.writestr("huts.csv", "lat,lon\n1,2\n")
        archive.writestr("licence.txt", "")
    warnings = []
    assert vertices(read("a.zip", warnings).lines) == [WALK]
    assert "such as huts.csv:" in warnings[0]
    assert "empty.gpx: it is left out" in warnings[1]


def test_a_garmin_route_follows_its_road():
    road = '<extensions><x:RoutePointExtension><x:rpt lat="47.01" lon="8.01"/></x:RoutePointExtension></extensions>'
    stops = (
        f'<rtept lat="47" lon="8"><name>A</name>{road}</rtept><rtept lat="47.01" lon="8.02"><name>RPT002</name></rtept>'
    )
    route = read(saved("a.gpx", f"<gpx><rte>{stops}</rte></gpx>"))
    assert vertices(route.lines) == [WALK]
    assert route.names == ["A"]


def test_the_saved_places_of_a_watch():
    definition = bytes([0x40, 0, 0, 29, 0, 3, 0, 4, 7, 1, 4, 0x85, 2, 4, 0x85])
    body = definition + struct.pack("<B4sii", 0, b"Hut", 2**29, 2**28)
    places = read(saved("a.fit", struct.pack("<BBHI4s", 12, 16, 100, len(body), b".FIT") + body + bytes(2)))
    assert places.names == ["Hut"]
    assert list(places.points) == [22.5 + 45j]


def test_a_geopackage_of_mixed_geometry_with_heights():
    shapes = shapely.to_wkb([shapely.Point(8, 47, 500), shapely.LineString([(8, 47, 1), (9, 48, 2)])])
    raw.write("a.gpkg", shapes, [np.arange(2)], ["n"], geometry_type="Unknown", crs="EPSG:4326")
    with sqlite3.connect("a.gpkg") as database:
        database.execute("UPDATE gpkg_geometry_columns SET z = 1")
    database.close()
    assert list(read("a.gpkg").points) == [8 + 47j]


def test_an_encoding_that_overrules_the_files_own_is_warned_of():
    text = '<?xml version="1.0" encoding="windows-1250"?><gpx><wpt lat="1" lon="2"><name>Łódź</name></wpt></gpx>'
    warnings = []
    read(saved("a.gpx", text.encode("cp1250")), warnings, encoding="cp1251")
    assert "declares cp1250" in warnings[0]


TOWNS = "name;lat;lon;people;seen;kind\nKiel;54,3;10,1;{};2024-06-15T10:00;city\nArnis;54,6;9,9;284;2023-01-02;City\n"


def test_a_point_that_may_part_thousands_is_asked_about():
    name = saved("a.csv", TOWNS.format("246.000"))
    with pytest.raises(InputError, match="--decimal"):
        read(name, size_field="people")
    assert list(read(name, size_field="people", decimal="comma").sizes) == [246_000, 284]


@pytest.mark.parametrize(
    "condition", ["seen>=2024", "seen=2024-06", "seen=2024-06-15", "people=1246000", "people>1,000,000"]
)
def test_conditions_as_people_guess_them(condition):
    warnings = []
    assert read(saved("a.csv", TOWNS.format("1,246,000")), warnings, where=[condition]).names == ["Kiel"]
    assert not warnings


def test_capitals_do_not_part_layers():
    assert list(read_layers([saved("a.csv", TOWNS.format(1))], layer_field="kind")) == ["data", "data-city"]
