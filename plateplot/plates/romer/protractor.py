"""A whole-circle protractor that runs clockwise from north. Lengths are in mm, and were chosen by eye."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.sheet import ROUNDING
from plateplot.geometry.arrays import Floats
from plateplot.geometry.paths import lines, polyline
from plateplot.geometry.shapes import circle, circles
from plateplot.geometry.steps import multiples
from plateplot.lettering.scales import finest_step, least_gap, radial_ticks, ranked
from plateplot.lettering.text import Text
from plateplot.plates.romer.style import FIFTH_TICK, PLAIN_TICK, Style
from plateplot.specs.choices import AngleUnit

USUAL_RADII = (40.0, 50.0)
"""Within these, the radius is the least that gives the finest ticks."""

# In heights of the figures.
LEAST_RADIUS = 10
CENTER_RING = 1.1
NORTH_HEIGHT = 1.6
ARROW_LENGTH = 3.0
ARROW_HALF_WIDTH = 0.75
ARROW_NOTCH = 0.7

# In radii of the clear middle.
NORTH_LINES_AT = np.array([-0.75, -0.5, -0.25, 0.25, 0.5, 0.75])
LONGEST_ARROW = 0.25
NAME_AT = 0.5

NAME_TRACKING = 0.12


@dataclass(frozen=True)
class Division:
    """How a circle is divided in one unit of angle."""

    name: str
    whole: float
    """The units in a circle."""
    tick_steps: tuple[float, ...]
    usual_step: float
    """What a bought protractor has."""
    tick_shares: dict[float, float]
    """Of the longest tick, for the multiples of each step."""
    figure_steps: tuple[float, ...]
    figure_unit: float
    """What the figures count."""

    def mm_per_unit(self, radius: float) -> float:
        return math.tau * radius / self.whole

    def directions(self, bearings: Floats) -> Floats:
        """In degrees, anticlockwise from the x axis."""
        return 90 - 360 * bearings / self.whole


DIVISIONS: dict[AngleUnit, Division] = {
    "degrees": Division(
        name="DEGREES",
        whole=360,
        tick_steps=(0.5, 1, 2, 5),
        usual_step=1,
        tick_shares={10: 1.0, 5: 0.75, 1: 0.5},
        figure_steps=(10, 30),
        figure_unit=1,
    ),
    "mils": Division(
        name="MILS × 100",
        whole=6400,
        tick_steps=(10, 20, 50, 100),
        usual_step=20,
        tick_shares={100: 1.0, 50: FIFTH_TICK},
        figure_steps=(200, 400),
        figure_unit=100,
    ),
}


def least_radius(style: Style) -> float:
    return LEAST_RADIUS * style.height


def usual_radius(division: Division, style: Style) -> float:
    low, high = USUAL_RADII
    gap = least_gap(style.line_width)
    step = finest_step(division.tick_steps, division.mm_per_unit(high), gap)
    needed = (gap + ROUNDING) / (step * division.mm_per_unit(1))
    return max(low, needed, least_radius(style))


@dataclass(frozen=True)
class Protractor:
    center: complex
    radius: float
    division: Division
    style: Style

    @property
    def tick_step(self) -> float:
        mm_per_unit = self.division.mm_per_unit(self.radius)
        return finest_step(self.division.tick_steps, mm_per_unit, least_gap(self.style.line_width))

    @property
    def clear_radius(self) -> float:
        """Of the middle, within the figures."""
        return self.radius - self.style.depth - self.style.space

    def draw(self, canvas: Canvas) -> None:
        self._draw_ticks(canvas)
        self._write_figures(canvas)
        self._draw_middle(canvas)
        self._draw_north(canvas)

    def _bearings(self, step: float) -> Floats:
        return multiples(step, 0, self.division.whole - step)

    def _draw_ticks(self, canvas: Canvas) -> None:
        bearings = self._bearings(self.tick_step)
        lengths = self.style.tick * ranked(bearings, self.division.tick_shares, PLAIN_TICK)
        ticks = radial_ticks(self.division.directions(bearings), self.radius, -lengths)
        ring = circles(self.radius, self.clear_radius) + ticks
        canvas.draw("protractor", ring.moved(self.center), breaks=False)

    def _write_figures(self, canvas: Canvas) -> None:
        division = self.division
        style = self.style
        widest = style.text("0" * len(f"{division.whole / division.figure_unit:g}"))
        mm_per_unit_at_their_feet = division.mm_per_unit(self.radius - style.depth)
        step = finest_step(division.figure_steps, mm_per_unit_at_their_feet, widest.width + style.space)
        bearings = self._bearings(step)
        for bearing, direction in zip(bearings, division.directions(bearings)):
            figure = style.text(f"{bearing / division.figure_unit:g}")
            canvas.write("labels", figure.around(self.radius - style.figures_at, direction, center=self.center))

    def _draw_middle(self, canvas: Canvas) -> None:
        """A ringed cross at the centre, lines to lay along the map's grid, and the name of the unit."""
        radius = self.clear_radius
        cross = lines([-radius, -1j * radius], [radius, 1j * radius])
        canvas.draw("protractor", (cross + circle(CENTER_RING * self.style.height)).moved(self.center))
        tops = radius * (NORTH_LINES_AT + 1j * np.sqrt(1 - NORTH_LINES_AT**2))
        canvas.draw("north", lines(tops, tops.conjugate()).moved(self.center), fine=True)
        name = Text(self.division.name, self.style.height, NAME_TRACKING)
        canvas.write("labels", name.at(self.center - 1j * NAME_AT * radius))

    def _draw_north(self, canvas: Canvas) -> None:
        """An arrowhead that points at the zero, with an N below it."""
        style = self.style
        tip = self.center + 1j * self.clear_radius
        size = min(style.height, LONGEST_ARROW * self.clear_radius / ARROW_LENGTH)
        barb = complex(ARROW_HALF_WIDTH, -ARROW_LENGTH)
        notch = 1j * (ARROW_NOTCH - ARROW_LENGTH)
        arrow = polyline([0, barb, notch, -barb.conjugate(), 0])
        canvas.draw("protractor", arrow.moved(tip, size), breaks=False)
        letter = Text("N", max(NORTH_HEIGHT * size, style.height), face="roman")
        drop = ARROW_LENGTH * size + style.space + letter.height / 2
        canvas.write("labels", letter.at(tip - 1j * drop))
