"""From a layer and a profile to the figures that make it."""

import math

from plateplot.drawing import Layer
from plateplot.errors import InputError
from plateplot.planner.toolpath import Settings
from plateplot.specs.profile import Machine, Operation, Pen

PEN_COLORS = ["#000000", "#1f4e9c", "#b3261e", "#2e7d32", "#8a5a2b", "#6a3d9a", "#d97b00", "#777777"]
HOLE_COLOR, OUTLINE_COLOR = "#0000FF", "#FF0000"


def v_bit_depth(operation: Operation, width: float) -> float:
    if width <= operation.tip:
        raise InputError(f"a line {width:g} mm wide needs a V-bit with a tip finer than {operation.tip:g} mm")
    return (width - operation.tip) / 2 / math.tan(math.radians(operation.v_angle or 0) / 2)


def settings_for(layer: Layer, machine: Machine) -> Settings:
    if layer.pen > machine.pen_count and machine.tool == "pen":
        raise InputError(f"layer '{layer.name}' wants pen {layer.pen}, but {machine.name} has {machine.pen_count} pens")
    pen, operation = (machine.pens or {}).get(str(layer.pen), Pen()), machine.operation(layer.operation)
    cuts = layer.operation == "cut"
    pen_color = pen.color or PEN_COLORS[(layer.pen - 1) % len(PEN_COLORS)]
    color = layer.color or operation.color or (OUTLINE_COLOR if cuts else pen_color)
    if machine.tool == "pen":
        width = layer.width or pen.width or machine.line_width
        return Settings(layer.pen, cuts, layer.feed or machine.motion.feed, color, width)
    width = layer.width or operation.width or (cuts and operation.kerf) or machine.line_width
    feed = layer.feed or operation.feed or machine.motion.feed
    if machine.tool == "laser":
        return Settings(
            1, cuts, feed, color, width, layer.power or operation.power or 0, layer.passes or operation.passes
        )
    by_width = operation.v_angle and not cuts and (layer.width or not operation.depth)
    depth = layer.depth or (v_bit_depth(operation, width) if by_width else operation.depth or 0)
    passes = math.ceil(depth / operation.pass_depth - 1e-9)
    return Settings(operation.tool, cuts, feed, color, width, 0, passes, depth, operation.plunge_feed)
