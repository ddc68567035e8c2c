"""The cut rete before it has pointers: a lyre within the ecliptic, and a crescent of arcs and quatrefoils without.

Whatever lies outside the ecliptic must cross it to reach the pivot, and hides the Sun's place where it does. So only
three bridges cross it, squarely and no wider than they must be: the two horns of the outer ring, and one at the
summer solstice, where the Sun's declination stands still. No bridge is opposite another, so the Sun's nadir is on the
open edge whenever the Sun is not.

The patterns are drawn for the right half, in radii of the equator, with the pole at 0 and the winter solstice at the
top. They were laid between the brightest stars of each hemisphere by eye.
"""

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
import shapely
from shapely.affinity import translate

from plateplot.geometry.regions import Region, grown, round_region
from plateplot.geometry.shapes import polar
from plateplot.plates.astrolabe.body import Body
from plateplot.plates.astrolabe.strap import Knot, Strap, arc_about_pole, curve_through
from plateplot.plates.astrolabe.zodiac import EclipticRing

Curve = Sequence[Knot]


class Pattern(NamedTuple):
    named: tuple[Curve, ...]
    """The straps within the ecliptic that carry pointers and names."""
    slender: tuple[Curve, ...]
    """Those that hold the hub."""
    inner_foil_angle: float
    """The direction of a quatrefoil within the ecliptic, from the ecliptic's centre."""
    inner_foil_reach: float
    """How near to that centre its opening comes."""
    outer_foil_angle: float
    """The direction of a quatrefoil outside the equator, from the pole."""


NORTHERN = Pattern(
    named=(
        (Knot(-0.86, 0), Knot(0.86, 0)),
        (Knot(0.375, 51), Knot(0.34 + 0.64j, 135), Knot(0.25 + 0.86j, 90), Knot(0.53 + 1.22j, 22)),
    ),
    slender=(),
    inner_foil_angle=90,
    inner_foil_reach=0.43,
    outer_foil_angle=-59,
)
SOUTHERN = Pattern(
    named=(
        (Knot(0.24 - 0.50j, 42), Knot(0.49 + 0.03j, 90), Knot(0.405 + 0.37j, 115), Knot(0.48 + 1.26j, 48)),
        (Knot(0, 72), Knot(0.44 + 0.28j, 0)),
        (Knot(-0.37 + 1.10j, -36), Knot(0.37 + 1.10j, 36)),
    ),
    slender=((Knot(0, -90), Knot(-0.52j, -90)),),
    inner_foil_angle=17,
    inner_foil_reach=0.41,
    outer_foil_angle=-90,
)

BRIDGE_ANGLE = 61
"""The direction from the pole in which a horn of the outer ring meets the ecliptic."""
EQUATOR_END = -28
"""The direction in which the equator's arc leaves its circle, and curls round into the outer ring."""
OGEE = (Knot(-0.60j, -90), Knot(-0.69j, -90), Knot(0.12 - 0.82j, -28), Knot(0.25 - 1.005j, -76))
"""From the solstice's bridge down to the equator."""

# In units.
SLENDER_WIDTH = 2.2
"""Of the bridges, and of all that carries no names, unless --web is more."""

INNER_FOILS_FROM = 13
"""The equator's radius, in widths of a named strap. On a smaller rete they would hide too much of the plate."""

# In half spans of the quatrefoil's opening. The first two add up to 1, so that the lobes reach across.
LOBE_RADIUS = 0.42
LOBE_DISTANCE = 0.58
CORE_RADIUS = 0.33
"""The core is the disc that joins the four lobes into one opening."""
LOBES = 4


class Tracery(NamedTuple):
    straps: list[Strap]
    """Those that carry pointers and names."""
    slender: list[Region]
    """The members that are too narrow for names."""
    hub: Region


def _both_halves(strap: Strap) -> list[Strap]:
    return [strap, strap.mirrored()]


def _and_mirrored(angle: float) -> list[float]:
    return sorted({angle % 360, (180 - angle) % 360})


def _scaled(curve: Curve, equator_radius: float) -> list[Knot]:
    return [Knot(equator_radius * knot.point, knot.heading) for knot in curve]


def _straps(curves: Sequence[Curve], equator_radius: float, width: float) -> list[Strap]:
    """With the mirror image of each that is not its own."""
    straps = []
    for curve in curves:
        strap = Strap(curve_through(_scaled(curve, equator_radius)), width)
        is_symmetric = curve[0].point == -curve[-1].point.conjugate()
        straps += [strap] if is_symmetric else _both_halves(strap)
    return straps


def _outer_ring(body: Body, ecliptic: EclipticRing, bridge_width: float) -> tuple[Strap, Strap]:
    """The ring in the rim outside the tropic, and its right horn, which narrows as it turns to meet the ecliptic."""
    radius = (body.chart.radius + body.plate_radius) / 2
    width = body.plate_radius - body.chart.radius
    landing = complex(ecliptic.toward_pole(np.array([polar(1, BRIDGE_ANGLE)]), 0)[0])
    end_angle = BRIDGE_ANGLE - math.degrees((radius - abs(landing)) / radius)
    ring = Strap(arc_about_pole(radius, 180 - end_angle, 360 + end_angle), width)

    inward = ecliptic.angle_of(landing) + 180
    bend = curve_through([Knot(ring.middle[-1], end_angle + 90), Knot(landing, inward)])
    middle = np.concatenate([ring.middle[-3:-1], bend, [landing + polar(ecliptic.width / 2, inward)]])
    narrowing = (1 + np.cos(np.linspace(0, np.pi, len(middle)))) / 2
    return ring, Strap(middle, bridge_width + narrowing * max(width - bridge_width, 0))


def _equator(body: Body, width: float) -> Strap:
    """An arc below the ecliptic whose inner edge is the equator. Each end curls round into the outer ring."""
    inner = body.chart.sphere_radius + width / 2
    outer = body.chart.radius + width / 2
    half_circle = arc_about_pole((outer - inner) / 2, EQUATOR_END + 180, EQUATOR_END)
    curl = polar((inner + outer) / 2, EQUATOR_END) + half_circle[1:]
    arc = arc_about_pole(inner, -180 - EQUATOR_END, EQUATOR_END)
    return Strap(np.concatenate([-curl[::-1].conjugate(), arc, curl]), width)


def _quatrefoil(inner: float, outer: float, angle: float, web: float) -> Region:
    """Its opening spans two distances from the origin, and its web sinks into the straps at both."""
    half_span = (outer - inner) / 2
    middle = polar(inner + half_span, angle)
    centers = [middle + polar(LOBE_DISTANCE * half_span, angle + 90 * lobe) for lobe in range(LOBES)]
    lobes = [round_region(LOBE_RADIUS * half_span, center) for center in centers]
    opening = shapely.union_all([*lobes, round_region(CORE_RADIUS * half_span, middle)])
    return grown(opening, web).difference(opening)


def tracery_of(body: Body, ecliptic: EclipticRing, strap_width: float) -> Tracery:
    """All but the ecliptic's ring."""
    pattern = NORTHERN if body.pole > 0 else SOUTHERN
    equator_radius = body.chart.sphere_radius
    slender_width = max(body.web, SLENDER_WIDTH * body.unit)
    outer_ring, horn = _outer_ring(body, ecliptic, slender_width)
    equator = _equator(body, strap_width)
    straps = [outer_ring, equator, *_straps(pattern.named, equator_radius, strap_width)]
    slender = _straps([OGEE, *pattern.slender], equator_radius, slender_width) + _both_halves(horn)
    hub = round_region(body.hub_radius)

    foils = []
    for angle in _and_mirrored(pattern.outer_foil_angle):
        foils.append(_quatrefoil(equator_radius + strap_width, body.chart.radius, angle, slender_width))
    if equator_radius >= INNER_FOILS_FROM * strap_width:
        reach = pattern.inner_foil_reach * equator_radius
        for angle in _and_mirrored(pattern.inner_foil_angle):
            foil = _quatrefoil(reach, ecliptic.radius - ecliptic.width, angle, slender_width)
            foils.append(translate(foil, yoff=ecliptic.center.imag))
    return Tracery(straps, [*(strap.region for strap in slender), *foils], hub)
