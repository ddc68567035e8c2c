"""Uneven scales along a straight line: their marks, ticks and numbers.

A scale is divided as a slide rule is. Each stretch between two marks is divided by the next step only if all the ticks
that this gives keep apart, and those are numbered only if all their numbers fit. So the ticks between two longer ones
always divide them evenly, and can be read by counting.
"""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import lines
from plateplot.geometry.steps import multiples
from plateplot.lettering.scales import least_gap
from plateplot.lettering.text import Text

DECIMALS = 9
"""Values are rounded to so many, so that one value reached by two steps is one mark."""
END_ROUNDING = 1e-6

# In heights of the lettering, chosen by eye.
TICKS = (1.3, 0.98, 0.7, 0.45)
"""By their rank."""
NUMBER_OFFSET = 1.7
BETWEEN_NUMBERS_IN_A_ROW = 1.1
BETWEEN_NUMBERS_IN_A_COLUMN = 0.55


@dataclass(frozen=True)
class Graduation:
    low: float
    high: float
    steps: tuple[float, ...]
    """From coarse to fine, each dividing the last."""
    spelt: Callable[[float], str]
    measure: Callable[[float], float] = float
    """The quantity that runs evenly along the scale."""
    finest_numbered: float = 0.0
    """No finer step has numbers, even where there is room."""


class Mark(NamedTuple):
    value: float
    rank: int
    """0 if it has a number, or else how many divisions it lies below the numbered marks beside it."""


@dataclass(frozen=True)
class _Divider:
    """Finds the marks of one graduation."""

    graduation: Graduation
    place: Callable[[float], float]
    """From a value to mm along the scale."""
    gap: float
    room_for: Callable[[float], float]
    """How much of the scale the number of a value takes, in mm."""

    def marks(self) -> list[Mark]:
        low = self.graduation.low
        high = self.graduation.high
        coarsest = self._multiples(0, low, high)
        numbered = self._those_with_room(coarsest)
        marks = [Mark(value, 0) for value in numbered]
        for below, above in pairwise(sorted({low, *numbered, high})):
            marks += self._within(below, above, level=0, rank=0)
        return marks

    def _multiples(self, level: int, low: float, high: float) -> list[float]:
        return list(np.round(multiples(self.graduation.steps[level], low, high), DECIMALS).tolist())

    def _numbers_fit(self, one: float, other: float) -> bool:
        return abs(self.place(one) - self.place(other)) >= (self.room_for(one) + self.room_for(other)) / 2

    def _those_with_room(self, values: list[float]) -> list[float]:
        """The two ends have the first claim."""
        kept: list[float] = []
        for value in dict.fromkeys([*values[:1], *values[-1:], *values]):
            if all(self._numbers_fit(value, other) for other in kept):
                kept.append(value)
        return kept

    def _within(self, low: float, high: float, level: int, rank: int) -> Iterator[Mark]:
        """The marks between two that are of this rank or less, from the step of this level on."""
        if level == len(self.graduation.steps) or rank + 1 == len(TICKS):
            return
        values = self._multiples(level, low, high)
        if any(abs(self.place(one) - self.place(other)) < self.gap for one, other in pairwise(values)):
            return
        inner = [value for value in values if low < value < high]
        may_be_numbered = rank == 0 and level > 0 and self.graduation.steps[level] >= self.graduation.finest_numbered
        are_numbered = may_be_numbered and all(self._numbers_fit(*pair) for pair in pairwise(values))
        if inner and not are_numbered:
            rank += 1
        yield from (Mark(value, rank) for value in inner)
        for below, above in pairwise([low, *inner, high]):
            yield from self._within(below, above, level + 1, rank)


@dataclass(frozen=True)
class Axis:
    """A straight line along which a measure runs from `first` at its start to `last` at its end."""

    start: complex
    end: complex
    first: float
    last: float

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    def along(self, measure: float) -> float:
        """In mm from the start."""
        return (measure - self.first) / (self.last - self.first) * self.length

    def graduate(self, canvas: Canvas, graduation: Graduation, outward: complex, height: float) -> Points:
        """Draws ticks and numbers on one side of the axis. Returns the points of the marks that have a number."""
        in_a_row = outward.imag != 0

        def place(value: float) -> float:
            return self.along(graduation.measure(value))

        def room_for(value: float) -> float:
            if in_a_row:
                return Text(graduation.spelt(value), height).width + BETWEEN_NUMBERS_IN_A_ROW * height
            return (1 + BETWEEN_NUMBERS_IN_A_COLUMN) * height

        every = _Divider(graduation, place, least_gap(canvas.sheet.line_width), room_for).marks()
        marks = [mark for mark in every if -END_ROUNDING <= place(mark.value) <= self.length + END_ROUNDING]
        points = self.start + np.array([place(mark.value) for mark in marks]) * (self.end - self.start) / self.length
        ranks = np.array([mark.rank for mark in marks])
        canvas.draw("scales", lines(points, points + outward * height * np.take(TICKS, ranks)), breaks=False)

        # A number above or below its tick is set by its middle, and one beside it by its near end.
        offset = NUMBER_OFFSET * height + (height / 2 if in_a_row else 0)
        for mark, point in zip(marks, points):
            if mark.rank == 0:
                text = Text(graduation.spelt(mark.value), height)
                canvas.write("labels", text.at(point + outward * offset, align=0.5 - outward.real / 2))
        return points[ranks == 0]
