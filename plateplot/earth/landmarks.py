"""The natural features and the provinces that an atlas page names, and the names of its rivers.

The tables are model-labelled: see `data/NOTICE.md`. In each, an empty translation means "as in English".
"""

import csv
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal, cast, get_args

import numpy as np

from plateplot.geometry.arrays import Points
from plateplot.specs.choices import Language

LandmarkKind = Literal["sea", "lake", "island", "islands", "range", "region", "peak", "province"]

DATA = Path(__file__).parent.parent / "data"
LANGUAGES: tuple[Language, ...] = get_args(Language)

Row = dict[str, str]
"""A line of a table, by the headings of its columns."""


@dataclass(frozen=True, eq=False)
class Landmark:
    """A feature with a name. Two may share a name, as the halves of an ocean do, so each is equal only to itself."""

    kind: LandmarkKind
    rank: int
    """The widest map that it belongs on: 1 the world, 2 a continent, 3 a large country, 4 a mid-sized one, 5 less."""
    names: dict[Language, str]
    """In every language."""
    height: int | None
    """Of a peak, in metres."""
    points: Points
    """Longitude + i·latitude, in degrees. Edges are straight in these, and longitudes run on past 180° without a jump.

    - A sea, a group of islands or a region: a rough polygon round it, not closed. A sea's overlaps the land, and may
      hold its gulfs and straits, which have a greater rank.
    - A province: a rough polygon within its main part, not closed.
    - A range: a line along its crest.
    - A lake or an island: one point inside it.
    - A peak: its summit.
    """


@cache
def landmarks() -> tuple[Landmark, ...]:
    """Every shipped feature, kind by kind."""
    return tuple(_landmark(row) for row in rows_of("features.tsv") + rows_of("provinces.tsv"))


def river_name(source: str, language: Language) -> str:
    """What an atlas calls the river that Natural Earth calls `source`. It is empty for one that is left unnamed."""
    names = _river_names().get(source)
    if names is None:
        return source
    return names[language]


@cache
def _river_names() -> dict[str, dict[Language, str]]:
    return {row["source"]: names_in(row) for row in rows_of("rivers.tsv")}


def rows_of(file_name: str) -> list[Row]:
    with (DATA / file_name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE))


def _landmark(row: Row) -> Landmark:
    return Landmark(
        kind=cast(LandmarkKind, row["kind"]),
        rank=int(row["rank"]),
        names=names_in(row),
        height=int(row["height"]) if row["height"] else None,
        points=_points(row["shape"]),
    )


def names_in(row: Row) -> dict[Language, str]:
    return {language: row[language] or row["en"] for language in LANGUAGES}


def _points(shape: str) -> Points:
    """Reads "lon lat,lon lat,…". The array is shared by every caller, so it is read-only."""
    pairs = (vertex.split() for vertex in shape.split(","))
    points = np.array([complex(float(longitude), float(latitude)) for longitude, latitude in pairs])
    points.flags.writeable = False
    return points
