import re
from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from tests.support.hook import HOOK, hook
from tests.support.outside import hp2xx, linuxcnc_ink
from tests.support.plates import profile
from tests.support.reading import apart, grbl_moves, pen_strokes
from tests.support.workpiece import workpiece


def test_gcode_is_the_right_way_round():
    hook("out.gcode")
    hook("out.ngc", "linuxcnc")
    assert apart(pen_strokes("out.gcode"), HOOK) < 0.05
    assert apart(linuxcnc_ink("out.ngc"), HOOK) < 0.05


@pytest.mark.parametrize(
    ("machine", "unit"), [("hp7475a", 0.02488), ("hp7550", 0.02488), ("roland-dxy", 0.025), ("hpgl-cutter", 0.025)]
)
def test_hpgl_is_the_right_way_round_and_size(machine, unit):
    hook("out.hpgl", machine)
    assert apart(hp2xx("out.hpgl", unit), HOOK) < 0.05
    used = set(re.findall("[A-Z]{2}", Path("out.hpgl").read_text()))
    assert "AA" not in used
    if machine == "hpgl-cutter":
        assert used == {"IN", "PU", "PD", "PA"}


@given(st.floats(0.003, 3), st.floats(0, 6.3), st.floats(0.001, 6.28))
def test_small_arcs_and_full_circles_pass_grbls_rules(radius, begin, sweep):
    ends = 20.0004 + 20.0006j + radius * np.exp(1j * np.array([begin, begin + sweep]))
    arc = f"M{ends[0].real} {ends[0].imag} A{radius} {radius} 0 {int(sweep > np.pi)} 1 {ends[1].real} {ends[1].imag}"
    Path("in.svg").write_text(
        f'<svg width="40mm" height="40mm" viewBox="0 0 40 40"><path d="{arc}"/>'
        f'<circle cx="9" cy="9" r="{radius}"/></svg>'
    )
    plateplot.make(plateplot.Plot(file="in.svg"), "out.gcode")
    true = [
        20.0004 + 19.9994j + radius * np.exp(-1j * np.linspace(begin, begin + sweep, 200)),
        9 + 31j + radius * np.exp(1j * np.linspace(0, 6.3, 200)),
    ]
    assert apart(pen_strokes("out.gcode"), true) < 0.05


@pytest.mark.parametrize("machine", ["grbl-pen", "grbl-servo", "marlin-pen", "marlin-servo", "klipper-pen", "linuxcnc"])
def test_the_pen_lifts_before_it_moves_and_dwells_only_when_it_changes(machine):
    report = plateplot.make(plateplot.Net(diameter=100, layers=["graticule"]), "out.gcode", machine)
    lines = Path("out.gcode").read_text().splitlines()
    gcode = plateplot.load_machine(machine).gcode
    first_move = next(number for number, line in enumerate(lines) if " X" in line and line.startswith("G"))
    assert set(gcode.up) | {"G21", "G90"} <= set(lines[:first_move])
    assert sum(line.startswith("G4 ") for line in lines) in (0, 2 * report.lifts + 1)


@pytest.mark.parametrize(("feed", "centimetres_a_second"), [(6000, 10), (22860, 38), (100, 1)])
def test_hpgl_gives_its_speed_in_centimetres_a_second(feed, centimetres_a_second):
    hook("out.hpgl", profile(f"[motion]\nfeed = {feed}", "hp7475a"))
    assert re.findall(r"VS(\d+)", Path("out.hpgl").read_text()) == [str(centimetres_a_second)]


@pytest.mark.parametrize(("dialect", "dwell"), [("grbl", "G4 P3"), ("linuxcnc", "G4 P3"), ("marlin", "G4 P3000")])
def test_a_dwell_is_in_the_controllers_own_unit(dialect, dwell):
    hook("out.gcode", profile(f'[gcode]\ndialect = "{dialect}"', "grbl-engraver"))
    assert dwell in Path("out.gcode").read_text().splitlines()


@pytest.mark.parametrize(("full_power", "a_quarter"), [(1000, 250), (255, 63.75), (1, 0.25)])
def test_a_lasers_power_is_a_share_of_the_profiles_full_power(full_power, a_quarter):
    hook("out.gcode", profile(f"[laser]\nfull_power = {full_power}\n[engrave]\npower = 25", "grbl-laser"))
    assert {words["S"] for *_, words in grbl_moves("out.gcode") if "S" in words} == {0, a_quarter}


@pytest.mark.parametrize("spelling", ["G90 G1 Z{} F900", "G1G90 Z{}F900", "g21 g90 g01 z{} f900", "N5 G94 G0 Z{}"])
@pytest.mark.parametrize(("up", "down"), [(2, -0.1), (0.5, 5)])
def test_a_pens_lines_are_heights_however_they_are_spelt(spelling, up, down):
    machine = profile(f'[gcode]\nup = ["{spelling.format(up)}"]\ndown = ["{spelling.format(down)}"]')
    Path("other.gcode").write_text(f"G0 Z{up}\nG0 X10 Y10\nG1 Z{down} F500\nG1 X40\nG0 Z{up}\nG0 X90\n")
    check = plateplot.check("other.gcode", machine)
    assert check.faults == []
    assert check.program.moves.ink().lengths.sum() == pytest.approx(30)


@pytest.mark.parametrize(
    ("machine", "line", "is_harmless"),
    [("marlin-pen", "M84 S0", True), ("marlin-pen", "M84", False), ("klipper-pen", "M84 S0", False)],
)
def test_a_line_that_holds_the_motors_passes_and_one_that_frees_them_does_not(machine, line, is_harmless):
    hook("out.gcode", machine)
    Path("out.gcode").write_text(f"{line}\n" + Path("out.gcode").read_text())
    assert (plateplot.check("out.gcode", machine).warnings == []) == is_harmless


def test_an_idraw_draws_the_right_way_round_below_its_home_corner_with_z_growing_downward():
    hook("out.gcode", "idraw")
    drawn = [move.points for move in grbl_moves("out.gcode") if move.z_before == move.z_after == 5]
    assert apart([points for points in drawn if len(points) > 1], [HOOK[0] - 420j]) < 0.05


def test_a_change_of_bits_asks_for_what_the_next_move_counts_on():
    """The tool is parked high above the stock, so a tip that was brought down to it would then be driven in."""
    (path,) = workpiece("grbl-engraver")
    lines = path.read_text().splitlines()
    pause = lines.index("M0")
    assert lines[pause - 3 : pause + 2] == [
        "G0 Z15",
        "M5",
        "(plateplot: load tool 2, as long as the bit that Z0 was set with)",
        "M0",
        "G0 Z2",
    ]


def test_marlin_keeps_its_motors_on_through_a_pause_of_its_own():
    (path,) = workpiece("marlin-pen")
    assert "M84 S0\nM0\n" in path.read_text()
    assert plateplot.check(path, "marlin-pen").warnings == []


def test_a_pens_line_gets_a_feed_wherever_its_g1_stands():
    hook("out.gcode", profile('[gcode]\nup = ["G90 G1 Z2"]\ndown = ["G90 G1 Z-0.1"]'))
    assert "G90 G1 Z2 F3000" in Path("out.gcode").read_text()
