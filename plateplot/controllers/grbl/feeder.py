"""Feeds GRBL, and keeps its zero.

GRBL counts machine coordinates from where it stood when it started, until it is homed. The work zero lies at the sum of
three offsets from there. That of the coordinate system is stored, and so outlasts a restart, after which it means
nothing. G92 and the tool's length are lost in a mere reset, which is the only way to stop a job. So the offsets are
read before a job and set again after a stop, and no move is made by one that may have outlasted its meaning.
"""

import re
from collections.abc import Callable
from copy import deepcopy
from functools import partial

from plateplot.controllers.feeder import HOMING, MADE_SAFE, ZERO_LOST, Insist, JoggingFeeder, Lifting
from plateplot.controllers.gcode.words import figure, without_comments
from plateplot.controllers.grbl.comparison import code_of, compare_settings, compare_travel, systems_chosen_by
from plateplot.controllers.grbl.dialogue import HOME, Dialogue
from plateplot.controllers.grbl.rules import LONGEST_LINE
from plateplot.controllers.grbl.state import FIRST_SYSTEM, SHIFT, Setting, State
from plateplot.controllers.link import Link, Withheld
from plateplot.controllers.position import AXES, Position
from plateplot.controllers.program import Program
from plateplot.controllers.verdict import Verdict
from plateplot.geometry.arrays import Floats
from plateplot.specs.profile import Machine

UNLOCK = "$X"
WAIT_UNTIL_STILL = "G4 P0.01"
"""FluidNC up to 3.9.4 does not wait for a dwell of no length."""
USUAL_MODES = ("G21", "G90", "G17", "G94")
"""Those after a reset. A file is checked as if it began in them."""
SOFT_LIMIT = "ALARM:2"
"""The only alarm in a job before which GRBL comes to rest, and so keeps its position."""

_PAUSE_WORD = re.compile(r"M\s*0*[01](?![\d.])", re.IGNORECASE)

_STORES = re.compile(r"^\$|G\s*(10(?![\d.])|28\.1|30\.1)", re.IGNORECASE)
"""While GRBL writes to its EEPROM it loses what it is sent, so such a line goes alone."""


class GrblFeeder(JoggingFeeder):
    def __init__(self, link: Link, machine: Machine, lifting: Lifting, timeout: float) -> None:
        super().__init__(link, machine, lifting, timeout)
        self._grbl = Dialogue(link, machine.serial.buffer, timeout)
        self._state = self._grbl.state
        self._own_zero = State()
        """What GRBL told when the user last had a hand in its zero, before any job changed it."""
        self._job_shifts_zero = False

    # Before a job.

    def connect(self) -> None:
        self.restarted = self._grbl.open()
        self._own_zero = deepcopy(self._state)
        if self.restarted or self._seems_never_to_have_moved():
            self.forgotten_axes = AXES

    def _seems_never_to_have_moved(self) -> bool:
        """It may have restarted before this connection. Z does not count, as a stop that finds it so lifts the tool."""
        machine_position = self._state.machine_position
        if machine_position is None or not machine_position.is_over_zero:
            return False
        offset = self._state.offset
        was_zeroed_here = offset.axes_off_zero and not (machine_position - offset).axes_off_zero
        return not was_zeroed_here

    def position(self) -> Position | None:
        self._grbl.read_status()
        return self._state.work_position

    def compare_settings(self, program: Program) -> Verdict:
        return compare_settings(self._state, self.machine, program)

    def compare_place(self, program: Program) -> Verdict:
        if self._state.activity == "Alarm":
            return Verdict(refusals=["GRBL is locked: give --home, or in `plateplot jog` press h or k"])
        if self._state.activity != "Idle":
            return Verdict(refusals=[f"GRBL is in the state {self._state.activity}: reset it"])
        verdict = compare_travel(self._state, program, check_z=self.machine.has_depth)
        axes = AXES if program.moves.z.any() else "XY"
        doubt = self._first_stale_offset(systems_chosen_by(program) or self._likely_systems(), axes)
        return Verdict(doubts=[doubt] if doubt else []) + verdict

    def zero_doubt(self, axes: str = AXES) -> str | None:
        return self._first_stale_offset(self._likely_systems(), axes)

    def _likely_systems(self) -> list[str]:
        """The one in force, and then all: a restart goes back to the first from whichever the user had chosen."""
        return [self._state.system, *(name for name in self._state.offsets if name != SHIFT)]

    def _first_stale_offset(self, systems: list[str], axes: str) -> str | None:
        return next(filter(None, (self._stale_offset(system, axes) for system in systems)), None)

    def _stale_offset(self, system: str, axes: str) -> str | None:
        offset = self._state.offset if system == self._state.system else self._state.offset_in(system)
        stale = "".join(axis for axis in offset.axes_off_zero if axis in axes and axis in self.forgotten_axes)
        if not stale:
            return None
        event = "restarted as its port was opened" if self.restarted else "seems not to have moved since it started"
        return (
            f"the zero may be lost: GRBL {event}, and still holds an old offset ({system} {offset.words(stale)}). "
            "Unless the work position is true, give --home, or in `plateplot jog` press h, or o and z"
        )

    def home(self, insist: Insist) -> None:
        """GRBL homes Z first, and so lifts what is moved by Z."""
        if self._state.settings.get(Setting.HOMING) == 0 and not self.machine.gcode.home:
            raise Withheld("homing is off ($22=0): set the zero with `plateplot jog`, or $22=1 if there are switches")
        if self.lifting.height is None and self._state.activity == "Idle":
            self.lift()
        self.carry_out(list(self.machine.gcode.home or (HOME,)))
        self.trust(AXES)

    # A job.

    def begin(self, program: Program, move_seconds: Floats, on_progress: Callable[[], None]) -> None:
        super().begin(program, move_seconds, on_progress)
        self._grbl.longest_dwell = max((wait.seconds for wait in program.waits), default=0)
        self._job_shifts_zero = SHIFT in code_of(program)
        if self._state.modes and not set(USUAL_MODES) <= set(self._state.modes):
            self._grbl.command(" ".join(USUAL_MODES))

    def feed(self, statement: int) -> None:
        text = without_comments(self.program.statements[statement])
        if statement in self.program.pauses:  # The sender has paused already.
            text = _PAUSE_WORD.sub("", text).strip()
        if len(text) > LONGEST_LINE:
            text = text.replace(" ", "")
        if _STORES.search(text):
            self.finish()
            self._command(text)
            self._accept(statement)
        elif text:
            self._grbl.queue(text, partial(self._accept, statement))

    def _command(self, text: str) -> list[str]:
        """For a line of the user's, which may start a homing cycle."""
        homes = text.upper().startswith(HOME)
        return self._grbl.command(text, HOMING if homes else 0)

    def finish(self) -> None:
        self._grbl.command(WAIT_UNTIL_STILL)

    def end(self) -> None:
        """M2 goes back to the first coordinate system, in which the next job would then run."""
        if self._own_zero.system != FIRST_SYSTEM:
            self._grbl.command(self._own_zero.system)
        self._note_own_zero()

    @property
    def planner_depth(self) -> int:
        return self._state.planner_depth or super().planner_depth

    # A stop.

    def make_safe(self) -> str:
        if not self._grbl.halt():
            return "It does not answer a reset: switch it off."
        was_reset = self._grbl.was_reset_by_itself
        self._grbl.was_reset_by_itself = False
        # A report after a reset that was not ours has already replaced the offset that the job had reached.
        job_offset = self._own_zero.offset if was_reset else self._state.offset
        self._grbl.read_zero()
        if self._grbl.alarm == SOFT_LIMIT:
            self._grbl.command(UNLOCK)
            self._grbl.read_status()
        if self._state.activity != "Idle":
            self.forgotten_axes = AXES
            return "Spindle and laser are off, but GRBL is locked and the tool was not lifted: home the machine."
        if was_reset and self._stands_at_machine_zero():
            self.forgotten_axes = AXES
            self.lift_blindly()
            return ZERO_LOST
        self._lift_and_restore_zero(job_offset)
        return MADE_SAFE

    def _stands_at_machine_zero(self) -> bool:
        return not (self._state.machine_position or Position()).axes_off_zero

    def _lift_and_restore_zero(self, job_offset: Position) -> None:
        """The lift is made in the coordinates that the job had reached, which it may have changed itself."""
        own = self._own_zero
        keeps_shift = self._job_shifts_zero
        self._grbl.command(" ".join(USUAL_MODES))
        if own.system != self._state.system:
            self._grbl.command(own.system)
        if own.tool_length != self._state.tool_length:
            self._grbl.command(f"G43.1 Z{figure(own.tool_length)}")
        self._grbl.read_zero()
        unshifted = self._state.offset - self._state.offsets.get(SHIFT, Position())
        self._shift_zero_to(job_offset)
        if self.zero_doubt("Z"):
            self.lift_blindly()
        else:
            self.lift()
        if not keeps_shift:
            self._shift_zero_to(unshifted + own.offsets.get(SHIFT, Position()))
        self._note_own_zero()

    def _shift_zero_to(self, offset: Position) -> None:
        """Makes this the sum of the offsets, by G92."""
        self._grbl.read_zero()
        machine_position = self._state.machine_position
        axes = (offset - self._state.offset).axes_off_zero
        if machine_position and axes:
            self._grbl.command(f"{SHIFT} {(machine_position - offset).words(axes)}")
            self._grbl.read_zero()

    def _note_own_zero(self) -> None:
        self._grbl.read_zero()
        self._own_zero = deepcopy(self._state)
        self._job_shifts_zero = False

    # By hand.

    @property
    def can_touch_off(self) -> bool:
        return self.machine.has_depth

    def _jog(self, words: str) -> None:
        """A jog leaves the modes alone, and one that would pass a soft limit is declined without an alarm."""
        self._grbl.command(f"$J=G21 G91 {words}")
        self._grbl.await_end_of_jog()

    def carry_out(self, statements: list[str]) -> list[str]:
        replies = []
        for statement in statements:
            replies += self._command(without_comments(statement))
            if statement.upper() == HOME:
                self.trust(AXES)
        self._grbl.await_end_of_jog()
        if self._state.activity != "Alarm":
            self._grbl.alarm = ""
            self.finish()
        if any(statement.startswith("$") for statement in statements):
            self._grbl.read_settings()
        self._note_own_zero()
        return replies

    def set_zero(self, axes: str) -> None:
        """In the stored offset, so that a later restart is noticed."""
        self._grbl.command(f"G10 L20 P0 {Position().words(axes)}")
        self.trust(axes)
        self._note_own_zero()

    def unlock(self) -> None:
        self.carry_out([UNLOCK])
