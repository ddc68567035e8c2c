"""Finds places for the names of stars, constellations and great circles.

Each name has a series of possible places, best first. A place must be free of other names and of the stars drawn so
far. The first that also covers no figure's line and no faint star is taken. Failing that, the search ends once it has
gone on for a while and found any free place, and the one that covers least is taken.

Lengths are in mm and angles in degrees. The proportions were chosen by eye.
"""

import math
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas, beside
from plateplot.drafting.starfield.choice import radius_of
from plateplot.drawing import Listed
from plateplot.geometry.arrays import Points, Vectors
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, covers
from plateplot.geometry.shapes import polar
from plateplot.lettering.text import Label, Text
from plateplot.sky.time import precession
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.vectors import latitude_longitude, normalized

Heading = Callable[[complex], float]
"""The direction of the lettering at a point of a plate that turns."""

# The lettering grows more slowly than the field: its height is HEIGHT_FACTOR * radius ** HEIGHT_GROWTH.
HEIGHT_FACTOR = 0.125
HEIGHT_GROWTH = 0.56
TRACKING = 0.06
"""For the names of constellations and of lines."""

COST_OF_A_LINE = 2
COST_OF_A_FAINT_STAR = 1

# Stars.
BRIGHTEST = 1.4
"""Stars to this magnitude are named first, and their names may stand further off."""
BRIGHTEST_STAR_DISTANCES = (0.1, 0.7, 1.4, 2.1, 2.8)
STAR_DISTANCES = (0.1, 0.6)
"""Both are beyond the clearance round the dot."""
STAR_PATIENCE = 8
"""After so many places, any free one will do."""

# Constellations.
CONSTELLATION_PATIENCE = 18
"""After so many spots, any free one will do."""
FARTHEST_IN_HEIGHTS = 16
"""A name that stood further from its constellation's middle would seem a neighbour's."""
GOLDEN_ANGLE = 137.5
"""With this turn from each spot to the next, and the distance growing as a square root, they fill a disc evenly."""
WRAPPED_WIDTH = 0.75
"""A name of several words may be broken into rows of this share of its width."""
ROW_PITCH = 1.25
"""In heights, to which the clearance is added."""

# Lines.
LINE_TOLERANCE = 0.05
PLACES_ON_A_LINE = 60
FIRST_PLACE = 0.13
GOLDEN_SHARE = 0.618
"""Both are shares of the line's length. Steps of the golden section spread the places evenly, however few are tried."""
STRAIGHT_ENOUGH = 0.02
"""The chord of the stretch that a name replaces may differ from the name's width by this share."""


class _Rank(NamedTuple):
    """How the names of one rank of constellations are set."""

    height: float
    """In heights of a star's name."""
    spots: int
    reach: float
    """The greatest distance of a spot from the constellation's middle, in degrees."""


RANKS = {
    1: _Rank(height=1.1, spots=70, reach=10),
    2: _Rank(height=1, spots=70, reach=9),
    3: _Rank(height=1, spots=24, reach=6),
}


class Namer:
    """Writes names in the field of a canvas whose figures are drawn. `faint_stars` are the points still to be drawn."""

    def __init__(
        self, canvas: Canvas, chart: Chart, field: Region, heading: Heading | None, faint_stars: Region, days: float
    ) -> None:
        self._canvas = canvas
        self._chart = chart
        self._field = field
        self._days = days
        self._heading = heading
        self._height = canvas.sheet.height(HEIGHT_FACTOR * radius_of(field) ** HEIGHT_GROWTH)
        self._figures = canvas.lines_of("figures")
        self._faint_stars = faint_stars
        shapely.prepare(faint_stars)

    def name_star(self, name: str, point: complex, dot_radius: float, magnitude: float) -> None:
        distances = BRIGHTEST_STAR_DISTANCES if magnitude <= BRIGHTEST else STAR_DISTANCES
        places = self._beside_a_dot(Text(name, self._height), point, dot_radius, distances)
        self._write_best(name, "star", places, STAR_PATIENCE)

    def name_constellation(self, name: str, middle: Vectors, number_of_rank: int) -> None:
        """Names it near its middle, in one row or in several, if that middle is in the field."""
        if not self._chart.shows(middle) or not covers(self._field, self._chart.project(middle)):
            return
        rank = RANKS[number_of_rank]
        text = Text(name.upper(), self._height * rank.height, TRACKING)
        forms = [[text]]
        if " " in text.text:
            forms.append(text.wrapped(WRAPPED_WIDTH * text.width))
        spots = self._spiral(middle, rank, text.height).tolist()
        places = (self._rows_at(rows, spot) for spot in spots for rows in forms)
        self._write_best(text.text, "constellation", places, CONSTELLATION_PATIENCE * len(forms))

    def name_line(self, name: str, paths: Paths) -> None:
        """Sets the name into the line itself, where that runs through empty sky."""
        self._canvas.place("labels", self._along_a_line(Text(name, self._height, TRACKING), paths), self._field)

    def _angle_at(self, point: complex) -> float:
        return self._heading(point) if self._heading else 0

    def _beside_a_dot(
        self, text: Text, point: complex, dot_radius: float, distances: Iterable[float]
    ) -> Iterator[list[Label]]:
        clear_of_the_dot = dot_radius + self._canvas.clearance
        angle = self._angle_at(point)
        for distance in distances:
            for label in beside(text, point, clear_of_the_dot + distance, angle):
                yield [label]

    def _spiral(self, middle: Vectors, rank: _Rank, height: float) -> Points:
        """Spots about the constellation's middle, nearest first."""
        reach = min(math.radians(rank.reach), FARTHEST_IN_HEIGHTS * height / self._chart.central_scale)
        numbers = np.arange(rank.spots)
        directions = Circle.about(middle).points(GOLDEN_ANGLE * numbers)
        distances = reach * np.sqrt(numbers / (rank.spots - 1))
        points = self._chart.project(normalized(middle + distances[:, None] * directions))
        return points[np.isfinite(points)]

    def _rows_at(self, rows: list[Text], point: complex) -> list[Label]:
        """The rows centred on a point. On a plate that turns they bend round its centre, unless they are too near."""
        labels = []
        for number, row in enumerate(rows):
            drop = (number - (len(rows) - 1) / 2) * (row.height * ROW_PITCH + self._canvas.clearance)
            if self._heading and abs(point) > row.width:
                labels.append(row.around(abs(point) + drop, math.degrees(np.angle(point)), inward=True))
            else:
                angle = self._angle_at(point)
                labels.append(row.at(point - 1j * polar(drop, angle), angle))
        return labels

    def _along_a_line(self, text: Text, paths: Paths) -> Iterator[Label]:
        """Places at which the line is nearly straight for the width of the text."""
        chords = paths.flattened(LINE_TOLERANCE)
        vertices = np.append(chords.start, chords.end[-1])
        travelled = np.append(0, np.cumsum(chords.lengths))
        along = travelled[-1] * ((FIRST_PLACE + GOLDEN_SHARE * np.arange(PLACES_ON_A_LINE)) % 1)
        starts = np.interp(along - text.width / 2, travelled, vertices)
        middles = np.interp(along, travelled, vertices)
        ends = np.interp(along + text.width / 2, travelled, vertices)
        straight = np.abs(np.abs(ends - starts) / text.width - 1) < STRAIGHT_ENOUGH
        for start, middle, end in zip(starts[straight], middles[straight], ends[straight]):
            angle = math.degrees(np.angle(end - start))
            is_upside_down = math.cos(math.radians(angle - self._angle_at(middle))) < 0
            if is_upside_down:
                angle += 180
            # The mean point of the stretch, by Simpson's rule.
            yield text.at((start + end) / 6 + 2 * middle / 3, angle)

    def _write_best(self, name: str, kind: str, places: Iterable[list[Label]], patience: int) -> None:
        rows = self._best(places, patience)
        if rows is None:
            self._canvas.remarks.add_dropped([name])
            return
        for label in rows:
            self._canvas.write("labels", label)
        middle = Paths.joined(label.paths for label in rows).bounds().center
        at_j2000 = self._chart.unproject(np.asarray(middle)) @ precession(self._days)
        declination, right_ascension = map(float, latitude_longitude(at_j2000))
        self._canvas.add_listed(Listed(name, kind, False, middle, {"ra": right_ascension % 360, "dec": declination}))

    def _best(self, places: Iterable[list[Label]], patience: int) -> list[Label] | None:
        """The free place that covers least, each place being the rows of one name; None if none is free."""
        best = None
        least_cost = math.inf
        for number, rows in enumerate(places):
            if best is not None and number > patience:
                break
            zones = [label.region(self._canvas.clearance / 2) for label in rows]
            if not all(self._canvas.is_free(zone, self._field) for zone in zones):
                continue
            cost = self._cost_of_covering(zones)
            if cost == 0:
                return rows
            if cost < least_cost:
                best = rows
                least_cost = cost
        return best

    def _cost_of_covering(self, zones: list[Region]) -> int:
        cost = 0
        if shapely.intersects(self._figures, zones).any():
            cost += COST_OF_A_LINE
        if shapely.intersects(self._faint_stars, zones).any():
            cost += COST_OF_A_FAINT_STAR
        return cost
