"""An eclipse's path as layers of a map."""

from typing import Any

import numpy as np

from plateplot.earth.features import Features
from plateplot.earth.shapes import points_of
from plateplot.errors import InputError
from plateplot.geometry.arrays import Array
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.steps import multiples
from plateplot.sky.eclipses import central_hours, greatest_eclipse, limit_of_path
from plateplot.sky.ellipsoid import vertical_at
from plateplot.sky.shadow import Shadow

MARKED_EVERY = 0.25
"""Hours."""


def path_of(shadow: Shadow) -> tuple[dict[str, Features], dict[str, Any]]:
    """The layers `central-line`, with its times, and `limits`; and the facts of greatest eclipse."""

    def central(hours: Array) -> Array:
        return points_of(vertical_at(shadow.ground(shadow.center(hours), hours)[0]))

    greatest, hours = greatest_eclipse(shadow), central_hours(shadow)
    if greatest["type"] == "partial":
        raise InputError(
            f"the eclipse of {greatest['utc'][:10]} is partial and has no path: `plateplot eclipse` draws it"
        )
    edges = (limit_of_path(shadow, side) for side in (1, -1))
    layers = {
        "limits": Features(
            lines=Paths.joined(polyline(points_of(vertical_at(edge))) for edge in edges if len(edge) > 1)
        )
    }
    if len(hours):
        marked = multiples(MARKED_EVERY, hours[0], hours[-1])
        times = [f"{shadow.moment(hour):%H:%M}" for hour in marked]
        layers["central-line"] = Features(central(marked), times, polyline(central(hours)))
    else:  # The axis misses the Earth, and the umbra only grazes it.
        place = np.array([complex(greatest["longitude"], greatest["latitude"])])
        layers["central-line"] = Features(place, [greatest["utc"][11:16]])
    return layers, greatest
