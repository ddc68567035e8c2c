"""The cut rete: the tracery and the ecliptic's ring in one piece, with a pointer or a mark for each star.

Most stars stand in an opening, and get a flame. Those of the best-known that the ecliptic's ring would hide are kept
too. One that lies deep in the ring gets an eyelet, through which the plate is seen; one near its edge, an engraved dot;
and one just outside it, a thorn. For a star just inside the ring, a bay is cut out of that.
"""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arcs import unit
from plateplot.geometry.regions import Region, grown, inside, polygons_of, round_region
from plateplot.geometry.shapes import circle, disc
from plateplot.plates.astrolabe.body import SMALL_LETTERING, STAR_NAME, Body
from plateplot.plates.astrolabe.flame import Flame
from plateplot.plates.astrolabe.pointers import GAP, INNER_CORNER, pointers_to
from plateplot.plates.astrolabe.stars import Star
from plateplot.plates.astrolabe.tracery import tracery_of
from plateplot.plates.astrolabe.zodiac import EclipticRing, Spot, graduate

# In mm.
NAME_MARGINS = 0.3
"""A strap is at least two of its letters high, and this much more."""
EYELET_RADIUS = 0.85
"""A 1.5 mm cutter can enter it."""
BAY_RADIUS = 1.1 * GAP
CUT_REACH = 0.05
"""A line that is this near to a cut is the cut."""

DOT_IN_LETTERS = 0.8
"""The diameter of an engraved star, in heights of its name."""


class _Ring(NamedTuple):
    """The ecliptic's ring, as the stars have changed it."""

    solid: Region
    spots: list[Spot]
    marked: list[Star]


def _engrave_dot(canvas: Canvas, body: Body, point: complex, solid: Region) -> Spot:
    diameter = DOT_IN_LETTERS * body.text_height(SMALL_LETTERING)
    canvas.draw("stars", inside(disc(diameter, body.sheet.line_width).moved(point), solid), breaks=False)
    return Spot(point, diameter / 2)


def _with_stars(canvas: Canvas, body: Body, ring: EclipticRing, stars: list[Star]) -> _Ring:
    solid = ring.region
    spots = []
    marked = []
    wall = body.web + EYELET_RADIUS
    for star in stars:
        depth = ring.depth_of(star.point)
        if not star.is_best_known or not -GAP < depth < ring.width + GAP:
            continue
        if depth > ring.width:
            solid = solid.difference(round_region(BAY_RADIUS, star.point))
            spots.append(Spot(star.point, BAY_RADIUS))
            continue
        if depth < 0:
            outward = complex(unit(np.asarray(star.point - ring.center)))
            solid = solid.union(Flame(star.point + depth * outward, outward, star.point, body.web).region)
        if wall <= depth <= ring.width - wall:
            canvas.draw("holes", circle(EYELET_RADIUS, star.point))
            mark = Spot(star.point, EYELET_RADIUS)
        else:
            mark = _engrave_dot(canvas, body, star.point, solid)
        blank = round_region(mark.radius + canvas.sheet.line_width, star.point)
        canvas.reserve(blank)
        canvas.clear(blank, ["zodiac"])
        canvas.place("labels", ring.labels_by(body.text(star.lettering, STAR_NAME), mark, canvas.clearance))
        spots.append(mark)
        marked.append(star)
    return _Ring(solid, spots, marked)


def _as_cut(solid: Region, radius: float) -> Region:
    """With its inner corners rounded and its smallest openings filled. A pointer juts out, and so stays sharp."""
    stock = round_region(radius + 4 * INNER_CORNER)
    cores = polygons_of(grown(stock.difference(solid), -INNER_CORNER))
    is_worth_cutting = shapely.area(cores) > math.pi * INNER_CORNER**2
    waste = grown(shapely.multipolygons(cores[is_worth_cutting]), INNER_CORNER)
    return max(polygons_of(round_region(radius + INNER_CORNER).difference(waste)), key=lambda piece: piece.area)


def cut_fretwork(canvas: Canvas, body: Body, ring: EclipticRing, stars: list[Star]) -> list[Star]:
    """Returns the stars that have a pointer or a mark."""
    strap_width = max(body.web, 2 * body.text_height(SMALL_LETTERING) + NAME_MARGINS)
    tracery = tracery_of(body, ring, strap_width)
    ring_solid, spots, on_ring = _with_stars(canvas, body, ring, stars)
    graduate(canvas, body, ring, spots)
    pointers = pointers_to([star for star in stars if star not in on_ring], body, tracery, ring_solid)

    flames = [flame for pointer in pointers for flame in pointer.flames]
    members = [ring_solid, tracery.hub, *tracery.slender, *(member.region for member in (*tracery.straps, *flames))]
    solid = _as_cut(shapely.union_all(members).intersection(round_region(body.plate_radius)), body.plate_radius)
    for pointer in pointers:
        canvas.write("labels", pointer.label)
        if not pointer.flames:
            _engrave_dot(canvas, body, pointer.stars[0].point, solid)
        elif len(pointer.flames) == 1:
            canvas.draw("ornament", pointer.flames[0].vein(body.sheet.line_width), breaks=False)

    silhouette = shapely.Polygon(solid.exterior)
    canvas.cut("holes", shapely.multipolygons(shapely.polygons(list(solid.interiors))))
    canvas.cut("outline", silhouette)
    edge = ring.circle_at(0)
    if body.sheet.wants("holes"):  # Where the ring is cut out, its edge needs no line.
        edge = inside(edge, grown(solid, -CUT_REACH))
    canvas.draw("ecliptic", edge, breaks=False)
    canvas.draw("zodiac", inside(ring.circle_at(ring.width), grown(solid, -CUT_REACH)), breaks=False)
    marked = on_ring + [star for pointer in pointers for star in pointer.stars]
    return [star for star in stars if star in marked]
