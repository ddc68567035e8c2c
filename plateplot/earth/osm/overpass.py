"""The JSON of Overpass and of OpenStreetMap's own server, with `out body`, `out geom` or `out center`."""

import re
from typing import Any

from plateplot.earth.osm.elements import (
    NO_NODE,
    Elements,
    Marked,
    Member,
    Place,
    Relation,
    Way,
    require_few_nodes,
)
from plateplot.earth.osm.xml import warn_of_remark
from plateplot.errors import InputError
from plateplot.inputs.findings import Findings
from plateplot.inputs.json import parsed_json
from plateplot.inputs.text import MEGABYTE

MOST_MEGABYTES = 100
"""JSON is parsed whole, and takes over ten times its size in memory."""
HEAD_BYTES = 4096

_ELEMENTS = re.compile(rb'"elements"\s*:\s*\[')
_GEOJSON_KEY = re.compile(rb'"(?:features|properties|objects|arcs|coordinates)"')
_WITHOUT_GEOMETRY = ("count", "area")
_SIDES = ("minlon", "minlat", "maxlon", "maxlat")


def is_overpass(data: bytes) -> bool:
    found = _ELEMENTS.search(data, 0, HEAD_BYTES)
    return bool(found and not _GEOJSON_KEY.search(data, 0, found.start()))


def _place(holder: dict[str, Any]) -> Place:
    return float(holder["lon"]), float(holder["lat"])


def _own_nodes(elements: Elements, geometry: list[Any]) -> slice:
    """Overpass gives null for a vertex that lies outside the box which was asked for."""
    return elements.add_way_nodes([elements.own_node(_place(each)) if each else NO_NODE for each in geometry])


def _member(elements: Elements, member: dict[str, Any]) -> Member:
    nodes = _own_nodes(elements, member["geometry"]) if member.get("geometry") else None
    return Member(int(member["ref"]), nodes)


def _add(elements: Elements, element: dict[str, Any]) -> None:
    kind = element["type"]
    id = int(element.get("id", NO_NODE))
    tags = {key: str(value) for key, value in (element.get("tags") or {}).items() if value is not None}
    if element.get("visible") is False:
        return
    if kind == "node":
        elements.add_node(id, _place(element), tags)
    elif "center" in element:
        elements.marked.append(Marked(f"{kind}/{id}", tags, _place(element["center"])))
    elif kind == "way" and element.get("geometry"):
        elements.ways.append(Way(id, tags, _own_nodes(elements, element["geometry"])))
    elif kind == "way":
        elements.ways.append(Way(id, tags, elements.add_way_nodes(element.get("nodes", ()))))
    elif kind == "relation":
        members = [_member(elements, each) for each in element.get("members", ()) if each["type"] == "way"]
        elements.relations.append(Relation(id, tags, members))
    elif kind not in _WITHOUT_GEOMETRY:
        raise ValueError(kind)


def elements_of_json(data: bytes, findings: Findings) -> Elements:
    if len(data) > MOST_MEGABYTES * MEGABYTE:
        raise InputError(f"the limit for Overpass JSON is {MOST_MEGABYTES} MB: ask for less, or use a .osm.pbf file")
    require_few_nodes(data.count(b'"lat"'))
    answer = parsed_json(data)
    if not isinstance(answer, dict) or not isinstance(answer.get("elements"), list):
        raise InputError("it is neither GeoJSON nor an answer of Overpass")
    elements = Elements()
    unread = 0
    for element in answer["elements"]:
        try:
            _add(elements, element)
        except InputError:
            raise
        except (KeyError, TypeError, ValueError, AttributeError, OverflowError):
            unread += 1
    if unread:
        findings.warn(f"elements left out because they cannot be read or have no position: {unread:,}")
    if answer.get("remark"):
        warn_of_remark(str(answer["remark"]), findings)
    bounds = answer.get("bounds")
    if isinstance(bounds, dict) and all(isinstance(bounds.get(side), int | float) for side in _SIDES):
        elements.add_bounds([bounds[side] for side in _SIDES])
    return elements
