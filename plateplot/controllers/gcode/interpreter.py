"""Reads anyone's G-code as the profile's controller would."""

import re
from typing import NamedTuple, Self

from plateplot.controllers.gcode import arcs, words
from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.rules import Rules
from plateplot.controllers.gcode.words import MM_PER_INCH, Word
from plateplot.controllers.program import RAPID, Program
from plateplot.controllers.reading import FARTHEST, NotUnderstood, Reading, Refused
from plateplot.specs.profile import Machine

_NUMBER = r"-?\d{1,6}(?:\.\d{1,6})?"
PLAIN_MOVE = re.compile(
    rf"G([0-3])(?: X({_NUMBER}) Y({_NUMBER})(?: I({_NUMBER}) J({_NUMBER}))?| Z(?P<z>{_NUMBER}))"
    r"(?: S(\d{1,6}))?(?: F([1-9]\d{0,5}))?"
)
"""Most lines look so, and need no closer look at their words."""
_REMARK = re.compile(r"[(;]\s*(?:plateplot: |MSG,)?([^)]*)")
_LOAD_PROMPT = re.compile(r"load (?:pen|tool) (\d{1,3})")

_MODAL_GROUPS = (
    {*words.MOTIONS, *words.PROBES, words.NO_MOTION},
    words.PLANES,
    {words.INCHES, words.MILLIMETRES},
    {words.ABSOLUTE, words.RELATIVE},
    words.FEED_MODES,
)
"""Only one word of each may stand on a line."""
_GOING_WHO_KNOWS_WHERE = {10, 28, 28.1, 30, 30.1, 52, 53, *words.PROBES, *words.CANNED_CYCLES}
"""G words whose axes mean something that only the machine knows: offsets, home, machine coordinates."""
_G_WITHOUT_EFFECT = {40, 43, 43.1, 49, 54, 61, 61.1, 64, 94, 97, 98, 99}
"""They leave the path in the file's own coordinates as it is."""
_G_THAT_SET_NO_MODE = {words.DWELL, words.SHIFT_ORIGIN, *_GOING_WHO_KNOWS_WHERE, *_G_WITHOUT_EFFECT}
_M_THAT_ONLY_HALT = {*words.PAUSES, 7, 8, words.COOLANT_OFF, words.SERVO, 400}
"""Besides the pauses: coolant, a printer's servo, and its wait for the moves to end."""


class Block(NamedTuple):
    """The words of one line."""

    g: list[float]
    m: list[float]
    values: dict[str, float]
    """Of the other letters."""

    @classmethod
    def of(cls, line: list[Word]) -> Self:
        """Refuses what no controller takes."""
        g = [word.number for word in line if word.letter == "G"]
        m = [word.number for word in line if word.letter == "M"]
        values = {word.letter: word.number for word in line if word.letter not in "GM"}
        if len(g) + len(m) + len(values) != len(line):
            raise Refused("a word stands twice on the line")
        if any(sum(code in group for code in g) > 1 for group in _MODAL_GROUPS):
            raise Refused("two G words of one modal group stand on the line")
        if any(abs(word.number) > FARTHEST for word in line):
            raise Refused("a number is absurdly large")
        if any(values.get(letter, 0) < 0 for letter in "FSPT"):
            raise Refused("F, S, P and T cannot be negative")
        return cls(g, m, values)

    @property
    def center(self) -> complex | None:
        if "I" not in self.values and "J" not in self.values:
            return None
        return complex(self.values.get("I", 0), self.values.get("J", 0))


class Interpreter:
    """The controller's modes as it goes through a file. What it holds is in mm, whatever the file's unit."""

    def __init__(self, machine: Machine, rules: Rules, statements: list[str]) -> None:
        self._machine = machine
        self._rules = rules
        self._reading = Reading(statements, range(1, len(statements) + 1), lambda _: ())
        carriage = rules.laser_carriage if machine.tool == "laser" else Carriage
        self.carriage = carriage(machine, self._reading)
        self.motion = rules.first_motion
        self.feed = machine.motion.feed if rules.always_has_feed else 0.0
        self.relative = False
        self.absolute_centers = False
        self.unit = 1.0
        """In mm."""
        self._in_xy_plane = True
        self.shift = dict.fromkeys("XYZ", 0.0)
        """Where G92 has put the origin."""
        self._prompt = ""
        """The last comment, which a pause shows to the user."""
        self.tool_asked_for: int | None = None
        """By the last remark that asked for one."""
        self._ended = False

    @property
    def in_inches(self) -> bool:
        return self.unit == MM_PER_INCH

    def carry_out(self, statement: int) -> None:
        self._reading.carry_out(statement, self._line)

    def read(self) -> Program:
        for statement in range(len(self._reading.statements)):
            self.carry_out(statement)
            if self._ended and self._rules.stops_at_end:
                break
        if self._rules.stops_at_end and not self._ended:
            self._reading.fault(f"{self._rules.name} needs M2, M30 or a closing % at the end")
        if self._machine.tool in ("laser", "rotary") and self.carriage.is_powered:
            self._reading.warn("the file ends with the laser or spindle still on")
        return self._reading.finish()

    def _line(self, line: str) -> None:
        plain = PLAIN_MOVE.fullmatch(line)
        if not plain:
            self._any_line(line)
            return
        motion, x, y, i, j, z, strength, feed = plain.groups()
        self.motion = int(motion)
        if feed:
            self.feed = float(feed) * self.unit
        if strength:
            self.carriage.strength = float(strength)
        if z:
            self._move(None, None, float(z))
        elif i:
            self._move(float(x), float(y), None, complex(float(i), float(j)))
        else:
            self._move(float(x), float(y), None)

    def _any_line(self, line: str) -> None:
        if not line:
            return
        self._rules.judge_characters(line, self._reading)
        self._heed_remark(line)
        if line.strip() == "%" and self._rules.stops_at_end:
            earlier = self._reading.statements[: self._reading.at]
            self._ended = any(before.strip() for before in earlier)
            return
        self.carriage.heed(line)
        lowers = self.carriage.contact.lowers(line)
        if lowers is not None:
            self.carriage.switch_pen(lowers)
        try:
            self._block(Block.of(self._rules.words(line)))
        except NotUnderstood:
            if lowers is None:  # Otherwise the profile itself has told us what the line does.
                raise

    def _heed_remark(self, line: str) -> None:
        remark = _REMARK.search(line)
        if not remark:
            return
        self._prompt = remark[1].strip()
        if loaded := _LOAD_PROMPT.match(self._prompt):
            self.tool_asked_for = int(loaded[1])
            self.carriage.tool = self.tool_asked_for

    def _block(self, block: Block) -> None:
        """Modes and values come first, then the dwell, the move, and last the pause."""
        values = block.values
        dwells = words.DWELL in block.g
        for code in block.g:
            self._set_mode(code)
        if "F" in values:
            self.feed = values["F"] * self.unit
        if "T" in values:
            self.carriage.tool = int(values["T"])
        if "S" in values and not dwells and words.SERVO not in block.m:  # There S is seconds, or an angle.
            self.carriage.strength = values["S"]
        for code in block.m:
            self._switch(code)
        if dwells:
            seconds = self._rules.dwell_seconds(values, self._reading)
            self._stand("a dwell")
            self._reading.wait(seconds)
        self._use_axes(block)
        if words.PAUSES.intersection(block.m):
            self._stand("a pause")
            self._reading.pause(self._prompt)

    def _set_mode(self, code: float) -> None:
        if code in words.MOTIONS:
            self.motion = int(code)
        elif code == words.NO_MOTION:
            self.motion = None
        elif code in (words.INCHES, words.MILLIMETRES):
            self.unit = MM_PER_INCH if code == words.INCHES else 1.0
        elif code in (words.ABSOLUTE, words.RELATIVE):
            self.relative = code == words.RELATIVE
        elif code in (words.ABSOLUTE_CENTERS, words.RELATIVE_CENTERS):
            self.absolute_centers = code == words.ABSOLUTE_CENTERS
        elif code in words.PLANES:
            self._in_xy_plane = code == words.XY_PLANE
        elif code == words.CLEAR_SHIFT:
            self.shift = dict.fromkeys("XYZ", 0.0)
        elif code not in _G_THAT_SET_NO_MODE:
            self._reading.leave_out(f"G{code:g}")

    def _switch(self, code: float) -> None:
        """Every M word brings the machine to rest."""
        self._reading.halt()
        if code in words.ENDS:
            self._ended = True
            self.carriage.switch_spindle(words.SPINDLE_OFF)
        elif code in words.SPINDLE_WORDS:
            self.carriage.switch_spindle(int(code))
        elif code not in _M_THAT_ONLY_HALT:
            self._reading.leave_out(f"M{code:g}")

    def _stand(self, reason: str) -> None:
        """Under M3 a laser's power does not follow its speed, so it burns on at a standstill, except after a G0."""
        self._reading.halt()
        carriage = self.carriage
        constant_power = carriage.is_powered and carriage.spindle == words.SPINDLE_CLOCKWISE
        if self._machine.tool == "laser" and constant_power and self.motion not in (None, words.RAPID_MOVE):
            self._reading.fault(f"the beam stays on during {reason}: use M4, or M5 first")

    def _use_axes(self, block: Block) -> None:
        values = block.values
        if unknown := _GOING_WHO_KNOWS_WHERE.intersection(block.g):
            raise NotUnderstood(f"where G{min(unknown):g} goes")
        if words.SHIFT_ORIGIN in block.g:
            self._shift_origin(values)
            return
        if words.GIVEN_TOOL_LENGTH in block.g:  # Its Z is a length, and no move.
            return
        names_an_axis = any(axis in values for axis in "XYZ")
        names_an_arc = bool(words.ARCS.intersection(block.g)) or block.center is not None
        if names_an_axis or (names_an_arc and self.motion in words.ARCS):
            x, y, z = map(values.get, "XYZ")
            self._move(x, y, z, block.center, radius=values.get("R"), turns=values.get("P", 1))

    def _shift_origin(self, values: dict[str, float]) -> None:
        here = {"X": self.carriage.x, "Y": self.carriage.y, "Z": self.carriage.z}
        for axis in here.keys() & values.keys():
            self.shift[axis] = here[axis] - values[axis] * self.unit

    def _target(self, axis: str, word: float, here: float) -> float:
        base = here if self.relative else self.shift[axis]
        return base + word * self.unit

    def _move(
        self,
        x: float | None,
        y: float | None,
        z: float | None,
        center: complex | None = None,
        radius: float | None = None,
        turns: float = 1,
    ) -> None:
        """Takes the line's own numbers, and None for those that it lacks."""
        motion = self.motion
        if motion is None:
            raise Refused("a move with no G0, G1, G2 or G3 before it")
        carriage = self.carriage
        to_x = carriage.x if x is None else self._target("X", x, carriage.x)
        to_y = carriage.y if y is None else self._target("Y", y, carriage.y)
        to_z = None if z is None else self._target("Z", z, carriage.z)

        if motion not in words.ARCS:
            if center is not None and not self._rules.ignores_stray_center:
                raise Refused("I and J belong to arcs (error:36)")
            carriage.go(motion, to_x, to_y, to_z, self._feed_for(motion))
        elif self._in_xy_plane:
            self._rules.require_arc_end(x is not None or y is not None)
            middle, sweep = self._arc(complex(to_x, to_y), center, radius, turns)
            carriage.go(motion, to_x, to_y, to_z, self._feed_for(motion), middle, sweep)
        else:
            self._reading.warn("not understood, and taken for straight: arcs outside the XY plane")
            carriage.go(motion, to_x, to_y, to_z, self._feed_for(motion))

    def _feed_for(self, motion: int) -> float:
        if motion == words.RAPID_MOVE and not self._rules.always_has_feed:
            return RAPID
        if not self.feed:
            self._reading.fault("a feed move before any F (error:22)")
            self.feed = self._machine.motion.feed  # So that the fault is named once.
        return self.feed

    def _arc(self, end: complex, offset: complex | None, radius: float | None, turns: float) -> tuple[complex, float]:
        """The arc's centre, and its sweep in radians anticlockwise."""
        rules = self._rules
        if rules.arcs_are_optional and not self._machine.largest_radius:
            self._reading.warn(f"arcs are an option in {rules.name}, and the profile does not say that it is on")
        start = complex(self.carriage.x, self.carriage.y)
        sense = 1 if self.motion == words.ANTICLOCKWISE_ARC else -1
        if radius is not None and rules.arc_takes_radius:
            center = arcs.center_from_radius(start, end, radius * self.unit, sense, rules)
        elif offset is not None:
            base = complex(self.shift["X"], self.shift["Y"]) if self.absolute_centers else start
            center = base + offset * self.unit
        else:
            raise Refused("an arc needs I and J, or R" if rules.arc_takes_radius else "an arc needs I and J")
        arcs.judge_radii(start, end, center, rules, self._reading)
        sweep = arcs.sweep_between(start, end, center, sense, rules, self._reading)
        if turns != 1:
            sweep += arcs.extra_sweep(turns)
        return center, sense * sweep
