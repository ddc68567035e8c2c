import numpy as np
import pytest

from tests.support.drawings import MIDDLE, plotted, ring
from tests.support.reading import grbl_moves


def test_arcs_are_recovered_from_a_polyline():
    plotted([ring(MIDDLE, 50, 500)])
    radii = np.array([move.words["radius"] for move in grbl_moves("out.gcode") if "radius" in move.words])
    assert 2 <= len(radii) <= 4
    assert radii == pytest.approx(50, abs=0.01)


def test_short_arcs_stay_one_line_each_where_grbls_chords_allow():
    """With a radius of 2 mm, these need from three to six chords."""
    sweeps = np.linspace(3, 6, 40) * np.sqrt(8 * 0.002 / 2)
    arcs = [20 + 20j + 4 * number + 2 * np.exp(1j * np.linspace(0, sweep, 50)) for number, sweep in enumerate(sweeps)]
    plotted(arcs, tolerance=0.01)
    assert sum("radius" in move.words for move in grbl_moves("out.gcode")) == len(arcs)


def test_rounded_corners_save_time():
    headings = np.cumsum(np.random.default_rng(3).normal(0, 0.6, 1500))
    walk = MIDDLE + np.cumsum(0.3 * np.exp(1j * headings))
    rounded = plotted([walk]).report
    sharp = plotted([walk], arcs="none").report
    assert rounded.seconds < 0.75 * sharp.seconds
