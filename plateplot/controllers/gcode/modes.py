"""The modes in which a controller reads the numbers of a line."""

from dataclasses import dataclass

from plateplot.controllers.facts import Fact
from plateplot.controllers.gcode import words

FACT_OF_G: dict[float, Fact] = {
    **dict.fromkeys(words.EVERY_MOTION, Fact.MOTION),
    **dict.fromkeys((*words.PLANES, *words.PLANES_OF_OTHER_AXES), Fact.PLANE),
    **dict.fromkeys((words.INCHES, words.MILLIMETRES), Fact.UNIT),
    **dict.fromkeys((words.ABSOLUTE, words.RELATIVE), Fact.DISTANCE),
    **dict.fromkeys((words.ABSOLUTE_CENTERS, words.RELATIVE_CENTERS), Fact.CENTERS),
    **dict.fromkeys(words.FEED_MODES, Fact.FEED_MODE),
    **dict.fromkeys((words.BACK_TO_START, words.BACK_TO_R), Fact.RETRACT),
    **dict.fromkeys((words.NO_COMPENSATION, *words.COMPENSATIONS), Fact.COMPENSATION),
    **dict.fromkeys((words.DIAMETERS, words.RADII), Fact.DIAMETER),
}
"""The G words that set a mode. Those that set the same one are a modal group."""


@dataclass(slots=True)
class Modes:
    motion: float | None
    feed: float
    """In mm, by the minute or as the feed mode says. It is 0 until one is given."""
    unit: float = 1.0
    """In mm."""
    relative: bool = False
    absolute_centers: bool = False
    plane: float = words.XY_PLANE
    feed_mode: float = words.FEED_BY_THE_MINUTE
    retracts_to_start: bool = False

    @property
    def in_inches(self) -> bool:
        return self.unit == words.MM_PER_INCH

    @property
    def are_ordinary(self) -> bool:
        """Whether arcs lie in the XY plane and count from their start, and there is a feed by the minute."""
        if self.absolute_centers:
            return False
        return self.plane == words.XY_PLANE and self.feed_mode == words.FEED_BY_THE_MINUTE and self.feed > 0

    def set(self, code: float) -> None:
        match FACT_OF_G[code]:
            case Fact.MOTION:
                self.motion = None if code == words.NO_MOTION else code
            case Fact.PLANE:
                self.plane = code
            case Fact.UNIT:
                self.unit = words.MM_PER_INCH if code == words.INCHES else 1.0
            case Fact.DISTANCE:
                self.relative = code == words.RELATIVE
            case Fact.CENTERS:
                self.absolute_centers = code == words.ABSOLUTE_CENTERS
            case Fact.FEED_MODE:
                self.feed_mode = code
            case Fact.RETRACT:
                self.retracts_to_start = code == words.BACK_TO_START
