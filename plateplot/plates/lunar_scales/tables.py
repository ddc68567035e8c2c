"""The range and the steps of each scale and fan, and its heading. The method refers to them by their numbers."""

import math
from collections.abc import Callable
from functools import partial
from typing import NamedTuple

from plateplot.lettering import notation
from plateplot.plates.lunar_scales import quantities
from plateplot.plates.lunar_scales.charts import Fan, Pair
from plateplot.plates.lunar_scales.graduation import Graduation
from plateplot.plates.lunar_scales.quantities import ALMANAC_INTERVAL, sine
from plateplot.sky import clearing

FINE_DEGREES = (10, 5, 1, 0.5, 1 / 6)
COARSE_DEGREES = (30, 10, 5)
MINUTES = (1, 0.5, 0.1)
SMALL_MINUTES = (0.1, 0.05, 0.01)
LOGARITHMS = (0.1, 0.05, 0.01, 0.005, 0.001)
LEAST_TILT = 1.0
LEAST_SIDE_PARALLAX = 0.02
"""In minutes of arc. Near the equator and the poles there is less, which changes a distance by a second of arc."""
LOGARITHM_UNIT = 1e-4
"""Changes of the proportional logarithm are counted in its fourth decimal."""
WIDEST_SHIFT = 70
"""Of the Moon, square to the distance, in minutes of arc."""
LEAST_DISTANCE = 20
LOWEST_ALTITUDE = 5


class Scale(NamedTuple):
    name: str
    use: str
    rows: list[Pair]
    """A long one takes two. There are none if it has nothing to give in the plate's latitude."""


class NamedFan(NamedTuple):
    name: str
    use: str
    fan: Fan | None


def scales(latitude: float) -> list[Scale]:
    small_angles = f"under 3° it is PL + {quantities.log_sine(3):.3f}"
    return [
        Scale("1 DIP", "by the eye’s height in metres", [_dip()]),
        Scale("2 AUGMENTATION", "by the Moon’s altitude", [_augmentation()]),
        Scale("3 REFRACTION", "by the apparent altitude, at 10°C and 1010 hPa", [_refraction()]),
        Scale("4 FLATTENING", "by the latitude", [_flattening()]),
        Scale("5 TILT", "by the azimuth from the meridian", _tilt(latitude)),
        Scale("6 CONTRACTION", "by the altitude", [_contraction()]),
        Scale("7 ANGLE", "a or b gives M or S", [_angle()]),
        Scale(
            "8 PROPORTIONAL LOGARITHM, PL",
            "of minutes of arc or of time; for a tenth of them add 1, and for a hundredth 2",
            [_logarithms(17, 60), _logarithms(55, ALMANAC_INTERVAL)],
        ),
        Scale(
            "9 LOG SINE, LS",
            f"without its minus sign; {small_angles}; here and on the fans, take an angle over 90° from 180°",
            [_log_sines(0, 46), _log_sines(45, 90)],
        ),
    ]


def fans(latitude: float) -> list[NamedFan]:
    return [
        NamedFan("10 SECOND ORDER", "up from w to the ray of D", _second_order()),
        NamedFan("11 SLANT", "up from M or S to the ray of scale 6", _slant()),
        NamedFan("12 SIDE PARALLAX", "up from M to the ray of the azimuth", _side_parallax(latitude)),
        NamedFan("13 SECOND DIFFERENCES", "minutes to the nearer entry; change in PL", _second_differences()),
    ]


def _in(unit: str) -> Callable[[float], str]:
    return lambda value: f"{value:g}{unit}"


def _as_logarithm(value: float) -> str:
    """With two decimals, or three if it has them."""
    return f"{value:.3f}".removesuffix("0")


def _degrees(
    low: float, high: float, steps: tuple[float, ...], measure: Callable[[float], float], finest_numbered: float = 1
) -> Graduation:
    return Graduation(low, high, steps, notation.degrees, measure, finest_numbered)


def _minutes(high: float, steps: tuple[float, ...]) -> Graduation:
    """Only its coarsest step is numbered."""
    return Graduation(0, high, steps, _in("′"), finest_numbered=steps[0])


def _dip() -> Pair:
    return Pair(Graduation(0, 20, (10, 5, 1, 0.5), _in(""), quantities.dip, 1), _minutes(8, MINUTES), 0, 8)


def _augmentation() -> Pair:
    return Pair(_degrees(0, 90, COARSE_DEGREES, quantities.augmentation, 10), _minutes(0.3, SMALL_MINUTES), 0, 0.3)


def _refraction() -> Pair:
    return Pair(
        _degrees(LOWEST_ALTITUDE - 1, 90, (30, *FINE_DEGREES), quantities.refraction), _minutes(10, MINUTES), 10, 0
    )


def _flattening() -> Pair:
    return Pair(_degrees(0, 90, COARSE_DEGREES, quantities.flattening), _minutes(0.2, SMALL_MINUTES), 0, 0.2)


def _tilt(latitude: float) -> list[Pair]:
    greatest = quantities.tilt(0, latitude)
    if greatest < LEAST_TILT:
        return []
    azimuth = _degrees(0, 90, COARSE_DEGREES, partial(quantities.tilt, latitude=latitude))
    return [Pair(azimuth, _minutes(math.ceil(greatest), MINUTES), math.ceil(greatest), 0)]


def _contraction() -> Pair:
    altitude = _degrees(LOWEST_ALTITUDE, 30, (5, 1, 0.5), quantities.upright_contraction)
    return Pair(altitude, _minutes(0.5, SMALL_MINUTES), 0.5, 0)


def _angle() -> Pair:
    """It is read the other way, from the logarithm to the angle, so the logarithm stands above."""
    logarithm = Graduation(0, 2, (0.1, 0.05, 0.01), _in(""), quantities.angle_of_log_haversine)
    return Pair(logarithm, _degrees(0, 180, COARSE_DEGREES, float, finest_numbered=30), 0, 180)


def _logarithms(least: float, most: float) -> Pair:
    minutes = Graduation(10, ALMANAC_INTERVAL, (10, 5, *MINUTES), _in("′"), quantities.logarithm_of_minutes, 1)
    logarithm = Graduation(0, 1.1, LOGARITHMS, _as_logarithm)
    return Pair(minutes, logarithm, quantities.logarithm_of_minutes(least), quantities.logarithm_of_minutes(most))


def _log_sines(least: float, most: float) -> Pair:
    """The angles run evenly, or those near 90° would be too crowded to read."""
    logarithm = Graduation(0, 1.5, LOGARITHMS, _as_logarithm, quantities.angle_of_log_sine)
    return Pair(_degrees(0, 90, FINE_DEGREES, float, finest_numbered=5), logarithm, least, most)


def _second_order() -> Fan:
    return Fan(
        factor=Graduation(0, WIDEST_SHIFT, (10, 5), _in("′"), lambda shift: (shift / WIDEST_SHIFT) ** 2, 10),
        rays=_degrees(LEAST_DISTANCE, 90, (10, 5), partial(quantities.second_order, WIDEST_SHIFT)),
        product=_minutes(2, (0.5, 0.1)),
    )


def _slant() -> Fan:
    contraction = _minutes(0.5, (0.1, 0.05))
    return Fan(_degrees(0, 90, COARSE_DEGREES, partial(clearing.contraction, 1)), contraction, contraction)


def _side_parallax(latitude: float) -> Fan | None:
    greatest = quantities.side_parallax(90, latitude)
    if greatest < LEAST_SIDE_PARALLAX:
        return None
    step = 0.05
    azimuth = _degrees(0, 90, (30, 10), partial(quantities.side_parallax, latitude=latitude))
    parallax = _minutes(round(step * math.ceil(greatest / step), 2), (step, 0.01))
    return Fan(factor=_degrees(0, 90, COARSE_DEGREES, sine), rays=azimuth, product=parallax)


def _second_differences() -> Fan:
    """The correction is a parabola in the time: nothing at the almanac's entries, and greatest halfway between."""

    def share_of_greatest(minutes: float) -> float:
        return 4 * minutes / ALMANAC_INTERVAL * (1 - minutes / ALMANAC_INTERVAL)

    greatest_per_unit = abs(clearing.second_difference_seconds(0.5, LOGARITHM_UNIT))
    change = Graduation(
        low=0,
        high=120,
        steps=(20, 10),
        spelt=lambda units: f".{units / 10:03.0f}",
        measure=lambda units: greatest_per_unit * units,
    )
    time = Graduation(0, ALMANAC_INTERVAL // 2, (30, 10, 5, 1), _in(""), share_of_greatest)
    return Fan(factor=time, rays=change, product=Graduation(0, 40, (10, 5, 1), _in(" s"), finest_numbered=10))
