"""The Milky Way, as stipple or by its outline. The proportions were chosen by eye.

The stipple's dots follow Roberts's sequence, any beginning of which covers the plane evenly. Each place takes as long a
beginning as its tone asks for, so the dots neither clot nor leave holes. The tone fades toward the shores and rises
toward the galactic centre. It is a picture of the band, not a measure of its light.
"""

import numpy as np

from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.geometry.box import Box
from plateplot.geometry.fills import DOT, dashed
from plateplot.geometry.paths import Paths, lines
from plateplot.sky import milky_way
from plateplot.specs.choices import MilkyWayStyle

PLASTIC_NUMBER = 1.324717957244746
STEPS = np.array([1 / PLASTIC_NUMBER, 1 / PLASTIC_NUMBER**2])
"""From one point of the sequence to the next, across and up the unit square."""
SEED = 1
JITTER = 0.16
"""In pitches. It hides the rows into which the sequence falls."""

PITCH = 0.68
"""Between the dots at the fullest tone, in heights of the lettering."""
WIDEST_NARROW_FIELD = 50
OPENNESS_OF_A_NARROW_FIELD = 1.35
"""Within so many degrees the band may fill half the plate, and its dots stand so much further apart."""
OUTLINE_PITCH = 0.36
LEAST_OUTLINE_PITCH = 2.1
"""In heights and in line widths. The dots of the outline stand closer than those of the grid."""
MOST_TRIED = 250_000
TONE_AT_THE_SHORE = 0.4
FULL_DEPTH = 7.0
"""In degrees from the shore. Beyond it the tone no longer rises."""
TONE_AT_THE_ANTICENTRE = 0.55


def _evenly_spread(box: Box, pitch: float) -> Points:
    side = max(box.width, box.height)
    count = min(int((side / pitch) ** 2), MOST_TRIED)
    across, up = (np.outer(np.arange(count), STEPS) % 1).T
    jitter = np.random.default_rng(SEED).normal(0, JITTER * pitch, (count, 2)) @ np.array([1, 1j])
    return complex(box.left, box.bottom) + side * (across + 1j * up) + jitter


def _tones(directions: Vectors) -> Floats:
    """From 0 to 1."""
    depths = milky_way.depths_of(directions)
    by_depth = np.interp(depths, [0, FULL_DEPTH], [TONE_AT_THE_SHORE, 1])
    by_longitude = np.interp(directions @ milky_way.GALACTIC_CENTER, [-1, 1], [TONE_AT_THE_ANTICENTRE, 1])
    return np.where(depths > 0, by_depth * by_longitude, 0)


def _stipple(view: View) -> Paths:
    openness = OPENNESS_OF_A_NARROW_FIELD if view.chart.extent < WIDEST_NARROW_FIELD else 1
    points = _evenly_spread(Box(*view.field.bounds), PITCH * view.height * openness)
    lateness = np.arange(len(points)) / len(points)
    is_sky, directions = view.sky_at(points)
    kept = points[is_sky][lateness[is_sky] < _tones(directions)]
    return lines(kept - DOT / 2, kept + DOT / 2)


def _outline(view: View) -> Paths:
    shores = Paths.joined(view.chart_of_j2000.track(shore) for shore in milky_way.shores())
    return dashed(shores, DOT, max(OUTLINE_PITCH * view.height, LEAST_OUTLINE_PITCH * view.line_width) - DOT)


def milky_way_on(view: View, style: MilkyWayStyle) -> Paths:
    return _stipple(view) if style == "stipple" else _outline(view)
