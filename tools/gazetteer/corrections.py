"""Applies `corrections.tsv`: what no rule can tell about the name or the standing of one of GeoNames' towns."""

from collections import defaultdict

from gazetteer.sources import table
from gazetteer.town import Town
from plateplot.gazetteer.folding import folded
from plateplot.gazetteer.settlements import DISTRICT


def apply_corrections(towns: list[Town]) -> list[Town]:
    """Returns the towns that the table vouches for."""
    namesakes = defaultdict(list)
    for town in towns:
        namesakes[town.code, town.key].append(town)
    for row in table("corrections.tsv"):
        town = _meant_by(row, namesakes[row["code"], folded(row["source"])])
        if row["name"]:
            town.corrected_name = row["name"]
        if row["kind"] == "town":
            town.is_vouched_for = True
        elif row["kind"] == "district":
            town.rank = DISTRICT
    return [town for town in towns if town.is_vouched_for]


def _meant_by(row: dict[str, str], namesakes: list[Town]) -> Town:
    if not namesakes:
        raise LookupError(f"no town in {row['code']} is called {row['source']}")
    if row["latitude"]:
        return min(namesakes, key=lambda town: abs(town.latitude - float(row["latitude"])))
    return max(namesakes, key=lambda town: town.population)
