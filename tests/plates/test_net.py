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
ELLIPSOID = pyproj.Geod(ellps="WGS84")
PROJ = {
    "stereographic": "stere",
    "orthographic": "ortho",
    "gnomonic": "gnom",
    "equidistant": "aeqd",
    "equal-area": "laea",
}
EARTH_RADIUS_KM = 6371.0088
HP7475A_UNIT = 0.02488
"""In mm."""
THINNING_LATITUDE = 60
"""Nearer to a pole than this, a net may leave meridians out."""


def drawn(kind, layers, **options):
    """The strokes of a plate whose order does not matter."""
    strokes, _ = written(kind, layers, effort="quick", **options)
    return strokes


def graticule_lines(step):
    """The longitudes and latitudes of close points along each parallel and meridian."""
    along = np.linspace(-1, 1, 20_001)
    for latitude in range(-90 + step, 90, step):
        yield 180 * along, np.full_like(along, latitude)
    for longitude in range(-180, 180, step):
        yield np.full_like(along, longitude), 90 * along


def cosine_of_distance(center, longitudes, latitudes):
    center_phi, center_lambda = np.radians(center)
    phi = np.radians(latitudes)
    turn = np.radians(longitudes) - center_lambda
    return np.sin(center_phi) * np.sin(phi) + np.cos(center_phi) * np.cos(phi) * np.cos(turn)


def true_graticule(name, center, extent, step, radius):
    """PROJ's lines, a little past the limit so that their ends are covered, and points of them that must be drawn."""
    latitude, longitude = center
    project = pyproj.Proj(f"+proj={PROJ[name]} +R=1 +lat_0={latitude} +lon_0={longitude}")
    limit_longitude, limit_latitude, _ = SPHERE.fwd(longitude, latitude, 0, math.radians(extent) - 1e-12)
    scale = radius / math.hypot(*project(limit_longitude, limit_latitude))
    horizon = 90 if name == "orthographic" else 180
    reach = min(extent + 0.1, horizon)

    strokes = []
    required = []
    for longitudes, latitudes in graticule_lines(step):
        shown = np.flatnonzero(cosine_of_distance(center, longitudes, latitudes) > math.cos(math.radians(reach)))
        for run in np.split(shown, np.flatnonzero(np.diff(shown) > 1) + 1):
            if len(run) < 2:
                continue
            x, y = project(longitudes[run], latitudes[run])
            stroke = (x + 1j * y) * scale
            strokes.append(stroke)
            must_be_drawn = (np.abs(latitudes[run]) < THINNING_LATITUDE) & (np.abs(stroke) < radius)
            required.append(stroke[must_be_drawn][::20])
    return strokes, np.concatenate(required)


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
    view = {"projection": name, "center": center, "extent": extent, "step": 30, "diameter": 240}
    net = Net(at=(200, 135), layers=["graticule"], effort="quick", **view)
    plateplot.make(net, ["net.ngc", "net.hpgl"], ["linuxcnc", "hp7475a"])
    by_linuxcnc = [stroke - (200 + 135j) for stroke in linuxcnc_ink("net.ngc")]
    by_hp2xx = [stroke - (200 + 135j) for stroke in hp2xx("net.hpgl", HP7475A_UNIT)]
    true, required = true_graticule(name, center, extent, step=30, radius=120)
    assert farthest(by_linuxcnc + by_hp2xx, true, 1) <= 0.05
    assert distances(required, by_linuxcnc).max() <= 0.05
    assert distances(required, by_hp2xx).max() <= 0.05


def test_the_three_arc_modes():
    def ink_and_arcs(mode):
        ink = drawn(Net, "graticule", arcs=mode, center=(52, 0), extent=28, step=2, diameter=200, paper="a3")
        return ink, [move for move in grbl_moves("plate.gcode") if "radius" in move.words]

    native_ink, native_arcs = ink_and_arcs("native")
    assert 1500 < max(arc.words["radius"] for arc in native_arcs) <= 2000

    on_sheet_ink, on_sheet_arcs = ink_and_arcs("on-sheet")
    assert max(arc.words["radius"] for arc in on_sheet_arcs) < 250
    for arc in on_sheet_arcs:
        center = arc.points[0] + complex(arc.words["I"], arc.words["J"])
        assert 0 <= center.real <= 420
        assert 0 <= center.imag <= 297
    assert apart(native_ink, on_sheet_ink, 2) < 0.1

    chord_ink, no_arcs = ink_and_arcs("none")
    assert not no_arcs
    assert apart(native_ink, chord_ink, 2) < 0.1


def test_points_lie_on_the_true_circle_and_are_as_few_as_the_tolerance_allows():
    (ring,) = drawn(Net, "circles", center=(90, 0), diameter=250, circle=["90,0,70"], arcs="none")
    radius = 125 * math.tan(math.radians(35))
    assert np.abs(ring) == pytest.approx(radius, abs=0.001)
    fewest_chords = math.pi / math.acos(1 - 0.05 / radius)
    assert len(ring) - 2 <= 1.07 * fewest_chords


def test_meridians_thin_out_toward_the_pole():
    ink = drawn(Net, "graticule", center=(90, 0), step=2, diameter=200)
    lines = shapely.multilinestrings([shapely.linestrings(stroke.real, stroke.imag) for stroke in ink])

    def meridians_at(radius):
        ring = shapely.Point(0, 0).buffer(radius).boundary
        return shapely.get_num_coordinates(ring.intersection(lines))

    counts = {radius: meridians_at(radius) for radius in (1, 2.5, 6, 15, 40)}
    for radius, count in counts.items():
        assert 2 * math.pi * radius / count > 0.8
    assert counts[40] == 180


def test_the_ecliptic_is_moellingers_circle():
    ink = drawn(Net, "ecliptic", center=(48, 0), sphere_radius=100, sidereal_time=6, obliquity="23:27:20")
    center, radius = fitted_circle(np.concatenate(ink))
    assert center == pytest.approx(218.9797j, abs=0.05)
    assert radius == pytest.approx(240.7324, abs=0.05)


def test_a_great_circle_meets_its_places():
    ink = drawn(Net, "circles", center=(90, 0), sphere_radius=100, great_circle=["30,0,60,90"])
    places = np.array([-100j * math.tan(math.pi / 6), 100 * math.tan(math.pi / 12)])
    assert distances(places, ink).max() < 0.01


def test_a_scale_is_true_where_it_says():
    view = {"center": (52, 0), "extent": 28, "scale": "1:40000000"}
    mm_per_radian = EARTH_RADIUS_KM / 40
    half_extent = math.radians(14)

    ink = drawn(Net, "frame", true_at="center", **view)
    assert np.abs(np.concatenate(ink)).min() == pytest.approx(2 * math.tan(half_extent) * mm_per_radian, abs=0.05)

    ink, report = written(Net, "frame", true_at="radius", effort="quick", **view)
    assert np.abs(np.concatenate(ink)).min() == pytest.approx(2 * half_extent * mm_per_radian, abs=0.05)
    at_center = half_extent / math.tan(half_extent)
    at_limit = at_center / math.cos(half_extent) ** 2
    # The scale is least along the parallel of the centre, and greatest along the meridian at the southern limit.
    _, _, along_parallel = ELLIPSOID.inv(0, 52, 0.001, 52)
    _, _, along_meridian = ELLIPSOID.inv(0, 24, 0, 24.001)
    on_sphere = 1000 * EARTH_RADIUS_KM * math.radians(0.001)
    least = at_center * on_sphere * math.cos(math.radians(52)) / along_parallel
    errors = [100 * (least - 1), 100 * (at_limit * on_sphere / along_meridian - 1)]
    assert report.facts["scale_error_percent"] == pytest.approx(errors, abs=0.01)


def test_the_scale_bar_has_the_length_that_it_states():
    ink = drawn(Net, "scale", extent=8, scale="1:10000000", scale_bar="nautical")
    bar_length = max(np.ptp(stroke.real) for stroke in ink)
    kilometres = bar_length * 10
    assert kilometres / 1.852 == pytest.approx(200, abs=0.6)


def test_ferro_only_renames_the_meridians():
    view = {"extent": 20, "diameter": 100, "detail": "110m"}
    from_ferro = drawn(Map, "coast", center="52,40", prime_meridian="ferro", **view)
    from_greenwich = drawn(Map, "coast", center="52,22:20", **view)
    assert apart(from_ferro, from_greenwich, 1) < 0.1


def test_two_hemispheres_show_the_whole_equator():
    ink, report = written(Net, "circles", hemispheres=True, diameter=150, circle=["90,0,90"])
    assert length(ink) == pytest.approx(300, abs=0.01)
    assert len(ink) == 2
    assert report.facts["extent"] == 90


@pytest.mark.parametrize("frame", ["round", "rectangular"])
def test_an_overlay_and_its_map_have_the_same_cuts_and_only_the_overlay_is_mirrored(frame):
    view = {"center": (52, 20), "extent": 25, "frame": frame, "overlay": True}
    plateplot.make(Map(mirror=True, at=(210, 148), layers=["outline", "holes"], **view), "m.gcode")
    of_map = [stroke - CENTER for stroke in pen_strokes("m-map.gcode")]
    of_overlay_turned_back = [-(stroke - CENTER).conjugate() for stroke in pen_strokes("m-overlay.gcode")]
    of_net, _ = written(Net, "outline,holes", **view)
    assert apart(of_map, of_net, 2) < 0.01
    assert apart(of_overlay_turned_back, of_net, 2) < 0.01
    *holes, outline = of_net
    assert len(holes) == 3
    for hole in holes:
        assert polygon(outline).contains(polygon(hole))


def test_lines_break_round_lettering_but_not_when_it_is_absent():
    view = {"center": (0, 0), "diameter": 150}
    whole = drawn(Net, "graticule", **view)
    net = Net(at=(210, 148), layers=["graticule", "labels"], pen=["labels=2"], effort="quick", **view)
    plateplot.make(net, "n.gcode", profile('tool_change = "files"'))
    broken = [stroke - CENTER for stroke in pen_strokes("n-pen1.gcode")]
    lettering = probes([stroke - CENTER for stroke in pen_strokes("n-pen2.gcode")])
    assert distances(lettering, whole).min() < 0.05
    assert distances(lettering, broken).min() > 0.4


def titled(title):
    """The strokes of a net's title, and the report."""
    return written(Net, "title", title=title, caption="", step=90, effort="quick")


@pytest.mark.parametrize(
    ("plain", "accented"), [("Agypten", "Ägypten"), ("Viet", "Việt"), ("48", "48°′″"), ("Αθηνα", "Αθήνα")]
)
def test_accents_and_greek_are_lettered(plain, accented):
    plain_ink, _ = titled(plain)
    accented_ink, report = titled(accented)
    assert not report.warnings
    assert length(accented_ink) > length(plain_ink) + 1


def test_a_missing_glyph_is_named():
    _, report = titled("北")
    assert "U+5317" in report.warnings[0]
