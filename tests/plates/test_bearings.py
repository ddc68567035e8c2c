"""Radials, rings, the rim and the pointer, read from G-code and compared with PROJ on a sphere."""

import numpy as np
import pyproj
import pytest

import plateplot
from plateplot import InputError, Map, Net
from tests.earth.map_files import saved
from tests.support.plates import CENTER, lettered, written, written_by_layer
from tests.support.reading import apart, distances, fitted_circle, laser_strokes, length, pen_strokes, probes

EARTH_RADIUS_M = 6_371_008.8
GEOD = pyproj.Geod(a=EARTH_RADIUS_M, b=EARTH_RADIUS_M)
PROJ_NAMES = {"equidistant": "aeqd", "stereographic": "stere", "equal-area": "laea", "orthographic": "ortho"}
METRES = {"km": 1000, "miles": 1609.344, "nautical": 1852}
NEAR = 0.06
"""In mm: the profile's tolerance, and rounding."""
BERLIN = (52.5, 13.4)
SYDNEY = (-33.9, 151.2)
WORLD = {"center": BERLIN, "projection": "equidistant", "extent": 180, "diameter": 180}


def image(options, report, bearings, metres):
    """Where PROJ puts the places at these bearings and distances from the centre, on the plate."""
    latitude, longitude = options["center"]
    bearings, metres = (np.ravel(each).astype(float) for each in np.broadcast_arrays(bearings, metres))
    east, north, _ = GEOD.fwd(np.full(len(metres), longitude), np.full(len(metres), latitude), bearings, metres)
    shared = {"lon_0": longitude, "R": report.facts["sphere_radius_mm"]}
    if options["projection"] == "bonne":
        proj = pyproj.Proj(proj="bonne", lat_1=latitude, **shared)
    else:
        proj = pyproj.Proj(proj=PROJ_NAMES[options["projection"]], lat_0=latitude, **shared)
    x, y = proj(east, north)
    # The books' stereographic image plane passes through the sphere's centre, and PROJ's touches the sphere.
    return (x + 1j * y) / (2 if options["projection"] == "stereographic" else 1)


def parts(kind, layers, machine="grbl-pen", read=pen_strokes, **options):
    """The strokes of each part, about its pivot."""
    spec = kind(at=(150, 110), layers=layers.split(","), effort="quick", pointer=True, **options)
    report = plateplot.make(spec, "plate.gcode", machine)
    return {file.part: [stroke - (150 + 110j) for stroke in read(file.path)] for file in report.files}, report


def tick_radii(strokes):
    """Where the arm's ticks cross its hairline."""
    points = np.concatenate(strokes)
    return np.unique(points[np.abs(points.imag) > 0.3].real.round(2))


@pytest.mark.parametrize(
    ("options", "units", "step", "rings"),
    [
        (WORLD, "km", 2000, 9),
        (WORLD | {"center": SYDNEY, "projection": "equal-area", "extent": 150}, "miles", 2000, 5),
        (WORLD | {"center": (-90, 30), "projection": "orthographic", "extent": 80}, "km", 1000, 7),
        (WORLD | {"projection": "stereographic", "extent": 2, "frame": "rectangular"}, "nautical", 20, 5),
        (WORLD | {"projection": "bonne", "extent": 30}, "km", 500, 6),
    ],
)
def test_places_lie_on_their_radials_and_rings(options, units, step, rings):
    strokes, report = written(Net, "bearings", units=units, **options)
    metres = METRES[units] * step
    on_rings = image(options, report, np.arange(3, 360, 17)[:, None], metres * np.arange(1, rings + 1))
    on_radials = image(options, report, np.arange(0, 360, 10), metres * (rings - 0.4))
    between = image(options, report, np.arange(5, 360, 10), metres * (rings - 1.5))
    assert distances(on_rings, strokes).max() < NEAR
    assert distances(on_radials, strokes).max() < NEAR
    assert distances(between, strokes).min() > 1


def test_only_four_radials_meet_at_the_centre():
    strokes, _ = written(Net, "bearings", **WORLD)
    points = probes(strokes)
    inner = points[np.abs(points) < 8]
    assert len(inner)
    assert np.minimum(np.abs(inner.real), np.abs(inner.imag)).max() < NEAR


@pytest.mark.parametrize("projection", ["stereographic", "bonne"])
@pytest.mark.parametrize("frame", ["round", "rectangular"])
def test_the_rims_numbers_and_ticks_stand_where_their_radials_leave(projection, frame, monkeypatch):
    options = WORLD | {"center": SYDNEY, "projection": projection, "extent": 25, "frame": frame}
    labels = lettered(monkeypatch)
    strokes, report = written(Net, "frame,labels", bearings=True, **options)
    numbers = dict(labels)
    assert len(numbers) >= 32
    for text, middle in numbers.items():
        bearing = 90 * "NESW".index(text) if text in "NESW" else int(text.removesuffix("°"))
        radial = image(options, report, bearing, np.linspace(2e6, 6e6, 2000))
        if frame == "round":
            beyond = np.abs(radial) - 90
        else:
            beyond = np.maximum(np.abs(radial.real) - 126, np.abs(radial.imag) - 90)
        assert np.abs(radial - middle).min() < 0.5, text
        in_the_graduated_band = radial[np.argmin(np.abs(beyond - 5.3))]
        assert distances(np.array([in_the_graduated_band]), strokes)[0] < 0.15, text


def test_each_rings_label_stands_on_it_and_erases_no_coast(monkeypatch):
    whole_coast, _ = written(Map, "coast", **WORLD)
    labels = lettered(monkeypatch)
    strokes, report = written_by_layer(Map, "coast,bearings,labels", bearings=True, **WORLD)
    on_the_map = {text: middle for text, middle in labels if abs(middle) < 90}
    assert length(strokes["coast"]) == pytest.approx(length(whole_coast), abs=0.5)
    assert "10 000 km" in on_the_map
    assert len(on_the_map) == 9
    for text, middle in on_the_map.items():
        metres = 1000 * int(text.removesuffix("km").replace(" ", ""))
        assert abs(middle) == pytest.approx(abs(image(WORLD, report, 0, metres)[0]), abs=0.7)


def test_radials_that_never_reach_the_frame_are_numbered_on_the_map(monkeypatch):
    options = WORLD | {"projection": "bonne"}
    labels = lettered(monkeypatch)
    _, report = written(Net, "bearings,labels", bearings=True, **options)
    radial = image(options, report, 120, np.linspace(0, 2e7, 2000))
    assert np.abs(radial - dict(labels)["120°"]).min() < 0.5


def test_a_pole_has_no_compass_points(monkeypatch):
    labels = lettered(monkeypatch)
    _, report = written(Net, "labels,bearings", bearings=True, center=(90, 20))
    assert "0°" in dict(labels)
    assert "N" not in dict(labels)
    assert any("longitude 160° W" in note for note in report.notes)


@pytest.mark.parametrize(
    ("options", "drawn"),
    [
        ({}, True),
        ({"graticule": False}, False),
        ({"bearings": True}, False),
        ({"bearings": True, "step": 30}, True),
        ({"bearings": True, "graticule": True}, True),
        ({"bearings": True, "step": 30, "graticule": False}, False),
        ({"bearings": True, "layers": ["graticule"]}, True),
    ],
)
def test_the_graticule_is_left_out_of_bearings_unless_asked_for(options, drawn):
    view = {"projection": "stereographic", "center": (0, 0), "extent": 40, "diameter": 100}
    spec = Net(at=(210, 148), effort="quick", **view, **options)
    report = plateplot.make(spec, "plate.gcode", "grbl-pen")
    proj = pyproj.Proj(proj="stere", R=report.facts["sphere_radius_mm"] / 2)
    x, y = proj(np.arange(-12, 13, 3), np.full(9, -30))
    on_a_parallel = CENTER + x + 1j * y
    assert (np.median(distances(on_a_parallel, pen_strokes("plate.gcode"))) < NEAR) == drawn


def test_rings_are_dashed_only_where_they_share_a_pen_with_a_map():
    solid, _ = written(Map, "bearings", **WORLD)
    coast, _ = written(Map, "coast", **WORLD)
    dashed, _ = written(Map, "coast,bearings", **WORLD)
    styled, _ = written(Map, "coast,bearings", style=["bearings=solid"], **WORLD)
    assert length(dashed) < length(solid) + length(coast) - 500
    assert length(styled) == pytest.approx(length(solid) + length(coast), rel=0.01)


@pytest.mark.parametrize(("projection", "extent"), [("equidistant", 180), ("stereographic", 110), ("equal-area", 120)])
def test_the_arms_ticks_are_true_distances(projection, extent):
    options = WORLD | {"projection": projection, "extent": extent}
    strokes, report = parts(Net, "scale", **options)
    ticks = tick_radii(strokes["pointer"])
    rings = np.abs(image(options, report, 0, 2e6 * np.arange(1, 7)))
    round_distances = np.abs(image(options, report, 0, 1e5 * np.arange(1, 201)))
    assert len(ticks) > 30
    assert np.abs(ticks[:, None] - rings).min(axis=0).max() < NEAR
    assert np.abs(ticks[:, None] - round_distances).min(axis=1).max() < NEAR
    assert np.diff(ticks).min() > 0.8


def test_the_arms_numbers_stand_at_their_distances(monkeypatch):
    options = WORLD | {"projection": "stereographic", "extent": 100, "units": "miles", "ring_step": 1500}
    labels = lettered(monkeypatch)
    _, report = parts(Net, "labels", part="pointer", **options)
    for miles in (1500, 3000, 4500, 6000):
        radius = abs(image(options, report, 0, miles * METRES["miles"])[0])
        assert dict(labels)[str(miles)].real == pytest.approx(radius, abs=0.2)


def test_every_part_has_the_pivot_hole_and_no_ink_near_it(tmp_path):
    (tmp_path / "home.csv").write_text("name,latitude,longitude\nHome,52.5,13.4\nRome,41.9,12.5\n")
    options = WORLD | {"data": ["home.csv"], "overlay": True, "pivot": 5}
    holes, _ = parts(Map, "holes", **options)
    ink, _ = parts(Map, "data,coast,bearings,labels,scale", **options)
    assert list(holes) == ["map", "overlay", "pointer"]
    for name, strokes in holes.items():
        center, radius = fitted_circle(min(strokes, key=lambda stroke: np.abs(stroke).max()))[:2]
        assert abs(center) < NEAR, name
        assert radius == pytest.approx(2.5, abs=NEAR), name
        assert np.abs(probes(ink[name])).min() > 3, name


def test_a_lasers_arm_fits_a_map_from_a_broad_pen():
    options = WORLD | {"projection": "stereographic", "extent": 100}
    pen, _ = parts(Net, "bearings,frame", part="net", line_width=0.5, **options)
    laser, _ = parts(Net, "scale", "grbl-co2", laser_strokes, part="pointer", **options)
    ticks = tick_radii(laser["pointer"])
    on_a_ring = distances(ticks * np.exp(0.1j), pen["net"]) < NEAR
    assert on_a_ring.sum() == 5
    assert np.concatenate(laser["pointer"]).real.max() > np.abs(np.concatenate(pen["net"])).max() - 2.5


def test_naming_the_arms_outline_does_not_resize_the_map():
    whole = plateplot.make(Net(pointer=True, effort="quick"), "whole.svg")
    outline = plateplot.make(Net(pointer=True, layers=["outline"]), "outline.svg")
    assert [file.part for file in outline.files] == ["pointer"]
    assert outline.facts["diameter_mm"] == whole.facts["diameter_mm"]
    assert any(f"--diameter {whole.facts['diameter_mm']:.2f}" in note for note in whole.notes)


def test_only_the_arm_is_mirrored():
    strokes, report = parts(Net, "scale,bearings", mirror=True, **WORLD)
    assert report.facts["mirrored"] == ["pointer"]
    assert tick_radii(strokes["pointer"]).max() < 0


@pytest.mark.parametrize("machine", ["grbl-co2", "grbl-engraver"])
def test_a_cut_plate_and_its_arm_share_a_sheet(machine):
    spec = Net(pointer=True, outline=True, together=True, diameter=70, title="", caption="", effort="quick")
    report = plateplot.make(spec, "plate.gcode", machine)
    assert len(report.files) == 1
    assert not plateplot.check("plate.gcode", machine).faults


def test_rings_that_would_run_together_are_thinned_with_a_warning():
    _, report = written(Net, "bearings", ring_step=150, **WORLD)
    assert any("running together" in warning for warning in report.warnings)


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"bearings": True, "hemispheres": True}, "leave out --hemispheres"),
        ({"layers": ["bearings"], "hemispheres": True}, "leave out --hemispheres"),
        ({"pointer": True, "projection": "bonne"}, "azimuthal"),
        ({"pointer": True, "frame": "rectangular"}, "--frame round"),
        ({"pointer": True, "diameter": 40, "pivot": 20}, "smaller --pivot"),
        ({"ring_step": 500}, "--bearings"),
        ({"bearings": True, "ring_step": 1}, "more than 200 rings"),
        ({"bearings": True, "ring_step": 500, "extent": 2}, "only 222.39 km"),
    ],
)
def test_refusals_name_the_cure(options, message):
    with pytest.raises(InputError, match=message):
        plateplot.make(Net(**options), "plate.svg")


@pytest.mark.parametrize(
    ("step", "units", "figure"), [("1000km", "km", 1000), ("20 nmi", "nautical", 20), ("500m", "km", 0.5)]
)
def test_a_ring_step_may_have_its_unit(step, units, figure):
    assert Net(bearings=True, ring_step=step, units=units).ring_step == figure


def test_a_log_of_locators_is_a_table_of_places():
    view = {"center": (50, 10), "extent": 9, "detail": "none", "diameter": 200}
    by_locator = saved("log.csv", "Call;Gridsquare\nA;JO62\nB;jn47\n")
    by_degrees = saved("places.csv", "name,lat,lon\nA,52.5,13\nB,47.5,9\n")
    one, other = (written(Map, "data", data=[f"data={path}"], **view)[0] for path in (by_locator, by_degrees))
    assert apart(one, other) < 0.001
    with pytest.raises(InputError, match=r"row 3.*not a locator"):
        written(Map, "data", data=[saved("log.csv", "call,locator\nA,JO62\nB,ZZ99\n")], **view)
