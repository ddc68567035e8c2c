"""Words that the user sets on a plate."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from typing import Any

from plateplot.errors import InputError
from plateplot.specs.values import LINES, PLACE, POINT, Parser, shown


@dataclass(frozen=True)
class Inscription:
    """Two bare figures may be read either way, and then it has both a place and a point."""

    words: str
    place: tuple[float, float] | None
    point: tuple[float, float] | None
    """In machine coordinates."""


def _inscription(value: Any) -> Inscription:
    if isinstance(value, Inscription):
        return value
    items = value.rsplit("@", 1) if isinstance(value, str) else value
    if not isinstance(items, Sequence) or len(items) != 2 or not LINES(items[0]).strip():
        raise InputError(f"{shown(value)} is not words and their place: write it like Home@Lisbon or Home@120mm,40mm")
    words, where = items
    point = None
    with suppress(InputError):
        point = POINT(where)
    try:
        place = PLACE(where)
    except InputError:
        if point is None:
            raise
        place = None
    has_unit = point is not None and isinstance(where, str) and any(character.isalpha() for character in where)
    return Inscription(LINES(words), None if has_unit else place, point)


INSCRIPTION = Parser("WORDS@PLACE", _inscription)
