"""A machine file as its controller would carry it out."""

from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Counts, Floats, Indices, Mask, Points, spread
from plateplot.geometry.paths import Paths

RAPID = np.inf
"""The feed of a move that goes as fast as the machine can."""
MOST_FINDINGS = 200
KNOWN = -1
"""In place of the statement that has left something unknown."""
HALF_CIRCLE_ROUNDING = 1e-9
"""Keeps an arc of exactly half a circle in one piece."""


@dataclass(frozen=True)
class Finding:
    line: int
    message: str
    fault: bool
    unless: int | None = None
    """For what would be a fault: the skipped line that may have put it right."""

    def __str__(self) -> str:
        if self.unless is not None:
            return f"line {self.line}: unless line {self.unless} has changed it, {self.message}"
        return f"line {self.line}: {self.message}"


class Pieces(NamedTuple):
    """Moves cut into shorter ones."""

    move: Indices
    end: Points
    z: Floats
    """The height at each piece's end."""


@dataclass(frozen=True, eq=False)
class Moves:
    """Each move starts where the last ended, and the first at X0 Y0 Z0. Lengths are mm, sweeps radians."""

    statement: Indices
    end: Points
    z: Floats
    center: Points
    sweep: Floats
    """Positive anticlockwise, and 0 for a straight move."""
    feed: Floats
    down: Mask
    """Whether the move leaves a mark."""
    in_stroke: Mask
    """A stroke goes on through the gaps between dashes or the lines of a fill, and outside a plotter's window."""
    tool: Indices

    def __len__(self) -> int:
        return len(self.end)

    @cached_property
    def start(self) -> Points:
        return np.append(0, self.end)[:-1]

    @cached_property
    def start_z(self) -> Floats:
        return np.append(0, self.z)[:-1]

    @cached_property
    def lengths(self) -> Floats:
        """How far each move goes in X and Y, along its arc if it has one."""
        along_arc = np.abs(self.sweep * (self.start - self.center))
        return np.where(self.sweep != 0, along_arc, np.abs(self.end - self.start))

    @cached_property
    def landings(self) -> Indices:
        """The move that opens each stroke."""
        return _heads_of(self.in_stroke)

    @cached_property
    def touchdowns(self) -> Indices:
        """The move that opens each unbroken mark."""
        return _heads_of(self.down)

    @cached_property
    def stroke_ends(self) -> Indices:
        """The last move of each stroke."""
        goes_on = np.append(self.in_stroke[1:], False)
        return np.flatnonzero(self.in_stroke & ~goes_on)

    @property
    def lowest_z(self) -> float:
        """To a micrometre, and at most 0."""
        return round(float(self.z.min(initial=0)), 3)

    def count_before(self, statement: int) -> int:
        """The number of moves that the statements before this one make."""
        return int(np.searchsorted(self.statement, statement))

    def divided(self, counts: Counts) -> Pieces:
        """Each move in so many equal pieces. Only arcs may have more than one."""
        move, place = spread(counts)
        share = (place + 1) / counts[move]
        is_last = place + 1 == counts[move]
        inner = np.flatnonzero(~is_last)
        arc = move[inner]
        turn = np.exp(1j * self.sweep[arc] * share[inner])
        end = self.end[move]
        end[inner] = self.center[arc] + (self.start[arc] - self.center[arc]) * turn
        climb = (self.z - self.start_z)[move]
        z = np.where(is_last, self.z[move], self.start_z[move] + climb * share)
        return Pieces(move, end, z)

    def way(self) -> tuple[Paths, Indices]:
        """All the moves as one path, and the move of each edge."""
        half_circles = np.ceil(np.abs(self.sweep) / np.pi - HALF_CIRCLE_ROUNDING)
        counts = np.maximum(half_circles, 1).astype(int)
        pieces = self.divided(counts)
        start = np.append(0, pieces.end)[:-1]
        bulge = np.tan(self.sweep / counts / 4)[pieces.move]
        first = np.arange(len(start)) == 0
        return Paths(start, pieces.end, bulge, first), pieces.move

    def ink(self, among: Mask | bool = True) -> Paths:
        """The marks that these moves leave, or all do."""
        way, move = self.way()
        return way.where((self.down & among)[move])


def _heads_of(runs: Mask) -> Indices:
    return np.flatnonzero(runs & ~np.append(False, runs)[:-1])


class Wait(NamedTuple):
    before_move: int
    seconds: float


class Blindness(NamedTuple):
    """From one move on, the skipped statements because of which X and Y are only guessed."""

    from_move: int
    of_x: int = KNOWN
    of_y: int = KNOWN


@dataclass(eq=False)
class Program:
    statements: list[str]
    """The lines of G-code, or the instructions of HPGL."""
    lines: list[int] | range
    """The line on which each statement stands."""
    moves: Moves
    halts: list[int] = field(default_factory=list)
    """The moves before which the machine comes to rest."""
    waits: list[Wait] = field(default_factory=list)
    pauses: dict[int, str] = field(default_factory=dict)
    """Statements that wait for the user, with what they ask."""
    findings: list[Finding] = field(default_factory=list)
    faults: int = 0
    """How many there are, listed or not."""
    unchecked: set[int] = field(default_factory=set)
    """The statements that were left out, wholly or in part."""
    blindness: list[Blindness] = field(default_factory=lambda: [Blindness(0)])
    _warned_of: set[str] = field(default_factory=set)
    _suspected: set[tuple[str, int]] = field(default_factory=set)

    def fault(self, statement: int, message: str) -> None:
        self.faults += 1
        if self.faults <= MOST_FINDINGS:
            self.findings.append(Finding(self.line_of(statement), message, fault=True))

    def warn(self, statement: int, message: str) -> None:
        """Each warning is given once, at its first line."""
        if message not in self._warned_of and len(self._warned_of) < MOST_FINDINGS:
            self._warned_of.add(message)
            self.findings.append(Finding(self.line_of(statement), message, fault=False))

    def suspect(self, statement: int, message: str, cause: int) -> None:
        """Notes what would be a fault but for a skipped statement. It is given once for each such cause."""
        if (message, cause) not in self._suspected and len(self._suspected) < MOST_FINDINGS:
            self._suspected.add((message, cause))
            self.findings.append(Finding(self.line_of(statement), message, fault=False, unless=self.line_of(cause)))

    @property
    def suspicions(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.unless is not None]

    def line_of(self, statement: int) -> int:
        return self.lines[statement] if self.lines else 1
