"""The corner scales, nested one within another. Lengths are in mm, but for those on the ground.

A corner scale is the top and the right side of a grid square, with its zero where they meet. Ticks and figures stand
outside the square, where those of the two arms cannot cross and the point under the corner stays in view. The arms are
marked and not cut, so the kerf has no part in their length.
"""

import math
from dataclasses import dataclass

from plateplot.drafting.canvas import LEFT, RIGHT, Canvas
from plateplot.drafting.remarks import Remarks
from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.steps import is_multiple, multiples
from plateplot.lettering import notation
from plateplot.lettering.text import SEPARATOR, Label
from plateplot.plates.romer.style import Style

MM_IN_A_KM = 1e6
METRES_IN_A_KM = 1000
KILOMETRE_GRID_SCALES = (10_000, 100_000)
"""Topographic maps from the one scale to the other have squares of 1 km."""
LONGEST_USUAL_ARM = 100.0
LONGEST_ARM = 250.0

# In divisions. A division is what the figures count: a tenth of a square of 1 km, and a fifth of one of 500 m.
TICK_STEPS = (0.1, 0.2, 0.5, 1, 2, 5)
FIGURE_STEPS = (1, 2, 5, 10)


def usual_square(scale: float) -> float:
    """The side of a grid square in km: 1 where maps have that, and else the greatest power of ten that is handy."""
    largest, smallest = KILOMETRE_GRID_SCALES
    if largest <= scale <= smallest:
        return 1.0
    return 10.0 ** math.floor(math.log10(LONGEST_USUAL_ARM * scale / MM_IN_A_KM))


def _spelt(kilometres: float) -> str:
    return f"{kilometres:g} km" if kilometres >= 1 else f"{kilometres * METRES_IN_A_KM:g} m"


@dataclass(frozen=True)
class Corner:
    """One corner scale, with its zero at the origin."""

    scale: float
    square: float
    """In km."""
    style: Style

    @property
    def arm(self) -> float:
        return self.square * MM_IN_A_KM / self.scale

    @property
    def division(self) -> float:
        """In km: the greatest power of ten that is less than the square."""
        return 10.0 ** (math.ceil(math.log10(self.square)) - 1)

    @property
    def divisions(self) -> float:
        return self.square / self.division

    @property
    def mm_per_division(self) -> float:
        return self.arm / self.divisions

    @property
    def tick_step(self) -> float:
        """The finest that the tool can show, of those that put a tick at the arm's end."""
        for step in TICK_STEPS:
            if is_multiple(self.divisions, step) and self.style.keeps_apart(step * self.mm_per_division):
                return step
        raise self._too_short()

    @property
    def figure_step(self) -> float:
        room = max(self.style.text(f"{self.divisions:.0f}").width, self.style.height) + self.style.space
        for step in FIGURE_STEPS:
            if step <= self.divisions and is_multiple(step, self.tick_step) and step * self.mm_per_division >= room:
                return step
        raise self._too_short()

    def _described(self) -> str:
        return f"a square of {_spelt(self.square)} is {self.arm:.4g} mm at 1:{self.scale:.0f}"

    def _too_short(self) -> InputError:
        return InputError(
            f"{self._described()}, too small to divide with a line of {self.style.line_width:g} mm: "
            "give a larger --grid, or use a finer tool and give --line-width"
        )

    def check(self, remarks: Remarks) -> None:
        """Refuses a scale that cannot be made, and warns of one that lacks the ticks for a six-figure reference."""
        if self.arm > LONGEST_ARM:
            raise InputError(
                f"{self._described()}, and the limit is {LONGEST_ARM:g} mm: give a smaller --grid, with its unit"
            )
        if self.tick_step > 1:
            remarks.warn(
                f"{self._described()}, so it has a tick only every {_spelt(self.tick_step * self.division)}: "
                "use a finer tool and give --line-width"
            )

    def graduation(self) -> Paths:
        values = multiples(self.tick_step, 0, self.divisions)
        lengths = self.style.decimal_ticks(values, self.tick_step)
        west = -values * self.mm_per_division
        south = 1j * west
        arms = polyline([-self.arm, 0, -1j * self.arm])
        return arms + lines(west, west + 1j * lengths) + lines(south, south + lengths)

    def labels(self, zero: complex) -> list[Label]:
        """The figures of both arms, and under the top one the scale, with the square unless that is the usual 1 km."""
        style = self.style
        labels = []
        for value in multiples(self.figure_step, 0, self.divisions):
            figure = style.text(f"{value:g}")
            along = value * self.mm_per_division
            labels.append(figure.at(zero - along + 1j * style.figures_at))
            labels.append(figure.at(zero - 1j * along + style.tick + style.space, align=LEFT))
        name = notation.scale(self.scale)
        if self.square != 1:
            name += SEPARATOR + _spelt(self.square)
        inset = complex(style.gap, style.space + style.height / 2)
        return [*labels, style.text(name).at(zero - inset, align=RIGHT)]


@dataclass(frozen=True)
class Nest:
    """Corner scales along a diagonal, the longest outermost."""

    corners: list[Corner]
    style: Style

    @classmethod
    def of(cls, scales: tuple[float, ...], square: float | None, style: Style, remarks: Remarks) -> "Nest":
        corners = [Corner(scale, square or usual_square(scale), style) for scale in scales]
        for corner in corners:
            corner.check(remarks)
        return cls(sorted(corners, key=lambda corner: -corner.arm), style)

    def zeros(self, outermost: complex) -> list[complex]:
        """From one to the next there is room for a name, a clear space, and figures and ticks."""
        style = self.style
        pitch = style.space + style.height + 2 * style.space + style.depth
        return [outermost - number * pitch * (1 + 1j) for number in range(len(self.corners))]

    def bounds(self) -> Box:
        """Of all its strokes, about the outermost zero."""
        strokes = []
        for corner, zero in zip(self.corners, self.zeros(0)):
            strokes.append(corner.graduation().moved(zero))
            strokes += [label.paths for label in corner.labels(zero)]
        return Paths.joined(strokes).bounds()

    def draw(self, canvas: Canvas, outermost: complex) -> None:
        for corner, zero in zip(self.corners, self.zeros(outermost)):
            canvas.draw("corners", corner.graduation().moved(zero), breaks=False)
            for label in corner.labels(zero):
                canvas.write("labels", label)
