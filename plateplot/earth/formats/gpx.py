"""GPX 1.0 and 1.1: waypoints, routes with their named points, and tracks."""

import re
from array import array

from plateplot.earth.formats.gathering import Gatherer, Kind, Part
from plateplot.earth.records import Dataset
from plateplot.inputs.findings import Findings
from plateplot.inputs.markup import Element, Markup, as_number

MOST_NUMBERED_STOPS = 50
"""A route with more points whose names only count them was worked out by a program, and they are only its bends."""

_TAGS = ("gpx", "wpt", "rte", "rtept", "rpt", "trk", "trkseg", "trkpt")
_LAYERS = ("waypoints", "route_points", "routes", "tracks")
_SERIAL_NAME = re.compile(r"[A-Za-z#]{0,4}[ _-]?\d+")
_NAME_OF_A_BEND = re.compile(r"RPT\d+")
"""As GPSBabel and Garmin name a route's point that has no name."""

_Stop = tuple[dict[str, str], tuple[float, float]]


def rough_vertex_count(data: bytes) -> int:
    return data.count(b"lat=")


def _position(element: Element) -> tuple[float, float]:
    attributes = element.attributes
    return as_number(attributes.get(b"lon")), as_number(attributes.get(b"lat"))


def _worth_marking(stops: list[_Stop]) -> list[_Stop]:
    named = [stop for stop in stops if stop[0].get("name") and not _NAME_OF_A_BEND.fullmatch(stop[0]["name"])]
    with_true_names = [(tags, position) for tags, position in named if not _SERIAL_NAME.fullmatch(tags["name"])]
    return named if len(named) - len(with_true_names) <= MOST_NUMBERED_STOPS else with_true_names


def read_gpx(data: bytes, findings: Findings) -> Dataset:
    gatherer = Gatherer(findings)
    fixes = array("d")
    segments: list[Part] = []
    stops: list[_Stop] = []
    road: list[_Stop] = []
    for element in Markup(data, _TAGS, findings):
        if element.tag == "trkpt":
            fixes.extend(_position(element))
            continue
        if element.tag == "rpt":
            # Garmin keeps the road from one stop to the next within the first.
            road.append(({}, _position(element)))
            continue
        if element.tag == "rtept":
            stops += [(element.texts(), _position(element)), *road]
            road = []
            continue
        if element.tag == "wpt":
            gatherer.add("waypoints", element.texts(), [Part(Kind.WAYPOINT, _position(element))])
            continue
        # Some writers leave out the segment, the track or the route, and then what holds the points ends the line.
        if fixes:
            segments.append(Part(Kind.TRACK, fixes))
            fixes = array("d")
        if segments and element.tag != "trkseg":
            gatherer.add("tracks", element.texts(), segments)
            segments = []
        if stops:
            _add_route(gatherer, element.texts(), stops)
            stops = []
    return Dataset("GPX", gatherer.layers(_LAYERS))


def _add_route(gatherer: Gatherer, tags: dict[str, str], stops: list[_Stop]) -> None:
    gatherer.add("routes", tags, [Part(Kind.LINE, [number for _, position in stops for number in position])])
    for own_tags, position in _worth_marking(stops):
        gatherer.add("route_points", own_tags, [Part(Kind.WAYPOINT, position)])
