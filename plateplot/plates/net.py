"""A net: the graticule and other circles of the sphere, in a graduated frame."""

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.net.bearings import draw_bearings
from plateplot.drafting.net.circles import NET_LAYERS, draw_net
from plateplot.drafting.net.layout import laid_out
from plateplot.drafting.net.pointer import pointer_layers, reserve_pivot, with_pointer
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing
from plateplot.specs.net import Net


def build(spec: Net, sheet: Sheet, remarks: Remarks) -> Drawing:
    layout = laid_out(spec, sheet, remarks, f"{spec.projection} net".upper())
    canvas = Canvas(sheet, remarks)
    reserve_pivot(canvas, spec)
    draw_bearings(canvas, spec, layout)
    draw_net(canvas, spec, layout)
    layout.surround(canvas)
    part = canvas.part("overlay" if spec.overlay else "net", transparent=spec.overlay)
    parts = with_pointer([part], spec, layout, sheet, remarks)
    return Drawing(
        layout.cartouche.title,
        parts,
        layout.facts,
        layer_names=(*NET_LAYERS, "bearings", *layout.surrounding_layers, *pointer_layers(spec)),
        part_names=tuple(part.name for part in parts),
    )
