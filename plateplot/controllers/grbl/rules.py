"""How GRBL 1.1h reads a line, as it is built by default: its protocol.c and gcode.c, with their numbers for errors."""

import re

from plateplot.controllers.facts import PLACE, Fact
from plateplot.controllers.gcode import arcs, words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.gcode.modes import Modes
from plateplot.controllers.gcode.origins import FROM_HERE, IN_MACHINE_COORDINATES
from plateplot.controllers.gcode.rules import EXPONENT, WORD, Error, Rules, clash_among, groups_by_word, mode_after
from plateplot.controllers.gcode.words import COMMENT, Word
from plateplot.controllers.position import AXES
from plateplot.controllers.reading import NotUnderstood, Reading, Refused

HIGHEST_TOOL = 255
HIGHEST_LINE_NUMBER = 10_000_000
COORDINATE_SYSTEMS = 6
LONGEST_LINE = 79
"""Characters, not counting spaces and comments."""
DOUBTFUL_RADIUS = 20_000
"""In mm. Arcs are computed in single precision, and from here on the error can be seen."""
HOPELESS_RADIUS = 200_000
"""In mm. From here on that error is as large as the usual tolerance."""

_REAL_TIME = re.compile(r"[!?~\x18\x80-\xff]")
_REAL_TIME_EFFECTS = {
    "!": "holds the job",
    "?": "asks for a status report",
    "~": "resumes the job",
    "\x18": "resets it",
}
_IGNORED = re.compile(r"[\x00-\x20/]")
_MOVING_COMMAND = re.compile(r"\$[HJ]")
"""Homing and jogging."""

_LETTERS = "FIJKLNPRSTXYZ"
_GROUP_OF = groups_by_word(
    ("G", {words.DWELL, words.SET_OFFSETS, 28, 28.1, 30, 30.1, words.MACHINE_COORDINATES, 92, 92.1}),
    ("G", {*words.MOTIONS, *words.PROBES, words.NO_MOTION}),
    ("G", {*words.PLANES}),
    ("G", {words.ABSOLUTE, words.RELATIVE}),
    ("G", {words.RELATIVE_CENTERS}),
    ("G", {words.INVERSE_TIME, words.FEED_BY_THE_MINUTE}),
    ("G", {words.INCHES, words.MILLIMETRES}),
    ("G", {words.NO_COMPENSATION}),
    ("G", {words.GIVEN_TOOL_LENGTH, words.NO_TOOL_LENGTH}),
    ("G", {*words.COORDINATE_SYSTEMS[:COORDINATE_SYSTEMS]}),
    ("G", {61}),
    ("M", {0, 1, *words.ENDS}),
    ("M", {*words.SPINDLE_WORDS}),
    ("M", {8, words.COOLANT_OFF}),
)
"""Every command that it knows."""
_WITH_DECIMALS = {28, 30, 38, 43, 61, 90, 91, 92}
"""A wrong decimal after one of these G words is an unknown command, and after another a number that is not whole."""
_CLAIMING_THE_AXES = {
    *(*words.MOTIONS, *words.PROBES, *words.HOMES),
    *(words.SET_OFFSETS, words.SHIFT_ORIGIN, words.GIVEN_TOOL_LENGTH, words.NO_TOOL_LENGTH),
}


class GrblRules(Rules):
    name = "GRBL"
    first_motion = words.RAPID_MOVE
    radius_shortfall = 1e-6
    radius_mismatch = 0.005
    no_sweep = 5e-7

    def cite(self, message: str, error: Error) -> str:
        return f"{message} (error:{error})"

    def _refusal(self, message: str, error: Error) -> Refused:
        return Refused(self.cite(message, error))

    # Words, each in the light of those before it.

    def words(self, line: str) -> list[Word]:
        """A comment ends at its first closing parenthesis."""
        code = _IGNORED.sub("", COMMENT.sub("", line)).upper()
        code = _REAL_TIME.sub("", code).encode("ascii", "ignore").decode()
        if len(code) > LONGEST_LINE:
            raise self._refusal(f"{len(code)} significant characters, and GRBL takes {LONGEST_LINE}", Error.LONG_LINE)
        if code.startswith("$"):
            raise NotUnderstood(
                f"the system command {code[:12]}", PLACE.values() if _MOVING_COMMAND.match(code) else ()
            )
        found: list[Word] = []
        at = 0
        while at < len(code):
            match = WORD.match(code, at)
            if not match:
                is_nested = ")" in code and line.count("(") > 1
                message = "GRBL does not know nested parentheses" if is_nested else self.unreadable(code[at:])
                raise self._refusal(message, Error.BAD_NUMBER if code[at].isalpha() else Error.NO_LETTER)
            found.append(Word(match[1], float(match[2])))
            if match[1] in "GM":
                self._require_command(found)
            else:
                self._require_value(found, code)
            at = match.end()
        return found

    def _require_command(self, so_far: list[Word]) -> None:
        *earlier, word = so_far
        whole = Word(word.letter, word.number // 1)
        claims = [each for each in earlier if each.letter == "G" and each.number in _CLAIMING_THE_AXES]
        if claims and word.letter == "G" and word.number in _CLAIMING_THE_AXES:
            message = f"{claims[0]} and {word} both take the axes, as two of one modal group would"
            raise self._refusal(message, Error.AXIS_CONFLICT)
        if word not in _GROUP_OF:
            takes_no_decimals = word.letter == "M" or (whole in _GROUP_OF and whole.number not in _WITH_DECIMALS)
            is_fraction = takes_no_decimals and word != whole
            raise self._refusal(f"GRBL does not know {word}", Error.NOT_WHOLE if is_fraction else Error.UNSUPPORTED)
        if earlier and (clash := clash_among(so_far, _GROUP_OF)):
            raise self._refusal(clash, Error.MODAL_GROUP)

    def _require_value(self, so_far: list[Word], code: str) -> None:
        *earlier, (letter, number) = so_far
        if letter == "E" and EXPONENT.search(code):
            raise self._refusal("GRBL does not read numbers with an exponent", Error.UNSUPPORTED)
        if letter not in _LETTERS:
            raise self._refusal(f"GRBL does not know {letter}{number:g}", Error.UNSUPPORTED)
        if letter == "T" and number > HIGHEST_TOOL:
            raise self._refusal(f"GRBL has no tool above T{HIGHEST_TOOL}", Error.TOOL_NUMBER)
        if any(word.letter == letter for word in earlier):
            raise self._refusal(f"{letter} stands twice on the line", Error.REPEATED)
        if letter in "FNPST" and number < 0:
            raise self._refusal(f"{letter} cannot be negative", Error.NEGATIVE)

    # Blocks.

    def motion_of(self, block: Block, in_force: float | None) -> float | None:
        """G49 takes the axes too, and makes nothing of them. Under G80 not even G92 may have any."""
        if mode_after(block, words.EVERY_MOTION, in_force) in (None, words.NO_MOTION) and block.among(AXES):
            raise self._refusal("under G80, GRBL takes no X, Y or Z", Error.AXES_WITHOUT_MOTION)
        return None if words.NO_TOOL_LENGTH in block.g else super().motion_of(block, in_force)

    def judge(self, block: Block, motion: float | None, modes: Modes, reading: Reading) -> None:
        values = block.values
        axes = block.among(AXES)
        if values.get("N", 0) > HIGHEST_LINE_NUMBER:
            raise self._refusal(f"GRBL has no line number above {HIGHEST_LINE_NUMBER:,}", Error.LINE_NUMBER)
        if words.GIVEN_TOOL_LENGTH in block.g and axes != "Z":
            raise self._refusal("G43.1 takes Z and no other axis", Error.LENGTH_AXIS)
        for code in (words.SET_OFFSETS, words.SHIFT_ORIGIN, *words.ARCS, *words.PROBES):
            if code in block.g and not axes:
                raise self._refusal(f"G{code:g} needs an axis, such as X or Y", Error.NO_AXES)
        if words.SET_OFFSETS in block.g:
            self._judge_offsets(block)
        is_straight = mode_after(block, words.EVERY_MOTION, modes.motion) in words.LINES
        if words.MACHINE_COORDINATES in block.g and not is_straight and reading.knows(Fact.MOTION):
            raise self._refusal("G53 needs G0 or G1", Error.G53_MOTION)
        if motion in words.ARCS:
            self._judge_arc(block, mode_after(block, words.PLANES, modes.plane), reading)
        if unused := _unused_in(block, motion):
            reading.fault(self.cite(f"nothing on the line uses {' and '.join(unused)}", Error.UNUSED_WORDS))

    def _judge_offsets(self, block: Block) -> None:
        values = block.values
        if not block.among("LP"):
            raise self._refusal("G10 needs L and P", Error.WORD_MISSING)
        if int(values.get("P", 0)) > COORDINATE_SYSTEMS:
            raise self._refusal(f"GRBL has {COORDINATE_SYSTEMS} coordinate systems", Error.NO_SUCH_SYSTEM)
        kind = values.get("L")
        if kind not in (IN_MACHINE_COORDINATES, FROM_HERE) or (kind == IN_MACHINE_COORDINATES and "R" in values):
            raise self._refusal("GRBL knows G10 only with L2 or L20, and without R", Error.UNSUPPORTED)

    def _judge_arc(self, block: Block, plane: float, reading: Reading) -> None:
        first, second = sorted(arcs.PLANES[plane].axes[:2])
        if not block.among(first + second) and reading.knows(Fact.PLANE):
            raise self._refusal(f"GRBL needs {first} or {second} in an arc", Error.NO_AXES_IN_PLANE)

    def judge_characters(self, line: str, reading: Reading) -> None:
        found = _REAL_TIME.search(line)
        if not found:
            return
        character = found[0]
        if character in _REAL_TIME_EFFECTS:
            effect = _REAL_TIME_EFFECTS[character]
            reading.fault(f"GRBL acts on {character!r} at once, even in a comment: it {effect}")
        else:
            byte = f"0x{ord(character):02X}"
            reading.fault(f"GRBL takes the byte {byte} for a real-time command, even in a comment: use plain ASCII")

    def judge_radius(self, radius: float, reading: Reading) -> None:
        message = "GRBL's single precision cannot hold an arc of so large a radius"
        if radius > HOPELESS_RADIUS:
            reading.fault(message)
        elif radius > DOUBTFUL_RADIUS:
            reading.warn(message)

    def judge_full_circle(self, reading: Reading) -> None:
        reading.warn("the arc's ends are one point, so GRBL draws a full circle")


def _unused_in(block: Block, motion: float | None) -> str:
    """The letters that no command of the block takes."""
    used = ""
    if words.DWELL in block.g:
        used += "P"
    if words.SET_OFFSETS in block.g:
        used += "LP"
    if motion == words.UNKNOWN_MOTION:
        used += "IJKR"
    elif motion in words.ARCS:
        used += "R" if "R" in block.values else "IJK"
    return "".join(letter for letter in block.among("IJKLPR") if letter not in used)
