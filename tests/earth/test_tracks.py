"""GPX and TCX, and what receivers do to them."""

import gzip
import zipfile

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st
from pyogrio import raw

from plateplot import InputError, Map
from plateplot.earth import features
from plateplot.earth.formats import unpacking
from tests.earth.map_files import geojson, gpx, read, saved, vertices
from tests.support.outside import shared
from tests.support.plates import written
from tests.support.reading import length

WALK = [8 + 47j, 8.01 + 47.01j, 8.01 + 47.02j, 8.03 + 47.03j]


def position(place):
    degrees = f"<LatitudeDegrees>{place.imag}</LatitudeDegrees><LongitudeDegrees>{place.real}</LongitudeDegrees>"
    return f"<Position>{degrees}</Position>"


def tcx(*laps):
    """A place of None is a trackpoint without a position."""
    body = ""
    for lap in laps:
        points = (f"<Trackpoint><Time>1</Time>{'' if each is None else position(each)}</Trackpoint>" for each in lap)
        body += f"<Lap><Track>{''.join(points)}</Track></Lap>"
    creator = "<Creator><Name>Edge 500</Name></Creator>"
    activity = f'<Activities><Activity Sport="Running">{body}{creator}</Activity></Activities>'
    return f'<?xml version="1.0"?><TrainingCenterDatabase>{activity}</TrainingCenterDatabase>'


@pytest.mark.parametrize("name", ["cerknicko-jezero.gpx", "opencpn.gpx"])
def test_the_samples_are_what_gdal_reads(name):
    path = shared("samples") / name
    lines = np.concatenate([shapely.from_wkb(raw.read(path, layer)[2]) for layer in ("routes", "tracks")])
    expected = [(shapely.get_coordinates(line) @ [1, 1j]).tolist() for line in shapely.get_parts(lines) if line]
    warnings = []
    assert vertices(read(path, warnings).lines) == expected
    assert not warnings


def test_a_segment_of_one_fix_does_not_cost_its_track():
    warnings = []
    notes = []
    assert vertices(read(saved("a.gpx", gpx(WALK[:3], WALK[3:], [])), warnings, notes).lines) == [WALK[:3]]
    assert not warnings
    assert notes == ["a.gpx: segments of a single fix left out: 1"]


def test_empty_tracks_and_routes_are_no_fault():
    said = []
    read(saved("a.gpx", gpx(WALK, more="<trk><name>Log</name><trkseg/></trk><trk/><rte/>")), said, said)
    assert not said


@pytest.mark.parametrize("at", [0, 2, 4])
@pytest.mark.parametrize(("name", "write"), [("a.gpx", gpx), ("a.tcx", tcx)])
def test_fixes_at_zero_are_left_out_and_counted(name, write, at):
    warnings = []
    assert vertices(read(saved(name, write([*WALK[:at], 0j, 0j, *WALK[at:]])), warnings).lines) == [WALK]
    assert warnings == [f"{name}: fixes at 0,0 left out, which is where a receiver has none: 2"]


def test_a_walk_with_a_lost_fix_fills_its_plate():
    saved("a.gpx", gpx([*WALK[:2], 0j, *WALK[2:]]))
    ink, report = written(Map, "data", data="a.gpx", diameter=100, step=90)
    assert report.facts["extent"] < 0.03
    assert 90 < length(ink) < 110


@pytest.mark.parametrize(
    "voyage",
    [[-0.02 - 0.01j, -0.01 + 0j, 0j, 0.01 + 0.01j], [-10 - 10j, 0j, 10 + 10j], [-9 + 38j, -17 + 14j, -12 + 4j, 0j]],
)
def test_a_voyage_that_truly_comes_to_zero_keeps_it(voyage):
    warnings = []
    assert vertices(read(saved("a.gpx", gpx(voyage)), warnings).lines) == [voyage]
    assert not warnings


def test_a_waypoint_at_zero_goes_only_if_all_else_is_far_away():
    buoy = '<wpt lat="0" lon="0"><name>Soul</name></wpt>'
    assert read(saved("a.gpx", gpx(WALK, more=buoy))).names == []
    assert read(saved("a.gpx", gpx([-20 + 30j, 15 - 30j], more=buoy))).names == ["Soul"]
    assert read(saved("a.geojson", geojson("MultiPoint", [[0, 0], [8, 47], [8, 47.1]]))).points[0] == 0


def test_decimal_commas():
    text = '<gpx><trk><trkseg><trkpt lat="47,25" lon="8,50"/><trkpt lat="47,75" lon="-8,90"/></trkseg></trk></gpx>'
    assert vertices(read(saved("a.gpx", text)).lines) == [[8.5 + 47.25j, -8.9 + 47.75j]]


@pytest.mark.parametrize("bad", ['lat="" lon=""', 'lat="NaN" lon="8"', 'lon="8"', 'lat="180" lon="180"'])
def test_a_bad_point_costs_only_itself(bad):
    warnings = []
    text = gpx(WALK).replace("\n", f"<trkpt {bad}/>", 1)
    assert vertices(read(saved("a.gpx", text), warnings).lines) == [WALK]
    assert "positions left out" in warnings[0]


def test_a_route_has_its_named_points():
    stops = '<rtept lat="54.3" lon="10.1"><name>Kiel</name></rtept><rtept lat="55" lon="10.6"/>'
    stops += '<rtept lat="55.7" lon="12.6"><link><name>x</name></link><name>Copenhagen</name></rtept>'
    route = read(saved("a.gpx", f"<gpx><rte><name>Summer</name>{stops}</rte></gpx>"))
    assert route.names == ["Kiel", "Copenhagen"]
    assert route.points.tolist() == [10.1 + 54.3j, 12.6 + 55.7j]
    assert [each.name for each in route.named_shapes] == ["Summer"]
    assert len(route.lines) == 2


def test_the_numbered_bends_of_a_long_route_are_not_marked():
    names = ["Home", *(f"RPT{number:03}" for number in range(60))]
    stops = "".join(f'<rtept lat="47" lon="8.{at:02}"><name>{name}</name></rtept>' for at, name in enumerate(names))
    assert read(saved("a.gpx", f"<gpx><rte>{stops}</rte></gpx>")).names == ["Home"]


def test_laps_run_on_into_each_other_and_the_device_is_no_name():
    run = read(saved("a.tcx", tcx([None, *WALK[:2]], [WALK[2], None, WALK[3]])))
    assert vertices(run.lines) == [WALK]
    assert not run.named_shapes


def test_a_course_has_its_name_and_its_points():
    track = "".join(f"<Trackpoint>{position(each)}</Trackpoint>" for each in WALK)
    point = f"<CoursePoint><Name>Water</Name>{position(WALK[1])}<PointType>Water</PointType></CoursePoint>"
    course = f"<Course><Name>Loop</Name><Track>{track}</Track>{point}</Course>"
    found = read(saved("a.tcx", f"<TrainingCenterDatabase>{course}</TrainingCenterDatabase>"))
    assert vertices(found.lines) == [WALK]
    assert found.names == ["Water"]
    assert found.named_shapes[0].name == "Loop"


@given(st.sampled_from([("a.gpx", gpx), ("a.tcx", tcx)]), st.floats(0.6, 0.99))
def test_a_file_cut_off_anywhere_gives_the_start_of_its_track(kind, share):
    name, write = kind
    walk = [8.123456 + 47.654321j + step * (0.001 + 0.002j) for step in range(10)]
    text = write(walk)
    warnings = []
    (line,) = vertices(read(saved(name, text[: int(share * len(text))]), warnings).lines)
    assert line == walk[: len(line)]
    assert len(line) >= 4
    assert any("breaks off" in warning for warning in warnings)


@pytest.mark.parametrize(("name", "text"), [("a.gpx.gz", gpx(WALK)), ("a.tcx.gz", " " * 10 + tcx(WALK))])
def test_gzipped_as_strava_exports_them(name, text):
    assert vertices(read(saved(name, gzip.compress(text.encode()))).lines) == [WALK]


def test_a_gzipped_file_that_was_cut_off_gives_what_it_has():
    walk = [8 + 47j + step * (0.00137 + 0.00291j) for step in range(500)]
    packed = gzip.compress(gpx(walk).encode())
    warnings = []
    (line,) = vertices(read(saved("a.gpx.gz", packed[: len(packed) // 2]), warnings).lines)
    assert line == walk[: len(line)]
    assert "breaks off" in warnings[0]


def test_an_archive_of_rides_has_them_all_and_names_the_one_at_fault():
    with zipfile.ZipFile("export.zip", "w") as archive:
        archive.writestr("activities/1.gpx.gz", gzip.compress(gpx([*WALK, 0j]).encode()))
        archive.writestr("activities/1.tcx", tcx(WALK[:2]))
        archive.writestr("activities/indoors.tcx", tcx([None]))
    warnings = []
    assert vertices(read("export.zip", warnings).lines) == [WALK, WALK[:2]]
    assert warnings[0].startswith("export.zip: 1.gpx.gz: fixes at 0,0")


def test_what_unzips_to_too_much_is_refused(monkeypatch):
    monkeypatch.setattr(unpacking, "MOST_MEGABYTES", 1)
    with pytest.raises(InputError, match="unzips to more than 1 MB"):
        read(saved("a.gpx.gz", gzip.compress(b" " * 600_000) * 2))


@pytest.mark.parametrize(("name", "write"), [("a.gpx", gpx), ("a.tcx", tcx)])
def test_too_many_fixes_are_refused(monkeypatch, name, write):
    monkeypatch.setattr(features, "MOST_VERTICES", 3)
    with pytest.raises(InputError, match="limit is 3"):
        read(saved(name, write(WALK)))


def test_an_unknown_suffix_is_refused_with_a_way_to_convert():
    with pytest.raises(InputError, match="gpsbabel"):
        read(saved("a.nmea", "$GPGGA"))
