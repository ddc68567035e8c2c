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
        unknown = [letter for letter in block.among(_SHAPING_A_MOVE) if math.isnan(block.values[letter])]
        if unknown and motion in words.LINES and not taking_the_axes and PLACE.keys() >= set(unknown):
            # A levelled job has a Z that only the machine knows on each line. Its X and Y can still be followed.
            self._reading.leave_out(UNKNOWN_VALUE, [PLACE[axis] for axis in unknown])
            block = block._replace(values={key: value for key, value in block.values.items() if key not in unknown})
        elif unknown:
            raise NotUnderstood(UNKNOWN_VALUE, self._moved_by(block))
        for code in taking_the_axes:
            if code in words.HOMES:
                self._go_home(code, block)
            else:
                if self._origins.is_set_from_here(code, block):
                    self._declare_place(block)
                self._origins.set(code, block, self._carriage.place, self._modes.unit)
        if motion is not None:
            self._move(motion, block, motion_was_known)

    def _declare_place(self, block: Block) -> None:
        """A zero that is set at a place which we have not followed tells us that place, and moves nothing else.

        So it is after a probe or a touch-off, and at the start. Z0 is then the work's surface. X0 and Y0 are taken for
        the bed's, but remain in doubt unless nothing came before. So does Z after any other skipped line.
        """
        reading = self._reading
        if reading.is_trusted and reading.has_moved:
            return
        place = self._carriage.place
        for axis in block.among(AXES):
            is_followed = self._carriage.is_height_followed if axis == "Z" else reading.has_moved or reading.unknown
            if is_followed and reading.knows(PLACE[axis]):
                continue
            place[axis] = self._origins.zero[axis] + block.values[axis] * self._modes.unit
            is_touched_off = reading.knows(Fact.Z) or reading.unknown[Fact.Z] == self._mover.height_left_by
            if axis == "Z" and is_touched_off:
                reading.learn(Fact.Z, given=(Fact.UNIT, Fact.Z_ZERO, Fact.SYSTEM))
                self._carriage.is_height_followed = True
        self._carriage.declare(place)

    def _moved_by(self, block: Block) -> set[Fact]:
        """The places and zeros that a block may change."""
        g_words = "".join(f"G{code:g}" for code in words.TAKING_THE_AXES.intersection(block.g))
        return effects.may_set(g_words + block.among("XYZR@^"))

    def _move(self, motion: float, block: Block, motion_was_known: bool) -> None:
        axes = block.among(AXES)
        if motion not in (words.RAPID_MOVE, words.UNKNOWN_MOTION, *words.THREADS):
            self._mover.require_feed()
        if words.MACHINE_COORDINATES in block.g:
            self._leave_for_the_machines(axes, "where G53 goes", is_judged=motion == words.RAPID_MOVE)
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
        has_waypoint = self._mover.end_of(block.values) != self._carriage.place and not self._reading.is_trusted
        if has_waypoint:
            self._mover.line(words.RAPID_MOVE, block.values)
        self._leave_for_the_machines(axes or AXES, f"where G{code:g} goes", is_judged=not has_waypoint)

    def _leave_for_the_machines(self, axes: str, what: str, is_judged: bool) -> None:
        """These axes go home, or to a place in machine coordinates. For Z that is taken to be above the work.

        `is_judged` says whether the move is a rapid of which nothing has been said yet.
        """
        if is_judged and axes and "Z" not in axes and not self._reading.is_trusted:
            self._carriage.judge_leaving_sideways()
        self._leave(axes, what)
        if "Z" in axes:
            self._mover.lifted_by = self._reading.at

    def _leave(self, axes: str, what: str) -> None:
        """These axes go to a place that only the machine knows."""
        self._reading.leave_out(what, [PLACE[axis] for axis in axes])
        if "Z" in axes and not self._reading.is_trusted:
            self._carriage.take_for_lifted()
            self._mover.height_left_by = self._reading.at
