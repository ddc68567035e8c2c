"""An open port with a machine at one end and its user at the other."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass
from typing import Self

from plateplot.controllers.controller import Controller
from plateplot.controllers.link import LineLost, Link, Stopped, Withheld
from plateplot.controllers.verdict import Verdict
from plateplot.errors import InputError
from plateplot.specs.sending import Port
from plateplot.workshop.stopping import Dismissal, lifting_for, undisturbed

OUT_OF_REACH = "The tool could not be lifted or switched off from here: stop the machine by hand."
HOW_TO_CONFIRM = "To go on all the same, give --yes"


ReadKey = Callable[[], str]
"""Gives a character, or the name of another key."""


@dataclass(frozen=True, kw_only=True)
class User:
    """How to reach whoever is at the machine."""

    ask: Callable[[str], object]
    """Shows what the job waits for, and returns when it has been done."""
    confirm: Callable[[str], bool] | None = None
    """Shows a doubt, and returns whether to go on. None where there is nobody to ask."""
    show: Callable[[str], None] = lambda text: None
    show_status: Callable[[str], None] = lambda text: None
    """Each replaces the last."""
    read_key: ReadKey | None = None
    """None where there is no keyboard."""
    progress: Callable[[float, float], None] = lambda share_done, seconds_left: None


class Connection:
    def __init__(self, controller: Controller, port: Port, user: User, yes: bool = False) -> None:
        """With `yes`, the user has confirmed every doubt beforehand."""
        machine = controller.machine
        kind = controller.feeder
        if kind is None:
            raise InputError(f"{controller.name} has no serial protocol: open the file in {controller.name} itself")
        self.controller = controller
        self.user = user
        self.warnings: list[str] = []
        self.is_over = False
        """Whether the machine or the user is gone."""
        self._is_out_of_reach = False
        self._is_open = False
        self._yes = yes
        lifting = lifting_for(controller)
        handshake = machine.serial.handshake if kind.needs_handshake else None
        self.link = Link(port.port, port.baud or machine.serial.baud, handshake)
        self.feeder = kind(self.link, machine, lifting, port.timeout)

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.link.close(discard=self._is_out_of_reach)

    def open(self) -> None:
        """Learns what the controller tells of itself, the first time."""
        if not self._is_open:
            self.feeder.connect()
            self._is_open = True

    def warn(self, warning: str) -> None:
        """At once, while it can still be heeded."""
        self.warnings.append(warning)
        self.user.show(f"warning: {warning}")

    def settle(self, verdict: Verdict) -> None:
        """Raises `Withheld` unless the machine may move."""
        for remark in verdict.remarks:
            self.warn(remark)
        if verdict.refusals:
            raise Withheld("; ".join(verdict.refusals + verdict.doubts))
        if verdict.doubts:
            self.insist("; ".join(verdict.doubts))

    def insist(self, doubt: str) -> None:
        """Raises `Withheld` unless the user wishes to go on."""
        if self._yes:
            self.warn(f"went on because of --yes, though {doubt}")
            return
        if self.user.confirm is None:
            raise Withheld(f"{doubt}. {HOW_TO_CONFIRM}")
        try:
            confirmed = self.user.confirm(doubt)
        except Dismissal:
            raise
        except (KeyboardInterrupt, EOFError):
            confirmed = False
        if not confirmed:
            raise Withheld("not confirmed")

    def home(self) -> None:
        """A user who had to take the pen out is given the time to put it back."""
        pen_is_out = False

        def insist(doubt: str) -> None:
            nonlocal pen_is_out
            self.insist(doubt)
            pen_is_out = not self._yes

        self.feeder.home(insist)
        if pen_is_out:
            self.feeder.keep_place()
            self.user.ask(f"put the pen back, a little less than {abs(self.feeder.lifting.rise):g} mm above the paper")

    def make_safe(self, cause: BaseException) -> str:
        """Returns a sentence on the state in which the machine is left."""
        outcome = OUT_OF_REACH
        if not isinstance(cause, LineLost):
            with suppress(Stopped, KeyboardInterrupt), undisturbed():
                outcome = self.feeder.make_safe()
        self._is_out_of_reach = outcome == OUT_OF_REACH
        self.is_over = self._is_out_of_reach
        return outcome
