"""Any projection as a plane of eastings and northings, set up to suit a view."""

import math
from dataclasses import dataclass
from typing import Any

import numpy as np

from plateplot.drafting.remarks import Remarks
from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.geometry.arrays import Points
from plateplot.lettering import notation
from plateplot.specs.earth import EARTH_RADIUS_M, FOOT
from plateplot.specs.net import ProjectionOptions
from plateplot.specs.projections import CONICS, UTM
from plateplot.specs.sheets import Unit
from plateplot.sphere.atlas_projections import ATLAS, parallels_for, proj_string, utm_code
from plateplot.sphere.catalogue import greatest_extent, projection_named, require_no_eye
from plateplot.sphere.chart import Chart
from plateplot.sphere.coordinate_system import Area, CoordinateSystem, system_for
from plateplot.sphere.formula import BookFormula, Formula
from plateplot.sphere.vectors import latitude_longitude, local_axes, vector

# In degrees.
NEAR_ITS_AREA = 0.5
FAR_FROM_ITS_AREA = 10
"""A centre that lies further outside a system's area is refused. Zones are often stretched, but not so far."""
SHORT_OF_THE_ANTIPODE = 179

CHECK_THE_PLACE = "check the place, which is given latitude first, or use --projection utm"
CHECK_THE_BOUNDS = "check --bounds, which gives longitude first, or use --projection utm"
CHECK_THE_FIGURES = "check that the figures are in full, with the easting first, and that the code is the map's own"

UNKNOWN_SHIFT = 200
"""In metres: about how far two old datums lie apart."""
NOTICEABLE_SHIFT = 0.2
"""In mm on the plate."""
ANY_FOOT = 1e-4
"""A unit is a foot of some kind if it is within this share of the international one."""


@dataclass(frozen=True, eq=False)
class Plane:
    title: str
    formula: Formula
    definition: str | None = None
    """The code or string by which PROJ knows it; None for the books' projections."""
    system: CoordinateSystem | None = None
    """Only if it has an origin and a datum of its own."""
    parallels: tuple[float, ...] | None = None
    radii_per_metre: float = 1 / EARTH_RADIUS_M
    """On a sphere of radius 1. The books' stereographic plane is half as large as the sphere's surface."""
    shift_error: float | None = 0.0
    """Of the datum shift, in metres; None if no shift is known."""

    def in_metres(self, points: Points, unit: Unit) -> Points:
        """From the grid's own coordinates, given in its own unit or in metres, to eastings and northings."""
        if self.system is None:
            return points
        return self.system.to_metres(points / self.system.unit if unit == "metres" else points)

    def place_at(self, point: complex) -> tuple[float, float] | None:
        """The latitude and longitude at an easting and northing, if that is on the map."""
        latitude, longitude = map(float, latitude_longitude(self.formula.inverse(np.asarray(point))))
        return (latitude, longitude) if math.isfinite(latitude) else None

    def point_of(self, place: tuple[float, float]) -> complex:
        """The easting and northing of a place, which must be on the map."""
        point = complex(self.formula.forward(vector(*place)))
        if not np.isfinite(point):
            raise self.outside(notation.place(*place))
        return point

    def outside(self, what: str) -> InputError:
        end = self.formula.end
        domain = f"the domain of the {self.title}, which ends {end}" if end else f"the domain of the {self.title}"
        return InputError(f"{what} lies outside {domain}: move the view, or use another projection")

    def grid_unit(self, step: float) -> float:
        """In metres, the unit in which a grid of this step is counted: the system's foot if both are in feet."""
        in_feet = self.system and abs(self.system.unit / FOOT - 1) < ANY_FOOT
        if self.system and in_feet and math.isclose(step / FOOT, round(step / FOOT)):
            return self.system.unit
        return 1.0

    @property
    def counting(self) -> Affine:
        """From eastings and northings to the figures on the grid, which some systems count westward or southward."""
        first, second = self.in_metres(np.array([1, 1j]), "metres")
        both = first + second
        return Affine.with_axes(np.sign(both.real), 1j * np.sign(both.imag))

    @property
    def facts(self) -> dict[str, Any]:
        facts: dict[str, Any] = {"projection": self.definition} if self.definition else {}
        if self.parallels:
            facts["parallels"] = list(self.parallels)
        if self.system:
            facts["datum_shift_error_m"] = self.shift_error
        return facts

    def remark_on_datum(self, remarks: Remarks, denominator: float) -> None:
        """For a plate at this scale."""
        if self.system is None or self.shift_error == 0:
            return
        datum = self.system.datum
        if self.shift_error is None:
            metres: float = UNKNOWN_SHIFT
            remark = f"PROJ has no shift from WGS 84 to {datum} here, so latitudes and longitudes may be {metres} m off"
        else:
            metres = self.shift_error
            remark = f"the shift from WGS 84 to {datum} is approximate, to about {metres:g} m; no grid is downloaded"
        on_plate = 1000 * metres / denominator
        if on_plate > NOTICEABLE_SHIFT:
            remarks.warn(f"{remark}. That is {on_plate:.1f} mm on the plate; a --grid is exact all the same")
        else:
            remarks.note(remark)


def plane_for(spec: ProjectionOptions, center: tuple[float, float], latitudes: tuple[float, float]) -> Plane:
    """About a centre, for a view that spans these latitudes."""
    name = spec.projection
    latitude, longitude = center
    if spec.is_of_the_books:
        return _of_the_books(spec, center)
    require_no_eye(name, spec.eye)
    if name in ATLAS:
        parallels = (spec.parallels or parallels_for(*latitudes)) if name in CONICS else None
        definition = proj_string(name, center, parallels)
        return Plane(ATLAS[name].title, system_for(definition).formula_at(*center, 0), definition, parallels=parallels)
    system = system_for(utm_code(latitude, longitude + spec.prime_meridian) if name == UTM else name)
    formula = system.formula_at(*center, spec.prime_meridian)
    return Plane(system.name, formula, system.code, system, shift_error=system.shift_error(formula))


def _of_the_books(spec: ProjectionOptions, center: tuple[float, float]) -> Plane:
    latitude, _ = center
    projection = projection_named(spec.projection, spec.eye, latitude)
    reach = min(greatest_extent(projection), SHORT_OF_THE_ANTIPODE if projection.spreads_antipode else 180)
    chart = Chart(projection, local_axes(*center), 1.0, reach)
    title = f"{spec.projection.capitalize()} projection"
    if spec.eye is not None:
        title += f", eye at {spec.eye:g} radii"
    return Plane(title, BookFormula(chart), radii_per_metre=chart.central_scale / EARTH_RADIUS_M)


def require_near_its_area(
    plane: Plane, place: tuple[float, float], prime_meridian: float, remarks: Remarks, cure: str
) -> None:
    """Refuses a view that is far from where a system is meant for, and warns of one that is nearer."""
    if problem := beyond_its_area(plane, place, prime_meridian, FAR_FROM_ITS_AREA):
        raise InputError(f"{problem}: {cure}")
    if problem := beyond_its_area(plane, place, prime_meridian):
        remarks.warn(problem)


def beyond_its_area(
    plane: Plane, place: tuple[float, float], prime_meridian: float, allowed: float = NEAR_ITS_AREA
) -> str | None:
    """What to say of a place that is more than so many degrees from where a system is meant for."""
    area = plane.system.area if plane.system else None
    latitude, longitude = place
    if area is None or area.distance_to(latitude, longitude + prime_meridian) <= allowed:
        return None
    meant = f"{plane.title} ({plane.definition}), which is meant for {_spelt(area)}"
    return f"{notation.place(*place)} lies outside the domain of {meant}"


def _spelt(area: Area) -> str:
    latitudes = f"{notation.latitude(round(area.south))} to {notation.latitude(round(area.north))}"
    if area.goes_round:
        return latitudes
    return f"{latitudes}, {notation.longitude(round(area.west))} to {notation.longitude(round(area.east))}"
