"""The tables of natural features are model-labelled, so they are held against the shipped coasts."""

from collections import Counter
from functools import cache
from itertools import combinations

import numpy as np
import pytest
import shapely

from plateplot.earth import atlas
from plateplot.earth.landmarks import Landmark, LandmarkKind, landmarks

WORLD = shapely.box(-180, -90, 180, 90)
LEAST_WATER = 0.4
"""Of a sea's polygon. That of a narrow or winding gulf takes in much of its shores."""
MOST_OVERLAP = 0.05
"""Of the water of the smaller of two seas."""


def of_kind(*kinds: LandmarkKind) -> list[Landmark]:
    return [landmark for landmark in landmarks() if landmark.kind in kinds]


def name(landmark: Landmark) -> str:
    return landmark.names["en"]


def coordinates(landmark: Landmark) -> np.ndarray:
    return np.column_stack([landmark.points.real, landmark.points.imag])


@cache
def area_of(landmark: Landmark) -> shapely.Geometry:
    """Its polygon, with whatever lies past 180° brought round to the west."""
    polygon = shapely.Polygon(coordinates(landmark))
    brought_round = shapely.Polygon(coordinates(landmark) - (360, 0))
    return (polygon & WORLD) | (brought_round & WORLD)


@cache
def land(detail: atlas.Detail) -> shapely.STRtree:
    return shapely.STRtree(atlas.polygons(detail, "land"))


def land_in(area: shapely.Geometry, detail: atlas.Detail) -> shapely.Geometry:
    nearby = land(detail).geometries[land(detail).query(area)]
    pieces = shapely.make_valid(shapely.clip_by_rect(nearby, *area.bounds), method="structure")
    return shapely.union_all(pieces) & area


@cache
def water_of(sea: Landmark) -> shapely.Geometry:
    return area_of(sea) - land_in(area_of(sea), "50m")


def test_polygons_are_valid_and_not_closed() -> None:
    for landmark in of_kind("sea", "islands", "region"):
        assert len(landmark.points) >= 4, name(landmark)
        assert landmark.points[0] != landmark.points[-1], name(landmark)
        assert shapely.Polygon(coordinates(landmark)).is_valid, name(landmark)


def test_only_the_halves_of_an_ocean_share_a_name() -> None:
    counts = Counter(name(landmark) for landmark in landmarks())
    shared = {text for text, count in counts.items() if count > 1}
    assert shared == {"Atlantic Ocean", "Pacific Ocean"}


def test_a_sea_is_mostly_water() -> None:
    for sea in of_kind("sea"):
        assert water_of(sea).area > LEAST_WATER * area_of(sea).area, name(sea)


def test_seas_of_equal_rank_barely_overlap() -> None:
    for first, second in combinations(of_kind("sea"), 2):
        if first.rank != second.rank or not area_of(first).intersects(area_of(second)):
            continue
        shared = water_of(first) & water_of(second)
        smaller_area = min(water_of(first).area, water_of(second).area)
        assert shared.area < MOST_OVERLAP * smaller_area, (name(first), name(second))


@pytest.mark.parametrize(
    ("longitude", "latitude", "expected"),
    [
        pytest.param(-71.9, -33, "Pacific Ocean", id="Valparaíso"),
        pytest.param(141.2, 35.7, "Pacific Ocean", id="Chōshi"),
        pytest.param(-122.9, 37.7, "Pacific Ocean", id="San Francisco"),
        pytest.param(-9.7, 38.7, "Atlantic Ocean", id="Lisbon"),
        pytest.param(14.2, -23, "Atlantic Ocean", id="Walvis Bay"),
        pytest.param(115.3, -32, "Indian Ocean", id="Perth"),
        pytest.param(138.8, 38.1, "Sea of Japan", id="Niigata"),
        pytest.param(4.5, 60.3, "North Sea", id="Bergen"),
        pytest.param(50.5, 40, "Caspian Sea", id="Baku"),
        pytest.param(-171, 57.5, "Bering Sea", id="Pribilof Islands"),
    ],
)
def test_a_coast_faces_its_own_sea_and_no_other(longitude: float, latitude: float, expected: str) -> None:
    offshore = shapely.Point(longitude, latitude)
    found = [name(sea) for sea in of_kind("sea") if water_of(sea).contains(offshore)]
    assert found == [expected]
