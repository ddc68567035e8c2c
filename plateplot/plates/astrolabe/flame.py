"""The shape of a star's pointer. Lengths are in mm.

A flame rises squarely from its strap, bends toward its star and flickers on the way. It only narrows toward its tip,
so it has no neck to break at.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import NOTHING, Paths, polyline
from plateplot.geometry.regions import Region, polygon
from plateplot.plates.astrolabe.strap import Knot, bezier, distances_along, headings_along

POINTS_A_SIDE = 49
SHARES = np.linspace(0, 1, POINTS_A_SIDE)
BEND_AT_TIP = 0.7
"""The tip turns on past the straight line from the root, by this share of the slant at the root."""

# The half width is the sum of a long taper and a short flare at the root. Each is a power of the share of the flame
# that is still to go, times a share of its girth.
GIRTH_IN_STRAP_WIDTHS = 0.5
GREATEST_GIRTH_IN_LENGTHS = 0.3
TAPER_SHARE = 0.85
TAPER_POWER = 0.85
FLARE_SHARE = 0.6
FLARE_POWER = 9
FLICKER_IN_LENGTHS = 0.05
"""How far the middle line sways."""
FULL_FLICKER_FROM = 3
"""A flame's length, in widths of the strap. A shorter one is straighter, like a thorn."""
FLICKER_DELAY = 1.3
"""A power that crowds the wave toward the tip."""

# The engraved vein, which leads the eye from the name toward the tip.
VEIN_MARGIN = 0.42
"""Of blank on each side, beyond a line's width."""
SHORTEST_VEIN = 1.5


class Style(NamedTuple):
    flickers: bool
    girth: float
    """As a share of the usual."""


WAVY = Style(flickers=True, girth=1)
DAGGER = Style(flickers=False, girth=0.7)
"""For a tight place."""
BROAD_DAGGER = Style(flickers=False, girth=1.1)
"""For twin tips on one root. Two wavy or slim ones would be widest beyond a neck."""


@dataclass(frozen=True, eq=False)
class Flame:
    root: complex
    """On the edge of the strap."""
    rising: complex
    """The unit step out of the strap there."""
    tip: complex
    strap_width: float
    style: Style = WAVY

    @cached_property
    def _middle(self) -> Points:
        chord = self.tip - self.root
        slant = float(np.angle(chord / self.rising))
        start = Knot(self.root, math.degrees(np.angle(self.rising)))
        if not self.style.flickers:
            arriving = Knot(self.tip, math.degrees(np.angle(chord)))
            return bezier(start, arriving, SHARES)
        end = Knot(self.tip, math.degrees(np.angle(chord) + BEND_AT_TIP * slant))
        sway = FLICKER_IN_LENGTHS * min(1, abs(chord) / (FULL_FLICKER_FROM * self.strap_width))
        flicker = sway * np.sin(2 * np.pi * SHARES**FLICKER_DELAY) * np.sin(np.pi * SHARES)
        return bezier(start, end, SHARES) - 1j * chord * math.copysign(1, slant) * flicker

    @cached_property
    def _half_widths(self) -> Floats:
        girth = min(GIRTH_IN_STRAP_WIDTHS * self.strap_width, GREATEST_GIRTH_IN_LENGTHS * abs(self.tip - self.root))
        girth *= self.style.girth
        to_go = 1 - SHARES
        return girth * (TAPER_SHARE * to_go**TAPER_POWER + FLARE_SHARE * to_go**FLARE_POWER)

    @cached_property
    def _sides(self) -> tuple[Points, Points]:
        to_left = 1j * headings_along(self._middle) * self._half_widths
        return self._middle + to_left, self._middle - to_left

    @cached_property
    def blade(self) -> Region:
        """What stands out of the strap."""
        left, right = self._sides
        return polygon(np.append(left, right[-2::-1]))

    @cached_property
    def region(self) -> Region:
        """With a foot that reaches to the middle of the strap."""
        left, right = self._sides
        foot = np.array([right[0], left[0]]) - self.rising * self.strap_width / 2
        return polygon(np.concatenate([left, right[-2::-1], foot]))

    def edges_beyond(self, height: float) -> Points:
        """The points of its outline that stand higher than this above the strap."""
        outline = np.concatenate(self._sides)
        return outline[((outline - self.root) / self.rising).real > height]

    def vein(self, line_width: float) -> Paths:
        """Along the middle, for as far as the flame is wide enough. A short one has none."""
        middle = self._middle[self._half_widths > VEIN_MARGIN + line_width]
        if distances_along(middle)[-1] < SHORTEST_VEIN:
            return NOTHING
        return polyline(middle)
