"""What every kind of controller needs of its feeder."""

import re
from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass, field

import numpy as np

from plateplot.formats import gcode
from plateplot.machine.check import Check
from plateplot.machine.sending.link import Link
from plateplot.specs.profile import Machine

IN_THE_STEPPER = 8
"""Moves that have left the planner's count but may not have been made."""


@dataclass
class Feeder(ABC):
    link: Link
    machine: Machine
    check: Check
    timeout: float
    on_progress: Callable[[], None]
    restarted: bool = field(default=False, init=False)
    """Whether the controller started afresh when the port was opened."""
    accepted: int = field(default=0, init=False)
    """So many statements have certainly reached the controller's buffers."""

    @abstractmethod
    def connect(self, home: bool) -> None: ...

    @abstractmethod
    def feed(self, statement: int) -> None: ...

    @abstractmethod
    def finish(self) -> None:
        """Returns when the machine has carried out all that it was fed, as far as it can tell."""

    @abstractmethod
    def make_safe(self) -> str:
        """Stops the machine and lifts its tool; says what came of it."""

    def moves_made(self) -> int:
        """A number of moves that have certainly been made: `ok` only means buffered."""
        moves = self.check.program.moves
        buffered = int(np.searchsorted(moves.statement, self.accepted))
        step = 2 / self.machine.motion.steps_per_mm
        real = np.flatnonzero(
            (np.abs(moves.end - moves.start) > step)[:buffered] | (np.abs(moves.z - moves.start_z) > step)[:buffered]
        )
        held = self.machine.motion.look_ahead + IN_THE_STEPPER
        return int(real[-held]) if len(real) >= held else 0

    def code_of(self, statement: int) -> str:
        """Without comments, and without the word that pauses."""
        code = bare(self.check.program.statements[statement])
        if statement not in self.check.program.pauses:
            return code
        pause = r"M\s*0*[01](?![\d.])" if self.machine.gcode.dialect == "grbl" else ".*"
        return re.sub(pause, "", code, flags=re.IGNORECASE).strip()

    def lifting(self) -> list[str]:
        """From whatever modes the job had set."""
        feed = f"G1 F{gcode.figure(self.machine.motion.feed)}"
        return ["G21", "G90", *([feed] * (self.machine.tool == "pen")), *map(bare, gcode.lift(self.machine))]


def bare(line: str) -> str:
    return re.sub(r"\(.*?\)|;.*", "", line).strip()
