"""The user's geometry, in longitude and latitude."""

from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import GeometryType

from plateplot.earth.shapes import rings_of
from plateplot.errors import InputError
from plateplot.geometry.arrays import Indices, Mask, Points, Shapes
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, line_paths

MOST_VERTICES = 5_000_000


def _single_parts(geometries: Shapes) -> tuple[Shapes, Indices]:
    """The points, lines and polygons within collections of any depth, and the geometry that each comes from."""
    owner = np.arange(len(geometries))
    # Shapely numbers every kind of collection from MULTIPOINT upward.
    while (shapely.get_type_id(geometries) >= GeometryType.MULTIPOINT).any():
        geometries, parent = shapely.get_parts(geometries, return_index=True)
        owner = owner[parent]
    return geometries, owner


@dataclass(frozen=True, eq=False)
class Features:
    points: Points = field(default_factory=lambda: np.zeros(0, complex))
    names: list[str] = field(default_factory=list)
    """One for each point; empty where it has none."""
    lines: Paths = NOTHING
    rings: Paths = NOTHING
    is_hole: Mask = field(default_factory=lambda: np.zeros(0, bool))
    """One for each ring. A hole follows the ring that it lies in."""
    named_shapes: list[tuple[str, Region]] = field(default_factory=list)
    """Each line and polygon that has a name, once more."""

    @classmethod
    def of(cls, geometries: Shapes, names: list[str]) -> "Features":
        """The geometries sorted by kind. Each has a name, which may be empty."""
        parts, owner = _single_parts(geometries)
        kind = np.where(shapely.is_empty(parts), GeometryType.MISSING, shapely.get_type_id(parts))
        is_point = kind == GeometryType.POINT
        is_line = (kind == GeometryType.LINESTRING) | (kind == GeometryType.LINEARRING)
        rings = rings_of(parts[kind == GeometryType.POLYGON])
        is_shape = is_line | (kind == GeometryType.POLYGON)
        return cls(
            points=shapely.get_coordinates(parts[is_point]) @ np.array([1, 1j]),
            names=[names[number] for number in owner[is_point]],
            lines=line_paths(parts[is_line]),
            rings=rings.paths,
            is_hole=rings.is_hole,
            named_shapes=[(names[of], part) for of, part in zip(owner[is_shape], parts[is_shape]) if names[of]],
        )

    @property
    def vertices(self) -> int:
        """How many points and edges there are."""
        return len(self.points) + len(self.lines) + len(self.rings)

    def __add__(self, other: "Features") -> "Features":
        return Features(
            points=np.append(self.points, other.points),
            names=self.names + other.names,
            lines=self.lines + other.lines,
            rings=self.rings + other.rings,
            is_hole=np.append(self.is_hole, other.is_hole),
            named_shapes=self.named_shapes + other.named_shapes,
        )


def require_few_enough(vertices: int) -> None:
    if vertices > MOST_VERTICES:
        raise InputError(
            f"{vertices:,} vertices are too many, and the limit is {MOST_VERTICES:,}: simplify or clip the data"
        )
