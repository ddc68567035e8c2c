"""Makes a map's graticule as light as its theme wants. Lengths are in mm, and were chosen by eye."""

from collections.abc import Callable

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arrays import Points
from plateplot.geometry.regions import Region, discs, thinned
from plateplot.geometry.steps import multiples
from plateplot.lettering.scales import finest_step
from plateplot.plates.map.style import Style
from plateplot.plates.map.view import View
from plateplot.sphere.graticule import ROUND_STEPS

LEAST_MESH = 17
"""Of a wide graticule, in units of lettering, as are the next two."""
ARM_OF_A_CROSS = 0.9
STUB = 1.6
"""Of each line, at the frame."""
OFF_THE_SHADING = 0.6
ROUGHNESS = 0.2
WIDEST_STEP = 30
QUARTER_CHORDS = 3


def wide_step(mm_per_degree: float, style: Style) -> float:
    steps = [step for step in ROUND_STEPS if step <= WIDEST_STEP]
    return finest_step(steps, mm_per_degree, LEAST_MESH * style.unit)


def lighten(canvas: Canvas, view: View, style: Style, step: float, shaded: Callable[[], Region]) -> None:
    """Erases it where the theme has none, but for crosses and for a stub at each end. `shaded` gives the land."""
    manner = style.theme.graticule
    if manner == "whole" or not canvas.sheet.wants("graticule"):
        return
    if manner == "none":
        canvas.clear(view.frame.region(1), ["graticule"])
        return
    erased = view.frame.region(-STUB * style.unit)
    if manner == "at-sea":
        widened = shapely.buffer(thinned(shaded(), ROUGHNESS), OFF_THE_SHADING, quad_segs=QUARTER_CHORDS)
        erased = erased.intersection(shapely.union_all(widened))
    crosses = discs(_crossings(view, step), ARM_OF_A_CROSS * style.unit)
    canvas.clear(erased.difference(shapely.union_all(crosses)), ["graticule"])


def _crossings(view: View, step: float) -> Points:
    """Those of the graticule that show."""
    found = [np.zeros(0, complex)]
    for box in view.surroundings.boxes:
        longitudes = multiples(step, box.left - view.spec.prime_meridian, box.right - view.spec.prime_meridian)
        latitudes = multiples(step, max(box.bottom, step - 90), min(box.top, 90 - step))
        points, _ = view.points(np.add.outer(longitudes + view.spec.prime_meridian, 1j * latitudes).ravel())
        found.append(points)
    return np.concatenate(found)
