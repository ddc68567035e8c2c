"""Reads the lines of a LinuxCNC program, keeping its parameters and stepping over its O-words.

Branches, loops and subroutines are not followed. Each is skipped from its first line to its last, and what any of
those lines may set is then unknown: at once for a branch or a loop, and at each call for a subroutine. One that the
file does not define may set anything.
"""

import math
import re
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from plateplot.controllers.facts import EVERYTHING, PLACE, ZERO, Fact
from plateplot.controllers.gcode import effects, words
from plateplot.controllers.gcode.block import UNKNOWN_VALUE, Block
from plateplot.controllers.gcode.parser import Parser
from plateplot.controllers.gcode.words import without_comments
from plateplot.controllers.linuxcnc.parameters import Name, Parameters, is_global, is_the_machines
from plateplot.controllers.reading import NotUnderstood, Reading, Refused

if TYPE_CHECKING:
    from plateplot.controllers.linuxcnc.rules import LinuxCncRules

_CLOSERS = {"SUB": "ENDSUB", "IF": "ENDIF", "WHILE": "ENDWHILE", "DO": "WHILE", "REPEAT": "ENDREPEAT"}
_O_WORD = re.compile(
    r"/?(?:N[\d.]+)?O(?:0*(\d+|<[^>]*>)|#\d+|#<[^>]*>|\[.*\](?=CALL))((?:END)?(?:SUB|IF|WHILE|REPEAT)|DO|CALL)?"
)
"""Its label, unless that is computed, and its keyword, if that opens, closes or calls something."""
_PROGRAM_NUMBER = re.compile(r"O\d+")
_FANUC_CALL = re.compile(rf"M0*{words.CALL}(?!\d)")
_ASSIGNED = re.compile(r"(?:(?<!#)#(?:(\d{1,4})|<([^<>]*)>))?=")
"""With neither group, the parameter's number is computed."""
_SKIPPED = "O-words, with their branches, loops and subroutines"
_SHIFTED = (*PLACE.values(), *ZERO.values())


@dataclass
class _Skipped:
    """A branch, a loop or a subroutine, and what its lines so far may set."""

    label: str | None
    opener: str
    facts: set[Fact] = field(default_factory=set)
    sets_global: bool = False


class LinuxCncParser(Parser):
    def __init__(self, rules: "LinuxCncRules", reading: Reading) -> None:
        super().__init__(rules, reading)
        self._rules = rules
        self._parameters = Parameters()
        self._open: _Skipped | None = None
        self._subroutines: dict[str | None, _Skipped] = {}

    def memory(self) -> list[str]:
        return self._parameters.assignments()

    def block(self, line: str) -> Block:
        code = "".join(without_comments(line).split()).upper()
        if self._open:
            raise self._step_over(self._open, code)
        if "O" in code and _O_WORD.match(code):
            return self._heed_o_word(code)
        if _FANUC_CALL.search(code):
            self._parameters.forget_all()  # Such a subroutine shares even the local ones.
            raise NotUnderstood("the subroutine that M98 calls", EVERYTHING)
        if "#" not in code:
            return super().block(line)
        try:
            return self._with_parameters(line)
        except (Refused, NotUnderstood):
            self._reading.forget(self._forget_assigned(code))
            raise

    def _with_parameters(self, line: str) -> Block:
        read = self._rules.read(line, self._parameters)
        for name, value in read.assignments:
            self._parameters.set(name, value)
            if is_the_machines(name):
                self._reading.leave_out("parameters above #5000, which are the machine's own", _SHIFTED)
            elif math.isnan(value):
                self._reading.leave_out(UNKNOWN_VALUE)
        return Block.of(read.words)

    def _heed_o_word(self, code: str) -> Block:
        if _PROGRAM_NUMBER.fullmatch(code):
            return Block([], [], {})
        label, keyword = _parts_of(code)
        if keyword in _CLOSERS:
            self._open = _Skipped(label, keyword)
            self.is_skipping = True
            raise NotUnderstood(_SKIPPED)
        called = self._called_by(code)
        if called.sets_global:
            self._parameters.forget_global()
        raise NotUnderstood(_SKIPPED, called.facts)

    def _called_by(self, code: str) -> _Skipped:
        label, keyword = _parts_of(code)
        if keyword == "CALL" and label is not None and label in self._subroutines:
            return self._subroutines[label]
        return _Skipped(label, "SUB", set(EVERYTHING), sets_global=True)

    def _step_over(self, part: _Skipped, code: str) -> NotUnderstood:
        label, keyword = _parts_of(code)
        if label == part.label and keyword == _CLOSERS[part.opener]:
            self._open = None
            self.is_skipping = False
            if part.opener == "SUB":
                self._subroutines[label] = part
            return NotUnderstood(_SKIPPED)

        is_run_here = part.opener != "SUB"
        facts: set[Fact] = set()
        if keyword == "CALL" or _FANUC_CALL.search(code):
            called = self._called_by(code)
            facts = called.facts
            part.sets_global |= called.sets_global
            if is_run_here and called.sets_global:
                self._parameters.forget_global()
        elif not _O_WORD.match(code):
            assigned = _assigned_in(code)
            facts = effects.may_set(code) | _shifted_by(assigned)
            part.sets_global |= any(name is None or is_global(name) for name in assigned)
            if is_run_here:
                self._forget_assigned(code)
        part.facts |= facts
        return NotUnderstood(_SKIPPED, facts if is_run_here else ())

    def _forget_assigned(self, code: str) -> set[Fact]:
        """Returns what else the assignments may change."""
        assigned = _assigned_in(code)
        for name in assigned:
            if name is None:
                self._parameters.forget_all()
            else:
                self._parameters.set(name, math.nan)
        return _shifted_by(assigned)


def _parts_of(code: str) -> tuple[str | None, str | None]:
    """The label and the keyword of an O-word, as far as they can be told."""
    found = _O_WORD.match(code)
    return (found[1], found[2]) if found else (None, None)


def _assigned_in(code: str) -> list[Name | None]:
    return [int(number) if number else name or None for number, name in _ASSIGNED.findall(code)]


def _shifted_by(assigned: list[Name | None]) -> set[Fact]:
    return set(_SHIFTED) if any(name is not None and is_the_machines(name) for name in assigned) else set()
