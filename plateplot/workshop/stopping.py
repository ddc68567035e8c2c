"""What every stop has in common: the signals that cause one, and the statements that make the tool harmless."""

import signal
import threading
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from types import FrameType

from plateplot.controllers.controller import Controller
from plateplot.controllers.feeder import Lifting
from plateplot.controllers.link import Stopped
from plateplot.planner.operations import Lower, Operation, Recover
from plateplot.planner.routines import make_harmless, stop_spindle

STOPPING_SIGNALS = ("SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "SIGTSTP", "SIGBREAK")
"""Each would end or suspend the sender, and leave the tool in the stock. No system has them all."""

_Handler = Callable[[int, FrameType | None], object] | signal.Handlers


class Dismissal(KeyboardInterrupt):
    """Not only the job is to end, but the program."""


def why_stopped(cause: BaseException) -> str:
    return str(cause) if isinstance(cause, Stopped) else "interrupted"


def lifting_for(controller: Controller) -> Lifting:
    machine = controller.machine
    # A pen is lifted by the user's own lines, which may need a feed however they are written.
    opening = Recover(machine.motion.feed if machine.tool == "pen" else None)
    lift = make_harmless(machine)
    height = _height_after([opening, lift], controller)
    if machine.has_depth:
        working_height = -(machine.cut.depth or 0)
    elif machine.tool == "pen":
        working_height = _height_after([opening, Lower(machine.motion.feed)], controller)
    else:
        working_height = height
    rise = height - working_height
    return Lifting(
        opening=controller.spell([opening]),
        lift=controller.spell([lift]),
        switch_off=controller.spell(stop_spindle(machine)),
        height=height if rise else None,
        rise=rise,
    )


def _height_after(operations: list[Operation], controller: Controller) -> float:
    moves = controller.read(controller.encode(controller.spell(operations)).decode("latin-1")).moves
    return float(moves.z[-1]) if len(moves) else 0.0


@contextmanager
def _handling_signals(handler: _Handler) -> Iterator[None]:
    """But for those that are ignored, as under nohup. Python takes signals only in its main thread."""
    former = {}
    if threading.current_thread() is threading.main_thread():
        for name in STOPPING_SIGNALS:
            number = getattr(signal, name, None)
            if number and signal.getsignal(number) not in (signal.SIG_IGN, None):
                former[number] = signal.signal(number, handler)
    try:
        yield
    finally:
        for number, former_handler in former.items():
            signal.signal(number, former_handler)


@contextmanager
def signals_as_one_interrupt() -> Iterator[None]:
    """The first counts as Ctrl-C. A closing terminal sends two, and an alarmed user more, so the rest are dropped."""
    interrupted = False

    def interrupt(number: int, _: FrameType | None) -> None:
        nonlocal interrupted
        if not interrupted:
            interrupted = True
            raise KeyboardInterrupt if number == signal.SIGINT else Dismissal

    with _handling_signals(interrupt):
        yield


@contextmanager
def undisturbed() -> Iterator[None]:
    with _handling_signals(signal.SIG_IGN):
        yield
