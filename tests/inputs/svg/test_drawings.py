"""Small drawings with the habits of real programs, from the command line to the file."""

from pathlib import Path

import pytest

from tests.support.reading import laser_strokes, length, pen_strokes
from tests.support.svg import bounds, strokes_by_pen

DRAWINGS = Path(__file__).parent / "drawings"
ARROWHEAD = 6 + 2 * 45**0.5


@pytest.mark.parametrize(
    ("name", "flags", "drawn", "box", "said"),
    [
        ("invisible.svg", "", 40, [10, 90, 50, 90], "1 × invisible shape"),
        ("opacity0.svg", "", 40, [10, 90, 50, 90], "1 × hidden"),
        ("white-bg.svg", "", 40, [10, 90, 50, 90], "white background"),
        ("marker.svg", "", 40 + ARROWHEAD, [20, 44, 66, 50], ""),
        ("marker-defs.svg", "", 40 + ARROWHEAD, [20, 47, 66, 53], ""),
        ("symbol-unused.svg", "", 40, [10, 90, 50, 90], ""),
        ("mask-outside-defs.svg", "", 40, [10, 90, 50, 90], "masks act as clip paths"),
        ("axidraw-layers.svg", "", 40, [10, 90, 50, 90], "'% notes'"),
        ("width-only.svg", "", 440, [20, 20, 180, 80], ""),
        ("symbol-viewbox.svg", "", 160, [20, 40, 60, 80], ""),
        ("illustrator72.svg", "", 400, [10, 187, 110, 287], "Adobe Illustrator, so 72"),
        ("illustrator72.svg", "--dpi 96", 300, [7.5, 140.25, 82.5, 215.25], ""),
        ("affinity300.svg", "--dpi 300", 400, [10, 187, 110, 287], ""),
        ("affinity300.svg", "--width 210.058mm", 400, [10, 187, 110, 287], ""),
        ("no-d.svg", "", 40, [10, 90, 50, 90], ""),
        ("nan.svg", "", 40, [10, 90, 50, 90], "<path> on line 2"),
    ],
)
def test_what_is_drawn(cli, name, flags, drawn, box, said):
    outcome = cli(f"plot -o out.gcode {flags}", DRAWINGS / name)
    ink = pen_strokes("out.gcode")
    assert length(ink) == pytest.approx(drawn, abs=0.3)
    assert bounds(ink) == pytest.approx(box, abs=0.05)
    assert said in outcome.out + outcome.err
    assert said or not outcome.err


@pytest.mark.parametrize(("name", "drawn"), [("cut-bg.svg", 3 * 160.5), ("wrapper-group.svg", 20 + 3 * 160.5)])
def test_the_square_is_cut_as_a_part(cli, name, drawn):
    cli("plot -m grbl-laser -o out.gcode", DRAWINGS / name)
    ink = laser_strokes("out.gcode")
    assert length(ink) == pytest.approx(drawn, abs=0.5)
    assert bounds(ink) == pytest.approx([19.925, 39.925, 60.075, 80.075], abs=0.002)


def test_a_perforation_is_not_cut_through(cli):
    cli("plot -m grbl-laser -o out.gcode", DRAWINGS / "dash.svg")
    ink = laser_strokes("out.gcode")
    assert length(ink) == pytest.approx(3 * 40)
    assert sorted({stroke.real.min() for stroke in ink}) == pytest.approx(range(10, 90, 10))


def test_a_compressed_drawing(cli):
    cli("plot -o out.gcode", DRAWINGS / "dry.svgz")
    assert length(pen_strokes("out.gcode")) == pytest.approx(800, abs=0.5)


@pytest.mark.parametrize("flags", ["--pen red=2", "--by-color --pen red=2", "--pen ff0000=2"])
def test_a_colour_gets_its_pen(cli, flags):
    cli(f"plot -m grbl-pen -o out.gcode {flags}", DRAWINGS / "colours.svg")
    first, second = strokes_by_pen("out.gcode")
    assert bounds(first) == [10, 80, 50, 80]
    assert bounds(second) == [10, 90, 50, 90]


def test_a_refusal_keeps_the_warning_that_explains_it(cli):
    outcome = cli("plot -o out.gcode", DRAWINGS / "affinity300.svg")
    warning, error = outcome.err.splitlines()
    assert outcome.status == 2
    assert "with --dpi 300 its page is A4" in warning
    assert error.startswith("error: the plate is 312.5 x 312.5 mm")


def test_a_job_that_fails_among_others_keeps_its_warnings(cli):
    drawing = (DRAWINGS / "affinity300.svg").as_posix()
    Path("job.toml").write_text(f'format = 1\nmachine = "grbl-pen"\n[plate]\nkind = "plot"\nfile = "{drawing}"\n')
    outcome = cli("run job.toml --each margin=5,6")
    assert outcome.err.count("96 of its pixels") == 2
