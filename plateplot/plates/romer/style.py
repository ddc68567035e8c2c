"""The sizes and the ticks that all the scales of a card share. Lengths are in mm, and were chosen by eye."""

import math
from dataclasses import dataclass

from plateplot.drafting.sheet import ROUNDING, Sheet
from plateplot.geometry.arrays import Floats
from plateplot.lettering.scales import least_gap, ranked
from plateplot.lettering.text import Text

FIGURE_HEIGHT = 1.8

# In heights of the figures.
LONGEST_TICK = 1.5
SPACE = 0.45
GAP = 1.7

# Shares of the longest tick.
TENTH_TICK = 0.74
FIFTH_TICK = 0.56
PLAIN_TICK = 0.38


@dataclass(frozen=True)
class Style:
    height: float
    """Of the figures."""
    line_width: float

    @classmethod
    def of(cls, sheet: Sheet) -> "Style":
        return cls(sheet.height(FIGURE_HEIGHT), sheet.line_width)

    @property
    def tick(self) -> float:
        """The length of the longest."""
        return LONGEST_TICK * self.height

    @property
    def space(self) -> float:
        """Between the strokes of a figure and those of its tick, or of the next figure."""
        return SPACE * self.height + self.line_width / 2

    @property
    def gap(self) -> float:
        """Between one thing on the card and another."""
        return GAP * self.height

    @property
    def figures_at(self) -> float:
        """From the line on which ticks stand to the middle of the figures above them."""
        return self.tick + self.space + self.height / 2

    @property
    def depth(self) -> float:
        """From the line on which ticks stand to the top of the figures above them."""
        return self.figures_at + self.height / 2

    def text(self, words: str) -> Text:
        return Text(words, self.height)

    def keeps_apart(self, spacing: float) -> bool:
        """Whether the tool can show ticks with this spacing."""
        return spacing >= least_gap(self.line_width) - ROUNDING

    def decimal_ticks(self, values: Floats, step: float) -> Floats:
        """The lengths of ticks that are 1, 2 or 5 times a power of ten apart. Rounder values get longer ones."""
        next_power = 10.0 ** math.floor(math.log10(step) + 1 + ROUNDING)
        shares = {5 * next_power: 1.0, next_power: TENTH_TICK}
        if math.isclose(10 * step, next_power):
            shares[5 * step] = FIFTH_TICK
        return self.tick * ranked(values, shares, PLAIN_TICK)
