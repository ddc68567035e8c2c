"""Sends a checked program to a machine that has been compared with it, and says where it stood if it had to stop."""

from dataclasses import dataclass, field
from typing import Any, NamedTuple

import numpy as np

from plateplot.controllers.feeder import JoggingFeeder
from plateplot.controllers.link import LineLost, Stopped, Withheld
from plateplot.controllers.position import AXES, Position
from plateplot.controllers.verdict import Verdict
from plateplot.workshop.bit_change import change_bit
from plateplot.workshop.check import Check
from plateplot.workshop.connection import Connection
from plateplot.workshop.stopping import Dismissal, signals_as_one_interrupt, why_stopped

PROGRESS_INTERVAL = 0.1
"""Seconds."""
NOTHING_SENT = "Nothing was sent."
ZERO_OF_THE_REST = (
    "the controller seems to have restarted since the job stopped, and so lost the zero of {axes} unless the tool was "
    "put back there. Set it again in `plateplot jog`; or, if the job began with homing, give --home and see to Z0"
)
NEXT_RESTART = (
    "The tool is left at {position}. If the board restarts again as its port is opened, that becomes the zero: "
    "put the tool back first, or do all on one connection with `plateplot jog`."
)


@dataclass
class Sent:
    """How `send` ended."""

    strokes: int
    stopped: str | None = None
    """Why, if it did not finish."""
    machine_state: str = ""
    resume_stroke: int | None = None
    """The first stroke that may not be whole."""
    warnings: list[str] = field(default_factory=list)
    work_position: list[float] | None = None
    """X, Y and Z in mm before the job, if the controller tells them."""

    @property
    def finished(self) -> bool:
        return self.stopped is None

    @property
    def has_begun(self) -> bool:
        return self.machine_state != NOTHING_SENT

    def account(self, of_frame: bool, from_stroke: int) -> str:
        """What was done; or the cause of the stop, the state of the machine, and how to go on."""
        if self.finished and of_frame:
            return "traced the frame"
        if self.finished and from_stroke > 1:
            return f"sent strokes {from_stroke:,} to {self.strokes:,}"
        if self.finished:
            return "sent 1 stroke" if self.strokes == 1 else f"sent {self.strokes:,} strokes"
        text = f"stopped: {self.stopped}.\n{self.machine_state}"
        if self.has_begun and not of_frame:
            text += f" Resume with --from-stroke {self.resume_stroke} (of {self.strokes:,})."
        return text

    def as_json(self) -> dict[str, Any]:
        return {"finished": self.finished, **vars(self)}


class Errand(NamedTuple):
    """A program to run: a job, the rest of it, or its frame."""

    check: Check
    whole: Check
    """Of the job itself."""
    skipped: int
    """So many of the job's first strokes are left out."""
    is_frame: bool
    doubts: tuple[str, ...]
    """Of the file itself."""


class Sender:
    """For one run of one program."""

    def __init__(self, connection: Connection, errand: Errand) -> None:
        check = errand.check
        self._connection = connection
        self._feeder = connection.feeder
        self._user = connection.user
        self._errand = errand
        self._program = check.program
        self._seconds_before_move = np.append(0, np.cumsum(check.move_seconds))
        self._suspicions = [str(suspicion) for suspicion in self._program.suspicions]
        self._next_progress = 0.0
        self._may_be_moving = False
        self._began = False
        self._zero_is_from_restart = False
        self._made_at_last_pause = 0
        self._sent = Sent(len(self._program.moves.landings) + errand.skipped)

    def run(self, home: bool = False, stays_connected: bool = False) -> Sent:
        """Whatever ends the job early, the tool is made safe first. Only an error that is no stop is raised again."""
        sent = self._sent
        with signals_as_one_interrupt():
            try:
                for warning in self._errand.whole.warnings:
                    if warning not in self._suspicions:
                        self._connection.warn(warning)
                self._connection.open()
                self._know_the_machine(home)
                self._stream()
                if self._zero_is_from_restart and not stays_connected:
                    self._prepare_for_next_restart()
            except BaseException as cause:
                is_untouched = not self._may_be_moving or isinstance(cause, Withheld)
                sent.machine_state = NOTHING_SENT if is_untouched else self._connection.make_safe(cause)
                self._connection.is_over |= isinstance(cause, Dismissal | LineLost | OSError)
                sent.stopped = why_stopped(cause)
                sent.resume_stroke = self._first_unsure_stroke() + self._errand.skipped
                # An OSError here is the terminal's: it may fail before its hang-up is signalled.
                if not isinstance(cause, Stopped | KeyboardInterrupt | EOFError | OSError):
                    raise
        sent.warnings += self._connection.warnings
        self._connection.warnings.clear()
        return sent

    def _know_the_machine(self, home: bool) -> None:
        """Raises `Stopped` unless the job may run. Not even homing is done with settings in doubt."""
        verdict = Verdict(doubts=[*self._errand.doubts, *self._suspicions])
        verdict += self._feeder.compare_settings(self._errand.whole.program)
        if home:
            self._connection.settle(verdict)
            verdict = Verdict()
            self._may_be_moving = True
            self._connection.home()
            self._may_be_moving = False
        self._show_position()
        of_place = self._feeder.compare_place(self._program)
        lost_axes = [axis for axis in self._feeder.forgotten_axes if axis in self._feeder.lifting.axes]
        if self._errand.skipped and lost_axes:
            of_place.doubts.append(ZERO_OF_THE_REST.format(axes=", ".join(lost_axes)))
        self._connection.settle(verdict + of_place)
        self._zero_is_from_restart = self._feeder.restarted and self._feeder.forgotten_axes == AXES
        # A job makes the zero its own. A frame that raised no question shows nothing of an earlier job's zero.
        if of_place.doubts or not self._errand.is_frame:
            self._feeder.trust(AXES)

    def _show_position(self) -> None:
        position = self._feeder.position()
        if position is None:
            return
        self._sent.work_position = [round(length, 3) + 0.0 for length in position]
        text = f"work position {position}"
        if self._feeder.restarted and self._feeder.forgotten_axes:
            text += " (the controller restarted as its port was opened)"
        self._user.show(text)

    def _stream(self) -> None:
        self._may_be_moving = True
        self._feeder.begin(self._program, self._errand.check.move_seconds, self._show_progress)
        self._began = True
        for statement in range(len(self._program.statements)):
            if statement in self._program.pauses:
                self._pause(statement)
            self._feeder.feed(statement)
        self._feeder.finish()
        self._feeder.end()

    def _prepare_for_next_restart(self) -> None:
        """After a frame the tool goes back over the zero, so that the job will lie where the frame was."""
        feeder = self._feeder
        here = feeder.position()
        if here and self._errand.is_frame and isinstance(feeder, JoggingFeeder):
            x, y, _ = self._sent.work_position or Position()
            feeder.move_by(Position(x - here.x, y - here.y))
            here = feeder.position()
        if here and here.axes_off_zero:
            self._user.show(NEXT_RESTART.format(position=here))

    def _pause(self, statement: int) -> None:
        """We pause ourselves, so that the user can be told what for."""
        self._feeder.finish()
        self._made_at_last_pause = self._program.moves.count_before(statement)
        self._feeder.keep_place()
        self._wait_for_user(self._program.pauses[statement] or "the job pauses here")

    def _wait_for_user(self, prompt: str) -> None:
        """At a keyboard, a bit of any length will do."""
        feeder = self._feeder
        read_key = self._user.read_key
        if read_key and isinstance(feeder, JoggingFeeder) and feeder.can_touch_off and prompt.startswith("load tool"):
            change_bit(prompt, self._connection, feeder, read_key)
        else:
            self._user.ask(prompt)

    def _first_unsure_stroke(self) -> int:
        """Counted from 1 in this program."""
        if not self._began:
            return 1
        stroke_ends = self._program.moves.stroke_ends
        made = max(self._feeder.moves_made(), self._made_at_last_pause)
        whole = int(np.searchsorted(stroke_ends, made))
        return min(whole + 1, max(len(stroke_ends), 1))

    def _show_progress(self) -> None:
        now = self._connection.link.now()
        if now < self._next_progress:
            return
        self._next_progress = now + PROGRESS_INTERVAL
        buffered = self._program.moves.count_before(self._feeder.accepted)
        made = max(buffered - self._feeder.planner_depth, 0)
        done = self._seconds_before_move[made]
        total = self._seconds_before_move[-1]
        self._user.progress(done / total if total else 0.0, total - done)
