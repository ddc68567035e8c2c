"""Tables of places."""

import re
from dataclasses import replace
from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.earth.features import require_few_enough
from plateplot.earth.records import Records
from plateplot.earth.systems import NEEDS_CRS, in_degrees
from plateplot.errors import InputError
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import NAME_WORDS, Column, NoHeader, Table, read_table, simplified
from plateplot.specs.choices import EastOrWest
from plateplot.specs.earth import WGS84
from plateplot.specs.locators import middle_of
from plateplot.specs.map import Map
from plateplot.specs.values import LATITUDE, NUMBER, bounded, to_angle, to_number

LEAST_PROJECTED = 1000.0
"""A greater number is taken for a projected coordinate, and not for a mistyped angle."""

_NORTHING_WORDS = (
    "latitude lat breite breitengrad geographischebreite geografischebreite geogrbreite latitud decimallatitude "
    "y northing hochwert nordwert north nord norte ycoord"
)
_EASTING_WORDS = (
    "longitude lon long lng lange laenge langengrad laengengrad geographischelange geografischelange geogrlange "
    "longitud decimallongitude x easting rechtswert ostwert east ost este xcoord"
)
_LOCATOR_WORDS = "locator qthlocator maidenhead gridsquare grid"
_CALL_WORDS = "call callsign rufzeichen indicatif indicativo"
_HEMISPHERE_LETTER = re.compile(r"^[EWO]|[EWO]$")
_GERMAN_HEADING = re.compile("la?e?nge|breite")
_FRENCH_OR_SPANISH_HEADINGS = {"longitud", "nom", "lieu", "ville"}


class _Longitude(NamedTuple):
    degrees: float
    """An O counts as east here, until the whole table shows what it means."""
    letter: str
    """The cell's letter for the hemisphere, or nothing."""


def _require_angle(cell: str) -> None:
    if re.fullmatch(NUMBER, cell) and abs(to_number(cell)) > LEAST_PROJECTED:
        raise InputError(f"{cell} is no angle; {NEEDS_CRS}")


def _latitude(cell: str) -> float:
    _require_angle(cell)
    return float(LATITUDE(cell))


def _longitude(cell: str) -> _Longitude:
    _require_angle(cell)
    degrees = bounded(to_angle(cell, "EO", "W"), -360, 360, "°")
    letter = _HEMISPHERE_LETTER.search(cell.upper())
    return _Longitude(degrees, letter.group() if letter else "")


def _meaning_of_o(table: Table, path: Path) -> EastOrWest:
    """O is Ost in German, but Ouest and Oeste in French and Spanish. The other letters and the headings tell which."""
    letters = {longitude.letter for longitude in table.values["longitude"]}
    headings = {simplified(heading) for heading in table.headings.values()}
    seems_east = "W" in letters or any(_GERMAN_HEADING.search(heading) for heading in headings)
    seems_west = "E" in letters or bool(headings & _FRENCH_OR_SPANISH_HEADINGS)
    if "O" in letters and seems_east == seems_west:
        raise InputError(
            f"{path}: the O in its longitudes may be Ost or Ouest; give --letter-o east or --letter-o west"
        )
    return "west" if seems_west else "east"


def _longitudes(table: Table, letter_o: EastOrWest) -> list[float]:
    """In degrees east."""
    longitudes = []
    for degrees, letter in table.values["longitude"]:
        is_west = letter == "O" and letter_o == "west"
        longitudes.append(-degrees if is_west else degrees)
    return longitudes


def _name_column(spec: Map) -> Column:
    words = simplified(spec.name_field) if spec.name_field else NAME_WORDS
    if spec.columns:
        # --columns may call it `name`, whatever --name-field says.
        return Column("name", f"{words} name", needed=False)
    return Column("name", words, needed=bool(spec.name_field))


def read_places(path: Path, spec: Map, findings: Findings) -> Records:
    """The table's points and their names, from two coordinates or else from locators."""
    try:
        return _by_coordinates(path, spec, findings)
    except NoHeader as no_coordinates:
        try:
            return _by_locators(path, spec, findings)
        except NoHeader:
            raise no_coordinates from None


def _by_locators(path: Path, spec: Map, findings: Findings) -> Records:
    names = _name_column(spec)
    columns = [replace(names, words=f"{names.words} {_CALL_WORDS}"), Column("locator", _LOCATOR_WORDS, middle_of)]
    table = read_table(path, columns, spec)
    findings.warnings += table.warnings
    places = [(longitude, latitude) for latitude, longitude in table.values["locator"]]
    require_few_enough(len(places))
    return Records(path.stem, shapely.points(places), table.values["name"])


def _by_coordinates(path: Path, spec: Map, findings: Findings) -> Records:
    """With --crs the cells are plain numbers in that system, and not angles."""
    holds_angles = not spec.crs or spec.crs.upper() == WGS84
    columns = [
        _name_column(spec),
        Column("latitude", _NORTHING_WORDS, _latitude if holds_angles else to_number),
        Column("longitude", _EASTING_WORDS, _longitude if holds_angles else to_number),
    ]
    table = read_table(path, columns, spec)
    findings.warnings += table.warnings
    northings = table.values["latitude"]
    require_few_enough(len(northings))
    if holds_angles:
        eastings = _longitudes(table, spec.letter_o or _meaning_of_o(table, path))
    else:
        eastings = table.values["longitude"]
    try:
        places = in_degrees(np.column_stack([eastings, northings]), None, spec.crs)
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    names = table.values.get("name", [""] * len(places))
    return Records(path.stem, shapely.points(places), names)
