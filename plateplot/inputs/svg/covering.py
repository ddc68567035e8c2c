"""What lies over what. A browser paints shapes in order, so an opaque fill hides all before it. Lengths are in mm."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Indices, Mask, Points, Shapes
from plateplot.geometry.regions import Region, as_points, cut_at_boundary, gathered
from plateplot.inputs.svg.areas import Areas
from plateplot.inputs.svg.clipping import ON_THE_EDGE, tries_in, with_margin
from plateplot.inputs.svg.tracing import Lines

SAMPLES = 4096
"""Of the ink, to find whether any is hidden."""
SAMPLES_OF_A_SHAPE = 8
POINTS_AT_ONCE = 256
MOST_WORK = 10_000_000
"""In edges crossed. It bounds the time that goes into sampling a drawing of many great overlapping shapes."""
WORK_OF_A_PAIR = 10
BESIDE = 0.03
"""A line is hidden if there is cover at this distance on both sides. So the border of two neighbours is not."""
GOLDEN_SECTION = (5**0.5 - 1) / 2
"""Its multiples spread evenly, however many are taken."""


class Hits(NamedTuple):
    """Which of some points lie in which fills."""

    tried: Indices
    point: Indices
    shape: Indices


class Fills(NamedTuple):
    areas: Areas
    clips: Shapes
    """The region of each shape's clip, or None."""

    def hits(self, points: Points) -> Iterator[Hits]:
        """In batches, until all points are tried or the work grows too great."""
        boxes = self.areas.borders.boxes(len(self.clips))
        tree = shapely.STRtree(shapely.box(*boxes.T))
        costs = WORK_OF_A_PAIR + self.areas.crossings_of_a_line(boxes)
        work = 0.0
        for first in range(0, len(points), POINTS_AT_ONCE):
            tried = np.arange(first, min(first + POINTS_AT_ONCE, len(points)))
            place, shape = tree.query(as_points(points[tried]))
            point = tried[place]
            inside = self.areas.hold(shape, points[point])
            clipped = np.flatnonzero(inside & ~shapely.is_missing(self.clips[shape]))
            shapely.prepare(self.clips[shape[clipped]])
            inside[clipped] = shapely.intersects(self.clips[shape[clipped]], as_points(points[point[clipped]]))
            yield Hits(tried, point[inside], shape[inside])
            work += costs[shape].sum() + self.areas.edge_count(np.unique(shape))
            if work > MOST_WORK:
                return


def hidden_share(lines: Lines, covers: Fills, first_cover: Indices, hides_from: Indices) -> float:
    """About what share of the lines' length is hidden.

    For each shape, `first_cover` has the first that can hide its lines, and `hides_from` the first that it can hide.
    """
    travelled = np.append(0, np.cumsum(lines.lengths))
    distances = travelled[-1] * (np.arange(1, SAMPLES + 1) * GOLDEN_SECTION % 1)
    edge, fraction = np.divmod(np.interp(distances, travelled, np.arange(len(travelled))), 1)
    edge = np.minimum(edge.astype(int), len(lines) - 1)
    points = lines.point_at(edge, fraction)
    turned_by_arc = np.exp(1j * (fraction - 0.5) * arcs.sweep(lines.bulge[edge]))
    across = 1j * BESIDE * arcs.unit(lines.end[edge] - lines.start[edge]) * turned_by_arc
    sides = np.column_stack([points + across, points - across]).ravel()
    owners = np.repeat(lines.shape[edge], 2)

    is_covered = np.zeros(len(sides), bool)
    tried = 0
    for hits in covers.hits(sides):
        owner = owners[hits.point]
        is_covered[hits.point[(hits.shape >= first_cover[owner]) & (hides_from[hits.shape] <= owner)]] = True
        tried += len(hits.tried)
    return float(is_covered[:tried].reshape(-1, 2).all(axis=1).mean())


def lie_on(lines: Lines, grounds: Fills) -> Mask:
    """For each shape, whether part of its outline lies on an earlier fill. One that was not tried is taken to."""
    shape_count = len(grounds.clips)
    offsets = lines.offsets(shape_count)
    numbers = lines.shapes
    shares = np.arange(1, SAMPLES_OF_A_SHAPE + 1) * GOLDEN_SECTION % 1
    positions = (offsets[numbers, None] + np.diff(offsets)[numbers, None] * shares).ravel()
    edge = positions.astype(int)
    owner = lines.shape[edge]
    is_on = np.ones(len(edge), bool)
    for hits in grounds.hits(lines.point_at(edge, positions - edge)):
        is_on[hits.tried] = False
        is_on[hits.point[hits.shape < owner[hits.point]]] = True
    return np.bincount(owner, is_on, shape_count) > 0


def _union(first: Region, second: Region) -> Region:
    if first.is_empty or second.is_empty:
        return second if first.is_empty else first
    return first.union(second)


def _uncovered(lines: Lines, covers: Shapes, low: int, high: int) -> tuple[Lines, Region]:
    """What is seen of the lines of the shapes from low to high among themselves, and all that those shapes cover.

    Each half is settled by itself, and then the later half hides the earlier. So an edge is cut about log n times,
    where taking the shapes one by one would cut it by every later one.
    """
    if high - low == 1 or not len(lines) or shapely.is_empty(covers[low + 1 : high]).all():
        return lines, shapely.union_all(covers[low:high])
    middle = (low + high) // 2
    split = int(np.searchsorted(lines.shape, middle))
    earlier, under = _uncovered(lines.between(0, split), covers, low, middle)
    later, over = _uncovered(lines.between(split, len(lines)), covers, middle, high)
    if len(earlier):
        box = earlier.bounds().grown(BESIDE)
        near = gathered(over.intersection(shapely.box(box.left, box.bottom, box.right, box.top)))
        if not near.is_empty:
            cut = cut_at_boundary(earlier, near)
            earlier = cut.where(~np.logical_or.reduce(tries_in(cut, with_margin(near, -ON_THE_EDGE))))
    return earlier + later, _union(under, over)


def uncovered(lines: Lines, covers: Shapes, hides_from: Indices) -> Lines:
    """The lines without what later shapes cover. For each shape there is a region, and the first that it can hide."""
    ends = {int(hides_from[number]): int(number) + 1 for number in np.flatnonzero(~shapely.is_empty(covers))}
    for first, beyond in ends.items():
        if beyond - first > 1:
            low, high = np.searchsorted(lines.shape, [first, beyond])
            own_covers = np.where(hides_from == first, covers, shapely.Polygon())
            seen, _ = _uncovered(lines.between(low, high), own_covers, first, beyond)
            lines = Lines.joined([lines.between(0, low), seen, lines.between(high, len(lines))])
    return lines


class Coat(NamedTuple):
    """One fill."""

    region: Region
    layer: str | None
    """None if it is not to be hatched."""
    is_opaque: bool


def seen_fills(coats: Sequence[Coat]) -> tuple[dict[str, Region], Region]:
    """What is seen of the fills of each layer, and all that they cover. It goes by halves, as `_uncovered` does."""
    if not coats:
        return {}, shapely.Polygon()
    first = coats[0]
    if all(coat.layer == first.layer and coat.is_opaque == first.is_opaque for coat in coats):
        region = shapely.union_all([coat.region for coat in coats])
        by_layer = {} if first.layer is None else {first.layer: region}
        return by_layer, region if first.is_opaque else shapely.Polygon()
    earlier, under = seen_fills(coats[: len(coats) // 2])
    later, over = seen_fills(coats[len(coats) // 2 :])
    by_layer = {layer: region.difference(over) for layer, region in earlier.items()}
    for layer, region in later.items():
        by_layer[layer] = _union(by_layer.get(layer, shapely.Polygon()), region)
    return by_layer, _union(under, over)
