"""Which towns are shipped to be drawn, where they lie and how they are lettered."""

import re

import numpy as np
import pytest

from plateplot.gazetteer import find, towns
from plateplot.gazetteer.place import DATA
from plateplot.gazetteer.settlements import DISTRICT

MOST_BYTES = 2_300_000


def drawn_names(country):
    table = towns()
    return [table.name(row) for row in np.flatnonzero((table.country == country) & (table.rank < DISTRICT))]


@pytest.mark.parametrize(("country", "name"), [("Norway", "Bærum"), ("Chile", "Chanaral"), ("Indonesia", "Telukbutun")])
def test_an_unconfirmed_place_is_left_out(country, name):
    assert name not in drawn_names(country)


def test_a_misplaced_town_lies_where_geonames_has_it():
    assert find("Chanaral").place.latitude == pytest.approx(-26.34, abs=0.01)


@pytest.mark.parametrize("name", ["Longyearbyen", "Nuuk", "Alice Springs", "Resolute", "McMurdo Station"])
def test_a_known_remote_place_is_kept(name):
    assert name in drawn_names(find(name).place.country)


@pytest.mark.parametrize(
    ("source", "lettered"),
    [
        ("Guolemude", "Golmud"),
        ("Unterkrozingen", "Bad Krozingen"),
        ("Kakogawacho-honmachi", "Kakogawa"),
        ("Muroto-misakicho", "Muroto"),
        ("Martigny-Ville", "Martigny"),
        ("Ngchesar Hamlet", "Ngchesar"),
        ("Dededo Village", "Dededo"),
        ("Jeju City", "Jeju"),
    ],
)
def test_an_odd_name_is_found_but_not_lettered(source, lettered):
    assert find(source).place.names["en"] == lettered


@pytest.mark.parametrize("name", ["Kansas City", "Quezon City", "Spanish Town", "Elk Grove Village", "Aizu-Wakamatsu"])
def test_a_word_that_belongs_to_the_name_is_kept(name):
    assert find(name).place.names["en"] == name


def test_no_parish_or_hamlet_is_lettered_as_one():
    table = towns()
    names = [table.name(row) for row in np.flatnonzero(table.rank < DISTRICT)]
    assert not [name for name in names if re.search(r" (Parish|Hamlet)$", name)]


@pytest.mark.parametrize(
    ("country", "names"),
    [
        ("Japan", {"Yokohama", "Kobe", "Saitama", "Sakai", "Funabashi", "Nara"}),
        ("South Korea", {"Incheon", "Anyang"}),
        ("Brazil", {"Guarulhos", "Osasco"}),
        ("Indonesia", {"Depok", "Tangerang"}),
    ],
)
def test_a_city_beside_a_greater_one_can_be_drawn(country, names):
    assert names <= set(drawn_names(country))


def test_mountains_have_their_small_towns():
    assert {"Davos", "St. Moritz", "Zermatt", "Interlaken", "Brig"} <= set(drawn_names("Switzerland"))


@pytest.mark.parametrize(("name", "bounds"), [("Europe", (-24.5, 34.5, 52, 71.3)), ("Africa", (-18, -35, 52, 37.5))])
def test_a_continent_is_framed_closely(name, bounds):
    assert tuple(find(name).place.bounds) == bounds


def test_the_file_stays_small():
    assert (DATA / "towns.npz").stat().st_size < MOST_BYTES
