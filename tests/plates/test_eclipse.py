import math
from datetime import datetime
from functools import partial
from unittest.mock import patch

import ephem
import numpy as np
import pyproj
import pytest

import plateplot
from plateplot import Eclipse, Map
from plateplot.sky.eclipses import greatest
from tests.support.ephemeris import seen_from, semi_diameter, timescale
from tests.support.outside import rows_of, shared
from tests.support.plates import written, written_by_layer
from tests.support.reading import crossings, distances


@pytest.fixture(autouse=True, scope="module")
def each_width_found_once():
    """The width of its path is the dearest of an eclipse's figures, and several plates here share each eclipse."""
    find_width = greatest.path_width
    widths = {}

    def shared_width(shadow, middle):
        eclipse = (shadow.epoch, shadow.delta_t)
        if eclipse not in widths:
            widths[eclipse] = find_width(shadow, middle)
        return widths[eclipse]

    with patch.object(greatest, "path_width", shared_width):
        yield


def test_the_three_eclipses_of_the_reference():
    for row in rows_of(shared("reference/eclipses.csv")):
        _, report = written(Eclipse, "track", part="earth", date=row["date"], delta_t=row["delta_t_s"])
        ours = report.facts["greatest"]
        off = datetime.fromisoformat(ours["tt"]) - datetime.fromisoformat(f"{row['date']}T{row['greatest_tt']}")
        assert abs(off.total_seconds()) <= 10
        assert ours["type"] == row["type"]
        for key, tolerance in (("latitude", 0.15), ("longitude", 0.15), ("gamma", 0.001), ("central_duration_s", 2)):
            assert ours[key] == pytest.approx(float(row[key]), abs=tolerance)
        assert ours["path_width_km"] == pytest.approx(float(row["path_width_km"]), rel=0.02)


def overlap(place, midnight, hours):
    """The magnitude as Skyfield sees it from a place, at hours of UTC: negative outside the eclipse."""
    time = timescale().utc(midnight.year, midnight.month, midnight.day, hours)
    sun = seen_from(place, "Sun", time)
    moon = seen_from(place, "Moon", time)
    covered = semi_diameter("Sun", sun) + semi_diameter("Moon", moon) - sun.separation_from(moon).degrees
    return covered / (2 * semi_diameter("Sun", sun))


def hours_marked(strokes):
    """The feet of the longest ticks, from left to right."""
    spans = [abs(stroke[-1] - stroke[0]) for stroke in strokes]
    longest = max(span for stroke, span in zip(strokes, spans) if len(stroke) <= 3 and span < 6)
    line = [stroke for stroke, span in zip(strokes, spans) if span > 6]
    ticks = [stroke[[0, -1]] for stroke, span in zip(strokes, spans) if abs(span - longest) < 0.1]
    return np.sort([tick[np.argmin(distances(tick, line))] for tick in ticks])


def in_order_of_time(feet):
    """Near sunrise and sunset a place's path doubles back, so its marks are taken by their angle about its middle."""
    middle = feet.mean()
    noonward = 1j if feet[len(feet) // 2].imag > middle.imag else -1j
    feet = feet[np.argsort(np.angle((feet - middle) / noonward))]
    return feet if feet[0].real < feet[-1].real else feet[::-1]


def interpolated(feet, first_hour, degree, hours):
    marked = first_hour + np.arange(len(feet))
    return np.polyval(np.polyfit(marked, feet, degree), hours)


@pytest.mark.parametrize(
    ("day", "place", "first_hours"),
    [
        ("2027-08-02", (38.0, 23.7), (8, 4)),
        ("2028-07-22", (-33.9, 151.2), (1, -3)),
        ("2025-03-29", (48.8, 2.3), (9, 6)),
    ],
)
def test_contacts_read_with_the_overlay_agree_with_skyfield(day, place, first_hours):
    plate = partial(written_by_layer, Eclipse, date=day, place=place, diameter=160)
    earth, _ = plate("track,place", part="earth")
    overlay, report = plate("penumbra,magnitudes", part="shadow")
    (ring,) = overlay["penumbra"]
    first_of_track, first_of_path = first_hours
    track_marks = hours_marked(earth["track"])
    last_of_track = first_of_track + len(track_marks) - 1
    hours = np.arange(first_of_track - 0.9, last_of_track + 0.9, 1 / 600)
    shadow = interpolated(track_marks, first_of_track, 1, hours)
    town = interpolated(in_order_of_time(hours_marked(earth["place"])), first_of_path, 6, hours)
    inside = np.abs(shadow - town) < np.abs(ring).mean()
    midnight = datetime.fromisoformat(day)
    seen = np.interp(hours, hours[::10], overlap(place, midnight, hours[::10]))
    assert hours[inside][[0, -1]] == pytest.approx(hours[seen > 0][[0, -1]], abs=2 / 60)
    for event, hour in zip(("begins", "ends"), hours[seen > 0][[0, -1]]):
        stated = datetime.fromisoformat(report.facts["local"][event]).replace(tzinfo=None)
        assert (stated - midnight).total_seconds() == pytest.approx(3600 * hour, abs=15)
    rings = np.sort([np.abs(each).mean() for each in overlay["magnitudes"]])
    depth = np.polyval(np.polyfit(rings, np.arange(9, 0, -1) / 10, 1), np.abs(shadow - town).min())
    assert depth == pytest.approx(seen.max(), abs=0.01)


def test_the_axis_leans_as_the_treatise_gives_it():
    axis, _ = written(Eclipse, "axis", part="earth", date="2027-08-02")
    moment = ephem.Date("2027/8/2 10:07")
    longitude = ephem.Ecliptic(ephem.Sun(moment, epoch=moment), epoch=moment).lon
    assert axis[0][0].real / axis[0][0].imag == pytest.approx(
        math.cos(longitude) * math.tan(math.radians(23.436)), abs=3e-4
    )


def test_the_limits_on_a_map_are_where_totality_just_fails():
    limits, report = written(Map, "limits", eclipse="2027-08-02", center=(26, 32), extent=6, diameter=250)
    project = pyproj.Proj(f"+proj=stere +lat_0=26 +lon_0=32 +R={report.facts['sphere_radius_mm'] / 2}")
    edges = crossings(limits, [np.array([-100j, 100j])])
    assert len(edges) == 2
    for edge in edges:
        for share, total in ((0.97, True), (1.03, False)):
            east, north = project(0, (edges.mean() + share * (edge - edges.mean())).imag, inverse=True)
            deepest = overlap((north, east), datetime(2027, 8, 2), np.linspace(9.95, 10.2, 450)).max()
            assert (deepest > 1) == total


def test_a_map_of_an_eclipse_that_only_grazes_the_earth_shows_where():
    report = plateplot.make(Map(eclipse="2014-04-29", effort="quick"), "plate.gcode")
    assert report.facts["center"] == pytest.approx([-70.6, 131.3], abs=1)


def test_a_day_without_an_eclipse_is_refused_with_the_nearest():
    with pytest.raises(plateplot.InputError, match=r"2027-08-02 \(total\) and 2028-01-26 \(annular\)"):
        written(Eclipse, date="2027-10-01")


@pytest.mark.parametrize(
    ("day", "kind"),
    [
        ("1605-10-12", "total"),
        ("2023-04-20", "hybrid"),
        ("2014-04-29", "annular"),
        ("2011-07-01", "partial"),
        ("2186-07-16", "total"),
        ("2021-12-04", "total"),
    ],
)
@pytest.mark.parametrize("projection", ["orthographic", "stereographic"])
def test_every_kind_of_eclipse_makes_a_plate(day, kind, projection):
    report = plateplot.make(Eclipse(part="earth", date=day, projection=projection, effort="quick"), "plate.gcode")
    assert report.facts["greatest"]["type"] == kind
