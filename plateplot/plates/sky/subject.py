"""Which sky a chart shows, and what its words say of that. Angles are in degrees."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta

from plateplot.drafting.remarks import Remarks
from plateplot.lettering import notation
from plateplot.lettering.text import SEPARATOR
from plateplot.sky.clock import HOUR, Clock, clock_for, zone_name
from plateplot.sky.site import Site, site_of
from plateplot.sky.time import DEGREES_AN_HOUR, days_at, middle_of, sidereal_angle
from plateplot.sky.words import day_in_words, translated
from plateplot.specs.projections import BOOK_PROJECTIONS
from plateplot.specs.sky import Sky

NORTH_POLE = (90.0, 0.0)
MIDDLE_OF_THE_SKY = (0.0, 180.0)
"""Of a chart of the whole sky, which then runs from 0h to 24h."""


@dataclass(frozen=True)
class Subject:
    center: tuple[float, float]
    """The declination and right ascension in its middle."""
    year: int
    equinox: float
    """The date to which its stars are precessed, as `days_at` gives it."""
    title: str
    dateline: str
    moment: datetime | None = None
    """If it has a date."""


def _title(spec: Sky, site: Site | None = None) -> str:
    if spec.title is not None:
        return spec.title
    plain = translated("THE STARS", spec.language)
    if site is None or site.named is None:
        return plain
    name = site.name(spec.language).upper()
    if site.named.kind == "town":
        return translated("THE STARS OVER {}", spec.language).format(name)
    return plain + SEPARATOR + name


def _with_place_name(spec: Sky, site: Site, words: str) -> str:
    """The name is said once: in the usual title, or else here."""
    if site.named is None or spec.title is None:
        return words
    return site.name(spec.language) + SEPARATOR + words


def _field_of_stars(spec: Sky, remarks: Remarks) -> Subject:
    """Its date serves only for the planets, and is one of universal time unless a zone is given."""
    center = spec.center or (NORTH_POLE if spec.projection in BOOK_PROJECTIONS else MIDDLE_OF_THE_SKY)
    declination, right_ascension = center
    year = spec.year or (spec.date or date.today()).year
    dateline = f"{notation.hours(right_ascension)}, {notation.declination(declination)}"
    moment = None
    if spec.date and spec.shows_planets:
        clock = clock_for(0, spec.timezone or UTC, spec.date.year, warnings=[])
        moment = clock.moment(spec.date, spec.time, remarks.warnings)
        dateline += SEPARATOR + translated("planets of {}", spec.language).format(_when(spec, clock, moment))
    return Subject(center, year, middle_of(year), _title(spec), dateline, moment)


def _sky_at_sidereal_time(spec: Sky, site: Site, hours: float) -> Subject:
    year = spec.year or date.today().year
    sidereal = DEGREES_AN_HOUR * hours
    when = f"{translated('sidereal time', spec.language)} {notation.hours(sidereal)}"
    dateline = _with_place_name(spec, site, notation.latitude(site.latitude, 0) + SEPARATOR + when)
    return Subject((site.latitude, sidereal), year, middle_of(year), _title(spec, site), dateline)


def _when(spec: Sky, clock: Clock, moment: datetime) -> str:
    """The zone belongs to the apparatus."""
    words = f"{day_in_words(moment, spec.language)}, {moment:%H:%M}"
    if clock.local_mean:
        return f"{words} {translated(clock.name, spec.language)}"
    if spec.has_apparatus:
        return f"{words} {zone_name((moment.utcoffset() or timedelta()) / HOUR)}"
    return words


def _sky_on_a_day(spec: Sky, site: Site, remarks: Remarks) -> Subject:
    day = spec.date or datetime.now(site.zone).date()
    clock = clock_for(site.longitude, site.zone, day.year, remarks.warnings)
    moment = clock.moment(day, spec.time, remarks.warnings)
    if spec.date is None:
        remarks.note(f"no --date was given, so this is the sky of {moment:%Y-%m-%d %H:%M}")
    sidereal = float(sidereal_angle(days_at(moment), clock.longitude))
    equinox = middle_of(spec.year) if spec.year else days_at(moment)
    where = notation.latitude(site.latitude, 0) if clock.local_mean else notation.place(site.latitude, clock.longitude)
    dateline = _with_place_name(spec, site, where + SEPARATOR + _when(spec, clock, moment))
    return Subject((site.latitude, sidereal), spec.year or day.year, equinox, _title(spec, site), dateline, moment)


def subject_of(spec: Sky, remarks: Remarks) -> Subject:
    if not spec.has_place:
        return _field_of_stars(spec, remarks)
    site = site_of(spec, spec.latitude or 0.0, remarks.notes)
    if spec.sidereal_time is not None:
        return _sky_at_sidereal_time(spec, site, spec.sidereal_time)
    return _sky_on_a_day(spec, site, remarks)
