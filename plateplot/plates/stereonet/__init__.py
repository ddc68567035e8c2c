"""The Wulff and Schmidt nets of geologists and crystallographers."""

from typing import NamedTuple

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import CARTOUCHE_LAYERS, Cartouche, fitted_frame
from plateplot.drafting.frames import Frame
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import FACT_DECIMALS, Drawing
from plateplot.earth.attitudes import Attitudes, read_attitudes
from plateplot.plates.stereonet.data import DATA_LAYERS, draw_data
from plateplot.plates.stereonet.mount import MOUNT, draw_mount, draw_overlay
from plateplot.plates.stereonet.net import NET_LAYERS, Axis, draw_compass, draw_net
from plateplot.specs.choices import ProjectionName, StereonetAspect, StereonetKind
from plateplot.specs.instruments import Stereonet
from plateplot.sphere.catalogue import projection_named
from plateplot.sphere.chart import Chart

LAYERS = (*NET_LAYERS, *DATA_LAYERS, *CARTOUCHE_LAYERS)
MOUNTED_LAYERS = (*NET_LAYERS, "title", "holes", "outline", "north", *DATA_LAYERS)
"""Of a net that is cut out, and of its overlay."""
PARTS = ("net", "overlay")
USUAL_DIAMETER = 200.0
USUAL_STEP = 2.0
STEP_UNDER_DATA = 10.0
"""In degrees, where the data lies on the net itself and would be lost among finer lines."""
PLUNGES: dict[StereonetAspect, float] = {"equatorial": 0.0, "polar": 90.0, "oblique": 45.0}
"""Of the net's axis, unless one is given."""


class _Kind(NamedTuple):
    projection: ProjectionName
    quality: str
    """What it keeps true, as the caption says it."""


KINDS: dict[StereonetKind, _Kind] = {
    "wulff": _Kind("stereographic", "equal-angle"),
    "schmidt": _Kind("equal-area", "equal-area"),
}


def build(spec: Stereonet, sheet: Sheet, remarks: Remarks) -> Drawing:
    data = Attitudes()
    for path in spec.data:
        read_attitudes(path, spec, data, remarks)
    mounted = spec.overlay or spec.part == "overlay"
    data_on_net = bool(spec.data) and not mounted
    step = spec.step or (STEP_UNDER_DATA if data_on_net else USUAL_STEP)
    aspect = spec.aspect or ("oblique" if spec.axis else "equatorial")
    axis = Axis(*spec.axis) if spec.axis else Axis(trend=0.0, plunge=PLUNGES[aspect])
    cartouche = _cartouche(spec, aspect, axis, step)
    frame = _frame(spec, sheet, cartouche, border=MOUNT if mounted else 0.0)
    chart = Chart.sized(projection_named(KINDS[spec.projection].projection), np.eye(3), frame.half_height, 90)
    facts = {
        "diameter_mm": round(2 * frame.half_height, FACT_DECIMALS),
        "planes": len(data.poles),
        "lines": len(data.lines),
    }

    net = Canvas(sheet, remarks)
    draw_net(net, chart, axis, step, spec.major_step)
    draw_compass(net, frame)
    if not mounted:
        draw_data(net, data, chart)
        cartouche.draw(net, [frame])
        return Drawing(cartouche.title, [net.part("net")], facts, layer_names=LAYERS, part_names=PARTS)
    draw_mount(net, frame, cartouche, spec.pivot)
    overlay = Canvas(sheet, remarks)
    draw_overlay(overlay, frame, spec.pivot)
    draw_data(overlay, data, chart)
    parts = [net.part("net"), overlay.part("overlay", transparent=True)]
    return Drawing(cartouche.title, parts, facts, layer_names=MOUNTED_LAYERS, part_names=PARTS)


def _cartouche(spec: Stereonet, aspect: StereonetAspect, axis: Axis, step: float) -> Cartouche:
    title = f"{spec.projection} net".upper() if spec.title is None else spec.title
    what = f"{aspect.capitalize()} {KINDS[spec.projection].quality} net"
    if aspect == "oblique":
        what += f", axis {axis.trend:03g}/{axis.plunge:g}"
    return Cartouche(title, f"{what} · lower hemisphere · every {step:g}°")


def _frame(spec: Stereonet, sheet: Sheet, cartouche: Cartouche, border: float) -> Frame:
    """Of the usual size if the paper allows."""
    shape = Frame(1, 1, sheet.line_width)
    if spec.diameter:
        return shape.sized(spec.diameter / 2)
    usual = shape.sized(USUAL_DIAMETER / 2)
    largest = fitted_frame(shape, sheet, cartouche, border=border)
    return min(usual, largest, key=lambda frame: frame.half_height)
