"""Maidenhead locators, by which radio amateurs name places.

A locator is two to five pairs of characters. The first of each pair counts eastward from 180° W and the second
northward from the south pole, and each pair divides the square that the pairs before it have chosen.
"""

import math
import re
from string import ascii_uppercase, digits
from typing import TYPE_CHECKING, Any, Self

from plateplot.errors import LONGEST_QUOTE, InputError

if TYPE_CHECKING:
    from plateplot.gazetteer import Found

_ALPHABETS = (ascii_uppercase[:18], digits, ascii_uppercase[:24], digits, ascii_uppercase[:24])
"""Of each pair. A square has as many parts each way as the next alphabet has characters."""
_LOCATOR = re.compile(r"[A-R]{2}\d\d([A-X]{2}(\d\d([A-X]{2})?)?)?", re.ASCII | re.IGNORECASE)
_LIKE_A_LOCATOR = re.compile(r"[A-Za-z]{2}\d\w*")
"""No angle begins with two letters."""


class FromGreenwich(float):
    """A longitude that counts from Greenwich whatever the plate's prime meridian is, as that of a locator does."""


class Named(float):
    """The longitude of a place that was given by its name."""

    found: "Found"

    @classmethod
    def of(cls, degrees: float, found: "Found") -> Self:
        longitude = cls(degrees)
        longitude.found = found
        return longitude


def is_like_locator(value: Any) -> bool:
    """Whether the value is meant as a locator, though it may not be a valid one."""
    return isinstance(value, str) and bool(_LIKE_A_LOCATOR.fullmatch(value.strip()))


def middle_of(locator: str) -> tuple[float, FromGreenwich]:
    """The latitude and longitude of the middle of the locator's square."""
    locator = locator.strip()
    if not _LOCATOR.fullmatch(locator):
        raise InputError(
            f"{locator[:LONGEST_QUOTE]!r} is not a locator: write it like JO62 or JO62qm, with two letters A to R and "
            "two digits, then perhaps two letters A to X, two digits and two more letters A to X"
        )
    column = 0
    row = 0
    squares = 1
    for alphabet, east, north in zip(_ALPHABETS, locator[0::2].upper(), locator[1::2].upper()):
        column = column * len(alphabet) + alphabet.index(east)
        row = row * len(alphabet) + alphabet.index(north)
        squares *= len(alphabet)
    latitude = 180 * (row + 0.5) / squares - 90
    longitude = 360 * (column + 0.5) / squares - 180
    return latitude, FromGreenwich(longitude)


def counted_from(prime_meridian: float, value: Any) -> Any:
    """An option's value, with the longitudes of its locators and names counted from this meridian as all others are."""
    if isinstance(value, tuple):
        return tuple(counted_from(prime_meridian, item) for item in value)
    if isinstance(value, FromGreenwich):
        longitude = math.remainder(value - prime_meridian, 360)
        return Named.of(longitude, value.found) if isinstance(value, Named) else longitude
    return value
