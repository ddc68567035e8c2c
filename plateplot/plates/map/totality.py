"""An eclipse's path as layers of a map."""

from typing import Any, NamedTuple

import numpy as np

from plateplot.earth.features import Features
from plateplot.earth.shapes import points_of
from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.steps import multiples
from plateplot.sky.eclipses import central_hours, greatest_eclipse, limit_of_path
from plateplot.sky.ellipsoid import vertical_at
from plateplot.sky.shadow import Shadow
from plateplot.sky.words import day_in_words, to_the_minute

LIMITS = "limits"
CENTRAL_LINE = "central-line"
"""The layer of the central line and its times."""
HOURS_BETWEEN_MARKS = 0.25
UNIVERSAL = " UT"
"""It follows each of those times."""


class EclipsePath(NamedTuple):
    layers: dict[str, Features]
    """The limits of the path, and its central line."""
    title: str
    greatest: dict[str, Any]
    """The facts of greatest eclipse, for the report."""


def eclipse_path(shadow: Shadow) -> EclipsePath:
    greatest = greatest_eclipse(shadow)
    moment = shadow.moment(shadow.greatest)
    if greatest["type"] == "partial":
        raise InputError(f"the eclipse of {moment:%Y-%m-%d} is partial and has no path: `plateplot eclipse` draws it")
    layers = {LIMITS: _limits(shadow), CENTRAL_LINE: _central_line(shadow, greatest)}
    return EclipsePath(layers, f"{greatest['type']} eclipse of {day_in_words(moment)}".upper(), greatest)


def _limits(shadow: Shadow) -> Features:
    """The lines on either side of the path. One may miss the Earth."""
    limits = []
    for side in (1, -1):
        positions = limit_of_path(shadow, side)
        if len(positions) > 1:
            limits.append(polyline(points_of(vertical_at(positions))))
    return Features(lines=Paths.joined(limits))


def _central_line(shadow: Shadow, greatest: dict[str, Any]) -> Features:
    """The line, with points along it that are named by their universal time."""
    hours = central_hours(shadow)
    if not len(hours):
        # The axis misses the Earth, and the umbra only grazes it.
        place = complex(greatest["longitude"], greatest["latitude"])
        return Features(points=np.array([place]), names=[_time_at(shadow, shadow.greatest)])
    marked_hours = multiples(HOURS_BETWEEN_MARKS, hours[0], hours[-1])
    return Features(
        points=_under_the_axis(shadow, marked_hours),
        names=[_time_at(shadow, hour) for hour in marked_hours],
        lines=polyline(_under_the_axis(shadow, hours)),
    )


def _time_at(shadow: Shadow, hour: float) -> str:
    return f"{to_the_minute(shadow.moment(hour))}{UNIVERSAL}"


def _under_the_axis(shadow: Shadow, hours: Floats) -> Points:
    """Where the shadow's axis meets the ground, in longitude and latitude."""
    positions, _ = shadow.under_axis(hours)
    return points_of(vertical_at(positions))
