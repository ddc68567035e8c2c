import json
import shlex
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest
import vpype_cli

import plateplot
from plateplot import plugin
from plateplot.specs.kinds import KINDS
from tests.support.outside import ROOT
from tests.support.reading import apart, pen_strokes

# Runs `vpype --help` as if the entry point given as its argument were the only one installed.
HELP_WITH_ONE_ENTRY_POINT = """
import importlib.metadata as metadata, json, sys
import vpype_cli

entry_point = metadata.EntryPoint("plateplot", sys.argv[1], "vpype.plugins")
metadata.entry_points = lambda: metadata.EntryPoints([entry_point])
try:
    vpype_cli.cli.main(["--help"])
finally:
    print(json.dumps(sorted(name for name in sys.modules if name.startswith("plateplot"))))
"""


@pytest.fixture(scope="module")
def vpype_help():
    """The lines of the help, and last the modules of ours that were loaded for it."""
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    (entry_point,) = project["entry-points"]["vpype.plugins"].values()
    command = [sys.executable, "-c", HELP_WITH_ONE_ENTRY_POINT, entry_point]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()


def test_one_entry_point_makes_every_kind_a_command(vpype_help):
    listed = {line.split()[0] for line in vpype_help if line.strip().startswith("plate-")}
    assert listed == {f"plate-{word}" for word in (*KINDS, "write")}


def test_loading_the_commands_imports_next_to_nothing(vpype_help):
    loaded = json.loads(vpype_help[-1])
    assert loaded == ["plateplot", "plateplot.plugin", "plateplot.specs", "plateplot.specs.kinds"]


def test_an_entry_point_for_one_kind_finds_its_command():
    assert plugin.command_lunar_scales.name == "plate-lunar-scales"
    assert not hasattr(plugin, "command_absent")


def test_a_plate_has_named_and_coloured_layers():
    document = vpype_cli.execute("plate-stereonet --step 10 --overlay --part net --pen frame=2")
    colors = {layer.property("vp_name"): layer.property("vp_color").as_hex() for layer in document.layers.values()}
    assert colors["graticule"] == "#000000"
    assert colors["frame"] == "#1f4e9c"
    assert colors["outline"] == "#ff0000"


def test_through_vpype_a_plate_comes_out_as_it_does_directly():
    vpype_cli.execute(
        "plate-map --center 40,15 --extent 9 --diameter 99 --paper a4 "
        "--generalise 0.4 --layers coast translate 5mm 0 plate-write a.gcode"
    )
    spec = plateplot.Map(center=(40, 15), extent=9, diameter=99, paper="a4", generalise=0.4, layers=["coast"])
    plateplot.make(spec, "b.gcode")
    translated = [stroke + 5 for stroke in pen_strokes("b.gcode")]
    assert apart(pen_strokes("a.gcode"), translated, 1) < 0.1


@pytest.mark.parametrize("path", sorted((ROOT / "pipelines").glob("*.vpy")), ids=lambda path: path.name)
def test_the_shipped_files_run(path):
    Path("output").mkdir()
    vpype_cli.execute("", global_opt=f"-I {shlex.quote(str(path))}")
    assert sum(file.stat().st_size for file in Path("output").iterdir()) > 10_000


@pytest.mark.parametrize(("paper", "select"), [("a4", "PS4"), ("a3-portrait", "PS0")])
def test_a_plate_is_laid_out_for_its_paper_on_the_writers_plotter(cli, paper, select):
    options = f"--paper {paper} --frame rectangular --step 45 --layers graticule"
    vpype_cli.execute(f"plate-net {options} plate-write -m hp7475a a.hpgl")
    cli(f"net {options} -m hp7475a -o b.hpgl")
    through, direct = (plateplot.check(name).as_json() for name in ("a.hpgl", "b.hpgl"))
    assert select in Path("a.hpgl").read_text()
    assert through["ok"]
    assert through["bounds_mm"] == pytest.approx(direct["bounds_mm"], abs=0.1)


def test_the_writer_takes_a_paper_for_any_document():
    vpype_cli.execute("rect 2cm 2cm 5cm 5cm pagesize --landscape a4 plate-write --paper a4 a.hpgl")
    assert "PS4" in Path("a.hpgl").read_text()


def test_the_writer_cuts_through_the_stock_that_a_part_was_drawn_for_and_keeps_its_dog_bones(cli):
    options = "--part alidade --thickness 3 --diameter 150 --paper a4-landscape --layers outline,holes"
    vpype_cli.execute(f"plate-astrolabe {options} plate-write -m grbl-engraver a.gcode")
    cli(f"astrolabe {options} -m grbl-engraver -o b.gcode")
    assert "Z-3.1 " in Path("a.gcode").read_text()
    assert apart(pen_strokes("a.gcode"), pen_strokes("b.gcode"), 0.2) < 0.02
