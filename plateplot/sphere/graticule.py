"""The parallels and meridians that a chart shows, thinned toward the poles."""

import math
from dataclasses import dataclass

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.steps import is_multiple, multiples
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle, meridian, parallel
from plateplot.sphere.vectors import NORTH, latitude_longitude, separation, vector, wrapped

MOST_LINES = 3000
ROUND_STEPS = [
    *(seconds / 3600 for seconds in (0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30)),
    *(minutes / 60 for minutes in (1, 2, 5, 10, 15, 30)),
    *(1, 2, 5, 10, 15, 30, 90),
]


def usual_step(extent: float) -> float:
    return (
        10
        if extent >= 25
        else max((step for step in ROUND_STEPS if step <= extent / (3 if extent > 1 else 1.8)), default=ROUND_STEPS[0])
    )


@dataclass(frozen=True)
class Graticule:
    """Circles by their latitude or longitude."""

    parallels: dict[float, Circle]
    meridians: dict[float, Circle]

    def circles(self, every: float | None = None) -> list[Circle]:
        lines = [*self.parallels.items(), *self.meridians.items()]
        return [circle for value, circle in lines if every is None or is_multiple(value, every)]


def _ranks(step: float) -> list[float]:
    """Ever coarser spacings, each a multiple of the last: as the pole nears, meridians drop out rank by rank."""
    ranks = [step]
    for coarser in (*(value for value in ROUND_STEPS if value not in (2, 15)), 45):
        if coarser >= 1.9 * ranks[-1] and is_multiple(coarser, ranks[-1]) and is_multiple(90, coarser):
            ranks.append(coarser)
    while ranks[-1] < 45:
        ranks.append(next((n * ranks[-1] for n in (2, 3, 5) if is_multiple(360, n * ranks[-1])), 2 * ranks[-1]))
    return ranks


def _scale_at_pole(chart: Chart, pole: int) -> float:
    """Millimetres to a radian."""
    if separation(pole * NORTH, chart.center) > min(chart.extent + 1e-6, 170):
        return chart.central_scale
    ring = chart.project(vector(pole * 89.99, np.arange(5.0, 360, 30)))
    return float(np.abs(ring - chart.project(pole * NORTH)).mean()) / math.radians(0.01)


def _last_latitude(spacing: float, step: float, scale: float, gap: float) -> float:
    """The last parallel at which meridians so far apart still keep the gap between them."""
    gap = min(gap, 0.5 * scale * math.radians(step))
    crowded = math.degrees(math.acos(min(1.0, gap / (scale * math.radians(spacing)))))
    return max(min(math.floor(crowded / step + 1e-9), math.ceil(90 / step - 1e-9) - 1) * step, 0) or 90.0


def graticule(chart: Chart, step: float, gap: float, stops: float | None = None) -> Graticule:
    """Lines every `step` degrees. Meridians stop on a parallel before they come within `gap` mm of each other.

    With `stops`, that parallel is a multiple of it.
    """
    latitude, longitude = (float(angle) for angle in latitude_longitude(chart.center))
    south, north = max(latitude - chart.extent, -90 + 1e-6), min(latitude + chart.extent, 90 - 1e-6)
    reach = 180.0
    if abs(latitude) + chart.extent < 90:
        reach = math.degrees(math.asin(math.sin(math.radians(chart.extent)) / math.cos(math.radians(latitude))))
    ranks = _ranks(step)
    limits = {
        pole: [
            _last_latitude(rank, stops if stops and rank < stops else step, _scale_at_pole(chart, pole), gap)
            for rank in ranks[:-1]
        ]
        + [90.0]
        for pole in (-1, 1)
    }
    # Close to a pole the finer ranks do not show at all.
    finest = next(r for r, low, high in zip(ranks, limits[-1], limits[1]) if high > south and -low < north)
    count = (north - south) / step + 2 * reach / finest
    if count > MOST_LINES:
        raise InputError(
            f"a step of {step:g}° gives {count:,.0f} lines and the limit is {MOST_LINES:,}: use a larger one"
        )
    low, high = longitude - reach, longitude + reach
    turns = [multiples(finest, max(low + turn, -180 + 1e-6), min(high + turn, 180)) for turn in (-360, 0, 360)]
    meridians = {}
    for value in np.unique(np.concatenate(turns)).tolist():
        rank = max(number for number, spacing in enumerate(ranks) if is_multiple(value, spacing))
        meridians[value] = meridian(float(wrapped(value)), -limits[-1][rank], limits[1][rank])
    return Graticule({value: parallel(value) for value in multiples(step, south, north).tolist()}, meridians)
