"""The instrument is put together from its written files, turned, and read."""

import math
from datetime import UTC, datetime, timedelta
from pathlib import Path
from zoneinfo import ZoneInfo

import ephem
import numpy as np
import pytest

import plateplot
from plateplot import Planisphere
from plateplot.sky import words
from tests.support.plates import CENTER, lettered, observer, profile, star_dots, turn_between, written, written_by_layer
from tests.support.reading import crossings, distances, material, pen_strokes, polygon, probes

YEAR = 2027
BRIGHT = [
    "Sirius",
    "Canopus",
    "Arcturus",
    "Vega",
    "Capella",
    "Rigel",
    "Procyon",
    "Achernar",
    "Altair",
    "Antares",
    "Spica",
    "Deneb",
    "Fomalhaut",
]


def marks_on(strokes, radius, outward):
    """The directions in which ticks meet a ring, anticlockwise."""
    ring = [(radius + 0.4 * outward) * np.exp(1j * np.linspace(0, 2 * np.pi, 3000))]
    return np.exp(1j * np.sort(np.angle(crossings(strokes, ring))))


def lengths_of(feet, strokes, radius, outward):
    steps = np.arange(0.4, 12, 0.05)
    along_the_ticks = np.outer(feet, radius + outward * steps)
    inked = distances(along_the_ticks.ravel(), strokes).reshape(len(feet), -1) < 0.06
    return steps[np.argmin(inked, axis=1)]


def date_marks(strokes, ring, sense):
    """From 1 January on, which is found by the lengths of the months."""
    feet = marks_on(strokes, ring, 1)[::sense]
    may_be_long = np.flatnonzero(distances(feet * (ring + 8), strokes) < 0.06)
    firsts = may_be_long[lengths_of(feet[may_be_long], strokes, ring, 1) > 8]
    months = np.diff(firsts, append=firsts[0] + 365).tolist()
    assert len(feet) == 365
    assert sorted(months) == [28] + [30] * 4 + [31] * 7
    return np.roll(feet, -firsts[months.index(28) - 1])


def hour_marks(strokes, ring, sense):
    """By the hours from midnight, which is the long mark opposite the gap at noon."""
    feet = marks_on(strokes, ring, -1)
    lengths = lengths_of(feet, strokes, ring, -1)
    hours = feet[lengths > lengths.max() - 0.3]
    midnight = hours[np.argmin(np.abs(hours - hours.sum()))]
    return {round(sense * turn_between(midnight, foot) / 15): foot for foot in hours}


@pytest.mark.parametrize(
    ("latitude", "longitude", "zone", "side", "mirror"),
    [
        (65, 25.5, 2, "", False),
        (48, 11.6, 1, "", True),
        (20, -99.1, -6, "", False),
        (20, -99.1, -6, "-back", False),
        (0, 36.8, 3, "-back", False),
        (0, 36.8, 3, "", False),
        (-34, 151.2, 10, "", True),
        (-55, -68.3, -4, "", False),
    ],
)
def test_turned_to_a_date_and_hour_it_shows_the_sky(latitude, longitude, zone, side, mirror):
    place = {
        "latitude": latitude,
        "longitude": longitude,
        "timezone": zone,
        "year": YEAR,
        "diameter": 200,
        "tolerance": 0.02,
        "names": False,
    }
    wheel, report = written_by_layer(Planisphere, "stars,dates", part="stars" + side, **place)
    rulings = "hours,horizon,altitude,azimuth"
    cover, _ = written_by_layer(Planisphere, rulings, part="horizon" + side, mirror=mirror, **place)
    if mirror:  # Engraved on the back, and turned over.
        cover = {layer: [-stroke.conjugate() for stroke in strokes] for layer, strokes in cover.items()}
    facts = report.facts
    eye = facts["eye"]
    raised_pole = 1 if latitude >= 0 else -1
    pole = -raised_pole if side else raised_pole
    # Facing north the stars turn anticlockwise, so later hours lie anticlockwise and later dates clockwise.
    dates = date_marks(wheel["dates"], facts["ring_radius_mm"], -pole)
    hours = hour_marks(cover["hours"], facts["ring_radius_mm"], pole)
    dots, sizes = star_dots(wheel["stars"])
    dots = dots[sizes > 0.65]

    def on_overlay(declination, hour_angle):
        rho = math.pi / 2 - pole * declination
        radius = facts["sphere_radius_mm"] * (eye * math.sin(rho) / (eye + math.cos(rho)) if eye else rho)
        return radius * -1j * np.exp(1j * pole * hour_angle)

    read = 0
    for day, hour in zip(range(3, 365, 29), [-5, -3, 0, 2, 5, -4, -1] * 2):
        moment = datetime(YEAR, 1, 2) + timedelta(days=day, hours=hour - zone)
        sky = observer(latitude, longitude, moment)
        turned = dots * hours[hour] / dates[day]
        for star in map(ephem.star, BRIGHT):
            star.compute(sky)
            expected = on_overlay(star.dec, star.ha)
            if star.alt > 0 and abs(expected) < facts["chart_radius_mm"] - 1:
                dot = turned[np.argmin(np.abs(turned - expected))]
                read += 1
                assert abs(turn_between(expected, dot)) < 0.25
                assert abs(dot) == pytest.approx(abs(expected), abs=0.05)
    assert read > 25
    sky.epoch = sky.date
    for altitude, azimuth in [
        (0, 45),
        (0, 100),
        (0, 260),
        (0, 315),
        (30, 45),
        (45, 90),
        (15, 135),
        (60, 225),
        (30, 315),
    ]:
        ascension, declination = sky.radec_of(math.radians(azimuth), math.radians(altitude))
        point = on_overlay(declination, sky.sidereal_time() - ascension)
        if abs(point) < facts["chart_radius_mm"]:
            assert distances(point, cover["altitude" if altitude else "horizon"]) < 0.05
            assert azimuth % 45 or distances(point, cover["azimuth"]) < 0.05


@pytest.mark.parametrize("latitude", [48, -34])
def test_east_is_lettered_where_the_stars_rise(latitude, monkeypatch):
    monkeypatch.setitem(words.COMPASS, "en", "N NE MMMMMMMM SE S SW I NW")
    labels, _ = written(Planisphere, "labels", part="horizon", latitude=latitude, diameter=200)
    inner = probes(labels)[np.abs(probes(labels)) < 65]
    assert np.sign(inner.real.mean()) == (-1 if latitude > 0 else 1)


def ellipse_of(points):
    """For one whose centre lies on the x axis: that centre's distance, and the semi-axes along and across."""
    return abs(points.real.max() + points.real.min()) / 2, np.ptp(points.real) / 2, np.ptp(points.imag) / 2


def test_the_books_eye_radii_and_ellipses():
    chart = {"latitude": 48, "diameter": 270, "year": 1882, "tolerance": 0.01}
    wheel, _ = written_by_layer(Planisphere, "equator,frame,ecliptic", part="stars", **chart)
    horizon, _ = written(Planisphere, "horizon", part="horizon", **chart)
    unit = np.abs(np.concatenate(wheel["equator"])).mean()
    rim = np.abs(np.concatenate(wheel["frame"])).min() / unit
    assert rim == pytest.approx(1.506808815, abs=2e-4)
    assert rim * math.cos(math.radians(48)) / (rim - math.sin(math.radians(48))) == pytest.approx(1.320282101, abs=3e-4)
    assert ellipse_of(probes(horizon) / unit * -1j) == pytest.approx((0.506808815, 1, 1.160014108), abs=3e-4)
    ecliptic = ellipse_of(probes(wheel["ecliptic"]) / unit)
    assert ecliptic == pytest.approx((0.304217982, 1.009084501, 1.048797665), abs=3e-4)


def test_the_projection_by_latitude():
    for latitude, name in ((45, "moellinger"), (-44.9, "equidistant"), (90, "moellinger"), (-90, "moellinger")):
        assert written(Planisphere, "horizon", part="horizon", latitude=latitude)[1].facts["projection"] == name
    with pytest.raises(plateplot.InputError, match=r"folds over itself below latitude 38\.17"):
        written(Planisphere, latitude=38.1, projection="moellinger")


@pytest.mark.parametrize("latitude", [90, 51.5, 23.5, 10, 0, -70])
@pytest.mark.parametrize("window", [False, True])
def test_the_parts_fit_and_the_pivot_is_held(latitude, window):
    size = {"latitude": latitude, "diameter": 180, "window": window}
    wheel, _ = written(Planisphere, "holes,outline", part="stars", **size)
    cover, _ = written(Planisphere, "holes,outline", part="horizon", **size)
    assert polygon(wheel[-1]).buffer(0.06).contains(polygon(cover[-1]))
    assert np.abs(wheel[-1]) == pytest.approx(90, abs=0.01)
    assert all(any(np.allclose(np.abs(loop), 1.5, atol=0.01) for loop in part) for part in (wheel, cover))
    assert material(cover).buffer(-1).geom_type == "Polygon"
    assert (len(cover) > 2) == window


@pytest.mark.parametrize("language", ["la", "en", "de", "fr", "es"])
def test_labels_touch_neither_stars_nor_lines(language):
    chart = Planisphere(latitude=52, part="stars", language=language, diameter=190, pen="labels=2", effort="quick")
    report = plateplot.make(chart, "p.gcode", profile('tool_change = "files"'))
    assert distances(probes(pen_strokes("p-pen2.gcode"), 0.5), pen_strokes("p-pen1.gcode")).min() > 0.3
    assert not report.warnings
    assert 0 < report.facts["labels_dropped"] < 40


def test_a_skyline_is_drawn_at_its_altitude():
    Path("hills.csv").write_text("Azimut;Höhe\n0;30\n120;30,0\n240;30\n")
    skyline, _ = written(Planisphere, "skyline", part="horizon", latitude=50, skyline="hills.csv")
    assert distances(probes(skyline, 2), written(Planisphere, "altitude", part="horizon", latitude=50)[0]).max() < 0.1


def test_the_wheel_has_the_books_parallels_and_meridians():
    grid, report = written(Planisphere, "graticule", part="stars", latitude=48, diameter=270, step=10, tolerance=0.01)
    unit = report.facts["sphere_radius_mm"]
    around = np.exp(1j * np.radians(np.arange(5, 360, 10)))
    for radius in (0.199808905, 0.515210826, 1, 1.268228145, 1.492845743):  # At 20°, 50°, 90°, 110° and 130°.
        assert distances(radius * unit * around, grid).max() < 0.02
    assert distances(1.1 * unit * np.exp(1j * np.radians(np.arange(0, 360, 10))), grid).max() < 0.02
    assert distances(1.1 * unit * around, grid).min() > 1


@pytest.mark.parametrize(("place", "pole"), [("Vienna", 1), ("Sydney", -1)])
def test_the_ecliptic_has_the_suns_place_by_date(place, pole):
    ink, report = written_by_layer(Planisphere, "zodiac,labels", part="stars", place=place, year=YEAR, diameter=270)
    facts = report.facts
    eye = facts["eye"]
    middles, _ = star_dots(ink["zodiac"])
    dates = {label["text"]: complex(label["x"], label["y"]) - CENTER for label in facts["labels"]}
    for month in range(1, 13):
        noon = datetime(YEAR, month, 1, 12, tzinfo=ZoneInfo(facts["zone"]))
        sun = ephem.Sun(noon.astimezone(UTC).replace(tzinfo=None))
        rho = math.pi / 2 - pole * sun.g_dec
        radius = facts["sphere_radius_mm"] * (eye * math.sin(rho) / (eye + math.cos(rho)) if eye else rho)
        expected = -1j * radius * np.exp(-1j * pole * sun.g_ra)
        assert np.abs(middles - expected).min() < 0.1
        assert abs(dates[f"1 {noon:%b}"] - expected) < 9


@pytest.mark.parametrize("summer_time", [False, True])
def test_the_sky_takes_most_of_the_disc(summer_time):
    _, report = written(Planisphere, "frame", part="stars", diameter=190, summer_time=summer_time)
    assert report.facts["chart_radius_mm"] > 0.82 * 95


@pytest.mark.parametrize(
    ("place", "language", "title"),
    [("Tromsø", "fr", "PLANISPHÈRE · TROMSØ"), ("Buenos Aires", "es", "PLANISFERIO · BUENOS AIRES")],
)
@pytest.mark.parametrize("diameter", [125, 190])
def test_the_overlay_loses_none_of_its_words(place, language, title, diameter, monkeypatch):
    labels = lettered(monkeypatch, layers=("labels", "title"))
    _, report = written(Planisphere, part="horizon", place=place, language=language, diameter=diameter)
    assert {title, *words.compass(language).values()} <= {text for text, _ in labels}
    assert not report.facts["dropped"]


def test_a_wheel_has_planets_only_when_they_are_asked_for_and_says_of_which_day(monkeypatch):
    labels = lettered(monkeypatch, layers=("planets", "labels"))
    wheel = {"part": "stars", "place": "London", "date": "2027-01-15", "diameter": 150, "milky_way": False}
    written(Planisphere, "labels", **wheel)
    assert "Jupiter" not in dict(labels)
    written(Planisphere, "planets,labels", planets=True, **wheel)
    assert {"Jupiter", "Moon", "planets of 15 January 2027, 22:00"} <= dict(labels).keys()
    with pytest.raises(plateplot.InputError, match="give --date"):
        Planisphere(planets=True)


def test_mirroring_the_card_is_warned_of():
    _, report = written(Planisphere, "holes", part="horizon", window=True, mirror=True)
    assert "mirror writing" in report.warnings[0]


@pytest.mark.parametrize(("zone", "summer"), [("Europe/Vienna", "(23)"), ("Australia/Lord_Howe", "(22:30)")])
def test_summer_time_stands_in_brackets_beside_the_standard_hour(zone, summer, monkeypatch):
    labels = lettered(monkeypatch)
    written(Planisphere, "labels", part="horizon", timezone=zone, year=YEAR, diameter=190)
    middles = dict(labels)
    assert abs(middles[summer] - middles["22"]) < 8
