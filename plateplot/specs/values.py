"""Parsers for what users type. Each also accepts its own result, so a spec can be built from either."""

import math
import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from numbers import Real
from pathlib import Path
from typing import Any, get_args

from plateplot.errors import InputError, unknown
from plateplot.specs.locators import FromGreenwich, Named, is_like_locator, middle_of
from plateplot.specs.names import leading_name, position_of

MILLIMETRES = {"": 1.0, "mm": 1.0, "cm": 10.0, "m": 1000.0, "in": 25.4}
"""In each unit of length. A bare number is in millimetres."""
LONGEST = 10_000.0
"""Millimetres: the limit of any length on a plate."""
SHORTEST_SIDE = 5.0
"""Millimetres, of a paper or a bed."""
HUGE = 1e300
"""A number this large counts as infinite, which leaves a float room for the factor of a unit."""
LONGEST_TEXT = 1000
"""Characters."""
LONGEST_QUOTATION = 60
"""Characters of a bad value that a message repeats."""
DEGREES_AN_HOUR = 15

NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d{1,3})?"
"""The pattern of a decimal number. Unlike `float`, it takes no "nan", "inf" or underscores."""

# A part of an angle may not begin within a number, or 4830 could be read as 48 and 30.
_PART = r"(?<![\d.])(\d+(?:\.\d*)?|\.\d+)"
_DEGREES = rf"{_PART}\s*(?:[°º˚:d]|deg)?"
_MINUTES = rf"{_PART}\s*['′’´:m]?"
_SECONDS = rf"{_PART}\s*(?:\"|″|”|''|′′|’’)?"
_SEXAGESIMAL = re.compile(rf"{_DEGREES}\s*(?:{_MINUTES}\s*(?:{_SECONDS})?)?")


@dataclass(frozen=True)
class Parser:
    """Turns a value from the command line, TOML or Python into what a spec holds, or raises InputError."""

    name: str
    """What stands for the value in help and in the reference, such as LAT,LON."""
    convert: Callable[[Any], Any]
    if_bare: str | None = None
    """What the flag means with no value after it, if it may stand so."""

    def __call__(self, value: Any) -> Any:
        return self.convert(value)


def shown(value: object) -> str:
    """The value as a message quotes it."""
    if isinstance(value, str) and len(value) >= LONGEST_QUOTATION:
        value = value[: LONGEST_QUOTATION - len("...")] + "..."
    return repr(value)


# Numbers.


def to_number(value: Any) -> float:
    if isinstance(value, str):
        value = value.strip().replace("−", "-")
        if re.fullmatch(NUMBER, value):
            value = float(value)
    if isinstance(value, bool) or not isinstance(value, Real) or not -HUGE < float(value) < HUGE:
        raise InputError(f"{shown(value)} is not a finite number")
    return float(value)


def bounded(value: float, low: float, high: float, unit: str = "") -> float:
    """The value itself, which must lie from low to high. The unit is for the message."""
    if not low <= value <= high:
        raise InputError(f"{value:g}{unit} is out of range: give {low:g}{unit} to {high:g}{unit}")
    return value


def number(low: float, high: float, name: str = "NUMBER") -> Parser:
    return Parser(name, lambda value: bounded(to_number(value), low, high))


def whole(low: int, high: int) -> Parser:
    def convert(value: Any) -> int:
        amount = to_number(value)
        if not amount.is_integer():
            raise InputError(f"{shown(value)} is not a whole number")
        return int(bounded(amount, low, high))

    return Parser("N", convert)


def with_unit(value: Any, units: Mapping[str, float], what: str) -> float:
    """The number times the factor of the unit that follows it. `what` names the quantity, such as "a length"."""
    if not isinstance(value, str):
        return to_number(value)
    match = re.fullmatch(rf"(?P<amount>{NUMBER})\s*(?P<unit>[a-z]*)", value.strip().lower())
    if not match or match["unit"] not in units:
        names = ", ".join(unit for unit in units if unit)
        raise InputError(f"{shown(value)} is not {what}: give a number with {names}")
    return to_number(match["amount"]) * units[match["unit"]]


def length(low: float = 0.0, high: float = LONGEST) -> Parser:
    """Gives millimetres."""

    def convert(value: Any) -> float:
        return bounded(with_unit(value, MILLIMETRES, "a length"), low, high, " mm")

    return Parser("LENGTH", convert)


def _eye(value: Any) -> float:
    if value in ("inf", math.inf):
        return math.inf
    return bounded(to_number(value), -1e9, 1e9)


EYE = Parser("D", _eye)
"""The distance of a perspective's eye, in sphere radii. It may be infinite."""


# Angles.


def _without_sign(text: str, positive: str, negative: str) -> tuple[int, str]:
    """The sign, from a hemisphere's letter at either end or from a leading + or -, and the rest of the text."""
    letters = positive + negative
    if letters:
        letter_first = re.fullmatch(rf"(?P<letter>[{letters}])(?P<rest>.*)", text, re.IGNORECASE)
        letter_last = re.fullmatch(rf"(?P<rest>.*)(?P<letter>[{letters}])", text, re.IGNORECASE)
        if match := letter_first or letter_last:
            sign = -1 if match["letter"].upper() in negative else 1
            return sign, match["rest"].strip()
    if text.startswith("-"):
        return -1, text.removeprefix("-").strip()
    return 1, text.removeprefix("+").strip()


def _sexagesimal_degrees(text: str) -> float | None:
    """None unless the text is degrees, perhaps with minutes and seconds below 60, and only the last has a fraction."""
    match = _SEXAGESIMAL.fullmatch(text)
    if not match:
        return None
    parts = [part for part in match.groups() if part]
    if any("." in part for part in parts[:-1]):
        return None
    if any(float(part) >= 60 for part in parts[1:]):
        return None
    return sum(float(part) / 60**place for place, part in enumerate(parts))


def to_angle(value: Any, positive: str = "", negative: str = "") -> float:
    """Degrees from a decimal, or degrees, minutes and seconds, with a sign or one of the hemisphere letters."""
    if not isinstance(value, str) or re.fullmatch(NUMBER, value.strip()):
        return to_number(value)
    text = value.strip().replace("−", "-").replace("–", "-")
    sign, unsigned = _without_sign(text, positive, negative)
    degrees = _sexagesimal_degrees(unsigned)
    if degrees is None:
        examples = "48.5, 48°30', 48:30"
        if positive or negative:
            examples += f", 48.5{positive[0]} or 33.9{negative[0]}"
        raise InputError(f"{shown(value)} is not an angle: write it like {examples}")
    return sign * degrees


def angle(low: float, high: float, positive: str = "", negative: str = "") -> Parser:
    """Gives degrees."""
    return Parser("DEG", lambda value: bounded(to_angle(value, positive, negative), low, high, "°"))


def to_hours(value: Any) -> float:
    """Hours from 5.5, 5:30, 5h30m or 5 30 00."""
    if isinstance(value, str):
        value = re.sub(r"[hH]", ":", value).strip().removesuffix("s")
    return to_angle(value)


def _latitude(value: Any) -> float:
    degrees = to_angle(value, "N", "S")
    if abs(degrees) > 90:
        raise InputError(f"latitude {degrees:g}° is beyond the pole: give -90° to 90°")
    return degrees


def _longitude(value: Any) -> float:
    """Degrees east. It may be given in hours, as a right ascension is."""
    if isinstance(value, FromGreenwich | Named):
        return value
    if isinstance(value, str) and "h" in value.lower():
        return DEGREES_AN_HOUR * bounded(to_hours(value), 0, 24, "h")
    return bounded(to_angle(value, "E", "W"), -360, 360, "°")


LATITUDE = Parser("LAT", _latitude)
LONGITUDE = Parser("LON", _longitude)


# Words.


def _flag(value: Any) -> bool:
    word = str(value).lower()
    if word not in ("true", "false"):
        raise InputError(f"{shown(value)} is neither true nor false")
    return word == "true"


def _text(value: Any) -> str:
    if not isinstance(value, str):
        raise InputError(f"{shown(value)} is not text: put it in quotes")
    if len(value) > LONGEST_TEXT:
        raise InputError(f"{len(value):,} characters are too many: the limit is {LONGEST_TEXT:,}")
    # Bytes of a command line that are not Unicode arrive as lone surrogates, which no file could hold.
    return value.encode("utf-8", "replace").decode()


def _color(value: Any) -> str:
    if not re.fullmatch(r"#[0-9a-fA-F]{6}", _text(value)):
        raise InputError(f"{shown(value)} is not a colour: write it like #1f4e9c")
    return str(value)


def _file(value: Any) -> Path:
    return value if isinstance(value, Path) else Path(_text(value))


def choice(closed_set: object, synonyms: Mapping[str, str] | None = None) -> Parser:
    """One word of a Literal from `choices`, or a synonym of one, in any letter case."""
    words = get_args(closed_set)

    def convert(value: Any) -> str:
        if synonyms:
            value = synonyms.get(str(value).lower(), value)
        word = str(value).strip().lower()
        if word not in words:
            raise unknown("value", value, words)
        return word

    return Parser("|".join(words), convert)


FLAG = Parser("true|false", _flag)
TEXT = Parser("TEXT", _text)
LINES = Parser("TEXT", lambda value: re.sub(r"\r\n|\\n", "\n", _text(value)))
"""Text in which \\n begins a new line, as a true line break does."""
COLOR = Parser("#RRGGBB", _color)
FILE = Parser("FILE", _file)


# Several values, each given as one text or as a list.


def _split(value: Any, separator: str = ",") -> Any:
    """A text's items. Anything else is left as it is."""
    return value.split(separator) if isinstance(value, str) else value


def several(name: str, *parsers: Parser, separator: str = ",") -> Parser:
    """One value for each parser."""

    def convert(value: Any) -> tuple[Any, ...]:
        items = _split(value, separator)
        if not isinstance(items, Sequence) or len(items) != len(parsers):
            raise InputError(f"{shown(value)} is not {name}")
        return tuple(parser(item) for parser, item in zip(parsers, items))

    return Parser(name, convert)


def with_places(name: str, *parsers: Parser) -> Parser:
    """As `several`, but a name or a Maidenhead locator may stand for a LATITUDE and the LONGITUDE after it."""
    wanted = f"{name} (a name, or a locator such as JO62qm, may stand for LAT,LON)"

    def convert(value: Any) -> tuple[Any, ...]:
        given = _split(value)
        given = list(given) if isinstance(given, Sequence) else []
        items = _with_names_placed(given, parsers) or _with_locators_placed(given, parsers)
        if len(items) != len(parsers):
            raise InputError(f"{shown(value)} is not {wanted}")
        return tuple(parser(item) for parser, item in zip(parsers, items))

    return Parser(name, convert)


def _begins_a_place(parsers: Sequence[Parser]) -> bool:
    return tuple(parsers[:2]) == (LATITUDE, LONGITUDE)


def _with_locators_placed(given: list[Any], parsers: Sequence[Parser]) -> list[Any]:
    items: list[Any] = []
    for item in given:
        items += middle_of(item) if _begins_a_place(parsers[len(items) :]) and is_like_locator(item) else [item]
    return items


def _with_names_placed(given: list[Any], parsers: Sequence[Parser]) -> list[Any] | None:
    """An item for each parser, or None if the count comes out wrong. So "north,16" is not taken for a name."""
    if not given or not parsers:
        return None if given or parsers else []
    name = leading_name(given, another_follows=_begins_a_place(parsers[2:])) if _begins_a_place(parsers) else []
    if name:
        rest = _with_names_placed(given[len(name) :], parsers[2:])
        return None if rest is None else [*position_of(",".join(name)), *rest]
    first = _with_locators_placed(given[:1], parsers)
    rest = _with_names_placed(given[1:], parsers[len(first) :])
    return None if rest is None else first + rest


def up_to(most: int, parser: Parser) -> Parser:
    """One or more values of a kind."""

    def convert(value: Any) -> tuple[Any, ...]:
        items = _split(value)
        if not isinstance(items, Sequence):
            items = [value]
        if not 1 <= len(items) <= most:
            raise InputError(f"give 1 to {most} values")
        return tuple(parser(item) for item in items)

    return Parser(f"{parser.name},...", convert)


def per_layer(parser: Parser) -> Parser:
    """Gives a layer's name and its value. The name may itself hold an equals sign."""
    pair = several(f"LAYER={parser.name}", TEXT, parser, separator="=")
    return Parser(pair.name, lambda value: pair(value.rsplit("=", 1) if _is_assignment(value) else value))


def _is_assignment(value: Any) -> bool:
    return isinstance(value, str) and "=" in value


def _names(value: Any) -> tuple[str, ...]:
    """In a text, a comma after a backslash is part of a name."""
    items = value
    if isinstance(value, str):
        items = [item.replace("\\,", ",") for item in re.split(r"(?<!\\),", value)]
    if isinstance(items, Sequence):
        stripped = [_text(item).strip() for item in items]
        names = tuple(name for name in stripped if name)
        if names:
            return names
    raise InputError(f"{shown(value)} is not a list of names")


_SIDES = several("a size such as 300x200mm", length(SHORTEST_SIDE), length(SHORTEST_SIDE))


def _size(value: Any) -> tuple[float, float]:
    """Width and height in millimetres. A width with no unit has that of the height."""
    if not isinstance(value, str):
        return _SIDES(value)
    sides = re.split(r"\s*[x×]\s*", value.strip().lower())
    if len(sides) != 2:
        return _SIDES(value)
    width, height = sides
    if re.fullmatch(NUMBER, width):
        unit = re.sub(NUMBER, "", height)
        width += unit
    return _SIDES([width, height])


PLACE = with_places("LAT,LON", LATITUDE, LONGITUDE)
POINT = several("X,Y", length(-LONGEST), length(-LONGEST))
NAMES = Parser("A,B", _names)
SIZE = Parser("WxH", _size)
