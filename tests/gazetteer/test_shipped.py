"""The shipped names, against the shipped land, the zone database and the font."""

import zoneinfo
from datetime import datetime
from typing import get_args

import numpy as np
import pytest
import shapely

from plateplot.earth import atlas
from plateplot.gazetteer import countries, find, towns
from plateplot.gazetteer.areas import areas
from plateplot.gazetteer.settlements import DISTRICT, LANGUAGES
from plateplot.lettering.font import missing_from
from plateplot.specs.choices import Language

OFFSHORE_DEGREES = 0.3
ATOLL_DWELLERS = 10_000
"""Natural Earth lacks many atolls and skerries, on which fewer than so many live."""


def test_the_languages_are_those_of_the_specs():
    assert get_args(Language) == LANGUAGES


def test_every_town_lies_on_or_near_land():
    table = towns()
    land = atlas.shapes("10m", "land")
    points = shapely.points(table.longitude, table.latitude)
    is_ashore = np.zeros(len(table), bool)
    _, ashore = shapely.STRtree(points).query(land, "dwithin", distance=OFFSHORE_DEGREES)
    is_ashore[ashore] = True
    assert not [table.name(row) for row in np.flatnonzero(~is_ashore & (table.population > ATOLL_DWELLERS))]
    assert is_ashore.mean() > 0.998


def test_only_antarctic_stations_lack_a_zone():
    table = towns()
    assert set(table.country[table.zone == ""]) == {"Antarctica"}


def test_every_zone_keeps_roughly_the_time_of_its_towns():
    """The west of China is the furthest out, by some three hours."""
    table = towns()
    for zone in set(table.zone.tolist()) - {""}:
        hours = datetime(2026, 1, 15, tzinfo=zoneinfo.ZoneInfo(zone)).utcoffset().total_seconds() / 3600
        error = (table.longitude[table.zone == zone] / 15 - hours + 12) % 24 - 12
        assert np.abs(error).max() < 3.5, zone


def test_every_outline_has_a_country():
    assert set(atlas.countries("10m").names) <= set(countries())
    assert len(countries()) == 255


def test_a_country_has_its_own_capital_and_a_sovereign_state():
    table = towns()
    continents = {area.place.names["en"] for area in areas() if area.place.kind == "continent"}
    for key, country in countries().items():
        capitals = np.flatnonzero(table.is_capital & (table.country == key)).tolist()
        assert capitals == ([] if country.capital is None else [country.capital]), key
        assert countries()[country.sovereign].sovereign == country.sovereign, key
        assert set(country.continents) <= continents, key


@pytest.mark.parametrize(
    ("country", "capital"),
    [
        ("Tanzania", "Dodoma"),
        ("Burundi", "Gitega"),
        ("Kazakhstan", "Astana"),
        ("Palau", "Ngerulmud"),
        ("Ukraine", "Kyiv"),
        ("Benin", "Porto-Novo"),
        ("Nauru", "Yaren"),
        ("Montserrat", "Brades"),
    ],
)
def test_capitals_are_those_of_today(country, capital):
    assert towns().name(countries()[country].capital) == capital


def test_a_region_of_one_country_holds_some_of_its_towns():
    table = towns()
    for region in (area.place for area in areas() if area.place.bounds and area.place.country):
        west, south, east, north = region.bounds
        is_within = shapely.contains_xy(shapely.box(west, south, east, north), table.longitude, table.latitude)
        assert region.country in table.country[is_within], region.description


def test_the_bounds_of_a_state_hold_all_its_towns():
    table = towns()
    for state in set(table.state.tolist()) - {"", "DC", "AK"}:
        rows = np.flatnonzero(table.state == state)
        name = table.place(rows[0]).description.split(", ")[-2]
        region = next(
            area.place for area in areas() if area.place.description.startswith((f"{name},", f"{name} State"))
        )
        box = shapely.box(*region.bounds).buffer(0.1)
        assert shapely.contains_xy(box, table.longitude[rows], table.latitude[rows]).all(), state


@pytest.mark.parametrize("name", ["Brooklyn", "Setagaya", "Paris 15 Vaugirard", "Zürich (Kreis 11)"])
def test_a_district_is_found_but_not_ranked_as_a_town(name):
    place = find(name).place
    table = towns()
    (row,) = np.flatnonzero((table.latitude == place.latitude) & (table.longitude == place.longitude))
    assert table.rank[row] == DISTRICT


def test_every_name_can_be_lettered():
    names = [*towns().lettered, *(name for area in areas() for name in area.place.names.values())]
    letters = set("".join(names)) - {"\t"}
    assert not letters & set("()[]")
    assert not missing_from(" ".join(letter for letter in letters if letter.isalpha()))
