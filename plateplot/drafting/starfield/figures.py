"""The figures of the constellations. Lengths are in mm, and were chosen by eye."""

import itertools
import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import shapely

from plateplot.drafting.starfield.view import CRAMPED_DEGREES_A_HEIGHT, View
from plateplot.geometry.arrays import Floats, Indices, Points, Vectors
from plateplot.geometry.fills import SHORT_OF_THE_END, shifted, stretches
from plateplot.geometry.paths import Paths
from plateplot.geometry.paths import lines as straight_lines
from plateplot.geometry.regions import Region, as_points, coordinates
from plateplot.sky.constellations import Constellation, Renown, constellations

MOST_DEGREES_A_HEIGHT = {
    Renown.FAMOUS: np.inf,
    Renown.CHIEF: 4.2,
    Renown.FAMILIAR: CRAMPED_DEGREES_A_HEIGHT,
    Renown.MINOR: 1.75,
    Renown.OBSCURE: 1.3,
}
"""Where the lettering covers more of the sky than this, constellations of that renown would crowd the greater."""
BLANK_ROUND_A_DOT = 0.2
"""Between a dot and the ink of a line that stops for it."""
STROKE_PITCH = 0.85
"""In line widths, so that the strokes of a heavy line run together."""
MOST_STROKES = 5
LONGEST_COMPACT_OUTLINE = 40
LARGEST_SMALL_FIGURE = 2.2
CLEARING = 0.9
"""These are in heights of the lettering. The second is a radius."""
MOST_POINTS = 40
LEAST_SHARE_SHOWN = 0.3
LEAST_WIDE_EXTENT = 60
"""On a chart of so many degrees, a lesser-known figure with less than that share of its stars is a scrap at the rim."""
SHORTEST_FREE_LINE = 1.6
"""A line that would be left with less runs on into its stars, or the figure would fall apart into dots."""


@dataclass(frozen=True, eq=False)
class Figure:
    constellation: Constellation
    lines: Paths
    """From star to star, as far as they show. There may be none, though a part of the constellation shows."""
    share_shown: float
    """Of its stars."""
    is_lesser: bool
    """Whether it is left out, rather than go unnamed or take a leader."""

    @property
    def renown(self) -> Renown:
        return self.constellation.renown

    @cached_property
    def stars(self) -> Indices:
        return np.unique(self.constellation.edges)

    @cached_property
    def center(self) -> complex:
        return self.lines.bounds().center

    @cached_property
    def radius(self) -> float:
        return float(np.abs(np.append(self.lines.start, self.lines.end) - self.center).max())

    def is_small(self, height: float) -> bool:
        """Beside lettering of that height."""
        return bool(len(self.lines)) and self.radius < LARGEST_SMALL_FIGURE * height

    def clearing(self, height: float) -> Region:
        """What a small figure keeps free of specks, among which the Cross would be a blot."""
        return self.inside(height).buffer(CLEARING * height) if self.is_small(height) else shapely.Polygon()

    def points(self, pitch: float) -> Points:
        """Along its lines, at about that distance."""
        travelled = np.append(0, np.cumsum(self.lines.lengths))
        count = min(math.ceil(travelled[-1] / pitch), MOST_POINTS)
        steps = (np.arange(count) + 0.5) / max(count, 1) * travelled[-1]
        edges = np.interp(steps, travelled, np.arange(len(travelled)))
        return self.lines.point_at(edges.astype(int), edges % 1)

    def inside(self, height: float) -> Region:
        """Where a name of that height would be taken for its own. A sprawling figure has no such place."""
        return self._hull if self._hull.length < LONGEST_COMPACT_OUTLINE * height else shapely.Polygon()

    @cached_property
    def _hull(self) -> Region:
        if not len(self.lines):
            return shapely.Polygon()
        return shapely.linestrings(coordinates(self.lines.vertices().points)).convex_hull


def figures_of(view: View, stars: Vectors) -> tuple[list[Figure], int]:
    """Those for which the chart is large enough, through the shipped stars; and how many others would show."""
    is_shown = view.shows(stars)
    first_lesser = next((each for each in (Renown.MINOR, Renown.FAMILIAR) if _has_room(view, each)), Renown.CHIEF)
    figures = []
    left_out = 0
    for constellation in constellations(view.language):
        share_shown = float(is_shown[np.unique(constellation.edges)].mean())
        is_a_scrap = share_shown < LEAST_SHARE_SHOWN and view.chart.extent >= LEAST_WIDE_EXTENT
        if is_a_scrap and constellation.renown >= Renown.FAMILIAR:
            continue
        if _has_room(view, constellation.renown):
            start, end = stars[constellation.edges.T]
            each_alone = np.ones(len(start), bool)
            lines = view.chart.great_circle_edges(start, end, each_alone)
            figures.append(Figure(constellation, lines, share_shown, is_lesser=constellation.renown >= first_lesser))
        elif share_shown:
            left_out += 1
    return figures, left_out


def _has_room(view: View, renown: Renown) -> bool:
    return view.degrees_a_height <= MOST_DEGREES_A_HEIGHT[renown]


def lines_of(figures: list[Figure]) -> Paths:
    return Paths.joined(figure.lines for figure in figures)


def stars_of(figures: list[Figure]) -> Indices:
    return np.concatenate([np.zeros(0, int), *(figure.stars for figure in figures)])


def short_of_the_dots(lines: Paths, points: Points, radii: Floats, line_width: float) -> Paths:
    """The lines with a gap at each of these dots, but for those that are too short to bear it."""
    if not len(lines) or not len(points):
        return lines
    reaches = radii + BLANK_ROUND_A_DOT + line_width / 2

    tree = shapely.STRtree(as_points(points))

    def gaps_at(ends: Points) -> Floats:
        end, dot = tree.query(as_points(ends), "dwithin", reaches.max())
        gaps = np.zeros(len(ends))
        np.maximum.at(gaps, end, reaches[dot] - np.abs(ends[end] - points[dot]))
        return gaps

    before = gaps_at(lines.start[lines.heads])
    after = gaps_at(lines.end[lines.tails])
    is_long = lines.path_lengths - before - after >= SHORTEST_FREE_LINE
    long_lines = lines.where(is_long[lines.owner])
    path_ends = np.cumsum(long_lines.path_lengths)
    path_starts = path_ends - long_lines.path_lengths
    cut, is_free = stretches(long_lines, path_starts + before[is_long], path_ends - after[is_long] - SHORT_OF_THE_END)
    return cut.where(is_free) + lines.where(~is_long[lines.owner])


def widened(paths: Paths, width: float, line_width: float) -> Paths:
    """Each as strokes side by side, which together are that wide. They are linked at their ends, to save lifts."""
    gaps = min(math.ceil((width - line_width) / (STROKE_PITCH * line_width)), MOST_STROKES - 1)
    if not gaps or not len(paths):
        return paths
    strokes = [shifted(paths, each) for each in np.linspace(line_width - width, width - line_width, gaps + 1) / 2]
    links = []
    for number, (one, other) in enumerate(itertools.pairwise(strokes)):
        if number % 2:
            links.append(straight_lines(one.start[one.heads], other.start[other.heads]))
        else:
            links.append(straight_lines(one.end[one.tails], other.end[other.tails]))
    return Paths.joined([*strokes, *links])
