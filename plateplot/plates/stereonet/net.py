"""The lines of a stereonet, and the compass round it. Sizes were chosen by eye."""

from typing import NamedTuple

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.frames import Frame
from plateplot.drafting.graduation import with_azimuths
from plateplot.errors import InputError
from plateplot.geometry.fills import flanks
from plateplot.geometry.regions import inside, round_region
from plateplot.geometry.shapes import polar
from plateplot.geometry.steps import is_multiple
from plateplot.lettering.text import Text
from plateplot.specs.instruments import Stereonet
from plateplot.sphere.chart import Chart
from plateplot.sphere.circle import Circle
from plateplot.sphere.graticule import graticule
from plateplot.sphere.vectors import NORTH, local_axes

NET_LAYERS = ("graticule", "major", "labels", "frame")
LEAST_MERIDIAN_GAP = 2.7
"""In line widths. Toward the poles, meridians drop out before they come closer."""
HEAVY_REACH = 170.001
"""Degrees from the far pole. Heavy meridians stop 10° short of each, where they would run into a blot."""
SMALL_RADIUS = 45
"""In mm. A net no larger is numbered every 30°, not every 10°."""
NUMBER_SIZE = 0.85
"""As a share of the frame's lettering, as is the next."""
LETTER_SIZE = 1.15
CARDINAL_POINTS = {0: "N", 90: "E", 180: "S", 270: "W"}


class Axis(NamedTuple):
    """The line through the net's poles, in degrees."""

    trend: float
    plunge: float


def draw_net(canvas: Canvas, chart: Chart, axis: Axis, step: float, major_step: float) -> None:
    """The net is tilted on the sphere by its axis's plunge, and then turned on the plate by its trend."""
    width = canvas.sheet.line_width
    major = major_step if is_multiple(major_step, step) else None
    if not major and major_step != Stereonet.major_step:
        raise InputError(f"--major-step must be a multiple of the step, {step:g}°")
    tilted = chart.turned(local_axes(axis.plunge, 0))
    turn = polar(1, -axis.trend)
    lines = graticule(tilted, step, LEAST_MERIDIAN_GAP * width, stops=major)
    canvas.draw("graticule", tilted.circles(lines.circles()).moved(times=turn), fine=True)
    if canvas.sheet.wants("major") and major and major > step:
        arcs = [arc for circle in lines.circles(major) for arc in _short_of_the_poles(circle)]
        heavy = flanks(tilted.circles(arcs), width).moved(times=turn)
        canvas.draw("major", inside(heavy, round_region(chart.radius)), fine=True)


def _short_of_the_poles(circle: Circle) -> list[Circle]:
    short_of_one = circle.within(NORTH, HEAVY_REACH)
    return [arc for piece in short_of_one for arc in piece.within(-NORTH, HEAVY_REACH)]


def draw_compass(canvas: Canvas, frame: Frame) -> None:
    step = 10 if frame.half_height > SMALL_RADIUS else 30
    for azimuth in range(0, 360, step):
        if azimuth in CARDINAL_POINTS:
            text = Text(CARDINAL_POINTS[azimuth], LETTER_SIZE * frame.text_height, face="roman")
        else:
            text = Text(str(azimuth), canvas.sheet.height(NUMBER_SIZE * frame.text_height))
        canvas.write("labels", frame.label(text, polar(1, 90 - azimuth)))
    canvas.draw("frame", with_azimuths(frame), breaks=False)
