"""A shore as a pen can show it."""

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

from plateplot.geometry.fills import dash_dotted
from plateplot.geometry.generalising import generalised
from plateplot.geometry.paths import polyline
from plateplot.geometry.regions import polygon, polygons_of
from plateplot.geometry.rounding import rounded
from tests.support.atlas import page, share_on_other_ink
from tests.support.reading import length

GAP = 0.45


def ragged_island(random, radius, center):
    angles = np.linspace(0, 2 * np.pi, 400, endpoint=False)
    waves = sum(
        random.normal(0, 0.25 / order) * np.cos(order * angles + random.uniform(0, 7)) for order in range(2, 90)
    )
    return polygon(center + radius * np.exp(waves + 1j * angles))


def ragged_land(seed):
    random = np.random.default_rng(seed)
    centers = random.uniform(-12, 12, 12) + 1j * random.uniform(-12, 12, 12)
    islands = [
        ragged_island(random, radius, center) for radius, center in zip(random.uniform(0.1, 1, 12) ** 2 * 6, centers)
    ]
    return shapely.union_all(shapely.make_valid(islands, method="structure"))


@given(st.integers(0, 10**6))
def test_the_shore_never_crosses_itself_and_keeps_what_is_wide(seed):
    land = ragged_land(seed)
    result = generalised(land, GAP)
    assert result.is_valid
    shore = shapely.points(shapely.get_coordinates(result))
    assert shapely.dwithin(land, shore, 4 * GAP).all()
    probes = shapely.points(np.random.default_rng(seed).uniform(-15, 15, (300, 2)))
    inland = probes[shapely.contains(land, probes) & ~shapely.dwithin(land.boundary, probes, 2 * GAP)]
    assert shapely.contains(result, inland).all()


@given(st.integers(0, 10**6))
def test_no_named_island_is_lost(seed):
    land = ragged_land(seed)
    islands = polygons_of(land)
    islands = islands[shapely.area(islands) > 0.5 * GAP**2]
    named = shapely.get_coordinates(shapely.point_on_surface(islands)) @ [1, 1j]
    assert (shapely.distance(generalised(land, GAP, named), islands) < GAP).all()


def test_a_narrow_inlet_and_a_narrow_spit_go():
    square = shapely.box(0, 0, 20, 20)
    land = square.difference(shapely.box(5, 10, 5.3, 21)).union(shapely.box(20, 10, 30, 10.3))
    assert generalised(land, GAP).hausdorff_distance(square) < GAP / 2


def test_a_strait_is_widened_and_not_closed():
    italy, sicily = polygons_of(generalised(shapely.box(0, 0, 10, 10).union(shapely.box(10.1, 3, 20, 7)), GAP))
    assert italy.distance(sicily) >= 0.9 * GAP


def test_an_isthmus_is_widened_and_not_cut():
    americas = shapely.union_all([shapely.box(0, 0, 10, 10), shapely.box(10, 5, 14, 5.1), shapely.box(14, 0, 24, 10)])
    (joined,) = polygons_of(generalised(americas, GAP))
    assert joined.intersection(shapely.LineString([(12, 0), (12, 10)])).length >= 0.9 * GAP


def test_the_mouth_of_an_inner_sea_stays_open():
    land = shapely.box(0, 0, 30, 30).difference(shapely.box(5, 5, 25, 25)).difference(shapely.box(-1, 15, 6, 15.1))
    (kept,) = polygons_of(generalised(land, GAP))
    assert not kept.interiors


def test_a_speck_stays_only_if_it_is_named():
    land = shapely.box(0, 0, 10, 10).union(shapely.Point(15, 5).buffer(0.02))
    assert len(polygons_of(generalised(land, GAP))) == 1
    assert len(polygons_of(generalised(land, GAP, np.array([15 + 5j])))) == 2


def test_fjords_are_no_longer_blots_and_zero_turns_that_off():
    view = {"center": "65,14", "extent": 8}
    as_shipped = page(None, "coast", generalise=0, **view).strokes["coast"]
    for_the_pen = page(None, "coast", **view).strokes["coast"]
    assert share_on_other_ink(as_shipped) > 0.1
    assert share_on_other_ink(for_the_pen) < 0.015
    assert length(for_the_pen) < 0.8 * length(as_shipped)


def test_rounding_keeps_a_lines_ends_and_cuts_no_further_than_it_may():
    line = shapely.LineString([(0, 0), (10, 0), (10, 10)])
    (smooth,) = rounded(np.array([line]), 1)
    assert smooth.boundary.equals(line.boundary)
    assert 0.3 < smooth.hausdorff_distance(line) < 1
    (ring,) = rounded(np.array([shapely.box(0, 0, 10, 10)]), 1)
    assert ring.area == pytest.approx(97, abs=1)


def test_a_dash_dotted_line_begins_and_ends_with_a_dash():
    lengths = dash_dotted(polyline([0, 10, 10 + 10j]), dash=2, gap=0.5).path_lengths
    assert lengths[0::2] == pytest.approx(2, rel=0.1)
    assert lengths[1::2] == pytest.approx(0.08)
    assert len(lengths) % 2 == 1
