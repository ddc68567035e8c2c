"""The rete on clear sheet, which has a dot and a name for each bright star that finds room."""

import math
from dataclasses import dataclass, field

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas, beside
from plateplot.drafting.starfield import DotScale
from plateplot.geometry.regions import Region, grown, round_region
from plateplot.geometry.shapes import circle, disc
from plateplot.lettering.text import Label
from plateplot.plates.astrolabe.body import STAR_NAME, Body, Lettering
from plateplot.plates.astrolabe.stars import Star
from plateplot.plates.astrolabe.zodiac import EclipticRing, Spot, graduate
from plateplot.sphere.circle import parallel

SMALLEST_DOT_MAGNITUDE = 4.5
"""Dots are sized as on a chart that goes this deep, so that the faintest on the rete are still easy to see."""
NAME_LETTERING = Lettering(1.9)
TURNS_TO_FIT = (0, 45, -45, 90)
"""In degrees."""
NAME_GAP_IN_LETTERS = 0.9
"""Round a name, so that it reads neither as part of another nor as another star's."""

# In mm.
LEAST_FROM_PIVOT_HOLE = 1.5
NAMES_INSET = 0.8
"""From the edge of the sheet."""
DOT_TO_NAME = 0.1
"""Beyond the clearance that all lettering keeps."""


def _dots(body: Body, stars: list[Star]) -> dict[Star, Spot]:
    """By magnitude, but the dots of two of the best-known stars shrink rather than touch."""
    line_width = body.sheet.line_width
    scale = DotScale(SMALLEST_DOT_MAGNITUDE, line_width, body.unit**0.5)
    best_known = [star.point for star in stars if star.is_best_known]
    dots = {}
    for star in stars:
        diameter = float(scale.diameters(np.asarray(star.magnitude)))
        if star.is_best_known:
            nearest = min(abs(point - star.point) for point in best_known if point != star.point)
            diameter = min(diameter, nearest - line_width)
        dots[star] = Spot(star.point, diameter / 2)
    return dots


def _engrave_dot(canvas: Canvas, dot: Spot) -> None:
    canvas.draw("stars", disc(2 * dot.radius, canvas.sheet.line_width).moved(dot.center), breaks=False)
    canvas.reserve(round_region(dot.radius, dot.center))


def _places_of_name(body: Body, star: Star, distance: float) -> list[Label]:
    """It is upright when its star stands above the pivot. One of the best-known may be smaller, or turned, to fit."""
    upright = math.degrees(np.angle(star.point)) - 90
    places = list(beside(body.text(star.lettering, NAME_LETTERING), star.point, distance, upright))
    for turn in TURNS_TO_FIT if star.is_best_known else ():
        places += beside(body.text(star.lettering, STAR_NAME), star.point, distance, upright + turn)
    return places


@dataclass
class _Field:
    """The stars off the ecliptic's ring. Each name keeps a gap from other names, and from all dots but its own."""

    canvas: Canvas
    body: Body
    dots: dict[Star, Spot]
    marked: list[Star]
    names: list[Region] = field(default_factory=list)

    @property
    def _gap(self) -> float:
        return NAME_GAP_IN_LETTERS * self.body.text_height(NAME_LETTERING.height)

    def _region_of(self, star: Star) -> Region:
        return round_region(self.dots[star].radius, star.point)

    def _is_free(self, label: Label) -> bool:
        sheet = round_region(self.body.plate_radius - NAMES_INSET)
        runs_on = shapely.dwithin(self.names, label.region(0), self._gap).any()
        return not runs_on and self.canvas.is_free(label.region(self.canvas.clearance / 2), sheet)

    def _place_of_name(self, star: Star) -> Label | None:
        """One of the best-known stars is named even where another dot stands near."""
        places = _places_of_name(self.body, star, self.dots[star].radius + self.canvas.clearance + DOT_TO_NAME)
        free = list(filter(self._is_free, places))
        other_dots = [self._region_of(other) for other in self.marked if other != star]
        unmistakable = [label for label in free if not shapely.dwithin(other_dots, label.region(0), self._gap).any()]
        return next(iter(unmistakable + free if star.is_best_known else unmistakable), None)

    def name(self, star: Star) -> bool:
        """Writes the star's name, and returns whether there was room."""
        label = self._place_of_name(star)
        if label is None:
            return False
        self.canvas.write("labels", label)
        self.canvas.reserve(label.region(self.canvas.clearance))  # Even unwritten, so that --layers changes no star.
        self.names.append(label.region(0))
        return True

    def add(self, star: Star) -> None:
        """A lesser star is of no use without its name, so it has both or neither."""
        dot = self._region_of(star)
        is_free = self.canvas.is_free(grown(dot, self.canvas.clearance))
        if is_free and not shapely.dwithin(self.names, dot, self._gap).any() and self.name(star):
            _engrave_dot(self.canvas, self.dots[star])
            self.marked.append(star)
        else:
            self.canvas.remarks.add_dropped([star.name])


def engrave_on_clear(canvas: Canvas, body: Body, ring: EclipticRing, stars: list[Star]) -> list[Star]:
    """Returns the stars that are marked. The best-known come before the ring's lettering, and the others after it."""
    dots = _dots(body, [star for star in stars if abs(star.point) > body.pivot_radius + LEAST_FROM_PIVOT_HOLE])
    best_known = [star for star in dots if star.is_best_known]
    on_ring = [star for star in best_known if 0 <= ring.depth_of(star.point) <= ring.width]
    for star in best_known:
        _engrave_dot(canvas, dots[star])
    for star in on_ring:
        canvas.place("labels", ring.labels_by(body.text(star.lettering, STAR_NAME), dots[star], canvas.clearance))
    graduate(canvas, body, ring, [dots[star] for star in on_ring])
    canvas.draw("ecliptic", ring.circle_at(0), breaks=False)
    canvas.draw("zodiac", ring.circle_at(ring.width), breaks=False)
    canvas.reserve(ring.region)
    sky = _Field(canvas, body, dots, marked=best_known)
    for star in dots:
        if not star.is_best_known:
            sky.add(star)
        elif star not in on_ring and not sky.name(star):
            body.remarks.add_dropped([star.name])

    canvas.clear(ring.region, ["equator"])
    outer_tropic = parallel(-body.pole * body.obliquity)
    canvas.draw("equator", ring.chart.circles([parallel(0), outer_tropic]), fine=True)
    canvas.draw("outline", circle(body.plate_radius))
    return sky.marked
