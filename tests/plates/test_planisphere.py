"""The instrument is put together from its written files, turned, and read."""

import math
from datetime import datetime, timedelta
from pathlib import Path

import ephem
import numpy as np
import pytest
import shapely

import plateplot
from plateplot import Planisphere, Sky
from plateplot.sky import words
from tests.support.plates import observer, profile, turn_between, written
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
    """Where ticks meet a ring, anticlockwise, and how long each is."""
    ring = [(radius + 0.4 * outward) * np.exp(1j * np.linspace(0, 2 * np.pi, 3000))]
    feet = crossings(strokes, ring)
    feet = np.exp(1j * np.sort(np.angle(feet)))
    steps = np.arange(0.4, 12, 0.05)
    inked = distances(np.outer(feet, radius + outward * steps).ravel(), strokes).reshape(len(feet), -1) < 0.06
    return feet, steps[np.argmin(inked, axis=1)]


def date_marks(strokes, ring, sense):
    """From 1 January on, which is found by the lengths of the months."""
    feet, lengths = marks_on(strokes, ring, 1)
    feet, firsts = feet[::sense], np.flatnonzero(lengths[::sense] > 8)
    months = np.diff(firsts, append=firsts[0] + 365).tolist()
    assert len(feet) == 365 and sorted(months) == [28] + [30] * 4 + [31] * 7
    return np.roll(feet, -firsts[months.index(28) - 1])


def hour_marks(strokes, ring, sense):
    """By the hours from midnight, which is the long mark opposite the gap at noon."""
    feet, lengths = marks_on(strokes, ring, -1)
    hours = feet[lengths > lengths.max() - 0.3]
    midnight = hours[np.argmin(np.abs(hours - hours.sum()))]
    return {round(sense * turn_between(midnight, foot) / 15): foot for foot in hours}


def star_dots(strokes):
    boxes = shapely.bounds([shapely.LineString(stroke.view(float).reshape(-1, 2)) for stroke in strokes])
    return (boxes[:, :2] + boxes[:, 2:]) @ [0.5, 0.5j], boxes[:, 2] - boxes[:, 0]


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
    }
    wheel = {layer: written(Planisphere, layer, part="stars" + side, **place) for layer in ("stars", "dates")}
    cover = {
        layer: written(Planisphere, layer, part="horizon" + side, mirror=mirror, **place)[0]
        for layer in ("hours", "horizon", "altitude", "azimuth")
    }
    if mirror:  # Engraved on the back, and turned over.
        cover = {layer: [-stroke.conjugate() for stroke in strokes] for layer, strokes in cover.items()}
    facts, pole = wheel["dates"][1].facts, (1 if latitude >= 0 else -1) * (-1 if side else 1)
    # Facing north the stars turn anticlockwise, so later hours lie anticlockwise and later dates clockwise.
    dates, hours = (
        date_marks(wheel["dates"][0], facts["ring_radius_mm"], -pole),
        hour_marks(cover["hours"], facts["ring_radius_mm"], pole),
    )
    dots, sizes = star_dots(wheel["stars"][0])
    dots, eye = dots[sizes > 0.65], facts["eye"]

    def on_overlay(declination, hour_angle):
        rho = math.pi / 2 - pole * declination
        radius = facts["sphere_radius_mm"] * (eye * math.sin(rho) / (eye + math.cos(rho)) if eye else rho)
        return radius * -1j * np.exp(1j * pole * hour_angle)

    read = 0
    for day, hour in zip(range(3, 365, 29), [-5, -3, 0, 2, 5, -4, -1] * 2):
        moment = datetime(YEAR, 1, 2) + timedelta(days=day, hours=hour - zone)
        sky, turned = observer(latitude, longitude, moment), dots * hours[hour] / dates[day]
        for star in map(ephem.star, BRIGHT):
            star.compute(sky)
            expected = on_overlay(star.dec, star.ha)
            if star.alt > 0 and abs(expected) < facts["chart_radius_mm"] - 1:
                dot, read = turned[np.argmin(np.abs(turned - expected))], read + 1
                assert abs(turn_between(expected, dot)) < 0.25 and abs(dot) == pytest.approx(abs(expected), abs=0.05)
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


def test_the_books_eye_radii_and_ellipses():
    chart = {"latitude": 48, "diameter": 270, "year": 1882, "tolerance": 0.01}
    unit = np.abs(np.concatenate(written(Planisphere, "equator", part="stars", **chart)[0])).mean()
    rim = np.abs(np.concatenate(written(Planisphere, "frame", part="stars", **chart)[0])).min() / unit
    assert rim == pytest.approx(1.506808815, abs=2e-4)
    assert rim * math.cos(math.radians(48)) / (rim - math.sin(math.radians(48))) == pytest.approx(1.320282101, abs=3e-4)
    for part, layer, figures in (
        ("horizon", "horizon", (0.506808815, 1, 1.160014108)),
        ("stars", "ecliptic", (0.304217982, 1.009084501, 1.048797665)),
    ):
        points = probes(written(Planisphere, layer, part=part, **chart)[0]) / unit
        along, across = (points.imag, points.real) if layer == "horizon" else (points.real, points.imag)
        assert (abs(along.max() + along.min()) / 2, np.ptp(along) / 2, np.ptp(across) / 2) == pytest.approx(
            figures, abs=3e-4
        )


def test_the_projection_by_latitude():
    for latitude, name in ((45, "moellinger"), (-44.9, "equidistant"), (90, "moellinger"), (-90, "moellinger")):
        assert written(Planisphere, "horizon", part="horizon", latitude=latitude)[1].facts["projection"] == name
    with pytest.raises(plateplot.InputError, match=r"folds over itself below latitude 38\.17"):
        written(Planisphere, latitude=38.1, projection="moellinger")


@pytest.mark.parametrize("latitude", [90, 51.5, 23.5, 10, 0, -70])
@pytest.mark.parametrize("window", [False, True])
def test_the_parts_fit_and_the_pivot_is_held(latitude, window):
    wheel, cover = (
        written(Planisphere, "holes,outline", part=part, latitude=latitude, diameter=180, window=window)[0]
        for part in ("stars", "horizon")
    )
    assert polygon(wheel[-1]).buffer(0.06).contains(polygon(cover[-1])) and np.abs(wheel[-1]) == pytest.approx(
        90, abs=0.01
    )
    assert all(any(np.allclose(np.abs(loop), 1.5, atol=0.01) for loop in part) for part in (wheel, cover))
    assert material(cover).buffer(-1).geom_type == "Polygon" and (len(cover) > 2) == window


@pytest.mark.parametrize("language", ["la", "en", "de", "fr", "es"])
def test_labels_touch_neither_stars_nor_lines(language):
    chart = Planisphere(latitude=52, part="stars", language=language, diameter=190, at=(210, 148), pen=["labels=2"])
    report = plateplot.make(chart, "p.gcode", profile('tool_change = "files"'))
    assert distances(probes(pen_strokes("p-pen2.gcode"), 0.5), pen_strokes("p-pen1.gcode")).min() > 0.3
    assert not report.warnings and 0 < report.facts["labels_dropped"] < 40


def test_a_skyline_is_drawn_at_its_altitude():
    Path("hills.csv").write_text("Azimut;Höhe\n0;30\n120;30,0\n240;30\n")
    skyline, _ = written(Planisphere, "skyline", part="horizon", latitude=50, skyline="hills.csv")
    assert distances(probes(skyline, 2), written(Planisphere, "altitude", part="horizon", latitude=50)[0]).max() < 0.1


@pytest.mark.parametrize(("view", "east"), [("below", -1), ("globe", 1)])
def test_the_sky_over_a_place_has_its_stars_where_ephem_has_them(view, east):
    moment = {
        "latitude": -33.9,
        "longitude": 18.4,
        "timezone": "Africa/Johannesburg",
        "date": "1885-02-10",
        "time": "21:00",
    }
    ink, report = written(Sky, "stars", view=view, diameter=200, **moment)
    dots, sky = star_dots(ink)[0], observer(-33.9, 18.4, datetime(1885, 2, 10, 19, 8))  # The zone then kept UTC+1:52.
    for star in map(ephem.star, ["Sirius", "Canopus", "Procyon", "Achernar", "Rigel"]):
        star.compute(sky)
        expected = 100 * math.tan(math.pi / 4 - star.alt / 2) * complex(east * math.sin(star.az), math.cos(star.az))
        assert np.abs(dots - expected).min() < 0.06
    assert report.facts["view"] == view


def test_a_catalogue_of_ones_own():
    Path("stars.csv").write_text("Name,RA,Dec,Vmag\nMiddle,5h30m,+10°,1\nNorth,05 30 00,20,2\nEast,6:00:00,10,3\n")
    ink, _ = written(Sky, "stars", center="10,5h30m", extent=20, diameter=200, year=2000, catalogue="stars.csv")
    dots, sizes = star_dots(ink)
    assert dots[np.argsort(-sizes)] == pytest.approx([0, 49.62j, -36.6 + 0.42j], abs=0.1)
    Path("stars.csv").write_text("ra,dec\n5.5,10\n")
    with pytest.raises(plateplot.InputError, match="--ra-unit"):
        written(Sky, catalogue="stars.csv")
