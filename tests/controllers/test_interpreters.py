import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from tests.support.damage import damaged
from tests.support.outside import hp2xx, linuxcnc_ink
from tests.support.programs import START, checked, checked_lines
from tests.support.reading import apart, strokes_of

VARIED_GCODE = """%
n10 g21 g90 (lower case) g17
N20G0Z2.
G00X20Y20
g1z-.1f600
X40 ; modal
Y+40.5
G2X60Y40.5R10
G3 X70 Y50.5 R-10
G91 G1 X5 Y5
G2 X0 Y0 I4 J0
G3 X10 Y0 I5
G90 G0 Z2
G20 G0 X4 Y1
G1 Z-0.01 F20
G2 X5 Y2 I1 J0
G21 G90.1 G3 X127 Y70.8 I127 J60.8
G0 Z5
%
"""
VARIED_HPGL = (
    "IN;SP1;PA1000,1000;PD2000,1000 2000,2000;PR-500,300,-200,-100;PU;pa3000,3000;PD;AA3000,3500,120,2;AR200,0,-90,3;"
    "PU5000,2000CI400,4;PU6000,1000;EA6500,1800;SP2;PU1000,4000PD1500,4500\nPU;SP0;"
)


def test_gcode_is_read_as_linuxcnc_reads_it():
    check = checked(VARIED_GCODE, "job.ngc", "linuxcnc")
    assert not check.faults
    assert apart(strokes_of(check.program.moves.ink()), linuxcnc_ink("job.ngc")) < 0.003


def test_hpgl_is_read_as_hp2xx_reads_it():
    check = checked(VARIED_HPGL, "job.hpgl", "roland-dxy")
    assert not check.faults
    assert check.figures.lifts == 5
    assert apart(strokes_of(check.program.moves.ink()), hp2xx("job.hpgl")) < 0.01


@pytest.mark.parametrize(
    ("machine", "line", "message"),
    [
        ("grbl-pen", "G2 X12 Y10 I1.01 J0", "error:33"),
        ("grbl-pen", "G2 X10.0001 Y10 I0 J-1000", "full circle"),
        ("grbl-pen", "G2 X11 Y10 I0.5 J-10000000", "precision"),
        ("grbl-pen", "(hi!)", "holds the job"),
        ("grbl-pen", "(Ägypten)", "real-time"),
        ("grbl-pen", "%wait", "cannot read"),
        ("grbl-pen", "G64 P0.1", "G64"),
        ("grbl-pen", "M6 T1", "M6"),
        ("grbl-pen", "G1 X1e-05", "exponent"),
        ("grbl-pen", "G2 I5 J0", "X or Y"),
        ("grbl-pen", "(a (b) c)", "nested"),
        ("grbl-pen", "G1 X10." + "0" * 80, "79"),
        ("grbl-pen", "G0 G1 X5", "modal group"),
        ("grbl-pen", "G1 X5 X6", "twice"),
        ("grbl-pen", "G2 X40 Y10 R5", "no arc"),
        ("grbl-pen", "G1 X421", "off the bed"),
        ("grbl-pen", "G3 X40 Y10 I15 J0", "an arc reaches X 25.00, Y -5.00"),
        ("grbl-pen", "G0 X50", "rapid with the tool down"),
        ("grbl-drag", "G0 Z-1", "into the stock"),
        ("marlin-pen", "X20", "does not begin"),
        ("marlin-pen", "g1 x20", "lower case"),
        ("klipper-pen", "G20", "G20"),
    ],
)
def test_each_fault_is_named_with_its_line(machine, line, message):
    start = START.replace("G21 G90", "G21")
    faults = checked(start + line, machine=machine).faults
    assert any(message in fault.message for fault in faults if fault.line == 5)


def test_faults_that_depend_on_the_state():
    assert "before any F" in checked("G1 X5").faults[0].message
    assert "M2" in checked(START, "a.ngc", "linuxcnc").faults[0].message
    assert "spindle stopped" in checked(START, machine="grbl-engraver").faults[0].message
    assert "beam stays on" in checked("M3 S500\nG1 X5 F100\nG4 P1", machine="grbl-laser").faults[0].message
    assert "rapid with the tool down" in checked("M3 S85\nG0 X5", machine="grbl-servo").faults[0].message
    faults = checked("IN;SP9;\nPD40000,0;\nPU1;\nPU17000,5;", "a.hpgl").faults
    assert [fault.line for fault in faults] == [1, 2, 3, 4]


def test_what_is_not_understood_is_said():
    assert "G28" in checked(START + "G28").warnings[0]
    assert "LB" in checked("IN;SP1;LBPD9,9 hello\x03PD5,5;", "a.hpgl").warnings[0]
    assert "milliseconds" in checked(START + "G4 P200").warnings[0]


@given(
    st.integers(0, 2**32),
    st.sampled_from(["grbl-pen", "linuxcnc", "marlin-servo", "grbl-laser", "grbl-engraver", "hp7475a", "hpgl-cutter"]),
)
def test_damage_never_gives_a_traceback(seed, machine):
    is_plotter = machine.startswith("hp")
    text = VARIED_HPGL if is_plotter else VARIED_GCODE
    name = "a.hpgl" if is_plotter else "a.gcode"
    try:
        result = checked(damaged(text.encode(), seed), name, machine).as_json()
    except plateplot.InputError as error:
        assert name in str(error)
    else:
        assert json.dumps(result, allow_nan=False)
        assert result["seconds"] >= 0


@pytest.mark.parametrize("machine", ["grbl-engraver", "linuxcnc-engraver"])
def test_small_letters_change_nothing(machine):
    program = "M3 S9000|G0 Z5|G0 X10 Y10|G1 Z-1 F100|X20|G0 Z5|X30|G1 Z-1|Y20|G0 Z5|M2"
    in_capitals = checked_lines(program, machine).as_json()
    assert in_capitals["draw_mm"] == 20
    assert checked_lines(program.lower(), machine).as_json() == in_capitals
