"""Plates are turned when asked, moved or turned when they must be, and otherwise left where they are."""

import re
from pathlib import Path

import numpy as np
import pytest
import vpype
from hypothesis import assume, given
from hypothesis import strategies as st
from PIL import Image

import plateplot
from tests.support.plates import profile
from tests.support.reading import apart, laser_strokes, pen_strokes, write_svg

NET = "net --step 90 --effort quick"
MM_PER_PIXEL = 25.4 / 96


def flag(width, height, corner=10 + 10j):
    """A shape of this size that shows every turn and mirroring."""
    return [corner + np.array([0, 1j * height, width + 0.8j * height, 0.6j * height])]


def plotted(strokes, page, machine="grbl-pen", output="a.gcode", **options):
    return plateplot.make(plateplot.Plot(file=write_svg("in.svg", strokes, *page), **options), output, machine)


def about_center(file, strokes=pen_strokes):
    """From a file's entry in the JSON report."""
    return [stroke - complex(*file["center_mm"]) for stroke in strokes(file["path"])]


def bounds(strokes):
    points = np.concatenate(strokes)
    return np.array([points.real.min(), points.imag.min(), points.real.max(), points.imag.max()])


@pytest.mark.parametrize(("degrees", "factor"), [(90, 1j), (180, -1), (270, -1j)])
@pytest.mark.parametrize("plate", [f"{NET} --diameter 190 --mirror", "planisphere --diameter 150 --layers outline"])
def test_rotate_turns_every_part_anticlockwise_about_its_centre(cli, plate, degrees, factor):
    upright = cli(f"{plate} -o a.gcode --json").json["files"]
    turned = cli(f"{plate} --rotate {degrees} -o b.gcode --json").json["files"]
    for before, after in zip(upright, turned, strict=True):
        assert after["turned_degrees"] == degrees
        assert apart([stroke * factor for stroke in about_center(before)], about_center(after), 2) < 0.1


def test_a_pipeline_takes_rotate_as_a_number_or_a_word(cli):
    Path("a.toml").write_text('format = 1\n[plate]\nkind = "net"\nlayers = ["title"]\nrotate = 270')
    assert "turned 270° anticlockwise" in cli("run a.toml").out
    assert "turned" not in cli("run a.toml --set rotate=auto").out


def test_a_plate_too_wide_for_the_usual_paper_moves_onto_the_bed_with_its_title(cli):
    line = f"{NET} --diameter 21cm -m grbl-laser --layers frame,title"
    (file,) = cli(f"{line} -o a.gcode --json").json["files"]
    (roomy,) = cli(f"{line} --paper 400x400mm -o b.gcode --json").json["files"]
    assert apart(about_center(file, laser_strokes), about_center(roomy, laser_strokes), 2) < 0.1
    assert bounds(laser_strokes("a.gcode"))[0] == pytest.approx(10, abs=0.05)
    assert np.subtract(file["center_mm"], file["moved_mm"]) == pytest.approx([105, 148.5])
    assert re.search(r"moved [\d.]+ mm right to fit", cli(f"{line} -o a.gcode").out)


def test_the_parts_of_an_instrument_move_as_one(cli):
    files = cli("astrolabe --diameter 180 --layers outline -m axidraw -o a.svg --json").json["files"]
    assert len({tuple(file["center_mm"]) for file in files}) == 1
    for file in files:
        left, top, right, bottom = np.array(vpype.read_multilayer_svg(file["path"], 1).bounds()) * MM_PER_PIXEL
        assert min(left, top) > 0
        assert right < 300
        assert bottom < 218


def test_parts_that_share_a_sheet_are_laid_out_again_for_the_whole_bed(cli):
    (file,) = cli("astrolabe --diameter 110 --layers outline --together -m grbl-laser -o a.gcode --json").json["files"]
    assert bounds(laser_strokes(file["path"])).min() > 0
    assert bounds(laser_strokes(file["path"])).max() < 400


def test_portrait_paper_lies_across_a_landscape_bed_and_takes_the_plate_along(cli):
    (turned, _) = cli(f"{NET} --paper a3-portrait -o a.gcode -o a.png --json").json["files"]
    tall_bed = profile('bed = "297x420mm"')
    (upright,) = cli(f"{NET} --paper a3-portrait -m {tall_bed} -o b.gcode --json").json["files"]
    assert turned["paper_mm"] == [420, 297]
    assert apart([stroke * 1j for stroke in about_center(upright)], about_center(turned), 2) < 0.1
    assert np.divide(*Image.open("a.png").size) == pytest.approx(420 / 297, abs=0.01)


def test_a_portrait_page_turns_whole_rather_than_its_lines_moving():
    plotted(flag(30, 20, 10 + 260j), (210, 297), profile('bed = "300x218mm"'))
    assert apart(pen_strokes("a.gcode"), [297 + 1j * stroke for stroke in flag(30, 20, 10 + 260j)]) < 0.05


@pytest.mark.parametrize(("text", "options"), [("", {}), ("", {"paper": "a3-portrait"}), ('paper = "a4"', {})])
def test_a_plotter_is_told_of_the_paper_that_the_check_then_takes(text, options):
    machine = profile(text, "hp7475a")
    (file,) = plotted(flag(190, 277), (210, 297), machine, "a.hpgl", **options).files
    assert file.turn == 90
    assert "PS0" in Path("a.hpgl").read_text()
    assert not plateplot.check("a.hpgl", machine).faults
    assert not plateplot.check("a.hpgl", machine, options.get("paper")).faults


def test_tiles_of_a_turned_plate_put_together_are_that_plate(cli):
    line = f"{NET} --diameter 250 --center 48,0 --layers graticule"
    (whole,) = cli(f"{line} -o a.gcode --json").json["files"]
    machine = profile('tool_change = "files"')
    tiled = cli(f"{line} --tiles --paper a5 --rotate 90 --pen registration=2 -o t.gcode --json -m", machine)
    tiles = [file for file in tiled.json["files"] if file["path"].endswith("pen1.gcode")]
    joined = [stroke for file in tiles for stroke in about_center(file)]
    assert apart(joined, [stroke * 1j for stroke in about_center(whole)], 2) < 0.1


@pytest.mark.parametrize(("path", "moved"), [("M0 0H50V40H0Z", True), ("M0 0V40", False)])
def test_a_cut_on_the_edge_moves_only_if_its_kerf_would_leave_the_bed(path, moved):
    page = 'xmlns="http://www.w3.org/2000/svg" width="50mm" height="40mm" viewBox="0 0 50 40"'
    Path("a.svg").write_text(f'<svg {page}><g id="cut"><path d="{path}" stroke="red" fill="none"/></g></svg>')
    (file,) = plateplot.make(plateplot.Plot(file="a.svg"), "a.gcode", "grbl-laser").files
    assert bool(file.shift) == moved
    assert 0 <= bounds(laser_strokes("a.gcode")).min() < 1


def test_a_cut_on_the_edge_moves_by_a_knifes_offset():
    (file,) = plotted(flag(50, 40, 0), (50, 40), profile("[knife]\noffset = 2")).files
    assert file.shift == pytest.approx(2.5 + 2.5j, abs=0.01)
    assert bounds(pen_strokes("a.gcode")).min() >= 0


def test_a_calibration_that_takes_lines_off_the_bed_moves_them():
    (file,) = plotted(flag(100, 50, 319 + 10j), (420, 297), profile("[calibration]\nscale_x = 0.99")).files
    assert file.shift.real < 0
    assert bounds(pen_strokes("a.gcode"))[2] <= 420


def test_a_usual_paper_larger_than_the_bed_gives_way_to_the_bed(cli):
    cli(f"{NET} -o a.gcode -m", profile('bed = "150x120mm"', "grbl-laser"))
    _, bottom, _, top = bounds(laser_strokes("a.gcode"))
    assert 10 <= bottom < 15
    assert 105 < top <= 110


def test_a_profiles_own_tolerance_is_kept_from_the_edge(cli):
    cli(f"{NET} --layers frame --margin 0 --title= -o a.gcode -m", profile("tolerance = 2"))
    own = Path("a.gcode").read_bytes()
    cli(f"{NET} --layers frame --margin 0 --title= --tolerance 2 -o a.gcode -m", profile(""))
    assert own == Path("a.gcode").read_bytes()


@pytest.mark.parametrize(
    ("given", "advice"),
    [
        ("--diameter 100 --at 20,20", "--at 210,148.5"),
        ("--diameter 200 --frame rectangular --aspect 0.6 --rotate 0", "--rotate 90"),
        ("--paper a3-portrait --rotate 0", "--rotate 90"),
        ("--diameter 250 --paper a4", "no --paper"),
        ("--diameter 200 --frame rectangular --aspect 2.03 --layers graticule -m hp7475a", "--paper tabloid"),
    ],
)
def test_what_the_user_set_is_kept_and_the_refusal_says_what_would_fit(cli, given, advice):
    output = "a.hpgl" if "hp7475a" in given else "a.gcode"
    assert cli(f"{NET} {given} -o {output}").err.endswith(f"it would fit with {advice}\n")
    assert not Path(output).exists()
    followed = given.replace("--paper a4", "") if advice == "no --paper" else f"{given} {advice}"
    assert cli(f"{NET} {followed} -o {output}").status == 0


@given(
    width=st.integers(5, 330),
    height=st.integers(5, 330),
    corner=st.tuples(st.integers(0, 150), st.integers(0, 150)),
    origin=st.sampled_from([0, -300]),
)
def test_whatever_fits_in_some_place_or_turn_is_placed_as_the_report_says(width, height, corner, origin):
    assume({width, height}.isdisjoint({200, 300}))
    machine = profile(f'bed = "300x200mm"\norigin = [{origin}, 0]')
    drawn = flag(width, height, complex(*corner))
    if max(width, height) > 300 or min(width, height) > 200:
        with pytest.raises(plateplot.InputError, match="--tiles"):
            plotted(drawn, (500, 500), machine)
        return
    (file,) = plotted(drawn, (500, 500), machine).files
    ink = pen_strokes("a.gcode")
    told = [(stroke - (250 + 250j)) * 1j ** (file.turn // 90) + file.center for stroke in drawn]
    assert apart(ink, told, 20) < 0.05
    assert (bounds(ink) >= [origin, 0, origin, 0]).all()
    assert (bounds(ink) <= [origin + 300, 200, origin + 300, 200]).all()
    assert bool(file.turn) == (height > 200)
    assert bool(file.turn or file.shift) == (corner[0] + width > 300 or corner[1] + height > 200)


def test_a_negative_turn_is_clockwise():
    assert plateplot.Net(rotate=-90).rotate == 270
