"""Tables of planes and lines, as geologists measure them. Angles are in degrees; vectors are (east, north, down)."""

from collections import Counter
from dataclasses import dataclass, field
from pathlib import Path
from typing import NamedTuple

import numpy as np

from plateplot.earth.attitude_columns import ATTITUDES
from plateplot.earth.attitude_conventions import Conventions, conventions_of, is_off_its_side, structure_named
from plateplot.errors import InputError
from plateplot.geometry.arrays import Vectors
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import Table, open_table
from plateplot.inputs.tables.angles import apart_from_letters, degrees_of
from plateplot.inputs.tables.bearings import Bearings, warn_if_magnetic
from plateplot.inputs.tables.cells import Cell, Entry
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.letters import letters_of
from plateplot.specs.table_file import TableOptions
from plateplot.specs.values import bounded
from plateplot.sphere.vectors import vector

SQUARE_COSINE = 1e-9
"""A smaller cosine is that of a right angle, but for rounding."""
MOST_ASKEW = 15.0
"""A strike and a dip direction that miss a right angle by more are not of one plane."""
LEVEL_DIP = 2.0
"""In radians no dip is greater."""

_WITHOUT_A_SIDE = {"dip": "they are read by their strike alone", "rake": "they count from the strike as it is given"}
_NEEDS = "it needs strike and dip, dip direction and dip, or trend and plunge"


class Measurement(NamedTuple):
    direction: Vectors
    """A unit vector of the lower hemisphere."""
    name: str


@dataclass
class Attitudes:
    poles: list[Measurement] = field(default_factory=list)
    """The downward normal of each plane."""
    lines: list[Measurement] = field(default_factory=list)


class _Slope(NamedTuple):
    """A dip, a plunge or a rake."""

    angle: float
    quarter: float | None
    """The azimuth of the quarter that the row names for it, if any."""


class _Plane(NamedTuple):
    dip_direction: float
    dip: float
    strike: float
    """As the row gives it, or else by the right-hand rule."""

    @property
    def pole(self) -> Vectors:
        return direction(self.dip_direction + 180, 90 - self.dip)


class _Row(NamedTuple):
    pole: Vectors | None
    line: Vectors | None


def direction(trend: float, plunge: float) -> Vectors:
    return vector(plunge, 90 - trend)


def _downward(line: Vectors) -> Vectors:
    """A line that points upward is taken by its other end."""
    return -line if line[2] < -SQUARE_COSINE else line


def _end_toward(azimuth: float, quarter: float | None, complaint: str) -> float:
    """The azimuth or its opposite, whichever is nearer the quarter."""
    if quarter is None:
        return azimuth
    agreement = np.cos(np.radians(azimuth - quarter))
    if abs(agreement) < SQUARE_COSINE:
        raise InputError(complaint)
    return azimuth if agreement > 0 else azimuth + 180


class _Reader:
    def __init__(self, table: Table, conventions: Conventions) -> None:
        self._bearings = Bearings(table)
        self._conventions = conventions
        self.askew_rows = 0
        self.by_side: Counter[tuple[str, bool]] = Counter()
        """How many strikes and rakes needed a side, by their key and whether they had one."""

    def _slope(self, cell: Cell, least: float, most: float) -> _Slope:
        """From a cell such as 45 or 45 SE."""
        letters, number = apart_from_letters(cell.text)
        letters = letters or cell.letters
        angle = bounded(degrees_of(cell._replace(text=number)), least, most, "°")
        return _Slope(angle, self._bearings.of_point(letters) if letters else None)

    def _azimuth(self, entry: Entry, key: str | None) -> float | None:
        azimuth = entry.optional(key, self._bearings.azimuth) if key else None
        if azimuth is None:
            return None
        return azimuth + (entry.optional("correction", self._correction) or 0)

    def _correction(self, cell: Cell) -> float:
        letters, number = apart_from_letters(cell.text)
        degrees = bounded(degrees_of(cell._replace(text=number)), -180, 180, "°")
        is_west = self._bearings.of_point(letters) > 180 if letters else Mark.WEST in cell.qualifiers
        return -degrees if is_west else degrees

    def _plane(self, entry: Entry, dip: _Slope, has_line: bool) -> _Plane:
        strike_key, toward_key = self._conventions.of_plane(entry, has_line)
        strike = self._azimuth(entry, strike_key)
        toward = self._azimuth(entry, toward_key)
        is_quarter = toward_key is not None and letters_of(entry.text(toward_key)) is not None
        if toward is not None and (strike is None or not is_quarter):
            if strike is not None and abs(np.cos(np.radians(toward - strike))) > np.sin(np.radians(MOST_ASKEW)):
                self.askew_rows += 1
            if dip.quarter is not None and is_off_its_side(toward, dip.quarter):
                raise InputError("its dip direction is not toward the side that its dip names")
            return _Plane(toward, dip.angle, toward - 90)
        if strike is None:
            raise InputError(_NEEDS)
        by_rule = strike - 90 if self._conventions.is_left_handed else strike + 90
        quarter = dip.quarter if toward is None else toward
        if 0 < dip.angle < 90:
            self.by_side["dip", quarter is not None] += 1
        return _Plane(_end_toward(by_rule, quarter, "the plane cannot dip along its own strike"), dip.angle, strike)

    def _raked(self, plane: _Plane, rake: _Slope) -> Vectors:
        """The line within the plane, at the rake from one end of its strike."""
        if self._conventions.rakes_upward:
            start = plane.dip_direction - 90
            angle = -rake.angle
        else:
            start = _end_toward(plane.strike, rake.quarter, "a rake is counted from an end of the strike")
            angle = rake.angle
        if angle != 90:
            self.by_side["rake", rake.quarter is not None] += 1
        along = np.cos(np.radians(angle)) * direction(start, 0)
        down = np.sin(np.radians(angle)) * direction(plane.dip_direction, plane.dip)
        return _downward(along + down)

    def _line(self, entry: Entry, trend_key: str | None, plunge: _Slope) -> Vectors:
        trend = self._azimuth(entry, trend_key)
        if trend is None:
            raise InputError(_NEEDS)
        trend = _end_toward(trend, plunge.quarter, "the line cannot plunge across its own trend")
        return _downward(direction(trend, plunge.angle))

    def row(self, entry: Entry) -> _Row:
        """It may hold a plane, a line or both."""
        dip = entry.optional("dip", lambda cell: self._slope(cell, 0, 90))
        plunge = entry.optional("plunge", lambda cell: self._slope(cell, -90, 90))
        greatest_rake = 360 if self._conventions.rakes_upward else 180
        rake = entry.optional("rake", lambda cell: self._slope(cell, -180, greatest_rake))
        structure = None if rake else structure_named(entry.text("type"))
        if structure == "line" and dip and not plunge:
            return _Row(None, self._line(entry, self._conventions.any_bearing(entry), dip))
        if structure == "plane" and plunge and not dip and self._conventions.of_line(entry) != "trend":
            return _Row(self._plane(entry, plunge, has_line=False).pole, None)

        trend_key = self._conventions.of_line(entry)
        line = self._line(entry, trend_key, plunge) if plunge else None
        if not dip:
            if line is None or self._conventions.has_half_a_plane(entry):
                raise InputError(_NEEDS)
            return _Row(None, line)
        plane = self._plane(entry, dip, has_line=line is not None)
        if line is None and rake:
            line = self._raked(plane, rake)
        elif line is None and trend_key == "trend":
            raise InputError(_NEEDS)
        return _Row(plane.pole, line)


def _are_all_level(poles: list[Vectors]) -> bool:
    return bool(poles) and all(pole[2] > np.cos(np.radians(LEVEL_DIP)) for pole in poles)


def read_attitudes(path: Path, options: TableOptions, into: Attitudes, findings: Findings) -> None:
    """Adds the table's planes and lines to `into`."""
    table = open_table(path, ATTITUDES, options, findings)
    conventions = conventions_of(table)
    reader = _Reader(table, conventions)
    rows = table.read(reader.row)
    for (pole, line), name in zip(rows, table.names()):
        if pole is not None:
            into.poles.append(Measurement(pole, name))
        if line is not None:
            into.lines.append(Measurement(line, name))

    table.report(**conventions.meanings())
    if "correction" not in table:
        warn_if_magnetic(table)
    for key, assumed in _WITHOUT_A_SIDE.items():
        if reader.by_side[key, True] and reader.by_side[key, False]:
            table.warn(f"rows whose {key} has no letters, while others have: {reader.by_side[key, False]:,}; {assumed}")
    if _are_all_level([row.pole for row in rows if row.pole is not None]):
        table.warn(f'all its dips are below {LEVEL_DIP:g}°: if they are radians or per cent, say so, as in "dip (rad)"')
    if reader.askew_rows:
        table.warn(
            f"rows whose strike is not square to their dip direction: {reader.askew_rows:,}; the dip direction is used"
        )
