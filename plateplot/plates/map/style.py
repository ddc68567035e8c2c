"""The sizes and faces of an atlas page's lettering, and its signs. The proportions were chosen by eye."""

from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plateplot.drafting.frames import Frame
from plateplot.drafting.labels.spots import Form, in_two_rows
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.regions import Region
from plateplot.geometry.shapes import circle, disc, toward
from plateplot.lettering.text import Text, smallest_height
from plateplot.specs.choices import Language, NameKind
from plateplot.specs.theme import Theme

UNIT_IN_FRAME_HEIGHTS = 0.74
UNIT_IN_SMALLEST_HEIGHTS = 1.04
"""The unit is the greater of these."""
COST_OF_TWO_ROWS = 1.0
SHORTEST_BROKEN_NAME = 9
"""In characters."""

# The radii of signs, in units, and the least in line widths.
DOT = (0.2, 1.0)
RING = (0.33, 1.8)
DOTTED_RING = (0.52, 3.0)
STAR = (0.72, 3.8)
TRIANGLE = (0.42, 2.2)
WAIST_OF_A_STAR = 0.4
CORE_OF_A_RING = 0.85
FILLING_PITCH = 0.55
"""In line widths."""


class Spacing(NamedTuple):
    """One try at an area's name."""

    share: float
    """Of the wished height. No name is lower than one unit."""
    tracking: float
    cost: float


SPACED = (Spacing(1, 0.75, 0.0), Spacing(0.9, 0.4, 0.7), Spacing(0.75, 0.2, 1.6), Spacing(0, 0.08, 2.8))
LIGHTLY_SPACED = (Spacing(1, 0.25, 0.0), Spacing(0.8, 0.1, 1.0), Spacing(0, 0.02, 2.0))


class Growth(NamedTuple):
    """An area's name is `factor` times the root of its side high, up to `largest`. All is in units."""

    factor: float
    largest: float


@dataclass(frozen=True)
class Sign:
    paths: Paths
    """About the origin."""
    radius: float


@dataclass(frozen=True)
class Style:
    theme: Theme
    language: Language
    unit: float
    """The height of the least lettering, in mm."""
    line_width: float

    @classmethod
    def of(cls, theme: Theme, language: Language, frame: Frame) -> "Style":
        least = UNIT_IN_SMALLEST_HEIGHTS * smallest_height(frame.line_width)
        return cls(theme, language, max(UNIT_IN_FRAME_HEIGHTS * frame.text_height, least), frame.line_width)

    def names(self, kind: NameKind) -> bool:
        return self.theme.style_of(kind) is not None

    def text(self, kind: NameKind, words: str, size: float, tracking: float = 0.0, capitals: bool = False) -> Text:
        """In the theme's manner for its kind, and so many units high. A script is never spaced, nor in capitals."""
        style = self.theme.style_of(kind)
        assert style
        height = max(size * style.size * self.unit, smallest_height(self.line_width))
        if style.face == "script":
            return Text(words, height, face="script")
        return Text(words.upper() if capitals or style.capitals else words, height, tracking, style.face)

    def size_for(self, region: Region, growth: Growth) -> float:
        side = region.area**0.5 / self.unit
        return float(np.clip(growth.factor * side**0.5, 1, growth.largest))

    def forms(
        self, kind: NameKind, words: str, size: float, spacings: Iterable[Spacing], capitals: bool = False
    ) -> list[Form]:
        """Of an area's name, from the wished one down."""
        costs: dict[Text, float] = {}
        for share, tracking, cost in spacings:
            costs.setdefault(self.text(kind, words, max(share * size, 1), tracking, capitals), cost)
        return [form for text, cost in costs.items() for form in forms_of(text, cost)]

    def _radius(self, size: tuple[float, float]) -> float:
        units, line_widths = size
        return max(units * self.unit, line_widths * self.line_width)

    @cached_property
    def dot(self) -> Sign:
        radius = self._radius(DOT)
        return Sign(disc(2 * radius + self.line_width, self.line_width), radius)

    @cached_property
    def ring(self) -> Sign:
        return Sign(circle(self._radius(RING)), self._radius(RING))

    @cached_property
    def dotted_ring(self) -> Sign:
        radius = self._radius(DOTTED_RING)
        return Sign(circle(radius) + disc(CORE_OF_A_RING * radius, self.line_width), radius)

    def star(self, size: float = 1.0) -> Sign:
        radius = size * self._radius(STAR)
        corners = toward(90 + 36 * np.arange(10)) * np.tile([1, WAIST_OF_A_STAR], 5)
        return Sign(self._solid(corners, radius, inradius=WAIST_OF_A_STAR), radius)

    @cached_property
    def triangle(self) -> Sign:
        radius = self._radius(TRIANGLE)
        return Sign(self._solid(toward([90, 210, 330]), radius, inradius=0.5), radius)

    def _solid(self, corners: Points, radius: float, inradius: float) -> Paths:
        """One stroke that goes round ever smaller copies of the outline, whose corners lie on the unit circle."""
        radii = np.arange(radius, self.line_width / 2, -FILLING_PITCH * self.line_width / inradius)
        return polyline(np.append(np.outer(radii, np.append(corners, corners[0])).ravel(), 0))


def forms_of(text: Text, cost: float = 0.0) -> list[Form]:
    """In one row, and in two if it is long."""
    rows = in_two_rows(text) if len(text.text) >= SHORTEST_BROKEN_NAME else None
    return [Form((text,), cost), *([Form(rows, cost + COST_OF_TWO_ROWS)] if rows else [])]
