"""Shares a card out among the things on it. Lengths are in mm, about the card's centre.

The rules run along the foot, the corner scales sit at the top right and the lanyard hole at the top left. On a wide
card the legend goes under the corner scales and the protractor beside them; on a tall one they change places. The
protractor alone has no size of its own: it is the largest circle that its box holds clear of the hole.
"""

import math
from dataclasses import dataclass, replace

from plateplot.drafting.sheet import ROUNDING
from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.plates.romer.legend import Legend
from plateplot.plates.romer.protractor import least_radius
from plateplot.plates.romer.rules import Rules
from plateplot.plates.romer.style import Style

MARGIN = 2.2
"""From the marks to the edge, in heights of the figures."""
STOCK_ROUND_HOLE = 5.0
"""From the hole to the edge: more than the margin, since the lanyard pulls on it."""


@dataclass(frozen=True)
class Layout:
    card: Box
    hole: complex
    zero: complex
    """Of the outermost corner scale."""
    center: complex
    radius: float
    """These two are the protractor's."""
    rules: Box
    legend: Box


@dataclass(frozen=True)
class Contents:
    """What must go on the card."""

    corners: Box
    """About the outermost zero."""
    rules: Rules
    legend: Legend
    hole: float
    """Its diameter, or 0."""
    style: Style

    def laid_out(self, size: tuple[float, float] | None, usual_radius: float) -> Layout:
        """In the way that gives the larger protractor. With no size, the card grows round one of the usual radius."""
        if size is None:
            return self._grown_to_hold(usual_radius)
        card = Box.about(0, *size)
        layouts = [layout for tall in (False, True) if (layout := self._on(card, tall))]
        if layouts:
            return max(layouts, key=lambda layout: layout.radius)
        least = self._grown_to_hold(least_radius(self.style)).card
        raise InputError(
            f"a card of {card} is too small for these scales with a line of {self.style.line_width:g} mm: "
            f"give --size {least.width:g}x{least.height:g}mm or more, or fewer scales, or leave out --size"
        )

    @property
    def _margin(self) -> float:
        return MARGIN * self.style.height

    @property
    def _column_width(self) -> float:
        """Of the corner scales and the legend, on a wide card."""
        return max(self.corners.width, self.legend.least_width)

    def _grown_to_hold(self, radius: float) -> Layout:
        """The smallest wide card, in whole millimetres, whose protractor has this radius."""
        gap = self.style.gap
        column_height = self.corners.height + gap + self.legend.least_height(self._column_width)
        side = 2 * radius
        while True:
            width = max(side + gap + self._column_width, self.rules.least_width)
            height = max(side, column_height) + gap + self.rules.height
            card = Box.about(0, math.ceil(width + 2 * self._margin), math.ceil(height + 2 * self._margin))
            layout = self._on(card, tall=False)
            if layout and layout.radius >= radius:
                return layout
            side += 1  # The hole is in the protractor's way.

    def _on(self, card: Box, tall: bool) -> Layout | None:
        """None if there is too little room."""
        gap = self.style.gap
        inner = card.grown(-self._margin)
        rules = replace(inner, top=inner.bottom + self.rules.height)
        field = replace(inner, bottom=rules.top + gap)
        zero = complex(field.right - self.corners.right, field.top - self.corners.top)
        corners = self.corners.moved(zero)
        inset = STOCK_ROUND_HOLE + self.hole / 2
        hole = complex(card.left + inset, card.top - inset)
        clear_of_hole = self.hole / 2 + gap

        if tall:
            top = hole.imag - clear_of_hole if self.hole else field.top
            legend = Box(field.left, corners.bottom, corners.left - gap, top)
            dial = replace(field, top=corners.bottom - gap)
        else:
            legend = Box(field.right - self._column_width, field.bottom, field.right, corners.bottom - gap)
            dial = replace(field, right=legend.left - gap)
        radius = min(dial.width, dial.height) / 2
        if self.hole:
            radius = min(radius, abs(dial.center - hole) - clear_of_hole)

        has_room = (
            field.holds(corners),
            not self.hole or hole.real + clear_of_hole <= corners.left,
            radius >= least_radius(self.style),
            rules.width >= self.rules.least_width,
            self.legend.fits(legend.grown(ROUNDING)),
        )
        return Layout(card, hole, zero, dial.center, radius, rules, legend) if all(has_room) else None
