import json
import zipfile
from pathlib import Path

import pytest
import shapely

from plateplot import InputError
from plateplot.earth import features
from plateplot.earth.formats import unpacking
from tests.earth.map_files import ZURICH, collection, geojson, read, saved


@pytest.mark.parametrize(
    ("encoding", "name"), [("windows-1251", "Москва"), ("Shift_JIS", "東京"), ("UTF-16", "Zürich")]
)
def test_gpx_in_the_encoding_that_it_declares(encoding, name):
    point = f'<wpt lat="1" lon="2"><name>{name}</name></wpt>'
    text = f'<?xml version="1.0" encoding="{encoding}"?><gpx version="1.1">{point}</gpx>'
    assert read(saved("a.gpx", text.encode(encoding))).names == [name]


def test_kmz():
    placemark = "<Placemark><name>Z</name><Point><coordinates>8.5,47.375</coordinates></Point></Placemark>"
    kml = f'<kml xmlns="http://www.opengis.net/kml/2.2"><Document>{placemark}</Document></kml>'
    with zipfile.ZipFile("a.kmz", "w") as archive:
        archive.writestr("doc.kml", kml)
    assert read("a.kmz").points.tolist() == [ZURICH]


def test_geojson_in_utf16():
    name = saved("a.geojson", geojson("Point", [8.5, 47.375]).encode("utf-16"))
    assert read(name).points.tolist() == [ZURICH]


@pytest.mark.parametrize(
    "name", ["a.geojson", "a.gpx", "a.kml", "a.shp", "a.gpkg", "a.fgb", "a.osm", "a.tcx", "a.xml", "a.vrt"]
)
def test_a_file_that_points_to_another_is_never_followed(name):
    other = Path(saved("other.geojson", geojson("Point", [1, 2])))
    source = f"<SrcDataSource>{other.resolve()}</SrcDataSource>"
    saved(name, f'<OGRVRTDataSource><OGRVRTLayer name="other">{source}</OGRVRTLayer></OGRVRTDataSource>')
    with pytest.raises(InputError):
        read(name)


def test_a_linked_coordinate_system_is_never_followed():
    link = {"type": "link", "properties": {"href": "other.prj"}}
    with pytest.raises(InputError, match="never followed"):
        read(saved("a.geojson", geojson("Point", [1, 2], crs=link)))


def test_too_many_vertices_are_refused(monkeypatch):
    monkeypatch.setattr(features, "MOST_VERTICES", 50)
    line = [[1, latitude] for latitude in range(60)]
    with pytest.raises(InputError, match="limit is 50"):
        read(saved("a.geojson", geojson("LineString", line)))


def test_an_archive_that_unzips_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr(unpacking, "MOST_UNZIPPED_MEGABYTES", 1)
    with zipfile.ZipFile("a.kmz", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("doc.kml", " " * 3_000_000)
    with pytest.raises(InputError, match="unzips to 3 MB"):
        read("a.kmz")


def test_too_large_a_file_is_refused():
    with Path("big.gpx").open("wb") as file:
        file.truncate(251_000_000)
    with pytest.raises(InputError, match="limit is 250 MB"):
        read("big.gpx")


def test_a_feature_of_the_wrong_type_is_counted():
    features = collection((shapely.Point(1, 2), {}), (shapely.Point(3, 4), {}))
    features["features"][1]["type"] = "feature"
    warnings = []
    assert read(saved("a.geojson", json.dumps(features)), warnings).points.tolist() == [1 + 2j]
    assert warnings == ['a.geojson: features left out because their type is not "Feature": 1']
