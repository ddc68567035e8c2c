"""The tables of natural features are model-labelled, so they are held against the shipped coasts."""

import re
from collections import Counter
from functools import cache
from itertools import combinations
from typing import get_args

import numpy as np
import pytest
import shapely

from plateplot.earth import atlas
from plateplot.earth.landmarks import DATA, LANGUAGES, Landmark, LandmarkKind, landmarks, river_name
from plateplot.geometry.arrays import Floats, Shapes
from plateplot.lettering.font import missing_from
from plateplot.specs.choices import Language

WORLD = shapely.box(-180, -90, 180, 90)
LEAST_WATER = 0.4
"""Of a sea's polygon. That of a narrow or winding gulf takes in much of its shores."""
MOST_OVERLAP = 0.05
"""Of the water of the smaller of two seas."""
LEAST_LAND = 0.85
"""Of a region's area or a range's length, either of which may cross a bay."""
EVEREST = 8849
WHOLE_NAME = re.compile(r"[^\W\d_](?:[ '-]?[^\W_]| / )*")
"""Words parted by single spaces, hyphens or apostrophes: no brackets, question marks or replacement characters."""


def of_kind(*kinds: LandmarkKind) -> list[Landmark]:
    return [landmark for landmark in landmarks() if landmark.kind in kinds]


def name(landmark: Landmark) -> str:
    return landmark.names["en"]


def coordinates(landmark: Landmark) -> Floats:
    return np.column_stack([landmark.points.real, landmark.points.imag])


@cache
def area_of(landmark: Landmark) -> shapely.Geometry:
    """Its polygon, with whatever lies past 180° brought round to the west."""
    polygon = shapely.Polygon(coordinates(landmark))
    brought_round = shapely.Polygon(coordinates(landmark) - (360, 0))
    return (polygon & WORLD) | (brought_round & WORLD)


@cache
def land(detail: atlas.Detail) -> shapely.STRtree:
    return shapely.STRtree(atlas.shapes(detail, "land"))


def land_in(shape: shapely.Geometry) -> shapely.Geometry:
    """The part of an area or a line that is on land. Cutting the continents down to a box first saves time."""
    nearby = land("50m").geometries[land("50m").query(shape)]
    box = shape.envelope.buffer(1).bounds
    pieces = shapely.make_valid(shapely.clip_by_rect(nearby, *box), method="structure")
    return shapely.union_all(pieces) & shape


@cache
def water_of(sea: Landmark) -> shapely.Geometry:
    return area_of(sea) - land_in(area_of(sea))


def owners(kind: LandmarkKind, polygons: Shapes) -> dict[str, list[int]]:
    """For each feature of a kind that is one point, the numbers of the polygons that hold it."""
    features = of_kind(kind)
    points = shapely.STRtree([shapely.Point(coordinates(feature)) for feature in features])
    found: dict[str, list[int]] = {name(feature): [] for feature in features}
    for polygon, point in points.query(polygons, "contains").T:
        found[name(features[point])].append(polygon)
    return found


def is_whole(text: str) -> bool:
    """Whether a name is undamaged, and the font has all its letters."""
    if missing_from(text):
        return False
    return text[0].isupper() and WHOLE_NAME.fullmatch(text) is not None


def test_every_feature_has_a_kind_a_rank_and_a_place_on_the_globe() -> None:
    for landmark in landmarks():
        assert landmark.kind in get_args(LandmarkKind), name(landmark)
        assert 1 <= landmark.rank <= 5, name(landmark)
        assert np.abs(landmark.points.imag).max() <= 90, name(landmark)
        assert landmark.points.real.min() >= -180, name(landmark)
        assert landmark.points.real.min() <= 180, name(landmark)


def test_every_feature_has_a_whole_name_in_every_language() -> None:
    for landmark in landmarks():
        for language in LANGUAGES:
            assert is_whole(landmark.names[language]), landmark.names


def test_a_missing_translation_falls_back_on_english() -> None:
    (lake,) = (lake for lake in of_kind("lake") if name(lake) == "Lake Biwa")
    assert lake.names["de"] == "Biwa-See"
    assert lake.names["la"] == "Lake Biwa"


def test_peaks_and_nothing_else_have_heights() -> None:
    for landmark in landmarks():
        if landmark.kind == "peak":
            assert landmark.height is not None, name(landmark)
            assert 0 < landmark.height <= EVEREST, name(landmark)
        else:
            assert landmark.height is None, name(landmark)


def test_polygons_are_valid_and_not_closed() -> None:
    for landmark in of_kind("sea", "islands", "region", "province"):
        assert len(landmark.points) >= 4, name(landmark)
        assert landmark.points[0] != landmark.points[-1], name(landmark)
        assert shapely.Polygon(coordinates(landmark)).is_valid, name(landmark)


def test_only_the_halves_of_an_ocean_share_a_name() -> None:
    # A province may be named after its island.
    counts = Counter((name(landmark), landmark.kind == "province") for landmark in landmarks())
    shared = {text for (text, _), count in counts.items() if count > 1}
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


def test_even_the_shortest_coasts_have_a_sea() -> None:
    countries = atlas.countries("50m")
    shores = shapely.STRtree(countries.shapes)
    _, beside_a_sea = shores.query([area_of(sea) for sea in of_kind("sea")], "intersects")
    short_coasts = {"Belgium", "Bosnia and Herz.", "Iraq", "Jordan", "Monaco", "Nauru", "Singapore", "Togo"}
    assert short_coasts - set(countries.names[beside_a_sea]) == set()


def test_each_island_is_a_piece_of_land_of_its_own() -> None:
    found = owners("island", atlas.shapes("10m", "land"))
    assert [island for island, pieces in found.items() if len(pieces) != 1] == []
    assert len({piece for (piece,) in found.values()}) == len(found)


def test_each_lake_is_a_shipped_lake_of_its_own() -> None:
    found = owners("lake", atlas.inland("lakes").shapes)
    assert [lake for lake, pieces in found.items() if len(pieces) != 1] == []
    # These two meet Lake Superior through straits, and may be one polygon with it.
    del found["Lake Michigan"]
    del found["Lake Huron"]
    assert len({piece for (piece,) in found.values()}) == len(found)


def test_a_group_holds_whole_islands() -> None:
    for group in of_kind("islands"):
        assert len(land("10m").query(area_of(group), "contains")) >= 2, name(group)


def test_peaks_stand_on_land() -> None:
    found = owners("peak", atlas.shapes("10m", "land"))
    assert [peak for peak, pieces in found.items() if not pieces] == []


def test_ranges_run_over_land() -> None:
    for mountains in of_kind("range"):
        crest = shapely.LineString(coordinates(mountains)) & WORLD
        assert land_in(crest).length > LEAST_LAND * crest.length, name(mountains)


def test_regions_lie_on_land() -> None:
    for region in of_kind("region"):
        assert land_in(area_of(region)).area > LEAST_LAND * area_of(region).area, name(region)


@pytest.mark.parametrize(
    ("country", "count", "rank"),
    [
        ("United States of America", 48, 3),
        ("Canada", 13, 3),
        ("Australia", 8, 3),
        ("Brazil", 27, 3),
        ("United Kingdom", 4, 4),
        ("Germany", 13, 4),
    ],
)
def test_a_country_holds_its_provinces(country: str, count: int, rank: int) -> None:
    countries = atlas.countries("10m")
    provinces = of_kind("province")
    areas = shapely.STRtree([area_of(province) for province in provinces])
    _, held = areas.query(countries.shapes[countries.names == country], "contains")
    assert [provinces[index].rank for index in held] == [rank] * count


def test_provinces_are_rough() -> None:
    for province in of_kind("province"):
        assert 5 <= len(province.points) <= 16, name(province)


def test_provinces_do_not_overlap() -> None:
    for first, second in combinations(of_kind("province"), 2):
        assert not area_of(first).intersects(area_of(second)), (name(first), name(second))


@pytest.mark.parametrize(
    ("source", "language", "expected"),
    [
        ("Rhne", "en", "Rhône"),
        ("Rhne", "fr", "Rhône"),
        ("Rhne", "la", "Rhodanus"),
        ("Donau (Danube)", "en", "Danube"),
        ("Danube", "de", "Donau"),
        ("Ishikari", "es", "Ishikari"),
        ("Suez Canal", "de", ""),
        ("", "en", ""),
    ],
)
def test_a_river_is_mended_translated_kept_or_left_unnamed(source: str, language: Language, expected: str) -> None:
    assert river_name(source, language) == expected


def test_no_shipped_river_keeps_a_damaged_name() -> None:
    sources = set(atlas.inland("rivers").names.tolist())
    lettered = {river_name(source, language) for source in sources for language in LANGUAGES}
    assert sorted(text for text in lettered if text and not is_whole(text)) == []


def test_each_row_of_the_rivers_is_for_one_shipped_name() -> None:
    _, *rows = (DATA / "rivers.tsv").read_text(encoding="utf-8").splitlines()
    sources = [row.partition("\t")[0] for row in rows]
    assert len(set(sources)) == len(sources)
    assert set(sources) - set(atlas.inland("rivers").names.tolist()) == set()
