"""Mends GeoJSON in which GDAL would give up a whole feature for one bad position, or the whole file for its form."""

import json
import math
import re
from typing import Any

from plateplot.inputs.findings import Findings
from plateplot.inputs.json import parsed_json

_FEWEST_POSITIONS = {"MultiPoint": 1, "LineString": 2, "MultiLineString": 2, "Polygon": 3, "MultiPolygon": 3}
_RECORD_SEPARATOR = b"\x1e"
_NEXT_OBJECT = re.compile(rb"\}[ \t\r]*\n\x1e?(?=\{)")


def as_one_document(data: bytes) -> bytes:
    """A file with one feature on each line, as a collection. Any other stays as it is."""
    first_line, _, _ = data.partition(b"\n")
    if not first_line.rstrip().endswith(b"}") or not _NEXT_OBJECT.match(data, len(first_line.rstrip()) - 1):
        return data
    features = _NEXT_OBJECT.sub(b"},\n", data.removeprefix(_RECORD_SEPARATOR))
    return b'{"type":"FeatureCollection","features":[' + features + b"]}"


def _is_position(value: Any) -> bool:
    if not isinstance(value, list) or len(value) < 2:
        return False
    return all(type(number) is int or (type(number) is float and math.isfinite(number)) for number in value[:2])


def _lists_in(value: Any) -> list[list[Any]]:
    return [each for each in value if isinstance(each, list)] if isinstance(value, list) else []


class _Mender:
    def __init__(self) -> None:
        self.bad_positions = 0
        self.short_parts = 0
        self.has_mended = False

    def _line(self, positions: list[Any], fewest: int) -> list[Any]:
        """Without heights, which may be null. It is empty if too few positions are left."""
        kept = [position[:2] for position in positions if _is_position(position)]
        self.bad_positions += len(positions) - len(kept)
        if len(kept) >= fewest:
            return kept
        self.short_parts += 1
        return []

    def _polygon(self, rings: list[Any], fewest: int) -> list[Any]:
        mended = [self._line(ring, fewest) for ring in _lists_in(rings)]
        has_shell = mended and mended[0]
        return list(filter(None, mended)) if has_shell else []

    def geometry(self, members: dict[str, Any]) -> dict[str, Any]:
        """Is given every object of the document, and mends those that are geometries."""
        kind = members.get("type")
        coordinates = members.get("coordinates")
        if not isinstance(coordinates, list) or not coordinates or not isinstance(kind, str):
            return members
        if kind == "Point" and _is_position(coordinates):
            mended = coordinates[:2]
        elif kind in ("MultiPoint", "LineString"):
            mended = self._line(coordinates, _FEWEST_POSITIONS[kind])
        elif kind == "MultiLineString":
            mended = list(filter(None, (self._line(line, _FEWEST_POSITIONS[kind]) for line in _lists_in(coordinates))))
        elif kind == "Polygon":
            mended = self._polygon(coordinates, _FEWEST_POSITIONS[kind])
        elif kind == "MultiPolygon":
            mended = list(filter(None, (self._polygon(each, _FEWEST_POSITIONS[kind]) for each in coordinates)))
        else:
            return members
        self.has_mended |= mended != coordinates
        return members | {"coordinates": mended}


def mended(data: bytes, findings: Findings) -> bytes | None:
    """Without the positions that are no numbers and the parts that are too short. None if nothing changes."""
    mender = _Mender()
    document = parsed_json(data, object_hook=mender.geometry)
    if mender.bad_positions:
        findings.warn(f"positions left out because they cannot be read: {mender.bad_positions:,}")
    if mender.short_parts:
        findings.warn(f"lines and rings left out because they have too few positions: {mender.short_parts:,}")
    return json.dumps(document).encode() if mender.has_mended else None
