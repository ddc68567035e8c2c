"""The shipped towns, as columns with a row for each town. The most important come first."""

from dataclasses import dataclass
from functools import cache
from typing import get_args

import numpy as np
from numpy.typing import NDArray

from plateplot.gazetteer.areas import countries, states
from plateplot.gazetteer.place import DATA, Language, Place

STEPS_A_DEGREE = 10_000
"""Positions are stored in whole steps, of 11 m at most."""
UNRANKED = 11
"""The rank of a town that Natural Earth does not have."""
DISTRICT = 12
"""The rank of a district or a suburb, which is found but never drawn."""
LANGUAGES: tuple[Language, ...] = get_args(Language)

# A name is more often meant for a capital, a town that small maps show, or one that other languages have their own
# names for, than their numbers would suggest.
WEIGHT_OF_RANK = np.array([8, 6, 4, 3, 2, 2, 1.5, 1.5, 1.5, 1.5, 1.5, 1, 0.7])
WEIGHT_OF_A_CAPITAL = 4
WEIGHT_OF_EXONYMS = 3


@dataclass(frozen=True, eq=False)
class Towns:
    latitude: NDArray[np.float64]
    longitude: NDArray[np.float64]
    population: NDArray[np.int64]
    """With its suburbs, where Natural Earth counts them."""
    rank: NDArray[np.int64]
    """Natural Earth's, from 0 for the greatest to 10; or UNRANKED, or DISTRICT."""
    is_capital: NDArray[np.bool_]
    """Whether it is the seat of its country or territory."""
    country: NDArray[np.str_]
    """Keys of `countries()`."""
    state: NDArray[np.str_]
    """The postal code of its state, in the United States; elsewhere empty."""
    zone: NDArray[np.str_]
    lettered: list[str]
    """One name for all languages, or one for each of LANGUAGES, parted by tabs."""

    def __len__(self) -> int:
        return len(self.lettered)

    def name(self, row: int, language: Language = "en") -> str:
        names = self.lettered[row].split("\t")
        return names[0] if len(names) == 1 else names[LANGUAGES.index(language)]

    def place(self, row: int) -> Place:
        country = str(self.country[row])
        state = states().get(str(self.state[row]))
        parts = [self.name(row), state, countries()[country].place.names["en"]]
        return Place(
            kind="town",
            names={language: self.name(row, language) for language in LANGUAGES},
            latitude=float(self.latitude[row]),
            longitude=float(self.longitude[row]),
            country=country,
            zone=str(self.zone[row]),
            description=", ".join(part for part in parts if part),
        )

    def importance(self, row: int) -> float:
        has_exonyms = "\t" in self.lettered[row]
        return importance(int(self.population[row]), int(self.rank[row]), bool(self.is_capital[row]), has_exonyms)


def importance(population: int, rank: int, is_capital: bool, has_exonyms: bool) -> float:
    """How likely a town is to be the one that is meant by its name, as a weighted population."""
    weight = float(WEIGHT_OF_RANK[rank])
    if is_capital:
        weight *= WEIGHT_OF_A_CAPITAL
    if has_exonyms:
        weight *= WEIGHT_OF_EXONYMS
    return weight * population


@cache
def towns() -> Towns:
    """The file holds a column of few distinct words as those words, and the number of each row's."""
    with np.load(DATA / "towns.npz") as file:
        return Towns(
            latitude=file["latitude"] / STEPS_A_DEGREE,
            longitude=file["longitude"] / STEPS_A_DEGREE,
            population=file["population"].astype(np.int64),
            rank=file["rank"].astype(np.int64),
            is_capital=file["is_capital"],
            country=file["country_words"][file["country"]],
            state=file["state_words"][file["state"]],
            zone=file["zone_words"][file["zone"]],
            lettered=file["lettered"].tobytes().decode().split("\n"),
        )
