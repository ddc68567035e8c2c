import numpy as np
import pytest

from plateplot.geometry.paths import polyline
from plateplot.planner.ink import Ink
from plateplot.planner.splices import spliced
from tests.support.drawings import plotted, ring
from tests.support.reading import length


def test_pieces_join_and_touching_loops_cost_no_lift():
    wave = 20 + 50j + np.arange(60) + 3j * np.sin(np.arange(60))
    rings = [ring(wave[at], 2, 60) for at in (10, 30, 50)]
    pieces = []
    for at in np.random.default_rng(0).permutation(59):
        piece = wave[at : at + 2]
        pieces.append(piece[::-1] if at % 2 else piece)
    assert len(plotted(pieces + rings).ink) == 1


def test_retracing_is_asked_for_and_saves_lifts():
    back = np.array([20 + 20j, 62 + 20j])
    teeth = [np.array([x + 20j, x + 60j]) for x in range(22, 62, 2)]

    plain = plotted([back, *teeth]).ink
    assert len(plain) == 21
    assert length(plain) == pytest.approx(842, abs=0.1)

    retraced = plotted([back, *teeth], retrace=2.5).ink
    assert len(retraced) <= 12
    assert length(retraced) < 842 + 23


def test_loops_of_some_metres_are_spliced_within_the_slack():
    square = 8000 * np.array([0, 1, 1 + 1j, 1j, 0])
    corner_to_corner = polyline(square) + polyline(-square)
    ink = spliced(Ink.of(corner_to_corner, 0.02), 0.02, reach=0.036)
    assert len(ink.heads) == 1
    assert ink.slack.min() > 0
