"""What lies inside shapes, by SVG's two fill rules. Lengths are in mm.

A point's winding number counts the edges that cross the level line to its right: up as one, and down as minus one. It
is inside where that number is not zero, or by the other rule where it is odd.
"""

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Shapes, ranges
from plateplot.geometry.regions import Region, as_lines, coordinates, gathered, inner_points
from plateplot.geometry.sampling import FINE
from plateplot.inputs.svg.tracing import Lines

CROSSINGS_AT_ONCE = 1_000_000
"""Bounds the memory."""
FEWEST_EDGES = 3
THINNEST = 1e-7
"""A path that keeps so near to one straight line encloses nothing."""


def with_area(lines: Lines) -> Lines:
    """Only the paths that enclose something when they are closed."""
    if not len(lines):
        return lines
    owner = lines.owner
    origin = lines.start[lines.heads][owner]
    swept = np.abs(arcs.cross(lines.start - origin, lines.end - origin))
    swept += np.abs(lines.bulge) * np.abs(lines.end - lines.start) ** 2
    return lines.where((np.bincount(owner, swept) > THINNEST * lines.path_lengths)[owner])


class Areas:
    """The insides of shapes, by their numbers."""

    def __init__(self, lines: Lines, is_even_odd: Mask, tolerance: float = FINE) -> None:
        self.borders = with_area(lines).all_closed().flattened(tolerance)
        self._is_even_odd = is_even_odd
        self._offsets = self.borders.offsets(len(is_even_odd))

    def only(self, wanted: Mask) -> "Areas":
        """With the other shapes empty."""
        return Areas(self.borders.of_shapes(wanted), self._is_even_odd)

    def edge_count(self, shapes: Indices) -> int:
        """Of these shapes together."""
        return int((self._offsets[shapes + 1] - self._offsets[shapes]).sum())

    def crossings_of_a_line(self, boxes: Floats) -> Floats:
        """How many edges of each shape a level line through its box crosses, on average."""
        rises = np.abs((self.borders.end - self.borders.start).imag)
        _, top, _, bottom = boxes.T
        return np.bincount(self.borders.shape, rises, len(boxes)) / np.maximum(bottom - top, THINNEST)

    def hold(self, shape: Indices, points: Points) -> Mask:
        """Whether each point lies inside the shape that is named for it."""
        named = np.unique(shape)
        _, edges = ranges(self._offsets[named], self._offsets[named + 1])
        start = self.borders.start[edges]
        end = self.borders.end[edges]
        # Complex numbers sort by their real parts first. So these keys bring together the points that an edge passes.
        keys = shape + 1j * points.imag
        order = np.argsort(keys)
        owner = self.borders.shape[edges]
        low = np.searchsorted(keys[order], owner + 1j * np.minimum(start.imag, end.imag))
        high = np.searchsorted(keys[order], owner + 1j * np.maximum(start.imag, end.imag))

        winding = np.zeros(len(points))
        crossings = np.cumsum(high - low)
        batch_ends = np.searchsorted(crossings, np.arange(CROSSINGS_AT_ONCE, (high - low).sum(), CROSSINGS_AT_ONCE))
        for batch in np.split(np.arange(len(edges)), batch_ends):
            place, rank = ranges(low[batch], high[batch])
            edge = batch[place]
            point = order[rank]
            along = end[edge] - start[edge]
            sense = np.sign(along.imag)
            is_to_the_right = sense * arcs.cross(along, points[point] - start[edge]) > 0
            winding += np.bincount(point[is_to_the_right], sense[is_to_the_right], len(points))
        return np.where(self._is_even_odd[shape], winding % 2 != 0, winding != 0)

    def regions(self) -> Shapes:
        """One for each shape, which may be empty. Most shapes are one simple loop, and those are made all at once."""
        borders = self.borders
        count = len(self._is_even_odd)
        regions = np.full(count, shapely.Polygon(), object)
        edge_counts = np.diff(self._offsets)
        is_loop = (np.bincount(borders.shape, borders.first, count) == 1) & (edge_counts >= FEWEST_EDGES)
        if is_loop.any():
            points, owner = borders.of_shapes(is_loop).vertices()
            regions[is_loop] = shapely.polygons(shapely.linearrings(coordinates(points), indices=owner))
        is_done = is_loop & shapely.is_valid(regions)
        for number in np.flatnonzero(~is_done & (edge_counts > 0)):
            regions[number] = self._by_faces(int(number))
        return regions

    def _by_faces(self, number: int) -> Region:
        """The outline cuts the plane into faces, and each lies wholly inside the shape or wholly outside."""
        rings = as_lines(self.borders.between(self._offsets[number], self._offsets[number + 1]))
        noded = shapely.get_parts(shapely.union_all(rings))
        faces = shapely.get_parts(shapely.polygonize(noded))
        if not len(faces):
            return shapely.Polygon()
        is_inside = self.hold(np.full(len(faces), number), inner_points(faces))
        return gathered(shapely.union_all(faces[is_inside]))
