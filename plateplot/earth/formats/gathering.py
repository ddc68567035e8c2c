"""Collects the features that a reader finds, and makes records of those whose positions can be believed.

A position that is unreadable or impossible is left out of its line, and only a line or ring that is left too short
goes with it. A receiver that has no fix writes 0,0. That is open sea, so such a fix is taken for true only if the track
comes near it at its usual stride.
"""

from array import array
from collections.abc import Iterable, Mapping, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.earth.features import require_few_enough
from plateplot.earth.records import Records, Tags
from plateplot.earth.systems import MOST_LATITUDE, MOST_LONGITUDE
from plateplot.geometry.arrays import Floats, Indices, Mask, Points, Shapes, changes
from plateplot.inputs.findings import Findings

NEAR_ZERO = 3.0
"""In degrees. The nearest land is five from 0,0."""
STRIDES_TO_ZERO = 3
"""A line may take so many of its usual steps at once to reach 0,0."""
MOST_IMPOSSIBLE = 0.5
"""If a greater share of the positions are no degrees, the file is in another system, and none is left out for it."""


class Kind(IntEnum):
    POINT = 0
    WAYPOINT = 1
    """A point that a receiver may have recorded."""
    LINE = 2
    TRACK = 3
    """A line that a receiver recorded."""
    SHELL = 4
    HOLE = 5
    """It follows its shell."""


_FEWEST_VERTICES = np.array([1, 1, 2, 2, 3, 3])
"""For each kind."""


class Part(NamedTuple):
    kind: Kind
    coordinates: Sequence[float]
    """Longitude and latitude by turns; NaN where they could not be read."""


def _is_false_zero(line: Points, is_recorded: bool) -> Mask:
    """For each vertex of a line that has some at 0,0."""
    is_zero = line == 0
    others = line[~is_zero]
    if len(others) < 2 and not is_recorded:
        return np.zeros(len(line), bool)
    if not len(others):
        return is_zero
    stride = np.median(np.abs(np.diff(others))) if len(others) > 1 else 0.0
    # A zero lies between the others of these numbers, or has only one neighbour at an end of the line.
    after = np.cumsum(~is_zero)
    distances = np.abs(others)
    nearer = np.minimum(distances[np.maximum(after - 1, 0)], distances[np.minimum(after, len(others) - 1)])
    return is_zero & (nearer > max(NEAR_ZERO, STRIDES_TO_ZERO * stride))


def _is_far_from_zero(places: Points) -> bool:
    """Whether they keep together, so that 0,0 is not likely to be one of them."""
    if not len(places):
        return False
    spread = abs(complex(np.ptp(places.real), np.ptp(places.imag)))
    return bool(np.abs(places).min() > max(NEAR_ZERO, spread))


def _numbered(owners: Indices) -> Indices:
    """Owners that do not descend, numbered from 0 without gaps, as Shapely wants them."""
    return np.cumsum(changes(owners)) - 1


class Gatherer:
    def __init__(self, findings: Findings) -> None:
        self._findings = findings
        self._coordinates = array("d")
        self._kinds = array("b")
        self._vertex_counts = array("q")
        self._feature_of_part = array("q")
        self._tags: list[Mapping[str, str]] = []
        self._features_by_layer: dict[str, list[int]] = {}

    def add(self, layer: str, tags: Mapping[str, str], parts: Iterable[Part]) -> None:
        """One feature."""
        feature = len(self._tags)
        self._tags.append(tags)
        self._features_by_layer.setdefault(layer, []).append(feature)
        for kind, coordinates in parts:
            self._coordinates.extend(coordinates)
            self._kinds.append(kind)
            self._vertex_counts.append(len(coordinates) // 2)
            self._feature_of_part.append(feature)
        require_few_enough(len(self._coordinates) // 2)

    def layers(self, order: Sequence[str] = ()) -> list[Records]:
        """Those that have any geometry, in this order, and then as the file has them."""
        geometries = self._geometries()
        layers = []
        for title in dict.fromkeys([*order, *self._features_by_layer]):
            features = [each for each in self._features_by_layer.get(title, ()) if geometries[each] is not None]
            if features:
                tags = Tags([self._tags[each] for each in features])
                layers.append(Records(title, geometries[features], [""] * len(features), tags))
        return layers

    def _geometries(self) -> Shapes:
        """One for each feature, or None."""
        kinds = np.array(self._kinds, int)
        part = np.repeat(np.arange(len(kinds)), self._vertex_counts)
        coordinates = np.frombuffer(self._coordinates).reshape(-1, 2)
        kept = self._are_possible(coordinates)
        kept[kept] = ~self._are_false_zeros(coordinates[kept] @ np.array([1, 1j]), part[kept], kinds)
        kept &= self._are_long_enough(np.bincount(part[kept], minlength=len(kinds)), kinds)[part]
        shapes = _shapes_of(coordinates[kept], part[kept], kinds)

        is_made = ~shapely.is_missing(shapes)
        shapes = shapes[is_made]
        feature = np.array(self._feature_of_part, int)[is_made]
        geometries = np.full(len(self._tags), None, object)
        is_alone = np.bincount(feature, minlength=len(geometries))[feature] == 1
        geometries[feature[is_alone]] = shapes[is_alone]
        if not is_alone.all():
            shapely.geometrycollections(shapes[~is_alone], indices=feature[~is_alone], out=geometries)
        return geometries

    def _are_possible(self, coordinates: Floats) -> Mask:
        is_read = np.isfinite(coordinates[:, 0]) & np.isfinite(coordinates[:, 1])
        if not is_read.all():
            self._findings.warn(f"positions left out because they cannot be read: {np.count_nonzero(~is_read):,}")
        is_impossible = is_read & (np.abs(coordinates) > (MOST_LONGITUDE, MOST_LATITUDE)).any(axis=1)
        count = np.count_nonzero(is_impossible)
        if not count or count > MOST_IMPOSSIBLE * np.count_nonzero(is_read):
            return is_read
        longitude, latitude = coordinates[is_impossible][0]
        self._findings.warn(
            f"positions left out because they are impossible: {count:,}, "
            f"such as latitude {latitude:g}, longitude {longitude:g}"
        )
        return is_read & ~is_impossible

    def _are_false_zeros(self, places: Points, part: Indices, kinds: Indices) -> Mask:
        is_zero = places == 0
        is_false = np.zeros(len(places), bool)
        if not is_zero.any():
            return is_false
        kind = kinds[part]
        is_far = _is_far_from_zero(places[~is_zero])
        if is_far:
            is_false = is_zero & (kind == Kind.WAYPOINT)
        for number in np.unique(part[is_zero & np.isin(kind, (Kind.LINE, Kind.TRACK))]):
            own = slice(*np.searchsorted(part, [number, number + 1]))
            is_false[own] = _is_false_zero(places[own], is_recorded=kinds[number] == Kind.TRACK)
        if is_false.any():
            self._findings.warn(f"fixes at 0,0 left out, which is where a receiver has none: {is_false.sum():,}")
        return is_false

    def _are_long_enough(self, counts: Indices, kinds: Indices) -> Mask:
        """For each part. A hole goes with its shell."""
        is_enough = counts >= _FEWEST_VERTICES[kinds]
        is_short = ~is_enough & (counts > 0)
        if lone_fixes := np.count_nonzero(is_short & (kinds == Kind.TRACK)):
            self._findings.note(f"segments of a single fix left out: {lone_fixes:,}")
        if others := np.count_nonzero(is_short & (kinds != Kind.TRACK)):
            self._findings.warn(f"lines and rings left out because they have too few positions: {others:,}")
        shell = _shell_of(kinds)
        return is_enough & is_enough[shell]


def _shell_of(kinds: Indices) -> Indices:
    """For each hole the part that is its shell, and for any other part itself."""
    return np.maximum.accumulate(np.where(kinds == Kind.HOLE, 0, np.arange(len(kinds))))


def _shapes_of(coordinates: Floats, part: Indices, kinds: Indices) -> Shapes:
    """One for each part that has vertices, and None for the rest. A polygon stands in the place of its shell."""
    shapes = np.full(len(kinds), None, object)
    kind = kinds[part]
    is_point = kind <= Kind.WAYPOINT
    shapes[part[is_point]] = shapely.points(coordinates[is_point])
    is_line = (kind == Kind.LINE) | (kind == Kind.TRACK)
    if is_line.any():
        shapely.linestrings(coordinates[is_line], indices=part[is_line], out=shapes)
    is_ring = kind >= Kind.SHELL
    if is_ring.any():
        rings = shapely.linearrings(coordinates[is_ring], indices=_numbered(part[is_ring]))
        shapely.polygons(rings, indices=_shell_of(kinds)[np.unique(part[is_ring])], out=shapes)
    return shapes
