"""Chooses the towns, and gives them their countries, their names and their capitals."""

from collections import Counter, defaultdict
from collections.abc import Iterable

import shapely

from gazetteer.corrections import apply_corrections
from gazetteer.ranking import limit_populations, mark_areas, mark_districts, mark_doubles, ranked_towns
from gazetteer.sources import Record, other_names, table
from gazetteer.town import Neighbourhood, Town, from_geonames
from plateplot.gazetteer.folding import folded
from plateplot.gazetteer.settlements import DISTRICT, LANGUAGES, importance

FEWEST_TOWNS = 70
"""A country that has fewer gets smaller ones too, so that a page of it is not bare."""
FEWEST_TOWNS_OF_A_PART = 20
ENOUGH_TOWNS = 250
"""A country that has fewer to draw gets outlying ones too, so that its mountains and backlands are not bare."""
OUTLYING_KM = 15
"""From every other shipped town."""
LEAST_OUTLYING_TOWN = 1_000
PARTS = {
    "BQ": "Netherlands",
    "CC": "Indian Ocean Ter.",
    "CX": "Indian Ocean Ter.",
    "GF": "France",
    "GP": "France",
    "MQ": "France",
    "RE": "France",
    "SJ": "Norway",
    "TK": "New Zealand",
    "YT": "France",
}
"""Territories that have a code, but are part of another's outline."""
BREAKAWAYS = {"CY": "N. Cyprus", "SO": "Somaliland"}
"""Territories that have an outline, but share another's code."""
BETWEEN_THEM = ("Cyprus U.N. Buffer Zone", "Dhekelia")
SOUTH_OF_THE_LINE = {"Nicosia", "Égkomi", "Ágios Dométios"}
"""The outline of Northern Cyprus is too coarse to tell."""


def _missing_seats() -> list[Town]:
    """Model-labelled: those that neither source has."""
    return [
        Town("North Nicosia", 35.19, 33.3636, "CY", 61_000, "Asia/Famagusta", country="N. Cyprus"),
        Town("Diego Garcia", -7.2653, 72.3736, "IO", 3_000, "Indian/Chagos"),
    ]


def chosen_towns(
    great: list[Record],
    small: list[Record],
    natural_earth: list[Record],
    countries: list[Record],
    shapes: dict[str, shapely.MultiPolygon],
) -> list[Town]:
    """All of GeoNames' great towns and Natural Earth's, and small ones where needed. The most important come first."""
    by_id = {record["geonameid"]: from_geonames(record) for record in small + great}
    everywhere = list(by_id.values())
    ranked = ranked_towns(natural_earth, everywhere)
    everywhere = list(dict.fromkeys(everywhere + ranked + _missing_seats()))
    _give_countries(everywhere, countries, shapes)
    by_country = _grouped(everywhere, "country")
    capitals = [
        _called([country["capital"]], by_country[country["country"]]) for country in countries if country["capital"]
    ]
    for capital in capitals:
        capital.is_capital = True
    named = _give_names(everywhere)
    vouched_for = apply_corrections(everywhere)
    mark_areas(everywhere)

    towns = [by_id[record["geonameid"]] for record in great] + ranked + capitals + named + vouched_for
    for key, compatriots in by_country.items():
        if key != "Antarctica":
            towns += compatriots[:FEWEST_TOWNS]
    by_code = _grouped(everywhere, "code")
    for code in PARTS:
        towns += by_code[code][:FEWEST_TOWNS_OF_A_PART]
    towns = list(dict.fromkeys(towns))
    mark_districts(towns)
    towns += _outlying(everywhere, towns)
    mark_doubles(towns)
    limit_populations(towns)
    return sorted(towns, key=lambda town: (-_importance(town), town.name))


def _outlying(everywhere: list[Town], chosen: list[Town]) -> list[Town]:
    """For the countries that have too few. The greatest are taken first, and each keeps out its lesser neighbours."""
    counts = Counter(town.country for town in chosen if town.rank != DISTRICT)
    candidates = [
        town
        for town in everywhere
        if counts[town.country] < ENOUGH_TOWNS and town.population >= LEAST_OUTLYING_TOWN and town.rank != DISTRICT
    ]
    neighbourhood = Neighbourhood(candidates)
    crowded = {neighbour for town in chosen for neighbour in neighbourhood.around(town, OUTLYING_KM)}
    outlying = []
    for town in sorted(candidates, key=lambda town: -town.population):
        if town not in crowded and counts[town.country] < ENOUGH_TOWNS:
            outlying.append(town)
            counts[town.country] += 1
            crowded.update(neighbourhood.around(town, OUTLYING_KM))
    return outlying


def _importance(town: Town) -> float:
    return importance(town.population, town.rank, town.is_capital, has_exonyms=bool(town.names))


def _grouped(towns: Iterable[Town], attribute: str) -> dict[str, list[Town]]:
    """The greatest first in each group."""
    groups = defaultdict(list)
    for town in sorted(towns, key=lambda town: -town.population):
        groups[getattr(town, attribute)].append(town)
    return groups


def _give_countries(towns: list[Town], countries: list[Record], shapes: dict[str, shapely.MultiPolygon]) -> None:
    keys = {country["codes"][0].upper(): country["country"] for country in countries if country["codes"]} | PARTS
    for town in towns:
        if town.country:
            continue
        town.country = keys[town.code]
        if town.code in BREAKAWAYS and town.name not in SOUTH_OF_THE_LINE:
            point = shapely.Point(town.longitude, town.latitude)
            rivals = [town.country, BREAKAWAYS[town.code], *BETWEEN_THEM]
            if min(rivals, key=lambda key: shapes[key].distance(point)) == BREAKAWAYS[town.code]:
                town.country = BREAKAWAYS[town.code]


def _give_names(towns: list[Town]) -> list[Town]:
    """Returns the towns of our table."""
    by_code = _grouped(towns, "code")
    named = []
    for row in table("towns.tsv"):
        names: dict[str, str] = {language: row[language] or row["en"] for language in LANGUAGES}
        town = _called([*names.values(), *other_names(row)], by_code[row["code"]])
        town.names = names
        town.short_names = other_names(row)
        named.append(town)
    return named


def _called(names: list[str], towns: list[Town]) -> Town:
    """The first that has one of the names as its own, or failing that as an alternate one."""
    keys = {folded(name) for name in names}
    for town in towns:
        if town.key in keys:
            return town
    for town in towns:
        if keys & town.alternate_keys:
            return town
    raise LookupError(f"no town is called {' or '.join(names)}")
