"""Square grids, bounds, and plates that are fitted to a printed map."""

import cmath
import math

import numpy as np
import pyproj
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import plateplot
from plateplot import InputError, Net
from plateplot.specs.sheets import BOUNDS, MATCH, Bounds
from plateplot.sphere.atlas_projections import utm_code
from tests.support.plates import lettered, written
from tests.support.proj import SYSTEMS, on_plate
from tests.support.reading import apart, crossings, distances, pen_strokes

TOLERANCE = 0.05


def on_grid(code, latitude, longitude):
    x, y = pyproj.Transformer.from_crs(4326, code, always_xy=True).transform(longitude, latitude)
    return x + 1j * y


def five_kilometres(corner):
    return (corner.real, corner.imag, corner.real + 5000, corner.imag + 5000)


def lattice(steps):
    return [np.array([step + way * 100j for way in (-1, 1)]) * turn for step in steps for turn in (1, 1j)]


@pytest.mark.parametrize(("code", "place"), SYSTEMS.items())
def test_five_kilometres_at_1_to_25000_are_200_mm_and_square_to_the_paper(code, place):
    corner = np.round(on_grid(code, *place), -4) + 2000 + 3000j
    ink, report = written(Net, "grid", projection=code, grid="1km", bounds=five_kilometres(corner), scale="1:25000")
    assert apart(ink, lattice(range(-100, 101, 40))) <= TOLERANCE
    assert report.facts["frame_mm"] == pytest.approx([200, 200], abs=1e-6)
    assert report.facts["grid_center"] == pytest.approx([corner.real + 2500, corner.imag + 2500], abs=0.001)


def test_every_tenth_line_is_heavy_but_not_the_border():
    ink, _ = written(Net, "grid", projection="EPSG:27700", grid=1, bounds="400km,297km,412km,302km", scale=50_000)
    met = np.sort(crossings(ink, [np.array([-200 + 5j, 200 + 5j])]).real)
    assert met.min() == pytest.approx(-120, abs=0.001)
    assert np.count_nonzero(np.abs(met - 80) < 0.3) == 3
    assert len(met) == 13 + 2


@pytest.mark.parametrize(
    ("code", "place"),
    [
        ("EPSG:27700", (54.45, -3.2)),
        ("EPSG:32756", (-33.9, 151.2)),
        ("EPSG:3413", (78.2, 15.6)),
        ("EPSG:2053", (-26, 28.5)),
        ("EPSG:2065", (50, 14.4)),
    ],
)
def test_each_number_is_that_of_its_line(code, place, monkeypatch):
    """The last two count westward and southward, and Krovak's gives the southing first."""
    step = 1000
    labels = lettered(monkeypatch)
    written(Net, "grid,labels", projection=code, grid="1km", center=place, extent=0.03, scale=40_000)
    center = on_grid(code, *place)
    east, north = (center.imag, center.real) if code == "EPSG:2065" else (center.real, center.imag)
    way = -1 if code in ("EPSG:2053", "EPSG:2065") else 1
    half_width, half_height = np.abs([[middle.real, middle.imag] for _, middle in labels]).max(axis=0)
    checked = 0
    for text, middle in labels:
        is_level = abs(middle.imag) > half_height - 1
        if len(text) != 2 or not text.isdigit() or (abs(middle.real) > half_width - 9 and is_level):
            continue
        metres = east + way * 40 * middle.real if is_level else north + way * 40 * middle.imag
        if abs(metres / step - round(metres / step)) < 0.01:
            assert text == f"{round(abs(metres) / step) % 100:02}"
            checked += 1
    assert checked >= 20


SHEET = {"projection": "EPSG:2056", "bounds": "2641km,1155km,2647km,1159km", "scale": 25_000}


def test_every_line_keeps_its_number_beside_a_graticule_and_in_the_corners(monkeypatch):
    labels = lettered(monkeypatch)
    written(Net, "labels", grid="1km", step="0:00:30", **SHEET)
    texts = [text for text, _ in labels]
    assert [texts.count(str(figure)) for figure in (*range(41, 48), *range(55, 60))] == [2] * 12
    assert "8°E" in texts


def test_a_finer_grid_still_counts_kilometres_in_its_large_figures(monkeypatch):
    labels = lettered(monkeypatch)
    written(Net, "labels", grid="500m", **SHEET)
    along_the_top = sorted((middle.real, text) for text, middle in labels if middle.imag > 80)
    assert [text for _, text in along_the_top][-5:] == [".5", "46", "46", ".5", "47"]


def test_under_bearings_the_numbers_stand_on_their_lines(monkeypatch):
    labels = lettered(monkeypatch)
    written(Net, "labels", grid="1km", bearings=True, **SHEET)
    middles = dict(labels)
    assert [middles[str(figure)].real for figure in range(42, 47)] == pytest.approx(range(-80, 81, 40), abs=0.5)
    assert [middles[str(figure)].imag for figure in range(56, 59)] == pytest.approx([-40, 0, 40], abs=0.5)


def test_a_graticule_is_dashed_only_where_it_could_be_taken_for_the_grid():
    def strokes(layers, **options):
        ink, _ = written(Net, layers, grid="1km", step="0:01", **SHEET | options)
        return len(ink)

    assert strokes("grid,graticule") > 200
    assert strokes("grid,graticule", style=["graticule=solid"]) < 30
    assert strokes("graticule") < 30


def test_a_grid_in_feet_has_the_systems_foot(monkeypatch):
    labels = lettered(monkeypatch)
    bounds = (980_000, 190_000, 1_005_000, 215_000)
    ink, _ = written(Net, "grid", projection="EPSG:2263", grid="5000ft", bounds=bounds, diameter=200)
    assert apart(ink, lattice(range(-100, 101, 40))) <= 0.13
    written(Net, "labels", projection="EPSG:2263", grid="5000ft", bounds=bounds, diameter=200)
    assert {"9", "85", "000ft"} <= {text for text, _ in labels}


@pytest.mark.parametrize(
    ("place", "code"),
    [((47.3, 11.4), 32632), ((-33.9, 151.2), 32756), ((60.4, 5.3), 32632), ((78.9, 11.9), 32633), ((-85, 0), 32761)],
)
def test_utm_picks_the_zone(place, code):
    _, report = written(Net, "grid", projection="utm", grid="1km", center=place, scale=50_000)
    assert report.facts["projection"] == f"EPSG:{code}"


@given(st.floats(-79, 55), st.floats(-179.9, 179.9))
def test_the_zone_is_meant_for_the_place(latitude, longitude):
    west, south, east, north = pyproj.CRS(utm_code(latitude, longitude)).area_of_use.bounds
    assert west - 1e-9 <= longitude <= east + 1e-9
    assert south <= latitude <= north


def test_bounds_in_degrees_are_just_held_or_are_the_frame():
    view = {"projection": "lambert-conic", "bounds": "170E,48S,175W,34S"}
    along = np.linspace(0, 1, 401)
    east = 170 + 15 * np.concatenate([along, along, 0 * along, 1 + 0 * along])
    north = -48 + 14 * np.concatenate([0 * along, 1 + 0 * along, along, along])
    ink, report = written(Net, "frame", frame="outline", **view)
    rim = on_plate("lambert-conic", report.facts, east, north)
    assert distances(rim, ink).max() <= TOLERANCE
    _, report = written(Net, "frame", **view)
    rim = on_plate("lambert-conic", report.facts, east, north)
    assert [rim.real.max(), rim.imag.max()] == pytest.approx(np.divide(report.facts["frame_mm"], 2), abs=0.001)
    assert [rim.real.min(), rim.imag.min()] == pytest.approx(np.divide(report.facts["frame_mm"], -2), abs=0.001)


@pytest.mark.parametrize(
    ("text", "bounds"),
    [
        ("-10,35,30,60", Bounds(-10, 35, 30, 60)),
        ("35N,10W,60N,30E", Bounds(-10, 35, 30, 60)),
        ("11:20E,47:06N,11:40E,47:18N", Bounds(11 + 1 / 3, 47.1, 11 + 2 / 3, 47.3)),
        ("170,-25,-170,-10", Bounds(170, -25, 190, -10)),
        ([405000, 305000, 400000, 300000], Bounds(400000, 300000, 405000, 305000, "grid")),
        ("4km,3km,4500m,3.5km", Bounds(4000, 3000, 4500, 3500, "metres")),
    ],
)
def test_how_bounds_are_read(text, bounds):
    assert vars(BOUNDS(text)) == pytest.approx(vars(bounds))


@given(st.text("0123456789,=.-:NEkm JO", max_size=24))
def test_bounds_and_points_are_read_or_refused(text):
    for parser in (BOUNDS, MATCH):
        try:
            value = parser(text)
        except InputError:
            continue
        assert parser(value) == value


# Fitting.

CORNER = 318_000 + 504_000j
PLACES = [(54.43, -3.25), (54.43, -3.19), (54.46, -3.25), (54.462, -3.188), (54.445, -3.22)]


def printed_map(scale, turn=0.0, shrinkage=(0.0, 0.0)):
    """From eastings and northings to mm, on a map that was turned in print and has shrunk since."""

    def to_paper(points):
        printed = (points - CORNER) * 1000 / scale * cmath.exp(1j * math.radians(turn))
        return 60 + 45j + printed.real * (1 - shrinkage[0]) + 1j * printed.imag * (1 - shrinkage[1])

    return to_paper


def measured(to_paper, places, decimals=1):
    points = [np.round(to_paper(on_grid(27700, *place)), decimals) for place in places]
    return [f"{latitude},{longitude}={point.real},{point.imag}" for (latitude, longitude), point in zip(places, points)]


def matched(points, layers="grid", **options):
    spec = Net(projection="EPSG:27700", grid="1km", match=points, layers=layers, effort="quick", **options)
    report = plateplot.make(spec, "plate.gcode", "grbl-pen")
    return pen_strokes("plate.gcode"), report


@settings(max_examples=8)
@given(st.floats(24_000, 30_000), st.floats(-8, 8), st.floats(0, 0.012), st.floats(0, 0.012), st.integers(3, 5))
def test_an_overlay_lands_on_a_map_that_was_scaled_turned_and_shrunk(scale, turn, across, up, count):
    to_paper = printed_map(scale, turn, (across, up))
    ink, report = matched(measured(to_paper, PLACES[:count], decimals=2), scale=round(scale))
    along = np.linspace(1000, 3900, 30)
    on_lines = CORNER + np.concatenate([[line + 1j * along, along + 1j * line] for line in (2000, 3000)], axis=None)
    assert distances(to_paper(on_lines), ink).max() < 0.05
    fit = report.facts["match"]
    assert fit["turn"] == pytest.approx(turn, abs=0.02)
    assert fit["shrinkage_percent"] == pytest.approx([100 * across, 100 * up], abs=0.02)
    assert max(fit["residuals_mm"]) < 0.01


def test_two_points_give_scale_and_turn_and_crosses_mark_them():
    to_paper = printed_map(25_300, turn=-3)
    ink, report = matched(measured(to_paper, PLACES[1:3]), "match")
    assert report.facts["match"]["scale"] == pytest.approx(25_300, rel=0.001)
    assert report.facts["match"]["turn"] == pytest.approx(-3, abs=0.05)
    assert distances(np.array([to_paper(on_grid(27700, *place)) for place in PLACES[1:3]]), ink).max() < 0.05


def test_points_on_the_grid_and_bounds_on_a_named_paper():
    to_paper = printed_map(25_000, turn=1, shrinkage=(0.004, 0))
    corners = CORNER + np.array([0, 5000, 4000j])
    points = [
        ((corner.real, corner.imag), (point.real, point.imag)) for corner, point in zip(corners, to_paper(corners))
    ]
    bounds = (321_000, 505_000, 324_000, 508_000)
    ink, _ = matched(points, bounds=bounds, frame="outline", paper="a3-landscape")
    true = [to_paper(CORNER + 4500 + 2500j + 15 * line) for line in lattice([-100, -100 / 3, 100 / 3, 100])]
    assert apart(ink, true) < 0.05


def test_a_whole_plate_keeps_its_place_when_its_points_are_near_the_papers_edge():
    _, report = matched(measured(lambda points: printed_map(25_000)(points) - 70 - 45j, PLACES[:4]), layers=None)
    assert report.files[0].shift == 0


@pytest.mark.parametrize(
    ("points", "options", "word"),
    [
        (["318000,504000=5,5", "323000,508000=205,165"], {}, "moved"),
        (["318000,504000=30,35", "323000,508000=230,195"], {"paper": "a4-portrait"}, "turned"),
    ],
)
def test_a_plate_that_has_left_its_map_is_a_warning_unless_it_is_an_overlay(points, options, word):
    _, report = matched(points, layers=None, **options)
    assert f"was {word} to fit" in report.warnings[0]
    _, report = matched(points, layers=None, overlay=True)
    assert not report.warnings


def test_a_small_error_shows_in_the_residuals():
    points = measured(printed_map(25_000), PLACES, decimals=3)
    place, point = points[4].split("=")
    x, y = map(float, point.split(","))
    _, report = matched([*points[:4], f"{place}={x + 1},{y}"])
    assert report.facts["match"]["residuals_mm"] == pytest.approx([0.2, 0.2, 0.2, 0.2, 0.8], abs=0.03)
    assert "measure point 5 again" in report.warnings[0]


def with_a_stray(points):
    on_paper = printed_map(25_000)(points)
    return on_paper + 10 * (abs(points - on_grid(27700, *PLACES[3])) < 1)


@pytest.mark.parametrize(
    ("to_paper", "places", "options", "words"),
    [
        (lambda points: 280j + printed_map(25_000)(points).conjugate(), PLACES[:3], {}, "mirrored"),
        (printed_map(25_000), [(54.43, -3.25), (54.44, -3.23), (54.45, -3.21)], {}, "in one line"),
        (printed_map(25_000, shrinkage=(0.1, 0)), PLACES[:3], {}, "no paper does"),
        (with_a_stray, PLACES[:4], {}, "measure point 4 again"),
        (printed_map(50_000), PLACES[:2], {"scale": 25_000}, "give the scale"),
        (printed_map(2_500_000), PLACES[:2], {}, "at least 20 mm apart"),
        (printed_map(25_000), PLACES[:1], {}, "2 to 100 times"),
    ],
)
def test_a_wrong_fit_is_refused(to_paper, places, options, words):
    with pytest.raises(InputError, match=words):
        matched(measured(to_paper, places), **options)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"grid": "1km", "center": (47, 11)}, "coarser --grid"),
        ({"grid": "1000km", "center": (47, 11), "scale": 25_000}, "finer --grid"),
        ({"grid": "1km", "bounds": "400000,300000,405000,305000"}, "Give its code"),
        ({"projection": "EPSG:27700", "bounds": "400,300,405,305"}, "write 405km"),
        ({"projection": "EPSG:27700", "bounds": "4000000,3000000,4005000,3005000"}, "outside the domain"),
        ({"bounds": "1,2,3"}, "not four figures"),
        ({"bounds": "1,2,1,3"}, "holds nothing"),
        ({"bounds": "1,2,3,4", "extent": 5}, "settle the same thing"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(InputError, match=words):
        written(Net, "grid", **options)
