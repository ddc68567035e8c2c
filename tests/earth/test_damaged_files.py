"""Whatever happens to a map file, it gives features or a message, and nothing else is opened for it."""

import gzip
import json
import sys
from contextlib import suppress
from pathlib import Path

import numpy as np
import pytest
import shapely
from hypothesis import given
from hypothesis import strategies as st

import plateplot
from plateplot import InputError
from tests.earth import osm_files
from tests.earth.fit_files import course_point, fit, records
from tests.earth.map_files import collection, gpx, read, saved
from tests.support.damage import damaged

WALK = [8 + 47j, 8.01 + 47.01j, 0j, 8.03 + 47.03j]
RING = "<LinearRing><coordinates>0,0 3,0,0 3,3 0,0</coordinates></LinearRing>"
POSITION = "<Position><LatitudeDegrees>47.1</LatitudeDegrees><LongitudeDegrees>8.2</LongitudeDegrees></Position>"
SAMPLES = {
    "a.gpx": gpx(WALK, more='<rte><rtept lat="1" lon="2"><name>A&amp;B</name></rtept><rtept lat="2" lon="2"/></rte>'),
    "a.kml": '<kml><Folder><name>F</name><Placemark><name><![CDATA[é]]></name><Data name="n"><value>1</value></Data>'
    f"<Polygon><outerBoundaryIs>{RING}</outerBoundaryIs><innerBoundaryIs>{RING}</innerBoundaryIs></Polygon>"
    "<gx:Track><gx:coord>1 2 3</gx:coord><gx:coord>2 2 3</gx:coord></gx:Track></Placemark></Folder></kml>",
    "a.tcx": f"<TrainingCenterDatabase><Course>{POSITION * 3}<CoursePoint>{POSITION}</CoursePoint></Course>",
    "a.fit": fit(records(WALK, developer_bytes=2) + course_point("A", WALK[0])),
    "a.gpx.gz": gzip.compress(gpx(WALK).encode(), mtime=0),
    "a.osm": osm_files.as_xml(),
    "a.json": osm_files.as_overpass_geometry(),
    "a.osm.pbf": osm_files.as_pbf(is_zipped=False),
    "a.geojson": json.dumps(collection((shapely.box(-170, 0, 170, 50), {"name": "A", "n": [1, 2]}))),
}
ALPHABET = b"0123456789.,-e <>/&;\"'=![]{}:\n\x00\x01\x80\xff"


@pytest.mark.parametrize("name", SAMPLES)
@given(seed=st.integers(0, 10**6))
def test_damage_gives_features_or_a_message(name, seed):
    content = SAMPLES[name]
    saved(name, damaged(content if isinstance(content, bytes) else content.encode(), seed, alphabet=ALPHABET))
    try:
        found = read(name)
    except InputError as error:
        assert name in str(error)
    else:
        places = np.concatenate([found.points, found.lines.start, found.rings.start])
        assert np.abs(places.imag).max() <= 90
        assert json.dumps(plateplot.inspect(name).as_json(), allow_nan=False)


def test_deep_nesting_is_refused():
    with pytest.raises(InputError, match="nested more than 100 deep"):
        read(saved("a.kml", "<kml>" + "<Folder>" * 5000))


@pytest.fixture(scope="module")
def touched():
    """What Python opens or connects to, while the list has a first item. A hook cannot be taken off again."""
    events = []

    def note(event, arguments):
        if events and (event == "open" or event.startswith(("socket.", "urllib."))):
            events.append((event, str(arguments[0])))

    sys.addaudithook(note)
    return events


@pytest.mark.parametrize(
    ("name", "text"),
    [
        (
            "a.gpx",
            '<!DOCTYPE gpx [<!ENTITY e SYSTEM "{other}">]><gpx><wpt lat="1" lon="2"><name>&e;</name></wpt></gpx>',
        ),
        ("a.gpx", '<!DOCTYPE gpx SYSTEM "{other}"><gpx><xi:include href="{other}"/><wpt lat="1" lon="2"/></gpx>'),
        ("a.kml", "<kml><NetworkLink><Link><href>{other}</href></Link></NetworkLink></kml>"),
        ("a.kml", "<kml><Placemark><styleUrl>{other}#s</styleUrl><Point><coordinates>2,1</coordinates></Point>"),
    ],
)
def test_a_file_that_is_merely_named_is_never_opened(touched, name, text):
    other = Path(saved("other.kml", SAMPLES["a.kml"])).resolve()
    saved(name, text.format(other=other.as_uri()))
    touched.append(("begun", ""))
    with suppress(InputError):
        read(name)
    events = touched[1:]
    touched.clear()
    assert ("open", name) in events
    assert all(event == "open" and "other" not in Path(what).name for event, what in events)
