"""How LinuxCNC reads a line. It takes what version 2.9 takes, and the words that later versions have added."""

import math
import re

from plateplot.controllers.facts import EVERYTHING, Fact
from plateplot.controllers.gcode import arcs, words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.gcode.modes import FACT_OF_G, Modes
from plateplot.controllers.gcode.origins import FROM_HERE, IN_MACHINE_COORDINATES
from plateplot.controllers.gcode.rules import (
    EXPONENT,
    GREATEST_RELATIVE_MISMATCH,
    Rules,
    UnknownWord,
    clash_among,
    groups_by_word,
    mode_after,
)
from plateplot.controllers.gcode.words import COMMENT, Word
from plateplot.controllers.linuxcnc.expressions import EQUAL, Line, has_fraction
from plateplot.controllers.linuxcnc.parameters import Parameters
from plateplot.controllers.linuxcnc.parser import LinuxCncParser
from plateplot.controllers.reading import NotUnderstood, Reading, Refused

LONGEST_LINE = 252
"""Characters, with spaces and comments."""
NO_DWELL = -1
"""LinuxCNC takes this P for none."""
MOST_M_WORDS = 4
MISMATCH_IN_INCHES = 0.00283 * words.MM_PER_INCH
"""In mm: what takes the place of `radius_mismatch` under G20."""
GREATEST_MISMATCH = 100
"""Times the one that is always allowed."""

_LINE_NUMBER = re.compile(r"^/?(N\d+(\.\d+)?)?")
_GROUP_OF = groups_by_word(
    *(("G", {code for code in FACT_OF_G if FACT_OF_G[code] == fact}) for fact in dict.fromkeys(FACT_OF_G.values())),
    ("G", {words.DWELL, 5.3, 6.3, 28.1, 30.1, words.MACHINE_COORDINATES, *words.TAKING_THE_AXES}),
    ("G", {*words.TOOL_LENGTHS}),
    ("G", {*words.COORDINATE_SYSTEMS}),
    ("G", {*words.SHIFT_SWITCHES}),
    ("G", {61, 61.1, words.BLENDING}),
    ("G", {96, 97}),
    ("M", {0, 1, 60, *words.ENDS, words.RETURN}),
    ("M", {*words.SPINDLE_WORDS, words.ORIENT_SPINDLE, *range(70, 74)}),
    ("M", {words.TOOL_CHANGE, 61}),
    ("M", {7, 8, words.COOLANT_OFF}),
    ("M", {*range(48, 54)}),
    ("M", {*words.OUTPUTS}),
    ("M", {*words.USERS_OWN}),
)
"""Every command that it knows."""

_CURVES = {*words.ARCS, *words.SPLINES}
_USERS: dict[str, tuple[set[float], set[float]]] = {
    "D": ({*words.COMPENSATIONS, *words.LATHE_CYCLES, 73, 83, 96}, set()),
    "E": ({*words.THREADS, 70}, {66, 67, 68}),
    "H": ({words.TOOL_LENGTH, words.ADDED_TOOL_LENGTH, 76}, set()),
    "I": ({*_CURVES, *words.LATHE_CYCLES, 10, 33.1, 76, 87}, set()),
    "J": ({*_CURVES, 10, 76, 87}, set()),
    "K": ({*words.ARCS, *words.THREADS, 6.2, 87}, set()),
    "L": ({*words.CANNED_CYCLES - {74}, *words.COMPENSATIONS, 5.2, 6.2, 10, 76}, {66}),
    "P": (
        {*_CURVES, 4, 10, 64, 70, 74, 76, 82, 84, 86, 88, 89},
        {19, *range(50, 54), *range(62, 67), *words.USERS_OWN},
    ),
    "Q": ({*words.LATHE_CYCLES, 5, 6, 6.2, 10, 64, 73, 76, 83}, {19, 61, 66, 67, 68, *words.USERS_OWN}),
    "R": ({*words.ARCS, *words.CANNED_CYCLES, *words.LATHE_CYCLES, 6.2, 10, 41.1, 42.1, 64, 76}, {19}),
}
"""For each letter that cannot stand alone, the G words and the M words that take it."""
_NEEDS = {**dict.fromkeys(range(62, 66), "P"), 67: "E", 68: "E", 61: "Q"}
"""The word without which an M word is refused."""
_NEEDING_AN_AXIS = {*words.PROBES, *words.CANNED_CYCLES, *words.THREADS, words.GIVEN_SHIFT, words.SHIFT_ORIGIN}
_KINDS_OF_G10 = {0, 1, 10, 11, IN_MACHINE_COORDINATES, FROM_HERE}


class LinuxCncRules(Rules):
    name = "LinuxCNC"
    parser = LinuxCncParser
    other_axes = "ABCUVW"
    feed_mode_clears_feed = True
    stops_at_end = True

    # Words.

    def words(self, line: str) -> list[Word]:
        """Out of its program, no parameter of a line is known."""
        parameters = Parameters()
        parameters.forget_all()
        return self.read(line, parameters).words

    def read(self, line: str, parameters: Parameters) -> Line:
        if len(line) > LONGEST_LINE:
            raise Refused(f"{len(line):,} characters, and LinuxCNC takes {LONGEST_LINE} to a line")
        for comment in COMMENT.findall(line):
            if comment.startswith("(") and "(" in comment[1:]:
                raise Refused("LinuxCNC does not know nested parentheses")
            if comment.startswith("(") and not comment.endswith(")"):
                raise Refused("the comment is not closed")
        code = _LINE_NUMBER.sub("", "".join(COMMENT.sub("", line).split()).upper())
        read = Line(code, parameters)
        read.words = [self._command(word) if word.letter in "GM" else word for word in read.words]
        commands = [word for word in read.words if word.letter in "GM" and word != ("G", words.NO_MOTION)]
        if len(commands) > 1 and (clash := clash_among(commands, _GROUP_OF)):
            raise Refused(clash)
        if "E" in code and EXPONENT.search(code) and not _is_used("E", Block.of(read.words), None):
            raise Refused("LinuxCNC does not read numbers with an exponent")
        return read

    def _command(self, word: Word) -> Word:
        if math.isnan(word.number):
            raise NotUnderstood("a command whose number is not known", EVERYTHING)
        rounded = Word(word.letter, round(word.number, 1))
        if rounded not in _GROUP_OF or abs(rounded.number - word.number) > EQUAL:
            raise UnknownWord(self.name, str(word))
        return rounded

    # Blocks.

    def motion_of(self, block: Block, in_force: float | None) -> float | None:
        """A centre alone makes another full circle."""
        motion = super().motion_of(block, in_force)
        goes_on = in_force in (*words.ARCS, words.UNKNOWN_MOTION) and words.NO_MOTION not in block.g
        if motion is None and goes_on and block.among("IJK") and not words.TAKING_THE_AXES.intersection(block.g):
            return in_force
        return motion

    def judge(self, block: Block, motion: float | None, modes: Modes, reading: Reading) -> None:
        self._judge_axes(block, motion)
        self._judge_m_words(block)
        for letter in block.among("HLT"):
            if has_fraction(block.values[letter]):
                raise Refused(f"{letter} must be a whole number")
        if words.DWELL in block.g and block.values.get("P") == NO_DWELL:
            raise Refused("G4 needs P, its seconds")
        if words.SET_OFFSETS in block.g:
            self._judge_offsets(block)
        if words.MACHINE_COORDINATES in block.g:
            self._judge_machine_coordinates(block, motion, modes, reading)
        if motion in words.ARCS:
            self._judge_arc(block, modes, reading)
        if unused := [letter for letter in _USERS if letter in block.values and not _is_used(letter, block, motion)]:
            reading.fault(f"nothing on the line uses {' and '.join(unused)}")

    def _judge_axes(self, block: Block, motion: float | None) -> None:
        if motion is not None and (taking := words.TAKING_THE_AXES.intersection(block.g)):
            raise Refused(f"G{motion:g} and G{min(taking):g} both take the axes")
        if (needing := _NEEDING_AN_AXIS.intersection(block.g)) and not block.among("XYZ@^" + self.other_axes):
            raise Refused(f"G{min(needing):g} needs an axis, such as X or Y")
        if motion in words.CANNED_CYCLES and block.among("ABC"):
            raise Refused("a canned cycle cannot turn A, B or C")

    def _judge_m_words(self, block: Block) -> None:
        if len(block.m) > MOST_M_WORDS:
            raise Refused(f"LinuxCNC takes {MOST_M_WORDS} M words to a line")
        for code in map(int, block.m):
            if code in _NEEDS and _NEEDS[code] not in block.values:
                raise Refused(f"M{code} needs {_NEEDS[code]}")

    def _judge_offsets(self, block: Block) -> None:
        kind = block.values.get("L", -1)
        number = block.values.get("P", -1)
        if math.isnan(kind) or math.isnan(number):
            return
        if kind not in _KINDS_OF_G10:
            raise Refused("G10 needs L0, L1, L2, L10, L11 or L20")
        if kind in (IN_MACHINE_COORDINATES, FROM_HERE) and number not in range(len(words.COORDINATE_SYSTEMS) + 1):
            raise Refused(f"G10 L{kind:g} needs a P from 0 to {len(words.COORDINATE_SYSTEMS)}")

    def _judge_machine_coordinates(self, block: Block, motion: float | None, modes: Modes, reading: Reading) -> None:
        if motion not in (*words.LINES, words.UNKNOWN_MOTION):
            raise Refused("G53 needs a move by G0 or G1")
        if words.RELATIVE in block.g or (modes.relative and words.ABSOLUTE not in block.g):
            reading.fault("G53 cannot be used under G91", resting_on=[Fact.DISTANCE])

    def _judge_arc(self, block: Block, modes: Modes, reading: Reading) -> None:
        if words.DWELL in block.g:
            raise Refused("G4 and an arc both take P, and cannot share a line")
        turns = block.values.get("P", 1)
        if not math.isnan(turns) and (round(turns) < 1 or has_fraction(turns)):
            raise Refused("P, an arc's turns, must be a whole number from 1")
        offsets = block.among("IJK")
        if offsets and "R" in block.values:
            raise Refused("an arc has either R or a centre, not both")
        plane = arcs.PLANES.get(mode_after(block, words.PLANES, modes.plane))
        if not plane or not offsets or not reading.knows(Fact.PLANE):
            return
        if stray := set(offsets) - set(plane.offsets):
            raise Refused(f"an arc in the {''.join(plane.axes[:2])} plane takes no {min(stray)}")
        in_force = words.ABSOLUTE_CENTERS if modes.absolute_centers else words.RELATIVE_CENTERS
        centers = mode_after(block, (words.ABSOLUTE_CENTERS, words.RELATIVE_CENTERS), in_force)
        if centers == words.ABSOLUTE_CENTERS and len(offsets) < len(plane.offsets) and reading.knows(Fact.CENTERS):
            raise Refused(f"under G90.1 an arc needs both {' and '.join(plane.offsets)}")

    def refuses_mismatch(self, mismatch: float, radius: float, modes: Modes) -> bool:
        allowed = MISMATCH_IN_INCHES if modes.in_inches else self.radius_mismatch
        return mismatch > max(allowed, min(GREATEST_MISMATCH * allowed, GREATEST_RELATIVE_MISMATCH * radius))


def _is_used(letter: str, block: Block, motion: float | None) -> bool:
    g_words, m_words = _USERS[letter]
    if motion == words.UNKNOWN_MOTION and g_words & words.EVERY_MOTION:
        return True
    return motion in g_words or not g_words.isdisjoint(block.g) or not m_words.isdisjoint(block.m)
