"""Star charts and the planisphere."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

from plateplot.errors import InputError
from plateplot.specs.choices import FrameShape, Language, RightAscensionUnit, SkyView, WheelProjection
from plateplot.specs.moments import MOMENT, TIME, YEAR, ZONE
from plateplot.specs.net import EXTENT, FRAME_HELP, PARALLELS_HELP, SIDEREAL_TIME, STEP
from plateplot.specs.options import Spec, UsualWord, option
from plateplot.specs.plate import PIVOT, RoundSpec
from plateplot.specs.projections import BOOK_PROJECTIONS, PARALLELS, PROJECTION
from plateplot.specs.table_file import TableOptions
from plateplot.specs.values import EYE, FILE, FLAG, LATITUDE, LONGITUDE, choice, number, several

_LANGUAGES_BY_NAME: dict[str, Language] = {
    "latin": "la",
    "english": "en",
    "german": "de",
    "french": "fr",
    "spanish": "es",
}
LANGUAGE = choice(Language, synonyms=_LANGUAGES_BY_NAME)


@dataclass(frozen=True, kw_only=True)
class StarOptions(TableOptions):
    """Which stars are shown, and how they are named."""

    magnitude: float | None = option(None, number(-2, 20), "The faintest stars. Default: as many as the size bears.")
    language: Language | None = option(
        None, LANGUAGE, "Of constellations, months and compass points. Default: Latin constellations, the rest English."
    )
    catalogue: Path | None = option(None, FILE, "Your own stars: a table of ra, dec, magnitude and name, at J2000.")
    ra_unit: RightAscensionUnit | None = option(
        None, choice(RightAscensionUnit), "Of the catalogue's right ascensions."
    )
    year: int | None = option(None, YEAR, "The stars are precessed to it. Default: that of --date, or this year.")


@dataclass(frozen=True, kw_only=True)
class When(Spec):
    """A place's clock."""

    longitude: float | None = option(None, LONGITUDE, "Of the place. With no zone either, times are local mean time.")
    timezone: dt.tzinfo | None = option(None, ZONE, "A name such as Europe/Berlin, or hours east of Greenwich.")
    date: dt.date | None = option(None, MOMENT, "The day, or day and time, by the place's clock.")
    time: dt.time | None = option(None, TIME, "By the place's clock. Default: 22:00.")


@dataclass(frozen=True, kw_only=True)
class Sky(When, StarOptions, RoundSpec):
    """The sky over a place at a time, or any field of stars.

    Give --latitude with --date or --sidereal-time for a place, or --center for a field.
    """

    latitude: float | None = option(None, LATITUDE, "Of the place.")
    sidereal_time: float | None = option(None, SIDEREAL_TIME, "At the place, in place of --date.")
    center: tuple[float, float] | None = option(
        None,
        several("DEC,RA", LATITUDE, LONGITUDE),
        "A field's centre; RA in degrees, or as 5h35m. Default: the north pole.",
    )
    projection: str = option("stereographic", PROJECTION, "A name, a registry's code or a PROJ string.")
    parallels: tuple[float, ...] | None = option(None, PARALLELS, PARALLELS_HELP)
    eye: float | None = option(None, EYE, "For perspective: the eye's distance behind the centre, in sphere radii.")
    extent: float | None = option(None, EXTENT, "The limiting circle's angular radius. Default: a hemisphere.")
    view: SkyView = option("below", choice(SkyView), "As seen from below, or from outside as on a globe.")
    step: float | None = option(None, STEP, "Spacing of the grid of right ascension and declination.")
    frame: FrameShape = option(UsualWord("round"), choice(FrameShape), FRAME_HELP)

    def __post_init__(self) -> None:
        super().__post_init__()
        self.at_most_one("center", "latitude")
        has_place = self.latitude is not None
        needs_place = self.time is not None or self.sidereal_time is not None or self.longitude is not None
        if needs_place and not has_place:
            raise InputError("a time or longitude needs a place: add --latitude")
        moments = [moment for moment in (self.date, self.sidereal_time) if moment is not None]
        if has_place and len(moments) != 1:
            raise InputError("the sky over a place needs one moment: give --date and --time, or --sidereal-time")

    @property
    def wide(self) -> bool:
        return self.projection not in BOOK_PROJECTIONS


@dataclass(frozen=True, kw_only=True)
class Planisphere(When, StarOptions, RoundSpec):
    """A star wheel and its turning horizon, for any place.

    Parts: stars and horizon; in the tropics also stars-back and horizon-back. With --date, a picture of the assembled
    instrument is added.
    """

    latitude: float = option(48.0, LATITUDE, "Of the place, such as 48.2 or 33.9S. The plate states it.")
    projection: WheelProjection | None = option(
        None,
        choice(WheelProjection),
        "Default: Möllinger's from latitude 45° up, equidistant below.",
    )
    summer_time: bool | None = option(None, FLAG, "Add a row of summer hours. Default: if the zone keeps them.")
    window: bool = option(False, FLAG, "For paper: cut the sky out of the overlay instead of ruling it.")
    skyline: Path | None = option(None, FILE, "Your own horizon: a table of azimuth and altitude.")
    pivot: float = option(3.0, PIVOT, "The diameter of the pivot hole.")
