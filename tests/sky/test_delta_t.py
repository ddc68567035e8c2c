from importlib.resources import files

import numpy as np
import pytest

from plateplot.sky.bodies import place_of
from plateplot.sky.delta_t import doubt_about, forecast, likely_error, observed, usual_delta_t
from plateplot.sphere.vectors import separation, vector
from tests.support.ephemeris import solar_system, timescale
from tools.build_delta_t import FORECAST_DAYS


def days_of(year):
    return (year - 2000) * 365.25


def test_it_is_the_observed_value_of_2026():
    assert usual_delta_t(days_of(2026)) == pytest.approx(69.1, abs=0.05)


@pytest.mark.parametrize(("first", "last", "tolerance"), [(1583, 1973, 0.15), (1973, 2027, 0.1)])
def test_it_follows_skyfield_between_the_new_years(first, last, tolerance):
    years = np.linspace(first, last, 997)
    ours = [usual_delta_t(days_of(year)) for year in years]
    assert ours == pytest.approx(timescale().J(years).delta_t, abs=tolerance)


def test_the_forecast_of_the_iers_is_as_long_as_the_tool_takes_it_to_be():
    rows = (files("skyfield_data") / "data" / "finals2000A.all").read_text().splitlines()
    assert [row[57] for row in rows].count("P") == FORECAST_DAYS


def test_the_forecast_leaves_the_table_without_a_step_or_a_corner():
    years, _ = observed()
    before, at, after = (usual_delta_t(days_of(years[-1] + step)) for step in (-0.1, 0, 0.1))
    assert after - at == pytest.approx(at - before, abs=1e-4)


@pytest.mark.parametrize("ahead", [1, 5, 10, 25, 50, 100])
def test_the_stated_error_is_that_of_forecasts_made_in_the_past(ahead):
    years, seconds = observed()
    starts = np.flatnonzero((years >= 1800) & (years + ahead <= years[-1]))
    errors = [forecast(seconds[: start + 1], ahead) - seconds[start + ahead] for start in starts]
    assert np.sqrt(np.mean(np.square(errors))) == pytest.approx(likely_error(ahead), rel=0.25)


def test_only_a_far_forecast_is_doubted():
    years, _ = observed()
    assert doubt_about(days_of(1766)) is None
    assert doubt_about(days_of(years[-1] + 2)) is None
    assert "off by 29 s" in doubt_about(days_of(years[-1] + 50))


def test_the_moon_of_these_years_is_where_de421_has_it():
    days = np.linspace(days_of(2020), days_of(2030), 50)
    seen = solar_system()["earth"].at(timescale().ut1_jd(2451545 + days)).observe(solar_system()["moon"])
    right_ascension, declination, _ = seen.apparent().radec("date")
    ours = np.array([place_of("Moon", each).direction for each in days])
    assert 3600 * separation(ours, vector(declination.degrees, 15 * right_ascension.hours)).max() < 0.3
