"""The constellations: their names, their figures, and how well known they are."""

import itertools
from dataclasses import dataclass
from enum import IntEnum

import numpy as np

from plateplot.geometry.arrays import Indices
from plateplot.sky.lore import lore
from plateplot.specs.choices import Language


class Renown(IntEnum):
    FAMOUS = 1
    """Such as Orion and Crux, by which people find their way."""
    CHIEF = 2
    """Such as Pegasus and Lyra, and the rest of the zodiac."""
    FAMILIAR = 3
    """The other large or bright ones."""
    MINOR = 4
    OBSCURE = 5


@dataclass(frozen=True, eq=False)
class Constellation:
    number: int
    """Its place in the order of renown, by which `boundaries` knows it. Each part of Serpens has its own."""
    name: str
    code: str
    """The IAU's three letters."""
    renown: Renown
    edges: Indices
    """A row for each two shipped stars that its figure joins."""


def _edges(lines: list[list[int]]) -> Indices:
    """Each once, however often the figure passes along it."""
    pairs = [(star, next_star) for line in lines for star, next_star in itertools.pairwise(line) if star != next_star]
    return np.unique(np.sort(pairs), axis=0)


def constellations(language: Language | None) -> list[Constellation]:
    """The best known first, named in Latin unless a language is given."""
    found = []
    for number, entry in enumerate(lore()["constellations"]):
        name = entry["names"][language or "la"]
        found.append(Constellation(number, name, entry["code"], Renown(entry["rank"]), _edges(entry["figure"])))
    return found
