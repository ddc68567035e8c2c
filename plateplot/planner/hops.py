"""With --retrace: short hops along ink already laid, each of which saves a lift."""

from dataclasses import replace

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.paths import Paths
from plateplot.geometry.proximity import nearest
from plateplot.geometry.regions import coordinates
from plateplot.planner.ink import Ink


def hops(ink: Ink, slack: float, longest: float) -> Ink:
    """Strokes that join the ends of trails in pairs, shortest first, and lie on the trails all the way."""
    trails = ~ink.closed
    ends = np.append(ink.start[ink.heads[trails]], ink.end[ink.tails[trails]])
    near = nearest(ends, 5) if len(ends) > 2 else np.zeros((0, 0), int)
    one, other = np.repeat(np.arange(len(near)), near.shape[1]), near.ravel()
    gap = np.abs(ends[one] - ends[other])
    pairs = np.flatnonzero((one < other) & (gap > slack) & (gap <= longest) & (other - one != len(ends) // 2))
    if not len(pairs):
        return Ink.joined([])
    pairs = pairs[np.argsort(gap[pairs], kind="stable")]
    start, end = ends[one[pairs]], ends[other[pairs]]
    tree = shapely.STRtree(shapely.linestrings(coordinates(np.column_stack([ink.start, ink.end + 1e-9]))))
    edge = tree.nearest(shapely.points(coordinates((start + end) / 2)))
    middle = ink.point_at(edge, arcs.foot((start + end) / 2, ink.start[edge], ink.end[edge]))
    ways = Paths(start, end, np.clip(arcs.bulge_through(start, middle, end), -1, 1), np.ones(len(pairs), bool))
    probes = ways.divided(np.ceil(ways.lengths / slack).astype(int))
    edge = tree.nearest(shapely.points(coordinates(probes.end)))
    apart = arcs.distance(probes.end, ink.start[edge], ink.end[edge], ink.bulge[edge]) + slack - ink.slack[edge]
    stray = np.maximum.reduceat(apart, probes.heads) + slack / 2  # As much again between two probes.
    taken, chosen = set[int](), []
    for way in np.flatnonzero(stray < 0.9 * slack).tolist():
        if not taken & (both := {one[pairs[way]], other[pairs[way]]}):
            taken |= both
            chosen.append(way)
    return replace(Ink.of(ways, slack), slack=slack - stray).arranged(np.array(chosen, int))
