"""Where the middle of a beam or cutter must go to leave a part at its drawn size. Lengths are in mm."""

from typing import NamedTuple

import numpy as np
import shapely

from plateplot.errors import InputError
from plateplot.geometry.arrays import Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, covers, grown, inner_points, line_paths, outside, polygons_of
from plateplot.planner.layout import Layout
from plateplot.planner.places import named

WIDTH_PRECISION = 0.002
"""Of the radius of a hole, for a message that gives its width to two decimals."""
SQUEEZE = 0.004
"""In a hole or gap of just its own width, the tool may take so much from each side."""


class Ways(NamedTuple):
    """Of the tool's middle."""

    loops: Paths
    """Round the voids, with the part to the tool's left."""
    slits: Paths
    divisions: Paths


def compensated(layout: Layout, kerf: float) -> Ways:
    """The edges of the voids, moved into them by half the kerf. Other lines stay, but in waste they stop at those."""
    if not kerf:
        return Ways(_loops(layout.voids, layout.stock), layout.slits, layout.divisions)
    _require_gaps(layout.material, kerf)
    rooms = np.array([_room_in(void, kerf) for void in layout.voids])
    loops = _loops(polygons_of(rooms), grown(layout.stock, -kerf))
    if not len(layout.slits) and not len(layout.divisions):
        return Ways(loops, layout.slits, layout.divisions)
    too_near = shapely.union_all(shapely.difference(layout.voids, rooms))
    slits, divisions = (_kept_off(lines, too_near, layout.material) for lines in (layout.slits, layout.divisions))
    return Ways(loops, slits, divisions)


def _loops(rooms: Shapes, stock: Region) -> Paths:
    """The rings of the polygons, but for the one along the edge of the stock."""
    rings = shapely.get_rings(shapely.orient_polygons(rooms, exterior_cw=True))
    return line_paths(rings[shapely.contains_properly(stock, rings)])


def _kept_off(lines: Paths, too_near: Region, material: Region) -> Paths:
    if not len(lines):
        return lines
    in_part = covers(material, lines.midpoints())
    return lines.where(in_part) + outside(lines.where(~in_part), too_near)


def _room_in(void: Region, kerf: float) -> Region:
    """Where the tool's middle may be. Raises InputError if that is nowhere."""
    squeezed = grown(void, min(SQUEEZE - kerf / 2, 0))
    if squeezed.is_empty:
        radius = shapely.maximum_inscribed_circle(void, WIDTH_PRECISION).length
        raise InputError(
            f"the hole at {named(inner_points(void))} is {2 * radius:.2f} mm across and the cutter {kerf:g} mm: "
            "make the hole larger, or use a finer cutter and set `kerf` under [cut]"
        )
    is_tight = _ring_counts(squeezed) != _ring_counts(grown(void, -SQUEEZE - kerf / 2))
    return squeezed if is_tight else grown(void, -kerf / 2)


def _ring_counts(region: Region) -> list[int]:
    """The number of holes in each polygon. It changes when a passage closes."""
    return sorted(shapely.get_num_interior_rings(polygons_of(region)).tolist())


def _require_gaps(material: Region, kerf: float) -> None:
    """Raises InputError for parts that do not touch, and yet leave the tool no way between them."""
    parts = polygons_of(material)
    one, other = shapely.STRtree(parts).query(parts, "dwithin", kerf - 2 * SQUEEZE)
    gaps = shapely.shortest_line(parts[one[one < other]], parts[other[one < other]])
    gaps = gaps[shapely.length(gaps) > 0]
    if len(gaps):
        raise InputError(
            f"two parts lie closer than the {kerf:g} mm cutter at {named(line_paths(gaps[:1]).midpoints())}, "
            "so it cannot part them: move them apart, or let them share an edge"
        )
