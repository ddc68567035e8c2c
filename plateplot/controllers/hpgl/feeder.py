"""Feeds a plotter. It acknowledges nothing; the port's flow control holds us back while its buffer is full."""

import numpy as np

from plateplot.controllers.feeder import Feeder
from plateplot.controllers.hpgl.syntax import ESCAPE
from plateplot.controllers.link import Stopped

XON_XOFF = b"\x1b.I81;;17:\x1b.N;19:"
"""Asks for XOFF when 81 bytes of room are left, and XON to go on."""
DISCARD_BUFFER = b"\x1b.K;"
"""The semicolon ends whatever instruction the plotter was in."""
CHUNK = 16
"""Bytes written at a time."""
ON_THE_WAY = 4096
"""Bytes that the system and a USB adapter may hold."""
LONGEST_HOLD = 30
"""In timeouts: a plotter that is paused or drawing slowly holds the line off for long."""


class PlotterFeeder(Feeder):
    needs_handshake = True

    _unsent = b""
    """The rest of the current instruction."""
    _line_free_at = 0.0

    def connect(self) -> None:
        if not self.machine.hpgl.plain and self.machine.serial.handshake == "xonxoff":
            self.link.write(XON_XOFF)

    def feed(self, statement: int) -> None:
        self._unsent = _terminated(self.program.statements[statement])
        self._flush(LONGEST_HOLD * self.timeout)
        self._accept(statement)

    def finish(self) -> None:
        deadline = self.link.now() + LONGEST_HOLD * self.timeout
        while self.link.queued:
            if self.link.now() > deadline:
                raise Stopped("the plotter does not take the end of the file")
            self.link.rest()

    def moves_made(self) -> int:
        """Those of the statements that can be neither on the way nor in the plotter's buffer."""
        sizes = [len(statement) + 1 for statement in self.program.statements[: self.accepted]]
        sent_before = np.cumsum([0, *sizes])
        surely_read = sent_before[-1] - self.machine.serial.buffer - ON_THE_WAY
        first_unsure = int(np.searchsorted(sent_before, surely_read)) - 1
        return self.program.moves.count_before(first_unsure)

    def make_safe(self) -> str:
        """Half a number would send the pen astray, so the instruction at hand is finished first."""
        if not self.machine.hpgl.plain:
            self._unsent += DISCARD_BUFFER
        self._unsent += b"".join(map(_terminated, self.lifting.starting_at(None)))
        self._flush(self.timeout)
        return "The plotter was told to lift its pen."

    def _flush(self, patience: float) -> None:
        """No faster than the line, so that little is ever on the way when the plotter says stop."""
        last_taken = self.link.now()
        while self._unsent:
            self.link.rest(self._line_free_at - self.link.now())
            taken = self.link.offer(self._unsent[:CHUNK])
            if taken:
                self._unsent = self._unsent[taken:]
                last_taken = self.link.now()
                self._line_free_at = last_taken + taken * self.link.seconds_a_byte
            elif self.link.now() - last_taken > patience:
                raise Stopped(f"the plotter has taken no data for {patience:g} s")
            else:
                self.link.rest()


def _terminated(statement: str) -> bytes:
    terminator = "" if not statement or statement.startswith(ESCAPE) else ";"
    return (statement + terminator).encode("latin-1")
