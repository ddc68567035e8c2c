"""One of PROJ's transformations as a formula."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

import numpy as np

from plateplot.geometry.arcs import cross
from plateplot.geometry.arrays import Floats, Points, Vectors
from plateplot.specs.earth import EARTH_RADIUS_M
from plateplot.sphere import indicatrix
from plateplot.sphere.domains import Cap, Domain
from plateplot.sphere.formula import HIT, MESH, NOWHERE, Formula
from plateplot.sphere.vectors import about_pole, latitude_longitude, separation, vector

if TYPE_CHECKING:
    from pyproj import Transformer

    from plateplot.sphere.coordinate_system import CoordinateSystem

# In degrees.
NUDGE = 1e-10
"""Every place is moved so far north and east. A line along a seam then falls on one side, whatever the rounding."""
NUDGE_NEAR_A_POLE = 3e-13
"""Rounding moves a place this far at most, which near a pole is many times as much longitude."""
OFF_A_SPREAD_POLE = 1e-6
"""Where a pole's image is a line, or many points, the map ends so far short of it."""
SHORT_OF_A_FOLD = 0.85
"""As a share of the distance from the system's middle to the nearest place at which the formula is seen to fold."""

FARTHEST = 2 * math.pi * EARTH_RADIUS_M
"""In metres from the origin. A projection that is not known to end somewhere is ended there."""
ROUND_A_POLE = np.arange(-170.0, 180, 20)


@dataclass(frozen=True, eq=False)
class ProjFormula(Formula):
    system: CoordinateSystem
    transformer: Transformer
    """From longitude and latitude to the system's own coordinates."""
    prime_meridian: float
    """The formula's places count their longitudes from it."""

    @property
    def aspect(self) -> Vectors:
        return self.system.domain.aspect @ about_pole(self.prime_meridian)

    @property
    def end(self) -> str:
        return self.system.domain.end

    def forward(self, places: Vectors) -> Points:
        points = self._within_domain(places)
        if self._unfolded is None:
            return points
        return np.where(self._unfolded.holds(places), points, NOWHERE)

    def guess(self, points: Points) -> Vectors:
        if not self.transformer.has_inverse:
            return np.full((*np.shape(points), 3), np.nan)
        own = self.system.to_metres.inverse(np.ravel(points))
        longitude, latitude = self._transformed(own.real, own.imag, "INVERSE")
        return vector(latitude, longitude - self.prime_meridian).reshape(*np.shape(points), 3)

    def _within_domain(self, places: Vectors) -> Points:
        from_greenwich = places.reshape(-1, 3) @ about_pole(self.prime_meridian).T
        latitude, longitude = latitude_longitude(from_greenwich)
        cosine = np.maximum(np.cos(np.radians(latitude)), math.radians(OFF_A_SPREAD_POLE))
        points = self._unchecked(np.minimum(latitude + NUDGE, 90), longitude + NUDGE + NUDGE_NEAR_A_POLE / cosine)

        shown = self.system.domain.holds(from_greenwich)
        if not self.system.domain.left_out:
            shown &= np.abs(points - self.system.false_origin) < FARTHEST
        for pole in self.spread_poles:
            shown &= np.abs(latitude - pole) > OFF_A_SPREAD_POLE
        return np.where(shown, points, NOWHERE).reshape(places.shape[:-1])

    def _unchecked(self, latitude: Floats, longitude: Floats) -> Points:
        x, y = self._transformed(longitude, latitude, "FORWARD")
        return self.system.to_metres(x + 1j * y)

    def _transformed(self, first: Floats, second: Floats, direction: str) -> tuple[Floats, Floats]:
        """Not a number where PROJ fails, which it shows by infinities."""
        if len(first) == 1:  # pyproj would take an array of one for a scalar, which NumPy no longer allows.
            pair = np.array(self.transformer.transform(first[0], second[0], direction=direction))[:, None]
        else:
            pair = np.array(self.transformer.transform(first, second, direction=direction))
        x, y = np.where(np.isfinite(pair).all(axis=0), pair, np.nan)
        return x, y

    @cached_property
    def spread_poles(self) -> list[float]:
        poles = []
        for pole in (-90.0, 90.0):
            images = self._unchecked(np.full(len(ROUND_A_POLE), pole), ROUND_A_POLE)
            if not (np.abs(images - images[0]) < HIT).all():
                poles.append(pole)
        return poles

    @cached_property
    def _unfolded(self) -> Domain | None:
        """Where the formula does not yet fold over itself, as a series does far from its origin; None if never.

        Beyond a fold the map is mirrored.
        """
        east, north = indicatrix.on_sphere(self._within_domain, MESH)
        is_mirrored = cross(east, north) < 0
        latitude, longitude = self.system.middle
        origin = vector(latitude, longitude - self.prime_meridian)
        distances = separation(MESH, origin)
        folded = is_mirrored != is_mirrored[np.argmin(distances)]
        folded &= np.isfinite(east) & np.isfinite(north)
        if not folded.any():
            return None
        return Domain((Cap(-origin, 180 - SHORT_OF_A_FOLD * float(distances[folded].min())),))
