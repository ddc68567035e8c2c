"""Feeding programs to a controller over a serial line, and moving its machine by hand between them."""

from abc import ABC, abstractmethod
from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar

import numpy as np

from plateplot.controllers.link import Link
from plateplot.controllers.position import AXES, Position
from plateplot.controllers.program import Program
from plateplot.controllers.verdict import Verdict
from plateplot.geometry.arrays import Floats
from plateplot.specs.profile import Machine

BOOTING = 2.5
"""Seconds allowed for a board to start after its port is opened."""
HOMING = 120.0
"""Seconds allowed for a homing cycle."""
IN_THE_STEPPER = 12
"""Moves that have left the planner's count but may not have been made. FluidNC holds so many, and GRBL 6."""
FASTEST_JOG = 3000.0
"""In mm a minute, so that a long step can be stopped in time."""

WAS_RESET = "the controller was reset"
MADE_SAFE = "The machine is at rest with its tool up and off."
ZERO_LOST = "The controller has restarted and lost its zero: set it again. The tool is up and off."

Insist = Callable[[str], None]
"""Puts a doubt to the user, and raises `Withheld` unless they wish to go on."""


@dataclass(frozen=True)
class Lifting:
    """The statements that make a tool harmless, whatever modes the controller is in."""

    opening: list[str]
    lift: list[str]
    switch_off: list[str]
    height: float | None
    """The Z at which the lift ends; None for a tool that is not moved by Z."""
    rise: float
    """From the tool's working depth to that height. It is negative where Z grows toward the work."""

    @property
    def axes(self) -> str:
        """Those whose zero matters to the tool."""
        return "XY" if self.height is None else AXES

    def starting_at(self, z: float | None) -> list[str]:
        """A tool that is above the lift's height already stays there."""
        if self.height is not None and z is not None and (z - self.height) * self.rise >= 0:
            return [*self.opening, *self.switch_off]
        return [*self.opening, *self.lift, *self.switch_off]


class Feeder(ABC):
    """Its methods raise `Stopped` when the job cannot go on."""

    needs_handshake: ClassVar[bool] = False
    """Whether only the port's flow control keeps the controller's buffer from overflowing."""
    smallest_counted_move: ClassVar[int] = 2
    """In steps. A shorter move may round to none, and then takes no place in the planner."""

    program: Program
    """The one that was last begun."""

    def __init__(self, link: Link, machine: Machine, lifting: Lifting, timeout: float) -> None:
        """The controller may be silent for `timeout` seconds."""
        self.link = link
        self.machine = machine
        self.lifting = lifting
        self.timeout = timeout
        self.restarted = False
        """Whether the controller started afresh when the port was opened."""
        self.forgotten_axes = ""
        """Those whose place the controller may have lost, and which have been neither homed nor zeroed since."""
        self.accepted = 0
        """So many statements have certainly reached the controller's buffers."""
        self._on_progress: Callable[[], None] = lambda: None

    # Before a job.

    @abstractmethod
    def connect(self) -> None:
        """Learns what the controller will tell of itself. It moves nothing."""

    def position(self) -> Position | None:
        """Of the tool at rest, from the work zero; None if the controller does not say."""
        return None

    def compare_settings(self, program: Program) -> Verdict:
        return Verdict()

    def compare_place(self, program: Program) -> Verdict:
        """Whether the zero can be trusted, and the job lies within the travel from it."""
        return Verdict()

    def home(self, insist: Insist) -> None:
        """A plotter does it by itself. It insists only where the tool must first be taken out."""
        return

    def trust(self, axes: str) -> None:
        """The zero of these axes is right, however it came to be."""
        self.forgotten_axes = "".join(axis for axis in self.forgotten_axes if axis not in axes)

    # A job.

    def begin(self, program: Program, move_seconds: Floats, on_progress: Callable[[], None]) -> None:
        self.program = program
        self.accepted = 0
        self._on_progress = on_progress

    @abstractmethod
    def feed(self, statement: int) -> None:
        """Sends one statement of the program, as soon as there is room for it."""

    @abstractmethod
    def finish(self) -> None:
        """Returns when the machine has carried out all that it was fed, as far as it can tell."""

    def end(self) -> None:
        """After a whole program has been carried out."""
        return

    def keep_place(self) -> None:
        """Keeps the motors powered through a long wait, where the controller would let them go."""
        return

    @abstractmethod
    def make_safe(self) -> str:
        """Stops the machine and makes its tool harmless. Returns a sentence on what came of it."""

    @property
    def planner_depth(self) -> int:
        """The most moves that the controller holds."""
        return self.machine.motion.look_ahead

    def moves_made(self) -> int:
        """A number of moves that have certainly been made: an accepted one may only be buffered."""
        moves = self.program.moves
        smallest = self.smallest_counted_move / self.machine.motion.steps_per_mm
        goes_sideways = np.abs(moves.end - moves.start) > smallest
        goes_up_or_down = np.abs(moves.z - moves.start_z) > smallest
        counted = np.flatnonzero((goes_sideways | goes_up_or_down)[: moves.count_before(self.accepted)])
        held = self.planner_depth + IN_THE_STEPPER
        if len(counted) < held:
            return 0
        return int(counted[-held])

    def _accept(self, statement: int) -> None:
        self.accepted = statement + 1
        self._on_progress()


class JoggingFeeder(Feeder):
    """For a controller that can be moved a step at a time. Each method returns when the machine is at rest."""

    @property
    def can_touch_off(self) -> bool:
        """Whether Z0 can be set for a new bit in a job's pause, without upsetting the job's modes."""
        return False

    @property
    def counts_from_switches(self) -> bool:
        """Whether homing sets the work zero, so that none is to be set by hand."""
        return False

    def move_by(self, step: Position) -> None:
        motion = self.machine.motion
        top_speed = (motion.z_rapid or motion.rapid) if step.z else motion.rapid
        if step.axes_off_zero:
            self._jog(f"{step.words(step.axes_off_zero)} F{min(top_speed, FASTEST_JOG):g}")

    @abstractmethod
    def _jog(self, words: str) -> None:
        """The words are the distances and the feed."""

    @abstractmethod
    def carry_out(self, statements: list[str]) -> list[str]:
        """Returns what the controller said, but for its acknowledgements."""

    def lift(self) -> None:
        here = None if self.lifting.height is None else self.position()
        self.carry_out(self.lifting.starting_at(here.z if here else None))

    def lift_blindly(self) -> None:
        """By as much as the tool can be down, for when its height is not known."""
        if self.lifting.height is None:
            self.lift()
        else:
            self.carry_out([*self.lifting.opening, *self.lifting.switch_off])
            self.move_by(Position(z=self.lifting.rise))

    @abstractmethod
    def set_zero(self, axes: str) -> None:
        """Where the tool stands becomes 0 on these axes."""

    def zero_doubt(self, axes: str = AXES) -> str | None:
        """Why the zero of these axes may not be where the user left it."""
        return None

    def unlock(self) -> None:
        """Lets a controller move that wants to be homed first."""
        return
