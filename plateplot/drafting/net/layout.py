"""The size and frames of a net or map, and all that stands round them. Lengths are in mm, and angles in degrees."""

from dataclasses import dataclass, replace
from typing import Any, NamedTuple

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import CARTOUCHE_LAYERS, Cartouche, fitted_frame
from plateplot.drafting.frames import Frame, RectangularFrame
from plateplot.drafting.net.caption import cartouche_of, is_cut_out, scale_denominator
from plateplot.drafting.net.outline import BORDER, OUTLINE_LAYERS, draw_outline
from plateplot.drafting.net.rim import draw_numbered_rim
from plateplot.drafting.projected import (
    USUAL_CENTER,
    extent_at_scale,
    framed,
    given_sphere_radius,
    mm_per_radian,
    require_plate_size,
    unit_chart,
)
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import FACT_DECIMALS
from plateplot.errors import InputError
from plateplot.lettering import notation
from plateplot.specs.net import Net
from plateplot.sphere.chart import Chart
from plateplot.sphere.distortion import scale_range
from plateplot.sphere.graticule import usual_step

EASTERN_HEMISPHERE = (0.0, 90.0)
GUESSED_RADIUS = 50
"""The frame leaves room for the caption, which states the frame's scale. A draft of it is written for this radius."""

# These figures were chosen by eye.
UPRIGHT = 1.1
"""A room is upright if it is more than so many times as high as wide."""
USUAL_ASPECT = 1.4
"""Of a rectangular frame whose size is given."""
FRAME_SHARE_OF_HEIGHT = 0.86
"""A rectangular frame that fills the room takes the shape of this much of it. The rest is for the cartouche."""
NARROWEST_ASPECT = 0.5
WIDEST_ASPECT = 2


class FramedChart(NamedTuple):
    chart: Chart
    """Its points are about the frame's centre."""
    frame: Frame


@dataclass(frozen=True)
class Layout:
    charts: list[FramedChart]
    """One, or one for each hemisphere."""
    central_meridian: float
    extent: float
    """To the nearest point of the frame. A chart itself may reach further, into the corners."""
    step: float
    """Of the graticule."""
    cartouche: Cartouche
    cut_out: bool
    numbered_rim: bool
    """Whether the frame's ticks and numbers are bearings from the centre."""
    facts: dict[str, Any]
    """For the report."""

    @property
    def frames(self) -> list[Frame]:
        return [frame for _, frame in self.charts]

    @property
    def surrounding_layers(self) -> tuple[str, ...]:
        """Those on which `surround` draws."""
        if self.cut_out:
            return ("frame", *OUTLINE_LAYERS)
        return ("frame", *CARTOUCHE_LAYERS)

    def surround(self, canvas: Canvas) -> None:
        """Draws the frames, the edge of the world where it shows within them, and the lettering or the outline."""
        for chart, frame in self.charts:
            if self.numbered_rim:
                draw_numbered_rim(canvas, chart, frame)
            else:
                canvas.draw("frame", frame.paths(chart), breaks=False)
            if chart.window is not None:
                canvas.draw("frame", chart.windowed(chart.whole_edge()).moved(frame.center))
        if self.cut_out:
            draw_outline(canvas, self.frames, self.cartouche)
        else:
            self.cartouche.draw(canvas, self.frames)

    def draw_bare_outline(self, canvas: Canvas) -> None:
        """Draws the same outline and holes as `surround`, without lettering."""
        draw_outline(canvas, self.frames, Cartouche("", ""))


def laid_out(spec: Net, sheet: Sheet, remarks: Remarks, usual_title: str) -> Layout:
    """The layout at the size that the spec gives, or else as large as the sheet allows. Its scale is noted."""
    center = spec.center or (EASTERN_HEMISPHERE if spec.hemispheres else USUAL_CENTER)
    unit = unit_chart(spec, center)
    if is_cut_out(spec) and spec.scale_bar:
        raise InputError("a plate with a cut outline has no room for --scale-bar: give one or the other")

    guessed_scale = mm_per_radian(replace(unit, sphere_radius=GUESSED_RADIUS / unit.radius), spec.true_at)
    draft = cartouche_of(spec, usual_title, center, unit.extent, guessed_scale)
    if spec.scale and not (spec.extent or spec.through):
        # The map shows as much of the world as the paper holds.
        largest = _frame(replace(spec, scale=None), sheet, unit, draft)
        unit = replace(unit, extent=extent_at_scale(spec, unit, largest.inradius))
        draft = cartouche_of(spec, usual_title, center, unit.extent, guessed_scale)
    frame = _frame(spec, sheet, unit, draft)
    chart = framed(unit, frame)
    nominal_scale = mm_per_radian(replace(unit, sphere_radius=chart.sphere_radius), spec.true_at)

    charts = [FramedChart(chart, frame)]
    if spec.hemispheres:
        opposite = framed(_opposite(spec, center, unit.extent), frame)
        charts = _pair(opposite, chart, frame, _is_stacked(spec, sheet))

    least, most = scale_range(chart, nominal_scale)
    denominator = scale_denominator(nominal_scale)
    remarks.note(f"scale {notation.scale(denominator)}, in error by {least - 1:+z.1%} to {most - 1:+z.1%} on the plate")
    _, central_meridian = center
    return Layout(
        charts=charts,
        central_meridian=central_meridian,
        extent=unit.extent,
        step=spec.step or usual_step(unit.extent),
        cartouche=cartouche_of(spec, usual_title, center, unit.extent, nominal_scale),
        cut_out=is_cut_out(spec),
        numbered_rim=spec.bearings,
        facts={
            "center": list(center),
            "extent": unit.extent,
            "diameter_mm": round(2 * frame.inradius, FACT_DECIMALS),
            "sphere_radius_mm": round(chart.sphere_radius, FACT_DECIMALS),
            "scale": round(denominator),
            "scale_error_percent": [round(100 * (least - 1), 3), round(100 * (most - 1), 3)],
        },
    )


def _frame(spec: Net, sheet: Sheet, unit: Chart, cartouche: Cartouche) -> Frame:
    """The frame about the origin. `unit` is the chart on a sphere of radius 1."""
    shape = _shape(spec, sheet)
    if spec.sized:
        radius = spec.diameter / 2 if spec.diameter else (given_sphere_radius(spec, unit) or 0) * unit.radius
        require_plate_size(2 * radius)
        return shape.sized(radius)
    border = BORDER if is_cut_out(spec) else 0
    count = 2 if spec.hemispheres else 1
    if _is_stacked(spec, sheet):
        return fitted_frame(shape, sheet, cartouche, down=count, border=border)
    return fitted_frame(shape, sheet, cartouche, across=count, border=border)


def _shape(spec: Net, sheet: Sheet) -> Frame:
    """A frame of the right proportions, with an inradius of 1."""
    if spec.frame == "round":
        return Frame(1, 1, sheet.line_width)
    aspect = _aspect(spec, sheet)
    return RectangularFrame(max(aspect, 1), max(1 / aspect, 1), sheet.line_width)


def _aspect(spec: Net, sheet: Sheet) -> float:
    """A rectangular frame's width over its height."""
    if spec.aspect:
        return spec.aspect
    if spec.sized:
        return USUAL_ASPECT
    of_the_room = sheet.room.width / (FRAME_SHARE_OF_HEIGHT * sheet.room.height)
    return min(max(of_the_room, NARROWEST_ASPECT), WIDEST_ASPECT)


def _is_stacked(spec: Net, sheet: Sheet) -> bool:
    """Whether two hemispheres go one above the other, as they do to fill upright paper."""
    return not spec.sized and sheet.room.height > UPRIGHT * sheet.room.width


def _opposite(spec: Net, center: tuple[float, float], extent: float) -> Chart:
    """The chart about the centre's antipode, on a sphere of radius 1."""
    latitude, longitude = center
    return unit_chart(replace(spec, through=None, extent=extent), (-latitude, longitude + 180))


def _pair(first: Chart, second: Chart, frame: Frame, stacked: bool) -> list[FramedChart]:
    """Two charts in frames that touch at the origin. The first is on the left, or above."""
    toward_second = -1j if stacked else 1
    offset = frame.outer.width / 2 * toward_second
    return [FramedChart(first, replace(frame, center=-offset)), FramedChart(second, replace(frame, center=offset))]
