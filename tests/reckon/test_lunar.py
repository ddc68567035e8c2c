import math
from dataclasses import replace
from datetime import datetime, timedelta
from functools import cache

import numpy as np
import pytest

import plateplot
from plateplot.sky import clearing, ellipsoid
from plateplot.specs.values import to_angle
from plateplot.sphere.vectors import latitude_longitude, local_axes, normalized, separation, vector
from tests.support.sights import sights

BESSEL = 10 ** (7.82441 - 10)


def test_jordans_own_figures():
    assert round(3600 * (1 - clearing.geocentric_radius(75, BESSEL))) == 11
    exact = [math.degrees(math.asin(math.sin(math.radians(1)) * math.cos(math.radians(h)))) for h in range(90)]
    neglected = [3600 * abs(clearing.parallax_in_altitude(1, h, 0, 0, BESSEL) - exact[h]) for h in range(90)]
    assert round(3600 * math.radians(1) ** 2 / 6, 2) == 0.18  # §61 (12) without its factor cos H sin² H.
    assert max(neglected) == pytest.approx(0.1828 * 2 / 27**0.5, abs=0.001)


def test_nories_example():
    apparent = (to_angle("75:07:00"), to_angle("25:45:03"))
    true = (to_angle("75:22:00"), to_angle("25:43:12"))
    assert clearing.cleared(to_angle("74:46:17"), apparent, true) == pytest.approx(to_angle("74:37:10"), abs=1 / 3600)


def test_the_series_agree_with_vectors_on_the_ellipsoid():
    random = np.random.default_rng(0)
    for _ in range(2000):
        latitude = random.uniform(-85, 85)
        parallax = random.uniform(54, 61.5) / 60
        high, star_high = random.uniform(10, 85, 2)
        azimuth, star_azimuth = random.uniform(-180, 180, 2)
        moon = vector(high, 270 - azimuth)
        star = vector(star_high, 270 - star_azimuth)
        if not 10 < (distance := float(separation(moon, star))) < 130:
            continue
        place = local_axes(latitude, 0) @ ellipsoid.position(latitude, 0)
        reach = (
            math.sqrt(1 / math.sin(math.radians(parallax)) ** 2 - place @ place + (place @ moon) ** 2) - place @ moon
        )
        central = normalized(place + reach * moon)
        true = high + clearing.parallax_in_altitude(parallax, high, azimuth, latitude)
        level = clearing.cleared(distance, (high, star_high), (true, star_high))
        left = (star_azimuth - azimuth) % 360 < 180
        side = clearing.side_parallax(parallax, azimuth, clearing.angle_at(true, star_high, level), latitude, left)
        assert true == pytest.approx(latitude_longitude(central)[0], abs=0.5 / 3600)
        assert level + side == pytest.approx(separation(central, star), abs=0.5 / 3600)


def seconds_late(result, sight):
    return (datetime.fromisoformat(result.values["utc"]).replace(tzinfo=None) - sight.moment).total_seconds()


def worked(sight, **readings):
    return plateplot.lunar(plateplot.Lunar(**{"position": sight.position, **sight.known, **readings}))


def roughly(sight):
    """A position by reckoning."""
    latitude, longitude = sight.position
    return latitude + 0.5, longitude / 1.003


def by_centers(sight):
    distance, moon, body = sight.centers()
    return worked(
        sight, centers=True, distance=distance, moon_altitude=moon, body_altitude=body, position=roughly(sight)
    )


def at_sea(sight):
    is_far = sight.body != "Sun" and sight.moment.second % 2
    too_high = 2.5 / 60 + 1.76 / 60 * math.sqrt(9)
    return worked(
        sight,
        distance=sight.between_limbs(is_far) + 2.5 / 60,
        distance_limb="far" if is_far else "near",
        moon_altitude=sight.limbs_of(sight.moon)[1] + too_high,
        moon_limb="upper",
        body_altitude=sight.limbs_of(sight.other)[0] + too_high,
        index_error=2.5,
        eye_height=9,
        position=roughly(sight),
    )


def over_mercury(sight):
    _, _, body = sight.centers()
    return worked(
        sight,
        distance=sight.between_limbs() - 4 / 60,
        moon_altitude=2 * sight.limbs_of(sight.moon)[0] - 4 / 60,
        body_altitude=2 * body - 4 / 60,
        body_limb="center",
        index_error=-4,
        artificial_horizon=True,
        position=roughly(sight),
    )


@cache
def from_the_position(sight):
    return worked(sight, distance=sight.between_limbs())


def from_local_time(sight):
    latitude, longitude = sight.position
    return worked(
        sight, distance=sight.between_limbs(), local_time=sight.local_time, position=(latitude, longitude / 2)
    )


def with_one_altitude(sight):
    return worked(sight, distance=sight.between_limbs(), body_altitude=sight.limbs_of(sight.other)[0])


WAYS = [by_centers, at_sea, over_mercury, from_the_position, from_local_time, with_one_altitude]
COUNT = 21


@pytest.mark.parametrize("way", WAYS)
def test_sights_of_these_years_give_their_time_back(way):
    errors = np.abs([seconds_late(way(sight), sight) for sight in sights(COUNT)])
    assert errors.mean() < 3
    assert errors.max() < 12


def test_sights_of_the_last_century_do_too():
    for sight in sights(7, years=(1900, 2000)):
        result = at_sea(sight)
        assert abs(seconds_late(result, sight)) < 10
        assert abs(next(step["value"] for step in result.values["steps"] if step["name"] == "higher differences")) < 2


def test_a_reading_that_refraction_brings_round_again_at_the_horizon_is_taken_as_the_higher_sight():
    results = [(sight, from_the_position(sight)) for sight in sights(COUNT)]
    doubted = [(sight, result) for sight, result in results if any("fits" in each for each in result.warnings)]
    assert doubted
    for sight, result in doubted:
        assert abs(seconds_late(result, sight)) < 12


def test_local_time_gives_the_longitude_whatever_was_assumed():
    for sight in sights(COUNT)[:5]:
        result = from_local_time(sight)
        _, longitude = sight.position
        assert result.values["longitude"] == pytest.approx(longitude, abs=2 / 60)
        assert any("not that of its zone" in warning for warning in result.warnings) == (abs(longitude) > 6)


def test_the_stated_costs_of_a_wrong_position_or_local_time_are_the_true_ones():
    for sight in sights(COUNT)[:3]:
        latitude, longitude = sight.position
        distance = sight.between_limbs()
        later = (datetime.combine(sight.moment, sight.local_time) + timedelta(seconds=60)).time()
        for key, right, wrong in (
            ("seconds_for_10_minutes_north", {}, {"position": (latitude + 1, longitude)}),
            ("seconds_for_10_minutes_east", {}, {"position": (latitude, longitude + 1)}),
            ("seconds_for_10_seconds_later", {"local_time": sight.local_time}, {"local_time": later}),
        ):
            result = worked(sight, distance=distance, **right)
            shift = seconds_late(worked(sight, distance=distance, **wrong), sight) - seconds_late(result, sight)
            assert shift == pytest.approx(6 * result.values["sensitivity"][key], rel=0.1, abs=3)


def test_the_three_hourly_table_is_skyfields_and_its_logarithms_are_jordans():
    midnight = replace(sights(COUNT)[0], moment=datetime(2027, 3, 14), body="Regulus")
    result = plateplot.lunar(plateplot.Lunar(body="Regulus", near="2027-03-14T20:00", table=True, days=2))
    rows = result.values["table"]
    distances, parallaxes, semi_diameters = midnight.almanac(3 * np.arange(18))
    assert rows[0]["utc"] == "2027-03-14T00:00:00Z"
    assert [row["distance"] for row in rows] == pytest.approx(distances[:-1], abs=1 / 3600)
    assert [row["horizontal_parallax"] for row in rows] == pytest.approx(parallaxes[:-1], abs=0.6 / 3600)
    assert [row["semi_diameter"] for row in rows] == pytest.approx(semi_diameters[:-1], abs=0.2 / 3600)
    logarithms = np.log10(10_800 / np.abs(3600 * np.diff(distances)))
    assert [row["proportional_logarithm"] for row in rows] == pytest.approx(logarithms, abs=3e-5)
    assert f"{logarithms[4]:.4f}" in result.text


def test_a_sight_prints_the_four_entries_about_it():
    sight = sights(COUNT)[0]
    times = [datetime.fromisoformat(row["utc"]).replace(tzinfo=None) for row in at_sea(sight).values["table"]]
    assert len(times) == 4
    assert times[1] <= sight.moment < times[2]


SIGHT = "--distance 76:17.9 --position 50N,20W"


@pytest.mark.parametrize(
    ("options", "refusal"),
    [
        ("", "give --table"),
        ("--table --moon-altitude 40", "needs --distance"),
        ("--distance 76", "needs --position"),
        (f"{SIGHT} --days 2", "give --table too"),
        (f"{SIGHT} --moon-altitude 94", "give --artificial-horizon"),
        (f"{SIGHT} --moon-altitude 94 --artificial-horizon --eye-height 2", "has no dip"),
        (f"{SIGHT} --moon-altitude 47 --artificial-horizon --centers", "already corrected"),
        (f"{SIGHT} --artificial-horizon", "is for measured altitudes"),
        (f"{SIGHT} --eye-height 2", "is for measured altitudes"),
        (f"{SIGHT} --moon-limb upper", "give --moon-altitude"),
        (f"{SIGHT} --local-time 14:00+02:00", "has no zone"),
        ("--distance 76:17.9 --position 50N,160E", "below the horizon"),
        ("--distance 20 --position 50N,20W", "within a day"),
        ("--distance 76:17.9 --position 50N,20W --moon-altitude 85", "does not fit"),
    ],
)
def test_what_cannot_be_is_refused(cli, options, refusal):
    outcome = cli(f"lunar --body Sun --near 2027-03-14 {options}")
    assert outcome.status != 0
    assert refusal in outcome.err


def test_the_worksheet_its_warnings_and_its_refusals(cli):
    sight = "lunar --body sun --position 50,-20 --near 2027-03-14T18:00 --moon-altitude 60 --body-altitude 6"
    outcome = cli(f"{sight} --distance 79")
    assert all(
        step in outcome.out
        for step in ("refraction", "contraction", "geocentric", "side parallax", "proportional", "UTC 2027-03-1")
    )
    assert "below 10°" in outcome.err
    assert "check the three readings" in cli(f"{sight} --distance 20").err
    assert "within a day" in cli(f"{sight} --distance 110").err


@pytest.mark.parametrize(("air", "said"), [({"pressure": 29.92}, "inches"), ({"temperature": 59}, "Fahrenheit")])
def test_air_in_other_units_is_warned_of(air, said):
    sight = sights(21)[0]
    distance, moon, body = sight.centers()
    result = worked(sight, centers=True, distance=distance, moon_altitude=moon, body_altitude=body, **air)
    assert said in " ".join(result.warnings)
