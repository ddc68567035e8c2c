import math

import numpy as np
import pyproj
import pytest
import shapely

import plateplot
from plateplot import Map, Net
from tests.support.outside import hp2xx, linuxcnc_ink
from tests.support.plates import CENTER, profile, written
from tests.support.reading import (
    apart,
    distances,
    farthest,
    fitted_circle,
    grbl_moves,
    length,
    pen_strokes,
    polygon,
    probes,
)

SPHERE = pyproj.Geod(a=1, f=0)
PROJ = {
    "stereographic": "stere",
    "orthographic": "ortho",
    "gnomonic": "gnom",
    "equidistant": "aeqd",
    "equal-area": "laea",
}


def true_graticule(name, center, extent, step, radius):
    """By PROJ, a little past the limit so that the ends of lines are covered."""
    project = pyproj.Proj(f"+proj={PROJ[name]} +R=1 +lat_0={center[0]} +lon_0={center[1]}")
    scale = radius / abs(complex(*project(*SPHERE.fwd(center[1], center[0], 0, math.radians(extent) - 1e-12)[:2])))
    along, strokes = np.linspace(-1, 1, 20_001), []
    lines = [(180 * along, 0 * along + lat) for lat in range(-90 + step, 90, step)]
    for east, north in lines + [(0 * along + lon, 90 * along) for lon in range(-180, 180, step)]:
        shown = np.degrees(SPHERE.inv(0 * east + center[1], 0 * east + center[0], east, north)[2]) < min(
            extent + 0.1, 90 if name == "orthographic" else 180
        )
        points = (np.array(project(east, north)).T[shown] @ [1, 1j]) * scale
        runs = np.flatnonzero(np.diff(np.flatnonzero(shown)) > 1) + 1
        strokes += [
            (run, lat) for run, lat in zip(np.split(points, runs), np.split(north[shown], runs)) if len(run) > 1
        ]
    required = np.concatenate([run[(np.abs(lat) < 60) & (np.abs(run) < radius)][::20] for run, lat in strokes])
    return [run for run, _ in strokes], required


@pytest.mark.parametrize(
    ("name", "center", "extent"),
    [
        ("stereographic", (48, 10), 120),
        ("orthographic", (22.5, 0), 90),
        ("gnomonic", (-40, 170), 60),
        ("equidistant", (-90, 0), 150),
        ("equal-area", (5, -70), 140),
    ],
)
def test_what_linuxcnc_and_hp2xx_draw_lies_on_the_true_curves(name, center, extent):
    net = Net(projection=name, center=center, extent=extent, step=30, diameter=240, at=(200, 135), layers=["graticule"])
    plateplot.make(net, ["net.ngc", "net.hpgl"], ["linuxcnc", "hp7475a"])
    true, required = true_graticule(name, center, extent, 30, 120)
    for strokes in (linuxcnc_ink("net.ngc"), hp2xx("net.hpgl", 0.02488)):
        ink = [stroke - (200 + 135j) for stroke in strokes]
        assert farthest(ink, true, 1) <= 0.05 and distances(required, ink).max() <= 0.05


def test_the_three_arc_modes():
    net = {"center": (52, 0), "extent": 28, "step": 2, "diameter": 200, "paper": "a3"}
    arcs, ink = {}, {}
    for mode in ("native", "on-sheet", "none"):
        ink[mode], _ = written(Net, "graticule", arcs=mode, **net)
        arcs[mode] = [words["radius"] for *_, words in grbl_moves("plate.gcode") if "radius" in words]
        centers = [
            points[0] + complex(words["I"], words["J"])
            for _, points, _, _, words in grbl_moves("plate.gcode")
            if "I" in words
        ]
        assert mode != "on-sheet" or all(0 <= at.real <= 420 and 0 <= at.imag <= 297 for at in centers)
    assert 1500 < max(arcs["native"]) <= 2000 and max(arcs["on-sheet"]) < 250 and not arcs["none"]
    assert apart(ink["native"], ink["none"], 2) < 0.1 and apart(ink["native"], ink["on-sheet"], 2) < 0.1


def test_points_lie_on_the_true_circle_and_are_as_few_as_the_tolerance_allows():
    (ring,), _ = written(Net, "circles", center=(90, 0), diameter=250, circle=["90,0,70"], arcs="none")
    radius = 125 * math.tan(math.radians(35))
    assert np.abs(ring) == pytest.approx(radius, abs=0.001)
    assert len(ring) - 2 <= 1.07 * math.pi / math.acos(1 - 0.05 / radius)


def test_meridians_thin_out_toward_the_pole():
    ink, _ = written(Net, "graticule", center=(90, 0), step=2, diameter=200)
    lines = shapely.MultiLineString([stroke.view(float).reshape(-1, 2) for stroke in ink])
    for radius in (1, 2.5, 6, 15, 40):
        crossings = len(shapely.get_coordinates(shapely.Point(0, 0).buffer(radius).boundary.intersection(lines)))
        assert 2 * math.pi * radius / crossings > 0.8
    assert crossings == 180


def test_the_ecliptic_is_moellingers_circle_and_a_great_circle_meets_its_places():
    ink, _ = written(Net, "ecliptic", center=(48, 0), sphere_radius=100, sidereal_time=6, obliquity="23:27:20")
    center, radius = fitted_circle(np.concatenate(ink))
    assert (center, radius) == pytest.approx((218.9797j, 240.7324), abs=0.05)
    ink, _ = written(Net, "circles", center=(90, 0), sphere_radius=100, great_circle=["30,0,60,90"])
    assert distances(np.array([-100j * math.tan(math.pi / 6), 100 * math.tan(math.pi / 12)]), ink).max() < 0.01


def test_a_scale_is_true_where_it_says():
    for true_at, radius in (("center", 2 * math.tan(math.radians(14))), ("radius", math.radians(28))):
        ink, report = written(Net, "frame", center=(52, 0), extent=28, scale="1:40000000", true_at=true_at)
        assert np.abs(np.concatenate(ink)).min() == pytest.approx(radius * 6371.0088 / 40, abs=0.05)
    centre = math.radians(14) / math.tan(math.radians(14))
    assert report.facts["scale_error_percent"] == pytest.approx(
        [100 * centre - 100, 100 * centre / math.cos(math.radians(14)) ** 2 - 100], abs=0.01
    )


def test_the_scale_bar_has_the_length_that_it_states():
    ink, _ = written(Net, "scale", extent=8, scale="1:10000000", scale_bar="nautical")
    bar = max(ink, key=lambda stroke: np.ptp(stroke.real))
    assert np.ptp(bar.real) * 10 / 1.852 == pytest.approx(200, abs=0.6)


def test_ferro_only_renames_the_meridians():
    view = {"extent": 20, "diameter": 100, "detail": "110m"}
    ferro, _ = written(Map, "coast", center="52,40", prime_meridian="ferro", **view)
    assert apart(ferro, written(Map, "coast", center="52,22:20", **view)[0], 1) < 0.1


def test_two_hemispheres_show_the_whole_equator():
    ink, report = written(Net, "circles", hemispheres=True, diameter=150, circle=["90,0,90"])
    assert length(ink) == pytest.approx(300, abs=0.01) and len(ink) == 2 and report.facts["extent"] == 90


@pytest.mark.parametrize("frame", ["round", "rectangular"])
def test_an_overlay_and_its_map_have_the_same_cuts_and_only_the_overlay_is_mirrored(frame):
    options = {"center": (52, 20), "extent": 25, "frame": frame, "at": (210, 148), "layers": ["outline", "holes"]}
    plateplot.make(Map(overlay=True, mirror=True, **options), "m.gcode")
    net, _ = written(Net, "outline,holes", center=(52, 20), extent=25, frame=frame, overlay=True)
    assert len(net) == 4 and apart([s - CENTER for s in pen_strokes("m-map.gcode")], net, 2) < 0.01
    assert apart([-(s - CENTER).conjugate() for s in pen_strokes("m-overlay.gcode")], net, 2) < 0.01
    assert all(polygon(net[-1]).contains(polygon(hole)) for hole in net[:-1])


def test_lines_break_round_lettering_but_not_when_it_is_absent():
    view = {"center": (0, 0), "diameter": 150}
    labels, _ = written(Net, "labels", **view)
    whole, _ = written(Net, "graticule", **view)
    plateplot.make(
        Net(at=(210, 148), layers=["graticule", "labels"], pen=["labels=2"], **view),
        "n.gcode",
        profile('tool_change = "files"'),
    )
    broken = [stroke - CENTER for stroke in pen_strokes("n-pen1.gcode")]
    assert distances(probes(labels), whole).min() < 0.05 and distances(probes(labels), broken).min() > 0.4


def test_accents_and_greek_are_lettered_and_a_missing_glyph_is_named():
    for plain, accented in (("Agypten", "Ägypten"), ("Viet", "Việt"), ("48", "48°′″"), ("Αθηνα", "Αθήνα")):
        (bare, _), (full, report) = (written(Net, "title", title=each, caption="") for each in (plain, accented))
        assert not report.warnings and length(full) > length(bare) + 1
    assert "U+5317" in written(Net, "title", title="北")[1].warnings[0]
