"""No fault follows only from a statement that was skipped, and what was skipped is said."""

import json
import random
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from tests.support.milling import Milling
from tests.support.plates import profile
from tests.support.plotting import Plotting
from tests.support.programs import checked_lines, faults_of, plotted

SEEDS = st.integers(0, 2**32)
MILL = "linuxcnc-engraver"
HIDING = [
    "o1 if [1]|{}|o1 endif",
    "o<once> repeat [1]|o2 do|{}|o2 while [0]|o<once> endrepeat",
    "o<elsewhere> call",
]
"""Ways to have lines run that the check does not follow."""


@given(SEEDS)
def test_hiding_lines_of_a_sound_program_makes_no_fault(seed):
    chance = random.Random(seed)
    lines = Milling(seed, shifts=True).lines
    assert faults_of(checked_lines("|".join(lines), MILL)) == []
    for _ in range(6):
        first = chance.randrange(len(lines))
        last = first + chance.choice([1, 1, 2, 6])
        hidden = "|".join(lines[first:last])
        ways = HIDING[:2] if "#" in hidden else [*HIDING, "o3 sub|{}|o3 endsub|o3 call"]
        check = checked_lines("|".join([*lines[:first], chance.choice(ways).format(hidden), *lines[last:]]), MILL)
        assert faults_of(check) == []
        assert check.program.unchecked


@given(SEEDS)
def test_a_refused_line_is_the_only_fault(seed):
    chance = random.Random(seed)
    lines = Milling(seed, shifts=True).lines
    for broken in chance.sample(range(len(lines)), 6):
        text = "|".join([*lines[:broken], f"{lines[broken]} G12", *lines[broken + 1 :]])
        assert [fault.line for fault in checked_lines(text, MILL).faults] == [broken + 1]


@given(SEEDS)
def test_a_refused_instruction_is_the_only_fault(seed):
    chance = random.Random(seed)
    instructions = Plotting(seed).instructions
    numeric = [at for at, instruction in enumerate(instructions) if not instruction.startswith("PE")]
    for broken in chance.sample(numeric, 6):
        text = ";\n".join([*instructions[:broken], f"{instructions[broken]}?", *instructions[broken + 1 :], ""])
        assert [fault.line for fault in plotted(text).faults] == [broken + 1]


@given(SEEDS)
def test_lettering_in_place_of_a_move_makes_no_fault(seed):
    """After it, only the plotter knows where a relative move goes."""
    chance = random.Random(seed)
    instructions = Plotting(seed).instructions
    moves = [at for at, instruction in enumerate(instructions) if instruction.startswith("PU") and instruction[2:]]
    for move in moves:
        instructions[move] = chance.choice(["LBsome text\x03", "CP30,9", "ZZ"])
    check = plotted(";".join(instructions))
    assert faults_of(check) == []
    assert len(check.program.unchecked) == len(moves)


@pytest.mark.parametrize(
    ("machine", "job"),
    [
        ("grbl-laser", "M4 S9 F99|$H|G91 G1 X-5|G90"),
        ("grbl-laser", "M4 S9 F99|G53 G0 X-9 Y-9|G2 X30 Y20 I5"),
        ("grbl-laser", "M4 S9 F99|G10 L2 P1 X-50|G1 X-20"),
        ("grbl-engraver", "G38.2 Z-20 F50|G10 L20 P1 Z15|G0 X9|G0 Z5"),
        ("klipper-pen", "SET_GCODE_OFFSET X=50|G0 X-20"),
        ("marlin-pen", "G28|G91|G0 X-20"),
        ("marlin-servo", "M280 P0 S30|PEN_UP|G0 X20"),
        (MILL, "G0 Z5|G1 X5 F#<_ini[a]feed>|X9|M2"),
        (MILL, "G0 Z5|G0 X#5161|G91 X-5|M2"),
        (MILL, "G0 Z5|G41.1 D6|G1 X-2 F99|G40|M2"),
        (MILL, "G0 Z5|G10 L20 P2 X-100|o1 if [1]|G55|o1 endif|G0 X-50|M2"),
        (MILL, "G0 Z5|o1 if [1]|G55|o1 endif|G0 X0|G10 L20 P2 X-100|G0 X-50|M2"),
        (MILL, "G0 Z5|G7|G0 X1100|M2"),
        (MILL, "G0 Z5|M101|G1 Z-1 F99|M2"),
        (MILL, "G0 Z5|G0 @20 ^45|G91 X-5|M2"),
        (MILL, "M3 S9|G0 Z5|G87 X5 Y5 Z-9 R3 I1 J1 K-5 F99|X20 Z-8|X30|G80|M2"),
        (MILL, "o1 if [#5220]|#<a>=5|#2=-20|o1 endif|G0 Z#<a>|G0 X[-#2 - 9]|M2"),
    ],
)
def test_what_only_the_machine_knows_makes_no_fault(machine, job):
    check = checked_lines(job, machine)
    assert faults_of(check) == []
    assert check.program.unchecked


@pytest.mark.parametrize(
    ("machine", "job", "fault"),
    [
        ("grbl-laser", "G28|G0 X-5", "off the bed"),
        ("grbl-laser", "G28|G0 X10 Y10|G2 X20 I4 F99", "radii differ"),
        (MILL, "o1 sub|G91|G92 X5|o1 endsub|G0 Z5|G0 X-5|M2", "off the bed"),
        (MILL, "o1 while [#5220]|G91 G0 X5|o1 endwhile|G90 G0 X-5|M2", "off the bed"),
        (MILL, "o1 sub|G0 Z9|o1 endsub|o1 call|G0 Z5|G1 Z-1 F99|M2", "spindle stopped"),
        (MILL, "#1=-5|o1 sub|#1=5|o1 endsub|o1 call|G0 X#1|M2", "off the bed"),
        (MILL, "o<elsewhere> call|G0 X5 X6|M2", "twice"),
        ("hp7475a", "IN;SP1;LBtext\x03PA-400,0;", "off the bed"),
    ],
)
def test_a_fault_is_found_once_the_file_has_set_all_that_it_rests_on(machine, job, fault):
    (found,) = faults_of(checked_lines(job, machine))
    assert fault in found


def test_the_profiles_own_lines_leave_the_check_whole():
    machine = profile('[gcode]\nstart = ["PEN_READY"]', "klipper-pen")
    assert "off the bed" in faults_of(checked_lines("PEN_READY|G0 Z5|G0 X-20", machine))[0]


def test_the_verdict_says_that_a_part_was_left_out_and_what_may_be_wrong(cli):
    Path("job.ngc").write_text("G0 Z5\no<zero> call\nG0 X-20 Y5\nM2\n")
    outcome = cli(f"check job.ngc -m {MILL}")
    assert outcome.status == 0
    assert outcome.out.endswith("checked only in part, as 1 command was left out; in the rest, no faults\n")
    assert "line 2: not understood, and left out of this check: O-words" in outcome.err
    assert "line 3: unless line 2 has changed it, a move goes to X -20.00, Y 5.00, off the bed" in outcome.err
    assert json.loads(cli(f"check job.ngc -m {MILL} --json").out)["unchecked_count"] == 1


def test_a_plain_move_just_after_a_call_is_in_doubt_too():
    check = checked_lines("G20 F9|G0 Z1|X1|o1 sub|G21|o1 endsub|o1 call|X100 Y100|M2", MILL)
    assert faults_of(check) == []
    assert check.program.suspicions
