"""Two ways of engraving a table: a pair of scales back to back, and a fan that multiplies."""

from dataclasses import dataclass

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arrays import Points
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.shapes import rectangle
from plateplot.lettering.scales import least_gap
from plateplot.plates.lunar_scales.graduation import END_ROUNDING, Axis, Graduation

UP = 1j
DOWN = -1j
LEFT = -1
RIGHT = 1
LATEST_START = 0.9
"""A ray begins after no more than this share of its length."""


@dataclass(frozen=True)
class Pair:
    """The argument above the line, and the result below it."""

    argument: Graduation
    result: Graduation
    first: float
    last: float
    """The measure that both share, at the left end and at the right."""

    def draw(self, canvas: Canvas, left: complex, length: float, height: float) -> None:
        axis = Axis(left, left + length, self.first, self.last)
        canvas.draw("scales", lines([axis.start], [axis.end]), breaks=False)
        axis.graduate(canvas, self.argument, UP, height)
        axis.graduate(canvas, self.result, DOWN, height)


@dataclass(frozen=True)
class Fan:
    """Go up from the factor, along the foot, to the ray named at the right; read their product at the left."""

    factor: Graduation
    """Its measure runs from 0 to 1."""
    rays: Graduation
    product: Graduation

    def draw(self, canvas: Canvas, box: Box, height: float) -> None:
        lower_left, lower_right, upper_right, upper_left = box.corners
        canvas.draw("scales", rectangle(box), breaks=False)
        factors = Axis(lower_left, lower_right, 0, 1).graduate(canvas, self.factor, DOWN, height)
        products = Axis(lower_left, upper_left, 0, self.product.high).graduate(canvas, self.product, LEFT, height)
        tips = Axis(lower_right, upper_right, 0, self.product.high).graduate(canvas, self.rays, RIGHT, height)
        factors = factors[(factors.real > box.left + END_ROUNDING) & (factors.real < box.right - END_ROUNDING)]
        products = products[(products.imag > box.bottom + END_ROUNDING) & (products.imag < box.top - END_ROUNDING)]
        uprights = lines(factors, factors + UP * box.height)
        levels = lines(products, products + box.width)
        canvas.draw("grid", uprights + levels, fine=True)
        canvas.draw("rays", _rays(lower_left, tips, canvas.sheet.line_width))


def _rays(apex: complex, tips: Points, line_width: float) -> Paths:
    """One to each tip. It begins where it has drawn clear of the one below."""
    tips = np.sort(tips[tips.imag > apex.imag + END_ROUNDING])
    gaps_at_tips = np.diff(tips.imag, prepend=apex.imag)
    left_out = np.minimum(least_gap(line_width) / gaps_at_tips, LATEST_START)
    return lines(apex + (tips - apex) * left_out, tips)
