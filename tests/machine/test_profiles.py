from pathlib import Path

import pytest

import plateplot
from tests.support.hook import hook
from tests.support.outside import ROOT
from tests.support.plates import profile


def test_a_profile_that_extends_itself_is_refused():
    with pytest.raises(plateplot.InputError, match="extends itself"):
        plateplot.load_machine(profile("", extends="own.toml"))


@pytest.mark.parametrize(
    ("extends", "text", "message"),
    [
        ("grbl-pen", '[gcode]\ndialect = "marlim"', "did you mean 'marlin'"),
        ("grbl-pen", "[gcode]\nup = []", "needs the lines `up` and `down`"),
        ("grbl-pen", '[gcode]\nup = ["G1 Z-0.1"]', "would never lift"),
        ("grbl-pen", 'tool_change = "select"', "needs the lines `select`"),
        ("grbl-pen", 'tool = "laser"', "needs `power`"),
        ("grbl-pen", 'tool = "drag"', "needs `depth` or `v_angle`"),
        ("grbl-drag", 'tool = "rotary"', "needs `kerf`"),
        ("grbl-laser", '[gcode]\ndialect = "klipper"', 'needs dialect = "grbl"'),
        ("hp7475a", 'tool = "laser"', 'needs language = "gcode"'),
        ("axidraw", 'tool = "drag"', 'needs language = "gcode"'),
        ("grbl-laser", "[knife]\noffset = 0.25", 'needs tool = "pen"'),
        ("axidraw", "[knife]\noffset = 0.25", 'language = "gcode" or "hpgl"'),
        ("grbl-pen", "[knife]\novercut = 1", "offset"),
        ("hp7475a", 'paper = "a5"', "one of those in"),
    ],
)
def test_a_profile_that_could_not_run_is_refused_by_name(extends, text, message):
    with pytest.raises(plateplot.InputError, match=f"profile own.toml: .*{message}"):
        plateplot.load_machine(profile(text, extends))


def test_a_profile_may_be_called_page():
    hook("usual.gcode", profile("", "grbl-laser"))
    report = hook("page.gcode", profile("", "grbl-laser", name="page.toml"))
    assert report.files[0].machine == "page"
    assert Path("page.gcode").read_text() == Path("usual.gcode").read_text().replace("for own", "for page")


def test_two_profiles_may_have_one_name():
    Path("plotter").mkdir()
    machines = [profile(""), profile("", "hp7475a", name="plotter/own.toml")]
    hook(["both.gcode", "both.hpgl"], machines)
    for suffix, machine in zip((".gcode", ".hpgl"), machines):
        hook(f"alone{suffix}", machine)
        assert Path(f"both{suffix}").read_text() == Path(f"alone{suffix}").read_text()


@pytest.mark.parametrize(
    ("typed", "meant"),
    [
        ("ender-3", "ender3-pen"),
        ("Ender3", "ender3-pen"),
        ("3018", "cnc-3018"),
        ("nextdraw", "nextdraw-"),
        ("1117", "nextdraw-1117"),
        ("idraw2", "idraw'"),
        ("co2", "grbl-co2"),
    ],
)
def test_a_near_miss_suggests_the_owners_machine(typed, meant):
    with pytest.raises(plateplot.InputError, match=f"did you mean '{meant}"):
        plateplot.load_machine(typed)


def test_the_manuals_table_has_every_profile():
    rows = (ROOT / "docs" / "machines.md").read_text(encoding="utf-8").splitlines()
    first_cells = " ".join(row.split("|")[1] for row in rows if row.startswith("| `"))
    assert [name for name in plateplot.machines() if f"`{name}`" not in first_cells] == []


@pytest.mark.parametrize(
    ("word", "offer"),
    [("Genmitsu", "'cnc-3018'"), ("K40", "'k40'"), ("nextdraw", "'nextdraw-1117' or 'nextdraw-2234' or 'nextd")],
)
def test_an_owner_finds_a_profile_by_a_word_of_its_name_or_description(word, offer):
    with pytest.raises(plateplot.InputError, match=f"did you mean {offer}"):
        plateplot.load_machine(word)
