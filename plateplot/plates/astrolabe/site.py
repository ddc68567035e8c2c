"""The places that an astrolabe is made for."""

from datetime import datetime, timedelta
from typing import NamedTuple
from zoneinfo import ZoneInfo

from plateplot.lettering import notation
from plateplot.specs.instruments import Astrolabe
from plateplot.specs.names import names_in

MINUTES_A_DEGREE = 60
PART_NAME_DECIMALS = 2
MIDWINTER_AND_MIDSUMMER = (1, 7)
"""Months. In one of them a zone keeps its standard time."""


class Site(NamedTuple):
    latitude: float
    longitude: float | None = None
    name: str = ""
    zone: str = ""

    @property
    def latitude_text(self) -> str:
        """A given latitude is lettered in full, and that of a place to the minute."""
        if self.longitude is None:
            return notation.latitude(self.latitude, 0)
        return notation.latitude(round(self.latitude * MINUTES_A_DEGREE) / MINUTES_A_DEGREE, 0)

    def standard_offset(self, year: int) -> timedelta:
        """Of its zone from UTC, without summer time. It is zero where the zone is not known."""
        if not self.zone:
            return timedelta(0)
        moments = [datetime(year, month, 15, tzinfo=ZoneInfo(self.zone)) for month in MIDWINTER_AND_MIDSUMMER]
        return min(moment.utcoffset() or timedelta(0) for moment in moments)


def home_of(spec: Astrolabe) -> Site | None:
    """That of --place. Few would know a town by its Latin name, so that is used only if it is asked for."""
    if spec.place is None:
        return None
    latitude, longitude = spec.place
    for found in names_in(spec.place):
        return Site(latitude, longitude, found.place.names[spec.language or "en"], found.place.zone)
    return Site(latitude, longitude)


def sites_by_part_name(spec: Astrolabe, home: Site | None) -> dict[str, Site]:
    """A single plate is called "plate", and one of several "plate-52n" or the like. The home's comes first."""
    named = {}
    if home:
        named[_part_name(round(home.latitude, PART_NAME_DECIMALS))] = home
    for latitude in spec.latitudes_beside_place:
        named.setdefault(_part_name(latitude), Site(latitude))
    if len(named) == 1:
        (only,) = named.values()
        return {"plate": only}
    return named


def _part_name(latitude: float) -> str:
    hemisphere = "s" if latitude < 0 else "n"
    return f"plate-{abs(latitude):g}{hemisphere}"
