"""The columns that a reader wants, and the headings by which they are known."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from plateplot.inputs.tables.spelling import simplified


@dataclass(frozen=True)
class Column:
    key: str
    words: str
    """The usual headings, simplified, in order of preference and parted by spaces."""
    parse: Callable[[str], Any] | None = None
    """Turns a cell into its value, or raises InputError. None for a column of text."""
    needed: bool = True


def matched(cells: list[str], columns: Sequence[Column]) -> dict[str, list[int]]:
    """For the key of each column that these cells head, every place at which its best heading stands."""
    headings = [simplified(cell) for cell in cells]
    found = {}
    for column in columns:
        for word in column.words.split():
            if word in headings:
                found[column.key] = [place for place, heading in enumerate(headings) if heading == word]
                break
    return found
