"""Spells operations as G-code: absolute, in millimetres, with three decimals."""

import re
import unicodedata
from collections.abc import Iterable
from functools import lru_cache
from typing import ClassVar, NamedTuple, assert_never

import numpy as np

from plateplot.controllers.gcode.words import FIRST_COORDINATE_SYSTEM, figure, without_comments
from plateplot.geometry import arcs
from plateplot.geometry.arrays import Mask, Points
from plateplot.geometry.paths import Paths
from plateplot.planner import operations as op
from plateplot.specs.profile import Machine

DECIMALS = 3
"""With two, many small arcs would fail GRBL's test of their radii."""
SHORTEST_ARC = 0.004
"""In mm. GRBL draws a full circle for an arc whose ends all but meet."""
FLATTEST_ARC = 0.0002
"""An arc with less sag, in mm, goes as a line."""
LONGEST_REMARK = 56
"""Characters, so that the whole comment fits a controller's line."""
UNITS_AND_MODE = ("G21", "G90")
"""Millimetres, and absolute coordinates."""


class Writer:
    """Writes one program. A controller's own writer changes the attributes and public methods in which it differs."""

    modes: ClassVar[tuple[str, ...]] = ()
    """Set at the start, after the units and absolute coordinates."""
    pause: ClassVar[tuple[str, ...]] = ("M0",)
    """Waits for the user."""
    laser_on: ClassVar[str] = "M4 S0"
    laser_off: ClassVar[str] = "M5"

    def __init__(self, machine: Machine) -> None:
        self.machine = machine
        self.lines: list[str] = []
        self._feed: float | None = None
        """The controller's, where it is known."""
        self._laser_on = False
        self._moves: dict[Paths, list[str]] = {}

    def comment(self, text: str) -> str:
        return f"({text})"

    def dwell(self, seconds: float) -> str:
        return f"G4 P{figure(seconds)}"

    def rapid_feed(self) -> float | None:
        """The feed that a G0 needs, on a controller where it has no speed of its own."""
        return None

    def closing(self) -> list[str]:
        """The program's last lines."""
        return ["M2"]

    def spell(self, operations: Iterable[op.Operation]) -> list[str]:
        for operation in operations:
            self._spell(operation)
        return self.lines

    def _spell(self, operation: op.Operation) -> None:
        gcode = self.machine.gcode
        match operation:
            case op.Cut():
                self._cut(operation)
            case op.Rapid():
                self._rapid(operation.to)
            case op.Lower():
                self._add_from_profile(gcode.down, operation.feed)
            case op.Lift():
                self._lift(operation)
            case op.Plunge():
                self._add_at_feed([f"G1 Z{figure(operation.z)}"], operation.feed)
            case op.RapidToHeight():
                self.lines.append(f"G0 Z{figure(operation.z)}")
            case op.SpindleOn():
                direction = "M3" if operation.clockwise else "M4"
                self.lines.append(f"{direction} S{figure(operation.speed)}")
            case op.LaserOn():
                self.lines.append(self.laser_on)
                self._laser_on = True
            case op.ToolOff():
                self.lines.append(self.laser_off if self.machine.tool == "laser" else "M5")
                self._laser_on = False
            case op.Dwell():
                self.lines.append(self.dwell(operation.seconds))
            case op.FirstTool():
                self._name_first_tool(operation.number)
            case op.ToolChange():
                self._change_tool(operation.number)
            case op.Remark():
                self._remark(operation.text)
            case op.Section():
                self._remark(f"layers {operation.layers}")
            case op.Begin():
                self._begin(operation)
            case op.End():
                self.lines += [*gcode.end, *self.closing()]
            case op.Recover():
                self._recover(operation.feed)
            case op.Restore():
                self.lines += operation.statements
            case _:
                assert_never(operation)

    def _begin(self, begin: op.Begin) -> None:
        self.lines += [*UNITS_AND_MODE, *self.modes, *self.machine.gcode.start]
        if begin.coordinate_system:
            self.lines.append(f"G{FIRST_COORDINATE_SYSTEM + begin.coordinate_system - 1}")

    def _recover(self, feed: float | None) -> None:
        self.lines += UNITS_AND_MODE
        if feed:
            self._add_at_feed(["G1"], feed)

    def _remark(self, text: str) -> None:
        """After a word of our own, since LinuxCNC obeys a comment that opens with MSG and the like."""
        self.lines.append(self.comment(f"plateplot: {_harmless(text)}"))

    def _name_first_tool(self, number: int) -> None:
        if self.machine.has_depth:
            self._remark(f"load tool {number} and set Z0 on the stock before starting")
        else:
            self._remark(f"load pen {number}")

    def _change_tool(self, number: int) -> None:
        """In a pause nothing can be jogged, and the next move counts on the old Z0."""
        by_hand = self.machine.tool_change != "select"
        if not self.machine.has_depth:
            self._remark(f"load pen {number}")
        elif by_hand:
            self._remark(f"load tool {number}, as long as the bit that Z0 was set with")
        else:
            self._remark(f"load tool {number}")
        if by_hand:
            self.lines += self.pause
        else:
            self.lines += [line.replace("{tool}", str(number)) for line in self.machine.gcode.select]
        self._feed = None

    def _lift(self, lift: op.Lift) -> None:
        up = self.machine.gcode.up
        if lift.cold and any(_is_feed_move(line) and not _sets_feed(line) for line in up):
            self._add_at_feed(["G1"], lift.feed)
        self._add_from_profile(up, lift.feed)

    def _rapid(self, to: complex) -> None:
        line = f"G0 X{_rounded(to.real):.3f} Y{_rounded(to.imag):.3f}"
        if self._laser_on:
            line += " S0"
        feed = self.rapid_feed()
        if feed is None:
            self.lines.append(line)
        else:
            self._add_at_feed([line], feed)

    def _cut(self, cut: op.Cut) -> None:
        if cut.paths not in self._moves:
            self._moves[cut.paths] = _moves_along(cut.paths)
        moves = list(filter(None, self._moves[cut.paths][cut.edges]))
        if not moves:
            return
        if cut.power is not None:
            moves[0] += f" S{figure(cut.power / 100 * self.machine.laser.full_power)}"
        self._add_at_feed(moves, cut.feed)

    def _add_at_feed(self, moves: list[str], feed: float) -> None:
        """The feed is modal, so it is written only where it changes."""
        first = len(self.lines)
        self.lines += moves
        if feed != self._feed:
            self.lines[first] += f" F{figure(feed)}"
            self._feed = feed

    def _add_from_profile(self, lines: tuple[str, ...], feed: float) -> None:
        """The user's lines may set a feed of their own, or need ours."""
        for line in lines:
            if _sets_feed(line):
                self.lines.append(line)
                self._feed = None
            elif _can_take_feed(line):
                self._add_at_feed([line], feed)
            else:
                self.lines.append(line)


@lru_cache
def _sets_feed(line: str) -> bool:
    return bool(re.search(r"F\s*[\d.]", line, re.IGNORECASE))


def _is_feed_move(line: str) -> bool:
    return bool(re.search(r"(?<![A-Z_])G0?1(?![\d.])", without_comments(line), re.IGNORECASE))


@lru_cache
def _can_take_feed(line: str) -> bool:
    """A word added after a comment might be lost in it."""
    return _is_feed_move(line) and ";" not in line and "(" not in line


def _harmless(text: str) -> str:
    """Only letters, digits and a little punctuation in ASCII: GRBL acts on ! ? ~ and high bytes even in a comment."""
    decomposed = unicodedata.normalize("NFKD", text.replace("°", " deg").replace("ß", "ss"))
    unaccented = "".join(character for character in decomposed if not unicodedata.combining(character))
    plain = re.sub(r"[^A-Za-z0-9.,:+/=_-]+", " ", unaccented).strip()
    return plain[:LONGEST_REMARK].strip()


def _rounded(length: float) -> float:
    """As `np.round` does it, so that a rapid ends exactly where `_moves_along` takes the next cut to start."""
    return round(length * 10**DECIMALS) / 10**DECIMALS


class Written(NamedTuple):
    """The numbers of some edges, as a file holds them."""

    start: Points
    end: Points
    curved: Mask
    to_center: Points


def as_written(paths: Paths) -> Written:
    """Adding 0.0 turns -0.0 into 0.0."""
    end = np.round(paths.end, DECIMALS) + 0.0
    start = np.where(paths.first, np.round(paths.start, DECIMALS) + 0.0, np.roll(end, 1))
    curved = (np.abs(end - start) >= SHORTEST_ARC) & (arcs.sag(start, end, paths.bulge) >= FLATTEST_ARC)
    # The centre is found anew from the rounded ends, so both radii agree as GRBL demands.
    center = arcs.center(start, end, np.where(curved, paths.bulge, 1))
    return Written(start, end, curved, np.round(center - start, DECIMALS) + 0.0)


def _moves_along(paths: Paths) -> list[str]:
    """The line for each edge; empty for one whose ends round to one point."""
    start, end, curved, to_center = as_written(paths)
    moves = []
    columns = (end, to_center, curved, paths.bulge > 0, start != end)
    for to, offset, is_arc, anticlockwise, moving in zip(*(column.tolist() for column in columns)):
        if is_arc:
            motion = "G3" if anticlockwise else "G2"
            moves.append(f"{motion} X{to.real:.3f} Y{to.imag:.3f} I{offset.real:.3f} J{offset.imag:.3f}")
        elif moving:
            moves.append(f"G1 X{to.real:.3f} Y{to.imag:.3f}")
        else:
            moves.append("")
    return moves
