"""The stars at a date, which is given in days since J2000."""

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from plateplot.geometry.arrays import Floats, Vectors
from plateplot.inputs.findings import Findings
from plateplot.sky.catalogue import read_catalogue
from plateplot.sky.lore import DATA, lore
from plateplot.sky.time import JULIAN_YEAR, precession
from plateplot.specs.choices import Language
from plateplot.specs.sky import StarOptions
from plateplot.sphere.vectors import normalized, vector

MILLIARCSECOND = np.radians(1 / 3.6e6)


@dataclass(frozen=True, eq=False)
class Stars:
    """Stars, brightest first, on the equator and equinox of their date. A star's number is its place in this order."""

    vectors: Vectors
    magnitudes: Floats
    names: dict[int, str]
    """By number, for those that have one."""
    letters: dict[int, str] = field(default_factory=dict)
    """Bayer's, likewise."""

    def named(self, name: str) -> int:
        """The number of the star that has this name."""
        return next(number for number, own in self.names.items() if own == name)


def shipped_stars(days: float, language: Language | None = None) -> Stars:
    """The shipped stars, precessed. Each moves in a straight line by its proper motion."""
    with np.load(DATA / "stars.npz") as file:
        ra, dec = file["places"].T
        magnitudes = file["magnitudes"]
        # In milliarcseconds a year.
        eastward, northward = file["motions"].T
        letters = {number: letter for number, letter in enumerate(file["letters"].tolist()) if letter}
    east = vector(0, ra + 90)
    north = vector(dec + 90, ra)
    motion = eastward[:, None] * east + northward[:, None] * north
    moved = normalized(vector(dec, ra) + motion * MILLIARCSECOND * days / JULIAN_YEAR)
    names = {int(number): spellings.get(language, spellings["la"]) for number, spellings in lore()["names"].items()}
    return Stars(moved @ precession(days).T, magnitudes, names, letters)


def own_stars(path: Path, days: float, options: StarOptions, findings: Findings) -> Stars:
    """The stars of the user's catalogue, precessed. They have no proper motion."""
    catalogue = read_catalogue(path, options, findings)
    order = np.argsort(catalogue.magnitudes, kind="stable")
    names = {number: catalogue.names[row] for number, row in enumerate(order) if catalogue.names[row]}
    return Stars(catalogue.vectors[order] @ precession(days).T, catalogue.magnitudes[order], names)
