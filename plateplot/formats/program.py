"""A machine file as its controller would carry it out."""

from dataclasses import dataclass, field
from functools import cached_property

import numpy as np

from plateplot.geometry.arrays import Array, spread
from plateplot.geometry.paths import Paths

RAPID = np.inf
MOST_FINDINGS = 200
FARTHEST = 1e9
"""Numbers past this are damage, not coordinates."""

Row = tuple[int, float, float, float, float, float, float, float, bool, int]
"""Statement, x, y, z, centre x, centre y, sweep, feed, tool down, tool number."""


@dataclass(frozen=True)
class Finding:
    line: int
    message: str
    fault: bool

    def __str__(self) -> str:
        return f"line {self.line}: {self.message}"


@dataclass(frozen=True, eq=False)
class Moves:
    """Each move starts where the last ended, and the first at X0 Y0 Z0. Lengths are mm, sweeps radians."""

    statement: Array
    end: Array
    z: Array
    center: Array
    sweep: Array
    feed: Array
    down: Array
    tool: Array

    @classmethod
    def of(cls, rows: list[Row]) -> "Moves":
        statement, x, y, z, center_x, center_y, sweep, feed, down, tool = np.array(rows, float).reshape(-1, 10).T
        return cls(
            statement.astype(int), x + 1j * y, z, center_x + 1j * center_y, sweep, feed, down > 0, tool.astype(int)
        )

    def __len__(self) -> int:
        return len(self.end)

    @cached_property
    def start(self) -> Array:
        return np.append(0, self.end)[:-1]

    @cached_property
    def start_z(self) -> Array:
        return np.append(0, self.z)[:-1]

    @cached_property
    def lengths(self) -> Array:
        """Sideways."""
        return np.where(self.sweep != 0, np.abs(self.sweep * (self.start - self.center)), np.abs(self.end - self.start))

    @cached_property
    def landings(self) -> Array:
        """The move that opens each stroke."""
        return np.flatnonzero(self.down & ~np.append(False, self.down)[:-1])

    def divided(self, counts: Array) -> tuple[Array, Array, Array]:
        """Each move in equal pieces: every piece's move, end, and height at its end."""
        move, place = spread(counts)
        share, last = (place + 1) / counts[move], place + 1 == counts[move]
        end = self.end[move]
        inner = np.flatnonzero(~last)
        arc = move[inner]
        end[inner] = self.center[arc] + (self.start[arc] - self.center[arc]) * np.exp(
            1j * self.sweep[arc] * share[inner]
        )
        return move, end, np.where(last, self.z[move], self.start_z[move] + (self.z - self.start_z)[move] * share)

    def way(self) -> tuple[Paths, Array]:
        """All the moves as one path, and the move of each edge."""
        counts = np.maximum(np.ceil(np.abs(self.sweep) / np.pi - 1e-9), 1).astype(int)
        move, end, _ = self.divided(counts)
        return Paths(np.append(0, end)[:-1], end, np.tan(self.sweep / counts / 4)[move], np.arange(len(end)) == 0), move

    def ink(self, among: Array | bool = True) -> Paths:
        way, move = self.way()
        return way.where((self.down & among)[move])


@dataclass
class Program:
    statements: list[str]
    """The lines of G-code, or the instructions of HPGL."""
    lines: list[int] | range
    """The line on which each statement stands."""
    moves: Moves = field(default_factory=lambda: Moves.of([]))
    halts: list[int] = field(default_factory=list)
    """The moves before which the machine comes to rest."""
    waits: list[tuple[int, float]] = field(default_factory=list)
    """Dwells: the move that follows each, and its seconds."""
    pauses: dict[int, str] = field(default_factory=dict)
    """Statements that wait for the user, with what they ask."""
    findings: list[Finding] = field(default_factory=list)
    faults: int = 0
    """How many there are, listed or not."""
    _said: set[str] = field(default_factory=set)

    def fault(self, statement: int, message: str) -> None:
        self.faults += 1
        if self.faults <= MOST_FINDINGS:
            self.findings.append(Finding(self.line_of(statement), message, True))

    def warn(self, statement: int, message: str) -> None:
        """Each warning is given once, at its first line."""
        if message not in self._said and len(self._said) < MOST_FINDINGS:
            self._said.add(message)
            self.findings.append(Finding(self.line_of(statement), message, False))

    def line_of(self, statement: int) -> int:
        return self.lines[statement] if self.lines else 1
