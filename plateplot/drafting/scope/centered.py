"""The scope of a plate that is given by its centre and extent, or that shows all of a projection."""

import math
from dataclasses import replace
from typing import Literal

import numpy as np

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.bounded import scope_within, traced_scope
from plateplot.drafting.scope.plane import CHECK_THE_PLACE, Plane, plane_for, require_near_its_area
from plateplot.drafting.scope.scope import Scope
from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.geometry.regions import polygon
from plateplot.lettering import notation
from plateplot.specs.choices import FrameShape
from plateplot.specs.net import ProjectionOptions
from plateplot.specs.options import UsualWord
from plateplot.specs.projections import UTM, is_code
from plateplot.specs.sheets import Bounds
from plateplot.sphere.atlas_projections import ATLAS
from plateplot.sphere.catalogue import greatest_extent, projection_named, require_extent, usual_extent
from plateplot.sphere.chart import Chart
from plateplot.sphere.coordinate_system import system_for
from plateplot.sphere.traced import Traced
from plateplot.sphere.vectors import local_axes, separation, vector

USUAL_CENTER = (0.0, 0.0)
USUAL_FRAME: FrameShape = UsualWord("round")  # type: ignore[assignment]
LEAST_EXTENT = 1e-4
"""In degrees; the least that --extent takes."""

# In degrees, where no extent is given.
REGIONAL_EXTENT = 25
"""Of a cone or a transverse cylinder about a centre."""
UTM_EXTENT = 3
NARROWEST_AREA = 0.6
"""A system's area that is narrower than this share of its height is shown with more to either side."""
WILDEST_SCALE = 50
"""In times the globe's own. A centre that is enlarged or shrunk more is a pole at which the formula breaks down."""
LOPSIDED = 1e-4
"""In sphere radii. An outline whose middle is nearer to the centre is symmetrical, but for the error of tracing."""
NEARLY_ALL = 0.9999
"""An outline that holds this share of its box is a rectangle."""


def scope_of(spec: ProjectionOptions, remarks: Remarks, frame: FrameShape = USUAL_FRAME) -> Scope:
    if spec.is_of_the_books:
        return _of_the_books(spec, frame)
    if spec.projection == UTM and not spec.center:
        raise InputError("utm takes its zone from the view: give --center, --bounds in degrees, or a code: EPSG:32633")
    if bounds := usual_bounds(spec):
        return scope_within(spec, bounds, remarks, frame)
    center = spec.center or _usual_center(spec)
    extent = _extent_on_sphere(spec, center) or (180 if frame == "outline" else _usual_extent(spec))
    if extent == 180:
        return _whole(spec, center, frame)

    latitude, _ = center
    plane = plane_for(spec, center, (latitude - extent, latitude + extent))
    require_near_its_area(plane, center, spec.prime_meridian, remarks, CHECK_THE_PLACE)
    scope = _about_origin(spec, plane, center)
    if not 1 / WILDEST_SCALE < scope.chart.central_scale < WILDEST_SCALE:
        raise InputError(
            f"the {plane.title} has no usable scale at {notation.place(*center)}: "
            "move --center, or use stereographic or equal-area"
        )
    scope = replace(scope, chart=replace(scope.chart, extent=extent), shape=_shape_of_a_region(frame, latitude))
    if spec.through:
        return scope.reaching(abs(complex(scope.from_metres(np.asarray(plane.point_of(spec.through))))))
    return scope


def mm_per_radian(chart: Chart, true_at: float | Literal["radius"]) -> float:
    """The nominal scale: that at the centre, or along the radius out to a distance, as Möllinger reckons it."""
    distance = chart.extent if true_at == "radius" else true_at
    if distance > greatest_extent(chart.projection):
        raise InputError(f"--true-at {distance:g}° lies beyond what the projection shows")
    if distance == 0:
        return chart.central_scale
    return chart.radius_at(distance) / math.radians(distance)


def _extent_on_sphere(spec: ProjectionOptions, center: tuple[float, float]) -> float | None:
    extent = float(separation(vector(*center), vector(*spec.through))) if spec.through else spec.extent
    if extent is not None and extent < LEAST_EXTENT:
        raise InputError("--through names the centre itself: give a place on the limiting circle")
    return extent


def _of_the_books(spec: ProjectionOptions, frame: FrameShape) -> Scope:
    center = spec.center or USUAL_CENTER
    latitude, _ = center
    projection = projection_named(spec.projection, spec.eye, latitude)
    extent = _extent_on_sphere(spec, center)
    require_extent(projection, spec.projection, extent or 0)
    chart = Chart(projection, local_axes(*center), 1.0, extent or usual_extent(projection))
    plane = plane_for(spec, center, (-90, 90))
    shape: FrameShape = "rectangular" if frame == "rectangular" else "round"
    scope = Scope(chart, plane, Affine(plane.radii_per_metre), center, mm_per_radian(chart, spec.true_at), shape)
    if projection.has_round_edge:
        return scope
    if (frame == "outline" and not extent) or (extent == 180 and _wants_outline(frame)):
        # Its size still counts to 180° along the central meridian, and its centre stays in the middle.
        return replace(_outlined(scope), across=2 * math.pi)
    return replace(scope, shape=_shape_of_a_region(frame, latitude)) if frame == "outline" else scope


def _wants_outline(frame: FrameShape) -> bool:
    return frame == "outline" or isinstance(frame, UsualWord)


def _shape_of_a_region(frame: FrameShape, latitude: float) -> FrameShape:
    if frame == "outline":
        raise InputError("--frame outline is that of the whole world or of --bounds in degrees: leave out --extent")
    if isinstance(frame, UsualWord):
        return "round" if abs(latitude) == 90 else "rectangular"
    return frame


def _usual_center(spec: ProjectionOptions) -> tuple[float, float]:
    if not is_code(spec.projection):
        return USUAL_CENTER
    latitude, longitude = system_for(spec.projection).middle
    return latitude, longitude - spec.prime_meridian


def _usual_extent(spec: ProjectionOptions) -> float:
    """180 stands for all that the projection shows."""
    if spec.projection == UTM:
        return UTM_EXTENT
    if spec.projection in ATLAS:
        return REGIONAL_EXTENT if spec.center and not ATLAS[spec.projection].is_for_the_world else 180
    area = system_for(spec.projection).area
    if area is None:
        return 180
    span = area.north - area.south
    if not area.goes_round:
        return span / 2
    is_one_cap = (area.north == 90) != (area.south == -90) and span <= 90
    return span if is_one_cap else 180


def usual_bounds(spec: ProjectionOptions) -> Bounds | None:
    """Those of the area for which a code is meant, if no view is given."""
    if not is_code(spec.projection) or spec.center or spec.extent or spec.through:
        return None
    area = system_for(spec.projection).area
    if area is None or area.goes_round:
        return None
    latitude, longitude = area.middle
    least_width = NARROWEST_AREA * (area.north - area.south) / math.cos(math.radians(latitude))
    half_width = max(area.east - area.west, least_width) / 2
    middle = longitude - spec.prime_meridian
    return Bounds(middle - half_width, area.south, middle + half_width, area.north)


def _whole(spec: ProjectionOptions, center: tuple[float, float], frame: FrameShape) -> Scope:
    """All that PROJ shows, with the middle of its outline in the middle of the plate."""
    latitude, longitude = center
    plane = plane_for(spec, center, (latitude - 180, latitude + 180))
    if plane.system:
        center = _usual_center(replace(spec, projection=plane.system.code))
    elif ATLAS[spec.projection].is_for_the_world:
        center = (0.0, longitude)
    scope = in_the_middle(_outlined(_about_origin(spec, plane, center)))
    assert scope.outline
    edge = scope.outline(1.0)
    box = edge.bounds()
    if frame == "round" and not _wants_outline(frame):
        return replace(scope, shape="round", outline=None, across=None).reaching(float(np.abs(edge.start).max()))
    if frame == "rectangular" or polygon(edge.start).area > NEARLY_ALL * box.width * box.height:
        return replace(scope, shape="rectangular", outline=None, aspect=box.width / box.height)
    return scope


def _about_origin(spec: ProjectionOptions, plane: Plane, center: tuple[float, float]) -> Scope:
    from_metres = Affine().moved(-plane.point_of(center)).moved(times=plane.radii_per_metre)
    return traced_scope(spec, plane, center, from_metres)


def _outlined(scope: Scope) -> Scope:
    """With the edge of the world as its frame."""
    projection = scope.chart.projection
    box = projection.edge(1.0, 180).bounds()
    whole = replace(scope, shape="outline", outline=lambda radius: projection.edge(radius, 180), is_whole=True)
    return replace(whole, across=box.width).reaching(min(box.width, box.height) / 2)


def in_the_middle(scope: Scope) -> Scope:
    """A whole world, moved so that the middle of its outline is that of the plate."""
    assert scope.outline
    outline = scope.outline
    shift = -outline(1.0).bounds().center
    if abs(shift) < LOPSIDED:
        return scope
    from_metres = scope.from_metres.moved(shift)
    chart = replace(scope.chart, projection=Traced(scope.plane.formula, scope.chart.axes, from_metres))
    return replace(
        scope, chart=chart, from_metres=from_metres, outline=lambda radius: outline(radius).moved(radius * shift)
    )
