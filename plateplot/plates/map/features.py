"""Draws the user's points, lines, polygons, routes and range rings. The proportions were chosen by eye."""

from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.earth.features import Features
from plateplot.earth.shapes import flat_polygons, vectors_of, without_false_edges
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.proximity import nearest
from plateplot.geometry.regions import discs
from plateplot.geometry.shapes import circle, disc, plus, stamped
from plateplot.plates.map.data import Data
from plateplot.plates.map.names import MOST_MARKS_KEPT_CLEAR, NamedPoint, letter_names
from plateplot.plates.map.totality import CENTRAL_LINE
from plateplot.plates.map.view import SLANTED, View
from plateplot.specs.choices import FillPattern, Marker
from plateplot.specs.net import Map

MARK_RADIUS_IN_MM = 0.35
MARK_RADIUS_IN_LINES = 1.2
"""A mark's radius is both of these together."""
CROSS_ARM = 1.3
"""In radii of a mark."""
FEW_POINTS = 50
"""So many never count as crowded."""


class _Mark(NamedTuple):
    paths: Paths
    """About the origin."""
    radius: float


def _fill_layer(layer: str) -> str:
    return f"{layer}-fill"


def fill_leaders(data: Data) -> dict[str, str]:
    """For each layer that a fill may have, the layer of the polygons themselves."""
    return {_fill_layer(name): name for name in data.layers}


def data_layers(spec: Map, data: Data) -> list[str]:
    """The layers on which `draw_data` draws. The usual one, `data`, may be named even if no file fills it."""
    fills = dict(spec.fill)
    names = ["data"]
    for name, features in data.layers.items():
        names.append(name)
        if name in fills and len(features.rings):
            names.append(_fill_layer(name))
    return [*names, "routes", "rings", "labels"]


def draw_data(canvas: Canvas, spec: Map, data: Data, views: list[View]) -> None:
    """Draws all of it. The names come last, so that they keep clear of every layer's marks."""
    named_points = []
    for layer, features in data.layers.items():
        named_points += _draw_layer(canvas, spec, layer, features, views)
    for view in views:
        canvas.draw("routes", view.circles(data.legs))
        canvas.draw("rings", view.circles(data.rings))
    if canvas.sheet.wants("labels") and spec.names and named_points:
        letter_names(canvas, named_points, views)


def _draw_layer(canvas: Canvas, spec: Map, layer: str, features: Features, views: list[View]) -> list[NamedPoint]:
    """Draws one layer, with a warning for what lies off the plate, and returns the points that are to be named.

    A point that both hemispheres show is marked only in the first.
    """
    fill = dict(spec.fill).get(layer)
    places = vectors_of(features.points)
    unmarked = np.ones(len(places), bool)
    any_line_shows = False
    named_points = []
    for view in views:
        paths = view.lines(features.lines + without_false_edges(features.rings))
        canvas.draw(layer, paths)
        if len(paths):
            any_line_shows = True
        if fill:
            _fill_polygons(canvas, layer, features, fill, view)

        shown = np.flatnonzero(view.chart.shows(places) & unmarked)
        unmarked[shown] = False
        points = view.chart.project(places[shown]) + view.frame.center
        mark = _mark_for(spec.marker, points, canvas.sheet.line_width)
        _draw_marks(canvas, layer, mark, points)
        for number, point in zip(shown, points):
            if features.names[number]:
                named_points.append(NamedPoint(features.names[number], point, mark.radius, view))

    # The points of an eclipse's central line are its times, which the user did not give.
    if unmarked.any() and layer != CENTRAL_LINE:
        canvas.remarks.warn(f"{unmarked.sum():,} of the {len(places):,} points of '{layer}' lie off the plate")
    if (len(features.lines) or len(features.rings)) and not any_line_shows:
        canvas.remarks.warn(f"none of the lines and polygons of '{layer}' shows on the plate")
    return named_points


def _fill_polygons(canvas: Canvas, layer: str, features: Features, fill: FillPattern, view: View) -> None:
    """The fill has a layer of its own, but goes with its outlines if only their layer is asked for."""
    if not len(features.rings):
        canvas.remarks.warn(f"the layer '{layer}' has no polygons to fill")
        return
    target = _fill_layer(layer) if canvas.sheet.wants(_fill_layer(layer)) else layer
    if canvas.sheet.wants(target):
        region = view.region(flat_polygons(features.rings, features.is_hole))
        canvas.draw(target, view.filled(region, fill, SLANTED), fine=True)


def _mark_for(marker: Marker | None, points: Points, line_width: float) -> _Mark:
    """The mark that was asked for. Otherwise a ring, or the pen's own dot where rings would run into a blot."""
    radius = MARK_RADIUS_IN_MM + MARK_RADIUS_IN_LINES * line_width
    if marker == "dot":
        return _Mark(disc(2 * radius, line_width), radius)
    if marker == "cross":
        return _Mark(plus(CROSS_ARM * radius), radius)
    if marker is None and _are_crowded(points, 2 * radius + line_width):
        return _Mark(lines([0], [0]), line_width / 2)
    return _Mark(circle(radius), radius)


def _are_crowded(points: Points, distance: float) -> bool:
    """Whether they are many, and most have a neighbour within the distance."""
    distinct = np.unique(points)
    if len(distinct) <= FEW_POINTS:
        return False
    _itself, neighbour = nearest(distinct, 2).T
    return bool(np.median(np.abs(distinct[neighbour] - distinct)) < distance)


def _draw_marks(canvas: Canvas, layer: str, mark: _Mark, points: Points) -> None:
    if not canvas.sheet.wants(layer):
        return
    canvas.draw(layer, stamped(mark.paths, np.unique(points)), breaks=False)
    if len(points) <= MOST_MARKS_KEPT_CLEAR:
        canvas.reserve(discs(points, mark.radius + canvas.sheet.line_width / 2))
        canvas.clear(discs(points, mark.radius))
