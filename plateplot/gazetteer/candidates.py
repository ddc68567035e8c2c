"""All the places of one name, the likeliest first."""

from dataclasses import dataclass
from enum import IntEnum, auto

from plateplot.gazetteer.areas import Area, areas
from plateplot.gazetteer.folding import folded
from plateplot.gazetteer.place import Place
from plateplot.gazetteer.settlements import towns
from plateplot.gazetteer.town_keys import rows_named

VERY_GREAT_RANK = 2
"""A town of this rank or a greater one is preferred to a region of its name, as New York is."""
WEIGHT_OF_AN_ALTERNATE_NAME = 1 / 20
"""Of the bare population. So a town must be far greater to take a name from one whose own it is."""
CODES_OF_TOWNS = {"la"}
"""Country codes that are better known as a town's initials."""


class Claim(IntEnum):
    """On a name, the strongest first."""

    GREAT_AREA = auto()
    """The world, a continent or a country."""
    VERY_GREAT_TOWN = auto()
    REGION = auto()
    TOWN = auto()
    LESSER_NAME = auto()
    """A country's name in a further language, or its code not typed in capitals."""
    ALTERNATE_NAME = auto()
    """A town's, where a country has a lesser name that is the same."""


@dataclass(frozen=True)
class Candidate:
    place: Place
    claim: Claim
    weight: float = 0.0
    """Of a town: its importance, discounted if the name is not its own."""
    state: str = ""
    is_minor: bool = False
    """Whether it bears the name only as a code, or as one of many."""


def candidates(name: str) -> list[Candidate]:
    key = folded(name)
    if not key:
        return []
    found = []
    for area in areas():
        if claim := _claim_of(area, key, name.isupper()):
            found.append(Candidate(area.place, claim, is_minor=key in area.codes))
    is_a_lesser_name = any(candidate.claim == Claim.LESSER_NAME for candidate in found)
    found += [_by_its_own_name(row) for row in rows_named(key, "own")]
    found += [_by_an_alternate_name(row, is_a_lesser_name) for row in rows_named(key, "alternate")]
    return sorted(found, key=lambda candidate: (candidate.claim, -candidate.weight))


def _claim_of(area: Area, key: str, in_capitals: bool) -> Claim | None:
    if key in area.keys:
        return Claim.REGION if area.place.kind == "region" else Claim.GREAT_AREA
    if key in area.codes and in_capitals and key not in CODES_OF_TOWNS:
        return Claim.GREAT_AREA
    if key in area.codes or key in area.lesser_keys:
        return Claim.LESSER_NAME
    return None


def _by_its_own_name(row: int) -> Candidate:
    table = towns()
    claim = Claim.VERY_GREAT_TOWN if table.rank[row] <= VERY_GREAT_RANK else Claim.TOWN
    return Candidate(table.place(row), claim, table.importance(row), str(table.state[row]))


def _by_an_alternate_name(row: int, is_a_lesser_name: bool) -> Candidate:
    table = towns()
    claim = Claim.ALTERNATE_NAME if is_a_lesser_name else Claim.TOWN
    weight = int(table.population[row]) * WEIGHT_OF_AN_ALTERNATE_NAME
    return Candidate(table.place(row), claim, weight, str(table.state[row]), is_minor=True)
