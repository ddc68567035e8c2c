"""Sights from Skyfield are worked by the plate's own method, with nothing but its written scales and an almanac."""

import math
import re
from datetime import timedelta
from functools import cache

import numpy as np
import pytest
import shapely

from plateplot import LunarScales
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.job.compose import composed
from plateplot.plates.lunar_scales import method
from plateplot.sky import clearing
from tests.support.plates import lettered
from tests.support.reading import distances
from tests.support.scales import Plate
from tests.support.sights import sights

E2 = 0.00669438
EYE_METRES = 6
DIP = 1.76 * math.sqrt(EYE_METRES)

plate_for = cache(Plate)


class Navigator:
    """He adds, subtracts, halves and doubles. Minutes keep one decimal, and logarithms three."""

    def __init__(self, plate, latitude):
        self.plate = plate
        self.latitude = latitude

    def minutes(self, scale, argument):
        return round(self.plate.below(scale, argument), 1)

    def pl(self, minutes):
        if minutes < 0.01:
            return 9
        return self.pl(10 * minutes) + 1 if minutes < 18 else round(self.plate.below(8, minutes), 3)

    def of_pl(self, logarithm):
        tens = max(math.floor(logarithm), 0)
        return round(self.plate.above(8, logarithm - tens) / 10**tens, 1)

    def ls(self, minutes):
        minutes = min(minutes, 180 * 60 - minutes)
        return self.pl(minutes) + 1.281 if minutes < 180 else round(self.plate.below(9, minutes / 60), 3)

    def cleared(self, sight):
        """Steps I to XII, in minutes of arc, from lower and near limbs."""
        plate = self.plate
        _, parallax, moon_radius = (round(60 * each, 1) for each in sight.almanac())
        body_radius = round(60 * sight.other.radius, 1)
        moon_reading, body_reading = (
            round(60 * sight.limbs_of(disc)[0] + DIP, 1) for disc in (sight.moon, sight.other)
        )
        reading = round(60 * sight.between_limbs(), 1)
        bearing = 5 * round(sight.moon.azimuth / 5)
        azimuth = min(bearing % 180, -bearing % 180)
        bears_north = not 90 < bearing < 270

        dip = self.minutes(1, EYE_METRES)  # I
        moon_radius += self.minutes(2, moon_reading / 60)  # II
        H = moon_reading - dip + moon_radius
        h = body_reading - dip + body_radius
        D = reading + moon_radius + body_radius

        celsius, hectopascals = sight.air  # III
        air = 1 + round((10 - celsius) / 3 + (hectopascals - 1010) / 10) / 100
        R = round(air * self.minutes(3, H / 60), 1)
        r = round(air * self.minutes(3, h / 60), 1)
        Z = round(90 * 60 - H)  # IV
        z = round(90 * 60 - h)
        s = round((Z + z + D) / 2)
        if sight.body == "Sun":
            r = max(r - 0.1, 0)
        else:
            r = max(r - self.of_pl(self.pl(round(60 * sight.body_parallax(), 1)) + self.ls(z)), 0)

        parallax -= self.minutes(4, abs(self.latitude))  # V
        tilt = self.minutes(5, azimuth)
        Y = Z + R + (tilt if bears_north == (self.latitude > 0) else -tilt)
        m = self.of_pl(self.pl(parallax) + self.ls(Y)) - R  # VI

        shared = self.ls(s - D) - self.ls(D)  # VII
        a = max(shared + self.ls(s - Z) - self.ls(Z), 0)
        b = max(shared + self.ls(s - z) - self.ls(z), 0)
        x = self.of_pl(self.pl(2 * m) + a)  # VIII
        y = self.of_pl(self.pl(2 * r) + b)
        cleared = D - m + x + r - y  # IX

        M, S = (round(plate.below(7, each)) for each in (a, b))  # X
        w = self.of_pl(self.pl(m + r) + self.ls(60 * M))
        second_order = round(plate.fan(10, w, min(D, 180 * 60 - D) / 60), 1)
        cleared += second_order if D < 90 * 60 else -second_order
        for radius, altitude, angle in ((moon_radius, H, M), (body_radius, h, S)):  # XI
            if radius:
                cleared -= round(plate.fan(11, min(angle, 180 - angle), plate.below(6, altitude / 60)), 1)
        moon_is_left = (sight.other.azimuth - sight.moon.azimuth) % 360 < 180  # XII
        sign = plate.sign_of_side_parallax(bearing > 180, moon_is_left)
        return cleared + sign * round(plate.fan(12, min(M, 180 - M), azimuth), 1)

    def seconds_late(self, sight, cleared):
        """Steps XIII and XIV, with the almanac's entries about the sight."""
        midnight = sight.moment.replace(hour=0, minute=0, second=0, microsecond=0)
        since_entry = (sight.moment - midnight) / timedelta(hours=1) % 3
        entries, _, _ = sight.almanac(np.array([0, 3, 6]) - since_entry)
        change, next_change = np.diff(60 * entries)
        this_pl, next_pl = np.log10(180 / np.abs([change, next_change])).round(4)
        gone = round(cleared - 60 * entries[0], 1) * np.sign(change)
        minutes = self.of_pl(self.pl(abs(gone)) - this_pl) * np.sign(gone)
        second_differences = self.plate.fan(13, min(minutes, 180 - minutes), abs(next_pl - this_pl))
        return 60 * minutes - np.sign(next_pl - this_pl) * second_differences - 3600 * since_entry


def errors_of(latitude, count):
    """In minutes of arc, and in seconds of time."""
    navigator = Navigator(plate_for(latitude), latitude)
    errors = []
    for sight in sights(count, lowest=6, latitudes=(latitude - 5, latitude + 5)):
        cleared = navigator.cleared(sight)
        true, _, _ = sight.almanac()
        errors.append((cleared - 60 * true, navigator.seconds_late(sight, cleared)))
    return np.abs(errors).T


@pytest.mark.parametrize("latitude", [50, -27])
def test_a_sight_worked_from_the_scales_alone_is_within_a_minute_of_arc(latitude):
    minutes, seconds = errors_of(latitude, 28)
    assert minutes.max() < 1
    assert minutes.mean() < 0.25
    assert seconds.mean() < 35


def sin(degrees):
    return np.sin(np.radians(degrees))


def cos(degrees):
    return np.cos(np.radians(degrees))


def bennett(altitude):
    """Refraction in minutes of arc, good to 0.07′."""
    return 1 / np.tan(np.radians(altitude + 7.31 / (altitude + 4.4)))


@pytest.mark.parametrize(
    ("number", "formula", "tolerance"),
    [
        (1, lambda metres: 1.76 * np.sqrt(metres), 0.02),
        (2, lambda altitude: 15.53 * sin(57 / 60) * sin(altitude), 0.002),
        (3, bennett, 0.13),
        (4, lambda latitude: 57 * E2 / 2 * sin(latitude) ** 2, 0.002),
        (5, lambda azimuth: 3438 * E2 / 2 * sin(100) * cos(azimuth), 0.03),
        (6, lambda altitude: 16 * (bennett(altitude - 0.25) - bennett(altitude + 0.25)) / 30, 0.02),
        (7, lambda logarithm: np.degrees(np.arccos(1 - 2 * 10**-logarithm)), 0.2),
        (8, lambda minutes: np.log10(180 / minutes), 2e-4),
        (9, lambda angle: -np.log10(sin(angle)), 1.5e-3),
    ],
)
def test_each_tick_of_a_scale_stands_over_its_value(number, formula, tolerance):
    for given, wanted in plate_for(50).scales[number]:
        has_answer = (given.places > wanted.places[0]) & (given.places < wanted.places[-1])
        assert np.count_nonzero(has_answer) > 7
        expected = formula(given.values[has_answer])
        assert wanted.value_at(given.places[has_answer]) == pytest.approx(expected, abs=tolerance)


@pytest.mark.parametrize(
    ("number", "formula"),
    [
        (10, lambda w, distance: w**2 / 6876 * cos(distance) / sin(distance)),
        (11, lambda angle, contraction: contraction * cos(angle) ** 2),
        (12, lambda angle, azimuth: 57 * E2 / 2 * sin(100) * sin(azimuth) * sin(angle)),
        (13, lambda minutes, change: 10800 * minutes / 180 * (1 - minutes / 180) / 2 * (10**change - 1)),
    ],
)
def test_each_fan_multiplies_and_its_rays_run_from_its_corner_to_its_ticks(number, formula):
    plate = plate_for(50)
    box, foot, right, left = plate.fans[number]
    read = left.value_at(np.outer(foot.places / box.width, right.places))
    assert read == pytest.approx(formula(foot.values[:, None], right.values), abs=left.values.max() / 60)
    apex = box.corners[0]
    rays = [ray - apex for ray in plate.ink["rays"] if abs(ray.mean() - box.center) < box.width / 1.5]
    assert len(rays) >= 5
    for ray in rays:
        heights_at_the_right = ray.imag / ray.real * box.width
        assert np.abs(right.places[:, None] - heights_at_the_right).min(axis=0).max() < 0.1


def test_the_numbers_that_were_read_are_in_the_file_and_none_touches_another():
    plate = plate_for(50)
    assert distances(np.concatenate([label.paths.start for label in plate.labels]), plate.ink["labels"]).max() < 0.1
    regions = [label.region(0.16) for label in plate.labels]
    one, other = shapely.STRtree(regions).query(regions, predicate="intersects")
    assert not [(plate.boxes[i][0], plate.boxes[j][0]) for i, j in zip(one, other) if i < j]
    assert not plate.report.warnings


@pytest.mark.parametrize("latitude", [50, -27, 0])
def test_the_example_comes_to_what_the_exact_formulas_give(latitude):
    examples = " ".join(step.example for step in method.steps(latitude))
    degrees, minutes = re.search(r"Cleared, (\d+)°([\d.]+)′", examples).groups()
    moon = (35 * 60 + 10 - 3.52 + 15.65) / 60
    sun = (9 * 60 + 4 - 3.52 + 15.85) / 60
    distance = (38 * 60 + 20 + 15.65 + 16 - 0.09) / 60
    true_moon = moon - clearing.refraction(moon)
    true_moon += clearing.parallax_in_altitude(57 / 60, true_moon, 40, abs(latitude))
    true_sun = sun - clearing.refraction(sun) + 0.145 / 60
    exact = clearing.cleared(distance, (moon, sun), (true_moon, true_sun))
    exact += clearing.side_parallax(57 / 60, 40, 125, abs(latitude), moon_is_left=True)
    assert 60 * int(degrees) + float(minutes) == pytest.approx(60 * exact, abs=0.25)


@pytest.mark.parametrize("latitude", [0, -90])
def test_where_the_flattening_tilts_nothing_the_plate_says_so(latitude, monkeypatch):
    labels = lettered(monkeypatch)
    composed(LunarScales(latitude=latitude), Sheet(Box.about(0, 277, 190), None, 0.3), {})
    assert [text for text, _ in labels].count("None in this latitude") == 2
