"""Messier's objects, in the signs that atlases use. The sizes were chosen by eye."""

import math

from plateplot.drafting.starfield.signs import Sign
from plateplot.drafting.starfield.view import View
from plateplot.geometry.fills import dashed
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.shapes import circle, plus, small_ellipse, toward
from plateplot.sky.lore import lore
from plateplot.sky.time import precession
from plateplot.sphere.vectors import vector

KINDS = ("galaxy", "open cluster", "globular cluster", "nebula", "planetary nebula")
KIND_IN_REPORT = "deep-sky"

FAINTEST_FAMOUS = 4.0
"""Such as the Orion Nebula. These are named with the brightest stars."""

LEAST_RADIUS = 0.66
"""In heights of the lettering. An object that is wider is drawn at its true size."""
GALAXY_FLATNESS = 0.5
GALAXY_TILT = 20
"""In degrees, whatever the galaxy's own."""
CLUSTER_DASHES = 6
CLUSTER_GAP = 0.55
"""Of what a dash and a gap take together."""
PLANETARY_CORE = 0.55
"""In radii."""

# The limiting magnitude rises with the logarithm of the scale.
FAINTEST_AT_A_DEGREE_A_HEIGHT = 8.6
MAGNITUDES_PER_TENFOLD_SCALE = 9.0


def sign_of_kind(kind: str, radius: float) -> Paths:
    """About the origin."""
    if kind == "galaxy":
        return small_ellipse(radius, GALAXY_FLATNESS * radius, GALAXY_TILT)
    if kind == "open cluster":
        period = 2 * math.pi * radius / CLUSTER_DASHES
        gap = CLUSTER_GAP * period
        return dashed(circle(radius), period - gap, gap)
    if kind == "globular cluster":
        return circle(radius) + plus(radius)
    if kind == "nebula":
        return polyline(radius * toward([45, 135, 225, 315, 45]))
    arms = radius * toward([0, 90, 180, 270])
    return circle(PLANETARY_CORE * radius) + lines(PLANETARY_CORE * arms, arms)


def messier_signs(view: View) -> tuple[list[Sign], list[str]]:
    """The signs that have room, brightest first, and the names of the other objects in the field."""
    faintest = FAINTEST_AT_A_DEGREE_A_HEIGHT - MAGNITUDES_PER_TENFOLD_SCALE * math.log10(view.degrees_a_height)
    mm_a_minute = math.radians(view.chart.central_scale) / 60
    to_date = precession(view.days)
    signs: list[Sign] = []
    left_out = []
    for entry in lore()["messier"]:
        ra, dec = entry["place"]
        direction = to_date @ vector(dec, ra)
        if not view.shows(direction):
            continue
        point = complex(view.chart.project(direction))
        radius = max(LEAST_RADIUS * view.height, entry["minutes"] * mm_a_minute / 2)
        outer_radius = radius + view.line_width / 2
        if entry["magnitude"] > faintest or any(_crosses(sign, point, outer_radius) for sign in signs):
            left_out.append(entry["name"])
        else:
            paths = sign_of_kind(entry["kind"], radius)
            signs.append(
                Sign(entry["name"], KIND_IN_REPORT, point, outer_radius, paths, entry["magnitude"] <= FAINTEST_FAMOUS)
            )
    return signs, left_out


def _crosses(sign: Sign, point: complex, radius: float) -> bool:
    return abs(sign.point - point) < sign.radius + radius
