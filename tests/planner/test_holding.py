"""Tabs, pockets and inner corners under a rotary cutter, by the stock that the written file leaves."""

import pytest
import shapely

import plateplot
from tests.support.drawings import cut_drawing
from tests.support.plates import profile
from tests.support.stock import Stock, places_in

CUTTER = 1.5
PLATE = '<rect x="60" y="35" width="80" height="80"/>'


def milled(shapes, settings=""):
    machine = profile(settings, "grbl-engraver")
    report = plateplot.make(cut_drawing(cut=shapes), "out.gcode", machine)
    return Stock("out.gcode", machine), report.warnings


def rings(*diameters):
    return "".join(f'<circle cx="100" cy="75" r="{diameter / 2}"/>' for diameter in diameters)


@pytest.mark.parametrize("diameter", [1.5, 3.4, 6, 10])
def test_a_small_hole_is_milled_away_wholly(diameter):
    stock, warnings = milled(PLATE + rings(diameter))
    hole = shapely.Point(100, 75).buffer(diameter / 2, quad_segs=64)
    assert hole.buffer(-0.02).difference(shapely.union_all(stock.through)).is_empty
    assert not hole.buffer(0.02).exterior.intersects(stock.grooves)
    assert not stock.ever_loose()
    assert not warnings


@pytest.mark.parametrize("hole", [23.2, 24.5, 40])
def test_a_part_in_a_hole_is_held_across_whatever_lies_between(hole):
    stock, warnings = milled(PLATE + rings(hole, 20))
    assert not stock.ever_loose()
    assert not warnings


@pytest.mark.parametrize("gap", [0, 1.5, 2, 4])
def test_the_middle_one_of_nine_parts_is_parted_from_the_others_and_held(gap):
    places = [20 + (20 + gap) * number for number in range(3)]
    stock, warnings = milled("".join(f'<rect x="{x}" y="{y}" width="20" height="20"/>' for x in places for y in places))
    assert sum(300 < piece.area < 401 for piece in stock.without_tabs()) == 9
    assert not stock.ever_loose()
    assert not places_in(warnings, "loose")


def test_an_outline_with_a_gap_finer_than_the_cutter_gets_tabs_and_is_not_taken_for_waste():
    stock, _ = milled('<path d="M50 50H58V58H50V50.5"/>')
    assert len(stock.without_tabs()) == 2
    assert not stock.ever_loose()


def test_tabs_keep_off_spikes_and_corners():
    stock, _ = milled('<path d="M50 50H70V59L110 60L70 61V70H61L60 110L59 70H50Z"/>')
    body = shapely.box(50, 80, 70, 100)
    assert len(stock.tabs()) >= 2
    for tab in stock.tabs():
        assert tab.centroid.distance(body) == pytest.approx(CUTTER / 2, abs=0.05)
        assert tab.centroid.distance(shapely.MultiPoint(body.exterior.coords)) > 3


def test_tabs_follow_the_machines_correction():
    stock, _ = milled(PLATE, "[calibration]\nscale_x = 1.05\nskew = 2")
    assert len(stock.tabs()) == 4
    assert not stock.ever_loose()


def test_a_job_without_tabs_says_what_comes_loose():
    stock, warnings = milled(PLATE, "[engraver]\ntabs = 0")
    (place,) = places_in(warnings, "`tabs` under [engraver] is 0")
    (piece,) = stock.ever_loose()
    assert piece.contains(place)


def test_square_inner_corners_are_named():
    _, warnings = milled(PLATE + '<rect x="95" y="70" width="10" height="10"/>')
    corners = {(place.x, place.y) for place in places_in(warnings, "cannot reach into 4 inner corners")}
    assert corners == {(95, 70), (95, 80), (105, 70), (105, 80)}
