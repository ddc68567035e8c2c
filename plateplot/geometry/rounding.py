"""Rounds the corners of lines that were digitised for a smaller scale, by Chaikin's cutting of corners."""

import numpy as np
import shapely

from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Shapes
from plateplot.geometry.paths import Paths, polylines
from plateplot.geometry.regions import as_lines, coordinates, line_paths

ROUNDS = 2
SHARE_CUT = 0.25
"""Of each edge, at either end."""


def rounded(shapes: Shapes, longest_cut: float) -> Shapes:
    """Single lines, or single polygons, with no corner cut further back than that. An open line keeps its ends."""
    if not len(shapes):
        return shapes
    if shapely.get_dimensions(shapes[0]) == 1:
        return as_lines(_with_corners_cut(line_paths(shapes), longest_cut))
    rings, polygon = shapely.get_rings(shapes, return_index=True)
    points, ring = _with_corners_cut(line_paths(rings), longest_cut).vertices()
    return shapely.polygons(shapely.linearrings(coordinates(points), indices=ring), indices=polygon)


def _with_corners_cut(paths: Paths, longest_cut: float) -> Paths:
    for _ in range(ROUNDS):
        cut = unit(paths.end - paths.start) * np.minimum(SHARE_CUT * paths.lengths, longest_cut)
        is_open = ~paths.closed[paths.owner]
        starts = np.where(paths.first & is_open, paths.start, paths.start + cut)
        ends = np.where(paths.last & is_open, paths.end, paths.end - cut)
        points = np.column_stack([starts, ends]).ravel()
        owner = np.repeat(paths.owner, 2)
        closed = np.flatnonzero(paths.closed)
        after_last = 2 * paths.tails[closed] + 2
        points = np.insert(points, after_last, starts[paths.heads[closed]])
        paths = polylines(points, np.insert(owner, after_last, closed))
    return paths
