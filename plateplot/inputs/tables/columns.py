"""The columns that a reader wants."""

import re
from dataclasses import dataclass
from enum import Enum
from functools import cached_property
from typing import NamedTuple

from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.names import NAME_WORDS

NAME = "name"
"""The key of the column of names."""

ANGLE_UNITS = frozenset(
    {Mark.DEGREES, Mark.RADIANS, Mark.GON, Mark.MILLIONTHS, Mark.TEN_MILLIONTHS, Mark.SEMICIRCLES},
)
NOTATIONS = frozenset({Mark.SEXAGESIMAL, Mark.PACKED_MINUTES, Mark.PACKED_SECONDS, Mark.MINUTES_AS_DECIMALS})
OF_AN_ANGLE = ANGLE_UNITS | NOTATIONS
"""What the heading of any angle may say."""
OF_A_BEARING = OF_AN_ANGLE | {Mark.NORTH, Mark.SOUTH, Mark.EAST, Mark.DIRECTION}
"""It may say "from north through east", or "from south"."""
LENGTH_UNITS = frozenset({Mark.METRES, Mark.KILOMETRES, Mark.FEET})


class Compass(Enum):
    """Which letters go with a value. Those that give it a sign are the member's value."""

    NORTH_SOUTH = "NS"
    EAST_WEST = "EWO"
    QUARTER = ""


@dataclass(frozen=True)
class Column:
    key: str
    words: str
    """The usual headings, simplified, in order of preference and parted by spaces."""
    takes: frozenset[Mark] = frozenset()
    """What its heading may say, since its reader heeds it. A heading that says anything else is not used."""
    compass: Compass | None = None
    telling: str = ""
    """Those of the words that mean this column whatever stands beside them, as in `stop_lat`."""
    is_text: bool = False
    takes_points: bool = False
    """Whether a point of the compass, such as SE, may be the whole value."""
    needs_unit: bool = False
    """Whether a bare number is in doubt, so that a heading with a unit is better than one without."""

    @cached_property
    def stems(self) -> tuple[str, ...]:
        return tuple(self.words.split())

    @property
    def is_angle(self) -> bool:
        return Mark.DEGREES in self.takes


@dataclass(frozen=True)
class Pair:
    """Two columns that may share a cell."""

    first: str
    second: str
    words: str = ""
    """Headings that mean both, and do not say in which order."""


class Field(NamedTuple):
    """A column, by its first and last character. They are counted from 1, as catalogues describe them."""

    heading: str
    first: int
    last: int


class KnownLayout(NamedTuple):
    """A catalogue that is handed about without any header."""

    first_line: re.Pattern[str]
    fields: tuple[Field, ...]


@dataclass(frozen=True, eq=False)
class Subject:
    """What a kind of table holds."""

    columns: tuple[Column, ...]
    enough: tuple[str, ...]
    """The sets of keys of which a table must have one, each parted by spaces."""
    pairs: tuple[Pair, ...] = ()
    name_words: str | None = NAME_WORDS
    """The best headings for a column of names. None if it has no names."""
    bare_headings: tuple[str, ...] = ()
    """Those of a table that has no header and just so many columns. Empty if that would be a guess."""
    known_layout: KnownLayout | None = None

    def column(self, key: str) -> Column:
        return next(column for column in self.columns if column.key == key)

    def is_met_by(self, keys: set[str]) -> bool:
        return any(keys.issuperset(needed.split()) for needed in self.enough)

    @property
    def usual_keys(self) -> list[str]:
        return self.enough[0].split()
