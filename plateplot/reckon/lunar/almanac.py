"""The time of a cleared distance, from three-hourly ones as the almanacs gave them (Jordan §62)."""

import numpy as np

from plateplot.errors import InputError
from plateplot.lettering import notation
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.sky.bodies import SECONDS_A_DAY, place_of
from plateplot.sky.clearing import THREE_HOURS, proportional_logarithm, second_difference_seconds
from plateplot.sky.shadow import root
from plateplot.sky.time import moment_at
from plateplot.sphere.vectors import separation

REACH = 8
"""Steps of three hours that are searched on either side of the guess."""
SMALL = 15.0
SLOW = 20.0
"""Seconds of arc in a minute; the Moon's own pace is about 33."""


def find_time(body: str, distance: float, guess: float, delta_t: float | None, sheet: Worksheet) -> float:
    """In days since J2000."""

    def tabulated(days: float) -> float:
        return float(separation(place_of("Moon", days, delta_t).direction, place_of(body, days, delta_t).direction))

    times = (np.floor(guess * 8) + np.arange(-REACH - 1, REACH + 3)) / 8
    table = np.array([tabulated(days) for days in times])
    found = [row for row in range(1, len(times) - 2) if (table[row] - distance) * (table[row + 1] - distance) <= 0]
    if not found:
        raise InputError(
            f"within a day of --near, {body} is {notation.degrees(table[1:-1].min(), 0)} to "
            f"{notation.degrees(table[1:-1].max(), 0)} from the Moon, and the sight clears to "
            f"{notation.degrees(distance, 0)}: check the body, the date and the distance"
        )
    row = min(found, key=lambda row: abs(times[row] + 1 / 16 - guess))
    before, change, after = np.diff(table[row - 1 : row + 3]).tolist()

    sheet.section("Time (§62)")
    for each in (row, row + 1):
        sheet.angle(f"distance at {moment_at(times[each]):%Y-%m-%d %H:%M}", float(table[each]))
    gone = sheet.angle("gone since the first", float(distance - table[row]))
    logarithms = {
        "of that": gone or 1e-9,
        "of the three hours' change": change,
        "of the interval": 3 * (gone or 1e-9) / change,
    }
    for name, angle in logarithms.items():
        sheet.note(
            f"proportional logarithm {name}", proportional_logarithm(angle), "", f"{proportional_logarithm(angle):.4f}"
        )
    share = gone / change
    interval = share * THREE_HOURS
    sheet.note(
        "interval",
        interval,
        "seconds",
        f"{interval // 3600:.0f} h {interval % 3600 // 60:02.0f} min {interval % 60:04.1f} s",
    )
    interval += sheet.seconds(
        "second differences", second_difference_seconds(share, (before - after) / 2 / change / np.log(10))
    )
    days = root(lambda days: tabulated(days) - distance, float(times[row]), float(times[row + 1]))
    sheet.seconds("higher differences", float((days - times[row]) * SECONDS_A_DAY - interval))

    pace = abs(tabulated(days + 1 / 2880) - tabulated(days - 1 / 2880)) * 3600
    if pace < SLOW:
        sheet.warnings.append(
            f"the distance changes by only {pace:.0f}″ a minute, so an error of "
            f"0.1′ costs {360 / max(pace, 0.01):.0f} s"
        )
    if distance < SMALL:
        sheet.warnings.append(f"below {SMALL:g}° a distance changes unevenly, and errors in the altitudes tell more")
    if len(found) > 1:
        sheet.warnings.append("the same distance occurs twice within a day: the time nearer to --near is taken")
    return days
