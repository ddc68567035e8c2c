"""The key to a map's signs and lines. Lengths are in heights of its lettering, and were chosen by eye."""

import math
from collections.abc import Collection
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely
from shapely.affinity import scale

from plateplot.drafting.canvas import LEFT, Canvas
from plateplot.geometry.fills import hatching
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.regions import boundary
from plateplot.lettering.text import Text
from plateplot.plates.map.data import Data
from plateplot.plates.map.shading import LAKE_RULING, spacing_of
from plateplot.plates.map.style import Style
from plateplot.plates.map.words import said
from plateplot.specs.earth import DataFile
from plateplot.specs.map import Map

SAMPLE = 3.6
"""The width of a line's sample. A sign stands in the middle of the same width."""
AFTER_THE_SAMPLE = 0.9
BETWEEN_COLUMNS = 1.4
ROW = 2.0
ABOVE = 0.4
RIVER_WAVE = 0.18
LAKE = (1.4, 0.55)
"""Half its width and height."""
ROUNDING = 1e-6

ALL_ENTRIES = ("capital", "town 2", "town 1", "town 0", "peak", "borders", "provinces", "rivers", "lakes")
WIDEST_THRESHOLDS = (5e6, 1e7)
"""For a key that is measured before it is known."""
MOST_USERS_ENTRIES = 6
LONGEST_ENTRY = 22
"""In characters."""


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


def line_sample(style: Style) -> Paths:
    return lines(-SAMPLE / 2 * style.unit, SAMPLE / 2 * style.unit)


def legend_of(style: Style, shown: Collection[str], thresholds: tuple[float, float], users: list[Entry]) -> Legend:
    """With the entries that are named in `shown`, and then the user's."""

    def entry(layer: str, sample: Paths, phrase: str, number: float = 0) -> Entry:
        figure = f"{number:,.0f}".replace(",", " ")
        return Entry(layer, sample, said(phrase, style.language).format(figure))

    middling, great = thresholds
    has_larger_towns = "town 1" in shown or "town 2" in shown
    every = {
        "capital": entry("towns", style.star().paths, "Capital"),
        "town 2": entry("towns", style.dotted_ring.paths, "over {}", great),
        "town 1": entry("towns", style.ring.paths, "over {}", middling),
        "town 0": entry("towns", style.dot.paths, "Smaller town" if has_larger_towns else "Town"),
        "peak": entry("peaks", style.triangle.paths, "Peak, in metres"),
        "borders": entry("borders", line_sample(style), "National border"),
        "provinces": entry("provinces", line_sample(style), "Internal border"),
        "rivers": entry("rivers", _river(style), "River"),
        "lakes": entry("lakes", _lake(style), "Lake"),
    }
    return Legend((*(each for name, each in every.items() if name in shown), *users), style.unit)


def _river(style: Style) -> Paths:
    along = np.linspace(-1, 1, 25)
    return polyline(style.unit * (SAMPLE / 2 * along + 1j * RIVER_WAVE * np.sin(2 * np.pi * along)))


def _lake(style: Style) -> Paths:
    half_width, half_height = LAKE
    shape = scale(shapely.Point(0, 0).buffer(style.unit), half_width, half_height)
    if not style.theme.ruled_lakes:
        return boundary(shape)
    return boundary(shape) + hatching(shape, spacing_of(LAKE_RULING, style.line_width), 0)


def users_words(spec: Map, data: Data) -> dict[str, str]:
    """What each of the user's layers is called in a key. The usual layer has the name of its first file."""
    words: dict[str, str] = {}
    for each in spec.data:
        name = each.path.stem if each.layer == "data" and isinstance(each, DataFile) else each.layer
        words.setdefault(each.layer, name.replace("_", " ").replace("-", " ").capitalize()[:LONGEST_ENTRY])
    if data.legs:
        words["routes"] = said("Route", spec.language)
    return dict(list(words.items())[:MOST_USERS_ENTRIES])


def fullest_legend(style: Style, spec: Map, data: Data) -> Legend:
    """All that a map's key could hold. Room is left for it before the map is drawn."""
    users = [Entry(layer, line_sample(style), words) for layer, words in users_words(spec, data).items()]
    return legend_of(style, ALL_ENTRIES, WIDEST_THRESHOLDS, users)
