"""The job sheet agrees with the files that it tells of."""

import numpy as np
import pytest

from tests.support.plates import profile
from tests.support.reading import grbl_moves, laser_strokes

NET = "net --step 90 --effort quick"
PLANISPHERE = "planisphere --diameter 140 --layers outline,holes,dates --effort quick"


def sheet_of(outcome):
    """The lines before the first empty one."""
    assert outcome.status == 0, outcome.err
    return outcome.out.partition("\n\n")[0].splitlines()


def test_one_pen_takes_three_lines_before_the_files(cli):
    outcome = cli(f"{NET} --paper a4 -o a.gcode -o a.nc")
    assert sheet_of(outcome) == [
        "paper  A4, 210 x 297 mm",
        "zero   X0 Y0 at the paper's lower left corner",
        "run    a.gcode: pen 1",
    ]
    assert outcome.out.splitlines()[4].startswith("a.gcode (grbl-pen, paper 210 x 297 mm): ")


def test_a_picture_has_none(cli):
    assert cli(f"{NET} -o a.svg").out.startswith("a.svg: ")
    assert cli(f"{NET} -m grbl-laser -o a.svg --json").json["job_sheet"] == []


def test_a_plotters_zero_lies_within_its_paper(cli):
    _, zero, run = sheet_of(cli(f"{NET} --paper a4 --pen frame=3 -o a.hpgl"))
    assert "10 mm right of and 4 mm above the paper's lower left corner" in zero
    assert run.endswith("pen 1, then pen 3")


def test_each_piece_of_stock_holds_its_cut_and_a_rim_for_the_tabs(cli):
    (sheet,) = cli(f"{PLANISPHERE} -m grbl-engraver --thickness 3 -o a.gcode --json").json["job_sheet"]
    assert sheet["thickness_mm"] == 3
    assert "Z0 on top" in sheet["zero"]
    assert [(piece["part"], piece["clear"]) for piece in sheet["stock"]] == [("stars", False), ("horizon", True)]
    for piece, file in zip(sheet["stock"], sheet["files"], strict=True):
        moves = [(points, to_z) for _, points, _, to_z, _ in grbl_moves(file["path"]) if to_z < 0]
        cut = np.concatenate([points for points, _ in moves])
        corner = np.array(piece["corner_mm"])
        rims = np.append(
            [cut.real.min(), cut.imag.min()] - corner, corner + piece["size_mm"] - [cut.real.max(), cut.imag.max()]
        )
        assert rims - 1.5 / 2 == pytest.approx(5.5, abs=0.55)
        last = file["steps"][-1]
        assert last["tool"] == "tool 2, 1.5 mm end mill"
        assert last["depth"] == pytest.approx(-min(z for _, z in moves))


def test_an_engravers_files_are_told_in_order_with_their_bits(cli):
    machine = profile('tool_change = "files"\n[cut]\ndepth = 2\npass_depth = 0.5', "grbl-engraver")
    *_, engraving, cutting = sheet_of(cli(f"{PLANISPHERE} --part stars -m {machine} -o a.gcode"))
    assert "a-tool1.gcode: tool 1, V-bit 60°: engrave 0.13 mm deep" in engraving
    assert cutting.endswith("a-tool2.gcode: tool 2, 1.5 mm end mill: cut 2 mm deep, 250 mm/min, 4 passes")


def test_a_lasers_zero_is_told_from_the_stock_and_its_many_settings_as_ranges(cli):
    stock, zero, *rows = sheet_of(cli("calibration -m grbl-laser -o a.gcode"))
    burnt = np.concatenate(laser_strokes("a.gcode"))
    left, below = (float(word) for word in zero.split() if word.isdigit())
    assert 2 <= burnt.real.min() - left < 3.1
    assert 2 <= burnt.imag.min() - below < 3.1
    assert stock.startswith("stock")
    assert [row.strip() for row in rows[1:]] == [
        "laser: engrave at 10 to 80%, 600 to 3600 mm/min, 1 pass",
        "laser: cut at 100%, 300 mm/min, 3 passes",
    ]


def test_a_knife_is_named_after_the_pen(cli):
    machine = profile("[knife]\noffset = 0.25")
    assert sheet_of(cli(f"{PLANISPHERE} --part stars -m {machine} -o a.gcode"))[-1].endswith("pen 1, then the knife")


def test_many_tiles_take_a_few_lines(cli, tmp_path):
    line = "net --step 30 --diameter 500 --layers graticule --pen registration=2 --effort quick --tiles --paper a6"
    lines = sheet_of(cli(f"{line} -o a.gcode"))
    count = len(list(tmp_path.glob("*.gcode")))
    assert count > 20
    assert lines[0].endswith(f"{count} sheets")
    assert lines[3:] == ["       a-TILE.gcode: pen 1, then pen 2"]
