"""Plates in PROJ's projections, as their G-code has them."""

import json
import math
import subprocess
import sys

import numpy as np
import pyproj
import pytest
import shapely

import plateplot
from plateplot import InputError, Map, Measure, Net, Sky
from plateplot.sphere.coordinate_system import system_for
from tests.earth.map_files import geojson, saved
from tests.support.plates import lettered, star_dots, written
from tests.support.proj import METHODS, SYSTEMS, on_plate
from tests.support.reading import apart, distances, farthest, grbl_moves, polygon, probes

TOLERANCE = 0.05
ELLIPSOID = pyproj.Geod(ellps="WGS84")
LONGEST_TRUE_CHORD = 3
"""In mm. Between close places, a longer one is a leap."""


def true_lines(projection, facts, latitudes, longitudes, reach):
    """PROJ's parallels and meridians, and the latitude of each point. `reach` is in degrees, north and east."""
    center_latitude, meridian = facts["center"]
    along = np.linspace(-1, 1, 4001) * (1 - 1e-9)
    north = np.clip(center_latitude + reach[0] * along, -90, 90) if reach[0] < 90 else 90 * along
    east = meridian + reach[1] * along
    lines = [(east, np.full_like(east, latitude)) for latitude in latitudes]
    lines += [(np.full_like(north, longitude), north) for longitude in longitudes]
    return [(on_plate(projection, facts, *line), *line) for line in lines]


def unbroken(points):
    breaks = np.flatnonzero(~(np.abs(np.diff(points)) < LONGEST_TRUE_CHORD)) + 1
    return [run for run in np.split(points, breaks) if len(run) > 1]


def is_in_frame(points, facts):
    width, height = facts["frame_mm"]
    return (np.abs(points.real) < width / 2) & (np.abs(points.imag) < height / 2)


def assert_graticule_is_true(ink, projection, facts, lines, must_show):
    true = [run for points, _, _ in lines for run in unbroken(points)]
    assert farthest(ink, true, 2) <= TOLERANCE
    required = [points[must_show(east, north) & is_in_frame(points, facts)][::25] for points, east, north in lines]
    assert sum(map(len, required)) > 200
    assert distances(np.concatenate(required), ink).max() <= TOLERANCE


@pytest.mark.parametrize("meridian", [-163.5, 150])
@pytest.mark.parametrize("projection", METHODS)
def test_a_whole_world_is_projs_with_nothing_missing(projection, meridian):
    hemisphere = 1 if meridian > 0 else -1
    view = {"projection": projection, "center": (40 * hemisphere, meridian), "extent": 180}
    ink, report = written(Net, "graticule", sphere_radius=14, step=30, **view)
    # A line that lies on the seam may be drawn on either side of it.
    longitudes = np.add.outer(np.arange(-180, 180, 30), [-1e-7, 1e-7]).ravel()
    latitudes = [*range(-60, 90, 30), -1e-5, 1e-5]
    lines = true_lines(projection, report.facts, latitudes, longitudes, reach=(90, 180))

    def must_show(east, north):
        from_meridian = np.abs((east - meridian + 180) % 360 - 180)
        is_off_the_seams = (from_meridian < 179.9) & ((np.abs(north) > 0.01) | (from_meridian < 60))
        from_transverse_equator = np.cos(np.radians(north)) * np.sin(np.radians(from_meridian))
        return is_off_the_seams & (np.abs(north) < 59) & (from_transverse_equator < math.sin(math.radians(69)))

    assert_graticule_is_true(ink, projection, report.facts, lines, must_show)


@pytest.mark.parametrize("center", [(52, 15), (-41, 174.5)])
@pytest.mark.parametrize("projection", METHODS)
def test_a_region_is_projs_with_nothing_missing(projection, center):
    ink, report = written(Net, "graticule", projection=projection, center=center, extent=9, diameter=150, step=5)
    assert report.facts["center"] == list(center)
    assert report.facts["center_offset_mm"] == [0, 0]
    _, meridian = center
    longitudes = 5 * round(meridian / 5) + np.arange(-40, 45, 5)
    lines = true_lines(projection, report.facts, range(-70, 75, 5), longitudes, reach=(25, 45))
    assert_graticule_is_true(ink, projection, report.facts, lines, lambda _, north: np.abs(north) < 70)


@pytest.mark.parametrize(("code", "center"), SYSTEMS.items())
def test_a_systems_graticule_is_projs_with_its_datum_shift(code, center):
    ink, report = written(Net, "graticule", projection=code, center=center, extent=0.04, scale=50_000, step=0.02)
    steps = 0.02 * np.arange(-30, 31)
    latitudes, longitudes = (0.02 * round(each / 0.02) + steps for each in center)
    lines = true_lines(code, report.facts, latitudes[22:-22], longitudes, reach=(0.2, 0.7))
    assert report.facts["sphere_radius_mm"] == pytest.approx(6_371_008_800 / 50_000)
    assert_graticule_is_true(ink, code, report.facts, lines, lambda *_: True)


@pytest.mark.parametrize(
    ("projection", "meridian"),
    [("robinson", 150), ("mollweide", -30), ("winkel-tripel", 0), ("albers", 10), ("+proj=eck4 +lon_0=77", 77)],
)
def test_a_worlds_frame_is_its_outline(projection, meridian):
    center = None if "=" in projection else (10, meridian)
    ink, report = written(Net, "frame", projection=projection, center=center, extent=180, diameter=250)
    along = np.linspace(-1, 1, 2001)
    east = meridian + (180 - 1e-7) * np.concatenate([along, np.ones_like(along), -along, -np.ones_like(along)])
    near_the_poles = 90 * np.sin(along * np.pi / 2)
    north = np.concatenate([np.full_like(along, -90), near_the_poles, np.full_like(along, 90), -near_the_poles])
    outline = on_plate(projection, report.facts, east, north)
    assert np.ptp(outline.real) == pytest.approx(250, abs=0.01)
    assert distances(outline[::7], ink).max() <= TOLERANCE
    points = probes(ink, 2)
    assert not shapely.contains_xy(polygon(outline).buffer(-TOLERANCE), points.real, points.imag).any()


def test_bonnes_world_fills_the_paper_in_its_outline_and_keeps_its_place_if_sized():
    view = {"projection": "bonne", "center": (45, 0), "extent": 180}
    ink, report = written(Net, "frame", **view)
    assert report.facts["frame_mm"][1] > 230
    assert np.ptp(np.concatenate(ink).imag) / 2 == pytest.approx(np.concatenate(ink).imag.max(), abs=1.5)

    ink, report = written(Net, "frame", diameter=200, **view)
    assert report.facts["sphere_radius_mm"] == pytest.approx(100 / math.pi)
    x, y = pyproj.Proj(f"+proj=bonne +lat_1=45 +R={100 / math.pi}")(np.full(17, 180), np.arange(-80, 90, 10))
    assert distances(x + 1j * y, ink).max() <= TOLERANCE


def test_circles_and_straight_lines_reach_the_machine_as_such():
    written(Net, "graticule", projection="mercator", center=(50, 0), extent=20, diameter=150, step=10)
    assert not [move for move in grbl_moves("plate.gcode") if "radius" in move.words]

    view = {"projection": "lambert-conic", "center": (50, 0), "parallels": (40, 60)}
    _, report = written(Net, "graticule", extent=14, diameter=150, step=10, **view)
    apex = 210 + 148j + on_plate("lambert-conic", report.facts, 0, 90)
    moves = [move for move in grbl_moves("plate.gcode") if move.z_before < 0 and move.z_after < 0]
    long_arcs = [move for move in moves if "radius" in move.words and abs(move.points[-1] - move.points[0]) > 20]
    assert len(moves) < 30
    assert len(long_arcs) >= 3
    for arc in long_arcs:
        assert arc.points[0] + complex(arc.words["I"], arc.words["J"]) == pytest.approx(apex, abs=0.2)


@pytest.mark.parametrize(
    ("options", "parallels"),
    [
        ({"bounds": "10W,36N,30E,72N"}, [42, 66]),
        ({"center": (-27, 133), "extent": 18}, [-39, -15]),
        ({"center": (-27, 133), "extent": 18, "parallels": "18S,36S"}, [-18, -36]),
        ({"center": (0, 20), "extent": 30}, [-20, 23]),
        ({"center": (-30, 0), "extent": 180}, [-50, -20]),
    ],
)
def test_a_cone_takes_its_parallels_from_the_view_unless_given(options, parallels):
    _, report = written(Net, "frame", projection="albers", **options)
    assert report.facts["parallels"] == parallels


def scales_on_ellipsoid(project, longitudes, latitudes):
    """The least and greatest, in mm to a mm, over steps of a metre in many directions."""
    bearings = np.arange(0, 180, 1.0)[:, None]
    east, north, bearings, metre = np.broadcast_arrays(longitudes, latitudes, bearings, 1.0)
    further_east, further_north, _ = ELLIPSOID.fwd(east, north, bearings, metre)
    scales = np.abs(project(further_east, further_north) - project(east, north)) / 1000
    return scales.min(), scales.max()


def test_a_sphere_is_in_error_against_the_ellipsoid_in_both_directions():
    _, report = written(Net, "frame", center=(52.6, -2), extent=0.02, scale=25_000)
    proj = pyproj.Proj(f"+proj=stere +lat_0=52.6 +lon_0=-2 +R={6_371_008_800 / 25_000}")
    scales = scales_on_ellipsoid(lambda *place: np.tensordot([1, 1j], proj(*place), 1), [-2.0], [52.6])
    assert report.facts["scale_error_percent"] == pytest.approx(100 * (25_000 * np.array(scales) - 1), abs=0.002)
    assert "in error by -0.32% to -0.07%" in report.notes[0]


def test_the_scale_error_of_a_sheet_is_projs():
    _, report = written(Net, "frame", projection="albers", bounds="0,40,20,60", frame="outline")
    east, north = np.meshgrid(np.linspace(0, 20, 3), np.linspace(40, 60, 41))
    scales = scales_on_ellipsoid(lambda *place: on_plate("albers", report.facts, *place), east.ravel(), north.ravel())
    errors = 100 * (report.facts["scale"] * np.array(scales) - 1)
    assert report.facts["scale_error_percent"] == pytest.approx(errors, abs=0.01)


def test_an_error_without_bound_is_given_for_most_of_the_ground():
    _, report = written(Net, "frame", projection="equidistant", extent=180)
    holding_nine_tenths = math.acos(1 - 2 * 0.9)
    across = holding_nine_tenths / math.sin(holding_nine_tenths)
    assert report.facts["scale_error_share"] == 0.9
    assert report.facts["scale_error_percent"][1] == pytest.approx(100 * (across - 1), rel=0.05)


def test_a_pole_within_the_frame_counts_toward_the_error():
    _, report = written(Net, "frame", projection="robinson", center=(20, -170), extent=60)
    assert report.facts["scale_error_share"] == 0.9


def test_the_scale_of_web_mercator_is_the_grids_unless_made_true():
    view = {"projection": "EPSG:3857", "center": (60, 10), "extent": 0.01, "scale": 25_000}
    _, report = written(Net, "frame", **view)
    assert "is at 1 : 12 486" in " ".join(report.warnings[0].split()), "the cosine, on PROJ's larger sphere"
    _, report = written(Net, "frame", true_at="center", **view)
    assert report.facts["scale_error_percent"] == pytest.approx([-0.25, -0.25], abs=0.2)
    assert not report.warnings


def test_tissots_indicatrices_keep_their_area_or_their_shape():
    equal_area, _ = written(Net, "tissot", projection="equal-earth", step=30, diameter=380)
    areas = np.array([polygon(stroke).area for stroke in equal_area])
    assert len(areas) >= 40
    assert areas == pytest.approx(areas.mean(), rel=0.03)

    conformal, report = written(Net, "tissot", projection="mercator", bounds="-60,-10,60,70", step=30, diameter=200)
    middles, widths = star_dots(conformal)
    y = middles.imag - on_plate("mercator", report.facts, 0, 0).imag
    enlargement = np.cosh(y / report.facts["sphere_radius_mm"])
    assert widths / enlargement == pytest.approx(widths.min(), rel=0.01)
    assert [np.ptp(stroke.imag) for stroke in conformal] == pytest.approx(widths, rel=0.012)


def test_a_compared_projection_shares_the_centre_and_the_scale():
    view = {"center": (50, 10), "extent": 15, "scale": 25_000_000, "step": 10}
    dots, _ = written(Net, "comparison", compare="albers", parallels=(40, 60), **view)
    facts = {"center": (50, 10), "parallels": (40, 60), "sphere_radius_mm": 254.84, "center_offset_mm": (0, 0)}
    east = np.linspace(-30, 50, 2001)
    true = [on_plate("albers", facts, east, np.full_like(east, latitude)) for latitude in (40, 50, 60)]
    assert len(dots) > 200
    assert farthest(dots, true) <= TOLERANCE


def test_a_whole_sky_is_mirrored_and_has_its_stars_where_proj_puts_them():
    ink, report = written(Sky, "stars", projection="mollweide", magnitude=0.2, year=2000, diameter=300)
    sirius_and_vega = ([101.287, 279.235], [-16.716, 38.784])
    on_globe = on_plate("mollweide", report.facts | {"center_offset_mm": (0, 0)}, *sirius_and_vega)
    middles, _ = star_dots(ink)
    assert np.abs(middles[:, None] + on_globe.conjugate()).min(axis=0) == pytest.approx(0, abs=0.1)


@pytest.mark.parametrize("view", [{"projection": "transverse-mercator", "center": (0, 0)}, {"projection": "mercator"}])
def test_a_sky_is_lettered_up_to_where_its_projection_ends(view, monkeypatch):
    labels = lettered(monkeypatch, layers=None)
    written(Sky, extent=179, magnitude=1, **view)
    assert "Sirius" in dict(labels)
    assert np.isfinite([middle for _, middle in labels]).all()


def test_a_countrys_grid_is_refused_for_the_sky():
    with pytest.raises(InputError, match="a part of the Earth"):
        written(Sky, "stars", projection="EPSG:27700", extent=180)


def test_measure_gives_a_grids_figures_and_goes_back():
    view = {"projection": "EPSG:27700", "center": (51.5, 0), "scale": 25_000}
    (place,) = plateplot.measure(Measure(place=[(51.48, -0.02)], **view)).values["places"]
    to_grid = pyproj.Transformer.from_crs(4326, 27700, always_xy=True).transform
    assert (place["grid_x"], place["grid_y"]) == pytest.approx(to_grid(-0.02, 51.48), abs=0.01)
    assert (place["x"], place["y"]) == pytest.approx(np.subtract(to_grid(-0.02, 51.48), to_grid(0, 51.5)) / 25)
    (back,) = plateplot.measure(Measure(point=[(place["x"], place["y"])], **view)).values["places"]
    assert (back["latitude"], back["longitude"]) == pytest.approx((51.48, -0.02), abs=1e-6)


@pytest.mark.parametrize("projection", ["mollweide", "robinson", "equal-earth"])
def test_measure_finds_a_pole(projection):
    (place,) = plateplot.measure(Measure(projection=projection, place=[(90, 60)])).values["places"]
    x, y = pyproj.Proj(proj=METHODS[projection], R=1)(60, 90)
    assert (place["x"], place["y"]) == pytest.approx((x, y), abs=1e-4)
    assert place["on_plate"]


def test_measure_says_that_a_place_is_far_from_its_system():
    result = plateplot.measure(Measure(projection="EPSG:27700", place=[(40, -100)]))
    assert "outside the domain" in result.text


def test_lines_that_are_straight_on_a_grid_stay_so_and_a_clipped_one_is_named():
    square = [[200_000, 100_000], [600_000, 100_000], [600_000, 500_000], [200_000, 500_000], [200_000, 100_000]]
    data = {"data": [saved("square.geojson", geojson("LineString", square))], "crs": "EPSG:27700", "detail": "none"}
    ink, report = written(Map, "data", projection="EPSG:27700", scale=2_000_000, **data)
    corners = (np.array(square) - report.facts["grid_center"]) @ [1, 1j] / 2000
    assert apart(ink, [corners], 1) <= TOLERANCE
    assert not report.warnings
    _, report = written(Map, "data", scale=1_900_000, **data)
    assert "run off the plate" in report.warnings[0]


def test_a_system_for_data_that_is_not_there_is_not_ignored():
    _, report = written(Map, "frame", crs="ESRI:54030")
    assert "--projection" in report.warnings[0]


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"projection": "EPSG:99999"}, "no coordinate system 'EPSG:99999'"),
        ({"projection": "+proj=nonesuch"}, "PROJ refuses"),
        ({"projection": "EPSG:4326"}, "not a projection but a geographic system"),
        ({"projection": "+proj=longlat +datum=WGS84"}, "geographic"),
        ({"projection": "+proj=tmerc +nadgrids=../own.gsb"}, "may not name a file"),
        ({"projection": "robinsn"}, "did you mean 'robinson'"),
        ({"projection": "EPSG:27700", "center": (35.7, 139.7), "extent": 1}, "outside the domain"),
        ({"projection": "EPSG:27700", "center": (35.7, 139.7), "scale": 25_000}, "outside the domain"),
        ({"projection": "EPSG:3857", "center": (88, 0), "scale": 25_000}, "outside the domain"),
        ({"projection": "mercator", "center": (89, 0), "extent": 1}, "outside the domain"),
        ({"projection": "mercator", "bounds": "-90,0,90,89"}, "outside the domain"),
        ({"projection": "+proj=ortho +lat_0=50", "center": (-50, 170), "extent": 9}, "outside the domain"),
        ({"projection": "EPSG:3857", "bounds": "170E,25S,170W,10S"}, "cut open"),
        ({"projection": "albers", "parallels": (30, -30)}, "a cone needs"),
        ({"projection": "robinson", "parallels": (30, 50)}, "those of a cone"),
        ({"projection": "robinson", "hemispheres": True}, "--hemispheres needs"),
        ({"center": (40, 0), "bounds": "8W,50N,2E,59N", "bearings": True}, "off this plate"),
        ({"projection": "plate carree"}, "proj=eqc"),
        ({"projection": "mercator", "bounds": "180W,90S,180E,90N"}, "ends at 85.05°"),
        ({"projection": "EPSG:27700", "bounds": "54.4,-3.3,54.45,-3.2"}, "longitude first"),
        ({"projection": "EPSG:2056", "bounds": "640km,155km,645km,159km"}, "figures are in full"),
        ({"projection": "EPSG:27700", "match": ["318,504=30,35", "323,508=230,195"]}, "write 405km"),
        ({"projection": "lambert-conic", "center": (-90, 0), "extent": 120}, "no usable scale"),
        ({"projection": "utm"}, "takes its zone from the view"),
    ],
)
def test_refusals(options, words):
    with pytest.raises(InputError, match=words):
        written(Net, "frame", **options)


def test_an_approximate_datum_shift_is_named_and_the_network_stays_off():
    pyproj.network.set_network_enabled(True)
    system_for.cache_clear()
    view = {"projection": "EPSG:27700", "center": (54, -2), "extent": 0.002}
    _, report = written(Net, "frame", scale=2500, **view)
    assert not pyproj.network.is_network_enabled()
    assert report.facts["datum_shift_error_m"] == 2
    assert "0.8 mm on the plate" in report.warnings[0]
    _, report = written(Net, "frame", projection="utm", center=(54, -2), scale=2500)
    assert "shift" not in json.dumps(report.warnings + report.notes)


def test_the_books_projections_do_not_load_proj():
    script = "import sys, plateplot as p; p.make(p.Map(layers=['frame']), 'a.svg'); print(*sys.modules)"
    modules = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    assert "plateplot.sphere.chart" in modules
    assert "pyproj" not in modules.split()


@pytest.mark.parametrize(
    ("projection", "bounds"),
    [("robinson", "0,-90,120,-50"), ("albers", "10,50,130,90"), ("ESRI:54009", "-180,50,180,90")],
)
def test_bounds_may_reach_a_pole(projection, bounds):
    ink, report = written(Net, "graticule", projection=projection, bounds=bounds, step=10)
    west, south, east, north = map(float, bounds.split(","))
    parallel = np.linspace(west + 1, east - 1, 50), np.full(50, (south + north) / 2)
    assert distances(on_plate(projection, report.facts, *parallel), ink).max() <= TOLERANCE


def test_a_parallel_may_lie_along_the_edge_of_a_compared_projection():
    dots, report = written(Net, "comparison", projection="EPSG:3413", extent=80, step=30, compare="orthographic")
    assert np.abs(np.concatenate(dots)).max() == pytest.approx(report.facts["sphere_radius_mm"], abs=TOLERANCE)


@pytest.mark.parametrize(
    "view",
    [
        {"projection": "robinson"},
        {"projection": "EPSG:3857"},
        {"projection": "EPSG:27700", "bounds": "8W,50N,2E,59N", "ring_step": 100},
    ],
)
def test_bearings_count_from_the_center_wherever_it_lies(view):
    ink, report = written(Net, "bearings", center=(54.44, -3.2), bearings=True, **{"ring_step": 2000} | view)
    metres = 1000 * view.get("ring_step", 2000)
    bearings = np.concatenate([np.arange(0, 360, 7), [0, 90, 180, 270]])
    away = np.append(np.full(len(bearings) - 4, metres), [metres / 3] * 4)
    east, north, _ = pyproj.Geod(a=6_371_008.8, f=0).fwd(*np.broadcast_arrays(-3.2, 54.44, bearings, away))
    assert distances(on_plate(view["projection"], report.facts, east, north), ink).max() <= TOLERANCE
    assert not [warning for warning in report.warnings if "--center" in warning]


def test_a_worlds_scale_bar_is_true_along_the_equator():
    ink, _ = written(Net, "scale", projection="robinson", diameter=250, scale_bar="km")
    bar = max(np.ptp(stroke.real) for stroke in ink)
    assert 40_030.2 * bar / 250 == pytest.approx(10_000, rel=0.002)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"projection": "lambert-conic", "center": (-80, 100)}, "cut open from the pole"),
        ({"bounds": "11,47,11.1,47.1", "grid": "1km", "overlay": True}, "fits no printed map"),
    ],
)
def test_likely_slips_are_warnings(options, words):
    _, report = written(Net, "frame", **options)
    assert words in report.warnings[0]


@pytest.mark.parametrize(
    ("projection", "is_tall"), [("EPSG:27700", True), ("transverse-mercator", True), ("EPSG:2056", False)]
)
def test_the_paper_lies_as_the_view_does(projection, is_tall):
    (file,) = plateplot.make(Net(projection=projection, layers=["frame"], paper="a4", effort="quick"), "a.svg").files
    assert (file.paper.height > file.paper.width) == is_tall


@pytest.mark.parametrize(
    "view", [{"projection": "+proj=eqc +R=6371008.8"}, {"projection": "robinson", "center": (0, 150)}]
)
def test_bounds_may_be_the_whole_world(view):
    _, report = written(Net, "frame", bounds="-180,-90,180,90", sphere_radius=40, **view)
    equator = 2 * math.pi * 40 * (0.8487 if "center" in view else 1)
    assert report.facts["frame_mm"][0] == pytest.approx(equator, abs=0.01)
