"""From a layer and a profile to the figures that make it. A layer's own figure wins over the profile's."""

import math

from plateplot.drawing import Layer
from plateplot.errors import InputError
from plateplot.machine.stock import PASS_ROUNDING
from plateplot.planner.toolpath import Settings
from plateplot.specs.profile import Machine, OperationSettings, Pen

PEN_COLORS = ["#000000", "#1f4e9c", "#b3261e", "#2e7d32", "#8a5a2b", "#6a3d9a", "#d97b00", "#777777"]
HOLE_COLOR = "#0000FF"
OUTLINE_COLOR = "#FF0000"


def usual_color(pen: int) -> str:
    """For a pen, counted from 1, that the profile gives no colour."""
    return PEN_COLORS[(pen - 1) % len(PEN_COLORS)]


def settings_for(layer: Layer, machine: Machine) -> Settings:
    cuts = layer.operation == "cut"
    pen = (machine.pens or {}).get(str(layer.pen), Pen())
    profile = machine.operation(layer.operation)
    fallback_color = OUTLINE_COLOR if cuts else pen.color or usual_color(layer.pen)
    color = layer.color or profile.color or fallback_color

    if machine.tool == "pen":
        if layer.pen > machine.pen_count:
            raise InputError(
                f"layer '{layer.name}' wants pen {layer.pen}, but {machine.name} has {machine.pen_count} pens"
            )
        width = layer.width or pen.width or machine.line_width
        return Settings(layer.pen, cuts, layer.feed or machine.motion.feed, color, width)

    kerf = profile.kerf if cuts else 0.0
    width = layer.width or profile.width or kerf or machine.line_width
    feed = layer.feed or profile.feed or machine.motion.feed
    if machine.tool == "laser":
        power = layer.power or profile.power or 0
        return Settings(1, cuts, feed, color, width, power=power, passes=layer.passes or profile.passes)

    depth = _depth(layer, profile, width)
    passes = math.ceil(depth / profile.pass_depth - PASS_ROUNDING)
    return Settings(profile.tool, cuts, feed, color, width, passes=passes, depth=depth, plunge_feed=profile.plunge_feed)


def _depth(layer: Layer, profile: OperationSettings, width: float) -> float:
    """In mm. A V-bit goes as deep as the width needs, if the layer states a width or the profile no depth."""
    if layer.depth:
        return layer.depth
    width_decides = bool(layer.width) or not profile.depth
    if profile.v_angle and layer.operation != "cut" and width_decides:
        return _v_bit_depth(profile.v_angle, profile.tip, width)
    return profile.depth or 0


def _v_bit_depth(included_angle: float, tip: float, width: float) -> float:
    if width <= tip:
        raise InputError(f"a line {width:g} mm wide needs a V-bit with a tip finer than {tip:g} mm")
    return (width - tip) / 2 / math.tan(math.radians(included_angle) / 2)
