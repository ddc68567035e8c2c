"""Sets a projection on the plate at the size that a spec asks for."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from plateplot.drafting.frames import Frame, RectangularFrame
from plateplot.errors import InputError
from plateplot.specs.earth import EARTH_RADIUS_KM
from plateplot.specs.net import ProjectionOptions
from plateplot.specs.values import LONGEST
from plateplot.sphere.catalogue import greatest_extent, projection_named, require_extent, usual_extent
from plateplot.sphere.chart import Chart
from plateplot.sphere.vectors import local_axes, separation, vector

MM_PER_KM = 1e6
EARTH_RADIUS_MM = EARTH_RADIUS_KM * MM_PER_KM
USUAL_CENTER = (0.0, 0.0)
LEAST_EXTENT = 1e-4
"""In degrees; the least that --extent takes."""
LEAST_DIAMETER = 20
"""In mm, as is the next."""
WINDOW_MARGIN = 1e-4
PAST_THE_CORNER = 1.001
"""A chart reaches a little beyond its frame, so that the window and not the extent ends its lines."""


def unit_chart(spec: ProjectionOptions, center: tuple[float, float]) -> Chart:
    """On a sphere of radius 1."""
    latitude, _ = center
    projection = projection_named(spec.projection, spec.eye, latitude)
    extent = float(separation(vector(*center), vector(*spec.through))) if spec.through else spec.extent
    if extent is not None and extent < LEAST_EXTENT:
        raise InputError("--through names the centre itself: give a place on the limiting circle")
    require_extent(projection, spec.projection, extent or 0)
    return Chart(projection, local_axes(*center), 1.0, extent or usual_extent(projection))


def mm_per_radian(chart: Chart, true_at: float | Literal["radius"]) -> float:
    """The nominal scale: that at the centre, or along the radius out to a distance, as Möllinger reckons it."""
    distance = chart.extent if true_at == "radius" else true_at
    if distance > greatest_extent(chart.projection):
        raise InputError(f"--true-at {distance:g}° lies beyond what the projection shows")
    if distance == 0:
        return chart.central_scale
    return chart.radius_at(distance) / math.radians(distance)


def given_sphere_radius(spec: ProjectionOptions, unit: Chart) -> float | None:
    """From --sphere-radius or --scale."""
    if spec.scale:
        return EARTH_RADIUS_MM / spec.scale / mm_per_radian(unit, spec.true_at)
    return spec.sphere_radius


def extent_at_scale(spec: ProjectionOptions, unit: Chart, radius: float) -> float:
    """The extent that --scale gives a limiting circle of this radius; no more than the chart's own."""
    if spec.true_at == "radius":
        on_the_earth_km = radius * (spec.scale or 1) / MM_PER_KM
        return min(math.degrees(on_the_earth_km / EARTH_RADIUS_KM), unit.extent)
    reach = min(radius / (given_sphere_radius(spec, unit) or 1), unit.radius)
    return math.degrees(float(unit.projection.angle_at(np.asarray(reach))))


def require_plate_size(diameter: float) -> None:
    if not LEAST_DIAMETER <= diameter <= LONGEST:
        raise InputError(
            f"that size makes the plate {diameter:.4g} mm across: "
            f"it must be {LEAST_DIAMETER} mm to {LONGEST / 1000:g} m"
        )


def framed(unit: Chart, frame: Frame) -> Chart:
    """The chart at the frame's size. Unless its own edge is the frame, it reaches beyond and is cut by a window."""
    projection = unit.projection
    chart = replace(unit, sphere_radius=min(frame.half_width, frame.half_height) / unit.radius)
    if projection.has_round_edge and not isinstance(frame, RectangularFrame):
        return chart
    to_radii = PAST_THE_CORNER / chart.sphere_radius
    covering = projection.extent_to_cover(frame.half_width * to_radii, frame.half_height * to_radii)
    extent = min(covering, greatest_extent(projection))
    return replace(chart, extent=extent, window=replace(frame, center=0).region(WINDOW_MARGIN))
