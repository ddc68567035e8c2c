"""From the readings to the distance that the Earth's centre would see (Jordan §60, §61)."""

import math
from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.sky import clearing, ellipsoid
from plateplot.sky.bodies import apparent_sidereal_angle, place_of
from plateplot.sky.time import from_horizon
from plateplot.specs.moon import Lunar
from plateplot.sphere.vectors import latitude_longitude, wrapped

WORST_CLOSURE = 0.5
"""Degrees by which the distance and the altitudes may fail to make a triangle."""


@dataclass(frozen=True)
class Observed:
    """One body, with all angles in degrees."""

    parallax: float
    azimuth: float
    semi_diameter: float
    apparent: float
    airless: float
    true: float


def _observed(spec: Lunar, name: str, reading: float, limb: str, days: float, sheet: Worksheet) -> Observed:
    latitude, longitude = spec.position
    place, air = place_of(name, days, spec.delta_t), (spec.temperature, spec.pressure)
    reckoned, turn = latitude_longitude(
        place.direction @ from_horizon(latitude, apparent_sidereal_angle(days) + longitude)
    )
    parallax, azimuth = math.degrees(math.asin(ellipsoid.EQUATORIAL_KM / place.km)), float(wrapped(180 - turn))
    radius = (
        {"Moon": ellipsoid.MOON_RADIUS, "Sun": ellipsoid.SUN_RADIUS}.get(name, 0) * ellipsoid.EQUATORIAL_KM / place.km
    )
    # It is nearer to the observer than to the Earth's centre, and so looks larger.
    nearer = math.sin(math.radians(parallax)) * math.sin(math.radians(reading))
    semi_diameter = math.degrees(
        math.asin(radius / (math.sqrt(1 - math.sin(math.radians(parallax)) ** 2 + nearer**2) - nearer))
    )

    sheet.section(f"Altitude of {'the ' * (name in ('Sun', 'Moon'))}{name}")
    apparent = sheet.angle(
        "centre, as given" if spec.centers else f"{limb} limb, as read" if radius else "as read", reading
    )
    if not spec.centers:
        apparent += sheet.correction("index error", -spec.index_error / 60) + sheet.correction(
            "dip", -clearing.dip(spec.eye_height)
        )
        if radius:
            middle = apparent - clearing.refraction(apparent, *air) + semi_diameter * (1 if limb == "lower" else -1)
            apparent += sheet.correction("semi-diameter, contracted", clearing.refracted(middle, *air) - apparent)
        sheet.angle("apparent altitude", apparent)
    if not -1.5 < apparent < 90:
        raise InputError(f"the centre of {name} would stand at {apparent:.2f}°: check its altitude and limb")
    airless = apparent + sheet.correction("refraction", -clearing.refraction(apparent, *air))
    if parallax > 1e-6:
        sheet.angle("horizontal parallax", parallax)
        sheet.angle("azimuth, from south by west", azimuth)
    lift = clearing.parallax_in_altitude(parallax, airless, azimuth, latitude)
    true = sheet.angle("true altitude", airless + sheet.correction("parallax in altitude (§61, 15)", lift))
    if abs(true - float(reckoned)) > 3:
        sheet.warnings.append(
            f"from that position {name} would stand at {reckoned:.1f}°, not "
            f"{true:.1f}°: check the body, position and date"
        )
    return Observed(parallax, azimuth, semi_diameter, apparent, airless, true)


def _to_the_center(spec: Lunar, name: str, own: Observed, toward: float, sign: int, sheet: Worksheet) -> float:
    """From a limb that lies at the angle `toward` from the upward vertical."""
    if not own.semi_diameter:
        return 0.0
    limb = own.airless + math.copysign(own.semi_diameter, 90 - toward)
    upright = own.semi_diameter - abs(clearing.refracted(limb, spec.temperature, spec.pressure) - own.apparent)
    whole = sheet.correction(f"{name}'s semi-diameter", sign * own.semi_diameter)
    return whole + sheet.correction("its contraction (§60)", -sign * clearing.contraction(upright, toward))


def clear(spec: Lunar, name: str, days: float, sheet: Worksheet) -> float:
    latitude = spec.position[0]
    sheet.section("The place on the flattened Earth")
    sheet.angle("geocentric latitude (§61, 3)", latitude - clearing.latitude_reduction(latitude))
    radius = clearing.geocentric_radius(latitude)
    sheet.note("geocentric radius (§61, 2)", radius, "equatorial radii", f"{radius:.6f}")
    moon = _observed(spec, "Moon", spec.moon_altitude, spec.moon_limb, days, sheet)
    body = _observed(spec, name, spec.body_altitude, spec.body_limb, days, sheet)

    sheet.section("Distance")
    distance = sheet.angle(
        "centres, as given" if spec.centers else f"{spec.distance_limb} limb, as read", spec.distance
    )
    if not spec.centers:
        distance += sheet.correction("index error", -spec.index_error / 60)
        sign = 1 if spec.distance_limb == "near" else -1
        rough = distance + sign * moon.semi_diameter + body.semi_diameter
        at_moon, at_body = (clearing.angle_at(a.apparent, b.apparent, rough) for a, b in ((moon, body), (body, moon)))
        distance += _to_the_center(spec, "Moon", moon, at_moon if sign > 0 else 180 - at_moon, sign, sheet)
        distance += _to_the_center(spec, name, body, at_body, 1, sheet)
        sheet.angle("apparent distance", distance)
    least, most = abs(moon.apparent - body.apparent), 180 - moon.apparent - body.apparent
    if not least - WORST_CLOSURE <= distance <= most + WORST_CLOSURE:
        raise InputError(
            f"bodies at those altitudes lie {least:.1f}° to {most:.1f}° apart, not "
            f"{distance:.1f}°: check the three readings"
        )
    level = clearing.cleared(distance, (moon.apparent, body.apparent), (moon.true, body.true))
    sheet.correction("refraction and parallax in altitude", level - distance)
    left = bool(wrapped(body.azimuth - moon.azimuth) > 0)
    at_moon = sheet.angle("angle at the Moon", clearing.angle_at(moon.true, body.true, level))
    side = clearing.side_parallax(moon.parallax, moon.azimuth, at_moon, latitude, left)
    where = f"Moon {'left' if left else 'right'}, {'west' if moon.azimuth > 0 else 'east'}"
    return sheet.angle("cleared distance", level + sheet.correction(f"side parallax, {where} (§61, 25)", side))
