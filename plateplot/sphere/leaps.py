"""Finds by trial where a projection breaks a line: at a seam, or at the end of what it shows.

Over a short stretch a smooth map is very nearly a parabola, so the images of four evenly spaced places have almost no
third difference. A leap adds at least its own length to that difference, however short the stretch is made. So a
stretch that is uneven, or that is partly off the map, is divided and its parts are tried again. What is still
unsettled when it is a hair long holds the break, and is dropped.
"""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats, Indices, Vectors
from plateplot.geometry.sampling import Stretches, subdivided
from plateplot.sphere.circle import Circle
from plateplot.sphere.indicatrix import Project
from plateplot.sphere.seams import Seam
from plateplot.sphere.stretches import EdgePoints

UNEVEN = 2e-4
"""In sphere radii. A leap of less than this is drawn as a line, since some formulas have such steps."""
HAIR = 1e-10
"""In radians: less than a millimetre on the Earth."""
THIRDS = np.linspace(0, 1, 4)[:, None]
FEWEST_PARTS = 4
PARTS_A_ROUND = 120
"""A round has a fixed cost, so while few stretches are unsettled they share so many parts, and fewer rounds are run."""
MOST_UNSETTLED = 300_000
LONGEST_STRETCH = 1.0
"""In degrees."""


def unbroken(stretches: Stretches, places_at: EdgePoints, project: Project, hair: float = HAIR) -> Stretches:
    """The parts of the stretches that have a continuous image, in order. `project` gives sphere radii."""
    origin = np.arange(len(stretches.curve))
    unsettled = Stretches(origin, stretches.low, stretches.high)
    settled = []
    while True:
        number, low, high = unsettled
        parameters = low * (1 - THIRDS) + high * THIRDS
        places = places_at(np.tile(stretches.curve[number], len(THIRDS)), parameters.ravel())
        places = places.reshape(len(THIRDS), -1, 3)
        images = project(places)
        is_even = np.abs(np.diff(images, n=3, axis=0)[0]) < UNEVEN
        settled.append(unsettled.where(is_even))
        is_off_the_map = np.isnan(images).all(axis=0)
        is_a_hair = np.linalg.norm(places[-1] - places[0], axis=-1) < hair
        to_divide = ~(is_even | is_off_the_map | is_a_hair)
        if not to_divide.any():
            break
        if to_divide.sum() > MOST_UNSETTLED:
            raise InputError("the projection breaks these lines in too many places: show less of it, or use another")
        unsettled = subdivided(unsettled, max(FEWEST_PARTS, PARTS_A_ROUND // to_divide.sum()) * to_divide)

    number, low, high = map(np.concatenate, zip(*settled))
    order = np.lexsort((low, number))
    runs = rejoined(Stretches(number[order], low[order], high[order]))
    return Stretches(stretches.curve[runs.curve], runs.low, runs.high)


def rejoined(stretches: Stretches) -> Stretches:
    """With each run of stretches that follow on without a gap as one."""
    curve, low, high = stretches
    opens = np.ones(len(curve), bool)
    opens[1:] = (curve[1:] != curve[:-1]) | (low[1:] != high[:-1])
    return Stretches(curve[opens], low[opens], high[np.roll(opens, -1)])


@dataclass(frozen=True)
class FoundSeams(Seam):
    """Wherever this projection leaps or ends."""

    project: Project

    def parted_stretches(self, stretches: Stretches, local: EdgePoints) -> Stretches:
        return unbroken(stretches, local, self.project)

    def parted_circle(self, circle: Circle) -> list[Circle]:
        def places_at(_: Indices, angles: Floats) -> Vectors:
            return circle.points(angles)

        span = circle.finish - circle.begin
        knots = np.linspace(circle.begin, circle.finish, math.ceil(span / LONGEST_STRETCH) + 1)
        stretches = Stretches(np.zeros(len(knots) - 1, int), knots[:-1], knots[1:])
        _, begins, finishes = rejoined(unbroken(stretches, places_at, self.project))
        parts = [circle.between(begin, finish) for begin, finish in zip(begins, finishes)]
        meets_itself = span >= 360 and len(parts) > 1 and begins[0] == circle.begin and finishes[-1] == circle.finish
        if not meets_itself:
            return parts
        first, *others, last = parts
        return [*others, last.between(last.begin, first.finish + 360)]
