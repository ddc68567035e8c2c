"""The written parts are read back, stacked at their thickness, and turned on the pivot."""

import math
from dataclasses import dataclass
from functools import cache
from itertools import combinations, product
from pathlib import Path
from tempfile import TemporaryDirectory

import numpy as np
import pytest
import shapely
from shapely.affinity import rotate, scale, translate
from skyfield.framelib import true_equator_and_equinox_of_date

import plateplot
from plateplot import Astrolabe
from tests.support.ephemeris import solar_system, timescale
from tests.support.plates import CENTER, profile
from tests.support.reading import distances, material, pen_strokes, polygon, probes

YEAR = 2027
INSTRUMENTS = {
    "north": {"latitude": [52, 42], "diameter": 180, "thickness": 3, "line_width": 0.2},
    "south": {"place": "Sydney", "diameter": 120, "thickness": 2, "line_width": 0.3},
}
PENS = {"holes": 1, "outline": 1, "title": 2, "labels": 3, "ornament": 4, "stars": 4}
PENS |= dict.fromkeys(["frame", "zodiac", "ecliptic", "dates", "square", "scale"], 5)
KINDS_BY_PEN = {1: "cuts", 2: "title", 3: "labels", 4: "ornament", 5: "scales"}
ERROR = 0.04
"""In mm: twice the tolerance to which the files are written."""
TURNS = np.exp(1j * np.radians(np.arange(0, 360, 5)))

# An M3 pan head on its washer.
HEAD_HEIGHT = 2.4
WASHER_THICKNESS = 0.5
WASHER_RADIUS = 3.5
NUT_HEIGHT = 4


@dataclass
class Instrument:
    facts: dict
    strokes: dict[str, dict[str, list]]
    """By part, and then by their kind."""
    thickness: float
    pole: int

    def __post_init__(self):
        self.plates = [name for name in self.strokes if name.startswith("plate") or name == "universal"]
        self.limb = [*(name for name in self.strokes if name.startswith("spacer")), "mater"]
        self.shapes = {name: material(strokes["cuts"]) for name, strokes in self.strokes.items()}
        for name in ("back", "alidade"):  # They face the other way.
            self.shapes[name] = scale(self.shapes[name], -1, 1, origin=(0, 0))

    def levels(self):
        """Each part comes to rest on the highest that it overlaps, in the order of the manual."""
        levels = {"alidade": -1, "back": 0}
        for name in (*self.limb, *reversed(self.plates), "rete", "rule"):
            under = [other for other in levels if overlap(self.shapes[name], self.shapes[other]) > 1]
            levels[name] = 1 + max(levels[other] for other in under)
        return levels

    def bought(self, name):
        return next(item for item in self.facts["parts_list"] if item["name"] == name)


def overlap(one, other):
    return one.intersection(other).area


def covered(shape, points):
    shapely.prepare(shape)
    return shapely.contains_xy(shape, points.real, points.imag)


def middle(shape):
    return complex(*shape.centroid.coords[0])


@cache
def made(name):
    options = INSTRUMENTS[name]
    spec = Astrolabe(
        year=YEAR, at=(210, 148), layers=list(PENS), pen=list(PENS.items()), tolerance=0.02, effort="quick", **options
    )
    strokes = {}
    with TemporaryDirectory() as folder:
        report = plateplot.make(spec, Path(folder, "a.gcode"), profile('tool_change = "files"'))
        for file in report.files:
            _, _, pen = file.path.stem.partition("-pen")
            of_part = strokes.setdefault(file.part, {})
            of_part[KINDS_BY_PEN[int(pen or 1)]] = [stroke - CENTER for stroke in pen_strokes(file.path)]
    assert not [warning for warning in report.warnings if "rete" in warning]
    return Instrument(report.facts, strokes, options["thickness"], pole=1 if name == "north" else -1)


@pytest.fixture(params=INSTRUMENTS)
def instrument(request):
    return made(request.param)


def test_the_limb_is_as_deep_as_what_it_holds_and_the_report_says_where_each_part_lies(instrument):
    levels = instrument.levels()
    assert levels["rete"] == levels["mater"]
    assert levels["rule"] == levels["mater"] + 1
    reported = {row["part"]: row["from_mm"] for row in instrument.facts["stack"]}
    assert reported.keys() == instrument.strokes.keys()
    for name in levels.keys() - instrument.plates:
        assert reported[name] == levels[name] * instrument.thickness
    assert {reported[name] for name in instrument.plates} == {
        levels[name] * instrument.thickness for name in instrument.plates
    }


def test_nothing_clashes_and_only_the_rete_turns_in_the_limb(instrument):
    shapes = instrument.shapes
    for plate, ring in product(instrument.plates, instrument.limb):
        assert shapes[plate].distance(shapes[ring]) > 0.1
        assert overlap(rotate(shapes[plate], 0.5, origin=(0, 0)), shapes[ring]) > 0
    reach_of_rete = np.abs(np.concatenate(instrument.strokes["rete"]["cuts"])).max()
    assert shapes["mater"].distance(shapely.Point(0, 0)) > reach_of_rete + 0.1


def test_the_screw_and_the_pins_pass_through_and_are_long_enough(instrument):
    shapes = instrument.shapes
    levels = instrument.levels()
    screw = instrument.bought("screw")
    for name in shapes.keys() - instrument.limb:
        assert shapes[name].distance(shapely.Point(0, 0)) == pytest.approx(screw["diameter_mm"] / 2, abs=ERROR)
    needed = (levels["rule"] + 2) * instrument.thickness + 2 * WASHER_THICKNESS + NUT_HEIGHT
    assert needed < screw["length_mm"] < needed + 6

    pin = instrument.bought("pin")
    pin_area = math.pi * pin["diameter_mm"] ** 2 / 4
    holes = [shapely.Polygon(hole) for hole in shapes["mater"].interiors]
    pins = [hole.centroid for hole in holes if hole.area == pytest.approx(pin_area, rel=0.03)]
    assert len(pins) == pin["count"] == 2
    for name, place in product(("back", *instrument.limb), pins):
        assert shapes[name].distance(place) == pytest.approx(pin["diameter_mm"] / 2, abs=ERROR)
    assert pin["length_mm"] == (levels["mater"] + 1) * instrument.thickness
    assert instrument.bought("spacer")["count"] == len(instrument.limb) - 1


def test_no_mark_falls_in_a_hole_or_off_its_part(instrument):
    for name in instrument.strokes.keys() - {"alidade"}:
        strokes = instrument.strokes[name]
        solid = material(strokes["cuts"])
        for kind in strokes.keys() - {"cuts"}:
            margin = -0.1 if kind in ("labels", "title") else ERROR
            assert covered(solid.buffer(margin), np.concatenate(strokes[kind])).all(), (name, kind)


@pytest.mark.parametrize(("arm", "face"), [("rule", "mater"), ("alidade", "back")])
def test_each_reading_edge_runs_through_the_pivot_and_out_over_the_degrees(instrument, arm, face):
    shape = material(instrument.strokes[arm]["cuts"])
    outermost = np.abs(np.concatenate(instrument.strokes[face]["scales"])).max()
    along = np.linspace(0.1, 0.97, 200) * outermost
    for side in (1, -1):
        assert covered(shape, side * (along + 1j * ERROR)).all()
        assert not covered(shape, side * (along - 1j * ERROR)).any()
    ticks = [stroke for stroke in instrument.strokes[face]["scales"] if np.abs(stroke).max() > outermost - ERROR]
    inner_end_of_ticks = np.abs(np.concatenate(ticks)).min()
    assert inner_end_of_ticks < shape.bounds[2] < outermost


def test_the_rete_uncovers_each_plates_title_whole_and_all_its_numbers(instrument):
    rete = instrument.shapes["rete"]
    for name in instrument.plates:
        strokes = instrument.strokes[name]
        points = np.concatenate(strokes["labels"])
        assert (~covered(rete, np.outer(TURNS, points))).mean(axis=0).min() > 0.2, name
        if name != "universal":
            hidden = covered(rete, np.outer(TURNS, np.concatenate(strokes["title"])))
            assert not hidden.any(axis=1).all(), name


def test_the_hub_and_the_washer_hide_no_star_and_no_name(instrument):
    rule = instrument.shapes["rule"]
    stars = [complex(star["x"], star["y"]) for star in instrument.facts["stars"]]
    points = np.concatenate([stars, *instrument.strokes["rete"]["labels"]])
    assert np.abs(points).min() > WASHER_RADIUS
    assert not covered(rule, np.outer(TURNS, points)).all(axis=0).any()


def sun_on_rete(instrument, days):
    """By Skyfield, at noon of these days of the year; and the points opposite to those."""
    bodies = solar_system()
    seen = bodies["earth"].at(timescale().utc(YEAR, 1, days, 12)).observe(bodies["sun"]).apparent()
    declination, ascension, _ = seen.frame_latlon(true_equator_and_equinox_of_date)
    outward = -np.exp(1j * instrument.pole * ascension.radians)
    tangent = np.tan(np.pi / 4 - instrument.pole * declination.radians / 2)
    radius = instrument.facts["sphere_radius_mm"]
    return radius * tangent * outward, -radius / tangent * outward


def test_the_suns_place_is_on_the_ecliptics_edge_or_a_narrow_bridge_all_year(instrument):
    rete = instrument.shapes["rete"]
    strokes = instrument.strokes["rete"]
    sun, nadir = sun_on_rete(instrument, np.arange(1, 366))
    assert distances(sun, strokes["cuts"] + strokes["scales"]).max() < 2 * ERROR
    to_open_edge = distances(sun, strokes["cuts"])
    assert to_open_edge.max() < 1.5
    on_a_bridge = to_open_edge > 0.25
    assert on_a_bridge.sum() <= (12 if instrument.facts["diameter_mm"] >= 180 else 19)
    assert distances(nadir[on_a_bridge], strokes["cuts"]).max() < 2 * ERROR
    assert covered(rete, sun * (1 - 0.5 / np.abs(sun))).all()


def test_every_sign_of_the_rete_has_degree_numbers_or_a_stars_name_in_their_place(instrument):
    sun, _ = sun_on_rete(instrument, np.arange(1, 366, 2))
    under_ticks = sun * (1 - 2.8 / np.abs(sun))
    lettered = distances(under_ticks, instrument.strokes["rete"]["labels"]) < 0.9
    longest_blank = np.diff(np.flatnonzero(np.tile(lettered, 2))).max()
    assert 2 * longest_blank < 25


@dataclass
class Seat:
    """The cut through the right or left arm at its slot. Its x runs from the reading edge, and its y up the sight."""

    arm: shapely.Geometry
    slot: tuple[float, float]
    distance: float
    slot_width: float


def seats(instrument):
    alidade = material(instrument.strokes["alidade"]["cuts"])
    slots = [shapely.Polygon(hole) for hole in alidade.interiors if abs(middle(hole)) > 1]
    assert len(slots) == 2
    for slot in slots:
        turn = 0 if middle(slot).real > 0 else 180
        left, bottom, right, top = rotate(slot, turn, origin=(0, 0)).bounds
        across = rotate(alidade, turn, origin=(0, 0)).intersection(shapely.box(left + 0.1, -50, right - 0.1, 50))
        walls = [shapely.box(wall.bounds[1], -instrument.thickness, wall.bounds[3], 0) for wall in across.geoms]
        yield Seat(shapely.union_all(walls), (bottom, top), (left + right) / 2, right - left)


def sights(instrument):
    """Each with its hole at the origin, and the strokes that are engraved on it."""
    loops = sorted(map(polygon, instrument.strokes["alidade"]["cuts"]), key=lambda loop: -loop.area)
    for outline in loops[1:3]:
        (hole,) = [middle(loop) for loop in loops[3:] if outline.contains(loop)]
        marks = [stroke for stroke in instrument.strokes["alidade"]["ornament"] if abs(stroke[0] - hole) < 15]
        yield translate(outline, -hole.real, -hole.imag), [stroke - hole for stroke in marks]


def shoulder_of(sight):
    """The y of the foot under the hole."""
    return sight.intersection(shapely.LineString([(0, 0), (0, -50)])).bounds[1]


def ways_in(sight, seat):
    """The x of the hole for each place in which the sight stands right down on the arm, and fills its slot."""
    standing = translate(sight.buffer(-ERROR, join_style="mitre"), 0, -shoulder_of(sight))
    left, right = seat.slot
    in_slot = shapely.Point((left + right) / 2, -0.5)
    places = {shift: translate(standing, shift) for shift in np.arange(-16, 26, 0.05)}
    return [shift for shift, placed in places.items() if placed.contains(in_slot) and not placed.intersects(seat.arm)]


def test_a_sight_goes_in_only_with_its_hole_over_the_reading_edge(instrument):
    for (sight, marks), seat in product(sights(instrument), seats(instrument)):
        assert seat.slot_width == pytest.approx(instrument.thickness, abs=ERROR)
        forward = ways_in(sight, seat)
        assert forward
        assert np.abs(forward).max() < 0.06
        assert not ways_in(scale(sight, -1, 1, origin=(0, 0)), seat)
        assert distances(1j * shoulder_of(sight), marks) < ERROR


def test_the_sights_clear_the_back_and_the_screw_and_hide_no_tick(instrument):
    (sight, _), (other, _) = sights(instrument)
    assert sight.hausdorff_distance(other) < ERROR
    assert shoulder_of(sight) - sight.bounds[1] < instrument.thickness
    assert -shoulder_of(sight) > WASHER_THICKNESS + HEAD_HEIGHT + 1
    ticks = probes(instrument.strokes["back"]["scales"], 0.5)
    for seat in seats(instrument):
        under_sight = ticks[np.abs(np.abs(ticks) - seat.distance) < instrument.thickness / 2 - ERROR]
        # Only the twelve lines between the months cross that circle.
        directions = np.unique(np.round(np.degrees(np.angle(under_sight)) / 3))
        assert len(directions) <= 2 * 12


def test_two_names_on_the_rete_never_read_as_one(instrument):
    """Letters that are nearer than a name's gap join up, and each such word must be a name's own."""
    height = max(1.6 * instrument.facts["diameter_mm"] / 200, 1.5 if instrument.pole < 0 else 1.2)
    sun, _ = sun_on_rete(instrument, np.arange(1, 366))
    ecliptic = polygon(sun)
    ring = ecliptic.difference(ecliptic.buffer(-0.1 * instrument.facts["diameter_mm"] / 2 - 0.6))
    off_ring = [stroke for stroke in instrument.strokes["rete"]["labels"] if not covered(ring, stroke).all()]
    letters = shapely.MultiLineString([np.column_stack([stroke.real, stroke.imag]) for stroke in off_ring])
    words = shapely.get_parts(letters.buffer(0.48 * height, quad_segs=4))
    stars = [complex(star["x"], star["y"]) for star in instrument.facts["stars"] if star["mark"] == "pointer"]
    pointed = [star for star in stars if ecliptic.boundary.distance(shapely.Point(star.real, star.imag)) > 1.7]
    twins = sum(abs(one - other) < 1.9 for one, other in combinations(pointed, 2))
    assert len(pointed) - twins <= len(words) <= len(pointed) + twins
