"""Colours as CSS writes them."""

import re
from contextlib import suppress
from functools import cache, lru_cache
from typing import NamedTuple

from tinycss2 import color4

BRIGHTEST = 255
ALIKE = 5
"""Colours whose channels differ by no more than this look the same."""
_HEX = re.compile("[0-9a-fA-F]{6}")

Rgb = tuple[int, int, int]
BLACK: Rgb = (0, 0, 0)
WHITE: Rgb = (BRIGHTEST, BRIGHTEST, BRIGHTEST)


class Color(NamedTuple):
    rgb: Rgb
    alpha: float = 1.0


SOLID_BLACK = Color(BLACK)


@lru_cache(maxsize=4096)
def are_alike(first: Rgb, second: Rgb) -> bool:
    return all(abs(one - other) <= ALIKE for one, other in zip(first, second))


def _channels(color: color4.Color) -> tuple[float, ...]:
    """From 0 to 1. Wider spaces are taken for sRGB, and one of lightness and hue gives only its grey."""
    coordinates = tuple(coordinate or 0 for coordinate in color.coordinates)
    if color.space in ("hsl", "hwb"):
        return color.to("srgb").coordinates
    if color.space in ("lab", "lch"):
        return (coordinates[0] / 100,) * 3
    if color.space in ("oklab", "oklch"):
        return (coordinates[0],) * 3
    return coordinates


def _rgb(channels: tuple[float, ...]) -> Rgb:
    red, green, blue = (round(BRIGHTEST * min(max(channel, 0), 1)) for channel in channels[:3])
    return red, green, blue


def color_of(text: str) -> Color:
    """Raises ValueError for what is no colour. The fallback before an `icc-color` stands for it."""
    text, _, _ = text.partition(" icc-color")
    if text.startswith("#") and _HEX.fullmatch(text, 1):
        red, green, blue = bytes.fromhex(text[1:])
        return Color((red, green, blue))
    try:
        color = color4.parse_color(text)
    except (TypeError, LookupError, ArithmeticError):  # From a function with the wrong arguments.
        raise ValueError(text) from None
    if not isinstance(color, color4.Color):
        raise ValueError(text)
    return Color(_rgb(_channels(color)), color.alpha)


def rgb_named(name: str) -> Rgb | None:
    """The colour that a user means by the name of a layer, if any. The # of six hex digits may be left out."""
    with suppress(ValueError):
        return color_of(f"#{name}" if _HEX.fullmatch(name) else name).rgb
    return None


@cache
def _keywords() -> dict[Rgb, str]:
    from PIL.ImageColor import colormap

    # Of two names for a colour the later in the alphabet stays: cyan and magenta, and not aqua and fuchsia.
    return {color_of(name).rgb: name for name in sorted(colormap)}


def name_of(rgb: Rgb) -> str:
    """Its name in CSS, or else such as #1f4e9c."""
    return _keywords().get(rgb) or f"#{bytes(rgb).hex()}"
