"""All that a chart of the sky could show, before the names have settled what has room."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from plateplot.drafting.starfield.choice import Dots, chosen_stars
from plateplot.drafting.starfield.circles import GreatCircle, great_circles
from plateplot.drafting.starfield.deep_sky import messier_signs
from plateplot.drafting.starfield.figures import Figure, figures_of, stars_of
from plateplot.drafting.starfield.planets import signs_of
from plateplot.drafting.starfield.signs import Sign
from plateplot.drafting.starfield.sun_marks import SunMarks
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Mask, Shapes
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.sky.boundaries import boundaries_on
from plateplot.sky.stars import Stars, own_stars, shipped_stars
from plateplot.sky.wanderers import Wanderer
from plateplot.specs.sky import StarOptions

# The magnitude to which the shipped stars are named rises with the logarithm of the scale, between two bounds.
NAMED_AT_A_DEGREE_A_HEIGHT = 2.45
NAMED_PER_TENFOLD_SCALE = 2.6
ALWAYS_NAMED = 1.6
NEVER_NAMED = 4
LETTERED_BEYOND_THE_NAMED = 1.6
"""In magnitudes, for Bayer's letters."""

# A star gives way to names if it is among the faintest on the chart, and is faint in itself.
YIELDING_MAGNITUDES = 1.5
BRIGHTEST_YIELDING = 3.3
HEAVY_IN_LINES = 1.6
HEAVY_IN_HEIGHTS = 0.2
"""A heavy figure is as wide as the greater of these. Its faint stars must still show."""
BRIGHT_BESIDE_A_PLANET = 2.0
"""The Moon shrinks for a star of this magnitude. A fainter one is hidden by the sign of a planet."""


class Additions(NamedTuple):
    """What a kind of plate settles for its field of stars."""

    planets: dict[str, Wanderer]
    """Empty for none."""
    sun_marks: SunMarks
    has_apparatus: bool = True
    """Whether it has the great circles, and the ticks on the ecliptic."""
    grid: Paths = NOTHING
    """Solid lines, from which the figures must stand out."""
    hub: float = 0.0
    """The radius in mm within which a pivot hides the chart."""


@dataclass(frozen=True, eq=False)
class Scene:
    view: View
    options: StarOptions
    stars: Stars
    dots: Dots
    figures: list[Figure]
    figures_left_out: int
    """How many would show, but are too little known for the plate's size."""
    planets: list[Sign]
    deep_sky: list[Sign]
    deep_sky_left_out: list[str]
    circles: list[GreatCircle]
    sun_marks: SunMarks | None
    ticks: Paths
    boundaries: Paths
    grid: Paths
    hub: float
    reserved: Shapes
    """What the plate itself keeps free of names."""

    @property
    def guides(self) -> Paths:
        return self.boundaries + self.grid

    @property
    def figure_width(self) -> float:
        """In mm. The figures are heavy where a ruled grid lies under them."""
        if not len(self.grid):
            return self.view.line_width
        return max(HEAVY_IN_LINES * self.view.line_width, HEAVY_IN_HEIGHTS * self.view.height)

    @property
    def faintest_named(self) -> float:
        """All of the user's own stars are."""
        if self.options.catalogue:
            return math.inf
        magnitude = NAMED_AT_A_DEGREE_A_HEIGHT - NAMED_PER_TENFOLD_SCALE * math.log10(self.view.degrees_a_height)
        return float(np.clip(magnitude, ALWAYS_NAMED, NEVER_NAMED))

    @property
    def faintest_lettered(self) -> float:
        """With a name, or with one of Bayer's letters if those are wanted."""
        return self.faintest_named + LETTERED_BEYOND_THE_NAMED if self.options.bayer else self.faintest_named

    def may_give_way(self, figures: list[Figure]) -> Mask:
        """Which dots may be left out for a name: none of these figures, none to be lettered, none of the user's."""
        if self.options.has_chosen_stars:
            return np.zeros(len(self.dots), bool)
        brightest = max(self.dots.scale.faintest - YIELDING_MAGNITUDES, BRIGHTEST_YIELDING, self.faintest_lettered)
        return (self.dots.magnitudes > brightest) & ~self.dots.are_among(stars_of(figures))


def _circles(view: View, options: StarOptions, has_apparatus: bool) -> list[GreatCircle]:
    """The Milky Way takes the place of the galactic equator."""
    sheet = view.canvas.sheet
    usual = {"ecliptic": True, "equator": True, "galactic": not options.shows_milky_way}
    return [each for each in great_circles(view) if sheet.includes(each.layer, has_apparatus and usual[each.layer])]


def scene_of(view: View, options: StarOptions, additions: Additions) -> Scene:
    sheet = view.canvas.sheet
    shipped = shipped_stars(view.days, options.language)
    stars = shipped
    if options.catalogue:
        stars = own_stars(options.catalogue, view.days, options, view.canvas.remarks)
    has_figures = sheet.includes("figures", chosen=not options.catalogue)
    figures, figures_left_out = figures_of(view, shipped.vectors) if has_figures else ([], 0)
    dots = chosen_stars(view, stars, options, stars_of(figures))
    deep_sky, deep_sky_left_out = messier_signs(view) if sheet.includes("deep-sky", options.deep_sky) else ([], [])
    sun_marks = additions.sun_marks if sheet.includes("zodiac", additions.has_apparatus) else None
    return Scene(
        view,
        options,
        stars,
        dots,
        figures,
        figures_left_out,
        planets=signs_of(view, additions.planets, dots.points[dots.magnitudes <= BRIGHT_BESIDE_A_PLANET]),
        deep_sky=deep_sky,
        deep_sky_left_out=deep_sky_left_out,
        circles=_circles(view, options, additions.has_apparatus),
        sun_marks=sun_marks,
        ticks=sun_marks.ticks(view) if sun_marks else NOTHING,
        boundaries=boundaries_on(view.chart_of_j2000) if sheet.includes("boundaries", options.boundaries) else NOTHING,
        grid=additions.grid,
        hub=additions.hub,
        reserved=view.canvas.reserved,
    )
