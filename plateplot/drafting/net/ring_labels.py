"""Letters the distance rings. Angles are in degrees, and the proportions were chosen by eye.

The labels read best in one file along a radial, but must not erase the map. So every ring's label is tried on every
tenth bearing, and each such place is given a cost for what it would erase. The file takes the bearing whose places cost
least in all. A label then steps out of the file only if that spares the map, and drops its unit only if no place
on its ring would. One that must still erase something is left out, unless most rings would then have none.
"""

import math

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.distances import Distances, figure
from plateplot.drafting.net.radials import places_at
from plateplot.geometry.arrays import Floats, Shapes
from plateplot.geometry.regions import Region
from plateplot.lettering.text import Label, Text
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import wrapped

BEARINGS = np.arange(0, 360, 10)
ONWARD = 0.01
"""A short way along a ring, over which its direction is taken."""
HEIGHT = 0.85
"""In heights of the frame's lettering."""
WIDEST_LABEL = 2.0
"""In radians of its ring. A ring that is too small for that has no label."""
INSIDE_THE_LIMIT = 0.3
"""In mm."""

# The costs of a place. Erasing any line costs more than standing anywhere else.
ERASING = 2.0
"""For the line that matters least. Each before it costs twice as much as the next."""
WITHOUT_UNIT = 1.0
OUT_OF_FILE = 0.9
"""On the opposite bearing, and less on nearer ones."""
ON_END = 1.0
"""For a file to the east or west, where the labels stand on end; less as they come level."""
SOUTHWARD = 0.05
"""Settles a tie for north."""


def label_rings(canvas: Canvas, frame: Frame, distances: Distances, rings: Floats, spared: list[Region]) -> None:
    """The labels keep off the `spared` lines, of which the first matter most."""
    if not len(rings):
        return
    height = canvas.sheet.height(HEIGHT * frame.text_height)
    chart = distances.chart
    labels = []
    for ring, degrees in zip(rings, distances.degrees(rings)):
        with_unit = _along_ring(Text(f"{figure(ring)} {distances.symbol}", height), chart, frame, degrees)
        bare = _along_ring(Text(figure(ring), height), chart, frame, degrees)
        labels.append(with_unit + bare)
    regions = np.array([[label and label.region(canvas.clearance) for label in row] for row in labels], object)
    inside = frame.region(-INSIDE_THE_LIMIT)
    possible = np.array([[_is_possible(label, canvas, chart, frame, inside) for label in row] for row in labels])
    costs, worst = _erasing_costs(regions, spared)
    file = _best_file(np.where(possible, costs, worst)[:, : len(BEARINGS)])

    harmless = possible & (costs == 0)
    most_have_a_harmless_place = 2 * harmless.any(axis=1).sum() > possible.any(axis=1).sum()
    allowed = harmless if most_have_a_harmless_place else possible
    out_of_file = OUT_OF_FILE * np.abs(wrapped(BEARINGS - file)) / 180
    costs += np.concatenate([out_of_file, out_of_file + WITHOUT_UNIT])
    for ring, row in enumerate(labels):
        choices = [row[place] for place in np.argsort(costs[ring], kind="stable") if allowed[ring, place]]
        # A ring that only cuts a corner, or is a speck, needs no label.
        canvas.place("labels", filter(None, choices), counted=bool(possible[ring].any()))


def _along_ring(text: Text, chart: Chart, frame: Frame, distance: float) -> list[Label | None]:
    """The text set into the ring at each of the bearings; None where it cannot be."""
    if chart.projection.has_round_edge:
        radius = chart.radius_at(distance)
        if text.width > WIDEST_LABEL * radius:
            return [None] * len(BEARINGS)
        return [text.upright_around(radius, 90 - bearing, frame.center) for bearing in BEARINGS.tolist()]
    points = frame.center + chart.project(places_at(chart, BEARINGS, distance))
    further = frame.center + chart.project(places_at(chart, BEARINGS + ONWARD, distance))
    labels = []
    for point, onward in zip(points, further - points):
        # This is false, too, for a point that is off the map and so not a number.
        fits = text.width <= WIDEST_LABEL * abs(onward) / math.radians(ONWARD)
        labels.append(text.upright_at(point, math.degrees(np.angle(onward))) if fits else None)
    return labels


def _is_possible(label: Label | None, canvas: Canvas, chart: Chart, frame: Frame, inside: Region) -> bool:
    """Whether it lies on the map and clear of all lettering so far."""
    if label is None or not canvas.is_free(label.region(canvas.clearance), inside):
        return False
    return bool(chart.is_within_edge(label.corners(canvas.clearance) - frame.center).all())


def _erasing_costs(regions: Shapes, spared: list[Region]) -> tuple[Floats, float]:
    """The cost of each place, and one that is higher than any."""
    costs = np.zeros(regions.shape)
    cost = ERASING
    for lines in reversed(spared):
        costs += cost * shapely.intersects(lines, regions)
        cost *= 2
    return costs, cost


def _best_file(costs: Floats) -> float:
    """The bearing for the file, from the costs by ring and bearing."""
    turn = np.radians(BEARINGS)
    awkwardness = ON_END * np.sin(turn) ** 2 + SOUTHWARD * (np.cos(turn) < 0)
    return float(BEARINGS[np.argmin(costs.mean(axis=0) + awkwardness)])
