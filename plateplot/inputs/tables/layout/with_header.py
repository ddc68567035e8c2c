"""The layout of a table that has a header."""

import re
from dataclasses import replace

from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.headings.meaning import keys_of
from plateplot.inputs.tables.layout.data_rows import number_places_of, with_rows
from plateplot.inputs.tables.layout.fixed_width import as_aligned
from plateplot.inputs.tables.layout.given_columns import GivenColumns
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.layout.header import (
    Header,
    find_header,
    head_of,
)
from plateplot.inputs.tables.layout.sheets import Sheet
from plateplot.inputs.tables.layout.unit_rows import below_header, with_declared_units
from plateplot.inputs.tables.rows import SPACES, comment_in

_WIDE_GAP = re.compile(" {2,}")


def _under_header(sheet: Sheet, header: Header, subject: Subject, given: GivenColumns) -> Layout:
    number_places = number_places_of(header.places, subject)
    headings, last_line = below_header(sheet.lines, header, number_places)
    named = given.places_named(headings) | given.places_named(header.headings)
    layout = Layout(header.separator, headings, named, is_given_in_order=False)
    layout = with_declared_units(with_rows(layout, sheet.lines, last_line, number_places))
    # Files that were joined end to end repeat their header.
    return replace(layout, rows=[row for row in layout.rows if row.cells != header.headings])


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
