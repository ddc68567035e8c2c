"""Star charts and the planisphere."""

import datetime as dt
from dataclasses import dataclass
from pathlib import Path

from plateplot.errors import InputError
from plateplot.specs.choices import FrameShape, Language, MilkyWayStyle, RightAscensionUnit, SkyView, WheelProjection
from plateplot.specs.moments import MOMENT, TIME, YEAR, ZONE
from plateplot.specs.net import EXTENT, FRAME_HELP, PARALLELS_HELP, SIDEREAL_TIME, STEP
from plateplot.specs.options import Spec, Usual, UsualWord, option
from plateplot.specs.plate import PIVOT, RoundSpec
from plateplot.specs.projections import BOOK_PROJECTIONS, PARALLELS, PROJECTION
from plateplot.specs.table_file import TableOptions
from plateplot.specs.values import EYE, FILE, FLAG, LATITUDE, LINES, LONGITUDE, NAMES, PLACE, choice, number, several

_LANGUAGES_BY_NAME: dict[str, Language] = {
    "latin": "la",
    "english": "en",
    "german": "de",
    "french": "fr",
    "spanish": "es",
}
LANGUAGE = choice(Language, synonyms=_LANGUAGES_BY_NAME)


@dataclass(frozen=True, kw_only=True)
class When(Spec):
    """A place's clock."""

    place: tuple[float, float] | None = option(
        None, PLACE, "A town's name, LAT,LON or a locator. It gives the position, the zone and the title."
    )
    longitude: float | None = option(None, LONGITUDE, "Of the place. With no zone either, times are local mean time.")
    timezone: dt.tzinfo | None = option(None, ZONE, "A name such as Europe/Berlin, or hours east of Greenwich.")
    date: dt.date | None = option(None, MOMENT, "The day, or day and time, by the place's clock.")
    time: dt.time | None = option(None, TIME, "By the place's clock. Default: 22:00.")


@dataclass(frozen=True, kw_only=True)
class StarOptions(When, TableOptions):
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
    names: bool = option(True, FLAG, "Letter the names of stars, constellations and planets.")
    bayer: bool = option(False, FLAG, "Add Bayer's Greek letters to the brighter stars that have no name.")
    planets: bool | None = option(
        None, FLAG, "Add the Sun, the Moon in its phase and the planets of --date. Default: on a chart with --place."
    )
    milky_way: bool | None = option(None, FLAG, "Add the Milky Way. Default: with --place.")
    milky_way_style: MilkyWayStyle | None = option(
        None, choice(MilkyWayStyle), "Add the Milky Way in this manner. Default: stipple."
    )
    boundaries: bool = option(False, FLAG, "Add the boundaries of the constellations.")
    deep_sky: bool = option(False, FLAG, "Add Messier's clusters, nebulae and galaxies, as many as the size bears.")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.at_most_one("place", "longitude")
        if self.bayer and self.catalogue:
            raise InputError("only the shipped stars have Bayer's letters: leave out --bayer or --catalogue")
        if self.bayer and not self.names:
            raise InputError("--no-names leaves out Bayer's letters too: give only one of them")

    @property
    def has_chosen_stars(self) -> bool:
        """Whether the user has said which stars are shown. Then none is added, and none gives way to a name."""
        return self.catalogue is not None or self.magnitude is not None

    @property
    def shows_milky_way(self) -> bool:
        if self.milky_way is not None:
            return self.milky_way
        return self.place is not None or self.milky_way_style is not None


@dataclass(frozen=True, kw_only=True)
class Sky(StarOptions, RoundSpec):
    """The sky over a place at a time, or any field of stars.

    For a place give --place, or --latitude, with --date and --time or --sidereal-time. For a field give --center.
    With --outline it is a finished disc, such as for a gift.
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
    caption: str | None = option(None, LINES, "Your own words, such as a dedication. \\n begins a new line.")
    dateline: bool | None = option(
        None, FLAG, "State the place and the moment. Default: always, but beside --caption only with --outline."
    )
    outline: bool = option(False, FLAG, "Cut the plate out, with its words within. --diameter is then the whole's.")
    without: tuple[str, ...] | None = option(None, NAMES, "Leave out these layers, such as outline for a ready blank.")
    apparatus: bool | None = option(
        None, FLAG, "Draw the grid, the great circles, the scale of degrees and the key. Default: unless --outline."
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        self.at_most_one("center", "place", "latitude")
        needs_place = self.time is not None or self.sidereal_time is not None or self.longitude is not None
        if needs_place and not self.has_place:
            raise InputError("a time or longitude needs a place: add --place or --latitude")
        has_two_moments = self.sidereal_time is not None and (self.date is not None or self.time is not None)
        lacks_a_moment = self.latitude is not None and self.date is None and self.sidereal_time is None
        if has_two_moments or lacks_a_moment:
            raise InputError("the sky over a place needs one moment: give --date and --time, or --sidereal-time")
        if self.planets and not self.has_date:
            raise InputError("the planets move from day to day: give --date, and no --sidereal-time")

    @property
    def has_place(self) -> bool:
        return self.place is not None or self.latitude is not None

    @property
    def has_date(self) -> bool:
        """A --place with no moment is shown tonight."""
        return self.date is not None or (self.place is not None and self.sidereal_time is None)

    @property
    def shape_of_the_sky(self) -> FrameShape:
        """On a plaque the visible sky keeps its round horizon, and only the cut is rectangular."""
        is_the_visible_sky = self.has_place and self.extent is None and self.projection in BOOK_PROJECTIONS
        return "round" if self.outline and is_the_visible_sky else self.frame

    @property
    def shows_planets(self) -> bool:
        return self.place is not None and self.has_date if self.planets is None else self.planets

    @property
    def has_apparatus(self) -> bool:
        return not self.outline if self.apparatus is None else self.apparatus

    @property
    def wide(self) -> bool:
        return self.projection not in BOOK_PROJECTIONS


@dataclass(frozen=True, kw_only=True)
class Planisphere(StarOptions, RoundSpec):
    """A star wheel and its turning horizon, for any place.

    Parts: stars and horizon; in the tropics also stars-back and horizon-back. With --date, a picture of the assembled
    instrument is added.
    """

    latitude: float = option(Usual(48.0), LATITUDE, "Of the place, such as 48.2 or 33.9S. The plate states it.")
    projection: WheelProjection | None = option(
        None,
        choice(WheelProjection),
        "Default: Möllinger's from latitude 45° up, equidistant below.",
    )
    summer_time: bool | None = option(None, FLAG, "Add the hours of summer time. Default: if the zone keeps them.")
    window: bool = option(False, FLAG, "For paper: cut the sky out of the overlay instead of ruling it.")
    skyline: Path | None = option(None, FILE, "Your own horizon: a table of azimuth and altitude.")
    pivot: float = option(3.0, PIVOT, "The diameter of the pivot hole.")
    step: float | None = option(None, STEP, "Add Möllinger's parallels and meridians to the wheel, so far apart.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if not isinstance(self.latitude, Usual):
            self.at_most_one("place", "latitude")
        if self.planets and self.date is None:
            raise InputError("the planets move from day to day: give --date, or leave them off the wheel")
