"""The parallels and meridians that a chart shows, thinned toward the poles.

Meridians have ranks, as the marks of a rule do: every one, every fifth, every tenth and so on. Each rank stops on the
last parallel at which its lines still keep a gap between them, and only the coarsest reaches the pole.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.steps import is_multiple, multiples
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle, meridian, parallel
from plateplot.sphere.vectors import NORTH, latitude_longitude, separation, vector, wrapped

MOST_LINES = 3000
LEAST_COARSENING = 1.9
"""A rank is about twice as coarse as the last, or more."""
COUNT_ROUNDING = 1e-9

# In degrees.
ROUND_STEPS = [
    *(seconds / 3600 for seconds in (0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30)),
    *(minutes / 60 for minutes in (1, 2, 5, 10, 15, 30)),
    *(1, 2, 5, 10, 15, 30, 90),
]
COARSEST_RANK = 45
"""The first rank that is as coarse as this goes on to the pole."""
ROUND_RANKS = [*(step for step in ROUND_STEPS if step not in (2, 15)), COARSEST_RANK]
USUAL_STEP = 10
LEAST_EXTENT_FOR_IT = 25
SMALL_EXTENT = 1
JUST_INSIDE = 1e-6
"""Keeps a pole from being a parallel, and 180° from being two meridians."""
FARTHEST_MEASURED_POLE = 170
"""Further from the centre, the scale differs too much by direction to be measured."""
RING_RADIUS = 0.01
"""Of the ring about a pole on which its scale is measured."""
RING_LONGITUDES = np.arange(5.0, 360, 30)
LEAST_POLE_LINE = 0.01
"""In radians at the centre's scale. If the ring's points are further apart, the pole is drawn as a line."""

# The extent holds at least so many steps.
FEWEST_STEPS = 3
FEWEST_IN_A_SMALL_EXTENT = 1.8


def usual_step(extent: float) -> float:
    if extent >= LEAST_EXTENT_FOR_IT:
        return USUAL_STEP
    fewest = FEWEST_STEPS if extent > SMALL_EXTENT else FEWEST_IN_A_SMALL_EXTENT
    return max((step for step in ROUND_STEPS if step <= extent / fewest), default=ROUND_STEPS[0])


@dataclass(frozen=True)
class Graticule:
    """Circles by their latitude or longitude."""

    parallels: dict[float, Circle]
    meridians: dict[float, Circle]

    def circles(self, every: float | None = None) -> list[Circle]:
        lines = [*self.parallels.items(), *self.meridians.items()]
        return [circle for value, circle in lines if every is None or is_multiple(value, every)]


class _Rank(NamedTuple):
    """The meridians at multiples of a spacing, and the latitudes between which they run."""

    spacing: float
    south: float
    north: float


class _Pole(NamedTuple):
    scale: float
    """Millimetres to a radian there."""
    mm_per_degree: float = 0.0
    """Of longitude, along a pole that is drawn as a line. It is infinite if the map ends short of the pole."""


def graticule(chart: Chart, step: float, gap: float, stops: float | None = None, to_poles: bool = False) -> Graticule:
    """Lines every `step` degrees. Meridians stop on a parallel before they come within `gap` mm of each other.

    With `stops`, that parallel is a multiple of it. With `to_poles` none of them stops.
    """
    latitude, longitude = map(float, latitude_longitude(chart.center))
    south = max(latitude - chart.extent, -90 + JUST_INSIDE)
    north = min(latitude + chart.extent, 90 - JUST_INSIDE)
    reach = _reach_in_longitude(latitude, chart.extent)
    ranks = [_Rank(step, -90.0, 90.0)] if to_poles else _ranks(chart, step, gap, stops)
    # Close to a pole the finer ranks do not show at all.
    finest = next(rank.spacing for rank in ranks if rank.north > south and rank.south < north)
    count = (north - south) / step + 2 * reach / finest
    if count > MOST_LINES:
        raise InputError(
            f"a step of {step:g}° gives {count:,.0f} lines and the limit is {MOST_LINES:,}: use a larger one"
        )

    parallels = {value: parallel(value) for value in multiples(step, south, north).tolist()}
    meridians = {}
    for value in _longitudes(finest, longitude - reach, longitude + reach):
        coarsest = next(rank for rank in reversed(ranks) if is_multiple(value, rank.spacing))
        meridians[value] = meridian(float(wrapped(value)), coarsest.south, coarsest.north)
    return Graticule(parallels, meridians)


def _reach_in_longitude(latitude: float, extent: float) -> float:
    """How far to either side a cap reaches: all round, if it holds a pole."""
    if abs(latitude) + extent >= 90:
        return 180.0
    return math.degrees(math.asin(math.sin(math.radians(extent)) / math.cos(math.radians(latitude))))


def _longitudes(spacing: float, west: float, east: float) -> list[float]:
    """The multiples between two longitudes that may lie beyond 180°, each brought within it."""
    by_turn = [
        multiples(spacing, max(west + turn, -180 + JUST_INSIDE), min(east + turn, 180)) for turn in (-360, 0, 360)
    ]
    return np.unique(np.concatenate(by_turn)).tolist()


def _ranks(chart: Chart, step: float, gap: float, stops: float | None) -> list[_Rank]:
    """From fine to coarse."""
    south_pole = _pole(chart, -1)
    north_pole = _pole(chart, 1)
    *finer, coarsest = _spacings(step)
    ranks = []
    for spacing in finer:
        parallels = stops if stops and spacing < stops else step
        south = -_last_latitude(spacing, parallels, south_pole, gap)
        north = _last_latitude(spacing, parallels, north_pole, gap)
        ranks.append(_Rank(spacing, south, north))
    return [*ranks, _Rank(coarsest, -90.0, 90.0)]


def _spacings(step: float) -> list[float]:
    """Ever coarser, each a multiple of the last: round ones that divide a right angle, and then any that will do."""
    spacings = [step]
    for coarser in ROUND_RANKS:
        last = spacings[-1]
        if coarser >= LEAST_COARSENING * last and is_multiple(coarser, last) and is_multiple(90, coarser):
            spacings.append(coarser)
    while spacings[-1] < COARSEST_RANK:
        last = spacings[-1]
        dividing_a_turn = (times * last for times in (2, 3, 5) if is_multiple(360, times * last))
        spacings.append(next(dividing_a_turn, 2 * last))
    return spacings


def poles_drawn_as_lines(chart: Chart) -> list[float]:
    """Their latitudes."""
    return [90.0 * sign for sign in (-1, 1) if 0 < _pole(chart, sign).mm_per_degree < math.inf]


def _pole(chart: Chart, sign: int) -> _Pole:
    """The north pole (1) or the south (-1). One that does not show is given the scale of the centre."""
    pole = sign * NORTH
    distance = separation(pole, chart.center)
    if distance > chart.extent + JUST_INSIDE:
        return _Pole(chart.central_scale)
    ring = chart.project(vector(sign * (90 - RING_RADIUS), RING_LONGITUDES))
    if not np.isfinite(ring).all():
        return _Pole(chart.central_scale, mm_per_degree=math.inf)
    between_neighbours = float(np.median(np.abs(np.diff(ring))))
    if between_neighbours > LEAST_POLE_LINE * chart.central_scale and not chart.projection.has_round_edge:
        return _Pole(chart.central_scale, mm_per_degree=between_neighbours / (360 / len(ring)))
    if distance > FARTHEST_MEASURED_POLE:
        return _Pole(chart.central_scale)
    point = complex(chart.project(pole))
    middle = point if np.isfinite(point) else ring.mean()
    return _Pole(float(np.abs(ring - middle).mean()) / math.radians(RING_RADIUS))


def _last_latitude(spacing: float, parallels: float, pole: _Pole, gap: float) -> float:
    """The last multiple of `parallels` at which meridians so far apart keep the gap; the pole if there is none."""
    if spacing * pole.mm_per_degree >= gap > 0:
        return 90.0
    scale = pole.scale
    gap = min(gap, 0.5 * scale * math.radians(parallels))  # A net so fine would otherwise lose all its meridians.
    gap_at_equator = scale * math.radians(spacing)
    crowded_from = math.degrees(math.acos(min(1.0, gap / gap_at_equator)))
    before_crowding = math.floor(crowded_from / parallels + COUNT_ROUNDING)
    before_pole = math.ceil(90 / parallels - COUNT_ROUNDING) - 1
    count = min(before_crowding, before_pole)
    return count * parallels if count > 0 else 90.0
