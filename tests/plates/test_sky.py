import math
from datetime import datetime
from pathlib import Path

import ephem
import numpy as np
import pytest
import shapely
from skyfield.api import wgs84

import plateplot
from plateplot import Sky
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.job.compose import composed
from tests.support.ephemeris import solar_system, timescale
from tests.support.plates import lettered, observer, star_dots, turn_between, written, written_by_layer
from tests.support.reading import distances, pen_strokes, polygon, probes
from tests.support.sky import constellation_at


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
    dots, _ = star_dots(ink)
    sky = observer(-33.9, 18.4, datetime(1885, 2, 10, 19, 8))  # The zone then kept UTC+1:52.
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


def apparent(name, latitude, longitude, moment):
    """Skyfield's altitude and azimuth in radians, without refraction."""
    bodies = solar_system()
    body = bodies[name if name in ("Sun", "Moon") else f"{name} barycenter"]
    place = bodies["earth"] + wgs84.latlon(latitude, longitude)
    altitude, azimuth, _ = place.at(timescale().from_datetime(moment)).observe(body).apparent().altaz()
    return altitude.radians, azimuth.radians


def on_chart(altitude, azimuth, radius):
    return radius * math.tan(math.pi / 4 - altitude / 2) * complex(-math.sin(azimuth), math.cos(azimuth))


def middle_of_sign(strokes, near):
    """That of the round stroke which lies nearest; or, as for the Moon, that of all the strokes there together."""
    there = [stroke for stroke in strokes if np.abs(stroke - near).max() < 3.5]
    middles, _ = star_dots([*there, np.concatenate(there)])
    return middles[np.argmin(np.abs(middles - near))]


@pytest.mark.parametrize(
    ("place", "moment"),
    [
        ("Lisbon", "2025-02-06T19:30"),
        ("Sydney", "2022-06-24T06:00"),
        ("Quito", "2029-04-20T15:00"),
        ("Tromsø", "1969-07-20T18:17"),
    ],
)
def test_the_moon_and_the_planets_stand_within_a_minute_of_skyfields(place, moment):
    ink, report = written(Sky, "planets", place=place, date=moment, diameter=270, tolerance=0.005)
    (site,) = report.facts["places"]
    when = datetime.fromisoformat(report.facts["moment"])
    assert when.isoformat().startswith(moment)
    assert any(body["shown"] for body in report.facts["planets"])
    for body in report.facts["planets"]:
        altitude, azimuth = apparent(body["name"], site["latitude"], site["longitude"], when)
        assert body["altitude"] == pytest.approx(math.degrees(altitude), abs=1 / 60)
        assert body["shown"] == (altitude > 0)
        if body["shown"]:
            expected = on_chart(altitude, azimuth, 135)
            a_minute = math.radians(1 / 60) * 135 / (1 + math.sin(altitude))
            assert abs(middle_of_sign(ink, expected) - expected) < a_minute, body["name"]


@pytest.mark.parametrize("moment", ["2025-03-04T19:30", "2025-03-07T19:30", "2025-03-21T06:00"])
@pytest.mark.parametrize("view", ["below", "globe"])
def test_the_moon_is_filled_as_far_as_it_is_lit_and_toward_the_sun(moment, view):
    ink, report = written(
        Sky, "planets", place="0,0", timezone="UTC", date=moment, diameter=270, view=view, line_width=0.1
    )
    when = datetime.fromisoformat(report.facts["moment"])
    if view == "globe":
        ink = [-stroke.conjugate() for stroke in ink]
    (moon_altitude, moon_azimuth), sun = (apparent(name, 0, 0, when) for name in ("Moon", "Sun"))
    moon = on_chart(moon_altitude, moon_azimuth, 135)
    radius = max(np.abs(stroke - moon).max() for stroke in ink if np.abs(stroke - moon).max() < 4)
    steps = np.linspace(-radius, radius, 41)
    disc = np.add.outer(steps, 1j * steps).ravel()
    disc = disc[np.abs(disc) < radius - 0.1]
    inked = disc[distances(moon + disc, ink) < 0.07]

    bodies = solar_system()
    seen = bodies["earth"].at(timescale().from_datetime(when)).observe(bodies["moon"]).apparent()
    assert len(inked) / len(disc) == pytest.approx(seen.fraction_illuminated(bodies["sun"]), abs=0.04)

    def vector(altitude, azimuth):
        return np.array(
            [math.cos(altitude) * math.sin(azimuth), math.cos(altitude) * math.cos(azimuth), math.sin(altitude)]
        )

    east, north, up = vector(moon_altitude, moon_azimuth) + 0.001 * vector(*sun)
    sunward = on_chart(math.atan2(up, math.hypot(east, north)), math.atan2(east, north), 135) - moon
    assert abs(turn_between(sunward, inked.mean())) < 4


def test_a_place_gives_the_position_the_zone_and_the_title(monkeypatch):
    titles = lettered(monkeypatch, layers=("title",))
    _, report = written(Sky, "title", place="Lisbon", date="2025-06-14", time="22:30", language="de")
    assert report.facts["moment"] == "2025-06-14T22:30:00+01:00"
    assert report.facts["center"][0] == pytest.approx(38.72, abs=0.02)
    assert titles[0][0] == "DER HIMMEL ÜBER LISSABON"
    assert not report.warnings


@pytest.mark.parametrize(
    ("place", "zone", "offset", "said"),
    [
        ("48.2,16.4", None, "+02:00", "Europe/Vienna"),
        ("QF56", None, "+10:00", "Australia/Sydney"),
        ("Lisbon", "Asia/Tokyo", "+09:00", "are both signs right"),
        ("-90,0", None, "+00:00", "the zone nearest the longitude"),
        ("-45,-130", None, "-09:00", "the zone nearest the longitude"),
    ],
)
def test_a_bare_position_takes_a_zone_and_says_which(place, zone, offset, said):
    _, report = written(Sky, "horizon", place=place, timezone=zone, date="2025-06-14")
    assert report.facts["moment"].endswith(offset)
    assert said in " ".join([*report.notes, *report.warnings])


def layers_of(**options):
    room = Box.about(0, 190, 277)
    drawing, _ = composed(Sky(names=False, **options), Sheet(room, room, 0.3), {})
    return {layer.name for layer in drawing.parts[0].layers}


APPARATUS = {"graticule", "ecliptic", "equator", "zodiac", "scale"}
NIGHT = {"date": "2025-06-14", "time": "22:30"}


def test_new_layers_come_only_with_a_place_or_their_own_flags():
    new = {"planets", "milky-way", "boundaries", "deep-sky", "outline", "key"}
    assert not layers_of(latitude=38.7, **NIGHT) & new
    assert layers_of(place="Lisbon", **NIGHT) & new == {"planets", "milky-way"}
    assert not layers_of(place="Lisbon", planets=False, milky_way=False, **NIGHT) & new
    assert layers_of(latitude=38.7, boundaries=True, deep_sky=True, **NIGHT) & new == {"boundaries", "deep-sky", "key"}


def test_a_disc_has_no_apparatus_unless_it_is_asked_for():
    assert not layers_of(place="Lisbon", outline=True, **NIGHT) & {*APPARATUS, "galactic"}
    assert layers_of(place="Lisbon", outline=True, step=30, **NIGHT) & APPARATUS == {"graticule"}
    assert layers_of(place="Lisbon", outline=True, apparatus=True, **NIGHT) >= APPARATUS - {"scale"}


@pytest.mark.parametrize("diameter", [110, 200])
def test_the_gift_is_a_disc_with_its_words_between_the_sky_and_the_cut(diameter, monkeypatch):
    rows = lettered(monkeypatch, layers=("title",))
    words = {"title": "ANA & JOÃO", "caption": "The night we met\\nunder these stars ♥\\nLove, Rui"}
    ink, report = written_by_layer(
        Sky, "title,frame,horizon,outline", place="Lisbon", outline=True, diameter=diameter, **words, **NIGHT
    )
    assert np.abs(np.concatenate(ink["outline"])) == pytest.approx(diameter / 2, abs=0.02)
    assert np.abs(np.concatenate(ink["horizon"])) == pytest.approx(report.facts["diameter_mm"] / 2, abs=0.02)
    assert report.facts["diameter_mm"] > 0.62 * diameter
    assert distances(probes(ink["title"]), ink["frame"] + ink["outline"]).min() > 0.5
    assert np.abs(probes(ink["title"])).min() > report.facts["diameter_mm"] / 2
    assert [text for text, _ in sorted(rows, key=lambda row: -row[1].imag) if "14 June" not in text] == [
        "ANA & JOÃO",
        "The night we met",
        "under these stars ♥",
        "Love, Rui",
    ]
    assert any(text.endswith("14 June 2025, 22:30") for text, _ in rows)
    assert not report.warnings


def test_a_plate_that_is_not_round_is_cut_about_its_words():
    ink, _ = written_by_layer(
        Sky, "title,frame,outline", center="2,5h35m", extent=20, frame="rectangular", outline=True
    )
    (outline,) = ink["outline"]
    words = probes(ink["title"] + ink["frame"], 1)
    assert shapely.contains_xy(polygon(outline).buffer(-3.9), words.real, words.imag).all()


@pytest.mark.parametrize(
    ("size", "cut"), [({"diameter": 100}, (100, 100)), ({"paper": "120x170mm", "margin": 2}, (116, 166))]
)
def test_a_plaque_has_the_size_of_its_blank_and_a_round_sky(size, cut):
    spec = Sky(place="Lisbon", outline=True, frame="rectangular", caption="For Ana", names=False, **size, **NIGHT)
    report = plateplot.make(spec, "plaque.gcode", "grbl-pen")
    *_, outline = strokes = pen_strokes("plaque.gcode")
    assert (np.ptp(outline.real), np.ptp(outline.imag)) == pytest.approx(cut, abs=0.05)
    ink = np.concatenate(strokes[:-1])
    assert shapely.contains_xy(polygon(outline).buffer(-3.9), ink.real, ink.imag).all()
    assert [body["name"] for body in report.facts["planets"] if body["shown"]] == ["Mars"]
    assert "below the horizon: Moon, Mercury, Venus, Jupiter, Saturn" in report.notes


def test_a_ready_blank_is_not_cut():
    assert "outline" not in layers_of(place="Lisbon", outline=True, without="outline", **NIGHT)
    with pytest.raises(plateplot.InputError, match="outline"):
        layers_of(without="outlin")


def test_the_orion_nebula_is_named_on_a_crowded_chart():
    _, report = written(Sky, "labels", place="Munich", date="2026-12-20", diameter=170, deep_sky=True)
    assert {"M31", "M42", "M45", "Pleiades"} <= {label["text"] for label in report.facts["labels"]}


def test_the_compass_stays_when_the_labels_are_left_out(monkeypatch):
    words = lettered(monkeypatch, layers=None)
    written(Sky, "frame", latitude=48, sidereal_time=6)
    assert {"NORTH", "EAST", "SOUTH", "WEST"} <= {text for text, _ in words}


def test_the_boundaries_part_ephems_constellations():
    ink, report = written(Sky, "boundaries", center="-90,0", extent=60, diameter=250, year=2000, view="globe")
    straight_dashes = [dash for dash in ink if len(np.unique(dash)) == 2]
    assert len(straight_dashes) > 500
    for dash in straight_dashes[::7]:
        across = 0.2j * (dash[-1] - dash[0]) / abs(dash[-1] - dash[0])
        owners = set()
        for point in (dash[0] + dash[-1]) / 2 + np.array([across, -across]):
            dec = 2 * math.degrees(math.atan(abs(point) / report.facts["sphere_radius_mm"])) - 90
            owners.add(constellation_at(90 - math.degrees(np.angle(point)), dec))
        assert len(owners) == 2


@pytest.mark.parametrize("style", ["stipple", "outline"])
def test_the_milky_way_lies_along_the_galactic_equator(style):
    ink, report = written(
        Sky, "milky-way", center="-90,0", diameter=150, year=2000, view="globe", milky_way_style=style
    )
    latitudes = []
    for point in star_dots(ink)[0]:
        dec = 2 * math.atan(abs(point) / report.facts["sphere_radius_mm"]) - math.pi / 2
        latitudes.append(math.degrees(ephem.Galactic(ephem.Equatorial(math.pi / 2 - np.angle(point), dec)).lat))
    assert np.abs(latitudes).max() < 26
    assert (np.mean(np.abs(latitudes) < 3) > 0.2) == (style == "stipple")


def test_messiers_objects_are_signed_and_named():
    ink, report = written(
        Sky, "deep-sky,labels", center="41.27,10.68", extent=10, diameter=150, year=2000, deep_sky=True
    )
    assert "M31" in [label["text"] for label in report.facts["labels"] if label["kind"] == "deep-sky"]
    half_length = 75 * math.tan(math.radians(95 / 60) / 2) / math.tan(math.radians(5))
    assert any(np.abs(stroke).max() == pytest.approx(half_length, abs=0.2) for stroke in ink)
    assert "Messier's objects left out at this size: 2" in report.notes  # Its two companions.


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"place": "Lisbon", "latitude": 38}, "--place and --latitude"),
        ({"place": "Lisbon", "longitude": 9}, "--place and --longitude"),
        ({"place": "Lisbon", "center": "0,0"}, "--center and --place"),
        ({"place": "Lisbon", "sidereal_time": 6, "time": "21:00"}, "one moment"),
        ({"latitude": 48, "sidereal_time": 6, "planets": True}, "give --date"),
        ({"bayer": True, "names": False}, "give only one"),
        ({"place": "Lisbon", "outline": True, "diameter": 40}, "make it larger"),
        ({"place": "Lisbon", "outline": True, "diameter": 90, "caption": "a\\n" * 12}, "fewer words or lines"),
    ],
)
def test_what_cannot_be_drawn_is_refused_with_the_cure(options, said):
    with pytest.raises(plateplot.InputError, match=said):
        written(Sky, **options)


def test_the_far_side_of_a_globe_has_no_ticks():
    ink, _ = written_by_layer(Sky, "zodiac,ecliptic", projection="orthographic", center="40,6h", diameter=150)
    assert len(ink["zodiac"]) > 12
    assert distances(star_dots(ink["zodiac"])[0], ink["ecliptic"]).max() < 0.7


def test_the_stipple_keeps_out_of_the_gap_in_a_cone():
    ink, _ = written_by_layer(Sky, "milky-way", place="90,0", projection="lambert-conic", diameter=120, **NIGHT)
    assert len(ink["milky-way"]) > 100


@pytest.mark.parametrize(("diameter", "ticks"), [(150, 18), (280, 36)])
def test_a_large_chart_has_a_tick_every_five_degrees_of_the_ecliptic(diameter, ticks):
    ink, _ = written(Sky, "zodiac", latitude=48, sidereal_time=6.2, diameter=diameter)
    assert len(ink) == ticks
