"""The words of G-code: a letter and a number each."""

import re
from functools import lru_cache
from typing import NamedTuple

MM_PER_INCH = 25.4

# The motions.
RAPID_MOVE = 0
FEED_MOVE = 1
CLOCKWISE_ARC = 2
ANTICLOCKWISE_ARC = 3
MOTIONS = {RAPID_MOVE, FEED_MOVE, CLOCKWISE_ARC, ANTICLOCKWISE_ARC}
ARCS = {CLOCKWISE_ARC, ANTICLOCKWISE_ARC}
PROBES = {38.2, 38.3, 38.4, 38.5}
CANNED_CYCLES = {*range(73, 80), *range(81, 90)}
NO_MOTION = 80

# Other G words.
DWELL = 4
XY_PLANE = 17
PLANES = {XY_PLANE, 18, 19}
INCHES = 20
MILLIMETRES = 21
HOME = 28
NO_COMPENSATION = 40
TOOL_LENGTH = 43
GIVEN_TOOL_LENGTH = 43.1
NO_TOOL_LENGTH = 49
MACHINE_COORDINATES = 53
FIRST_COORDINATE_SYSTEM = 54
BLENDING = 64
ABSOLUTE = 90
RELATIVE = 91
ABSOLUTE_CENTERS = 90.1
RELATIVE_CENTERS = 91.1
SHIFT_ORIGIN = 92
CLEAR_SHIFT = 92.1
FEED_BY_THE_TURN = 95
FEED_MODES = {93, 94, FEED_BY_THE_TURN}

# M words.
PAUSE = 0
TOOL_CHANGE = 6
PAUSES = {PAUSE, 1, TOOL_CHANGE}
"""A tool change waits for the user too."""
ENDS = {2, 30}
SPINDLE_CLOCKWISE = 3
SPINDLE_ANTICLOCKWISE = 4
SPINDLE_OFF = 5
SPINDLE_WORDS = {SPINDLE_CLOCKWISE, SPINDLE_ANTICLOCKWISE, SPINDLE_OFF}
COOLANT_OFF = 9
SERVO = 280

_CLOSED_COMMENT = re.compile(r"\(.*?\)|;.*")


class Word(NamedTuple):
    letter: str
    number: float


def without_comments(text: str) -> str:
    return _CLOSED_COMMENT.sub("", text).strip()


@lru_cache
def figure(value: float) -> str:
    """With up to three decimals, and none that says nothing. A job spells the same few heights and feeds all along."""
    return f"{value + 0.0:.3f}".rstrip("0").rstrip(".")


def fine_figure(value: float) -> str:
    """With up to six decimals, for a number that another program has chosen."""
    return f"{round(value, 6) + 0.0:.6f}".rstrip("0").rstrip(".")
