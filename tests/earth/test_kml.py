import pytest
import shapely
from pyogrio import raw

from tests.earth.map_files import read, read_layers, saved, vertices
from tests.support.outside import shared

LINE = [8 + 47j, 8.1 + 47.1j, 8.2 + 47j, 8.3 + 47.1j, 8.4 + 47j, 8.5 + 47.1j]
BERN = "<Point><coordinates>7.447,46.948</coordinates></Point>"


def kml(body):
    return saved("a.kml", f'<kml xmlns="http://www.opengis.net/kml/2.2">{body}</kml>')


def placemark(name, body=BERN):
    return f"<Placemark><name>{name}</name>{body}</Placemark>"


def ring(text):
    return f"<LinearRing><coordinates>{text}</coordinates></LinearRing>"


def test_the_sample_of_tracks_is_what_gdal_reads():
    path = shared("samples") / "multitrack.kml"
    parts = shapely.get_parts(shapely.from_wkb(raw.read(path, force_2d=True)[2]))
    expected = [(shapely.get_coordinates(part) @ [1, 1j]).tolist() for part in parts if part.length]
    assert vertices(read(path).lines) == expected


@pytest.mark.parametrize(
    ("form", "between"),
    [
        ("{x},{y}", " "),
        ("{x},{y},0", "\n\t"),
        ("{x},{y}", "\n,"),
        ("{x},{y},0", ",\n"),
        ("{x},{y}", ", "),
        ("{x}, {y}", " "),
        ("{x}, {y}", "\n"),
        ("{x}, {y}, 400", " "),
        ("{x} , {y} , 400", "\n"),
        ("{x},{y}, 400", " "),
        ("{x},{y}", ","),
        ("{x},{y},400", ","),
        ("{x}, {y}, 0", ", "),
        ("{x} {y}", "\n"),
        ("{x},{y},0,17", " "),
        ("{x},{y}", "\u00a0"),
        ("{x},{y}", " <!-- 1,2 --> "),
    ],
)
def test_coordinates_as_scripts_write_them(form, between):
    text = between.join(form.format(x=each.real, y=each.imag) for each in LINE)
    warnings = []
    found = read(kml(placemark("", f"<LineString><coordinates>{text}</coordinates></LineString>")), warnings)
    assert vertices(found.lines) == [LINE]
    assert not warnings


@pytest.mark.parametrize("height", ["", ",0", ",412,5"])
def test_decimal_commas(height):
    text = " ".join(f"{each.real},{each.imag}".replace(".", ",") + height for each in LINE)
    found = read(kml(placemark("", f"<LineString><coordinates>{text}</coordinates></LineString>")))
    assert vertices(found.lines) == [LINE]


def test_placemarks_without_a_document():
    assert read(kml(placemark("Bern") + placemark("Thun"))).names == ["Bern", "Thun"]


def test_an_overlay_is_named_and_not_drawn():
    box = "<LatLonBox><north>48</north><south>46</south><east>10</east><west>6</west></LatLonBox>"
    quad = "<gx:LatLonQuad><coordinates>6,46 10,46 10,48 6,48</coordinates></gx:LatLonQuad>"
    warnings = []
    found = read(
        kml(f"{placemark('A')}<GroundOverlay>{box}</GroundOverlay><GroundOverlay>{quad}</GroundOverlay>"), warnings
    )
    assert not len(found.rings) + len(found.lines)
    assert "2 × GroundOverlay left out" in warnings[0]


def test_a_track_with_an_undeclared_prefix_and_a_moment_without_a_fix():
    fixes = "".join(f"<when>1</when><gx:coord>{each.real} {each.imag} 0</gx:coord><gx:coord/>" for each in LINE)
    warnings = []
    assert vertices(read(kml(placemark("", f"<gx:Track>{fixes}</gx:Track>")), warnings).lines) == [LINE]
    assert not warnings


def test_holes_follow_their_shell_and_an_open_ring_is_closed():
    hole = f"<innerBoundaryIs>{ring('1,1 2,1 2,2 1,1')}</innerBoundaryIs>"
    shell = f"<outerBoundaryIs>{ring('0,0 3,0 3,3')}</outerBoundaryIs>"
    found = read(kml(placemark("", f"<MultiGeometry><Polygon>{hole}{shell}</Polygon>{BERN}</MultiGeometry>")))
    assert vertices(found.rings) == [[0, 3, 3 + 3j, 0], [1 + 1j, 2 + 1j, 2 + 2j, 1 + 1j]]
    assert found.is_hole.tolist() == [False, True]
    assert len(found.points) == 1


@pytest.mark.parametrize(
    "bad",
    [
        placemark("Bad", "<Point><coordinates>here</coordinates></Point>"),
        placemark("Bad", "<Point><coordinates/></Point>"),
        placemark("Bad", ""),
        placemark("Bad", f"<Polygon><outerBoundaryIs>{ring('1,1 2,2')}</outerBoundaryIs></Polygon>"),
        "<Placemark><name>Bad</name><LineString>",
    ],
)
def test_a_bad_placemark_costs_only_itself(bad):
    warnings = []
    assert read(kml(placemark("A") + bad + placemark("B")), warnings).names == ["A", "B"]
    assert warnings


def test_names_that_are_not_quite_xml():
    names = ["Fish & Chips", "Caf&eacute; &amp; Bar &#8470; 1", "<![CDATA[A <Point> &amp; B]]>", "x < y"]
    described = placemark("Inn", f"<description>One<br>two <b>bold</description>{BERN}")
    found = read(kml("".join(map(placemark, names)) + described))
    assert found.names == ["Fish & Chips", "Café & Bar № 1", "A <Point> &amp; B", "x < y", "Inn"]


def test_folders_are_layers_and_extended_data_are_fields():
    beds = '<ExtendedData><Data name="beds"><displayName>B</displayName><value>12</value></Data></ExtendedData>'
    typed = '<ExtendedData><SchemaData><SimpleData name="beds">80</SimpleData></SchemaData></ExtendedData>'
    huts = f"<Folder><name>Huts</name>{placemark('Small', beds + BERN)}{placemark('Large', BERN + typed)}</Folder>"
    name = kml(f"<Document><name>Trip</name>{placemark('Start')}{huts}</Document>")
    layers = read_layers(name, layer_field="layer")
    assert layers["data-huts"].names == ["Small", "Large"]
    assert layers["data-trip"].names == ["Start"]
    assert read(name, where="beds>20").names == ["Large"]
    assert read(name, where="folder=Trip/*").names == ["Small", "Large"]


def test_a_saved_view_is_a_point_and_a_step_of_a_tour_is_none():
    view = placemark("View", "<Camera><longitude>8</longitude><latitude>47</latitude></Camera>")
    step = f'<gx:Tour><Update><Change><Placemark targetId="a">{BERN}</Placemark></Change></Update></gx:Tour>'
    assert read(kml(view + step)).points.tolist() == [8 + 47j]
