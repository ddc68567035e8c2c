"""Programs are read as LinuxCNC's own interpreter reads them."""

import random
import re

import numpy as np
import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import plateplot
from tests.support.damage import damaged
from tests.support.milling import Milling
from tests.support.outside import linuxcnc_takes, linuxcnc_way
from tests.support.plates import profile
from tests.support.programs import checked, checked_lines, faults_of

SEEDS = st.integers(0, 2**32)
MILL = "linuxcnc-engraver"
JOB = "G21 G90|M3 S9000|G0 Z5|G0 X10 Y10|G1 Z-1 F100|G1 X20|G1 Z4|{}|M2"
"""What is put in stands on line 8."""


def way_of(moves):
    """Points in space, with arcs in fine pieces."""
    pieces = moves.divided(np.where(moves.sweep, 2000, 1))
    return np.vstack([[0, 0, 0], np.column_stack([pieces.end.real, pieces.end.imag, pieces.z])]), pieces.move


def steps_of(points):
    return np.linalg.norm(np.diff(points, axis=0), axis=1)


def evenly(points):
    along = np.append(0, np.cumsum(steps_of(points)))
    return np.array([np.interp(np.linspace(0, along[-1], 3000), along, axis) for axis in points.T])


@given(SEEDS)
def test_arcs_cycles_and_parameters_move_the_tool_as_in_linuxcnc(seed):
    check = checked(Milling(seed).text, "job.ngc", MILL)
    theirs, dwelt = linuxcnc_way("job.ngc")
    moves = check.program.moves
    points, move = way_of(moves)
    assert faults_of(check) == []
    assert not check.program.unchecked

    their_points = np.vstack([points for points, _ in theirs])
    assert np.abs(evenly(points) - evenly(their_points)).max() < 0.1
    assert points.min(axis=0) == pytest.approx(their_points.min(axis=0), abs=0.006)
    assert points.max(axis=0) == pytest.approx(their_points.max(axis=0), abs=0.006)
    minutes = sum(steps_of(points).sum() / feed for points, feed in theirs if feed)
    assert (steps_of(points) / moves.feed[move]).sum() == pytest.approx(minutes, rel=0.002)
    assert sum(wait.seconds for wait in check.program.waits) == pytest.approx(dwelt, abs=0.002)
    assert check.figures.seconds > 60 * minutes * 0.99 + dwelt


def test_an_upright_arc_marks_where_it_is_in_the_stock():
    check = checked_lines("M3 S9000|G0 Z5|G0 X10 Y10|G18 G2 X30 I10 F600|M2", MILL)
    assert check.figures.draw_mm == pytest.approx(2 * np.sqrt(10**2 - 5**2), abs=0.5)
    assert check.program.moves.z.min() == pytest.approx(-5, abs=0.002)


def test_an_upright_arc_that_bulges_off_the_bed_is_one_fault():
    (fault,) = faults_of(checked_lines("G0 Z5|G0 X10 Y4|G19 G2 Z25 K10 F600|M2", MILL))
    assert fault.startswith("line 3: a move goes to X 10.00, Y -6.00, off the bed")


def test_a_cycle_makes_holes_and_no_cuts():
    check = checked_lines(JOB.format("G83 X10 Y30 Z-2 R3 Q0.5|X20 Z-2|X60|G80|G0 Z5"), MILL)
    assert faults_of(check) == []
    assert check.warnings == []
    assert check.figures.draw_mm == 10
    assert check.figures.lifts == 4
    assert check.figures.as_json()["bounds_mm"] == [10, 10, 60, 30]


def test_a_cycle_is_held_to_the_bed_the_spindle_and_the_stock():
    assert "X 610.00" in faults_of(checked_lines(JOB.format("G91 G81 X59 Z-6 R0 L10|G80 G0 X0"), MILL))[0]
    assert faults_of(checked_lines(JOB.format("M5|G81 Z-1 R3"), MILL))[0].endswith("with the spindle stopped")
    assert faults_of(checked_lines(JOB.format("G81 Z-3 R-1"), MILL)) == ["line 8: a rapid down into the stock"]


SOUND = [
    *(
        "M67 E0 Q50",
        "M68 Q5 E1",
        "M62 P0",
        "M66 P0 L0",
        "G64 P0.1 Q0.1",
        "G80 G0 X5",
        "G0 G80 X5",
        "G43.1 Z-3",
        "O1000",
    ),
    *("G52 X5|G52 X0", "G92 X0|G92.2|G92.3|G92.1", "G10 L20 P1 X0", "G2 I2|J2", "G2 X24 I2 P3", "N10.5 X5", "/X5"),
    *("G20 G2 X1.2 I0.207", "#1=2 #2=#1|X[#1+#2]", "G[1-1] X5", "(a;b) X5 ;(c", "G95 F0.1|X5", "G43 H1|G49"),
]
UNSOUND = [
    *("X5 L2", "X5 R2", "X5 P2", "X5 K1", "X5 Q1", "H1", "D1", "X1e-05", "M67 Q5", "M62", "G17 G18", "M7 M8", "G12"),
    *("M200", "(a (b)", "(open", "%", "X5 N5", "G0 G92 X5", "G92", "G80|X5", "G80 X5", "G94|X5", "G93 X5", "T1.5"),
    *("G91 G53 X5", "G10 L3 P1", "G10 L2 P10 X1", "G2 X24 I2 K1", "G2 X24 I2 R2", "G2 X24 I2 P0", "G90.1 G2 X24 I22"),
    *("G18 G2 X24 I1", "G81 X5 Z-1", "G81 X5 R3", "G82 Z-1 R3", "G83 Z-1 R3 Q0", "G81 Z4 R3", "G81 Z-1 R3 L0"),
    *("G81 Z-1 R3|G85 X5", "G74 Z-1 R3", "X#<never>", "X#6000", "X[1/0]", "X[SQRT[-1]]", "X[1+]", "X[1", "X1+1", "#1"),
    f"({'a' * 251})",
]


@pytest.mark.parametrize("lines", SOUND)
def test_what_linuxcnc_takes_is_no_fault_and_is_followed(lines):
    check = checked_lines(JOB.format(lines), MILL)
    assert linuxcnc_takes("job")
    assert faults_of(check) == []
    assert not check.program.unchecked


@pytest.mark.parametrize("lines", UNSOUND, ids=lambda lines: lines[:20])
def test_what_linuxcnc_refuses_is_one_fault(lines):
    check = checked_lines(JOB.format(lines), MILL)
    assert not linuxcnc_takes("job")
    assert [fault.line for fault in check.faults] == [8 + lines.count("|")]


def test_a_tool_change_stops_the_spindle():
    assert "spindle stopped" in faults_of(checked_lines(JOB.format("T2 M6|G1 Z-1"), MILL))[0]
    assert faults_of(checked_lines(JOB.format("M3 T2 M6|G1 Z-1"), MILL)) == []


def test_a_word_that_the_profile_uses_may_have_been_taught_to_the_machine():
    machine = profile('[gcode]\nstart = ["M200"]\nend = ["G88.1"]', MILL)
    assert faults_of(checked_lines("M200|G0 Z5|G88.1|M2", machine)) == []


def random_expression(chance, depth):
    if not depth:
        return chance.choice(["2", "-1.5", ".5", "3.", "#1", "-#<b>", "##2", "#[1+1]", "EXISTS[#<b>]", "exists[#<c>]"])
    operators = ["+", "-", "*", "/", "**", "MOD", "EQ", "ne", "GT", "GE", "LT", "LE", "AND", "OR", "XOR"]
    chain = random_expression(chance, depth - 1)
    for _ in range(chance.randint(0, 3)):
        chain += f" {chance.choice(operators + operators[:4] * 3)} {random_expression(chance, chance.randrange(depth))}"
    functions = [
        "ABS",
        "ACOS",
        "ASIN",
        "COS",
        "EXP",
        "FIX",
        "FUP",
        "LN",
        "ROUND",
        "SIN",
        "sqrt",
        "TAN",
        "ATAN[2]/",
        "-",
    ]
    return f"{chance.choice(functions + [''] * 9)}[{chain}]"


@given(SEEDS)
def test_expressions_come_to_what_linuxcnc_makes_of_them(seed):
    expression = random_expression(random.Random(seed), 2)
    check = checked_lines(f"G21|#1=7 #2=1 #<b>=-2.5|G0 Z[101 + 100 * SIN[{expression}]]|M2", MILL)
    assume(not re.search(r"(MOD|\*\*) has no result", str(faults_of(check))))  # LinuxCNC may go on to compare it.
    assert bool(check.faults) != linuxcnc_takes("job")
    if not check.faults:
        (((_, end), _),), _ = linuxcnc_way("job")
        assert check.program.moves.z[-1] == pytest.approx(end[2], abs=1e-4)


def test_a_feed_from_a_parameter_is_followed():
    check = checked_lines("#1=100|M3 S9000|G0 Z5|G0 X0 Y10|G1 X10 Z-1 F#1|G2 X20 Y10 I5 J0|G0 Z5|M2", MILL)
    assert faults_of(check) == []
    assert check.figures.draw_mm == pytest.approx(10 + 5 * np.pi)


@pytest.mark.parametrize(
    "lines", ["G91 G81 X0 Z-5 R0 L999999999", "G83 Z-1 R3 Q0.0000001", "G2 I5 P9999999", "G18 G2 I5 P9999999"]
)
def test_a_line_cannot_ask_for_unbounded_work(lines):
    with pytest.raises(plateplot.InputError, match=r"by line 8, .* more than 1,000,\d+ moves"):
        checked_lines(JOB.format(lines), MILL)


def test_the_deepest_expression_that_fits_a_line_is_worked_out():
    for deep in ("[" * 120 + "5" + "]" * 120, "-" * 240 + "5"):
        assert checked_lines(f"G0 Z{deep}|M2", MILL).program.moves.z[-1] == 5
    assert "252" in faults_of(checked_lines(f"#1={'[' * 9999}|M2", MILL))[0]


@given(SEEDS, st.sampled_from([MILL, "grbl-engraver", "marlin-pen"]))
def test_damage_gives_a_message(seed, machine):
    text = "o1 sub\n#<_a>=1\no1 endsub\no2 if [1]\no1 call\no2 endif\n" + Milling(seed, shifts=True).text
    try:
        check = checked(
            damaged(text.encode(), seed, alphabet=b"0123456789.-+ ()\n%#<>[]*/=GMXZIKRPLQO@"), "job", machine
        )
    except plateplot.InputError as error:
        assert re.search("moves|binary", str(error))
    else:
        assert 0 <= check.figures.seconds < np.inf
