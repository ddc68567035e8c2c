"""The user's own table of stars."""

import re
from pathlib import Path
from typing import NamedTuple

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats, Vectors
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import Table, open_table
from plateplot.inputs.tables.angles import Signed, degrees_of, signed_column, signed_degrees
from plateplot.inputs.tables.cells import Cell, Entry
from plateplot.inputs.tables.columns import ANGLE_UNITS, Compass
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.qualifiers import B1950, J2000
from plateplot.sky.catalogue_columns import STARS, STARS_IN_GIVEN_UNIT
from plateplot.sky.time import DEGREES_AN_HOUR, JULIAN_YEAR, precession
from plateplot.specs.choices import RightAscensionUnit
from plateplot.specs.sky import StarOptions
from plateplot.specs.values import NUMBER, bounded, shown, to_number
from plateplot.sphere.vectors import vector

ASSUMED_MAGNITUDE = 3.0
"""Where no star has one."""
LEAST_FOR_UNMEASURED = 50
"""Catalogues write 99.9 or 79.9 for a magnitude that they lack."""
FAINTEST_SUN = -20
"""The Sun has a row in some catalogues, at no real place. Nothing else is so bright."""
EPOCHS_OF_SURVEYS = (1991.25, 2015.0, 2015.5, 2016.0)
"""Hipparcos and Gaia say when the stars stood there. Their frame is that of J2000 all the same."""
OLD_EQUINOXES = (1855.0, 1875.0, 1900.0, 1950.0)
"""Under the heading `epoch` only these mean an equinox."""

_CELL_IN_DEGREES = re.compile("[°d]|rad|gon")
_CELL_IN_HOURS = re.compile(r"[hHʰ:]|\d\s+\d")
_SIGNS_OF_HOURS = str.maketrans({"h": ":", "H": ":", "ʰ": ":", "ᵐ": "m", "ˢ": "s"})
_YEAR = re.compile(r"[BJ]?\s*(?P<year>(?:1[6-9]|2[01])\d\d(?:\.\d*)?)", re.IGNORECASE)
_NAME_OF_AN_OLD_EQUINOX = re.compile(r"(?:\bB|(?:equinox|epoch)\W{1,3}B?)19[05]0", re.IGNORECASE)
_FRAME_OF_J2000 = re.compile("ICRS|FK5", re.IGNORECASE)
_FLAGGED_MAGNITUDE = re.compile(
    rf"[<>~≈]?\s*(?P<number>{NUMBER})\s*(?:[a-zA-Z:?*]{{1,3}}|(?:[-–/]|\.\.|to)\s*{NUMBER}\s*[vV]?)?"
)
"""Such as 4.0v, >12 or the range of a variable star, of which the first number is taken."""


class Catalogue(NamedTuple):
    """Stars on the equator and equinox of J2000, in the order of their rows, but with the unmeasured ones last."""

    vectors: Vectors
    magnitudes: Floats
    names: list[str]
    """Empty where a star has none."""


class _RightAscension(NamedTuple):
    value: float
    unit: RightAscensionUnit | None
    """None where neither its cell nor its heading says."""
    is_converted: bool = False
    """Whether it was in some other unit, such as radians, of which --ra-unit does not speak."""


class _Star(NamedTuple):
    right_ascension: _RightAscension
    declination: Signed
    magnitude: float | None
    equinox: float
    """A year."""


def _unit_of(cell: Cell) -> RightAscensionUnit | None:
    """The cell's own signs count first. Colons and spaces mean hours, but are in doubt under a heading of degrees."""
    if _CELL_IN_DEGREES.search(cell.text):
        return "degrees"
    if Mark.HOURS in cell.qualifiers or "h" in cell.text.lower():
        return "hours"
    looks_like_hours = bool(_CELL_IN_HOURS.search(cell.text))
    if cell.qualifiers.marks & ANGLE_UNITS:
        return None if looks_like_hours else "degrees"
    return "hours" if cell.minutes or looks_like_hours else None


def _right_ascension(cell: Cell) -> _RightAscension:
    text = cell.text.translate(_SIGNS_OF_HOURS).removesuffix("s").removesuffix(":")
    value = bounded(degrees_of(cell._replace(text=text)), -180, 360)
    is_converted = bool(cell.qualifiers.marks & (ANGLE_UNITS - {Mark.DEGREES}))
    return _RightAscension(value, _unit_of(cell), is_converted)


def _declination(cell: Cell) -> Signed:
    angle = signed_degrees(cell, Compass.NORTH_SOUTH)
    bounded(angle.degrees, -90, 90, "°")
    return angle


def _magnitude(cell: Cell) -> float | None:
    flagged = _FLAGGED_MAGNITUDE.fullmatch(cell.text.replace("−", "-"))
    magnitude = to_number(flagged["number"] if flagged else cell.text)
    return None if abs(magnitude) >= LEAST_FOR_UNMEASURED else bounded(magnitude, -30, 30)


def _year(cell: Cell) -> float:
    if _FRAME_OF_J2000.fullmatch(cell.text):
        return J2000
    if cell.text.upper() == "FK4":
        return B1950
    year = _YEAR.fullmatch(cell.text.replace(",", "."))
    if not year:
        raise InputError(f"{shown(cell.text)} is not a year such as J2000 or B1950")
    return float(year["year"])


def _has_equinoxes(table: Table) -> bool:
    if "equinox" not in table:
        return False
    binding = table.bindings["equinox"]
    if binding.stem == "frame":
        return any(cell.upper() in ("FK4", "GALACTIC") for cell in binding.main.cells())
    if binding.stem != "epoch":
        return True
    if table.bindings["ra"].qualifiers.year or "ICRS" in table.title_of("ra"):
        return False
    years = map(_YEAR.fullmatch, binding.main.cells())
    return any(year and float(year["year"]) in OLD_EQUINOXES for year in years)


def _equinox_of_headings(table: Table) -> float:
    years = {table.bindings[key].qualifiers.year for key in ("ra", "dec")}
    equinoxes = {J2000 if year in EPOCHS_OF_SURVEYS else year for year in years if year}
    if len(equinoxes) > 1:
        raise table.refusal(
            f"{table.title_of('ra')} and {table.title_of('dec')} are of two equinoxes: pick a pair with --columns"
        )
    return equinoxes.pop() if equinoxes else J2000


class _Reader:
    def __init__(self, table: Table) -> None:
        self._equinox = _equinox_of_headings(table)
        self.without_position = 0
        self.suns = 0

    def star(self, entry: Entry) -> _Star | None:
        if entry.cell("ra") is None and entry.cell("dec") is None:
            self.without_position += 1
            return None
        magnitude = entry.optional("magnitude", _magnitude)
        if magnitude is not None and magnitude < FAINTEST_SUN:
            self.suns += 1
            return None
        equinox = entry.optional("equinox", _year) or self._equinox
        return _Star(entry.value("ra", _right_ascension), entry.value("dec", _declination), magnitude, equinox)


def _units(cells: list[_RightAscension], given: RightAscensionUnit | None, table: Table) -> list[RightAscensionUnit]:
    """The unit that the user gave counts first, then each cell's own, then what the range of the values gives away."""
    bare = [cell.value for cell in cells if cell.unit is None]
    if bare and not given and min(bare) >= 0 and max(bare) <= 24:
        raise table.refusal("no right ascension is above 24, so they may be hours or degrees; give --ra-unit")
    return ["degrees" if cell.is_converted else given or cell.unit or "degrees" for cell in cells]


def _in_degrees(cells: list[_RightAscension], units: list[RightAscensionUnit], table: Table) -> Floats:
    values = np.array([cell.value for cell in cells])
    in_hours = np.array([unit == "hours" for unit in units])
    if (values[in_hours] > 24).any():
        raise table.refusal(f"a right ascension of {values[in_hours].max():g} cannot be hours; give --ra-unit degrees")
    return np.where(in_hours, DEGREES_AN_HOUR * values, values)


def _on_j2000(vectors: Vectors, equinoxes: Floats) -> Vectors:
    """The old frames differ from today's by a second of arc besides, which no plate shows."""
    years, group = np.unique(equinoxes.round(2), return_inverse=True)
    rotations = np.array([precession((year - J2000) * JULIAN_YEAR) for year in years])
    return np.einsum("ni,nij->nj", vectors, rotations[group])


def _with_unmeasured_faintest(vectors: Vectors, magnitudes: Floats, table: Table) -> Catalogue:
    names = table.names()
    unmeasured = np.isnan(magnitudes)
    if unmeasured.all():
        table.warn(
            f"no star has a magnitude, so all are drawn as of {ASSUMED_MAGNITUDE:g}; --columns mag=HEADING picks one"
        )
        return Catalogue(vectors, np.full(len(names), ASSUMED_MAGNITUDE), names)
    if unmeasured.any():
        table.warn(f"stars that have no magnitude are drawn as the faintest: {unmeasured.sum():,}")
    magnitudes = np.where(unmeasured, np.nanmax(magnitudes), magnitudes)
    order = np.argsort(unmeasured, kind="stable")
    return Catalogue(vectors[order], magnitudes[order], [names[row] for row in order])


def read_catalogue(path: Path, options: StarOptions, findings: Findings) -> Catalogue:
    table = open_table(path, STARS_IN_GIVEN_UNIT if options.ra_unit else STARS, options, findings)
    if not _has_equinoxes(table):
        table.keep_only("ra", "dec", "magnitude")
    reader = _Reader(table)
    stars = table.read(reader.star)
    if reader.without_position:
        table.warn(f"rows left out for want of a position: {reader.without_position:,}")
    if reader.suns:
        table.warn("the Sun's row is left out")

    cells = [star.right_ascension for star in stars]
    units = _units(cells, options.ra_unit, table)
    declinations = signed_column([star.declination for star in stars], "dec", table)
    equinoxes = np.array([star.equinox for star in stars])
    vectors = _on_j2000(vector(declinations, _in_degrees(cells, units, table)), equinoxes)

    in_unit = "" if cells[0].is_converted else " in " + " and ".join(sorted(set(units)))
    precessed = ", both precessed to J2000" if (equinoxes != J2000).any() else ""
    if table.says("ra", Mark.OF_DATE):
        table.warn('its positions are of a date, and are taken for those of J2000: give the year, as in "RA 2026"')
    if not precessed and not table.bindings["ra"].qualifiers.year:
        table.warn_of_preamble(_NAME_OF_AN_OLD_EQUINOX)
    table.report(ra=f"ra{in_unit}", dec=f"dec{precessed}")
    return _with_unmeasured_faintest(vectors, np.array([star.magnitude for star in stars], float), table)
