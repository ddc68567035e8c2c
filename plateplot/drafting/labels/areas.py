"""Spots for the name of an area: within it and along its shape, or just outside it. The costs were chosen by eye.

The area is stood for by a grid of points, each weighted by its depth, which is its distance from the outline. Every
point that is deep enough proposes two spots. One is level. The other follows the area as far as the name reaches: it
takes the principal axis of the points within that reach, and the bend of the parabola that fits them.
"""

from dataclasses import dataclass
from functools import cached_property, partial

import numpy as np
import shapely

from plateplot.drafting.labels import lines
from plateplot.drafting.labels.lines import upright
from plateplot.drafting.labels.points import off_points
from plateplot.drafting.labels.spots import WIDEST_SWEEP, Form, Lie, Offer, Spots, level
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.box import Box
from plateplot.geometry.regions import Region, as_points, boundary, covers, inner_points

GRID_POINTS = 110
MOST_PROBES = 2500
OUTLINE_TOLERANCE = 0.15
"""In pitches of the grid."""
MOST_SPOTS = 40
"""Of a form."""
REACH = 0.65
"""In widths of the name."""
PROBES_OF_A_NAME = np.add.outer(np.linspace(-1, 1, 7), [-1j, 1j]).ravel()
"""In half widths and half heights."""
DEEP_ENOUGH = 0.4
"""Of the greatest depth."""
POINTS_ROUND_AN_AREA = 32
SHORTEST_RIM_TO_FOLLOW = 3.5
"""In widths of the name."""
QUARTER_CHORDS = 3

COST_OF_OFF_CENTER = 1.8
"""At the radius of a disc of the same area."""
COST_OF_SHALLOWNESS = 1.5
COST_OF_TILT = 2.0
"""Upright, in a place that is round. In a long and narrow one it is the level name that pays."""
COST_OF_CROSSING_THE_SHAPE = 1.2
COST_OF_STICKING_OUT = 10.0
COST_OF_OUTSIDE = 4.0


@dataclass(frozen=True, eq=False)
class Area:
    region: Region
    lie: Lie = level

    @cached_property
    def _pitch(self) -> float:
        box = Box(*self.region.bounds)
        return max(self.region.area / GRID_POINTS, box.width * box.height / MOST_PROBES) ** 0.5

    @cached_property
    def _points(self) -> Points:
        box = Box(*self.region.bounds)
        across = np.arange(box.left + self._pitch / 2, box.right, self._pitch)
        up = np.arange(box.bottom + self._pitch / 2, box.top, self._pitch)
        grid = np.add.outer(across, 1j * up).ravel()
        inside = grid[covers(self.region, grid)]
        return inside if len(inside) else inner_points(self.region)

    @cached_property
    def _depths(self) -> Floats:
        outline = shapely.simplify(self.region.boundary, OUTLINE_TOLERANCE * self._pitch, preserve_topology=False)
        return np.asarray(shapely.distance(outline, as_points(self._points)) + np.finfo(float).eps)

    @cached_property
    def _costs(self) -> Floats:
        """For standing at each point."""
        center = np.average(self._points, weights=self._depths**2)
        off_center = np.abs(self._points - center) / (self.region.area / np.pi) ** 0.5
        return np.asarray(COST_OF_OFF_CENTER * off_center + COST_OF_SHALLOWNESS * (1 - self._depths / self.depth))

    @cached_property
    def _level(self) -> tuple[Points, Floats]:
        return self.lie(self._points)

    @property
    def depth(self) -> float:
        """About the radius of the largest disc that it holds."""
        return float(self._depths.max())

    @property
    def heart(self) -> complex:
        """A point that is deep within it and near its middle."""
        return complex(self._points[np.argmin(self._costs)])

    def hearts(self, count: int) -> list[complex]:
        """The heart, and then points that are deep and as far as can be from those before."""
        found = [self.heart]
        deep = self._points[self._depths >= DEEP_ENOUGH * self.depth]
        for _ in range(count - 1):
            apart = np.abs(deep[:, None] - found).min(axis=1)
            if apart.max() > self.depth:
                found.append(complex(deep[np.argmax(apart)]))
        return found

    def within(self, form: Form, least_share: float = 1.0, least_sweep: float = 0.0) -> Offer:
        """With the middle and at least that share of the name inside, and bent by at least so many radians."""
        return Offer(form, partial(self._within, least_share=least_share, least_sweep=least_sweep))

    def _within(self, form: Form, least_share: float, least_sweep: float) -> list[Spots]:
        box = form.box
        if box.width * box.height * least_share > self.region.area:
            return []
        is_deep = self._depths > least_share**2 * box.height / 2
        if not is_deep.any():
            return []
        shaped, elongation = self._along_the_shape(form, self._points[is_deep])
        headings, curvatures = self._level
        tilt = (shaped.headings * headings[is_deep].conjugate()).imag ** 2
        level_costs = self._costs[is_deep] + COST_OF_CROSSING_THE_SHAPE * elongation * tilt
        shaped_costs = self._costs[is_deep] + COST_OF_TILT * (1 - elongation) * (tilt + least_share / 10)
        curvatures = np.append(curvatures[is_deep], shaped.curvatures)
        bends = np.clip(np.abs(curvatures), least_sweep / box.width, WIDEST_SWEEP / box.width)
        spots = Spots(
            form,
            middles=np.append(self._points[is_deep], shaped.middles),
            headings=np.append(upright(headings[is_deep]), shaped.headings),
            curvatures=np.where(curvatures > 0, bends, -bends),
            costs=np.append(level_costs, shaped_costs),
        )
        probes = PROBES_OF_A_NAME.real * box.right + 1j * PROBES_OF_A_NAME.imag * box.height / 2
        share = covers(self.region, spots.points_at(probes)).mean(axis=1)
        is_inside = (share >= least_share) & covers(self.region, spots.middles)
        return [_varied(spots.dearer(COST_OF_STICKING_OUT * (1 - share)).take(is_inside))]

    def _along_the_shape(self, form: Form, anchors: Points) -> tuple[Spots, Floats]:
        """A spot near each anchor, and how long and narrow the area is there, from 0 to 1."""
        reach = max(REACH * form.box.width, 2 * self._pitch)
        weights = self._depths * (np.abs(self._points - anchors[:, None]) < reach)
        weights /= weights.sum(axis=1, keepdims=True)
        means = weights @ self._points
        offsets = self._points - means[:, None]
        # The mean of the squares of complex offsets points along twice the angle of the principal axis.
        doubled = (weights * offsets**2).sum(axis=1)
        spread = (weights * np.abs(offsets) ** 2).sum(axis=1) + np.finfo(float).eps
        headings = upright(np.exp(0.5j * np.angle(doubled)))

        local = offsets * headings.conjugate()[:, None]
        mean_squares = (weights * local.real**2).sum(axis=1)
        squares = local.real**2 - mean_squares[:, None]
        bow = (weights * squares * local.imag).sum(axis=1) / ((weights * squares**2).sum(axis=1) + np.finfo(float).eps)
        curvatures = np.clip(2 * bow, -WIDEST_SWEEP / form.box.width, WIDEST_SWEEP / form.box.width)
        middles = means - 1j * headings * curvatures / 2 * mean_squares
        return Spots(form, middles, headings, curvatures, np.zeros(len(anchors))), np.abs(doubled) / spread

    def around(self, form: Form, clearance: float) -> Offer:
        """Just outside it, with the strokes that far away: level, or along its side if it is long enough."""
        return Offer(form, partial(self._around, clearance=clearance), COST_OF_OUTSIDE)

    def _around(self, form: Form, clearance: float) -> list[Spots]:
        simple = shapely.simplify(self.region, clearance / 2)
        shell = simple.buffer(form.height + clearance, QUARTER_CHORDS).buffer(-form.height, QUARTER_CHORDS)
        rim = boundary(shell)
        if not len(rim):
            return []
        rim = rim.arranged(np.array([np.argmax(rim.path_lengths)]))
        travelled = np.append(0, np.cumsum(rim.lengths))
        distances = travelled[-1] * np.arange(POINTS_ROUND_AN_AREA) / POINTS_ROUND_AN_AREA
        points = np.interp(distances, travelled, rim.vertices().points)
        # Shapely's buffers run clockwise.
        outward = 1j * unit(np.roll(points, -1) - np.roll(points, 1))
        from_the_middle = np.abs(points - inner_points(shell))
        costs = COST_OF_OFF_CENTER * from_the_middle / from_the_middle.mean()
        spots = [Spots.straight(form, off_points(form, points, outward, clearance / 2), costs)]
        if travelled[-1] > SHORTEST_RIM_TO_FOLLOW * form.box.width:
            spots += lines.beside(form, rim, clearance / 2).find(form)
        return [each.take(~covers(shell, each.middles)) for each in spots]


def _varied(spots: Spots) -> Spots:
    """The cheapest, and some of all the others, since the cheapest lie together and may all be taken."""
    if len(spots) <= MOST_SPOTS:
        return spots
    order = np.argsort(spots.costs, kind="stable")
    half = MOST_SPOTS // 2
    return spots.take(order[np.append(np.arange(half), np.linspace(half, len(spots) - 1, half).astype(int))])
