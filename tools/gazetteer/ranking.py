"""Gives GeoNames' towns the ranks of Natural Earth's, and tells districts from towns.

Natural Earth's names are old, its positions up to some tens of kilometres out, and its GeoNames ids sometimes those of
a neighbour. So a town is matched by name and nearness first, and by id only after that. A place that matches none is
too often misplaced or long deserted to be trusted: it is kept only in Antarctica, or if `remote.tsv` has it.
"""

import math
import re
from difflib import SequenceMatcher

from gazetteer.naming import lettered_names
from gazetteer.sources import Record, mended, table
from gazetteer.town import Neighbourhood, Town
from plateplot.gazetteer.folding import folded
from plateplot.gazetteer.settlements import DISTRICT, UNRANKED

NEAR_KM = 40
"""Within this, a town of the same or a like name is the same town."""
MISPLACED_KM = 200
"""Within this, a town of the very same name and country is."""
SAME_SPOT_KM = 8
"""Within this, a town of any name is, if its size agrees."""
VERY_NEAR_KM = 5
"""Within this, a town of any name and size is, for want of a better."""
FAR_MISPLACED_KM = 400
"""Within this, a town of the very same name is, if GeoNames has not counted it and has no better."""
LEAST_LIKENESS = 0.75
"""Of two spellings of a name, from 0 to 1."""
LEAST_SHARE = 1 / 25
"""Of Natural Earth's population. A match with less is a village, if a likelier one is to be had."""
MOST_GROWTH = 4
"""Since Natural Earth's count. GeoNames has more only where it counts a whole prefecture or county."""
LEAST_TRUSTED_COUNT = 50_000
"""Natural Earth's counts below this are often of a town's old core."""
MOST_SUBURBS = 12
"""Times its own population. Natural Earth has more only for a metropolis, or by taking a namesake's."""
METROPOLIS_RANK = 3
FURTHEST_ZONE_KM = 1500
NOT_TOWNS = {"Elephant Island", "Peter I Island", "Camp Sobral"}
LATER_NAMES = {"Kuwait": "Kuwait City", "Vishakhapatnam": "Visakhapatnam"}
"""Where the old name would be matched with a neighbour."""
CODES = {"Kosovo": "XK", "Northern Cyprus": "CY", "Somaliland": "SO"}
"""Of the countries to which Natural Earth gives none."""

GREATEST_UNRANKED = 450_000
"""Natural Earth has nearly every town that is truly greater. The others' counts are of a county or a prefecture."""

REACH_OF_A_MILLION_KM = 9
"""The radius of a town of a million with its suburbs. It grows as the root of the population."""
FURTHEST_REACH_KM = 28
LEAST_TOWN_WITH_DISTRICTS = 50_000
TIMES_GREATER = 2
"""Than a district, its town is at least."""
REACH_OF_A_NAME_KM = 20
"""Within this, "Paris 15 Vaugirard" or "Hamburg-Nord" is a district of the town whose name it bears."""
_NAME_OF_AN_AREA = re.compile(r" (Parish|Neighborhood|Jiedao|Nongchang|Railway Colony)$|\(Kreis \d+\)")


def ranked_towns(records: list[Record], everywhere: list[Town]) -> list[Town]:
    """Natural Earth's places: as GeoNames has them, now with ranks, or else as new towns if they are confirmed."""
    neighbourhood = Neighbourhood(everywhere)
    remote = {(row["code"], row["source"]): row["name"] for row in table("remote.tsv")}
    ranked: list[Town] = []
    for record in sorted(records, key=lambda record: (record["scalerank"], -record["pop_max"])):
        if record["featurecla"] == "Historic place" or record["name"] in NOT_TOWNS:
            continue
        old = _from_natural_earth(record)
        town: Town | None = old
        if (old.code, old.name) in remote:
            old.corrected_name = remote[old.code, old.name]
        elif old.code != "AQ":
            town = _match(old, record["scalerank"], neighbourhood) or _loose_match(old, neighbourhood)
        if town is None:
            continue
        if not town.zone:
            _give_zone(town, neighbourhood)
        if town.rank == UNRANKED:
            town.rank = record["scalerank"]
            town.population = _population(town.population, old.population, town.rank)
            town.alternates.append(old.name)
            ranked.append(town)
    return ranked


def _from_natural_earth(record: Record) -> Town:
    """Its position is that of the shape, since the table's own is sometimes stale or zero."""
    name = LATER_NAMES.get(record["name"]) or mended(record["name"])
    return Town(
        name=mended(record["nameascii"]) if "?" in name else name,
        latitude=record["geometry"].y,
        longitude=record["geometry"].x,
        code=CODES.get(record["adm0name"]) or record["iso_a2"],
        population=max(record["pop_max"], 0),
        geonames_id=int(record["geonameid"]),
        alternates=[mended(record[field]) for field in ("nameascii", "namealt", "namepar") if record[field]],
    )


def _match(old: Town, rank: int, neighbourhood: Neighbourhood) -> Town | None:
    keys = {old.key} | old.alternate_keys
    around = neighbourhood.around(old, MISPLACED_KM)
    compatriots = [town for town in around if town.code == old.code]
    near = [town for town in around if town.km_to(old) <= NEAR_KM]
    near_compatriots = [town for town in near if town.code == old.code]
    on_the_spot = [town for town in near_compatriots if town.km_to(old) <= SAME_SPOT_KM]
    namesakes = [town for town in near_compatriots if town.key == old.key]
    if namesakes and rank <= METROPOLIS_RANK:
        return max(namesakes, key=lambda town: town.population)
    trials = [
        namesakes,
        [town for town in near_compatriots if town.key in keys or keys & town.alternate_keys],
        [town for town in near if town.key in keys or old.key in town.alternate_keys],
        [town for town in near_compatriots if SequenceMatcher(None, town.key, old.key).ratio() >= LEAST_LIKENESS],
        [town for town in on_the_spot if town.geonames_id == old.geonames_id],
        [town for town in compatriots if town.key == old.key],
        [town for town in on_the_spot if town.population >= LEAST_SHARE * old.population],
    ]
    matches = [max(towns, key=lambda town: town.population) for towns in trials if towns]
    likely = [town for town in matches if town.population >= LEAST_SHARE * old.population]
    return next(iter(likely + matches), None)


def _loose_match(old: Town, neighbourhood: Neighbourhood) -> Town | None:
    for town in neighbourhood.around(old, FAR_MISPLACED_KM):
        is_uncounted_namesake = town.key == old.key and town.population == 0
        if town.code == old.code and (is_uncounted_namesake or town.km_to(old) <= VERY_NEAR_KM):
            return town
    return None


def _give_zone(town: Town, neighbourhood: Neighbourhood) -> None:
    """Gives it the zone and state of its nearest compatriot. An Antarctic station has none."""
    for km in (MISPLACED_KM, FURTHEST_ZONE_KM):
        for neighbour in neighbourhood.around(town, km):
            if neighbour.code == town.code != "AQ" and neighbour.zone:
                town.zone = neighbour.zone
                town.state = neighbour.state
                return


def _population(geonames: int, natural_earth: int, rank: int) -> int:
    """GeoNames counts a municipality today, and Natural Earth an urban area some years ago."""
    if rank > METROPOLIS_RANK and 0 < MOST_SUBURBS * geonames < natural_earth:
        return geonames
    if natural_earth >= LEAST_TRUSTED_COUNT:
        geonames = min(geonames, MOST_GROWTH * natural_earth)
    return max(geonames, natural_earth)


def mark_districts(towns: list[Town]) -> None:
    """GeoNames' codes for them are not in the source, so they are told by their names and by a greater town nearby."""
    neighbourhood = Neighbourhood(towns)
    for great in sorted(towns, key=lambda town: -town.population):
        # A town that had to be vouched for is a satellite, and its neighbours are not its suburbs.
        if great.population < LEAST_TOWN_WITH_DISTRICTS or great.rank == DISTRICT or great.is_vouched_for:
            continue
        for town in neighbourhood.around(great, FURTHEST_REACH_KM):
            if town is not great and not _is_known_as_a_town(town) and _is_district_of(town, great):
                town.rank = DISTRICT


def mark_areas(towns: list[Town]) -> None:
    """A parish, a ward or a state farm has people and a position, but is no town."""
    for town in towns:
        if _NAME_OF_AN_AREA.search(town.name) and not _is_known_as_a_town(town):
            town.rank = DISTRICT


def mark_doubles(towns: list[Town]) -> None:
    """GeoNames has some towns twice, as a municipality and as its seat. The lesser is taken for a district."""
    neighbourhood = Neighbourhood(towns)
    identity = {town: (folded(lettered_names(town)[0]), town.code, town.state) for town in towns}
    for town in sorted(towns, key=lambda town: (town.rank, not _is_known_as_a_town(town), -town.population)):
        if town.rank == DISTRICT:
            continue
        for other in neighbourhood.around(town, REACH_OF_A_NAME_KM):
            is_alike = identity[other] == identity[town]
            if is_alike and other is not town and other.rank == UNRANKED and not other.is_capital:
                other.rank = DISTRICT


def limit_populations(towns: list[Town]) -> None:
    for town in towns:
        if town.rank >= UNRANKED:
            town.population = min(town.population, GREATEST_UNRANKED)


def _is_known_as_a_town(town: Town) -> bool:
    return town.rank < UNRANKED or town.is_capital or bool(town.names) or town.is_vouched_for


def _is_district_of(town: Town, great: Town) -> bool:
    if town.country != great.country:
        return False
    km = town.km_to(great)
    if km <= REACH_OF_A_NAME_KM and re.search(rf"\b{re.escape(great.name)}\b", town.name):
        return great.rank < UNRANKED or town.population <= great.population
    is_greater = great.rank < UNRANKED or great.population >= TIMES_GREATER * town.population
    return is_greater and km <= REACH_OF_A_MILLION_KM * math.sqrt(great.population / 1e6)
