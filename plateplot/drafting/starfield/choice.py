"""Which stars a chart shows, and how large."""

import math
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.starfield.dots import DotScale
from plateplot.geometry.arrays import Floats, Indices, Mask, Points
from plateplot.geometry.proximity import neighbours
from plateplot.geometry.regions import Region, covers
from plateplot.sky.constellations import constellations
from plateplot.sky.stars import Stars
from plateplot.specs.sky import StarOptions
from plateplot.sphere.chart import Chart

MOST_STARS = 30_000
FAINTEST_SHIPPED = 6.5

# When the faintest magnitude is left to us. These figures were chosen by eye.
ROOM_FOR_A_STAR = 26.0
"""In square mm."""
USUAL_LINE_WIDTH = 0.3
"""In mm. With a wider line the room for a star grows as the square of the width."""
PARTS_OF_A_MAGNITUDE = 4
"""The limit is rounded to quarters."""
LIMIT_OF_A_SPARSE_FIELD = 4
"""A field that has room for all its stars goes at least to this magnitude."""

# Dots grow more slowly than the field: by (radius / USUAL_RADIUS) ** DOT_GROWTH, with the radius in mm.
USUAL_RADIUS = 75
DOT_GROWTH = 0.35


class Choice(NamedTuple):
    shown: Indices
    """The numbers of the stars, brightest first."""
    scale: DotScale


def radius_of(field: Region) -> float:
    """The radius of a circle as large as the field, in mm."""
    return math.sqrt(field.area / math.pi)


def choose_stars(
    canvas: Canvas, chart: Chart, field: Region, stars: Stars, points: Points, options: StarOptions
) -> Choice:
    """The stars in the field that are bright enough, with a warning if the user loses any. `points` are their images.

    If the user chose neither the stars nor their limit, those of the figures are kept however faint they are.
    """
    in_field = chart.shows(stars.vectors) & covers(field, points)
    faintest = _faintest(canvas, field, stars.magnitudes[in_field], options)
    wanted = stars.magnitudes <= faintest
    if not options.catalogue and options.magnitude is None:
        wanted[np.concatenate([each.edges for each in constellations(None)])] = True
    shown = np.flatnonzero(in_field & wanted)
    if len(shown) > MOST_STARS:
        canvas.remarks.warn(f"only the brightest {MOST_STARS:,} of {len(shown):,} stars are drawn")
        shown = shown[:MOST_STARS]

    growth = (radius_of(field) / USUAL_RADIUS) ** DOT_GROWTH
    scale = DotScale(faintest, canvas.sheet.line_width, growth)
    hidden = _under_a_brighter_dot(points[shown], scale.diameters(stars.magnitudes[shown]) / 2)
    return Choice(shown[~hidden], scale)


def _faintest(canvas: Canvas, field: Region, magnitudes: Floats, options: StarOptions) -> float:
    """The limiting magnitude, given those of the stars in the field."""
    if options.magnitude is None:
        faintest = _faintest_with_room(field, magnitudes, canvas.sheet.line_width)
        left_out = np.count_nonzero(magnitudes > faintest)
        if options.catalogue and left_out:
            canvas.remarks.warn(
                f"{left_out:,} stars fainter than {faintest:g} are left out: --magnitude brings them in"
            )
        return faintest
    if options.magnitude > FAINTEST_SHIPPED and not options.catalogue:
        canvas.remarks.warn(
            f"the shipped stars end at magnitude {FAINTEST_SHIPPED:g}: give a --catalogue for fainter ones"
        )
        return FAINTEST_SHIPPED
    return options.magnitude


def _faintest_with_room(field: Region, magnitudes: Floats, line_width: float) -> float:
    """The magnitude to which the field has room for the stars, which come brightest first."""
    room_for = int(field.area / ROOM_FOR_A_STAR / max(1, line_width / USUAL_LINE_WIDTH) ** 2)
    if len(magnitudes) <= room_for:
        return float(magnitudes.max(initial=LIMIT_OF_A_SPARSE_FIELD))
    return math.floor(magnitudes[room_for] * PARTS_OF_A_MAGNITUDE) / PARTS_OF_A_MAGNITUDE


def _under_a_brighter_dot(points: Points, radii: Floats) -> Mask:
    """Which dots have their middle within an earlier one."""
    hidden = np.zeros(len(points), bool)
    if len(points) < 2:
        return hidden
    for brighter, fainter in neighbours(points, points, float(radii.max())):
        is_covered = np.abs(points[brighter] - points[fainter]) < radii[brighter]
        hidden[fainter[is_covered]] = True
    return hidden
