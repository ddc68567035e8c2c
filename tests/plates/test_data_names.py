"""Which names of the user's data are lettered, and how they get on with the shipped ones."""

import numpy as np
import pytest
import shapely

from plateplot import gazetteer
from plateplot.drafting.canvas import Canvas
from plateplot.earth import atlas
from tests.earth.map_files import collection, saved
from tests.support.atlas import country_at, page
from tests.support.plates import lettered

VIEW = {"center": (47, 8), "extent": 1.5, "detail": "none", "step": 90}


def named(*pairs):
    return collection(*((shape, {"name": name}) for shape, name in pairs))


@pytest.mark.parametrize("name", ["I", "i", "|", ".", "-"])
def test_a_name_of_one_stroke_is_lettered(name):
    shapes = [shapely.Point(8, 47.5), shapely.LineString([(7, 47), (9, 47.1)]), shapely.box(7.5, 46.2, 8.5, 46.8)]
    made = page(None, "labels", data=named(*((shape, name) for shape in shapes)), **VIEW)
    assert [label["kind"] for label in made.labels()] == ["point", "line", "polygon"]


@pytest.mark.parametrize(
    ("options", "has_them"),
    [({"extent": 0.05}, False), ({"extent": 3, "detail": "none"}, False), ({"extent": 3}, True)],
)
def test_seas_and_countries_are_named_only_with_coasts_and_at_their_scales(options, has_them):
    made = page(None, "labels", center=(60.17, 24.94), theme="atlas", **options)
    assert ("Gulf of Finland" in made.texts()) == has_them
    assert ("Finland" in made.texts()) == has_them


@pytest.mark.parametrize(
    ("layers", "names"),
    [("data-a,labels", "AC"), ("data-b,labels", "BD"), ("data,labels", "ABCD"), ("labels", "ABCD")],
)
def test_names_go_with_the_layers_that_are_picked(layers, names):
    shapes = [*shapely.points([7, 9], 47.5), shapely.box(7, 46.4, 7.8, 47), shapely.box(8, 46.4, 8.8, 47)]
    data = collection(*((shape, {"name": name, "kind": kind}) for shape, name, kind in zip(shapes, "ABCD", "abab")))
    assert page(None, layers, data=data, layer_field="kind", **VIEW).texts() == list(names)


def countries(keys):
    """The shipped outlines as the user's own, under the names that the keys are given."""
    every = atlas.countries("50m")
    outlines = {key: shapely.union_all(every.shapes[np.asarray(every.names) == key]) for key in keys}
    return named(*((outlines[key], name) for key, name in keys.items()))


def test_every_country_of_africa_is_named_and_none_as_if_it_were_its_neighbour():
    keys = [key for key, each in gazetteer.countries().items() if "Africa" in each.continents and each.is_named]
    keys = [key for key in keys if key in atlas.countries("50m").names]
    made = page(None, "labels", data=countries({key: key for key in keys}), paper="a3")
    assert sorted(made.texts()) == sorted(keys)
    for label in made.labels():
        if not label["leader"]:
            assert label["text"] in country_at(label) or country_at(label).isdisjoint(keys)


def test_the_largest_are_named_first_though_they_come_last_and_lie_in_crowds():
    random = np.random.default_rng(1)
    cities = 8 + 47j + 0.9 * np.exp(2j * np.pi * np.arange(6) / 6).conjugate()
    suburbs = np.repeat(cities, 60) + 0.03 * random.normal(size=(360, 2)) @ [1, 1j]
    rows = [(place, f"S{at}", 1) for at, place in enumerate(suburbs)]
    rows += [(place, f"City {at}", 100 + at) for at, place in enumerate(cities)]
    data = collection(*((shapely.Point(at.real, at.imag), {"name": name, "n": n}) for at, name, n in rows))
    made = page(None, "labels", data=data, size_field="n", **VIEW)
    assert made.texts()[:6] == [f"City {at}" for at in reversed(range(6))]


def test_an_atlas_page_has_one_scale_of_sizes_and_the_users_town_is_not_the_lesser(monkeypatch):
    heights = {}
    write = Canvas.write

    def measuring(canvas, layer, label):
        heights[layer, label.text.text] = label.text.height
        write(canvas, layer, label)

    monkeypatch.setattr(Canvas, "write", measuring)
    saved("towns.csv", "name,lat,lon,people\nBerlin,52.52,13.405,3645000\nErfurt,50.98,11.03,214000\n")
    page("Germany", "labels,key", data="towns.csv", size_field="people")
    assert heights["labels", "Berlin"] > heights["labels", "Erfurt"] >= heights["labels", "Stuttgart"]
    key = [text for layer, text in heights if layer == "key"]
    assert "People: 2 000 000" in key
    assert "Towns" not in key
    assert not [text for text in key if text.startswith("over")]


def test_a_shipped_name_gives_way_to_the_users_at_that_place():
    own = {"Kenya": "KENYA", "Chad": "Tschad", "Sudan": "Rep. of Sudan"}
    made = page("Africa", "labels", data=countries(own | {"Algeria": "Egypt", "Libya": "Zone 1"}))
    assert set(own.values()) <= set(made.texts("polygon"))
    assert set(own).isdisjoint(made.texts("country"))
    assert {"Egypt", "Algeria", "Libya"} <= set(made.texts("country"))


def test_a_town_gives_way_in_any_language_but_not_to_a_namesake_elsewhere():
    points = [(shapely.Point(11.58, 48.14), "München"), (shapely.Point(13, 53), "Stuttgart")]
    made = page("Germany", "labels", data=named(*points, (shapely.box(13.5, 54.5, 15, 55.2), "Ostsee")))
    assert "Munich" not in made.texts()
    assert "Baltic Sea" not in made.texts()
    assert "Stuttgart" in made.texts("town")


def test_the_key_shows_where_it_cuts_a_value(monkeypatch):
    labels = lettered(monkeypatch, ["key"])
    values = ["Seven seas (open ocean)", "Land that is flooded in some of the years", None]
    data = collection(*((shapely.Point(7 + at, 47), {"kind": value}) for at, value in enumerate(values)))
    made = page(None, "key", data=data, layer_field="kind", theme="atlas", **VIEW)
    assert [text for text, _ in labels][-3:] == ["Other", "Seven seas (open ocean)", "Land that is flooded in some…"]
    assert not made.report.warnings


def test_small_polygons_are_named_beside_them_among_many():
    plots = [
        shapely.box(7 + at % 11 / 6, 46.3 + at // 11 / 8, 7.01 + at % 11 / 6, 46.31 + at // 11 / 8) for at in range(110)
    ]
    made = page(None, "labels", data=named(*((plot, str(at)) for at, plot in enumerate(plots))), **VIEW)
    assert len(made.texts("polygon")) == 110
