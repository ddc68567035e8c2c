"""Canned cycles, as LinuxCNC 2.9 runs them.

A line of a cycle goes to a hole, rapids down to the height R, works down to Z and comes out again. The lines that
follow make more holes, and keep whichever of Z, R, P and Q they leave out. All count from the height at which the first
of them began, until another motion ends the series.
"""

import math
from dataclasses import dataclass, field

from plateplot.controllers.facts import PLACE, Fact
from plateplot.controllers.gcode import words
from plateplot.controllers.gcode.block import Block
from plateplot.controllers.gcode.carriage import Carriage
from plateplot.controllers.gcode.modes import Modes
from plateplot.controllers.gcode.mover import Mover
from plateplot.controllers.program import RAPID
from plateplot.controllers.reading import NotUnderstood, Reading, Refused

PECK_CLEARANCE = 0.254
"""In mm: how far above the last peck's depth the next begins."""
MOVES_TO_A_HOLE = 5
MOVES_TO_A_PECK = 3

BREAKING_CHIPS = 73
LEFT_HAND_TAPPING = 74
PECKING = 83
TAPPING = 84
REAMING = 85
BORING = 86

_NEEDED: dict[float, str] = {
    BREAKING_CHIPS: "ZRQ",
    LEFT_HAND_TAPPING: "ZR",
    81: "ZR",
    82: "ZRP",
    PECKING: "ZRQ",
    TAPPING: "ZR",
    REAMING: "ZR",
    BORING: "ZRP",
    89: "ZRP",
}
"""The cycles that are followed, and the words that the first line of each must have."""
_FEEDING_OUT = {LEFT_HAND_TAPPING, TAPPING, 89}
_DWELLING = {*_FEEDING_OUT, 82, BORING}
_TURNING: dict[float, set[int]] = {
    LEFT_HAND_TAPPING: {words.SPINDLE_ANTICLOCKWISE},
    TAPPING: {words.SPINDLE_CLOCKWISE},
    BORING: {words.SPINDLE_CLOCKWISE, words.SPINDLE_ANTICLOCKWISE},
}
"""Those that stop or reverse the spindle, and how it must turn before."""
_LOST_IN_A_CYCLE = (*PLACE.values(), Fact.MOTION)


@dataclass
class Series:
    start_height: float
    """In mm."""
    code: float | None = None
    kept: dict[str, float] = field(default_factory=dict)
    """The words that the next line may leave out, as the file gave them."""


class Cycles:
    def __init__(self, reading: Reading, modes: Modes, mover: Mover, carriage: Carriage) -> None:
        self._reading = reading
        self._modes = modes
        self._mover = mover
        self._carriage = carriage
        self.series: Series | None = None
        """None between series."""
        self._last_dwell = 0.0
        """Tapping without a P takes that of any earlier cycle."""

    def run(self, code: float, block: Block, after_unknown_motion: bool) -> None:
        """After an unknown motion, a skipped line may have begun the series."""
        reading = self._reading
        modes = self._modes
        if code not in _NEEDED:
            raise NotUnderstood(f"the cycle G{code:g}", _LOST_IN_A_CYCLE)
        if modes.plane != words.XY_PLANE or not reading.knows(Fact.PLANE):
            raise NotUnderstood("cycles outside the XY plane", _LOST_IN_A_CYCLE)
        if after_unknown_motion:
            self.series = None
            if block.among(_NEEDED[code]) != _NEEDED[code]:
                raise NotUnderstood("a cycle that goes on from a skipped line", _LOST_IN_A_CYCLE)
            reading.forget([Fact.Z])

        series = self.series or Series(self._carriage.z)
        given = self._words_of(code, block, series)
        self._judge(code, given, block)
        self.series = Series(series.start_height, code, given)
        self._last_dwell = given.get("P", self._last_dwell)
        self._mover.doubt("Z")
        reading.learn(Fact.Z, given=(Fact.Z, Fact.RETRACT))
        self._drill_holes(code, block, self.series)

    def _words_of(self, code: float, block: Block, series: Series) -> dict[str, float]:
        letters = "ZRP" if code in _DWELLING else _NEEDED[code]
        given = dict(series.kept) if series.code == code else {}
        if code in (TAPPING, LEFT_HAND_TAPPING):
            given["P"] = self._last_dwell
        given |= {letter: block.values[letter] for letter in block.among(letters)}
        if missing := [letter for letter in _NEEDED[code] if letter not in given]:
            raise Refused(f"the first line of a G{code:g} needs {' and '.join(missing)}")
        return given

    def _judge(self, code: float, given: dict[str, float], block: Block) -> None:
        reading = self._reading
        if given.get("Q", 1) <= 0:
            raise Refused("Q, the depth of a peck, must be more than 0")
        if block.values.get("L", 1) < 1:
            raise Refused("L, the number of holes, must be 1 or more")
        if given["Z"] > (0 if self._modes.relative else given["R"]):
            if not reading.knows(Fact.DISTANCE):
                raise NotUnderstood("a cycle in modes that are not known", _LOST_IN_A_CYCLE)
            raise Refused("the cycle's R lies below its Z")
        if self._modes.feed_mode == words.INVERSE_TIME:
            reading.fault("a canned cycle cannot run under G93", resting_on=[Fact.FEED_MODE])
        if code in _TURNING and self._carriage.spindle not in _TURNING[code]:
            needed = " or ".join(f"M{word}" for word in sorted(_TURNING[code]))
            reading.fault(f"G{code:g} needs the spindle turning by {needed}", resting_on=[Fact.SPINDLE])

    def _drill_holes(self, code: float, block: Block, series: Series) -> None:
        """Under G91, R counts from the start of the series and Z from R."""
        modes = self._modes
        mover = self._mover
        carriage = self._carriage
        top = mover.target("Z", series.kept["R"], series.start_height)
        bottom = mover.target("Z", series.kept["Z"], top)
        peck = series.kept.get("Q", math.inf) * modes.unit
        holes = round(block.values.get("L", 1))
        self._reading.imply(holes * (MOVES_TO_A_HOLE + MOVES_TO_A_PECK * (top - bottom) / peck))

        feed = mover.feed(words.FEED_MOVE, 0)
        if series.start_height < top:
            self._go_to_height(top)
        clear = max(series.start_height, top) if modes.retracts_to_start else top
        height = carriage.z if carriage.z > top else clear
        mover.learn(block.among("XY"))
        for _ in range(holes):
            hole = mover.end_of(block.values)
            carriage.go(words.RAPID_MOVE, hole["X"], hole["Y"], height, RAPID)
            self._go_to_height(top)
            self._go_down(code, top, bottom, peck, feed)
            if code in _DWELLING:
                self._reading.halt()
                self._reading.wait(max(series.kept.get("P", 0), 0))
            if code == REAMING:
                self._go_to_height(top, feed)
            self._go_to_height(clear, feed if code in _FEEDING_OUT else RAPID)
            height = clear

    def _go_down(self, code: float, top: float, bottom: float, peck: float, feed: float) -> None:
        depth = top - peck
        while depth > bottom:
            self._go_to_height(depth, feed)
            if code == PECKING:
                self._carriage.rapid_in_hole(top)
            self._carriage.rapid_in_hole(depth + PECK_CLEARANCE)
            depth -= peck
        self._go_to_height(bottom, feed)

    def _go_to_height(self, z: float, feed: float = RAPID) -> None:
        carriage = self._carriage
        if z != carriage.z:
            carriage.go(words.RAPID_MOVE if feed == RAPID else words.FEED_MOVE, carriage.x, carriage.y, z, feed)
