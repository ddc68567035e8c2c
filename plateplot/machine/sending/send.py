"""Sends a checked program, and says where it stood if it had to stop."""

import time
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from plateplot.errors import InputError
from plateplot.machine.check import Check
from plateplot.machine.sending.feeder import Feeder
from plateplot.machine.sending.grbl import Grbl
from plateplot.machine.sending.link import LineLost, Link, Stopped
from plateplot.machine.sending.marlin import Marlin
from plateplot.machine.sending.plotter import Plotter
from plateplot.specs.profile import Machine
from plateplot.specs.sending import Sending

OUT_OF_REACH = "The tool could not be lifted or switched off from here: stop the machine by hand."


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

    @property
    def finished(self) -> bool:
        return self.stopped is None

    def as_json(self) -> dict[str, Any]:
        return {"finished": self.finished, **vars(self)}


def _feeder_for(machine: Machine) -> type[Feeder]:
    if machine.language == "hpgl":
        return Plotter
    if machine.gcode.dialect == "linuxcnc":
        raise InputError("LinuxCNC has no serial protocol: open the file in LinuxCNC itself")
    return Grbl if machine.gcode.dialect == "grbl" else Marlin


def _first_unsure_stroke(feeder: Feeder) -> int:
    moves = feeder.check.program.moves
    last_moves = np.flatnonzero(moves.down & ~np.append(moves.down[1:], False))
    return min(int(np.searchsorted(last_moves, feeder.moves_made())) + 1, max(len(last_moves), 1))


def _stream(feeder: Feeder, ask: Callable[[str], object]) -> None:
    program = feeder.check.program
    for statement in range(len(program.statements)):
        if statement in program.pauses:  # We pause ourselves, so that the user can be told what for.
            feeder.finish()
            ask(program.pauses[statement] or "the job pauses here")
        feeder.feed(statement)
    feeder.finish()


def stream(
    check: Check,
    machine: Machine,
    spec: Sending,
    ask: Callable[[str], object],
    progress: Callable[[float, float], None],
) -> Sent:
    """`progress` gets the share done and the seconds left."""
    kind, moves, skipped = _feeder_for(machine), check.program.moves, spec.from_stroke - 1
    elapsed, shown = np.append(0, np.cumsum(check.move_seconds)), 0.0

    def on_progress() -> None:
        nonlocal shown
        if time.monotonic() - shown > 0.1:
            shown, buffered = time.monotonic(), int(np.searchsorted(moves.statement, feeder.accepted))
            done = elapsed[max(buffered - machine.motion.look_ahead, 0)]
            progress(done / max(elapsed[-1], 1e-9), elapsed[-1] - done)

    link = Link(spec.port, spec.baud or machine.serial.baud, machine.serial.handshake if kind is Plotter else None)
    feeder, sent, began = (
        kind(link, machine, check, spec.timeout, on_progress),
        Sent(len(moves.landings) + skipped),
        False,
    )
    try:
        feeder.connect(spec.home)
        if feeder.restarted and skipped and not spec.home:
            sent.warnings.append(
                "the controller restarted on connecting: the job resumed from wherever its zero then was"
            )
        began = True
        _stream(feeder, ask)
    except BaseException as cause:
        sent.stopped = str(cause) if isinstance(cause, Stopped) else "interrupted"
        sent.resume_stroke = _first_unsure_stroke(feeder) + skipped
        sent.machine_state = OUT_OF_REACH if began else "Nothing was sent."
        if began and not isinstance(cause, LineLost):
            with suppress(Stopped, KeyboardInterrupt):
                sent.machine_state = feeder.make_safe()
        if not isinstance(cause, Stopped | KeyboardInterrupt | EOFError):
            raise
    finally:
        link.close(discard=sent.machine_state == OUT_OF_REACH)
    return sent
