"""Projections by name."""

import math

from plateplot.errors import InputError
from plateplot.sphere.azimuthal import EqualArea, Equidistant
from plateplot.sphere.bonne import Bonne
from plateplot.sphere.perspective import Perspective
from plateplot.sphere.projection import Projection

EYES = {"stereographic": 1.0, "orthographic": math.inf, "gnomonic": 0.0}
NEAREST_TO_INFINITY = 0.1


def projection_named(name: str, eye: float | None = None, center_latitude: float = 0.0) -> Projection:
    if name == "perspective":
        if eye is None:
            raise InputError("the perspective projection needs --eye D, in sphere radii (1 is stereographic)")
        if -1 <= eye < 0:
            raise InputError(
                f"an eye at {eye:g} is inside the near half of the sphere: use --eye from 0 up, or below -1"
            )
        return Perspective(eye)
    if eye is not None:
        raise InputError(f"--eye has no meaning in the {name} projection: add --projection perspective")
    if name in EYES:
        return Perspective(EYES[name])
    return {"equidistant": Equidistant(), "equal-area": EqualArea(), "bonne": Bonne(center_latitude)}[name]


def greatest_extent(projection: Projection) -> float:
    return projection.limit - (0 if projection.reaches_limit else NEAREST_TO_INFINITY)


def usual_extent(projection: Projection) -> float:
    """A hemisphere, or as much as the projection shows well."""
    return min(90.0, projection.limit if projection.reaches_limit else round(projection.limit * 2 / 3))


def require_extent(projection: Projection, name: str, extent: float) -> None:
    if extent > greatest_extent(projection) + 1e-9:
        most = math.floor(greatest_extent(projection) * 100 + 1e-6) / 100
        raise InputError(
            f"the {name} projection cannot show an extent of {extent:.6g}°: it reaches {most:g}° from the centre; "
            "use a smaller --extent or another --projection"
        )
