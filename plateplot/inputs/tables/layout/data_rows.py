"""Telling the rows of data from the comments among them."""

import re
from dataclasses import replace
from itertools import islice

from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.layout.header import (
    LONGEST_PREAMBLE,
    preamble_of,
    sample_below,
)
from plateplot.inputs.tables.rows import SPACES, cells_of, comment_in, is_like_number, is_rule, split_rows

_NUMBERED_NAME = re.compile(r'"?(?:#\d|#[a-fA-F][\da-fA-F]{5}\b|#N/A|#[A-Z]{3,5}[!?]|[!%]\w)')
"""Such a line is data, if it has numbers where they belong: #1 Camp, #ff0000, #N/A, !Kung."""


def has_numbers(cells: list[str], places: list[int]) -> bool:
    """Whether there is one in any of the places."""
    return any(is_like_number(cells[place]) for place in places if place < len(cells))


class _Comments:
    """Tells comments from data. A name or a colour may begin with #, so the first character does not settle it."""

    def __init__(self, layout: Layout, number_places: list[int], has_plain_rows: bool) -> None:
        self._layout = layout
        self._number_places = number_places
        self._has_plain_rows = has_plain_rows
        self.rows_left_out = 0

    def _could_be_data(self, cells: list[str]) -> bool:
        surplus = len(cells) - self._layout.width
        if surplus > 0 and self._layout.separator == SPACES:
            # It may begin with a name of several words.
            cells = cells[surplus:]
        is_whole_row = len(cells) == self._layout.width
        return is_whole_row and all(is_like_number(cells[place]) for place in self._number_places)

    def is_skipped(self, line: str) -> bool:
        separator = self._layout.separator
        if comment_in(line, separator) is None:
            return is_rule(line)
        cells = cells_of(line, separator)
        if not self._could_be_data(cells) or 0 in self._number_places:
            return True
        if _NUMBERED_NAME.match(line) or not self._has_plain_rows:
            return False
        self.rows_left_out += 1
        return True


def with_rows(layout: Layout, lines: list[str], skipped_lines: int, number_places: list[int]) -> Layout:
    has_plain_rows = bool(sample_below(lines, skipped_lines or preamble_of(lines), layout.separator))
    comments = _Comments(layout, number_places, has_plain_rows)
    below = islice(lines, skipped_lines, None)
    rows = list(split_rows(below, layout.separator, skipped_lines + 1, comments.is_skipped))
    above = lines[: rows[0].number - 1] if rows else []
    return replace(layout, rows=rows, preamble=above[:LONGEST_PREAMBLE], commented_rows=comments.rows_left_out)


def number_places_of(places: dict[str, int], subject: Subject) -> list[int]:
    """Where the values stand that no name could be taken for."""
    numbers = [place for key, place in places.items() if not subject.column(key).is_text]
    return sorted(set(numbers))
