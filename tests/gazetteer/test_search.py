import pytest
from hypothesis import given
from hypothesis import strategies as st

from plateplot.errors import InputError
from plateplot.gazetteer import countries, find, is_known, towns
from plateplot.gazetteer.areas import areas

MEANINGS = {
    "World": "world; Earth; Welt; monde; mundo; Orbis terrarum",
    "South America": "Südamerika; amerique du sud; Sudamérica",
    "United States": "USA; us; U.S.; America; the United States of America; Etats-Unis",
    "United Kingdom": "UK; Britain; Great Britain; GB; GBR; Grossbritannien",
    "Netherlands": "Holland; the Netherlands; nl",
    "DR Congo": "DRC; Democratic Republic of the Congo; Zaire",
    "Czechia": "Czech Republic",
    "Côte d'Ivoire": "Ivory Coast; cote divoire",
    "Turkey": "Türkiye; Tuerkei",
    "South Korea": "Korea",
    "Japan": "Nippon; JAPAN; jpn; Iaponia",
    "Russia": "Россия",
    "Austria": "Oesterreich; osterreich",
    "Australia": "Australia",
    "Georgia": "Georgia",
    "Georgia, United States": "Georgia, US",
    "Florida, United States": "Florida",
    "Paris, France": "Paris; Lutetia; Paris, FR; paris,france; Paris, Europe",
    "Paris, Texas, United States": "Paris, US; Paris, TX; Paris TX; Paris, Texas, USA",
    "Portland, Maine, United States": "Portland, Maine; Portland, ME",
    "Athens, Georgia, United States": "Athens, Georgia",
    "Washington, District of Columbia, United States": "Washington; Washington, D.C.; Washington DC",
    "New York, New York, United States": "New York; NYC; Nueva York; New York, NY",
    "Los Angeles, California, United States": "LA; L.A.",
    "Munich, Germany": "München; Muenchen; munchen; Múnich",
    "St. Petersburg, Russia": "Saint Petersburg; Sankt Petersburg",
    "Mumbai, India": "Bombay",
    "Perth, United Kingdom": "Perth, Scotland",
    "Luxembourg, Luxembourg": "Luxembourg, LU; Luxembourg City",
    "San Juan, Puerto Rico": "San Juan, PR",
    "Granada, Spain": "Granada",
    "Brasília, Brazil": "Brasilia",
    "Victoria, Canada": "Victoria",
}
TOWNS_FIRST = {"Granada", "Brasilia"}


@pytest.mark.parametrize(("description", "names"), MEANINGS.items())
def test_a_name_means_what_people_mean_by_it(description, names):
    for name in names.split("; "):
        assert find(name).place.description == description, name


def test_every_area_is_found_by_its_description():
    for area in areas():
        assert find(area.place.description).place.description == area.place.description


def test_every_country_is_found_by_each_of_its_five_names():
    for key, country in countries().items():
        if country.is_named and key != "Antarctica":
            for name in set(country.place.names.values()) - TOWNS_FIRST:
                assert find(name).place == country.place, name


def test_every_capital_is_found_with_its_country():
    for country in countries().values():
        if country.capital is not None:
            capital = towns().place(country.capital)
            assert find(capital.description).place == capital


def test_the_note_says_which_was_taken_and_how_to_ask_for_a_rival():
    found = find("Valencia")
    assert found.note == "took 'Valencia' as Valencia, Spain (39.47°N 0.38°W); for another, give 'Valencia, Venezuela'"
    assert found.others[0] == find("Valencia, Venezuela").place


def test_a_small_namesake_is_not_mentioned():
    assert find("Paris").note == "took 'Paris' as Paris, France (48.85°N 2.35°E)"


@pytest.mark.parametrize(
    ("typed", "nearest"),
    [("Germny", "Germany"), ("Tokoy", "Tokyo, Japan"), ("Eurpoe", "Europe"), ("Paris, Peru", "Paris, France")],
)
def test_an_unknown_name_gets_the_nearest_first(typed, nearest):
    with pytest.raises(InputError, match=f"unknown place '{typed}': did you mean '{nearest}'"):
        find(typed)


@pytest.mark.parametrize("typed", ["", " , ", "?", "qqqxxxzzz", "a," * 500])
def test_nonsense_is_refused(typed):
    with pytest.raises(InputError, match="unknown place"):
        find(typed)


@given(st.text(max_size=12))
def test_what_is_known_is_found(text):
    if is_known(text):
        assert find(text).note
