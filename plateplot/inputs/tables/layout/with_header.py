"""The layout of a table that has a header."""

import re
from dataclasses import replace
from itertools import islice

from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.headings.meaning import keys_of
from plateplot.inputs.tables.layout.data_rows import has_numbers, number_places_of, with_rows
from plateplot.inputs.tables.layout.fixed_width import as_aligned
from plateplot.inputs.tables.layout.given_columns import GivenColumns
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.layout.header import (
    Header,
    find_header,
    head_of,
    headings_of,
)
from plateplot.inputs.tables.layout.sheets import Sheet
from plateplot.inputs.tables.layout.unit_rows import below_header, with_declared_units, with_units_above
from plateplot.inputs.tables.rows import SPACES, Row, comment_in, is_like_number, is_rule

MOST_ROWS_TRIED = 100
MOST_CELLS_TRIED = 100
"""As the header of another table, among the rows that have no numbers."""

_WIDE_GAP = re.compile(" {2,}")


def _end_of_table(rows: list[Row], sheet: Sheet, number_places: list[int], subject: Subject) -> int | None:
    """The place among the rows of another header: one that names the columns anew, or that has a rule below it."""
    wordy = (place for place, row in enumerate(rows) if place and not has_numbers(row.cells, number_places))
    for place in islice(wordy, MOST_ROWS_TRIED):
        number, cells = rows[place]
        if len(cells) < 2 or any(map(is_like_number, cells)):
            continue
        is_underlined = any(map(is_rule, sheet.lines[number : number + 2])) and place + 2 < len(rows)
        if is_underlined or subject.is_met_by(set(keys_of(cells[:MOST_CELLS_TRIED], subject))):
            return place
    return None


def _under_header(sheet: Sheet, header: Header, subject: Subject, given: GivenColumns) -> Layout:
    number_places = number_places_of(header.places, subject)
    headings, last_line = below_header(sheet.lines, header, number_places)
    headings = with_units_above(headings, sheet.lines, header, number_places)
    named = given.places_named(headings) | given.places_named(header.headings)
    layout = Layout(header.separator, headings, named, is_given_in_order=False)
    layout = with_declared_units(with_rows(layout, sheet.lines, last_line, number_places))
    # Files that were joined end to end repeat their header, and its units.
    repeats = [header.headings, headings_of(sheet.lines[last_line - 1], header.separator)]
    rows = [row for row in layout.rows if row.cells not in repeats]
    end = _end_of_table(rows, sheet, number_places, subject)
    return replace(layout, rows=rows[:end], next_table=None if end is None else rows[end].number)


def _aligned(sheet: Sheet, subject: Subject, given: GivenColumns) -> tuple[Sheet, Header] | None:
    """The sheet with tabs, and its header, if spaces align its columns."""
    for number, line in head_of(sheet.lines):
        headings = _WIDE_GAP.split((comment_in(line) or line).strip())
        if len(headings) < 2 or not keys_of(given.renamed(headings), subject):
            continue
        with_tabs = as_aligned(sheet.lines[number - 1 :])
        aligned = with_tabs and Sheet(sheet.lines[: number - 1] + with_tabs)
        header = aligned and find_header(aligned, subject, given.renamed)
        return (aligned, header) if aligned and header else None
    return None


def by_header(sheet: Sheet, subject: Subject, given: GivenColumns) -> Layout | None:
    header = find_header(sheet, subject, given.renamed)
    has_separator = header and header.separator != SPACES and len(header.headings) > 1
    if SPACES in sheet.separators and not has_separator and (aligned := _aligned(sheet, subject, given)):
        with_tabs, its_header = aligned
        if not header or not header.fits_rows or len(its_header.places) >= len(header.places):
            return _under_header(with_tabs, its_header, subject, given)
    return _under_header(sheet, header, subject, given) if header else None
