"""The shipped coasts, borders, lakes and rivers, from Natural Earth."""

from functools import cache
from pathlib import Path

import numpy as np
import shapely

from plateplot.earth.shapes import POLE, without_false_edges
from plateplot.geometry.arrays import Array
from plateplot.geometry.paths import Paths, polylines

DATA = Path(__file__).parent.parent / "data"
GRID_KM = {"110m": 30.0, "50m": 3.0, "10m": 0.4}
"""About how far each set's lines may lie from the truth."""


def detail_for(mm_per_degree: float) -> str:
    """The finest set whose bays a pen can still keep open."""
    return "110m" if mm_per_degree < 0.6 else "50m" if mm_per_degree < 7 else "10m"


@cache
def _stored(detail: str, name: str) -> tuple[Array, Array, Array]:
    """Longitudes and latitudes, the number of vertices in each line or ring, and of rings in each polygon."""
    with np.load(DATA / f"earth-{detail}.npz") as file:
        scale, corner = file[f"{name}_grid"]
        points = np.cumsum(file[f"{name}_steps"].T, axis=0, dtype=np.int64) * scale + corner
        # The grid has no row at the pole itself.
        points[points[:, 1] < -POLE, 1] = -90
        return np.ascontiguousarray(np.round(points, 9)), file[f"{name}_counts"], file[f"{name}_rings"]


def lines(detail: str, name: str) -> Paths:
    """`land` gives the coast."""
    points, counts, rings = _stored(detail, name)
    paths = polylines(points[:, 0] + 1j * points[:, 1], np.repeat(np.arange(len(counts)), counts))
    return without_false_edges(paths) if len(rings) else paths


def polygons(detail: str, name: str) -> Array:
    points, counts, rings = _stored(detail, name)
    offsets = np.append(0, np.cumsum(counts)), np.append(0, np.cumsum(rings))
    return shapely.from_ragged_array(shapely.GeometryType.POLYGON, points, offsets)
