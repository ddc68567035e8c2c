"""Which of a country's land its map must hold, and which lies too far off.

The main territory begins as the largest polygon. Each other one, nearest first, joins it if its share of the country's
area is worth the growth of the map that it asks for. `data/territories.tsv` names the parts that get an inset, and
settles the main territory where that rule would not suit.
"""

import math
from dataclasses import dataclass
from functools import cache
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.earth import atlas
from plateplot.earth.landmarks import names_in, rows_of
from plateplot.earth.shapes import vectors_of
from plateplot.geometry.arrays import Floats, Mask, Points, Shapes
from plateplot.geometry.box import Box
from plateplot.specs.choices import Language
from plateplot.sphere.vectors import latitude_longitude, local_axes, normalized

GROWTH_FOR_A_SHARE = {0.0: 1.04, 0.0003: 1.12, 0.003: 1.3, 0.03: 1.8, 0.12: 4.0}
"""For at least that share of the country's area, the map's diagonal may grow so many times."""
ROUNDS = 2
"""Land that was too far may be near enough once other land has joined."""
SMALLEST_MAP = math.radians(0.7)
"""Its diagonal. Land within that costs nothing."""


class Outlier(NamedTuple):
    names: dict[Language, str]
    polygons: Shapes


@dataclass(frozen=True, eq=False)
class Territory:
    """Polygons in longitude and latitude."""

    main: Shapes
    outliers: list[Outlier]
    remote: Shapes
    """What is neither."""


def lie_within(places: Points, bounds: Box) -> Mask:
    """The bounds may run on beyond 180°."""
    in_longitude = (places.real - bounds.left) % 360 <= bounds.width
    return in_longitude & (places.imag >= bounds.bottom) & (places.imag <= bounds.top)


def middles_of(polygons: Shapes) -> Points:
    return shapely.get_coordinates(shapely.centroid(polygons)) @ np.array([1, 1j])


def true_areas(polygons: Shapes) -> Floats:
    """In square degrees of a great circle, near enough to compare them."""
    return np.asarray(shapely.area(polygons) * np.cos(np.radians(middles_of(polygons).imag)))


@cache
def territory_of(country: str) -> Territory:
    every = atlas.countries("10m")
    polygons = every.shapes[every.names == country]
    middles = middles_of(polygons)
    is_outlier = np.zeros(len(polygons), bool)
    is_main = None
    outliers = []
    for row in rows_of("territories.tsv"):
        if row["country"] == country:
            is_within = lie_within(middles, Box(*map(float, row["bounds"].split(","))))
            if row["role"] == "main":
                is_main = is_within
            else:
                outliers.append(Outlier(names_in(row), polygons[is_within]))
                is_outlier |= is_within
    if is_main is None:
        is_main = np.zeros(len(polygons), bool)
        is_main[~is_outlier] = _worth_holding(polygons[~is_outlier])
    return Territory(polygons[is_main], outliers, polygons[~is_main & ~is_outlier])


def _worth_holding(polygons: Shapes) -> Mask:
    if not len(polygons):
        return np.zeros(0, bool)
    areas = true_areas(polygons)
    largest = int(np.argmax(areas))
    boxes = _boxes_about(polygons, largest)
    shares = list(GROWTH_FOR_A_SHARE)
    growths = np.array(list(GROWTH_FOR_A_SHARE.values()))[np.searchsorted(shares, areas / areas.sum(), "right") - 1]

    is_held = np.arange(len(polygons)) == largest
    held = boxes[largest]
    nearest_first = np.argsort([_diagonal(held | box) for box in boxes], kind="stable")
    for number in np.tile(nearest_first, ROUNDS):
        wider = held | boxes[number]
        if _diagonal(wider) <= max(growths[number] * _diagonal(held), SMALLEST_MAP):
            is_held[number] = True
            held = wider
    return is_held


def _diagonal(box: Box) -> float:
    return math.hypot(box.width, box.height)


def _boxes_about(polygons: Shapes, middle: int) -> list[Box]:
    """Round each, in radians on an equidistant map about the middle of one."""
    pairs, owner = shapely.get_coordinates(polygons, return_index=True)
    vectors = vectors_of(pairs @ np.array([1, 1j]))
    latitude, longitude = map(float, latitude_longitude(normalized(vectors[owner == middle].mean(axis=0))))
    east, north, up = local_axes(latitude, longitude) @ vectors.T
    points = np.arccos(np.clip(up, -1, 1)) * np.exp(1j * np.arctan2(north, east))
    return [Box.around(own) for own in np.split(points, np.flatnonzero(np.diff(owner)) + 1)]
