"""Leaders on a chart of the sky. A plain line would be taken for part of a figure, so each ends in an arrowhead."""

from functools import partial

import numpy as np
import shapely

from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.spots import Form, Offer, Spots, Target
from plateplot.drafting.starfield.figures import Figure
from plateplot.drafting.starfield.view import View
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Shapes
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.regions import Region, as_lines, as_points, edge_lines, outside
from plateplot.geometry.shapes import toward

# These figures were chosen by eye.
BARB = 0.6
"""In heights of the lettering."""
BARB_ANGLE = 28
"""In degrees."""
LENGTHS = ([1.9, 2.6], [3.3, 4.0], [5.0, 6.0], [7.5, 9.0])
"""In heights of the lettering. Each pair is one offer."""
COST_OF_LENGTH = 0.4
COST_OF_WIDTH = 0.2
"""For each height. The far end of a long name would lie among other things."""
COST_OF_A_CROSSING = 8.0
COST_OF_ANOTHERS_FIGURE = 12.0
AIR = 0.9
"""In heights. A name that stands closer to something else seems to belong to it."""
COST_OF_NO_AIR = 3.0
TOLERANCE = 0.05
"""In mm, of the figures as obstacles."""


class Leaders:
    def __init__(self, view: View, figures: list[Figure], marks: Shapes) -> None:
        """They had better cross neither the figures nor the marks, and their names stand within no figure."""
        self._view = view
        drawn = [as_lines(figure.lines, TOLERANCE) for figure in figures if len(figure.lines)]
        self._obstacles = shapely.STRtree(np.concatenate([*drawn, marks]))
        self._insides = shapely.STRtree([figure.inside(view.height) for figure in figures])

    def offers(self, form: Form, target: Target, longest: float = np.inf, may_cross: bool = True) -> list[Offer]:
        """With leaders of at most so many heights of the lettering. The longer are only looked for if need be."""
        offers = []
        for lengths in LENGTHS:
            if lengths[-1] <= longest:
                offer = at_points.on_leaders_of(lengths, form, target, self._view.lie)
                offer = offer.charging(partial(self._confusion, may_cross=may_cross))
                offers.append(offer.dearer(COST_OF_LENGTH * lengths[0] + COST_OF_WIDTH * form.box.width / form.height))
        return offers

    def _confusion(self, spots: Spots, may_cross: bool) -> Floats:
        leaders = edge_lines(spots.leaders(self._view.canvas.least_clearance))
        crossing, _ = self._obstacles.query(leaders, "dwithin", self._view.line_width)
        within, _ = self._insides.query(as_points(spots.middles), "within")
        costs = COST_OF_ANOTHERS_FIGURE * np.bincount(within, minlength=len(spots)).astype(float)
        close, _ = self._obstacles.query(spots.zones(0, 0), "dwithin", AIR * self._view.height)
        costs[close] += COST_OF_NO_AIR
        np.add.at(costs, crossing, COST_OF_A_CROSSING if may_cross else np.inf)
        return costs


def arrow(view: View, leader: Paths, passed_under: Region) -> Paths:
    """The leader with its head, broken where it crosses the region."""
    tip = leader.start[0]
    left, right = tip + BARB * view.height * unit(leader.end[0] - tip) * toward([BARB_ANGLE, -BARB_ANGLE])
    whole = leader + polyline([left, tip, right])
    broken = outside(whole, passed_under)
    return broken if len(broken) else whole
