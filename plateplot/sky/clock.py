"""A place's civil time."""

from dataclasses import dataclass
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo

from plateplot.errors import InputError
from plateplot.sphere.vectors import wrapped

HOUR = timedelta(hours=1)


@dataclass(frozen=True)
class Clock:
    longitude: float
    zone: tzinfo
    standard: float
    """Hours east of Greenwich."""
    summer: float
    """Hours that summer time adds in the year; 0 if the zone keeps none."""
    local_mean: bool

    @property
    def name(self) -> str:
        return "local mean time" if self.local_mean else zone_name(self.standard)

    @property
    def fast(self) -> float:
        """Degrees by which the zone's meridian lies east of the place."""
        return float(wrapped(15 * self.standard - self.longitude))

    def moment(self, day: date, hour: time | None) -> datetime:
        """A time that names its own zone keeps it."""
        if isinstance(day, datetime) and hour:
            raise InputError("the time is given twice, in --date and in --time")
        moment = day if isinstance(day, datetime) else datetime.combine(day, hour or time(22))
        if moment.tzinfo:
            return moment.astimezone(self.zone)
        local = moment.replace(tzinfo=self.zone)
        if local.astimezone(UTC).astimezone(self.zone).replace(tzinfo=None) != moment:
            raise InputError(f"the clocks of {self.zone} skip {moment:%Y-%m-%d %H:%M}: give a time an hour later")
        return local


def zone_name(hours: float) -> str:
    whole, minutes = divmod(round(abs(hours) * 60), 60)
    return "UTC" + (f"{'−' if hours < 0 else '+'}{whole}" + f":{minutes:02d}" * bool(minutes)) * bool(whole or minutes)


def clock_for(longitude: float | None, zone: tzinfo | None, year: int, warnings: list[str]) -> Clock:
    if zone is None:
        hours = round(float(wrapped(longitude or 0)) / 15)
        if longitude is not None:
            warnings.append(f"no --timezone was given, so times are {zone_name(hours)}, the zone nearest the longitude")
        return Clock(longitude or 0.0, timezone(hours * HOUR), hours, 0, longitude is None)
    offsets = [(datetime(year, month, 15, tzinfo=zone).utcoffset() or 0 * HOUR) / HOUR for month in range(1, 13)]
    standard = min(offsets)
    if longitude is None:
        longitude = 15 * standard
        warnings.append("no --longitude was given, so the place is taken to lie on its zone's meridian")
    clock = Clock(longitude, zone, standard, max(offsets) - standard, False)
    if abs(clock.fast) > 50:
        warnings.append(
            f"the zone {clock.name} is {abs(clock.fast) / 15:.1f} hours from the Sun at this longitude: "
            "are both signs right? East is positive"
        )
    return clock
