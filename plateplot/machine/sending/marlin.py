"""Marlin and Klipper: one numbered line at a time, each acknowledged."""

import re
import time
from dataclasses import dataclass, field
from functools import cached_property, reduce
from operator import xor

import numpy as np

from plateplot.machine.sending.feeder import Feeder
from plateplot.machine.sending.link import Stopped

BOOTING = 2.5
MOST_RESENDS = 10
HOMING = 120.0


@dataclass
class Marlin(Feeder):
    number: int = field(default=0, init=False)
    waiting: bool = field(default=False, init=False)
    """Whether a line has been sent and not yet answered."""

    @cached_property
    def _patience(self) -> float:
        """It may be silent for as long as the moves in its buffer take."""
        total, held = np.append(0, np.cumsum(self.check.move_seconds)), self.machine.motion.look_ahead
        return self.timeout + float((total[held:] - total[:-held]).max() if len(total) > held else total[-1])

    def connect(self, home: bool) -> None:
        began = time.monotonic()
        while time.monotonic() - began < min(BOOTING, self.timeout) and not (
            self.restarted and self.link.silence > 0.3
        ):
            self.restarted |= self.link.line() == "start"
        self._renumber()
        if home:
            self._command("G28 X Y", HOMING)

    def _renumber(self) -> None:
        self.number = -1
        self._command("M110 N0", self.timeout)

    def _answer(self, text: str, patience: float) -> bool:
        """Waits for `ok`; False if the line must be sent again."""
        self.link.heard, taken = time.monotonic(), True
        while not (line := self.link.line() or "").startswith("ok"):
            if found := re.match(r"(?:Resend:|rs)\s*N?(\d+)", line):
                if int(found[1]) not in (self.number, self.number + 1) and self.number:
                    raise Stopped(f"the controller asks for line {found[1]} when it should be at {self.number}")
                taken = int(found[1]) == self.number + 1 and bool(self.number)
            elif line == "start":
                self.waiting = False
                raise Stopped("the controller was reset")
            elif re.match(r"!!|echo:Unknown command|// Unknown command|Error:(?!.*Last Line)", line):
                raise Stopped(f"the controller answered {line!r} to {text!r}")
            if self.link.silence > patience:
                raise Stopped(f"the controller has been silent for {patience:.0f} s")
        self.waiting = False
        return taken

    def _command(self, text: str, patience: float | None = None) -> None:
        self.number += 1
        numbered = f"N{self.number} {text}".encode("ascii")
        for _ in range(MOST_RESENDS):
            self.waiting = True
            self.link.write(numbered + f"*{reduce(xor, numbered)}\n".encode())
            if self._answer(text, patience or self._patience):
                return
        raise Stopped(f"the controller could not read {text!r} in {MOST_RESENDS} tries")

    def feed(self, statement: int) -> None:
        if text := re.sub(r"^N\d+\s*|\*\d+$", "", self.code_of(statement)):
            self._command(text, max(self._patience, HOMING * text.upper().startswith("G28")))
            self.accepted = statement + 1
            self.on_progress()

    def finish(self) -> None:
        self._command("M400")

    def make_safe(self) -> str:
        """The buffered moves run out first: a quick stop would lose the position."""
        self.link.heard = time.monotonic()
        while self.waiting and self.link.silence < self.timeout and not (self.link.line() or "").startswith("ok"):
            pass
        self._renumber()
        for line in self.lifting():
            self._command(line)
        self.finish()
        return "The machine is at rest with its pen up."
