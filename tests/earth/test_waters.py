"""The Alpine lakes and rivers are model-labelled, so they are held against their known areas and the shipped towns."""

from functools import cache
from typing import NamedTuple

import numpy as np
import pytest
import shapely

from plateplot.earth import atlas
from plateplot.earth.landmarks import landmarks, rows_of
from plateplot.gazetteer.settlements import towns
from plateplot.geometry.arrays import Floats, Shapes

KM_A_DEGREE = 111.2
AT_THE_WATER = 1.6
"""In km. A town's position is its middle, which lies back from its quay."""


class Lake(NamedTuple):
    square_km: float
    shore_towns: set[str]


LAKES = {
    "Lake Neuchâtel": Lake(218, {"Neuchâtel", "Yverdon-les-Bains"}),
    "Lake Biel": Lake(39, {"Biel"}),
    "Lake Murten": Lake(23, set()),
    "Lake Zürich": Lake(88, {"Zürich", "Horgen", "Rapperswil"}),
    "Lake Lucerne": Lake(114, {"Lucerne"}),
    "Lake Zug": Lake(38, {"Zug"}),
    "Lake Thun": Lake(48, {"Thun"}),
    "Lake Brienz": Lake(30, set()),
    "Lake Walen": Lake(24, set()),
    "Lake Lugano": Lake(49, {"Lugano"}),
    "Lake Como": Lake(146, {"Como", "Lecco"}),
    "Lake Iseo": Lake(61, set()),
    "Lake Annecy": Lake(28, {"Annecy"}),
    "Lake Bourget": Lake(45, {"Aix-les-Bains"}),
    "Chiemsee": Lake(80, set()),
}


def named(subject: atlas.InlandSubject, name: str) -> shapely.Geometry:
    every = atlas.inland(subject)
    return shapely.union_all(every.shapes[every.names == name])


def km_a_degree_at(water: shapely.Geometry) -> Floats:
    """Of longitude and of latitude."""
    return KM_A_DEGREE * np.array([np.cos(np.radians(water.centroid.y)), 1])


@cache
def town_points() -> Shapes:
    return np.asarray(shapely.points(towns().longitude, towns().latitude))


def towns_within(km: float, water: shapely.Geometry) -> set[str]:
    scale = km_a_degree_at(water)
    (nearby,) = np.nonzero(shapely.intersects(water.envelope.buffer(0.1), town_points()))
    water_in_km = shapely.transform(water, lambda degrees: degrees * scale)
    towns_in_km = shapely.transform(town_points()[nearby], lambda degrees: degrees * scale)
    return {towns().name(row) for row in nearby[shapely.distance(water_in_km, towns_in_km) <= km]}


def test_every_lake_of_the_table_is_checked_and_named_at_its_rank() -> None:
    ranks = {row["name"]: int(row["rank"]) for row in rows_of("waters.tsv") if row["kind"] == "lake"}
    lettered = {each.names["en"]: each.rank for each in landmarks() if each.names["en"] in LAKES}
    assert ranks.keys() == LAKES.keys()
    assert ranks == lettered


@pytest.mark.parametrize("name", LAKES)
def test_a_lake_has_its_known_area(name: str) -> None:
    lake = named("lakes", name)
    assert lake.is_valid
    assert lake.area * km_a_degree_at(lake).prod() == pytest.approx(LAKES[name].square_km, rel=0.2)


@pytest.mark.parametrize("name", LAKES)
def test_towns_stand_beside_a_lake_and_not_in_it(name: str) -> None:
    lake = named("lakes", name)
    assert towns_within(0, lake) == set()
    assert LAKES[name].shore_towns <= towns_within(AT_THE_WATER, lake)


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("Aare", {"Thun", "Bern", "Solothurn", "Olten", "Aarau"}),
        ("Reuss", {"Lucerne"}),
        ("Limmat", {"Zürich", "Dietikon", "Baden"}),
        ("Adda", {"Sondrio", "Lecco", "Lodi"}),
    ],
)
def test_a_river_passes_its_towns(name: str, expected: set[str]) -> None:
    assert expected <= towns_within(AT_THE_WATER, named("rivers", name))


@pytest.mark.parametrize(
    ("name", "greater"), [("Aare", "Rhin (Rhein)"), ("Reuss", "Aare"), ("Limmat", "Aare"), ("Adda", "Po")]
)
def test_a_river_ends_on_the_one_that_it_joins(name: str, greater: str) -> None:
    mouth = shapely.Point(shapely.get_coordinates(named("rivers", name))[-1])
    assert KM_A_DEGREE * mouth.distance(named("rivers", greater)) < 0.1
