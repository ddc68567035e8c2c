"""Stars, figures, names and the great circles of the sky, on any chart. The proportions were chosen by eye."""

import math

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.starfield.choice import choose_stars
from plateplot.drafting.starfield.circles import draw_great_circles
from plateplot.drafting.starfield.dots import DotScale
from plateplot.drafting.starfield.names import BRIGHTEST, Heading, Namer
from plateplot.geometry.arrays import Indices, Mask, Shapes
from plateplot.geometry.regions import Region, coordinates, discs
from plateplot.sky.constellations import constellations
from plateplot.sky.stars import own_stars, shipped_stars
from plateplot.sky.words import translated
from plateplot.specs.sky import StarOptions
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import normalized

__all__ = ["STARFIELD_LAYERS", "DotScale", "Starfield"]

STARFIELD_LAYERS = ("stars", "figures", "ecliptic", "equator", "galactic", "zodiac", "labels")

BLANK_ROUND_A_DOT = 0.2
"""In mm, between a dot and the ink of a line that breaks for it."""

# A star gives way to names if it is among the faintest on the chart, and is faint in itself.
YIELDING_MAGNITUDES = 1.25
BRIGHTEST_YIELDING = 3.9

BRIGHT = 1.7
"""Stars to this magnitude are named before the constellations of the second rank."""

# The magnitude to which the shipped stars are named rises with the logarithm of the scale, between two bounds.
USUAL_MM_PER_DEGREE = 0.6
NAMED_AT_USUAL_SCALE = 1.85
NAMED_PER_TENFOLD_SCALE = 1.7
ALWAYS_NAMED = 1.6
NEVER_NAMED = 4


class Starfield:
    """The stars of a chart at a date, which is given in days since J2000.

    Stars and names stand only in the `field`. On a plate that turns, `heading` gives the direction of the lettering
    at each point; without it the lettering is level.
    """

    def __init__(
        self,
        canvas: Canvas,
        chart: Chart,
        field: Region,
        options: StarOptions,
        days: float,
        heading: Heading | None = None,
    ) -> None:
        self.canvas = canvas
        self.chart = chart
        self.field = field
        self.options = options
        self.days = days
        self.heading = heading
        self.shipped = shipped_stars(days, options.language)
        self.stars = self.shipped
        if options.catalogue:
            self.stars = own_stars(options.catalogue, days, options, canvas.remarks.warnings)
        self.points = chart.project(self.stars.vectors)
        choice = choose_stars(canvas, chart, field, self.stars, self.points, options)
        self.shown = choice.shown
        """The numbers of the stars on the chart, brightest first. `draw` takes out those that give way to names."""
        self.scale = choice.scale

    def draw(self) -> None:
        """Draws in order of priority. The faintest stars come after the chief names, and give way where they must."""
        yields = self._may_give_way()
        faint = self.shown[yields]
        self._draw_stars(self.shown[~yields])
        self._draw_figures()
        great_circles = draw_great_circles(self.canvas, self.chart, self.field, self.days)

        faint_points = shapely.multipoints(coordinates(self.points[faint]))
        namer = Namer(self.canvas, self.chart, self.field, self.heading, faint_points, self.days)
        self._name_stars(namer, -math.inf, BRIGHTEST)
        self._name_constellations(namer, rank=1)
        self._name_stars(namer, BRIGHTEST, BRIGHT)
        self._name_constellations(namer, rank=2)
        self._draw_where_there_is_room(faint)
        self._name_stars(namer, BRIGHT, self._faintest_named())
        self._name_constellations(namer, rank=3)
        for name, paths in great_circles.items():
            namer.name_line(translated(name, self.options.language), paths)

    def _may_give_way(self) -> Mask:
        """Which of the shown stars may be left out for a name. None of a figure may, and none that the user chose."""
        if self.options.catalogue or self.options.magnitude is not None:
            return np.zeros(len(self.shown), bool)
        faint = self.stars.magnitudes[self.shown] > max(self.scale.faintest - YIELDING_MAGNITUDES, BRIGHTEST_YIELDING)
        return faint & ~np.isin(self.shown, _figure_edges())

    def _discs(self, stars: Indices, margin: float = 0) -> Shapes:
        """The regions of the stars' dots, with a margin in mm."""
        return discs(self.points[stars], self.scale.diameters(self.stars.magnitudes[stars]) / 2 + margin)

    def _draw_stars(self, stars: Indices) -> None:
        sheet = self.canvas.sheet
        if not sheet.wants("stars") or not len(stars):
            return
        self.canvas.draw("stars", self.scale.dots(self.points[stars], self.stars.magnitudes[stars]), breaks=False)
        self.canvas.reserve(self._discs(stars))
        self.canvas.clear(self._discs(stars, BLANK_ROUND_A_DOT + sheet.line_width / 2))

    def _draw_where_there_is_room(self, stars: Indices) -> None:
        has_room = np.array([self.canvas.is_free(dot) for dot in self._discs(stars)], bool)
        self._draw_stars(stars[has_room])
        left_out = stars[~has_room]
        if len(left_out):
            self.canvas.remarks.note(f"{len(left_out)} faint stars gave way to names")
            self.shown = np.setdiff1d(self.shown, left_out)

    def _draw_figures(self) -> None:
        if not self.canvas.sheet.adds("figures", chosen=not self.options.catalogue):
            return
        start, end = self.shipped.vectors[_figure_edges().T]
        each_alone = np.ones(len(start), bool)
        self.canvas.draw("figures", self.chart.great_circle_edges(start, end, each_alone), fine=True)

    def _faintest_named(self) -> float:
        """The magnitude to which stars are named. All of the user's own are."""
        if self.options.catalogue:
            return math.inf
        mm_per_degree = math.radians(self.chart.central_scale)
        magnitude = NAMED_AT_USUAL_SCALE + NAMED_PER_TENFOLD_SCALE * math.log10(mm_per_degree / USUAL_MM_PER_DEGREE)
        return float(np.clip(magnitude, ALWAYS_NAMED, NEVER_NAMED))

    def _name_stars(self, namer: Namer, above: float, up_to: float) -> None:
        """Names the shown stars between two magnitudes."""
        if not self.canvas.sheet.wants("labels"):
            return
        for star in self.shown.tolist():
            if star not in self.stars.names:
                continue
            magnitude = self.stars.magnitudes[star]
            if above < magnitude <= up_to:
                radius = float(self.scale.diameters(magnitude)) / 2
                namer.name_star(self.stars.names[star], self.points[star], radius, magnitude)

    def _name_constellations(self, namer: Namer, rank: int) -> None:
        if not self.canvas.sheet.wants("labels") or self.options.catalogue:
            return
        for constellation in constellations(self.options.language):
            if min(constellation.renown, 3) == rank:
                middle = normalized(self.shipped.vectors[constellation.edges].mean(axis=(0, 1)))
                namer.name_constellation(constellation.name, middle, rank)


def _figure_edges() -> Indices:
    """A row for each two shipped stars that a figure joins, however often it does."""
    return np.concatenate([each.edges for each in constellations(None)])
