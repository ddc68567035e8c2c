"""Curves that are no arcs, as chords so fine that the planner may take them for the curve itself."""

from collections.abc import Callable

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, spread
from plateplot.geometry.paths import Paths, polyline

FINE = 0.001
"""The most, in mm, by which a drawing's chords leave the true curve. The planner counts it against the tolerance."""

Stretches = tuple[Array, Array, Array]
"""Parts of curves: each one's curve, and its lowest and highest parameter."""


def subdivided(stretches: Stretches, counts: Array) -> Stretches:
    curve, low, high = stretches
    parent, place = spread(counts)
    step = ((high - low) / np.maximum(counts, 1))[parent]
    upper = np.where(place + 1 == counts[parent], high[parent], low[parent] + (place + 1) * step)
    return curve[parent], low[parent] + place * step, upper


def refined(point_at: Callable[[Array, Array], Array], stretches: Stretches) -> tuple[Array, Array, Array]:
    """The chords of the stretches: each one's curve, start and end. No stretch may hide an S-bend."""
    for _ in range(12):
        curve, low, high = stretches
        start, end = point_at(curve, low), point_at(curve, high)
        excess = arcs.distance_to_line(point_at(curve, (low + high) / 2), start, end) / FINE
        if not (excess > 1).any():
            break
        counts = np.where(excess > 1, np.minimum(np.ceil(1.1 * np.sqrt(excess)), 32), 1)
        stretches = subdivided(stretches, counts.astype(int))
    return curve, start, end


def sampled(point_at: Callable[[Array], Array], low: float, high: float, stretches: int = 32) -> Paths:
    """One smooth curve, from a function of its parameter."""
    knots = np.linspace(low, high, stretches + 1)
    _, start, end = refined(lambda _, at: point_at(at), (np.zeros(stretches, int), knots[:-1], knots[1:]))
    return polyline(np.append(start, end[-1]))
