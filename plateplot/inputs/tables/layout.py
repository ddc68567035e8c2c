"""Finding a table's separator, the places of its columns, and where its data begins.

The separator cannot be told by counting, since commas are also decimal marks and titles may stand above the table. So
each separator is tried on the first lines, and the one is taken under which a line reads best as the header. When the
user names the columns there need be no header, and the one is taken under which most lines read as data.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import dropwhile
from typing import NamedTuple

from plateplot.errors import InputError, unknown
from plateplot.inputs.tables.columns import Column, matched
from plateplot.inputs.tables.rows import SPACES, Row, split_rows

HEAD_LINES = 60
"""How many lines are searched for the header or the separator."""
SEPARATORS = ("\t", ";", ",", "|", SPACES)
"""Of two that do equally well, the earlier is taken."""
FEWEST_HEADINGS = 2
"""One known word alone may be part of a title."""
QUOTED_CHARACTERS = 60
SUGGESTED_COLUMNS = 3
SKIPPED_COLUMN = "-"

_DECLARED_SEPARATOR = re.compile(r'"?sep=(.)"?\n?', re.IGNORECASE)
"""Excel's first line, such as `sep=;`."""
_START_OF_NUMBER = re.compile(r"\W*[NSEWO]?\W*\d")


class NoHeader(InputError):
    """No row heads the wanted columns. One may head others."""


@dataclass(frozen=True)
class Layout:
    separator: str
    width: int
    """How many cells a row should have."""
    columns: list[Column]
    """Those of the wanted columns that are present."""
    places: dict[str, int]
    """By a column's key, its place in a row."""
    headings: dict[str, str]
    """By a column's key, its heading. Empty if the user named the columns."""
    rows: list[Row]
    """The rows of data."""


class _Header(NamedTuple):
    """A line that could be the header, if this is the separator."""

    separator: str
    row: Row
    found: dict[str, list[int]]
    """By a column's key, the places that are headed as that column."""

    def merit(self) -> tuple[bool, int, int]:
        """Any separator is better than spaces; then more known headings; then an earlier line."""
        return self.separator != SPACES, len(self.found), -self.row.number


def _possible_headers(lines: list[str], separators: Sequence[str], columns: Sequence[Column]) -> list[_Header]:
    needed = {column.key for column in columns if column.needed}
    headers = []
    for separator in separators:
        # Each line is split by itself, so that a stray quotation mark in a title cannot swallow the header.
        for number, line in enumerate(lines[:HEAD_LINES], 1):
            for row in split_rows([line], separator):
                found = matched(row.cells, columns)
                if needed <= found.keys() and len(found) >= FEWEST_HEADINGS:
                    headers.append(_Header(separator, Row(number, row.cells), found))
    return headers


def _no_header(lines: list[str], columns: Sequence[Column]) -> NoHeader:
    keys = [column.key for column in columns]
    needed = [column.key for column in columns if column.needed] or keys[:FEWEST_HEADINGS]
    first_line = next((line.strip() for line in lines if line.strip()), "")
    return NoHeader(
        f"no row heads columns as {' and '.join(needed)} (it begins {first_line[:QUOTED_CHARACTERS]!r}): "
        f"add such a row, or say what the columns hold, as in --columns {','.join(keys[:SUGGESTED_COLUMNS])}"
    )


def _layout_by_header(lines: list[str], separators: Sequence[str], columns: Sequence[Column]) -> Layout:
    headers = _possible_headers(lines, separators, columns)
    if not headers:
        raise _no_header(lines, columns)
    header = max(headers, key=_Header.merit)
    number, headings = header.row

    places = {}
    for key, (place, *other_places) in header.found.items():
        if other_places:
            raise InputError(f"row {number}: two columns are headed {headings[place]!r}; pick the {key} with --columns")
        places[key] = place

    rows_below = split_rows(lines[number:], header.separator, first_number=number + 1)
    return Layout(
        separator=header.separator,
        width=len(headings),
        columns=[column for column in columns if column.key in places],
        places=places,
        headings={key: headings[place] for key, place in places.items()},
        # Files that were joined end to end repeat their header.
        rows=[row for row in rows_below if row.cells != headings],
    )


def _places_of_names(names: Sequence[str], columns: Sequence[Column]) -> dict[str, int]:
    places = {}
    for place, name in enumerate(names):
        if name == SKIPPED_COLUMN:
            continue
        keys = list(matched([name], columns))
        if not keys:
            raise unknown("column", name, [column.key for column in columns])
        places[keys[0]] = place
    lacking = [column.key for column in columns if column.needed and column.key not in places]
    if lacking:
        raise InputError(f"--columns must name {' and '.join(lacking)}")
    return places


def _is_data(row: Row, number_places: list[int]) -> bool:
    """Whether the row has several cells, and a number in at least one of the places where numbers belong."""
    if len(row.cells) < 2:
        return False
    return any(_START_OF_NUMBER.match(row.cells[place]) for place in number_places if place < len(row.cells))


def _layout_by_names(
    lines: list[str], separators: Sequence[str], columns: Sequence[Column], names: Sequence[str]
) -> Layout:
    places = _places_of_names(names, columns)
    present = [column for column in columns if column.key in places]
    number_places = [places[column.key] for column in present if column.parse]

    def count_of_data_rows(separator: str) -> int:
        return sum(_is_data(row, number_places) for row in split_rows(lines[:HEAD_LINES], separator))

    separator = max(separators, key=count_of_data_rows)
    rows = list(dropwhile(lambda row: not _is_data(row, number_places), split_rows(lines, separator)))
    width = len(names)
    if rows and separator != SPACES:
        # The user need not name the last columns.
        width = max(width, len(rows[0].cells))
    return Layout(separator, width, present, places, headings={}, rows=rows)


def find_layout(text: str, columns: Sequence[Column], names: Sequence[str] | None) -> Layout:
    """`names` says what the table's columns hold, in order. Without it the table must have a header."""
    lines = [line + "\n" for line in text.split("\n")]
    declared = _DECLARED_SEPARATOR.fullmatch(lines[0])
    separators = [declared[1]] if declared else SEPARATORS
    if names:
        return _layout_by_names(lines, separators, columns, names)
    return _layout_by_header(lines, separators, columns)
