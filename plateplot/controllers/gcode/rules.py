"""How a G-code controller reads: how it splits a line into words, and what it will not take."""

import re
from abc import ABC, abstractmethod
from collections.abc import Collection
from enum import IntEnum
from typing import ClassVar, TypeVar

from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.modes import Modes
from plateplot.controllers.gcode.parser import Parser
from plateplot.controllers.gcode.words import Word
from plateplot.controllers.reading import Reading, Refused

LONGEST_LIKELY_DWELL = 50
"""Seconds. A longer one was probably meant as milliseconds."""
GREATEST_MISMATCH = 0.5
"""In mm. An arc whose radii differ by more is refused however large they are."""
GREATEST_RELATIVE_MISMATCH = 0.001
WORD = re.compile(r"([A-Z])([-+]?(?:\d+\.?\d*|\.\d+))")
EXPONENT = re.compile(r"[A-LN-Z][-+]?[\d.]+E[-+]?\d")

Mode = TypeVar("Mode", float, float | None)


class Error(IntEnum):
    """Why a line is refused, by GRBL's numbers."""

    NO_LETTER = 1
    BAD_NUMBER = 2
    NEGATIVE = 4
    LONG_LINE = 11
    UNSUPPORTED = 20
    MODAL_GROUP = 21
    NO_FEED = 22
    NOT_WHOLE = 23
    AXIS_CONFLICT = 24
    REPEATED = 25
    NO_AXES = 26
    LINE_NUMBER = 27
    WORD_MISSING = 28
    NO_SUCH_SYSTEM = 29
    G53_MOTION = 30
    AXES_WITHOUT_MOTION = 31
    NO_AXES_IN_PLANE = 32
    INVALID_TARGET = 33
    ARC_RADIUS = 34
    NO_OFFSETS_IN_PLANE = 35
    UNUSED_WORDS = 36
    LENGTH_AXIS = 37
    TOOL_NUMBER = 38


class UnknownWord(Refused):
    """A G or M word that the controller lacks as it comes, but that its owner can teach it."""

    def __init__(self, controller: str, word: str) -> None:
        super().__init__(f"{controller} does not know {word}")
        self.word = word


class Rules(ABC):
    """The rules of RS-274, with LinuxCNC's tolerances. A controller's own rules change those in which it differs."""

    name: ClassVar[str]
    """As messages call the controller."""

    parser: ClassVar[type[Parser]] = Parser
    other_axes: ClassVar[str] = ""
    """Those that it has besides X, Y and Z."""

    first_motion: ClassVar[int | None] = None
    """The motion in force before any is named."""
    always_has_feed: ClassVar[bool] = False
    """Whether it starts with a feed, and goes at the feed in a G0 too."""
    takes_small_letters: ClassVar[bool] = True
    repeats_motion: ClassVar[bool] = True
    """Whether a line may leave out its command."""
    feed_mode_clears_feed: ClassVar[bool] = False
    """Whether F must be given again after G94, even if that was in force."""
    stops_at_end: ClassVar[bool] = False
    """Whether a program must end in M2, M30 or a second %, after which nothing is read."""
    laser_carriage: ClassVar[type[Carriage]] = Carriage
    """What knows when its beam fires."""

    arcs_are_optional: ClassVar[bool] = False
    arc_takes_radius: ClassVar[bool] = True
    radius_shortfall: ClassVar[float] = 0.0013
    """By so many mm may R be less than half the chord."""
    radius_mismatch: ClassVar[float] = 0.028
    """By so many mm may the radii at an arc's two ends always differ."""
    no_sweep: ClassVar[float] = 1e-12
    """An arc of no more radians than this is drawn as a full circle."""

    @abstractmethod
    def words(self, line: str) -> list[Word]:
        """Raises `Refused` or `NotUnderstood`."""

    def judge_characters(self, line: str, reading: Reading) -> None:
        """Notes what the controller would pick out of a line before it reads the words."""
        return

    def cite(self, message: str, error: Error) -> str:
        """With the controller's own name for the error, if it has one."""
        return message

    def motion_of(self, block: Block, in_force: float | None) -> float | None:
        """The motion that a block carries out, if any."""
        for code in block.g:
            if code in words.EVERY_MOTION and code != words.NO_MOTION:
                return code
        if words.TAKING_THE_AXES.intersection(block.g) or words.GIVEN_TOOL_LENGTH in block.g:
            return None
        if not block.among("XYZ@^" + self.other_axes):
            return None
        if in_force is None or words.NO_MOTION in block.g:
            raise Refused(self.cite("a move with no G0, G1, G2 or G3 before it", Error.AXES_WITHOUT_MOTION))
        return in_force

    def judge(self, block: Block, motion: float | None, modes: Modes, reading: Reading) -> None:
        """Whether a block's words fit together, in the modes before it.

        Words that nothing uses are only noted, so that the line is still measured as it was meant.
        """
        return

    def has_other_use_for_s(self, block: Block) -> bool:
        return False

    def refuses_mismatch(self, mismatch: float, radius: float, modes: Modes) -> bool:
        """For radii that differ by more than `radius_mismatch`."""
        return mismatch > min(GREATEST_MISMATCH, GREATEST_RELATIVE_MISMATCH * radius)

    def judge_radius(self, radius: float, reading: Reading) -> None:
        """Notes a radius, in mm, that the controller cannot hold."""
        return

    def judge_full_circle(self, reading: Reading) -> None:
        """Notes an arc that ends exactly where it starts, if that is a risk on this controller."""
        return

    def dwell_seconds(self, values: dict[str, float], reading: Reading) -> float:
        """From the words of a G4."""
        if "P" not in values:
            raise Refused(self.cite("G4 needs P, its seconds", Error.WORD_MISSING))
        seconds = max(values["P"], 0)
        if seconds >= LONGEST_LIKELY_DWELL:
            reading.warn(f"{self.name} takes G4 P{seconds:g} for seconds, not milliseconds")
        return seconds

    def unreadable(self, text: str) -> str:
        return f"{self.name} cannot read {text[:12]!r}: a word is a letter and a plain number"


def groups_by_word(*groups: tuple[str, Collection[float]]) -> dict[Word, int]:
    """Numbers some modal groups, each a letter and its numbers."""
    return {Word(letter, code): group for group, (letter, codes) in enumerate(groups) for code in codes}


def clash_among(line: list[Word], group_of: dict[Word, int]) -> str | None:
    """Says so if two words of one modal group stand on a line."""
    seen: dict[int, Word] = {}
    for word in filter(group_of.__contains__, line):
        if other := seen.get(group_of[word]):
            return f"{other} and {word} are of one modal group, and cannot share a line"
        seen[group_of[word]] = word
    return None


def mode_after(block: Block, group: Collection[float], in_force: Mode) -> float | Mode:
    """The G word of a modal group under which a block moves."""
    return next((code for code in block.g if code in group), in_force)
