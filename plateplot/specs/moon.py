"""Eclipses and lunar distances."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from plateplot.errors import InputError
from plateplot.specs.choices import AltitudeLimb, DistanceLimb, EclipseProjection
from plateplot.specs.moments import DELTA_T, MOMENT, ZONE
from plateplot.specs.options import REQUIRED, Spec, option
from plateplot.specs.plate import PlateSpec, RoundSpec
from plateplot.specs.values import (
    FLAG,
    LATITUDE,
    PLACE,
    TEXT,
    Parser,
    angle,
    bounded,
    choice,
    length,
    number,
    with_unit,
)

_ALTITUDE = angle(-1, 90)
_LIMB = choice(AltitudeLimb)
_METRES = {"": 1, "m": 1, "ft": 0.3048}
"""In each unit of height."""


def _height(value: Any) -> float:
    return bounded(with_unit(value, _METRES, "a height"), 0, 1000, " m")


_HEIGHT = Parser("METRES", _height)


@dataclass(frozen=True, kw_only=True)
class Eclipse(RoundSpec):
    """A solar eclipse on the Earth as seen from the Sun, with a shadow to slide along its track.

    DATE is the day in universal time, from 1600 to 2200. Parts: earth, and for the orthographic plate shadow.
    """

    arguments = ("date",)

    date: dt.date = option(REQUIRED, MOMENT, "The day of the eclipse.")
    projection: EclipseProjection = option("orthographic", choice(EclipseProjection), "Lambert preferred the latter.")
    place: tuple[float, float] | None = option(
        None, PLACE, "Whose daily path is drawn. A name gives a zone and title too. Default: that of greatest eclipse."
    )
    place_name: str | None = option(None, TEXT, "Lettered for --place. Without that, it is looked up as the place.")
    timezone: dt.tzinfo | None = option(None, ZONE, "For the place's times. Default: that of a named place, or UT.")
    delta_t: float | None = option(None, DELTA_T, "Terrestrial less universal time. Default: as observed or forecast.")
    step: float = option(15.0, angle(1, 90), "Graticule spacing.")

    @property
    def wide(self) -> bool:
        return self.projection == "orthographic"


@dataclass(frozen=True, kw_only=True)
class Lunar(Spec):
    """Clear a lunar distance and find the time, step by step.

    Readings are of limbs, straight from the sextant, unless --centers is given.
    """

    body: str = option(REQUIRED, TEXT, "The Sun, a planet or a navigational star.")
    distance: float = option(REQUIRED, angle(0.5, 170), "From the Moon to the body.")
    moon_altitude: float = option(REQUIRED, _ALTITUDE, "At the same moment.")
    body_altitude: float = option(REQUIRED, _ALTITUDE, "At the same moment.")
    position: tuple[float, float] = option(REQUIRED, PLACE, "By reckoning; a degree or two, or a town's name, will do.")
    near: dt.date = option(
        REQUIRED, Parser("TIME", MOMENT), "The time to within some hours, such as 2027-03-14T18:00 (UTC)."
    )
    temperature: float = option(10.0, number(-60, 60, "CELSIUS"), "Of the air.")
    pressure: float = option(1010.0, number(0, 1100, "HPA"), "Of the air.")
    centers: bool = option(False, FLAG, "The values are apparent ones for the centres, above the true horizon.")
    distance_limb: DistanceLimb = option(
        "near", choice(DistanceLimb), "The Moon's limb to which the distance was taken."
    )
    moon_limb: AltitudeLimb = option("lower", _LIMB, "Of the Moon's altitude.")
    body_limb: AltitudeLimb = option("lower", _LIMB, "Of the Sun's altitude.")
    index_error: float = option(0.0, number(-60, 60, "MINUTES"), "What the sextant reads at zero; it is subtracted.")
    eye_height: float = option(0.0, _HEIGHT, "Above the sea, in m or ft.")
    delta_t: float | None = option(None, DELTA_T, "Terrestrial less universal time. Default: as observed or forecast.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.centers and (self.index_error or self.eye_height):
            raise InputError(
                "with --centers the values are already corrected: leave out --index-error and --eye-height"
            )


@dataclass(frozen=True, kw_only=True)
class LunarScales(PlateSpec):
    """Jordan's auxiliary tables for lunar distances, as scales to engrave and take to sea."""

    latitude: float = option(50.0, LATITUDE, "For the flattening's tilt and the side parallax.")
    width: float | None = option(None, length(100, 3000), "Of the plate. Default: fill the paper.")
    outline: bool = option(False, FLAG, "Add a cut outline.")

    @property
    def wide(self) -> bool:
        return True

    @property
    def sized(self) -> bool:
        return self.width is not None
