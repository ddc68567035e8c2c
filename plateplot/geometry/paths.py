"""Many paths in one set of arrays.

An edge is a line or an arc, as in `arcs`. A path is a run of edges that is drawn without lifting the tool. A position
names a place on the paths by one number: the index of its edge, plus the fraction of that edge.
"""

from collections.abc import Iterable
from dataclasses import dataclass, fields, replace
from typing import NamedTuple, Self

import numpy as np
from numpy.typing import ArrayLike

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Counts, Floats, Indices, Mask, Points, changes, ranges, spread
from plateplot.geometry.box import Box

SAME_POINT = 1e-6
"""In mm. A path whose ends are nearer to each other than this is closed."""


class Vertices(NamedTuple):
    points: Points
    owner: Indices
    """The number of each point's path."""


class Extremes(NamedTuple):
    points: Points
    edge: Indices
    """The edge on which each point lies."""


@dataclass(frozen=True, eq=False)
class Paths:
    """Edges in drawing order, each a line or an arc of at most half a circle. An edge of no length is a dot.

    `first` marks the edge that opens each path. Arrays that a subclass adds follow their edges through every method.
    """

    start: Points
    end: Points
    bulge: Floats
    first: Mask

    def __len__(self) -> int:
        """The number of edges."""
        return len(self.start)

    @property
    def last(self) -> Mask:
        """True for the edge that ends each path."""
        return np.roll(self.first, -1)

    @property
    def heads(self) -> Indices:
        """The index of each path's first edge."""
        return np.flatnonzero(self.first)

    @property
    def tails(self) -> Indices:
        """The index of each path's last edge."""
        return np.flatnonzero(self.last)

    @property
    def owner(self) -> Indices:
        """The number of each edge's path."""
        return np.cumsum(self.first) - 1

    @property
    def closed(self) -> Mask:
        """True for each path that ends where it starts."""
        return np.abs(self.start[self.heads] - self.end[self.tails]) < SAME_POINT

    @property
    def lengths(self) -> Floats:
        """The length of each edge, in mm."""
        return arcs.length(self.start, self.end, self.bulge)

    @property
    def path_lengths(self) -> Floats:
        """The length of each path, in mm."""
        return np.bincount(self.owner, self.lengths).astype(float)

    def point_at(self, edge: Indices, fraction: Floats) -> Points:
        """The point at a fraction of each named edge."""
        return arcs.point_at(self.start[edge], self.end[edge], self.bulge[edge], fraction)

    def midpoints(self) -> Points:
        """The point half way along each edge."""
        return self.point_at(np.arange(len(self)), np.full(len(self), 0.5))

    def extremes(self) -> Extremes:
        """The points that can touch a bounding box: the ends of edges, and where an arc runs parallel to an axis."""
        every_edge = np.arange(len(self))
        points = [self.start, self.end]
        edges = [every_edge, every_edge]
        curved = np.flatnonzero(self.bulge)
        heading = np.angle(arcs.tangents(self.start[curved], self.end[curved], self.bulge[curved]).leaving)
        sweep = arcs.sweep(self.bulge[curved])
        for quarter in range(4):
            turn_to_axis = np.mod((quarter * np.pi / 2 - heading) * np.sign(sweep), 2 * np.pi)
            reached = turn_to_axis < np.abs(sweep)
            fraction = turn_to_axis[reached] / np.abs(sweep[reached])
            edges.append(curved[reached])
            points.append(self.point_at(curved[reached], fraction))
        return Extremes(np.concatenate(points), np.concatenate(edges))

    def bounds(self) -> Box:
        """The smallest upright box that holds the paths, of which there must be some."""
        return Box.around(self.extremes().points)

    def moved(self, by: complex | Points | Floats = 0, times: complex | Points = 1) -> Self:
        """Turned and scaled about the origin by the complex factor `times`, then shifted. Arrays go edge by edge."""
        return replace(self, start=self.start * times + by, end=self.end * times + by)

    def mirrored(self) -> Self:
        """With left and right exchanged."""
        return replace(self, start=-self.start.conjugate(), end=-self.end.conjugate(), bulge=-self.bulge)

    def take(self, edges: Indices | Mask, first: Mask) -> Self:
        """The named or marked edges, grouped into paths by a new `first`."""
        taken = {field.name: getattr(self, field.name)[edges] for field in fields(self) if field.name != "first"}
        return type(self)(**taken, first=first)

    def where(self, kept: Mask) -> Self:
        """Only the marked edges. A path breaks wherever one is missing."""
        edges = np.flatnonzero(kept)
        missing_before = edges - np.arange(len(edges))
        return self.take(edges, self.first[edges] | changes(missing_before))

    def arranged(self, order: Indices, backward: Mask | None = None) -> Self:
        """The named paths in that order. `backward` has an element for each of them, and marks those to reverse."""
        low = self.heads[order]
        high = self.tails[order] + 1
        path, edges = ranges(low, high)
        first = changes(path)
        if backward is None:
            return self.take(edges, first)
        flip = backward[path]
        from_other_end = (low + high - 1)[path] - edges
        taken = self.take(np.where(flip, from_other_end, edges), first)
        return replace(
            taken,
            start=np.where(flip, taken.end, taken.start),
            end=np.where(flip, taken.start, taken.end),
            bulge=np.where(flip, -taken.bulge, taken.bulge),
        )

    def reversed(self) -> Self:
        """The last path first, and every path backward."""
        count = len(self.heads)
        return self.arranged(np.arange(count)[::-1], np.ones(count, bool))

    def pieces(self, edge: Indices, low: Floats, high: Floats) -> Self:
        """The stretch between two fractions of each named edge."""
        share = high - low
        whole_bulge = self.bulge[edge]
        part_bulge = np.tan(np.arctan(whole_bulge) * share)
        return replace(
            self.take(edge, self.first[edge] & (low == 0)),
            start=self.point_at(edge, low),
            end=self.point_at(edge, high),
            bulge=np.where(share == 1, whole_bulge, part_bulge),
        )

    def divided(self, counts: Counts) -> Self:
        """Each edge as so many equal ones, and at least one."""
        if len(self) == counts.sum():
            return self
        edge, place = spread(counts)
        return self.pieces(edge, place / counts[edge], (place + 1) / counts[edge])

    def split(self, positions: Floats) -> tuple[Self, Floats]:
        """The paths with a vertex at each position, and the position at which each of their edges started."""
        old_vertices = np.arange(len(self) + 1.0)
        cuts = np.union1d(old_vertices, positions)
        low = cuts[:-1]
        high = cuts[1:]
        edge = low.astype(int)
        return self.pieces(edge, low - edge, high - edge), low

    def flattened(self, tolerance: Floats | float) -> Self:
        """As chords whose ends lie on the arcs, and which leave them by at most the tolerance, in mm."""
        fine = self.divided(arcs.chords_needed(self.start, self.end, self.bulge, tolerance))
        return replace(fine, bulge=np.zeros(len(fine)))

    def vertices(self) -> Vertices:
        """Every vertex in order. A path has one more than it has edges, even if it is closed."""
        heads = self.heads
        points = np.insert(self.end, heads, self.start[heads])
        owner = np.insert(self.owner, heads, np.arange(len(heads)))
        return Vertices(points, owner)

    def each(self) -> list[Self]:
        """Every path by itself."""
        return [self.take(np.arange(low, high), self.first[low:high]) for low, high in zip(self.heads, self.tails + 1)]

    @classmethod
    def empty(cls) -> Self:
        """No paths at all."""
        dtypes = {"start": complex, "end": complex, "first": bool}
        return cls(**{field.name: np.zeros(0, dtypes.get(field.name, float)) for field in fields(cls)})

    @classmethod
    def joined(cls, many: Iterable["Paths"]) -> Self:
        """All their paths in one set, in order. Each stays a path of its own."""
        some = [paths for paths in many if len(paths)]
        if not some:
            return cls.empty()
        if len(some) == 1 and type(some[0]) is cls:
            return some[0]
        arrays = {}
        for field in fields(cls):
            arrays[field.name] = np.concatenate([getattr(paths, field.name) for paths in some])
        return cls(**arrays)

    def __add__(self, other: Self) -> Self:
        return self.joined([self, other])


NOTHING = Paths.empty()


def polyline(points: ArrayLike, bulges: ArrayLike = 0.0) -> Paths:
    """One path through the points, with one bulge for all its edges or one for each."""
    vertices = np.asarray(points, complex)
    count = len(vertices) - 1
    bulge = np.zeros(count) + np.asarray(bulges)
    return Paths(vertices[:-1], vertices[1:], bulge, first=np.arange(count) == 0)


def polylines(points: Points, owner: Indices) -> Paths:
    """Straight paths from their vertices, and the number of each vertex's path. A lone vertex gives no path."""
    edges = np.flatnonzero(owner[1:] == owner[:-1])
    return Paths(points[edges], points[edges + 1], np.zeros(len(edges)), first=changes(owner[edges]))


def lines(starts: ArrayLike, ends: ArrayLike) -> Paths:
    """Separate straight strokes. The starts and the ends are broadcast against each other."""
    start, end = np.broadcast_arrays(np.asarray(starts, complex), np.asarray(ends, complex))
    count = start.size
    return Paths(start.ravel(), end.ravel(), np.zeros(count), first=np.ones(count, bool))
