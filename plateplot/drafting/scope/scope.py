"""A chart on a sphere of radius 1 with the shape of its frame, and how both are brought to size."""

import math
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from typing import Any, Self

import numpy as np

from plateplot.drafting.frames import Frame, OutlineFrame, RectangularFrame
from plateplot.drafting.scope.plane import Plane
from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import Paths
from plateplot.specs.choices import FrameShape
from plateplot.specs.earth import EARTH_RADIUS_M
from plateplot.specs.net import ProjectionOptions
from plateplot.specs.values import LONGEST
from plateplot.sphere.catalogue import greatest_extent
from plateplot.sphere.chart import Chart
from plateplot.sphere.traced import Traced
from plateplot.sphere.vectors import local_axes

EARTH_RADIUS_MM = 1000 * EARTH_RADIUS_M
USUAL_ASPECT = 1.4
"""Of a rectangular frame whose size is given."""
LEAST_DIAMETER = 20
"""In mm, as is the next."""
WINDOW_MARGIN = 1e-4
PAST_THE_CORNER = 1.001
"""A chart reaches a little beyond its frame, so that the window and not the extent ends its lines."""


@dataclass(frozen=True, eq=False)
class Scope:
    """Its lengths are in sphere radii."""

    chart: Chart
    """Its radius is that of the round frame, or half the shorter side of any other."""
    plane: Plane
    from_metres: Affine
    """From the plane to the chart."""
    center: tuple[float, float]
    """As it is stated."""
    nominal: float
    """The length of a radian at the scale that is stated."""
    shape: FrameShape = "round"
    aspect: float | None = None
    """Of a rectangle, if the view settles it."""
    outline: Callable[[float], Paths] | None = None
    """For a frame of that shape: from the sphere's radius to the limit, both in mm."""
    is_whole: bool = False
    """Whether it shows all that the projection does."""
    across: float | None = None
    """What --diameter measures, if not twice the chart's radius."""
    sphere_radius: float | None = None
    """In mm, if the view settles it."""
    anchor: complex | None = None
    """Where its middle must lie, in mm from the paper's lower left corner."""
    crosses: Points = field(default_factory=lambda: np.zeros(0, complex))
    """The points by which it is laid on another map."""
    facts: dict[str, Any] = field(default_factory=dict)

    @property
    def extent(self) -> float:
        """In degrees, to the nearest point of the frame."""
        return 180.0 if self.is_whole else min(self.chart.extent, 180.0)

    @property
    def diameter(self) -> float:
        return self.across or 2 * self.chart.radius

    def reaching(self, radius: float) -> Self:
        """With the chart's radius changed to this."""
        extent = math.degrees(float(self.chart.projection.angle_at(np.asarray(radius))))
        return replace(self, chart=replace(self.chart, extent=extent))

    def given_sphere_radius(self, spec: ProjectionOptions, diameter: float | None) -> float | None:
        """From the view itself, or from --diameter, --scale or --sphere-radius."""
        if self.sphere_radius:
            return self.sphere_radius
        if diameter:
            return diameter / self.diameter
        if spec.scale:
            return EARTH_RADIUS_MM / spec.scale / self.nominal
        return spec.sphere_radius

    def frame_shape(self, line_width: float, usual_aspect: float) -> Frame:
        """A frame of the right proportions, at no particular size."""
        if self.outline:
            return OutlineFrame.about(self.outline(1.0), line_width)
        if self.shape == "round":
            return Frame(1, 1, line_width)
        aspect = self.aspect or usual_aspect
        return RectangularFrame(max(aspect, 1), max(1 / aspect, 1), line_width)

    def framed(self, frame: Frame) -> tuple[Chart, Frame]:
        """The chart at the frame's size, and the frame with its outline exact at that size.

        Unless the chart's own edge is the frame, it reaches beyond and is cut by a window.
        """
        projection = self.chart.projection
        chart = replace(self.chart, sphere_radius=frame.inradius / self.chart.radius)
        if self.outline:
            frame = OutlineFrame.about(self.outline(chart.sphere_radius), frame.line_width)
        if self.outline and self.is_whole:
            return replace(chart, extent=180.0), frame
        if projection.has_round_edge and frame.is_round:
            return chart, frame
        return _covering(chart, frame), frame

    def seen_from(self, place: tuple[float, float], chart: Chart, frame: Frame) -> Chart:
        """A framed chart of this scope with the same image, whose own centre is another place."""
        axes = local_axes(*place)
        moved = replace(chart, projection=Traced(self.plane.formula, axes, self.from_metres), axes=axes)
        return moved if chart.window is None else _covering(moved, frame)


def _covering(chart: Chart, frame: Frame) -> Chart:
    """The chart that reaches all of the frame, and is cut there."""
    to_radii = PAST_THE_CORNER / chart.sphere_radius
    covering = chart.projection.extent_to_cover(frame.half_width * to_radii, frame.half_height * to_radii)
    extent = min(covering, greatest_extent(chart.projection))
    return replace(chart, extent=extent, window=frame.region(WINDOW_MARGIN))


def require_plate_size(diameter: float) -> None:
    if not LEAST_DIAMETER <= diameter <= LONGEST:
        raise InputError(
            f"that size makes the plate {diameter:.4g} mm across: "
            f"it must be {LEAST_DIAMETER} mm to {LONGEST / 1000:g} m"
        )
