"""The serial line, and the clock by which feeders wait on it."""

import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress

import serial

from plateplot.errors import InputError
from plateplot.specs.choices import Handshake

POLL = 0.02
"""The longest that one look at the port takes, in seconds."""
WRITE_PATIENCE = 5.0
"""Seconds for which a port may refuse a write before it counts as lost."""
LONGEST_LINE = 4096
"""Bytes. Of a longer line only the end is kept."""
BITS_IN_A_BYTE = 10
"""With its start and stop bits."""


class Stopped(Exception):
    """The job cannot go on; the message says why."""


class Declined(Stopped):
    """The controller would not carry out a line, and is otherwise well."""


class Withheld(Stopped):
    """We would not send it, and nothing has moved."""


class LineLost(Stopped):
    """Nor can anything more be sent."""


@contextmanager
def _watching_for_loss() -> Iterator[None]:
    try:
        yield
    except (serial.SerialException, OSError) as error:
        raise LineLost(f"the connection was lost ({error})") from None


class Link:
    def __init__(self, port: str, baud: int, handshake: Handshake | None) -> None:
        try:
            self._port = serial.Serial(
                port,
                baud,
                timeout=POLL,
                write_timeout=0,
                exclusive=True,
                xonxoff=handshake == "xonxoff",
                rtscts=handshake == "rtscts",
                dsrdtr=handshake == "dsrdtr",
            )
        except (serial.SerialException, ValueError, OSError) as error:
            raise InputError(f"cannot open the port {port}: {error}") from None
        self.seconds_a_byte = BITS_IN_A_BYTE / baud
        self._heard = self.now()
        self._received = b""
        self._keep_awake()

    def _keep_awake(self) -> None:
        """Dropping DTR on closing would restart an Arduino at the next opening, and lose its position."""
        with suppress(Exception):  # Not every system or port has these settings.
            import termios

            input_modes, output_modes, control_modes, *rest = termios.tcgetattr(self._port.fileno())
            settings = [input_modes, output_modes, control_modes & ~termios.HUPCL, *rest]
            termios.tcsetattr(self._port.fileno(), termios.TCSANOW, settings)

    def now(self) -> float:
        """Seconds since some fixed moment."""
        return time.monotonic()

    def rest(self, seconds: float = POLL) -> None:
        time.sleep(max(0, seconds))

    def offer(self, data: bytes) -> int:
        """Writes what the port will take just now, and returns the number of bytes."""
        with _watching_for_loss():
            try:
                return self._port.write(data) or 0
            except serial.SerialTimeoutException:
                return 0

    def write(self, data: bytes) -> None:
        deadline = self.now() + WRITE_PATIENCE
        unsent = data[self.offer(data) :]
        while unsent:
            if self.now() > deadline:
                raise LineLost("the port takes no more data")
            self.rest()
            unsent = unsent[self.offer(unsent) :]

    def read_line(self) -> str:
        """The next line received; empty after a moment without one."""
        if b"\n" not in self._received:
            with _watching_for_loss():
                arrived = self._port.read(max(1, self._port.in_waiting))
            self._received = self._received[-LONGEST_LINE:] + arrived
        return self._next_line() if b"\n" in self._received else ""

    def waiting_lines(self) -> Iterator[str]:
        """Those that have come already, as while the user was thinking."""
        with _watching_for_loss():
            if waiting := self._port.in_waiting:
                self._received = self._received[-LONGEST_LINE:] + self._port.read(waiting)
        while b"\n" in self._received:
            yield self._next_line()

    def _next_line(self) -> str:
        line, _, self._received = self._received.partition(b"\n")
        self.restart_silence()
        return line.decode("ascii", "replace").strip()

    @property
    def queued(self) -> int:
        """Bytes that are written and have not yet left."""
        with _watching_for_loss():
            return self._port.out_waiting

    @property
    def silence(self) -> float:
        """Seconds since the last line came."""
        return self.now() - self._heard

    def restart_silence(self) -> None:
        self._heard = self.now()

    def close(self, discard: bool) -> None:
        with suppress(Exception):  # The port may be gone.
            if discard:
                self._port.reset_output_buffer()
            self._port.close()
