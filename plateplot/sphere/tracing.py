"""Finds the edge of a map from its formula alone.

The sphere is covered with cells, and the rim of each is projected. Where a seam or the end of the map runs through a
cell, its rim comes out in pieces, and the chord that closes each piece is a piece of the map's edge: one on each side
of a seam. The chords of neighbouring cells meet end to end. The angle at which two meet tells how far they may be from
the true edge, and the cells of those that are too far are divided. That also sharpens corners and cusps, where the
angle stays large and so the chords must become short.
"""

from typing import NamedTuple

import numpy as np
import shapely

from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Vectors, changes
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import as_points, boundary, edge_lines, polygons_of
from plateplot.geometry.sampling import Stretches
from plateplot.sphere.indicatrix import Project
from plateplot.sphere.leaps import rejoined, unbroken
from plateplot.sphere.vectors import vector

ROWS = 45
"""Of the first cells. The number is odd, so that no side lies along the equator, where there may be a seam."""
OFF_THE_ROUND_MERIDIANS = 0.3712
"""In cells, for the same reason."""
DIVISIONS = 3
"""Each way. It is odd too, and keeps the middle of a cell inside a cell."""
MOST_ROUNDS = 24
MOST_CELLS = 200_000
HAIR = 1e-2
NODING_GRID = 1e-2
SHORTEST_CHORD = 1e-1
"""These three are in tolerances. A shorter chord is left out, and its neighbours meet."""
CORNERS = np.array([0, 1, 1 + 1j, 1j, 0])
"""Of a cell, once round. A parameter from 0 to 4 runs along its sides."""


class _Cells(NamedTuple):
    """Squares of longitude + i·latitude, in degrees."""

    corner: Points
    size: Floats

    def where(self, chosen: Mask | Indices) -> "_Cells":
        return _Cells(self.corner[chosen], self.size[chosen])

    def divided(self) -> "_Cells":
        offsets = _lattice(DIVISIONS, DIVISIONS) / DIVISIONS
        corners = self.corner[:, None] + self.size[:, None] * offsets
        return _Cells(corners.ravel(), np.repeat(self.size / DIVISIONS, len(offsets)))


class _Chords(NamedTuple):
    """Pieces of the edge, and the cell of each."""

    start: Points
    end: Points
    corner: Points
    size: Floats

    def where(self, chosen: Mask) -> "_Chords":
        return _Chords(self.start[chosen], self.end[chosen], self.corner[chosen], self.size[chosen])


def _lattice(columns: int, rows: int) -> Points:
    return (np.arange(columns)[:, None] + 1j * np.arange(rows)).ravel()


def traced_edge(project: Project, axes: Vectors, reach: float, tolerance: float) -> Paths:
    """The closed lines round all that shows, within a tolerance. Both are in sphere radii.

    The cells lie in the given axes. They cover the sphere if `reach` is 180; else they cover that many degrees about
    0° N 0° E, and the projection must show nothing beyond.
    """
    chords = _chords_in(_first_cells(reach), project, axes, tolerance)
    if not len(chords.start):
        raise InputError("this projection shows too little for its edge to be found: give --center and --extent")
    for _ in range(MOST_ROUNDS):
        coarse_corners = np.unique(chords.corner[_are_coarse(chords, tolerance)])
        if not 0 < len(coarse_corners) * DIVISIONS**2 < MOST_CELLS:
            break
        in_coarse_cell = np.isin(chords.corner, coarse_corners)
        coarse = chords.where(in_coarse_cell)
        _, firsts = np.unique(coarse.corner, return_index=True)
        finer = _chords_in(_Cells(coarse.corner, coarse.size).where(firsts).divided(), project, axes, tolerance)
        chords = _Chords._make(map(np.concatenate, zip(chords.where(~in_coarse_cell), finer)))
    return _linked(chords, tolerance)


def _first_cells(reach: float) -> _Cells:
    if reach >= 180:
        size = 180 / ROWS
        columns = 2 * ROWS
        first_corner = -90j
    else:
        size = 2 * reach / (ROWS - 2)
        columns = ROWS
        first_corner = -size * ROWS / 2 * (1 + 1j)
    corners = first_corner + size * (_lattice(columns, ROWS) + OFF_THE_ROUND_MERIDIANS)
    return _Cells(np.asarray(corners, complex), np.full(len(corners), size))


def _chords_in(cells: _Cells, project: Project, axes: Vectors, tolerance: float) -> _Chords:
    """The chords that close the pieces of each cell's rim."""

    def on_rim(cell: Indices, parameter: Floats) -> Vectors:
        position = cells.corner[cell] + cells.size[cell] * np.interp(parameter, np.arange(5), CORNERS)
        return vector(position.imag, position.real) @ axes

    cell, side = np.divmod(np.arange(4 * len(cells.size)), 4)
    sides = Stretches(cell, side + 0.0, side + 1.0)
    cell, low, high = rejoined(unbroken(sides, on_rim, project, HAIR * tolerance))

    # A piece that runs through the cell's first corner was found as two: its cell's first and last.
    first = np.flatnonzero(changes(cell))
    last = np.flatnonzero(np.roll(changes(cell), -1))
    runs_through = (low[first] == 0) & (high[last] == 4)
    low[first[runs_through]] = low[last[runs_through]]
    is_piece = np.ones(len(cell), bool)
    is_piece[last[runs_through]] = False
    cell, low, high = Stretches(cell, low, high).where(is_piece)

    chords = _Chords(project(on_rim(cell, high)), project(on_rim(cell, low)), *cells.where(cell))
    return chords.where(np.abs(chords.end - chords.start) > SHORTEST_CHORD * tolerance)


def _following(chords: _Chords) -> Indices:
    """For each chord, the one that starts nearest to its end. None follows two, so they all form closed rings.

    Where several ends claim one start, the nearest has it, and the others choose again among those that are left.
    """
    following = np.zeros(len(chords.end), int)
    ends = starts = np.arange(len(chords.end))
    while len(ends):
        claimed = starts[shapely.STRtree(as_points(chords.start[starts])).nearest(as_points(chords.end[ends]))]
        nearest_first = np.argsort(np.abs(chords.start[claimed] - chords.end[ends]))
        _, firsts = np.unique(claimed[nearest_first], return_index=True)
        winners = nearest_first[firsts]
        following[ends[winners]] = claimed[winners]
        starts = np.setdiff1d(starts, claimed)
        ends = np.delete(ends, winners)
    return following


def _are_coarse(chords: _Chords, tolerance: float) -> Mask:
    """An arc leaves its chord by an eighth of the chord's length times its turn."""
    way = chords.end - chords.start
    following = _following(chords)
    turn_at_end = np.abs(np.angle(way[following] * way.conjugate()))
    turn_at_start = turn_at_end[np.argsort(following)]
    return np.abs(way) * np.maximum(turn_at_start, turn_at_end) / 8 > tolerance


def _linked(chords: _Chords, tolerance: float) -> Paths:
    """The outer rings of all that the chords enclose. Links close the hairs between them."""
    links = lines(chords.end, chords.start[_following(chords)])
    pieces = edge_lines(lines(chords.start, chords.end) + links)
    noded = shapely.union_all(pieces, grid_size=NODING_GRID * tolerance)
    faces = polygons_of(shapely.polygonize(shapely.get_parts(noded)))
    return boundary(shapely.union_all(faces))
