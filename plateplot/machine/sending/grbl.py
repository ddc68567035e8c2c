"""GRBL 1.1, by counting the characters in its receive buffer."""

import re
import time
from collections import deque
from collections.abc import Callable
from dataclasses import dataclass, field

from plateplot.machine.sending.feeder import Feeder
from plateplot.machine.sending.link import Stopped

STATUS, HOLD, RESET = b"?", b"!", b"\x18"
WAIT_UNTIL_STILL = "G4 P0"
BOOTING = 2.5
HEARTBEAT = 0.25
HOMING = 120.0


@dataclass
class Grbl(Feeder):
    unanswered: deque[tuple[int | None, str]] = field(default_factory=deque, init=False)
    """Each line's statement, if it is the job's, and its text."""
    state: str = field(default="", init=False)
    settings: dict[str, str] = field(default_factory=dict, init=False)
    asked: float = field(default=0.0, init=False)
    last_motion: float = field(default=0.0, init=False)

    def _overhear(self, seconds: float, done: Callable[[str], object], asking: bool) -> bool:
        """Listens, taking nothing for a fault, until a line satisfies `done`."""
        deadline = time.monotonic() + seconds
        while time.monotonic() < deadline:
            if asking:
                self._ask()
            if line := self.link.line():
                self.state = found[1] if (found := re.match(r"<([\w:]+)", line)) else self.state
                if done(line):
                    return True
        return False

    def _ask(self) -> None:
        if time.monotonic() - self.asked > HEARTBEAT:
            self.asked = time.monotonic()
            self.link.write(STATUS)

    def _fresh_state(self) -> bool:
        self.asked = 0
        return self._overhear(self.timeout, lambda line: line.startswith("<"), asking=True)

    def connect(self, home: bool) -> None:
        # A board that is starting must be left in peace, or its boot loader takes our bytes for its own.
        self.restarted = self._overhear(min(BOOTING, self.timeout), lambda line: "Grbl" in line, asking=False)
        if not self._fresh_state():
            raise Stopped("no GRBL answers on this port: check the port, the baud rate and the power")
        if home:
            self._queue(None, "$H")
            self._listen_until(lambda: not self.unanswered, HOMING)
            self._fresh_state()
        if self.state != "Idle":
            cure = (
                "give --home, or unlock it with your own sender"
                if self.state == "Alarm"
                else "let it come to rest, or reset it"
            )
            raise Stopped(f"GRBL is in the state {self.state}: {cure}")
        if self.machine.tool == "laser":
            self._queue(None, "$$")
            self._listen_until(lambda: not self.unanswered)
            if self.settings.get("$32") == "0":
                raise Stopped("laser mode is off, so the beam would burn during rapids: set $32=1")

    def _listen_until(self, done: Callable[[], bool], patience: float = 0.0) -> None:
        patience = max(patience, self.timeout)
        self.last_motion = self.link.heard = time.monotonic()
        while not done():
            self._ask()
            if line := self.link.line():
                self._heed(line)
            if self.link.silence > patience:
                raise Stopped(f"the controller has been silent for {patience:g} s")
            # A dwell reads as Idle too, so allow for the longest.
            idle = time.monotonic() - self.last_motion - patience
            if idle > 0 and idle > max((seconds for _, seconds in self.check.program.waits), default=0):
                raise Stopped("the controller stands idle and does not answer its last line")

    def _heed(self, line: str) -> None:
        if line == "ok" and self.unanswered:
            statement, _ = self.unanswered.popleft()
            self.accepted, self.last_motion = self.accepted if statement is None else statement + 1, time.monotonic()
            self.on_progress()
        elif line.startswith("error"):
            raise Stopped(f"GRBL answered {line}" + (f" to {self.unanswered[0][1]!r}" if self.unanswered else ""))
        elif line.startswith(("ALARM", "<Alarm")) and not (
            self.unanswered and self.unanswered[0][1] == "$H" and line[0] == "<"
        ):
            raise Stopped(f"GRBL raised an alarm ({line.partition('|')[0].strip('<')})")
        elif "Grbl" in line and not line.startswith("["):
            raise Stopped("the controller was reset")
        elif line.startswith("<") and not line.startswith("<Idle"):
            self.last_motion = time.monotonic()
        elif line.startswith("$"):
            self.settings.update([line.partition("=")[::2]])

    def _queue(self, statement: int | None, text: str) -> None:
        room = self.machine.serial.buffer - 1 - len(text) - 1
        self._listen_until(lambda: not self.unanswered or sum(len(line) + 1 for _, line in self.unanswered) <= room)
        self.unanswered.append((statement, text))
        self.link.write(text.encode("ascii") + b"\n")

    def feed(self, statement: int) -> None:
        if text := self.code_of(statement):
            self._queue(statement, text if len(text) < 80 else text.replace(" ", ""))

    def finish(self) -> None:
        self._queue(None, WAIT_UNTIL_STILL)
        self._listen_until(lambda: not self.unanswered)

    def make_safe(self) -> str:
        # A reset at rest keeps the position; one in motion would lose it.
        self.link.write(HOLD)
        self._overhear(min(self.timeout, 5), lambda line: re.match("<(Hold:0|Idle|Alarm|Door:[01])", line), asking=True)
        self.link.write(RESET)
        self.unanswered.clear()
        if (
            not self._overhear(min(self.timeout, 5), lambda line: "Grbl" in line, asking=False)
            or not self._fresh_state()
        ):
            return "It does not answer a reset: switch it off."
        if self.state != "Idle":
            return "Spindle and laser are off, but GRBL is locked and the tool was not lifted: home the machine."
        for line in self.lifting():
            self._queue(None, line)
        self.finish()
        return "The machine is at rest with its tool up and off."
