"""Numbers and lengths as SVG writes them. A parser raises ValueError for what a browser would ignore."""

import math
import re
from functools import lru_cache
from typing import Literal, NamedTuple

CSS_PIXELS_PER_INCH = 96.0
MM_PER_INCH = 25.4
MM_PER_PIXEL = MM_PER_INCH / CSS_PIXELS_PER_INCH
USUAL_FONT_SIZE = 16.0
"""In pixels, as browsers have it."""

NUMBER = r"[-+]?+(?:[0-9]++\.?+[0-9]*+|\.[0-9]++)(?:[eE][-+]?[0-9]++)?+"
SEPARATOR = r"\s*+,?+\s*+"
_NUMBER = re.compile(NUMBER)
_NUMBERS = re.compile(rf"\s*+(?:{NUMBER}{SEPARATOR})*+")
_QUANTITY = re.compile(rf"\s*+(?P<amount>{NUMBER})(?P<unit>[a-zA-Z]*+|%)\s*+")

_INCHES = {"in": 1.0, "cm": 10 / MM_PER_INCH, "mm": 1 / MM_PER_INCH, "q": 0.25 / MM_PER_INCH, "pt": 1 / 72, "pc": 1 / 6}
_EMS = {"em": 1.0, "ex": 0.5, "ch": 0.5}
"""CSS takes half an em for the last two where the font is not known."""
_OF_THE_PAGE = ("vw", "vh", "vmin", "vmax")
_UNITS = {"", "px", "%", "rem", *_INCHES, *_EMS, *_OF_THE_PAGE}
_RADIANS = {"": math.pi / 180, "deg": math.pi / 180, "rad": 1.0, "grad": math.pi / 200, "turn": 2 * math.pi}

Axis = Literal["x", "y", "diagonal"]
"""What a percentage is of."""


class Length(NamedTuple):
    amount: float
    unit: str = ""

    @property
    def is_real(self) -> bool:
        """Whether its unit is one of the real world."""
        return self.unit in _INCHES

    @property
    def is_of_the_window(self) -> bool:
        return self.unit in _OF_THE_PAGE


ZERO = Length(0)
ONE = Length(1)


class Viewport(NamedTuple):
    """What lengths are measured by. Sizes are width + i·height."""

    size: complex
    """In user units."""
    page: complex
    """In pixels."""
    pixels_per_inch: float = CSS_PIXELS_PER_INCH
    root_font_size: float = USUAL_FONT_SIZE

    def measured(self, length: Length, axis: Axis, font_size: float = USUAL_FONT_SIZE) -> float:
        """The length in user units."""
        amount, unit = length
        if unit in ("", "px"):
            return amount
        if unit in _INCHES:
            return amount * _INCHES[unit] * self.pixels_per_inch
        if unit in _EMS:
            return amount * _EMS[unit] * font_size
        if unit == "rem":
            return amount * self.root_font_size
        if unit == "%":
            wholes = {"x": self.size.real, "y": self.size.imag, "diagonal": abs(self.size) / math.sqrt(2)}
            return amount / 100 * wholes[axis]
        sides = (self.page.real, self.page.imag)
        return amount / 100 * (*sides, min(sides), max(sides))[_OF_THE_PAGE.index(unit)]


def leading_numbers(text: str) -> tuple[list[float], bool]:
    """The numbers of a list up to its first fault, and whether it had none."""
    # Most lists have a separator after every number. `float` reads those quickly, but takes words such as "nan" too.
    if text.isascii() and not ("n" in text or "N" in text or "_" in text or ",," in text):
        try:
            return list(map(float, text.replace(",", " ").split())), True
        except ValueError:
            pass
    sound = _NUMBERS.match(text)
    end = sound.end() if sound else 0
    return list(map(float, _NUMBER.findall(text, 0, end))), end == len(text)


def _quantity(text: str) -> tuple[float, str]:
    match = _QUANTITY.fullmatch(text)
    if not match or not math.isfinite(float(match["amount"])):
        raise ValueError(text)
    return float(match["amount"]), match["unit"].lower()


@lru_cache(maxsize=1024)
def length_of(text: str) -> Length:
    amount, unit = _quantity(text)
    if unit not in _UNITS:
        raise ValueError(text)
    return Length(amount, unit)


def size_of(text: str) -> Length:
    """A length that cannot be negative."""
    length = length_of(text)
    if length.amount < 0:
        raise ValueError(text)
    return length


def number_of(text: str) -> float:
    """A percentage is taken in hundredths."""
    amount, unit = _quantity(text)
    if unit not in ("", "%"):
        raise ValueError(text)
    return amount / 100 if unit else amount


def radians_of(text: str) -> float:
    """An angle with no unit is in degrees."""
    amount, unit = _quantity(text)
    if unit not in _RADIANS:
        raise ValueError(text)
    return amount * _RADIANS[unit]
