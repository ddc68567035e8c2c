"""The marks of the user's points: all alike, or sized by a field. The proportions were chosen by eye."""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.proximity import nearest
from plateplot.geometry.shapes import circle, disc, plus, polar, stamped
from plateplot.plates.map.style import Sign, Style
from plateplot.specs.choices import Marker
from plateplot.specs.map import Map

MARK_RADIUS_IN_MM = 0.35
MARK_RADIUS_IN_LINES = 1.2
"""A mark's radius is both of these together."""
CROSS_ARM = 1.3
"""In radii of a mark."""
FEW_POINTS = 50
"""So many never count as crowded."""
SPECK_IN_LINES = 2.2
"""The diameter of the dot for crowded points."""
MOST_MARKS_KEPT_CLEAR = 10_000
"""Lines and lettering do not avoid the marks of more points than this. They are then only the pen's own dot."""

LARGEST_RADIUS = 3.0
"""Of a sized mark, in units of lettering."""
MOST_COVERED = 0.08
"""The share of the map that sized marks may cover together."""
LEAST_RADIUS = 0.5
LEAST_LARGEST_RADIUS = 4.0
"""Both are in line widths. A ring of the former is a dot."""
RADIUS_DECIMALS = 2
KEY_SHARES = (1, 0.3, 0.06)
"""Of the greatest value. The key has the round number below each."""
ROUND_FIGURES = (5, 2, 1)


class Marks(NamedTuple):
    paths: Paths
    radii: Floats
    """One for each point."""
    sign: Sign
    """For the key."""


def _sign(marker: Marker | None, radius: float, line_width: float) -> Sign:
    if marker == "dot":
        return Sign(disc(2 * radius, line_width), radius)
    if marker == "cross":
        return Sign(plus(CROSS_ARM * radius), radius)
    return Sign(circle(radius), radius)


def _usual_radius(line_width: float) -> float:
    return MARK_RADIUS_IN_MM + MARK_RADIUS_IN_LINES * line_width


def _radius_for(diameter: float, marker: Marker | None) -> float:
    return diameter / 2 / CROSS_ARM if marker == "cross" else diameter / 2


def plain_marks(spec: Map, points: Points, line_width: float) -> Marks:
    """The mark that was asked for. Otherwise a ring, or a small dot where rings would run into a blot."""
    radius = _radius_for(spec.marker_size, spec.marker) if spec.marker_size else _usual_radius(line_width)
    if spec.marker or spec.marker_size or not _are_crowded(points, 2 * radius + line_width):
        sign = _sign(spec.marker, radius, line_width)
    elif len(points) > MOST_MARKS_KEPT_CLEAR:
        sign = Sign(lines([0], [0]), line_width / 2)
    else:
        sign = _sign("dot", SPECK_IN_LINES * line_width / 2, line_width)
    return Marks(stamped(sign.paths, np.unique(points)), np.full(len(points), sign.radius), sign)


def _are_crowded(points: Points, distance: float) -> bool:
    """Whether they are many, and most have a neighbour within the distance."""
    distinct = np.unique(points)
    if len(distinct) <= FEW_POINTS:
        return False
    _itself, neighbour = nearest(distinct, 2).T
    return bool(np.median(np.abs(distinct[neighbour] - distinct)) < distance)


def _round_below(value: float) -> float:
    power = math.floor(math.log10(value))
    candidates = (float(f"{figure}e{power}") for figure in ROUND_FIGURES)
    return next((candidate for candidate in candidates if candidate <= value), value)


@dataclass(frozen=True)
class Sizing:
    """Gives marks an area in proportion to their values."""

    field: str
    greatest: float
    radius: float
    """In mm, of the mark for the greatest value."""
    marker: Marker | None
    line_width: float
    least: float
    """The least of the values."""

    @classmethod
    def of(cls, field: str, values: Floats, spec: Map, style: Style, area: float = math.inf) -> "Sizing":
        """For these values, of which some are above zero, on a map of this area in mm²."""
        greatest = float(np.nanmax(values))
        uncrowded = math.sqrt(MOST_COVERED * area / math.pi / np.nansum(values / greatest))
        radius = max(min(LARGEST_RADIUS * style.unit, uncrowded), LEAST_LARGEST_RADIUS * style.line_width)
        if spec.marker_size:
            radius = _radius_for(spec.marker_size, spec.marker)
        return cls(field, greatest, radius, spec.marker, style.line_width, float(np.nanmin(values)))

    @property
    def diameter(self) -> float:
        return 2 * self.radius * (CROSS_ARM if self.marker == "cross" else 1)

    @property
    def least_value(self) -> float:
        """Smaller ones have the same mark as this, since the pen can draw none finer."""
        return self.greatest * min(LEAST_RADIUS * self.line_width / self.radius, 1) ** 2

    def _radii(self, values: Floats) -> Floats:
        radii = np.round(self.radius * np.sqrt(values / self.greatest), RADIUS_DECIMALS)
        return np.maximum(radii, LEAST_RADIUS * self.line_width)

    def marks(self, points: Points, values: Floats) -> Marks:
        """A point that has no value gets a sign of another shape, which cannot be taken for one."""
        usual = _usual_radius(self.line_width)
        is_sized = np.isfinite(values)
        radii = np.where(is_sized, self._radii(values), usual)
        # An upright cross could be taken for a crossing of the graticule.
        unsized = circle(usual) if self.marker == "cross" else plus(usual).moved(times=polar(1, 45))
        paths = [stamped(unsized, np.unique(points[~is_sized]))]
        for radius in np.unique(radii[is_sized]):
            sign = _sign(self.marker, radius, self.line_width)
            paths.append(stamped(sign.paths, np.unique(points[is_sized & (radii == radius)])))
        reaches = CROSS_ARM * radii if self.marker == "cross" else radii
        return Marks(Paths.joined(paths), reaches, _sign(self.marker, usual, self.line_width))

    def key(self) -> list[tuple[float, Sign]]:
        """A few round values that span the data's, with their marks."""
        wanted = [share * self.greatest for share in KEY_SHARES]
        first, *others = (_round_below(value) for value in wanted if value > 0)
        least = max(self.least_value, self.least / ROUND_FIGURES[0])
        shown = np.array([first, *(value for value in others if value >= least)])
        return [
            (value, _sign(self.marker, radius, self.line_width)) for value, radius in zip(shown, self._radii(shown))
        ]
