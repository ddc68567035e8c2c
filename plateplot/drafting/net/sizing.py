"""What a net or map shows, and how large its frame is. Lengths are in mm, and angles in degrees."""

import math
from dataclasses import replace

from plateplot.drafting.cartouche import Cartouche, fitted_frame
from plateplot.drafting.frames import Frame
from plateplot.drafting.net.caption import cartouche_of, is_cut_out
from plateplot.drafting.net.outline import BORDER
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.bounded import scope_within
from plateplot.drafting.scope.centered import LEAST_EXTENT, in_the_middle, mm_per_radian, scope_of
from plateplot.drafting.scope.matched import scope_matched
from plateplot.drafting.scope.scope import EARTH_RADIUS_MM, USUAL_ASPECT, Scope, require_plate_size
from plateplot.drafting.sheet import Sheet
from plateplot.specs.net import Net
from plateplot.specs.options import UsualWord

EASTERN_HEMISPHERE = (0.0, 90.0)
WIDEST_REGION = 179
"""Short of the extent that means the whole world."""
GUESSED_RADIUS = 50
"""The frame leaves room for the caption, which states the frame's scale. A draft of it is written for this radius."""

# These figures were chosen by eye.
UPRIGHT = 1.1
"""A room is upright if it is more than so many times as high as wide."""
FRAME_SHARE_OF_HEIGHT = 0.86
"""A rectangular frame that fills the room takes the shape of this much of it. The rest is for the cartouche."""
NARROWEST_ASPECT = 0.5
WIDEST_ASPECT = 2


def sized(spec: Net, sheet: Sheet, remarks: Remarks, usual: Cartouche) -> tuple[Scope, Frame]:
    """The view, and its frame about the origin: of the size that the spec gives, or as large as the sheet allows."""
    has_extent = spec.extent or spec.through or spec.bounds or spec.match
    if spec.hemispheres and not spec.center:
        spec = replace(spec, center=EASTERN_HEMISPHERE)
    is_for_bearings = spec.projection == "equidistant" and isinstance(spec.projection, UsualWord)
    if is_for_bearings and not has_extent:
        spec = replace(spec, extent=180)

    scope = _scope(spec, remarks)
    if spec.scale and not has_extent:
        scope = _as_much_as_fits(spec, scope, sheet, usual)
    sphere_radius = scope.given_sphere_radius(spec, spec.diameter)
    if sphere_radius is None:
        return scope, _largest_frame(spec, scope, sheet, usual)
    require_plate_size(sphere_radius * scope.diameter)
    return scope, scope.frame_shape(sheet.line_width, USUAL_ASPECT).sized(sphere_radius * scope.chart.radius)


def opposite(spec: Net, scope: Scope) -> Scope:
    """The scope about the centre's antipode."""
    latitude, longitude = scope.center
    antipode = (-latitude, longitude % 360 - 180)
    return _scope(replace(spec, center=antipode, through=None, extent=scope.extent), Remarks())


def is_stacked(spec: Net, sheet: Sheet) -> bool:
    """Whether two hemispheres go one above the other, as they do to fill upright paper."""
    return not spec.sized and _is_upright(sheet)


def _scope(spec: Net, remarks: Remarks) -> Scope:
    if spec.match:
        return scope_matched(spec, remarks)
    if spec.bounds:
        return scope_within(spec, spec.bounds, remarks, spec.frame)
    if spec.hemispheres:
        return scope_of(spec, remarks, "round")
    if spec.aspect:
        return _with_aspect(scope_of(spec, remarks, "rectangular"), spec.aspect)
    scope = scope_of(spec, remarks, spec.frame)
    return in_the_middle(scope) if scope.is_whole and scope.outline and not spec.sized else scope


def _with_aspect(scope: Scope, aspect: float) -> Scope:
    """A rectangle that the view had already shaped grows, so that it still holds all of that."""
    if scope.aspect:
        half_width = scope.chart.radius * max(scope.aspect, 1)
        half_height = max(half_width / scope.aspect, half_width / aspect)
        scope = replace(scope, across=None).reaching(half_height * min(aspect, 1))
    return replace(scope, aspect=aspect)


def _as_much_as_fits(spec: Net, scope: Scope, sheet: Sheet, usual: Cartouche) -> Scope:
    """As much of the scope as the paper holds at the spec's scale."""
    largest = _largest_frame(spec, scope, sheet, usual)
    reach = largest.inradius / _sphere_radius(spec, scope)
    if spec.is_of_the_books and not scope.is_whole:
        if spec.true_at != "radius":
            return scope.reaching(min(reach, scope.chart.radius))
        on_the_earth = largest.inradius * (spec.scale or 1) / EARTH_RADIUS_MM
        chart = replace(scope.chart, extent=min(math.degrees(on_the_earth), scope.extent))
        return replace(scope, chart=chart, nominal=mm_per_radian(chart, spec.true_at))
    if (scope.is_whole or scope.aspect) and scope.chart.radius <= reach:
        return scope

    # The frame changes its shape, and a cone its parallels, so the view is found twice.
    for _ in range(2):
        extent = min(max(scope.reaching(reach).chart.extent, LEAST_EXTENT), WIDEST_REGION)
        scope = _scope(replace(spec, center=spec.center or scope.center, extent=extent), Remarks())
        largest = _largest_frame(spec, scope, sheet, usual)
        reach = largest.inradius / _sphere_radius(spec, scope)
    return replace(scope, aspect=largest.half_width / largest.half_height).reaching(reach)


def _sphere_radius(spec: Net, scope: Scope) -> float:
    """At the spec's scale."""
    return EARTH_RADIUS_MM / (spec.scale or 1) / scope.nominal


def _largest_frame(spec: Net, scope: Scope, sheet: Sheet, usual: Cartouche) -> Frame:
    """The frame that fills the room, whatever size the spec gives, and leaves space for the cartouche."""
    of_the_room = sheet.room.width / (FRAME_SHARE_OF_HEIGHT * sheet.room.height)
    shape = scope.frame_shape(sheet.line_width, min(max(of_the_room, NARROWEST_ASPECT), WIDEST_ASPECT))
    draft = cartouche_of(spec, scope, usual, GUESSED_RADIUS / scope.chart.radius)
    border = BORDER if is_cut_out(spec) else 0
    count = 2 if spec.hemispheres else 1
    if _is_upright(sheet):
        return fitted_frame(shape, sheet, draft, down=count, border=border)
    return fitted_frame(shape, sheet, draft, across=count, border=border)


def _is_upright(sheet: Sheet) -> bool:
    return sheet.room.height > UPRIGHT * sheet.room.width
