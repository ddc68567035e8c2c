"""Hands the axes of a block to whichever command takes them: a motion, a cycle, an origin or the way home."""

import math
from dataclasses import dataclass

from plateplot.controllers.facts import PLACE, Fact
from plateplot.controllers.gcode import effects, words
from plateplot.controllers.gcode.block import UNKNOWN_VALUE, Block
from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.cycles import Cycles
from plateplot.controllers.gcode.modes import Modes
from plateplot.controllers.gcode.mover import Mover
from plateplot.controllers.gcode.origins import Origins
from plateplot.controllers.position import AXES
from plateplot.controllers.reading import NotUnderstood, Reading

_SHAPING_A_MOVE = "XYZIJKRLPQ"


@dataclass(frozen=True)
class Axes:
    _reading: Reading
    _modes: Modes
    _origins: Origins
    _carriage: Carriage
    _mover: Mover
    _cycles: Cycles
    _other_axes: str
    """Those that the controller has besides X, Y and Z."""

    def use(self, block: Block, motion: float | None, motion_was_known: bool) -> None:
        if others := block.among(self._other_axes):
            self._reading.leave_out(f"the axis {others[0]}")
        taking_the_axes = words.TAKING_THE_AXES.intersection(block.g)
        if motion is None and not taking_the_axes:
            return
        if any(math.isnan(block.values[letter]) for letter in block.among(_SHAPING_A_MOVE)):
            raise NotUnderstood(UNKNOWN_VALUE, self._moved_by(block))
        for code in taking_the_axes:
            if code in words.HOMES:
                self._go_home(code, block)
            else:
                self._origins.set(code, block, self._carriage.place, self._modes.unit)
        if motion is not None:
            self._move(motion, block, motion_was_known)

    def _moved_by(self, block: Block) -> set[Fact]:
        """The places and zeros that a block may change."""
        g_words = "".join(f"G{code:g}" for code in words.TAKING_THE_AXES.intersection(block.g))
        return effects.may_set(g_words + block.among("XYZR@^"))

    def _move(self, motion: float, block: Block, motion_was_known: bool) -> None:
        axes = block.among(AXES)
        if motion not in (words.RAPID_MOVE, words.UNKNOWN_MOTION, *words.THREADS):
            self._mover.require_feed()
        if words.MACHINE_COORDINATES in block.g:
            self._leave(axes, "where G53 goes")
        elif block.among("@^"):
            raise NotUnderstood("polar coordinates", self._moved_by(block))
        elif motion in words.ARCS:
            self._mover.arc(motion, block.values)
        elif motion in words.CANNED_CYCLES:
            self._cycles.run(motion, block, after_unknown_motion=not motion_was_known)
        elif motion in words.PROBES:
            self._leave(axes, f"where G{motion:g} goes")
        elif motion == words.UNKNOWN_MOTION:
            raise NotUnderstood("moves whose G word a skipped line may have given", self._moved_by(block))
        elif motion not in words.MOTIONS:
            raise NotUnderstood(f"moves by G{motion:g}", PLACE.values())
        elif axes:
            self._mover.line(motion, block.values)

    def _go_home(self, code: float, block: Block) -> None:
        """The axes that the line names go by way of the place that it gives."""
        axes = block.among(AXES)
        if self._mover.end_of(block.values) != self._carriage.place and not self._reading.is_trusted:
            self._mover.line(words.RAPID_MOVE, block.values)
        self._leave(axes or AXES, f"where G{code:g} goes")

    def _leave(self, axes: str, what: str) -> None:
        """These axes go to a place that only the machine knows."""
        self._reading.leave_out(what, [PLACE[axis] for axis in axes])
        if "Z" in axes and not self._reading.is_trusted:
            self._carriage.take_for_lifted()
