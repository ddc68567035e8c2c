"""How GRBL 1.1 reads a line."""

import re
from typing import ClassVar

from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.rules import COMMENT, Rules
from plateplot.controllers.gcode.words import Word
from plateplot.controllers.reading import NotUnderstood, Reading, Refused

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
_G_WORDS: set[float] = {
    *words.MOTIONS,
    *words.PROBES,
    *words.PLANES,
    *range(53, 60),
    *(4, 10, 20, 21, 28, 28.1, 30, 30.1, 40, 43.1, 49, 61, 80, 90, 91, 91.1, 92, 92.1, 93, 94),
}


class GrblRules(Rules):
    name = "GRBL"
    letters = "FGIJKLMNPRSTXYZ"
    known_numbers: ClassVar[dict[str, set[float]]] = {"G": _G_WORDS, "M": {0, 1, 2, 3, 4, 5, 8, 9, 30}}
    first_motion = words.RAPID_MOVE
    radius_shortfall = 1e-6
    radius_mismatch = 0.005
    mismatch_error = "(error:33)"
    no_sweep = 5e-7

    def words(self, line: str) -> list[Word]:
        for comment in COMMENT.findall(line):
            self.require_flat(comment)
        code = _IGNORED.sub("", COMMENT.sub("", line)).upper()
        code = _REAL_TIME.sub("", code).encode("ascii", "ignore").decode()
        if len(code) > LONGEST_LINE:
            raise Refused(f"{len(code)} significant characters, and GRBL takes {LONGEST_LINE} (error:11)")
        if code.startswith("$"):
            raise NotUnderstood(f"the system command {code[:12]}")
        return self.split(code)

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

    def require_arc_end(self, has_end: bool) -> None:
        if not has_end:
            raise Refused("GRBL needs X or Y in an arc (error:26 or 32)")

    def judge_radius(self, radius: float, reading: Reading) -> None:
        message = "GRBL's single precision cannot hold an arc of so large a radius"
        if radius > HOPELESS_RADIUS:
            reading.fault(message)
        elif radius > DOUBTFUL_RADIUS:
            reading.warn(message)

    def judge_full_circle(self, reading: Reading) -> None:
        reading.warn("the arc's ends are one point, so GRBL draws a full circle")
