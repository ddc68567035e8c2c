"""Draws the user's points, lines, polygons, routes and range rings. The proportions were chosen by eye."""

from dataclasses import dataclass, field
from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.earth.features import Features
from plateplot.earth.shapes import flat_polygons, without_false_edges
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import NOTHING, Paths, lines
from plateplot.geometry.proximity import nearest
from plateplot.geometry.regions import discs
from plateplot.geometry.shapes import circle, disc, plus, stamped
from plateplot.plates.map.data import Data
from plateplot.plates.map.style import Sign
from plateplot.plates.map.totality import CENTRAL_LINE
from plateplot.plates.map.view import SLANTED, View
from plateplot.specs.choices import FillPattern, Marker
from plateplot.specs.map import Map

MARK_RADIUS_IN_MM = 0.35
MARK_RADIUS_IN_LINES = 1.2
"""A mark's radius is both of these together."""
CROSS_ARM = 1.3
"""In radii of a mark."""
FEW_POINTS = 50
"""So many never count as crowded."""
SPECK_IN_LINES = 2.2
"""The diameter of the dot for crowded points."""
MOST_MARKS_KEPT_CLEAR = 10_000
"""Lines and lettering do not avoid the marks of more points than this. They are then only the pen's own dot."""


class NamedPoint(NamedTuple):
    name: str
    point: complex
    """On the plate."""
    mark_radius: float


@dataclass
class Drawn:
    """What one view shows of the user's data."""

    lines: dict[str, Paths] = field(default_factory=dict)
    """For each layer that has any."""
    named_points: list[NamedPoint] = field(default_factory=list)
    signs: dict[str, Sign] = field(default_factory=dict)
    """For each layer that has points, their sign."""

    def add_lines(self, layer: str, paths: Paths) -> None:
        if len(paths):
            self.lines[layer] = self.lines.get(layer, NOTHING) + paths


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


def draw_data(canvas: Canvas, spec: Map, data: Data, views: list[View], marks_towns: bool) -> dict[View, Drawn]:
    """Draws all of it but its names, and returns what each view shows, whichever layers are wanted.

    `marks_towns` is for the towns that routes and rings name. A theme that has towns marks those itself.
    """
    drawn = {view: Drawn() for view in views}
    for layer, features in data.layers.items():
        _draw_layer(canvas, spec, layer, features, drawn)
    for view, own in drawn.items():
        for layer, circles in (("routes", data.legs), ("rings", data.rings)):
            paths = view.circles(circles)
            canvas.draw(layer, paths)
            own.add_lines(layer, paths)
    stops = [stop for stop in data.stops if stop.kind == "town" and marks_towns]
    if stops and (data.legs or data.rings):
        places = np.array([complex(stop.longitude, stop.latitude) for stop in stops])
        named = Features(places, [stop.names[spec.language] for stop in stops])
        _draw_layer(canvas, spec, "routes" if data.legs else "rings", named, drawn)
    return drawn


def _draw_layer(canvas: Canvas, spec: Map, layer: str, features: Features, drawn: dict[View, Drawn]) -> None:
    """Draws one layer, with a warning for what lies off the plate. No point is marked in two views."""
    fill = dict(spec.fill).get(layer)
    unmarked = np.ones(len(features.points), bool)
    any_line_shows = False
    for view, own in drawn.items():
        paths = view.lines(features.lines + without_false_edges(features.rings))
        canvas.draw(layer, paths)
        own.add_lines(layer, paths)
        if len(paths):
            any_line_shows = True
        if fill:
            _fill_polygons(canvas, layer, features, fill, view)

        points, shown = view.points(features.points)
        points = points[unmarked[shown]]
        shown = shown[unmarked[shown]]
        unmarked[shown] = False
        mark = _mark_for(spec.marker, points, canvas.sheet.line_width)
        _draw_marks(canvas, layer, mark, points)
        if len(points):
            own.signs[layer] = mark
        for number, point in zip(shown, points):
            if features.names[number]:
                own.named_points.append(NamedPoint(features.names[number], point, mark.radius))

    # The points of an eclipse's central line are its times, which the user did not give.
    if unmarked.any() and layer != CENTRAL_LINE:
        canvas.remarks.warn(f"{unmarked.sum():,} of the {len(unmarked):,} points of '{layer}' lie off the plate")
    if (len(features.lines) or len(features.rings)) and not any_line_shows:
        canvas.remarks.warn(f"none of the lines and polygons of '{layer}' shows on the plate")


def _fill_polygons(canvas: Canvas, layer: str, features: Features, fill: FillPattern, view: View) -> None:
    """The fill has a layer of its own, but goes with its outlines if only their layer is asked for."""
    if not len(features.rings):
        canvas.remarks.warn(f"the layer '{layer}' has no polygons to fill")
        return
    target = _fill_layer(layer) if canvas.sheet.wants(_fill_layer(layer)) else layer
    if canvas.sheet.wants(target):
        region = view.region(flat_polygons(features.rings, features.is_hole))
        canvas.draw(target, view.filled(region, fill, SLANTED), fine=True)


def _mark_for(marker: Marker | None, points: Points, line_width: float) -> Sign:
    """The mark that was asked for. Otherwise a ring, or a small dot where rings would run into a blot."""
    radius = MARK_RADIUS_IN_MM + MARK_RADIUS_IN_LINES * line_width
    if marker == "dot":
        return Sign(disc(2 * radius, line_width), radius)
    if marker == "cross":
        return Sign(plus(CROSS_ARM * radius), radius)
    if marker is None and _are_crowded(points, 2 * radius + line_width):
        if len(points) > MOST_MARKS_KEPT_CLEAR:
            return Sign(lines([0], [0]), line_width / 2)
        return Sign(disc(SPECK_IN_LINES * line_width, line_width), SPECK_IN_LINES * line_width / 2)
    return Sign(circle(radius), radius)


def _are_crowded(points: Points, distance: float) -> bool:
    """Whether they are many, and most have a neighbour within the distance."""
    distinct = np.unique(points)
    if len(distinct) <= FEW_POINTS:
        return False
    _itself, neighbour = nearest(distinct, 2).T
    return bool(np.median(np.abs(distinct[neighbour] - distinct)) < distance)


def _draw_marks(canvas: Canvas, layer: str, mark: Sign, points: Points) -> None:
    canvas.draw(layer, stamped(mark.paths, np.unique(points)), breaks=False)
    if len(points) <= MOST_MARKS_KEPT_CLEAR:
        canvas.reserve(discs(points, mark.radius + canvas.sheet.line_width / 2))
        if canvas.sheet.wants(layer):
            canvas.clear_of_lesser_lines(discs(points, mark.radius))
