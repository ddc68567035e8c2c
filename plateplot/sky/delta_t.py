"""ΔT: the seconds by which terrestrial time, which the Moon keeps, leads the universal time of the turning Earth.

The past is read from a table of observed values, one for each New Year. A straight line between two of them misses the
seasons' swing, which is less than 0.1 s.

The future cannot be known, since the Earth's core speeds and slows the crust from one decade to the next. So the day is
taken to keep its present length, but for the steady braking that 27 centuries of eclipses show. That makes a parabola
which leaves the table with the value and the slope of its last year.

Times are in days since J2000.
"""

from functools import cache

import numpy as np

from plateplot.geometry.arrays import Floats
from plateplot.sky.lore import DATA
from plateplot.sky.time import JULIAN_YEAR

TABLE = DATA / "delta_t.tsv"
BRAKING = 32.5 / 100**2
"""Seconds for each year squared: the long-term parabola of Stephenson, Morrison and Hohenkerk (2016)."""
FIRST_YEARS_ERROR = 0.12
ERROR_GROWTH = 1.4
"""A forecast errs by so many seconds, times its years to this power. They fit a trial from each year since 1800."""
WORTH_TELLING = 1.0
"""In seconds. Times are given to the second, so a smaller doubt is not mentioned."""


@cache
def observed() -> tuple[Floats, Floats]:
    """The years, and ΔT at the start of each."""
    years, seconds = np.loadtxt(TABLE, skiprows=1, unpack=True)
    return years, seconds


def _year_of(days: float) -> float:
    return 2000 + days / JULIAN_YEAR


def forecast(past: Floats, years_ahead: float) -> float:
    """ΔT so long after the last of some yearly values."""
    slope = past[-1] - past[-2]
    return float(past[-1] + slope * years_ahead + BRAKING * years_ahead**2)


def usual_delta_t(days: float) -> float:
    """As observed, or else as forecast."""
    years, seconds = observed()
    year = _year_of(days)
    if year > years[-1]:
        return forecast(seconds, year - years[-1])
    return float(np.interp(year, years, seconds))


def likely_error(years_ahead: float) -> float:
    """Of a forecast, in seconds: the root of the mean square."""
    return float(FIRST_YEARS_ERROR * years_ahead**ERROR_GROWTH)


def doubt_about(days: float) -> str | None:
    """A remark for the user, if ΔT is forecast so far ahead that it matters."""
    years, _ = observed()
    error = likely_error(max(_year_of(days) - years[-1], 0))
    if error < WORTH_TELLING:
        return None
    return (
        f"ΔT is observed until {years[-1]:.0f} and forecast as {usual_delta_t(days):.0f} s, so times may be off by "
        f"{error:.0f} s or so: give --delta-t if you know it"
    )
