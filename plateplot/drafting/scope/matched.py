"""The scope of a plate that is fitted to a printed map, from points measured on it. Lengths are in mm.

The projection gives each place an easting and a northing. Two points fix how that plane was scaled, turned and moved
onto the paper. Three or more also fix how the paper has since shrunk, which it does more across its grain than along.
A fit is doubted when the points miss it, and when it stretches the map by more than paper can.
"""

import math
from dataclasses import replace
from typing import Any

import numpy as np

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.bounded import SMALLEST_SHEET, in_rectangle, plane_under, sheet_of, traced_scope
from plateplot.drafting.scope.plane import CHECK_THE_FIGURES, CHECK_THE_PLACE, Plane, plane_for, require_near_its_area
from plateplot.drafting.scope.scope import Scope
from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.box import Box
from plateplot.lettering import notation
from plateplot.specs.net import Net
from plateplot.specs.options import UsualWord
from plateplot.specs.sheets import Match
from plateplot.sphere.vectors import latitude_longitude, vector

LEAST_SPAN = 20
"""Between the furthest points. A rule cannot give a scale over less."""
LEAST_BREADTH = 0.05
"""Points that spread less across their line than this share of their spread along it lie in one line."""
DOUBTFUL_RESIDUAL = 0.5
WRONG_RESIDUAL = 1.5
DOUBTFUL_STRETCH = 0.015
WRONG_STRETCH = 0.05
"""As shares: of one direction against the other, or of the whole against --scale."""
DOUBTFUL_TURN = 15
"""In degrees."""
FEWEST_TO_FIND_A_STRAY = 4

MARGIN = 10
"""Round the points, where the paper's edge allows."""
ROOM_FOR_THE_FRAME = 12
"""The margin gives way, to keep so much between the limit and the paper's left and lower edges."""
LEAST_SHAPE = 0.5
"""The plate's shorter side is at least this share of its longer."""

CHECK_THE_POINTS = "check the measurements, and that --projection is the map's own"


def scope_matched(spec: Net, remarks: Remarks) -> Scope:
    plane = _plane(spec)
    on_plane = np.array([_on_plane(plane, match) for match in spec.match])
    measured = np.array([complex(*match.point) for match in spec.match])
    _require_spread(on_plane, measured)
    _require_figures_in_full(spec, on_plane)
    fit = Affine.fitted(on_plane, measured, stretching=len(measured) > 2)
    residuals = np.abs(fit(on_plane) - measured)
    _judge(spec, fit, on_plane, measured, remarks)

    sphere_radius = math.sqrt(fit.area) / plane.radii_per_metre
    to_radii = fit.moved(times=1 / sphere_radius)
    if spec.bounds:
        scope = sheet_of(spec, plane, spec.bounds, to_radii, remarks, spec.frame)
    else:
        scope = _round_the_points(spec, plane, to_radii, _box_for(measured), sphere_radius, remarks)
    anchor = sphere_radius * (to_radii.shift - scope.from_metres.shift)
    facts = _facts(spec, fit, residuals)
    _report(facts, remarks)
    crosses = scope.from_metres(on_plane)
    return replace(scope, sphere_radius=sphere_radius, anchor=anchor, crosses=crosses, facts={"match": facts})


def _is_on_a_grid(spec: Net) -> bool:
    return any(match.unit != "degrees" for match in spec.match)


def _how_to_give_places(spec: Net) -> str:
    return CHECK_THE_FIGURES if _is_on_a_grid(spec) else CHECK_THE_PLACE


def _plane(spec: Net) -> Plane:
    """About --center, or else about the middle of the places."""
    on_grid = [match for match in spec.match if match.unit != "degrees"]
    if on_grid:
        return plane_under(spec, np.array([complex(*match.place) for match in on_grid]), on_grid[0].unit)
    latitudes, longitudes = np.array([match.place for match in spec.match]).T
    latitude, longitude = map(float, latitude_longitude(vector(latitudes, longitudes).mean(axis=0)))
    span = (latitudes.min(), max(latitudes.max(), latitudes.min() + 1))
    return plane_for(spec, spec.center or (latitude, longitude), span)


def _on_plane(plane: Plane, match: Match) -> complex:
    if match.unit == "degrees":
        return plane.point_of(match.place)
    return complex(plane.in_metres(np.asarray(complex(*match.place)), match.unit))


def _spreads(points: Points) -> Floats:
    """How far the points reach along their best line, and across it."""
    about_middle = points - points.mean()
    along_line = about_middle * np.exp(-0.5j * np.angle(np.sum(about_middle**2)))
    return np.array([np.ptp(along_line.real), np.ptp(along_line.imag)])


def _require_spread(on_plane: Points, measured: Points) -> None:
    length, _ = _spreads(measured)
    ground, _ = _spreads(on_plane)
    if length < LEAST_SPAN or ground < 1:
        raise InputError(f"the points of --match must be different places, at least {LEAST_SPAN} mm apart on the map")
    if len(measured) == 2:
        return
    for along, across in (_spreads(measured), _spreads(on_plane)):
        if across < LEAST_BREADTH * along:
            raise InputError(
                "the points of --match lie in one line, and so cannot show how the paper has shrunk: "
                "add one well to the side of the others, or give only two"
            )


def _require_figures_in_full(spec: Net, on_plane: Points) -> None:
    ground, _ = _spreads(on_plane)
    if ground < SMALLEST_SHEET and any(match.unit == "grid" for match in spec.match):
        raise InputError(
            f"the places of --match lie {ground:.0f} m apart: give them in full, such as 405000, or write 405km"
        )


def _stretch(fit: Affine) -> float:
    """How much larger the scale is in one direction than across it, as a share."""
    return 2 * abs(fit.reflection) / (abs(fit.turn) - abs(fit.reflection))


def _denominator(fit: Affine) -> float:
    return 1000 / math.sqrt(fit.area)


def _judge(spec: Net, fit: Affine, on_plane: Points, measured: Points, remarks: Remarks) -> None:
    """Refuses a fit that is plainly wrong, and warns of a doubtful one."""
    if fit.area <= 0:
        raise InputError(
            "the points of --match give a mirrored map: measure X to the right and Y upward, "
            f"and give each place {'easting' if _is_on_a_grid(spec) else 'latitude'} first"
        )
    worst = float(np.abs(fit(on_plane) - measured).max())
    missing = f"the points of --match miss the best fit by up to {worst:.2f} mm"
    stretching = f"the points of --match stretch the map by {_stretch(fit):.1%} more one way than the other"
    cure = _stray(on_plane, measured) or CHECK_THE_POINTS
    if worst > WRONG_RESIDUAL:
        raise InputError(f"{missing}: {cure}")
    if _stretch(fit) > WRONG_STRETCH:
        raise InputError(f"{stretching}, which no paper does: {cure}")
    if spec.scale and abs(spec.scale / _denominator(fit) - 1) > WRONG_STRETCH:
        raise InputError(
            f"the points of --match give the scale {notation.scale(_denominator(fit))}, "
            f"not {notation.scale(spec.scale)}: {CHECK_THE_POINTS}"
        )
    if worst > DOUBTFUL_RESIDUAL:
        remarks.warn(f"{missing}: {cure}")
    if _stretch(fit) > DOUBTFUL_STRETCH:
        remarks.warn(f"{stretching}, which is much for paper: {cure}")
    turn = abs(np.angle(fit.turn, deg=True))
    if len(measured) == 2 and turn > DOUBTFUL_TURN:
        remarks.warn(
            f"the two points of --match turn the map by {turn:.0f}°. If it is not so turned, Y was measured "
            "downward or a figure is wrong: a third point would tell"
        )


def _stray(on_plane: Points, measured: Points) -> str | None:
    """The cure, if all points but one agree on a map that has hardly shrunk."""
    if len(measured) < FEWEST_TO_FIND_A_STRAY:
        return None
    misses = []
    for stray in range(len(measured)):
        sources = np.delete(on_plane, stray)
        targets = np.delete(measured, stray)
        fit = Affine.fitted(sources, targets, stretching=len(sources) >= FEWEST_TO_FIND_A_STRAY)
        misses.append(np.abs(fit(sources) - targets).max())
    best, next_best, *_ = np.argsort(misses)
    if misses[best] < DOUBTFUL_RESIDUAL < misses[next_best]:
        return f"measure point {best + 1} again, since the others agree"
    return None


def _box_for(measured: Points) -> Box:
    """What the plate covers when no bounds are given."""
    box = Box.around(measured)
    least = LEAST_SHAPE * max(box.width, box.height)
    wished = (box | Box.about(box.center, least, least)).grown(MARGIN)
    left = min(box.left, max(wished.left, ROOM_FOR_THE_FRAME))
    bottom = min(box.bottom, max(wished.bottom, ROOM_FOR_THE_FRAME))
    return Box(left, bottom, wished.right, wished.top)


def _round_the_points(
    spec: Net, plane: Plane, to_radii: Affine, box: Box, sphere_radius: float, remarks: Remarks
) -> Scope:
    if spec.frame != "rectangular" and not isinstance(spec.frame, UsualWord):
        raise InputError(f"--match has a rectangular frame: for --frame {spec.frame} give --bounds too")
    from_metres = to_radii.moved(-box.center / sphere_radius)
    center = plane.place_at(from_metres.inverse.shift)
    if center is None:
        raise plane.outside("the middle of those points")
    require_near_its_area(plane, center, spec.prime_meridian, remarks, _how_to_give_places(spec))
    in_radii = Box.about(0, box.width / sphere_radius, box.height / sphere_radius)
    return in_rectangle(traced_scope(spec, plane, center, from_metres), in_radii)


def _facts(spec: Net, fit: Affine, residuals: Floats) -> dict[str, Any]:
    """Shrinkage counts from --scale, or else from the direction that has shrunk less."""
    across = abs(fit.inverse.turn + fit.inverse.reflection)
    up = abs(fit.inverse.turn - fit.inverse.reflection)
    denominators = [1000 * across, 1000 * up]
    unshrunk = spec.scale or min(denominators)
    return {
        "scale": round(_denominator(fit), 1),
        "turn": round(float(np.angle(fit.turn, deg=True)), 4),
        "scale_xy": [round(each, 1) for each in denominators],
        "shrinkage_percent": [round(100 * (1 - unshrunk / each), 3) for each in denominators],
        "residuals_mm": [round(float(residual), 4) for residual in residuals],
    }


def _report(facts: dict[str, Any], remarks: Remarks) -> None:
    residuals = facts["residuals_mm"]
    way = "anticlockwise" if facts["turn"] >= 0 else "clockwise"
    remarks.note(f"matched at {notation.scale(facts['scale'])}, turned {abs(facts['turn']):.2f}° {way}")
    if any(facts["shrinkage_percent"]):
        across, up = facts["shrinkage_percent"]
        remarks.note(f"the paper has shrunk by {across:z.2f}% along X and {up:z.2f}% along Y")
    listed = ", ".join(f"point {number} {residual:.2f} mm" for number, residual in enumerate(residuals, 1))
    if len(residuals) < FEWEST_TO_FIND_A_STRAY:
        listed += f". {len(residuals)} points always fit: a fourth would check them"
    remarks.note(f"residuals: {listed}")
