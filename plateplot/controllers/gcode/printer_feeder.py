"""Feeds a printer's firmware, and homes and jogs it."""

import re
from collections.abc import Callable
from contextlib import suppress
from typing import ClassVar

import numpy as np

from plateplot.controllers.feeder import HOMING, MADE_SAFE, ZERO_LOST, Insist, JoggingFeeder, Lifting
from plateplot.controllers.gcode.numbered_lines import NotHomed, NumberedLines, without_numbering
from plateplot.controllers.gcode.words import without_comments
from plateplot.controllers.link import Declined, Link
from plateplot.controllers.position import AXES, Position
from plateplot.controllers.program import Program
from plateplot.controllers.verdict import Verdict
from plateplot.geometry.arrays import Floats
from plateplot.specs.profile import Machine

WAIT_UNTIL_STILL = "M400"
TELL_POSITION = "M114"
HOME_SIDEWAYS = "G28 X Y"
LONGEST_JOG = 60.0
"""Seconds that a move by hand may take."""
NOZZLE_COMES_DOWN = (
    "homing Z takes the nozzle down to the bed, and would crush a pen that reaches below it: take the pen out first, "
    "unless its holder gives way so far"
)

_HOMES_Z = re.compile(r"G28(?!\d)(.*Z.*|[^XY]*)", re.IGNORECASE)
_POSITION = re.compile(r"X:\s*(-?\d+\.?\d*)\s*Y:\s*(-?\d+\.?\d*)\s*Z:\s*(-?\d+\.?\d*)")


def position_in(reply: str) -> Position | None:
    found = _POSITION.search(reply)
    return Position(*map(float, found.groups())) if found else None


class PrinterFeeder(JoggingFeeder):
    keeps_motors_on: ClassVar[str | None] = None
    """The command that stops the firmware from releasing its motors when it has stood for a while."""

    def __init__(self, link: Link, machine: Machine, lifting: Lifting, timeout: float) -> None:
        super().__init__(link, machine, lifting, timeout)
        self._printer = NumberedLines(link, timeout)
        self._patience = timeout + LONGEST_JOG
        """Seconds for which it may be silent."""

    def connect(self) -> None:
        """A printer that stands at X0 Y0 may have been switched on just before."""
        self.restarted = self._printer.open()
        here = self.position()
        if self.restarted or (here and here.is_over_zero):
            self.forgotten_axes = AXES

    def position(self) -> Position | None:
        return next(filter(None, map(position_in, self._try(TELL_POSITION))), None)

    def compare_place(self, program: Program) -> Verdict:
        doubt = self.zero_doubt()
        return Verdict(doubts=[doubt] if doubt else [])

    @property
    def counts_from_switches(self) -> bool:
        """So it does if the profile says how to home."""
        return bool(self.machine.gcode.home)

    def zero_doubt(self, axes: str = AXES) -> str | None:
        if not self.counts_from_switches or not set(axes) & set(self.forgotten_axes):
            return None
        return (
            f"the zero may be lost: the printer seems to have restarted, and {self.machine.name} counts from its "
            "switches. Give --home, or press h in `plateplot jog`"
        )

    def home(self, insist: Insist) -> None:
        own_lines = list(self.machine.gcode.home)
        if not own_lines:
            self._home_as_usual(insist)
        else:
            if self.lifting.height is not None and any(map(_HOMES_Z.fullmatch, map(without_comments, own_lines))):
                insist(NOZZLE_COMES_DOWN)
            self.carry_out(own_lines)
            self.trust(AXES)

    def _home_as_usual(self, insist: Insist) -> None:
        """Z keeps its zero."""
        self.lift_blindly()
        self.carry_out([HOME_SIDEWAYS])
        self.trust("XY")

    def begin(self, program: Program, move_seconds: Floats, on_progress: Callable[[], None]) -> None:
        """It may be silent for as long as the moves in its buffer take."""
        super().begin(program, move_seconds, on_progress)
        elapsed = np.append(0, np.cumsum(move_seconds))
        held = min(self.planner_depth, len(move_seconds))
        longest_buffer = (elapsed[held:] - elapsed[: len(elapsed) - held]).max()
        self._patience = self.timeout + float(longest_buffer)

    def feed(self, statement: int) -> None:
        if statement in self.program.pauses:  # The sender has paused already.
            return
        text = without_numbering(without_comments(self.program.statements[statement]))
        if text:
            self._command(text)
            self._accept(statement)

    def finish(self) -> None:
        self._command(WAIT_UNTIL_STILL)

    def end(self) -> None:
        """The next pen's file needs the same zero."""
        self._patience = self.timeout + LONGEST_JOG
        self.keep_place()

    def keep_place(self) -> None:
        if self.keeps_motors_on:
            self._try(self.keeps_motors_on)

    def make_safe(self) -> str:
        """The buffered moves run out first: a quick stop would lose the position."""
        self._printer.let_last_answer_pass(self._patience)
        self._printer.renumber()
        if self._printer.was_reset_by_itself:
            self._printer.was_reset_by_itself = False
            self.forgotten_axes = AXES
            self.lift_blindly()
            return ZERO_LOST
        if self.lifting.height is not None:  # It must tell its height in millimetres. A beam cannot wait for that.
            self.carry_out(self.lifting.opening)
        try:
            self.lift()
        except NotHomed:
            return "It is not homed, and so has not moved."
        self.end()
        return MADE_SAFE

    def _jog(self, words: str) -> None:
        self._command("G91")
        try:
            self._command(f"G0 {words}")
        except Declined:
            self._command("G90")
            raise
        self._command("G90")
        self._printer.command(WAIT_UNTIL_STILL, self.timeout + LONGEST_JOG)

    def carry_out(self, statements: list[str]) -> list[str]:
        replies = []
        for statement in statements:
            replies += self._command(without_comments(statement))
        self.finish()
        return replies

    def set_zero(self, axes: str) -> None:
        self._command(f"G92 {Position().words(axes)}")
        self.trust(axes)

    def _command(self, text: str) -> list[str]:
        homes = text.upper().startswith("G28")
        return self._printer.command(text, max(self._patience, HOMING) if homes else self._patience)

    def _try(self, text: str) -> list[str]:
        """For a command that not every build knows."""
        with suppress(Declined):
            return self._command(text)
        return []
