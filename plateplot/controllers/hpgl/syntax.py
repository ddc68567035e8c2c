"""Splits a file into HPGL's instructions, and reads their parameters."""

import re
from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from plateplot.controllers.reading import FARTHEST, Refused

ESCAPE = "\x1b"
USUAL_TERMINATOR = "\x03"
"""It ends a label, until DT names another."""

_STATEMENT = r"""
    (?P<text> (?:LB|BL|WD) (?-i: [^{end}]* [{end}]? ) )
    | (?P<terminator> DT [^;\n\x00\x1b]? (?:,\d)? )
    | (?P<reset> (?:IN|DF) [^A-Z;\x1b]* | BP (?:"[^"]*"|[^A-Z;\x1b])* )
    | SM [^;]?                              # takes one character
    | (?:CO|MG) \s* "[^"]*"                 # a comment, or a message
    | PE [^;]*                              # an encoded polyline
    | [A-Z]{{2}} [^A-Z;\x1b]*               # any other instruction
    | \x1b \. [^\s] (?:[\d;]*:)?            # device control, with its parameters
    | (?P<printer> (?-i: \x1b%-?\d+[AX] ) )   # leaves HPGL for a printer's own language
    | \x1b%-?\d+[A-Z] | \x1bE               # comes back, or resets the printer
    | (?P<foreign> @PJL [^\n\x1b]* | (?-i: \x1b [!-/] [`-~]? [-+.\d`-~]* [@-^] ) )
    | [^\s;,\x00\x03\x1a] [^A-Z;\x1b]*      # and what is none
"""
_PRINTERS_PART = re.compile(r"(?s).*?(?:(?=\x1b%-?\d+[A-Z]|\x1bE|\Z)|LANGUAGE *= *HPGL2?)")
"""What follows a switch to PCL or PJL, up to the next switch."""
_NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)")
_WHOLE_NUMBERS = re.compile(r"\d+(?:,\d+)*")
"""As most parameters are, which are then read more quickly."""
_SEPARATORS = ", \t\r\n\x00\x03\x0c\x1a"
_WRAPPING = re.compile(r"@PJL.*|\x1b[!-/][`-~]?[-+.\d`-~]*[@-^]|[\s\x00\x1a]")


class Split(NamedTuple):
    statements: list[str]
    lines: list[int]
    """On which each begins."""
    foreign: set[int]
    """The statements that are a printer's PCL or PJL."""


@lru_cache
def _pattern(terminator: str) -> re.Pattern[str]:
    end = rf"\x{ord(terminator):02x}"
    return re.compile(_STATEMENT.format(end=end), re.IGNORECASE | re.VERBOSE)


def split(text: str) -> Split:
    parts = Split([], [], set())
    line = 1
    counted_to = 0
    for start, statement, is_foreign in _statements_in(text):
        line += text.count("\n", counted_to, start)
        counted_to = start
        if is_foreign:
            parts.foreign.add(len(parts.statements))
        parts.statements.append(statement)
        parts.lines.append(line)
    return parts


def _statements_in(text: str) -> Iterator[tuple[int, str, bool]]:
    """Where each starts, its text, and whether it is a printer's."""
    pattern = _pattern(USUAL_TERMINATOR)
    at = 0
    while found := pattern.search(text, at):
        at = found.end()
        kind = found.lastgroup
        yield found.start(), found[0] if kind in ("text", "terminator") else found[0].strip(), kind == "foreign"
        if kind == "terminator":
            pattern = _pattern(terminator_of(found[0]))
        elif kind == "reset":
            pattern = _pattern(USUAL_TERMINATOR)
        elif kind == "printer" and (part := _PRINTERS_PART.match(text, at)):
            if part[0].strip(_SEPARATORS + ";"):
                yield at, part[0], True
            at = part.end()


def terminator_of(statement: str) -> str:
    """That a DT names."""
    return statement[2:3] or USUAL_TERMINATOR


def prints_nothing(foreign: str) -> bool:
    """Whether a printer's statement is only settings, with neither text nor a picture."""
    return not _WRAPPING.sub("", foreign)


def name_of(statement: str) -> str:
    return statement[:2].upper()


def numbers_of(statement: str) -> list[float]:
    return [float(number) for number in _NUMBER.findall(statement)]


def only_numbers(parameters: str) -> list[float] | None:
    """None if there is anything else among them."""
    if _WHOLE_NUMBERS.fullmatch(parameters):
        return list(map(float, parameters.split(",")))
    return None if _NUMBER.sub("", parameters).strip(_SEPARATORS) else numbers_of(parameters)


# PE, by the PCL 5 Technical Reference Manual. A number is written from its lowest digit up, in base 64 or 32. Digits
# count from the character 63, but the last from 191 or 95. The lowest bit is the sign.

_FIRST_DIGIT = 63
_LAST_DIGITS = {64: range(191, 255), 32: range(95, 127)}
_SEVEN_BITS = 0x7F
MOST_FRACTION_BITS = 26


class Encoded(NamedTuple):
    """A point of an encoded polyline."""

    point: complex
    is_absolute: bool
    is_drawn: bool


def decoded(parameters: str) -> Iterator[Encoded | int]:
    """The points of a PE, and the number of each pen that it fetches."""
    flags: set[str] = set()
    scale = 1.0
    x: float | None = None
    for item in _flags_and_numbers(parameters):
        if isinstance(item, str):
            flags.add(item)
        elif ":" in flags:
            flags.remove(":")
            yield item
        elif ">" in flags:
            flags.remove(">")
            if abs(item) > MOST_FRACTION_BITS:
                raise Refused(f"PE takes {MOST_FRACTION_BITS} bits of a fraction at most")
            scale = 2.0**-item
        elif x is None:
            x = item * scale
        else:
            yield Encoded(complex(x, item * scale), is_absolute="=" in flags, is_drawn="<" not in flags)
            flags.clear()
            x = None
    if x is not None:
        raise Refused("PE has an X without a Y")


def _flags_and_numbers(parameters: str) -> Iterator[str | int]:
    base = 64
    number = 0
    weight = 1
    for code in map(ord, parameters):
        low = code & _SEVEN_BITS
        if chr(low) == "7":
            base = 32
        elif chr(low) in ":<=>":
            yield chr(low)
        elif (last := low if base == 32 else code) in _LAST_DIGITS[base]:
            number += weight * (last - _LAST_DIGITS[base].start)
            size, sign = divmod(number, 2)
            yield -size if sign else size
            number = 0
            weight = 1
        elif _FIRST_DIGIT <= low < _FIRST_DIGIT + base:
            number += weight * (low - _FIRST_DIGIT)
            weight *= base
            if weight > FARTHEST * base:
                raise Refused("PE has an absurdly large number")
