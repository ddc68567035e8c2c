"""The grid of right ascension and declination, drawn so that it cannot be taken for figures.

The usual one is dotted. One whose step is asked for is ruled, and the figures are then drawn heavy. Angles are in
degrees, and the figures here were chosen by eye.
"""

from dataclasses import replace

from plateplot.drafting.grid import Grid
from plateplot.drafting.starfield.view import View
from plateplot.geometry.fills import DOT, dashed, flanks
from plateplot.geometry.paths import Paths
from plateplot.geometry.steps import is_multiple
from plateplot.sky.time import DEGREES_AN_HOUR
from plateplot.sphere import graticule

# The usual grid has lines every two hours on a chart whose extent is wide, and every hour on a middling one.
WIDE_EXTENT = 50
MIDDLING_EXTENT = 15
DOT_PITCH = 0.75
"""In heights of the lettering."""

COARSEST_STEP_WITH_HEAVY_LINES = 3
LINES_TO_A_HEAVY_ONE = (5, 6, 4)
"""The first of these is taken whose heavy lines include those of every two hours."""
TWO_HOURS = 2 * DEGREES_AN_HOUR


def usual_step(extent: float) -> float:
    if extent > WIDE_EXTENT:
        return TWO_HOURS
    if extent > MIDDLING_EXTENT:
        return DEGREES_AN_HOUR
    return graticule.usual_step(extent)


def dotted(view: View, grid: Grid) -> Paths:
    """Without the equator, which is drawn with the stars."""
    parallels = {declination: paths for declination, paths in grid.parallels.items() if declination != 0}
    return dashed(replace(grid, parallels=parallels).paths(), DOT, DOT_PITCH * view.height - DOT)


def _heavy_step(step: float) -> float | None:
    """None if the grid is so open that it needs no heavy lines."""
    if step > COARSEST_STEP_WITH_HEAVY_LINES:
        return None
    return next((count * step for count in LINES_TO_A_HEAVY_ONE if is_multiple(TWO_HOURS, count * step)), None)


def ruled(view: View, grid: Grid) -> Paths:
    """All its lines. In a close grid every fifth or so is heavy, so that they can be counted."""
    every = _heavy_step(grid.step)
    if every is None:
        return grid.paths()
    return grid.paths(but=every) + flanks(grid.paths(every), view.line_width)
