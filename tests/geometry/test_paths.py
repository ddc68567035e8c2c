import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from plateplot.geometry import arcs
from plateplot.geometry.fills import dashed, hatching, water_lines
from plateplot.geometry.paths import polyline
from plateplot.geometry.proximity import nearest, neighbours
from plateplot.geometry.regions import inside, outside
from plateplot.geometry.shapes import circle, disc
from tests.support.reading import apart, distances, length, probes, strokes_of

seeds = st.integers(0, 2**32)


def random_path(seed, count=12):
    random = np.random.default_rng(seed)
    return polyline(
        random.uniform(-20, 20, (count + 1, 2)) @ [1, 1j], random.uniform(-1, 1, count) * (random.random(count) < 0.7)
    )


@given(seeds)
def test_length_and_bounds_agree_with_dense_points(seed):
    path = random_path(seed)
    points, box = np.concatenate(strokes_of(path)), path.bounds()
    assert path.lengths.sum() == pytest.approx(length(strokes_of(path)), rel=1e-4)
    expected = points.real.min(), points.imag.min(), points.real.max(), points.imag.max()
    assert (box.left, box.bottom, box.right, box.top) == pytest.approx(expected, abs=1e-3)


@given(seeds)
def test_splitting_and_reversing_move_nothing(seed):
    path = random_path(seed, 5)
    cut, _ = path.split(np.random.default_rng(seed).uniform(0, 5, 9))
    assert apart(strokes_of(path), strokes_of(cut.reversed()), 1) < 1e-3


@given(seeds)
def test_distance_to_an_arc(seed):
    arc, points = random_path(seed, 1), np.random.default_rng(seed + 1).uniform(-30, 30, (30, 2)) @ [1, 1j]
    assert arcs.distance(points, arc.start, arc.end, arc.bulge) == pytest.approx(
        distances(points, strokes_of(arc)), abs=1e-3
    )


@given(seeds)
def test_clipping_parts_a_path_between_inside_and_outside(seed):
    path, region = random_path(seed), shapely.Point(3, 1).buffer(14).difference(shapely.box(-4, -5, 6, 2))
    within, without = inside(path, region), outside(path, region)
    assert within.lengths.sum() + without.lengths.sum() == pytest.approx(path.lengths.sum())
    assert shapely.intersects_xy(
        region.buffer(0.005), *probes(strokes_of(within), 1).view(float).reshape(-1, 2).T
    ).all()
    assert not shapely.intersects_xy(
        region.buffer(-0.005), *probes(strokes_of(without), 1).view(float).reshape(-1, 2).T
    ).any()


@given(seeds)
def test_the_grid_misses_no_close_pair(seed):
    random = np.random.default_rng(seed)
    start = random.uniform(-10, 10, (150, 2)) @ [1, 1j]
    end = start + random.normal(0, 1.5, (150, 2)) @ [1, 1j]
    edges = shapely.linestrings(np.column_stack([start, end]).view(float).reshape(-1, 2, 2))
    close = {(a, b) for a, b in zip(*shapely.STRtree(edges).query(edges, "dwithin", 0.2)) if a < b}
    assert close <= {pair for batch in neighbours(start, end, 0.2) for pair in zip(*batch)}


def test_nearest_finds_nearly_all_true_neighbours():
    points = np.random.default_rng(0).normal(0, 1, (2000, 2)) @ [1, 1j]
    truth = np.argsort(np.abs(points[:, None] - points), axis=1)[:, :8]
    assert np.mean([np.isin(found, true) for found, true in zip(nearest(points, 8), truth)]) > 0.98


@pytest.mark.parametrize("diameter", [0.4, 0.6, 1.0, 2.7])
def test_a_dot_is_inked_all_over_in_one_stroke(diameter):
    (stroke,) = strokes_of(disc(diameter, 0.3))
    ink = shapely.LineString(stroke.view(float).reshape(-1, 2)).buffer(0.15)
    assert ink.symmetric_difference(shapely.Point(0, 0).buffer(diameter / 2)).area < 0.01 * diameter**2


def test_dashes_begin_and_end_a_line_and_stay_on_a_circle():
    line = dashed(polyline([0, 10]), 2, 1)
    assert (line.start[0], line.end[-1]) == pytest.approx((0, 10), abs=1e-5)
    ring = dashed(circle(10), 2, 1)
    assert len(ring.heads) == 21 and np.abs(np.concatenate(strokes_of(ring))) == pytest.approx(10)


def test_hatching_covers_the_area_and_spares_the_hole():
    lines = hatching(shapely.Point(0, 0).buffer(30, 64).difference(shapely.Point(0, 0).buffer(10, 64)), 0.5, 30)
    assert lines.lengths.sum() * 0.5 == pytest.approx(np.pi * 800, rel=0.005)
    assert np.abs(probes(strokes_of(lines))).min() > 9.99


def test_water_lines_ring_an_island_ever_wider():
    island = shapely.Point(0, 0).buffer(10, 64)
    rings = strokes_of(water_lines(island, shapely.box(-50, -50, 50, 50).difference(island), 1, 4))
    gaps = np.diff([10, *(np.abs(ring).mean() for ring in rings)])
    assert len(gaps) == 4 and gaps[0] == pytest.approx(1, abs=0.1) and (np.diff(gaps) > 0).all()
