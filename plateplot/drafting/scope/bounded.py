"""The scope of a sheet that is given by its bounds, in degrees or on the grid."""

from dataclasses import replace

import numpy as np

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.plane import CHECK_THE_BOUNDS, CHECK_THE_FIGURES, Plane, plane_for, require_near_its_area
from plateplot.drafting.scope.scope import Scope
from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.geometry.arrays import Floats, Indices, Points, Vectors
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths, polyline
from plateplot.geometry.regions import boundary, enclosed, grown
from plateplot.geometry.sampling import FINE, Stretches, sampled
from plateplot.lettering import notation
from plateplot.specs.choices import FrameShape
from plateplot.specs.earth import EARTH_RADIUS_M
from plateplot.specs.net import ProjectionOptions
from plateplot.specs.options import Usual, UsualWord
from plateplot.specs.projections import UTM, is_code
from plateplot.specs.sheets import Bounds, Unit
from plateplot.sphere.chart import Chart
from plateplot.sphere.coordinate_system import system_for
from plateplot.sphere.leaps import rejoined, unbroken
from plateplot.sphere.traced import Traced
from plateplot.sphere.vectors import latitude_longitude, local_axes, vector, wrapped

# In degrees.
INSIDE_A_SEAM = 1e-9
INSIDE_A_POLE = 1e-5
"""Bounds that lie on a seam or a pole are taken so far within it, along the ground."""

STRETCHES_A_SIDE = 1000
WIDEST_STEP = 0.01
"""In sphere radii. Some formulas have smaller steps beside a pole, which are no seams."""
ACROSS_THE_SHEET = np.linspace(0, 1, 61)
SMALLEST_SHEET = 50
"""In metres. Smaller figures are most likely kilometres."""
LONGEST_SHEET = 20
"""Its longer side over its shorter."""


def traced_scope(spec: ProjectionOptions, plane: Plane, center: tuple[float, float], from_metres: Affine) -> Scope:
    """A view of the plane about a place, as yet with no frame of its own.

    The stated scale is the plane's own: that of a grid, of a cone's parallels, or of the globe behind a world map. In
    Mercator's projection that is far from true on most sheets, so there it is the scale at the centre, as in the books.
    """
    plane.point_of(center)
    axes = local_axes(*center)
    chart = Chart(Traced(plane.formula, axes, from_metres), axes, 1.0, 180.0)
    if spec.true_at:
        raise InputError("only the centre of this plate can be made true: give --true-at center, or leave it out")
    at_center = spec.projection == "mercator" or not isinstance(spec.true_at, Usual)
    nominal = chart.central_scale if at_center else abs(from_metres.area) ** 0.5 * EARTH_RADIUS_M
    return Scope(chart, plane, from_metres, center, nominal)


def scope_within(spec: ProjectionOptions, bounds: Bounds, remarks: Remarks, frame: FrameShape) -> Scope:
    """The smallest frame that holds the bounds. --center, if it is given, is only the projection's own."""
    if bounds.unit == "degrees":
        bounds = _about_the_meridian(bounds, spec)
        latitude, longitude = bounds.middle
        plane = plane_for(spec, spec.center or (latitude, float(wrapped(longitude))), (bounds.south, bounds.north))
    else:
        corners = np.array([complex(bounds.west, bounds.south), complex(bounds.east, bounds.north)])
        plane = plane_under(spec, corners, bounds.unit)
    return sheet_of(spec, plane, bounds, Affine(plane.radii_per_metre), remarks, frame)


def _about_the_meridian(bounds: Bounds, spec: ProjectionOptions) -> Bounds:
    """Bounds that go right round are opened opposite --center."""
    if not spec.center or is_code(spec.projection) or bounds.east - bounds.west < 360:
        return bounds
    _, meridian = spec.center
    return replace(bounds, west=meridian - 180, east=meridian + 180)


def plane_under(spec: ProjectionOptions, points: Points, unit: Unit) -> Plane:
    """The plane for a view that is given by points of its own grid."""
    if spec.projection == UTM and not spec.center:
        raise InputError(
            "those are figures of a grid, but of which? Give its code, such as --projection EPSG:27700 or EPSG:32633"
        )
    center = system_for(spec.projection).middle if is_code(spec.projection) else spec.center or (0.0, 0.0)
    latitude, _ = center
    reach = np.degrees(np.abs(points - points.mean()).max() / EARTH_RADIUS_M)
    plane = plane_for(spec, center, (latitude - reach, latitude + reach))
    if not is_code(spec.projection):
        return plane
    # The datum shift is chosen anew for the view itself.
    middle = plane.place_at(complex(plane.in_metres(points, unit).mean()))
    return plane_for(spec, middle or center, (-90, 90))


def sheet_of(
    spec: ProjectionOptions, plane: Plane, bounds: Bounds, to_radii: Affine, remarks: Remarks, frame: FrameShape
) -> Scope:
    """The scope of the bounds, where `to_radii` carries the plane to a sphere of radius 1."""
    if bounds.unit == "degrees":
        latitude, longitude = bounds.middle
        require_near_its_area(plane, (latitude, longitude), spec.prime_meridian, remarks, CHECK_THE_BOUNDS)
        points = to_radii(_points_of_quadrangle(plane, bounds))
    else:
        corners = np.array(Box(bounds.west, bounds.south, bounds.east, bounds.north).corners)
        points = to_radii(_on_the_ground(plane.in_metres(corners, bounds.unit)))
    box = Box.around(points)
    from_metres = to_radii.moved(-box.center)
    center = plane.place_at(complex(from_metres.inverse.shift))
    if bounds.unit == "degrees":
        center = center or (latitude, longitude)
    elif center is None:
        raise plane.outside("the middle of those bounds")
    else:
        require_near_its_area(plane, center, spec.prime_meridian, remarks, CHECK_THE_FIGURES)

    scope = traced_scope(spec, plane, center, from_metres)
    if frame == "round" and not isinstance(frame, UsualWord):
        return scope.reaching(float(np.abs(points - box.center).max()))
    scope = in_rectangle(scope, box)
    if frame != "outline":
        return scope

    def outline(sphere_radius: float) -> Paths:
        if bounds.unit != "degrees":
            return polyline(sphere_radius * (np.append(points, points[0]) - box.center))
        return _quadrangle(plane, bounds, from_metres.moved(times=sphere_radius))

    return replace(scope, shape="outline", outline=outline, across=box.width)


def in_rectangle(scope: Scope, box: Box) -> Scope:
    """With a frame of this size about its middle."""
    shorter, longer = sorted((box.width, box.height))
    if longer > LONGEST_SHEET * shorter:
        raise InputError(f"that sheet is more than {LONGEST_SHEET} times as long as it is wide: check --bounds")
    return replace(scope, shape="rectangular", aspect=box.width / box.height).reaching(shorter / 2)


def _on_the_ground(corners: Points) -> Points:
    """The corners of a sheet, in metres. It must be as large as a sheet can be."""
    box = Box.around(corners)
    if max(box.width, box.height) < SMALLEST_SHEET:
        raise InputError(
            f"those bounds are {box.width:g} by {box.height:g} m: give them in full, such as 405000, or write 405km"
        )
    return corners


def _places_in(bounds: Bounds, eastward: Floats, northward: Floats) -> Vectors:
    """At these shares of the way across the bounds."""
    latitude = np.interp(northward, (0, 1), (bounds.south, bounds.north))
    latitude = np.clip(latitude, INSIDE_A_POLE - 90, 90 - INSIDE_A_POLE)
    inset = INSIDE_A_SEAM / np.cos(np.radians(latitude))
    return vector(latitude, bounds.west + inset + eastward * (bounds.east - bounds.west - 2 * inset))


def _on_rim(bounds: Bounds, parameter: Floats) -> Vectors:
    """From 0 to 4, once round."""
    shares = np.interp(parameter, np.arange(5), np.array([0, 1, 1 + 1j, 1j, 0]))
    return _places_in(bounds, shares.real, shares.imag)


def _points_of_quadrangle(plane: Plane, bounds: Bounds) -> Points:
    """Close points of its rim, and some within, which may lie further out. All of it must be on the map."""

    def on_rim(_: Indices, parameter: Floats) -> Vectors:
        return _on_rim(bounds, parameter)

    def project(places: Vectors) -> Points:
        return plane.formula.forward(places) * plane.radii_per_metre

    knots = np.linspace(0, 4, 4 * STRETCHES_A_SIDE + 1)
    within = _places_in(bounds, ACROSS_THE_SHEET[:, None], ACROSS_THE_SHEET).reshape(-1, 3)
    points = plane.formula.forward(np.concatenate([_on_rim(bounds, knots), within]))
    if not np.isfinite(points).all():
        raise plane.outside("a part of those bounds")
    rim = Stretches(np.zeros(len(knots) - 1, int), knots[:-1], knots[1:])
    _, begins, finishes = rejoined(unbroken(rim, on_rim, project))
    leaps = np.abs(project(_on_rim(bounds, begins[1:])) - project(_on_rim(bounds, finishes[:-1])))
    if (leaps > WIDEST_STEP).any():
        _, longitude = latitude_longitude(_on_rim(bounds, finishes[np.argmax(leaps)]))
        raise InputError(
            f"the {plane.title} is cut open at {notation.longitude(round(float(longitude)))}, within those bounds: "
            "give other bounds, or a projection by its name, such as mercator, with no --center"
        )
    return points


def _quadrangle(plane: Plane, bounds: Bounds, to_plate: Affine) -> Paths:
    """Its outline. One that goes right round a pole has a slit, which is closed."""

    def point_at(parameter: Floats) -> Points:
        return to_plate(plane.formula.forward(_on_rim(bounds, parameter)))

    rim = sampled(point_at, 0, 4, 4 * STRETCHES_A_SIDE)
    if bounds.east - bounds.west < 360:
        return rim
    return boundary(grown(grown(enclosed(rim), FINE), -FINE))
