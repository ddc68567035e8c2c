import json

import numpy as np
import pytest
import shapely
from pyogrio import raw

import plateplot
from tests.earth import osm_files
from tests.earth.map_files import TWO_TOWNS, collection, gpx, saved
from tests.support.reading import write_svg

HUTS = collection(
    (shapely.Point(8, 46.5), {"name": "A", "beds": 12, "open": True, "zip": "0815"}),
    (shapely.Point(9, 47), {"name": "B", "beds": None, "open": None, "zip": "4711"}),
    (shapely.MultiLineString([[(7, 46), (8, 46)], [(7, 46), (8, 47)]]), {"name": "A", "beds": 80, "open": True}),
)


def fields_of(layer):
    return {field["name"]: field for field in layer["fields"]}


def test_layers_fields_counts_and_extent(cli):
    report = cli("inspect --json", saved("huts.geojson", json.dumps(HUTS))).json
    (layer,) = report["layers"]
    fields = fields_of(layer)
    assert report["format"] == "GeoJSON"
    assert report["extent"] == {"west": 7, "south": 46, "east": 9, "north": 47}
    assert [layer[key] for key in ("name", "features", "points", "lines", "vertices")] == ["huts", 3, 2, 2, 6]
    assert layer["system"] == "EPSG:4326"
    assert [fields["beds"][key] for key in ("kind", "count", "least", "greatest")] == ["number", 2, 12, 80]
    assert fields["name"]["commonest"] == [{"value": "A", "count": 2}, {"value": "B", "count": 1}]
    assert fields["open"]["commonest"] == [{"value": "true", "count": 2}]
    assert fields["zip"]["kind"] == "text"
    assert plateplot.inspect("huts.geojson").as_json() == report


def test_for_a_person(cli):
    out = cli("inspect", saved("huts.geojson", json.dumps(HUTS))).out
    assert "huts.geojson: GeoJSON, 3 features in 1 layer" in out
    assert "latitude 46 to 47, longitude 7 to 9" in out
    assert "12 to 80" in out
    assert "A (2), B" in out


def test_the_values_of_one_field_among_the_picked(cli):
    saved("a.osm", osm_files.as_xml())
    (layer,) = cli("inspect a.osm --json --field Highway --where highway!=service --where highway").json["layers"]
    assert [field["commonest"] for field in layer["fields"]] == [[{"value": "primary", "count": 1}]]
    assert "did you mean 'highway'" in cli("inspect a.osm --field hiway").err


def test_an_extent_across_the_antimeridian(cli):
    extent = cli("inspect --json", saved("a.gpx", gpx([178 - 17j, -179 - 18j]))).json["extent"]
    assert (extent["west"], extent["east"]) == (178, -179)


def test_a_file_that_needs_crs_is_described_as_it_is(cli):
    point = np.array([shapely.Point(500_000, 0).wkb], object)
    with pytest.warns(UserWarning):
        raw.write("a.shp", point, [], [], geometry_type="Point")
    report = cli("inspect a.shp --json").json
    assert report["extent"]["least_x"] == 500_000
    assert "--crs" in report["warnings"][0]
    assert cli("inspect a.shp --json --crs EPSG:32632").json["extent"]["west"] == pytest.approx(9)


def test_a_table_of_places(cli):
    (layer,) = cli("inspect --json", saved("a.csv", TWO_TOWNS)).json["layers"]
    assert layer["points"] == 2
    assert fields_of(layer)["lat"]["least"] == -23.55


@pytest.mark.parametrize(
    "text",
    [
        "town;people\nBern;134000\nThun;43000\n",
        "# dip people\n10 134000\n20 5\n",
        "x,y,people\n390000,5190000,134000\n1,2,3",
    ],
)
def test_a_table_that_gives_no_places_still_has_its_columns_listed(cli, text):
    report = cli("inspect --json", saved("a.csv", text)).json
    assert report["features"] == 2
    assert fields_of(report["layers"][0])["people"]["greatest"] == 134000
    assert "cannot be mapped as it is" in report["warnings"][0]


def test_a_drawing(cli):
    write_svg("a.svg", [np.array([10 + 10j, 50 + 10j])])
    report = cli("inspect a.svg --json").json
    assert report["size"] == [200, 150]
    assert report["layers"][0]["length_mm"] == pytest.approx(40)
    assert "200 x 150 mm" in cli("inspect a.svg").out


def test_a_program_is_for_check(cli):
    outcome = cli("inspect", saved("a.gcode", "G0 X1"))
    assert outcome.status == 2
    assert "plateplot check" in outcome.err


def test_a_file_cannot_write_to_the_terminal(cli):
    saved("a.geojson", json.dumps(collection((shapely.Point(1, 2), {"na\x1b[2Jme": "a\x1b[2Jb"}))))
    outcome = cli("inspect a.geojson")
    assert "\x1b" not in outcome.out + outcome.err
