"""Map files that say nothing of their encoding, or the wrong thing."""

import json
from pathlib import Path

import numpy as np
import pytest
import shapely
from pyogrio import raw

from plateplot import InputError
from tests.earth.map_files import collection, read, saved

LANGUAGE_BYTE = 29


def shapefile(name, encoding, cpg=None, language=0):
    """Its text is written byte for byte, under the heading `name`."""
    names = np.array([name.encode(encoding).decode("latin-1")], object)
    point = np.array([shapely.Point(8, 47).wkb], object)
    raw.write("a.shp", point, [names], ["name"], geometry_type="Point", crs="EPSG:4326", encoding="ISO-8859-1")
    table = bytearray(Path("a.dbf").read_bytes())
    table[LANGUAGE_BYTE] = language
    saved("a.dbf", table)
    Path("a.cpg").unlink(missing_ok=True)
    if cpg:
        saved("a.cpg", cpg)
    return "a.shp"


@pytest.mark.parametrize(
    ("name", "encoding", "cpg", "language"),
    [
        ("Zürich", "utf-8", None, 0),
        ("Cáceres", "utf-8", None, 0x57),
        ("Łódź", "utf-8", "1252", 0),
        ("Łódź", "utf-8", None, 0x03),
        ("Москва", "cp1251", "ANSI 1251", 0),
        ("Москва", "cp866", None, 0x26),
        ("Łódź", "iso8859-2", "88592", 0),
        ("東京", "cp932", "Shift_JIS", 0),
    ],
)
def test_a_shapefile_whose_encoding_can_be_known(name, encoding, cpg, language):
    warnings = []
    assert read(shapefile(name, encoding, cpg, language), warnings).names == [name]
    assert not warnings


@pytest.mark.parametrize("cpg", [None, "UTF-8", "System"])
def test_a_shapefile_in_a_code_page_that_it_does_not_name(cpg):
    warnings = []
    assert read(shapefile("Œuvre à Zürich", "cp1252", cpg), warnings).names == ["Œuvre à Zürich"]
    assert "Windows-1252" in warnings[0]


def test_a_garbled_shapefile_is_warned_of_and_cured():
    warnings = []
    read(shapefile("Москва", "cp1251"), warnings)
    assert "--encoding" in warnings[0]
    assert read("a.shp", encoding="cp1251").names == ["Москва"]


def test_a_letter_cut_in_two_by_its_field_costs_only_itself():
    cut = "Zürich Süd".encode()[:-2].decode("latin-1")
    warnings = []
    assert read(shapefile(cut, "latin-1", "UTF-8"), warnings).names == ["Zürich S\ufffd"]
    assert "cannot be read: 1" in warnings[0]


def waypoint(name, declared, encoding):
    point = f'<wpt lat="1" lon="2"><name>{name}</name></wpt>'
    return saved("a.gpx", f'<?xml version="1.0" encoding="{declared}"?><gpx>{point}</gpx>'.encode(encoding))


@pytest.mark.parametrize(
    ("declared", "encoding"),
    [
        ("ISO-8859-1", "utf-8"),
        ("UTF-16", "utf-8"),
        ("UTF-8", "utf-16"),
        ("UTF-8", "cp1252"),
        ("ISO-8859-1", "cp1252"),
        ("ANSI", "cp1252"),
        ("windows-1252", "utf-8-sig"),
    ],
)
def test_xml_that_lies(declared, encoding):
    assert read(waypoint("L’Haÿ-les-Roses", declared, encoding)).names == ["L’Haÿ-les-Roses"]


def test_xml_in_an_unnamed_code_page_is_refused_with_the_cure():
    with pytest.raises(InputError, match="--encoding"):
        read(waypoint("Москва", "UTF-8", "cp1251"))
    assert read("a.gpx", encoding="cp1251").names == ["Москва"]


@pytest.mark.parametrize(("encoding", "given"), [("cp1252", None), ("utf-8", "cp1250"), ("utf-32", None)])
def test_json_whatever_encoding_is_given_for_another_file(encoding, given):
    text = json.dumps(collection((shapely.Point(8, 47), {"name": "Zürich"})), ensure_ascii=False)
    assert read(saved("a.geojson", text.encode(encoding)), encoding=given).names == ["Zürich"]
