import re
from pathlib import Path

import pytest

import plateplot
from tests.support.outside import hp2xx, linuxcnc_ink
from tests.support.plates import profile
from tests.support.reading import apart, grbl_moves, laser_strokes, pen_strokes
from tests.support.workpiece import workpiece

TWO_STROKES = "G0 Z2\nG0 X10 Y10\nG1 Z-1 F500\nG1 X20\nG0 Z2\n{between}\nG0 X10 Y20\nG1 Z-1\nG1 X20\nG0 Z2\n"


def resumed_lines(text, machine="grbl-pen"):
    Path("job.gcode").write_text(text)
    plateplot.resume("job.gcode", 2, "rest.gcode", machine)
    return Path("rest.gcode").read_text().splitlines()


@pytest.mark.parametrize(
    ("machine", "read"), [("grbl-pen", pen_strokes), ("grbl-laser", laser_strokes), ("grbl-engraver", pen_strokes)]
)
def test_a_resumed_file_holds_just_the_later_strokes(machine, read):
    net = plateplot.Net(center=(40, 0), diameter=70, step=15, outline=True, pen=["frame=2"], effort="quick")
    plateplot.make(net, "job.gcode", machine)
    whole = [stroke.tolist() for stroke in read("job.gcode")]
    for first in (2, len(whole) // 2, len(whole)):
        assert not plateplot.resume("job.gcode", first, "rest.gcode", machine).faults
        assert [stroke.tolist() for stroke in read("rest.gcode")] == whole[first - 1 :]
    if machine != "grbl-laser":
        *_, z, words = next(move for move in grbl_moves("rest.gcode") if move[0] is not None)
        assert z >= 2
        assert "X" not in words
        assert re.search(r"load \w+ [12].*\nM0", Path("rest.gcode").read_text())


def test_a_file_in_inches_and_relative_moves_resumes():
    Path("job.ngc").write_text("G20 G91\nG0 Z.1\nG0 X1 Y1\nG1 Z-.11 F9\nX1\nZ.11\nY1\nZ-.11\nG2 X1 R.5\nG0 Z.11\nM2\n")
    plateplot.resume("job.ngc", 2, "rest.ngc", "linuxcnc")
    assert apart(linuxcnc_ink("rest.ngc"), linuxcnc_ink("job.ngc")[2:]) < 0.003


@pytest.mark.parametrize(
    ("first", "between", "in_force"), [("G55", "", "G55"), ("G55", "G57", "G57"), ("G56", "(not G59)", "G56")]
)
def test_the_coordinate_system_is_chosen_again_before_any_move(first, between, in_force):
    lines = resumed_lines(f"{first}\n" + TWO_STROKES.format(between=between))
    assert [line for line in lines if line.startswith("G5")] == [in_force]
    assert lines.index(in_force) < lines.index("G0 Z2")


def test_a_lift_that_needs_a_feed_gets_one():
    machine = profile('[gcode]\nup = ["G1 Z2 (lift)"]')
    lines = resumed_lines(TWO_STROKES.format(between=""), machine)
    assert lines.index("G1 F3000") < lines.index("G1 Z2 (lift)")


def test_a_shifted_origin_is_refused():
    with pytest.raises(plateplot.InputError, match="G92"):
        resumed_lines(TWO_STROKES.format(between="G92 X0"))


def test_a_stroke_that_is_not_there_is_refused():
    (path,) = workpiece("grbl-pen")
    with pytest.raises(plateplot.InputError, match="there is no stroke 8: the file has 7"):
        plateplot.resume(path, 8, "rest.gcode")


def test_hpgl_resumes_at_the_very_stroke_with_its_scale_and_relative_moves():
    Path("job.hpgl").write_text(
        "IN;SP1;IP0,0,4000,4000;SC0,100,0,100;PU10,10;PD20,10;PU10,20;PR;PD10,0,0,5;PU5,5;PD10,0;PU;SP0;"
    )
    whole = hp2xx("job.hpgl")
    for first in (2, 3):
        plateplot.resume("job.hpgl", first, "rest.hpgl", "roland-dxy")
        assert apart(hp2xx("rest.hpgl"), whole[first - 1 :]) < 0.001


@pytest.mark.parametrize("direction", ["M3", "M4"])
def test_the_spindle_starts_again_in_its_direction_and_at_its_speed(direction):
    lines = resumed_lines(f"{direction} S8000\n" + TWO_STROKES.format(between=""), "grbl-engraver")
    assert [line for line in lines if line.startswith("M")] == [f"{direction} S8000"]


@pytest.mark.parametrize(("stroke", "bit"), [(2, 1), (4, 1), (5, 2), (7, 2)])
def test_the_bit_that_is_asked_for_is_that_of_the_stroke(stroke, bit):
    """The workpiece has four strokes for the V-bit, and then three for the cutter."""
    (path,) = workpiece("grbl-engraver")
    plateplot.resume(path, stroke, "rest.gcode", "grbl-engraver")
    asked_for = re.findall(r"load tool (\d).*\nM0", Path("rest.gcode").read_text())
    assert asked_for[0] == str(bit)


@pytest.mark.parametrize("zeroing", ["G92 X0 Y0", "G10 L20 P1 Z0"])
def test_a_profile_that_sets_the_zero_where_the_tool_stands_must_have_homed(zeroing):
    job = TWO_STROKES.format(between="")
    with pytest.raises(plateplot.InputError, match="wherever the tool has been left"):
        resumed_lines(f"{zeroing}\n{job}", profile(f'[gcode]\nstart = ["{zeroing}"]'))
    assert zeroing in resumed_lines(f"$H\n{zeroing}\n{job}", profile(f'[gcode]\nstart = ["$H", "{zeroing}"]'))


def test_what_is_found_in_the_rest_has_the_line_of_the_users_file():
    Path("job.gcode").write_text(TWO_STROKES.format(between="") + "G28\n")
    assert plateplot.resume("job.gcode", 2, "rest.gcode").warnings[0].startswith("line 11:")


def test_the_bit_is_asked_for_at_the_height_for_changing_it():
    (path,) = workpiece("grbl-engraver")
    plateplot.resume(path, 5, "rest.gcode", "grbl-engraver")
    before_the_pause = Path("rest.gcode").read_text().partition("M0")[0]
    assert re.findall("G0 .*", before_the_pause) == ["G0 Z15"]
