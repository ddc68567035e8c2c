"""Dog-bones: a round cutter goes on into an inner corner until it touches it, so that a square mate fits."""

import math
from collections.abc import Callable

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Mask, Points, Shapes
from plateplot.geometry.paths import Paths, polylines
from plateplot.geometry.regions import first_hits

LEAST_TURN = math.radians(10)
"""The cutter's way turns by less from one chord of a curve to the next."""
SHARPEST_CORNER = math.radians(44)
"""To reach into a sharper corner, the cutter would take a long bite from both its sides."""
LEAST_RELIEF = 0.01
"""In mm. A corner that the cutter misses by less needs no dog-bone."""


def with_dog_bones(loops: Paths, voids: Shapes, radius: float, wanted_at: Callable[[Points], Mask]) -> Paths:
    """The loops, with a spur out and back along the bisector of each inner corner where one is wanted.

    The loops are straight edges with the part to their left, so they turn to the right at its inner corners.
    """
    before = np.arange(len(loops)) - 1
    before[loops.heads] = loops.tails
    leaving = arcs.unit(loops.end - loops.start)
    arriving = leaving[before]
    edges = np.flatnonzero(np.angle(leaving / arriving) < -LEAST_TURN)
    corners = loops.start[edges]
    onward = arcs.unit(arriving[edges] - leaving[edges])

    reach = radius / math.sin(SHARPEST_CORNER / 2)
    relief = first_hits(corners, onward, reach, voids) - radius
    needed = np.flatnonzero(np.isfinite(relief) & (relief > LEAST_RELIEF))
    needed = needed[wanted_at(corners[needed])]

    tips = corners[needed] + relief[needed] * onward[needed]
    points, owner = loops.vertices()
    # A path has one more vertex than it has edges.
    vertex = np.repeat(edges[needed] + loops.owner[edges[needed]], 2)
    spurs = np.column_stack([corners[needed], tips]).ravel()
    return polylines(np.insert(points, vertex, spurs), np.insert(owner, vertex, owner[vertex]))
