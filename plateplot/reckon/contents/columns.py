"""The columns of a table that holds no places, and so has no header that a reader would know."""

from pathlib import Path

import numpy as np

from plateplot.geometry.arrays import Array
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables.layout.header import preamble_of, sample_below
from plateplot.inputs.tables.layout.sheets import Sheet, sheets_in
from plateplot.inputs.tables.rows import SPACES, Row, cells_of, comment_in, is_like_number, is_rule, split_rows
from plateplot.specs.table_file import TableOptions


def _first_rows(sheet: Sheet, separator: str) -> list[Row]:
    """Of the first few, those that have as many cells as most do. A title has fewer."""
    rows = sample_below(sheet.lines, preamble_of(sheet.lines), separator)
    widths = [len(row.cells) for row in rows]
    usual = max(widths, key=widths.count, default=0)
    return [row for row in rows if len(row.cells) == usual > 1]


def _in_the_comment_above(lines: list[str], separator: str, width: int) -> list[str]:
    """The headings; they are empty unless the last of the lines is a comment with one for each column."""
    cells = cells_of(comment_in(lines[-1], separator) or "", separator) if lines else []
    return cells if len(cells) == width else [""] * width


def columns_of(path: Path, options: TableOptions, findings: Findings) -> dict[str, Array]:
    """As text, by their headings, or by their numbers if they have none."""
    sheet, *_ = sheets_in(path, options, None, findings)
    others = [each for each in sheet.separators if each != SPACES and _first_rows(sheet, each)]
    separator = max(others, key=lambda each: len(_first_rows(sheet, each)), default=sheet.separators[-1])
    skipped = next((row.number - 1 for row in _first_rows(sheet, separator)), 0)

    def is_aside(line: str) -> bool:
        return comment_in(line, separator) is not None or is_rule(line)

    rows = list(split_rows(sheet.lines[skipped:], separator, skipped + 1, is_aside))
    first = rows[0].cells if rows else []
    is_headed = 2 * sum(map(is_like_number, first)) < len(first)
    headings = first if is_headed else _in_the_comment_above(sheet.lines[:skipped], separator, len(first))
    columns: dict[str, Array] = {}
    for place, cell in enumerate(headings):
        heading = cell if cell and cell not in columns else f"column {place + 1}"
        columns[heading] = np.array([row.cell(place) for row in (rows[1:] if is_headed else rows)], object)
    return columns
