"""Reads the user's points, lines, polygons, routes and range rings."""

import itertools
import math
import re
from dataclasses import dataclass, replace

import numpy as np

from plateplot.drawing import CUT_LAYERS
from plateplot.earth.features import Features, require_few_enough
from plateplot.earth.files import read_features
from plateplot.earth.shapes import along_great_circles, vectors_of
from plateplot.errors import InputError, unknown
from plateplot.geometry.arrays import Vectors
from plateplot.plates.map.ground import FILLABLE_LAYERS
from plateplot.specs.earth import EARTH_RADIUS_KM
from plateplot.specs.locators import counted_from
from plateplot.specs.net import Map
from plateplot.specs.values import PLACE
from plateplot.sphere.circle import Circle
from plateplot.sphere.vectors import separation, vector

MOST_NAMES_COMPARED = 2000
"""With a place that is not known, in search of one to suggest."""


@dataclass(frozen=True, eq=False)
class Data:
    """What the user adds to a map. Its longitudes count from Greenwich."""

    layers: dict[str, Features]
    legs: list[Circle]
    """Of all the routes."""
    rings: list[Circle]

    @classmethod
    def of(cls, spec: Map, warnings: list[str]) -> "Data":
        if spec.crs and not spec.data:
            warnings.append("--crs is for reading --data, and there is none: to draw in it, give it as --projection")
        layers = _read_layers(spec, warnings)
        _require_known_fills(spec, layers)
        if spec.geodesic:
            layers = {name: _on_great_circles(features) for name, features in layers.items()}
        legs = []
        for route in spec.route:
            legs += _legs_of(route, spec, layers)
        rings = []
        for place, kilometres in spec.ring:
            rings.append(Circle.about(_place(place, spec, layers), math.degrees(kilometres / EARTH_RADIUS_KM)))
        return cls(layers, legs, rings)

    @property
    def is_empty(self) -> bool:
        return not (self.layers or self.legs or self.rings)

    def with_layers(self, layers: dict[str, Features]) -> "Data":
        """The data with these layers too. They take the place of any that have the same names."""
        return replace(self, layers=self.layers | layers)


def _read_layers(spec: Map, warnings: list[str]) -> dict[str, Features]:
    layers: dict[str, Features] = {}
    for file in spec.data:
        if file.layer in CUT_LAYERS:
            raise InputError(f"the layer '{file.layer}' is for cuts: give {file.path.name} another layer")
        layers[file.layer] = layers.get(file.layer, Features()) + read_features(file.path, spec, warnings)
        require_few_enough(sum(features.vertices for features in layers.values()))
    return layers


def _require_known_fills(spec: Map, layers: dict[str, Features]) -> None:
    known = [*FILLABLE_LAYERS, *layers]
    for name, _ in spec.fill:
        if name not in known:
            raise unknown("layer to fill", name, known)


def _on_great_circles(features: Features) -> Features:
    return replace(features, lines=along_great_circles(features.lines), rings=along_great_circles(features.rings))


def _legs_of(route: str, spec: Map, layers: dict[str, Features]) -> list[Circle]:
    """The arcs of great circles from each place of a route to the next."""
    stops = [_place(stop, spec, layers) for stop in re.split("[>;]", route)]
    if len(stops) < 2:
        raise InputError(f"the route {route!r} has one place: part two or more with >")
    legs = []
    for start, end in itertools.pairwise(stops):
        legs.append(Circle.through(start, end).between(0, float(separation(start, end))))
    return legs


def _place(text: str, spec: Map, layers: dict[str, Features]) -> Vectors:
    """The point of the data that has this name, or else the place that the text gives as LAT,LON or a locator."""
    name = text.strip()
    found = _points_named(name, layers)
    if len(found) > 1:
        raise InputError(f"{len(found)} places are named {name!r}: give the one you mean as LAT,LON")
    if found:
        return vectors_of(np.asarray(found.pop()))
    known = _names_in(layers)
    if known and not re.search(r"\d", text):
        raise unknown("place", name, known[:MOST_NAMES_COMPARED])
    latitude, longitude = counted_from(spec.prime_meridian, PLACE(text))
    return vector(latitude, longitude + spec.prime_meridian)


def _points_named(name: str, layers: dict[str, Features]) -> set[complex]:
    """The distinct points that have this name, in capitals or not."""
    wanted = name.casefold()
    found: set[complex] = set()
    for features in layers.values():
        found.update(point for own, point in zip(features.names, features.points) if own.casefold() == wanted)
    return found


def _names_in(layers: dict[str, Features]) -> list[str]:
    """The names of the points, each once, in the order of the data."""
    names = []
    for features in layers.values():
        names += [name for name in features.names if name]
    return list(dict.fromkeys(names))
