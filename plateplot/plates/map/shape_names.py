"""Proposes the names of the user's lines and polygons for one view. The proportions were chosen by eye."""

from collections.abc import Iterator
from functools import partial

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.labels import lines as on_lines
from plateplot.drafting.labels import points as at_points
from plateplot.drafting.labels.areas import Area
from plateplot.drafting.labels.spots import Form, Name, Offer, Spots, Target
from plateplot.earth.shapes import along_great_circles, flat_polygons, rings_of
from plateplot.geometry.arrays import Floats, Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, as_lines, as_points, gathered, line_paths
from plateplot.lettering.text import Text
from plateplot.plates.map.data import Data
from plateplot.plates.map.ground import ROUGH_TOLERANCE
from plateplot.plates.map.precedence import Claim, Precedence
from plateplot.plates.map.style import forms_of
from plateplot.plates.map.users_names import LONG_LEADERS, MANY_NAMES, name_height
from plateplot.plates.map.view import View

MOST_SHAPES = 400
"""For so many a place is sought. The rest are dropped."""

# Each try at a polygon's name: its height over that of a point's, its tracking, and its cost.
IN_A_POLYGON = ((1.4, 0.6, 0.0), (1.15, 0.3, 0.8), (1.0, 0.08, 1.8), (0.75, 0.08, 3.0))
SHARE_IN_ITS_POLYGON = 0.8
ALONG_A_NAME = np.array([-0.7, 0j, 0.7])
"""In half widths."""
COST_OF_A_LEADER_TO_A_NEIGHBOUR = 6.0
MOST_NAMED_OUTSIDE = 300
"""Among more shapes, a polygon is named only within it. All the countries of the world are fewer."""
SHORT_LEADERS = [1.6, 2.5, 3.8]
"""In heights of the lettering."""
LEADERS = 3
"""The points of a polygon that one may end at."""

NAMES_OF_A_NETWORK = 30
INK_OF_A_NETWORK = 0.05
"""Lines with so many names, which take up this share of the map, are like streets. A name that did not follow its own
would be taken for another's."""
LEAST_LINE = 1.5
"""In heights of the least lettering. A line that is less across is a speck."""
LINE_TRACKING = 0.08
COST_OF_LEVEL = 6.0
"""For the name of a line that is too short or too crooked to be followed."""


def shape_claims(canvas: Canvas, view: View, data: Data, ink: float) -> Iterator[Claim]:
    """Lines of one layer that share a name are named once, and so are polygons. `ink` is all their length."""
    groups = _groups(data)
    line_names = sum(1 for _, _, is_polygon in groups if not is_polygon)
    is_a_network = line_names > NAMES_OF_A_NETWORK and ink * canvas.clearance > INK_OF_A_NETWORK * view.world.area

    shown: list[tuple[str, Region | Paths]] = []
    specks = 0
    for (_, words, is_polygon), shapes in groups.items():
        if len(shown) == MOST_SHAPES:
            canvas.remarks.add_dropped([words] if canvas.sheet.wants("labels") else [])
        elif is_polygon:
            if not (region := _region_of(np.array(shapes, object), view)).is_empty:
                shown.append((words, region))
        elif len(course := _course_of(np.array(shapes, object), view)):
            box = course.bounds()
            if max(box.width, box.height) < LEAST_LINE * canvas.sheet.smallest:
                specks += 1
            else:
                shown.append((words, course))
    if specks and canvas.sheet.wants("labels"):
        canvas.remarks.note(f"lines that are too small to be seen, and are not named: {specks:,}")

    are_few = len(shown) < MANY_NAMES and not is_a_network
    height = name_height(canvas, view, are_few)
    regions = shapely.STRtree([image for _, image in shown if not isinstance(image, Paths)])
    for words, image in shown:
        if isinstance(image, Paths):
            offers = _line_offers(image, words, height, canvas.clearance, are_few)
            name = Name(words, "line", offers[:1] if is_a_network else offers, is_essential=are_few)
            yield Claim(Precedence.USERS_SHAPE, name, shape=shapely.multilinestrings(as_lines(image)))
        else:
            area = Area(image)
            offers = _offers_within(canvas, area, words, height)
            if len(shown) < MOST_NAMED_OUTSIDE and not is_a_network:
                offers += _offers_outside(canvas, area, words, height, regions, are_few)
            yield Claim(Precedence.USERS_SHAPE, Name(words, "polygon", offers, is_essential=are_few), shape=image)


def _groups(data: Data) -> dict[tuple[str, str, bool], list[Region]]:
    """In the order of the data: by the layer that it was given, the name, and whether they are polygons."""
    groups: dict[tuple[str, str, bool], list[Region]] = {}
    layers = [layer for layer in data.layers if layer not in data.unnamed]
    named = [(each, layer) for layer in layers for each in data.layers[layer].named_shapes]
    for (_, words, shape), layer in sorted(named, key=lambda pair: pair[0].rank):
        given_layer = data.branches[layer].parent if layer in data.branches else layer
        groups.setdefault((given_layer, words, isinstance(shape, shapely.Polygon)), []).append(shape)
    return groups


def _as_drawn(lines: Paths, view: View) -> Paths:
    return along_great_circles(lines) if view.spec.geodesic else lines


def _region_of(polygons: Shapes, view: View) -> Region:
    rings = rings_of(polygons)
    images, _ = view.images(flat_polygons(_as_drawn(rings.paths, view), rings.is_hole), ROUGH_TOLERANCE)
    return gathered(shapely.union_all(images).intersection(view.world))


def _course_of(lines: Shapes, view: View) -> Paths:
    return view.lines(_as_drawn(line_paths(shapely.line_merge(shapely.multilinestrings(lines))), view))


def _offers_within(canvas: Canvas, area: Area, words: str, height: float) -> list[Offer]:
    costs: dict[Text, float] = {}
    for share, tracking, cost in IN_A_POLYGON:
        costs.setdefault(Text(words.upper(), canvas.sheet.height(share * height), tracking), cost)
    return [area.within(form, SHARE_IN_ITS_POLYGON) for text, cost in costs.items() for form in forms_of(text, cost)]


def _offers_outside(
    canvas: Canvas, area: Area, words: str, height: float, regions: shapely.STRtree, are_few: bool
) -> list[Offer]:
    """`regions` are all that are named. Among many, a leader is short, and leads into none of them."""
    share, tracking, cost = IN_A_POLYGON[-1]
    lengths = [*at_points.LEADER_LENGTHS, *LONG_LEADERS] if are_few else SHORT_LEADERS
    of_a_leader = COST_OF_A_LEADER_TO_A_NEIGHBOUR if are_few else np.inf
    offers = []
    for form in forms_of(Text(words.upper(), canvas.sheet.height(share * height), tracking), cost):
        beside = area.around(form, 2 * canvas.clearance)
        led = Offer(form, partial(_on_leaders, area, lengths), at_points.LEADER)
        offers.append(beside.charging(partial(_cost_of_straying, area, regions, np.inf)))
        offers.append(led.charging(partial(_cost_of_straying, area, regions, of_a_leader)))
    return offers


def _on_leaders(area: Area, lengths: list[float], form: Form) -> list[Spots]:
    """Those to its heart cost least."""
    offers = [at_points.on_leaders_of(lengths, form, Target(heart, 0)) for heart in area.hearts(LEADERS)]
    return [spots.dearer(cost) for cost, offer in enumerate(offers) for spots in offer.find(form)]


def _cost_of_straying(area: Area, regions: shapely.STRtree, cost: float, spots: Spots) -> Floats:
    """For standing in a neighbour, whose name it could be taken for. One that holds the area is no neighbour."""
    holders = regions.query(as_points(np.asarray(area.heart)), "intersects")
    probes = as_points(spots.points_at(spots.form.box.right * ALONG_A_NAME).ravel())
    probe, region = regions.query(probes, "intersects")
    is_astray = np.isin(np.arange(len(spots)), probe[~np.isin(region, holders)] // len(ALONG_A_NAME))
    return np.where(is_astray, cost, 0)


def _line_offers(course: Paths, words: str, height: float, clearance: float, are_few: bool) -> list[Offer]:
    """The first follows the line."""
    form = Form((Text(words, height, LINE_TRACKING, "italic"),))
    middle = complex(course.midpoints()[np.searchsorted(np.cumsum(course.lengths), course.lengths.sum() / 2)])
    offers = [
        on_lines.beside(form, course, clearance),
        at_points.beside(form, middle, clearance).dearer(COST_OF_LEVEL),
    ]
    return [*offers, at_points.on_a_leader(form, Target(middle, 0))] if are_few else offers
