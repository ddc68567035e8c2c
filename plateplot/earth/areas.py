"""Polygons of the Earth as regions of the plate, closed along the limb."""

import numpy as np
import shapely

from plateplot.earth.shapes import drawn, points_of, rings_of
from plateplot.geometry.arrays import Array
from plateplot.geometry.regions import Region, as_lines, enclosed, grown, polygons_of
from plateplot.sphere.chart import Chart


def shown_world(chart: Chart) -> Region:
    """The part of the plate that the sphere covers, a hair small so that every clipped line crosses its edge."""
    world = enclosed(chart.whole_edge())
    return grown(world if chart.window is None else world.intersection(chart.window), -0.002)


def region_on(chart: Chart, polygons: Array) -> Region:
    """The outlines cut the plate into faces, and each face is asked on the sphere whether it is inside.

    So neither the winding of a ring nor the way it leaves the limb can flood the map.
    """
    world = shown_world(chart)
    edges = drawn(rings_of(polygons)[0], chart)
    lines = np.append(as_lines(edges) if len(edges) else [], world.boundary)
    faces = polygons_of(shapely.polygonize(shapely.get_parts(shapely.union_all(lines, grid_size=1e-5))))
    probes = shapely.get_coordinates(shapely.point_on_surface(faces))
    on_plate = shapely.contains_xy(world, *probes.T)
    faces, places = faces[on_plate], points_of(chart.unproject(probes[on_plate] @ np.array([1, 1j])))
    shapely.prepare(polygons)
    hits = shapely.STRtree(shapely.points(places.real, places.imag)).query(polygons, predicate="intersects")[1]
    return shapely.coverage_union_all(faces[np.unique(hits)]) if len(hits) else shapely.Polygon()
