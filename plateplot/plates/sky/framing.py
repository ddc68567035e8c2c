"""The chart's projection and its frame. Angles are in degrees, and the proportions were chosen by eye."""

from dataclasses import replace

from shapely.affinity import scale

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame, OutlineFrame
from plateplot.drafting.graduation import with_azimuths
from plateplot.drafting.grid import IN_THE_SKY, graduated_in_degrees
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.centered import in_the_middle, scope_of
from plateplot.drafting.scope.scope import Scope
from plateplot.errors import InputError
from plateplot.geometry.paths import Paths
from plateplot.lettering.text import Text
from plateplot.sky.time import from_horizon
from plateplot.sky.words import compass
from plateplot.specs.net import ProjectionOptions
from plateplot.specs.projections import UTM, is_code
from plateplot.specs.sky import Sky
from plateplot.sphere.chart import Chart
from plateplot.sphere.coordinate_system import system_for
from plateplot.sphere.vectors import vector

RECTANGLE_ASPECT = 1.3
"""Its width over its height."""
NUMBERED_AZIMUTHS = range(0, 360, 10)
AZIMUTH_HEIGHT = 0.75
"""In heights of the frame's lettering."""
COMPASS_TRACKING = 0.12


def scope_of_sky(spec: Sky, center: tuple[float, float], remarks: Remarks) -> Scope:
    declination, right_ascension = center
    area = system_for(spec.projection).area if is_code(spec.projection) else None
    if spec.projection == UTM or (area and not area.goes_round):
        raise InputError(f"{spec.projection} is meant for a part of the Earth: for the sky use one such as mollweide")
    view = ProjectionOptions(
        projection=spec.projection,
        parallels=spec.parallels,
        eye=spec.eye,
        extent=spec.extent,
        center=(declination, right_ascension % 360),
    )
    scope = scope_of(view, remarks, spec.shape_of_the_sky)
    return in_the_middle(scope) if scope.outline and not spec.diameter else scope


def as_seen(spec: Sky, scope: Scope, frame: Frame) -> tuple[Chart, Frame]:
    """The chart that fills the frame. From below, both have left and right exchanged."""
    chart, frame = scope.framed(frame)
    if spec.view == "globe":
        return chart, frame
    if isinstance(frame, OutlineFrame):
        frame = replace(frame, shape=frame.shape.mirrored())
    window = None if chart.window is None else scale(chart.window, xfact=-1, origin=(0, 0))
    return replace(chart, from_inside=True, window=window), frame


def has_compass(spec: Sky, chart: Chart, frame: Frame) -> bool:
    return spec.has_place and frame.is_round and chart.window is None


def draw_compass(canvas: Canvas, spec: Sky, chart: Chart, frame: Frame, zenith: tuple[float, float]) -> None:
    """The named points first, and then the azimuths that find room. They belong to the frame, not to the names."""
    horizon_chart = chart.turned(from_horizon(*zenith))
    names = compass(spec.language)
    azimuths = {*NUMBERED_AZIMUTHS, *names} if spec.has_apparatus else set(names)
    for azimuth in sorted(azimuths, key=lambda azimuth: azimuth not in names):
        if azimuth in names:
            text = Text(names[azimuth], frame.text_height, COMPASS_TRACKING, face="roman")
        else:
            text = Text(f"{azimuth}°", canvas.sheet.height(AZIMUTH_HEIGHT * frame.text_height))
        on_rim = complex(horizon_chart.project(vector(90 - chart.extent, -azimuth)))
        label = frame.label(text, on_rim)
        if canvas.is_free(label.region(frame.text_height / 2)):
            canvas.write("frame", label)


def thickness_of(spec: Sky, frame: Frame) -> float:
    """From the limit of the chart to the frame's outermost line, in mm."""
    return frame.thickness if spec.has_apparatus else frame.label_band


def rules_of(spec: Sky, chart: Chart, frame: Frame, step: float) -> Paths:
    """The lines and ticks of the frame. `step` is that of the grid."""
    if not spec.has_apparatus:
        return frame.edge() + frame.edge(frame.label_band)
    if has_compass(spec, chart, frame):
        return with_azimuths(frame)
    return graduated_in_degrees(chart, frame, step, IN_THE_SKY)
