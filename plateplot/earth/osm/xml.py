"""OSM XML, as the website, the editors and Overpass write it."""

import sys

from plateplot.earth.osm.elements import (
    LARGEST_ID,
    NO_NODE,
    Elements,
    Marked,
    Member,
    OsmTags,
    Place,
    Relation,
    Way,
    require_few_nodes,
)
from plateplot.errors import LONGEST_QUOTE
from plateplot.inputs.findings import Findings
from plateplot.inputs.markup import Element, Markup, as_number, as_text

_TAGS = ("osm", "bounds", "remark", "node", "way", "relation", "tag", "nd", "member", "center")
_SIDES = (b"minlon", b"minlat", b"maxlon", b"maxlat")

_Attributes = dict[bytes, bytes]


def rough_vertex_count(data: bytes) -> int:
    return data.count(b"<nd ")


def _id(raw: bytes | None) -> int:
    try:
        id = int(raw or b"")
    except ValueError:
        return NO_NODE
    return id if abs(id) < LARGEST_ID else NO_NODE


def _place(attributes: _Attributes) -> Place:
    return as_number(attributes.get(b"lon")), as_number(attributes.get(b"lat"))


def _is_deleted(attributes: _Attributes) -> bool:
    """JOSM keeps what its user has deleted until that is uploaded."""
    return attributes.get(b"action") == b"delete" or attributes.get(b"visible") == b"false"


class _Reader:
    def __init__(self) -> None:
        self.elements = Elements()
        self._begin_element()

    def _begin_element(self) -> None:
        self._tags: OsmTags = {}
        self._nodes: list[int] = []
        self._members: list[Member] = []
        self._center: Place | None = None

    def take(self, element: Element) -> None:
        attributes = element.attributes
        match element.tag:
            case "nd":
                has_place = b"lat" in attributes
                self._nodes.append(
                    self.elements.own_node(_place(attributes)) if has_place else _id(attributes.get(b"ref"))
                )
            case "tag" if element.parent and element.parent.tag != "osm":
                self._tags[sys.intern(as_text(attributes.get(b"k", b"")))] = as_text(attributes.get(b"v", b""))
            case "member":
                self._add_member(attributes)
            case "center":
                self._center = _place(attributes)
            case "bounds" if element.lies_in("osm"):
                self.elements.add_bounds([as_number(attributes.get(side)) for side in _SIDES])
            case "node" | "way" | "relation":
                if not _is_deleted(attributes):
                    self._add(element, attributes)
                self._begin_element()

    def _add_member(self, attributes: _Attributes) -> None:
        if attributes.get(b"type") == b"way":
            nodes = self.elements.add_way_nodes(self._nodes) if self._nodes else None
            self._members.append(Member(_id(attributes.get(b"ref")), nodes))
        self._nodes = []

    def _add(self, element: Element, attributes: _Attributes) -> None:
        id = _id(attributes.get(b"id"))
        if element.tag == "node":
            self.elements.add_node(id, _place(attributes), self._tags)
        elif self._center:
            self.elements.marked.append(Marked(f"{element.tag}/{id}", self._tags, self._center))
        elif element.tag == "way":
            self.elements.ways.append(Way(id, self._tags, self.elements.add_way_nodes(self._nodes)))
        else:
            self.elements.relations.append(Relation(id, self._tags, self._members))


def warn_of_remark(remark: str, findings: Findings) -> None:
    findings.warn(f"Overpass says {remark[: 2 * LONGEST_QUOTE]!r}, so its answer may be incomplete")


def elements_of_xml(data: bytes, findings: Findings) -> Elements:
    require_few_nodes(data.count(b"<node "))
    reader = _Reader()
    remark = ""
    for element in Markup(data, _TAGS, findings):
        if element.tag == "remark":
            remark = as_text(element.content)
        else:
            reader.take(element)
    if remark:
        warn_of_remark(remark, findings)
    return reader.elements
