"""All that the lines of a G-code program have set, as far as some line.

It works by a whitelist. A word either leaves no state, or is followed by the interpreter, or is kept here as the
statement that sets it again. Any other word is `Unrestorable`, except on the profile's own lines, which a resumed
program runs again.

Some words leave the tool at a place that the file does not name: homing, moves in machine coordinates, and a change of
offsets. The axis is then lost, until an absolute move names it.
"""

import math
import re

from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.gcode.interpreter import Interpreter
from plateplot.controllers.gcode.rules import Rules
from plateplot.controllers.gcode.words import without_comments
from plateplot.controllers.program import Program
from plateplot.controllers.standing import NOT_UNDERSTOOD, Unrestorable
from plateplot.specs.profile import Machine

COORDINATE_SYSTEM = "coordinate system"
TOOL_LENGTH = "tool length"
SHIFT = "shift"
PLANE = "plane"
FEED_MODE = "feed mode"

_GROUPS: dict[str, dict[str, set[float]]] = {
    "G": {
        COORDINATE_SYSTEM: {*words.COORDINATE_SYSTEMS},
        TOOL_LENGTH: {words.TOOL_LENGTH, words.GIVEN_TOOL_LENGTH, words.NO_TOOL_LENGTH},
        PLANE: {*words.PLANES},
        FEED_MODE: {*words.FEED_MODES},
        SHIFT: {words.CLEAR_SHIFT},
        "path control": {61, 61.1, words.BLENDING},
        "lathe mode": {words.RADII},
        "spindle mode": {97},
        "cycle return": {words.BACK_TO_START, words.BACK_TO_R},
    },
    "M": {"mist": {7}, "flood": {8}, "no coolant": {words.COOLANT_OFF}, "overrides": {48, 49}},
}
"""A word of a group holds until the next of that group."""
_AT_POWER_ON = {COORDINATE_SYSTEM: "G54", TOOL_LENGTH: "G49"}
_NEEDING_NO_NOTE: dict[str, set[float]] = {
    "G": {
        *words.MOTIONS,
        *words.HOMES,
        *words.CANNED_CYCLES,
        *(words.NO_MOTION, words.DWELL, words.MACHINE_COORDINATES, words.NO_COMPENSATION),
        *(words.INCHES, words.MILLIMETRES, words.ABSOLUTE, words.RELATIVE),
        *(words.ABSOLUTE_CENTERS, words.RELATIVE_CENTERS),
    },
    "M": {*words.PAUSES, *words.SPINDLE_WORDS},
}
"""They leave no state, or one that is followed otherwise."""
_OTHER_AXES = set("ABCEUVW")

_SHIFTS = "sets an origin, so where the later strokes lie depends on the machine"
_COMPENSATES = "sets cutter compensation, which cannot be entered in the middle of a job"
_REASONS: dict[tuple[str, float], str] = {
    **{("G", code): _SHIFTS for code in (*words.SETTING_A_ZERO, *words.SHIFT_SWITCHES)},
    **{("G", code): "probes, and only the machine knows what it found" for code in words.PROBES},
    **{("G", code): _COMPENSATES for code in words.COMPENSATIONS},
    **{("M", code): "works an output or waits for an input, which may not be safe to repeat" for code in words.OUTPUTS},
}
_KEEPING_THE_COORDINATES: dict[str, set[float]] = {
    "G": {*words.COMPENSATIONS, *words.CANNED_CYCLES, *words.THREADS, 96},
    "M": {*range(50, 54), *words.OUTPUTS},
}
"""Cutter compensation, cycles, overrides and outputs. They cannot be restored, but a frame does without them."""

_PRINTER_SETTING = re.compile(r"M(8[23]|10[467]|140|20[1345]|211|22[01]|280|420)\b|M(18|84) *S|SET_VELOCITY_LIMIT\b")
"""Limits of speed and acceleration, fans, heaters, other servos, levelling and the motors' time-out."""
_PRINTER_PASSING = re.compile(r"M(17|73|105|11[4578]|300|400)\b")
"""Reports, messages, a beep and a wait, which leave no state."""
_NUMBERED_DEVICE = re.compile(r"M(106|107|280)")
_COMMAND = re.compile(r"(?:N\d+ *)?([GM]\d+|\w*) *([^*]*)")
_HOMES = re.compile(r"\$H|G *(28|53)(?![\d.])")
_ZEROES_IN_PLACE = re.compile(r"(G *92(?![\d.])|L *20).*[XYZ]")


class State:
    """With `only_coordinates`, what cannot be restored passes if it leaves the coordinates as they are."""

    def __init__(self, machine: Machine, rules: Rules, program: Program, only_coordinates: bool = False) -> None:
        self._rules = rules
        self._program = program
        self._only_coordinates = only_coordinates
        self.interpreter = Interpreter(machine, rules, program.statements)
        self.at = 0
        """The next statement."""
        self.settings: dict[str, str] = {}
        """The statement in force for each group, in millimetres and in the order in which they were set."""
        self.lost: dict[str, int] = {}
        """The axes that are lost, each with the statement that lost it."""
        self._height_is_named = False
        """Whether an absolute move has named Z."""
        self.has_left_its_coordinates = False
        """Whether the tool has gone home, or to a place in machine coordinates."""
        self.selected_tool: int | None = None
        self.loaded_tool: int | None = None
        """That of the last M6."""
        self._has_moved = False
        self._is_homed = False

    @property
    def lifts_by_height(self) -> bool:
        return self.interpreter.carriage.contact.surface is not None

    @property
    def uses_height(self) -> bool:
        """A laser or a servo pen may have a Z axis too."""
        return self.lifts_by_height or self._height_is_named

    def run_until(self, statement: int) -> None:
        while self.at < statement:
            self.interpreter.carry_out(self.at)
            self._note(self._program.statements[self.at].strip())
            self.at += 1

    def _note(self, line: str) -> None:
        interpreter = self.interpreter
        if interpreter.was_plain:
            self._move("".join(axis for axis in "XYZ" if axis in line.upper()))
            return
        if line in ("", "%") or interpreter.carriage.contact.lowers(line) is not None:
            return
        is_own = interpreter.line_is_own
        if is_own:
            self._require_repeatable(without_comments(line).upper())
        try:
            if self._note_printer_setting(line):
                return
            if interpreter.block is None:
                raise self._refusal(NOT_UNDERSTOOD)
            self._note_block(interpreter.block, is_own)
        except Unrestorable:
            if not is_own:
                raise

    def _require_repeatable(self, code: str) -> None:
        """A zero that the profile sets where the tool stands is the same again only if it has homed before."""
        self._is_homed |= bool(_HOMES.search(code))
        if _ZEROES_IN_PLACE.search(code) and not self._is_homed:
            raise self._refusal("is the profile's, and sets the zero wherever the tool has been left")

    def _refusal(self, reason: str) -> Unrestorable:
        return Unrestorable(self._program, self.at, reason)

    def _set(self, group: str, statement: str) -> None:
        self.settings.pop(group, None)
        self.settings[group] = statement

    def _note_printer_setting(self, line: str) -> bool:
        """False for any other line. A setting replaces an earlier one that names the same things."""
        found = _COMMAND.match(without_comments(line).upper())
        if self._rules.repeats_motion or not found:
            return False
        command, parameters = found.groups()
        statement = f"{command} {parameters}".strip()
        if _PRINTER_PASSING.match(statement):
            return True
        if not _PRINTER_SETTING.match(statement):
            return False
        if self.interpreter.modes.in_inches or re.match("M220 .*[BR]", statement):  # B and R save and recall a speed.
            raise self._refusal(NOT_UNDERSTOOD)
        if _NUMBERED_DEVICE.match(command):
            number = re.search(r"P(\d+)", parameters)
            self._set(f"{command.replace('M107', 'M106')} {number[1] if number else 0}", statement)
        else:
            self._set(re.sub(r"(?<=[A-Z=])[-\d.]+", "", parameters) + command, statement)
        return True

    def _note_block(self, block: Block, is_own: bool) -> None:
        """In the order in which a controller carries the words out."""
        if any(map(math.isnan, block.values.values())) and words.MACHINE_COORDINATES not in block.g:
            raise self._refusal("has a value that only the machine knows")
        if "T" in block.values:
            self.selected_tool = int(block.values["T"])
        for code in block.m:
            self._note_word("M", code, block)
        if words.TOOL_CHANGE in block.m:
            self._change_tool()
        if words.COOLANT_OFF in block.m:
            self.settings.pop("mist", None)
            self.settings.pop("flood", None)
        for code in block.g:
            self._note_word("G", code, block)
        if _OTHER_AXES.intersection(block.values) and not self._only_coordinates:
            raise self._refusal("moves an axis other than X, Y and Z, which is not followed")
        goes_elsewhere = words.HOMES.intersection(block.g) or words.MACHINE_COORDINATES in block.g
        keeps_coordinates = _KEEPING_THE_COORDINATES["G"] & {*block.g, self.interpreter.motion_made}
        is_needless = self._only_coordinates and (keeps_coordinates or _OTHER_AXES.intersection(block.values))
        if self.at in self._program.unchecked and not (goes_elsewhere or is_needless):
            raise self._refusal(NOT_UNDERSTOOD)
        self._note_axes(block, is_own)

    def _note_word(self, letter: str, code: float, block: Block) -> None:
        if code in _NEEDING_NO_NOTE[letter] or (self._only_coordinates and code in _KEEPING_THE_COORDINATES[letter]):
            return
        group = next((name for name, codes in _GROUPS[letter].items() if code in codes), None)
        if group is None:
            raise self._refusal(_REASONS.get((letter, code), NOT_UNDERSTOOD))
        statement = f"{letter}{code:g}"
        if letter == "G":
            statement += self._arguments(code, block.values)
        if group in _AT_POWER_ON and self._has_moved and statement != self.settings.get(group, _AT_POWER_ON[group]):
            self._lose("XYZ" if group == COORDINATE_SYSTEM else "Z")
        self._set(group, statement)

    def _arguments(self, code: float, values: dict[str, float]) -> str:
        """The words that belong to a G word, each after a space."""
        if code == words.TOOL_LENGTH:
            tool = values.get("H", self.loaded_tool)
            return "" if tool is None else f" H{tool:g}"
        if code == words.GIVEN_TOOL_LENGTH and ("X" in values or "Y" in values):
            raise self._refusal("offsets the tool sideways, which is not followed")
        letters = {words.GIVEN_TOOL_LENGTH: "Z", words.BLENDING: "PQ"}.get(code, "")
        lengths = {letter: values[letter] * self.interpreter.modes.unit for letter in letters if letter in values}
        return "".join(f" {letter}{words.fine_figure(length)}" for letter, length in lengths.items())

    def _change_tool(self) -> None:
        if self.selected_tool is None:
            raise self._refusal("changes to a tool that the file has not named")
        self.loaded_tool = self.selected_tool

    def _note_axes(self, block: Block, is_own: bool) -> None:
        axes = "".join(axis for axis in "XYZ" if axis in block.values)
        if words.HOMES.intersection(block.g) or words.MACHINE_COORDINATES in block.g:
            if is_own:  # A resumed program comes to the same place.
                return
            self.has_left_its_coordinates = True
            self._lose(axes or ("" if words.MACHINE_COORDINATES in block.g else "XYZ"))
        elif self.interpreter.motion_made in words.CANNED_CYCLES:
            self._move(axes.replace("Z", ""))  # It comes out of the hole to a height that may be the one before.
        elif self.interpreter.motion_made is not None:
            self._move(axes)

    def _lose(self, axes: str) -> None:
        self.lost |= dict.fromkeys(axes, self.at)

    def _move(self, axes: str) -> None:
        self._has_moved = True
        if not self.interpreter.modes.relative:
            self._height_is_named |= "Z" in axes
            for axis in axes:
                self.lost.pop(axis, None)
        elif "Z" in axes and not self.uses_height:
            # A laser's Z has no zero on the work: it counts from wherever the head was focused.
            raise self._refusal("moves Z from a height that the file has not named")
