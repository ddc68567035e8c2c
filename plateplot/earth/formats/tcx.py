"""Garmin's Training Center XML: a line for each activity and course, and the named points of a course."""

from array import array

from plateplot.earth.formats.gathering import Gatherer, Kind, Part
from plateplot.earth.records import Dataset
from plateplot.inputs.findings import Findings
from plateplot.inputs.markup import Element, Markup, as_number

_TAGS = ("TrainingCenterDatabase", "Activity", "Course", "CoursePoint", "Position", "Run")
"""Laps are not among them, since a line runs on from one into the next. `Run` is the activity of version 1."""
_HEADINGS = {"Name": "name", "Id": "time", "Notes": "notes", "PointType": "type", "Time": "time"}
_LAYERS = ("course_points", "tracks")


def rough_vertex_count(data: bytes) -> int:
    return data.count(b"LatitudeDegrees>") // 2


def _tags_of(element: Element) -> dict[str, str]:
    tags = {_HEADINGS[tag]: text for tag, text in element.texts().items() if tag in _HEADINGS}
    if sport := element.attribute(b"Sport"):
        tags["sport"] = sport
    return tags


def read_tcx(data: bytes, findings: Findings) -> Dataset:
    """A trackpoint that has no position is usual, indoors and before the first fix."""
    gatherer = Gatherer(findings)
    fixes = array("d")
    marks: list[Part] = []
    for element in Markup(data, _TAGS, findings):
        if element.tag == "Position":
            texts = element.texts()
            position = (as_number(texts.get("LongitudeDegrees")), as_number(texts.get("LatitudeDegrees")))
            if element.lies_in("CoursePoint"):
                marks = [Part(Kind.WAYPOINT, position)]
            elif texts and not element.is_cut_off:
                fixes.extend(position)
        elif element.tag == "CoursePoint":
            gatherer.add("course_points", _tags_of(element), marks)
            marks = []
        elif fixes:
            gatherer.add("tracks", _tags_of(element), [Part(Kind.TRACK, fixes)])
            fixes = array("d")
    return Dataset("TCX", gatherer.layers(_LAYERS))
