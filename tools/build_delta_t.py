"""Rebuilds plateplot/data/delta_t.tsv.

Usage: python tools/build_delta_t.py, with the release of Skyfield that the notice names.

Skyfield ships the IERS's daily values from 1973, and before them the splines of Morrison, Stephenson, Hohenkerk and
Zawilski. Its daily table ends with the IERS's forecast, and does not say where that begins. But the forecast always
runs for the same number of days, so it is cut off by its length, and only what was observed is shipped.
"""

import math

from skyfield.api import load

from plateplot.sky.delta_t import TABLE
from plateplot.specs.moments import FIRST_YEAR

FORECAST_DAYS = 373
"""As many rows of the IERS's `finals2000A.all` are flagged P, for predicted, after the last that is flagged I."""


def main() -> None:
    timescale = load.timescale(builtin=True)
    dates, _ = timescale.delta_t_table
    last_observed = timescale.tt_jd(dates[-1] - FORECAST_DAYS)
    years = range(FIRST_YEAR, math.floor(last_observed.J) + 1)
    rows = [f"{year}\t{timescale.J(year).delta_t:.2f}\n" for year in years]
    TABLE.write_text("year\tseconds\n" + "".join(rows), encoding="utf-8")
    print(f"observed until {last_observed.utc_strftime('%Y-%m-%d')}")


if __name__ == "__main__":
    main()
