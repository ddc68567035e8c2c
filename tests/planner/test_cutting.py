from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from tests.support.outside import linuxcnc
from tests.support.plates import profile
from tests.support.reading import apart, distances, grbl_moves, laser_strokes, length, pen_strokes, polygon

MIDDLE = 100 + 75j


def washer(hole=6.0, outline='<circle cx="100" cy="75" r="40"/>'):
    Path("in.svg").write_text(
        '<svg xmlns="http://www.w3.org/2000/svg" width="200mm" height="150mm" viewBox="0 0 200 150">'
        f'<g id="cut">{outline}<circle cx="100" cy="75" r="{hole / 2}"/></g>'
        '<g id="marks"><path d="M80 60 L120 60 L120 65"/></g></svg>'
    )
    return plateplot.Plot(file="in.svg")


@given(st.floats(0.02, 0.6), st.floats(1, 30))
def test_a_laser_leaves_part_and_hole_at_their_size_and_cuts_them_last(kerf, hole):
    plateplot.make(washer(hole), "out.gcode", profile(f"[cut]\nkerf = {kerf}", "grbl-laser"))
    mark, inner, outer = laser_strokes("out.gcode")
    assert length([mark]) == pytest.approx(45, abs=0.1)
    assert 2 * np.abs(inner - MIDDLE) + kerf == pytest.approx(hole, abs=0.02)
    assert 2 * np.abs(outer - MIDDLE) - kerf == pytest.approx(80, abs=0.02)
    assert length([outer]) == pytest.approx(3 * np.pi * (80 + kerf), rel=1e-3)


def test_the_beam_is_off_in_every_rapid_and_at_the_end():
    plateplot.make(plateplot.Planisphere(latitude=50, part="horizon"), "out.gcode", "grbl-laser")
    mode, power, burnt = 5, 0, set()
    for code, *_, words in grbl_moves("out.gcode"):
        mode, power = words.get("M", mode), words.get("S", power)
        assert mode != 3 and words.get("G") != 4
        assert power == 0 if code == 0 else code is None or (mode == 4 and power > 0)
        burnt |= {power} if code else set()
    assert mode == 2 and burnt == {150, 250, 1000}


def test_an_engraver_keeps_its_heights_passes_and_tabs():
    square = '<rect x="60" y="35" width="80" height="80"/>'
    plateplot.make(washer(outline=square), "out.gcode", "grbl-engraver")
    moves = list(grbl_moves("out.gcode"))
    spinning, waited, deepest, pauses = False, False, 0, 0
    for code, points, before, after, words in moves:
        spinning = words.get("M", 3 if spinning else 5) == 3
        waited = spinning and (waited or words.get("G") == 4)
        if words.get("M") == 0:
            pauses += 1
            assert before >= 15
        if code == 0:
            assert after > 0 and (min(before, after) >= 2 or points[0] == points[-1])
            deepest = 0
        elif code and after < 0:
            assert waited and after >= deepest - 0.3501
            deepest = min(deepest, after)
    assert pauses == 1
    depths = [after for code, _, _, after, _ in moves if code]
    assert depths[0] == pytest.approx(-(0.25 - 0.1) / 2 / np.tan(np.radians(30)), abs=0.001) and min(depths) == -2.1
    through = [points for code, points, before, after, _ in moves if code and before == after == -2.1]
    hole, edge = ([points for points in through if (abs(points[0] - MIDDLE) > 20) == far] for far in (False, True))
    assert 2 * np.abs(np.concatenate(hole) - MIDDLE) + 1.5 == pytest.approx(6, abs=0.02)
    drawn = MIDDLE + 40 * np.array([-1 - 1j, 1 - 1j, 1 + 1j, -1 + 1j, -1 - 1j])
    assert distances(np.concatenate(edge), [drawn]) == pytest.approx(0.75, abs=0.01)
    assert length(edge) == pytest.approx(320 + 1.5 * np.pi - 4 * (3 + 1.5), abs=0.1)  # Less four tabs of 3 mm.


@pytest.mark.parametrize("change", ["pause", "select"])
def test_linuxcnc_accepts_the_engravers_file(change):
    machine = profile(f'tool_change = "{change}"', "linuxcnc-engraver")
    plateplot.make(plateplot.Planisphere(latitude=50, diameter=150, part="horizon"), "out.ngc", machine)
    moves = linuxcnc("out.ngc")
    assert all(min(z, to) >= 2 for rapid, points, z, to in moves if rapid and points[0] != points[-1])
    assert min(z for *_, z in moves) == -2.1


def test_an_outline_needs_no_hole_and_a_lone_hole_is_still_a_hole():
    for layer, radius in (("outline", 10.075), ("holes", 9.925)):
        page = 'width="200mm" height="150mm" viewBox="0 0 200 150"'
        Path("in.svg").write_text(f'<svg {page}><g id="{layer}"><circle cx="100" cy="75" r="10"/></g></svg>')
        plateplot.make(plateplot.Plot(file="in.svg"), "out.gcode", "grbl-laser")
        assert np.abs(laser_strokes("out.gcode")[0] - MIDDLE) == pytest.approx(radius, abs=0.01)


def test_a_hole_smaller_than_the_cutter_is_refused():
    with pytest.raises(plateplot.InputError, match=r"1\.20 mm across and the cutter 1\.5 mm"):
        plateplot.make(washer(1.2), "out.gcode", "grbl-engraver")
    assert not Path("out.gcode").exists()


def test_a_drag_bit_has_no_spindle_and_a_pen_draws_the_cuts_as_they_are():
    plateplot.make(washer(), "out.gcode", "grbl-drag")
    assert "M3" not in Path("out.gcode").read_text()
    plateplot.make(washer(), "out.gcode", "grbl-pen")
    assert np.abs(pen_strokes("out.gcode")[-1] - MIDDLE) == pytest.approx(40, abs=0.003)


def test_parts_on_one_sheet_are_all_engraved_before_any_is_cut():
    plateplot.make(
        plateplot.Planisphere(latitude=50, together=True, paper="400x220mm"),
        "out.gcode",
        profile("[cut]\npasses = 1", "grbl-laser"),
    )
    *_, hole, other_hole, outline, other_outline = map(polygon, (s for s in laser_strokes("out.gcode") if len(s) > 3))
    assert max(hole.area, other_hole.area) < 8 and min(outline.area, other_outline.area) > 15_000
    assert outline.distance(other_outline) > 5


def test_measured_scale_and_skew_are_undone():
    plateplot.make(washer(), "true.gcode", "grbl-pen")
    plateplot.make(washer(), "out.gcode", profile("[calibration]\nscale_x = 1.02\nscale_y = 0.99\nskew = 0.5"))
    made = [1.02 * s.real + 0.99 * s.imag * np.exp(1j * np.radians(89.5)) for s in pen_strokes("out.gcode")]
    assert apart(made, pen_strokes("true.gcode")) < 0.05
