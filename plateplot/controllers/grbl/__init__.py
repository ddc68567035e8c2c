"""GRBL 1.1, and the firmware that follows it."""

from collections.abc import Iterable, Iterator
from dataclasses import replace

import numpy as np

from plateplot.controllers.gcode.controller import GcodeController
from plateplot.controllers.gcode.writer import Writer
from plateplot.controllers.grbl.chords import with_true_chords
from plateplot.controllers.grbl.feeder import GrblFeeder
from plateplot.controllers.grbl.rules import GrblRules
from plateplot.geometry.paths import Paths
from plateplot.planner.operations import Cut, Operation


class GrblWriter(Writer):
    modes = ("G17", "G94")
    """The XY plane, and feeds by the minute."""

    def spell(self, operations: Iterable[Operation]) -> list[str]:
        return super().spell(self._with_true_chords(operations))

    def _with_true_chords(self, operations: Iterable[Operation]) -> Iterator[Operation]:
        mended: dict[Paths, tuple[Paths, list[int]]] = {}
        for operation in operations:
            if not isinstance(operation, Cut):
                yield operation
                continue
            if operation.paths not in mended:
                paths, counts = with_true_chords(operation.paths, self.machine.motion.arc_tolerance)
                mended[operation.paths] = paths, np.append(0, np.cumsum(counts)).tolist()
            paths, first_piece = mended[operation.paths]
            edges = slice(first_piece[operation.edges.start], first_piece[operation.edges.stop])
            yield replace(operation, paths=paths, edges=edges)

    def closing(self) -> list[str]:
        if self.machine.tool == "pen":  # M2 would switch off the output that holds a servo pen up.
            return []
        return super().closing()


class Grbl(GcodeController):
    writer = GrblWriter
    rules = GrblRules()
    feeder = GrblFeeder
    has_laser_mode = True


CONTROLLER = Grbl
