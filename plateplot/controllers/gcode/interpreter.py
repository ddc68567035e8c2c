"""Reads anyone's G-code as the profile's controller would."""

import math
import re

from plateplot.controllers.facts import PLACE, ZERO, Fact, Facts
from plateplot.controllers.gcode import effects, words
from plateplot.controllers.gcode.axes import Axes
from plateplot.controllers.gcode.block import UNKNOWN_VALUE, Block
from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.cycles import Cycles
from plateplot.controllers.gcode.modes import FACT_OF_G, Modes
from plateplot.controllers.gcode.mover import Mover
from plateplot.controllers.gcode.origins import Origins
from plateplot.controllers.gcode.own_lines import OwnLines
from plateplot.controllers.gcode.rules import Rules, UnknownWord
from plateplot.controllers.program import RAPID, Program
from plateplot.controllers.reading import NotUnderstood, Reading, Refused
from plateplot.specs.profile import Machine

_NUMBER = r"-?(?:\d{1,6}(?:\.\d{0,9})?|\.\d{1,9})"
_PLAIN_MOVE = re.compile(
    rf"(?:N\d{{1,7}} ?)?(?:G0?([0-3]) ?)?(?=[XYZ])(?:X({_NUMBER}) ?)?(?:Y({_NUMBER}) ?)?(?:Z({_NUMBER}) ?)?"
    rf"(?:I({_NUMBER}) ?J({_NUMBER}) ?)?(?:S(\d{{1,6}}) ?)?(?:F([1-9]\d{{0,5}}(?:\.\d{{0,6}})?) ?)?"
)
"""Most lines look so, and in the ordinary modes need no closer look at their words."""
_PLAIN_MOVE_IN_ANY_CASE = re.compile(_PLAIN_MOVE.pattern, re.IGNORECASE | re.ASCII)
LONGEST_PLAIN_MOVE = 79
"""No controller finds a line of so many characters too long."""
_REMARK = re.compile(r"[(;]\s*(?:plateplot: |MSG,)?([^)]*)")
_LOAD_PROMPT = re.compile(r"load (?:pen|tool) (\d{1,3})")

_G_WITHOUT_EFFECT = {28.1, 30.1, 61, 61.1, words.BLENDING, 96, 97}
"""They store a place, or say how corners are taken or what S measures."""
_G_OF_THE_MOMENT = {words.DWELL, words.MACHINE_COORDINATES, *words.TAKING_THE_AXES}
_M_THAT_ONLY_HALT = {*words.PAUSES, 7, 8, words.COOLANT_OFF, *range(48, 54), 61, *words.OUTPUTS, words.SERVO, 400}
"""Besides the pauses: coolant, overrides, the tool's number, outputs, a printer's servo and its wait for moves."""
_IDLE_IN_A_PLAIN_MOVE = {
    Fact.Z,
    Fact.Z_ZERO,
    Fact.SYSTEM,
    Fact.PEN,
    Fact.SPINDLE,
    Fact.STRENGTH,
    Fact.RETRACT,
    Fact.END,
}
"""A plain move in X and Y neither needs these nor sets them."""
_AFTER_AN_END = (words.FEED_MOVE, words.XY_PLANE, words.ABSOLUTE, words.FEED_BY_THE_MINUTE)


class Interpreter:
    """The controller's state as it goes through a file. What it holds is in mm, whatever the file's unit."""

    def __init__(self, machine: Machine, rules: Rules, statements: list[str]) -> None:
        self._machine = machine
        self._rules = rules
        reading = Reading(statements, range(1, len(statements) + 1), self._meant_to_set)
        self._reading = reading
        self._own_lines = OwnLines(machine)
        self._plain_move = _PLAIN_MOVE_IN_ANY_CASE if rules.takes_small_letters else _PLAIN_MOVE
        self.parser = rules.parser(rules, reading)
        carriage = rules.laser_carriage if machine.tool == "laser" else Carriage
        self.carriage = carriage(machine, reading)
        self.modes = Modes(rules.first_motion, feed=machine.motion.feed if rules.always_has_feed else 0.0)
        self.origins = Origins(reading)
        self._mover = Mover(machine, rules, reading, self.modes, self.origins, self.carriage)
        self.cycles = Cycles(reading, self.modes, self._mover, self.carriage)
        self._axes = Axes(reading, self.modes, self.origins, self.carriage, self._mover, self.cycles, rules.other_axes)
        self.was_plain = False
        """Whether the last line was a plain move, which sets nothing else."""
        self.block: Block | None = None
        """That of the last other line; None if it could not be read."""
        self.motion_made: float | None = None
        """By that block."""
        self._prompt = ""
        """The last comment, which a pause shows to the user."""
        self.tool_asked_for: int | None = None
        """By the last remark that asked for one."""
        self._is_ordinary = rules.always_has_feed
        """Whether a plain move needs no closer look."""
        self._motion_guessed_by: int | None = None
        self._has_tool_length = False
        self._is_bracketed = False
        self._has_begun = False
        self._ended = False

    @property
    def line_is_own(self) -> bool:
        """Whether the last line has come from the profile. A plain move does not count."""
        return self._reading.is_trusted

    def carry_out(self, statement: int) -> None:
        self.was_plain = True
        self._reading.carry_out(statement, self._line)

    def read(self) -> Program:
        reading = self._reading
        for statement in range(len(reading.statements)):
            reading.carry_out(statement, self._line)
            if self._ended:
                break
        if self.parser.is_skipping:
            reading.fault("the file ends within a branch, a loop or a subroutine that is never closed")
        elif self._rules.stops_at_end and not self._ended:
            reading.fault(f"{self._rules.name} needs M2, M30 or a closing % at the end", resting_on=[Fact.END])
        if self._machine.tool in ("laser", "rotary") and self.carriage.is_powered and reading.knows(Fact.SPINDLE):
            reading.warn("the file ends with the laser or spindle still on")
        return reading.finish()

    # Lines.

    def _line(self, line: str) -> None:
        could_be_plain = self._is_ordinary and len(line) <= LONGEST_PLAIN_MOVE
        plain = self._plain_move.fullmatch(line) if could_be_plain else None
        if plain and self._move_plainly(*plain.groups()):
            return
        # What a skipped line leaves unknown is noted only after it has raised, so the next line gets a closer look.
        self._is_ordinary = False
        self._any_line(line)
        self._is_ordinary = self._has_ordinary_modes()

    def _move_plainly(self, g: str, x: str, y: str, z: str, i: str, j: str, strength: str, feed: str) -> bool:
        """Takes the numbers of a plain move, or None for each that it lacks. False if they need a closer look."""
        modes = self.modes
        carriage = self.carriage
        if g:
            motion: float | None = int(g)
        else:
            motion = modes.motion if self._rules.repeats_motion else None
        if motion is None or motion not in (words.ARCS if i else words.LINES) or (i and not (x or y)):
            return False
        if self._reading.unknown and self._tells_the_unknown(z, strength):
            return False

        modes.motion = motion
        unit = modes.unit
        if feed:
            modes.feed = float(feed) * unit
        if strength:
            carriage.strength = float(strength)
        speed = RAPID if motion == words.RAPID_MOVE and not self._rules.always_has_feed else modes.feed
        base = carriage.place if modes.relative else self.origins.zero
        to_x = base["X"] + float(x) * unit if x else carriage.x
        to_y = base["Y"] + float(y) * unit if y else carriage.y
        to_z = base["Z"] + float(z) * unit if z else None
        if i:
            start = complex(carriage.x, carriage.y)
            center = start + complex(float(i), float(j)) * unit
            sweep = self._mover.sweep(start, complex(to_x, to_y), center, motion)
            carriage.go(motion, to_x, to_y, to_z, speed, center, sweep)
        else:
            carriage.go(motion, to_x, to_y, to_z, speed)
        return True

    def _tells_the_unknown(self, z: str, strength: str) -> bool:
        knows = self._reading.knows
        return bool((z and not knows(Fact.Z, Fact.Z_ZERO)) or (strength and not knows(Fact.STRENGTH)))

    def _has_ordinary_modes(self) -> bool:
        if not _IDLE_IN_A_PLAIN_MOVE.issuperset(self._reading.unknown):
            return False
        return self.modes.are_ordinary and self.cycles.series is None and not self.parser.is_skipping

    def _any_line(self, line: str) -> None:
        self.was_plain = False
        self.block = None
        reading = self._reading
        if self._own_lines.claim(line.strip()):
            reading.trusted = reading.at
        self._rules.judge_characters(line, reading)
        self._heed_remark(line)
        if "%" in line and self._heed_percent(line):
            return
        self._has_begun |= bool(line.strip())
        lowers = self.carriage.contact.lowers(line)
        if lowers is not None and not self.parser.is_skipping:
            self.carriage.switch_pen(lowers)
        self.carriage.heed(line)
        try:
            self.block = self._parsed(line)
            self._carry_out(self.block)
        except NotUnderstood as skipped:
            if lowers is None or self.parser.is_skipping:  # Otherwise the profile has told us what the line does.
                raise NotUnderstood(str(skipped), self._with_what_follows(skipped.may_set)) from None

    def _parsed(self, line: str) -> Block:
        try:
            return self.parser.block(line)
        except UnknownWord as word:
            if self.line_is_own or line in self._machine.gcode.end:  # The user has taught it to the machine.
                raise NotUnderstood(word.word) from None
            raise

    def _meant_to_set(self, line: str) -> set[Fact]:
        """A refused line's modes are the best guess for the figures, since that is how it will read when mended."""
        self._is_ordinary = False
        facts = self._with_what_follows(effects.may_set(line))
        for code in effects.modes_named_in(line):
            if code in words.MOTIONS:
                self._motion_guessed_by = self._reading.at
            if code in words.MOTIONS or code not in (*words.EVERY_MOTION, *words.PLANES_OF_OTHER_AXES):
                self.modes.set(code)
        return facts

    def _with_what_follows(self, facts: Facts) -> set[Fact]:
        """A line that may move in a canned cycle may change what the cycle's later lines leave out, and Z with it."""
        widened = set(facts)
        may_be_cycle = self.modes.motion in words.CANNED_CYCLES or Fact.MOTION in {*facts, *self._reading.unknown}
        if may_be_cycle and not widened.isdisjoint(PLACE.values()):
            widened |= {Fact.MOTION, Fact.Z}
        if Fact.SYSTEM in facts and self.origins.systems_differ:
            widened.update(ZERO.values())
        return widened

    def _heed_remark(self, line: str) -> None:
        remark = _REMARK.search(line)
        if not remark:
            return
        self._prompt = remark[1].strip()
        if loaded := _LOAD_PROMPT.match(self._prompt):
            self.tool_asked_for = int(loaded[1])
            self.carriage.tool = self.tool_asked_for

    def _heed_percent(self, line: str) -> bool:
        """False unless the line is one of the two that mark the ends of a program."""
        reading = self._reading
        if not self._rules.stops_at_end:
            if words.without_comments(line) != "%":
                return False
            reading.strike(f"{self._rules.name} would reject the % that marks a program's ends")
        elif line.strip() != "%":
            return False
        elif self._is_bracketed:
            self._ended = True
        elif self._has_begun:
            raise Refused("a % closes only a file that has opened with one")
        else:
            self._is_bracketed = True
        return True

    # Blocks.

    def _carry_out(self, block: Block) -> None:
        """In the order of RS-274: modes and values, tool and spindle, the dwell, the move, and last the pause."""
        motion_was_known = self._reading.knows(Fact.MOTION)
        motion = self._rules.motion_of(block, self.modes.motion if motion_was_known else words.UNKNOWN_MOTION)
        self.motion_made = motion
        self._rules.judge(block, motion, self.modes, self._reading)
        # LinuxCNC lets G80 share a line with a motion, which then stays in force.
        for code in sorted(block.g, key=lambda code: code != words.NO_MOTION):
            self._set_mode(code)
        self._set_values(block)
        for code in sorted(block.m, key=lambda code: code != words.TOOL_CHANGE):
            self._switch(code)
        try:
            if words.DWELL in block.g:
                self._dwell(block)
            self._axes.use(block, self._with_guess(motion), motion_was_known)
        finally:
            if self.modes.feed_mode == words.INVERSE_TIME:
                self.modes.feed = 0.0
            self._pause_or_end(block)

    def _with_guess(self, motion: float | None) -> float | None:
        if motion == words.UNKNOWN_MOTION and self._reading.unknown.get(Fact.MOTION) == self._motion_guessed_by:
            return self.modes.motion
        return motion

    def _set_mode(self, code: float) -> None:
        reading = self._reading
        if code in words.COMPENSATIONS:
            reading.leave_out("cutter compensation", (Fact.COMPENSATION, Fact.X, Fact.Y))
        elif code == words.DIAMETERS:
            reading.leave_out("G7, under which X is a diameter", (Fact.DIAMETER,))
        elif code in FACT_OF_G:
            if code in words.FEED_MODES and (code != self.modes.feed_mode or self._rules.feed_mode_clears_feed):
                self.modes.feed = 0.0
            if code in words.EVERY_MOTION and code not in words.CANNED_CYCLES:
                self.cycles.series = None
            self.modes.set(code)
            reading.learn(FACT_OF_G[code])
        elif code in words.COORDINATE_SYSTEMS:
            self.origins.choose_system(code)
        elif code in words.SHIFT_SWITCHES:
            self.origins.switch_shift(code)
        elif code in words.TOOL_LENGTHS:
            self._change_length(code)
        elif code not in _G_OF_THE_MOMENT and code not in _G_WITHOUT_EFFECT:
            reading.leave_out(f"G{code:g}", PLACE.values())

    def _change_length(self, code: float) -> None:
        """The tool stays where it is, and its height has another name."""
        if self._reading.has_moved and (code != words.NO_TOOL_LENGTH or self._has_tool_length):
            self._reading.forget([Fact.Z])
        self._has_tool_length = code != words.NO_TOOL_LENGTH

    def _set_values(self, block: Block) -> None:
        values = block.values
        if "F" in values and self._is_known(values["F"], Fact.FEED):
            self.modes.feed = values["F"] * self.modes.unit
        if "T" in values and not math.isnan(values["T"]):
            self.carriage.tool = int(values["T"])
        is_strength = not self._rules.has_other_use_for_s(block)
        if "S" in values and is_strength and self._is_known(values["S"], Fact.STRENGTH):
            self.carriage.strength = values["S"]

    def _is_known(self, value: float, fact: Fact) -> bool:
        """Learns or forgets the fact accordingly."""
        if math.isnan(value):
            self._reading.leave_out(UNKNOWN_VALUE, [fact])
            return False
        self._reading.learn(fact)
        return True

    def _switch(self, code: float) -> None:
        """Every M word brings the machine to rest."""
        self._reading.halt()
        if code in words.SPINDLE_WORDS:
            self.carriage.switch_spindle(int(code))
        elif code == words.TOOL_CHANGE:
            self.carriage.switch_spindle(words.SPINDLE_OFF)
        elif code not in _M_THAT_ONLY_HALT and code not in words.ENDS:
            self._reading.leave_out(f"M{code:g}", effects.may_set(f"M{code:g}"))

    def _dwell(self, block: Block) -> None:
        if math.isnan(block.values.get("P", 0)):
            self._reading.leave_out(UNKNOWN_VALUE)
            return
        seconds = self._rules.dwell_seconds(block.values, self._reading)
        self._stand("a dwell")
        self._reading.wait(seconds)

    def _pause_or_end(self, block: Block) -> None:
        if words.PAUSES.intersection(block.m):
            self._stand("a pause")
            self._reading.pause(self._prompt)
            self.carriage.is_height_followed = False
        if not words.ENDS.intersection(block.m):
            return
        self.carriage.switch_spindle(words.SPINDLE_OFF)
        self._ended = self._rules.stops_at_end
        for code in (*_AFTER_AN_END, words.FIRST_COORDINATE_SYSTEM):
            self._set_mode(code)

    def _stand(self, reason: str) -> None:
        """Under M3 a laser's power does not follow its speed, so it burns on at a standstill, except after a G0."""
        self._reading.halt()
        carriage = self.carriage
        constant_power = carriage.is_powered and carriage.spindle == words.SPINDLE_CLOCKWISE
        if self._machine.tool == "laser" and constant_power and self.modes.motion not in (None, words.RAPID_MOVE):
            message = f"the beam stays on during {reason}: use M4, or M5 first"
            self._reading.fault(message, resting_on=(Fact.SPINDLE, Fact.STRENGTH, Fact.MOTION))
