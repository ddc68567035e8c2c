"""Dates, times and time zones."""

import re
from datetime import UTC, date, datetime, time, timedelta, timezone, tzinfo
from typing import Any

from plateplot.errors import InputError, unknown
from plateplot.specs.values import Parser, bounded, number, shown, whole

YEARS = (1583, 2500)


def _moment(value: Any) -> date:
    """A date, or a datetime if a time is given too."""
    if not isinstance(value, date):
        text = re.sub(r"\s*(UTC|UT|GMT)$", "Z", str(value).strip())
        text = re.sub(r"(?<=[-T ])(\d)(?=[-:T ]|$)", r"0\1", text)
        try:
            value = date.fromisoformat(text) if len(text) <= 10 else datetime.fromisoformat(text)
        except ValueError:
            raise InputError(f"{shown(value)} is not a date: write it like 2027-08-02 or 2027-08-02T21:30") from None
    if not YEARS[0] <= value.year <= YEARS[1]:
        raise InputError(f"the year {value.year} is out of range: give {YEARS[0]} to {YEARS[1]}")
    return value


def _time(value: Any) -> time:
    try:
        return (
            value
            if isinstance(value, time)
            else time.fromisoformat(re.sub(r"^(\d)(?=:|$)", r"0\1", str(value).strip()))
        )
    except ValueError:
        raise InputError(f"{shown(value)} is not a time of day: write it like 21:30") from None


def _zone(value: Any) -> tzinfo:
    if isinstance(value, tzinfo):
        return value
    text = str(value).strip().replace("−", "-")
    if text.upper() in ("UTC", "UT", "GMT", "Z"):
        return UTC
    if found := re.fullmatch(r"(?:UTC|UT|GMT)?\s*([-+]?)(\d{1,2}(?:\.\d+)?)(?::?([0-5]\d))?", text, re.IGNORECASE):
        hours = (float(found[2]) + int(found[3] or 0) / 60) * (-1 if found[1] == "-" else 1)
        return timezone(timedelta(hours=bounded(hours, -12, 14, " h")))
    import zoneinfo

    try:
        return zoneinfo.ZoneInfo(text)
    except (KeyError, ValueError, OSError):
        names = {name.lower(): name for name in sorted(zoneinfo.available_timezones())}
        if text.lower() in names:
            return zoneinfo.ZoneInfo(names[text.lower()])
        raise unknown("zone", text, names.values()) from None


MOMENT = Parser("DATE", _moment)
TIME = Parser("HH:MM", _time)
ZONE = Parser("NAME|HOURS", _zone)
DELTA_T = number(-1000, 10_000, "SECONDS")
YEAR = Parser("YEAR", whole(*YEARS))
