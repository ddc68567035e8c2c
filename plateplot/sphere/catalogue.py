"""The books' projections by name, and how much each can show."""

import math
from collections.abc import Callable

from plateplot.errors import InputError
from plateplot.sphere.azimuthal import EqualArea, Equidistant
from plateplot.sphere.bonne import Bonne
from plateplot.sphere.perspective import GNOMONIC, ORTHOGRAPHIC, STEREOGRAPHIC, Perspective
from plateplot.sphere.projection import Projection

PROJECTIONS: dict[str, Callable[[float], Projection]] = {
    "stereographic": lambda _: Perspective(STEREOGRAPHIC),
    "orthographic": lambda _: Perspective(ORTHOGRAPHIC),
    "gnomonic": lambda _: Perspective(GNOMONIC),
    "equidistant": lambda _: Equidistant(),
    "equal-area": lambda _: EqualArea(),
    "bonne": Bonne,
}
"""Each is made from the latitude of the map's centre. Only `perspective`, which needs an eye, is not here."""

NEAREST_TO_INFINITY = 0.1
"""Degrees short of a limit that cannot be drawn."""
EXTENT_ROUNDING = 1e-9


def projection_named(name: str, eye: float | None = None, center_latitude: float = 0.0) -> Projection:
    if name == "perspective":
        return _perspective(eye)
    require_no_eye(name, eye)
    return PROJECTIONS[name](center_latitude)


def require_no_eye(name: str, eye: float | None) -> None:
    if eye is not None:
        raise InputError(f"--eye has no meaning in the {name} projection: add --projection perspective")


def _perspective(eye: float | None) -> Perspective:
    if eye is None:
        raise InputError("the perspective projection needs --eye D, in sphere radii (1 is stereographic)")
    if -1 <= eye < 0:
        raise InputError(f"an eye at {eye:g} is inside the near half of the sphere: use --eye from 0 up, or below -1")
    return Perspective(eye)


def greatest_extent(projection: Projection) -> float:
    """In degrees."""
    if projection.reaches_limit:
        return projection.limit
    return projection.limit - NEAREST_TO_INFINITY


def usual_extent(projection: Projection) -> float:
    """A hemisphere, or as much as the projection shows well: two thirds of the way to a limit at infinity."""
    shown_well = projection.limit if projection.reaches_limit else round(projection.limit * 2 / 3)
    return min(90.0, shown_well)


def require_extent(projection: Projection, name: str, extent: float) -> None:
    greatest = greatest_extent(projection)
    if extent > greatest + EXTENT_ROUNDING:
        rounded_down = math.floor(round(greatest * 100, 6)) / 100
        raise InputError(
            f"the {name} projection cannot show an extent of {extent:.6g}°: it reaches {rounded_down:g}° from the "
            "centre; use a smaller --extent or another --projection"
        )
