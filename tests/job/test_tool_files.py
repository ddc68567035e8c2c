"""The order of a job's files, and the warning for one that runs very long."""

from pathlib import Path

import numpy as np
import pytest

import plateplot
from tests.support.plates import profile
from tests.support.reading import grbl_moves

DRAWING = """<svg xmlns="http://www.w3.org/2000/svg" width="60mm" height="60mm" viewBox="0 0 60 60" stroke="black">
<g id="fine"><path d="M20 20H40"/></g><g id="bold"><path d="M20 30H40"/></g>
<g id="outline"><circle cx="30" cy="30" r="25" fill="none"/></g></svg>"""


def made(text, extends="grbl-engraver", **options):
    Path("a.svg").write_text(DRAWING)
    plot = plateplot.Plot(file="a.svg", operation=["fine=draw"], **options)
    return plateplot.make(plot, "a.gcode", profile(text, extends))


def deepest(path):
    return -min(words.get("Z", 0) for *_, words in grbl_moves(path))


@pytest.mark.parametrize(
    ("tools", "names"),
    [
        ((1, 2, 1), ["a-1-tool1", "a-2-tool2", "a-3-tool1"]),
        ((1, 1, 2), ["a-tool1", "a-tool2"]),
        ((1, 2, 2), ["a-tool1", "a-tool2"]),
    ],
)
def test_only_the_last_file_cuts(tools, names):
    tables = "".join(f"[{table}]\ntool = {tool}\n" for table, tool in zip(("draw", "engrave", "cut"), tools))
    paths = [file.path for file in made(f'tool_change = "files"\n{tables}').files]
    assert [path.stem for path in paths] == names
    depths = np.array([deepest(path) for path in paths])
    assert depths[:-1].max() < 0.2
    assert depths[-1] > 2


def test_a_pen_that_also_draws_the_outline_keeps_its_one_file():
    files = made('tool_change = "files"', "grbl-pen", pen=["bold=2"]).files
    assert [file.path.stem for file in files] == ["a-pen1", "a-pen2"]


@pytest.mark.parametrize(
    ("text", "extends", "cause"),
    [
        ("[cut]\npass_depth = 0.005\ndepth = 2", "grbl-engraver", "400 passes of 0.005 mm to a depth of 2 mm"),
        ("[cut]\nfeed = 1\npasses = 5", "grbl-laser", "at 1 mm/min in 5 passes"),
    ],
)
def test_a_job_of_very_many_hours_or_passes_names_the_cause(text, extends, cause):
    (warning,) = [warning for warning in made(text, extends).warnings if "takes about" in warning]
    assert "'outline'" in warning
    assert cause in warning
