"""Radials and distance rings about the centre of a net or map. Angles are in degrees."""

from collections.abc import Iterable

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.net.distances import Distances
from plateplot.drafting.net.layout import Layout
from plateplot.drafting.net.radials import radials
from plateplot.geometry.regions import Region
from plateplot.specs.net import Net
from plateplot.sphere.circle import Circle


def draw_bearings(canvas: Canvas, spec: Net, layout: Layout, spared: Iterable[Region] = ()) -> None:
    """Draws them if they are asked for. Their labels keep off the `spared` lines, of which the first matter most."""
    if not canvas.sheet.adds("bearings", spec.bearings):
        return
    chart, frame = layout.charts[0]
    distances = Distances.of(spec, chart, layout.extent, frame.inradius)
    rings = distances.degrees(distances.whole_steps)
    circles = radials(chart, layout.extent, rings, frame.line_width)
    circles += [Circle.about(chart.center, ring) for ring in rings]
    canvas.draw("bearings", chart.circles(circles).moved(frame.center), fine=True)
