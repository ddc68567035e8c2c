"""The time of a cleared distance, from three-hourly ones as the almanacs gave them (Jordan §62).

The worksheet shows the navigator's way: proportional logarithms, then second differences. The time itself is solved
for in the ephemeris, and what that adds is shown as higher differences. Times are in days since J2000.
"""

from dataclasses import dataclass

import numpy as np

from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats
from plateplot.lettering import notation
from plateplot.reckon.lunar.worksheet import Worksheet
from plateplot.sky.bodies import SECONDS_A_DAY, place_of
from plateplot.sky.clearing import THREE_HOURS, proportional_logarithm, second_difference_seconds
from plateplot.sky.solving import root
from plateplot.sky.time import moment_at
from plateplot.sphere.vectors import separation

ENTRIES_A_DAY = 8
REACH = 8
"""Entries that are searched on either side of the guess."""
HALF_A_MINUTE = 1 / 2880
"""In days."""
NEXT_TO_NOTHING = 1e-9
"""In degrees. It stands in for an angle of 0, which has no logarithm."""
SMALL = 15.0
"""A distance, in degrees."""
SLOW = 20.0
"""Seconds of arc in a minute; the Moon's own pace is about 33."""
SLOWEST = 0.01
READING_ERROR = 6
"""The 0.1′ to which a sextant is read, in seconds of arc."""


@dataclass(frozen=True)
class Almanac:
    body: str
    delta_t: float | None

    def distance_at(self, days: float) -> float:
        """From the Moon, as the Earth's centre sees it."""
        moon = place_of("Moon", days, self.delta_t)
        body = place_of(self.body, days, self.delta_t)
        return float(separation(moon.direction, body.direction))

    def time_of(self, distance: float, guess: float, worksheet: Worksheet) -> float:
        # One entry more at each end serves the second differences.
        times = (np.floor(guess * ENTRIES_A_DAY) + np.arange(-REACH - 1, REACH + 3)) / ENTRIES_A_DAY
        entries = np.array([self.distance_at(days) for days in times])
        off = entries - distance
        rows = [row for row in range(1, len(entries) - 2) if off[row] * off[row + 1] <= 0]
        if not rows:
            raise self.not_near(guess, distance, "the sight clears to")
        row = min(rows, key=lambda row: abs(times[row] + 0.5 / ENTRIES_A_DAY - guess))

        worksheet.begin_section("Time (§62)")
        for either in (row, row + 1):
            worksheet.note_angle(f"distance at {moment_at(times[either]):%Y-%m-%d %H:%M}", float(entries[either]))
        seconds = _interpolated(distance, entries[row - 1 : row + 3], worksheet)
        days = root(lambda days: self.distance_at(days) - distance, float(times[row]), float(times[row + 1]))
        worksheet.note_seconds("higher differences", float((days - times[row]) * SECONDS_A_DAY - seconds))

        self._warn_if_slow(days, worksheet)
        if distance < SMALL:
            worksheet.warn(f"below {SMALL:g}° a distance changes unevenly, and errors in the altitudes tell more")
        if len(rows) > 1:
            worksheet.warn("the same distance occurs twice within a day: the time nearer to --near is taken")
        return days

    def not_near(self, guess: float, distance: float, found_as: str) -> InputError:
        """The refusal of a distance that does not occur within a day."""
        searched = [self.distance_at(guess + step / ENTRIES_A_DAY) for step in range(-REACH, REACH + 1)]
        return InputError(
            f"within a day of --near, {self.body} is {notation.degrees(min(searched), 0)} to "
            f"{notation.degrees(max(searched), 0)} from the Moon, and {found_as} "
            f"{notation.degrees(distance, 0)}: check the body, the date and the distance"
        )

    def _warn_if_slow(self, days: float, worksheet: Worksheet) -> None:
        pace = abs(self.distance_at(days + HALF_A_MINUTE) - self.distance_at(days - HALF_A_MINUTE)) * 3600
        if pace < SLOW:
            cost = 60 * READING_ERROR / max(pace, SLOWEST)
            worksheet.warn(f"the distance changes by only {pace:.0f}″ a minute, so an error of 0.1′ costs {cost:.0f} s")


def _interpolated(distance: float, four_entries: Floats, worksheet: Worksheet) -> float:
    """The seconds after the second of four entries, for a distance that lies between it and the third."""
    change_before, change, change_after = np.diff(four_entries).tolist()
    gone = float(distance - four_entries[1])
    worksheet.note_angle("gone since the first", gone)
    never_zero = gone or NEXT_TO_NOTHING
    angles = {"of that": never_zero, "of the three hours' change": change, "of the interval": 3 * never_zero / change}
    for name, angle in angles.items():
        logarithm = proportional_logarithm(angle)
        worksheet.note(f"proportional logarithm {name}", logarithm, "", f"{logarithm:.4f}")

    share = gone / change
    interval = share * THREE_HOURS
    hours, rest = divmod(interval, 3600)
    minutes, seconds = divmod(rest, 60)
    worksheet.note("interval", interval, "seconds", f"{hours:.0f} h {minutes:02.0f} min {seconds:04.1f} s")
    change_of_logarithm = (change_before - change_after) / 2 / change / np.log(10)
    correction = second_difference_seconds(share, change_of_logarithm)
    worksheet.note_seconds("second differences", correction)
    return interval + correction
