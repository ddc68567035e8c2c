"""A strap is a curved bar of the rete's tracery. Lengths are in mm, and angles in degrees."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.regions import Region, polygon
from plateplot.geometry.shapes import polar, toward
from plateplot.lettering.text import Label, Text

STEP = 0.25
"""Between the points of a middle line. The chords then keep within 0.001 mm of all but the tightest bends."""
STRETCHES_OF_A_NAME = 8
STEEP = 0.4
"""The cosine of the slope from which a strap counts as upright."""


class Knot(NamedTuple):
    """A point through which a curve passes, and its heading there."""

    point: complex
    heading: float


def bezier(start: Knot, end: Knot, shares: Floats) -> Points:
    """Points of the cubic between two knots. Where a circular arc could join them, it is very nearly that arc."""
    chord = end.point - start.point
    leaving = polar(1, start.heading)
    arriving = polar(1, end.heading)
    turn = abs(np.angle(leaving / chord)) + abs(np.angle(arriving / chord))
    handle = abs(chord) / (3 * math.cos(turn / 4) ** 2)
    rest = 1 - shares
    return (
        rest**3 * start.point
        + 3 * rest**2 * shares * (start.point + handle * leaving)
        + 3 * rest * shares**2 * (end.point - handle * arriving)
        + shares**3 * end.point
    )


def curve_through(knots: Sequence[Knot]) -> Points:
    stretches = []
    for start, end in pairwise(knots):
        count = math.ceil(abs(end.point - start.point) / STEP)
        stretches.append(bezier(start, end, np.linspace(0, 1, count, endpoint=False)))
    return np.append(np.concatenate(stretches), knots[-1].point)


def arc_about_pole(radius: float, begin: float, finish: float) -> Points:
    count = math.ceil(radius * math.radians(abs(finish - begin)) / STEP)
    return radius * toward(np.linspace(begin, finish, count + 1))


def distances_along(points: Points) -> Floats:
    return np.append(0, np.cumsum(np.abs(np.diff(points))))


def headings_along(points: Points) -> Points:
    return unit(np.gradient(points, distances_along(points), edge_order=2))


@dataclass(frozen=True, eq=False)
class Strap:
    middle: Points
    """Its middle line."""
    width: float | Floats
    """Throughout, or at each point of the middle line."""

    @cached_property
    def _distances(self) -> Floats:
        return distances_along(self.middle)

    @cached_property
    def _headings(self) -> Points:
        return headings_along(self.middle)

    @property
    def length(self) -> float:
        return float(self._distances[-1])

    @cached_property
    def region(self) -> Region:
        to_left = 1j * self._headings * self.width / 2
        return polygon(np.append(self.middle + to_left, (self.middle - to_left)[::-1]))

    def mirrored(self) -> "Strap":
        return Strap(-self.middle.conjugate(), self.width)

    def at(self, distances: Floats) -> tuple[Points, Points]:
        """The points and the unit headings at distances along the middle line."""
        points = np.interp(distances, self._distances, self.middle)
        headings = np.interp(distances, self._distances, self._headings)
        return points, unit(headings)

    def nearest(self, point: complex) -> float:
        """The distance along the middle line at which it comes nearest to the point."""
        return float(self._distances[np.argmin(np.abs(self.middle - point))])

    def reading_sense(self, distance: float) -> int:
        """1 if lettering there reads the way that the strap runs, or else −1.

        It is upright, and where the strap is steep its tops are toward the nearer side of the rete.
        """
        (point,), (heading,) = self.at(np.array([distance]))
        if abs(heading.real) < STEEP:
            return 1 if heading.imag * point.real < 0 else -1
        return 1 if heading.real > 0 else -1

    def label(self, text: Text, distance: float) -> Label:
        """The text set upright along the strap, with its middle at that distance."""
        sense = self.reading_sense(distance)

        def bend(along: Floats) -> tuple[Points, Points]:
            points, headings = self.at(distance + sense * along)
            return points, sense * headings

        return Label(text, bend, align=0.5, stretches=STRETCHES_OF_A_NAME)
