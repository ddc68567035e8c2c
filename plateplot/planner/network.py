"""Makes the drawn cuts into a network, whose lines meet only at their ends and hold no stretch twice. Lengths are mm.

Idea. Lines that are meant to coincide or to meet seldom do so to the last digit. So vertices within `SAME_LINE`
of each other are made one, and a vertex that lies as near to an edge is put into that edge. Two copies of a line then
have the same vertices, however each was sampled, and a line that stops just short of another touches it. Shapely's
union does the rest: it splits lines where they cross, and keeps one of equal edges.

Invariant. Every drawn point lies within a few times `SAME_LINE` of the network. A line with nothing near it stays as it
is, but for its arcs, which become fine chords.
"""

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Indices, Mask, Points, Shapes
from plateplot.geometry.paths import Paths, lines, polylines
from plateplot.geometry.regions import as_lines, as_points, edge_lines, line_paths
from plateplot.geometry.sampling import FINE

SAME_LINE = 0.01
"""Drawings are often rounded to two decimals, and no tool tells nearer lines apart."""
LONGEST_OVERSHOOT = 3 * SAME_LINE
"""A line that runs on past another by no more than this was meant to end there."""
LONGEST_CURL = 1.0
"""A loop no longer than this, which hangs on another line, is no hole and no part."""


def network_of(drawn: Paths) -> Paths:
    """One path from each junction or free end to the next, one for each lone loop, and one for each lone dot."""
    points, owner = drawn.flattened(FINE).vertices()
    edges = polylines(_merged(points), owner)
    is_dot = edges.start == edges.end
    strokes = edges.take(~is_dot, np.diff(edges.owner[~is_dot], prepend=-1) > 0)
    dots = np.setdiff1d(edges.start[is_dot], np.append(strokes.start, strokes.end))
    if not len(strokes):
        return lines(dots, dots)
    noded = shapely.union_all(as_lines(_through_near_vertices(strokes)))
    network = _without_overshoots(line_paths(shapely.line_merge(noded)))
    return network + lines(dots, dots)


def _merged(points: Points) -> Points:
    """Each point, or an earlier one that is near it and has itself stayed. So none moves by more than `SAME_LINE`."""
    shapes = as_points(points)
    one, other = shapely.STRtree(shapes).query(shapes, "dwithin", SAME_LINE)
    stands_for = list(range(len(points)))
    for earlier, later in zip(one[one < other].tolist(), other[one < other].tolist()):
        if stands_for[earlier] == earlier and stands_for[later] == later:
            stands_for[later] = earlier
    return points[stands_for]


def _through_near_vertices(strokes: Paths) -> Paths:
    """The straight strokes, each led through every vertex that it nearly meets."""
    vertices = np.unique(np.append(strokes.start, strokes.end))
    vertex, edge = shapely.STRtree(edge_lines(strokes)).query(as_points(vertices), "dwithin", SAME_LINE)
    # Each edge finds its own two ends as well, at the fractions 0 and 1.
    fraction = arcs.foot(vertices[vertex], strokes.start[edge], strokes.end[edge])
    in_order = np.lexsort((fraction, edge))
    return polylines(vertices[vertex[in_order]], strokes.owner[edge[in_order]])


def _ends_of(network: Paths) -> tuple[Points, Mask]:
    """The starts of the paths in one row and their ends in another, and which of them meet nothing."""
    ends = np.stack([network.start[network.heads], network.end[network.tails]])
    _, node, lines_at_node = np.unique(ends.ravel(), return_inverse=True, return_counts=True)
    return ends, (lines_at_node[node] == 1).reshape(ends.shape)


def free_ends(network: Paths) -> Points:
    ends, is_free = _ends_of(network)
    return ends[is_free]


def _without_overshoots(network: Paths) -> Paths:
    """Without the tiny paths that have one end at a junction and the other free."""
    _, is_free = _ends_of(network)
    overshoots = (is_free.sum(axis=0) == 1) & (network.path_lengths <= LONGEST_OVERSHOOT)
    return network.where(~overshoots[network.owner])


def without_curls(network: Paths) -> tuple[Paths, Points]:
    """Without the tiny loops that box generators put at inner corners, and the places where those were."""
    ends, _ = _ends_of(network)
    _, node, ends_at_node = np.unique(ends.ravel(), return_inverse=True, return_counts=True)
    hangs_on_another = ends_at_node[node[: ends.shape[1]]] > 2
    is_curl = network.closed & hangs_on_another & (network.path_lengths <= LONGEST_CURL)
    if not is_curl.any():
        return network, ends[0, is_curl]
    return network_of(network.where(~is_curl[network.owner])), ends[0, is_curl]


def faces_of(network: Paths) -> Shapes:
    """The polygons into which the network divides the plane, without the endless one round them."""
    if not len(network):
        return np.array([], object)
    return np.asarray(shapely.get_parts(shapely.polygonize(as_lines(network))))


class Sources:
    """Finds the drawn path that a cut follows."""

    def __init__(self, drawn: Paths) -> None:
        self._chords = drawn.flattened(FINE)
        self._tree = shapely.STRtree(edge_lines(self._chords))

    def at(self, points: Points) -> Indices:
        """The number of the path that is nearest to each point. Of several that coincide, it is the first."""
        shapes = as_points(points)
        _, distance = self._tree.query_nearest(shapes, return_distance=True, all_matches=False)
        point, chord = self._tree.query(shapes, "dwithin", distance + SAME_LINE)
        first_chord = np.full(len(points), len(self._chords))
        np.minimum.at(first_chord, point, chord)
        return self._chords.owner[first_chord]
