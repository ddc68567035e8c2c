"""A projection as a bare formula, which says nothing of its seams or its edge."""

from abc import ABC, abstractmethod
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from plateplot.geometry.arcs import cross
from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.geometry.regions import as_points
from plateplot.specs.earth import EARTH_RADIUS_M
from plateplot.sphere import indicatrix
from plateplot.sphere.chart import EXTENT_ROUNDING, Chart
from plateplot.sphere.vectors import east_and_north, normalized, separation, vector

NOWHERE = complex(np.nan, np.nan)
MESH = vector(np.arange(-88.7, 90, 3)[:, None], np.arange(-178.3, 180, 3)).reshape(-1, 3)
"""Places all over the sphere. They keep off the round figures, where seams lie."""
HIT = 1e-6 * EARTH_RADIUS_M
"""In metres. A place whose image is further from a point than this is not that point's place."""
NEWTON_STEPS = 20
LONGEST_NEWTON_STEP = 0.05
"""In radians: about the width of the mesh."""


class Formula(ABC):
    """From places to eastings and northings in metres."""

    @abstractmethod
    def forward(self, places: Vectors) -> Points:
        """Not a number for a place that the projection does not show."""

    @abstractmethod
    def guess(self, points: Points) -> Vectors:
        """The formula's own inverse. It may fail, and may name a place for a point that is off the map."""

    @property
    def aspect(self) -> Vectors:
        """Axes whose poles are the places that may have no one image."""
        return np.eye(3)

    @property
    def end(self) -> str:
        """Where the map ends, in words, if that can be said."""
        return ""

    @property
    def spread_poles(self) -> list[float]:
        """The latitudes of those poles that have no one image."""
        return []

    def inverse(self, points: Points) -> Vectors:
        """Not a number for a point that is off the map."""
        flat = np.ravel(points)
        places = self.guess(flat)
        missed = ~(self._miss(places, flat) < HIT)
        places[missed] = np.nan
        if missed.any() and not self._guesses_well:
            places[missed] = self._searched(flat[missed])
        return places.reshape(*np.shape(points), 3)

    def _miss(self, places: Vectors, points: Points) -> Floats:
        return np.abs(self.forward(places) - points)

    @cached_property
    def _mesh(self) -> tuple[Vectors, Points]:
        """The places of the mesh that show, and their images."""
        points = self.forward(MESH)
        shown = np.isfinite(points)
        return MESH[shown], points[shown]

    @cached_property
    def _guesses_well(self) -> bool:
        _, points = self._mesh
        return bool((self._miss(self.guess(points), points) < HIT).all())

    def _searched(self, points: Points) -> Vectors:
        """By Newton's method from the nearest place of the mesh. A step that does not help is halved next time."""
        mesh_places, mesh_points = self._mesh
        places = mesh_places[shapely.STRtree(as_points(mesh_points)).nearest(as_points(points))]
        longest = np.full(len(points), LONGEST_NEWTON_STEP)
        for _ in range(NEWTON_STEPS):
            remaining = points - self.forward(places)
            step = self._step_for(places, remaining)
            length = np.maximum(np.linalg.norm(step, axis=-1), np.finfo(float).tiny)
            allowed = np.minimum(length, longest)
            tried = normalized(places + step * (allowed / length)[:, None])
            is_better = self._miss(tried, points) < np.abs(remaining)
            places = np.where(is_better[:, None], tried, places)
            longest = np.where(is_better, longest, allowed / 2)
        return np.where((self._miss(places, points) < HIT)[:, None], places, np.nan)

    def _step_for(self, places: Vectors, wanted: Points) -> Vectors:
        """The step along the ground whose image would be the wanted one, if the map were linear."""
        images = indicatrix.on_sphere(self.forward, places)
        with np.errstate(divide="ignore", invalid="ignore"):
            eastward = cross(wanted, images.north) / cross(images.east, images.north)
            northward = cross(images.east, wanted) / cross(images.east, images.north)
            east, north = east_and_north(places)
            return np.nan_to_num(eastward[:, None] * east + northward[:, None] * north, posinf=0, neginf=0)


@dataclass(frozen=True, eq=False)
class BookFormula(Formula):
    """One of the books' projections, true at its own centre, for a plate that is not centred there."""

    chart: Chart
    """It reaches as far as the projection does."""

    @property
    def _metres(self) -> float:
        """In a unit of the chart."""
        return EARTH_RADIUS_M / self.chart.central_scale

    def forward(self, places: Vectors) -> Points:
        shown = separation(places, self.chart.center) <= self.chart.extent + EXTENT_ROUNDING
        known = np.where(shown[..., None], places, self.chart.center)
        return np.where(shown, self._metres * self.chart.project(known), NOWHERE)

    def guess(self, points: Points) -> Vectors:
        return self.chart.unproject(points / self._metres)

    @property
    def aspect(self) -> Vectors:
        return self.chart.axes if self.chart.projection.has_round_edge else np.eye(3)
