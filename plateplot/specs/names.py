"""Names of places, where they stand for a latitude and a longitude.

A spec holds such a place as it holds any other, as plain numbers in a tuple. The longitude remembers what was found,
so that the report can say it. The gazetteer is imported only when a name is met.
"""

import re
from collections.abc import Sequence
from dataclasses import fields, is_dataclass
from itertools import takewhile
from typing import TYPE_CHECKING, Any

from plateplot.specs.locators import FromGreenwich, Named, is_like_locator

if TYPE_CHECKING:
    from plateplot.gazetteer import Found

_LETTERS = re.compile(r"[^\W\d_]")
_LONG_WORD = re.compile(r"[^\W\d_]{4}")
_NOT_FINITE = re.compile(r"[+-]?(nan|inf|infinity)", re.IGNORECASE)


class _NamedFromGreenwich(Named, FromGreenwich):
    """The longitude of a name, until it is counted from the plate's prime meridian."""


def is_like_name(value: Any) -> bool:
    """Whether the value is meant as a name, though it may not be a known one.

    A text with digits is more likely a faulty angle, unless it is known, as "6th of October City" is.
    """
    if not isinstance(value, str) or is_like_locator(value):
        return False
    if re.search(r"\d", value):
        return bool(_LONG_WORD.search(value)) and _is_known(value)
    return len(_LETTERS.findall(value)) > 1


def leading_name(items: Sequence[Any], another_follows: bool) -> list[str]:
    """The first few items, if they make up a name and its qualifiers, as "Paris" and "US" do.

    If another place must follow, and only words do, the name is the longest known one that leaves it some.
    """
    words = list(takewhile(is_like_name, items))
    if all(_NOT_FINITE.fullmatch(word.strip()) for word in words):
        return []
    if not another_follows or len(words) < len(items):
        return words
    for count in range(len(words) - 1, 1, -1):
        if _is_known(",".join(words[:count])):
            return words[:count]
    return words[:1]


def _is_known(name: str) -> bool:
    from plateplot import gazetteer

    return gazetteer.is_known(name)


def position_of(name: str) -> tuple[float, Named]:
    """The latitude and the longitude, which counts from Greenwich."""
    from plateplot import gazetteer

    found = gazetteer.find(name)
    return found.place.latitude, _NamedFromGreenwich.of(found.place.longitude, found)


def names_in(value: Any) -> list["Found"]:
    """What was found for each name in a spec, or in one of its values."""
    if isinstance(value, Named):
        return [value.found]
    if is_dataclass(value):
        value = tuple(getattr(value, field.name) for field in fields(value))
    if isinstance(value, tuple):
        return [found for item in value for found in names_in(item)]
    return []
