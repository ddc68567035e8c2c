"""What each kind of G-code controller knows, and how it splits a line into words."""

import re
from dataclasses import dataclass

Words = list[tuple[str, float]]

MOTIONS = {0, 1, 2, 3}
MODAL_GROUPS: list[set[float]] = [{*MOTIONS, 38.2, 38.3, 38.4, 38.5, 80}, {17, 18, 19}, {20, 21}, {90, 91}, {93, 94}]
_WORD = re.compile(r"([A-Z])([-+]?(?:\d+\.?\d*|\.\d+))")
_COMMENT = re.compile(r"\([^)]*\)?|;.*")
_REAL_TIME = re.compile(r"[!?~\x18\x80-\xff]")


class Refused(Exception):
    """The controller would not carry out this line."""


class NotUnderstood(Exception):
    """The controller may know this line, but we do not."""


@dataclass(frozen=True)
class Dialect:
    name: str
    printer: bool
    """One command to a line, no modal motion, dwells in milliseconds, and G0 at the feed."""
    known_g: frozenset[float] | None = None
    known_m: frozenset[float] | None = None
    letters: str = "ABCDEFGHIJKLMNPQRSTUVWXYZ"

    def live_character(self, line: str) -> str | None:
        """What GRBL would pick out of the line and obey at once, wherever it stands."""
        if self.name != "GRBL" or not (found := _REAL_TIME.search(line)):
            return None
        effects = {"!": "holds the job", "?": "asks for a status report", "~": "resumes the job", "\x18": "resets it"}
        if found[0] in effects:
            return f"GRBL acts on {found[0]!r} at once, even in a comment: it {effects[found[0]]}"
        return f"GRBL takes the byte 0x{ord(found[0]):02X} for a real-time command, even in a comment: use plain ASCII"

    def words(self, line: str) -> Words:
        if self.printer:
            return self._printer_words(line)
        for remark in _COMMENT.findall(line):
            if remark.startswith("(") and "(" in remark[1:]:
                raise Refused(f"{self.name} does not know nested parentheses")
            if remark.startswith("(") and not remark.endswith(")") and self.name == "LinuxCNC":
                raise Refused("the comment is not closed")
        code = re.sub(r"[\x00-\x20/]" if self.name == "GRBL" else r"\s|^/", "", _COMMENT.sub("", line)).upper()
        if self.name == "GRBL":
            code = _REAL_TIME.sub("", code).encode("ascii", "ignore").decode()
            if len(code) > 79:
                raise Refused(f"{len(code)} significant characters, and GRBL takes 79 (error:11)")
            if code.startswith("$"):
                raise NotUnderstood(f"the system command {code[:12]}")
        elif re.search(r"[#\[<@^]|^(N\d+)?O", code):
            raise NotUnderstood("parameters, expressions and O-words")
        return self._split(code)

    def _printer_words(self, line: str) -> Words:
        code = re.sub(r"^N\d+\s*|\*\d+$", "", line.partition(";")[0].strip())
        if code.startswith("("):
            raise Refused(f"{self.name} takes comments after a semicolon only")
        if self.name == "Marlin" and code[:1].islower():
            raise Refused("Marlin ignores commands in lower case")
        code = code.upper()
        if code == "PAUSE" or re.match(r"M[01](?!\d)", code):
            return [("M", 0)]
        if re.match(r"M11[78](?!\d)", code):
            return []
        if re.match(r"G28(?!\d)", code):
            return [("G", 28)]
        if re.match(r"[A-Z]{2}|M(?!(3|4|5|280|400)(?!\d))\d+", code):
            raise NotUnderstood(f"the command {code.split()[0][:30]}")
        words = self._split(re.sub(r"\s", "", _COMMENT.sub("", code)))
        if words and words[0][0] not in "GMT":
            raise Refused(f"{self.name} ignores a line that does not begin with its command")
        if sum(letter in "GM" for letter, _ in words) > 1:
            raise Refused(f"{self.name} carries out only the first command of a line")
        return words

    def _split(self, code: str) -> Words:
        found = _WORD.findall(code)
        if sum(len(letter) + len(number) for letter, number in found) != len(code):
            raise Refused(
                f"{self.name} cannot read {_WORD.sub('', code)[:12]!r}: a word is a letter and a plain number"
            )
        if not self.printer and re.search(r"[\d.]E[-+]?\d", code):
            raise Refused(f"{self.name} does not read numbers with an exponent")
        words = [(letter, float(number)) for letter, number in found]
        for letter, number in words:
            known = self.known_g if letter == "G" else self.known_m if letter == "M" else None
            if letter not in self.letters or (known is not None and number not in known):
                raise Refused(f"{self.name} does not know {letter}{number:g}")
        return words


_GRBL_G = [*MODAL_GROUPS[0], 4, 10, 17, 18, 19, 20, 21, 28, 28.1, 30, 30.1, 40, 43.1, 49, *range(53, 60), 61]
DIALECTS = {
    "grbl": Dialect(
        "GRBL",
        printer=False,
        known_g=frozenset([*_GRBL_G, 90, 91, 91.1, 92, 92.1, 93, 94]),
        known_m=frozenset([0, 1, 2, 3, 4, 5, 8, 9, 30]),
        letters="FGIJKLMNPRSTXYZ",
    ),
    "linuxcnc": Dialect("LinuxCNC", printer=False),
    "marlin": Dialect("Marlin", printer=True),
    "klipper": Dialect(
        "Klipper", printer=True, known_g=frozenset([0, 1, 2, 3, 4, 10, 11, 17, 18, 19, 21, 28, 90, 91, 92])
    ),
}
