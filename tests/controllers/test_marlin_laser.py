"""Other programs' files, by the modes that Marlin's laser guide and its M3-M5.cpp give."""

from pathlib import Path

import pytest

import plateplot
from tests.support.hook import hook
from tests.support.reading import length
from tests.support.running import ink_of, run
from tests.support.workpiece import DOT, workpiece

MACHINE = "marlin-laser"


def checked(lines):
    Path("other.gcode").write_text("\n".join(["G21", "G90", *lines.split("|"), ""]))
    return plateplot.check("other.gcode", MACHINE)


def test_a_job_is_written_inline_with_its_power_out_of_255():
    hook("out.gcode", MACHINE)
    lines = Path("out.gcode").read_text().splitlines()
    assert [line for line in lines if line.startswith("M")] == ["M5 I", "M3 I S0", "M5 I"]
    steps = run("\n".join(lines), plateplot.load_machine(MACHINE))
    assert {step.strength for step in steps if step.marks} == {255 / 4}


@pytest.mark.parametrize(
    ("lines", "burnt"),
    [
        ("M3 I S20|G1 X10|G1 X30 S50|M5", 30),
        ("M3 I|G1 X10 S50|G0 X20|G1 X30|M5 I", 10),
        ("M3I|G1 X10|G1 X30 S50|G1 X70 S0|M5I", 20),
        ("M3 S0|G1 X10 S50|M5", 0),
        ("M03 S50|G1 X10 S0|M05|G0 X20", 10),
        ("M3|G1 X10|M5", 10),
        ("M3 I|M5 I|M3 S0|G1 X10 S50|M5", 0),
    ],
)
def test_the_beam_fires_as_its_mode_has_it(lines, burnt):
    check = checked(lines)
    assert check.faults == []
    assert check.program.moves.ink().lengths.sum() == pytest.approx(burnt)


@pytest.mark.parametrize(
    ("lines", "fault"),
    [
        ("M3 S50|G1 X10|G0 X20 S0|M5", "a rapid with the beam on"),
        ("M4 S50|G1 X10|G0 X20|M5", "a rapid with the beam on"),
        ("M4 I|G1 X10 S50|M5 I", "takes the power from the feed"),
        ("M3 I|G1 X10 S50|G4 P500|M5 I", "the beam stays on during a dwell"),
        ("M4 S50|G1 X10|M0|M5", "the beam stays on during a pause"),
    ],
)
def test_what_would_burn_the_wrong_thing_is_a_fault(lines, fault):
    (found,) = checked(lines).faults
    assert fault in found.message


def test_a_laser_on_the_fans_output_is_warned_of():
    assert "a stop does not end it" in " ".join(checked("M106 S255|G1 X10|M107").warnings)


@pytest.mark.parametrize(
    "lines",
    [
        "M3 I|G1 X10 S50|G0 X20 S0|G1 X50 S60|M5 I",
        "M3 I|G1 X10 S50|M5|G0 X20|M3 S0|G1 X50 S60|M5 I",
        "M3 S50|G1 X10|M5|G0 X20|M3 S60|G1 X50|M5",
    ],
)
def test_a_file_is_resumed_in_its_own_mode(lines):
    checked(lines)
    plateplot.resume("other.gcode", 2, "rest.gcode", MACHINE)
    steps = run(Path("rest.gcode").read_text(), plateplot.load_machine(MACHINE))
    assert length(ink_of(steps)) == 30
    assert {step.strength for step in steps if step.marks} == {60}


def test_a_dot_is_long_enough_for_marlin_to_make_it():
    """It joins a move of under 6 steps to the next, which here is a rapid with no power."""
    (path,) = workpiece("marlin-laser")
    steps = run(path.read_text(), plateplot.load_machine("marlin-laser"))
    dots = [step for step in steps if step.marks and step.sideways and abs(step.points[0] - DOT[0]) < 0.01]
    assert min(abs(step.points[-1] - step.points[0]) for step in dots) >= 6 / 80
