"""The lines of a net. Angles are in degrees."""

from dataclasses import replace

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.grid import Grid
from plateplot.drafting.net.layout import Layout
from plateplot.drafting.net.marks import construction_marks
from plateplot.drafting.projected import mm_per_radian
from plateplot.errors import InputError
from plateplot.geometry.fills import flanks, styled
from plateplot.geometry.paths import Paths
from plateplot.geometry.steps import is_multiple
from plateplot.sky.time import DEGREES_AN_HOUR
from plateplot.specs.choices import ProjectionName
from plateplot.specs.net import Net, NetLines
from plateplot.sphere.catalogue import greatest_extent, projection_named
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle, ecliptic, parallel
from plateplot.sphere.vectors import latitude_longitude, vector

NET_LAYERS = ("major", "minor", "tropics", "ecliptic", "circles", "comparison", "construction", "graticule", "labels")

COMPARED_REACH = 2.5
"""In extents of the net. A second projection may bring places into the frame that lie further off than its own."""
SHORT_OF_THE_ANTIPODE = 179


def tropics(spec: NetLines) -> dict[str, Circle]:
    """The tropics and the polar circles by name; none if the axis has no tilt."""
    tilt = spec.obliquity
    if not tilt:
        return {}
    return {
        "Arctic Circle": parallel(90 - tilt),
        "Tropic of Cancer": parallel(tilt),
        "Tropic of Capricorn": parallel(-tilt),
        "Antarctic Circle": parallel(tilt - 90),
    }


def ecliptic_of(spec: NetLines, central_meridian: float) -> Circle:
    """At sidereal time T the equinox stands T hours west of the central meridian; else on the prime meridian."""
    if spec.sidereal_time is None:
        return ecliptic(spec.obliquity, 0)
    return ecliptic(spec.obliquity, central_meridian - DEGREES_AN_HOUR * spec.sidereal_time)


def extra_circles(spec: NetLines) -> list[Circle]:
    """The circles of --circle, and then those of --great-circle."""
    circles = []
    for latitude, longitude, radius in spec.circle:
        circles.append(Circle.about(vector(latitude, longitude), radius))
    for latitude, longitude, other_latitude, other_longitude in spec.great_circle:
        circles.append(Circle.through(vector(latitude, longitude), vector(other_latitude, other_longitude)))
    return circles


def draw_net(canvas: Canvas, spec: Net, layout: Layout) -> None:
    """Draws and numbers the net in each of the layout's frames."""
    step = layout.step
    if spec.major_step and not is_multiple(spec.major_step, step):
        raise InputError(f"--major-step must be a multiple of the step, {step:g}°")
    if spec.minor_step and not (spec.minor_step < step and is_multiple(step, spec.minor_step)):
        raise InputError(f"--minor-step must divide the step, {step:g}°")
    for chart, frame in layout.charts:
        _draw_in_frame(canvas, spec, layout, chart, frame)


def _draw_in_frame(canvas: Canvas, spec: Net, layout: Layout, chart: Chart, frame: Frame) -> None:
    def draw(layer: str, paths: Paths, fine: bool = False) -> None:
        canvas.draw(layer, paths.moved(frame.center), fine)

    sheet = canvas.sheet
    grid = Grid.on(canvas, chart, layout.step)
    if spec.has_graticule:
        draw("graticule", grid.paths(), fine=True)
    if sheet.wants("major") and spec.major_step:
        draw("major", chart.windowed(flanks(grid.paths(every=spec.major_step), sheet.line_width)))
    if sheet.wants("minor") and spec.minor_step:
        draw("minor", Grid.on(canvas, chart, spec.minor_step).paths(but=layout.step), fine=True)
    if sheet.adds("tropics", spec.tropics):
        draw("tropics", styled(chart.circles(tropics(spec).values()), "dashed", sheet.line_width))
    if sheet.adds("ecliptic", spec.ecliptic or spec.sidereal_time is not None):
        draw("ecliptic", chart.circles([ecliptic_of(spec, layout.central_meridian)]))
    if sheet.wants("circles"):
        draw("circles", chart.circles(extra_circles(spec)))
    if sheet.wants("comparison") and spec.compare:
        compared = _compared(spec, spec.compare, chart, frame, layout.extent)
        draw("comparison", styled(compared.circles(grid.lines.parallels.values()), "dotted", sheet.line_width))
    if sheet.adds("construction", spec.construction):
        draw("construction", construction_marks(chart, frame, grid.lines.circles()), fine=True)
    if spec.has_graticule:
        grid.number(canvas, frame, on_rim=not layout.numbered_rim)


def _compared(spec: Net, name: ProjectionName, chart: Chart, frame: Frame, extent: float) -> Chart:
    """The chart of a second projection, about the same centre and at the same nominal scale."""
    latitude, _ = latitude_longitude(chart.center)
    projection = projection_named(name, None, float(latitude))
    unit = Chart(projection, chart.axes, 1.0, min(extent, greatest_extent(projection)))
    nominal = mm_per_radian(replace(chart, extent=extent), spec.true_at)
    sphere_radius = nominal / mm_per_radian(unit, spec.true_at)
    furthest = SHORT_OF_THE_ANTIPODE if projection.spreads_antipode else 180
    reach = min(COMPARED_REACH * chart.extent, greatest_extent(projection), furthest)
    return Chart(projection, chart.axes, sphere_radius, reach, window=replace(frame, center=0).region())
