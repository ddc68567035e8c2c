"""The user's geometry, in longitude and latitude."""

from dataclasses import dataclass, field

import numpy as np
import shapely

from plateplot.earth.shapes import rings_of
from plateplot.errors import InputError
from plateplot.geometry.arrays import Array
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import line_paths

MOST_VERTICES = 5_000_000
NEEDS_CRS = (
    "these look like projected coordinates with no declared system: name it with --crs, such as --crs EPSG:25832"
)


@dataclass(frozen=True, eq=False)
class Features:
    points: Array = field(default_factory=lambda: np.zeros(0, complex))
    names: list[str] = field(default_factory=list)
    """One for each point; empty where it has none."""
    lines: Paths = NOTHING
    rings: Paths = NOTHING
    is_hole: Array = field(default_factory=lambda: np.zeros(0, bool))

    @classmethod
    def of(cls, geometries: Array, names: list[str]) -> "Features":
        owner = np.arange(len(geometries))
        while (shapely.get_type_id(geometries) >= shapely.GeometryType.MULTIPOINT).any():
            geometries, parent = shapely.get_parts(geometries, return_index=True)
            owner = owner[parent]
        kind = np.where(shapely.is_empty(geometries), -1, shapely.get_type_id(geometries))
        points = shapely.get_coordinates(geometries[kind == 0]) @ np.array([1, 1j])
        lines = line_paths(geometries[(kind == 1) | (kind == 2)])
        return cls(points, [names[each] for each in owner[kind == 0]], lines, *rings_of(geometries[kind == 3]))

    @property
    def vertices(self) -> int:
        return len(self.points) + len(self.lines) + len(self.rings)

    def __add__(self, other: "Features") -> "Features":
        points, holes = np.append(self.points, other.points), np.append(self.is_hole, other.is_hole)
        return Features(points, self.names + other.names, self.lines + other.lines, self.rings + other.rings, holes)


def require_few_enough(vertices: int) -> None:
    if vertices > MOST_VERTICES:
        raise InputError(
            f"{vertices:,} vertices are too many, and the limit is {MOST_VERTICES:,}: simplify or clip the data"
        )


def in_degrees(coordinates: Array, declared: str | None, given: str | None) -> Array:
    """Rows of x and y as longitude and latitude. `given` is the system of data that declares none."""
    if not np.isfinite(coordinates).all():
        raise InputError("a coordinate is not a finite number")
    width, height = np.abs(coordinates).max(axis=0, initial=0)
    plausible = width <= 360.001 and height <= 90.001
    # GeoJSON and GPX claim degrees whatever they hold.
    system = given if declared is None or (declared in ("EPSG:4326", "EPSG:4979") and not plausible) else declared
    if system not in (None, "EPSG:4326", "EPSG:4979"):
        import pyproj

        pyproj.network.set_network_enabled(False)
        try:
            transformer = pyproj.Transformer.from_crs(system, "EPSG:4326", always_xy=True)
        except pyproj.exceptions.ProjError:
            raise InputError(
                f"the coordinate system {str(system)[:50]!r} is unknown: give one like EPSG:25832"
            ) from None
        coordinates = np.column_stack(transformer.transform(*coordinates.T))
        if not (np.abs(coordinates) <= (360.001, 90.001)).all():
            raise InputError(f"some coordinates lie outside the system {str(system)[:50]!r}: is it the right one?")
    elif not plausible and width <= 90 and height <= 360:
        raise InputError(f"a latitude of {height:g}° is impossible: are longitude and latitude swapped?")
    elif not plausible:
        raise InputError(f"coordinates run up to {max(width, height):,.0f}; {NEEDS_CRS}")
    longitude = coordinates[:, 0]
    return np.column_stack(
        [longitude - 360 * np.sign(longitude) * (np.abs(longitude) > 180.001), coordinates[:, 1].clip(-90, 90)]
    )
