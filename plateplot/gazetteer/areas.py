"""The places that have an extent: the world, continents, countries and regions."""

import json
from dataclasses import dataclass
from functools import cache
from typing import Any

from plateplot.gazetteer.place import DATA, Place


@dataclass(frozen=True)
class Country:
    """A country or territory that has an outline of its own in Natural Earth."""

    place: Place
    abbreviation: str
    rank: int
    """Natural Earth's rank of its label: the smaller, the sooner it is named."""
    continents: tuple[str, ...]
    """By their English names."""
    sovereign: str
    """The key of the state that it belongs to, or else its own."""
    is_named: bool
    """False for buffer zones, banks, glaciers and bases, which get no label."""
    capital: int | None
    """Its row in `towns()`."""


@dataclass(frozen=True)
class Area:
    """A place, with the folded names by which it is found."""

    place: Place
    keys: list[str]
    lesser_keys: list[str]
    """Names in further languages, which yield to a town's own name."""
    codes: list[str]
    """Of ISO 3166, the two-letter one first."""


@cache
def _stored() -> dict[str, Any]:
    return json.loads((DATA / "areas.json").read_text(encoding="utf-8"))


def _place(record: dict[str, Any]) -> Place:
    return Place(
        kind=record["kind"],
        names=record["names"],
        latitude=record["latitude"],
        longitude=record["longitude"],
        country=record["country"],
        zone=record.get("zone", ""),
        bounds=tuple(record["bounds"]) if record.get("bounds") else None,
        description=record["description"],
    )


@cache
def countries() -> dict[str, Country]:
    """By the name that its outline has in world-atlas."""
    return {
        record["country"]: Country(
            place=_place(record),
            abbreviation=record["abbreviation"],
            rank=record["rank"],
            continents=tuple(record["continents"]),
            sovereign=record["sovereign"],
            is_named=record["is_named"],
            capital=record["capital"],
        )
        for record in _stored()["areas"]
        if record["kind"] == "country"
    }


@cache
def areas() -> list[Area]:
    """All that can be found, in the order in which they are preferred: the world, continents, countries, regions."""
    return [
        Area(_place(record), record["keys"], record.get("lesser_keys", []), record.get("codes", []))
        for record in _stored()["areas"]
        if record["keys"]
    ]


def states() -> dict[str, str]:
    """The names of the states of the United States, by their postal codes."""
    return _stored()["states"]
