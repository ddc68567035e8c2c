"""A fine lattice over a chart, which tells at a glance whose ground a point is, and whether it is taken.

On a small plate a name fits between the figures in only a few places, so thousands must be tried. The lattice sifts
them by looking up a few cells. It is only a sieve: the lettering tests those that pass against the lines themselves.
"""

import math

import numpy as np

from plateplot.drafting.labels.spots import Spots
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arrays import Floats, Indices, Mask, Points
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.sky.boundaries import owners_of

PITCH = 0.3
"""In heights of the lettering."""
MOST_CELLS = 600_000
NOBODY = -1
"""The owner of what lies outside the field."""
FIRST_PROBES_APART = 5
"""In cells. A first look at so few of them disposes of most spots."""
AIR = 0.62
"""In heights of a name. This and its cost were chosen by eye."""
COST_OF_NO_AIR = 0.9
NEIGHBOURS = np.add.outer([-1, 0, 1], [-1j, 0, 1j]).ravel()


class Lattice:
    def __init__(self, view: View) -> None:
        box = Box(*view.field.bounds)
        self.pitch = max(PITCH * view.height, math.sqrt(box.width * box.height / MOST_CELLS))
        """In mm."""
        box = box.grown(self.pitch)  # So that the outermost cells, which stand for all beyond them, are nobody's.
        self._corner = complex(box.left, box.bottom)
        across = np.arange(box.left, box.right + self.pitch, self.pitch)
        up = np.arange(box.bottom, box.top + self.pitch, self.pitch)
        self._points = np.add.outer(across, 1j * up)
        self._owners = np.full(self._points.shape, NOBODY)
        is_sky, directions = view.sky_at(self._points)
        self._owners[is_sky] = owners_of(directions)
        self._is_taken = self._owners == NOBODY
        self._areas = np.bincount(self._owners[~self._is_taken]) * self.pitch**2

    def _cells_at(self, points: Points) -> tuple[Indices, Indices]:
        steps = (points - self._corner) / self.pitch
        columns, rows = self._points.shape
        column = np.clip(np.rint(steps.real).astype(int), 0, columns - 1)
        row = np.clip(np.rint(steps.imag).astype(int), 0, rows - 1)
        return column, row

    def take(self, lines: Paths) -> None:
        """Marks the cells that the lines pass through."""
        short = lines.divided(np.ceil(2 * lines.lengths / self.pitch).astype(int) + 1)
        self._is_taken[self._cells_at(short.start)] = True

    def meet_lines(self, spots: Spots, margin: float) -> Mask:
        """Which surely come within that many mm of a line, or of the field's edge. The outline of each is probed."""
        box = spots.form.box.grown(margin - self.pitch / 2)
        along = np.linspace(box.left, box.right, math.ceil(box.width / self.pitch) + 1)
        up = np.linspace(box.bottom, box.top, math.ceil(box.height / self.pitch) + 1)
        sides = [along + 1j * box.bottom, along + 1j * box.top, box.left + 1j * up, box.right + 1j * up]
        outline = np.concatenate(sides)
        meets = self._any_taken(spots, outline[::FIRST_PROBES_APART])
        meets[~meets] = self._any_taken(spots.take(~meets), outline)
        return meets

    def _any_taken(self, spots: Spots, probes: Points) -> Mask:
        return np.asarray(self._is_taken[self._cells_at(spots.points_at(probes))].any(axis=1))

    def crowding(self, spots: Spots) -> Floats:
        """A cost for those that would have no air between them and a line."""
        return np.where(self.meet_lines(spots, AIR * spots.form.height), COST_OF_NO_AIR, 0)

    def area_of(self, constellation: int) -> float:
        """In square mm."""
        return float(self._areas[constellation]) if constellation < len(self._areas) else 0.0

    def owners_at(self, points: Points) -> Indices:
        """The numbers of their constellations."""
        return self._owners[self._cells_at(points)]

    def points_well_within(self, constellation: int) -> Points:
        """Those of its ground that have no other owner's beside them."""
        points = self._points[self._owners == constellation]
        around = self.owners_at(points[:, None] + self.pitch * NEIGHBOURS)
        return points[(around == constellation).all(axis=1)]
