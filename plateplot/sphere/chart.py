"""A projection set on a plate: clip on the sphere, then project.

What a chart shows is a cap of the sphere. A circle is clipped to that cap in closed form. Any other line is divided
into stretches so short that each enters or leaves the cap once at most, and that place is found by bisection. Both are
then parted at the projection's seam. So whatever reaches the projection has a continuous image, and can be sampled
until its chords are fine.
"""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Vectors, changes
from plateplot.geometry.paths import NOTHING, Paths, polyline
from plateplot.geometry.regions import Region, boundary, covers, inside
from plateplot.geometry.sampling import Chords, Stretches, exact_if_round, refined, sampled, subdivided
from plateplot.sphere.circle import Circle
from plateplot.sphere.projection import Projection
from plateplot.sphere.stretches import EdgePoints, trimmed
from plateplot.sphere.vectors import NORTH, along_great_circle, separation

# In degrees.
SHORT_OF_ANTIPODE = 180 - 1e-4
"""Where the antipode's image is the whole rim, lines stop here."""
EXTENT_ROUNDING = 1e-9
ARCCOSINE_ROUNDING = 1e-5
LONGEST_STRETCH = 1.0
SHORTEST_STRETCH_NEAR_ANTIPODE = 0.05
WIDEST_ARC = 120
"""A round image is drawn in arcs of no more of its circle than this."""

STRETCHES_IN_THE_EXTENT = 40
STRETCHES_TO_THE_ANTIPODE = 10
MOST_PARTS = 16
"""Into which one round divides a stretch, so that long edges far from the chart are dropped before they are many."""
PARTS_ROUNDING = 1e-9
PROBES_ROUND_A_WINDOW = 4000
SMALL_ANGLE = 1e-6
"""In radians, for the scale at the centre."""

# In mm.
NO_GAP = 1e-7
NO_SAG = 1e-7


@dataclass(frozen=True, eq=False)
class Chart:
    """Shows the sphere within `extent` degrees of the centre, and of that only what falls in the `window`, if any."""

    projection: Projection
    axes: Vectors
    """Rows: the directions that are right, up and toward the viewer on a globe."""
    sphere_radius: float
    extent: float
    from_inside: bool = False
    """Whether it is seen as the sky is, with left and right exchanged."""
    window: Region | None = None

    @classmethod
    def sized(
        cls, projection: Projection, axes: Vectors, radius: float, extent: float, inside: bool = False
    ) -> "Chart":
        """The chart whose limiting circle has this radius."""
        return cls(projection, axes, radius / float(projection.radius_at(np.radians(extent))), extent, inside)

    @property
    def center(self) -> Vectors:
        return self.axes[2]

    @cached_property
    def radius(self) -> float:
        """Of the limiting circle, in mm."""
        return self.radius_at(self.extent)

    @cached_property
    def central_scale(self) -> float:
        """Millimetres to a radian at the centre."""
        return self.radius_at(math.degrees(SMALL_ANGLE)) / SMALL_ANGLE

    def radius_at(self, distance: float) -> float:
        """From degrees along the central meridian to mm."""
        return self.sphere_radius * float(self.projection.radius_at(np.radians(distance)))

    def turned(self, rotation: Vectors) -> "Chart":
        """The same chart, for points given in axes that `rotation` carries into this chart's."""
        return replace(self, axes=self.axes @ rotation)

    def project(self, vectors: Vectors) -> Points:
        return self._from_local(vectors @ self.axes.T)

    def unproject(self, points: Points) -> Vectors:
        return self.projection.inverse(self._as_seen(points) / self.sphere_radius) @ self.axes

    def shows(self, vectors: Vectors) -> Mask:
        shown = separation(vectors, self.center) <= self.extent + EXTENT_ROUNDING
        points = self.project(vectors)
        if self.window is None:
            return shown & np.isfinite(points)
        return shown & covers(self.window, points)

    def whole_edge(self) -> Paths:
        """Where the map ends, whatever the window."""
        edge = self.projection.edge(self.sphere_radius, self.extent)
        return edge.mirrored() if self.from_inside else edge

    def edge_in_window(self) -> Paths:
        """As much of that edge as the window shows."""
        return NOTHING if self.fills_window else self.windowed(self.whole_edge())

    @cached_property
    def fills_window(self) -> bool:
        """Whether there is a window, and the map reaches all its border. Its edge then need not be found."""
        if self.window is None:
            return False
        border = boundary(self.window.segmentize(self.window.length / PROBES_ROUND_A_WINDOW))
        return bool(self.is_within_edge(border.start).all())

    def is_within_edge(self, points: Points) -> Mask:
        if self.projection.has_round_edge:
            return np.abs(points) < self.radius
        return np.asarray(np.isfinite(self.unproject(points)).all(axis=-1))

    def windowed(self, paths: Paths) -> Paths:
        return paths if self.window is None else inside(paths, self.window)

    def circles(self, circles: Iterable[Circle]) -> Paths:
        """Exact arcs where the images are round or straight; otherwise fine chords of the true curve."""
        shown = [part for circle in circles for part in circle.rotated(self.axes).within(NORTH, self._reach)]
        if seam := self.projection.seam:
            shown = [part for circle in shown for part in seam.parted_circle(circle)]
        return self.windowed(Paths.joined(map(self._image, shown)))

    def great_circle_edges(self, start: Vectors, end: Vectors, first: Mask) -> Paths:
        def points(edge: Indices, fraction: Floats) -> Vectors:
            return along_great_circle(start[edge], end[edge], fraction)

        return self.edges(points, separation(start, end), first)

    def track(self, vectors: Vectors) -> Paths:
        """One line through close points."""
        return self.great_circle_edges(vectors[:-1], vectors[1:], np.arange(len(vectors) - 1) == 0)

    def edges(self, points: EdgePoints, degrees: Floats, first: Mask) -> Paths:
        """Lines made of edges, each at most `degrees` long; `first` marks the edge that opens each line."""
        longest_chord = 2 * math.sin(math.radians(self._reach) / 2)

        def local(edge: Indices, fraction: Floats) -> Vectors:
            return points(edge, fraction) @ self.axes.T

        def in_reach(edge: Indices, fraction: Floats) -> Mask:
            return np.linalg.norm(local(edge, fraction) - NORTH, axis=-1) <= longest_chord

        def image(edge: Indices, fraction: Floats) -> Points:
            return self._from_local(local(edge, fraction))

        stretches = trimmed(self._nearby(local, degrees), in_reach)
        if seam := self.projection.seam:
            stretches = seam.parted_stretches(stretches, local)
        if not len(stretches.curve):
            return NOTHING
        chords = refined(image, stretches)
        paths = _on_the_map(_linked(chords, line_of_edge=np.cumsum(first)))
        if self._reach == SHORT_OF_ANTIPODE:
            # A line straight through the antipode leaves the rim on one side and comes back on the other.
            paths = paths.where(np.abs(chords.end - chords.start) <= self.radius)
        return self.windowed(paths)

    @property
    def _reach(self) -> float:
        """The radius of the cap to which lines are clipped, in degrees."""
        if self.projection.spreads_antipode:
            return min(self.extent, SHORT_OF_ANTIPODE)
        return self.extent

    def _nearby(self, local: EdgePoints, degrees: Floats) -> Stretches:
        """Short stretches of those edges that may show. So short, one with both ends outside shows nothing."""
        for_the_cap = self.extent / STRETCHES_IN_THE_EXTENT
        for_the_rest = max((180 - self.extent) / STRETCHES_TO_THE_ANTIPODE, SHORTEST_STRETCH_NEAR_ANTIPODE)
        longest = min(LONGEST_STRETCH, for_the_cap)
        if self._reach < 180:
            longest = min(longest, for_the_rest)
        count = len(degrees)
        stretches = Stretches(np.arange(count), np.zeros(count), np.ones(count))
        while True:
            edge, low, high = stretches
            length = degrees[edge] * (high - low)
            up = local(edge, low)[:, 2]
            from_center = np.degrees(np.arccos(np.clip(up, -1, 1)))
            may_show = from_center - length <= self.extent + ARCCOSINE_ROUNDING
            needed = np.clip(np.ceil(length / longest - PARTS_ROUNDING), 1, MOST_PARTS)
            parts = np.where(may_show, needed, 0).astype(int)
            stretches = subdivided(stretches, parts)
            if not (parts == MOST_PARTS).any():
                return stretches

    def _as_seen(self, points: Points) -> Points:
        """It is its own inverse."""
        return -np.conjugate(points) if self.from_inside else points

    def _from_local(self, local: Vectors) -> Points:
        return self._as_seen(self.sphere_radius * self.projection.forward(local))

    def _image(self, part: Circle) -> Paths:
        def point_at(angles: Floats) -> Points:
            return self._from_local(part.points(angles))

        if self.projection.keeps_round(part):
            return _as_arcs(point_at, part.begin, part.finish)
        return exact_if_round(_on_the_map(sampled(point_at, part.begin, part.finish)))


def _on_the_map(paths: Paths) -> Paths:
    """Without the chords that end in a hole of the map too small to have been found as a seam."""
    is_known = np.isfinite(paths.start) & np.isfinite(paths.end)
    return paths if is_known.all() else paths.where(is_known)


def _as_arcs(point_at: Callable[[Floats], Points], begin: float, finish: float) -> Paths:
    """A curve that is known to be round, as arcs through three of its points. One of over half a circle is halved."""
    knots: Floats = np.linspace(begin, finish, math.ceil((finish - begin) / WIDEST_ARC) + 1)
    while True:
        middles = (knots[:-1] + knots[1:]) / 2
        ends = point_at(knots)
        bulge = arcs.bulge_through(ends[:-1], point_at(middles), ends[1:])
        bulge[arcs.sag(ends[:-1], ends[1:], bulge) < NO_SAG] = 0
        if (np.abs(bulge) <= 1).all():
            return polyline(ends, bulge)
        knots = np.union1d(knots, middles[np.abs(bulge) > 1])


def _linked(chords: Chords, line_of_edge: Indices) -> Paths:
    """A path opens with each line, and again after each piece of it that was clipped away."""
    end_before = np.roll(chords.end, 1)
    opens = changes(line_of_edge[chords.curve]) | (np.abs(chords.start - end_before) > NO_GAP)
    return Paths(np.where(opens, chords.start, end_before), chords.end, np.zeros(len(opens)), opens)
