"""The parts of a machine's state that a skipped statement can leave unknown."""

from collections.abc import Collection
from enum import IntEnum, auto


class Fact(IntEnum):
    X = auto()
    Y = auto()
    Z = auto()
    X_ZERO = auto()
    """What a coordinate along X counts from, and by which scale."""
    Y_ZERO = auto()
    Z_ZERO = auto()
    SYSTEM = auto()
    """Which coordinate system is in force."""
    PEN = auto()
    """Whether a pen that is not moved by Z is down."""
    MOTION = auto()
    FEED = auto()
    FEED_MODE = auto()
    SPINDLE = auto()
    STRENGTH = auto()
    UNIT = auto()
    DISTANCE = auto()
    """Whether coordinates are absolute or relative."""
    CENTERS = auto()
    """The same for the centres of arcs."""
    PLANE = auto()
    RETRACT = auto()
    """The height to which a canned cycle returns."""
    COMPENSATION = auto()
    """How far the tool keeps from the programmed path."""
    DIAMETER = auto()
    """Whether X is a diameter, as on a lathe."""
    POLYGON = auto()
    """What a plotter holds in its polygon buffer, and whether that is open."""
    END = auto()
    """Whether the program is still running."""


Facts = Collection[Fact]

EVERYTHING: Facts = tuple(Fact)
PLACE = {"X": Fact.X, "Y": Fact.Y, "Z": Fact.Z}
ZERO = {"X": Fact.X_ZERO, "Y": Fact.Y_ZERO, "Z": Fact.Z_ZERO}
