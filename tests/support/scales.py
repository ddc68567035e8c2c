"""Reads the written plate of lunar scales as an eye would.

The layout says only where each scale lies. A tick is found in the G-code, and gets its value from the number beside it,
or else by counting: the longest ticks between two known ones divide them evenly. Between ticks the eye interpolates,
and it sets and reads each point up to half a line's width amiss.
"""

import re
from dataclasses import dataclass
from itertools import pairwise

import numpy as np
import pytest

from plateplot import LunarScales
from plateplot.drafting.canvas import Canvas
from plateplot.plates.lunar_scales.layout import WIDTH, placed_fans, placed_scales
from tests.support.plates import written_by_layer
from tests.support.reading import crossings

EYE = 0.15
"""In mm."""
LEVELS = (0.4, 0.85, 1.25, 1.7)
"""Distances from the line, in mm. The more of them a tick reaches, the longer it is."""
NUMBER = re.compile(r"(\d*\.?\d+)(°|′| s)?")


@dataclass
class Ticks:
    """One side of a line: how far along it each tick stands, in mm, and its value."""

    places: np.ndarray
    values: np.ndarray

    def holds(self, value):
        return self.values.min() <= value <= self.values.max()

    def place_of(self, value):
        order = np.argsort(self.values)
        return np.interp(value, self.values[order], self.places[order])

    def value_at(self, place):
        return np.interp(place, self.places, self.values)


def _counted(values, lengths, first, last):
    """Fills in the values between two known ticks."""
    if last - first < 2:
        return
    between = lengths[first + 1 : last]
    ends = [first, *(first + 1 + np.flatnonzero(between == between.max())), last]
    values[ends] = np.linspace(values[first], values[last], len(ends))
    for below, above in pairwise(ends):
        _counted(values, lengths, below, above)


class Plate:
    """At the least size that a pen of 0.3 mm allows."""

    def __init__(self, latitude):
        self.labels = []
        write = Canvas.write

        def noting(canvas, layer, label):
            if layer == "labels":
                self.labels.append(label)
            write(canvas, layer, label)

        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(Canvas, "write", noting)
            self.ink, self.report = written_by_layer(LunarScales, "scales,rays,labels", width=WIDTH, latitude=latitude)
        self.boxes = [(label.text.text, label.paths.bounds()) for label in self.labels]
        self.random = np.random.default_rng(0)
        self.scales = {}
        for scale, lefts, length in placed_scales(latitude, 1):
            rows = [(self._ticks(left, length, 1j), self._ticks(left, length, -1j)) for left in lefts]
            self.scales[int(scale.name.split()[0])] = rows
        self.fans = {}
        for named, box in placed_fans(latitude, 1):
            apex, lower_right, *_ = box.corners
            sides = (apex, box.width, -1j), (lower_right, 1j * box.height, 1), (apex, 1j * box.height, -1)
            self.fans[int(named.name.split()[0])] = (box, *(self._ticks(*side) for side in sides))

    def _ticks(self, start, span, outward):
        way = span / abs(span)
        line = np.array([start - 0.1 * way, start + span + 0.1 * way])
        near = [stroke for stroke in self.ink["scales"] if np.abs(((stroke - start) / way).imag).min() < 2]
        reached = [((crossings(near, [line + level * outward]) - start) / way).real for level in LEVELS]
        places = np.unique(reached[0].round(2))
        places = places[np.diff(places, prepend=-1) > 0.2]
        lengths = sum(np.abs(places[:, None] - each).min(axis=1, initial=9) < 0.1 for each in reached)
        values = np.full(len(places), np.nan)
        for text, box in self.boxes:
            offset = (box.center - start) / way
            beside = ((box.center - start) / outward).real
            number = NUMBER.fullmatch(text)
            if number and 2 < beside < 6 and -0.5 < offset.real < abs(span) + 0.5:
                values[np.argmin(np.abs(places - offset.real))] = float(number[1])
        numbered = np.flatnonzero(np.isfinite(values))
        for first, last in pairwise(numbered):
            _counted(values, lengths, first, last)
        known = np.isfinite(values)
        return Ticks(places[known], values[known])

    def _amiss(self):
        return self.random.uniform(-EYE, EYE)

    def _across(self, rows, value):
        """From the first side of the first row that has both the value and an answer to it."""
        for given, wanted in rows:
            if given.holds(value) and wanted.places[0] <= given.place_of(value) <= wanted.places[-1]:
                break
        return wanted.value_at(given.place_of(value) + self._amiss() + self._amiss())

    def below(self, number, value):
        """What stands under a value on a scale."""
        return self._across(self.scales[number], value)

    def above(self, number, value):
        return self._across([row[::-1] for row in self.scales[number]], value)

    def fan(self, number, factor, ray):
        """Up from the foot to a straight edge laid along the ray, and across to the left."""
        box, foot, right, left = self.fans[number]
        share = (foot.place_of(factor) + self._amiss()) / box.width
        return left.value_at(share * (right.place_of(ray) + self._amiss()) + self._amiss())

    def sign_of_side_parallax(self, moon_is_west, moon_is_left):
        """From the sketch that fits."""

        def nearest(texts, point):
            return min(
                ((text, box.center) for text, box in self.boxes if text in texts), key=lambda it: abs(it[1] - point)
            )

        for text, box in self.boxes:
            if text == ("Moon in the west" if moon_is_west else "Moon in the east"):
                _, moon = nearest(["☾"], box.center + 4j)
                if (moon.real < box.center.real) == moon_is_left:
                    rule, _ = nearest(["+ add", "− subtract"], box.center - 3j)
                    return 1 if rule == "+ add" else -1
        raise AssertionError("there is no such sketch")
