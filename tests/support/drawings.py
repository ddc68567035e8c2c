"""Drawings for the planner's tests, on a page of 200 by 150 mm, and what a pen makes of them."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

import plateplot
from tests.support.reading import pen_strokes, write_svg

MIDDLE = 100 + 75j


class Plotted(NamedTuple):
    ink: list[np.ndarray]
    report: plateplot.Report


def plotted(strokes, **options):
    """Writes the strokes to in.svg, plots that to out.gcode, and reads it back."""
    plot = plateplot.Plot(file=write_svg("in.svg", strokes), **options)
    report = plateplot.make(plot, "out.gcode", "grbl-pen")
    return Plotted(pen_strokes("out.gcode"), report)


def ring(center, radius, count):
    """A circle as so many points, of which the last is the first again."""
    return center + radius * np.exp(1j * np.linspace(0, 2 * np.pi, count))


def cut_drawing(**layers):
    """Writes in.svg, with the SVG elements that are given for each layer."""
    groups = "".join(f'<g id="{name}">{elements}</g>' for name, elements in layers.items())
    page = 'width="200mm" height="150mm" viewBox="0 0 200 150" fill="none" stroke="black"'
    Path("in.svg").write_text(f'<svg xmlns="http://www.w3.org/2000/svg" {page}>{groups}</svg>')
    return plateplot.Plot(file="in.svg")
