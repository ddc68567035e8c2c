"""A projection made from a bare formula. Its seams and its edge are found by trial, so any formula will do."""

import math
from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from plateplot.geometry.affine import Affine
from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.geometry.paths import Paths
from plateplot.geometry.sampling import FINE
from plateplot.sphere import indicatrix
from plateplot.sphere.formula import NOWHERE, Formula
from plateplot.sphere.leaps import FoundSeams
from plateplot.sphere.projection import Projection
from plateplot.sphere.tracing import traced_edge
from plateplot.sphere.vectors import NORTH, separation, vector

SQUARE = (np.linspace(-1, 1, 41)[:, None] + 1j * np.linspace(-1, 1, 41)).ravel()
"""Points all over a square, whose places tell how far a window reaches."""
SPARE_REACH = 1.1
WIDEST_REGION = 60
"""In degrees. A map that reaches further is taken to reach everywhere."""
LEAST_TRACED_RADIUS = 100
"""In mm. The edge is traced for a sphere at least this large, so that one tracing serves most plates."""
LOCAL_AXES_FROM_THEIR_EQUATOR = np.array([[0.0, 0, 1], [1, 0, 0], [0, 1, 0]])
"""Carries 0° N 0° E to the centre."""


@dataclass(frozen=True, eq=False)
class Traced(Projection):
    """Distances from the centre are reckoned at the centre's scale, since no two directions need be alike."""

    formula: Formula
    axes: Vectors
    """The local axes, which give the formula its places."""
    from_metres: Affine
    """From the formula's eastings and northings to sphere radii about the middle of the plate."""
    _edges: dict[tuple[float, float], Paths] = field(default_factory=dict, init=False, repr=False)

    def forward(self, local: Vectors) -> Points:
        return self.from_metres(self.formula.forward(local @ self.axes))

    def inverse(self, points: Points) -> Vectors:
        return self.formula.inverse(self.from_metres.inverse(points)) @ self.axes.T

    @cached_property
    def _central_scale(self) -> float:
        """That of a conformal map with the same scale of areas."""
        return math.sqrt(float(indicatrix.on_sphere(self.forward, NORTH).area))

    def radius_at(self, rho: Floats) -> Floats:
        return rho * self._central_scale

    def angle_at(self, radius: Floats) -> Floats:
        return radius / self._central_scale

    @property
    def seam(self) -> FoundSeams:
        return FoundSeams(self.forward)

    def edge(self, sphere_radius: float, extent: float) -> Paths:
        """Round the image of all within the extent."""
        doublings = max(0, math.ceil(math.log2(sphere_radius / LEAST_TRACED_RADIUS)))
        tolerance = FINE / (LEAST_TRACED_RADIUS * 2**doublings)
        if (extent, tolerance) not in self._edges:
            self._edges[extent, tolerance] = self._traced(extent, tolerance)
        return self._edges[extent, tolerance].moved(times=sphere_radius)

    def _traced(self, extent: float, tolerance: float) -> Paths:
        def within_extent(local: Vectors) -> Points:
            return np.where(separation(local, NORTH) <= extent, self.forward(local), NOWHERE)

        if extent > WIDEST_REGION:
            return traced_edge(self.forward, self.formula.aspect @ self.axes.T, 180, tolerance)
        return traced_edge(within_extent, LOCAL_AXES_FROM_THEIR_EQUATOR, extent, tolerance)

    def extent_to_cover(self, half_width: float, half_height: float) -> float:
        points = half_width * SQUARE.real + 1j * half_height * SQUARE.imag
        distances = separation(self.inverse(points), NORTH)
        reach = SPARE_REACH * float(distances[np.isfinite(distances)].max(initial=0))
        # A pole that is drawn as a line is traced quickly only in cells that follow the meridians, as the world's do.
        if any(separation(vector(pole, 0), self.axes[2]) <= reach for pole in self.formula.spread_poles):
            return 180
        return reach if 0 < reach <= WIDEST_REGION else 180
