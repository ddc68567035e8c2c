"""A map: the user's own data and routes, the shipped coasts and borders, and a net over them."""

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.net.bearings import draw_bearings
from plateplot.drafting.net.circles import NET_LAYERS, dashed_beside, draw_net
from plateplot.drafting.net.layout import laid_out
from plateplot.drafting.net.pointer import pointer_layers, reserve_pivot, with_pointer
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing
from plateplot.plates.map.data import Data
from plateplot.plates.map.features import data_layers, draw_data, fill_leaders
from plateplot.plates.map.framing import framed_to_data, warn_of_clipped_lines
from plateplot.plates.map.ground import GROUND_LAYERS, draw_ground
from plateplot.plates.map.totality import eclipse_path
from plateplot.plates.map.view import View
from plateplot.sky.eclipses import eclipse_on
from plateplot.specs.net import Map


def _usual_title(spec: Map) -> str:
    """The name of the first data file, in words."""
    if not spec.data:
        return "THE EARTH"
    return spec.data[0].path.stem.replace("_", " ").replace("-", " ").upper()


def build(spec: Map, sheet: Sheet, remarks: Remarks) -> Drawing:
    data = Data.of(spec, remarks.warnings)
    remarks.add_places(data.found)
    title = _usual_title(spec)
    eclipse_facts = {}
    if spec.eclipse:
        path = eclipse_path(eclipse_on(spec.eclipse, spec.delta_t))
        data = data.with_layers(path.layers)
        title = path.title
        eclipse_facts = {"greatest": path.greatest}
    may_clip_unasked = bool(spec.scale) and not (spec.center or spec.bounds or spec.match or spec.eclipse)
    spec = framed_to_data(spec, data, remarks)
    layout = laid_out(spec, sheet, remarks, title)
    views = [View.of(spec, chart, frame, layout.scope.is_whole) for chart, frame in layout.charts]

    # The data comes first, so that its names have the first choice of room.
    canvas = Canvas(sheet, remarks)
    reserve_pivot(canvas, spec)
    draw_data(canvas, spec, data, views)
    if may_clip_unasked:
        warn_of_clipped_lines(data, views, remarks)
    for view in views:
        draw_ground(canvas, spec, view)
    net_canvas = canvas
    if spec.overlay:
        net_canvas = Canvas(sheet, remarks)
        reserve_pivot(net_canvas, spec)
    spared_layers = (*data.layers, "coast", "routes", "rings", "lakes", "rivers", "borders")
    draw_bearings(net_canvas, spec, layout, spared=map(canvas.lines_of, spared_layers))
    draw_net(net_canvas, spec, layout)
    layout.surround(canvas)

    parts = [canvas.part("map")]
    if spec.overlay:
        layout.draw_bare_outline(net_canvas)
        parts.append(net_canvas.part("overlay", transparent=True))
    parts = with_pointer(parts, spec, layout, sheet, remarks)
    net_layers = (*NET_LAYERS, "bearings", *layout.surrounding_layers, *pointer_layers(spec))
    return Drawing(
        layout.cartouche.title,
        parts,
        layout.facts | eclipse_facts,
        anchor=layout.scope.anchor,
        pen_leaders=fill_leaders(data),
        dashed_beside=dashed_beside(spec, sheet),
        layer_names=(*data_layers(spec, data), *GROUND_LAYERS, *net_layers),
        part_names=tuple(part.name for part in parts),
    )
