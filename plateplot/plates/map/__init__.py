"""A map: a net, the shipped coasts and borders, then the user's own data, routes and fills."""

from plateplot.drawing import Drawing
from plateplot.plates.canvas import Canvas
from plateplot.plates.map.data import Data, draw_data
from plateplot.plates.map.framing import framing
from plateplot.plates.map.ground import draw_ground
from plateplot.plates.map.view import View
from plateplot.plates.net.circles import draw_net
from plateplot.plates.net.layout import laid_out
from plateplot.plates.sheet import Sheet
from plateplot.specs.net import Map


def build(spec: Map, sheet: Sheet) -> Drawing:
    data = Data.of(spec, sheet.warnings)
    spec = framing(spec, data, sheet)
    title = spec.data[0].path.stem.replace("_", " ").replace("-", " ").upper() if spec.data else "THE EARTH"
    layout, canvas = laid_out(spec, sheet, title), Canvas(sheet)
    views = [View.of(spec, chart, frame) for chart, frame in layout.views]
    draw_data(canvas, spec, data, views)
    for view in views:
        draw_ground(canvas, spec, view)
    net = Canvas(sheet) if spec.overlay else canvas
    draw_net(net, spec, layout)
    layout.surround(canvas)
    if not spec.overlay:
        return Drawing(layout.cartouche.title, [canvas.part("map")], layout.facts)
    layout.cut_outline(net, lettered=False)
    return Drawing(layout.cartouche.title, [canvas.part("map"), net.part("overlay", clear=True)], layout.facts)
