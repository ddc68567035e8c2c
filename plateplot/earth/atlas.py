"""The shipped coasts, countries, provinces, lakes and rivers, from Natural Earth.

`tools/build_earth.py` and `tools/build_inland.py` make the files. The Alpine lakes and rivers that Natural Earth lacks
are in `data/waters.tsv`, which is model-labelled.
"""

from functools import cache
from pathlib import Path
from typing import Literal, NamedTuple

import numpy as np
import shapely
from shapely import GeometryType

from plateplot.earth.landmarks import rows_of
from plateplot.earth.shapes import POLE, without_false_edges
from plateplot.geometry.arrays import Array, Counts, Floats, Mask, Shapes
from plateplot.geometry.paths import Paths, polylines

Detail = Literal["110m", "50m", "10m"]
"""Natural Earth's scales: one to 110, 50 and 10 million."""
Subject = Literal["land", "borders", "lakes", "rivers"]
"""Lakes and rivers are only in the 50m set."""
InlandSubject = Literal["rivers", "lakes", "provinces"]

GREATER_PROVINCES = 1
LESSER_PROVINCES = 2
"""The ranks of a line between groups of provinces, and of any other."""

DATA = Path(__file__).parent.parent / "data"
GRID_KM: dict[Detail, float] = {"110m": 30.0, "50m": 3.0, "10m": 0.4}
"""About how far each set's lines may lie from the truth."""
# The scales, in mm for a degree, from which each finer set is taken. They were chosen by eye.
LEAST_SCALE_FOR_50M = 0.6
LEAST_SCALE_FOR_10M = 7
LEAST_SCALE_FOR_A_50M_WORLD = 1.5
"""About 1:75 million. On a smaller map of the whole world, its thousand islands are specks that double the time."""
DECIMALS = 9
"""Of a degree. Rounding to them puts the ends of the grid at exactly ±180°."""


class _Stored(NamedTuple):
    coordinates: Floats
    """Rows of longitude and latitude."""
    vertex_counts: Counts
    """Of each line or ring."""
    ring_counts: Counts
    """Of each polygon; empty for a subject that is made of lines."""
    names: Array
    ranks: Counts


class Ranked(NamedTuple):
    """Lines or polygons in longitude and latitude, each with a name and a rank. The smaller rank is the greater."""

    shapes: Shapes
    names: Array
    ranks: Counts

    def where(self, kept: Mask) -> "Ranked":
        return Ranked(self.shapes[kept], self.names[kept], self.ranks[kept])

    def followed_by(self, others: "Ranked") -> "Ranked":
        return Ranked(
            np.append(self.shapes, others.shapes),
            np.append(self.names, others.names),
            np.append(self.ranks, others.ranks),
        )


def detail_for(mm_per_degree: float, whole_world: bool = False) -> Detail:
    """The finest set whose bays a pen can still keep open."""
    if mm_per_degree < (LEAST_SCALE_FOR_A_50M_WORLD if whole_world else LEAST_SCALE_FOR_50M):
        return "110m"
    if mm_per_degree < LEAST_SCALE_FOR_10M:
        return "50m"
    return "10m"


@cache
def _stored(file_name: str, subject: str) -> _Stored:
    """The file holds each vertex as a step from the one before, in whole cells of a grid."""
    with np.load(DATA / f"{file_name}.npz") as file:
        cell_size, corner = file[f"{subject}_grid"]
        steps = file[f"{subject}_steps"].T
        vertex_counts = file[f"{subject}_counts"]
        ring_counts = file[f"{subject}_rings"]
        count = len(ring_counts) or len(vertex_counts)
        names = file.get(f"{subject}_names", np.full(count, ""))
        ranks = file.get(f"{subject}_ranks", np.zeros(count, int))
    coordinates = np.cumsum(steps, axis=0, dtype=np.int64) * cell_size + corner
    # The grid has no row at the pole itself.
    _, latitudes = coordinates.T
    latitudes[latitudes < -POLE] = -90
    return _Stored(np.ascontiguousarray(np.round(coordinates, DECIMALS)), vertex_counts, ring_counts, names, ranks)


@cache
def _ranked(file_name: str, subject: str) -> Ranked:
    stored = _stored(file_name, subject)
    vertex_offsets = np.append(0, np.cumsum(stored.vertex_counts))
    if len(stored.ring_counts):
        ring_offsets = np.append(0, np.cumsum(stored.ring_counts))
        shapes = shapely.from_ragged_array(GeometryType.POLYGON, stored.coordinates, (vertex_offsets, ring_offsets))
    else:
        shapes = shapely.from_ragged_array(GeometryType.LINESTRING, stored.coordinates, (vertex_offsets,))
    return Ranked(shapes, stored.names, stored.ranks)


def lines(detail: Detail, subject: Subject) -> Paths:
    """The lines, or the outlines of the polygons, in longitude and latitude. `land` gives the coast."""
    stored = _stored(f"earth-{detail}", subject)
    longitudes, latitudes = stored.coordinates.T
    owner = np.repeat(np.arange(len(stored.vertex_counts)), stored.vertex_counts)
    paths = polylines(longitudes + 1j * latitudes, owner)
    if len(stored.ring_counts):
        return without_false_edges(paths)
    return paths


def shapes(detail: Detail, subject: Subject) -> Shapes:
    """The polygons of the land or the lakes, or the lines of the others, in longitude and latitude."""
    return _ranked(f"earth-{detail}", subject).shapes


def countries(detail: Detail) -> Ranked:
    """Their polygons, each named by its country's key in the gazetteer. There are none coarser than the 50m set."""
    return _ranked("countries-10m" if detail == "10m" else "countries-50m", "countries")


@cache
def inland(subject: InlandSubject) -> Ranked:
    """Of the 10m set. A river has its name in the source, and a province's line the key of its country."""
    natural_earth = _ranked("inland", subject)
    if subject == "provinces":
        return natural_earth
    return natural_earth.followed_by(_added_waters("lake" if subject == "lakes" else "river"))


def _added_waters(kind: Literal["lake", "river"]) -> Ranked:
    """The table holds each shape as well-known text, so that a lake may have an island."""
    rows = [row for row in rows_of("waters.tsv") if row["kind"] == kind]
    return Ranked(
        shapes=shapely.from_wkt(np.array([row["shape"] for row in rows])),
        names=np.array([row["name"] for row in rows]),
        ranks=np.array([int(row["rank"]) for row in rows]),
    )
