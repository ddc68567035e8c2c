"""Jobs that probe, touch off or go home are still judged, in the coordinates that they set."""

from pathlib import Path

import pytest

import plateplot
from tests.support.programs import checked_lines, faults_of

GRBL = "grbl-engraver"
MILL = "linuxcnc-engraver"
RUNNING = "M3 S9000|G0 Z5|G0 X10 Y10|"


@pytest.mark.parametrize(
    ("machine", "program", "fault"),
    [
        (GRBL, RUNNING + "G38.2 Z-10 F50|G10 L20 P1 Z0|G0 Z2|G1 Z-1|G0 X50", "a rapid with the tool down"),
        (GRBL, RUNNING + "M0|G92 Z0|G1 Z-1 F50|G0 X50", "a rapid with the tool down"),
        (GRBL, RUNNING + "G28 G91 Z0|G90|G0 Z-3", "a rapid down into the stock"),
        (GRBL, RUNNING + "G1 Z-1 F50|G53 G0 X-10", "a rapid with the tool down"),
        (GRBL, RUNNING + "G1 Z-1 F50|G28 G91 X0 Y0", "a rapid with the tool down"),
        (GRBL, RUNNING + "G10 L2 P2 X5|G0 X-20", "off the bed"),
        (GRBL, "M3|G1 Z-1 F50", "for want of an S word"),
        (MILL, RUNNING + "G1 X900 Z[#100-1] F100|M2", "off the bed"),
        (MILL, RUNNING + "G4 P-1|M2", "G4 needs P"),
        (MILL, "o1 if [1]|G0 X5|o2 endif|M2", "never closed"),
    ],
)
def test_a_fault_that_is_certain_is_a_fault(machine, program, fault):
    (found,) = faults_of(checked_lines(program, machine))
    assert fault in found


@pytest.mark.parametrize(
    ("machine", "program"),
    [
        (GRBL, "G10 L20 P1 Z15|" + RUNNING + "G1 Z-1 F100|X20|G0 Z5"),
        (GRBL, "G92 X50 Y50 Z15|" + RUNNING + "G1 Z-1 F100|X20|G0 Z5"),
        (MILL, "M3 S9000|G0 Z5|G0 G40 G49 G80|X10 Y10|G1 Z-1 F100|X20|G0 Z5|M2"),
    ],
)
def test_a_sound_opening_is_no_fault(machine, program):
    check = checked_lines(program, machine)
    assert not check.faults
    assert check.as_json()["bounds_mm"] == [10, 10, 20, 10]
    assert check.as_json()["lowest_z_mm"] == -1


@pytest.mark.parametrize("program", ["G0 X200 Y10|$H|G92 X0 Y0|G0 X-50 Y10", "G10 L2 P2 X5|G55|G0 X-20"])
def test_a_move_off_the_bed_from_a_zero_in_doubt_is_a_warning(program):
    check = checked_lines(program, "grbl-laser")
    assert not check.faults
    assert any("unless" in warning and "off the bed" in warning for warning in check.warnings)


@pytest.mark.parametrize("before_the_change", ["", "G49|"])
def test_a_resumed_job_travels_with_the_length_of_its_own_tool(before_the_change):
    first = "G21 G90|G53 G0 Z0|T2 M6|S5000 M3|G0 X10 Y10|G43 Z15 H2|G1 Z-1 F100|X20|G0 Z15|G53 G0 Z0|"
    second = "T1 M6|S5000 M3|G0 X50 Y10|G43 Z15 H1|G1 Z-1|X60|G0 Z15|M30|"
    Path("job.ngc").write_text((first + before_the_change + second).replace("|", "\n"))
    plateplot.resume("job.ngc", 2, "rest.ngc", MILL)
    lines = Path("rest.ngc").read_text().splitlines()
    after_the_change = lines[lines.index("T1 M6") + 1 :]
    assert after_the_change[0] == "G43 H1"
    assert "G43 H2" not in lines
