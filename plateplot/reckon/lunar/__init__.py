"""`plateplot lunar`: from the sextant's readings to the time."""

from datetime import UTC, date, datetime, time
from typing import Any

from plateplot.errors import InputError
from plateplot.lettering import notation
from plateplot.reckon.lunar.almanac import Almanac
from plateplot.reckon.lunar.computed import note_sensitivity, time_of_sight
from plateplot.reckon.lunar.distance import Clearing, cleared_distance
from plateplot.reckon.lunar.sight import Sight
from plateplot.reckon.lunar.three_hourly import around, as_text, for_days
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.reckon.result import Result, with_names
from plateplot.sky.bodies import body_named
from plateplot.sky.delta_t import doubt_about
from plateplot.sky.time import days_at, iso, moment_at
from plateplot.specs.moon import Lunar
from plateplot.sphere.vectors import wrapped

LOW = 10.0
"""In degrees of altitude."""
LIKELY_ERROR = 3
"""In degrees. An altitude or a longitude that is further from the reckoned one draws a warning."""
LOWEST_LIKELY_PRESSURE = 800
HIGHEST_LIKELY_TEMPERATURE = 42
"""In hPa and degrees Celsius. Beyond them a reading was more likely taken in other units."""
ROUNDS = 3
"""Parallax and azimuth need the time that is being sought; each round brings them a thousand times nearer."""


def lunar(spec: Lunar) -> Result:
    body = body_named(spec.body)
    if body == "Moon":
        raise InputError("--body names the other body: the Sun, a planet or a star")
    almanac = Almanac(body, spec.delta_t)
    guess = days_at(_as_moment(spec.near))
    if spec.distance is None or spec.position is None:
        entries = for_days(almanac, guess, spec.days)
        result = Result({"body": body, "table": [entry.as_json() for entry in entries]}, as_text(body, entries))
    else:
        result = _worked(Sight(spec, body, spec.distance, *spec.position), almanac, guess)
    if spec.delta_t is None and (doubt := doubt_about(guess)):
        result.warnings.append(doubt)
    return with_names(result, spec)


def _worked(sight: Sight, almanac: Almanac, guess: float) -> Result:
    spec = sight.spec
    worksheet, clearing, days = _reckoned(sight, almanac, guess)
    _warn_of_altitudes(clearing, worksheet)
    _warn_of_units(spec, worksheet)
    utc = iso(moment_at(days))
    values: dict[str, Any] = {"body": sight.body, "cleared_distance": clearing.cleared, "utc": utc}
    answers = [f"UTC {utc.replace('T', ' ').removesuffix('Z')}"]
    if spec.computes_altitudes:
        values["sensitivity"] = note_sensitivity(sight, almanac, days, worksheet)
    if spec.local_time is not None:
        longitude = sight.longitude_at(days)
        values["longitude"] = longitude
        answers.append(f"Longitude {notation.longitude(longitude, 0)}")
        if abs(wrapped(longitude - sight.assumed_longitude)) > LIKELY_ERROR:
            worksheet.warn(
                f"the longitude found is {LIKELY_ERROR}° or more from that of --position: "
                "check that --local-time is the place's own mean time, and not that of its zone"
            )

    entries = for_days(almanac, days, spec.days) if spec.table else around(almanac, days)
    values["steps"] = worksheet.as_json()
    values["table"] = [entry.as_json() for entry in entries]
    sections = [f"Lunar distance of {sight.body}\n{worksheet}", as_text(sight.body, entries), "\n".join(answers)]
    return Result(values, "\n\n".join(sections), worksheet.warnings)


def _reckoned(sight: Sight, almanac: Almanac, guess: float) -> tuple[Worksheet, Clearing, float]:
    """The steps, what they give, and the time in days since J2000."""
    doubts: list[str] = []
    rounds = ROUNDS
    if sight.spec.computes_altitudes:
        guess = time_of_sight(sight, almanac, guess, doubts)
        rounds = 1
    days = guess
    for _ in range(rounds):
        worksheet = Worksheet(warnings=list(doubts))
        clearing = cleared_distance(sight, days, worksheet)
        clearing.require_triangle()
        days = almanac.time_of(clearing.cleared, guess, worksheet)
    return worksheet, clearing, days


def _warn_of_altitudes(clearing: Clearing, worksheet: Worksheet) -> None:
    for each in (clearing.moon, clearing.body):
        if abs(each.true - each.reckoned) > LIKELY_ERROR:
            worksheet.warn(
                f"from that position {each.name} would stand at {each.reckoned:.1f}°, not {each.true:.1f}°: "
                "check the body, position and date"
            )
        if each.apparent < LOW:
            worksheet.warn(f"{each.name} stands below {LOW:g}°, where refraction is uncertain by many seconds of arc")


def _warn_of_units(spec: Lunar, worksheet: Worksheet) -> None:
    """A pressure of 0 is taken to mean that refraction is not wanted."""
    if 0 < spec.pressure < LOWEST_LIKELY_PRESSURE:
        worksheet.warn(
            f"--pressure is in hPa, and {spec.pressure:g} is found only on high mountains or nowhere: "
            "multiply inches of mercury by 33.86, and millimetres by 1.333"
        )
    if spec.temperature > HIGHEST_LIKELY_TEMPERATURE:
        worksheet.warn(f"--temperature is in degrees Celsius, and {spec.temperature:g} is very hot: is it Fahrenheit?")


def _as_moment(near: date) -> datetime:
    """A day stands for its noon, and a time without a zone is universal."""
    moment = near if isinstance(near, datetime) else datetime.combine(near, time(12))
    return moment if moment.tzinfo else moment.replace(tzinfo=UTC)
