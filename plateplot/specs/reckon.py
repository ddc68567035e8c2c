"""Construction tables and measurements."""

from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.specs.choices import DistanceUnit, TableFormat
from plateplot.specs.net import EXTENT, NetLines, ProjectionOptions
from plateplot.specs.options import Spec, option
from plateplot.specs.values import PLACE, angle, choice, length, number, several

_SIDE = angle(1e-6, 180)
_COORDINATE = length(-1e9, 1e9)


@dataclass(frozen=True, kw_only=True)
class Sized(Spec):
    """A size that is only reckoned with."""

    diameter: float | None = option(None, length(1e-3, 1e9), "Of the limiting circle. Default: a sphere of radius 1.")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.at_most_one("diameter", "sphere_radius", "scale")
        self.at_most_one("extent", "through")


@dataclass(frozen=True, kw_only=True)
class Table(Sized, NetLines):
    """The construction table of a net, for compasses and a rule."""

    inner: float | None = option(None, EXTENT, "The inner circle for off-sheet centres. Default: one to suit each.")
    reach: float = option(1.5, number(0, 1e6), "A centre is off the sheet beyond so many radii of the limiting circle.")
    format: TableFormat = option("text", choice(TableFormat), "How to print it.")


@dataclass(frozen=True, kw_only=True)
class Measure(Sized, ProjectionOptions):
    """Places on the plate, great circles and triangles.

    One place gives its plate coordinates, or the other way round. Two give the great circle through them. Three give
    the triangle's true area beside that of its image.
    """

    place: tuple[tuple[float, float], ...] = option((), PLACE, "A place on the Earth, or its name or locator.")
    point: tuple[tuple[float, float], ...] = option(
        (), several("X,Y", _COORDINATE, _COORDINATE), "A point of the plate, from its centre. These follow the places."
    )
    sides: tuple[float, float, float] | None = option(
        None, several("A,B,C", _SIDE, _SIDE, _SIDE), "A triangle by its sides."
    )
    units: DistanceUnit = option("km", choice(DistanceUnit), "For distances and areas on the Earth.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.sides and (self.place or self.point):
            raise InputError("give a triangle by --sides or by its places, not both")
