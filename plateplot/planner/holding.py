"""Sees that nothing comes loose under a rotary cutter. Lengths are in mm.

Idea. At first only the stock outside is held. A piece becomes held when it gets tabs to pieces that already are, so the
hold spreads inward: to a part, to the waste in its hole, to a part in that waste. Weaker tabs are tried only when no
piece can get better ones. Waste that is too small for good tabs is milled away instead, from its middle outward and
before any other cut, so that what is left of it is always joined to the stock round it.

Invariant. Every piece ends up held by a chain of tabs, or milled away, or named in a warning. To be sure of that,
the finished cuts are swept once more at their full depth. Cuts only take stock away, so what is held after the last was
held all along. This does not see a crumb that falls out between crossing cuts, wholly in the way of a later one.
"""

import math
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry.arrays import Counts, Mask, Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import as_lines, boundary, grown, inner_points, outside, polygons_of
from plateplot.planner.layout import Layout
from plateplot.planner.places import named
from plateplot.planner.stock import pieces_left
from plateplot.planner.tabs import FAIR, FRAIL, SKIN, STRONG, THINNEST_SLUG, Choice, Footing, Sites, raised_over
from plateplot.planner.toolpath import Tab
from plateplot.specs.profile import Engraver

# These figures are rules of thumb.
SPANS_TO_A_TAB = 3
"""A piece gets at most one tab for so many spans of the cutter's way round it."""
STEADY = 2
"""On fewer tabs a piece can twist."""
LARGEST_POCKET = 100
"""In mm². A larger slug takes so long to mill away that weaker tabs are the better choice."""
STEPOVER = 0.45
"""From one ring of a pocket to the next, in cutters. Under a half, no ring leaves an island within it."""


class _Hold(NamedTuple):
    footings: tuple[Footing, ...]
    fewest_on_part: int
    """Tabs."""
    fewest_on_waste: int


HOLDS = (
    _Hold((STRONG,), fewest_on_part=STEADY + 1, fewest_on_waste=STEADY),
    _Hold((STRONG, FAIR), fewest_on_part=STEADY, fewest_on_waste=STEADY),
    _Hold((STRONG, FAIR), fewest_on_part=1, fewest_on_waste=1),
    _Hold((FRAIL,), fewest_on_part=1, fewest_on_waste=1),
)
"""The best first."""


class Holding(NamedTuple):
    tabs: tuple[Tab, ...]
    pockets: list[Paths]
    """Rings that mill the slugs away, in the order of cutting."""
    warnings: list[str]


def holding_for(layout: Layout, ways: Paths, pieces_cut: Shapes, engraver: Engraver, cutter: float) -> Holding:
    """`pieces_cut` are those that the cutter leaves on its ways, without tabs."""
    pieces = polygons_of(grown(pieces_cut, -SKIN))
    is_outside = _is_outside(pieces, layout)
    is_waste = _is_waste(pieces, layout, cutter) & ~is_outside

    span = engraver.tab_width + cutter
    way_round = shapely.length(shapely.get_exterior_ring(pieces)) + math.pi * cutter
    room_for_tabs = (way_round / (SPANS_TO_A_TAB * span)).astype(int)
    wanted = np.minimum(np.maximum(room_for_tabs, STEADY), engraver.tabs)

    # A ring of waste may have a part to hold.
    is_ring = shapely.get_num_interior_rings(pieces) > 0
    may_be_milled = is_waste & ~is_ring & (shapely.area(pieces) < LARGEST_POCKET)
    is_thin = shapely.is_empty(grown(pieces, SKIN - THINNEST_SLUG / 2))
    must_be_milled = (is_waste & is_thin) | (may_be_milled & (room_for_tabs < STEADY))

    held = is_outside.copy()
    choices: list[Choice] = []
    if engraver.tabs:
        stays = ~must_be_milled
        sites = Sites(pieces[stays], is_waste[stays], cutter, span)
        choices, held[stays] = _spread_hold(sites, is_outside[stays], wanted[stays], may_be_milled[stays])
    tabs = tuple(choice.tab for choice in choices)
    pockets = _pockets(pieces[must_be_milled | (may_be_milled & ~held)], cutter)

    right_through = Paths.joined([ways, *pockets])
    if tabs:
        right_through = outside(right_through, raised_over(tabs, span))
    loose = _loose(pieces_left(layout, right_through, cutter), layout)
    return Holding(tabs, pockets, _loose_warnings(loose, engraver) + _frail_warnings(choices))


def _is_outside(pieces: Shapes, layout: Layout) -> Mask:
    return np.asarray(shapely.dwithin(pieces, layout.stock.exterior, 2 * SKIN))


def _loose(pieces: Shapes, layout: Layout) -> Shapes:
    """What is not firmly joined to the stock outside. A piece that is all skin is swarf, unless it is of a part."""
    cores = grown(pieces, -SKIN)
    foils = pieces[shapely.is_empty(cores) & shapely.intersects(layout.material, pieces)]
    firm = polygons_of(cores)
    return np.append(firm[~_is_outside(firm, layout)], foils)


def _is_waste(pieces: Shapes, layout: Layout, cutter: float) -> Mask:
    """Waste has a cut between it and every part. A piece beside an open cut may be an outline with a gap in it."""
    is_wanted = shapely.dwithin(layout.material, pieces, cutter / 2)
    if len(layout.slits):
        beside_slit, _ = shapely.STRtree(as_lines(layout.slits)).query(pieces, "dwithin", cutter / 2 + 2 * SKIN)
        is_wanted[beside_slit] = True
    return np.asarray(~is_wanted)


def _spread_hold(sites: Sites, is_outside: Mask, wanted: Counts, may_be_milled: Mask) -> tuple[list[Choice], Mask]:
    """The tabs, and which pieces are then held. One that may be milled away takes only the best hold."""
    choices = []
    held = is_outside.copy()
    rank = 0
    while rank < len(HOLDS):
        hold = HOLDS[rank]
        fewest = np.minimum(np.where(sites.is_waste, hold.fewest_on_waste, hold.fewest_on_part), wanted)
        holders = held.copy()
        waiting = ~held & ~may_be_milled if rank else ~held
        for piece in np.flatnonzero(waiting).tolist():
            found = sites.best(piece, holders, hold.footings, wanted[piece])
            if len(found) >= fewest[piece]:
                choices += found
                held[piece] = True
        rank = 0 if held.sum() > holders.sum() else rank + 1
    return choices, held


def _pockets(slugs: Shapes, cutter: float) -> list[Paths]:
    rings = []
    while len(slugs):
        rings.append(boundary(shapely.orient_polygons(slugs, exterior_cw=True)))
        slugs = polygons_of(grown(slugs, -STEPOVER * cutter))
    return rings[::-1]


def _loose_warnings(pieces: Shapes, engraver: Engraver) -> list[str]:
    if not len(pieces):
        return []
    if engraver.tabs:
        cause_and_cure = "as there is no place for a tab: leave more stock round them, or hold them down with tape"
    else:
        cause_and_cure = "as `tabs` under [engraver] is 0: hold them down with tape or screws"
    return [f"the pieces at {named(inner_points(pieces))} come loose under the cutter, {cause_and_cure}"]


def _frail_warnings(choices: list[Choice]) -> list[str]:
    tabs = [choice.tab for choice in choices if choice.footing == FRAIL]
    if not tabs:
        return []
    middles = np.mean(tabs, axis=1)
    return [f"the tabs at {named(middles)} hold on to thin stock, for want of a strong edge: part them with care"]
