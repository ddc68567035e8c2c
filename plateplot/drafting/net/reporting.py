"""What the report says of a net's or map's scale and projection."""

from typing import Any

import numpy as np

from plateplot.drafting.frames import Frame
from plateplot.drafting.net.caption import misleads_at_center, scale_denominator
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.scope.scope import Scope
from plateplot.drawing import FACT_DECIMALS
from plateplot.lettering import notation
from plateplot.specs.net import Net
from plateplot.specs.options import UsualWord
from plateplot.specs.projections import UTM, is_code
from plateplot.sphere.chart import Chart
from plateplot.sphere.distortion import BESIDE_THE_POLES, ScaleError, scale_error
from plateplot.sphere.vectors import vector

SMALL_ERROR = 0.01
"""A smaller one is given to a hundredth of a percent."""
GRID_DECIMALS = 4
"""Of a metre."""


def reported(spec: Net, scope: Scope, chart: Chart, frame: Frame, remarks: Remarks) -> dict[str, Any]:
    """Makes the remarks, and returns the facts."""
    nominal = chart.sphere_radius * scope.nominal
    denominator = scale_denominator(nominal)
    error = scale_error(chart, nominal, frame.region())
    _remark_on_view(spec, scope, remarks)
    remarks.note(f"scale {notation.scale(denominator)}, {_spelt(error)}")
    if spec.scale and misleads_at_center(scope):
        remarks.warn(
            f"--scale is that of the grid, and the ground in the middle of the plate is at "
            f"{notation.scale(scale_denominator(chart.central_scale))}: give --true-at center to have it there"
        )
    _warn_of_likely_slips(spec, scope, chart, remarks)
    scope.plane.remark_on_datum(remarks, denominator)

    facts = {
        "center": list(scope.center),
        "center_offset_mm": _pair(complex(chart.project(vector(*scope.center))), FACT_DECIMALS),
        "extent": scope.extent,
        "diameter_mm": round(chart.sphere_radius * scope.diameter, FACT_DECIMALS),
        "frame_mm": _pair(2 * complex(frame.half_width, frame.half_height), FACT_DECIMALS),
        "sphere_radius_mm": round(chart.sphere_radius, FACT_DECIMALS),
        "scale": round(denominator),
        "scale_error_percent": [round(100 * error.least, 3), round(100 * error.greatest, 3)],
        "scale_error_share": error.share,
    }
    if system := scope.plane.system:
        middle = system.to_metres.inverse(scope.from_metres.inverse(np.asarray(0j)))
        facts["grid_center"] = _pair(complex(middle), GRID_DECIMALS)
    return facts | scope.plane.facts | scope.facts


def _pair(point: complex, decimals: int) -> list[float]:
    return [round(point.real, decimals) + 0.0, round(point.imag, decimals) + 0.0]


def _spelt(error: ScaleError) -> str:
    decimals = 2 if max(-error.least, error.greatest) < SMALL_ERROR else 1
    span = f"in error by {error.least:+z.{decimals}%} to {error.greatest:+z.{decimals}%}"
    if error.share == 1:
        return f"{span} on the plate"
    return f"{span} over {error.share:.0%} of the ground, and by far more toward the edge"


def _warn_of_likely_slips(spec: Net, scope: Scope, chart: Chart, remarks: Remarks) -> None:
    if spec.overlay and spec.grid and not spec.sized:
        remarks.warn("the overlay fills the paper, and so fits no printed map: give that map's --scale, or --match")
    if scope.plane.parallels and not scope.is_whole and chart.shows(BESIDE_THE_POLES).any():
        remarks.warn("a cone is cut open from the pole: for a view that holds a pole, use stereographic or equal-area")


def _remark_on_view(spec: Net, scope: Scope, remarks: Remarks) -> None:
    """Says what was chosen for the user, and how figures that may be read in two ways were read."""
    plane = scope.plane
    if spec.projection == UTM:
        cure = "; give --projection if your map has another grid" if isinstance(spec.projection, UsualWord) else ""
        remarks.note(f"the projection is {plane.title}, {plane.definition}{cure}")
    elif spec.match and isinstance(spec.projection, UsualWord):
        remarks.warn(f"the map is taken to be {spec.projection}: give --projection, and --center, if it is not")
    if plane.parallels and not spec.parallels:
        remarks.note(f"the standard parallels are {' and '.join(map(notation.latitude, plane.parallels))}")
    if spec.compare:
        remarks.note(f"the dotted lines are the parallels of {spec.compare}")
    bounds = spec.bounds
    if bounds and bounds.unit == "degrees":
        longitudes = f"{notation.longitude(bounds.west)} to {notation.longitude(bounds.east)}"
        remarks.note(
            f"the bounds are {longitudes}, {notation.latitude(bounds.south)} to {notation.latitude(bounds.north)}"
        )
    view_is_settled = scope.is_whole or bounds or spec.match
    if spec.center and is_code(spec.projection) and view_is_settled and not spec.has_radials:
        cure = ". To move its meridian, give it by name or as a PROJ string with +lon_0" if scope.is_whole else ""
        remarks.warn(f"--center has no effect here, since {plane.title} has an origin of its own{cure}")
