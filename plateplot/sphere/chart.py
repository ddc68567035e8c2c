"""A projection set on a plate: clip on the sphere, then project."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array
from plateplot.geometry.paths import NOTHING, Paths, polyline
from plateplot.geometry.regions import Region, covers, inside
from plateplot.geometry.sampling import Stretches, refined, sampled, subdivided
from plateplot.geometry.shapes import circle as plane_circle
from plateplot.sphere.bonne import Bonne
from plateplot.sphere.circle import Circle
from plateplot.sphere.projection import Projection
from plateplot.sphere.vectors import NORTH, along_great_circle, separation

EAST = np.array([1.0, 0.0, 0.0])
SHORT_OF_ANTIPODE = 180 - 1e-4
"""The antipode's image is the whole rim, so lines stop this near to it."""
OFF_THE_SEAM = 1e-8

EdgePoints = Callable[[Array, Array], Array]
"""From edges' numbers and fractions along them to unit vectors."""


@dataclass(frozen=True, eq=False)
class Chart:
    """Shows the sphere within `extent` degrees of the centre, and of that only what falls in the `window`, if any."""

    projection: Projection
    axes: Array
    """Rows: the directions that are right, up and toward the viewer on a globe."""
    sphere_radius: float
    extent: float
    from_inside: bool = False
    window: Region | None = None

    @classmethod
    def sized(cls, projection: Projection, axes: Array, radius: float, extent: float, inside: bool = False) -> "Chart":
        """The chart whose limiting circle has this radius."""
        return cls(projection, axes, radius / float(projection.radius_at(np.radians(extent))), extent, inside)

    @property
    def center(self) -> Array:
        return self.axes[2]

    @cached_property
    def radius(self) -> float:
        return self.radius_at(self.extent)

    @cached_property
    def central_scale(self) -> float:
        """Millimetres to a radian at the centre."""
        return self.radius_at(math.degrees(1e-6)) / 1e-6

    def radius_at(self, distance: float) -> float:
        return self.sphere_radius * float(self.projection.radius_at(np.radians(distance)))

    def turned(self, rotation: Array) -> "Chart":
        """The same chart, for points given in axes that `rotation` carries into this chart's."""
        return replace(self, axes=self.axes @ rotation)

    def project(self, vectors: Array) -> Array:
        return self._from_local(vectors @ self.axes.T)

    def unproject(self, points: Array) -> Array:
        plane = -np.conjugate(points) if self.from_inside else points
        return self.projection.inverse(plane / self.sphere_radius) @ self.axes

    def shows(self, vectors: Array) -> Array:
        shown = separation(vectors, self.center) <= self.extent + 1e-9
        return shown if self.window is None else shown & covers(self.window, self.project(vectors))

    def whole_edge(self) -> Paths:
        """Where the map ends, whatever the window."""
        projection = self.projection
        if not isinstance(projection, Bonne):
            return plane_circle(self.radius)
        east = sampled(lambda latitude: self.sphere_radius * projection.place(latitude, np.asarray(180)), -90, 90, 90)
        return polyline(np.concatenate([east.start, -east.end[::-1].conjugate(), east.start[:1]]))

    def windowed(self, paths: Paths) -> Paths:
        return paths if self.window is None else inside(paths, self.window)

    def circles(self, circles: Iterable[Circle]) -> Paths:
        """Exact arcs where the images are round or straight; otherwise fine chords of the true curve."""
        local = [circle.rotated(self.axes) for circle in circles]
        if self.projection.has_seam:
            local = [side for circle in local for side in _on_either_side(circle)]
        return self.windowed(Paths.joined(self._image(part) for c in local for part in c.within(NORTH, self._reach)))

    def great_circle_edges(self, start: Array, end: Array, first: Array) -> Paths:
        return self.edges(
            lambda edge, at: along_great_circle(start[edge], end[edge], at), separation(start, end), first
        )

    def track(self, vectors: Array) -> Paths:
        """One line through close points."""
        return self.great_circle_edges(vectors[:-1], vectors[1:], np.arange(len(vectors) - 1) == 0)

    def edges(self, points: EdgePoints, degrees: Array, first: Array) -> Paths:
        """Lines made of edges, each at most `degrees` long; `first` marks the edge that opens each line."""

        def local(edge: Array, fraction: Array) -> Array:
            return points(edge, fraction) @ self.axes.T

        stretches = self._nearby(local, degrees)
        chord = 2 * math.sin(math.radians(self._reach) / 2)
        stretches = _kept(stretches, lambda edge, at: np.linalg.norm(local(edge, at) - NORTH, axis=-1) <= chord)
        if self.projection.has_seam:
            stretches = _parted_at_seam(stretches, local)
        if not len(stretches[0]):
            return NOTHING
        edge, start, end = refined(lambda edge, at: self._from_local(local(edge, at)), stretches)
        line = np.cumsum(first)[edge]
        opens = np.append(True, (line[1:] != line[:-1]) | (np.abs(start[1:] - end[:-1]) > 1e-7))
        paths = Paths(np.where(opens, start, np.roll(end, 1)), end, np.zeros(len(end)), opens)
        # A line straight through the antipode leaves the rim on one side and comes back on the other.
        leaps = (np.abs(end - start) > self.radius) & (self._reach == SHORT_OF_ANTIPODE)
        return self.windowed(paths.where(~leaps))

    @property
    def _reach(self) -> float:
        return self.extent if self.projection.has_seam else min(self.extent, SHORT_OF_ANTIPODE)

    def _nearby(self, local: EdgePoints, degrees: Array) -> Stretches:
        """Short stretches of those edges that may show. So short, one with both ends outside shows nothing."""
        longest = min(1.0, self.extent / 40, max((180 - self.extent) / 10, 0.05))
        stretches: Stretches = (np.arange(len(degrees)), np.zeros(len(degrees)), np.ones(len(degrees)))
        while True:
            edge, low, high = stretches
            length = degrees[edge] * (high - low)
            near = np.degrees(np.arccos(np.clip(local(edge, low)[:, 2], -1, 1))) - length <= self.extent + 1e-5
            counts = np.where(near, np.clip(np.ceil(length / longest - 1e-9), 1, 16), 0).astype(int)
            stretches = subdivided(stretches, counts)
            if not (counts == 16).any():
                return stretches

    def _from_local(self, local: Array) -> Array:
        points = self.sphere_radius * self.projection.forward(local)
        return -np.conjugate(points) if self.from_inside else points

    def _image(self, part: Circle) -> Paths:
        def point_at(angles: Array) -> Array:
            return self._from_local(part.points(angles))

        if not self.projection.keeps_round(part):
            return sampled(point_at, part.begin, part.finish)
        knots = np.linspace(part.begin, part.finish, math.ceil((part.finish - part.begin) / 120) + 1)
        while True:
            middles = (knots[:-1] + knots[1:]) / 2
            ends = point_at(knots)
            bulge = arcs.bulge_through(ends[:-1], point_at(middles), ends[1:])
            bulge[arcs.sag(ends[:-1], ends[1:], bulge) < 1e-7] = 0
            if (np.abs(bulge) <= 1).all():
                return polyline(ends, bulge)
            knots = np.union1d(knots, middles[np.abs(bulge) > 1])


def _on_either_side(circle: Circle) -> list[Circle]:
    """The circle in parts that do not cross the plane of the central meridian."""
    if abs(circle.axis[0]) > 1 - 1e-15:
        return [circle]
    return [*circle.within(EAST, 90 - OFF_THE_SEAM), *circle.within(-EAST, 90 - OFF_THE_SEAM)]


def _bracket(edge: Array, good: Array, bad: Array, holds: EdgePoints) -> tuple[Array, Array]:
    """The last parameter at which a condition holds, and the first at which it fails."""
    for _ in range(40 if len(edge) else 0):
        middle = (good + bad) / 2
        held = holds(edge, middle)
        good, bad = np.where(held, middle, good), np.where(held, bad, middle)
    return good, bad


def _kept(stretches: Stretches, holds: EdgePoints) -> Stretches:
    edge, low, high = stretches
    at_low, at_high = holds(edge, low), holds(edge, high)
    leaving, entering = at_low & ~at_high, at_high & ~at_low
    high[leaving] = _bracket(edge[leaving], low[leaving], high[leaving], holds)[0]
    low[entering] = _bracket(edge[entering], high[entering], low[entering], holds)[0]
    some = at_low | at_high
    return edge[some], low[some], high[some]


def _parted_at_seam(stretches: Stretches, local: EdgePoints) -> Stretches:
    def eastern(edge: Array, at: Array) -> Array:
        return local(edge, at)[:, 0] > -1e-14

    edge, low, high = stretches
    crossing = np.flatnonzero(eastern(edge, low) != eastern(edge, high))
    side = eastern(edge[crossing], low[crossing])
    before, after = _bracket(edge[crossing], low[crossing], high[crossing], lambda e, at: eastern(e, at) == side)
    edge = np.insert(edge, crossing, edge[crossing])
    low, high = np.insert(low, crossing + 1, after + 1e-7), np.insert(high, crossing, before - 1e-7)
    some = high - low > 1e-6
    return edge[some], low[some], high[some]
