"""A net: the graticule and other circles of the sphere, in a graduated frame."""

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import Cartouche
from plateplot.drafting.inscriptions import TEXT_LAYER, inscribe
from plateplot.drafting.net.bearings import draw_bearings
from plateplot.drafting.net.circles import NET_LAYERS, dashed_beside, draw_net
from plateplot.drafting.net.layout import laid_out
from plateplot.drafting.net.pointer import pointer_layers, reserve_pivot, with_pointer
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing
from plateplot.lettering import notation
from plateplot.specs.locators import counted_from
from plateplot.specs.net import Net
from plateplot.specs.projections import is_code


def _usual_title(spec: Net) -> str:
    if spec.grid:
        return f"{notation.distance(1000 * spec.grid)} grid".upper()
    if is_code(spec.projection) or spec.match:
        return "GRATICULE"
    name = spec.projection if spec.is_of_the_books else spec.projection.replace("-", " ")
    return f"{name} net".upper()


def build(spec: Net, sheet: Sheet, remarks: Remarks) -> Drawing:
    layout = laid_out(spec, sheet, remarks, Cartouche(_usual_title(spec), ""))
    canvas = Canvas(sheet, remarks)
    reserve_pivot(canvas, spec)
    inscribe(canvas, spec, lambda place: layout.point_of(counted_from(spec.prime_meridian, place)))
    draw_bearings(canvas, spec, layout)
    draw_net(canvas, spec, layout)
    layout.surround(canvas)
    part = canvas.part("overlay" if spec.overlay else "net", transparent=spec.overlay)
    parts = with_pointer([part], spec, layout, sheet, remarks)
    return Drawing(
        layout.cartouche.title,
        parts,
        layout.facts,
        anchor=layout.scope.anchor,
        dashed_beside=dashed_beside(spec, sheet),
        has_its_text=True,
        layer_names=(*NET_LAYERS, TEXT_LAYER, "bearings", *layout.surrounding_layers, *pointer_layers(spec)),
        part_names=tuple(part.name for part in parts),
    )
