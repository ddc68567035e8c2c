"""Ticks across the ecliptic, which give the Sun's place: by longitude on a chart, and by date on a wheel.

Lengths are in heights of the lettering, and were chosen by eye.
"""

from dataclasses import dataclass
from functools import partial

import numpy as np

from plateplot.drafting.labels.spots import Form, Name, Offer, Spots, Target
from plateplot.drafting.starfield.leaders import Leaders
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import inside
from plateplot.lettering.scales import finest_step
from plateplot.lettering.text import Text
from plateplot.sky.sun import DEGREES_A_SIGN
from plateplot.sky.time import obliquity
from plateplot.sphere.circle import ecliptic

DEGREES_A_TICK = (5, 10)
CLOSEST_TICKS = 3.0
"""The finer step is taken if it keeps them so far apart, or they would be lost among the ecliptic's dashes."""
TICK_REACH = 0.28
LONG_TICK_REACH = 0.6
"""Each is measured to either side of the ecliptic."""
ONWARD = 1e-4
"""In degrees: a short way along the ecliptic, over which its direction is taken."""

SLIDES = np.array([0, -0.4, 0.4, -0.75, 0.75, -1, 1])
"""How far the words of a tick may stand to its side, in their half widths."""
LIFTS = np.array([0, 0.4])
LONGEST_LEADER = 3
COST_OF_A_SLIDE = 1.0
COST_OF_A_LIFT = 3.0
COST_OF_THE_LAST_WORD = 6.0
"""For a month without its day."""


@dataclass(frozen=True, eq=False)
class SunMarks:
    longitudes: Floats
    """Of the ticks, in degrees."""
    long_ticks: dict[int, str]
    """By their numbers, each with its words, which may be none."""

    @classmethod
    def by_longitude(cls, view: View) -> "SunMarks":
        """With a long tick where each sign begins."""
        step = finest_step(DEGREES_A_TICK, np.radians(view.chart.central_scale), CLOSEST_TICKS * view.height)
        longitudes = np.arange(0, 360, step, dtype=float)
        return cls(longitudes, dict.fromkeys(np.flatnonzero(longitudes % DEGREES_A_SIGN == 0).tolist(), ""))

    def _feet(self, view: View) -> tuple[Points, Points]:
        """The point of each tick, and the unit heading of the ecliptic there. It is 0 for one that does not show."""
        circle = ecliptic(obliquity(view.days))
        points = view.chart.project(circle.points(self.longitudes))
        ahead = view.chart.project(circle.points(self.longitudes + ONWARD)) - points
        behind = points - view.chart.project(circle.points(self.longitudes - ONWARD))
        along = np.where(np.abs(ahead) < 2 * np.abs(behind), ahead, behind)  # One of them may leap a seam.
        is_shown = view.chart.shows(circle.points(self.longitudes)) & np.isfinite(along)
        headings = np.zeros(len(points), complex)
        headings[is_shown] = unit(along[is_shown])
        return points, headings

    def ticks(self, view: View, only_named: bool = False) -> Paths:
        points, headings = self._feet(view)
        reaches = np.full(len(points), TICK_REACH * view.height)
        reaches[list(self.long_ticks)] = LONG_TICK_REACH * view.height
        across = 1j * headings * reaches
        is_shown = headings != 0
        if only_named:
            is_shown &= [bool(self.long_ticks.get(number)) for number in range(len(points))]
        return inside(lines((points - across)[is_shown], (points + across)[is_shown]), view.field)

    def names(self, view: View, leaders: Leaders) -> list[Name]:
        points, headings = self._feet(view)
        names = []
        for number, words in self.long_ticks.items():
            if words and headings[number]:
                whole = Form((Text(words, view.height, face="italic"),))
                last_word = Form((Text(words.split()[-1], view.height, face="italic"),), COST_OF_THE_LAST_WORD)
                find = partial(_at_either_end, view, points[number], headings[number])
                target = Target(points[number], LONG_TICK_REACH * view.height + view.canvas.least_clearance)
                on_leaders = leaders.offers(whole, target, LONGEST_LEADER, may_cross=False)
                names.append(Name(words, "date", [Offer(whole, find), Offer(last_word, find), *on_leaders]))
        return names


def _at_either_end(view: View, point: complex, heading: complex, form: Form) -> list[Spots]:
    """Of a long tick, and along the ecliptic."""
    (level,), _ = view.lie(np.array([point]))
    if (heading * level.conjugate()).real < 0:
        heading = -heading
    slides, lifts = (each.ravel() for each in np.meshgrid(SLIDES, LIFTS))
    off_the_line = (LONG_TICK_REACH + lifts) * view.height + view.canvas.clearance
    rises = np.append(off_the_line - form.box.bottom, -off_the_line - form.box.top)
    middles = point + heading * (np.tile(slides, 2) * form.box.right + 1j * rises)
    costs = np.tile(COST_OF_A_SLIDE * np.abs(slides) + COST_OF_A_LIFT * lifts, 2)
    return [Spots(form, middles, np.full(len(middles), heading), np.zeros(len(middles)), costs)]
