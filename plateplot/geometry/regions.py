"""Between paths and shapely's polygons; clipping that keeps arcs exact."""

import math

import numpy as np
import shapely
from numpy.typing import ArrayLike
from shapely import Geometry as Region

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array
from plateplot.geometry.box import Box
from plateplot.geometry.paths import NOTHING, Paths, polylines
from plateplot.geometry.proximity import crossings
from plateplot.geometry.sampling import FINE

__all__ = ["Region"]


def coordinates(points: ArrayLike) -> Array:
    complex_points = np.asarray(points, complex)
    return np.stack([complex_points.real, complex_points.imag], axis=-1)


def polygon(points: ArrayLike) -> Region:
    return shapely.polygons(coordinates(points))


def box_region(box: Box) -> Region:
    return polygon(box.corners)


def quarter_chords(radius: float, tolerance: float = FINE) -> int:
    return max(4, math.ceil(math.pi / 2 * math.sqrt(abs(radius) / (8 * tolerance))))


def round_region(radius: float, center: complex = 0) -> Region:
    return shapely.Point(center.real, center.imag).buffer(radius, quad_segs=quarter_chords(radius))


def discs(points: Array, radii: Array | float) -> Array:
    """Many small ones, roughly."""
    return shapely.buffer(shapely.points(coordinates(points)), radii, quad_segs=4)


def grown(region: Region, by: float) -> Region:
    return shapely.buffer(region, by, quad_segs=quarter_chords(by))


def as_lines(paths: Paths, tolerance: float = FINE) -> Array:
    points, owner = paths.flattened(tolerance).vertices()
    return shapely.linestrings(coordinates(points), indices=owner)


def enclosed(loops: Paths) -> Region:
    """What lies inside an odd number of the closed paths."""
    region = shapely.Polygon()
    for loop in loops.flattened(FINE).each():
        if len(loop) >= 3:
            inside = shapely.make_valid(polygon(loop.start), method="structure", keep_collapsed=False)
            region = region.symmetric_difference(inside)
    return region


def polygons_of(region: Region | Array) -> Array:
    parts = shapely.get_parts(shapely.get_parts(region))
    return parts[(shapely.get_type_id(parts) == shapely.GeometryType.POLYGON) & ~shapely.is_empty(parts)]


def line_paths(lines: Region | Array) -> Paths:
    points, owner = shapely.get_coordinates(shapely.get_parts(lines), return_index=True)
    return polylines(points[:, 0] + 1j * points[:, 1], owner)


def boundary(region: Region | Array) -> Paths:
    return line_paths(shapely.get_rings(polygons_of(region)))


def covers(region: Region, points: Array) -> Array:
    shapely.prepare(region)
    return shapely.intersects_xy(region, points.real, points.imag)


def _sorted_by_side(paths: Paths, region: Region) -> tuple[Paths, Array]:
    """The paths with a vertex wherever they cross the boundary, and which edges are then inside."""
    border = boundary(region)
    counts = arcs.chords_needed(paths.start, paths.end, paths.bulge, 2 * FINE)
    fine = paths.divided(counts)
    chord, fraction = crossings(fine.start, fine.end, border.start, border.end)
    edge = np.repeat(np.arange(len(paths)), counts)[chord]
    along = (chord - (np.cumsum(counts) - counts)[edge] + fraction) / counts[edge]
    cut, _ = paths.split(edge + np.round(along, 9))
    return cut, covers(region, cut.point_at(np.arange(len(cut)), np.full(len(cut), 0.5)))


def inside(paths: Paths, region: Region) -> Paths:
    if not len(paths) or region.is_empty:
        return NOTHING
    cut, within = _sorted_by_side(paths, region)
    return cut.where(within)


def outside(paths: Paths, region: Region, crumb: float = 0.0) -> Paths:
    """The paths with the region erased, and with it any remnant shorter than `crumb`."""
    if not len(paths) or region.is_empty:
        return paths
    cut, within = _sorted_by_side(paths, region)
    kept = cut.where(~within)
    damaged = np.isin(cut.owner, cut.owner[within])[~within]
    return kept.where(~damaged | (kept.path_lengths[kept.owner] >= crumb))
