"""The clear arm that turns about a map's centre, and the hole on which it turns.

The arm lies along the x axis, with its pivot at the origin. Lengths are in mm, and were chosen by eye.
"""

from dataclasses import replace
from itertools import pairwise

import numpy as np
import shapely

from plateplot.drafting.canvas import CRUMB, RIGHT, Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.distances import Distances, figure
from plateplot.drafting.net.layout import Layout
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import CUT_LAYERS, Layer, Part
from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import Region, grown, outside, polygon, round_region
from plateplot.geometry.shapes import circle
from plateplot.geometry.steps import is_multiple, multiples, round_steps
from plateplot.lettering.scales import least_gap, ranked
from plateplot.lettering.text import Text
from plateplot.specs.net import Net

CLEAR_OF_THE_HOLE = 0.5
"""Between the hole and the nearest ink."""
LEAST_HUB_WALL = 3.0
BEYOND_THE_FRAME = 2.0
"""The tip stops short of the holes in a cut border. It still reaches the ticks of a map drawn with a broader line."""
INSIDE_THE_EDGE = 0.5
"""Between the outline and the nearest ink."""
TIP_RADIUS = 0.8
NUMBER_HEIGHT = 0.85
"""In heights of the frame's lettering."""

# In heights of the numbers.
HALF_WIDTH = 3.1
NUMBER_OFFSET = 1.85
UNIT_OFFSET = 1.2
"""Both are from the hairline."""
WHOLE_TICK = 1.0
HALF_TICK = 0.65
FINE_TICK = 0.38
"""Each to either side of the hairline."""
NUMBER_CLEARANCE = 1.0

# In half widths of the arm.
HUB_RADIUS = 1.35
TAIL = 1.5
"""Beyond the hub, and besides the room for the name of the unit."""
FILLET = 0.8

LEAST_RADIUS_IN_HUBS = 2.5
TICK_GAP = 1.3
"""In multiples of the least gap that the tool allows."""
MOST_DIVISIONS = 50
"""Of the step between two rings."""


def pointer_layers(spec: Net) -> tuple[str, ...]:
    """Those on which `with_pointer` draws."""
    return ("scale", "labels", *CUT_LAYERS) if spec.pointer else ()


def reserve_pivot(canvas: Canvas, spec: Net) -> None:
    """Keeps all later labels off the pivot hole, if there is to be one."""
    if spec.pointer:
        canvas.reserve(_blank(spec, canvas.sheet))


def with_pointer(parts: list[Part], spec: Net, layout: Layout, sheet: Sheet, remarks: Remarks) -> list[Part]:
    """The parts with a pivot hole in each, and the arm after them; or as they are, if no pointer is asked for."""
    if not spec.pointer:
        return parts
    chart, frame = layout.charts[0]
    if not chart.projection.has_round_edge or not frame.is_round:
        raise InputError(
            "--pointer needs straight radials in a round frame: give an azimuthal --projection, such as equidistant, "
            "with --frame round and no --bounds or --match"
        )
    canvas = Canvas(sheet, remarks)
    reserve_pivot(canvas, spec)
    _draw_arm(canvas, spec, frame, Distances.of(spec, chart, layout.extent, frame.inradius))
    if not spec.sized:
        remarks.note(
            f"the size comes from the paper: give --diameter {2 * frame.inradius:.2f} "
            "to make a matching map or pointer on another machine or sheet"
        )
    return [_pierced(part, spec, sheet) for part in (*parts, canvas.part("pointer", transparent=True))]


def _blank(spec: Net, sheet: Sheet) -> Region:
    """The disc about the pivot that no stroke enters."""
    return round_region(spec.pivot / 2 + CLEAR_OF_THE_HOLE + sheet.line_width)


def _pierced(part: Part, spec: Net, sheet: Sheet) -> Part:
    """The part with the pivot hole. Even marks that break for no label give way to that."""
    blank = _blank(spec, sheet)
    layers = {layer.name: layer for layer in part.changed(lambda paths: outside(paths, blank, CRUMB)).layers}
    if sheet.wants("holes"):
        hole = circle(spec.pivot / 2)
        others = layers.get("holes")
        layers["holes"] = replace(others, paths=others.paths + hole) if others else Layer("holes", hole, "cut")
    return replace(part, layers=tuple(layers.values()))


def _draw_arm(canvas: Canvas, spec: Net, frame: Frame, distances: Distances) -> None:
    height = canvas.sheet.height(NUMBER_HEIGHT * frame.text_height)
    half_width = HALF_WIDTH * height
    hub = max(HUB_RADIUS * half_width, spec.pivot / 2 + LEAST_HUB_WALL)
    if frame.inradius < LEAST_RADIUS_IN_HUBS * hub:
        raise InputError(
            f"the pointer's hub is {2 * hub:.0f} mm across, and would hide a map of {2 * frame.inradius:.0f} mm: "
            "make the map larger, or give a smaller --pivot or --line-width"
        )
    unit = Text(distances.symbol, height)
    tail = hub + unit.width + TAIL * half_width
    tip = frame.inradius + frame.thickness + BEYOND_THE_FRAME
    shoulder = frame.inradius + frame.label_band
    shape = _arm_shape(tail, hub, shoulder, tip, half_width)
    canvas.cut("outline", shape)

    inset = INSIDE_THE_EDGE + canvas.sheet.line_width
    canvas.draw("scale", lines([inset - tail], [tip - inset]), breaks=False)
    _draw_ticks(canvas, distances, height)
    _number(canvas, distances, height, grown(shape, -INSIDE_THE_EDGE))
    canvas.write("labels", unit.at(complex(-hub - height, UNIT_OFFSET * height), align=RIGHT))


def _arm_shape(tail: float, hub: float, shoulder: float, tip: float, half_width: float) -> Region:
    """A blade with a round tail and a hub, which tapers from its shoulder to a blunt tip."""
    stern = half_width - tail
    upper_side = np.array([complex(stern, half_width), complex(shoulder, half_width), complex(tip, TIP_RADIUS)])
    blade = polygon(np.concatenate([upper_side, upper_side[::-1].conjugate()]))
    whole = shapely.union_all([blade, round_region(half_width, stern), round_region(hub)])
    fillet = FILLET * half_width
    return grown(grown(grown(whole, fillet), -fillet - TIP_RADIUS), TIP_RADIUS)


def _draw_ticks(canvas: Canvas, distances: Distances, height: float) -> None:
    """Long ticks where the rings are. As on a slide rule, each step is divided as finely as its own length allows."""
    line_width = canvas.sheet.line_width
    whole = distances.whole_steps
    ends = [0.0, *whole, distances.reach]
    fine = [_divisions(distances, low, high, line_width) for low, high in pairwise(ends)]
    values = np.concatenate([whole[distances.stand_apart(whole, line_width)], *fine])
    step = distances.step
    across = 1j * height * ranked(values, {step: WHOLE_TICK, step / 2: HALF_TICK}, FINE_TICK)
    radii = distances.radii(values)
    clear_of_the_hole = [canvas.is_free(shapely.Point(radius, 0)) for radius in radii]
    canvas.draw("scale", lines(radii - across, radii + across).where(np.array(clear_of_the_hole, bool)), breaks=False)


def _divisions(distances: Distances, low: float, high: float, line_width: float) -> Floats:
    """The finest round distances between these two whose ticks stand apart."""
    step = distances.step
    for part in round_steps(step / MOST_DIVISIONS, step / 2):
        values = multiples(part, low, high)
        gaps = np.diff(distances.radii(values))
        if is_multiple(step, part) and (gaps >= TICK_GAP * least_gap(line_width)).all():
            return values[~is_multiple(values, step)]
    return np.zeros(0)


def _number(canvas: Canvas, distances: Distances, height: float, within: Region) -> None:
    """Each number stands above its tick, or below it if the one before is in the way."""
    whole = distances.whole_steps
    whole = whole[distances.stand_apart(whole, canvas.sheet.line_width)]
    for distance, radius in zip(whole, distances.radii(whole)):
        text = Text(figure(distance), height)
        choices = [text.at(complex(radius, side * NUMBER_OFFSET * height)) for side in (1, -1)]
        roomy = (label for label in choices if canvas.is_free(label.region(NUMBER_CLEARANCE * height)))
        canvas.place("labels", roomy, within, counted=False)
