"""The cut rete: the tracery and the ecliptic's ring in one piece, with a pointer or a mark for each star.

Most stars stand in an opening, and get a flame. Those of the best-known that the ecliptic's ring would hide are kept
too. One that lies deep in the ring gets an eyelet, through which the plate is seen; one near its edge, an engraved dot;
and one just outside it, a thorn. For a star just inside the ring, a bay is cut out of that.
"""

import math
from dataclasses import dataclass, field

import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drawing import CUT_LAYERS
from plateplot.geometry.regions import Region, grown, inside, polygons_of, round_region
from plateplot.geometry.shapes import circle, disc, polar
from plateplot.plates.astrolabe.body import SMALL_LETTERING, STAR_NAME, Body
from plateplot.plates.astrolabe.flame import Flame
from plateplot.plates.astrolabe.pointers import GAP, INNER_CORNER, pointers_to
from plateplot.plates.astrolabe.stars import Mark, Star
from plateplot.plates.astrolabe.tracery import tracery_of
from plateplot.plates.astrolabe.zodiac import EclipticRing, Spot, graduate

# In mm.
NAME_MARGINS = 0.3
"""A strap is at least two of its letters high, and this much more."""
EYELET_RADIUS = 0.85
"""A 1.5 mm cutter could enter it. But a router's may be wider, and so it engraves a dot instead."""
BAY_RADIUS = 1.1 * GAP
STOCK_MARGIN = 4 * INNER_CORNER
"""Round the rete, so that the waste outside it has room for a corner's disc."""
CUT_REACH = 0.05
"""A line that is this near to a cut is the cut."""

DOT_IN_LETTERS = 0.8
"""The diameter of an engraved star, in heights of its name."""


@dataclass
class _Ring:
    """The ecliptic's ring, as the stars change it."""

    solid: Region
    spots: list[Spot] = field(default_factory=list)
    marks: dict[Star, Mark] = field(default_factory=dict)


def _engrave_dot(canvas: Canvas, body: Body, point: complex, solid: Region) -> Spot:
    diameter = DOT_IN_LETTERS * body.text_height(SMALL_LETTERING)
    canvas.draw("stars", inside(disc(diameter, body.sheet.line_width).moved(point), solid), breaks=False)
    return Spot(point, diameter / 2)


def _mark_on_ring(canvas: Canvas, body: Body, ring: EclipticRing, changed: _Ring, star: Star) -> None:
    """With its name in the row of numbers."""
    depth = ring.depth_of(star.point)
    wall = body.web + EYELET_RADIUS
    if depth < 0:
        outward = polar(1, ring.angle_of(star.point))
        thorn = Flame(star.point + depth * outward, outward, star.point, body.web)
        changed.solid = changed.solid.union(thorn.region)
        changed.marks[star] = "pointer"
        spot = Spot(star.point, radius=0)
    elif wall <= depth <= ring.width - wall and body.sheet.tool != "rotary":
        canvas.draw("holes", circle(EYELET_RADIUS, star.point))
        changed.marks[star] = "eyelet"
        spot = Spot(star.point, EYELET_RADIUS)
    else:
        changed.marks[star] = "dot"
        spot = _engrave_dot(canvas, body, star.point, changed.solid)
    changed.spots.append(spot)
    blank = round_region(spot.radius + body.sheet.line_width, star.point)
    canvas.reserve(blank)
    canvas.clear(blank, ["zodiac"])
    canvas.place("labels", ring.labels_by(body.text(star.lettering, STAR_NAME), spot, canvas.clearance))


def _with_stars(canvas: Canvas, body: Body, ring: EclipticRing, stars: list[Star]) -> _Ring:
    changed = _Ring(ring.region)
    for star in stars:
        depth = ring.depth_of(star.point)
        if star.is_best_known and -GAP < depth <= ring.width:
            _mark_on_ring(canvas, body, ring, changed, star)
        elif star.is_best_known and ring.width < depth < ring.width + GAP:
            changed.solid = changed.solid.difference(round_region(BAY_RADIUS, star.point))
            changed.spots.append(Spot(star.point, BAY_RADIUS))
    return changed


def _as_cut(solid: Region, radius: float) -> Region:
    """With its inner corners rounded and its smallest openings filled. A pointer juts out, and so stays sharp."""
    stock = round_region(radius + STOCK_MARGIN)
    cores = polygons_of(grown(stock.difference(solid), -INNER_CORNER))
    is_worth_cutting = shapely.area(cores) > math.pi * INNER_CORNER**2
    waste = grown(shapely.multipolygons(cores[is_worth_cutting]), INNER_CORNER)
    return max(polygons_of(round_region(radius + INNER_CORNER).difference(waste)), key=lambda piece: piece.area)


def _cut_out(canvas: Canvas, ring: EclipticRing, solid: Region) -> None:
    """The ring's edges are engraved only where they are not cut, so that they run on across each joint."""
    canvas.cut("holes", shapely.polygons(list(solid.interiors)))
    canvas.cut("outline", shapely.Polygon(solid.exterior))
    uncut = grown(solid, -CUT_REACH)
    is_cut = all(map(canvas.sheet.wants, CUT_LAYERS))
    for layer, depth in (("ecliptic", 0), ("zodiac", ring.width)):
        edge = ring.circle_at(depth)
        canvas.draw(layer, inside(edge, uncut) if is_cut else edge, breaks=False)


def cut_fretwork(canvas: Canvas, body: Body, ring: EclipticRing, stars: list[Star]) -> dict[Star, Mark]:
    """Returns the stars that have found a place."""
    strap_width = max(body.web, 2 * body.text_height(SMALL_LETTERING) + NAME_MARGINS)
    tracery = tracery_of(body, ring, strap_width)
    changed = _with_stars(canvas, body, ring, stars)
    graduate(canvas, body, ring, changed.spots)
    pointers = pointers_to([star for star in stars if star not in changed.marks], body, tracery, changed.solid)

    members = [changed.solid, tracery.hub, *tracery.slender, *(strap.region for strap in tracery.straps)]
    members += [flame.region for pointer in pointers for flame in pointer.flames]
    solid = _as_cut(shapely.union_all(members).intersection(round_region(body.plate_radius)), body.plate_radius)
    _cut_out(canvas, ring, solid)

    marks = dict(changed.marks)
    for pointer in pointers:
        canvas.write("labels", pointer.label)
        for star in pointer.stars:
            marks[star] = "pointer" if pointer.flames else "dot"
        if not pointer.flames:
            _engrave_dot(canvas, body, pointer.stars[0].point, solid)
        elif len(pointer.flames) == 1:
            canvas.draw("ornament", pointer.flames[0].vein(body.sheet.line_width), breaks=False)
    return marks
