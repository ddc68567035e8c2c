"""Holding tabs: low bridges of stock across the cut, and the places that suit them. Lengths are in mm.

Idea. From points all round a piece, a ray goes straight out to the next piece. Each ray is the site of a possible tab,
and has stock at both ends, however many cuts run through the gap. The stock at an end is strong if a disc of some width
fits into it there, and at the sites to either side as well. That rules out pointers, narrow bars and corners.

Invariant. A tab is a line, and every cut rises where it comes near that line, so no cut can take a tab away.
"""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Shapes
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import Region, as_points, boundary, covers, edge_lines, first_hits, grown, polygons_of
from plateplot.planner.toolpath import Tab

# These figures are rules of thumb.
SKIN = 0.1
"""Pieces are taken without so much of their surface, so that a neck or foil of twice this counts as holding nothing."""
STEP = 0.5
"""From one site to the next."""
THINNEST_SLUG = 2.0
"""Thinner waste is milled away, so a tab may have to reach across this and a cut on each side of it."""
WASTE_FOOTING = 1.0
"""A piece of waste need be no wider than this at its own tabs."""
DISC_FIT = 0.95
"""A disc fits if this share of its radius does, since the far side of a gap is seldom quite square to the ray."""
LEAST_SPACING = 1.5
"""Between two tabs of a piece, in spans. A span is the length of the cutter's way over one tab."""
COST_OF_SHIFT = 0.2
"""A shift from a tab's even place to that of the next would count as much as a bend of so many radians."""
COST_OF_LENGTH = 0.5
"""A tab that is longer by one cutter would count as much as a bend of so many radians."""
HAIR = 0.01
"""A ray starts so far off its own piece, and looks so far into the next."""
NO_PIECE = -1


class Footing(NamedTuple):
    """What a tab asks of the stock at its ends."""

    width: float
    length: float
    """Along the edge, in spans."""


STRONG = Footing(width=3.0, length=1.0)
FAIR = Footing(width=2.0, length=0.6)
FRAIL = Footing(width=0.5, length=0.0)


class Choice(NamedTuple):
    tab: Tab
    footing: Footing


def raised_over(tabs: tuple[Tab, ...], span: float) -> Region:
    """Where the cutter's middle must keep to the top of the tabs."""
    starts, ends = zip(*tabs)
    return shapely.union_all(shapely.buffer(edge_lines(lines(starts, ends)), span / 2, cap_style="flat"))


@dataclass(frozen=True)
class _Rays:
    """From one piece, in order round it."""

    foot: Points
    outward: Points
    gap: Floats
    far_piece: Indices


@dataclass(frozen=True)
class Sites:
    """The places for tabs between some pieces, which are without their skin."""

    pieces: Shapes
    is_waste: Mask
    cutter: float
    span: float

    def best(self, piece: int, holders: Mask, footings: tuple[Footing, ...], count: int) -> list[Choice]:
        """Up to so many tabs from a piece to those that are marked.

        The edge that faces them is divided into equal sectors. Each gets a tab on the first footing that it offers.
        """
        rays = self._rays[piece]
        facing = np.flatnonzero(np.append(holders, False)[rays.far_piece])
        if not len(facing):
            return []
        bearing = [self._bears(piece, footing) for footing in footings]
        rank = np.select(bearing, list(range(len(footings))), default=len(footings))
        cost = self._costs(rays)
        far_end = rays.foot + rays.gap * rays.outward
        middle = (rays.foot + far_end) / 2
        chosen: list[int] = []
        for sector in np.array_split(facing, count):
            shift = np.abs(np.linspace(-0.5, 0.5, len(sector)))
            best_first = sector[np.lexsort((cost[sector] + COST_OF_SHIFT * shift, rank[sector]))]
            is_clear = (np.abs(middle[best_first, None] - middle[chosen]) >= LEAST_SPACING * self.span).all(axis=1)
            chosen += best_first[is_clear & (rank[best_first] < len(footings))][:1].tolist()
        return [Choice(Tab(complex(rays.foot[site]), complex(far_end[site])), footings[rank[site]]) for site in chosen]

    @property
    def _longest(self) -> float:
        return 2 * self.cutter + THINNEST_SLUG + STEP

    @cached_property
    def _rays(self) -> list[_Rays]:
        rims = [_sampled(piece) for piece in self.pieces]
        foot: Points = np.concatenate([points for points, _ in rims])
        outward: Points = np.concatenate([directions for _, directions in rims])
        gap = HAIR + first_hits(foot + HAIR * outward, outward, self._longest, self.pieces)
        hits = np.flatnonzero(np.isfinite(gap))
        beyond = foot[hits] + (gap[hits] + HAIR) * outward[hits]
        piece, hit = shapely.STRtree(as_points(beyond)).query(self.pieces, "contains")
        far_piece = np.full(len(foot), NO_PIECE)
        far_piece[hits[hit]] = piece

        firsts = np.cumsum([len(points) for points, _ in rims])[:-1]
        columns = (foot, outward, np.minimum(gap, self._longest), far_piece)
        return list(map(_Rays, *(np.split(column, firsts) for column in columns)))

    @cached_property
    def _cores(self) -> dict[float, Region]:
        """By a disc's width, where its centre may lie."""
        widths = (STRONG.width, FAIR.width, FRAIL.width, WASTE_FOOTING)
        outlines = shapely.simplify(self.pieces, HAIR)
        return {
            width: shapely.multipolygons(polygons_of(grown(outlines, SKIN - DISC_FIT * width / 2))) for width in widths
        }

    def _disc_fits(self, width: float, edge: Points, inward: Points) -> Mask:
        return covers(self._cores[width], edge + (width / 2 - SKIN) * inward)

    def _bears(self, piece: int, footing: Footing) -> Mask:
        """True for each site that has this footing at both ends."""
        rays = self._rays[piece]
        own_width = min(footing.width, WASTE_FOOTING) if self.is_waste[piece] else footing.width
        near = self._disc_fits(own_width, rays.foot, -rays.outward)
        far = self._disc_fits(footing.width, rays.foot + rays.gap * rays.outward, rays.outward)
        beside = _windows(len(rays.foot), footing.length * self.span / 2)
        alike = rays.far_piece[beside] == rays.far_piece[:, None]
        return np.asarray(((near & far)[beside] & alike).all(axis=1))

    def _costs(self, rays: _Rays) -> Floats:
        """A tab is best short, and on a straight stretch, where a file reaches it."""
        turn = np.abs(np.angle(rays.outward / np.roll(rays.outward, 1)))
        bend = turn[_windows(len(turn), self.span)].sum(axis=1)
        return np.asarray(bend + COST_OF_LENGTH * rays.gap / self.cutter)


def _sampled(piece: Region) -> tuple[Points, Points]:
    """Points at even steps round the outside of a polygon, and the direction straight out of it at each."""
    rim = boundary(shapely.orient_polygons(shapely.Polygon(piece.exterior)))
    vertices = rim.vertices().points
    to_vertex = np.append(0, np.cumsum(rim.lengths))
    length = to_vertex[-1]
    along = np.linspace(0, length, math.ceil(length / STEP), endpoint=False)
    behind, here, ahead = (np.interp((along + shift) % length, to_vertex, vertices) for shift in (-SKIN, 0, SKIN))
    return here, -1j * arcs.unit(ahead - behind)


def _windows(count: int, reach: float) -> Indices:
    """A row for each of so many sites round a piece: those within reach of it."""
    steps = math.ceil(reach / STEP)
    return (np.arange(count)[:, None] + np.arange(-steps, steps + 1)) % count
