"""The signs of the zodiac, and the rete's ring that carries them."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import Region, round_region
from plateplot.geometry.shapes import circle
from plateplot.lettering.scales import finest_step, least_gap, ranked
from plateplot.lettering.text import Text
from plateplot.plates.astrolabe.body import Body
from plateplot.sky.sun import DEGREES_A_SIGN
from plateplot.sky.words import SYMBOLS, signs
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import ecliptic

LONGITUDE_STEPS = (1, 2, 5)
TICK_GAP = 0.85
"""Where degrees are shortest, as a multiple of the usual least gap between ticks."""

RING_WIDTH = 8.6
"""In units."""

# In widths of the ring. Depths are measured in from the ecliptic.
PLAIN_TICK = 0.16
SCALE_DEPTH = 0.32
TICKS_BY_DEGREES: dict[float, float] = {5: 0.24, 10: SCALE_DEPTH, DEGREES_A_SIGN: 1.0}
NAME_DEPTH = 0.66
NAME_HEIGHT = 0.33
SYMBOL_HEIGHT = 0.4

NAME_TRACKING = 0.08
NAME_MARGINS = 2.6
"""At both ends of a sign's name together, in mm."""


def middle_of_sign(sign: int) -> float:
    """Its longitude. Aries is sign 0."""
    return DEGREES_A_SIGN * (sign + 0.5)


@dataclass(frozen=True, eq=False)
class EclipticRing:
    """The band of the rete whose outer edge is the ecliptic. Lengths are in mm."""

    chart: Chart
    obliquity: float
    center: complex
    radius: float
    """Of the outer edge."""
    width: float

    @classmethod
    def of(cls, body: Body, chart: Chart) -> "EclipticRing":
        """The ecliptic touches the outer tropic at the top of the chart, and the inner tropic below the pole."""
        inner_tropic = chart.radius_at(90 - body.obliquity)
        center = 1j * (chart.radius - inner_tropic) / 2
        radius = (chart.radius + inner_tropic) / 2
        return cls(chart, body.obliquity, center, radius, RING_WIDTH * body.unit)

    @cached_property
    def region(self) -> Region:
        return round_region(self.radius, self.center).difference(round_region(self.radius - self.width, self.center))

    def circle_at(self, depth: float) -> Paths:
        return circle(self.radius - depth, self.center)

    def sun_at(self, longitudes: Floats) -> Points:
        return self.chart.project(ecliptic(self.obliquity).points(longitudes))

    def toward_pole(self, points: Points, depth: Floats | float) -> Points:
        """Where the line from the pole to each point meets the circle that lies so deep within the ecliptic."""
        outward = arcs.unit(points)
        # The distance t along it solves |t · outward − centre| = radius − depth.
        abreast_of_center = (self.center * outward.conjugate()).real
        half_chord = np.sqrt(abreast_of_center**2 - abs(self.center) ** 2 + (self.radius - depth) ** 2)
        return outward * (abreast_of_center + half_chord)


def graduate(canvas: Canvas, ring: EclipticRing) -> None:
    """The marks point at the pole, so that the rule lies along them."""
    shortest_degree = math.radians(ring.chart.radius_at(90 - ring.obliquity))
    step = finest_step(LONGITUDE_STEPS, shortest_degree, TICK_GAP * least_gap(canvas.sheet.line_width))
    longitudes = np.arange(0.0, 360, step)
    marks = ring.sun_at(longitudes)
    depths = ring.width * ranked(longitudes, TICKS_BY_DEGREES, PLAIN_TICK)
    ticks = lines(marks, ring.toward_pole(marks, depths))
    canvas.draw("zodiac", ticks + ring.circle_at(SCALE_DEPTH * ring.width), breaks=False)


def name_signs(canvas: Canvas, body: Body, ring: EclipticRing) -> None:
    """Each by its name, or by its symbol where the name does not fit."""
    sheet = body.sheet
    depth = NAME_DEPTH * ring.width
    radius = ring.radius - depth
    dividers = ring.toward_pole(ring.sun_at(np.arange(0.0, 360 + 1, DEGREES_A_SIGN)), depth)
    beginnings = np.angle(dividers - ring.center)  # In radians.
    ends = np.unwrap(beginnings)[1:]
    for name, symbol, beginning, end in zip(signs(body.language), SYMBOLS, beginnings, ends):
        sweep = (end - beginning + math.pi) % math.tau - math.pi
        room = abs(sweep) * radius - NAME_MARGINS
        text = Text(name.upper(), sheet.height(NAME_HEIGHT * ring.width), NAME_TRACKING, face="roman")
        text = text.within(room, sheet.smallest)
        if text.width > room:
            text = Text(symbol, sheet.height(SYMBOL_HEIGHT * ring.width))
        canvas.write("labels", text.around(radius, math.degrees(beginning + sweep / 2), center=ring.center))
