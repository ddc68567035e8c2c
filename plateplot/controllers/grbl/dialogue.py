"""Talks to GRBL by counting characters.

GRBL answers each line as it takes it out of its receive buffer. So the lines that are not yet answered are all that
the buffer can hold, and another may go as soon as it would fit beside them. Status reports are asked for all along,
to tell a busy machine from a dead one.
"""

import re
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from typing import NamedTuple

from plateplot.controllers.feeder import BOOTING, WAS_RESET
from plateplot.controllers.grbl.state import FLUIDNC_DEPTH, State
from plateplot.controllers.link import Declined, Link, Stopped

STATUS = b"?"
HOLD = b"!"
RESET = b"\x18"
HOME = "$H"
LIST_SETTINGS = "$$"
LIST_OFFSETS = "$#"
LIST_MODES = "$G"
DESCRIBE_BUILD = "$I"
HEARTBEAT = 0.25
"""Seconds between requests for a status report."""
STOPPING = 5.0
"""Seconds allowed for a hold, and again for a reset."""
DEAF_AFTER_ALARM = 0.7
"""Seconds. GRBL waits half a second after it has told of an alarm, and forgets a reset that came meanwhile."""
SECOND_GREETING = 0.2
"""Seconds for which to listen for one."""
LOCKED = "it is locked until it is homed or unlocked"
ERRORS = {
    "error:8": LOCKED,
    "error:9": LOCKED,
    "error:15": "that is beyond the machine's travel",
}
"""Those that a user at the machine is likely to meet."""

_GREETING = re.compile(r"^(?![\[$]).*Grbl")
_REPORT = re.compile("^<")
_AT_REST = re.compile(r"^<(Hold:0|Idle|Alarm|Door:[01])")


class _Line(NamedTuple):
    text: str
    on_taken: Callable[[], None] | None = None

    @property
    def size(self) -> int:
        """In bytes, with its line feed."""
        return len(self.text) + 1


class Dialogue:
    def __init__(self, link: Link, buffer: int, timeout: float) -> None:
        """The receive buffer is in bytes. GRBL may be silent for `timeout` seconds."""
        self.state = State()
        self.longest_dwell = 0.0
        """Of the job at hand, in seconds."""
        self.alarm = ""
        """The last that GRBL raised, such as ALARM:2."""
        self.was_reset_by_itself = False
        self._link = link
        self._buffer = buffer
        self._timeout = timeout
        self._unanswered: deque[_Line] = deque()
        self._replies: list[str] = []
        self._awaits_greeting = False
        self._next_request = 0.0
        self._last_activity = 0.0
        """When it last answered a line or was seen to move."""

    def open(self) -> bool:
        """Learns all that GRBL tells of itself. Returns whether it restarted as the port was opened."""
        restarted = self._hear_greeting(min(BOOTING, self._timeout))
        if not self._hear_report():
            raise Stopped("no GRBL answers: check the port, the baud rate and the power, or reset it after an alarm")
        restarted |= self.was_reset_by_itself  # It may have been slow to start.
        self.was_reset_by_itself = False
        if self.state.activity not in ("Idle", "Alarm"):
            raise Stopped(f"GRBL is in the state {self.state.activity}: let it come to rest, or reset it")
        self._inquire(DESCRIBE_BUILD)
        if self.state.is_fluidnc:
            self._inquire(FLUIDNC_DEPTH)
        self._buffer = min(self._buffer, self.state.receive_buffer or self._buffer)
        self.read_settings()
        self.read_zero()
        return restarted

    def read_settings(self) -> None:
        self._inquire(LIST_SETTINGS)

    def read_zero(self) -> None:
        """The offsets, the modes and the position, of a machine at rest."""
        self._inquire(LIST_OFFSETS)
        self._inquire(LIST_MODES)
        self.state.reported_offset = None
        self.read_status()

    def read_status(self) -> None:
        if not self._hear_report():
            raise Stopped(f"the controller has been silent for {self._timeout:g} s")
        if self.was_reset_by_itself:
            raise Stopped(WAS_RESET)

    def command(self, text: str, patience: float = 0.0) -> list[str]:
        """Sends a line, and waits until every line is answered. Returns what GRBL said meanwhile."""
        self.queue(text)
        self._replies = []
        self._listen_until(lambda: not self._unanswered, max(patience, self._timeout))
        return self._replies

    def queue(self, text: str, on_taken: Callable[[], None] | None = None) -> None:
        """Sends a line as soon as there is room for it, and never to a GRBL that has said that it was reset."""
        line = _Line(text, on_taken)
        for waiting in self._link.waiting_lines():
            self._note(waiting)
            if not _REPORT.match(waiting):
                self._heed(waiting)
        self._listen_until(lambda: self._has_room_for(line), self._timeout)
        self._unanswered.append(line)
        self._link.write(line.text.encode("ascii") + b"\n")

    def await_end_of_jog(self) -> None:
        """GRBL takes no G-code while it jogs, so a dwell cannot serve."""
        self.read_status()
        self._listen_until(lambda: self.state.activity != "Jog", self._timeout)

    def halt(self) -> bool:
        """Stops the machine and empties its buffers. Returns whether it answers afterward.

        A reset at rest keeps the position and one in motion would lose it, so the machine is held first.
        """
        patience = min(self._timeout, STOPPING)
        self._link.write(HOLD)
        heeds_a_hold = not self.alarm and self._oldest != HOME
        # The first report may have been on its way before the hold.
        if heeds_a_hold and self._overhear(_AT_REST, patience, asking=True):
            self._next_request = self._link.now()
            self._overhear(_AT_REST, patience, asking=True)
        if self.alarm:
            self._overhear(_GREETING, DEAF_AFTER_ALARM, asking=False)
        self._link.write(RESET)
        self._unanswered.clear()
        return self._hear_greeting(patience)

    def _hear_greeting(self, seconds: float) -> bool:
        """A board that is starting must be left in peace, or its boot loader takes our bytes for its own."""
        self._awaits_greeting = True
        greeted = self._overhear(_GREETING, seconds, asking=False)
        self._awaits_greeting = False
        if greeted:  # It may have been that of another reset, just before ours.
            self._overhear(_GREETING, SECOND_GREETING, asking=False)
        return greeted

    def _inquire(self, text: str) -> None:
        with suppress(Declined):  # Not every firmware knows every question.
            self.command(text)

    def _ask_for_status(self) -> None:
        if self._link.now() >= self._next_request:
            self._next_request = self._link.now() + HEARTBEAT
            self._link.write(STATUS)

    def _read_line(self) -> str:
        line = self._link.read_line()
        self._note(line)
        return line

    def _note(self, line: str) -> None:
        self.state.heed(line)
        if line.startswith("ALARM"):
            self.alarm = line
        if _GREETING.search(line) and not self._awaits_greeting:
            self.was_reset_by_itself = True

    def _overhear(self, awaited: re.Pattern[str], seconds: float, asking: bool) -> bool:
        """Listens, taking nothing for a fault. Returns whether the awaited line came in time."""
        deadline = self._link.now() + seconds
        while self._link.now() < deadline:
            if asking:
                self._ask_for_status()
            if awaited.search(self._read_line()):
                return True
        return False

    def _hear_report(self) -> bool:
        """Asks at once. Returns whether a report came."""
        self._next_request = self._link.now()
        return self._overhear(_REPORT, self._timeout, asking=True)

    @property
    def _oldest(self) -> str | None:
        return self._unanswered[0].text if self._unanswered else None

    def _has_room_for(self, line: _Line) -> bool:
        """A ring buffer holds one byte less than its size."""
        held = sum(waiting.size for waiting in self._unanswered)
        return not held or held + line.size < self._buffer

    def _listen_until(self, done: Callable[[], bool], patience: float) -> None:
        self._link.restart_silence()
        self._last_activity = self._link.now()
        while not done():
            self._ask_for_status()
            self._heed(self._read_line())
            if self._link.silence > patience:
                raise Stopped(f"the controller has been silent for {patience:g} s")
            # A dwell reads as Idle too, so allow for the longest.
            if self._link.now() - self._last_activity > patience + self.longest_dwell:
                raise Stopped("the controller stands idle and does not answer its last line")

    def _heed(self, line: str) -> None:
        # A locked GRBL still answers questions, and reports Alarm until its homing is done.
        may_be_locked = (self._oldest or "").startswith("$")
        if line == "ok":
            self._take_answer()
        elif line.startswith("error"):
            raise self._declined(line)
        elif line.startswith("ALARM") or (line.startswith("<Alarm") and not may_be_locked):
            raise Stopped(f"GRBL raised an alarm ({line.partition('|')[0].strip('<')})")
        elif _GREETING.search(line):
            raise Stopped(WAS_RESET)
        elif line.startswith("<"):
            if self.state.activity not in ("Idle", "Alarm"):
                self._last_activity = self._link.now()
        elif line:
            self._replies.append(line)

    def _take_answer(self) -> None:
        if not self._unanswered:
            return
        answered = self._unanswered.popleft()
        self._last_activity = self._link.now()
        if answered.on_taken:
            answered.on_taken()

    def _declined(self, error: str) -> Declined:
        message = f"GRBL answered {error}"
        if self._unanswered:
            message += f" to {self._unanswered.popleft().text!r}"
        if error in ERRORS:
            message += f": {ERRORS[error]}"
        return Declined(message)
