"""Reads the words and assignments of one line, working out its expressions as LinuxCNC does.

The line is in capitals and has lost its comments and spaces. An expression is read by climbing the precedence of its
operators, all of which bind from the left. A sign binds tighter than any, so [-2**2] is 4. The length of a line bounds
the depth of its brackets.
"""

import math
import operator
import re
from collections.abc import Callable

from plateplot.controllers.facts import EVERYTHING
from plateplot.controllers.gcode.words import Word
from plateplot.controllers.linuxcnc.parameters import LAST, Name, Parameters
from plateplot.controllers.reading import NotUnderstood, Refused

EQUAL = 1e-4
"""Numbers that differ by less are equal to EQ and NE, and whole where a whole one is needed."""

_Binary = Callable[[float, float], float]
_BY_PRECEDENCE: list[dict[str, _Binary]] = [
    {
        "AND": lambda left, right: bool(left) and bool(right),
        "OR": lambda left, right: bool(left) or bool(right),
        "XOR": lambda left, right: bool(left) != bool(right),
    },
    {
        "EQ": lambda left, right: abs(left - right) < EQUAL,
        "NE": lambda left, right: abs(left - right) >= EQUAL,
        "GT": operator.gt,
        "GE": operator.ge,
        "LT": operator.lt,
        "LE": operator.le,
    },
    {"+": operator.add, "-": operator.sub},
    {"*": operator.mul, "/": operator.truediv, "MOD": lambda left, right: left % abs(right)},
    {"**": math.pow},
]
_OPERATORS = {name: (rank, work) for rank, group in enumerate(_BY_PRECEDENCE) for name, work in group.items()}
_FUNCTIONS: dict[str, Callable[[float], float]] = {
    "ABS": abs,
    "ACOS": lambda value: math.degrees(math.acos(value)),
    "ASIN": lambda value: math.degrees(math.asin(value)),
    "COS": lambda angle: math.cos(math.radians(angle)),
    "EXP": math.exp,
    "FIX": math.floor,
    "FUP": math.ceil,
    "LN": math.log,
    "ROUND": lambda value: math.trunc(value + math.copysign(0.5, value)),
    "SIN": lambda angle: math.sin(math.radians(angle)),
    "SQRT": math.sqrt,
    "TAN": lambda angle: math.tan(math.radians(angle)),
}

_LETTER = re.compile(r"[A-MP-Z@^$]")
_NUMBER = re.compile(r"(?:\d+\.?\d*|\.\d+)(?![\d.])")
_NAME = re.compile(r"<([^>]*)>")
_FUNCTION = re.compile(rf"({'|'.join(_FUNCTIONS)}|ATAN|EXISTS)(?=\[)")
_OPERATOR = re.compile("|".join(map(re.escape, sorted(_OPERATORS, key=len, reverse=True))))


def has_fraction(number: float) -> bool:
    """Whether LinuxCNC would refuse it where a whole number is needed. A number that is not known has none."""
    return math.isfinite(number) and abs(number - round(number)) > EQUAL


class Line:
    """Assignments take effect only when the whole line has been read, so they are kept apart."""

    def __init__(self, code: str, parameters: Parameters) -> None:
        self._code = code
        self._parameters = parameters
        self._at = 0
        self.words: list[Word] = []
        self.assignments: list[tuple[Name, float]] = []
        while self._at < len(code):
            self._item()

    def _item(self) -> None:
        if self._take("#"):
            name = self._name()
            self._require("=")
            if name is None:
                raise NotUnderstood("a parameter whose number is not known", EVERYTHING)
            self.assignments.append((name, self._value()))
        elif letter := self._match(_LETTER):
            self.words.append(Word(letter[0], self._value()))
        else:
            raise self._unreadable()

    def _value(self) -> float:
        if number := self._match(_NUMBER):
            return float(number[0])
        if self._take("-"):
            return -self._value()
        if self._take("+"):
            return self._value()
        if self._take("#"):
            name = self._name()
            return math.nan if name is None else self._parameters.value(name)
        if function := self._match(_FUNCTION):
            return self._result_of(function[0])
        return self._bracketed()

    def _name(self) -> Name | None:
        """Of the parameter after a #; None if its number is not known."""
        if name := self._match(_NAME):
            return name[1]
        number = self._value()
        if math.isnan(number):
            return None
        if has_fraction(number) or not 1 <= round(number) <= LAST:
            raise Refused(f"there is no parameter #{number:g}: they run from #1 to #{LAST}")
        return round(number)

    def _result_of(self, function: str) -> float:
        if function == "EXISTS":
            self._require("[#")
            name = self._name()
            self._require("]")
            if isinstance(name, int):
                return 1.0
            return math.nan if name is None else self._parameters.exists(name)
        argument = self._bracketed()
        if function == "ATAN":
            self._require("/")
            return math.degrees(math.atan2(argument, self._bracketed()))
        return _worked_out(function, _FUNCTIONS[function], argument)

    def _bracketed(self) -> float:
        self._require("[")
        value = self._chain(0)
        self._require("]")
        return value

    def _chain(self, least_rank: int) -> float:
        """A value, and all that operators of at least this rank join to it."""
        value = self._value()
        while (found := _OPERATOR.match(self._code, self._at)) and _OPERATORS[found[0]][0] >= least_rank:
            self._at = found.end()
            rank, work = _OPERATORS[found[0]]
            value = _worked_out(found[0], work, value, self._chain(rank + 1))
        return value

    def _match(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        found = pattern.match(self._code, self._at)
        if found:
            self._at = found.end()
        return found

    def _take(self, text: str) -> bool:
        is_next = self._code.startswith(text, self._at)
        if is_next:
            self._at += len(text)
        return is_next

    def _require(self, text: str) -> None:
        if not self._take(text):
            raise self._unreadable()

    def _unreadable(self) -> Refused:
        rest = self._code[self._at :]
        if not rest:
            return Refused("the line ends in the middle of a word, an expression or an assignment")
        return Refused(f"LinuxCNC cannot read {rest[:12]!r}: a word is a letter and a number or an expression")


def _worked_out(name: str, work: Callable[..., float], *arguments: float) -> float:
    if any(map(math.isnan, arguments)):
        return math.nan
    try:
        result = float(work(*arguments))
    except (ArithmeticError, ValueError):
        result = math.inf
    if not math.isfinite(result):
        raise Refused(f"{name} has no result for {' and '.join(f'{argument:g}' for argument in arguments)}")
    return result
