"""Nothing lost, nothing added, the tolerance kept: for any drawing, in the written file."""

from pathlib import Path

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from plateplot.geometry.paths import lines
from plateplot.planner.ink import Ink
from plateplot.planner.order import ordered
from plateplot.planner.tour import EFFORTS
from plateplot.specs.profile import Motion
from tests.support.outside import hp2xx
from tests.support.plates import profile
from tests.support.reading import apart, grbl_moves, length, pen_strokes, write_svg


def random_drawing(seed):
    """Coasts, islands, arcs, specks, spikes and near repeats, crowded so that they touch."""
    random, strokes = np.random.default_rng(seed), []
    spread = random.choice([0.5, 3, 15])
    for _ in range(random.integers(1, 30)):
        at, size, count = (
            100 + 75j + random.uniform(-spread, spread, 2) @ [1, 1j],
            10 ** random.uniform(-2, 1),
            random.integers(2, 120),
        )
        around = np.exp(1j * np.linspace(0, 2 * np.pi, count + 2))
        match random.integers(7):
            case 0:
                stroke = at + np.cumsum(size / 8 * np.exp(1j * np.cumsum(random.normal(0, random.random(), count))))
            case 1:
                stroke = at + size * around * (1 + 0.2 * random.random(count + 2))
                stroke[-1] = stroke[0]
            case 2:
                stroke = at + size * around ** random.choice([1, random.random()])
            case 3:
                stroke = np.array([at, at + size * random.integers(2) * around[1]])
            case 4:
                stroke = np.round(at + random.normal(0, size, (count // 10 + 2, 2)) @ [1, 1j], 1)
            case _:
                earlier = strokes[random.integers(len(strokes))] if strokes else at + around
                stroke = earlier[random.integers(len(earlier) - 1) :][:: random.choice([1, -1])]
                stroke = stroke + random.choice([0, 0.002, 0.02, 0.045, 0.08]) * around[1]
        strokes.append(stroke)
    return strokes


def plotted(strokes, **options):
    report = plateplot.make(plateplot.Plot(file=write_svg("in.svg", strokes), **options), "out.gcode", "grbl-pen")
    return pen_strokes("out.gcode"), report


@given(
    st.integers(0, 2**32),
    st.sampled_from(["native", "on-sheet", "none"]),
    st.sampled_from([0.01, 0.05, 0.05, 0.3]),
    st.sampled_from([0, 0, 2]),
)
def test_the_ink_keeps_to_the_drawing(seed, arcs, tolerance, retrace):
    drawing = random_drawing(seed)
    ink, _ = plotted(drawing, arcs=arcs, tolerance=tolerance, retrace=retrace)
    assert apart(drawing, ink, tolerance / 2) <= tolerance


@given(st.integers(0, 2**32), st.sampled_from(["0", '"400mm"']))
def test_hpgl_keeps_to_the_drawing(seed, radius):
    drawing = [stroke for stroke in random_drawing(seed) if length([stroke]) > 0.2] + [np.array([90 + 70j, 95 + 72j])]
    plateplot.make(
        plateplot.Plot(file=write_svg("in.svg", drawing)),
        "out.hpgl",
        profile(f"largest_radius = {radius}", "roland-dxy"),
    )
    assert apart(drawing, hp2xx("out.hpgl"), 0.03) <= 0.05


def test_a_shared_border_is_drawn_once():
    square = 50 + 50j + 30 * np.array([0, 1, 1 + 1j, 1j, 0])
    neighbour = np.insert(square + 30, 4, 80 + 61j)
    ink, _ = plotted([square, neighbour[::-1], square])
    assert length(ink) == pytest.approx(7 * 30, abs=0.5)


def test_one_circle_in_two_samplings_is_drawn_once():
    rings = [100 + 75j + 50 * np.exp(1j * np.linspace(0, 2 * np.pi, count)) for count in (200, 311)]
    assert length(plotted(rings)[0]) == pytest.approx(100 * np.pi, rel=0.002)


def test_pieces_join_and_touching_loops_cost_no_lift():
    wave = 20 + 50j + np.arange(60) + 3j * np.sin(np.arange(60))
    rings = [wave[at] + 2 * np.exp(1j * np.linspace(0, 2 * np.pi, 60)) for at in (10, 30, 50)]
    pieces = [wave[at : at + 2][:: (-1) ** at] for at in np.random.default_rng(0).permutation(59)]
    assert len(plotted(pieces + rings)[0]) == 1


def test_retracing_is_asked_for_and_saves_lifts():
    comb = [np.array([20 + 20j, 62 + 20j]), *(np.array([20j, 60j]) + x for x in range(22, 62, 2))]
    (plain, _), (quick, _) = plotted(comb), plotted(comb, retrace=2.5)
    assert len(plain) == 21 and length(plain) == pytest.approx(842, abs=0.1)
    assert len(quick) <= 12 and length(quick) < 842 + 23


def test_arcs_are_recovered_from_a_polyline():
    plotted([100 + 75j + 50 * np.exp(1j * np.linspace(0, 2 * np.pi, 500))])
    radii = [words["radius"] for *_, words in grbl_moves("out.gcode") if "radius" in words]
    assert 2 <= len(radii) <= 4 and radii == pytest.approx([50] * len(radii), abs=0.01)


def test_rounded_corners_save_time():
    walk = 100 + 75j + np.cumsum(0.3 * np.exp(1j * np.cumsum(np.random.default_rng(3).normal(0, 0.6, 1500))))
    assert plotted([walk])[1].seconds < 0.75 * plotted([walk], arcs="none")[1].seconds


def test_a_loop_is_entered_where_the_pen_arrives():
    ring = 100 + 75j + 40 * np.exp(1j * np.linspace(0, 2 * np.pi, 400))
    assert plotted([ring])[1].travel_mm == pytest.approx(125 - 40, abs=1.5)


def test_the_order_is_near_the_best_on_a_lattice():
    points = np.random.default_rng(0).permutation([complex(x, y) for x in range(0, 100, 5) for y in range(0, 100, 5)])
    for effort, most in (("quick", 1.12), ("normal", 1.04), ("thorough", 1.03)):
        ink = ordered(Ink.of(lines(points, points), 0.05), 0j, Motion(), EFFORTS[effort])
        assert sorted(ink.start.tolist(), key=repr) == sorted(points.tolist(), key=repr)
        assert np.abs(np.diff(ink.start)).sum() < most * 5 * 399


def test_a_curve_may_touch_the_edge_of_the_bed():
    ring = 50 + 50j + 50 * np.exp(1j * np.linspace(0, 2 * np.pi, 97))
    assert min(stroke.view(float).min() for stroke in plotted([ring])[0]) > -0.003


def test_the_same_input_gives_the_same_bytes():
    drawing = random_drawing(7)
    plotted(drawing)
    first = Path("out.gcode").read_bytes()
    plotted(drawing)
    assert Path("out.gcode").read_bytes() == first
