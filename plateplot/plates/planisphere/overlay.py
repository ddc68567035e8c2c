"""The overlay: the horizon within an hour ring. It is ruled on clear sheet, or has the sky cut out as a window."""

import numpy as np
import shapely

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Part
from plateplot.geometry.fills import flanks
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, coordinates, enclosed, grown, polygons_of, round_region
from plateplot.geometry.shapes import circle, polar
from plateplot.plates.planisphere.compass import draw_compass
from plateplot.plates.planisphere.hours import draw_hours
from plateplot.plates.planisphere.ruling import draw_ruling
from plateplot.plates.planisphere.side import Side
from plateplot.plates.planisphere.title import draw_title
from plateplot.sky.skyline import read_skyline
from plateplot.specs.sky import Planisphere
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle, parallel
from plateplot.sphere.vectors import NORTH

OVERLAY_LAYERS = ("hours", "labels", "title", "horizon", "holes", "outline")
SKY_LAYERS = ("rim", "altitude", "azimuth", "meridian", "twilight", "skyline")
"""These need a clear overlay: a window has nothing to carry them."""
BROKEN_AT_PIVOT = ("meridian", "altitude", "azimuth", "twilight", "rim")
PIVOT_CLEARANCE = 0.5

# The window.
SPOKE_WIDTH = 4.0
"""It is also the width of the hub round the pivot hole."""
ONE_SPOKE = (90,)
"""Its direction: up to the nearest point of the horizon."""
THREE_SPOKES = (90, 210, 330)
THREE_SPOKES_LATITUDE = 66
"""Nearer the pole, the pivot lies so far out in the window that it gets three."""
WINDOW_CORNER = 1.5
SMALLEST_PANE = 100
"""In square mm."""

# The tab for the thumb.
TAB_RADIUS = 0.62
"""In widths of the date ring."""
TAB_FILLET = 0.5
"""In radii of the tab."""


def _above_horizon(chart: Chart, horizon: Paths) -> Region:
    """The sky, as far as the chart reaches. The chart takes vector(altitude, -azimuth)."""
    if horizon.closed[0]:
        return enclosed(horizon)
    # The horizon leaves the chart, so the chart's rim closes the loop.
    rim_above_horizon = Circle.about(chart.center, chart.extent).within(NORTH, 90)[0]
    rim = chart.circles([rim_above_horizon])
    horizon_end = horizon.end[-1]
    if abs(rim.start[0] - horizon_end) > abs(rim.end[-1] - horizon_end):
        rim = rim.reversed()
    both = horizon + rim
    edges = np.arange(len(both))
    one_loop = both.take(edges, edges == 0)
    return enclosed(one_loop)


def _skyline(side: Side, remarks: Remarks) -> Paths | None:
    spec = side.spec
    if not spec.skyline:
        return None
    return side.horizon_chart.track(read_skyline(spec.skyline, spec, remarks))


def _above_skyline(sky: Region, skyline: Paths, remarks: Remarks) -> Region:
    """The sky that the skyline leaves free; or all of it, with a warning, if the skyline is not one loop."""
    if skyline.closed.all() and len(skyline.heads) == 1:
        return sky.intersection(enclosed(skyline))
    remarks.warn("the skyline leaves this side's chart, so the window follows the level horizon")
    return sky


def _window(side: Side, sky: Region) -> Region:
    """The sky, less a hub for the pivot and the spokes that hold it."""
    hub = round_region(side.spec.pivot / 2 + SPOKE_WIDTH)
    angles = THREE_SPOKES if abs(side.site.latitude) > THREE_SPOKES_LATITUDE else ONE_SPOKE
    rays = [shapely.linestrings(coordinates([0, polar(side.radii.wheel, angle)])) for angle in angles]
    spokes = [ray.buffer(SPOKE_WIDTH / 2) for ray in rays]
    window = sky.difference(shapely.union_all([hub, *spokes]))
    panes = polygons_of(grown(grown(window, -WINDOW_CORNER), WINDOW_CORNER))
    return shapely.multipolygons(panes[shapely.area(panes) > SMALLEST_PANE])


def _outline(side: Side) -> Region:
    """A disc with a tab for the thumb, which covers only the dates that stand at noon."""
    radii = side.radii
    tab_radius = (radii.wheel - radii.overlay) * TAB_RADIUS
    tab = round_region(tab_radius, polar(radii.wheel - tab_radius, side.noon_angle))
    fillet = TAB_FILLET * tab_radius
    return grown(grown(round_region(radii.overlay).union(tab), fillet), -fillet)


def overlay_layers(spec: Planisphere) -> tuple[str, ...]:
    if spec.window:
        return OVERLAY_LAYERS
    return (*OVERLAY_LAYERS, *SKY_LAYERS)


def overlay(side: Side, sheet: Sheet, remarks: Remarks) -> Part:
    spec = side.spec
    chart = side.horizon_chart
    horizon = chart.circles([parallel(0)])
    sky = _above_horizon(chart, horizon)

    canvas = Canvas(sheet, remarks)
    hub = round_region(spec.pivot / 2 + PIVOT_CLEARANCE)
    canvas.reserve(hub)
    canvas.clear(hub, BROKEN_AT_PIVOT)
    draw_hours(canvas, side)
    draw_compass(canvas, side)
    draw_title(canvas, side, sky)
    canvas.draw("horizon", horizon, breaks=False)

    skyline = _skyline(side, remarks)
    if spec.window:
        if skyline is not None:
            sky = _above_skyline(sky, skyline, remarks)
        canvas.cut("holes", _window(side, sky))
    else:
        canvas.draw("rim", flanks(horizon, sheet.line_width))
        draw_ruling(canvas, side, sky)
        if skyline is not None:
            canvas.draw("skyline", skyline)

    canvas.draw("holes", circle(spec.pivot / 2))
    canvas.cut("outline", _outline(side))
    return canvas.part(side.part_names.overlay, transparent=not spec.window)
