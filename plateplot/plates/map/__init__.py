"""A map: a net with coasts and borders."""

import math

from plateplot.drawing import Drawing
from plateplot.earth import atlas
from plateplot.earth.shapes import drawn
from plateplot.plates.canvas import Canvas
from plateplot.plates.net.circles import draw_net
from plateplot.plates.net.layout import laid_out
from plateplot.plates.sheet import Sheet
from plateplot.specs.net import Map
from plateplot.sphere.vectors import about_pole


def build(spec: Map, sheet: Sheet) -> Drawing:
    layout, canvas = laid_out(spec, sheet, "THE EARTH"), Canvas(sheet)
    draw_net(canvas, spec, layout)
    for chart, frame in layout.views:
        detail = atlas.detail_for(math.radians(chart.central_scale)) if spec.detail == "auto" else spec.detail
        earth = chart.turned(about_pole(-spec.prime_meridian))
        for layer, name in (("coast", "land"), ("borders", "borders")):
            if sheet.wants(layer):
                canvas.draw(layer, drawn(atlas.lines(detail, name), earth).moved(frame.center))
    layout.surround(canvas)
    return Drawing(layout.cartouche.title, [canvas.part("map")], layout.facts)
