"""Tells the parts of a drawing from its waste, and so what each of its lines is for.

Idea. The network of cuts divides the plane into faces. A face's parent is the nearest face that lies all round it, so
faces that share an edge or overlap in the drawing have one parent, and a slit changes nothing. The stock outside is
waste. A face in waste is a part, and a face in a part is waste. Only the layer `holes` overrules this: what it encloses
is waste wherever it lies, unless it is an island in another such hole.

Waste faces that adjoin make one void, and the tool goes round inside each void. The stock outside is a void too. A hole
that lies in no part and touches none is a void by itself, since the stock round it is then the work.
"""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.geometry.arrays import Counts, Indices, Mask, Points, Shapes
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, as_points, box_region, inner_points, polygons_of
from plateplot.planner.network import faces_of, network_of

ON_THE_LINE = 1e-6
"""In mm. It is room for rounding errors only."""
NO_PARENT = -1


@dataclass(frozen=True)
class Layout:
    network: Paths
    stock: Region
    """A rectangle well round all the cuts."""
    faces: Shapes
    is_part: Mask
    material: Region
    """All the parts together."""
    voids: Shapes
    slits: Paths
    """The lines that enclose nothing."""
    divisions: Paths
    """The lines between two parts, or between two faces of one void."""

    @property
    def parts(self) -> Shapes:
        return self.faces[self.is_part]

    def inwardness(self, points: Points) -> Counts:
        """For points on divisions. If the most inward are cut first, no face comes loose with a line still in it.

        A face is one step in if it lies at the rim of its part or void, two if it adjoins such a one, and so on. A
        point counts the steps of both its faces, so a face is parted from its equals before its outer neighbour.
        """
        if not len(points):
            return np.zeros(0, int)
        face, point = _touching(self.faces, points)
        return np.bincount(point, self._steps_in()[face], minlength=len(points)).astype(int)

    def _steps_in(self) -> Counts:
        middles = self.network.midpoints()
        face, edge = _touching(self.faces, middles)
        on_rim_of_part = _on_boundary(_filled(polygons_of(self.material)), middles)
        on_rim_of_void = _on_boundary(_filled(self.voids), middles)
        at_rim = np.where(self.is_part[face], on_rim_of_part[edge], on_rim_of_void[edge])
        has_one_face = np.bincount(edge, minlength=len(middles))[edge] == 1
        divides = ~_on_boundary(self.voids, middles)[edge]

        steps = np.zeros(len(self.faces), int)
        reached = face[at_rim | (has_one_face & ~self.is_part[face])]
        while len(reached):
            steps[reached] = steps.max() + 1
            crossed = edge[np.isin(face, reached) & divides]
            reached = face[np.isin(edge, crossed) & (steps[face] == 0)]
        return steps


class _Kinds(NamedTuple):
    """For each face."""

    is_part: Mask
    is_hole_in_waste: Mask


def layout_of(network: Paths, holes: Paths, margin: float) -> Layout:
    """`holes` are the drawn paths that are in a layer of holes. The stock reaches `margin` mm past them all."""
    stock = box_region(network.bounds().grown(margin))
    faces = faces_of(network)
    kinds = _kinds(faces, faces_of(network_of(holes)) if len(holes) else faces[:0])
    material = shapely.union_all(faces[kinds.is_part])
    voids = _voids(stock, faces, kinds, material)

    middles = network.midpoints()
    on_face = _on_boundary(faces, middles)
    divides = on_face & ~_on_boundary(voids, middles)
    slits = network.where(~on_face)
    return Layout(network, stock, faces, kinds.is_part, material, voids, slits, network.where(divides))


def times_enclosed(points: Points, polygons: Shapes) -> Counts:
    """How many of the polygons lie round each point. Their holes do not count."""
    _, point = shapely.STRtree(as_points(points)).query(_filled(polygons), "contains")
    return np.bincount(point, minlength=len(points))


def parents_of(polygons: Shapes) -> tuple[Indices, Counts]:
    """For polygons whose outlines do not cross: the smallest that lies round each, and how many do."""
    filled = _filled(polygons)
    areas = shapely.area(filled)
    outer, inner = shapely.STRtree(as_points(inner_points(polygons))).query(filled, "contains")
    nested = areas[outer] > areas[inner]
    outer = outer[nested]
    inner = inner[nested]
    parents = np.full(len(polygons), NO_PARENT)
    for pair in np.argsort(-areas[outer]).tolist():
        parents[inner[pair]] = outer[pair]
    return parents, np.bincount(inner, minlength=len(polygons))


def _filled(polygons: Shapes) -> Shapes:
    return np.asarray(shapely.polygons(shapely.get_exterior_ring(polygons))) if len(polygons) else polygons


def _kinds(faces: Shapes, faces_of_holes: Shapes) -> _Kinds:
    parents, depths = parents_of(faces)
    # Each array has a last element for the stock outside, which is what NO_PARENT names.
    holes_round = np.append(times_enclosed(inner_points(faces), faces_of_holes), 0)
    is_part = np.zeros(len(faces) + 1, bool)
    is_drawn_as_hole = np.zeros(len(faces) + 1, bool)
    for face in np.argsort(depths).tolist():
        parent = parents[face]
        is_drawn_as_hole[face] = holes_round[face] > holes_round[parent] and not is_drawn_as_hole[parent]
        is_part[face] = not is_part[parent] and not is_drawn_as_hole[face]
    return _Kinds(is_part[:-1], is_drawn_as_hole[:-1] & ~is_part[parents])


def _voids(stock: Region, faces: Shapes, kinds: _Kinds, material: Region) -> Shapes:
    shapely.prepare(material)
    holes_in_waste = polygons_of(shapely.union_all(faces[kinds.is_hole_in_waste]))
    lone_holes = holes_in_waste[~shapely.intersects(material, shapely.get_exterior_ring(holes_in_waste))]
    voids = list(lone_holes)
    for waste in polygons_of(stock.difference(shapely.union_all([material, *lone_holes]))):
        round_parts = [ring for ring in waste.interiors if material.intersects(ring)]
        voids.append(shapely.Polygon(waste.exterior, round_parts))
    return np.array(voids)


def _touching(polygons: Shapes, points: Points) -> tuple[Indices, Indices]:
    """The pairs of a polygon and a point on its boundary."""
    polygon, point = shapely.STRtree(as_points(points)).query(shapely.boundary(polygons), "dwithin", ON_THE_LINE)
    return polygon, point


def _on_boundary(polygons: Shapes, points: Points) -> Mask:
    rings = shapely.multilinestrings(shapely.get_rings(polygons))
    shapely.prepare(rings)
    return np.asarray(shapely.dwithin(rings, as_points(points), ON_THE_LINE))
