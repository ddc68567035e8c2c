"""The planisphere: a star wheel, and a horizon that turns over it (Möllinger's transparent star chart).

Lengths in this package are in mm unless they say otherwise, and angles in degrees. Sizes and proportions that give no
reason were chosen by eye.
"""

from dataclasses import replace
from functools import partial
from typing import Any

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import FACT_DECIMALS, Drawing, Part
from plateplot.geometry.regions import outside
from plateplot.geometry.shapes import polar
from plateplot.plates.planisphere.overlay import overlay, overlay_layers
from plateplot.plates.planisphere.side import Side, sides_of
from plateplot.plates.planisphere.wheel import WHEEL_LAYERS, star_wheel
from plateplot.specs.sky import Planisphere

# The overlay in the picture of the assembled instrument.
OVERLAY_PEN = 2
OVERLAY_COLOR = "#1f4e9c"


def _assembled(side: Side, wheel: Part, cover: Part) -> Part:
    """A picture of the overlay upright, with the wheel turned under it to the chosen date and time."""
    turned = wheel.moved(times=polar(1, float(side.angle(-side.sidereal) - side.angle(0))))
    if side.spec.window:
        turned = turned.changed(partial(outside, region=cover.material()))
    below = [replace(layer, operation="draw") for layer in turned.layers]
    above = [
        replace(layer, name=f"overlay {layer.name}", operation="draw", pen=OVERLAY_PEN, color=OVERLAY_COLOR)
        for layer in cover.layers
    ]
    return Part(side.part_names.picture, (*below, *above), picture=True)


def _parts(side: Side, sheet: Sheet, remarks: Remarks) -> list[Part]:
    """The wheel and the overlay, each empty unless it is needed; then their picture, if it is asked for."""
    spec = side.spec
    names = side.part_names
    wants_picture = sheet.wants_part(names.picture) and bool(spec.date or spec.time or spec.part)
    wheel = Part(names.wheel, ())
    if wants_picture or sheet.wants_part(names.wheel):
        wheel = star_wheel(side, sheet, remarks)
    cover = Part(names.overlay, ())
    if wants_picture or sheet.wants_part(names.overlay):
        cover = overlay(side, sheet, remarks)
    if wants_picture:
        return [wheel, cover, _assembled(side, wheel, cover)]
    return [wheel, cover]


def _facts(side: Side) -> dict[str, Any]:
    return {
        "projection": side.projection_name,
        "eye": getattr(side.chart.projection, "eye", None),
        "year": side.year,
        "zone": str(side.clock.zone),
        "diameter_mm": round(2 * side.radii.wheel, FACT_DECIMALS),
        "sphere_radius_mm": round(side.chart.sphere_radius, FACT_DECIMALS),
        "chart_radius_mm": round(side.chart.radius, FACT_DECIMALS),
        "ring_radius_mm": round(side.radii.overlay, FACT_DECIMALS),
    }


def build(spec: Planisphere, sheet: Sheet, remarks: Remarks) -> Drawing:
    sides = sides_of(spec, sheet, remarks)
    parts: list[Part] = []
    part_names: list[str] = []
    for side in sides:
        parts += _parts(side, sheet, remarks)
        part_names += side.part_names
    if spec.window and spec.mirror:
        remarks.warn("neither part is clear with --window, so --mirror gives both in mirror writing: leave it out")
    if len(sides) > 1:
        remarks.note("in the tropics the instrument has two sides: glue the two star wheels back to back")
    front = sides[0]
    layer_names = (*WHEEL_LAYERS, *overlay_layers(spec))
    return Drawing(front.title, parts, _facts(front), layer_names=layer_names, part_names=tuple(part_names))
