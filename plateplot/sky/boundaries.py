"""The boundaries of the constellations. Directions are on the equator and equinox of J2000.

Delporte drew them along the parallels and meridians of 1875. All the lines that he used cut the sky into a table of
cells, each of which has one owner. So a place's constellation is found by two searches, and the boundaries are the
sides at which the owner changes.
"""

from functools import cache
from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Vectors
from plateplot.geometry.paths import Paths
from plateplot.sky.lore import REGIONS
from plateplot.sky.time import precession
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import latitude_longitude, vector

BESSELIAN_1875 = -45655.74145
"""In days since J2000."""
TO_1875 = precession(BESSELIAN_1875)


class Cells(NamedTuple):
    ra: Floats
    dec: Floats
    """Both hold the edges of the cells in degrees, ascending."""
    owners: Indices
    """By column and row, the number of the constellation."""


@cache
def _cells() -> Cells:
    with np.load(REGIONS) as file:
        return Cells(file["ra"], file["dec"], file["owners"].astype(int))


def owners_of(directions: Vectors) -> Indices:
    """The number of the constellation in which each lies."""
    cells = _cells()
    dec, ra = latitude_longitude(directions @ TO_1875.T)
    return cells.owners[np.searchsorted(cells.ra[1:-1], ra % 360), np.searchsorted(cells.dec[1:-1], dec)]


def _runs(is_boundary: Mask) -> tuple[Indices, Indices, Indices]:
    """For each run of true values along a line of the table: the line, and the edges at which it begins and ends."""
    steps = np.diff(is_boundary.astype(int), axis=1, prepend=0, append=0)
    line, begin = np.nonzero(steps == 1)
    _, finish = np.nonzero(steps == -1)
    return line, begin, finish


def _sides() -> tuple[Points, Points]:
    """The start and the end of each stretch of boundary, with right ascension for x and declination for y."""
    ra, dec, owners = _cells()
    column, south, north = _runs(owners != np.roll(owners, 1, axis=0))
    row, west, east = _runs((owners[:, 1:] != owners[:, :-1]).T)
    starts = np.append(ra[column] + 1j * dec[south], ra[west] + 1j * dec[row + 1])
    ends = np.append(ra[column] + 1j * dec[north], ra[east] + 1j * dec[row + 1])
    return starts, ends


def boundaries_on(chart: Chart) -> Paths:
    """Each once, on a chart that takes the directions of J2000."""
    starts, ends = _sides()

    def points(side: Indices, fraction: Floats) -> Vectors:
        places = starts[side] + fraction * (ends[side] - starts[side])
        return vector(places.imag, places.real) @ TO_1875

    return chart.edges(points, np.abs(ends - starts), first=np.ones(len(starts), bool))
