"""The user's own words and geometry on a plate."""

import numpy as np
import pytest
import shapely

import plateplot
from plateplot import InputError, Map, Net, Plot, Stereonet
from tests.support.atlas import page
from tests.support.plates import lettered
from tests.support.reading import distances, length, pen_strokes, probes, write_svg

VIEW = {"center": "47,8", "extent": 2, "diameter": 150, "detail": "none", "step": 90}


def middle_of_text(spec):
    plateplot.make(spec, "a.gcode", "grbl-pen")
    points = np.concatenate(pen_strokes("a.gcode"))
    return complex(points.real.min() + points.real.max(), points.imag.min() + points.imag.max()) / 2


@pytest.mark.parametrize(
    ("kind", "options"),
    [(Net, {}), (Net, {"rotate": 90, "paper": "a4"}), (Map, VIEW), (Stereonet, {"diameter": 100, "at": (130, 90)})],
)
def test_text_is_centred_on_its_machine_coordinates(kind, options):
    spec = kind(text=["HERE@120mm,70mm"], layers=["text"], **options)
    assert middle_of_text(spec) == pytest.approx(120 + 70j, abs=0.1)


def test_text_on_a_drawing_counts_from_the_corner_of_its_page():
    write_svg("own.svg", [np.array([10 + 10j, 20 + 10j])])
    assert middle_of_text(Plot(file="own.svg", text=["HERE@120,70"], layers=["text"])) == pytest.approx(
        120 + 70j, abs=0.1
    )


@pytest.mark.parametrize("kind", [Net, Map])
@pytest.mark.parametrize("place", ["47N,8E", "47,8"])
def test_text_is_centred_on_its_place(kind, place):
    spec = kind(text=[f"HERE@{place}"], layers=["text"], center="47,8", extent=2, at=(200, 150))
    assert middle_of_text(spec) == pytest.approx(200 + 150j, abs=0.1)


def test_lines_break_round_text_on_any_kind():
    plateplot.make(Stereonet(text=["HERE@210mm,148mm"], pen=["text=2"], step=10, effort="quick"), "a.svg", "grbl-pen")
    spec = Stereonet(text=["HERE@210mm,148mm"], step=10, effort="quick")
    plateplot.make(spec, "with.gcode")
    plateplot.make(Stereonet(step=10, effort="quick"), "without.gcode")
    plateplot.make(Stereonet(text=spec.text, layers=["text"]), "text.gcode")
    lost = length(pen_strokes("without.gcode")) + length(pen_strokes("text.gcode")) - length(pen_strokes("with.gcode"))
    assert 10 < lost < 60


@pytest.mark.parametrize(
    ("kind", "text", "message"),
    [
        (Map, "Home", "write it like Home@Lisbon"),
        (Map, "@Bern", "write it like Home@Lisbon"),
        (Map, "Home@Lisbn", "did you mean"),
        (Map, "Home@Lisbon", "is off the plate"),
        (Stereonet, "Home@Lisbon", "no map of the Earth"),
    ],
)
def test_text_with_no_place_on_the_plate_is_refused(kind, text, message):
    with pytest.raises(InputError, match=message):
        plateplot.make(kind(text=[text], **(VIEW if kind is Map else {})), "a.svg")


@pytest.mark.parametrize("options", [{"name": "Malta"}, VIEW])
@pytest.mark.parametrize("line_break", ["\n", "\\n"])
def test_a_title_and_a_caption_may_have_several_lines(monkeypatch, options, line_break):
    rows = lettered(monkeypatch, ["title"])
    spec = Map(title=f"ONE{line_break}TWO", caption=f"three{line_break}four", layers=["title"], **options)
    report = plateplot.make(spec, "a.gcode")
    assert [text for text, _ in rows] == ["ONE", "TWO", "three", "four"]
    assert (np.diff([middle.imag for _, middle in rows]) < 0).all()
    assert not report.warnings


def feature(name, geometry):
    return {"type": "Feature", "properties": {"name": name}, "geometry": geometry.__geo_interface__}


class Collection:
    """As a GeoDataFrame is."""

    def __init__(self, *features, crs=None):
        self.__geo_interface__ = {"type": "FeatureCollection", "features": features}
        self.crs = crs


def test_lines_and_polygons_are_named_along_and_within_themselves():
    trail = shapely.LineString([(6.5, 46), (7.2, 46.9), (7.5, 48)])
    park = shapely.box(8.2, 46.5, 9.8, 47.2)
    made = page(None, "data,labels", data=Collection(feature("High Trail", trail), feature("Park", park)), **VIEW)
    (line,) = made.labels("line")
    (polygon,) = made.labels("polygon")
    assert line["text"] == "High Trail"
    assert trail.distance(shapely.Point(line["longitude"], line["latitude"])) < 0.15
    assert park.contains(shapely.Point(polygon["longitude"], polygon["latitude"]))
    assert distances(probes(made.strokes["labels"]), made.strokes["data"]).min() > 0.3


@pytest.mark.parametrize(
    "data",
    [
        shapely.LineString([(7, 47), (9, 47)]),
        [shapely.LineString([(7, 47), (8, 47)]), shapely.LineString([(8, 47, 500), (9, 47, 600)])],
        {"type": "LineString", "coordinates": [[7, 47], [9, 47]]},
        {"data": np.array([shapely.LineString([(7, 47), (9, 47)])])},
        Collection(feature("", shapely.LineString([(779236.4, 5942074.1), (1001875.4, 5942074.1)])), crs="EPSG:3857"),
    ],
)
def test_geometry_from_python_is_drawn_in_any_of_its_forms(data):
    strokes = page(None, "data", data=data, **VIEW).strokes["data"]
    two_degrees_on_the_parallel = 75 * np.cos(np.radians(47))
    assert length(strokes) == pytest.approx(two_degrees_on_the_parallel, rel=1e-3)


def test_a_dictionary_gives_the_layers():
    made = page(None, "a,b", data={"a": shapely.Point(8, 47), "b": shapely.box(7, 46, 8, 46.5)}, **VIEW)
    assert length(made.strokes["a"]) < 6
    assert length(made.strokes["b"]) > 50


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (5, "neither a file's name nor"),
        ({"type": "Polygon", "coordinates": [[[1, 2]]]}, "not valid GeoJSON"),
        ({"type": "FeatureCollection"}, "not valid GeoJSON"),
        ({"a": 5}, "not valid GeoJSON"),
        (shapely.Polygon(), "holds no points"),
        (shapely.Point(np.inf, 1), "not a finite number"),
        (shapely.Point(500_000, 5_200_000), "--crs"),
    ],
)
def test_unusable_geometry_is_refused(data, message):
    with pytest.raises(InputError, match=message):
        plateplot.make(Map(data=data, **VIEW), "a.svg")


def test_crowded_points_are_dots_that_can_be_seen_and_long_names_stay_few():
    random = np.random.default_rng(1)
    places = np.concatenate([random.normal((8, 47), 0.15, (500, 2)), random.normal((8, 47), 0.8, (200, 2))])
    quakes = [
        feature(f"M 2.{number} - {number} km NNE of Somewhere", shapely.Point(*place))
        for number, place in enumerate(places)
    ]
    made = page(None, "data,labels", data=Collection(*quakes), **VIEW)
    assert np.median([length([stroke]) for stroke in made.strokes["data"]]) > 0.8
    assert 0 < len(made.labels("point")) <= 12
    assert len(made.facts["dropped"]) > 600


@pytest.mark.parametrize("layers", [["text"], ["graticule"]])
def test_text_off_the_paper_is_refused_whichever_layers_are_drawn(layers):
    with pytest.raises(InputError, match="'For Anna' runs off the paper"):
        plateplot.make(Net(text=["For Anna@3mm,100mm"], paper="a4", layers=layers), "a.svg")


@pytest.mark.parametrize(
    ("point", "warning"),
    [("105mm,94mm", "lies on lines of the layer 'frame'"), ("105mm,30mm", "stock that is cut away")],
)
def test_text_on_a_frame_or_on_the_waste_gets_a_warning(point, warning):
    spec = Net(text=[f"For Anna@{point}"], diameter=100, outline=True, step=30, paper="a4")
    assert any(warning in each for each in plateplot.make(spec, "a.svg").warnings)


def test_a_layer_of_the_users_that_is_left_out_takes_its_names_along():
    data = {"inns": Collection(feature("The Bear", shapely.Point(8, 47)))}
    assert page(None, "labels", data=data, **VIEW).texts() == ["The Bear"]
    assert not page(None, "labels,frame", data=data, without="inns", **VIEW).texts()
