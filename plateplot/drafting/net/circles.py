"""The lines of a net. Angles are in degrees."""

import math

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.grid import Grid
from plateplot.drafting.net.comparison import compared_chart
from plateplot.drafting.net.layout import Layout
from plateplot.drafting.net.marks import draw_construction
from plateplot.drafting.net.survey_numbers import number_grid
from plateplot.drafting.net.tissot import indicatrices
from plateplot.drafting.sheet import Sheet
from plateplot.errors import InputError
from plateplot.geometry.arrays import Points
from plateplot.geometry.fills import flanks, styled
from plateplot.geometry.paths import Paths
from plateplot.geometry.shapes import circle, plus, stamped
from plateplot.geometry.steps import is_multiple
from plateplot.sky.time import DEGREES_AN_HOUR
from plateplot.specs.net import Net, NetLines
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle, ecliptic, parallel
from plateplot.sphere.vectors import vector

NET_LAYERS = (
    "major",
    "minor",
    "tropics",
    "ecliptic",
    "circles",
    "comparison",
    "construction",
    "graticule",
    "grid",
    "tissot",
    "match",
    "labels",
)

WIDE_STEP = 15
LARGEST_BLOT = 1.5
"""In mm. Meridians that are so wide apart all reach the pole, if they run together for no more than this."""
CROSS_RADIUS = 1.5
"""In mm, of the ring about a matched point. The arms reach twice as far."""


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


def named_circles(spec: NetLines, central_meridian: float) -> dict[str, Circle]:
    """All that the options add to the graticule."""
    circles = tropics(spec) if spec.tropics else {}
    if spec.ecliptic or spec.sidereal_time is not None:
        circles["ecliptic"] = ecliptic_of(spec, central_meridian)
    for number, extra in enumerate(extra_circles(spec), 1):
        circles[f"circle {number}"] = extra
    return circles


def dashed_beside(spec: Net, sheet: Sheet) -> dict[str, str]:
    """For the drawing. A graticule and a grid in one pen could not be told apart."""
    return {"graticule": "grid"} if spec.grid and sheet.wants("grid") else {}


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
    to_poles = layout.step >= WIDE_STEP and sheet.line_width / math.radians(layout.step) <= LARGEST_BLOT
    grid = Grid.on(canvas, chart, layout.step, to_poles)
    if layout.survey:
        layout.survey.draw(canvas, chart, frame)
        number_grid(canvas, layout.survey, frame, on_rim=not layout.numbered_rim)
    draw("match", _crosses(layout.scope.crosses * chart.sphere_radius))
    if sheet.adds("tissot", spec.tissot):
        nominal = chart.sphere_radius * layout.scope.nominal
        canvas.spare("tissot")
        draw("tissot", indicatrices(chart, frame, grid.lines, layout.step, nominal))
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
        compared = compared_chart(spec, spec.compare, layout.scope, chart, frame)
        draw("comparison", styled(compared.circles(grid.lines.parallels.values()), "dotted", sheet.line_width))
    if sheet.adds("construction", spec.construction):
        curves = [*grid.lines.circles(), *named_circles(spec, layout.central_meridian).values()]
        draw_construction(canvas, chart, frame, layout.extent, curves)
    if spec.has_graticule:
        grid.number(
            canvas,
            frame,
            on_rim=not layout.numbered_rim,
            rim_is_shared=bool(layout.survey),
            within=layout.numbers_within,
        )


def _crosses(points: Points) -> Paths:
    return stamped(circle(CROSS_RADIUS) + plus(2 * CROSS_RADIUS), points)
