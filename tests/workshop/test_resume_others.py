"""Resuming and framing other programs' files: all their state is restored, or the line that has set it is named."""

from itertools import pairwise
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from plateplot.controllers import controller_for
from plateplot.workshop.resume import framing, renumber
from tests.support.outside import hp2xx, linuxcnc_moves
from tests.support.plates import profile
from tests.support.programs import checked
from tests.support.reading import apart, length

SEEDS = st.integers(0, 2**32)
JOB = "G21 G90|M3 S9000|{}|G0 Z5|G0 X10 Y10|G1 Z-1 F100|G1 X50|G0 Z5|G0 X10 Y20|G1 Z-1|G1 X50|G0 Z5|M5|M2"
"""A bar ends a line. What is put in stands on line 3."""
PRINTER_JOB = "G21|G90|{}|G0 Z2 F900|G0 X10 Y10|G1 Z0|G1 X50|G0 Z2|G0 X10 Y20|G1 Z0|G1 X50|G0 Z2"
LASER_JOB = "G21 G90|M4|{}|G0 X10 Y10|G1 X50 S900 F600|G0 X10 Y20|G1 X50|M5|M2"
REVERSED = '[gcode]\nup = ["G0 Z3"]\ndown = ["G1 Z8"]'


def rest_of(job, machine="grbl-engraver"):
    """From the second stroke, with a bar for each end of a line."""
    Path("job").write_text(job.replace("|", "\n") + "\n")
    plateplot.resume("job", 2, "rest", machine)
    return Path("rest").read_text().replace("\n", "|")


def frame_of(job, machine="grbl-engraver"):
    check = checked(job.replace("|", "\n"), "job", machine)
    controller = controller_for(plateplot.load_machine(machine))
    return framing(check.program, controller, check.figures.bounds).decode().replace("\n", "|")


@pytest.mark.parametrize(
    ("machine", "lines", "restored"),
    [
        ("grbl-engraver", "G43.1 Z12", "G94|G43.1 Z12|G0 Z5|"),
        ("grbl-engraver", "G43.1 Z-3", "G94|G43.1 Z-3|G0 Z5|"),
        ("grbl-engraver", "G20|G43.1 Z0.5|G21", "G94|G43.1 Z12.7|G0 Z5|"),
        ("grbl-engraver", "G43.1 Z12|G49", "G94|G49|G0 Z5|"),
        ("grbl-engraver", "T4", "G0 Z5|T4|"),
        ("grbl-engraver", "M0 (fit the small bit)", "that line 10 uses)|M0|G0 Z5|M3"),
        ("linuxcnc-engraver", "T1 M6|G43 H1|M3", "Q0|G43 H1|G0 Z15|T1 M6|G43 H1|G0 Z5|M3"),
        ("linuxcnc-engraver", "T1 M6|G43|T2 M6|T1|M3", "|T2 M6|G43 H1|G0 Z5|T1|M3"),
        ("linuxcnc-engraver", "G59.2", "Q0|G59.2|G0 Z5|"),
    ],
)
def test_the_tool_and_its_length_are_restored_before_it_moves(machine, lines, restored):
    assert restored in rest_of(JOB.format(lines), machine)


def test_a_lasers_air_is_on_before_the_cut():
    assert "|M8|G0 X10.000 Y20.000|" in rest_of(LASER_JOB.format("M8"), "grbl-laser")
    assert "M8" not in rest_of(LASER_JOB.format("M8|M9"), "grbl-laser")


def test_a_laser_is_focused_as_it_was():
    assert "|M5|G0 Z-4|G0 X10.000 Y20.000|F600|" in rest_of(LASER_JOB.format("G0 Z-4"), "grbl-laser")
    with pytest.raises(plateplot.InputError, match=r"line 3, 'G91 G0 Z-1', moves Z from a height"):
        rest_of(LASER_JOB.format("G91 G0 Z-1|G90"), "grbl-laser")


def test_a_modal_arc_is_named_on_the_line_that_counts_on_it():
    job = "G21 G90|M4|G0 X10 Y10|G2 X20 Y10 I5 J0 S500 F600|X30 Y10 I5 J0 S0|N6 X40 Y10 I5 J0 S500|M5|M2"
    assert "|N6 G2 X40 Y10 I5 J0 S500|" in rest_of(job, "grbl-laser")
    assert plateplot.check("rest", "grbl-laser").program.moves.ink().lengths.sum() == pytest.approx(5 * np.pi)


def test_a_line_that_ends_one_stroke_and_opens_the_next_is_kept():
    job = "G21 G90|M4|G0 X10 Y10|G1 X20 S500 F600|M4 G1 X30|M5"
    assert rest_of(job, "grbl-laser").endswith("|G0 X20.000 Y10.000|G1 F600|M4 S500|M4 G1 X30|M5|")


@pytest.mark.parametrize(
    ("machine", "lines", "restored"),
    [
        ("marlin-pen", "G28|M204 P500|M204 T900|M204 P300 ; slower|M220 S50", "|M204 T900|M204 P300|M220 S50|"),
        ("marlin-pen", "M106 S255|M106 P1 S9|M107|M117 Plotting", "F300|M106 P1 S9|M107|G0 X"),
        ("klipper-pen", "SET_VELOCITY_LIMIT ACCEL=900", "|SET_VELOCITY_LIMIT ACCEL=900|G0 X"),
    ],
)
def test_a_printers_settings_are_restored(machine, lines, restored):
    assert restored in rest_of(PRINTER_JOB.format(lines), machine)


@pytest.mark.parametrize(
    ("machine", "line"),
    [
        *(("grbl-engraver", line) for line in ["G10 L20 P1 X0", "G92 X0", "G38.2 Z-9 F50", "G28.1", "$32=1", "M2"]),
        *(("linuxcnc-engraver", line) for line in ["G52 X5", "G41 D1", "#1=#5420", "o100 call", "M67 E0 Q5", "G0 A90"]),
        ("linuxcnc-engraver", "G87 X5 Y5 Z-1 R2 I1 J1 K1 F50"),
        *(("marlin-pen", line) for line in ["M206 Z1", "M84", "G29", "G1 E5"]),
        ("klipper-pen", "SET_GCODE_OFFSET Z=1"),
    ],
)
def test_what_cannot_be_restored_is_named_with_its_line(machine, line):
    job = PRINTER_JOB if machine.endswith("pen") else JOB
    with pytest.raises(plateplot.InputError) as refusal:
        rest_of(job.format(f"{line}|M3"), machine)
    assert f"from stroke 2: line 3, {line!r}, " in str(refusal.value)
    assert not Path("rest").exists()


def test_the_profiles_own_lines_are_known():
    machine = profile('[gcode]\nstart = ["G28", "PEN_READY", "G0 Z9", "G92 Z2"]', "klipper-pen")
    rest = rest_of(PRINTER_JOB.format("G28|PEN_READY|G0 Z9|G92 Z2").replace("Z0", "Z-8"), machine)
    assert rest.count("PEN_READY") == 1


def test_a_place_that_only_the_machine_knows_is_refused_until_the_file_names_one():
    job = JOB.format("").replace("G0 X10 Y20", "G53 G0 X0 Y0 Z0|{}")
    assert "|G0 X10.000 Y20.000|F100|G1 Z-1|" in rest_of(job.format("G0 X10 Y20"))
    for travel in ("G0 Y20", "G0 X10 Y20|G91 G0 Z-3|G90", "G0 X10 Y20|G1 X12 Z-1"):
        with pytest.raises(plateplot.InputError, match=r"line 9, 'G53 G0 X0 Y0 Z0', leaves the tool"):
            rest_of(job.format(travel))


@pytest.mark.parametrize(
    ("machine", "travel", "low", "down"),
    [("grbl-engraver", 15, 1, -1), ("grbl-pen", 15, 1, -1), (REVERSED, -4, 6, 8)],
)
def test_travel_is_at_the_files_own_height_and_the_way_down_is_no_rapid_of_ours(machine, travel, low, down):
    machine = profile(machine) if machine == REVERSED else machine
    job = f"M3 S900|G0 Z{travel}|G0 X9 Y9|G1 Z{down} F99|X20|Z{low}|Y20|Z{down}|X9|G0 Z{travel}|M5"
    moves = [line for line in rest_of(job, machine).split("|") if "X" in line or "Z" in line]
    assert moves[:2] == [f"G0 Z{travel}", "G0 X20.000 Y20.000"]
    assert moves[2].startswith(f"G1 Z{low} F")


def test_a_frame_is_in_the_files_coordinates_and_at_its_height():
    job = JOB.format("G55|G43.1 Z12|M8").replace("Z5", "Z15")
    assert "|G94|G55|G43.1 Z12|G0 Z15|G0 X10.000 Y10.000|" in frame_of(job)
    assert "|RO90;|PU" in frame_of("IN;SP1;RO90;LT2;PU0,0;PD400,400;PU;", "roland-dxy")
    assert "|G0 Z5|G0 X10.000 Y10.000|" in frame_of(JOB.format("G0 A90|M64 P0|#1=5"), "linuxcnc-engraver")
    with pytest.raises(plateplot.InputError, match="cannot be framed: line 3, 'G92 X0'"):
        frame_of(JOB.format("G92 X0"))


def test_the_rest_can_be_given_the_line_numbers_of_the_job():
    rest_of(JOB.format("").replace("M5", "G28|M5"))
    rest = plateplot.check("rest", "grbl-engraver").program
    renumber(rest, plateplot.check("job", "grbl-engraver").program)
    assert [finding.line for finding in rest.findings] == [13]
    assert rest.line_of(rest.statements.index("G1 Z-1")) == 10
    assert rest.line_of(0) == 9


SETTINGS = [
    *("G54", "G55", "G59.1", "G43 H1", "G43 H2", "G43.1 Z0.25", "G49", "T1 M6|M3", "T2 M6|G43|M4", "T1", "M7", "M8"),
    *(
        "M9",
        "G61",
        "G61.1",
        "G64",
        "G64 P0.1",
        "S7000",
        "M4 S500",
        "G18",
        "G17",
        "G20",
        "G21",
        "G93",
        "G94",
        "G90|G53 G0 Z0",
    ),
]


class RandomProgram:
    """G-code that leaves out every word that it may. Its lengths are whole in tenths of an inch."""

    def __init__(self, seed):
        self.random = np.random.default_rng(seed)
        self.lines = ["G21 G90 G17 G94 G54 G49 G64 P0.01 M9", "T1 M6", "M3 S9000"]
        self.modes = {"G17", "G21", "G94"}
        self.motion = None
        self.has_feed = False
        self.at = {"X": 0, "Y": 0, "Z": 0}
        self.strokes = int(self.random.integers(2, 6))
        for _ in range(self.strokes):
            self.stroke()
        self.lines.append("M2")

    def set(self, setting):
        self.lines += setting.split("|")
        for group in ({"G17", "G18"}, {"G20", "G21"}, {"G93", "G94"}, {"G90", "G91"}):
            if named := group.intersection(setting.split("|")):
                self.modes = self.modes - group | named
        self.has_feed &= setting not in ("G93", "G94")
        self.motion = 0 if "G0" in setting else self.motion

    def move(self, motion, **words):
        unit = 0.1 if "G20" in self.modes else 2.54
        line = [] if motion == self.motion else [f"G{motion}"]
        for letter, value in words.items():
            base = self.at.get(letter, 0) if "G91" in self.modes else 0
            line.append(f"{letter}{(value - base) * unit:.4f}")
        if motion and ("G93" in self.modes or not self.has_feed or self.random.random() < 0.2):
            line.append(f"F{self.random.integers(10, 99)}")
            self.has_feed = True
        self.at |= {axis: words[axis] for axis in "XYZ" if axis in words}
        self.motion = motion
        self.lines.append(" ".join(line))

    def stroke(self):
        random = self.random
        for setting in random.choice(SETTINGS, random.integers(5)):
            self.set(str(setting))
        self.set("G90")
        self.move(0, Z=random.integers(1, 9))
        self.move(0, X=random.integers(20, 90), Y=random.integers(20, 90))
        self.set(str(random.choice(["G90", "G91"])))
        motion = random.integers(1, 4) if "G17" in self.modes else 1
        if random.random() < 0.5:
            self.step(motion, Z=0.25)
        depth = -random.integers(1, 4) / 4
        if random.random() < 0.5:
            self.move(1, Z=depth)
        self.step(motion, Z=depth)
        self.step(motion)
        self.move(0, Z=1)

    def step(self, motion, **height):
        """A line, or half a circle."""
        center = {"I": 1, "J": 0} if motion > 1 else {}
        self.move(motion, X=self.at["X"] + 2, **height, **center)


def strokes_in(moves):
    strokes = []
    for before, move in pairwise(moves):
        if move.z < 0 and not move.rapid:
            if before.z >= 0 or before.rapid:
                strokes.append([])
            strokes[-1].append(move)
    return strokes


@given(SEEDS)
def test_linuxcnc_cuts_the_rest_of_any_program_as_it_cuts_the_whole(seed):
    program = RandomProgram(seed)
    Path("job.ngc").write_text("\n".join(program.lines) + "\n")
    first = int(program.random.integers(2, program.strokes + 1))
    plateplot.resume("job.ngc", first, "rest.ngc", "linuxcnc-engraver")
    whole = linuxcnc_moves("job.ngc")
    rest = linuxcnc_moves("rest.ngc")

    later = [move for stroke in strokes_in(whole)[first - 1 :] for move in stroke]
    for made, meant in zip((move for stroke in strokes_in(rest) for move in stroke), later, strict=True):
        assert apart([made.points], [meant.points], 1) < 0.003
        assert (made.z_before, made.z) == pytest.approx((meant.z_before, meant.z), abs=0.003)
        assert made.state == meant.state
    lift, *_ = rest
    travel = next(move for move in rest if length([move.points]))
    assert min(lift.z, travel.z) >= max(move.z for move in whole if length([move.points])) - 0.003
    for offset in ("USE_TOOL_LENGTH_OFFSET", "SET_G5X_OFFSET"):
        assert lift.state[offset] == later[0].state[offset]
    assert min(move.z for move in rest if move.rapid) >= min(move.z for move in whole if move.rapid) - 0.003


@pytest.mark.parametrize(
    ("opening", "restored"),
    [
        ("SP1;LT2;RO90;IW0,0,1000,1000", "SP1;LT2;RO90;IW0,0,1000,1000;PU800,0"),
        ("VS9;VS5,2;FS3;VS7;SP2;PT0.5", "VS5,2;FS3;VS7;SP2;PT0.5;PU800,0"),
        ("RO90;LT2;VS9;IN;SP1", "SP1;PU800,0"),
        ("SP1;RO90;LT2;IW0,0,9,9;SC0,9,0,9;DF", "SP1;RO90;DF;PU800,0"),
        ("SP1;SC0,2000,0,2000", "SP1;SC0,2000,0,2000;PU800,0"),
        ("SP1;SM*;LBtitle\x03", "SP1;PU800,0;SM*"),
    ],
)
def test_a_plotters_settings_are_repeated_in_their_order(opening, restored):
    rest = rest_of(f"IN;{opening};PU0,0;PD400,0;PU800,0;PD1200,0;PU;", "hp7475a").replace("|", "")
    assert rest == f"IN;PU;PA;PU;{restored};PD1200,0;PU;"


@pytest.mark.parametrize("instruction", ["BLtext\x03", "ZZ1", "LBtitle\x03", "RO90"])
def test_what_a_plotter_cannot_be_brought_back_to_is_named_with_its_line(instruction):
    with pytest.raises(plateplot.InputError, match=f"line 2, '{instruction[:2]}"):
        rest_of(f"IN;SP1;PU0,0;PD400,0;PU;|{instruction};|PR;PU9,9;PD400,0;PU;", "hp7475a")


PLOTTER_SETTINGS = [
    *("IN;SP1", "DF", "SP2", "SP1", "VS9", "PT0.5", "LT", "IP0,0,8000,8000;SC0,4000,0,4000", "SC"),
    *("IP500,500,4500,4500;SC0,4000,0,4000", "IW1500,1500,6000,6000", "IW", "IP0,0,8000,8000;LT2,1"),
]
"""Dashes are a share of IP's diagonal, and they come with one since hp2xx keeps an old one through IN."""


def random_strokes(random):
    """The instructions of each."""
    strokes = []
    for _ in range(random.integers(2, 6)):
        settings = "".join(f"{setting};" for setting in random.choice(PLOTTER_SETTINGS, random.integers(4)))
        x, y = random.integers(1600, 2500, 2)
        ink = random.choice(
            [f"PD{x + 900},{y},{x},{y + 700}", "PR;PD900,0,0,500", "PD;AR300,0,90", "CI300", "ER300,200"]
        )
        strokes.append(f"{settings}PA;PU{x},{y};{ink};PU;")
    return strokes


@given(SEEDS)
def test_hp2xx_draws_the_rest_of_any_program_as_it_draws_the_whole(seed):
    random = np.random.default_rng(seed)
    strokes = random_strokes(random)
    first = int(random.integers(2, len(strokes) + 1))
    Path("job.hpgl").write_text("IN;SP1;" + "".join(strokes))
    Path("done.hpgl").write_text("IN;SP1;" + "".join(strokes[: first - 1]))
    plateplot.resume("job.hpgl", first, "rest.hpgl", "roland-dxy")
    later = hp2xx("job.hpgl")[len(hp2xx("done.hpgl")) :]
    assert apart(hp2xx("rest.hpgl"), later, 1) < 0.001
