"""The written rete is turned over the written plate."""

import math
from datetime import datetime, timedelta
from functools import cache, partial

import ephem
import ephem.stars
import numpy as np
import pytest
import shapely

import plateplot
from plateplot import Astrolabe
from tests.support.plates import CENTER, observer, profile, turn_between, written, written_by_layer
from tests.support.reading import crossings, distances, fitted_circle, laser_strokes, material, pen_strokes, polygon
from tests.support.stock import Stock, line

SIZE = {"diameter": 220, "year": 2027, "tolerance": 0.02}
part = partial(written, Astrolabe, **SIZE)
layers_of_part = partial(written_by_layer, Astrolabe, **SIZE)


@cache
def rete_of(pole):
    return layers_of_part("ecliptic,zodiac,holes,outline", part="rete", latitude=pole)


def pointed_stars(report):
    return {star["name"]: complex(star["x"], star["y"]) for star in report.facts["stars"] if star["mark"] == "pointer"}


def altitude_read(point, horizon, almucantars, zenith, step):
    """By counting the circles crossed on the way to the zenith, and interpolating between the two beside the point."""
    ray = [np.array([zenith, zenith + 400 * (point - zenith) / abs(point - zenith)])]
    rings = np.sort(np.abs(crossings(almucantars + horizon, ray) - zenith))
    inner = np.searchsorted(rings, abs(point - zenith))
    if not 1 <= inner < len(rings) - 1 or distances(0j, ray) < 2.5:  # The circles break at the pivot.
        return None
    near = slice(inner - 1, inner + 2)
    return np.polyval(np.polyfit(rings[near], 81 - step * np.arange(len(rings))[near], 2), abs(point - zenith))


@pytest.mark.parametrize("latitude", [70, 52, 5, 0, -34])
def test_altitudes_sunrise_and_the_hour_agree_with_ephem(latitude):
    pole = 1 if latitude >= 0 else -1
    plate, _ = layers_of_part("horizon,almucantars", part="plate", latitude=latitude, step=3)
    horizon = plate["horizon"]
    almucantars = plate["almucantars"]
    rete, report = rete_of(pole)
    corners = np.concatenate(rete["holes"] + rete["outline"])
    tips = {name: corners[np.argmin(np.abs(corners - place))] for name, place in pointed_stars(report).items()}
    known = {name: tip for name, tip in tips.items() if name in ephem.stars.stars}
    center, radius = fitted_circle(np.concatenate(rete["ecliptic"]))
    zenith = 1j * report.facts["sphere_radius_mm"] * math.tan(math.radians(90 - abs(latitude)) / 2)

    def sun_on_rete(ascension):
        """Where the rule, laid at the Sun's place, meets the ecliptic. The solstice stands at the top."""
        way = 1j * np.exp(1j * pole * (ascension + pole * math.pi / 2))
        along = (center / way).real
        return way * (along + math.sqrt(along**2 - abs(center) ** 2 + radius**2))

    read = 0
    sunrises = 0
    for day in range(10, 365, 23):
        sky = observer(latitude, 0, datetime(2027, 1, 1) + timedelta(days=day, hours=day % 24))
        sun = ephem.Sun()
        sun.compute(sky)
        sun_direction = sun_on_rete(sun.g_ra) / abs(sun_on_rete(sun.g_ra))
        turn = 1j * np.exp(-1j * pole * sun.ha) / sun_direction  # The Sun set to its hour.
        for name, tip in known.items():
            star = ephem.star(name)
            star.compute(sky)
            assert abs(turn_between(1j * np.exp(-1j * pole * star.ha), tip * turn)) < 0.25, "the hour by a star"
            if star.alt > 0.05 and (altitude := altitude_read(tip * turn, horizon, almucantars, zenith, 3)) is not None:
                read += 1
                assert altitude == pytest.approx(math.degrees(star.alt), abs=0.2)
        if abs(latitude) + abs(math.degrees(sun.dec)) < 86:
            sky.date = sky.next_rising(sun, use_center=True)
            sun.compute(sky)
            meetings = crossings(horizon, [abs(sun_on_rete(sun.g_ra)) * np.exp(1j * np.linspace(0, 2 * np.pi, 4000))])
            eastern = meetings[np.argmin(pole * meetings.real)]
            sunrises += 1
            assert abs(turn_between(1j * np.exp(-1j * pole * sun.ha), eastern)) < 0.25
    assert read > 30
    assert sunrises > 5  # At 70 degrees, half the year has midnight sun or polar night.
    for longitude in range(0, 360, 10):  # The ecliptic's marks are where the Sun is at those longitudes.
        sun = ephem.Equatorial(ephem.Ecliptic(math.radians(longitude), 0, epoch="2027"))
        mark = sun_on_rete(sun.ra)
        assert distances(mark * (1 - 1.5 / abs(mark)), rete["zodiac"]) < 0.03


@pytest.mark.parametrize(
    ("latitude", "web", "diameter"), [(52, 2.2, 180), (-34, 2.2, 180), (40, 4.0, 250), (-10, 1.5, 130)]
)
def test_the_fretwork_is_one_piece_with_sound_webs_and_true_tips(latitude, web, diameter):
    rete = Astrolabe(
        latitude=latitude,
        part="rete",
        web=web,
        diameter=diameter,
        year=2027,
        at=(210, 148),
        layers=["holes", "outline"],
    )
    report = plateplot.make(rete, "r.gcode", profile("[cut]\npasses = 1\nkerf = 0.2", "grbl-laser"))
    ways = [stroke - CENTER for stroke in laser_strokes("r.gcode")]
    left = material(ways).buffer(-0.1, quad_segs=16)
    core = left.buffer(0.01 - web / 2)
    assert left.geom_type == core.geom_type == "Polygon"
    assert len(core.interiors) == len(left.interiors) == len(ways) - 1
    pole = np.sign(latitude)
    checked = 0
    for name in set(pointed_stars(report)) & set(ephem.stars.stars):
        star = ephem.star(name)
        star.compute("2027/7/2", epoch="2027/7/2")
        place = (
            report.facts["sphere_radius_mm"]
            * math.tan(math.pi / 4 - pole * star.a_dec / 2)
            * -np.exp(1j * pole * star.a_ra)
        )
        around = shapely.Point(place.real, place.imag)
        assert left.distance(around) < 0.1
        assert left.intersection(around.buffer(0.1).boundary).length < 0.25
        checked += 1
    assert checked >= 10


def test_the_plate_lies_in_the_limb_and_cannot_turn():
    womb = max(part("holes", part="mater", latitude=52)[0], key=lambda loop: polygon(loop).area)
    (plate,), (limb,), (back,) = (part("outline", part=name, latitude=52)[0] for name in ("plate", "mater", "back"))
    assert polygon(womb).contains(polygon(plate))
    assert polygon(womb).boundary.distance(polygon(plate)) == pytest.approx(0.15, abs=0.03)
    assert not polygon(womb).contains(polygon(plate * np.exp(0.005j)))
    assert polygon(limb).symmetric_difference(polygon(-back.conjugate())).area < 10


def test_unequal_hours_divide_the_night_and_are_left_out_beyond_the_polar_circle():
    hours, report = part("hours", part="plate", latitude=60)
    sky = observer(60, 0, datetime(2027, 6, 10))
    sun = ephem.Sun()
    sunset = sky.next_setting(sun, use_center=True)
    sunrise = sky.next_rising(sun, start=sunset, use_center=True)
    for hour in (1, 3, 5, 8, 11):
        sky.date = sunset + hour / 12 * (sunrise - sunset)
        sun.compute(sky)
        radius = report.facts["sphere_radius_mm"] * math.tan(math.pi / 4 - sun.dec / 2)
        assert distances(radius * 1j * np.exp(-1j * sun.ha), hours) < 0.08
    assert "unequal hours are left out" in part(part="plate", latitude=70)[1].warnings[0]


def test_the_calendar_stands_against_the_suns_longitude():
    dates = part("dates", part="back", latitude=52)[0]
    for month in range(1, 13):
        moment = ephem.Date(datetime(2027, month, 1, 12))
        longitude = ephem.Ecliptic(ephem.Sun(moment, epoch=moment), epoch=moment).lon
        assert distances(77.5 * np.exp(1j * longitude), dates) < 0.03


def test_several_latitudes_give_a_set_of_plates():
    report = plateplot.make(Astrolabe(latitude=[52, 41.5], layers=["outline"]), "a.svg")
    assert [file.part for file in report.files] == [
        "mater",
        "plate-52n",
        "plate-41.5n",
        "rete",
        "back",
        "rule",
        "alidade",
        "universal",
        "spacer-1",
        "spacer-2",
        "spacer-3",
    ]


def milled(part_name, machine="grbl-engraver", **options):
    """The stock that the engraver leaves, and the part as it is drawn."""
    spec = Astrolabe(part=part_name, year=2027, diameter=130, at=(150, 80), layers=["holes", "outline"], **options)
    report = plateplot.make(spec, "milled.gcode", machine)
    assert not report.warnings
    plateplot.make(spec, "drawn.gcode", profile("line_width = 0.25", name="pen.toml"))
    return Stock("milled.gcode", machine), pen_strokes("drawn.gcode"), report


@pytest.mark.parametrize("latitude", [52, -34])
def test_nothing_comes_loose_in_a_milled_rete_and_its_tabs_keep_off_the_pointers(latitude):
    stock, loops, report = milled("rete", latitude=latitude)
    assert not stock.ever_loose()
    rete = material(loops)
    pointers = rete.difference(rete.buffer(-1).buffer(1.1))
    tips = shapely.MultiPoint([(150 + tip.real, 80 + tip.imag) for tip in pointed_stars(report).values()])
    assert tips.distance(pointers) < 0.1
    tabs = shapely.union_all(stock.tabs())
    assert tabs.distance(pointers) > 0.1
    assert tabs.distance(tips) > 1.5


@pytest.mark.parametrize("thickness", [1.5, 2, 3])
def test_milled_slots_and_shoulders_admit_their_mates_at_full_size(thickness):
    stock, loops, _ = milled("alidade", thickness=thickness)
    slots = [shape for shape in map(polygon, loops) if shape.area == pytest.approx(3.5 * thickness, abs=0.05)]
    assert len(slots) == 2
    removed = shapely.union_all(stock.through).buffer(0.02)
    assert removed.contains(shapely.multipolygons(slots))
    assert stock.grooves.buffer(0.02).contains(shapely.multilinestrings(list(map(line, loops))))
    assert not stock.ever_loose()


def test_a_plates_key_fits_its_notch_from_a_cutter_that_is_wider_than_the_fillets():
    machine = profile("[cut]\nkerf = 4", "grbl-engraver")
    stock, loops, _ = milled("plate", machine, pivot=5)
    assert stock.grooves.buffer(0.05).contains(shapely.multilinestrings(list(map(line, loops))))


def test_a_cutter_that_is_wider_than_an_eyelet_still_mills_the_rete():
    spec = Astrolabe(part="rete", diameter=180, year=2027, layers=["holes"], effort="quick")
    marks = {}
    for machine in ("grbl-laser", profile("[cut]\nkerf = 2", "grbl-engraver")):
        stars = plateplot.make(spec, "a.gcode", machine).facts["stars"]
        marks[machine] = next(star["mark"] for star in stars if star["name"] == "Pollux")
    assert list(marks.values()) == ["eyelet", "dot"]


def test_a_laser_gets_no_dog_bones():
    spec = Astrolabe(part="alidade", diameter=130, layers=["holes"])
    plateplot.make(spec, "a.gcode", profile("[cut]\npasses = 1", "grbl-laser"))
    areas = [polygon(loop).envelope.area for loop in laser_strokes("a.gcode")]
    assert areas.count(pytest.approx((3.5 - 0.15) * (2 - 0.15), abs=0.02)) == 2
