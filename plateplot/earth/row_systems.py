"""The coordinate system of each row of a table of places.

The table's own word counts first: a column of codes, a column of UTM zones, or a code in a heading. Then comes --crs,
but only where the numbers need it, since the option holds for every file of a plate.
"""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cache
from itertools import islice
from typing import TYPE_CHECKING

from plateplot.earth.systems import MOST_LONGITUDE, NEEDS_CRS
from plateplot.errors import InputError
from plateplot.inputs.tables import Table
from plateplot.inputs.tables.cells import Cell, Entry
from plateplot.inputs.tables.columns import LENGTH_UNITS, OF_AN_ANGLE
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.qualifiers import qualifiers_of_codes
from plateplot.specs.earth import FOOT, WGS84
from plateplot.specs.values import NUMBER, shown, to_number

if TYPE_CHECKING:
    from pyproj import CRS

GRID_WORDS = "y northing northings hochwert nordwert north nord norte ycoord ycoordinate coordy pointy utmn utmy"
"""The headings of a northing, which may head a latitude too."""
PACKED_CURE = 'if they are angles, say how they are written, as in --columns "lat ddmmss=HEADING": or ddmm.mm, or E7'
SAMPLED_ROWS = 1000
MOST_SYSTEMS = 200
"""In one table. Each takes some milliseconds to set up, and UTM has 120."""
UTM_NORTH = 32600
UTM_SOUTH = 32700
"""The EPSG code of a zone on WGS 84 is its number added to one of these."""
ZONE_WIDTH = 6
MERIDIAN_OF_ZONE_0 = -183
UTM_SCALE_AND_EASTING = (0.9996, 500_000)
BAND_S_NORTHINGS = (3_540_000, 4_435_000)
"""UTM's band S lies from 32° to 40° north. Any other northing beside an S is in the southern hemisphere."""
SAME_FOOT = 1e-3
"""The feet of surveyors differ by less than this, in metres."""

_ZONE = re.compile(r"(?:UTM\s*)?(?:zone\s*)?(?P<number>0?[1-9]|[1-5]\d|60)\s*(?P<band>north|south|[C-HJ-NP-X])?", re.I)
_CODE = re.compile(r"(?:EPSG\W*)?(?P<code>\d{4,6})", re.IGNORECASE)
_TODAYS_DATUM = re.compile(r"WGS|ETRS|NAD.?(?:19)?83|GDA|ITRF|RGF|SIRGAS|NZGD.?2000|CRS84|unknown", re.IGNORECASE)
"""These agree within a few metres."""
_GRID_NUMBER = re.compile(r"[EN]?\s*(?P<digits>[-+−]?[\d.,'’\s]+(?:[eE][-+]?\d{1,3})?)\s*(?:m\s*)?[EN]?")
_MARKS_OF_THOUSANDS = re.compile(r"[,'’\s](?=\d{3}(?!\d))")
_COULD_BE_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_IN_THOUSANDS = re.compile(r"[EN]?\s*\d{1,3}(?:[,.'’\s]\d{3})+(?:\.\d+)?\s*m?\s*[EN]?|\d+(?:\.\d+)?\s*m\s*[EN]?")
"""Such as 2'600'000 or 390000 mE."""
_METRES_A_UNIT = {Mark.METRES: 1.0, Mark.KILOMETRES: 1000.0, Mark.FEET: FOOT}


@dataclass(frozen=True)
class System:
    name: str
    holds_angles: bool
    metres_a_unit: float = 1.0
    utm_zone: str | None = None
    """Such as 32N."""
    is_registered: bool = True
    """A system of the user's own may have its origin among the places, so that small numbers are likely in it."""
    prime_meridian: float = 0.0
    """In degrees east of Greenwich."""


DEGREES = System(WGS84, holds_angles=True)


def _zone_of(crs: "CRS") -> str | None:
    """Australia and others have UTM's zones under names of their own."""
    operation = crs.coordinate_operation
    if crs.utm_zone or not operation or operation.method_name != "Transverse Mercator":
        return crs.utm_zone
    values = {parameter.name: float(parameter.value) for parameter in operation.params}
    number, rest = divmod(values.get("Longitude of natural origin", 0) - MERIDIAN_OF_ZONE_0, ZONE_WIDTH)
    if rest or (values.get("Scale factor at natural origin"), values.get("False easting")) != UTM_SCALE_AND_EASTING:
        return None
    return f"{number:.0f}{'S' if values.get('False northing') else 'N'}"


def _prime_meridian_of(crs: "CRS") -> float:
    meridian = crs.prime_meridian
    return math.degrees(meridian.longitude * float(meridian.unit_conversion_factor)) if meridian else 0.0


@cache
def system_named(name: str) -> System:
    if name.upper() == WGS84:
        return DEGREES
    import pyproj

    try:
        crs = pyproj.CRS.from_user_input(name)
    except pyproj.exceptions.CRSError:
        raise InputError(f"the coordinate system {shown(name)} is unknown: give one like EPSG:25832") from None
    if not crs.axis_info:
        raise InputError(f"the coordinate system {shown(name)} has no axes: give one like EPSG:25832")
    axis = crs.axis_info[0]
    holds_angles = crs.is_geographic and axis.unit_name.startswith("degree")
    is_registered = crs.area_of_use is not None
    return System(
        name, holds_angles, axis.unit_conversion_factor, _zone_of(crs), is_registered, _prime_meridian_of(crs)
    )


def grid_number(cell: Cell, system: System) -> float:
    """An easting or a northing, in the units of the system."""
    match = _GRID_NUMBER.fullmatch(cell.text)
    if not match or cell.qualifiers.marks & OF_AN_ANGLE:
        raise InputError(f"{shown(cell.text)} is no coordinate of the grid {system.name}")
    if cell.qualifiers.marks & {Mark.SOUTH, Mark.WEST} or (cell.letters not in "NE+" and not system.utm_zone):
        raise InputError("a grid is not counted south or west: give its numbers as its system has them")
    number = to_number(_MARKS_OF_THOUSANDS.sub("", match["digits"].strip()))
    for mark in cell.qualifiers.marks & LENGTH_UNITS:
        if abs(_METRES_A_UNIT[mark] - system.metres_a_unit) > SAME_FOOT:
            number *= _METRES_A_UNIT[mark] / system.metres_a_unit
    return number


def _positions(table: Table) -> Iterator[tuple[str, str]]:
    """The texts of the x and y of the first rows."""
    for entry in islice(table.glance(), SAMPLED_ROWS):
        try:
            x, y = entry.cell("longitude"), entry.cell("latitude")
        except InputError:
            continue
        if x and y:
            yield x.text, y.text


def _could_be_angles(x: str, y: str) -> bool:
    if all(re.fullmatch(NUMBER, text) for text in (x, y)):
        return abs(float(x)) <= MOST_LONGITUDE and abs(float(y)) <= MOST_LONGITUDE
    return not all(map(_IN_THOUSANDS.fullmatch, (x, y)))


def _is_headed_as_grid(table: Table) -> bool:
    return table.bindings["latitude"].stem in GRID_WORDS.split()


def _has_angles(table: Table) -> bool:
    """By the headings where they say, and otherwise by most of the rows."""
    marks = table.bindings["latitude"].qualifiers.marks | table.bindings["longitude"].qualifiers.marks
    if marks & LENGTH_UNITS:
        return False
    if marks & OF_AN_ANGLE or table.bindings["latitude"].minutes:
        return True
    positions = list(_positions(table))
    if _is_headed_as_grid(table):
        # There 600000E is an easting. Under `longitude` it would be 60°00′00″.
        positions = [(x.strip("E "), y.strip("N ")) for x, y in positions]
    verdicts = [_could_be_angles(x, y) for x, y in positions]
    return 2 * sum(verdicts) >= len(verdicts)


def _require_no_thousands(table: Table) -> None:
    texts = [text for position in _positions(table) for text in position]
    if texts and not table.options.decimal and all(map(_COULD_BE_THOUSANDS.fullmatch, texts)):
        raise table.refusal(
            f"{texts[0]} may have a mark for thousands or for decimals; write the numbers without, or give --decimal"
        )


def _coded(cell: str) -> System:
    if code := _CODE.fullmatch(cell):
        return system_named(f"EPSG:{code['code']}")
    old_datum = qualifiers_of_codes(cell).system
    if old_datum:
        return system_named(old_datum)
    if _TODAYS_DATUM.search(cell):
        return DEGREES
    raise InputError(f"{shown(cell)} is no known system: write its code, such as EPSG:4267, or give --ignore-columns")


def _is_southern(band: str, northing: Cell, given: System | None) -> bool:
    if northing.letters:
        return northing.letters in "S-"
    if band == "S":
        lowest, highest = BAND_S_NORTHINGS
        if not lowest <= grid_number(northing, DEGREES) <= highest:
            return True
    elif band:
        return band == "SOUTH" or band[0] < "N"
    if given and given.utm_zone:
        return given.utm_zone.endswith("S")
    raise InputError(
        "its zone does not tell the hemisphere: write 32 north or 32 south, or give one of the zones as --crs"
    )


def _of_zone(entry: Entry, given: System | None) -> System:
    zone = _ZONE.fullmatch(entry.text("zone"))
    if not zone:
        raise InputError(f"zone: {shown(entry.text('zone'))} is no zone of UTM")
    number = int(zone["number"])
    is_southern = entry.value("latitude", lambda cell: _is_southern((zone["band"] or "").upper(), cell, given))
    if given and given.utm_zone == f"{number}{'S' if is_southern else 'N'}":
        return given
    return system_named(f"EPSG:{(UTM_SOUTH if is_southern else UTM_NORTH) + number}")


class RowSystems:
    """Making one also stops the table from reading a column of zones or systems that does not bear on it."""

    def __init__(self, table: Table, crs: str | None) -> None:
        self._has_angles = _has_angles(table)
        named = table.bindings["latitude"].qualifiers.system or table.bindings["longitude"].qualifiers.system
        try:
            self._usual = self._of_whole_table(table, system_named(named or crs or WGS84), is_own=bool(named))
        except InputError as error:
            raise table.refusal(error) from None
        self._met: set[System] = set()
        if not self._has_angles:
            _require_no_thousands(table)

        could_be_utm = not self._has_angles and (self._usual.holds_angles or self._usual.utm_zone)
        self._has_zones = bool(could_be_utm) and _holds(table, "zone", _ZONE)
        self._has_codes = _holds(table, "system", _CODE) or (self._has_angles and _holds_datums(table))
        used = {"zone": self._has_zones, "system": self._has_codes}
        table.keep_only("latitude", "longitude", *[key for key, is_used in used.items() if is_used])
        if not self._has_angles and self._usual.holds_angles and not (self._has_zones or self._has_codes):
            raise table.refusal(NEEDS_CRS if _is_headed_as_grid(table) else f"{NEEDS_CRS}; {PACKED_CURE}")

    def _of_whole_table(self, table: Table, system: System, is_own: bool) -> System:
        if system.holds_angles or is_own or not self._has_angles:
            return system
        return system if _is_headed_as_grid(table) and not system.is_registered else DEGREES

    def of(self, entry: Entry) -> System:
        system = self._usual
        if self._has_codes and entry.text("system"):
            coded = _coded(entry.text("system"))
            # A datum beside grid numbers says nothing of the grid, and a grid beside angles is not theirs.
            system = coded if coded.holds_angles == self._has_angles else system
        if self._has_zones and (system.holds_angles or system.utm_zone):
            system = _of_zone(entry, system)
        if system.holds_angles and not self._has_angles:
            raise InputError(NEEDS_CRS)
        self._met.add(system)
        if len(self._met) > MOST_SYSTEMS:
            raise InputError(f"the table has more than {MOST_SYSTEMS} coordinate systems: split it")
        return system


def _sample(table: Table, key: str) -> list[str]:
    return list(islice(table.bindings[key].main.cells(), SAMPLED_ROWS)) if key in table else []


def _holds(table: Table, key: str, pattern: re.Pattern[str]) -> bool:
    return any(map(pattern.fullmatch, _sample(table, key)))


def _holds_datums(table: Table) -> bool:
    """`Datum` is also German for a date."""
    return any(qualifiers_of_codes(cell).system or _TODAYS_DATUM.search(cell) for cell in _sample(table, "system"))
