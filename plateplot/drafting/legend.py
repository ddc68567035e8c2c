"""A list of signs and what they mean. Lengths are in heights of its lettering, and were chosen by eye."""

import math
from dataclasses import dataclass
from typing import NamedTuple

from plateplot.drafting.canvas import LEFT, Canvas
from plateplot.geometry.paths import Paths
from plateplot.lettering.text import Text

SAMPLE = 3.6
"""The width of a line's sample. A sign stands in the middle of the same width."""
AFTER_THE_SAMPLE = 0.9
BETWEEN_COLUMNS = 1.4
ROW = 2.0
ABOVE = 0.4
ROUNDING = 1e-6


class Entry(NamedTuple):
    layer: str
    sample: Paths
    """About its middle."""
    words: str


@dataclass(frozen=True)
class Legend:
    entries: tuple[Entry, ...]
    height: float
    """Of its lettering, in mm."""

    def _columns(self, rows: int) -> list[tuple[Entry, ...]]:
        return [self.entries[first : first + rows] for first in range(0, len(self.entries), rows)]

    def _widths(self, rows: int) -> list[float]:
        """Of each column, with the space after it."""
        beside_the_words = (SAMPLE + AFTER_THE_SAMPLE + BETWEEN_COLUMNS) * self.height
        return [
            max(Text(entry.words, self.height).width for entry in column) + beside_the_words
            for column in self._columns(rows)
        ]

    def width_in(self, rows: int) -> float:
        return sum(self._widths(rows)) - BETWEEN_COLUMNS * self.height if self.entries else 0.0

    def width_of_two_columns(self) -> float:
        return self.width_in(math.ceil(len(self.entries) / 2))

    def _rows_within(self, width: float) -> int:
        fitting = (rows for rows in range(1, len(self.entries)) if self.width_in(rows) <= width + ROUNDING)
        return next(fitting, len(self.entries))

    def depth(self, width: float) -> float:
        """In mm, when it is set in as many columns as that width holds."""
        return (ABOVE + ROW * self._rows_within(width)) * self.height if self.entries else 0.0

    def draw(self, canvas: Canvas, top: complex, width: float, align: float) -> None:
        """A sample is drawn on the layer that it explains, so that it has that layer's pen and dashes."""
        if not self.entries or not canvas.sheet.wants("key"):
            return
        rows = self._rows_within(width)
        left = top - align * self.width_in(rows)
        for column, column_width in zip(self._columns(rows), self._widths(rows)):
            for number, entry in enumerate(column):
                start = left - 1j * (ABOVE + ROW * (number + 0.5)) * self.height
                canvas.draw(entry.layer, entry.sample.moved(start + SAMPLE / 2 * self.height), breaks=False)
                words = Text(entry.words, self.height)
                canvas.write("key", words.at(start + (SAMPLE + AFTER_THE_SAMPLE) * self.height, align=LEFT))
            left += column_width
