"""A frame's ticks and numbers, against the places that PROJ finds beside them."""

import re

import numpy as np
import pyproj
import pytest
import shapely

import plateplot
from plateplot import Map, Net
from tests.earth.map_files import geojson, saved
from tests.support.plates import lettered, profile, written
from tests.support.reading import crossings, distances, pen_strokes, probes

NUMBER = re.compile(r"(?P<degrees>\d+)°(?:(?P<minutes>\d+)′)?(?P<side>[NSEW])")


def places_of(report, points):
    """The longitudes and latitudes of points of a stereographic plate."""
    latitude, longitude = report.facts["center"]
    radius = report.facts["sphere_radius_mm"] / 2
    return pyproj.Proj(proj="stere", lat_0=latitude, lon_0=longitude, R=radius)(points.real, points.imag, inverse=True)


def numbers_in(labels):
    """The signed value, the letter and the middle of each."""
    for text, middle in labels:
        if number := NUMBER.fullmatch(text):
            value = int(number["degrees"]) + int(number["minutes"] or 0) / 60
            yield -value if number["side"] in "SW" else value, number["side"], middle


def test_a_rectangle_has_latitudes_at_its_sides_and_longitudes_above_and_below(monkeypatch):
    labels = lettered(monkeypatch)
    _, report = written(Net, "labels", center=(-35, -71), extent=9, frame="rectangular", aspect=0.4)
    width, height = report.facts["frame_mm"]
    in_frame = [each for each in numbers_in(labels) if abs(each[2].real) > width / 2 or abs(each[2].imag) > height / 2]
    assert len(in_frame) > 40
    for value, side, middle in in_frame:
        assert (abs(middle.real) > width / 2) == (side == "S")
        foot = np.clip(middle.real, -width / 2, width / 2) + 1j * np.clip(middle.imag, -height / 2, height / 2)
        longitude, latitude = places_of(report, foot)
        assert (latitude if side == "S" else longitude) == pytest.approx(value, abs=0.8)


def test_a_round_frames_ticks_are_those_of_its_numbers_and_the_central_meridian_has_both(monkeypatch):
    labels = lettered(monkeypatch)
    ink, report = written(Net, "frame,labels", center=(52, 10), extent=28, diameter=240)
    numbers = list(numbers_in(labels))
    assert sorted(np.sign(middle.imag) for value, side, middle in numbers if (value, side) == (10, "E")) == [-1, 1]
    feet = np.array([120 * middle / abs(middle) for _, _, middle in numbers if abs(middle) > 120])
    assert distances(feet * (127.2 / 120), ink).max() < 0.25, "a long tick beside each number"

    ring = 125.6 * np.exp(1j * np.linspace(0, 2 * np.pi, 5000))
    ticks = crossings(ink, [ring])
    longitudes, latitudes = places_of(report, 120 * ticks / np.abs(ticks))
    off_a_half_degree = np.minimum(*(np.abs(2 * each - np.round(2 * each)) / 2 for each in (longitudes, latitudes)))
    assert len(ticks) > 150
    assert off_a_half_degree.max() < 0.02


def test_the_border_is_chequered_by_minutes():
    view = {"projection": "mercator", "bounds": "10:00E,54:20N,10:20E,54:30N", "step": "0:05", "scale": 100_000}
    ink, report = written(Net, "frame", **view)
    width, height = report.facts["frame_mm"]
    outermost = np.concatenate(ink).imag.max()
    in_the_chequers = outermost - 1.65
    middles_of_minutes = width * ((np.arange(20) + 0.5) / 20 - 0.5)
    is_dark = distances(middles_of_minutes + 1j * in_the_chequers, ink) < 0.16
    assert is_dark.tolist() == [True, False] * 10
    assert in_the_chequers > height / 2


def test_a_parallel_that_grazes_the_limit_stays_out_of_the_frame():
    ink, report = written(Net, "graticule", center=(46.8, 8.2), extent=1.2, frame="rectangular")
    assert np.concatenate(ink).imag.max() <= report.facts["frame_mm"][1] / 2 + 0.05


@pytest.mark.parametrize("view", [{"center": (0, 0)}, {"projection": "robinson"}])
def test_wide_meridians_reach_the_poles(view):
    ink, report = written(Net, "graticule", step=15, diameter=250, **view)
    just_below_the_pole = 1j * (report.facts["frame_mm"][1] / 2 - 2)
    assert len(crossings(ink, [just_below_the_pole + np.array([-200, 200])])) >= 11


def test_a_fill_takes_the_pen_of_its_polygons():
    field = saved("a.geojson", geojson("Polygon", [[[0, 0], [9, 0], [9, 9], [0, 0]]]))
    options = {"data": [f"parks={field}"], "fill": ["parks=hatch"], "layers": ["parks", "parks-fill", "frame"]}
    machine = profile('tool_change = "files"')
    plateplot.make(Map(pen=["parks=2"], effort="quick", **options), "m.gcode", machine)
    assert len(pen_strokes("m-pen2.gcode")) > 50
    plateplot.make(Map(pen=["parks=2", "parks-fill=1"], effort="quick", **options), "m.gcode", machine)
    assert len(pen_strokes("m-pen2.gcode")) == 1


@pytest.mark.parametrize(
    "view", [{"projection": "robinson"}, {"projection": "equal-earth", "diameter": 110}, {"projection": "+proj=vandg"}]
)
def test_the_rules_round_a_convex_world_have_no_notch(view):
    ink, _ = written(Net, "frame", **view)
    points = probes(ink, 0.5)
    hull = shapely.multipoints(np.column_stack([points.real, points.imag])).convex_hull
    round_it = shapely.get_coordinates(hull.segmentize(0.5)) @ [1, 1j]
    assert distances(round_it, ink).max() < 0.08


@pytest.mark.parametrize("projection", ["robinson", "equal-earth", "albers"])
def test_a_worlds_numbers_are_alike_on_both_sides(projection, monkeypatch):
    labels = lettered(monkeypatch)
    written(Net, "labels", projection=projection, step=30)
    numbers = list(numbers_in(labels))
    middles = np.array([middle for _, _, middle in numbers if abs(middle.real) > 1])
    assert np.abs(middles[:, None] + middles.conjugate()).min(axis=0).max() < 1
    assert [value for value, side, _ in numbers if side == "E"].count(60) == 2


def test_a_world_whose_poles_are_points_has_its_longitudes_on_the_equator(monkeypatch):
    labels = lettered(monkeypatch)
    written(Net, "labels", projection="mollweide", step=30)
    heights = [middle.imag for _, side, middle in numbers_in(labels) if side in "EW"]
    assert len(heights) >= 10
    assert np.abs(heights).max() < 3


def test_a_number_from_a_corner_displaces_no_other(monkeypatch):
    labels = lettered(monkeypatch)
    written(Net, "labels", projection="mercator", bounds="160E,50S,170W,10S", step=2, diameter=150)
    assert [text for text, _ in labels].count("172°W") == 2


def test_a_meridian_on_the_seam_is_drawn_on_both_sides():
    ink, _ = written(Net, "graticule", projection="equal-earth", center=(0, 180), diameter=250)
    assert distances(np.array([-125, 125]) + 0.5j, ink).max() < 0.05
