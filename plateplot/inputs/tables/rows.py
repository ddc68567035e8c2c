"""Splitting lines into rows of cells."""

import csv
import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from plateplot.errors import InputError

SPACES = " "
"""As a separator, it stands for any run of spaces and tabs."""
LONGEST_CELL = 50_000_000
"""In characters. The outline of a country may stand in one cell."""

_COMMENT_MARK = re.compile(r'\s*"?(?:#+|//+|%+|!+|(?P<semicolon>;+))')
_REMARK_AT_THE_END = re.compile(r" (?:#(?!\d)|//|; )")
_OF_A_RULE = "-=_+:|,; \t\n"
_START_OF_NUMBER = re.compile(r"\W{0,4}(?:[NSEWOJ]|geo:|POINT)?\W{0,4}\d", re.IGNORECASE)

csv.field_size_limit(max(csv.field_size_limit(), LONGEST_CELL))


class Row(NamedTuple):
    number: int
    """Of the line on which it begins, counted from 1."""
    cells: list[str]

    def cell(self, place: int) -> str:
        return self.cells[place] if place < len(self.cells) else ""


def comment_in(line: str, separator: str = ";") -> str | None:
    """The words of a comment, without its mark. None for any other line.

    A semicolon is such a mark only where it is known not to be the separator.
    """
    mark = _COMMENT_MARK.match(line)
    if not mark or (mark["semicolon"] and separator == ";"):
        return None
    return line[mark.end() :]


def is_rule(line: str) -> bool:
    """Whether the line is drawn with dashes, as one under a header is."""
    return not line.strip(_OF_A_RULE) and any(dashes in line for dashes in ("--", "==", "__"))


def is_like_number(cell: str) -> bool:
    return bool(_START_OF_NUMBER.match(cell))


def without_remark(text: str) -> str:
    """Without a comment that follows the values."""
    remark = _REMARK_AT_THE_END.search(text)
    is_quoted = remark and text.count('"', 0, remark.start()) % 2 and '"' in text[remark.end() :]
    return text[: remark.start()] if remark and not is_quoted else text


def split_rows(
    lines: Iterable[str], separator: str, first_number: int = 1, is_skipped: Callable[[str], bool] | None = None
) -> Iterator[Row]:
    """The rows that are not blank, with their cells stripped. A quoted cell may run over several lines.

    `is_skipped` is asked of each line that would begin a row.
    """
    number = first_number

    def prepared() -> Iterator[str]:
        for own_number, line in enumerate(lines, first_number):
            if is_skipped and own_number == number and is_skipped(line):
                yield ""
            elif separator == SPACES:
                yield without_remark(" ".join(line.split()))
            else:
                yield line

    reader = csv.reader(prepared(), delimiter=separator, skipinitialspace=True)
    try:
        for cells in reader:
            stripped = [cell.strip() for cell in cells]
            if any(stripped):
                yield Row(number, stripped)
            number = first_number + reader.line_num
    except csv.Error as error:
        raise InputError(f"line {number}: {error}; is a quotation mark left open?") from None


def cells_of(line: str, separator: str) -> list[str]:
    """The cells of one line by itself, so that a stray quotation mark in it cannot swallow the next."""
    return next((row.cells for row in split_rows([line], separator)), [])
