import subprocess
import sys
from importlib.metadata import entry_points
from pathlib import Path

import numpy as np
import pytest
import vpype_cli

import plateplot
from plateplot.specs.kinds import KINDS
from tests.support.outside import ROOT
from tests.support.reading import apart, pen_strokes


def test_every_kind_is_a_command():
    assert {f"plate-{kind}" for kind in (*KINDS, "write")} <= entry_points(group="vpype.plugins").names


def test_loading_the_commands_imports_next_to_nothing():
    script = "import sys; from plateplot.plugin import command_net; print(*sys.modules)"
    loaded = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout.split()
    assert sorted(name for name in loaded if "plateplot" in name) == ["plateplot", "plateplot.plugin"]


def test_a_plate_has_named_and_coloured_layers():
    document = vpype_cli.execute("plate-stereonet --step 10 --overlay --part net --pen frame=2")
    colors = {layer.property("vp_name"): layer.property("vp_color").as_hex() for layer in document.layers.values()}
    assert colors["graticule"] == "#000000" and colors["frame"] == "#1f4e9c" and colors["outline"] == "#ff0000"


def test_through_vpype_a_plate_comes_out_as_it_does_directly():
    vpype_cli.execute(
        "plate-map --center 40,15 --extent 9 --diameter 99 --paper a4 "
        "--layers coast translate 5mm 0 plate-write a.gcode"
    )
    plateplot.make(plateplot.Map(center=(40, 15), extent=9, diameter=99, paper="a4", layers=["coast"]), "b.gcode")
    assert apart(pen_strokes("a.gcode"), [stroke + 5 for stroke in pen_strokes("b.gcode")], 1) < 0.1


@pytest.mark.parametrize("path", sorted((ROOT / "pipelines").glob("*.vpy")), ids=lambda path: path.name)
def test_the_shipped_files_run(path):
    Path("output").mkdir()
    subprocess.run([Path(sys.executable).with_name("vpype"), "-I", path], check=True, capture_output=True)
    assert np.sum([file.stat().st_size for file in Path("output").iterdir()]) > 10_000
