import numpy as np
import pytest

import plateplot
from tests.support.drawings import MIDDLE, cut_drawing, plotted, ring
from tests.support.reading import laser_strokes, length


def test_a_shared_border_is_drawn_once():
    square = 50 + 50j + 30 * np.array([0, 1, 1 + 1j, 1j, 0])
    neighbour = np.insert(square + 30, 4, 80 + 61j)  # It has one more vertex on the border.
    ink = plotted([square, neighbour[::-1], square]).ink
    assert length(ink) == pytest.approx(7 * 30, abs=0.5)


def test_one_circle_in_two_samplings_is_drawn_once():
    ink = plotted([ring(MIDDLE, 50, 200), ring(MIDDLE, 50, 311)]).ink
    assert length(ink) == pytest.approx(100 * np.pi, rel=0.002)


@pytest.mark.parametrize("jitter", [0, 0.004])
def test_a_line_that_comes_a_thousand_times_is_drawn_once(jitter):
    shifts = np.random.default_rng(0).uniform(0, jitter, (1000, 2)) * (1 + 1j)
    ink = plotted(np.array([10 + 50j, 190 + 50j]) + shifts).ink
    assert length(ink) == pytest.approx(180, abs=0.1)


def test_a_cut_that_comes_a_thousand_times_is_cut_once():
    plot = cut_drawing(cut='<circle cx="100" cy="75" r="30"/>' * 1000)
    plateplot.make(plot, "out.gcode", "grbl-laser")
    assert length(laser_strokes("out.gcode")) == pytest.approx(3 * np.pi * 60.15, abs=0.2)
