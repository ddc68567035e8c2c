"""Polygons of the Earth as regions of the plate, closed along the limb."""

from dataclasses import replace

import numpy as np
import shapely

from plateplot.earth.shapes import drawn, points_of, rings_of
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import (
    Region,
    as_lines,
    as_points,
    covers,
    edge_lines,
    enclosed,
    grown,
    line_paths,
    polygons_of,
)
from plateplot.sphere.chart import Chart

INSET_MM = 0.002
"""Twice the tolerance to which curves are sampled."""
LONGEST_LINK_MM = 0.5
NODING_GRID_MM = 1e-5
"""Crossings are snapped to this grid, so that lines which should meet do meet."""


def shown_world(chart: Chart) -> Region:
    """The part of the plate that the sphere covers, a hair small so that every clipped line crosses its edge."""
    if chart.fills_window:
        return grown(chart.window, -INSET_MM)
    world = enclosed(chart.whole_edge())
    if chart.window is not None:
        world = world.intersection(chart.window)
    return grown(world, -INSET_MM)


def _links_to_the_edge(outlines: Paths, world: Region) -> Shapes:
    """Lines across the edge from the ends that stop just short of it, as they may where the edge was traced."""
    is_open = ~outlines.closed
    ends = np.concatenate([outlines.start[outlines.heads][is_open], outlines.end[outlines.tails][is_open]])
    links = line_paths(shapely.shortest_line(as_points(ends[covers(world, ends)]), world.boundary))
    links = links.where(links.lengths < LONGEST_LINK_MM)
    return edge_lines(replace(links, end=links.end + INSET_MM * unit(links.end - links.start)))


def _faces(world: Region, outlines: Paths) -> Shapes:
    """The polygons into which the outlines and the world's edge cut the plate."""
    lines = np.array([world.boundary])
    if len(outlines):
        lines = np.concatenate([lines, as_lines(outlines), _links_to_the_edge(outlines, world)])
    noded = shapely.union_all(lines, grid_size=NODING_GRID_MM)
    return polygons_of(shapely.polygonize(shapely.get_parts(noded)))


def region_on(chart: Chart, polygons: Shapes) -> Region:
    """The part of the plate that shows these polygons, which are in longitude and latitude.

    Their outlines cut the plate into faces. No outline crosses a face, so each is wholly inside the polygons or wholly
    outside, and one point of it, carried back to the sphere, tells which. So neither the winding of a ring nor the way
    it leaves the limb can flood the map.
    """
    world = shown_world(chart)
    faces = _faces(world, drawn(rings_of(polygons).paths, chart))
    probes = shapely.get_coordinates(shapely.point_on_surface(faces))
    in_world = shapely.contains_xy(world, *probes.T)
    faces = faces[in_world]
    places = points_of(chart.unproject(probes[in_world] @ np.array([1, 1j])))

    shapely.prepare(polygons)
    tree = shapely.STRtree(shapely.points(places.real, places.imag))
    _, covered = tree.query(polygons, predicate="intersects")
    if not len(covered):
        return shapely.Polygon()
    return shapely.coverage_union_all(faces[np.unique(covered)])
