"""`plateplot lunar`: from the sextant's readings to the time."""

from datetime import UTC, datetime, time

from plateplot.errors import InputError
from plateplot.reckon.lunar.almanac import find_time
from plateplot.reckon.lunar.sight import clear
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.reckon.result import Result
from plateplot.sky.bodies import body_named
from plateplot.sky.time import days_at, iso, moment_at
from plateplot.specs.moon import Lunar

LOW = 10.0
ROUNDS = 3
"""Parallax and azimuth need the time that is being sought; each round brings them a thousand times nearer."""


def lunar(spec: Lunar) -> Result:
    body = body_named(spec.body)
    if body == "Moon":
        raise InputError("--body names the other body: the Sun, a planet or a star")
    near = spec.near if isinstance(spec.near, datetime) else datetime.combine(spec.near, time(12))
    days = guess = days_at(near if near.tzinfo else near.replace(tzinfo=UTC))
    for _ in range(ROUNDS):
        sheet = Worksheet()
        distance = clear(spec, body, days, sheet)
        days = find_time(body, distance, guess, spec.delta_t, sheet)
    for name, altitude in (("the Moon", spec.moon_altitude), (body, spec.body_altitude)):
        if altitude < LOW:
            sheet.warnings.append(f"{name} stands below {LOW:g}°, where refraction is uncertain by many seconds of arc")
    moment = moment_at(days)
    values = {"body": body, "steps": sheet.steps, "cleared_distance": distance, "utc": iso(moment)}
    return Result(
        values, f"Lunar distance of {body}\n{sheet}\n\nUTC {iso(moment).replace('T', ' ').rstrip('Z')}", sheet.warnings
    )
