"""Which stars a chart shows, and how large."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from plateplot.drafting.starfield.dots import DotScale
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Shapes
from plateplot.geometry.proximity import neighbours
from plateplot.geometry.regions import discs
from plateplot.sky.stars import Stars
from plateplot.specs.sky import StarOptions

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
USUAL_MM_PER_DEGREE = 0.75
"""Where the middle of a chart has a smaller scale, the dots shrink with its square root, to leave the figures lines."""
SMALLEST_BESIDE_STIPPLE = 1.7
"""In line widths, so that the faintest star is not taken for a speck of the Milky Way."""

FAINTEST_KEPT_APART = 2.5
MOST_HALF_MAGNITUDES_LOST = 2
LEAST_PITCH = 2.1
"""Between two bright stars, in their mean diameters. Closer dots would hide the lines of the Cross."""


@dataclass(frozen=True, eq=False)
class Dots:
    """Stars on a chart, brightest first."""

    numbers: Indices
    """In their catalogue."""
    points: Points
    magnitudes: Floats
    drawn_as: Floats
    """The magnitudes by which they are sized."""
    scale: DotScale

    def __len__(self) -> int:
        return len(self.numbers)

    @property
    def radii(self) -> Floats:
        """In mm, to the outside of the ink."""
        return self.scale.diameters(self.drawn_as) / 2

    def where(self, kept: Mask) -> Self:
        return type(self)(self.numbers[kept], self.points[kept], self.magnitudes[kept], self.drawn_as[kept], self.scale)

    def are_among(self, numbers: Indices) -> Mask:
        return np.isin(self.numbers, numbers)

    def discs(self, margin: float = 0) -> Shapes:
        """Their regions, with a margin in mm."""
        return discs(self.points, self.radii + margin)


def chosen_stars(view: View, stars: Stars, options: StarOptions, in_figures: Indices) -> Dots:
    """The stars in the field that are bright enough, with a warning if the user loses any.

    If the user chose neither the stars nor their limit, those in the figures are kept however faint they are.
    """
    in_field = view.shows(stars.vectors)
    faintest = _faintest(view, stars.magnitudes[in_field], options)
    wanted = stars.magnitudes <= faintest
    if not options.has_chosen_stars:
        wanted[in_figures] = True
    shown = np.flatnonzero(in_field & wanted)
    if len(shown) > MOST_STARS:
        view.canvas.remarks.warn(f"only the brightest {MOST_STARS:,} of {len(shown):,} stars are drawn")
        shown = shown[:MOST_STARS]

    scale = _scale(view, options, faintest)
    magnitudes = stars.magnitudes[shown]
    dots = Dots(shown, view.chart.project(stars.vectors[shown]), magnitudes, magnitudes, scale)
    dots = dots.where(~_under_a_brighter_dot(dots.points, dots.radii))
    return dots if options.catalogue else _kept_apart(dots, dots.are_among(in_figures))


def _kept_apart(dots: Dots, is_in_a_figure: Mask) -> Dots:
    """The bright stars of the figures are drawn smaller where they crowd each other, as in Orion's belt."""
    bright = np.flatnonzero(is_in_a_figure & (dots.magnitudes <= FAINTEST_KEPT_APART))
    apart = np.abs(np.subtract.outer(dots.points[bright], dots.points[bright]))
    np.fill_diagonal(apart, np.inf)
    for _ in range(MOST_HALF_MAGNITUDES_LOST):
        radii = dots.radii[bright]
        touches = (apart < LEAST_PITCH * np.add.outer(radii, radii)).any(axis=1)
        drawn_as = dots.drawn_as.copy()
        drawn_as[bright[touches]] += 0.5
        dots = replace(dots, drawn_as=drawn_as)
    return dots


def _scale(view: View, options: StarOptions, faintest: float) -> DotScale:
    crowding = min(math.radians(view.chart.central_scale) / USUAL_MM_PER_DEGREE, 1)
    scale = DotScale(faintest, view.line_width, growth=(view.radius / USUAL_RADIUS) ** DOT_GROWTH * math.sqrt(crowding))
    return replace(scale, smallest_in_lines=SMALLEST_BESIDE_STIPPLE) if options.shows_milky_way else scale


def _faintest(view: View, magnitudes: Floats, options: StarOptions) -> float:
    """The limiting magnitude, given those of the stars in the field."""
    remarks = view.canvas.remarks
    if options.magnitude is None:
        faintest = _faintest_with_room(view, magnitudes)
        left_out = np.count_nonzero(magnitudes > faintest)
        if options.catalogue and left_out:
            remarks.warn(f"{left_out:,} stars fainter than {faintest:g} are left out: --magnitude brings them in")
        return faintest
    if options.magnitude > FAINTEST_SHIPPED and not options.catalogue:
        remarks.warn(f"the shipped stars end at magnitude {FAINTEST_SHIPPED:g}: give a --catalogue for fainter ones")
        return FAINTEST_SHIPPED
    return options.magnitude


def _faintest_with_room(view: View, magnitudes: Floats) -> float:
    """The magnitude to which the field has room for the stars, which come brightest first."""
    room_for = int(view.field.area / ROOM_FOR_A_STAR / max(1, view.line_width / USUAL_LINE_WIDTH) ** 2)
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
