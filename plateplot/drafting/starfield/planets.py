"""The signs of the Sun, the Moon and the planets. Each is centred on its place, and far larger than its body.

Ink stands for light, as it does for the stars: the lit part of the Moon is filled. The sizes were chosen by eye, and
are in heights of the lettering unless they say otherwise.
"""

import math

import numpy as np

from plateplot.drafting.starfield.signs import Sign
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Points, Vectors
from plateplot.geometry.fills import DOT
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.shapes import arc, circle, disc, small_ellipse, toward
from plateplot.sky.wanderers import Wanderer
from plateplot.sky.words import translated
from plateplot.sphere.vectors import normalized

PLANET_RADIUS = 0.75
PLANET_DOT = 0.65
"""The diameter of the dot within a planet's ring."""
SATURN_HALF_WIDTH = 1.0
SATURN_HALF_HEIGHT = 0.36
SATURN_DOT = 0.95
SATURN_TILT = 25
"""In degrees."""

SUN_RADIUS = 1.0
RAYS_FROM = 1.35
RAYS_TO = 2.0
RAYS = 12

MOON_RADIUS = 1.7
SMALLEST_MOON_RADIUS = 1.1
"""The Moon shrinks so far rather than cover a planet or a bright star."""
REACHES = {"Sun": RAYS_TO, "Moon": SMALLEST_MOON_RADIUS}
"""Of the signs that are larger than a planet's."""
DARK_LIMB_STEP = 22.5
"""In degrees. It divides a right angle."""
NEARLY_FULL = 0.78
WITHIN_THE_HALO = 0.72
"""A fuller Moon would be taken for a bright star. It is drawn at that share of its radius, within a ring."""
ROW_PITCH = 0.7
"""Of the strokes that fill it, in line widths."""
MOST_ROWS = 60
ONWARD = 1e-4
"""In radians: a short way toward the Sun, over which its direction on the plate is taken."""


def _planet(height: float, line_width: float) -> Paths:
    return circle(PLANET_RADIUS * height) + disc(PLANET_DOT * height, line_width)


def _saturn(height: float, line_width: float) -> Paths:
    ring = small_ellipse(SATURN_HALF_WIDTH * height, SATURN_HALF_HEIGHT * height, SATURN_TILT)
    return ring + disc(SATURN_DOT * height, line_width)


def _sun(height: float, line_width: float) -> Paths:
    rays = toward(np.arange(RAYS) * 360 / RAYS) * height
    return circle(SUN_RADIUS * height) + disc(PLANET_DOT * height, line_width) + lines(RAYS_FROM * rays, RAYS_TO * rays)


def _lit_part(radius: float, lit: float, line_width: float) -> Paths:
    """Lit from the right. The terminator is half an ellipse, and one stroke goes to and fro between it and the limb."""
    rows = min(math.ceil(2 * radius / (ROW_PITCH * line_width)), MOST_ROWS)
    up = np.linspace(-radius, radius, rows + 1)
    half_chords = np.sqrt(np.maximum(radius**2 - up**2, 0))
    limb = half_chords + 1j * up
    terminator = (1 - 2 * lit) * half_chords + 1j * up
    row_ends = np.column_stack([terminator, limb])
    row_ends[1::2] = row_ends[1::2, ::-1]
    return arc(radius, -90, 90) + polyline(terminator) + polyline(row_ends.ravel()[1:-1])


def _dark_limb(radius: float, sunward: complex) -> Paths:
    """In dots, since a full line would make the dark part seem the lit one. They include its furthest points."""
    around = toward(np.arange(0, 360, DARK_LIMB_STEP))
    dark = around[(around * sunward.conjugate()).real < 0]
    return lines(radius * dark - 1j * dark * DOT / 2, radius * dark + 1j * dark * DOT / 2)


def _sunward(view: View, moon: Vectors, sun: Vectors) -> complex:
    """The unit step on the plate along the great circle from the Moon to the Sun."""
    onward = normalized(moon + ONWARD * normalized(sun - (sun @ moon) * moon))
    return complex(unit(view.chart.project(onward) - view.chart.project(moon)))


def _moon_sign(view: View, moon: Wanderer, sun: Wanderer, clear_of: Points) -> Sign:
    point = complex(view.chart.project(moon.direction))
    room = np.abs(clear_of - point).min(initial=np.inf) - view.height * (PLANET_RADIUS + PLANET_DOT / 2)
    radius = float(np.clip(room, SMALLEST_MOON_RADIUS * view.height, MOON_RADIUS * view.height))
    sunward = _sunward(view, moon.direction, sun.direction)
    if moon.lit < NEARLY_FULL:
        paths = _lit_part(radius, moon.lit, view.line_width).moved(times=sunward) + _dark_limb(radius, sunward)
    else:
        paths = _lit_part(WITHIN_THE_HALO * radius, moon.lit, view.line_width).moved(times=sunward) + circle(radius)
    return Sign(translated("Moon", view.language), "moon", point, radius + view.line_width / 2, paths)


def _bare(height: float, line_width: float) -> Paths:
    return disc(PLANET_DOT * height, line_width)


def _sign(view: View, body: Wanderer, others: list[Wanderer]) -> Sign:
    """A planet whose ring would cross another sign has none."""
    point = complex(view.chart.project(body.direction))
    shape = {"Sun": _sun, "Saturn": _saturn}.get(body.name, _planet)
    for other in others:
        reach = REACHES.get(other.name, PLANET_RADIUS) + PLANET_RADIUS
        if body.name != "Sun" and abs(view.chart.project(other.direction) - point) < reach * view.height:
            shape = _bare
    paths = shape(view.height, view.line_width)
    radius = float(np.abs(paths.start).max()) + view.line_width / 2
    return Sign(translated(body.name, view.language), "sun" if body.name == "Sun" else "planet", point, radius, paths)


def signs_of(view: View, bodies: dict[str, Wanderer], bright_stars: Points) -> list[Sign]:
    """Of those that the chart shows."""
    shown = {name: body for name, body in bodies.items() if view.chart.shows(body.direction)}
    but_the_moon = [body for name, body in shown.items() if name != "Moon"]
    signs = [_sign(view, body, [other for other in shown.values() if other is not body]) for body in but_the_moon]
    if "Moon" not in shown:
        return signs
    clear_of = np.append(bright_stars, [sign.point for sign in signs])
    return [_moon_sign(view, bodies["Moon"], bodies["Sun"], clear_of), *signs]
