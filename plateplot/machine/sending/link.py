"""The serial line."""

import time
from contextlib import suppress

import serial

from plateplot.errors import InputError

POLL = 0.02


class Stopped(Exception):
    """The job cannot go on; the message says why."""


class LineLost(Stopped):
    """Nor can anything more be sent."""


class Link:
    def __init__(self, port: str, baud: int, handshake: str | None) -> None:
        flow = {handshake: True} if handshake else {}
        try:
            self.port = serial.Serial(port, baud, timeout=POLL, write_timeout=0, exclusive=True, **flow)
        except (serial.SerialException, ValueError, OSError) as error:
            raise InputError(f"cannot open the port {port}: {error}") from None
        self.heard = time.monotonic()
        self._received = b""
        self._keep_awake()

    def _keep_awake(self) -> None:
        """Dropping DTR on closing would restart an Arduino at the next opening, and lose its position."""
        with suppress(Exception):  # Not every system or port has these settings.
            import termios

            settings = termios.tcgetattr(self.port.fileno())
            settings[2] &= ~termios.HUPCL
            termios.tcsetattr(self.port.fileno(), termios.TCSANOW, settings)

    def offer(self, data: bytes) -> int:
        """How many bytes the port took just now."""
        try:
            return self.port.write(data) or 0
        except serial.SerialTimeoutException:
            return 0
        except (serial.SerialException, OSError) as error:
            raise LineLost(f"the connection was lost ({error})") from None

    def write(self, data: bytes, patience: float = 5.0) -> None:
        deadline = time.monotonic() + patience
        while data := data[self.offer(data) :]:
            if time.monotonic() > deadline:
                raise LineLost("the port takes no more data")
            time.sleep(POLL)

    def line(self) -> str | None:
        """The next line received, or None after a moment without one."""
        if b"\n" not in self._received:
            try:
                self._received = self._received[-4096:] + self.port.read(max(1, self.port.in_waiting))
            except (serial.SerialException, OSError) as error:
                raise LineLost(f"the connection was lost ({error})") from None
        line, found, rest = self._received.partition(b"\n")
        if not found:
            return None
        self._received, self.heard = rest, time.monotonic()
        return line.decode("ascii", "replace").strip()

    @property
    def queued(self) -> int:
        try:
            return self.port.out_waiting
        except (serial.SerialException, OSError) as error:
            raise LineLost(f"the connection was lost ({error})") from None

    @property
    def silence(self) -> float:
        return time.monotonic() - self.heard

    def close(self, discard: bool) -> None:
        with suppress(Exception):  # The port may be gone.
            if discard:
                self.port.reset_output_buffer()
            self.port.close()
