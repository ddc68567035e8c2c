"""Eclipses and lunar distances."""

import datetime as dt
from dataclasses import dataclass
from typing import Any

from plateplot.errors import InputError
from plateplot.specs.choices import AltitudeLimb, DistanceLimb, EclipseProjection
from plateplot.specs.moments import DELTA_T, MOMENT, TIME, ZONE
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
    whole,
    with_unit,
)

_ALTITUDE = angle(-1, 180)
"""Above an artificial horizon the sextant reads double."""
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

    Readings are of limbs, straight from the sextant, unless --centers is given. An altitude that is left out is
    computed. With --table and no sight, it prints only the almanac's distances.
    """

    body: str = option(REQUIRED, TEXT, "The Sun, a planet or a navigational star.")
    distance: float | None = option(None, angle(0.5, 170), "From the Moon to the body.")
    moon_altitude: float | None = option(None, _ALTITUDE, "At the same moment. Default: computed.")
    body_altitude: float | None = option(None, _ALTITUDE, "At the same moment. Default: computed.")
    position: tuple[float, float] | None = option(
        None, PLACE, "By reckoning, or a town's name. With both altitudes a degree or two will do."
    )
    near: dt.date = option(
        REQUIRED, Parser("TIME", MOMENT), "The time to within some hours, such as 2027-03-14T18:00 (UTC)."
    )
    local_time: dt.time | None = option(
        None, Parser("HH:MM:SS", TIME), "The place's own mean time at the sight. The longitude is then found too."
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
    artificial_horizon: bool = option(
        False, FLAG, "The altitudes are double ones, from a body to its image in a level."
    )
    table: bool = option(False, FLAG, "Print the whole day's three-hourly distances and proportional logarithms.")
    days: int = option(1, whole(1, 366), "How many days --table covers.")
    delta_t: float | None = option(None, DELTA_T, "Terrestrial less universal time. Default: as observed or forecast.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.days > 1 and not self.table:
            raise InputError("--days is the length of the table: give --table too")
        if self.distance is None:
            self._require_no_sight()
            return
        if self.position is None:
            raise InputError("a sight needs --position: the latitude and longitude by reckoning, or a town's name")
        if self.local_time is not None and self.local_time.tzinfo is not None:
            raise InputError("--local-time is the place's own mean time, so it has no zone: give it like 14:00:06")
        if self.centers and (self.index_error or self.eye_height or self.artificial_horizon):
            raise InputError(
                "with --centers the values are already corrected: "
                "leave out --index-error, --eye-height and --artificial-horizon"
            )
        self._require_one_horizon()
        self._require_fitting("moon", self.moon_altitude, self.moon_limb)
        self._require_fitting("body", self.body_altitude, self.body_limb)

    @property
    def computes_altitudes(self) -> bool:
        """Whether either was not measured."""
        return self.moon_altitude is None or self.body_altitude is None

    def _require_no_sight(self) -> None:
        readings = (self.moon_altitude, self.body_altitude, self.local_time)
        if not self.table or any(reading is not None for reading in readings):
            raise InputError("a sight needs --distance. For the almanac alone, give --table and no readings")

    def _require_one_horizon(self) -> None:
        if self.artificial_horizon and self.eye_height:
            raise InputError("an artificial horizon has no dip: leave out --eye-height")
        is_none_measured = self.moon_altitude is None and self.body_altitude is None
        if is_none_measured and (self.artificial_horizon or self.eye_height):
            flag = "--artificial-horizon" if self.artificial_horizon else "--eye-height"
            raise InputError(
                f"{flag} is for measured altitudes: give --moon-altitude or --body-altitude, or leave it out"
            )

    def _require_fitting(self, whose: str, altitude: float | None, limb: AltitudeLimb) -> None:
        if altitude is None:
            if limb != "lower":
                raise InputError(f"--{whose}-limb is for a measured altitude: give --{whose}-altitude, or leave it out")
        elif altitude > 90 and not self.artificial_horizon:
            raise InputError(f"--{whose}-altitude is above 90°: if it is a double altitude, give --artificial-horizon")


@dataclass(frozen=True, kw_only=True)
class LunarScales(PlateSpec):
    """Scales that clear a lunar distance and give the time, after Jordan, to engrave and take to sea."""

    latitude: float = option(50.0, LATITUDE, "For the flattening's tilt and the side parallax.")
    width: float | None = option(None, length(100, 3000), "Of the plate. Default: fill the paper.")
    outline: bool = option(False, FLAG, "Add a cut outline.")

    @property
    def wide(self) -> bool:
        return True

    @property
    def sized(self) -> bool:
        return self.width is not None
