"""Units that stand apart from the headings: in a row below them, or in comments above."""

import re
from dataclasses import replace
from itertools import islice, zip_longest

from plateplot.errors import InputError
from plateplot.inputs.tables.headings.meaning import as_unit
from plateplot.inputs.tables.headings.qualifiers import qualifiers_of_codes, without_codes
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.layout.header import (
    Header,
    headings_of,
)
from plateplot.inputs.tables.rows import SPACES, comment_in, is_like_number, is_rule

LINES_OF_UNITS = 3
"""A row of units stands within so many lines of the header."""

_TYPE_OF_A_COLUMN = re.compile(r"\d*[NSnsd]")
"""An RDB table has a row of these under its header, where N is a number and S a string."""
_DECLARED_UNIT = re.compile(r"name: (?P<heading>[^,}]+), unit: (?P<unit>[^,}]+)")
"""As the comments of an ECSV table have it."""


def with_unit(heading: str, unit: str) -> str:
    unit = unit.strip("()[]")
    if not unit.strip("-"):
        return heading
    return f"{heading} ({unit})" if heading else unit


def _is_code(cell: str) -> bool:
    """Such as B1950 or NAD27. A bare year may be anything."""
    codes = qualifiers_of_codes(cell)
    return bool(codes.year or codes.system) and not cell[0].isdigit() and not without_codes(cell).strip("() ")


def _are_units(cells: list[str], number_places: list[int]) -> bool:
    """A row whose coordinates are missing has no numbers either, but a name is no unit."""
    under_numbers = [cells[place] for place in number_places if place < len(cells)]
    if any(is_like_number(cell) and not _is_code(cell) for cell in under_numbers):
        return False
    said = [cell for cell in cells if cell.strip("-")]
    has_only_units = bool(said) and all(map(as_unit, said))
    return has_only_units or any(as_unit(cell) or _is_code(cell) for cell in under_numbers)


def _aligned_units(units: list[str], width: int, number_places: list[int], number: int) -> list[str]:
    """Where spaces part the cells, a column without a unit has no cell. That is clear only for one of names."""
    if len(units) == width:
        return units
    if len(units) != len(number_places) or width > len(number_places) + 1:
        raise InputError(f"row {number}: it is not clear which column each unit belongs to; put them in the headings")
    by_place = dict(zip(number_places, units))
    return [by_place.get(place, "") for place in range(width)]


def below_header(lines: list[str], header: Header, number_places: list[int]) -> tuple[list[str], int]:
    """The headings with their units, and the number of the last line before the data."""
    below = islice(enumerate(lines, 1), header.number, header.number + LINES_OF_UNITS)
    for number, line in below:
        comment = comment_in(line, header.separator)
        units = headings_of(line if comment is None else comment, header.separator)
        if not units or is_rule(line):
            continue
        if header.separator == "\t" and all(_TYPE_OF_A_COLUMN.fullmatch(unit) for unit in units):
            return header.headings, number
        is_prose = comment is not None and not all(as_unit(unit) or not unit.strip("-") for unit in units)
        if is_prose or not _are_units(units, number_places):
            break
        if header.separator == SPACES:
            units = _aligned_units(units, len(header.headings), number_places, number)
        return [with_unit(*both) for both in zip_longest(header.headings, units, fillvalue="")], number
    return header.headings, header.number


def with_units_above(headings: list[str], lines: list[str], header: Header, number_places: list[int]) -> list[str]:
    """A spreadsheet may have a hemisphere or an equinox in the cell over a heading."""
    if header.number == 1 or header.separator == SPACES:
        return headings
    above = headings_of(lines[header.number - 2], header.separator)
    if len(above) < 2 or not _are_units(above, number_places):
        return headings
    units = [cell if as_unit(cell) or _is_code(cell) else "" for cell in above[: len(headings)]]
    return [with_unit(*both) for both in zip_longest(headings, units, fillvalue="")]


def with_declared_units(layout: Layout) -> Layout:
    units = {found["heading"]: found["unit"] for found in map(_DECLARED_UNIT.search, layout.preamble) if found}
    return replace(layout, headings=[with_unit(heading, units.get(heading, "")) for heading in layout.headings])
