"""--where, on the same towns in each kind of file."""

import csv
import json

import numpy as np
import pytest
import shapely
from pyogrio import raw

from plateplot import InputError, Map
from plateplot.earth.fields import numbers_of
from plateplot.inputs.findings import Findings
from tests.earth.map_files import collection, gpx, read, read_layers, saved

HEADINGS = ["name", "kind", "people", "founded"]
TOWNS = [
    ["Bern", "Capital", 134000, "1191-01-01"],
    ["Thun", "town", 43000, "1264-03-12"],
    ["Spiez, See", "village", 13000, None],
    ["Aeschi", None, None, None],
]
POINTS = shapely.points([(7.4 + number / 10, 46.9) for number in range(len(TOWNS))])
FEATURES = collection(*((point, dict(zip(HEADINGS, town))) for point, town in zip(POINTS, TOWNS)))


def towns_as(kind):
    name = f"towns.{kind}"
    if kind == "python":
        return FEATURES
    if kind == "geojson":
        return saved(name, json.dumps(FEATURES))
    if kind == "csv":
        with open(name, "w", newline="") as file:
            csv.writer(file).writerows(
                [[*HEADINGS, "lat", "lon"], *([*town, at.y, at.x] for town, at in zip(TOWNS, POINTS))]
            )
        return name
    columns = [
        np.array(column, float if heading == "people" else object) for heading, column in zip(HEADINGS, zip(*TOWNS))
    ]
    raw.write(name, shapely.to_wkb(POINTS), columns, HEADINGS, geometry_type="Point", crs="EPSG:4326")
    return name


def initials(data, where, findings=None):
    return "".join(sorted(name[0] for name in read_layers(data, findings, where=where)["data"].names))


@pytest.mark.parametrize("kind", ["python", "geojson", "csv", "shp", "gpkg", "fgb"])
def test_every_kind_of_file_is_picked_from_alike(kind):
    data = towns_as(kind)
    expected = {
        "kind=capital": "B",
        "KIND == 'town'": "T",
        "kind=town, village": "ST",
        "kind!=town,village": "AB",
        "name=Spiez, See": "S",
        'name="Spiez, See",Bern': "BS",
        "name=*e?": "S",
        "kind": "BST",
        "!kind": "A",
        "kind=": "A",
        "people=4.3e4": "T",
        "people>43000": "B",
        "people>=43000": "BT",
        "people<1e5": "ST",
        "founded<=1191-01": "B",
        "geometry=point": "ABST",
    }
    assert {where: initials(data, where) for where in expected} == expected
    assert initials(data, ["people>20000", "kind!=Capital"]) == "T"


@pytest.mark.parametrize(
    ("where", "message"),
    [
        ("peple>5", "no field 'peple'.*did you mean 'people'"),
        ("zzz", "choose from name, kind, people, founded"),
        ("kind=vilage", "leaves nothing: did you mean 'village'"),
        ("kind=x", "its values are Capital, town, village"),
        ("people>1e6", "run from 13000 to 134000"),
        ("people>many", "neither a number"),
        ("=5", "not a condition"),
        ("kind=town AND people>5", "repeat --where"),
        ("__import__('os').getcwd()", "no field"),
    ],
)
def test_a_condition_that_cannot_be_met_is_refused_with_what_there_is(where, message):
    with pytest.raises(InputError, match=message):
        initials(FEATURES, where)


def test_a_slip_in_a_list_is_warned_of():
    findings = Findings()
    assert initials(FEATURES, "kind=town,vilage", findings) == "T"
    assert "did you mean 'village'" in findings.warnings[0]


def test_values_that_are_no_numbers_are_counted():
    findings = Findings()
    data = collection(*((point, {"name": text, "height": text}) for point, text in zip(POINTS, ["12,5", "9", "20 m"])))
    assert initials(data, "height>10", findings) == "1"
    assert "such as '20 m'" in findings.warnings[0]


def test_a_condition_may_be_for_one_layer_and_passes_over_a_file_without_its_field():
    saved("walk.gpx", gpx([8 + 47j, 9 + 47j]))
    data = [f"big={towns_as('geojson')}", "small=towns.geojson", "walk.gpx"]
    findings = Findings()
    layers = read_layers(data, findings, where=["big:people>1e5", "small:people<1e5", "kind!=town"])
    assert layers["big"].names == ["Bern"]
    assert layers["small"].names == ["Spiez, See"]
    assert len(layers["data"].lines) == 1
    assert "walk.gpx has no field 'kind'" in findings.notes[-1]


def test_by_the_files_own_layer():
    name = saved("a.gpx", gpx([8 + 47j, 9 + 47j], more='<wpt lat="1" lon="2"/>'))
    assert not len(read(name, where="layer=tracks").points)
    assert not len(read(name, where="@layer=waypoints").lines)


def test_a_condition_needs_data():
    with pytest.raises(InputError, match="--where is for your own data"):
        Map(where="kind")


@pytest.mark.parametrize(
    ("texts", "numbers"),
    [
        (["1,5", "2", "1.234,5"], [1.5, 2, 1234.5]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["1.234", "1.234.567"], [1234, 1234567]),
        (["1,234", "0,125"], [1.234, 0.125]),
        (["1.234", "0.5", "−2e3", "1 234", "1'234"], [1.234, 0.5, -2000, 1234, 1234]),
        (["", "inf", "1_0", "-", ",", "12 m"], [np.nan] * 6),
    ],
)
def test_numbers_as_people_write_them(texts, numbers):
    assert numbers_of(np.array(texts, object)) == pytest.approx(numbers, nan_ok=True)


def test_a_comma_that_may_be_either_is_refused_until_it_is_settled():
    column = np.array(["1,234", "17"], object)
    with pytest.raises(InputError, match="--decimal"):
        numbers_of(column)
    assert numbers_of(column, "point").tolist() == [1234, 17]


@pytest.mark.parametrize(("heading", "names"), [("Site_Name", ["Eiger"]), ("kennung", [""])])
def test_names_are_found_by_their_heading_or_else_hinted_at(heading, names):
    notes = []
    saved("a.geojson", json.dumps(collection((POINTS[0], {"height": 3967, heading: "Eiger"}))))
    assert read("a.geojson", notes=notes).names == names
    assert any(f"--name-field and one of: {heading!r}" in note for note in notes) != any(names)


def test_geojson_in_which_each_feature_has_keys_of_its_own():
    features = ((shapely.Point(8, at / 10), {"name": f"P{at}", f"key{at}": at}) for at in range(300))
    name = saved("a.geojson", json.dumps(collection(*features)))
    found = read(name, where="key217>200")
    assert found.names == ["P217"]
    assert found.points.tolist() == [8 + 21.7j]


def test_features_from_python_may_each_call_their_name_differently():
    data = collection((POINTS[0], {"NAME": "A"}), (POINTS[1], {"title": "B"}), (POINTS[2], {}))
    assert read_layers(data)["data"].names == ["A", "B", ""]
