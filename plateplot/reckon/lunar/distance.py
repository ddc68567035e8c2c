"""From the readings to the distance that the Earth's centre would see (Jordan §60, §61). Angles are degrees."""

import math
from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.reckon.lunar.altitude import Observed, observed
from plateplot.reckon.lunar.sight import Sight
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.sky import clearing
from plateplot.specs.moon import Lunar
from plateplot.sphere.vectors import wrapped

WORST_CLOSURE = 0.5
"""By so much may the distance and the altitudes fail to make a triangle."""


@dataclass(frozen=True)
class Clearing:
    moon: Observed
    body: Observed
    apparent: float
    """The distance between their centres, as seen."""
    cleared: float

    @property
    def lower(self) -> Observed:
        return min(self.moon, self.body, key=lambda each: each.apparent)

    @property
    def _possible_distances(self) -> tuple[float, float]:
        """The least and the most, for bodies at these altitudes."""
        return abs(self.moon.apparent - self.body.apparent), 180 - self.moon.apparent - self.body.apparent

    @property
    def makes_a_triangle(self) -> bool:
        least, most = self._possible_distances
        return least - WORST_CLOSURE <= self.apparent <= most + WORST_CLOSURE

    def require_triangle(self) -> None:
        if not self.makes_a_triangle:
            least, most = self._possible_distances
            raise InputError(
                f"bodies at those altitudes lie {least:.1f}° to {most:.1f}° apart, not {self.apparent:.1f}°: "
                "check the three readings"
            )


def cleared_distance(sight: Sight, days: float, worksheet: Worksheet) -> Clearing:
    """For a sight that is supposed to have been taken at this time."""
    spec = sight.spec
    latitude = sight.latitude
    radius = clearing.geocentric_radius(latitude)
    worksheet.begin_section("The place on the flattened Earth")
    worksheet.note_angle("geocentric latitude (§61, 3)", latitude - clearing.latitude_reduction(latitude))
    worksheet.note("geocentric radius (§61, 2)", radius, "equatorial radii", f"{radius:.6f}")
    moon = observed(sight, "Moon", spec.moon_altitude, spec.moon_limb, days, worksheet)
    body = observed(sight, sight.body, spec.body_altitude, spec.body_limb, days, worksheet)

    worksheet.begin_section("Distance")
    if spec.centers:
        apparent = sight.distance
        worksheet.note_angle("centres, as given", apparent)
    else:
        apparent = _between_centers(sight, moon, body, worksheet)
    on_a_sphere = clearing.cleared(apparent, (moon.apparent, body.apparent), (moon.true, body.true))
    worksheet.note_correction("refraction and parallax in altitude", on_a_sphere - apparent)
    cleared = on_a_sphere + _side_parallax(on_a_sphere, moon, body, latitude, worksheet)
    worksheet.note_angle("cleared distance", cleared)
    return Clearing(moon, body, apparent, cleared)


def _between_centers(sight: Sight, moon: Observed, body: Observed, worksheet: Worksheet) -> float:
    """The apparent distance, from the reading between the limbs."""
    spec = sight.spec
    index_correction = -spec.index_error / 60
    worksheet.note_angle(f"{spec.distance_limb} limb, as read", sight.distance)
    worksheet.note_correction("index error", index_correction)
    distance = sight.distance + index_correction

    is_near = spec.distance_limb == "near"
    sign = 1 if is_near else -1
    rough = distance + sign * moon.semi_diameter + body.semi_diameter
    at_moon = clearing.angle_at(moon.apparent, body.apparent, rough)
    at_body = clearing.angle_at(body.apparent, moon.apparent, rough)
    toward_moons_limb = at_moon if is_near else 180 - at_moon
    distance += _to_the_center(spec, "Moon", moon, toward_moons_limb, sign, worksheet)
    distance += _to_the_center(spec, sight.body, body, at_body, 1, worksheet)
    worksheet.note_angle("apparent distance", distance)
    return distance


def _to_the_center(spec: Lunar, name: str, body: Observed, toward: float, sign: int, worksheet: Worksheet) -> float:
    """From a limb that lies at the angle `toward` from the upward vertical. `sign` is -1 for a far limb."""
    if not body.semi_diameter:
        return 0.0
    airless_limb = body.airless + math.copysign(body.semi_diameter, 90 - toward)
    apparent_limb = clearing.refracted(airless_limb, spec.temperature, spec.pressure)
    upright_contraction = body.semi_diameter - abs(apparent_limb - body.apparent)
    whole = sign * body.semi_diameter
    contraction = -sign * clearing.contraction(upright_contraction, toward)
    worksheet.note_correction(f"{name}'s semi-diameter", whole)
    worksheet.note_correction("its contraction (§60)", contraction)
    return whole + contraction


def _side_parallax(distance: float, moon: Observed, body: Observed, latitude: float, worksheet: Worksheet) -> float:
    """On the flattened Earth, parallax also moves the Moon a little out of its vertical."""
    moon_is_left = bool(wrapped(body.azimuth - moon.azimuth) > 0)
    at_moon = clearing.angle_at(moon.true, body.true, distance)
    correction = clearing.side_parallax(moon.parallax, moon.azimuth, at_moon, latitude, moon_is_left)
    hand = "left" if moon_is_left else "right"
    quarter = "west" if moon.azimuth > 0 else "east"
    worksheet.note_angle("angle at the Moon", at_moon)
    worksheet.note_correction(f"side parallax, Moon {hand}, {quarter} (§61, 25)", correction)
    return correction
