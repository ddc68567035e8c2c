"""A spec is a frozen dataclass of options. Its fields give the flags, the TOML keys and the reference tables."""

from collections.abc import Mapping
from dataclasses import MISSING, dataclass, field, fields
from typing import Any, Self

from plateplot.errors import InputError, unknown
from plateplot.specs.values import Parser, shown

REQUIRED: Any = MISSING


@dataclass(frozen=True)
class Option:
    name: str
    default: Any
    parser: Parser
    help: str
    repeats: bool

    @property
    def key(self) -> str:
        return self.name.replace("_", "-")

    def parse(self, value: Any) -> Any:
        try:
            if not self.repeats:
                return self.parser(value)
            return tuple(self.parser(item) for item in (value if isinstance(value, list | tuple) else [value]))
        except InputError as error:
            raise InputError(f"{self.key}: {error}") from None


def option(default: Any, parser: Parser, help: str) -> Any:
    """A default of () makes the option repeatable."""
    return field(default=default, metadata={"parser": parser, "help": help})


@dataclass(frozen=True, kw_only=True)
class Spec:
    def __post_init__(self) -> None:
        for each in self.options():
            value = getattr(self, each.name)
            if value is not None or each.default is not None:
                object.__setattr__(self, each.name, each.parse(value))

    @classmethod
    def options(cls) -> list[Option]:
        """Those of the most particular class first."""
        depth = {
            name: -len(base.__mro__) for base in cls.__mro__[::-1] for name in vars(base).get("__annotations__", {})
        }
        ordered = sorted(fields(cls), key=lambda each: depth[each.name])
        return [Option(f.name, f.default, f.metadata["parser"], f.metadata["help"], f.default == ()) for f in ordered]

    @classmethod
    def from_table(cls, table: Any) -> Self:
        """Keys may be spelt with hyphens or underscores."""
        if not isinstance(table, Mapping):
            raise InputError(f"{shown(table)} is not a table")
        known = {each.name: each for each in cls.options()}
        values = {}
        for key, value in table.items():
            if (name := key.replace("-", "_")) not in known:
                raise unknown("key", key, known)
            if name in values:
                raise InputError(f"{key} is given twice")
            values[name] = value
        for name, each in known.items():
            if each.default is REQUIRED and name not in values:
                raise InputError(f"{each.key} is needed. {each.help}")
        return cls(**values)

    def at_most_one(self, *names: str) -> None:
        given = [name.replace("_", "-") for name in names if getattr(self, name) is not None]
        if len(given) > 1:
            raise InputError(f"--{given[0]} and --{given[1]} settle the same thing: give only one")


def table_of(spec: type[Spec]) -> Parser:
    return Parser("table", lambda value: value if isinstance(value, spec) else spec.from_table(value))


def tables_of(spec: type[Spec]) -> Parser:
    """Tables by name."""

    def convert(value: Any) -> dict[str, Spec]:
        if not isinstance(value, Mapping):
            raise InputError(f"{shown(value)} is not a table")
        return {name: Option(name, None, table_of(spec), "", False).parse(table) for name, table in value.items()}

    return Parser("tables", convert)
