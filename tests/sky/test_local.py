"""What a place sees, against the discs of the Sun and Moon as Skyfield has them, with its own ΔT."""

from datetime import date, datetime

import numpy as np
import pytest

from plateplot.sky.eclipses import Local, eclipse_on, greatest_eclipse
from plateplot.sky.eclipses.local import rounded_magnitude
from tests.support.ephemeris import seen_from, semi_diameter, timescale

MOON_IN_THE_VALLEYS = 0.272281 / 0.2725076
ALBUQUERQUE = (35.08, -106.65)
SIGHTS = [
    ("2020-12-14", (-39.28, -72.23), "total"),
    ("2021-06-10", (51.5, -0.13), "partial"),
    ("2023-10-14", ALBUQUERQUE, "annular"),
    ("2024-04-08", (32.78, -96.8), "total"),
    ("2025-03-29", (40.42, -3.7), "partial"),
    ("2026-08-12", (42.34, -3.7), "total"),
    ("2027-08-02", (25.69, 32.64), "total"),
    ("2028-07-22", (-33.87, 151.21), "total"),
    ("2030-06-01", (37.98, 23.73), "annular"),
]


def circumstances(day, position):
    return Local(eclipse_on(date.fromisoformat(day), None, []), *position).circumstances()


def discs_about(position, moment, seconds):
    """The Sun's radius, the Moon's and their distance, in degrees, at so many seconds from a time of the report."""
    time = timescale().from_datetime(datetime.fromisoformat(moment)) + np.asarray(seconds) / 86400
    sun = seen_from(position, "Sun", time)
    moon = seen_from(position, "Moon", time)
    return semi_diameter("Sun", sun), semi_diameter("Moon", moon), sun.separation_from(moon).degrees


def seconds_early(position, facts, event):
    """The gap between the limbs changes evenly over a few seconds, so two samples give the time at which it closes."""
    sun, moon, apart = discs_about(position, facts[event], [-3, 3])
    touching = np.abs(moon * MOON_IN_THE_VALLEYS - sun) if event.startswith("central") else sun + moon
    before, after = apart - touching
    return -3 + 6 * before / (before - after)


@pytest.mark.parametrize(("day", "position", "kind"), SIGHTS)
def test_contacts_are_within_three_seconds_and_the_magnitude_is_the_share_covered(day, position, kind):
    facts = circumstances(day, position)
    assert facts["type"] == kind
    contacts = ["begins", "ends"] if kind == "partial" else ["begins", "central_begins", "central_ends", "ends"]
    for event in contacts:
        assert abs(seconds_early(position, facts, event)) < 3, event
    sun, moon, apart = discs_about(position, facts["maximum"], 0)
    assert facts["magnitude"] == pytest.approx((sun + moon - apart) / (2 * sun), abs=6e-4)
    assert facts["diameter_ratio"] == pytest.approx(moon * MOON_IN_THE_VALLEYS / sun, abs=6e-4)


def test_a_place_has_the_share_covered_and_greatest_eclipse_the_catalogues_ratio():
    facts = circumstances("2023-10-14", ALBUQUERQUE)
    assert facts["magnitude"] == pytest.approx(0.971, abs=1e-3)
    assert facts["diameter_ratio"] == pytest.approx(0.947, abs=1e-3)
    assert greatest_eclipse(eclipse_on(date(2023, 10, 14), None, []))["magnitude"] == pytest.approx(0.952, abs=1e-3)


def test_a_totality_after_sunset_is_seen_as_a_partial_eclipse():
    near_annaba = (36.8, 8.0)
    facts = circumstances("2026-08-12", near_annaba)
    assert facts["type"] == "partial"
    assert facts["begins"] < facts["sunset"] < facts["maximum"]
    sun, moon, apart = discs_about(near_annaba, facts["sunset"], 0)
    assert facts["visible_magnitude"] == pytest.approx((sun + moon - apart) / (2 * sun), abs=1e-3)
    assert facts["visible_magnitude"] < 0.95 < facts["magnitude"]


@pytest.mark.parametrize(("magnitude", "rounded"), [(0.99997, 0.9999), (1.00002, 1.0001), (0.00001, 0.0001)])
def test_rounding_never_changes_the_kind(magnitude, rounded):
    assert rounded_magnitude(magnitude) == rounded
