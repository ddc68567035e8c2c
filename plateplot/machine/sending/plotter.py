"""HPGL plotters. They acknowledge nothing; the port's flow control holds us back while their buffer is full."""

import time
from dataclasses import dataclass, field

import numpy as np

from plateplot.machine.clock import BITS_IN_A_BYTE
from plateplot.machine.sending.feeder import Feeder
from plateplot.machine.sending.link import POLL, Stopped

XON_XOFF = b"\x1b.I81;;17:\x1b.N;19:"
"""Asks for XOFF when 81 bytes of room are left, and XON to go on."""
DISCARD_BUFFER = b"\x1b.K"
CHUNK = 16
ON_THE_WAY = 4096
"""Bytes that the system and a USB adapter may hold."""
LONGEST_HOLD = 30
"""In timeouts: a plotter that is paused or drawing slowly holds the line off for long."""


@dataclass
class Plotter(Feeder):
    unsent: bytes = field(default=b"", init=False)
    """The rest of the current instruction."""
    line_free_at: float = field(default=0.0, init=False)

    def connect(self, home: bool) -> None:
        if not self.machine.hpgl.plain and self.machine.serial.handshake == "xonxoff":
            self.link.write(XON_XOFF)

    def _flush(self, patience: float) -> None:
        """No faster than the line, so that little is ever on the way when the plotter says stop."""
        moved = time.monotonic()
        while self.unsent:
            time.sleep(max(0, self.line_free_at - time.monotonic()))
            if taken := self.link.offer(self.unsent[:CHUNK]):
                self.unsent, moved = self.unsent[taken:], time.monotonic()
                self.line_free_at = moved + taken * BITS_IN_A_BYTE / self.link.port.baudrate
            elif time.monotonic() - moved > patience:
                raise Stopped(f"the plotter has taken no data for {patience:g} s")
            else:
                time.sleep(POLL)

    def feed(self, statement: int) -> None:
        text = self.check.program.statements[statement]
        self.unsent = (text + ";" * (text[0] != "\x1b")).encode("latin-1")
        self._flush(LONGEST_HOLD * self.timeout)
        self.accepted = statement + 1
        self.on_progress()

    def finish(self) -> None:
        deadline = time.monotonic() + LONGEST_HOLD * self.timeout
        while self.link.queued:
            if time.monotonic() > deadline:
                raise Stopped("the plotter does not take the end of the file")
            time.sleep(POLL)

    def moves_made(self) -> int:
        program = self.check.program
        sent = np.cumsum([0, *(len(statement) + 1 for statement in program.statements[: self.accepted])])
        done = np.searchsorted(sent, sent[-1] - self.machine.serial.buffer - ON_THE_WAY) - 1
        return int(np.searchsorted(program.moves.statement, done))

    def make_safe(self) -> str:
        # Half a number would send the pen astray, so the instruction is finished first.
        self.unsent += b"PU;" if self.machine.hpgl.plain else DISCARD_BUFFER + b";PU;"
        self._flush(self.timeout)
        return "The plotter was told to lift its pen."
