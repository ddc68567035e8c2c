"""The G-code of 3D printers, which Marlin and Klipper share.

It has one command to a line and no modal motion. Dwells are in milliseconds, and G0 goes at the feed.
"""

import re
from typing import ClassVar

from plateplot.controllers.facts import EVERYTHING, PLACE, ZERO, Fact, Facts
from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.gcode.controller import GcodeController
from plateplot.controllers.gcode.numbered_lines import without_numbering
from plateplot.controllers.gcode.printer_feeder import PrinterFeeder
from plateplot.controllers.gcode.rules import WORD, Rules
from plateplot.controllers.gcode.words import COMMENT, Word, figure
from plateplot.controllers.gcode.writer import Writer
from plateplot.controllers.reading import NotUnderstood, Reading, Refused

MILLISECONDS = 1000
SHORTEST_LIKELY_DWELL = 5
"""Milliseconds. A shorter one was probably meant as seconds."""

_PAUSE = re.compile(r"PAUSE$|M[01](?!\d)")
_HOME = re.compile(r"G28(?!\d)")
_MACRO_OR_SETTING = re.compile(r"[A-Z]{2}|M(?!0*(3|4|5|280|400)(?!\d))\d+")
"""Any named command, and any M word but those for the spindle, a servo and the wait for moves."""
_RUNNING_OTHERS = re.compile(r"(?!SET_(?!GCODE_OFFSET|KINEMATIC))[A-Z]{2}|M(2[34]|32|98|808|81\d)(?!\d)")
"""A macro, or a word that runs a file or a macro. Klipper's other settings leave the coordinates alone."""
_SHIFTING = re.compile(r"M(206|218|290|428)(?!\d)")
_FOLLOWED_G: set[float] = {
    *(*words.MOTIONS, *words.PLANES, *words.COORDINATE_SYSTEMS),
    *(words.DWELL, words.INCHES, words.MILLIMETRES, words.HOME, words.ABSOLUTE, words.RELATIVE),
    *(words.MACHINE_COORDINATES, words.SHIFT_ORIGIN, words.CLEAR_SHIFT),
}
"""The others do not mean on a printer what they do on a mill."""


class PrinterWriter(Writer):
    def comment(self, text: str) -> str:
        return f"; {text}"

    def dwell(self, seconds: float) -> str:
        return f"G4 P{figure(seconds * MILLISECONDS)}"

    def rapid_feed(self) -> float:
        return self.machine.motion.rapid

    def closing(self) -> list[str]:
        return []


class PrinterRules(Rules):
    always_has_feed = True
    takes_small_letters = False
    """Some builds do, so such lines get a closer look."""
    repeats_motion = False
    arcs_are_optional = True
    other_axes = "ABCUVW"
    g_words: ClassVar[set[float] | None] = None
    """All that it takes, where that is known."""
    harmless: ClassVar[re.Pattern[str]] = re.compile(r"M11[78](?!\d)")
    """The commands that change nothing in the tool's way, such as a message for the screen."""

    def words(self, line: str) -> list[Word]:
        code = self.command_of(line).upper()
        if code.startswith("("):
            raise Refused(f"{self.name} takes comments after a semicolon only")
        # Free text, or letters without numbers, may follow these three.
        if _PAUSE.match(code):
            return [Word("M", words.PAUSE)]
        if self.harmless.match(code):
            return []
        if _HOME.match(code):
            return [Word("G", words.HOME)]
        if _MACRO_OR_SETTING.match(code):
            raise NotUnderstood(f"the command {code.split()[0][:30]}", _may_set(code))

        found = self._split(re.sub(r"\s", "", COMMENT.sub("", code)))
        if found and found[0].letter not in "GMT":
            raise Refused(f"{self.name} ignores a line that does not begin with its command")
        if sum(word.letter in "GM" for word in found) > 1:
            raise Refused(f"{self.name} carries out only the first command of a line")
        if found and found[0].letter == "G":
            self._require_followed(found[0].number)
        return found

    def _split(self, code: str) -> list[Word]:
        if unreadable := WORD.sub("", code):
            raise Refused(self.unreadable(unreadable))
        return [Word(letter, float(number)) for letter, number in WORD.findall(code)]

    def _require_followed(self, code: float) -> None:
        if self.g_words is not None and code not in self.g_words:
            raise Refused(f"{self.name} does not know G{code:g}")
        if code not in _FOLLOWED_G:
            raise NotUnderstood(f"G{code:g}", PLACE.values())

    def has_other_use_for_s(self, block: Block) -> bool:
        """As seconds, or a servo's angle."""
        return words.DWELL in block.g or words.SERVO in block.m

    def command_of(self, line: str) -> str:
        """The line without its comment, number and checksum."""
        return without_numbering(line.partition(";")[0].strip())

    def dwell_seconds(self, values: dict[str, float], reading: Reading) -> float:
        milliseconds = values.get("P", 0)
        if 0 < milliseconds < SHORTEST_LIKELY_DWELL:
            reading.warn(f"{self.name} takes G4 P{milliseconds:g} for milliseconds, not seconds")
        return max(milliseconds, 0) / MILLISECONDS + values.get("S", 0)


def _may_set(command: str) -> Facts:
    """Any output may be that of a pen."""
    if _RUNNING_OTHERS.match(command):
        return EVERYTHING
    if _SHIFTING.match(command):
        return (*PLACE.values(), *ZERO.values())
    return (Fact.PEN,)


class Printer(GcodeController):
    writer = PrinterWriter
    feeder = PrinterFeeder
