"""How far a chart's scale strays from the nominal one, on the ellipsoid and in any direction."""

from typing import NamedTuple

import numpy as np

from plateplot.geometry.arrays import Points
from plateplot.geometry.box import Box
from plateplot.geometry.regions import Region, boundary, covers, grown
from plateplot.sphere import indicatrix
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import vector

ROWS = 101
"""Of the points at which the scale is measured, each way. The number is odd, so that one is the middle."""
POINTS_ON_THE_LIMIT = 400
INSIDE_THE_LIMIT = 0.002
"""In mm."""
BESIDE_THE_POLES = vector(np.array([[-89.99], [89.99]]), np.arange(-179.5, 180)).reshape(-1, 3)
BOUNDLESS = 12
"""A scale that grows to so many times the nominal one is on its way to infinity, and has no telling maximum."""
SHARE_THEN_MEASURED = 0.9


class ScaleError(NamedTuple):
    least: float
    greatest: float
    """Both are shares of the nominal scale, and 0 where that is true."""
    share: float = 1.0
    """Of the ground that is shown, over which they hold."""


def scale_error(chart: Chart, nominal: float, region: Region) -> ScaleError:
    """Over a region of the plate, against a scale in mm to a radian."""
    points = _points_all_over(region, ROWS)
    extremes = np.concatenate([_points_round(region), _points_beside_poles(chart, region)])
    everywhere = _indicatrices(chart, np.concatenate([points, extremes]))
    if everywhere.greatest.max() < BOUNDLESS * nominal:
        return ScaleError(float(everywhere.least.min() / nominal - 1), float(everywhere.greatest.max() / nominal - 1))

    # With no row on an axis. Some formulas are noisy along theirs, and a speck of noise would count as much ground.
    within = _indicatrices(chart, _points_all_over(region, ROWS + 1))
    order = np.argsort(within.greatest)
    ground = np.cumsum(1 / within.area[order])
    measured = order[ground <= SHARE_THEN_MEASURED * ground[-1]]
    least = float(within.least[measured].min(initial=nominal))
    greatest = float(within.greatest[measured].max(initial=nominal))
    return ScaleError(least / nominal - 1, greatest / nominal - 1, SHARE_THEN_MEASURED)


def _points_all_over(region: Region, rows: int) -> Points:
    box = Box(*region.bounds)
    points = (np.linspace(box.left, box.right, rows)[:, None] + 1j * np.linspace(box.bottom, box.top, rows)).ravel()
    return points[covers(grown(region, -INSIDE_THE_LIMIT), points)]


def _points_round(region: Region) -> Points:
    return boundary(grown(region, -INSIDE_THE_LIMIT).segmentize(region.length / POINTS_ON_THE_LIMIT)).start


def _points_beside_poles(chart: Chart, region: Region) -> Points:
    """The scale may grow there faster than the rows can show."""
    points = chart.project(BESIDE_THE_POLES[chart.shows(BESIDE_THE_POLES)])
    return points[covers(region, points)]


def _indicatrices(chart: Chart, points: Points) -> indicatrix.Indicatrices:
    """At those of the points that show a place."""
    found = indicatrix.on_ellipsoid(chart.project, chart.unproject(points[chart.is_within_edge(points)]))
    is_known = found.area > 0
    return indicatrix.Indicatrices(found.east[is_known], found.north[is_known])
