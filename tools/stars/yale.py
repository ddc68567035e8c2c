"""The Yale Bright Star Catalogue, as the eye sees it: a close pair is one star."""

import re
from dataclasses import dataclass, replace
from pathlib import Path

import numpy as np
from astropy.io import fits

from plateplot.geometry.arrays import Vectors
from plateplot.sky.time import DEGREES_AN_HOUR
from plateplot.specs.values import to_angle
from plateplot.sphere.vectors import separation, vector

FILE = "ctapipe/resources/yale_bright_star_catalog.fits.gz"
FAINTEST = 6.5
"""The catalogue is about complete to this magnitude."""
ONE_TO_THE_EYE = 1 / 60
"""In degrees."""
NOVA = 5958
"""T Coronae Borealis is listed at the magnitude 2.0 of its outbursts. Between them it is not to be seen."""
MILLIARCSECONDS_A_SECOND = 1000

_ABBREVIATIONS = "Alp Bet Gam Del Eps Zet Eta The Iot Kap Lam Mu Nu Xi Omi Pi Rho Sig Tau Ups Phi Chi Psi Ome"
GREEK = dict(zip(_ABBREVIATIONS.split(), "αβγδεζηθικλμνξοπρστυφχψω"))
RAISED = str.maketrans("123456789", "¹²³⁴⁵⁶⁷⁸⁹")
_DESIGNATION = re.compile(r"\s*\d*\s*(?P<letter>[A-Z][a-z]{1,2})\s*(?P<index>\d?)\s*[A-Z][A-Za-z]{2}")
"""Flamsteed's number, Bayer's letter, its index and the constellation, as in "57Psi6Aur"."""


@dataclass(frozen=True)
class Star:
    ra: float
    dec: float
    magnitude: float
    motion: tuple[float, float]
    """Eastward and northward, in milliarcseconds a year."""
    letter: str
    """Bayer's, with its index if it has one; or empty."""


def directions_of(stars: list[Star]) -> Vectors:
    return vector([star.dec for star in stars], [star.ra for star in stars])


def _letter_in(designation: str) -> str:
    match = _DESIGNATION.fullmatch(designation)
    return GREEK[match["letter"]] + match["index"].translate(RAISED) if match else ""


def _read(package: Path) -> list[Star]:
    stars = []
    for ra, dec, eastward, northward, magnitude, number, designation in fits.getdata(package / FILE):
        if number != NOVA:
            motion = (eastward * MILLIARCSECONDS_A_SECOND, northward * MILLIARCSECONDS_A_SECOND)
            stars.append(
                Star(to_angle(ra) * DEGREES_AN_HOUR, to_angle(dec), magnitude, motion, _letter_in(designation))
            )
    return stars


def _brightest_first(stars: list[Star]) -> list[Star]:
    return sorted(stars, key=lambda star: star.magnitude)


def _together(stars: list[Star]) -> Star:
    """The first, with the light of all. The index of a letter only told them apart."""
    light = sum(10 ** (-0.4 * star.magnitude) for star in stars)
    letter = stars[0].letter if len(stars) == 1 else stars[0].letter[:1]
    return replace(stars[0], magnitude=round(float(-2.5 * np.log10(light)), 2), letter=letter)


def naked_eye_stars(package: Path) -> list[Star]:
    """Brightest first."""
    stars = _brightest_first(_read(package))
    directions = directions_of(stars)
    is_taken = np.zeros(len(stars), bool)
    merged = []
    for number, direction in enumerate(directions):
        if not is_taken[number]:
            members = np.flatnonzero(~is_taken & (separation(directions, direction) < ONE_TO_THE_EYE))
            is_taken[members] = True
            merged.append(_together([stars[member] for member in members]))
    return [star for star in _brightest_first(merged) if star.magnitude <= FAINTEST]
