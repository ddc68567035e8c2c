"""The G-code of 3D printers, which Marlin and Klipper share.

It has one command to a line and no modal motion. Dwells are in milliseconds, and G0 goes at the feed.
"""

import re
from typing import ClassVar

from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.controller import GcodeController
from plateplot.controllers.gcode.numbered_lines import without_numbering
from plateplot.controllers.gcode.printer_feeder import PrinterFeeder
from plateplot.controllers.gcode.rules import COMMENT, Rules
from plateplot.controllers.gcode.words import Word, figure
from plateplot.controllers.gcode.writer import Writer
from plateplot.controllers.reading import NotUnderstood, Reading, Refused

MILLISECONDS = 1000
SHORTEST_LIKELY_DWELL = 5
"""Milliseconds. A shorter one was probably meant as seconds."""

_PAUSE = re.compile(r"PAUSE$|M[01](?!\d)")
_HOME = re.compile(r"G28(?!\d)")
_MACRO_OR_SETTING = re.compile(r"[A-Z]{2}|M(?!0*(3|4|5|280|400)(?!\d))\d+")
"""Any named command, and any M word but those for the spindle, a servo and the wait for moves."""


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
    repeats_motion = False
    arcs_are_optional = True
    ignores_stray_center = True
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
            raise NotUnderstood(f"the command {code.split()[0][:30]}")

        # Here E is the extruder's axis, and so no exponent.
        found = self.split(re.sub(r"\s", "", COMMENT.sub("", code)), refuse_exponents=False)
        if found and found[0].letter not in "GMT":
            raise Refused(f"{self.name} ignores a line that does not begin with its command")
        if sum(word.letter in "GM" for word in found) > 1:
            raise Refused(f"{self.name} carries out only the first command of a line")
        return found

    def command_of(self, line: str) -> str:
        """The line without its comment, number and checksum."""
        return without_numbering(line.partition(";")[0].strip())

    def dwell_seconds(self, values: dict[str, float], reading: Reading) -> float:
        milliseconds = values.get("P", 0)
        if 0 < milliseconds < SHORTEST_LIKELY_DWELL:
            reading.warn(f"{self.name} takes G4 P{milliseconds:g} for milliseconds, not seconds")
        return milliseconds / MILLISECONDS + values.get("S", 0)


class Printer(GcodeController):
    writer = PrinterWriter
    feeder = PrinterFeeder
