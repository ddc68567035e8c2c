"""The almanac's table of lunar distances, with their proportional logarithms (Jordan §62, 1 and 3).

Angles are in degrees, and times in days since J2000.
"""

import math
from typing import Any, NamedTuple

from plateplot.reckon.lunar.almanac import ENTRIES_A_DAY, NEXT_TO_NOTHING, Almanac
from plateplot.reckon.lunar.altitude import horizontal_parallax, semi_diameter
from plateplot.reckon.lunar.worksheet import spelt_angle
from plateplot.reckon.result import aligned
from plateplot.sky.bodies import WANDERERS, place_of
from plateplot.sky.clearing import proportional_logarithm
from plateplot.sky.time import iso, moment_at

SHOWN_WITH_A_SIGHT = range(-1, 3)
"""Entries from the last before the sight: those that its second differences need."""


class Entry(NamedTuple):
    days: float
    distance: float
    difference: float
    """To the next entry."""
    horizontal_parallax: float
    semi_diameter: float
    """Both are the Moon's, from the Earth's centre."""
    body_parallax: float
    body_semi_diameter: float

    @property
    def logarithm(self) -> float:
        return proportional_logarithm(self.difference or NEXT_TO_NOTHING)

    def as_json(self) -> dict[str, Any]:
        angles = {name: value for name, value in self._asdict().items() if name != "days"}
        return {"utc": iso(moment_at(self.days)), **angles, "proportional_logarithm": self.logarithm}


def around(almanac: Almanac, days: float) -> list[Entry]:
    last_before = math.floor(days * ENTRIES_A_DAY)
    return [_entry(almanac, last_before + step) for step in SHOWN_WITH_A_SIGHT]


def for_days(almanac: Almanac, days: float, count: int) -> list[Entry]:
    """From the midnight before the time, to that which ends the last day."""
    midnight = math.floor(days + 0.5) - 0.5
    first = round(midnight * ENTRIES_A_DAY)
    return [_entry(almanac, first + step) for step in range(count * ENTRIES_A_DAY + 1)]


def as_text(body: str, entries: list[Entry]) -> str:
    """The other body's own figures stand under the table, once for each day."""
    rows = [["  UT", "distance", "difference", "P.L.", "parallax", "semi-diameter"]]
    for entry in entries:
        rows.append(
            [
                f"  {moment_at(entry.days):%Y-%m-%d %H:%M}",
                spelt_angle(entry.distance),
                spelt_angle(entry.difference),
                f"{entry.logarithm:.4f}",
                _in_minutes(entry.horizontal_parallax),
                _in_minutes(entry.semi_diameter),
            ]
        )
    notes = "The difference and its proportional logarithm lead to the next row; the last two columns are the Moon's."
    if body in WANDERERS:
        notes += "".join(f"\n{_of_the_body(body, entry)}" for entry in entries[:-1:ENTRIES_A_DAY])
    return f"Three-hourly distances of {body} from the Moon (§62)\n{aligned(rows)}\n{notes}"


def _of_the_body(body: str, entry: Entry) -> str:
    figures = f"parallax {_in_minutes(entry.body_parallax)}"
    if entry.body_semi_diameter:
        figures += f", semi-diameter {_in_minutes(entry.body_semi_diameter)}"
    return f"{body} on {moment_at(entry.days):%Y-%m-%d}: {figures}."


def _entry(almanac: Almanac, number: int) -> Entry:
    """They are numbered from J2000."""
    days = number / ENTRIES_A_DAY
    distance = almanac.distance_at(days)
    moon = place_of("Moon", days, almanac.delta_t)
    body = place_of(almanac.body, days, almanac.delta_t)
    return Entry(
        days=days,
        distance=distance,
        difference=almanac.distance_at((number + 1) / ENTRIES_A_DAY) - distance,
        horizontal_parallax=horizontal_parallax(moon),
        semi_diameter=semi_diameter("Moon", moon.km),
        body_parallax=horizontal_parallax(body),
        body_semi_diameter=semi_diameter(almanac.body, body.km),
    )


def _in_minutes(angle: float) -> str:
    return f"{60 * angle:.2f}′"
