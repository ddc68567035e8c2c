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
LINES = {RAPID_MOVE, FEED_MOVE}
ARCS = {CLOCKWISE_ARC, ANTICLOCKWISE_ARC}
PROBES = {38.2, 38.3, 38.4, 38.5}
CANNED_CYCLES = {73, 74, *range(81, 90)}
SPLINES = {5, 5.1, 5.2, 6, 6.1, 6.2}
THREADS = {33, 33.1, 76}
LATHE_CYCLES = {70, 71, 71.1, 71.2, 72, 72.1, 72.2}
NO_MOTION = 80
EVERY_MOTION = {*MOTIONS, *PROBES, *CANNED_CYCLES, *SPLINES, *THREADS, *LATHE_CYCLES, NO_MOTION}
UNKNOWN_MOTION = -1
"""Stands for whichever a skipped line may have named."""

# Other G words.
DWELL = 4
DIAMETERS = 7
RADII = 8
SET_OFFSETS = 10
XY_PLANE = 17
PLANES = {XY_PLANE, 18, 19}
PLANES_OF_OTHER_AXES = {17.1, 18.1, 19.1}
INCHES = 20
MILLIMETRES = 21
HOME = 28
HOMES = {HOME, 30}
NO_COMPENSATION = 40
COMPENSATIONS = {41, 41.1, 42, 42.1}
TOOL_LENGTH = 43
GIVEN_TOOL_LENGTH = 43.1
ADDED_TOOL_LENGTH = 43.2
NO_TOOL_LENGTH = 49
TOOL_LENGTHS = {TOOL_LENGTH, GIVEN_TOOL_LENGTH, ADDED_TOOL_LENGTH, NO_TOOL_LENGTH}
GIVEN_SHIFT = 52
MACHINE_COORDINATES = 53
FIRST_COORDINATE_SYSTEM = 54
COORDINATE_SYSTEMS = (*range(54, 60), 59.1, 59.2, 59.3)
BLENDING = 64
ABSOLUTE = 90
RELATIVE = 91
ABSOLUTE_CENTERS = 90.1
RELATIVE_CENTERS = 91.1
SHIFT_ORIGIN = 92
CLEAR_SHIFT = 92.1
RESTORE_SHIFT = 92.3
SHIFT_SWITCHES = {CLEAR_SHIFT, 92.2, RESTORE_SHIFT}
INVERSE_TIME = 93
FEED_BY_THE_MINUTE = 94
FEED_BY_THE_TURN = 95
FEED_MODES = {INVERSE_TIME, FEED_BY_THE_MINUTE, FEED_BY_THE_TURN}
BACK_TO_START = 98
BACK_TO_R = 99
SETTING_A_ZERO = {SET_OFFSETS, GIVEN_SHIFT, SHIFT_ORIGIN}
TAKING_THE_AXES: set[float] = {*SETTING_A_ZERO, *HOMES}
"""On their lines the axes are no move of the motion in force."""

# M words.
PAUSE = 0
TOOL_CHANGE = 6
PAUSES = {PAUSE, 1, TOOL_CHANGE, 60}
"""A change of tools or of pallets waits for the user too."""
ENDS = {2, 30}
SPINDLE_CLOCKWISE = 3
SPINDLE_ANTICLOCKWISE = 4
SPINDLE_OFF = 5
SPINDLE_WORDS = {SPINDLE_CLOCKWISE, SPINDLE_ANTICLOCKWISE, SPINDLE_OFF}
COOLANT_OFF = 9
ORIENT_SPINDLE = 19
OUTPUTS = range(62, 69)
"""LinuxCNC's, and among them its wait for an input."""
RESTORE_MODES = 72
CALL = 98
RETURN = 99
USERS_OWN = range(100, 200)
SERVO = 280

COMMENT = re.compile(r"\([^)\n]*\)?|;.*")
"""One that is not closed runs to the end of the line."""


class Word(NamedTuple):
    letter: str
    number: float

    def __str__(self) -> str:
        return f"{self.letter}{self.number:g}"


def without_comments(text: str) -> str:
    return COMMENT.sub("", text).strip()


@lru_cache
def figure(value: float) -> str:
    """With up to three decimals, and none that says nothing. A job spells the same few heights and feeds all along."""
    return f"{value + 0.0:.3f}".rstrip("0").rstrip(".")


def fine_figure(value: float) -> str:
    """With up to six decimals, for a number that another program has chosen."""
    return f"{round(value, 6) + 0.0:.6f}".rstrip("0").rstrip(".")
