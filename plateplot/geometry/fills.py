"""What a pen draws in place of tone: dashes, heavy lines, hatching and water lines."""

from dataclasses import replace

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, spread
from plateplot.geometry.paths import NOTHING, Paths, lines
from plateplot.geometry.regions import Region, boundary, inside
from plateplot.geometry.shapes import polar


def stretches(paths: Paths, low: Array, high: Array) -> tuple[Paths, Array]:
    """The paths cut at these ascending distances from the very start, and which edges lie between a low and a high."""
    travelled = np.append(0, np.cumsum(np.maximum(paths.lengths, 1e-6)))
    marks = np.round(np.interp(np.column_stack([low, high]).ravel(), travelled, np.arange(len(travelled))), 7)
    cut, position = paths.split(marks)
    return cut, np.searchsorted(marks, position, side="right") % 2 == 1


def dashed(paths: Paths, dash: float, gap: float) -> Paths:
    """Dashes, stretched a little so that every open path begins and ends with one."""
    if not len(paths):
        return paths
    lengths = np.bincount(paths.owner, np.maximum(paths.lengths, 1e-6))
    spare = np.where(paths.closed, 0, gap)
    counts = np.maximum(np.round((lengths + spare) / (dash + gap)), 1).astype(int)
    stretch = lengths / (counts * (dash + gap) - spare)
    path, place = spread(counts)
    low = (np.cumsum(lengths) - lengths)[path] + place * (dash + gap) * stretch[path]
    high = np.minimum(low + dash * stretch[path], np.cumsum(lengths)[path] - 1e-9)
    cut, marked = stretches(paths, low, high)
    return cut.where(marked)


def styled(paths: Paths, style: str, line_width: float) -> Paths:
    if style == "dashed":
        return dashed(paths, 1.0 + 2 * line_width, 0.5 + 2 * line_width)
    if style == "dotted":
        return dashed(paths, 0.08, 0.4 + 2 * line_width)
    return paths


def flanks(paths: Paths, line_width: float) -> Paths:
    """A stroke close on either side of each smooth path, so that one pen draws it heavy."""
    leaving, arriving = arcs.tangents(paths.start, paths.end, paths.bulge)
    onward = arcs.unit(np.where(np.roll(paths.first, -1), arriving, arriving + np.roll(leaving, -1)))
    inward = np.where(paths.first, leaving, np.roll(onward, 1))
    sides = (0.4j * line_width, -0.4j * line_width)
    return Paths.joined(replace(paths, start=paths.start + s * inward, end=paths.end + s * onward) for s in sides)


def hatching(region: Region, spacing: float, angle: float) -> Paths:
    """Parallel lines across the region; `angle` is in degrees."""
    border = boundary(region).moved(times=polar(1, -angle))
    # Half a spacing and a hair off the axes, where a plate's straight edges tend to lie.
    level_start, level_end = (side.imag / spacing - 0.500123 for side in (border.start, border.end))
    lowest = np.ceil(np.minimum(level_start, level_end)).astype(int)
    edge, place = spread(np.ceil(np.maximum(level_start, level_end)).astype(int) - lowest)
    level = lowest[edge] + place
    points = border.point_at(edge, (level - level_start[edge]) / (level_end - level_start)[edge])
    points = points[np.lexsort((points.real, level))]
    return lines(points[::2], points[1::2]).moved(times=polar(1, angle))


def water_lines(shore: Region, water: Region, spacing: float, count: int) -> Paths:
    """Lines that follow the shore out into the water, ever further apart, as in old engravings."""
    if shore.is_empty:
        return NOTHING
    rings, reach = [], shapely.simplify(shore, spacing / 12)
    for number in range(count):
        step = spacing * 1.35**number
        # Out and a little back, which rounds the creases where two shores' lines meet.
        swollen = shapely.union_all(shapely.buffer(shapely.get_parts(reach), 1.5 * step, quad_segs=10))
        reach = shapely.simplify(shapely.buffer(swollen, -0.5 * step, quad_segs=8), 0.004)
        ring = boundary(reach)
        rings.append(ring.where(ring.path_lengths[ring.owner] > 3 * spacing))
    return inside(Paths.joined(rings), water)
