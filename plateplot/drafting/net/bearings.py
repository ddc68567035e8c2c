"""Radials and distance rings about the centre of a net or map. Angles are in degrees."""

from collections.abc import Iterable

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.distances import Distances
from plateplot.drafting.net.layout import Layout
from plateplot.drafting.net.radials import places_at, radials
from plateplot.drafting.net.rim import bearings_in_rim, is_polar
from plateplot.drafting.net.ring_labels import HEIGHT, INSIDE_THE_LIMIT, label_rings
from plateplot.geometry.arrays import Floats
from plateplot.geometry.fills import styled
from plateplot.geometry.regions import Region
from plateplot.lettering import notation
from plateplot.lettering.scales import least_gap
from plateplot.lettering.text import Text
from plateplot.specs.net import Net
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.vectors import latitude_longitude

NUMBERED_ON_THE_MAP = np.arange(0, 360, 30)
NUMBER_PLACES = np.array([0.45, 0.35, 0.55, 0.25, 0.65])
"""For the number of a radial that never reaches the frame, as shares of the chart's extent, best first."""


def draw_bearings(canvas: Canvas, spec: Net, layout: Layout, spared: Iterable[Region] = ()) -> None:
    """Draws them if they are asked for. Their labels keep off the `spared` lines, of which the first matter most."""
    if not canvas.sheet.adds("bearings", spec.bearings):
        return
    chart = layout.about_station
    (frame,) = layout.frames
    distances = Distances.of(spec, chart, layout.extent, frame.inradius)
    rings = _rings(canvas, spec, distances)
    ring_angles = distances.degrees(rings)
    lines = [each for each in spared if not each.is_empty]
    ring_paths = chart.circles(Circle.about(chart.center, angle) for angle in ring_angles)
    if lines and _looks_like_the_map(canvas, spec):
        ring_paths = styled(ring_paths, "dashed", frame.line_width)
    radial_paths = chart.circles(radials(chart, frame, ring_angles))
    canvas.draw("bearings", (radial_paths + ring_paths).moved(frame.center), fine=True)
    if canvas.sheet.wants("labels"):
        label_rings(canvas, frame, distances, rings, lines)
        _number_stranded_radials(canvas, chart, frame, lines)
    if is_polar(chart):
        _note_polar_bearings(canvas, chart)


def _looks_like_the_map(canvas: Canvas, spec: Net) -> bool:
    """Whether only dashes can tell a ring from a coast. Other tools than a pen make fine lines lighter."""
    return canvas.sheet.tool == "pen" and "bearings" not in dict(spec.pen) | dict(spec.style)


def _note_polar_bearings(canvas: Canvas, chart: Chart) -> None:
    _, longitude = latitude_longitude(places_at(chart, 0, 90))
    canvas.remarks.note(
        f"a pole has no compass points: bearings count from longitude {notation.longitude(float(longitude))}"
    )


def _rings(canvas: Canvas, spec: Net, distances: Distances) -> Floats:
    """The distances of the rings that can be told from each other and from the edge of the map."""
    rings = distances.whole_steps
    chart = distances.chart
    line_width = canvas.sheet.line_width
    if chart.projection.has_round_edge:
        rings = rings[chart.radius - distances.radii(rings) >= least_gap(line_width)]
    stand_apart = distances.stand_apart(rings, line_width)
    if not stand_apart.all():
        tell = canvas.remarks.warn if spec.ring_step else canvas.remarks.note
        tell(f"to keep them from running together, only {stand_apart.sum()} of {len(rings)} distance rings are drawn")
    return rings[stand_apart]


def _number_stranded_radials(canvas: Canvas, chart: Chart, frame: Frame, spared: list[Region]) -> None:
    """Where the world ends short of the frame, curved radials have no mark in the rim, and are numbered on the map."""
    height = canvas.sheet.height(HEIGHT * frame.text_height)
    inside = frame.region(-INSIDE_THE_LIMIT)
    for bearing in np.setdiff1d(NUMBERED_ON_THE_MAP, bearings_in_rim(chart, frame)):
        places = places_at(chart, bearing, NUMBER_PLACES * chart.extent)
        points = frame.center + chart.project(places[chart.shows(places)])
        labels = [Text(f"{bearing}°", height).at(point) for point in points]
        labels.sort(key=lambda label: [lines.intersects(label.region(canvas.clearance)) for lines in spared])
        canvas.place("labels", labels, inside)
