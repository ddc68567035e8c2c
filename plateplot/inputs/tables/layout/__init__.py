"""From a file to rows of cells under their headings."""

from itertools import islice

from plateplot.errors import InputError
from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.layout.given_columns import GivenColumns
from plateplot.inputs.tables.layout.grid import QUOTED_CHARACTERS, Layout
from plateplot.inputs.tables.layout.header import (
    LONGEST_PREAMBLE,
)
from plateplot.inputs.tables.layout.sheets import Sheet
from plateplot.inputs.tables.layout.with_header import by_header
from plateplot.inputs.tables.layout.without_header import if_bare, in_given_order, with_headings
from plateplot.inputs.tables.rows import comment_in


class NoHeader(InputError):
    """No row heads the wanted columns."""


def _no_header(lines: list[str], subject: Subject) -> NoHeader:
    head = [line.strip() for line in islice(lines, LONGEST_PREAMBLE) if line.strip()]
    first_line = next((line for line in head if comment_in(line) is None), head[0] if head else "")
    keys = subject.usual_keys
    return NoHeader(
        f"no row heads columns as {' and '.join(keys)} (it begins {first_line[:QUOTED_CHARACTERS]!r}): "
        f"add such a row, or say what the columns hold, in order as in --columns {','.join(keys)} (- skips one) "
        f"or by heading as in --columns {keys[0]}=HEADING"
    )


def find_layout(sheet: Sheet, subject: Subject, given: GivenColumns) -> Layout:
    if given.in_order:
        return in_given_order(sheet, subject, given.in_order)
    if sheet.headings:
        return with_headings(sheet, "\t", sheet.headings, subject)
    layout = by_header(sheet, subject, given) or if_bare(sheet, subject)
    if not layout:
        raise _no_header(sheet.lines, subject)
    return layout
