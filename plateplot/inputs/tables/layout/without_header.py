"""The layout of a table whose columns are known by their order: from the user, or from the kind of table."""

import re
from dataclasses import replace
from itertools import takewhile

from plateplot.errors import InputError
from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.headings.meaning import as_unit, keys_of
from plateplot.inputs.tables.layout.data_rows import has_numbers, number_places_of, with_rows
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.layout.header import (
    headings_of,
    preamble_of,
    sample_below,
)
from plateplot.inputs.tables.layout.sheets import Sheet
from plateplot.inputs.tables.layout.unit_rows import LINES_OF_UNITS, with_unit
from plateplot.inputs.tables.rows import SPACES, Row, comment_in, is_like_number, is_rule

TITLE_LINES = 60
"""Where the user names the columns, the data begins within so many lines that are no comments."""


def _plain_head(lines: list[str], separator: str) -> list[Row]:
    """The first rows that are no comments."""
    rows: list[Row] = []
    while len(rows) < TITLE_LINES:
        more = sample_below(lines, rows[-1].number if rows else preamble_of(lines), separator)
        if not more:
            break
        rows += more
    return rows


def _headings_above(lines: list[str], first: Row, separator: str, number_places: list[int]) -> list[str]:
    """Those of the one or two lines above the data that have a cell for each of its own: a header, and its units."""
    found: list[list[str]] = []
    for line in reversed(lines[max(first.number - 1 - LINES_OF_UNITS, 0) : first.number - 1]):
        cells = headings_of(comment_in(line, separator) or line, separator)
        if not cells or is_rule(line):
            continue
        if len(cells) != len(first.cells):
            break
        found.insert(0, cells)
        if len(found) > 1 or not all(as_unit(cells[place]) for place in number_places if place < len(cells)):
            break
    if len(found) > 1:
        return [with_unit(*both) for both in zip(*found)]
    return found[0] if found else []


def in_given_order(sheet: Sheet, subject: Subject, in_order: list[str]) -> Layout:
    """The separator is that under which most lines read as data."""
    places = keys_of(in_order, subject)
    number_places = number_places_of(places, subject) or list(places.values())
    fewest_cells = min(len(in_order), 2)

    def data_rows(separator: str) -> list[Row]:
        rows = [row for row in _plain_head(sheet.lines, separator) if len(row.cells) >= fewest_cells]
        return [row for row in rows if _has_values(row, number_places, subject, places)]

    separator = max(sheet.separators, key=lambda each: len(data_rows(each)))
    rows = data_rows(separator)
    if not rows:
        raise InputError("it has no rows of data")
    # The user need not name the last columns.
    width = len(in_order) if separator == SPACES else max(len(in_order), len(rows[0].cells))
    headings = _headings_above(sheet.lines, rows[0], separator, number_places)
    headings = [*headings, *[""] * width][: max(width, len(headings))]
    layout = Layout(separator, headings, dict(enumerate(in_order)), is_given_in_order=True)
    return with_rows(layout, sheet.lines, rows[0].number - 1, number_places)


def _has_values(row: Row, number_places: list[int], subject: Subject, places: dict[str, int]) -> bool:
    """Where the position is text, such as a locator, a digit in it tells it from a heading."""
    if all(subject.column(key).is_text for key in places):
        return any(re.search(r"\d", row.cell(place)) for place in number_places)
    return has_numbers(row.cells, number_places)


def with_headings(sheet: Sheet, separator: str, headings: tuple[str, ...], subject: Subject) -> Layout:
    layout = Layout(separator, list(headings), {}, is_given_in_order=False)
    return with_rows(layout, sheet.lines, 0, number_places_of(keys_of(list(headings), subject), subject))


def if_bare(sheet: Sheet, subject: Subject) -> Layout | None:
    """A table that has nothing but the usual columns, and so needs no header."""
    width = len(subject.bare_headings)

    def fitting_rows(separator: str) -> list[Row]:
        rows = sample_below(sheet.lines, preamble_of(sheet.lines), separator)
        return list(takewhile(lambda row: sum(map(is_like_number, row.cells)) == width, rows))

    separator = max(sheet.separators, key=lambda each: len(fitting_rows(each)))
    if not width or not fitting_rows(separator):
        return None
    layout = with_headings(sheet, separator, subject.bare_headings, subject)
    return replace(layout, headings=[""] * width, given=dict(enumerate(subject.bare_headings)))
