"""A body's altitude as the observer and the Earth's centre see it (Jordan §60, §61). Angles are degrees."""

import math
from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.reckon.lunar.sight import Sight
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.sky import clearing, ellipsoid
from plateplot.sky.bodies import Place, apparent_sidereal_angle, place_of
from plateplot.sky.time import from_horizon
from plateplot.specs.choices import AltitudeLimb
from plateplot.specs.moon import Lunar
from plateplot.sphere.vectors import latitude_longitude, wrapped

RADII = {"Moon": ellipsoid.MOON_RADIUS, "Sun": ellipsoid.SUN_RADIUS}
"""In radii of the Earth. Any other body is taken for a point."""
LOWEST = -1.5
"""Of an apparent centre; below it refraction is not known."""
LEAST_PARALLAX = 1e-6
"""A star has less, and its parallax and azimuth are not noted."""
PARALLAX_ROUNDS = 2
"""Jordan takes one, which can leave 0.4″."""


@dataclass(frozen=True)
class Observed:
    """One body."""

    name: str
    """With its article, if it has one."""
    parallax: float
    """Horizontal."""
    azimuth: float
    """From south by west."""
    semi_diameter: float
    apparent: float
    """The altitude of its centre as seen; the next two are that without refraction, and then without parallax."""
    airless: float
    true: float
    reckoned: float
    """The true altitude that it would have at the supposed position and time."""


@dataclass(frozen=True)
class _Body:
    """What the almanac and the supposed position say of it."""

    name: str
    place: Place
    latitude: float
    altitude: float
    azimuth: float

    @property
    def title(self) -> str:
        return f"the {self.name}" if self.name in RADII else self.name

    @property
    def parallax(self) -> float:
        return horizontal_parallax(self.place)

    def parallax_at(self, airless: float) -> float:
        return clearing.parallax_in_altitude(self.parallax, airless, self.azimuth, self.latitude)

    def semi_diameter_at(self, altitude: float) -> float:
        """The body is nearer to the observer than to the Earth's centre, and so looks larger."""
        toward_body = ellipsoid.EQUATORIAL_KM * math.sin(math.radians(altitude))
        km = math.sqrt(self.place.km**2 - ellipsoid.EQUATORIAL_KM**2 + toward_body**2) - toward_body
        return semi_diameter(self.name, km)

    def note_parallax(self, worksheet: Worksheet) -> None:
        if self.parallax > LEAST_PARALLAX:
            worksheet.note_angle("horizontal parallax", self.parallax)
            worksheet.note_angle("azimuth, from south by west", self.azimuth)

    def seen_at(self, apparent: float, airless: float, true: float) -> Observed:
        radius = self.semi_diameter_at(airless)
        return Observed(self.title, self.parallax, self.azimuth, radius, apparent, airless, true, self.altitude)


def horizontal_parallax(place: Place) -> float:
    return math.degrees(math.asin(ellipsoid.EQUATORIAL_KM / place.km))


def semi_diameter(name: str, km: float) -> float:
    return math.degrees(math.asin(RADII.get(name, 0) * ellipsoid.EQUATORIAL_KM / km))


def observed(
    sight: Sight, name: str, reading: float | None, limb: AltitudeLimb, days: float, worksheet: Worksheet
) -> Observed:
    """From the sextant's reading, or else computed for the time."""
    place = place_of(name, days, sight.spec.delta_t)
    horizon = from_horizon(sight.latitude, apparent_sidereal_angle(days) + sight.longitude_at(days))
    altitude, turn = map(float, latitude_longitude(place.direction @ horizon))
    body = _Body(name, place, sight.latitude, altitude, azimuth=float(wrapped(180 - turn)))
    worksheet.begin_section(f"Altitude of {body.title}")
    if reading is None:
        return _computed(sight.spec, body, worksheet)
    return _measured(sight.spec, body, reading, limb, worksheet)


def _computed(spec: Lunar, body: _Body, worksheet: Worksheet) -> Observed:
    """From the true altitude down. Parallax depends on the altitude that it leaves, so that is first estimated."""
    true = body.altitude
    worksheet.note_angle("true altitude, computed", true)
    body.note_parallax(worksheet)
    rough = body.parallax * math.cos(math.radians(true))
    airless = true - rough
    if body.parallax > LEAST_PARALLAX:
        worksheet.note_correction("rough parallax (§61, 15a)", -rough)
        worksheet.note_angle("rough altitude (§61, 15b)", airless)
    for _ in range(PARALLAX_ROUNDS):
        airless = true - body.parallax_at(airless)
    worksheet.note_correction("parallax in altitude (§61, 15)", airless - true)
    apparent = clearing.refracted(airless, spec.temperature, spec.pressure)
    worksheet.note_correction("refraction", apparent - airless)
    worksheet.note_angle("apparent altitude", apparent)
    return body.seen_at(apparent, airless, true)


def _measured(spec: Lunar, body: _Body, reading: float, limb: AltitudeLimb, worksheet: Worksheet) -> Observed:
    if spec.centers:
        apparent = reading
        worksheet.note_angle("centre, as given", apparent)
    else:
        apparent = _apparent_center(spec, body, reading, limb, worksheet)
    if not LOWEST < apparent < 90:
        raise InputError(f"the centre of {body.title} would stand at {apparent:.2f}°: check its altitude and limb")

    refraction = clearing.refraction(apparent, spec.temperature, spec.pressure)
    airless = apparent - refraction
    worksheet.note_correction("refraction", -refraction)
    body.note_parallax(worksheet)
    true = airless + body.parallax_at(airless)
    worksheet.note_correction("parallax in altitude (§61, 15)", true - airless)
    worksheet.note_angle("true altitude", true)
    return body.seen_at(apparent, airless, true)


def _apparent_center(spec: Lunar, body: _Body, reading: float, limb: AltitudeLimb, worksheet: Worksheet) -> float:
    is_of_a_limb = body.name in RADII and limb != "center"
    worksheet.note_angle(f"{limb} limb, as read" if is_of_a_limb else "as read", reading)
    apparent = _above_the_level(spec, reading, worksheet)
    if is_of_a_limb:
        # The limb is refracted by more or less than the centre, so the step between them is taken without air.
        airless_limb = apparent - clearing.refraction(apparent, spec.temperature, spec.pressure)
        radius = body.semi_diameter_at(airless_limb)
        airless_center = airless_limb + (radius if limb == "lower" else -radius)
        to_center = clearing.refracted(airless_center, spec.temperature, spec.pressure) - apparent
        worksheet.note_correction("semi-diameter, contracted", to_center)
        apparent += to_center
    worksheet.note_angle("apparent altitude", apparent)
    return apparent


def _above_the_level(spec: Lunar, reading: float, worksheet: Worksheet) -> float:
    """An image in a level mirror lies as far below the level as its body stands above, and there is no dip."""
    index_correction = -spec.index_error / 60
    worksheet.note_correction("index error", index_correction)
    corrected = reading + index_correction
    if spec.artificial_horizon:
        worksheet.note_angle("halved, for the artificial horizon", corrected / 2)
        return corrected / 2
    dip = clearing.dip(spec.eye_height)
    worksheet.note_correction("dip", -dip)
    return corrected - dip
