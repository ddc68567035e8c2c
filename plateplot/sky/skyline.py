"""The user's own horizon."""

import math
from dataclasses import replace
from pathlib import Path

import numpy as np

from plateplot.geometry.arrays import Floats, Vectors
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import Table, open_table
from plateplot.inputs.tables.angles import degrees_of
from plateplot.inputs.tables.bearings import Bearings, warn_if_magnetic
from plateplot.inputs.tables.cells import Cell, Entry
from plateplot.inputs.tables.columns import OF_A_BEARING, OF_AN_ANGLE, Column, Pair, Subject
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.sky.landscapes import SETTINGS, landscape_of
from plateplot.specs.table_file import TableOptions
from plateplot.specs.values import bounded
from plateplot.sphere.vectors import vector

VERTICES_A_DEGREE = 4
MOST_VERTICES = 1_000_000
"""A row for each hundredth of a degree makes 36,000."""
LOWEST = -10.0
"""In degrees. From a balcony the skyline may lie lower, but no planisphere shows the sky there."""
WIDEST_OVERHANG = 30.0
"""In degrees of azimuth. Rows that go back by more at one step are out of order, and not the bough of a tree."""
FEWEST_WITH_OVERHANGS = 12
"""Rows. Fewer could go once round by chance, in no order."""

SKYLINE = Subject(
    columns=(
        Column(
            "azimuth",
            "azimuth azimut acimut az azi azm bearing direction richtung peilung gisement rumbo",
            OF_A_BEARING,
            takes_points=True,
            telling="azimuth",
        ),
        Column(
            "altitude",
            "altitude alt elevation el elev height hohe hoehe hohenwinkel hauteur altura altitud horizonangle",
            OF_AN_ANGLE | {Mark.PERCENT},
            telling="altitude elevation",
        ),
        Column("zenith", "zenithdistance zenithangle zenith zd zenitdistanz zenitwinkel", OF_AN_ANGLE),
    ),
    enough=("azimuth altitude", "azimuth zenith"),
    pairs=(Pair("azimuth", "altitude"),),
    name_words=None,
    bare_headings=("azimuth", "altitude"),
)


def _height(cell: Cell) -> float:
    return bounded(degrees_of(cell), -90, 90, "°")


def _height_from_zenith(cell: Cell) -> float:
    return 90 - bounded(degrees_of(cell), 0, 180, "°")


def _altitude(entry: Entry, table: Table) -> float:
    if "altitude" in table:
        return entry.value("altitude", _height)
    return entry.value("zenith", _height_from_zenith)


def _as_listed(azimuths: Floats) -> Floats | None:
    """The azimuths unwound, with the first again at the end, if in the order of their rows they go once round."""
    unwound = np.unwrap(np.append(azimuths, azimuths[0]), period=360)
    turns = round((unwound[-1] - unwound[0]) / 360)
    steps_onward = np.diff(unwound) * turns
    return (
        unwound
        if abs(turns) == 1 and steps_onward.min() > -WIDEST_OVERHANG and len(azimuths) >= FEWEST_WITH_OVERHANGS
        else None
    )


def _once_round(azimuths: Floats, altitudes: Floats) -> tuple[Floats, Floats]:
    """The rows in order round the horizon, with the first again at the end, a turn later."""
    as_listed = _as_listed(azimuths)
    if as_listed is not None:
        return as_listed, np.append(altitudes, altitudes[0])
    azimuths = np.where((azimuths < 0) | (azimuths > 360), azimuths % 360, azimuths)
    listed_westward = np.median(np.diff(azimuths)) < 0
    if listed_westward:
        # A wall is two rows of one azimuth, and sorting alone would not put those in order.
        azimuths = azimuths[::-1]
        altitudes = altitudes[::-1]
    order = np.argsort(azimuths, kind="stable")
    azimuths = azimuths[order]
    altitudes = altitudes[order]
    return np.append(azimuths, azimuths[0] + 360), np.append(altitudes, altitudes[0])


def _filled_in(azimuths: Floats, altitudes: Floats, table: Table) -> Vectors:
    """The line through the rows, with vertices spaced evenly between each row and the next."""
    degrees_apart = np.hypot(np.diff(azimuths), np.diff(altitudes))
    counts = np.maximum(np.ceil(degrees_apart * VERTICES_A_DEGREE), 1)
    vertex_of_row = np.append(0, np.cumsum(counts))
    if vertex_of_row[-1] > MOST_VERTICES:
        raise table.refusal(f"its line has more than {MOST_VERTICES:,} vertices: thin or smooth it")
    vertices = np.arange(vertex_of_row[-1] + 1)
    return vector(np.interp(vertices, vertex_of_row, altitudes), -np.interp(vertices, vertex_of_row, azimuths))


def _require_degrees(azimuths: Floats, table: Table) -> None:
    is_unit_stated = table.bindings["azimuth"].qualifiers.marks & OF_AN_ANGLE
    if not is_unit_stated and np.abs(azimuths).max() <= math.ceil(math.tau):
        raise table.refusal(
            'its azimuths are all below 7, so they may be radians: give --columns "azimuth rad,altitude rad", or deg'
        )


def read_skyline(path: Path, options: TableOptions, findings: Findings) -> Vectors:
    """A closed line of vector(altitude, -azimuth). Between rows the altitude changes evenly with the azimuth."""
    landscape = landscape_of(path)
    if landscape and not options.columns:
        options = replace(options, columns=landscape.headings)
    table = open_table(path, SKYLINE, options, findings)
    table.keep_only("azimuth", "altitude" if "altitude" in table else "zenith")
    bearings = Bearings(table)
    rows = table.read(lambda entry: (entry.value("azimuth", bearings.azimuth), _altitude(entry, table)))
    if len(rows) < 2:
        raise table.refusal("a skyline needs two rows or more")
    azimuths, altitudes = np.array(rows).T
    _require_degrees(azimuths, table)

    if landscape:
        azimuths = azimuths + landscape.turn % 360
    turned = f" turned by the {landscape.turn:g}° of {SETTINGS}" if landscape and landscape.turn else ""
    table.report(azimuth=f"azimuth{turned}", zenith="zenith distance")
    warn_if_magnetic(table)
    if altitudes.min() < LOWEST:
        table.warn(f"where the skyline is more than {-LOWEST:g}° below the horizon, it is drawn at that depth")
    return _filled_in(*_once_round(azimuths, np.maximum(altitudes, LOWEST)), table)
