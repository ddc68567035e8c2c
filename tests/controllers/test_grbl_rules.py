"""The error numbers are those that GRBL 1.1h's own parser gives for these lines."""

import pytest

from tests.support.programs import checked_lines, faults_of

LASER = "G21 G90|M4|G0 X10 Y10|G1 X20 S500 F600|{}|M5"


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("(a (b)) X5", 1),
        ("#1=5", 1),
        ("G1 X", 2),
        ("G1 X[5]", 2),
        ("G4 P-1", 4),
        ("N-1", 4),
        ("G1 X10." + "0" * 80, 11),
        *((line, 20) for line in ["G81 X5 Z-1 R2", "G98", "G43 H1", "G90.1", "G52 X1", "M7", "M67 E0", "O100", "A5"]),
        ("G10 L1 P1 Z5", 20),
        ("G17 G18", 21),
        ("M3 M5", 21),
        ("G4 P1 G28", 21),
        ("G93 G1 X30", 22),
        ("G93 G1 X30 F2|G94|X40", 22),
        ("G1.5 X5", 23),
        ("G59.1", 23),
        ("G0 G1 X5", 24),
        ("G0 G28 X5", 24),
        ("G0 G49", 24),
        ("G1 G43.1 Z1", 24),
        ("X5 X6", 25),
        ("G92", 26),
        ("G2 I5", 26),
        ("N10000001", 27),
        ("G4", 28),
        ("G10 X5", 28),
        ("G10 L2 P7 X5", 29),
        ("G53 G2 X30 I5", 30),
        ("G80|X5", 31),
        ("G80|G92 X5", 31),
        ("G18 G2 Y5 I5", 32),
        ("G2 X30 I4", 33),
        ("G18 G2 X30 I4", 33),
        ("G2 X20 R5", 33),
        ("G2 X40 R5", 34),
        ("G19 G2 Y20 I5", 35),
        *((line, 36) for line in ["X30 L20", "X30 R5", "X30 P2", "X30 K1", "G2 X30 I5 P2", "G2 X30 R5 I5", "M3 P1"]),
        ("G43.1 X1", 37),
        ("G43.1", 37),
        ("T256", 38),
    ],
)
def test_a_refusal_has_grbls_number(line, error):
    (fault,) = checked_lines(LASER.format(line), "grbl-laser").faults
    assert fault.message.endswith(f"(error:{error})")
    assert fault.line == 5 + line.count("|")


@pytest.mark.parametrize(
    "line",
    ["(size (mm)", "(open", "/X30", "X 3 0 ; (", "G2 X30 I5 K9", "G4 P1 X30", "G80 G17 G40 G49", "G10 L20 P1 X0", "N5"],
)
def test_what_grbl_takes_is_no_fault(line):
    assert faults_of(checked_lines(LASER.format(line), "grbl-laser")) == []


def test_each_line_with_an_unused_word_is_a_fault_and_is_still_measured():
    check = checked_lines("M4|G0 X10 Y10|G1 X20 L20 S500 F600|G1 X30 R5|G1 X40 P2|G1 X50 K1|M5", "grbl-laser")
    assert [fault.line for fault in check.faults] == [3, 4, 5, 6]
    assert check.figures.draw_mm == 40


@pytest.mark.parametrize("machine", ["grbl-pen", "marlin-pen"])
def test_percent_signs_are_a_warning(machine):
    check = checked_lines("%|G0 Z5|G0 X10 Y10|G1 Z-1 F100|G1 X50|G0 Z5|% (end)", machine)
    (warning,) = check.warnings
    assert not check.faults
    assert "would reject the %" in warning
    assert check.figures.draw_mm == 40


@pytest.mark.parametrize("line", ["G43.1 Z-3", "G49 Z-3", "G10 L20 P2 Z-3", "G92 Z5", "G28.1"])
def test_axes_that_another_command_takes_are_no_move(line):
    check = checked_lines(f"M3 S9000|G0 Z5|G0 X10 Y10|{line}|G0 X20 Y20|G1 Z-1 F100|X50|G0 Z5|M5", "grbl-engraver")
    assert faults_of(check) == []
    assert check.warnings == []
    assert check.figures.draw_mm == 30


def test_g28_goes_by_way_of_the_point_that_it_names():
    job = "M3 S9000|G0 Z5|G0 X10 Y10|G1 Z-1 F100|{}|M5"
    assert faults_of(checked_lines(job.format("G28 X0 Y0"), "grbl-engraver")) == ["line 5: a rapid with the tool down"]
    check = checked_lines(job.format("G28 G91 Z0|G28 X0 Y0|G90 G0 X20 Y20"), "grbl-engraver")
    assert faults_of(check) == []
    assert check.program.suspicions == []


def test_an_end_puts_the_modes_back():
    assert checked_lines("G91 G0 X10|M2|M4 S9 F99|X30", "grbl-laser").figures.draw_mm == 20


def test_under_g93_a_move_takes_the_inverse_of_its_f():
    check = checked_lines("M4 S9|G93 G1 X10 F2|G18 G2 X30 I10 F1|M5", "grbl-laser")
    assert check.figures.seconds == pytest.approx(90, abs=0.2)
