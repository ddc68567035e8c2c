import tomllib
from pathlib import Path

import pytest

import plateplot
from tests.support.grbl import Grbl
from tests.support.ports import simulated

ENGRAVER = "grbl-engraver"


def profile_of(cli, grbl, name=""):
    with simulated(grbl):
        outcome = cli(f"machines {name} --from-port model")
    assert outcome.status == 0, outcome.err
    assert grbl.motions == []
    Path("mine.toml").write_text(outcome.out)
    return plateplot.load_machine("mine.toml")


def test_a_profile_is_made_from_the_settings_of_a_locked_laser(cli):
    settings = {22: 1, 30: 255, 32: 1, 11: 0.02, 110: 2500, 111: 2000, 120: 300, 130: 160, 131: 150}
    grbl = Grbl(settings=settings, depth=35)
    machine = profile_of(cli, grbl)
    assert machine.tool == "laser"
    assert machine.bed == (160, 150)
    assert machine.laser.full_power == 255
    motion = machine.motion
    assert (motion.rapid, motion.feed, motion.acceleration) == (2000, 2000, 300)
    assert (motion.junction_deviation, motion.look_ahead) == (0.02, 35)
    assert plateplot.make(plateplot.Net(step=45, effort="quick"), "job.gcode", machine).draw_mm > 0


@pytest.mark.parametrize(
    ("settings", "name", "base"), [({}, "", "grbl-pen"), ({100: 800}, "", ENGRAVER), ({}, "grbl-servo", "grbl-servo")]
)
def test_the_profile_extends_the_one_that_is_named_or_likely(cli, settings, name, base):
    profile_of(cli, Grbl(settings=settings), name)
    assert tomllib.loads(Path("mine.toml").read_text())["extends"] == base


def test_odd_settings_and_names_do_not_spoil_the_profile(cli):
    grbl = Grbl(settings={130: 0, 12: 0})
    grbl.version = '1.1h:"\\ = [x'
    assert profile_of(cli, grbl).bed == (420, 297)
    assert "Left out ($12)" in Path("mine.toml").read_text()


def test_a_port_with_no_grbl_gives_no_profile(cli):
    grbl = Grbl()
    grbl.fall_silent()
    with simulated(grbl):
        outcome = cli("machines --from-port model")
    assert outcome.status == 1
    assert "no GRBL answers" in outcome.err
