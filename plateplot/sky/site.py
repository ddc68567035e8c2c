"""Where the observer stands, and whose clock they keep."""

import math
from dataclasses import dataclass
from datetime import tzinfo
from typing import TYPE_CHECKING
from zoneinfo import ZoneInfo

from plateplot.specs.choices import Language
from plateplot.specs.earth import EQUATORIAL_KM
from plateplot.specs.names import names_in
from plateplot.specs.sky import When
from plateplot.sphere.vectors import separation, vector

if TYPE_CHECKING:
    from plateplot.gazetteer import Place

FURTHEST_TOWN_KM = 500
"""A position that has no town so near is taken to be at sea."""


@dataclass(frozen=True)
class Site:
    latitude: float
    longitude: float | None = None
    zone: tzinfo | None = None
    named: "Place | None" = None
    """If it was given by its name."""

    def name(self, language: Language | None) -> str:
        """It is empty for a bare position. Few would know a town by its Latin name, so English is the default."""
        return self.named.names[language or "en"] if self.named else ""


def _zone_of_nearest_town(latitude: float, longitude: float, notes: list[str]) -> tzinfo | None:
    """A border may lie between, so the user is told whose zone it is."""
    from plateplot.gazetteer import towns

    shipped = towns()
    degrees = separation(vector(shipped.latitude, shipped.longitude), vector(latitude, longitude))
    degrees[shipped.zone == ""] = math.inf  # Stations in Antarctica may have none.
    row = int(degrees.argmin())
    km = math.radians(degrees[row]) * EQUATORIAL_KM
    if km > FURTHEST_TOWN_KM:
        return None
    zone = str(shipped.zone[row])
    notes.append(f"times are those of {zone}, as in {shipped.name(row)}, {km:.0f} km away: --timezone gives another")
    return ZoneInfo(zone)


def site_at(place: tuple[float, float], zone: tzinfo | None, notes: list[str]) -> Site:
    """Of a --place. A zone that is given always counts."""
    latitude, longitude = map(float, place)
    named = next((found.place for found in names_in(place)), None)
    if zone is not None:
        return Site(latitude, longitude, zone, named)
    if named and named.kind == "town" and named.zone:
        return Site(latitude, longitude, ZoneInfo(named.zone), named)
    return Site(latitude, longitude, _zone_of_nearest_town(latitude, longitude, notes), named)


def site_of(spec: When, latitude: float, notes: list[str]) -> Site:
    """From --place; or without it, from that latitude and the other options."""
    if spec.place is None:
        return Site(latitude, spec.longitude, spec.timezone)
    return site_at(spec.place, spec.timezone, notes)
