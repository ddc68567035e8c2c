"""How each kind of tool makes the strokes of a batch: a pen once, a laser in passes, an engraver level by level."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple, assert_never

import numpy as np

from plateplot.geometry.arrays import Mask, changes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import covers, cut_at_boundary
from plateplot.planner.operations import Cut, LaserOn, Lift, Lower, Operation, Plunge, Rapid, RapidToHeight, ToolOff
from plateplot.planner.routines import make_harmless
from plateplot.planner.tabs import raised_over
from plateplot.planner.toolpath import Batch, Settings
from plateplot.specs.profile import Machine

CLEARANCE = 0.3
"""An engraver comes down to this height at speed, in mm, and feeds from there."""
TALLEST_TAB = 0.75
"""As a share of the cut's depth. A taller tab would leave no groove to show where to part it."""
DOT = 0.002
"""A shorter stroke, in mm, may round to no move at all."""


class _Stroke(NamedTuple):
    start: complex
    edges: slice
    closed: bool


class _Stretch(NamedTuple):
    """Edges that an engraver follows at one height."""

    edges: slice
    over_tab: bool


def passes_of(batch: Batch, machine: Machine) -> Iterator[Operation]:
    """Begins and ends with the tool harmless."""
    match machine.tool:
        case "pen":
            return _drawn(batch)
        case "laser":
            return _burnt(batch, machine.laser.dot)
        case "rotary" if batch.settings.tabs:
            return _cut_out(batch, machine)
        case "rotary" | "drag":
            return _engraved(batch, machine)
        case _:
            assert_never(machine.tool)


def _strokes(paths: Paths) -> Iterator[_Stroke]:
    heads = paths.heads
    edges = map(slice, heads.tolist(), (paths.tails + 1).tolist())
    return map(_Stroke, paths.start[heads].tolist(), edges, paths.closed.tolist())


def _drawn(batch: Batch) -> Iterator[Operation]:
    feed = batch.settings.feed
    lower = Lower(feed)
    lift = Lift(feed)
    for stroke in _strokes(batch.paths):
        yield Rapid(stroke.start)
        yield lower
        yield Cut(batch.paths, stroke.edges, feed)
        yield lift


def _burnt(batch: Batch, dash: float) -> Iterator[Operation]:
    """Every pass runs the same way, so after one on an open stroke the beam goes back to its start."""
    settings = batch.settings
    dashed = _dots_as_dashes(batch.paths, dash)
    yield LaserOn()
    for stroke in _strokes(batch.paths):
        for number in range(settings.passes):
            if number == 0 or not stroke.closed:
                yield Rapid(stroke.start)
            yield Cut(dashed, stroke.edges, settings.feed, settings.power)
    yield ToolOff()


def _dots_as_dashes(paths: Paths, dash: float) -> Paths:
    """A beam whose power follows its speed leaves no mark while it stands still."""
    alone = paths.first & paths.last
    dots = alone & (np.abs(paths.end - paths.start) < DOT)
    return replace(paths, end=np.where(dots, paths.start + dash, paths.end))


def _engraved(batch: Batch, machine: Machine) -> Iterator[Operation]:
    groove = _Groove(batch.paths, batch.settings, machine)
    for stroke in _strokes(batch.paths):
        yield from groove.made(stroke, [_Stretch(stroke.edges, over_tab=False)])


def _cut_out(batch: Batch, machine: Machine) -> Iterator[Operation]:
    raised = raised_over(batch.settings.tabs, span=machine.engraver.tab_width + machine.cut.kerf)
    paths = cut_at_boundary(batch.paths, raised)
    over_tab = covers(raised, paths.midpoints())
    groove = _Groove(paths, batch.settings, machine)
    for stroke in _strokes(paths):
        yield from groove.made(stroke, _stretches(stroke.edges, over_tab))


def _stretches(edges: slice, over_tab: Mask) -> list[_Stretch]:
    firsts = (edges.start + np.flatnonzero(changes(over_tab[edges]))).tolist()
    stops = [*firsts[1:], edges.stop]
    return [_Stretch(slice(first, stop), bool(over_tab[first])) for first, stop in zip(firsts, stops)]


@dataclass(frozen=True)
class _Groove:
    """Takes an engraver down along strokes of these paths, in equal steps to the full depth.

    The tool stays in the stock from one pass to the next: it goes on round a closed stroke, and turns back along an
    open one.
    """

    paths: Paths
    settings: Settings
    machine: Machine

    @cached_property
    def _levels(self) -> list[float]:
        depth = self.settings.depth
        passes = self.settings.passes
        return [-depth * (number + 1) / passes for number in range(passes)]

    @cached_property
    def _tab_top(self) -> float:
        depth = self.settings.depth
        return -max(depth - self.machine.engraver.tab_height, depth * (1 - TALLEST_TAB))

    @cached_property
    def _backward(self) -> Paths:
        return self.paths.reversed()

    @cached_property
    def _approach(self) -> list[Operation]:
        return [RapidToHeight(CLEARANCE)] if self.machine.engraver.safe_height > CLEARANCE else []

    @cached_property
    def _retreat(self) -> Operation:
        return make_harmless(self.machine)

    def made(self, stroke: _Stroke, stretches: list[_Stretch]) -> Iterator[Operation]:
        yield Rapid(stroke.start)
        yield from self._approach
        height = CLEARANCE
        for number, level in enumerate(self._levels):
            backward = number % 2 == 1 and not stroke.closed
            for stretch in reversed(stretches) if backward else stretches:
                wanted = max(level, self._tab_top) if stretch.over_tab else level
                if wanted != height:
                    yield Plunge(wanted, self.settings.plunge_feed)
                    height = wanted
                yield self._cut(stretch.edges, backward)
        yield self._retreat

    def _cut(self, edges: slice, backward: bool) -> Cut:
        if not backward:
            return Cut(self.paths, edges, self.settings.feed)
        count = len(self.paths)
        return Cut(self._backward, slice(count - edges.stop, count - edges.start), self.settings.feed)
