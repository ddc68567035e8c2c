"""Curves that are no arcs, as chords so fine that the planner may take them for the curve itself."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Counts, Floats, Indices, Mask, Points, spread
from plateplot.geometry.paths import Paths, polyline

FINE = 0.001
"""The most, in mm, by which a drawing's chords leave the true curve. The planner counts it against the tolerance."""

MOST_ROUNDS = 12
"""Ends the refining of a curve that never becomes fine, such as one with a jump."""
MOST_PARTS = 32
"""The most parts into which one round divides a stretch, however far its chord is off."""
SPARE_PARTS = 1.1
"""A stretch gets so many times the parts that it is estimated to need, since its curvature is not even."""
ROUND_ENOUGH = FINE / 4
"""A curve that keeps so near to a circle or a line is taken for one."""
STRAIGHT_ENOUGH = FINE / 100
ARCS_IN_A_CIRCLE = 3


class Stretches(NamedTuple):
    """Parts of curves: each one's curve, and its lowest and highest parameter."""

    curve: Indices
    low: Floats
    high: Floats

    def where(self, kept: Mask) -> "Stretches":
        return Stretches(self.curve[kept], self.low[kept], self.high[kept])


class Chords(NamedTuple):
    curve: Indices
    start: Points
    end: Points


def subdivided(stretches: Stretches, counts: Counts) -> Stretches:
    """Each stretch as so many of equal range. A count of 0 drops it."""
    curve, low, high = stretches
    parent, place = spread(counts)
    step = ((high - low) / np.maximum(counts, 1))[parent]
    lower = low[parent] + place * step
    # The last part ends exactly where its parent did, whatever the rounding.
    is_last = place + 1 == counts[parent]
    upper = np.where(is_last, high[parent], low[parent] + (place + 1) * step)
    return Stretches(curve[parent], lower, upper)


def refined(point_at: Callable[[Indices, Floats], Points], stretches: Stretches) -> Chords:
    """Chords, in order, that keep within FINE of the stretches. `point_at` takes curves and parameters.

    A chord is judged by how far the middle of its stretch lies from it, so no stretch may hide an S-bend. That sag
    falls with the square of the length: a stretch that is n times too far off is divided into about √n parts.
    """
    for _ in range(MOST_ROUNDS):
        curve, low, high = stretches
        start = point_at(curve, low)
        end = point_at(curve, high)
        middle = point_at(curve, (low + high) / 2)
        excess = arcs.distance_to_line(middle, start, end) / FINE
        too_coarse = excess > 1
        if not too_coarse.any():
            break
        parts = np.minimum(np.ceil(SPARE_PARTS * np.sqrt(excess)), MOST_PARTS)
        stretches = subdivided(stretches, np.where(too_coarse, parts, 1).astype(int))
    return Chords(curve, start, end)


def sampled(point_at: Callable[[Floats], Points], low: float, high: float, stretches: int = 32) -> Paths:
    """One smooth curve, from a function of its parameter. It is refined from so many equal stretches."""
    knots = np.linspace(low, high, stretches + 1)
    only_curve = np.zeros(stretches, int)
    chords = refined(lambda _, parameter: point_at(parameter), Stretches(only_curve, knots[:-1], knots[1:]))
    return polyline(np.append(chords.start, chords.end[-1]))


def exact_if_round(curve: Paths) -> Paths:
    """A sampled curve as one line or a few arcs, if its vertices all lie on them; or else the curve as it is."""
    if len(curve.heads) != 1 or len(curve) < 2 * ARCS_IN_A_CIRCLE:
        return curve
    points, _ = curve.vertices()
    if arcs.distance_to_line(points, points[:1], points[-1:]).max() < STRAIGHT_ENOUGH:
        return polyline(points[[0, -1]])
    travelled = np.append(0, np.cumsum(curve.lengths))
    evenly_spaced = np.searchsorted(travelled, np.linspace(0, travelled[-1], 2 * ARCS_IN_A_CIRCLE + 1))
    evenly_spaced[-1] = len(points) - 1  # The last edges may have no length.
    if (np.diff(evenly_spaced) == 0).any():
        return curve
    ends = evenly_spaced[::2]
    bulge = arcs.bulge_through(points[ends[:-1]], points[evenly_spaced[1::2]], points[ends[1:]])
    if np.abs(bulge).max() > 1:
        return curve
    exact = polyline(points[ends], bulge)
    arc = np.searchsorted(ends[1:], np.arange(len(points)))
    off = arcs.distance(points, exact.start[arc], exact.end[arc], bulge[arc])
    return exact if off.max() < ROUND_ENOUGH else curve
