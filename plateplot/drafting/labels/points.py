"""Spots for the name of a point: beside it, or at the end of a leader. The costs were chosen by eye."""

from dataclasses import replace

import numpy as np

from plateplot.drafting.labels.spots import Form, Lie, Offer, Spots, Target, level
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.shapes import toward
from plateplot.lettering.text import along_arc

COST_BY_DIRECTION = {
    35: 0.0,
    0: 0.1,
    -35: 0.3,
    145: 0.4,
    180: 0.45,
    215: 0.7,
    90: 0.6,
    270: 0.8,
    70: 0.5,
    110: 0.7,
    250: 1.0,
    290: 0.8,
    15: 0.1,
    -15: 0.2,
    165: 0.5,
    195: 0.6,
}
"""In degrees anticlockwise from the right. Above and to the right is best, as Imhof has it."""
COST_BY_DISTANCE = {0.0: 0.0, 0.4: 0.7, 0.9: 2.2}
"""In heights of the lettering, beyond the least distance."""

SLANTS = np.arange(7.5, 360, 15)
COST_OF_A_SLANT = 4.0
COST_OF_UPRIGHT = 2.0

LEADER = 12.0
"""More than any spot without one is likely to cost, so that a leader is the last resort."""
LEADER_LENGTHS = (1.6, 2.5, 3.8, 5.5)
"""In heights of the lettering."""
COST_OF_LENGTH = 0.8
LEADER_DIRECTIONS = np.arange(0, 360, 15)
SLIDE = 1.75
"""A name slides along its mark as the direction turns. It is at the mark's side once the cosine is 1 over this."""

_DIRECTIONS = toward(np.tile(list(COST_BY_DIRECTION), len(COST_BY_DISTANCE)))
_DISTANCES = np.repeat(list(COST_BY_DISTANCE), len(COST_BY_DIRECTION))
_COSTS = np.add.outer(list(COST_BY_DISTANCE.values()), list(COST_BY_DIRECTION.values())).ravel()


def off_points(form: Form, points: complex | Points, directions: Points, distances: float | Floats) -> Points:
    """The middles at which the level form lies so far from the points, in these unit directions."""
    box = form.box
    across = box.right * np.clip(SLIDE * directions.real, -1, 1)
    rise = np.clip(SLIDE * directions.imag, -1, 1)
    up = rise * np.where(rise > 0, -box.bottom, box.top)
    return points + directions * distances + across + 1j * up


def _about(point: complex, form: Form, directions: Points, distances: Floats, costs: Floats, lie: Lie) -> Spots:
    """As `off_points` has them, with the directions taken from the lie at the point."""
    offsets = off_points(form, 0, directions, distances)
    on_the_point = Spots.lying(form, np.array([point]), np.zeros(1), lie)
    curvatures = np.repeat(on_the_point.curvatures, len(offsets))
    feet, headings = along_arc(point, on_the_point.headings, curvatures, offsets.real)
    return Spots(form, feet + 1j * headings * offsets.imag, headings, curvatures, costs)


def beside(form: Form, point: complex, distance: float, lie: Lie = level) -> Offer:
    """Round a point, with the strokes at least that far from it."""

    def find(form: Form) -> list[Spots]:
        return [_about(point, form, _DIRECTIONS, distance + form.height * _DISTANCES, _COSTS, lie)]

    return Offer(form, find)


def radiating(form: Form, point: complex, distance: float, lie: Lie = level) -> Offer:
    """Running straight away from a point, at any slant, where a level name has no room."""

    def find(form: Form) -> list[Spots]:
        (heading,), _ = lie(np.array([point]))
        slants = toward(SLANTS)
        middles = point + heading * slants * (distance + form.box.right)
        spots = Spots(form, middles, heading * slants, np.zeros(len(slants)), COST_OF_UPRIGHT * np.abs(slants.imag))
        return [spots.turned_about(slants.real < 0)]

    return Offer(form, find, COST_OF_A_SLANT)


def on_a_leader(form: Form, target: Target, longest: float = np.inf) -> Offer:
    """With a leader of at most so many heights of the lettering."""
    return on_leaders_of([length for length in LEADER_LENGTHS if length <= longest], form, target)


def on_leaders_of(lengths: list[float], form: Form, target: Target, lie: Lie = level) -> Offer:
    """The lengths are in heights of the lettering."""

    def find(form: Form) -> list[Spots]:
        directions = toward(np.tile(LEADER_DIRECTIONS, len(lengths)))
        each_length = np.repeat(lengths, len(LEADER_DIRECTIONS))
        distances = target.radius + form.height * each_length
        spots = _about(target.point, form, directions, distances, COST_OF_LENGTH * each_length, lie)
        return [replace(spots, target=target)]

    return Offer(form, find, LEADER)
