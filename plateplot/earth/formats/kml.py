"""KML: its placemarks, in a layer for each folder, with their extended data as fields."""

from array import array
from collections import Counter
from collections.abc import Sequence

from plateplot.earth.features import MOST_VERTICES
from plateplot.earth.formats import kml_coordinates
from plateplot.earth.formats.gathering import Gatherer, Kind, Part
from plateplot.earth.records import Dataset
from plateplot.inputs.findings import Findings
from plateplot.inputs.markup import Element, Markup, as_number, as_text

ROOTS = ("kml", "Document", "Folder", "Placemark")
UNNAMED_LAYER = "placemarks"

_FOLDERS = ("Document", "Folder")
_LEFT_OUT = ("NetworkLink", "GroundOverlay", "PhotoOverlay", "Model")
_GEOMETRY = ("Point", "LineString", "Polygon", "innerBoundaryIs", "LinearRing", "coordinates", "Track", "coord")
_FIELDS = ("Data", "SimpleData", "TimeStamp", "TimeSpan")
_TAGS = (*ROOTS, *_LEFT_OUT, *_GEOMETRY, *_FIELDS, "Camera")
_HEADINGS = {
    "name": "name",
    "description": "description",
    "address": "address",
    "visibility": "visibility",
    "styleUrl": "style",
    "when": "timestamp",
    "begin": "begin",
    "end": "end",
}


def rough_vertex_count(data: bytes) -> int:
    return kml_coordinates.rough_vertex_count(data, MOST_VERTICES)


def _own_fields(element: Element) -> dict[str, str]:
    return {_HEADINGS[tag]: text for tag, text in element.texts().items() if tag in _HEADINGS and text}


class _Reader:
    def __init__(self, findings: Findings) -> None:
        self.gatherer = Gatherer(findings)
        self.left_out: Counter[str] = Counter()
        self.without_geometry = 0
        self._folder_names: dict[Element, tuple[str, ...]] = {}
        """Of each open folder and those round it, the outermost first."""
        self._parts: list[Part] = []
        self._camera: list[Part] = []
        self._rings: list[Part] = []
        self._fixes = array("d")
        self._fields: dict[str, str] = {}

    def take(self, element: Element) -> None:
        match element.tag:
            case "coord":
                longitude, latitude, *_ = [*element.content.replace(b", ", b" ").split(), None, None]
                # An empty one stands for a moment without a fix.
                if longitude and not element.is_cut_off:
                    self._add_fix(longitude, latitude)
            case "Track":
                self._parts.append(Part(Kind.TRACK, self._fixes))
                self._fixes = array("d")
            case "coordinates":
                self._add_coordinates(element)
            case "Camera" if element.lies_in("Placemark"):
                texts = element.texts()
                self._camera = [Part(Kind.POINT, [as_number(texts.get(axis)) for axis in ("longitude", "latitude")])]
            case "Polygon":
                self._end_polygon()
            case "Data":
                self._add_field(element, element.texts().get("value", ""))
            case "SimpleData":
                self._add_field(element, as_text(element.content))
            case "TimeStamp" | "TimeSpan" if element.lies_in("Placemark"):
                self._fields |= _own_fields(element)
            case "Placemark":
                self._end_placemark(element)
            case "Document" | "Folder":
                self._folder_names.pop(element, None)
            case tag if tag in _LEFT_OUT:
                self.left_out[tag] += 1

    def _add_fix(self, longitude: bytes, latitude: bytes | None) -> None:
        if latitude is None:
            self._fixes.extend(kml_coordinates.places_in(longitude, is_point=True, is_cut_off=False))
        else:
            self._fixes.extend((as_number(longitude), as_number(latitude)))

    def _add_field(self, element: Element, text: str) -> None:
        heading = element.attribute(b"name")
        if heading and element.lies_in("Placemark"):
            self._fields[heading] = text

    def _add_coordinates(self, element: Element) -> None:
        holder = element.parent
        if holder is None or holder.tag not in _GEOMETRY or not _lies_in_a_placemark(holder):
            return
        places = kml_coordinates.places_in(element.content, holder.tag == "Point", element.is_cut_off)
        if holder.tag == "Point":
            self._parts += [Part(Kind.POINT, places[first : first + 2]) for first in range(0, len(places), 2)]
        elif holder.tag == "LineString" or element.is_cut_off:
            self._parts.append(Part(Kind.LINE, places))
        elif holder.lies_in("innerBoundaryIs") or holder.tag == "innerBoundaryIs":
            self._rings.append(Part(Kind.HOLE, places))
        else:
            self._add_shell(places, is_bare=not holder.lies_in("Polygon"))

    def _add_shell(self, places: Sequence[float], is_bare: bool) -> None:
        (self._parts if is_bare else self._rings).append(Part(Kind.SHELL, places))

    def _end_polygon(self) -> None:
        """Its holes may have come first. Without a shell they are only lines."""
        rings = sorted(self._rings, key=lambda ring: ring.kind)
        has_shell = bool(rings) and rings[0].kind == Kind.SHELL
        self._parts += rings if has_shell else [Part(Kind.LINE, ring.coordinates) for ring in rings]
        self._rings = []

    def _end_placemark(self, element: Element) -> None:
        """One that has a target is only a step of a tour. A saved view stands where its camera does."""
        self._end_polygon()
        if b"targetId" not in element.attributes:
            self._add_placemark(element, self._parts or self._camera)
        self._parts = []
        self._camera = []
        self._fields = {}

    def _add_placemark(self, element: Element, parts: list[Part]) -> None:
        if not any(part.coordinates for part in parts):
            self.without_geometry += 1
            return
        folders = self._folders_of(element.parent)
        fields = self._fields | _own_fields(element)
        if folders:
            fields.setdefault("folder", "/".join(folders))
        self.gatherer.add(folders[-1] if folders else UNNAMED_LAYER, fields, parts)

    def _folders_of(self, folder: Element | None) -> tuple[str, ...]:
        if folder is None or folder.tag not in _FOLDERS:
            return ()
        if folder not in self._folder_names:
            name = folder.texts().get("name")
            outer = self._folders_of(folder.parent)
            self._folder_names[folder] = (*outer, name) if name else outer
        return self._folder_names[folder]


def _lies_in_a_placemark(element: Element | None) -> bool:
    while element and element.tag != "Placemark":
        element = element.parent
    return element is not None


def read_kml(data: bytes, findings: Findings) -> Dataset:
    reader = _Reader(findings)
    for element in Markup(data, _TAGS, findings, nesting=_FOLDERS):
        reader.take(element)
    for tag, count in reader.left_out.items():
        findings.warn(f"{count:,} × {tag} left out: only the file's own geometry is read")
    if reader.without_geometry:
        findings.warn(f"features left out for want of usable geometry: {reader.without_geometry:,}")
    return Dataset("KML", reader.gatherer.layers())
