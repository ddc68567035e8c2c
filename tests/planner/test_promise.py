"""Nothing lost, nothing added, the tolerance kept: for any drawing, in the written file, with GRBL's own chords."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from tests.support.drawings import MIDDLE, plotted, ring
from tests.support.outside import hp2xx
from tests.support.plates import profile
from tests.support.reading import apart, length, pen_strokes, write_svg

SEEDS = st.integers(0, 2**32)
KINDS_OF_STROKE = ["coast", "island", "arc", "speck", "spikes", "repeat", "repeat"]


def random_drawing(seed):
    """Strokes of every kind, crowded so that they touch."""
    random = np.random.default_rng(seed)
    spread = random.choice([0.5, 3, 15])
    strokes = []
    for _ in range(random.integers(1, 30)):
        at = MIDDLE + random.uniform(-spread, spread, 2) @ [1, 1j]
        strokes.append(random_stroke(random, at, strokes))
    return strokes


def random_stroke(random, at, earlier_strokes):
    size = 10 ** random.uniform(-2, 1)
    count = random.integers(2, 120)
    around = ring(0, 1, count + 2)
    aside = around[1]
    match KINDS_OF_STROKE[random.integers(len(KINDS_OF_STROKE))]:
        case "coast":
            headings = np.cumsum(random.normal(0, random.random(), count))
            return at + np.cumsum(size / 8 * np.exp(1j * headings))
        case "island":
            island = at + size * around * (1 + 0.2 * random.random(count + 2))
            island[-1] = island[0]
            return island
        case "arc":
            return at + size * around ** random.choice([1, random.random()])
        case "speck":
            long = size * random.integers(2)  # Half of them are dots.
            return np.array([at, at + long * aside])
        case "spikes":
            return np.round(at + random.normal(0, size, (count // 10 + 2, 2)) @ [1, 1j], 1)
        case "repeat":
            earlier = earlier_strokes[random.integers(len(earlier_strokes))] if earlier_strokes else at + around
            tail = earlier[random.integers(len(earlier) - 1) :]
            direction = random.choice([1, -1])
            return tail[::direction] + random.choice([0, 0.002, 0.02, 0.045, 0.08]) * aside


@given(
    seed=SEEDS,
    arcs=st.sampled_from(["native", "on-sheet", "none"]),
    tolerance=st.sampled_from([0.005, 0.01, 0.05, 0.05, 0.3]),
    retrace=st.sampled_from([0, 0, 2]),
)
def test_the_ink_keeps_to_the_drawing(seed, arcs, tolerance, retrace):
    drawing = random_drawing(seed)
    ink = plotted(drawing, arcs=arcs, tolerance=tolerance, retrace=retrace).ink
    assert apart(drawing, ink, tolerance / 2) <= tolerance


@pytest.mark.parametrize(("sag", "tolerance"), [(0.002, 0.005), (0.002, 0.01), (0.0005, 0.005), (0.02, 0.023)])
def test_short_arcs_keep_to_the_tolerance_as_grbls_chords(sag, tolerance):
    """GRBL rounds the count of chords down. These arcs need from half a chord to twelve."""
    random = np.random.default_rng(1)
    drawing = []
    for number, chords in enumerate(np.geomspace(0.5, 12, 150)):
        radius = 10 ** random.uniform(-0.3, 0.7)
        angles = random.uniform(0, 7) + np.linspace(0, min(chords * np.sqrt(8 * sag / radius), 3), 150)
        arc = radius * np.exp(1j * angles)
        drawing.append(complex(15 + number % 15 * 12, 15 + number // 15 * 12) + arc - arc.mean())
    plot = plateplot.Plot(file=write_svg("in.svg", drawing), tolerance=tolerance, effort="quick")
    plateplot.make(plot, "out.gcode", profile(f"[motion]\narc_tolerance = {sag}"))
    assert apart(drawing, pen_strokes("out.gcode", sag), 0.01) <= tolerance


@given(seed=SEEDS, largest_radius=st.sampled_from(["0", '"400mm"']))
def test_hpgl_keeps_to_the_drawing(seed, largest_radius):
    drawing = [stroke for stroke in random_drawing(seed) if length([stroke]) > 0.2]
    drawing.append(np.array([90 + 70j, 95 + 72j]))
    plot = plateplot.Plot(file=write_svg("in.svg", drawing), effort="quick")
    plateplot.make(plot, "out.hpgl", profile(f"largest_radius = {largest_radius}", "roland-dxy"))
    assert apart(drawing, hp2xx("out.hpgl"), 0.03) <= 0.05


def test_a_curve_may_touch_the_edge_of_the_bed():
    points = np.concatenate(plotted([ring(50 + 50j, 50, 97)]).ink)
    assert points.real.min() > -0.003
    assert points.imag.min() > -0.003


def test_the_same_input_gives_the_same_bytes():
    drawing = random_drawing(7)
    plotted(drawing)
    first = Path("out.gcode").read_bytes()
    plotted(drawing)
    assert Path("out.gcode").read_bytes() == first
