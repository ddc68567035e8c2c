"""A heavy line across the disc, graduated in time. Sizes were chosen by eye."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import product
from typing import Literal, NamedTuple

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.fills import flanks
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.regions import Region, as_lines, outside
from plateplot.geometry.shapes import circle, polar
from plateplot.geometry.steps import multiples
from plateplot.lettering.font import FaceName
from plateplot.lettering.scales import finest_step, least_gap, ranked
from plateplot.lettering.text import Label, Text
from plateplot.plates.eclipse.disc import Disc

LEFT: Literal[1] = 1
RIGHT: Literal[-1] = -1
GROUND = ("graticule", "ecliptic", "penumbra", "coast")
"""The layers that give way to the ticks."""
MINUTE_STEPS = (1, 2, 5, 10, 30, 60)
INSTANT = 1e-5
"""In hours, for finding the line's direction."""
STRIP_TOLERANCE = 0.05
"""In mm."""
LETTERING = 0.2
"""In mm, before it grows with the power below of the disc's radius."""
LETTERING_GROWTH = 0.55

# In least gaps between ticks.
USUAL_GAP = 1.3
"""Where the line is run at its median pace."""
TIGHTEST_GAP = 0.8
"""Where it slows, closer ticks give way to those of a coarser step."""

# In heights of the lettering, toward the side of the ticks.
TICKS: dict[float, float] = {10: 0.7, 30: 0.95, 60: 1.3}
PLAIN_TICK = 0.45
STRIP = (-0.4, 1.0)
STRIP_WITH_NUMBERS = (-0.4, 3.0)
BLANK_ROUND_AN_HOUR = 0.55
"""In heights of the lettering. A scrap of coast that came closer would be read as a figure."""
HOUR_OFFSETS = (2.2, -1.3)
NAME_OFFSETS = (-1.5, -2.6, 4.2)
NAMES_APART = 3

LEADER_LENGTHS = (3.5, 5, 7, 9)
"""An hour before or after the eclipse is worth only the shortest."""
LEADER_TURNS = (0, 30, -30, 180, 150, -150, 55, -55, 125, -125)
"""In degrees from the tick."""
LEADER_AMONG_TICKS = 0.5
"""As a share of its length."""

NAME_TRACKING = 0.1
SHARPEST_TURN = 0.7
"""In radians, within the length of a name."""
NAME_PLACES = (0.12, 0.88, 0.09, 0.91, 0.2, 0.8, 0.28, 0.72, 0.35, 0.65, 0.42, 0.58, 0.5)
"""Shares of the way, to be tried in this order."""


def text_height(canvas: Canvas, disc: Disc) -> float:
    return canvas.sheet.height(LETTERING * disc.radius**LETTERING_GROWTH)


class Hand(NamedTuple):
    """How one set of hours is written, so that it can be told from the others."""

    pattern: str
    face: FaceName

    def text(self, hour: int, height: float) -> Text:
        return Text(self.pattern.format(hour), height, face=self.face)


@dataclass(frozen=True, eq=False)
class Timeline:
    canvas: Canvas
    disc: Disc
    layer: str
    point_at: Callable[[Floats], Points]
    """On the plate, at hours as the shadow counts them."""
    hours: Floats
    """Those through which it is drawn."""
    side: Literal[1, -1]
    """Where its ticks stand: to the left or the right of its way."""
    hand: Hand

    @cached_property
    def _points(self) -> Points:
        return self.point_at(self.hours)

    @cached_property
    def _way(self) -> Paths:
        return polyline(self._points)

    @property
    def _size(self) -> float:
        return text_height(self.canvas, self.disc)

    @property
    def whole_hours(self) -> list[float]:
        return [float(hour) for hour in multiples(1, self.hours[0], self.hours[-1])]

    def spelt(self, hour: float) -> Text:
        return self.hand.text(self.disc.shadow.moment(hour).hour, self._size)

    def draw(self) -> None:
        """The line and its ticks."""
        canvas = self.canvas
        canvas.draw(self.layer, self._way, breaks=False)
        canvas.draw("major", flanks(self._way, canvas.sheet.line_width), breaks=False)

        gap = least_gap(canvas.sheet.line_width)
        mm_per_minute = float(np.median(np.abs(np.diff(self._points)) / np.diff(self.hours))) / 60
        step = finest_step(MINUTE_STEPS, mm_per_minute, USUAL_GAP * gap)
        minutes = multiples(step, 60 * self.hours[0], 60 * self.hours[-1])
        hours = minutes / 60
        feet = self.point_at(hours)
        tips = feet + self._outward(hours) * (self._size * ranked(minutes, TICKS, PLAIN_TICK))
        kept = minutes % 60 == 0
        for coarser in MINUTE_STEPS[MINUTE_STEPS.index(step) :]:
            is_roomy = np.abs(self.point_at((minutes + coarser) / 60) - feet) > TIGHTEST_GAP * gap
            if coarser % step == 0:
                kept |= is_roomy & (minutes % coarser == 0)
        canvas.draw(self.layer, lines(feet[kept], tips[kept]), breaks=False)
        self._clear_strip()

    def number(self, hour: float, field: Region) -> bool:
        """Writes an hour at its tick, or else on a leader. Returns whether there was room within the field."""
        if not self.canvas.sheet.wants("labels"):
            return True
        text = self.spelt(hour)
        foot = complex(self.point_at(np.asarray(hour)))
        outward = complex(self._outward(np.asarray(hour)))
        angle = math.degrees(np.angle(outward)) - 90
        at_the_tick = (text.upright_at(foot + outward * offset * self._size, angle) for offset in HOUR_OFFSETS)
        for label in at_the_tick:
            if self.canvas.try_to_write("labels", label, within=field):
                self.canvas.clear(label.region(BLANK_ROUND_AN_HOUR * self._size), GROUND)
                return True
        first, last = self.disc.shadow.duration
        lengths = LEADER_LENGTHS if first - 1 < hour < last + 1 else LEADER_LENGTHS[:1]
        return self._number_on_a_leader(text, foot, outward, lengths, field)

    def write_name(self, names: list[str], field: Region, apart_from: list["Timeline"]) -> None:
        """The first that has room along the line: where it cannot be taken for another's, and breaks least."""
        coast = self.canvas.spared_lines()
        limb_and_ecliptic = circle(self.disc.radius) + lines([field.bounds[0]], [field.bounds[2]])
        not_to_cross = shapely.MultiLineString(as_lines(limb_and_ecliptic, STRIP_TOLERANCE).tolist())
        others = shapely.MultiLineString([as_lines(other._way)[0] for other in apart_from])

        def cost(label: Label) -> tuple[bool, bool, int]:
            is_near_another = bool(shapely.dwithin(label.region(0), others, NAMES_APART * self._size))
            region = label.region(self.canvas.clearance)
            broken = coast.intersection(region).length
            return is_near_another, not_to_cross.intersects(region), math.ceil(broken / self._size)

        for name in names:
            places = self._places_for(Text(name, self._size, NAME_TRACKING, self.hand.face))
            if self.canvas.place("labels", sorted(places, key=cost), field, counted=False):
                return
        if self.canvas.sheet.wants("labels"):
            self.canvas.remarks.add_dropped(names[:1])

    def _outward(self, hours: Floats) -> Points:
        """The direction of the ticks."""
        return self.side * 1j * unit(self.point_at(hours + INSTANT) - self.point_at(hours - INSTANT))

    def _number_on_a_leader(
        self, text: Text, foot: complex, outward: complex, lengths: tuple[float, ...], field: Region
    ) -> bool:
        """The leader runs from the hour's own point, and breaks no lettering."""
        canvas = self.canvas
        for length, turn in product(lengths, LEADER_TURNS):
            middle = foot + outward * polar(length * self._size + text.width / 2, turn)
            label = text.at(middle)
            leader = outside(lines([foot], [middle]), label.region(canvas.clearance))
            (line,) = as_lines(leader)
            # Near its foot a leader must cross the strips that are kept for the ticks.
            (far_part,) = as_lines(lines([foot + (leader.end[0] - foot) * LEADER_AMONG_TICKS], leader.end))
            if canvas.is_free(far_part) and canvas.try_to_write("labels", label, within=field):
                canvas.draw("labels", leader, breaks=False)
                beside_the_leader = line.buffer(canvas.clearance)
                canvas.reserve(beside_the_leader)
                canvas.clear(beside_the_leader, GROUND)
                return True
        return False

    def _clear_strip(self) -> None:
        """Keeps other lines and lettering off the ticks. The graticule keeps further, lest it pass for them."""
        strip = self._strip(*STRIP)
        self.canvas.clear(strip, GROUND)
        self.canvas.reserve(strip)
        self.canvas.clear(self._strip(*STRIP_WITH_NUMBERS), ["graticule"])

    def _strip(self, near: float, far: float) -> Region:
        """What lies between two distances from the line, in heights of the lettering."""
        offset = self.side * (near + far) / 2 * 1j * self._size * unit(np.gradient(self._points))
        (middle,) = as_lines(polyline(self._points + offset), STRIP_TOLERANCE)
        return shapely.buffer(middle.simplify(STRIP_TOLERANCE), (far - near) / 2 * self._size)

    def _places_for(self, text: Text) -> Iterator[Label]:
        """Upright, and bent as the line is there."""
        way = self._way
        headings = unit(way.end - way.start)
        along = np.cumsum(way.lengths)
        for offset, share in product(NAME_OFFSETS, NAME_PLACES):
            spanned = share * along[-1] + np.array([-0.5, 0, 0.5]) * text.width
            first, edge, last = np.searchsorted(along, spanned).clip(max=len(way) - 1)
            leftward = self.side * offset * text.height
            turn = float(np.angle(headings[last] / headings[first]))
            if abs(turn) > SHARPEST_TURN:
                continue
            curvature = turn / (text.width - leftward * turn)
            sense = math.copysign(1, headings[edge].real)
            middle = way.start[edge] + 1j * headings[edge] * leftward
            yield text.on_arc(middle, sense * headings[edge], sense * curvature)
