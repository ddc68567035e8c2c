"""The numbers of a wheel's parallels and meridians. They stand where no figure lies."""

from collections.abc import Iterator

import numpy as np

from plateplot.drafting.grid import Grid
from plateplot.drafting.starfield import View
from plateplot.geometry.steps import is_multiple
from plateplot.lettering import notation
from plateplot.lettering.text import Label, Text
from plateplot.sky.time import DEGREES_AN_HOUR
from plateplot.sphere.vectors import vector

NUMBERED_COLURES = (0, 180)
"""The parallels are numbered near these right ascensions, where the Milky Way is far."""
STEPS_ALONG_A_PARALLEL = (0.5, -0.5, 1.5, -1.5, 2.5, -2.5)
"""In hours from such a line, best first."""
OFF_THE_PARALLEL = 0.95
"""In heights of the lettering. Set into the line, a minus sign would seem a piece of it."""
INSIDE_THE_RIM = (1.2, 2.7, 4.2)
"""In heights of the lettering, best first."""


def _on_a_meridian(view: View, right_ascension: float, words: str) -> Iterator[Label]:
    angle = float(np.angle(view.chart.project(vector(0, right_ascension)), deg=True))
    for depth in INSIDE_THE_RIM:
        yield Text(words, view.height).around(view.chart.radius - depth * view.height, angle, inward=True)


def _on_a_parallel(view: View, declination: float, colure: float) -> Iterator[Label]:
    for hours in STEPS_ALONG_A_PARALLEL:
        point = view.chart.project(vector(declination, colure + hours * DEGREES_AN_HOUR))
        text = Text(notation.declination(declination), view.height)
        yield text.around(
            float(abs(point)) - OFF_THE_PARALLEL * view.height, float(np.angle(point, deg=True)), inward=True
        )


def number_grid(view: View, grid: Grid) -> None:
    """The meridians are numbered in whole hours at the rim."""
    canvas = view.canvas
    spared = canvas.lines_of("figures")

    def place(choices: Iterator[Label]) -> None:
        free = (label for label in choices if not spared.intersects(label.region(canvas.least_clearance)))
        canvas.place("labels", free, view.field, counted=False)

    for right_ascension in grid.meridians:
        if is_multiple(right_ascension, DEGREES_AN_HOUR):
            place(_on_a_meridian(view, right_ascension, notation.hours(right_ascension)))
    every = grid.numbered_step(view.height)
    for declination in grid.parallels:
        if is_multiple(declination, every):
            for colure in NUMBERED_COLURES:
                place(_on_a_parallel(view, declination, colure))
