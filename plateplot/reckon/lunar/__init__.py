"""`plateplot lunar`: from the sextant's readings to the time."""

from datetime import UTC, date, datetime, time

from plateplot.errors import InputError
from plateplot.reckon.lunar.almanac import Almanac
from plateplot.reckon.lunar.distance import cleared_distance
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.reckon.result import Result, with_names
from plateplot.sky.bodies import body_named
from plateplot.sky.time import days_at, iso, moment_at
from plateplot.specs.moon import Lunar

LOW = 10.0
"""In degrees of altitude."""
ROUNDS = 3
"""Parallax and azimuth need the time that is being sought; each round brings them a thousand times nearer."""


def lunar(spec: Lunar) -> Result:
    body = body_named(spec.body)
    if body == "Moon":
        raise InputError("--body names the other body: the Sun, a planet or a star")
    almanac = Almanac(body, spec.delta_t)
    guess = days_at(_as_moment(spec.near))
    days = guess
    for _ in range(ROUNDS):
        worksheet = Worksheet()
        distance = cleared_distance(spec, body, days, worksheet)
        days = almanac.time_of(distance, guess, worksheet)
    for name, altitude in (("the Moon", spec.moon_altitude), (body, spec.body_altitude)):
        if altitude < LOW:
            worksheet.warn(f"{name} stands below {LOW:g}°, where refraction is uncertain by many seconds of arc")

    utc = iso(moment_at(days))
    values = {"body": body, "steps": worksheet.as_json(), "cleared_distance": distance, "utc": utc}
    plain_utc = utc.replace("T", " ").removesuffix("Z")
    text = f"Lunar distance of {body}\n{worksheet}\n\nUTC {plain_utc}"
    return with_names(Result(values, text, worksheet.warnings), spec)


def _as_moment(near: date) -> datetime:
    """A day stands for its noon, and a time without a zone is universal."""
    moment = near if isinstance(near, datetime) else datetime.combine(near, time(12))
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
