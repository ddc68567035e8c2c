"""The way of the tool for every drawn cut, in an order that cuts nothing on a piece that is already loose.

An edge between a part and waste is offset into the waste by half the kerf. Any other line is cut once, on the line.
Cuts that have more loops round them go first. Among those that have as many, the order is holes, outlines, slits, and
last the lines that divide what is left, from the middle outward. The outermost outlines end the job.
"""

from collections.abc import Iterator
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drawing import Layer
from plateplot.geometry.arrays import Counts, Indices, Mask, Points
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import covers, polygon
from plateplot.geometry.sampling import FINE
from plateplot.planner.dog_bones import with_dog_bones
from plateplot.planner.gaps import with_gaps_closed
from plateplot.planner.holding import Holding, holding_for
from plateplot.planner.ink import Ink
from plateplot.planner.joins import joined
from plateplot.planner.kerf import Ways, compensated
from plateplot.planner.layout import Layout, layout_of, parents_of, times_enclosed
from plateplot.planner.network import SAME_LINE, Sources, free_ends, network_of, without_curls
from plateplot.planner.places import named
from plateplot.planner.stock import doubled_outlines, pieces_left, spoilt_parts, unreached
from plateplot.planner.toolpath import Tab
from plateplot.specs.profile import Machine

STOCK_MARGIN = 10.0
"""In mm. The stock is taken to reach so far past the outermost kerf."""


class CutGroup(NamedTuple):
    """Paths of one layer that may be cut in any order."""

    layer: Layer
    paths: Paths
    inner: bool
    """False only for the outermost outlines."""


class Cuts(NamedTuple):
    groups: list[CutGroup]
    """In order."""
    tabs: tuple[Tab, ...]
    warnings: list[str]


def _each_once(paths: Paths) -> Paths:
    """Without the paths that are the very same as an earlier one. The network would compare all their points."""
    edges = np.column_stack([paths.start, paths.end, paths.bulge])
    first_numbers: dict[bytes, int] = {}
    for number, path in enumerate(np.split(edges, paths.heads[1:])):
        first_numbers.setdefault(path.tobytes(), number)
    return paths.where(np.isin(paths.owner, list(first_numbers.values())))


def cuts_of(layers: list[Layer], machine: Machine, slack: float) -> Cuts:
    kerf = machine.cut.kerf if machine.tool in ("laser", "rotary") else 0.0
    layers = [replace(layer, paths=_each_once(layer.paths)) for layer in layers]
    layers, of_gaps = with_gaps_closed(layers, kerf) if kerf else (layers, [])
    drawn = _Drawn(layers, slack, is_offset=kerf > 0)
    holes = Paths.joined(layer.paths for layer in layers if layer.is_holes)
    network = network_of(drawn.ink)
    network, curls = without_curls(network) if kerf else (network, np.zeros(0, complex))
    layout = layout_of(network, holes, margin=kerf + STOCK_MARGIN)
    ways = compensated(layout, kerf)
    if not kerf:
        return Cuts(list(_in_order(ways, layout, drawn)), (), [])

    is_rotary = machine.tool == "rotary"
    if is_rotary and len(ways.loops) and any(layer.dog_bones for layer in layers):
        ways = ways._replace(loops=with_dog_bones(ways.loops, layout.voids, kerf / 2, drawn.wants_dog_bones))
    all_ways = Paths.joined(ways)
    pieces = pieces_left(layout, all_ways, kerf)
    holding = holding_for(layout, all_ways, pieces, machine.engraver, kerf) if is_rotary else Holding((), [], [])
    warnings = [
        *of_gaps,
        *_of_curls(curls),
        *doubled_outlines(layout),
        *_on_the_line(layout, kerf),
        *unreached(layout, pieces, kerf, is_rotary, has_dog_bones=all(layer.dog_bones for layer in layers)),
        *spoilt_parts(layout, pieces, kerf),
        *holding.warnings,
    ]
    pockets = [group for rings in holding.pockets for group in drawn.loops_by_layer(rings, inner=True)]
    return Cuts([*pockets, *_in_order(ways, layout, drawn)], holding.tabs, warnings)


def _of_curls(curls: Points) -> Iterator[str]:
    if len(curls):
        yield (
            f"the tiny loops in the cuts at {named(curls)} are left out. Box generators draw them where they allow "
            "for the kerf themselves: if this drawing does, set `kerf = 0` under [cut], or it is allowed for twice"
        )


def _on_the_line(layout: Layout, kerf: float) -> Iterator[str]:
    """Warnings of the cuts that get no offset."""
    if len(layout.slits):
        ends = free_ends(layout.network)
        places = named(ends if len(ends) else _middles(layout.slits))
        yield (
            f"the cuts at {places} are not closed: they are cut on the line, with no offset, "
            "and a shape within them counts as a part and not as a hole"
        )
    shared = layout.divisions.where(covers(layout.material, layout.divisions.midpoints()))
    if len(shared):
        yield (
            f"parts share an edge or overlap at {named(_middles(shared))}: each such edge is cut once, on the line, "
            f"with no kerf offset, so the pieces are smaller by {kerf / 2:g} mm there. "
            "A shape that is meant as a notch belongs in a layer named holes"
        )


def _middles(paths: Paths) -> Points:
    """A point of each path, away from its ends."""
    return paths.midpoints()[(paths.heads + paths.tails) // 2]


class _Drawn:
    """Gives each cut to the layer whose line it follows."""

    def __init__(self, layers: list[Layer], slack: float, is_offset: bool) -> None:
        self.ink = Ink.joined(Ink.of(layer.paths, slack, number) for number, layer in enumerate(layers))
        self._layers = layers
        self._slack = slack
        self._is_offset = is_offset
        self._sources = Sources(self.ink)

    def wants_dog_bones(self, points: Points) -> Mask:
        return np.array([layer.dog_bones for layer in self._layers])[self._layers_at(points)]

    def loops_by_layer(self, loops: Paths, inner: bool) -> Iterator[CutGroup]:
        """An offset loop stays whole, to keep its direction, and goes to the layer that has the most of it."""
        if not self._is_offset:
            yield from self.lines_by_layer(loops, inner)
        elif len(loops):
            shares = np.zeros((len(loops.heads), len(self._layers)))
            np.add.at(shares, (loops.owner, self._layers_at(loops.midpoints())), loops.lengths)
            numbers = shares.argmax(axis=1)[loops.owner]
            for number in np.unique(numbers).tolist():
                yield CutGroup(self._layers[number], loops.where(numbers == number), inner)

    def lines_by_layer(self, lines: Paths, inner: bool) -> Iterator[CutGroup]:
        if not len(lines):
            return
        numbers = self._layers_at(lines.midpoints())
        for number in np.unique(numbers).tolist():
            own = joined(Ink.of(lines.where(numbers == number), self._slack), self._slack, reach=self._slack)
            yield CutGroup(self._layers[number], self._with_true_arcs(own), inner)

    def _layers_at(self, points: Points) -> Indices:
        return self.ink.layer[self.ink.heads][self._sources.at(points)]

    @cached_property
    def _flat(self) -> Paths:
        return self.ink.flattened(FINE)

    def _with_true_arcs(self, lines: Paths) -> Paths:
        """Each line that is the whole of one drawn path, and nothing else, is replaced by that path."""
        sources = self._sources.at(lines.midpoints())
        source = np.minimum.reduceat(sources, lines.heads)
        has_one_source = source == np.maximum.reduceat(sources, lines.heads)
        is_as_long = np.abs(lines.path_lengths - self._flat.path_lengths[source]) < SAME_LINE
        is_whole = has_one_source & is_as_long & (lines.closed == self.ink.closed[source])
        return Paths.joined([lines.where(~is_whole[lines.owner]), self.ink.arranged(source[is_whole])])


def _in_order(ways: Ways, layout: Layout, drawn: _Drawn) -> Iterator[CutGroup]:
    loops, slits, divisions = ways
    insides = np.array([polygon(loop.vertices().points) for loop in loops.each()], object)
    _, depths = parents_of(insides)
    loop_depth = depths[loops.owner]
    is_outline = shapely.is_ccw(shapely.get_exterior_ring(insides))[loops.owner]
    is_outermost = is_outline & (loop_depth == 0)
    slit_depth = times_enclosed(slits.midpoints(), insides)
    division_depth = times_enclosed(divisions.midpoints(), insides)
    inwardness = layout.inwardness(divisions.midpoints())

    for depth in _descending(np.concatenate([loop_depth, slit_depth, division_depth])):
        is_inner_loop = (loop_depth == depth) & ~is_outermost
        yield from drawn.loops_by_layer(loops.where(is_inner_loop & ~is_outline), inner=True)
        yield from drawn.loops_by_layer(loops.where(is_inner_loop & is_outline), inner=True)
        yield from drawn.lines_by_layer(slits.where(slit_depth == depth), inner=True)
        is_division = division_depth == depth
        for steps in _descending(inwardness[is_division]):
            yield from drawn.lines_by_layer(divisions.where(is_division & (inwardness == steps)), inner=True)
    yield from drawn.loops_by_layer(loops.where(is_outermost), inner=False)


def _descending(values: Counts) -> list[int]:
    """Each value once."""
    return sorted(set(values.tolist()), reverse=True)
