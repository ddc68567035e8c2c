"""A chart as a finished disc: the sky within a ring that bears the title above and the dedication below.

Lengths are in radii of the disc unless they say otherwise. The proportions were chosen by eye.
"""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.sheet import Sheet
from plateplot.errors import InputError
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.shapes import circle, toward
from plateplot.lettering.text import Text

TITLE_HEIGHT = 0.056
TITLE_TRACKING = 0.16
DEDICATION_HEIGHT = 0.038
DATELINE_HEIGHT = 0.021
LONE_DATELINE_HEIGHT = 0.03
"""Where it stands in the dedication's place."""
DATELINE_TRACKING = 0.1

RULE_INSIDE_THE_EDGE = 0.016
PADDING = 0.02
"""Between the rows and the lines on either side of them."""
LEADING = 1.7
"""From one row to the next, in heights of the capitals."""
NARROWEST_RING = 0.02
"""Of a disc that has no words."""
WIDEST_RING = 0.24
"""The words shrink so that their rows take no more."""
SHRINKING = 0.93
LEAST_SHARE_OF_THE_HEIGHT = 0.7
"""A line shrinks so far before it is broken into rows."""
LONGEST_ROW = 150
"""In degrees of the ring."""
INNERMOST_ROW = 0.72
"""The radius at which the length of a row is judged."""
LEAST_DIAMETER_IN_LETTERS = 36
"""In heights of the smallest lettering."""

STAR_RADIUS = 0.3
"""Of the ornament to either side, in widths of the ring."""
LARGEST_STAR = 0.034
STAR_WAIST = 0.2
"""In radii of the ornament."""


class Words(NamedTuple):
    title: str
    dedication: str
    dateline: str


class _Rows(NamedTuple):
    above: list[Text]
    below: list[Text]
    """Both are in the order of reading."""

    @property
    def depth(self) -> float:
        return max(_depth_of(self.above), _depth_of(self.below))


def _depth_of(rows: list[Text]) -> float:
    return sum(LEADING * row.height for row in rows)


def _rows(words: Words, sheet: Sheet, radius: float, scale: float) -> _Rows:
    """With the lettering at that share of its usual size."""
    longest = math.radians(LONGEST_ROW) * INNERMOST_ROW * radius

    def fitted(text: Text) -> list[Text]:
        text = replace(text, height=sheet.height(text.height * scale * radius))
        return text.fitted(longest, sheet.height(LEAST_SHARE_OF_THE_HEIGHT * text.height), sheet.smallest)

    title = fitted(Text(words.title, TITLE_HEIGHT, TITLE_TRACKING, "roman"))
    dedication = fitted(Text(words.dedication, DEDICATION_HEIGHT, face="script"))
    if not dedication:
        return _Rows(title, fitted(Text(words.dateline, LONE_DATELINE_HEIGHT, DATELINE_TRACKING, "roman")))
    return _Rows(title + fitted(Text(words.dateline, DATELINE_HEIGHT, DATELINE_TRACKING)), dedication)


def _fitting_rows(words: Words, sheet: Sheet, radius: float) -> _Rows:
    scale = 1.0
    while scale * TITLE_HEIGHT * radius > SHRINKING * sheet.smallest:
        rows = _rows(words, sheet, radius, scale)
        longest = max((row.width for row in (*rows.above, *rows.below)), default=0)
        if rows.depth <= WIDEST_RING * radius and longest <= math.pi * INNERMOST_ROW * radius:
            return rows
        scale *= SHRINKING
    raise InputError(
        f"the title and caption do not fit round a disc of {2 * radius:.0f} mm with a line of {sheet.line_width:g} mm: "
        "use fewer words or lines, or a larger --diameter"
    )


def _star(radius: float) -> Paths:
    """With four points, about the origin."""
    radii = np.resize([radius, STAR_WAIST * radius], 9)
    return polyline(radii * toward(np.arange(0, 361, 45)))


@dataclass(frozen=True)
class Disc:
    radius: float
    """In mm."""
    rows: _Rows

    @classmethod
    def of(cls, words: Words, sheet: Sheet, diameter: float | None) -> "Disc":
        diameter = diameter or min(sheet.room.width, sheet.room.height)
        sheet.require_size("a disc of the sky", diameter, LEAST_DIAMETER_IN_LETTERS * sheet.smallest)
        return cls(diameter / 2, _fitting_rows(words, sheet, diameter / 2))

    @property
    def _ring_width(self) -> float:
        return max(self.rows.depth + 2 * PADDING * self.radius, NARROWEST_RING * self.radius)

    @property
    def _outer_rule(self) -> float:
        return (1 - RULE_INSIDE_THE_EDGE) * self.radius

    @property
    def inner_radius(self) -> float:
        """Of what is left for the chart and its frame, in mm."""
        return self._outer_rule - self._ring_width

    def draw(self, canvas: Canvas) -> None:
        middle = self._outer_rule - self._ring_width / 2
        self._write(canvas, self.rows.above, middle, is_below=False)
        self._write(canvas, self.rows.below, middle, is_below=True)
        if self.rows.depth:
            star = _star(min(STAR_RADIUS * self._ring_width, LARGEST_STAR * self.radius))
            canvas.draw("frame", star.moved(middle) + star.moved(-middle), breaks=False)
        canvas.draw("frame", circle(self._outer_rule), breaks=False)
        canvas.draw("outline", circle(self.radius))

    def _write(self, canvas: Canvas, rows: list[Text], middle: float, is_below: bool) -> None:
        """Upright, and so from the outside in above the sky, and from the inside out below it."""
        downward = 1 if is_below else -1
        for number, row in enumerate(rows):
            drop = _depth_of(rows[:number]) + LEADING * row.height / 2 - _depth_of(rows) / 2
            canvas.write("title", row.around(middle + downward * drop, -90 * downward, inward=is_below))
