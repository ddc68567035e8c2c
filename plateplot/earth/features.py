"""The user's geometry, in longitude and latitude."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np
import shapely
from shapely import GeometryType

from plateplot.earth.shapes import rings_of
from plateplot.errors import InputError
from plateplot.geometry.arrays import Array, Floats, Indices, Mask, Points, Shapes
from plateplot.geometry.box import Box
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, line_paths

MOST_VERTICES = 5_000_000


def single_parts(geometries: Shapes) -> tuple[Shapes, Indices]:
    """The points, lines and polygons within collections of any depth, and the geometry that each comes from."""
    owner = np.arange(len(geometries))
    # Shapely numbers every kind of collection from MULTIPOINT upward.
    while (shapely.get_type_id(geometries) >= GeometryType.MULTIPOINT).any():
        geometries, parent = shapely.get_parts(geometries, return_index=True)
        owner = owner[parent]
    return geometries, owner


class NamedShape(NamedTuple):
    rank: int
    name: str
    shape: Region


@dataclass(frozen=True, eq=False)
class Features:
    points: Points = field(default_factory=lambda: np.zeros(0, complex))
    names: list[str] = field(default_factory=list)
    """One for each point; empty where it has none."""
    lines: Paths = NOTHING
    rings: Paths = NOTHING
    is_hole: Mask = field(default_factory=lambda: np.zeros(0, bool))
    """One for each ring. A hole follows the ring that it lies in."""
    named_shapes: list[NamedShape] = field(default_factory=list)
    """Each line and polygon that has a name, once more."""
    ranks: Indices | None = None
    """For each point, its place among all the user's features. Points without one come after those."""
    sizes: Floats | None = None
    """For each point, the value that sizes it, or NaN."""
    focus: Box | None = None
    """In degrees. What lies beyond it need not be on the plate."""

    @classmethod
    def of(cls, geometries: Shapes, names: Array, ranks: Indices, sizes: Floats | None = None) -> "Features":
        """The geometries sorted by kind. Each has a name, which may be empty."""
        parts, owner = single_parts(geometries)
        kind = np.where(shapely.is_empty(parts), GeometryType.MISSING, shapely.get_type_id(parts))
        is_point = kind == GeometryType.POINT
        is_line = (kind == GeometryType.LINESTRING) | (kind == GeometryType.LINEARRING)
        rings = rings_of(parts[kind == GeometryType.POLYGON])
        is_named_shape = (is_line | (kind == GeometryType.POLYGON)) & (names[owner] != "")
        of_shape = owner[is_named_shape]
        return cls(
            points=shapely.get_coordinates(parts[is_point]) @ np.array([1, 1j]),
            names=names[owner[is_point]].tolist(),
            lines=line_paths(parts[is_line]),
            rings=rings.paths,
            is_hole=rings.is_hole,
            named_shapes=list(map(NamedShape, ranks[of_shape].tolist(), names[of_shape], parts[is_named_shape])),
            ranks=ranks[owner[is_point]],
            sizes=None if sizes is None else sizes[owner[is_point]],
        )


def require_few_enough(vertices: int) -> None:
    if vertices > MOST_VERTICES:
        raise InputError(
            f"some {vertices:,} vertices are too many, and the limit is {MOST_VERTICES:,}: simplify or clip the data"
        )
