"""The distance rules: one for each scale, from a common zero to the card's margin. Lengths are in mm."""

from dataclasses import dataclass

from plateplot.drafting.canvas import RIGHT, Canvas
from plateplot.geometry.box import Box
from plateplot.geometry.paths import lines
from plateplot.geometry.steps import is_multiple, multiples, round_steps
from plateplot.lettering import notation
from plateplot.lettering.text import Text
from plateplot.plates.romer.corners import MM_IN_A_KM
from plateplot.plates.romer.style import Style
from plateplot.specs.choices import DistanceUnit
from plateplot.specs.earth import KILOMETRES

SYMBOLS: dict[DistanceUnit, str] = {
    "km": "km",
    "miles": "miles",
    "nautical": "naut. miles",
    "geographical": "geog. miles",
}

# In heights of the figures.
LEAST_FIGURE_SPACING = 7
"""Enough for the longest figure, such as 0.0005."""
LEAST_LENGTH = 21
"""Enough for a second figure, since round steps differ by at most 2.5 times."""

MOST_TICKS_TO_A_FIGURE = 20


@dataclass(frozen=True)
class Rules:
    scales: tuple[float, ...]
    unit: DistanceUnit
    style: Style

    @property
    def _pitch(self) -> float:
        return self.style.depth + 2.5 * self.style.space

    @property
    def height(self) -> float:
        return self._pitch * (len(self.scales) - 1) + self.style.depth

    @property
    def _indent(self) -> float:
        """From the left margin to the zeros."""
        return max(text.width for scale in self.scales for text in self._names(scale)) + self.style.gap

    @property
    def least_width(self) -> float:
        return self._indent + LEAST_LENGTH * self.style.height

    def _names(self, scale: float) -> tuple[Text, Text]:
        return self.style.text(notation.scale(scale)), self.style.text(SYMBOLS[self.unit])

    def draw(self, canvas: Canvas, box: Box) -> None:
        style = self.style
        indent = self._indent
        for row, scale in enumerate(reversed(self.scales)):
            zero = complex(box.left + indent, box.bottom + row * self._pitch)
            of_scale, of_unit = self._names(scale)
            canvas.write("labels", of_scale.at(zero - style.gap + 0.5j * style.height, align=RIGHT))
            canvas.write("labels", of_unit.at(zero - style.gap + 1j * style.figures_at, align=RIGHT))
            self._draw_rule(canvas, scale, zero, box.width - indent)

    def _steps(self, mm_per_unit: float) -> tuple[float, float]:
        """Between figures and between ticks, in the rule's unit."""
        least = LEAST_FIGURE_SPACING * self.style.height / mm_per_unit
        figure_step = min(round_steps(least, 10 * least))
        steps = round_steps(figure_step / MOST_TICKS_TO_A_FIGURE, figure_step)
        fit = [step for step in steps if is_multiple(figure_step, step) and self.style.keeps_apart(step * mm_per_unit)]
        return figure_step, min(fit)

    def _draw_rule(self, canvas: Canvas, scale: float, zero: complex, room: float) -> None:
        style = self.style
        mm_per_unit = KILOMETRES[self.unit] * MM_IN_A_KM / scale
        figure_step, tick_step = self._steps(mm_per_unit)
        values = multiples(tick_step, 0, room / mm_per_unit)
        lengths = style.decimal_ticks(values, tick_step)
        has_figure = is_multiple(values, figure_step)
        lengths[has_figure] = style.tick
        feet = zero + values * mm_per_unit
        canvas.draw("rules", lines(zero, feet[-1]) + lines(feet, feet + 1j * lengths), breaks=False)
        for value in values[has_figure]:
            figure = style.text(f"{value:g}")
            along = value * mm_per_unit
            if along + figure.width / 2 <= room:
                canvas.write("labels", figure.at(zero + along + 1j * style.figures_at))
