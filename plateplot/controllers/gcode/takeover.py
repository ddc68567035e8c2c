"""How another program takes over from a G-code program: to go on from a stroke, or to trace its frame.

A resumed program takes over after the last sideways move toward the stroke, so the way down is the file's own.
"""

import re
from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.gcode.interpreter import Interpreter
from plateplot.controllers.gcode.rules import Rules
from plateplot.controllers.gcode.state import COORDINATE_SYSTEM, FEED_MODE, PLANE, SHIFT, TOOL_LENGTH, State
from plateplot.controllers.gcode.words import figure
from plateplot.controllers.gcode.writer import Writer
from plateplot.controllers.position import Position
from plateplot.controllers.program import Moves, Program
from plateplot.controllers.reading import NotUnderstood, Refused
from plateplot.controllers.standing import (
    PLACE_IS_LOST,
    Footing,
    Standing,
    Unrestorable,
    require_first_of_its_statement,
)
from plateplot.planner.operations import Begin, Operation, Plunge, Rapid, RapidToHeight, Remark, SpindleOn
from plateplot.specs.profile import Machine

SAME_HEIGHT = 0.0005
"""In mm. Heights that differ by less are written alike."""

_OFFSETS = (COORDINATE_SYSTEM, SHIFT, TOOL_LENGTH)
_LAST_MODES = (PLANE, FEED_MODE)
"""Our own moves need these as the opening has set them."""
_MAY_SET_A_LENGTH = re.compile(r"G[\s0]*(?:4\s*[39]|[#\[])", re.IGNORECASE)
_LINE_NUMBER = re.compile(r"\s*/?\s*(N\s*\d+\s*)?", re.IGNORECASE)


class _Heir(NamedTuple):
    """The first line of the rest that counts on an arc or a canned cycle from before."""

    statement: int
    block: Block


@dataclass(frozen=True)
class Takeover:
    machine: Machine
    rules: Rules
    writer: type[Writer]
    program: Program
    lift: Operation
    """The profile's way of making the tool harmless."""

    def footing(self) -> Footing:
        """That of the first stroke."""
        moves = self.program.moves
        state = State(self.machine, self.rules, self.program, only_coordinates=True)
        state.run_until(int(moves.statement[moves.landings[0]]) + 1)
        return self._footing(state)

    def standing_before(self, stroke: int) -> Standing:
        state = State(self.machine, self.rules, self.program)
        statement = _statement_after_travel(self.program.moves, stroke)
        require_first_of_its_statement(self.program, stroke, statement)
        state.run_until(statement)
        self._take_length_of_the_stroke(state, stroke)
        footing = self._footing(state)
        heir = self._heir(state)
        tool = self._tool_of_the_profile(state)
        others = [group for group in state.settings if group not in (*_OFFSETS, *_LAST_MODES)]
        standing = Standing(
            footing=footing,
            rest=self._rest(state, heir),
            tool=tool,
            own_change=self._own_change(state) if tool is None else (),
            settings=(*self._selection(state), *self._changed(state, *others), *state.interpreter.parser.memory()),
            spindle=self._spindle(state.interpreter),
            approach=self._approach(state, footing.travel_height, self._last_height(state, heir)),
            modes=self._modes(state),
        )
        self._require_place(state, stroke)
        return standing

    @cached_property
    def _opened(self) -> State:
        """What the profile's own opening and lift set."""
        lines = self.writer(self.machine).spell([Begin(), self.lift])
        opening = Interpreter(self.machine, self.rules, lines).read()
        state = State(self.machine, self.rules, opening)
        state.run_until(len(lines))
        return state

    def _changed(self, state: State, *groups: str) -> list[str]:
        """The statements in force for these groups, but for G words that the opening has already."""
        opened = [statement for statement in self._opened.settings.values() if statement.startswith("G")]
        in_force = [state.settings[group] for group in groups if group in state.settings]
        return [statement for statement in in_force if statement not in opened]

    # Coordinates and heights.

    def _footing(self, state: State) -> Footing:
        offsets = self._changed(state, *_OFFSETS)
        opening = Begin()
        if offsets and re.fullmatch(r"G5\d", offsets[0]):
            opening = Begin(coordinate_system=int(offsets.pop(0)[1:]) - words.FIRST_COORDINATE_SYSTEM + 1)
        is_bracketed = next(filter(str.strip, self.program.statements)).strip() == "%"
        return Footing(
            opening=opening,
            preamble=("%",) if is_bracketed else (),  # Its closing % must not come alone.
            offsets=tuple(offsets),
            travel_height=self._travel_height(state),
            lifts_by_height=state.lifts_by_height,
        )

    def _take_length_of_the_stroke(self, state: State, stroke: int) -> None:
        """A file may travel at the machine's top with the last tool's length, and give the new one on the way down.

        We travel at a height above the work, so we need the new length first.
        """
        moves = self.program.moves
        beyond_landing = int(moves.statement[moves.landings[stroke]]) + 1
        if not any(map(_MAY_SET_A_LENGTH.search, self.program.statements[state.at : beyond_landing])):
            return
        ahead = State(self.machine, self.rules, self.program)
        ahead.run_until(beyond_landing)
        if TOOL_LENGTH in ahead.settings:
            state.settings[TOOL_LENGTH] = ahead.settings[TOOL_LENGTH]

    def _travel_height(self, state: State) -> float | None:
        """The highest at which the file goes sideways anywhere, since the job may have stopped anywhere.

        A file that also travels in machine coordinates does so at a height that it does not name. The highest that it
        does name stands in for that.
        """
        moves = self.program.moves
        contact = state.interpreter.carriage.contact
        if not state.uses_height:
            return None
        travels = (moves.lengths > 0) | state.has_left_its_coordinates
        # Until Z first changes, it is only taken to be 0.
        ends = moves.z[travels & np.logical_or.accumulate(moves.z != 0)]
        starts = moves.start_z[travels & np.logical_or.accumulate(moves.start_z != 0)]
        heights = np.concatenate([ends, starts, [state.interpreter.carriage.z]]) - _zero(state).z
        highest = float(heights[np.argmax(heights * contact.upward)])
        if self._opened.uses_height and (highest - _height(self._opened)) * contact.upward < SAME_HEIGHT:
            return None
        return highest

    def _approach(self, state: State, travel_height: float | None, height: float) -> tuple[Operation, ...]:
        """The tool goes down at a rapid only if the file's own rapid ended there."""
        interpreter = state.interpreter
        carriage = interpreter.carriage
        travel = Rapid(complex(carriage.x - _zero(state).x, carriage.y - _zero(state).y))
        if "Z" in state.lost or not state.uses_height:
            return (travel,)
        above = _height(self._opened) if travel_height is None else travel_height
        if abs(height - above) < SAME_HEIGHT:
            return (travel,)
        if interpreter.modes.motion == words.RAPID_MOVE:
            return travel, RapidToHeight(height)
        feed = self.machine.engrave.plunge_feed if self.machine.has_depth else self.machine.motion.feed
        return travel, Plunge(height, feed)

    def _require_place(self, state: State, stroke: int) -> None:
        """A lost height does no harm if the file's next move names one, straight up or down. Runs the state on."""
        for axis in "XY":
            if axis in state.lost:
                raise Unrestorable(self.program, state.lost[axis], PLACE_IS_LOST)
        moves = self.program.moves
        if "Z" not in state.lost or not state.uses_height:
            return
        culprit = state.lost["Z"]
        for move in range(moves.count_before(state.at), moves.landings[stroke] + 1):
            state.run_until(moves.statement[move] + 1)
            if moves.lengths[move] > 0 or (state.interpreter.modes.relative and moves.z[move] != moves.start_z[move]):
                break
            if "Z" not in state.lost:
                return
        raise Unrestorable(self.program, culprit, PLACE_IS_LOST)

    # The tool.

    def _tool_of_the_profile(self, state: State) -> int | None:
        """None unless the file changes tools as we write it: after a remark that asks for one."""
        if self.machine.tool_change == "select" or (self.program.pauses and state.loaded_tool is None):
            return state.interpreter.tool_asked_for
        return None

    def _own_change(self, state: State) -> tuple[str, ...]:
        """A file that pauses may do so for a change by hand, so the user is given the time for one."""
        if state.loaded_tool is not None:
            return (f"T{state.loaded_tool} M6",)
        if not self.program.pauses or self.machine.tool == "laser":
            return ()
        remark = Remark(f"put in the pen or tool that line {self.program.line_of(state.at)} uses")
        return (*self.writer(self.machine).spell([remark]), *self.writer.pause)

    def _selection(self, state: State) -> list[str]:
        """The tool that a later M6 would fetch, or that a machine without M6 has."""
        if state.selected_tool == state.loaded_tool:
            return []
        return [f"T{state.selected_tool}"]

    def _spindle(self, interpreter: Interpreter) -> SpindleOn | None:
        carriage = interpreter.carriage
        if self.machine.tool != "rotary" or carriage.spindle == words.SPINDLE_OFF:
            return None
        return SpindleOn(carriage.strength, clockwise=carriage.spindle == words.SPINDLE_CLOCKWISE)

    # Modes.

    def _modes(self, state: State) -> tuple[str, ...]:
        """The feed comes first, while it counts millimetres a minute."""
        interpreter = state.interpreter
        modes = [*self._motion_and_feed(interpreter), *self._output(interpreter)]
        if interpreter.modes.in_inches:
            modes.append("G20")
        if interpreter.modes.relative:
            modes.append("G91")
        if interpreter.modes.absolute_centers:
            modes.append("G90.1")
        modes += self._changed(state, *_LAST_MODES)
        if f"G{words.FEED_BY_THE_TURN}" in modes:
            modes.append(f"F{words.fine_figure(interpreter.modes.feed / interpreter.modes.unit)}")
        return tuple(modes)

    def _motion_and_feed(self, interpreter: Interpreter) -> list[str]:
        """Where the file's last move was a G0, so is ours. G1 stands in for an arc or a cycle, which `_rest` names.

        Under G93 no feed is in force, but G1 needs one.
        """
        modes = interpreter.modes
        if modes.motion in (None, words.RAPID_MOVE) and self.rules.repeats_motion:
            return [f"F{figure(modes.feed)}"] if modes.feed else []
        return [f"G1 F{figure(modes.feed or self.machine.motion.feed)}"]

    def _output(self, interpreter: Interpreter) -> list[str]:
        """The M and S words, where `_spindle` does not give them: they serve lasers, servos and fans too."""
        output = interpreter.carriage.output
        if output == self._opened.interpreter.carriage.output or self._spindle(interpreter):
            return []
        return output

    # Arcs and cycles, which cannot be named without being made.

    def _heir(self, state: State) -> _Heir | None:
        motion = state.interpreter.modes.motion
        if motion not in {*words.ARCS, *words.CANNED_CYCLES} or not self.rules.repeats_motion:
            return None
        for statement in range(state.at, len(self.program.statements)):
            line = self.program.statements[statement]
            if line.strip() == "%":
                break
            try:
                block = Block.of(self.rules.words(line))
                made = self.rules.motion_of(block, motion)
            except (NotUnderstood, Refused):
                reason = "is not understood, and may count on an arc or a cycle that is named before the stroke"
                raise Unrestorable(self.program, statement, reason) from None
            goes_on_drilling = made in words.CANNED_CYCLES and motion in words.CANNED_CYCLES
            if made == motion or goes_on_drilling:
                return _Heir(statement, block)
            if words.EVERY_MOTION.intersection(block.g) or words.ENDS.intersection(block.m):
                break
        return None

    def _rest(self, state: State, heir: _Heir | None) -> list[str]:
        """The heir gets the words that it has left out."""
        rest = self.program.statements[state.at :]
        motion = state.interpreter.modes.motion
        if heir is None or (words.EVERY_MOTION.intersection(heir.block.g) - {motion, words.NO_MOTION}):
            return rest
        added = [] if motion in heir.block.g else [f"G{motion:g} "]
        if series := state.interpreter.cycles.series:
            left_out = {letter: value for letter, value in series.kept.items() if letter not in heir.block.values}
            added += [f"{letter}{words.fine_figure(value)} " for letter, value in left_out.items()]
        number = heir.statement - state.at
        rest[number] = _LINE_NUMBER.sub(rf"\g<0>{''.join(added)}", rest[number], count=1)
        return rest

    def _last_height(self, state: State, heir: _Heir | None) -> float:
        """Where the rest is to find the tool. A series of holes takes its heights from where it starts."""
        series = state.interpreter.cycles.series
        if heir is None or series is None:
            return _height(state)
        if series.start_height < state.interpreter.carriage.z - SAME_HEIGHT or "Z" in state.lost:
            reason = "goes on with a canned cycle that began below its R, or at a height that the file has not named"
            raise Unrestorable(self.program, heir.statement, reason)
        return series.start_height - _zero(state).z


def _height(state: State) -> float:
    return state.interpreter.carriage.z - _zero(state).z


def _zero(state: State) -> Position:
    return Position(*state.interpreter.origins.zero.values())


def _statement_after_travel(moves: Moves, stroke: int) -> int:
    """The statement after the last sideways move toward a stroke, or after the lift if the tool stays where it is.

    One line can end a laser's stroke and open the next, and then it is that line.
    """
    lift = int(moves.stroke_ends[stroke - 1]) + 1
    landing = int(moves.landings[stroke])
    travel = lift + np.flatnonzero(moves.lengths[lift:landing] > 0)
    arrival = travel[-1] if len(travel) else lift
    return int(min(moves.statement[arrival] + 1, moves.statement[landing]))
