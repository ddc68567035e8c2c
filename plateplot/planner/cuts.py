"""The order of cuts: nothing is cut on a piece that is already loose."""

from collections.abc import Iterator

import numpy as np
import shapely

from plateplot.drawing import Layer
from plateplot.geometry.arcs import distance
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import enclosed
from plateplot.planner.ink import Ink
from plateplot.planner.kerf import compensated
from plateplot.planner.trails import joined


def _nesting(loops: Paths) -> list[int]:
    """How many of the other closed paths lie round each one."""
    insides = np.array([enclosed(loop) for loop in loops.each()])
    shapely.prepare(insides)
    areas, starts = shapely.area(insides), loops.start[loops.heads]
    return [
        int((shapely.contains_xy(insides, start.real, start.imag) & (areas > area)).sum())
        for start, area in zip(starts, areas)
    ]


def _each_once(ink: Ink) -> Ink:
    """Without paths that repeat another whole, which would cancel it when inside is told from outside."""
    seen: dict[tuple[float, ...], int] = {}
    for number, path in enumerate(ink.each()):
        box, middle = path.bounds(), np.average((path.start + path.end) / 2, weights=path.lengths + 1e-12)
        marks = box.left, box.bottom, box.right, box.top, path.lengths.sum(), middle.real, middle.imag
        seen.setdefault(tuple(np.round(marks, 3)), number)
    return ink.arranged(np.array(list(seen.values())))


def _with_layers_of(drawn: Ink, offset: Paths, slack: float) -> Ink:
    """Each offset loop belongs to the layer of the drawn loop that it runs beside."""

    def layer(loop: Paths) -> int:
        return int(drawn.layer[distance(loop.start[:1], drawn.start, drawn.end, drawn.bulge).argmin()])

    return Ink.joined(Ink.of(loop, slack, layer(loop)) for loop in offset.each())


def cuts_in_order(
    layers: list[Layer], kerf: float, slack: float, warnings: list[str]
) -> Iterator[tuple[Layer, Paths, bool]]:
    """Open cuts, then closed ones from the innermost out; with each, whether it lies inside the part."""
    drawn = Ink.joined(Ink.of(layer.paths, slack, number) for number, layer in enumerate(layers))
    drawn = _each_once(joined(drawn, slack, slack))
    closed = drawn.closed[drawn.owner]
    loops, stages = drawn.where(closed), [(drawn.where(~closed), True)]
    if kerf and not closed.all():
        warnings.append(f"{(~drawn.closed).sum()} cut paths are not closed: they are cut on the line, with no offset")
    if len(loops):
        holes_only = all(layer.name == "holes" for layer in layers)
        if kerf:
            loops = _with_layers_of(loops, compensated(loops, kerf, holes_only, warnings), slack)
        depth = np.array(_nesting(loops))[loops.owner] + holes_only
        stages += [(loops.where(depth == level), level > 0) for level in np.unique(depth)[::-1]]
    for paths, inner in stages:
        for number in np.unique(paths.layer):
            yield layers[number], paths.where(paths.layer == number), inner
