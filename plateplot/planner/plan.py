"""Plans one part: marks pen by pen, then holes, then outlines."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

import numpy as np

from plateplot.drawing import Layer, Part
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, lines
from plateplot.machine.bed import Bed
from plateplot.planner.budget import CUT_SLACK, Precision, slack_for
from plateplot.planner.correction import corrected
from plateplot.planner.curves import ArcRule, machine_moves
from plateplot.planner.cuts import cuts_of
from plateplot.planner.ink import Ink
from plateplot.planner.knife import Blade, shared_with_a_pen
from plateplot.planner.order import ordered
from plateplot.planner.repeats import without_repeats
from plateplot.planner.settings import HOLE_COLOR, OUTLINE_COLOR, settings_for
from plateplot.planner.toolpath import Batch, Settings, Tab, Toolpath
from plateplot.planner.tour import EFFORTS
from plateplot.planner.trails import trails
from plateplot.specs.choices import ArcPolicy, EffortName
from plateplot.specs.profile import Machine, Motion

Progress = Callable[[str], None]

SLACK_AT_THE_EDGE = 1e-4
"""In mm, for a line on the very edge of the bed. It is less than the file's rounding shows."""


class _Marking(NamedTuple):
    """A layer that is no cut, and how it is made."""

    layer: Layer
    settings: Settings


class _Unordered(NamedTuple):
    """The strokes of one batch, before they are ordered and fitted."""

    name: str
    settings: Settings
    ink: Ink


@dataclass(frozen=True)
class Planner:
    machine: Machine
    bed: Bed
    tolerance: float
    precision: Precision
    arcs: ArcPolicy = "native"
    effort: EffortName = "normal"
    retrace: float = 0.0
    by_layer: bool = False
    """Keep layers apart, as a document does, even where one pen draws them all."""

    def plan(self, part: Part, title: str, warnings: list[str], progress: Progress) -> Toolpath:
        with_arcs = self._arc_rule.largest_radius > 0
        slack = slack_for(self.tolerance, self.precision, with_arcs, self.machine.name)
        part = shared_with_a_pen(part, self.machine, warnings)
        marks = [layer for layer in part.layers if layer.operation != "cut"]
        cuts = [layer for layer in part.layers if layer.operation == "cut"]
        unordered = [*self._marks(marks, slack, progress), *self._cuts(cuts, slack, warnings)]
        knife = self.machine.knife
        blade = knife and Blade(knife, self._arc_rule, self.bed, [each.ink for each in unordered], warnings)

        batches = []
        position = self._origin
        for name, settings, ink in unordered:
            progress(f"ordering {len(ink.heads):,} strokes")
            ink = ordered(ink, position, self.machine.motion, EFFORTS[self.effort])
            progress(f"fitting {len(ink):,} edges")
            if blade and settings.cuts:
                paths = blade.moves(ink)
            else:
                paths = machine_moves(ink, self._arc_rule, self._motion_through_corners(settings))
            batches.append(Batch(name, settings, paths))
            position = paths.end[-1]
        return Toolpath(title, self.machine, self.bed, tuple(batches))

    @property
    def _origin(self) -> complex:
        return complex(*self.machine.origin)

    @cached_property
    def _arc_rule(self) -> ArcRule:
        largest_radius = 0.0 if self.arcs == "none" else self.machine.largest_radius
        sheet = self.bed.paper if self.arcs == "on-sheet" else None
        return ArcRule(largest_radius, sheet)

    def _motion_through_corners(self, settings: Settings) -> Motion | None:
        """None where corners stay sharp: on a cut, and where no G-code controller would gain speed by an arc."""
        if settings.cuts or self.machine.language != "gcode":
            return None
        return replace(self.machine.motion, feed=settings.feed)

    def _ink(self, paths: Paths, slack: float, layer: int = 0) -> Ink:
        paths = corrected(paths, self.machine.calibration, self._origin)
        ink = Ink.of(paths, slack, layer).evened(slack)
        reach = self.bed.reach
        if not reach:
            return ink
        # A line at the very edge of the bed has no room to stray.
        room = np.minimum(_room_within(reach, ink.start), _room_within(reach, ink.end))
        return replace(ink, slack=np.clip(room, SLACK_AT_THE_EDGE, ink.slack))

    def _marks(self, layers: list[Layer], slack: float, progress: Progress) -> Iterator[_Unordered]:
        markings = [_Marking(layer, settings_for(layer, self.machine)) for layer in layers]
        markings.sort(key=_tool_then_strength)
        for _, same_tool in groupby(markings, key=lambda marking: marking.settings.tool):
            yield from self._marks_of_one_tool(list(same_tool), slack, progress)

    def _marks_of_one_tool(self, markings: list[_Marking], slack: float, progress: Progress) -> Iterator[_Unordered]:
        """Where lines coincide, that of the earliest layer stays."""
        progress("removing repeated ink")
        ink = Ink.joined(self._ink(marking.layer.paths, slack, number) for number, marking in enumerate(markings))
        ink = without_repeats(ink, slack)
        for numbers in self._made_alike(markings):
            progress("joining strokes")
            own_ink = ink.where(np.isin(ink.layer, numbers))
            if len(own_ink):
                names = dict.fromkeys(markings[number].layer.name for number in numbers)
                settings = markings[numbers[0]].settings
                yield _Unordered(", ".join(names), settings, trails(own_ink, slack, self.retrace))

    def _made_alike(self, markings: list[_Marking]) -> list[list[int]]:
        """The numbers of the layers that make up each batch."""
        batches: dict[tuple[Settings, str], list[int]] = {}
        for number, marking in enumerate(markings):
            name = marking.layer.name if self.by_layer else ""
            batches.setdefault((marking.settings, name), []).append(number)
        return list(batches.values())

    def _cuts(self, layers: list[Layer], slack: float, warnings: list[str]) -> Iterator[_Unordered]:
        if not layers:
            return
        if self.machine.tool != "pen":
            slack = min(slack, CUT_SLACK)
        cuts = cuts_of(layers, self.machine, slack)
        warnings += cuts.warnings
        tabs = self._corrected_tabs(cuts.tabs)
        for layer, paths, inner in cuts.groups:
            settings = replace(settings_for(layer, self.machine), tabs=tabs)
            if inner and settings.color == OUTLINE_COLOR:
                settings = replace(settings, color=HOLE_COLOR)
            yield _Unordered(layer.name, settings, self._ink(paths, slack))

    def _corrected_tabs(self, tabs: tuple[Tab, ...]) -> tuple[Tab, ...]:
        across = lines([tab.start for tab in tabs], [tab.end for tab in tabs])
        across = corrected(across, self.machine.calibration, self._origin)
        return tuple(map(Tab, across.start.tolist(), across.end.tolist()))


def _tool_then_strength(marking: _Marking) -> tuple[int, float, float, float]:
    """Puts the strongest lines of each tool first."""
    settings = marking.settings
    return settings.tool, -settings.depth, -settings.power, -settings.width


def _room_within(box: Box, points: Points) -> Floats:
    """The distance of each point from the nearest side; negative outside."""
    off_center = points - box.center
    return np.minimum(box.width / 2 - np.abs(off_center.real), box.height / 2 - np.abs(off_center.imag))
