"""Settles which way an edge runs whose ends lie more than 180° of longitude apart.

RFC 7946 has it run as written, across the whole flat map. But a ship's track or an island's shore that hops from 179°
to −179° means the short way, and so does everything after this module. An edge that is to run as written therefore gets
vertices along it.

Only a box can mean either. It is taken as written unless it looks like one that was drawn across 180° without a thought
for the standard: it is small that way, or it winds the wrong way round as written.
"""

from collections import Counter
from typing import Literal

import numpy as np
import shapely

from plateplot.earth.shapes import SAME_LONGITUDE
from plateplot.geometry.arrays import Floats, Mask, Shapes, spread
from plateplot.geometry.regions import Region
from plateplot.inputs.findings import Findings
from plateplot.specs.choices import Antimeridian

LONGEST_STEP = 90.0
SMALL_BOX = 15.0
"""In degrees each way. Fiji's has 6."""
WIDEST_HOP = 90.0
"""A box that would be wider across 180° is taken as written, however it winds."""

_Reading = Literal["as written", "across", "far across"]


def _is_wide(steps: Floats) -> Mask:
    """An edge of a whole turn is a matter for `shapes.steps`."""
    return (np.abs(steps) > 180) & (np.abs(np.abs(steps) - 360) > SAME_LONGITUDE)


def _divided(line: Floats) -> Floats:
    steps = np.diff(line, axis=0)
    counts = np.where(_is_wide(steps[:, 0]), np.ceil(np.abs(steps[:, 0]) / LONGEST_STEP), 1).astype(int)
    edge, place = spread(counts)
    return np.vstack([line[edge] + steps[edge] * (place / counts[edge])[:, None], line[-1]])


def _could_be_a_wide_box(ring: Floats) -> bool:
    """Whether it does not cross itself as written, and each wide edge runs between two meridians."""
    steps = np.diff(ring, axis=0)
    steps = steps[steps.any(axis=1)]
    is_upright = np.abs(steps[:, 0]) < SAME_LONGITUDE
    is_side = np.roll(is_upright, 1) & np.roll(is_upright, -1)
    return bool(is_side[_is_wide(steps[:, 0])].all()) and shapely.LinearRing(ring).is_simple


class _Settler:
    def __init__(self, choice: Antimeridian, shells_are_anticlockwise: bool) -> None:
        self._choice = choice
        self._shells_are_anticlockwise = shells_are_anticlockwise
        self.readings: Counter[_Reading] = Counter()
        """Of the lines and rings that could have meant the other way."""

    def geometry(self, geometry: Region) -> Region:
        if isinstance(geometry, shapely.Polygon) and not geometry.is_empty:
            holes = [self._line(hole, is_hole=True) for hole in geometry.interiors]
            return shapely.Polygon(self._line(geometry.exterior, is_hole=False), holes)
        if isinstance(geometry, shapely.LineString) and not geometry.is_empty:
            return shapely.LineString(self._line(geometry, is_hole=None))
        if hasattr(geometry, "geoms"):
            return shapely.GeometryCollection([self.geometry(part) for part in geometry.geoms])
        return geometry

    def _line(self, shape: Region, is_hole: bool | None) -> Floats:
        """`is_hole` is None for a line that is no ring."""
        line = shapely.get_coordinates(shape)
        steps = np.diff(line[:, 0])
        if not _is_wide(steps).any():
            return line
        if self._choice == "never":
            return _divided(line)
        hop = 360 - np.abs(steps[_is_wide(steps)]).min()
        if is_hole is None or not _could_be_a_wide_box(line):
            if hop > WIDEST_HOP:
                self.readings["far across"] += 1
            return line
        should_be_anticlockwise = self._shells_are_anticlockwise != is_hole
        is_small = max(hop, np.ptp(line[:, 1])) < SMALL_BOX
        if hop > WIDEST_HOP or (shape.is_ccw == should_be_anticlockwise and not is_small):
            self.readings["as written"] += 1
            return _divided(line)
        self.readings["across"] += 1
        return line


def with_wide_edges_settled(
    geometries: Shapes, choice: Antimeridian, shells_are_anticlockwise: bool, findings: Findings
) -> Shapes:
    """The geometries are in degrees as the file has them, which may be from 0° to 360°."""
    west, _, east, _ = shapely.bounds(geometries).T
    wide = np.flatnonzero(east - west > 180)
    if choice == "cross" or not len(wide):
        return geometries
    settler = _Settler(choice, shells_are_anticlockwise)
    settled = geometries.copy()
    for number in wide:
        settled[number] = settler.geometry(geometries[number])
    if count := settler.readings["as written"]:
        findings.note(
            f"boxes wider than 180°, drawn as written: {count:,}; for the short way give --antimeridian cross"
        )
    cure = "to draw them as written give --antimeridian never"
    if count := settler.readings["across"]:
        findings.warn(f"boxes taken to lie across 180°, and not round the rest of the world: {count:,}; {cure}")
    if count := settler.readings["far across"]:
        findings.note(f"lines and rings with a long edge that takes the short way across 180°: {count:,}; {cure}")
    return settled
