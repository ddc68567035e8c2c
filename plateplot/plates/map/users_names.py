"""Proposes the names of the user's points, lines and polygons for one view. The proportions were chosen by eye."""

from collections.abc import Iterator

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.labels import lines as on_lines
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.areas import Area
from plateplot.drafting.labels.spots import Form, Name, Offer, Target
from plateplot.earth.shapes import along_great_circles, flat_polygons, rings_of
from plateplot.geometry.arrays import Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.proximity import nearest
from plateplot.geometry.regions import Region, gathered, line_paths
from plateplot.lettering.text import Text
from plateplot.plates.map.data import Data
from plateplot.plates.map.features import NamedPoint
from plateplot.plates.map.ground import ROUGH_TOLERANCE
from plateplot.plates.map.marks import MOST_MARKS_KEPT_CLEAR
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.style import forms_of
from plateplot.plates.map.view import View

MOST_NAMES = 3500
MOST_SHAPES = 400
"""For so many points, and so many lines and polygons, a place is sought. The rest are dropped."""
MANY_NAMES = 100
"""Fewer are larger, and rather break the coast or take a leader than be dropped."""
FOREMOST = 10
"""Among many, the first so many may still do that."""
LONG_LEADERS = [8.0, 12.0]
"""In heights of the lettering. They lead the foremost out of a crowd."""
HEIGHT_OF_FEW = 0.8
HEIGHT_OF_MANY = 0.6
"""Both are in heights of the frame's lettering."""
CROWD = 12
CROWD_RADIUS = 2
"""Among many names, no place is sought for one that has a crowd of points within so many heights of its lettering."""
BLOT = 40
BLOT_RADIUS = 3
"""The same for the foremost. A leader into such a blot would show nothing."""
MOST_COVERED = 0.5
"""The names for which a place is sought would together cover at most this share of the map."""
LONGEST_AMONG_MANY = 24
"""In characters. A longer text is a description, and a map cannot bear many."""
MOST_LONG_NAMES = 12

# Each try at a polygon's name: its height over that of a point's, its tracking, and its cost.
IN_A_POLYGON = ((1.4, 0.6, 0.0), (1.15, 0.3, 0.8), (1.0, 0.08, 1.8))
SHARE_IN_ITS_POLYGON = 0.8
NAMES_OF_A_NETWORK = 30
INK_OF_A_NETWORK = 0.05
"""Lines with so many names, which take up this share of the map, are like streets. A name that did not follow its own
would be taken for another's."""
LINE_TRACKING = 0.08
COST_OF_LEVEL = 6.0
"""For the name of a line that is too short or too crooked to be followed."""


def point_claims(canvas: Canvas, view: View, named_points: list[NamedPoint]) -> Iterator[Claim]:
    """In the order of the data, which is thus their priority. A repeated point is named once."""
    distinct = list(dict.fromkeys(named_points))
    are_few = len(distinct) < MANY_NAMES
    height = _height(canvas, view, are_few)
    tried = distinct if are_few else _worth_trying(distinct, height, view.world.area)
    if canvas.sheet.wants("labels"):
        is_tried = set(tried)
        canvas.remarks.add_dropped(each.name for each in distinct if each not in is_tried)
    foremost = set(distinct[:FOREMOST])
    for each in tried:
        words, point, mark_radius = each
        is_essential = are_few or each in foremost
        target = Target(point, mark_radius + canvas.sheet.line_width)
        distance = mark_radius + canvas.sheet.line_width + canvas.clearance
        forms = forms_of(Text(words, height))
        offers = [at_points.beside(form, point, distance) for form in forms]
        if is_essential:
            offers.append(at_points.on_a_leader(forms[0], target))
        if each in foremost:
            offers.append(at_points.on_leaders_of(LONG_LEADERS, forms[0], target).dearer(at_points.LEADER))
        yield Claim(Precedence.USERS_POINT, Name(words, "point", offers, is_essential=is_essential))


def _height(canvas: Canvas, view: View, are_few: bool) -> float:
    return canvas.sheet.height((HEIGHT_OF_FEW if are_few else HEIGHT_OF_MANY) * view.frame.text_height)


def _worth_trying(named_points: list[NamedPoint], height: float, area: float) -> list[NamedPoint]:
    if len(named_points) > MOST_MARKS_KEPT_CLEAR:
        return []
    points = np.array([each.point for each in named_points])
    furthest_of_crowd = points[nearest(points, CROWD)[:, -1]]
    is_hemmed_in = np.abs(furthest_of_crowd - points) < CROWD_RADIUS * height
    distances = np.abs(points[:FOREMOST, None] - points)
    is_hemmed_in[:FOREMOST] = np.count_nonzero(distances < BLOT_RADIUS * height, axis=1) > BLOT
    lengths = np.array([len(each.name) for each in named_points])
    is_long = (lengths > LONGEST_AMONG_MANY) & ~is_hemmed_in
    is_tried = ~is_hemmed_in & ~(is_long & (np.cumsum(is_long) > MOST_LONG_NAMES))
    # A letter with the blank round it takes up about two squares of its height.
    is_tried &= np.cumsum(2 * height**2 * lengths * is_tried) < MOST_COVERED * area
    return [named_points[number] for number in np.flatnonzero(is_tried)[:MOST_NAMES]]


def shape_claims(canvas: Canvas, view: View, data: Data, ink: float) -> Iterator[Claim]:
    """Lines of one layer that share a name are named once, and so are polygons. `ink` is all their length."""
    groups: dict[tuple[str, str, bool], list[Region]] = {}
    layers = [layer for layer in data.layers if layer not in data.unnamed]
    named = [(each, layer) for layer in layers for each in data.layers[layer].named_shapes]
    for (_, words, shape), layer in sorted(named, key=lambda pair: pair[0].rank):
        given_layer = data.branches[layer].parent if layer in data.branches else layer
        groups.setdefault((given_layer, words, isinstance(shape, shapely.Polygon)), []).append(shape)
    is_a_network = len(groups) > NAMES_OF_A_NETWORK and ink * canvas.clearance > INK_OF_A_NETWORK * view.world.area
    are_few = len(groups) < MANY_NAMES and not is_a_network
    height = _height(canvas, view, are_few)
    tried = 0
    for (_, words, is_polygon), shapes in groups.items():
        if tried == MOST_SHAPES:
            canvas.remarks.add_dropped([words] if canvas.sheet.wants("labels") else [])
            continue
        propose = _polygon_offers if is_polygon else _line_offers
        offers = propose(view, np.array(shapes, object), words, height, canvas.clearance, are_few)
        if is_a_network and not is_polygon:
            offers = offers[:1]
        if offers:
            tried += 1
            yield Claim(
                Precedence.USERS_SHAPE, Name(words, "polygon" if is_polygon else "line", offers, is_essential=are_few)
            )


def _as_drawn(lines: Paths, view: View) -> Paths:
    return along_great_circles(lines) if view.spec.geodesic else lines


def _polygon_offers(
    view: View, shapes: Shapes, words: str, height: float, clearance: float, are_few: bool
) -> list[Offer]:
    """None for polygons that do not show."""
    rings = rings_of(shapes)
    images, _ = view.images(flat_polygons(_as_drawn(rings.paths, view), rings.is_hole), ROUGH_TOLERANCE)
    region = gathered(shapely.union_all(images).intersection(view.world))
    if region.is_empty:
        return []
    area = Area(region)
    texts = [(Text(words.upper(), share * height, tracking), cost) for share, tracking, cost in IN_A_POLYGON]
    forms = [form for text, cost in texts for form in forms_of(text, cost)]
    offers = [area.within(form, SHARE_IN_ITS_POLYGON) for form in forms]
    if are_few:
        least = forms_of(*texts[-1])[0]
        offers += [area.around(least, 2 * clearance), at_points.on_a_leader(least, Target(area.heart, 0))]
    return offers


def _line_offers(view: View, shapes: Shapes, words: str, height: float, clearance: float, are_few: bool) -> list[Offer]:
    """The first follows the line. None for lines that do not show."""
    course = view.lines(_as_drawn(line_paths(shapely.line_merge(shapely.multilinestrings(shapes))), view))
    if not len(course):
        return []
    form = Form((Text(words, height, LINE_TRACKING, "italic"),))
    middle = complex(course.midpoints()[np.searchsorted(np.cumsum(course.lengths), course.lengths.sum() / 2)])
    offers = [
        on_lines.beside(form, course, clearance),
        at_points.beside(form, middle, clearance).dearer(COST_OF_LEVEL),
    ]
    return [*offers, at_points.on_a_leader(form, Target(middle, 0))] if are_few else offers
