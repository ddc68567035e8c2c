"""Kerf, tabs, the order of cuts and the machine's correction, as the written file has them."""

from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from tests.support.drawings import MIDDLE, cut_drawing
from tests.support.outside import linuxcnc
from tests.support.plates import profile
from tests.support.reading import RAPID, apart, distances, grbl_moves, laser_strokes, length, pen_strokes, polygon
from tests.support.running import run
from tests.support.stock import Stock

# M codes, and a G code.
PAUSE = 0
END = 2
TOOL_ON = 3
DYNAMIC_POWER = 4
TOOL_OFF = 5
DWELL = 4

# Figures of the shipped engravers, in mm.
SAFE_HEIGHT = 2
CHANGE_HEIGHT = 15
STEP_DOWN = 0.35
THROUGH = -2.1
CUTTER = 1.5
TAB_WIDTH = 3

SQUARE = '<rect x="60" y="35" width="80" height="80"/>'


def circle(diameter):
    return f'<circle cx="100" cy="75" r="{diameter / 2}"/>'


def washer(hole=6.0, outline=None):
    """A part that is 80 mm across, with a hole in its middle and a mark 45 mm long."""
    return cut_drawing(cut=(outline or circle(80)) + circle(hole), marks='<path d="M80 60 L120 60 L120 65"/>')


def diameters(points):
    return 2 * np.abs(points - MIDDLE)


@given(kerf=st.floats(0.02, 0.6), hole=st.floats(1, 30))
def test_a_laser_leaves_part_and_hole_at_their_size_and_cuts_them_last(kerf, hole):
    plateplot.make(washer(hole), "out.gcode", profile(f"[cut]\nkerf = {kerf}", "grbl-laser"))
    mark, inner, outer = laser_strokes("out.gcode")
    assert length([mark]) == pytest.approx(45, abs=0.1)
    assert np.abs(diameters(inner) + kerf - hole).max() <= 0.02
    assert np.abs(diameters(outer) - kerf - 80).max() <= 0.02
    passes = 3
    assert length([outer]) == pytest.approx(passes * np.pi * (80 + kerf), rel=1e-3)


def test_the_beam_is_off_in_every_rapid_and_at_the_end():
    plateplot.make(plateplot.Planisphere(latitude=50, part="horizon", effort="quick"), "out.gcode", "grbl-laser")
    mode = TOOL_OFF
    power = 0
    powers_used = set()
    for move in grbl_moves("out.gcode"):
        mode = move.words.get("M", mode)
        power = move.words.get("S", power)
        assert mode != TOOL_ON
        assert move.words.get("G") != DWELL
        if move.code == RAPID:
            assert power == 0
        elif move.code is not None:
            assert mode == DYNAMIC_POWER
            powers_used.add(power)
    assert mode == END
    assert powers_used == {150, 250, 1000}


@pytest.fixture(scope="module")
def engraved(tmp_path_factory):
    """The moves of an engraver that marks a square washer and cuts it out."""
    with pytest.MonkeyPatch.context() as patch:
        patch.chdir(tmp_path_factory.mktemp("engraved"))
        plateplot.make(washer(outline=SQUARE), "out.gcode", "grbl-engraver")
        return list(grbl_moves("out.gcode"))


def feeds(moves):
    return [move for move in moves if move.code not in (None, RAPID)]


def test_an_engraver_travels_and_pauses_clear_of_the_work(engraved):
    (pause,) = [move for move in engraved if move.words.get("M") == PAUSE]
    assert pause.z_before >= CHANGE_HEIGHT
    for move in engraved:
        if move.code != RAPID:
            continue
        assert move.z_after > 0
        if move.points[0] != move.points[-1]:
            assert min(move.z_before, move.z_after) >= SAFE_HEIGHT


def test_an_engraver_waits_for_its_spindle_and_goes_down_in_steps(engraved):
    spinning = False
    up_to_speed = False
    deepest = 0
    for move in engraved:
        if "M" in move.words:
            spinning = move.words["M"] == TOOL_ON
        if not spinning:
            up_to_speed = False
        elif move.words.get("G") == DWELL:
            up_to_speed = True
        if move.code == RAPID:
            deepest = 0
        elif move.code is not None and move.z_after < 0:
            assert up_to_speed
            assert move.z_after >= deepest - STEP_DOWN - 0.0001
            deepest = min(deepest, move.z_after)


def test_an_engraver_marks_to_the_width_of_the_line_and_cuts_through(engraved):
    depths = [move.z_after for move in feeds(engraved)]
    line_width = 0.25
    tip_width = 0.1
    half_angle = np.radians(30)
    assert depths[0] == pytest.approx(-(line_width - tip_width) / 2 / np.tan(half_angle), abs=0.001)
    assert min(depths) == THROUGH


def test_an_engraver_cuts_to_size_and_leaves_four_tabs(engraved):
    through = [move.points for move in feeds(engraved) if move.z_before == move.z_after == THROUGH]
    hole = [points for points in through if abs(points[0] - MIDDLE) <= 20]
    edge = [points for points in through if abs(points[0] - MIDDLE) > 20]
    assert diameters(np.concatenate(hole)).max() + CUTTER == pytest.approx(6, abs=0.02)
    square = MIDDLE + 40 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j])
    assert distances(np.concatenate(edge), [square]) == pytest.approx(CUTTER / 2, abs=0.01)
    all_round = 4 * 80 + CUTTER * np.pi
    assert length(edge) == pytest.approx(all_round - 4 * (TAB_WIDTH + CUTTER), abs=0.1)


@pytest.mark.parametrize("change", ["pause", "select"])
def test_linuxcnc_accepts_the_engravers_file(change):
    machine = profile(f'tool_change = "{change}"', "linuxcnc-engraver")
    plate = plateplot.Planisphere(latitude=50, diameter=150, part="horizon", effort="quick")
    plateplot.make(plate, "out.ngc", machine)
    moves = linuxcnc("out.ngc")
    for rapid, points, z_before, z_after in moves:
        if rapid and points[0] != points[-1]:
            assert min(z_before, z_after) >= SAFE_HEIGHT
    assert min(z_after for *_, z_after in moves) == THROUGH


@pytest.mark.parametrize(("layer", "radius"), [("outline", 10.075), ("holes", 9.925)])
def test_an_outline_needs_no_hole_and_a_lone_hole_is_still_a_hole(layer, radius):
    plateplot.make(cut_drawing(**{layer: circle(20)}), "out.gcode", "grbl-laser")
    assert np.abs(laser_strokes("out.gcode")[0] - MIDDLE) == pytest.approx(radius, abs=0.01)


def test_a_hole_smaller_than_the_cutter_is_refused():
    with pytest.raises(plateplot.InputError, match=r"1\.20 mm across and the cutter 1\.5 mm"):
        plateplot.make(washer(1.2), "out.gcode", "grbl-engraver")
    assert not Path("out.gcode").exists()


def test_a_drag_bit_has_no_spindle():
    plateplot.make(washer(), "out.gcode", "grbl-drag")
    assert "M3" not in Path("out.gcode").read_text()


def test_a_pen_draws_the_cuts_as_they_are():
    plateplot.make(washer(), "out.gcode", "grbl-pen")
    assert np.abs(pen_strokes("out.gcode")[-1] - MIDDLE) == pytest.approx(40, abs=0.003)


def test_parts_on_one_sheet_are_all_engraved_before_any_is_cut():
    layers = ["figures", "ecliptic", "dates", "hours", "horizon", "altitude", "holes", "outline"]
    plate = plateplot.Planisphere(latitude=50, together=True, paper="400x220mm", effort="quick", layers=layers)
    plateplot.make(plate, "out.gcode", profile("[cut]\npasses = 1", "grbl-laser"))
    *marks, hole, other_hole, outline, other_outline = laser_strokes("out.gcode")
    assert polygon(hole).area < 8
    assert polygon(other_hole).area < 8
    assert polygon(outline).distance(polygon(other_outline)) > 5
    for part in (polygon(outline), polygon(other_outline)):
        assert part.area > 15_000
        assert any(part.contains(polygon(mark)) for mark in marks if len(mark) > 3)


def test_measured_scale_and_skew_are_undone():
    plateplot.make(washer(), "true.gcode", "grbl-pen")
    plateplot.make(washer(), "out.gcode", profile("[calibration]\nscale_x = 1.02\nscale_y = 0.99\nskew = 0.5"))
    y_axis = np.exp(1j * np.radians(89.5))
    made = [1.02 * stroke.real + 0.99 * stroke.imag * y_axis for stroke in pen_strokes("out.gcode")]
    assert apart(made, pen_strokes("true.gcode")) < 0.05


def test_the_flag_relieves_a_slots_corners(cli):
    cut_drawing(cut='<rect x="5" y="5" width="50" height="50"/><rect x="25" y="25" width="10" height="10"/>')
    assert "--dog-bones" in cli("plot in.svg -m grbl-engraver -o plain.gcode").err
    assert cli("plot in.svg -m grbl-engraver --dog-bones cut -o out.gcode").err == ""
    corners = np.array([25 + 125j, 35 + 125j, 35 + 115j, 25 + 115j])
    assert distances(corners, pen_strokes("out.gcode")) == pytest.approx(0.75, abs=0.01)


@pytest.mark.parametrize("machine", ["grbl-engraver", "grbl-co2"])
def test_an_outline_with_a_gap_narrower_than_the_cut_is_closed_and_keeps_its_hole(machine):
    plot = cut_drawing(cut='<path d="M10 10h40v40h-40v-39.9"/><circle cx="30" cy="30" r="10"/>')
    report = plateplot.make(plot, "out.gcode", machine)
    kerf = plateplot.load_machine(machine).cut.kerf
    strokes = laser_strokes("out.gcode") if machine == "grbl-co2" else pen_strokes("out.gcode")
    assert report.warnings == ("outlines had gaps narrower than the cut, which were closed, at X 10.0, Y 140.0",)
    assert np.abs(strokes[0] - (30 + 120j)) == pytest.approx(10 - kerf / 2, abs=0.01)
    assert strokes[-1].real.min() == pytest.approx(10 - kerf / 2, abs=0.01)


def test_a_wider_gap_is_named_by_its_ends():
    plot = cut_drawing(cut='<path d="M10 10h40v40h-40v-39"/>')
    (warning,) = plateplot.make(plot, "out.gcode", "grbl-co2").warnings
    assert "X 10.0, Y 140.0" in warning
    assert "X 10.0, Y 139.0" in warning


@pytest.mark.parametrize(("radius", "warned"), [(20.05, True), (20.8, True), (21.5, False)])
def test_an_outline_that_is_drawn_twice_is_warned_of(radius, warned):
    plot = cut_drawing(cut=f'<circle cx="30" cy="30" r="20"/><circle cx="30" cy="30" r="{radius}"/>')
    warnings = plateplot.make(plot, "out.gcode", "grbl-co2").warnings
    assert any("drawn twice" in warning for warning in warnings) == warned


def test_a_slug_with_no_room_for_tabs_is_milled_away():
    plot = cut_drawing(cut='<rect x="10" y="10" width="40" height="40"/><circle cx="30" cy="30" r="4"/>')
    assert plateplot.make(plot, "out.gcode", "grbl-engraver").warnings == ()
    assert Stock("out.gcode", "grbl-engraver").grooves.contains(shapely.Point(30, 120).buffer(3.95))


def test_tabs_move_with_the_calibration():
    machine = profile("[calibration]\nscale_x = 1.05\nscale_y = 1.05", "grbl-engraver")
    plateplot.make(cut_drawing(cut='<rect x="140" y="10" width="40" height="40"/>'), "out.gcode", machine)
    steps = run(Path("out.gcode").read_text(), plateplot.load_machine(machine))
    assert sum(step.z_before == -2.1 and step.z == -1.4 for step in steps) == 4


def test_a_pass_that_runs_back_along_an_open_cut_keeps_to_it():
    """Four curves divide the plate into nine. Being in two layers, those with the middle piece's tabs stay open."""
    plate = '<rect x="10" y="10" width="120" height="120"/>'
    upright = '<path d="M50 10Q60 70 50 130M90 10Q100 70 90 130"/>'
    level = '<path d="M10 50Q70 60 130 50M10 90Q70 100 130 90"/>'
    plateplot.make(cut_drawing(outline=plate + upright, cut=level), "out.gcode", "grbl-engraver")
    steps = run(Path("out.gcode").read_text(), plateplot.load_machine("grbl-engraver"))
    first_pass = [step.points for step in steps if step.sideways and step.z == -0.35]
    all_passes = [step.points for step in steps if step.sideways and step.marks]
    assert apart(all_passes, first_pass) < 0.01
