"""A spec is a frozen dataclass of options. Its fields give the flags, the TOML keys and the reference tables."""

import inspect
from collections.abc import Mapping
from dataclasses import MISSING, Field, dataclass, field, fields
from typing import Any, Self

from plateplot.errors import InputError, unknown
from plateplot.specs.values import Parser, shown

REQUIRED: Any = MISSING
"""The default of an option that must be given."""


class Usual(float):
    """A kind's own default, which can be told from the same figure given by the user."""


class UsualWord(str):
    """The same for a word."""


def is_usual(value: Any) -> bool:
    """Whether a value is a kind's own default, or a tuple of such."""
    if isinstance(value, tuple) and value:
        return all(map(is_usual, value))
    return isinstance(value, Usual | UsualWord)


def _parsed(key: str, parser: Parser, value: Any) -> Any:
    """The parser's result. A refusal begins with the key."""
    try:
        return parser(value)
    except InputError as error:
        raise InputError(f"{key}: {error}") from None


def _key_of(name: str) -> str:
    return name.replace("_", "-")


def _require_table(value: Any) -> None:
    if not isinstance(value, Mapping):
        raise InputError(f"{shown(value)} is not a table")


@dataclass(frozen=True)
class Option:
    """One field of a spec."""

    name: str
    default: Any
    parser: Parser
    help: str

    @classmethod
    def of(cls, spec_field: Field[Any]) -> Self:
        return cls(spec_field.name, spec_field.default, spec_field.metadata["parser"], spec_field.metadata["help"])

    @property
    def key(self) -> str:
        """Its name with hyphens, as in flags and messages."""
        return _key_of(self.name)

    @property
    def repeats(self) -> bool:
        """Whether it may be given many times, and so holds a tuple."""
        return self.default == ()

    def parse(self, value: Any) -> Any:
        if is_usual(value):
            return value
        if not self.repeats:
            return _parsed(self.key, self.parser, value)
        items = value if isinstance(value, list | tuple) else [value]
        return tuple(_parsed(self.key, self.parser, item) for item in items)


def option(default: Any, parser: Parser, help: str) -> Any:
    """Declares a field of a spec. A default of () makes the option repeatable."""
    return field(default=default, metadata={"parser": parser, "help": help})


@dataclass(frozen=True, kw_only=True)
class Spec:
    """Parses every value that it is given, so a spec that exists is valid."""

    def __post_init__(self) -> None:
        for each in self.options():
            value = getattr(self, each.name)
            left_unset = value is None and each.default is None
            if not left_unset:
                object.__setattr__(self, each.name, each.parse(value))

    @classmethod
    def options(cls) -> list[Option]:
        """Its options, those of the most particular class first: the class with the most ancestors."""
        ancestors: dict[str, int] = {}
        for base in reversed(cls.__mro__):
            for name in inspect.get_annotations(base):
                ancestors[name] = len(base.__mro__)
        ordered = sorted(fields(cls), key=lambda each: -ancestors[each.name])
        return [Option.of(each) for each in ordered]

    @classmethod
    def from_table(cls, table: Any) -> Self:
        """The spec with these values. Keys may be spelt with hyphens or underscores."""
        _require_table(table)
        known = {each.name: each for each in cls.options()}
        values = {}
        for key, value in table.items():
            name = key.replace("-", "_")
            if name not in known:
                raise unknown("key", key, known)
            if name in values:
                raise InputError(f"{key} is given twice")
            values[name] = value
        for name, each in known.items():
            if each.default is REQUIRED and name not in values:
                raise InputError(f"{each.key} is needed. {each.help}")
        return cls(**values)

    def at_most_one(self, *names: str) -> None:
        """Refuses the spec if two of these options are given."""
        given = [_key_of(name) for name in names if getattr(self, name) is not None]
        if len(given) > 1:
            first, second, *_ = given
            raise InputError(f"--{first} and --{second} settle the same thing: give only one")


def table_of(spec: type[Spec]) -> Parser:
    """For a TOML table that holds a spec of its own."""

    def convert(value: Any) -> Spec:
        return value if isinstance(value, spec) else spec.from_table(value)

    return Parser("table", convert)


def tables_of(spec: type[Spec]) -> Parser:
    """For such tables by name, as in `[layers.NAME]`."""
    one_table = table_of(spec)

    def convert(value: Any) -> dict[str, Spec]:
        _require_table(value)
        return {name: _parsed(_key_of(str(name)), one_table, table) for name, table in value.items()}

    return Parser("tables", convert)
