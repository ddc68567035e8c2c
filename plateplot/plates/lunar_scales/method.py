"""The steps that clear a sight with the scales alone, each beside an example for the plate's own latitude.

The idea. Parallax less refraction lifts the Moon by m along its vertical, and refraction lowers the other body by r. If
M and S are the angles at the two bodies between the zenith and each other, the distance changes by r·cos S − m·cos M.
Now cos M = 1 − 2·hav M, and in the triangle of the zenith distances Z and z and the distance D, whose half sum is s,

    hav M = sin(s − Z)·sin(s − D) / (sin Z·sin D).

So a sum of four log sines gives each haversine, and a proportional logarithm multiplies by it. Nothing is multiplied by
hand, and no term exceeds 2m, so three decimals keep the result within some tenths of a minute.

What is approximated. The second order is that of both bodies' shifts square to the distance, taken together. That is
right for a short distance, and for a long one all of it is small.

The example rounds each figure as a navigator would, so that its sums can be followed. It is in minutes of arc.
"""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from plateplot.plates.lunar_scales import quantities
from plateplot.plates.lunar_scales.quantities import ALMANAC_INTERVAL, sine
from plateplot.sky import clearing

# The example: the Sun low in the west, and the Moon behind it, by their lower and near limbs.
MOON_READING = 35 * 60 + 10.0
SUN_READING = 9 * 60 + 4.0
DISTANCE_READING = 38 * 60 + 20.0
MOON_SEMI_DIAMETER = 15.5
SUN_SEMI_DIAMETER = 16.0
MOON_PARALLAX = 57.0
SUN_PARALLAX = 0.1
EYE_METRES = 4
AZIMUTH_DEGREES = 40
ALMANAC_ENTRY = 38 * 60 + 24.0
ALMANAC_CHANGE = 92.0
CHANGE_OF_LOGARITHM = 0.004


class Step(NamedTuple):
    rule: str
    example: str


def _tenths(minutes: float) -> float:
    return round(minutes, 1)


def _pl(minutes: float) -> float:
    return round(quantities.logarithm_of_minutes(minutes), 3)


def _ls(minutes: float) -> float:
    return round(quantities.log_sine(minutes / 60), 3)


def _of_pl(logarithm: float) -> float:
    return _tenths(quantities.minutes_of_logarithm(logarithm))


def _arc(minutes: float) -> str:
    degrees, rest = divmod(_tenths(minutes), 60)
    return f"{degrees:.0f}°{rest:04.1f}′"


def _rough(minutes: float) -> str:
    degrees, rest = divmod(round(minutes), 60)
    return f"{degrees}°{rest:02d}′"


@dataclass
class _Working:
    """The figures that one part of the method hands on to the next."""

    latitude: float
    moon_altitude: float = 0.0
    sun_altitude: float = 0.0
    distance: float = 0.0
    moon_refraction: float = 0.0
    sun_correction: float = 0.0
    """r"""
    moon_correction: float = 0.0
    """m"""
    at_moon: int = 0
    at_sun: int = 0
    """M and S, in degrees."""
    cleared: float = 0.0

    def centers(self) -> Iterator[Step]:
        dip = _tenths(quantities.dip(EYE_METRES))
        yield Step(
            "Correct the readings for index error. Take the dip (1) from each altitude. With an artificial horizon, "
            "halve the altitude and take no dip.",
            f"Lower limbs: Moon {_arc(MOON_READING)}, Sun {_arc(SUN_READING)}. Near limbs {_arc(DISTANCE_READING)}. "
            f"Eye {EYE_METRES} m, dip {dip}′",
        )
        augmentation = _tenths(quantities.augmentation(MOON_READING / 60))
        self.moon_altitude = MOON_READING - dip + MOON_SEMI_DIAMETER + augmentation
        self.sun_altitude = SUN_READING - dip + SUN_SEMI_DIAMETER
        self.distance = DISTANCE_READING + MOON_SEMI_DIAMETER + augmentation + SUN_SEMI_DIAMETER
        yield Step(
            "Add (2) to the Moon’s semi-diameter. Apply the semi-diameters, to get the altitudes H of the Moon and "
            "h of the body, and their distance D.",
            f"Moon {MOON_SEMI_DIAMETER}′ + {augmentation}′, Sun {SUN_SEMI_DIAMETER}′: "
            f"H = {_rough(self.moon_altitude)}, h = {_rough(self.sun_altitude)}, D = {_arc(self.distance)}",
        )

    def corrections_in_altitude(self) -> Iterator[Step]:
        self.moon_refraction = _tenths(quantities.refraction(self.moon_altitude / 60))
        sun_refraction = _tenths(quantities.refraction(self.sun_altitude / 60))
        self.sun_correction = _tenths(sun_refraction - SUN_PARALLAX)
        yield Step(
            "Refraction (3) is R at H, and r at h. Add 1% for each 3°C colder or 10 hPa higher. Take 0.1′ from r "
            "for the Sun, or a planet’s parallax, found as in VI.",
            f"R = {self.moon_refraction}′, r = {sun_refraction}′ − {SUN_PARALLAX}′ = {self.sun_correction}′",
        )
        moon, sun, half_sum = self._triangle
        yield Step(
            "The zenith distances are Z = 90° − H and z = 90° − h. Half the sum of Z, z and D is s.",
            f"Z = {_rough(moon)}, z = {_rough(sun)}, s = {_rough(half_sum)}",
        )
        flattening = _tenths(quantities.flattening(self.latitude))
        tilt = round(quantities.tilt(AZIMUTH_DEGREES, self.latitude))
        horizontal = MOON_PARALLAX - flattening
        from_the_radius = moon + round(self.moon_refraction) - tilt
        yield Step(
            "Take (4) from the Moon’s horizontal parallax π. Y is Z + R less the tilt (5), or plus the tilt if the "
            "Moon bears toward the pole.",
            f"π = {MOON_PARALLAX}′ − {flattening}′. Azimuth {AZIMUTH_DEGREES}° west, tilt {tilt}′: "
            f"Y = {_rough(from_the_radius)}",
        )
        parallax = _of_pl(_pl(horizontal) + _ls(from_the_radius))
        self.moon_correction = _tenths(parallax - self.moon_refraction)
        yield Step(
            "By (8) and (9), PL p = PL π + LS Y gives the parallax in altitude p. The Moon’s correction is m = p − R.",
            f"{_pl(horizontal):.3f} + {_ls(from_the_radius):.3f} gives p = {parallax}′; m = {self.moon_correction}′",
        )

    @property
    def _triangle(self) -> tuple[int, int, int]:
        """Z, z and s, to whole minutes."""
        moon = 90 * 60 - round(self.moon_altitude)
        sun = 90 * 60 - round(self.sun_altitude)
        return moon, sun, round((moon + sun + self.distance) / 2)

    def main_reduction(self) -> Iterator[Step]:
        moon, sun, half_sum = self._triangle
        beyond_the_distance = _ls(half_sum - round(self.distance))
        shared = beyond_the_distance - _ls(self.distance)
        a = shared + _ls(half_sum - moon) - _ls(moon)
        b = shared + _ls(half_sum - sun) - _ls(sun)
        yield Step(
            "a = LS (s − D) + LS (s − Z) − LS D − LS Z, and b is the same with z for Z. "
            "If a or b comes out below 0, take 0.",
            f"a = {beyond_the_distance:.3f} + {_ls(half_sum - moon):.3f} − {_ls(self.distance):.3f} − {_ls(moon):.3f} "
            f"= {a:.3f}; b = {b:.3f}",
        )
        m = self.moon_correction
        r = self.sun_correction
        x = _of_pl(_pl(2 * m) + a)
        y = _of_pl(_pl(2 * r) + b)
        yield Step(
            "PL x = PL 2m + a, and PL y = PL 2r + b. If an angle in a is 0° or less, x is 0; if one in b is, y is 0.",
            f"{_pl(2 * m):.3f} + {a:.3f} gives x = {x}′; {_pl(2 * r):.3f} + {b:.3f} gives y = {y}′",
        )
        self.cleared = self.distance - m + x + r - y
        yield Step(
            "The distance is now cleared to a minute or two: D − m + x + r − y.",
            f"{_arc(self.distance)} − {m}′ + {x}′ + {r}′ − {y}′ = {_arc(self.cleared)}",
        )
        self.at_moon = round(quantities.angle_of_log_haversine(a))
        self.at_sun = round(quantities.angle_of_log_haversine(b))

    def small_corrections(self) -> Iterator[Step]:
        sideways = round((self.moon_correction + self.sun_correction) * sine(self.at_moon))
        second_order = _tenths(quantities.second_order(sideways, self.distance / 60))
        yield Step(
            "Read the angles M and S on (7). PL w = PL (m + r) + LS M. Add fan 10 if D is under 90°, and subtract it "
            "if D is over. Every fan is read at its left side.",
            f"M = {self.at_moon}°, S = {self.at_sun}°, w = {sideways}′: add {second_order}′",
        )
        upright = round(quantities.upright_contraction(self.sun_altitude / 60), 2)
        contraction = _tenths(clearing.contraction(upright, self.at_sun))
        yield Step(
            "For a low Moon enter fan 11 with (6) and M, and for a low Sun with (6) and S. Subtract it for a near "
            "limb; add it for a far one.",
            f"The Sun’s contraction is {upright}′: subtract {contraction}′",
        )
        side = _tenths(quantities.side_parallax(AZIMUTH_DEGREES, self.latitude) * sine(self.at_moon))
        self.cleared += second_order - contraction + side
        hand = "left" if self.latitude >= 0 else "right"
        yield Step(
            "Apply fan 12 as the sketches show. This is the cleared distance.",
            f"The Moon is {hand} of the Sun: add {side}′. Cleared, {_arc(self.cleared)}",
        )

    def time(self) -> Iterator[Step]:
        gone = _tenths(self.cleared - ALMANAC_ENTRY)
        minutes = _of_pl(_pl(gone) - _pl(ALMANAC_CHANGE))
        yield Step(
            "The minutes since the almanac’s last entry have the PL of the distance gone since then, less that of the "
            "three hours’ change.",
            f"From {_arc(ALMANAC_ENTRY)}, {gone}′ of {ALMANAC_CHANGE}′: "
            f"{_pl(gone):.3f} − {_pl(ALMANAC_CHANGE):.3f} gives {minutes} min",
        )
        seconds = round(-clearing.second_difference_seconds(minutes / ALMANAC_INTERVAL, CHANGE_OF_LOGARITHM))
        whole_minutes, rest = divmod(round(60 * minutes) - seconds, 60)
        yield Step(
            "If the almanac’s next PL is greater, take fan 13 from that time; if it is less, add it.",
            f"It is greater by {CHANGE_OF_LOGARITHM}: less {seconds} s, {whole_minutes} min {rest} s after the entry",
        )


def steps(latitude: float) -> list[Step]:
    working = _Working(latitude)
    return [
        *working.centers(),
        *working.corrections_in_altitude(),
        *working.main_reduction(),
        *working.small_corrections(),
        *working.time(),
    ]
