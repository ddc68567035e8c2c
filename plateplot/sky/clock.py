"""A place's civil time."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo

from plateplot.errors import InputError
from plateplot.sky.time import DEGREES_AN_HOUR
from plateplot.sphere.vectors import wrapped

HOUR = timedelta(hours=1)
USUAL_TIME = time(22)
"""The time of a chart that is given only a date."""
SUSPECT_DEGREES = 50
"""A zone farther than this from the place suggests a wrong sign. Western China's lies about 46° away."""


@dataclass(frozen=True)
class Clock:
    longitude: float
    zone: tzinfo
    standard: float
    """Hours east of Greenwich."""
    summer: float
    """Hours that summer time adds in the year; 0 if the zone keeps none."""
    local_mean: bool
    """True when neither a longitude nor a zone was given."""

    @property
    def name(self) -> str:
        return "local mean time" if self.local_mean else zone_name(self.standard)

    @property
    def fast(self) -> float:
        """Degrees by which the zone's meridian lies east of the place."""
        return float(wrapped(DEGREES_AN_HOUR * self.standard - self.longitude))

    def moment(self, day: date, hour: time | None, warnings: list[str]) -> datetime:
        """That day and hour by this clock. A time that names its own zone is converted."""
        if not isinstance(day, datetime):
            moment = datetime.combine(day, hour or USUAL_TIME)
        elif hour:
            raise InputError("the time is given twice, in --date and in --time")
        else:
            moment = day
        if moment.tzinfo:
            return moment.astimezone(self.zone)
        local = moment.replace(tzinfo=self.zone)
        # A time that is skipped when summer time begins comes back from UTC as another.
        round_trip = local.astimezone(UTC).astimezone(self.zone)
        if round_trip.replace(tzinfo=None) != moment:
            raise InputError(f"the clocks of {self.zone} skip {moment:%Y-%m-%d %H:%M}: give a time an hour later")
        if local.utcoffset() != local.replace(fold=1).utcoffset():
            warnings.append(_said_twice(local))
        return local


def _said_twice(first: datetime) -> str:
    """The warning for a time that the clocks pass twice, as they do when summer time ends."""
    second = first.replace(fold=1).isoformat(timespec="minutes")
    return (
        f"the clocks of {first.tzinfo} show {first:%Y-%m-%d %H:%M} twice, and the first is taken: "
        f"for the second give --date {second} and no --time"
    )


def zone_name(hours: float) -> str:
    """Such as UTC, UTC−5 or UTC+5:45."""
    whole_hours, minutes = divmod(round(abs(hours) * 60), 60)
    sign = "−" if hours < 0 else "+"
    if minutes:
        return f"UTC{sign}{whole_hours}:{minutes:02d}"
    if whole_hours:
        return f"UTC{sign}{whole_hours}"
    return "UTC"


def _monthly_offsets(zone: tzinfo, year: int) -> list[float]:
    """The zone's hours east of Greenwich in the middle of each month."""
    offsets = []
    for month in range(1, 13):
        offset = datetime(year, month, 15, tzinfo=zone).utcoffset() or timedelta(0)
        offsets.append(offset / HOUR)
    return offsets


def _clock_without_zone(longitude: float | None, warnings: list[str]) -> Clock:
    if longitude is None:
        return Clock(0.0, UTC, standard=0, summer=0, local_mean=True)
    hours = round(float(wrapped(longitude)) / DEGREES_AN_HOUR)
    warnings.append(f"no --timezone was given, so times are {zone_name(hours)}, the zone nearest the longitude")
    # `or` turns the −0 of "0 W" into 0.
    return Clock(longitude or 0.0, timezone(hours * HOUR), standard=hours, summer=0, local_mean=False)


def clock_for(longitude: float | None, zone: tzinfo | None, year: int, warnings: list[str]) -> Clock:
    """The clock of a place. A missing longitude or zone is guessed from the other, with a warning."""
    if zone is None:
        return _clock_without_zone(longitude, warnings)
    offsets = _monthly_offsets(zone, year)
    standard = min(offsets)
    if longitude is None:
        longitude = DEGREES_AN_HOUR * standard
        warnings.append("no --longitude was given, so the place is taken to lie on its zone's meridian")
    clock = Clock(longitude, zone, standard, summer=max(offsets) - standard, local_mean=False)
    if abs(clock.fast) > SUSPECT_DEGREES:
        warnings.append(
            f"the zone {clock.name} is {abs(clock.fast) / DEGREES_AN_HOUR:.1f} hours from the Sun at this longitude: "
            "are both signs right? East is positive"
        )
    return clock
