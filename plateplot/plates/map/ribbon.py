"""Makes an eclipse's path stand out with one pen: as a clear ribbon, with its times beside it.

Lengths are in mm, and were chosen by eye.
"""

import math

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arcs import unit
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.regions import as_lines, as_points, covers
from plateplot.plates.map.features import Drawn, NamedPoint
from plateplot.plates.map.totality import CENTRAL_LINE, LIMITS, UNIVERSAL
from plateplot.plates.map.view import View

GIVING_WAY = ("graticule", "minor", "sea", "land")
WIDEST_RIBBON = 12.0
"""From its middle to its edge. A wider path is seen anyhow, and keeps its graticule and fills."""
BESIDE_THE_RIBBON = 0.7
STUB = 1.6
SAMPLE_SPACING = 0.5
TOLERANCE = 0.05


def clear_ribbon(canvas: Canvas, view: View, drawn: Drawn) -> None:
    """Clears the lesser lines from the path in one view, and leads its times out beyond its limits."""
    if CENTRAL_LINE not in drawn.lines or LIMITS not in drawn.lines:
        return
    middle = shapely.multilinestrings(as_lines(drawn.lines[CENTRAL_LINE], TOLERANCE))
    limits = shapely.multilinestrings(as_lines(drawn.lines[LIMITS], TOLERANCE))
    samples = shapely.points(shapely.get_coordinates(shapely.segmentize(middle.simplify(TOLERANCE), SAMPLE_SPACING)))
    half_widths = shapely.distance(samples, limits)
    if np.median(half_widths) > WIDEST_RIBBON:
        return
    radii = np.minimum(half_widths, WIDEST_RIBBON) + BESIDE_THE_RIBBON
    if canvas.sheet.wants(LIMITS):
        canvas.clear(shapely.union_all(shapely.buffer(samples, radii, quad_segs=4)), GIVING_WAY)
    if not view.spec.names:
        return
    for number, named in enumerate(drawn.named_points):
        point = as_points(np.asarray(named.point))
        if named.name.endswith(UNIVERSAL) and shapely.dwithin(point, middle, 2 * TOLERANCE):
            half_width = min(float(shapely.distance(point, limits)), WIDEST_RIBBON)
            drawn.named_points[number] = _led_out(canvas, view, named, drawn.lines[CENTRAL_LINE], half_width)


def _led_out(canvas: Canvas, view: View, time: NamedPoint, central_line: Paths, half_width: float) -> NamedPoint:
    """Draws a stroke from a time's mark out past a limit, the upper if it can. Returns the time at its end."""
    nearest = np.argmin(np.abs(central_line.midpoints() - time.point))
    heading = complex(unit(central_line.end - central_line.start)[nearest])
    upward = 1j * heading * math.copysign(1, heading.real)
    for outward in (upward, -upward):
        end = time.point + outward * (max(half_width, time.mark_radius) + STUB)
        if covers(view.world, np.asarray(end)):
            stroke = lines([time.point + outward * time.mark_radius], [end])
            canvas.draw("labels", stroke, breaks=False)
            canvas.reserve(shapely.buffer(as_lines(stroke), canvas.sheet.line_width / 2, cap_style="flat"))
            return NamedPoint(time.name, end, mark_radius=0)
    return time
