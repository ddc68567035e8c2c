"""How a G-code controller reads: how it splits a line into words, and what it will not take."""

import re
from abc import ABC, abstractmethod
from typing import ClassVar

from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.words import Word
from plateplot.controllers.reading import Reading, Refused

COMMENT = re.compile(r"\([^)]*\)?|;.*")
"""One that is not closed runs to the end of the line."""
LONGEST_LIKELY_DWELL = 50
"""Seconds. A longer one was probably meant as milliseconds."""
_WORD = re.compile(r"([A-Z])([-+]?(?:\d+\.?\d*|\.\d+))")
_EXPONENT = re.compile(r"[A-LN-Z][-+]?[\d.]+E[-+]?\d")
"""After an M word, as in M67 E0, E names an output."""


class Rules(ABC):
    """The rules of RS-274, with LinuxCNC's tolerances. A controller's own rules change those in which it differs."""

    name: ClassVar[str]
    """As messages call the controller."""

    letters: ClassVar[str] = "ABCDEFGHIJKLMNPQRSTUVWXYZ"
    known_numbers: ClassVar[dict[str, set[float]]] = {}
    """All the G or M words that it takes, where that is known."""

    first_motion: ClassVar[int | None] = None
    """The motion in force before any is named."""
    always_has_feed: ClassVar[bool] = False
    """Whether it starts with a feed, and goes at the feed in a G0 too."""
    repeats_motion: ClassVar[bool] = True
    """Whether a line may leave out its command."""
    stops_at_end: ClassVar[bool] = False
    """Whether a program must end in M2, M30 or a second %, after which nothing is read."""
    laser_carriage: ClassVar[type[Carriage]] = Carriage
    """What knows when its beam fires."""

    arcs_are_optional: ClassVar[bool] = False
    arc_takes_radius: ClassVar[bool] = True
    ignores_stray_center: ClassVar[bool] = False
    """Whether it lets I and J pass on a straight move."""
    radius_shortfall: ClassVar[float] = 0.0013
    """By so many mm may R be less than half the chord."""
    radius_mismatch: ClassVar[float] = 0.028
    """By so many mm may the radii at an arc's two ends always differ."""
    mismatch_error: ClassVar[str] = ""
    """The controller's own name for radii that differ by more."""
    no_sweep: ClassVar[float] = 1e-12
    """An arc of no more radians than this is drawn as a full circle."""

    @abstractmethod
    def words(self, line: str) -> list[Word]:
        """Raises `Refused` or `NotUnderstood`."""

    def judge_characters(self, line: str, reading: Reading) -> None:
        """Notes what the controller would pick out of a line before it reads the words."""
        return

    def require_arc_end(self, has_end: bool) -> None:
        """Refuses an arc in the XY plane with neither X nor Y, if the controller would."""
        return

    def judge_radius(self, radius: float, reading: Reading) -> None:
        """Notes a radius, in mm, that the controller cannot hold."""
        return

    def judge_full_circle(self, reading: Reading) -> None:
        """Notes an arc that ends exactly where it starts, if that is a risk on this controller."""
        return

    def dwell_seconds(self, values: dict[str, float], reading: Reading) -> float:
        """From the words of a G4."""
        if "P" not in values:
            raise Refused("G4 needs P, its seconds")
        seconds = values["P"]
        if seconds >= LONGEST_LIKELY_DWELL:
            reading.warn(f"{self.name} takes G4 P{seconds:g} for seconds, not milliseconds")
        return seconds

    def require_flat(self, comment: str) -> None:
        if comment.startswith("(") and "(" in comment[1:]:
            raise Refused(f"{self.name} does not know nested parentheses")

    def split(self, code: str, refuse_exponents: bool = True) -> list[Word]:
        """The words of a line in capitals that has lost its comments and spaces."""
        found = _WORD.findall(code)
        if sum(len(letter) + len(number) for letter, number in found) != len(code):
            unreadable = _WORD.sub("", code)[:12]
            raise Refused(f"{self.name} cannot read {unreadable!r}: a word is a letter and a plain number")
        if refuse_exponents and _EXPONENT.search(code):
            raise Refused(f"{self.name} does not read numbers with an exponent")
        words = [Word(letter, float(number)) for letter, number in found]
        for word in words:
            if not self._knows(word):
                raise Refused(f"{self.name} does not know {word.letter}{word.number:g}")
        return words

    def _knows(self, word: Word) -> bool:
        if word.letter in self.known_numbers:
            return word.number in self.known_numbers[word.letter]
        return word.letter in self.letters
