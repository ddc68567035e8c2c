"""Directions of the compass in a table, as azimuths in degrees from north through east."""

import re
from itertools import islice

from plateplot.errors import InputError
from plateplot.inputs.tables.angles import degrees_of
from plateplot.inputs.tables.cells import Cell
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.languages import meaning_of_o
from plateplot.inputs.tables.letters import AZIMUTHS_OF_POINTS, letters_of
from plateplot.inputs.tables.table import Table
from plateplot.specs.values import bounded, shown

SAMPLED_CELLS = 1000

_QUADRANT_BEARING = re.compile(r"(?P<start>[NS])\s*(?P<turn>\d[^NSEWO]*?)\s*(?P<toward>[EWO])?", re.IGNORECASE)
"""Such as N30W. In France, N120 is an azimuth."""
_LETTERS = re.compile(r"(?<![a-zA-Z])[NSEWO]{1,3}(?![a-zA-Z])")


class Bearings:
    """Reads the bearings of one table, whose language says what an O is."""

    def __init__(self, table: Table) -> None:
        sources = [source for binding in table.bindings.values() for source in binding.sources]
        cells = [cell for source in sources for cell in islice(source.cells(), SAMPLED_CELLS)]
        letters = [letters for cell in cells for letters in _LETTERS.findall(cell)]
        self._meaning_of_o = meaning_of_o(letters, table.layout.headings)

    def _in_english(self, letters: str) -> str:
        if "O" not in letters:
            return letters
        if not self._meaning_of_o:
            raise InputError("O may be Ost or Ouest: write E or W")
        return letters.replace("O", "E" if self._meaning_of_o == "east" else "W")

    def of_point(self, letters: str) -> float:
        point = self._in_english(letters)
        if point not in AZIMUTHS_OF_POINTS:
            raise InputError(f"{shown(letters)} is no point of the compass")
        return AZIMUTHS_OF_POINTS[point]

    def _in_quadrant(self, start: str, turn: float, toward: str) -> float:
        toward = self._in_english(toward)
        # N120E is how the French and the Spanish write an azimuth.
        bounded(turn, 0, 360 if start + toward == "NE" else 90, "°")
        if start + toward in ("NW", "SE"):
            turn = -turn
        return (AZIMUTHS_OF_POINTS[start] + turn) % 360

    def azimuth(self, cell: Cell) -> float:
        """From a number, a point such as SE, or a bearing such as N30W. A number is not brought into 0° to 360°."""
        if point := letters_of(cell.text):
            return self.of_point(point)
        if bearing := _QUADRANT_BEARING.fullmatch(cell.text):
            turn = degrees_of(cell._replace(text=bearing["turn"]))
            start = bearing["start"].upper()
            if start == "N" or bearing["toward"]:
                return self._in_quadrant(start, turn, (bearing["toward"] or "E").upper())
        degrees = bounded(degrees_of(cell), -180, 360, "°")
        if cell.letters:
            if len(cell.letters) != 2:
                raise InputError(f"{shown(cell.letters)} is no quadrant: write NE, NW, SE or SW")
            return self._in_quadrant(cell.letters[0], degrees, cell.letters[1])
        if Mark.SOUTH not in cell.qualifiers:
            if Mark.EAST in cell.qualifiers and Mark.NORTH not in cell.qualifiers:
                raise InputError("its heading seems to count from east: convert it to count from north")
            return degrees
        return 180 - degrees if Mark.EAST in cell.qualifiers else 180 + degrees


def warn_if_magnetic(table: Table) -> None:
    for key in table.bindings:
        if table.says(key, Mark.MAGNETIC):
            table.warn(f"{table.title_of(key)} counts from magnetic north, and is drawn as if that were true north")
