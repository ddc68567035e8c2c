"""The signs of the zodiac, and the rete's ring that carries them.

From its outer edge inward the ring has three rows: the ticks, the degrees' numbers, and the signs.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drafting.canvas import CRUMB, Canvas
from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import Region, outside, round_region
from plateplot.geometry.shapes import circle
from plateplot.lettering.scales import finest_step, least_gap, ranked
from plateplot.lettering.text import Label, Text
from plateplot.plates.astrolabe.body import SMALL, SMALL_LETTERING, Body
from plateplot.plates.astrolabe.ring_names import in_one_face
from plateplot.sky.sun import DEGREES_A_SIGN
from plateplot.sky.words import SYMBOLS, signs
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import ecliptic

LONGITUDE_STEPS = (1, 2, 5)
TICK_GAP = 0.85
"""Where degrees are shortest, as a multiple of the usual least gap between ticks."""
NUMBERED_STEP = 10

# In units.
TICK_ROW = 2.1
SIGN_HEIGHT = 2.7

# In heights of their lettering.
NUMBER_ROW = 1.75
SIGN_ROW = 1.7
SYMBOL_HEIGHT = 1.1
SIGN_MARGIN = 0.37
"""At each end of a sign's name."""
NUMBER_MARGIN = 0.2
"""Between a number and the blank round a star's name."""

# In depths of the ticks' row.
PLAIN_TICK = 0.55
TICKS_BY_DEGREES: dict[float, float] = {5: 0.8, 10: 1.0}

# In mm.
LEAST_SIGN_MARGIN = 0.85
BESIDE_A_MARK = 0.15
"""Between a star's mark and its name, beyond the clearance that all lettering keeps."""


class Spot(NamedTuple):
    """A disc on the ring that lettering must keep off."""

    center: complex
    radius: float


def middle_of_sign(sign: int) -> float:
    """Its longitude. Aries is sign 0."""
    return DEGREES_A_SIGN * (sign + 0.5)


@dataclass(frozen=True, eq=False)
class EclipticRing:
    """The band of the rete whose outer edge is the ecliptic. Lengths are in mm, and depths are measured from that."""

    chart: Chart
    obliquity: float
    center: complex
    radius: float
    """Of the outer edge."""
    ticks_end: float
    numbers_end: float
    width: float

    @classmethod
    def of(cls, body: Body, chart: Chart) -> "EclipticRing":
        """The ecliptic touches the outer tropic at the top of the chart, and the inner tropic below the pole."""
        inner_tropic = chart.radius_at(90 - body.obliquity)
        center = 1j * (chart.radius - inner_tropic) / 2
        radius = (chart.radius + inner_tropic) / 2
        ticks_end = TICK_ROW * body.unit
        numbers_end = ticks_end + NUMBER_ROW * body.text_height(SMALL_LETTERING)
        width = numbers_end + SIGN_ROW * body.text_height(SIGN_HEIGHT)
        return cls(chart, body.obliquity, center, radius, ticks_end, numbers_end, width)

    @cached_property
    def region(self) -> Region:
        return round_region(self.radius, self.center).difference(round_region(self.radius - self.width, self.center))

    @property
    def numbers_depth(self) -> float:
        return (self.ticks_end + self.numbers_end) / 2

    @property
    def signs_depth(self) -> float:
        return (self.numbers_end + self.width) / 2

    def depth_of(self, point: complex) -> float:
        """Negative outside the ecliptic."""
        return self.radius - abs(point - self.center)

    def angle_of(self, point: complex) -> float:
        """Its direction from the ring's own centre, in degrees."""
        return math.degrees(np.angle(point - self.center))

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

    def labels_by(self, name: Text, mark: Spot, clearance: float) -> Iterator[Label]:
        """The places for a star's name in the row of numbers, best first: abreast of its mark, or to either side."""
        radius = self.radius - self.numbers_depth
        aside = math.degrees((name.width / 2 + mark.radius + clearance + BESIDE_A_MARK) / radius)
        # The side that is further from a number comes first.
        numbered = self.sun_at(_numbered_longitudes())
        nearest = numbered[np.argmin(np.abs(arcs.unit(numbered) - mark.center / abs(mark.center)))]
        away = math.copysign(aside, np.angle(mark.center / nearest))
        for shift in (0, away, -away):
            yield name.around(radius, self.angle_of(mark.center) + shift, center=self.center)


def _numbered_longitudes() -> Floats:
    """Every tenth degree, but for those at which a sign begins."""
    longitudes = np.arange(0.0, 360, NUMBERED_STEP)
    return longitudes[longitudes % DEGREES_A_SIGN != 0]


def _draw_ticks(canvas: Canvas, ring: EclipticRing) -> None:
    """They point at the pole, so that the rule lies along them."""
    shortest_degree = math.radians(ring.chart.radius_at(90 - ring.obliquity))
    step = finest_step(LONGITUDE_STEPS, shortest_degree, TICK_GAP * least_gap(canvas.sheet.line_width))
    longitudes = np.arange(0.0, 360, step)
    marks = ring.sun_at(longitudes)
    ends = ring.toward_pole(marks, ring.ticks_end * ranked(longitudes, TICKS_BY_DEGREES, PLAIN_TICK))
    canvas.draw("zodiac", lines(marks, ends), breaks=False)
    begins_a_sign = longitudes % DEGREES_A_SIGN == 0
    canvas.draw("zodiac", lines(ends[begins_a_sign], ring.toward_pole(marks[begins_a_sign], ring.width)))
    taken_by_stars = shapely.union_all(canvas.reserved)
    canvas.draw("zodiac", outside(ring.circle_at(ring.numbers_end), taken_by_stars, CRUMB), breaks=False)


def _number_degrees(canvas: Canvas, body: Body, ring: EclipticRing) -> None:
    """Within each sign, as on the back. A star's name goes before a number."""
    longitudes = _numbered_longitudes()
    for longitude, place in zip(longitudes, ring.toward_pole(ring.sun_at(longitudes), ring.numbers_depth)):
        number = body.text(f"{longitude % DEGREES_A_SIGN:.0f}", SMALL)
        label = number.around(ring.radius - ring.numbers_depth, ring.angle_of(place), center=ring.center)
        if canvas.is_free(label.region(NUMBER_MARGIN * number.height)):
            canvas.write("labels", label)


def _cells(ring: EclipticRing, spots: Sequence[Spot], height: float) -> list[tuple[float, float]]:
    """For each sign, the angles about the ring's centre between which its row is longest free of spots."""
    radius = ring.radius - ring.signs_depth
    in_row = [spot for spot in spots if abs(ring.depth_of(spot.center) - ring.signs_depth) < spot.radius + height / 2]
    dividers = ring.toward_pole(ring.sun_at(np.arange(0.0, 360 + 1, DEGREES_A_SIGN)), ring.signs_depth)
    cells = []
    for ends in pairwise(np.degrees(np.unwrap(np.angle(dividers - ring.center)))):
        low, high = sorted(ends)
        for spot in in_row:
            angle = low + (ring.angle_of(spot.center) - low) % 360
            reach = math.degrees(spot.radius / radius)
            if angle < (low + high) / 2:
                low = angle + reach
            elif angle < high:
                high = angle - reach
        cells.append((low, high))
    return cells


def _name_signs(canvas: Canvas, body: Body, ring: EclipticRing, spots: Sequence[Spot]) -> None:
    """All by their names, or all by their symbols if one name is too long."""
    height = body.text_height(SIGN_HEIGHT)
    radius = ring.radius - ring.signs_depth
    cells = _cells(ring, spots, height)
    margin = max(SIGN_MARGIN * height, LEAST_SIGN_MARGIN)
    rooms = [math.radians(high - low) * radius - 2 * margin for low, high in cells]
    names = [name.upper() for name in signs(body.language)]
    symbols = [Text(symbol, SYMBOL_HEIGHT * height) for symbol in SYMBOLS]
    for text, (low, high) in zip(in_one_face(names, rooms, height, body.sheet.smallest) or symbols, cells):
        canvas.write("labels", text.around(radius, (low + high) / 2, center=ring.center))


def graduate(canvas: Canvas, body: Body, ring: EclipticRing, spots: Sequence[Spot]) -> None:
    """The ring's scale and signs, round the spots that stars have taken."""
    _draw_ticks(canvas, ring)
    _number_degrees(canvas, body, ring)
    _name_signs(canvas, body, ring, spots)
