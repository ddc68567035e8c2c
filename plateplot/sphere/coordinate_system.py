"""A projected coordinate system, by its code or PROJ string. pyproj is imported only when one is opened."""

from __future__ import annotations

import math
import re
from dataclasses import dataclass
from functools import cache, cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.affine import Affine
from plateplot.specs.earth import EARTH_RADIUS_M, WGS84
from plateplot.specs.values import shown
from plateplot.sphere.domains import Domain, central_meridian, domain_of
from plateplot.sphere.proj_formula import ProjFormula
from plateplot.sphere.vectors import separation, vector, wrapped

if TYPE_CHECKING:
    from pyproj import Transformer

CRS = Any
"""pyproj's. Its annotations allow for systems with no ellipsoid or meridian, which a projected one always has."""

DIRECTIONS: dict[str, complex] = {"east": 1, "north": 1j, "west": -1, "south": -1j}
NOT_PROJECTIONS = {"pipeline", "unitconvert", "axisswap", "affine"}
"""The steps that may follow the projection's own in a transformation."""
OTHER_BODY = 0.005
"""An ellipsoid whose size differs from the Earth's by more than this share is not the Earth's."""
WORLD_WIDE = 359
"""Degrees of longitude."""
LIKE_WGS84 = 0.001
"""In metres of the semi-minor axis. GRS 80 comes within it."""


class Area(NamedTuple):
    """In degrees from Greenwich. The east is the greater, and may lie beyond 180°."""

    west: float
    south: float
    east: float
    north: float

    @property
    def middle(self) -> tuple[float, float]:
        return (self.south + self.north) / 2, float(wrapped((self.west + self.east) / 2))

    @property
    def goes_round(self) -> bool:
        return self.east - self.west > WORLD_WIDE

    def distance_to(self, latitude: float, longitude: float) -> float:
        """About how many degrees a place lies outside it."""
        middle = (self.west + self.east) / 2
        near_longitude = middle + float(wrapped(longitude - middle))
        nearest = vector(np.clip(latitude, self.south, self.north), np.clip(near_longitude, self.west, self.east))
        return float(separation(nearest, vector(latitude, near_longitude)))


@dataclass(frozen=True, eq=False)
class CoordinateSystem:
    code: str
    """As the user gave it."""
    crs: CRS
    candidates: Transformer
    """From longitude and latitude. It may hold several datum shifts, each for an area."""

    @property
    def is_registered(self) -> bool:
        return "=" not in self.code

    @property
    def name(self) -> str:
        """The registry's name for it, or that of its method if it has none."""
        if self.is_registered:
            return self.crs.name.replace("_", " ")
        from pyproj import get_proj_operations_map

        method = _unbound(self.crs).coordinate_operation.method_name
        if method.startswith("PROJ "):  # It has no name in the registries, only PROJ's own short one.
            method = get_proj_operations_map().get(method.split()[1], method)
        return f"{method} projection"

    @property
    def datum(self) -> str:
        name = self.crs.geodetic_crs.name
        return "its unnamed datum" if name == "unknown" else name

    @cached_property
    def area(self) -> Area | None:
        """What it is meant for, if that is known."""
        if self.crs.area_of_use is None:
            return None
        west, south, east, north = self.crs.area_of_use.bounds
        return Area(west, south, east if east > west else east + 360, north)

    @cached_property
    def origin(self) -> tuple[float, float]:
        """The latitude, and the longitude from Greenwich, about which the projection is laid out."""
        parameters = self._parameters
        meridian = self.crs.prime_meridian
        prime_meridian = math.degrees(meridian.longitude * meridian.unit_conversion_factor)
        longitude = float(parameters["lonc"]) if "lonc" in parameters else central_meridian(parameters)
        return float(parameters.get("lat_0", 0)), longitude + prime_meridian

    @property
    def middle(self) -> tuple[float, float]:
        """That of the area for which it is meant, or its origin if that is unknown or goes round the world."""
        if self.area is None or self.area.goes_round:
            return self.origin
        return self.area.middle

    @cached_property
    def false_origin(self) -> complex:
        """In metres."""
        return self._to_earth * complex(float(self._parameters.get("x_0", 0)), float(self._parameters.get("y_0", 0)))

    @cached_property
    def domain(self) -> Domain:
        return domain_of(self._parameters, self.origin)

    @property
    def unit(self) -> float:
        """Of its coordinates, in metres."""
        return self.crs.axis_info[0].unit_conversion_factor * self._to_earth

    @cached_property
    def to_metres(self) -> Affine:
        """From its own coordinates to eastings and northings.

        Some systems count west or south. Those about a pole name one direction for both axes, and mean x and y.
        """
        first, second = (DIRECTIONS.get(axis.direction, 0) for axis in self.crs.axis_info[:2])
        if first == second or {first, second} == {1, 1j} or not first * second:
            return Affine(self.unit)
        return Affine.with_axes(first * self.unit, second * self.unit)

    @property
    def is_of_the_earth(self) -> bool:
        return _is_of_the_earth(self.crs)

    def formula_at(self, latitude: float, longitude: float, prime_meridian: float) -> ProjFormula:
        """With the one datum shift that PROJ takes at this place. Several would leave steps in the lines."""
        return ProjFormula(self, self._transformer_at(latitude, longitude + prime_meridian), prime_meridian)

    def shift_error(self, formula: ProjFormula) -> float | None:
        """About how many metres the shift from WGS 84 may be off: 0 if none is needed, and None if none is known."""
        accuracy = formula.transformer.accuracy
        if accuracy >= 0:
            return accuracy
        ellipsoid = self.crs.ellipsoid
        is_sphere = ellipsoid.semi_minor_metre == ellipsoid.semi_major_metre
        like_wgs84 = abs(ellipsoid.semi_minor_metre - _wgs84().ellipsoid.semi_minor_metre) < LIKE_WGS84
        is_users_own = self.crs.is_bound
        if is_sphere or is_users_own or (like_wgs84 and self.area is None) or not self.is_of_the_earth:
            return 0.0
        return None

    @property
    def _to_earth(self) -> float:
        """A globe of another size stands for the Earth."""
        return 1.0 if self.is_of_the_earth else EARTH_RADIUS_M / self.crs.ellipsoid.semi_major_metre

    def _transformer_at(self, latitude: float, longitude: float) -> Transformer:
        from pyproj.exceptions import ProjError

        self.candidates.transform(float(wrapped(longitude)), latitude)
        try:
            return self.candidates.get_last_used_operation()
        except ProjError:  # No candidate shows the place, which is found out and refused later.
            return self.candidates

    @cached_property
    def _parameters(self) -> dict[str, str]:
        """Those of the projection's step, as PROJ spells them."""
        latitude, longitude = self.area.middle if self.area else (0.0, 0.0)
        definition = self._transformer_at(latitude, longitude).definition
        steps = [dict(re.findall(r"(\w+)=(\S+)", step)) for step in definition.split(" step ")]
        projecting = [step for step in steps if step.get("proj", "pipeline") not in NOT_PROJECTIONS]
        return projecting[-1] if projecting else {"proj": ""}


def _unbound(crs: CRS) -> CRS:
    """Without the datum shift that a PROJ string may carry."""
    return crs.source_crs if crs.is_bound else crs


def _is_of_the_earth(crs: CRS) -> bool:
    return bool(abs(crs.ellipsoid.semi_major_metre / EARTH_RADIUS_M - 1) < OTHER_BODY)


def _wgs84() -> CRS:
    import pyproj

    return pyproj.CRS(WGS84)


@cache
def system_for(code: str) -> CoordinateSystem:
    import pyproj

    pyproj.network.set_network_enabled(False)
    try:
        crs: CRS = pyproj.CRS(code)
    except pyproj.exceptions.CRSError as error:
        raise _unknown_system(code, str(error)) from None
    if crs.is_compound:
        crs = crs.sub_crs_list[0]
    if not crs.is_projected:
        raise InputError(
            f"{shown(code)} is not a projection but a {_unbound(crs).type_name.split()[0].lower()} system: "
            "give a projected one, such as EPSG:3035 or utm. For degrees as squares give '+proj=eqc'"
        )
    source = _wgs84() if _is_of_the_earth(crs) else crs.geodetic_crs
    try:
        return CoordinateSystem(code, crs, pyproj.Transformer.from_crs(source, crs, always_xy=True))
    except pyproj.exceptions.ProjError:
        raise InputError(f"PROJ knows {shown(code)} but cannot compute it: use another projection") from None


def _unknown_system(code: str, complaint: str) -> InputError:
    if "=" not in code:
        return InputError(f"there is no coordinate system {shown(code)}: check the code, which looks like EPSG:27700")
    reason = complaint.rpartition(": ")[2].rstrip(")")
    return InputError(f"PROJ refuses {shown(code)} ({reason}): write it like '+proj=eck4 +lon_0=150'")
