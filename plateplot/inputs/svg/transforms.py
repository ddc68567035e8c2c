"""Transforms and view boxes. A parser raises ValueError for what a browser would ignore."""

import cmath
import math
import re
from collections.abc import Callable
from typing import NamedTuple

from plateplot.geometry.affine import Affine
from plateplot.inputs.svg.lengths import (
    NUMBER,
    SEPARATOR,
    Axis,
    Length,
    leading_numbers,
    length_of,
    number_of,
    radians_of,
)

Measure = Callable[[Length, Axis], float]
"""Gives a length in user units."""

IDENTITY = Affine()

_FUNCTION = re.compile(r"[\s,]*+(?P<name>\w++)\s*+\((?P<arguments>[^()]*+)\)\s*+")
_ARGUMENT = re.compile(rf"\s*+({NUMBER}(?:[a-zA-Z]++|%)?+){SEPARATOR}")
_ORIGIN_WORDS = {"left": "0%", "top": "0%", "center": "50%", "right": "100%", "bottom": "100%"}
_ALIGNMENT = re.compile(r"\s*(?:defer\s+)?x(?P<x>Min|Mid|Max)Y(?P<y>Min|Mid|Max)(?:\s+(?P<fit>meet|slice))?\s*")
_SHARES = {"Min": 0.0, "Mid": 0.5, "Max": 1.0}


class Rectangle(NamedTuple):
    corner: complex
    """The upper left one."""
    size: complex
    """Width + i·height."""

    @property
    def is_empty(self) -> bool:
        return self.size.real <= 0 or self.size.imag <= 0

    @property
    def from_unit_square(self) -> Affine:
        return stretching(self.size.real, self.size.imag).moved(self.corner)


def stretching(along_x: float, along_y: float) -> Affine:
    return Affine.with_axes(along_x, 1j * along_y)


def about(origin: complex, transform: Affine) -> Affine:
    """The transform with this point in place of its origin."""
    return transform.after(Affine(shift=-origin)).moved(origin)


def _one_transform(name: str, arguments: list[str], measure: Measure) -> Affine:
    def point(x: str, y: str = "0") -> complex:
        return complex(measure(length_of(x), "x"), measure(length_of(y), "y"))

    def slope(angle: str) -> float:
        return math.tan(radians_of(angle))

    match name, arguments:
        case "matrix", [_, _, _, _, _, _]:
            a, b, c, d, e, f = map(number_of, arguments)
            return Affine.with_axes(complex(a, b), complex(c, d)).moved(complex(e, f))
        case ("translate" | "translatex", [x]):
            return Affine(shift=point(x))
        case ("translate", [x, y]) | ("translate3d", [x, y, _]):
            return Affine(shift=point(x, y))
        case "translatey", [y]:
            return Affine(shift=point("0", y))
        case "translatez", [_]:
            return IDENTITY
        case "scale", [factor]:
            return Affine(number_of(factor))
        case ("scale", [x, y]) | ("scale3d", [x, y, _]):
            return stretching(number_of(x), number_of(y))
        case "scalex", [x]:
            return stretching(number_of(x), 1)
        case "scaley", [y]:
            return stretching(1, number_of(y))
        case ("rotate" | "rotatez", [angle]):
            return Affine(cmath.rect(1, radians_of(angle)))
        case "rotate", [angle, x, y]:
            return about(point(x, y), Affine(cmath.rect(1, radians_of(angle))))
        case ("skewx" | "skew", [angle]):
            return Affine.with_axes(1, complex(slope(angle), 1))
        case "skewy", [angle]:
            return Affine.with_axes(complex(1, slope(angle)), 1j)
        case "skew", [x, y]:
            return Affine.with_axes(complex(1, slope(y)), complex(slope(x), 1))
    raise ValueError(name)


def transform_of(text: str, measure: Measure) -> Affine:
    """A list of transforms, as the attribute or the CSS property has it."""
    if text.strip().lower() in ("", "none"):
        return IDENTITY
    transform = None
    position = 0
    while position < len(text):
        function = _FUNCTION.match(text, position)
        if not function or _ARGUMENT.sub("", function["arguments"]):
            raise ValueError(text)
        step = _one_transform(function["name"].lower(), _ARGUMENT.findall(function["arguments"]), measure)
        transform = transform.after(step) if transform else step
        position = function.end()
    return transform or IDENTITY


def origin_of(text: str) -> tuple[Length, Length]:
    """The x and y of a `transform-origin`."""
    first, second, *_ = [*text.lower().split(), "center"]
    if first in ("top", "bottom") or second in ("left", "right"):
        first, second = second, first
    return length_of(_ORIGIN_WORDS.get(first, first)), length_of(_ORIGIN_WORDS.get(second, second))


def view_box_of(text: str) -> Rectangle:
    numbers, is_sound = leading_numbers(text)
    x, y, width, height = numbers
    if not is_sound or width < 0 or height < 0 or not all(map(math.isfinite, numbers)):
        raise ValueError(text)
    return Rectangle(complex(x, y), complex(width, height))


def fitting(view_box: Rectangle | None, size: complex, aspect_ratio: str) -> Affine:
    """From a view box into a viewport of this size at the origin, by the rule of `preserveAspectRatio`."""
    if view_box is None:
        return IDENTITY
    along_x = size.real / view_box.size.real
    along_y = size.imag / view_box.size.imag
    from_corner = Affine(shift=-view_box.corner)
    if "none" in aspect_ratio.split():
        return stretching(along_x, along_y).after(from_corner)
    alignment = _ALIGNMENT.fullmatch(aspect_ratio)
    x, y, fit = alignment.groups() if alignment else ("Mid", "Mid", "meet")
    scale = max(along_x, along_y) if fit == "slice" else min(along_x, along_y)
    spare = size - scale * view_box.size
    return from_corner.moved(complex(spare.real * _SHARES[x], spare.imag * _SHARES[y]), scale)
