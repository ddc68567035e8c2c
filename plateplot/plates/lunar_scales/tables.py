"""Jordan's auxiliary tables (§60 to §62), as scales."""

import math
from collections.abc import Callable

from plateplot.lettering import notation
from plateplot.plates.lunar_scales.charts import Fan, Graduation, Pair
from plateplot.sky import clearing

MEAN_PARALLAX = 57 / 60
SEMI_DIAMETER = 16 / 60
DEGREES = (10, 5, 1, 0.5, 1 / 6)


def _in(unit: str) -> Callable[[float], str]:
    return lambda value: f"{value:g}{unit}"


def _angles(
    low: float, high: float, measure: Callable[[float], float], steps: tuple[float, ...] = DEGREES
) -> Graduation:
    return Graduation(low, high, steps, notation.degrees, measure)


def _seconds(most: float, steps: tuple[float, ...] = (1, 0.5, 0.1)) -> Graduation:
    return Graduation(0, most, steps, _in("″"))


def cosine(angle: float) -> float:
    return math.cos(math.radians(angle))


def upright_contraction(altitude: float) -> float:
    """In seconds of arc, at an apparent altitude; the mean of the upper and lower semi-diameter's."""
    airless = altitude - clearing.refraction(altitude)
    height = clearing.refracted(airless + SEMI_DIAMETER) - clearing.refracted(airless - SEMI_DIAMETER)
    return 3600 * (SEMI_DIAMETER - height / 2)


def flattening(latitude: float) -> float:
    return 3600 * MEAN_PARALLAX * (1 - clearing.geocentric_radius(latitude))


def side(azimuth: float, latitude: float) -> float:
    """In seconds of arc, where the distance lies level."""
    return abs(3600 * clearing.side_parallax(MEAN_PARALLAX, azimuth, 90, latitude, True))


def _clock(minutes: float) -> str:
    return f"{minutes // 60:.0f}:{minutes % 60:02g}"


def pairs(latitude: float) -> dict[str, list[Pair]]:
    """By heading."""
    altitude = _angles(0, 90, lambda altitude: 60 * cosine(altitude))
    tilt = 60 * abs(clearing.latitude_reduction(latitude))
    logarithm = Graduation(
        1, 180, (10, 5, 1, 0.5), _clock, lambda minutes: clearing.proportional_logarithm(minutes / 60)
    )
    tables = {
        "1 PARALLAX IN ALTITUDE · the altitude H gives 60′ cos H": [
            Pair(altitude, Graduation(low, low + 20, (1, 0.5, 0.1), _in("′")), falling=True) for low in (40, 20, 0)
        ],
        "3 FLATTENING · the latitude gives what to take from the horizontal parallax π": [
            Pair(_angles(0, 90, flattening), _seconds(11.5))
        ],
        "4 TILT · the azimuth from the equator’s side gives what to add to H; from the pole’s side, take it away": [
            Pair(
                _angles(0, 90, lambda azimuth: tilt * cosine(azimuth)),
                Graduation(0, max(math.ceil(tilt), 1), (1, 0.5, 0.1, 0.02), _in("′")),
                True,
            )
        ],
        "5 CONTRACTION · the apparent altitude gives that of an upright semi-diameter of 16′": [
            Pair(_angles(3, 14, upright_contraction, (1, 0.5, 1 / 6)), _seconds(55, (5, 1, 0.5)), falling=True)
        ],
        "8 PROPORTIONAL LOGARITHMS · of degrees and minutes, or hours and minutes; for a tenth of it, add 1": [
            Pair(
                logarithm,
                Graduation(low / 100, (low + 35) / 100, (0.05, 0.01, 0.005, 0.001), lambda v: f"{v:.2f}"),
                True,
            )
            for low in (70, 35, 0)
        ],
    }
    return {heading: rows for heading, rows in tables.items() if tilt > 0.3 or "TILT" not in heading}


def fans(latitude: float) -> dict[str, Fan]:
    def sine(angle: float) -> float:
        return cosine(90 - angle)

    def bow(minutes: float) -> float:
        return 4 * minutes / 180 * (1 - minutes / 180)

    coarse = (10, 5, 1)
    widest = abs(clearing.second_difference_seconds(0.5, 1e-4))
    return {
        "2 FOR π OTHER THAN 60′ · H below, π less 60′ right": Fan(
            _angles(0, 90, cosine, coarse),
            Graduation(0, 7, (1, 0.5, 0.25), _in("′")),
            Graduation(0, 7, (1, 0.2), _in("′")),
        ),
        "6 SLANT · angle M from the vertical below, scale 5 right": Fan(
            _angles(0, 90, lambda angle: clearing.contraction(1, angle), coarse),
            _seconds(30, (5, 1)),
            _seconds(30, (5, 1)),
        ),
        "7 SIDE PARALLAX · M below, azimuth from the meridian right": Fan(
            _angles(0, 90, sine, coarse),
            _angles(0, 90 * (side(90, latitude) > 0.3), lambda azimuth: side(azimuth, latitude), (15, 5)),
            _seconds(max(math.ceil(side(90, latitude)), 1), (2, 1, 0.5) if side(90, latitude) > 4 else (1, 0.5, 0.1)),
        ),
        "9 SECOND DIFFERENCES · time from the nearer entry below, change of P.L. right": Fan(
            Graduation(0, 90, (10, 5, 1), _clock, bow),
            Graduation(0, 120, (20, 10, 5), lambda units: f".{units:04.0f}", lambda units: widest * units),
            Graduation(0, 40, (10, 5, 1), _in(" s")),
        ),
    }


def worked_example(latitude: float) -> list[str]:
    altitude, parallax, azimuth, at_moon, low = 35.0, 57.0, 60.0, 50.0, 8.0
    tilt = 60 * abs(clearing.latitude_reduction(latitude)) * cosine(azimuth)
    raised, reduced = altitude + tilt / 60, parallax - flattening(latitude) / 60
    lift = 60 * clearing.parallax_in_altitude(parallax / 60, altitude, azimuth, abs(latitude))
    change, gone = (clearing.proportional_logarithm(minutes / 60) for minutes in (92, 40))
    interval = 180 * 40 / 92
    return [
        f"The Moon stands at H = {altitude:g}°, {azimuth:g}° west of the equator’s side and left of the star; "
        f"π = {parallax:g}′ and M = {at_moon:g}°.",
        f"Scale 3 gives {flattening(latitude):.1f}″ and scale 4 gives {tilt:.1f}′, so π = {reduced:.2f}′ and "
        f"H = {notation.degrees(round(raised * 60) / 60)}. Scale 1 gives "
        f"{60 * cosine(raised):.2f}′ and fan 2 takes off "
        f"{(60 - reduced) * cosine(raised):.2f}′: the parallax is {lift:.2f}′.",
        f"Fan 7 gives {side(azimuth, latitude) * cosine(90 - at_moon):.1f}″ for "
        f"the distance. At an altitude of {low:g}°, "
        f"scale 5 would give {upright_contraction(low):.0f}″, and fan 6 would take "
        f"{clearing.contraction(upright_contraction(low), at_moon):.0f}″ from the semi-diameter.",
        f"The distance has gone 0°40′ of the three hours’ 1°32′. By scale 8, {gone:.3f} − {change:.3f} = "
        f"{gone - change:.3f}, or {_clock(round(interval))} after the almanac’s entry.",
        "If the next P.L. is greater by .0060, fan 9 takes "
        f"{-clearing.second_difference_seconds(interval / 180, 0.006):.0f} s "
        "from that time; if it is less, add them.",
    ]
