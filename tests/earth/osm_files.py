"""One small town, written in each of OpenStreetMap's formats."""

import json
import struct
import zlib
from itertools import pairwise
from xml.sax.saxutils import quoteattr

CORNERS = [(0, 0), (4, 0), (4, 4), (0, 4), (1, 1), (2, 1), (2, 2), (5, 0), (6, 1), (7, 0), (5, 3), (6, 3), (6, 4)]
NODES = {id: (round(-8 + x / 1000, 7), round(47 + y / 1000, 7)) for id, (x, y) in enumerate(CORNERS, 1)}
NODE_TAGS = {9: {"amenity": "cafe", "name": "Café & Co"}}
WAYS = {
    21: ([1, 2, 3], {}),
    22: ([1, 4, 3], {}),
    23: ([5, 6, 7, 5], {}),
    24: ([8, 9, 10], {"highway": "primary", "name": "High Street", "addr:city": "Ayr"}),
    25: ([11, 12, 13, 11], {"building": "yes"}),
    26: ([8, 10, 11, 8], {"highway": "service"}),
}
RELATIONS = {31: ([(23, "inner"), (21, "outer"), (22, "outer")], {"type": "multipolygon", "natural": "water"})}


def place(id):
    return complex(*NODES[id])


def _tags(tags):
    return "".join(f"<tag k={quoteattr(key)} v={quoteattr(value)}/>" for key, value in tags.items())


def as_xml(sign=1, more=""):
    """With a sign of −1 the ids are those of an editor's new elements."""
    rows = [
        f'<node id="{sign * id}" lat="{y}" lon="{x}">{_tags(NODE_TAGS.get(id, {}))}</node>'
        for id, (x, y) in NODES.items()
    ]
    for id, (nodes, tags) in WAYS.items():
        body = "".join(f'<nd ref="{sign * node}"/>' for node in nodes)
        rows.append(f'<way id="{sign * id}">{body}{_tags(tags)}</way>')
    for id, (members, tags) in RELATIONS.items():
        body = "".join(f'<member type="way" ref="{sign * way}" role="{role}"/>' for way, role in members)
        rows.append(f'<relation id="{sign * id}">{body}{_tags(tags)}</relation>')
    return "\n".join(['<osm version="0.6">', *rows, more, "</osm>"])


def _point(id):
    return dict(zip(("lon", "lat"), NODES[id]))


def answer(elements, **members):
    return json.dumps({"version": 0.6, "generator": "Overpass API", "elements": elements, **members})


def as_overpass_body():
    """With the nodes last, as `out body; >; out skel;` gives them."""
    elements = []
    for id, (members, tags) in RELATIONS.items():
        listed = [{"type": "way", "ref": way, "role": role} for way, role in members]
        elements.append({"type": "relation", "id": id, "members": listed, "tags": tags})
    elements += [{"type": "way", "id": id, "nodes": nodes, "tags": tags} for id, (nodes, tags) in WAYS.items()]
    elements += [{"type": "way", "id": 24, "nodes": WAYS[24][0]}]
    elements += [{"type": "node", "id": id, **_point(id), "tags": NODE_TAGS.get(id, {})} for id in NODES]
    return answer(elements)


def as_overpass_geometry():
    def geometry(way):
        return [_point(node) for node in WAYS[way][0]]

    elements = [{"type": "node", "id": id, **_point(id), "tags": tags} for id, tags in NODE_TAGS.items()]
    for id, (nodes, tags) in WAYS.items():
        if tags:
            elements.append({"type": "way", "id": id, "nodes": nodes, "geometry": geometry(id), "tags": tags})
    for id, (members, tags) in RELATIONS.items():
        listed = [{"type": "way", "ref": way, "role": role, "geometry": geometry(way)} for way, role in members]
        elements.append({"type": "relation", "id": id, "members": listed, "tags": tags})
    return answer(elements)


def _varint(value):
    return bytes([value]) if value < 128 else bytes([value & 127 | 128]) + _varint(value >> 7)


def _field(number, value):
    if isinstance(value, int):
        return _varint(number << 3) + _varint(value)
    data = value if isinstance(value, bytes) else b"".join(map(_varint, value))
    return _varint(number << 3 | 2) + _varint(len(data)) + data


def _steps(values):
    return [2 * step if step >= 0 else -2 * step - 1 for step in (b - a for a, b in pairwise([0, *values]))]


def _blob(kind, content, is_zipped):
    blob = _field(2, len(content)) + _field(3, zlib.compress(content)) if is_zipped else _field(1, content)
    header = _field(1, kind) + _field(3, len(blob))
    return struct.pack(">I", len(header)) + header + blob


def as_pbf(is_zipped=True):
    strings = [""]

    def numbers(texts):
        strings.extend(text for text in texts if text not in strings)
        return [strings.index(text) for text in texts]

    def head(id, tags):
        return _field(1, id) + _field(2, numbers(list(tags))) + _field(3, numbers(list(tags.values())))

    xs, ys = ([round(1e7 * pair[axis]) for pair in NODES.values()] for axis in (0, 1))
    texts = [text for id in NODES for text in [*(text for tag in NODE_TAGS.get(id, {}).items() for text in tag), ""]]
    groups = [
        _field(2, _field(1, _steps(NODES)) + _field(8, _steps(ys)) + _field(9, _steps(xs)) + _field(10, numbers(texts)))
    ]
    groups.append(b"".join(_field(3, head(id, tags) + _field(8, _steps(nodes))) for id, (nodes, tags) in WAYS.items()))
    for id, (members, tags) in RELATIONS.items():
        ways, roles = zip(*members)
        body = _field(8, numbers(roles)) + _field(9, _steps(ways)) + _field(10, [1] * len(ways))
        groups.append(_field(4, head(id, tags) + body))
    block = _field(1, b"".join(_field(1, text.encode()) for text in strings)) + b"".join(
        _field(2, each) for each in groups
    )
    header = _field(4, b"OsmSchema-V0.6") + _field(4, b"DenseNodes")
    return _blob(b"OSMHeader", header, is_zipped) + _blob(b"OSMData", block, is_zipped)
