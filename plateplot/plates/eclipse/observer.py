"""The place from which the eclipse is seen: where it is, what it is called, and what its clocks show."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta, timezone, tzinfo
from typing import TYPE_CHECKING, Any

from plateplot.drafting.remarks import Remarks
from plateplot.lettering import notation
from plateplot.sky.clock import zone_name
from plateplot.sky.eclipses import Local, place_of_greatest
from plateplot.sky.shadow import Shadow
from plateplot.sky.time import DEGREES_AN_HOUR
from plateplot.specs.moments import ZONE
from plateplot.specs.moon import Eclipse
from plateplot.specs.names import names_in

if TYPE_CHECKING:
    from plateplot.gazetteer import Found

UNIVERSAL = timezone(timedelta(0), "UT")
BEFORE_ZONES = "LMT"
"""What the database of zones calls the mean time of a zone's chief town, which other towns did not keep."""


@dataclass(frozen=True)
class Observer:
    local: Local
    name: str
    clock: timezone
    """As the clocks stand at the maximum. It is held fixed, so summer time cannot begin between two contacts."""
    is_chosen: bool
    """False for the place of greatest eclipse."""
    is_known_by_name: bool = False

    @property
    def clock_name(self) -> str:
        return self.clock.tzname(None)

    @property
    def keeps_universal_time(self) -> bool:
        return self.clock == UNIVERSAL

    def moment(self, hour: float) -> datetime:
        """By its own clock."""
        return self.local.shadow.moment(hour).astimezone(self.clock)

    def facts(self) -> dict[str, Any]:
        """For the JSON report."""
        offset = self.clock.utcoffset(None) / timedelta(hours=1)
        return self.local.circumstances() | {"name": self.name, "utc_offset_hours": round(offset, 4)}


def observer_of(spec: Eclipse, shadow: Shadow, remarks: Remarks) -> Observer:
    found = _found(spec, remarks)
    if found is not None:
        local = Local(shadow, found.place.latitude, found.place.longitude)
        name = spec.place_name if spec.place and spec.place_name else found.place.names["en"]
        zone = spec.timezone or (ZONE(found.place.zone) if found.place.zone else None)
        return Observer(local, name, _clock(zone, local), is_chosen=True, is_known_by_name=True)

    local = Local(shadow, *spec.place) if spec.place else place_of_greatest(shadow)
    position = notation.place(local.latitude, local.longitude)
    name = spec.place_name or position
    if spec.place_name and not spec.place:
        name = f"{spec.place_name} ({position})"
        remarks.warn(
            f"no place is known as {spec.place_name!r}, so the figures are those of greatest eclipse, at {position}: "
            "give --place for another"
        )
    return Observer(local, name, _clock(spec.timezone, local), is_chosen=spec.place is not None)


def _found(spec: Eclipse, remarks: Remarks) -> "Found | None":
    """What --place names. A --place-name that stands alone is looked up, lest it get another place's figures."""
    if spec.place or not spec.place_name:
        return next(iter(names_in(spec.place)), None)
    from plateplot import gazetteer

    if not gazetteer.is_known(spec.place_name):
        return None
    found = gazetteer.find(spec.place_name)
    remarks.add_places([found])
    return found


def _clock(zone: tzinfo | None, local: Local) -> timezone:
    moment = local.shadow.moment(local.shadow.greatest if not local.events else local.deepest).astimezone(zone or UTC)
    if moment.tzname() == BEFORE_ZONES:
        return timezone(timedelta(hours=local.longitude / DEGREES_AN_HOUR), "local mean time")
    offset = moment.utcoffset()
    if not offset:
        return UNIVERSAL
    return timezone(offset, zone_name(offset / timedelta(hours=1)))
