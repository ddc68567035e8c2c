"""Setting a machine up by keys, and running jobs on it, without ever closing its port."""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Protocol

from plateplot.controllers.feeder import JoggingFeeder
from plateplot.controllers.link import Declined, Stopped, Withheld
from plateplot.errors import InputError, JobError
from plateplot.planner.operations import Lower, Rapid
from plateplot.specs.profile import COMMAND
from plateplot.workshop.connection import Connection
from plateplot.workshop.nudging import NUDGING_KEYS, Nudger
from plateplot.workshop.send import Errand, Sender, Sent
from plateplot.workshop.stopping import Dismissal, signals_as_one_interrupt, why_stopped

KEYS = f"""\
{NUDGING_KEYS}
  o z         set X0 Y0 here; set Z0 here
  g           lift, and go to X0 Y0
  p           lower or lift the pen
  h k         home; unlock without homing
  f s r       frame the file; send it; resume it
  n           take the next file
  :           type a line for the controller, such as $32=0
  ? q         show these keys; quit"""


class _Over(Exception):
    """The machine or the user is gone. The message is an account of the stop."""


class Job(Protocol):
    """A checked file."""

    @property
    def name(self) -> str: ...

    def errand(self, frame: bool, from_stroke: int) -> Errand: ...


class Jog:
    def __init__(self, connection: Connection, jobs: Sequence[Job], from_stroke: int) -> None:
        feeder = connection.feeder
        read_key = connection.user.read_key
        assert isinstance(feeder, JoggingFeeder)
        assert read_key
        self._connection = connection
        self._user = connection.user
        self._feeder = feeder
        self._read_key = read_key
        self._nudger = Nudger(feeder)
        self._jobs = jobs
        self._current = 0
        """The number of the job at hand."""
        self._resume_stroke = from_stroke
        self._pen_is_down = False
        self._has_set_zero = False
        """Since the last homing."""
        self._actions: dict[str, Callable[[], object]] = {
            "o": lambda: self._set_zero("XY"),
            "z": lambda: self._set_zero("Z"),
            "g": self._go_to_zero,
            "p": self._try_pen,
            "h": self._home,
            "k": feeder.unlock,
            "f": lambda: self._run(self._job.errand(frame=True, from_stroke=1)),
            "s": lambda: self._send(from_stroke=1),
            "r": self._resume,
            "n": self._take_next_job,
            ":": self._pass_line,
            "?": lambda: self._user.show(KEYS),
        }

    def run(self) -> str | None:
        """Returns None when the user quits, and an account of anything else that ends it, with the tool made safe."""
        try:
            self._connection.open()
        except Stopped as cause:
            return str(cause)
        try:
            with signals_as_one_interrupt():
                self._guarded(self._greet)
                while (key := self._next_key()) != "q":
                    self._guarded(partial(self._heed, key))
                self._guarded(self._take_leave)
        except _Over as over:
            return str(over)
        except (KeyboardInterrupt, EOFError, OSError) as cause:
            return self._stop(cause)
        return None

    def _guarded(self, action: Callable[[], object]) -> None:
        """Ctrl-C or a fault of the machine ends only the action. The connection is worth keeping."""
        with signals_as_one_interrupt():
            try:
                action()
            except (Declined, Withheld, InputError, JobError) as refusal:
                self._user.show(str(refusal))
            except (Stopped, KeyboardInterrupt) as cause:
                account = self._stop(cause)
                if self._connection.is_over or isinstance(cause, Dismissal):
                    raise _Over(account) from None
                self._user.show(account)

    def _stop(self, cause: BaseException) -> str:
        """Returns an account of it."""
        self._pen_is_down = False
        return f"stopped: {why_stopped(cause)}.\n{self._connection.make_safe(cause)}"

    def _greet(self) -> None:
        self._feeder.keep_place()
        self._user.show(f"{self._feeder.machine.name}\n{KEYS}")
        if self._feeder.restarted:
            self._user.show("The controller restarted as its port was opened: home it, or set the zero.")
        if self._jobs:
            self._name_job()

    def _next_key(self) -> str:
        self._guarded(lambda: self._user.show_status(self._nudger.status()))
        return self._read_key()

    def _heed(self, key: str) -> None:
        if not self._nudger.heed(key) and key in self._actions:
            self._actions[key]()

    def _take_leave(self) -> None:
        """A bit is left at its height, which may be the zero. A typed line may have switched it on."""
        lifting = self._feeder.lifting
        if self._feeder.zero_doubt():
            self._user.show("The zero is not set, and a later job may not notice: set it before any job.")
        if self._pen_is_down or lifting.height is None:
            self._lift()
        elif lifting.switch_off:
            self._feeder.carry_out(lifting.switch_off)

    # Setting up.

    def _set_zero(self, axes: str) -> None:
        if self._feeder.counts_from_switches:
            self._connection.insist(f"{self._feeder.machine.name} counts from its switches, and needs no zero but h")
        self._feeder.set_zero(axes)
        self._has_set_zero = True
        zeros = " ".join(f"{axis}0" for axis in axes)
        self._user.show(f"{zeros} set here")

    def _trust_zero(self, axes: str) -> None:
        if doubt := self._feeder.zero_doubt(axes):
            self._connection.insist(doubt)
            self._feeder.trust(axes)

    def _lift(self) -> None:
        self._feeder.lift()
        self._pen_is_down = False

    def _go_to_zero(self) -> None:
        self._trust_zero(self._feeder.lifting.axes)
        self._lift()
        self._feeder.carry_out(self._connection.controller.spell([Rapid(0j)]))

    def _try_pen(self) -> None:
        machine = self._feeder.machine
        if machine.tool != "pen":
            raise Withheld(f"{machine.name} has no pen")
        if self._feeder.lifting.height is not None:
            self._trust_zero("Z")
        if self._pen_is_down:
            self._lift()
            return
        lowering = self._connection.controller.spell([Lower(machine.motion.feed)])
        self._feeder.carry_out([*self._feeder.lifting.opening, *lowering])
        self._pen_is_down = True

    def _home(self) -> None:
        if self._has_set_zero:
            self._connection.insist("homing may move the zero that you have set, so that you must set it again")
        self._connection.home()
        self._has_set_zero = False
        self._pen_is_down = False

    def _pass_line(self) -> None:
        line = COMMAND(str(self._user.ask("type a line for the controller")))
        if line:
            self._user.show("\n".join([*self._feeder.carry_out([line]), "ok"]))

    # Jobs.

    @property
    def _job(self) -> Job:
        if not self._jobs:
            raise Withheld("there is no file: name one after `plateplot jog`")
        return self._jobs[self._current]

    def _name_job(self) -> None:
        self._user.show(f"file {self._current + 1} of {len(self._jobs)}: {self._job.name}")

    def _take_next_job(self) -> None:
        self._current = (self._current + 1) % max(len(self._jobs), 1)
        self._resume_stroke = 1
        self._name_job()

    def _resume(self) -> None:
        if self._resume_stroke == 1:
            raise Withheld("there is nothing to resume: press s to send the whole file, or start with --from-stroke")
        self._send(self._resume_stroke)

    def _send(self, from_stroke: int) -> None:
        errand = self._job.errand(frame=False, from_stroke=from_stroke)
        start = f"from stroke {from_stroke}" if from_stroke > 1 else "from its start"
        self._connection.insist(f"{self._job.name} will run {start}{self._needs_of(errand)}")
        sent = self._run(errand)
        if sent.finished:
            self._take_next_job()
        elif sent.has_begun:
            self._resume_stroke = sent.resume_stroke or 1
            self._user.show("Or press r to resume now." if self._resume_stroke > 1 else "Or press s to start again.")

    def _needs_of(self, errand: Errand) -> str:
        """The pen or bit of its first stroke, as the end of a sentence."""
        machine = self._feeder.machine
        moves = errand.check.program.moves
        number = moves.tool[moves.landings[0]]
        if machine.has_depth:
            return f", with tool {number} in and Z0 set for it"
        return f", with pen {number} in" if machine.tool == "pen" else ""

    def _run(self, errand: Errand) -> Sent:
        sent = Sender(self._connection, errand).run(stays_connected=True)
        account = sent.account(errand.is_frame, from_stroke=errand.skipped + 1)
        if self._connection.is_over:
            raise _Over(account)
        self._user.show(account)
        if sent.has_begun:
            self._pen_is_down = False
        return sent
