"""Shipped themes and the user's own."""

import re
from pathlib import Path

import pytest

import plateplot
from plateplot import InputError, Map
from plateplot.inputs.toml import shipped_names
from tests.support.atlas import page
from tests.support.plates import profile
from tests.support.reading import length

SMALL = {"name": "Slovenia", "paper": "a5", "effort": "quick"}


def layers_of(**options):
    plateplot.make(Map(**SMALL, **options), "a.svg")
    return set(re.findall(r'inkscape:label="([^"]+)"', Path("a.svg").read_text()))


def own_theme(text, extends="atlas", name="own.toml"):
    Path(name).write_text(f'format = 1\nextends = "{extends}"\n{text}')
    return name


def test_the_shipped_themes_differ_in_what_they_draw():
    drawn = {theme: layers_of(theme=theme) for theme in shipped_names("themes")}
    assert drawn["outline"] == {"coast", "borders", "graticule", "frame", "labels", "title", "scale"}
    assert {"sea", "neighbours", "rivers", "towns", "key"} <= drawn["atlas"]
    assert "rose" in drawn["engraving"] - drawn["atlas"]
    assert drawn["spare"] < drawn["atlas"]


@pytest.mark.parametrize("pens", [1, 2, 4])
def test_the_theme_uses_as_many_pens_as_it_is_given(pens):
    report = plateplot.make(Map(pens=pens, **SMALL), "a.gcode", profile('tool_change = "files"'))
    assert len(report.files) == pens


def test_borders_are_dashes_and_dots_unless_the_user_says_otherwise():
    broken = page("Slovenia", "borders", paper="a5").strokes["borders"]
    whole = page("Slovenia", "borders", paper="a5", style=["borders=solid"]).strokes["borders"]
    dots = [stroke for stroke in broken if length([stroke]) < 0.2]
    assert len(dots) / len(broken) == pytest.approx(0.5, abs=0.05)
    assert length(broken) / length(whole) == pytest.approx(0.6, abs=0.06)


def test_a_theme_changes_only_what_it_states():
    made = page("Slovenia", "labels", paper="a5", theme=own_theme("[names]\ncountry = { shown = false }"))
    assert made.labels("town")
    assert not made.labels("country")


def test_a_pipeline_finds_its_theme_beside_itself():
    Path("jobs").mkdir()
    own_theme("towns = 0", name="jobs/own.toml")
    Path("jobs/a.toml").write_text('format = 1\n[plate]\nkind = "map"\nname = "Malta"\ntheme = "own.toml"\n')
    assert "town" not in [label["kind"] for label in plateplot.run("jobs/a.toml").facts["labels"]]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("water_line = 2", "theme own.toml: unknown key 'water_line': did you mean 'water_lines'"),
        ("water_lines = 99", "water-lines: 99 is out of range"),
        ("[names.towns]", "unknown kind of name 'towns': did you mean 'town'"),
        ('[names]\ntown = { face = "gothic" }', "unknown value 'gothic'"),
        ("[layers.border]\npen = 2", "unknown layer 'border': did you mean 'borders'"),
    ],
)
def test_a_mistaken_theme_is_refused_with_the_cure(text, message):
    with pytest.raises(InputError, match=message):
        layers_of(theme=own_theme(text))
    assert not Path("a.svg").exists()


def test_an_unknown_theme_gets_the_nearest():
    with pytest.raises(InputError, match="did you mean 'engraving'"):
        layers_of(theme="engraved")
