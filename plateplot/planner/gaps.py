"""Closes the small gaps that drawings leave in their outlines. Lengths are in mm.

An outline with a gap encloses nothing, so it would be cut on the line and its holes would be taken for parts. A gap
that is narrower than the cut does not hold the part anyway.
"""

from dataclasses import replace

import numpy as np
import shapely

from plateplot.drawing import Layer
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import as_points
from plateplot.planner.network import SAME_LINE, faces_of, free_ends, network_of
from plateplot.planner.places import named

WIDEST_GAP = 0.2
"""A wider one may be meant, as a bridge that holds a piece in the sheet."""


def with_gaps_closed(layers: list[Layer], kerf: float) -> tuple[list[Layer], list[str]]:
    """The layers, and a warning if any has changed."""
    closed_layers = []
    closed_at = []
    for layer in layers:
        bridges = _bridges(layer.paths, min(kerf, WIDEST_GAP))
        closed_layers.append(replace(layer, paths=layer.paths + bridges) if len(bridges) else layer)
        closed_at.append(bridges.start)
    places: Points = np.concatenate(closed_at)
    if not len(places):
        return layers, []
    return closed_layers, [f"outlines had gaps narrower than the cut, which were closed, at {named(places)}"]


def _bridges(drawn: Paths, widest: float) -> Paths:
    """Between free ends that are so near. Only those are kept that help to enclose something."""
    ends = np.zeros(0, complex) if drawn.closed.all() else free_ends(network_of(drawn))
    one, other = shapely.STRtree(as_points(ends)).query(as_points(ends), "dwithin", widest)
    bridges = lines(ends[one[one < other]], ends[other[one < other]])
    if not len(bridges):
        return bridges
    rims = shapely.multilinestrings(shapely.get_rings(faces_of(network_of(drawn + bridges))))
    return bridges.where(shapely.dwithin(rims, as_points(bridges.midpoints()), SAME_LINE / 2))
