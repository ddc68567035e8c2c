"""Files of any size, of each kind that users bring."""

import gzip
import io
import json
import math
import random
import struct
import zipfile
from collections.abc import Iterator

MEGABYTE = 1_000_000
NODES_A_WAY = 7
_SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="280mm" height="280mm" viewBox="0 0 280 280" stroke="black">'
_DRILLING = "M3 S9000\nG0 Z5 F99\nG0 X50 Y50\n"
_PLOTTING = "IN;SP1;PU4000,4000;"


def _walk(count: int) -> Iterator[tuple[float, float]]:
    """Longitudes and latitudes along a spiral in Switzerland."""
    for step in range(count):
        share = step / count
        yield 8 + (0.1 + share) * math.cos(60 * share) / 5, 47 + (0.1 + share) * math.sin(60 * share) / 7


def _scattered(count: int) -> Iterator[tuple[str, str]]:
    """Places on an SVG's page."""
    chance = random.Random(1)
    for _ in range(count):
        yield f"{chance.uniform(10, 265):.3f}", f"{chance.uniform(10, 265):.3f}"


# Tables.


def places(count: int) -> str:
    rows = (f"P{number},{y:.5f},{x:.5f}\n" for number, (x, y) in enumerate(_walk(count)))
    return "name,Latitude (°N),Longitude (°W)\n" + "".join(rows)


def same_place(count: int) -> str:
    return "lat,lon\n" + "46.1234,7.1234\n" * count


def workbook(count: int) -> bytes:
    """With a last cell in that row."""
    import openpyxl

    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.append(["lat", "lon"])
    sheet[f"P{count}"] = 1
    file = io.BytesIO()
    book.save(file)
    return file.getvalue()


# Map files.


def gpx(count: int) -> str:
    fixes = (f'<trkpt lat="{y:.6f}" lon="{x:.6f}"><ele>400</ele></trkpt>\n' for x, y in _walk(count))
    return f"<gpx><trk><trkseg>\n{''.join(fixes)}</trkseg></trk></gpx>"


def same_fix(count: int) -> str:
    return "<gpx><trk><trkseg>" + '<trkpt lat="47.000001" lon="8.000001"/>\n' * count + "</trkseg></trk></gpx>"


def kml(count: int) -> str:
    coordinates = " ".join(f"{x:.6f},{y:.6f},0" for x, y in _walk(count))
    return f"<kml><Placemark><LineString><coordinates>{coordinates}</coordinates></LineString></Placemark></kml>"


def tcx(count: int) -> str:
    position = "<LatitudeDegrees>{1:.6f}</LatitudeDegrees><LongitudeDegrees>{0:.6f}</LongitudeDegrees>"
    fixes = "".join(f"<Trackpoint><Position>{position.format(*fix)}</Position></Trackpoint>\n" for fix in _walk(count))
    return f"<TrainingCenterDatabase><Activity><Track>{fixes}</Track></Activity></TrainingCenterDatabase>"


def fit(count: int) -> bytes:
    """Records of a latitude, a longitude and thirty other bytes."""
    semicircles = 2**31 / 180
    definition = bytes([0x40, 0, 0, 20, 0, 3, 0, 4, 0x85, 1, 4, 0x85, 7, 30, 13])
    records = (struct.pack("<Bii30x", 0, int(y * semicircles), int(x * semicircles)) for x, y in _walk(count))
    body = definition + b"".join(records)
    return struct.pack("<BBHI4s", 12, 16, 100, len(body), b".FIT") + body + bytes(2)


def osm(count: int) -> str:
    nodes = [f'<node id="{number}" lat="{y:.7f}" lon="{x:.7f}"/>\n' for number, (x, y) in enumerate(_walk(count), 1)]
    ways = []
    for first in range(1, count - NODES_A_WAY, NODES_A_WAY):
        members = "".join(f'<nd ref="{number}"/>' for number in range(first, first + NODES_A_WAY))
        ways.append(f'<way id="{first}">{members}<tag k="highway" v="path"/></way>\n')
    return "".join(["<osm>", *nodes, *ways, "</osm>"])


def long_way(count: int) -> str:
    nodes = '<node id="1" lat="47" lon="8"/><node id="2" lat="47.1" lon="8"/>'
    members = '<nd ref="1"/><nd ref="2"/>' * (count // 2)
    return f'<osm>{nodes}<way id="1">{members}<tag k="highway" v="path"/></way></osm>'


def overpass(count: int) -> str:
    fixes = [{"lat": round(y, 7), "lon": round(x, 7)} for x, y in _walk(count)]
    ways = [
        {"type": "way", "id": first, "geometry": fixes[first : first + NODES_A_WAY], "tags": {"highway": "path"}}
        for first in range(0, count - NODES_A_WAY, NODES_A_WAY)
    ]
    return json.dumps({"elements": ways})


def packed_blanks(megabytes: int) -> bytes:
    return gzip.compress(b" " * MEGABYTE) * megabytes


def swelling_kmz(megabytes: int) -> bytes:
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w", zipfile.ZIP_DEFLATED) as archive, archive.open("doc.kml", "w") as member:
        member.write(b"<kml><Placemark><LineString><coordinates>")
        for _ in range(megabytes):
            member.write(b"8,47 " * (MEGABYTE // 5))
    return file.getvalue()


# Drawings.


def _svg(body: str) -> str:
    return f"{_SVG}{body}</svg>"


def same_line(count: int) -> str:
    return _svg('<path d="M10 50H220"/>' * count)


def groups(count: int) -> str:
    return _svg("".join(f'<g><path d="M{x} {y}l1 2"/></g>' for x, y in _scattered(count)))


def nested_groups(count: int) -> str:
    return _svg("".join(f'<g><path d="M{x} {y}l1 2"/>' for x, y in _scattered(count)) + "</g>" * count)


def copies(count: int) -> str:
    uses = "".join(f'<use href="#a" x="{x}" y="{y}"/>' for x, y in _scattered(count))
    return _svg(f'<defs><path id="a" d="M0 0l1 2"/></defs>{uses}')


def copies_of_copies(depth: int) -> str:
    levels = (f'<g id="g{level + 1}">' + f'<use href="#g{level}" x="1"/>' * 10 + "</g>" for level in range(depth))
    return _svg('<path id="g0" d="M0 0L1 1"/>' + "".join(levels))


def clips(count: int) -> str:
    clipped = (
        f'<clipPath id="c{number}"><circle cx="{x}" cy="{y}" r="1"/></clipPath>'
        f'<path d="M{x} {y}h4" clip-path="url(#c{number})"/>'
        for number, (x, y) in enumerate(_scattered(count))
    )
    return _svg("".join(clipped))


def dashes(count: int) -> str:
    return _svg(f'<path d="M10 50h200" stroke-dasharray="{100 / count}"/>')


def numbers(count: int) -> str:
    return _svg(f'<polyline points="{"1,2 3,4 " * (count // 4)}"/>')


# Programs.


def holes(count: int) -> str:
    return _DRILLING + "G83 X9 Z-2 R3 Q2\n" + "X20\nX30\n" * (count // 2) + "M2\n"


def repeated_hole(count: int) -> str:
    return _DRILLING + f"G81 Z-1 R3 L{count}\nM2\n"


def polygons(count: int) -> str:
    return _PLOTTING + "IP0,0,9000,7000;SC0,90,0,70;RO90;IW5,5,60,60;" + "PU9,9;PM0;PD20,9,9,70;PM2;EP;" * count


def fine_circles(count: int) -> str:
    return _PLOTTING + "CI900,.1;" * count
