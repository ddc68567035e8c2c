"""Leaves out the shipped names of what the user has named. The figures were chosen by eye."""

import re

import numpy as np
import shapely

from plateplot.gazetteer.folding import folded
from plateplot.geometry.regions import Region, as_points
from plateplot.plates.map.precedence import Claim

NEAR_IN_UNITS = 5
NEAR_IN_KM = 20
"""Two things are at one place if they are within the greater of these."""
LEAST_SHARED = 0.5
"""Of what two areas cover together, if they are one."""
TELLING_WORD = re.compile(r"\w{4,}")


def without_namesakes(shipped: list[Claim], users: list[Claim], unit: float, mm_per_km: float) -> list[Claim]:
    """A shipped name gives way to the same at that place, in any language.

    A country also gives way to a polygon of about its shape whose name has a word of its own, as Dem. Rep. Congo has.
    """
    reach = max(NEAR_IN_UNITS * unit, NEAR_IN_KM * mm_per_km)
    by_name: dict[str, list[Region | None]] = {}
    polygons_by_word: dict[str, list[Region]] = {}
    for claim in users:
        by_name.setdefault(folded(claim.name.text), []).append(claim.shape)
        if claim.name.kind == "polygon" and claim.shape:
            for word in _words_of(claim):
                polygons_by_word.setdefault(word, []).append(claim.shape)

    def is_named(claim: Claim) -> bool:
        namesakes = [shape for name in _names_of(claim) for shape in by_name.get(folded(name), [])]
        if namesakes and shapely.dwithin(_place_of(claim), namesakes, reach).any():
            return True
        if claim.name.kind != "country" or not claim.shape:
            return False
        return any(
            _are_alike(claim.shape, each) for word in _words_of(claim) for each in polygons_by_word.get(word, [])
        )

    return [claim for claim in shipped if not is_named(claim)] if users else shipped


def _names_of(claim: Claim) -> set[str]:
    return {claim.name.text, *claim.aliases}


def _words_of(claim: Claim) -> set[str]:
    return {folded(word) for name in _names_of(claim) for word in TELLING_WORD.findall(name)}


def _place_of(claim: Claim) -> Region:
    """What it names, or else the spots at which it could stand."""
    if claim.shape:
        return claim.shape
    middles = [spots.middles for offer in claim.name.offers for spots in offer.spots()]
    return shapely.geometrycollections(as_points(np.concatenate([np.zeros(0, complex), *middles])))


def _are_alike(one: Region, other: Region) -> bool:
    shared = shapely.intersection(*shapely.make_valid([one, other], method="structure")).area
    return bool(shared > LEAST_SHARED * (one.area + other.area - shared))
