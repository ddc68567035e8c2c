"""The outline of the limb and the back: scrolls that rise to the hole by which the instrument hangs."""

from itertools import product
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.regions import Region, grown, round_region
from plateplot.geometry.shapes import circle, circles, polar, stamped
from plateplot.plates.astrolabe.body import FILLET, Body


class Scroll(NamedTuple):
    """A round lobe that stands on each side of the throne."""

    distance: float
    """From the pivot, in units."""
    angle: float
    """From the upright."""
    radius: float
    """In units."""

    def center(self, side: int, unit: float) -> complex:
        """In mm. `side` is −1 for the right, and 1 for the left."""
        return polar(self.distance * unit, 90 + side * self.angle)


GREAT_SCROLL = Scroll(distance=109.5, angle=5.6, radius=9.5)
PINNED_SCROLL = Scroll(distance=105.5, angle=13.6, radius=6.8)
"""A pin through it holds the back, the spacers and the mater true while they are glued."""
LESSER_SCROLL = Scroll(distance=103.2, angle=19.8, radius=4.6)
SCROLLS = (GREAT_SCROLL, PINNED_SCROLL, LESSER_SCROLL, Scroll(distance=101.8, angle=24.2, radius=2.9))
SIDES = (-1, 1)

# In units. The crown is the topmost lobe, and the neck fills the space between it and the limb.
CROWN_CENTER = 121.5j
CROWN_RADIUS = 8.5
CROWN_RINGS = (5.2, 6.6)
HOLE_RADIUS = 3.6
NECK_CENTER = 106j
NECK_RADIUS = 8

# In radii of the scroll.
ROSETTE_RADIUS = 0.66
ROSETTE_SHIFT = 0.05
"""Away from the pivot."""

LEAST_ROSETTE_IN_LINES = 11
"""Its radius, below which the petals would fill in. It is then two rings."""
PETALS = 6
PETAL_ANGLE = 360 // PETALS
"""Between two petals. It is also the sweep of each side of a petal."""


def pin_diameter(body: Body) -> float:
    """In mm. It is the pivot's, so that a cutter that can make one hole can make the other."""
    return min(body.spec.pivot, round(2 * HOLE_RADIUS * body.unit))


def cut_throne(canvas: Canvas, body: Body) -> None:
    """The whole outline of the part, with the holes for the ring and the pins."""
    unit = body.unit
    canvas.cut("outline", _silhouette(body))
    canvas.draw("holes", circle(HOLE_RADIUS * unit, CROWN_CENTER * unit))
    for place in pin_places(body):
        canvas.draw("holes", circle(pin_diameter(body) / 2, place))


def pin_places(body: Body) -> list[complex]:
    return [PINNED_SCROLL.center(side, body.unit) for side in SIDES]


def adorn_throne(canvas: Canvas, body: Body) -> None:
    """Rings round the holes, and rosettes on the other scrolls."""
    unit = body.unit
    line_width = body.sheet.line_width
    canvas.draw("ornament", circles(*(ring * unit for ring in CROWN_RINGS)).moved(CROWN_CENTER * unit))
    pin_ring = ROSETTE_RADIUS * PINNED_SCROLL.radius * unit
    if pin_ring > pin_diameter(body) / 2 + 2 * line_width:
        canvas.draw("ornament", stamped(circle(pin_ring), np.array(pin_places(body))))
    for side, scroll in product(SIDES, (GREAT_SCROLL, LESSER_SCROLL)):
        canvas.draw("ornament", _rosette(scroll.center(side, unit), scroll.radius * unit, line_width))


def _silhouette(body: Body) -> Region:
    unit = body.unit
    lobes = [round_region(CROWN_RADIUS * unit, CROWN_CENTER * unit)]
    for side in SIDES:
        lobes += [round_region(scroll.radius * unit, scroll.center(side, unit)) for scroll in SCROLLS]
    neck = round_region(NECK_RADIUS * unit, NECK_CENTER * unit)
    whole = shapely.union_all(lobes).union(round_region(body.radius)).union(neck)
    filleted = grown(grown(whole, FILLET), -FILLET)
    return shapely.Polygon(filleted.exterior)


def _rosette(scroll_center: complex, scroll_radius: float, line_width: float) -> Paths:
    """A circle with the six petals that compasses step round it. One petal points at the pivot."""
    center = scroll_center * (1 + ROSETTE_SHIFT * scroll_radius / abs(scroll_center))
    radius = ROSETTE_RADIUS * scroll_radius
    if radius < LEAST_ROSETTE_IN_LINES * line_width:
        return circles(radius, radius / 2).moved(center)
    bulge = np.tan(np.radians(PETAL_ANGLE / 4))
    tips = [polar(radius, PETAL_ANGLE * petal) for petal in range(PETALS)]
    petals = Paths.joined(polyline([0, tip, 0], bulge) for tip in tips)
    outward = scroll_center / abs(scroll_center)
    return circle(radius, center) + petals.moved(center, outward)
