"""The time of a sight whose altitudes must be computed (Jordan §61, 15a and 15b).

The altitudes need the time, and the time needs the altitudes. To go round and round from a guess is not safe: parallax
can hold the Moon back by half its pace, and a guess that is hours off may put a body under the horizon. So the time is
sought as a root. At each trial time the distance is cleared with that time's altitudes, and compared with the
almanac's. Every root within a day of the guess is found, and those at which the sight could not be taken are passed by.

Such a time is only as good as the position. How good is found from the slopes of that same comparison.

Angles are in degrees, and times in days since J2000.
"""

from dataclasses import replace
from functools import partial

import numpy as np

from plateplot.errors import InputError
from plateplot.reckon.lunar.almanac import Almanac
from plateplot.reckon.lunar.altitude import LOWEST
from plateplot.reckon.lunar.distance import Clearing, cleared_distance
from plateplot.reckon.lunar.sight import SECONDS_A_DEGREE, Sight
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.sky.bodies import SECONDS_A_DAY
from plateplot.sky.solving import root
from plateplot.sky.time import moment_at

TRIALS = np.linspace(-1, 1, 97)
"""Days from the guess: one for every half hour."""
GREATEST_CORRECTION = 3.0
"""Parallax, both semi-diameters and refraction at the horizon, with the Moon's way from one trial to the next."""
LOWEST_USEFUL = 4.0
"""Below this altitude refraction can outrun the Moon and turn the distance back, so that a reading comes twice."""
POSITION_ERROR = 10 / 60
LOCAL_TIME_ERROR = 10
"""In seconds. The worksheet says what these two errors would cost."""
COSTLY = 12
"""In seconds: as much as the least error in reading the distance."""
INSTANT = 1e-4


def time_of_sight(sight: Sight, almanac: Almanac, guess: float, doubts: list[str]) -> float:
    """The nearest to the guess, unless a body is very low then. Any other that fits adds a doubt."""
    roots = sorted(_roots(sight, almanac, guess), key=lambda days: abs(days - guess))
    if not roots:
        raise almanac.not_near(guess, sight.distance, "the sextant reads")
    clearings = {days: cleared_distance(sight, days, Worksheet()) for days in roots}
    possible = [days for days, clearing in clearings.items() if clearing.makes_a_triangle and _is_up(clearing)]
    if not possible:
        raise _impossible(roots[0], clearings[roots[0]])
    taken, *others = sorted(possible, key=lambda days: clearings[days].lower.apparent < LOWEST_USEFUL)
    for days in others:
        lower = clearings[days].lower
        doubts.append(
            f"the same reading fits {moment_at(days):%Y-%m-%d %H:%M} too, with {lower.name} at {lower.apparent:z.0f}°: "
            "if that was the sight, give its altitude or a closer --near"
        )
    return taken


def note_sensitivity(sight: Sight, almanac: Almanac, days: float, worksheet: Worksheet) -> dict[str, float]:
    """Notes how much later the time would come out if the position were another, and returns that for JSON."""
    excess = _excess(sight, almanac, days)
    slope = (_excess(sight, almanac, days + INSTANT) - excess) / (INSTANT * SECONDS_A_DAY)

    def seconds_later(other: Sight) -> float:
        return (excess - _excess(other, almanac, days)) / slope

    worksheet.begin_section("The time would change, since altitudes were computed")
    for_latitude = seconds_later(replace(sight, latitude=sight.latitude + POSITION_ERROR))
    worksheet.note_seconds("10′ further north", for_latitude)
    costs = {"seconds_for_10_minutes_north": for_latitude}
    if sight.spec.local_time is None:
        for_longitude = seconds_later(replace(sight, displaced=POSITION_ERROR))
        worksheet.note_seconds("10′ further east", for_longitude)
        costs["seconds_for_10_minutes_east"] = for_longitude
        if abs(for_longitude) > COSTLY:
            worksheet.warn(
                f"the time rests on the longitude of --position, and 10′ of that cost {abs(for_longitude):.0f} s: "
                "if it is not known so well, give --local-time or both altitudes"
            )
    else:
        for_clock = seconds_later(replace(sight, displaced=LOCAL_TIME_ERROR / SECONDS_A_DEGREE))
        worksheet.note_seconds("local time 10 s later", for_clock)
        costs["seconds_for_10_seconds_later"] = for_clock
    if abs(for_latitude) > COSTLY:
        worksheet.warn(
            f"10′ of latitude cost {abs(for_latitude):.0f} s: if it is not known so well, give both altitudes"
        )
    return costs


def _excess(sight: Sight, almanac: Almanac, days: float) -> float:
    """Of the distance as cleared for a trial time, over the almanac's."""
    return cleared_distance(sight, days, Worksheet()).cleared - almanac.distance_at(days)


def _roots(sight: Sight, almanac: Almanac, guess: float) -> list[float]:
    excess = partial(_excess, sight, almanac)
    trials = (guess + TRIALS).tolist()
    is_near = [abs(almanac.distance_at(days) - sight.distance) < GREATEST_CORRECTION for days in trials]
    excesses = np.array([excess(days) if near else np.nan for days, near in zip(trials, is_near)])
    return [root(excess, trials[row], trials[row + 1]) for row in np.flatnonzero(excesses[:-1] * excesses[1:] <= 0)]


def _is_up(clearing: Clearing) -> bool:
    return clearing.lower.apparent > LOWEST


def _impossible(days: float, clearing: Clearing) -> InputError:
    lower = clearing.lower
    if _is_up(clearing):
        why = "the measured altitude does not fit the computed one"
    else:
        why = f"{lower.name} is {-lower.true:.0f}° below the horizon"
    return InputError(
        f"the distance fits {moment_at(days):%Y-%m-%d %H:%M} UTC, but from that position {why} then: "
        "check the position, the date and any --local-time"
    )
