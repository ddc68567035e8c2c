"""Rebuilds plateplot/data/countries-*.npz and inland.npz: countries, provinces, and ranked rivers and lakes.

Usage: python tools/build_inland.py WORLD_ATLAS MAGICS_10M LAKES_SHP, from the packages that the notice names.

It needs pyshp. The files are laid out as build_earth.py describes, and on the same grids. Beside those four arrays,
SUBJECT_names and SUBJECT_ranks have an element for each line or polygon, where the subject has any.
"""

import json
import sys
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np
import shapefile
import shapely
from build_earth import Topology, arrays_of, polygon_arrays

from plateplot.earth.atlas import DATA, GREATER_PROVINCES, LESSER_PROVINCES
from plateplot.geometry.arrays import Shapes
from plateplot.geometry.regions import Region, line_paths, polygons_of

TOLERANCE = 0.7
"""In cells, of which there are some 280 to a degree of longitude."""
GREATER_BOUNDARIES = ("Admin-1 region boundary", "Admin-1 statistical meta bounds")
"""The classes of line that part groups of provinces."""
NEAR_THE_COAST = 0.3
"""In degrees. A province's line may run out to sea so far, and still be found to have a country."""

MISNAMED = {
    ("Drau", (-2, 42, 3, 46)): "Garonne",
    ("Drau", (11, 45, 20, 48)): "Drava",
    ("Cuiaba", (-62, -35, -57, -27.3)): "Paran?",
    ("Cuiaba", (-60, -27.3, -54, -13)): "Paraguay",
    ("Vorma", (10, 59, 13, 60.2)): "Glomma (Glma)",
}
"""The source gives some names to several rivers. By where a reach lies, this is the name that it should have there."""

LinesByKey = dict[tuple[str, int], list[Region]]
"""In longitude and latitude, by their name and rank."""


def records(path: Path) -> Iterator[tuple[Region, dict[str, Any]]]:
    """Each shape with its fields. Some names are not valid UTF-8; rivers.tsv mends those."""
    for record in shapefile.Reader(path, encoding="utf-8", encodingErrors="replace").iterShapeRecords():
        if record.shape.points:
            yield shapely.geometry.shape(record.shape), record.record.as_dict()


def countries(path: Path) -> dict[str, Shapes]:
    """Each country's polygons, in cells."""
    topology = Topology(path)
    found = {}
    for geometry in json.loads(path.read_text(encoding="utf-8"))["objects"]["countries"]["geometries"]:
        polygons = geometry["arcs"] if geometry["type"] == "MultiPolygon" else [geometry["arcs"]]
        found[geometry["properties"]["name"]] = topology.merged(polygons)
    return found


def country_arrays(path: Path) -> dict[str, Any]:
    by_name = countries(path)
    names = np.repeat(list(by_name), [len(polygons) for polygons in by_name.values()])
    arrays = polygon_arrays(Topology(path), "countries", np.concatenate(list(by_name.values())))
    return arrays | {"countries_names": names}


def line_arrays(topology: Topology, subject: str, lines: LinesByKey) -> dict[str, Any]:
    """Lines of one name and rank are joined where they meet end to end."""
    pieces = []
    keys = []
    for key, own in sorted(lines.items()):
        in_cells = shapely.set_precision(shapely.transform(shapely.get_parts(own), topology.in_cells), 1)
        merged = shapely.line_merge(shapely.union_all(in_cells, grid_size=1))
        parts = shapely.simplify(shapely.get_parts(merged), TOLERANCE)
        pieces += parts.tolist()
        keys += [key] * len(parts)
    names, ranks = zip(*keys)
    arrays = arrays_of(topology, subject, line_paths(np.array(pieces)), ring_counts=np.zeros(0, int))
    return arrays | {f"{subject}_names": np.array(names), f"{subject}_ranks": np.array(ranks, np.int8)}


def rivers(path: Path) -> LinesByKey:
    lines: LinesByKey = defaultdict(list)
    for shape, fields in records(path):
        for reach in shapely.get_parts(shapely.line_merge(shape)):
            lines[true_name(fields["name"], reach), int(fields["scalerank"])].append(reach)
    return lines


def true_name(name: str, reach: Region) -> str:
    for (wrong_name, bounds), right_name in MISNAMED.items():
        if name == wrong_name and shapely.box(*bounds).contains(reach.centroid):
            return right_name
    return name


def provinces(path: Path, world: Path) -> LinesByKey:
    """Each is named by the country in which its middle lies."""
    topology = Topology(world)
    outlines = {name: shapely.multipolygons(polygons) for name, polygons in countries(world).items() if len(polygons)}
    names = list(outlines)
    tree = shapely.STRtree(list(outlines.values()))
    lines: LinesByKey = defaultdict(list)
    for shape, fields in records(path):
        middle = shapely.transform(shape.interpolate(0.5, normalized=True), topology.in_cells)
        rank = GREATER_PROVINCES if fields["featurecla"] in GREATER_BOUNDARIES else LESSER_PROVINCES
        holders = tree.query(middle, predicate="within")
        if not len(holders):
            holders = tree.query_nearest(middle, max_distance=NEAR_THE_COAST / topology.cell_size.max())
        if len(holders):
            lines[names[holders[0]], rank].append(shape)
    return lines


def lakes(topology: Topology, path: Path) -> Shapes:
    """In cells. Those that touch, as Huron and Michigan do, become one."""
    shapes = [shapely.geometry.shape(shape) for shape in shapefile.Reader(shp=path.open("rb")).iterShapes()]
    valid = shapely.make_valid(shapely.transform(shapes, topology.in_cells), method="structure")
    return polygons_of(shapely.simplify(shapely.union_all(valid, grid_size=1), TOLERANCE))


def main(world_atlas: Path, magics: Path, lakes_file: Path) -> None:
    for detail in ("50m", "10m"):
        arrays = country_arrays(world_atlas / f"countries-{detail}.json")
        np.savez_compressed(DATA / f"countries-{detail}.npz", **arrays)

    finest = world_atlas / "countries-10m.json"
    grid = Topology(finest)
    arrays = line_arrays(grid, "rivers", rivers(magics / "ne_10m_rivers_lake_centerlines.shp"))
    arrays |= line_arrays(grid, "provinces", provinces(magics / "ne_10m_admin_1_states_provinces_lines.shp", finest))
    arrays |= polygon_arrays(grid, "lakes", lakes(grid, lakes_file))
    np.savez_compressed(DATA / "inland.npz", **arrays)


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
