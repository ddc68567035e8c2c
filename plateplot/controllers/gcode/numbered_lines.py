"""Talks to a printer: one line at a time, with a number and a checksum, and each acknowledged."""

import re
from functools import reduce
from operator import xor

from plateplot.controllers.feeder import BOOTING, WAS_RESET
from plateplot.controllers.link import Declined, Link, Stopped

MOST_RESENDS = 10
END_OF_GREETING = 0.3
"""Seconds of silence after which a board that has started is taken to have said all."""
ALWAYS_SO = ("G21",)
"""Firmware that does not know such a command, as Marlin before 2019, does what it asks for anyway."""

_RESEND = re.compile(r"(?:Resend:|rs)\s*N?(\d+)")
_UNKNOWN = re.compile(r"(echo:|// )Unknown command")
_NOT_HOMED = re.compile(r"home .*first", re.IGNORECASE)
_REFUSAL = re.compile(r"!!|Error:(?!.*Last Line)|echo:\s*Home .*first", re.IGNORECASE)
"""An error that names the last line is a garbled one, and a request to resend it follows."""


def without_numbering(code: str) -> str:
    """Without a line number in front or a checksum behind."""
    return re.sub(r"^N\d+\s*|\*\d+$", "", code)


class NotHomed(Declined):
    """The firmware moves no axis that has not been homed."""


def _declined(command: str, answer: str) -> Declined:
    message = f"the controller answered {answer!r} to {command!r}"
    if _NOT_HOMED.search(answer):
        return NotHomed(f"{message}: give --home, or press h in `plateplot jog`")
    return Declined(message)


class NumberedLines:
    def __init__(self, link: Link, timeout: float) -> None:
        self.was_reset_by_itself = False
        self._link = link
        self._timeout = timeout
        self._number = 0
        """Of the line last sent."""
        self._awaiting_answer = False

    def open(self) -> bool:
        """Returns whether the board restarted as the port was opened."""
        restarted = self._hear_greeting()
        try:
            self.renumber()
        except Declined as refusal:
            raise Stopped(f"{refusal}, so it is no printer: name its profile with -m") from None
        return restarted

    def renumber(self) -> None:
        """Starts afresh, whatever became of the last line."""
        self.let_last_answer_pass(self._timeout)
        self._number = -1
        self.command("M110 N0", self._timeout)

    def let_last_answer_pass(self, patience: float) -> None:
        """So that it is not taken for the answer to the next line."""
        self._link.restart_silence()
        while self._awaiting_answer and self._link.silence < patience:
            if self._link.read_line().startswith("ok"):
                break
        self._awaiting_answer = False

    def command(self, text: str, patience: float) -> list[str]:
        """Returns what the printer said before its `ok`. It may be silent for so many seconds."""
        self.let_last_answer_pass(self._timeout)
        for line in self._link.waiting_lines():
            self._require_no_restart(line)
        self._number += 1
        numbered = f"N{self._number} {text}".encode("ascii")
        checksum = reduce(xor, numbered)
        for _ in range(MOST_RESENDS):
            self._awaiting_answer = True
            self._link.write(numbered + f"*{checksum}\n".encode())
            replies = self._hear_answer(text, patience)
            if self._was_taken(replies):
                return replies
        raise Stopped(f"the controller could not read {text!r} in {MOST_RESENDS} tries")

    def _hear_greeting(self) -> bool:
        restarted = False
        deadline = self._link.now() + min(BOOTING, self._timeout)
        while self._link.now() < deadline:
            if restarted and self._link.silence > END_OF_GREETING:
                break
            if self._link.read_line() == "start":
                restarted = True
        return restarted

    def _require_no_restart(self, line: str) -> None:
        if line == "start":
            self._awaiting_answer = False
            self.was_reset_by_itself = True
            raise Stopped(WAS_RESET)

    def _hear_answer(self, text: str, patience: float) -> list[str]:
        self._link.restart_silence()
        replies = []
        while not (line := self._link.read_line()).startswith("ok"):
            self._require_no_restart(line)
            if _REFUSAL.match(line) or (_UNKNOWN.match(line) and text not in ALWAYS_SO):
                raise _declined(text, line)
            if self._link.silence > patience:
                raise Stopped(f"the controller has been silent for {patience:.0f} s")
            if line:
                replies.append(line)
        self._awaiting_answer = False
        return replies

    def _was_taken(self, replies: list[str]) -> bool:
        """A controller that asks for the line after ours has ours. Before it is renumbered it may ask for any."""
        requests = [int(resend[1]) for resend in map(_RESEND.match, replies) if resend]
        if not requests:
            return True
        if self._number == 0:
            return False
        asked_for = requests[-1]
        if asked_for not in (self._number, self._number + 1):
            raise Stopped(f"the controller asks for line {asked_for} when it should be at {self._number}")
        return asked_for == self._number + 1
