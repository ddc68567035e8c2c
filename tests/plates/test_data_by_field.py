"""The user's data split into layers and sized by its fields, on the written plate."""

import json
import re
from pathlib import Path

import numpy as np
import pytest
import shapely

import plateplot
from plateplot import InputError, Map
from tests.earth.map_files import collection, geojson, read_layers, saved
from tests.support.atlas import page
from tests.support.plates import lettered, star_dots
from tests.support.reading import distances, length, probes

VIEW = {"center": (47, 8), "extent": 1.5, "detail": "none", "step": 90}


def in_a_row(field, values):
    """Points from west to east."""
    places = shapely.points(np.linspace(7, 9, len(values)), 47.1)
    return collection(*((place, {field: value, "name": f"Town {value}"}) for place, value in zip(places, values)))


def plots(*uses):
    boxes = [shapely.box(7 + at / 2, 47, 7.4 + at / 2, 47.3) for at in range(len(uses))]
    return collection(*((box, {"use": use}) for box, use in zip(boxes, uses)))


def widths_from_the_west(strokes):
    middles, widths = star_dots(strokes)
    return widths[np.argsort(middles.real)]


def test_each_value_has_a_layer_that_the_flags_can_address():
    data = plots("Wood", "Open field", "Wood", None)
    options = {"layer_field": "use", "style": ["data-wood=dashed"], "fill": ["data-open-field=hatch"]}
    made = page(None, "data,data-wood,data-open-field,data-open-field-fill", data=data, **options, **VIEW)
    assert made.facts["layers_by_field"] == {"data-wood": "Wood", "data-open-field": "Open field"}
    assert len(made.strokes["data"]) == 1
    assert len(made.strokes["data-open-field"]) == 1
    assert len(made.strokes["data-wood"]) > 40
    assert length(made.strokes["data-open-field-fill"]) > 100


def test_what_is_said_of_the_whole_layer_holds_for_its_parts():
    options = {"data": plots("a", "b"), "fill": ["data=hatch"], "style": ["data=dashed"], **VIEW}
    whole = page(None, "data,data-fill", **options).strokes
    split = page(None, "data,data-fill", layer_field="use", **options).strokes
    assert length(split["data"]) == pytest.approx(length(whole["data"]), rel=1e-3)
    assert length(split["data-fill"]) == pytest.approx(length(whole["data-fill"]), rel=1e-3)
    without = page(None, "data", layer_field="use", without="data-a", data=plots("a", "b"), **VIEW).strokes
    assert len(without["data"]) == 1


def test_a_fill_that_is_left_out_is_not_drawn_with_its_outlines():
    made = page(None, "data", data=plots("a"), fill=["data=hatch"], without="data-fill", **VIEW)
    assert len(made.strokes["data"]) == 1


def test_no_value_takes_another_layers_name():
    values = ["cut", "cut!", "outline", "fill", "a=b", "a,b", "-1", "1", "***", "Zürich"]
    names = list(read_layers(plots(*values), layer_field="use"))
    expected = ["cut", "cut-2", "outline", "fill-2", "a-b", "a-b-2", "minus-1", "1", "other", "zürich"]
    assert names == ["data", *(f"data-{name}" for name in expected)]


def test_a_value_is_never_a_cut():
    def powers(**options):
        plateplot.make(
            Map(data=plots("cut", "holes", "outline"), layers="data", **options, **VIEW), "a.gcode", "grbl-laser"
        )
        return set(re.findall(r"S\d+", Path("a.gcode").read_text()))

    assert powers(layer_field="use") == powers()
    assert powers(layer_field="use") != powers(operation=["data=cut"])


def test_too_many_layers_are_refused():
    with pytest.raises(InputError, match="101 layers and the limit is 100"):
        read_layers(in_a_row("n", range(101)), layer_field="n")


def test_areas_are_in_proportion_across_layers():
    data = in_a_row("people", [400, "100", "6,25", 225])
    made = page(None, "data", data=data, size_field="people", layer_field="people", marker_size=12, **VIEW)
    assert widths_from_the_west(made.strokes["data"]) == pytest.approx([12, 6, 1.5, 9], abs=0.03)


def test_the_scale_suits_the_points_that_are_on_the_plate():
    data = collection((shapely.Point(8, 47), {"n": 1}), (shapely.Point(100, 0), {"n": 1e6}))
    made = page(None, "data", data=data, size_field="n", marker_size=10, **VIEW)
    assert widths_from_the_west(made.strokes["data"]) == pytest.approx([10], abs=0.03)


def test_a_point_without_a_number_has_another_sign_and_is_counted():
    made = page(None, "data", data=in_a_row("n", [5, None, -3, "n/a", 0]), size_field="n", **VIEW)
    assert len(made.strokes["data"]) == 2 + 3 * 2
    assert "no number: 3, such as '-3'" in made.report.warnings[0]


def test_a_field_without_numbers_is_refused():
    with pytest.raises(InputError, match="such values as 'a'"):
        read_layers(in_a_row("n", "ab"), size_field="n")


def test_names_keep_clear_of_large_marks():
    made = page(None, "data,labels", data=in_a_row("n", [100, 90, 2, 80]), size_field="n", marker_size=24, **VIEW)
    letters = probes(made.strokes["labels"])
    assert len(made.labels("point")) == 4
    for middle, width in zip(*star_dots(made.strokes["data"])):
        assert np.abs(letters - middle).min() > width / 2 + 0.3


def test_the_key_has_marks_on_the_same_scale(monkeypatch):
    labels = lettered(monkeypatch, ["key"])
    data = in_a_row("people", [2400, 100])
    made = page(None, "data,key", data=data, size_field="people", marker_size=12, theme="atlas", **VIEW)
    assert [text for text, _ in labels][-3:] == ["People: 2 000", "500", "100"]
    _, widths = star_dots(made.strokes["data"])
    for value in (2400, 2000, 500):
        assert np.abs(widths - 12 * np.sqrt(value / 2400)).min() < 0.03
    assert distances(probes(made.strokes["key"]), made.strokes["data"]).min() > 0.5


def test_in_a_pipeline():
    saved("towns.geojson", json.dumps(in_a_row("n", [1, 4, 9])))
    keys = 'data = ["towns.geojson"]\nwhere = ["n>1"]\nlayer_field = "n"\nsize_field = "n"\nlayers = "data"'
    saved(
        "job.toml",
        f'format = 1\noutputs = ["a.svg"]\n[plate]\nkind = "map"\n{keys}\n[layers.data-9]\ncolor = "#ff0000"',
    )
    plateplot.run("job.toml")
    assert re.findall(r'label="([^"]*)"', Path("a.svg").read_text()) == ["data-4", "data-9"]


def hemmed_in(others):
    """A capital within a ring of nameless points, and then so many hamlets with room round them."""
    ring = 8 + 47j + np.outer([0.04, 0.08], np.exp(2j * np.pi * np.arange(10) / 10)).ravel()
    grid = [(6.6 + 0.28 * (at % 11), 46.2 + 0.07 * (at // 11) + (0.95 if at > 54 else 0)) for at in range(others)]
    return collection(
        (shapely.Point(8, 47), {"name": "Capital", "rank": "z"}),
        *((shapely.Point(each.real, each.imag), {"rank": "a"}) for each in ring),
        *((shapely.Point(place), {"name": f"H{at}", "rank": "a"}) for at, place in enumerate(grid)),
    )


@pytest.mark.parametrize(("others", "options"), [(1, {}), (110, {}), (110, {"layer_field": "rank"})])
def test_the_first_name_is_lettered_though_it_is_hemmed_in(others, options):
    made = page(None, "labels", data=hemmed_in(others), **options, **VIEW)
    assert made.texts()[0] == "Capital"


@pytest.mark.parametrize(("reach", "is_warned"), [(0.5, True), (3, False)])
def test_the_shipped_coast_at_too_large_a_scale_is_warned_of(reach, is_warned):
    saved("a.geojson", geojson("LineString", [[-74.25, 40.5], [-74.25 + reach, 40.5 + 0.76 * reach]]))
    made = page(None, "coast", data="a.geojson", diameter=170)
    assert any("shipped coasts" in warning for warning in made.report.warnings) == is_warned
