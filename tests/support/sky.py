"""The constellations, as ephem bounds them."""

import math

import ephem

from plateplot.gazetteer.folding import folded


def constellation_at(ra, dec):
    """Of a place of J2000, in degrees."""
    _, name = ephem.constellation((math.radians(ra), math.radians(dec)), ephem.J2000)
    return name


def same_constellation(one, other):
    return folded(one) == folded(other)
