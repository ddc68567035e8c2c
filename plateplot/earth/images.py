"""The images of many shapes at once, each by itself, for when a tenth of a line's width is near enough.

Most shapes lie well within the map, and it is enough to project their vertices. That goes wrong for one that crosses a
seam, leaves the projection's domain or holds its antipode. Those show themselves by an edge that comes out too long, a
vertex with no image, or an inner point whose image falls outside. They take the slow and sure way of `areas`.
"""

import math

import numpy as np
import shapely

from plateplot.earth.areas import region_on
from plateplot.earth.shapes import drawn, vectors_of
from plateplot.geometry.arrays import Indices, Mask, Points, Shapes
from plateplot.geometry.regions import Region, as_lines, coordinates, inner_points, line_paths, polygons_of
from plateplot.sphere.catalogue import greatest_extent
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import separation

LONGEST_EDGE = 1.5
"""In mm at the scale of the centre."""
WIDEST_STRETCH = 6
"""An edge whose image is so many times longer than that is suspect."""
LEAST_AREA_ASKED = 1.0
"""In mm²."""
ROUNDING = 1e-6


def images_on(chart: Chart, shapes: Shapes) -> Shapes:
    """For single lines and polygons in longitude and latitude. An image may run on beyond the chart's window."""
    dense = shapely.segmentize(shapes, LONGEST_EDGE / math.radians(chart.central_scale))
    pairs, owner = shapely.get_coordinates(dense, return_index=True)
    points = _projected(chart, pairs @ np.array([1, 1j]))
    is_sound = _are_whole(chart, dense, points, owner)

    images = shapely.set_coordinates(dense.copy(), coordinates(np.nan_to_num(points, posinf=0, neginf=0)))
    polygons = np.flatnonzero(is_sound & (shapely.get_dimensions(shapes) == 2))
    is_right_side_out = _holds_its_inside(chart, shapes[polygons], images[polygons])
    is_sound[polygons[~is_right_side_out]] = False
    invalid = polygons[~shapely.is_valid(images[polygons])]
    images[invalid] = shapely.make_valid(images[invalid], method="structure", keep_collapsed=False)
    for number in np.flatnonzero(~is_sound):
        images[number] = _sure_image(chart, shapes[number])
    return images


def _projected(chart: Chart, places: Points) -> Points:
    """NaN beyond the projection's reach."""
    vectors = vectors_of(places)
    is_in_reach = separation(vectors, chart.center) < greatest_extent(chart.projection)
    points = np.full(len(places), complex(np.nan, np.nan))
    points[is_in_reach] = chart.project(vectors[is_in_reach])
    return points


def _are_whole(chart: Chart, shapes: Shapes, points: Points, owner: Indices) -> Mask:
    """True for each shape all of whose vertices have images, with no leap from one to the next."""
    places = shapely.get_coordinates(shapes) @ np.array([1, 1j])
    # From the last vertex of a ring to the first of the next there is no edge.
    is_edge = np.abs(np.diff(places)) * math.radians(chart.central_scale) <= LONGEST_EDGE * (1 + ROUNDING)
    with np.errstate(invalid="ignore"):
        leaps = is_edge & (owner[1:] == owner[:-1]) & (np.abs(np.diff(points)) > WIDEST_STRETCH * LONGEST_EDGE)
    faulty = np.append(owner[1:][leaps], owner[~np.isfinite(points)])
    return np.bincount(faulty, minlength=len(shapes)) == 0


def _holds_its_inside(chart: Chart, polygons: Shapes, images: Shapes) -> Mask:
    """A small polygon is not asked, since its inner point may lie nearer to its outline than the image is true."""
    holds = np.ones(len(polygons), bool)
    is_large = shapely.area(polygons) * math.radians(chart.central_scale) ** 2 > LEAST_AREA_ASKED
    probes = _projected(chart, inner_points(polygons[is_large]))
    holds[is_large] = shapely.contains_xy(images[is_large], probes.real, probes.imag)
    return holds


def _sure_image(chart: Chart, shape: Region) -> Region:
    if shapely.get_dimensions(shape) == 2:
        return region_on(chart, polygons_of(shape))
    paths = drawn(line_paths(shape), chart)
    return shapely.multilinestrings(as_lines(paths)) if len(paths) else shapely.LineString()
