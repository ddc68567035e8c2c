"""Puts a map file, checked and in plain form, into a folder for GDAL.

GDAL follows URLs and VRT files and guesses formats from content. So it sees only copies that we have made, under
names of our own, of files that are what their suffix says.
"""

import json
import re
import shutil
import sqlite3
from contextlib import closing, suppress
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from plateplot.earth.features import require_few_enough
from plateplot.earth.formats.encodings import WESTERN_EUROPEAN, Garbled, code_page_named, encoding_of
from plateplot.earth.formats.unpacking import MOST_UNZIPPED_MEGABYTES, SIDECARS
from plateplot.errors import InputError
from plateplot.inputs.findings import Findings
from plateplot.inputs.json import parsed_json
from plateplot.inputs.text import read_bytes, require_file

HEAD_BYTES = 4096
"""So much of a binary file is searched for text that GDAL could take for another format."""
MOST_COLUMNS = 150
"""GDAL gives every feature every field. So GeoJSON with more keys, as OpenStreetMap's has, keeps them in Python."""
SAMPLED_BYTES = 2_000_000
MOST_PARSED_BYTES = 100_000_000
MOST_PRJ_MEGABYTES = 1
FEATURE_NUMBER = "number"
SHAPEFILE = "Shapefile"
BINARY_FORMATS = {
    ".shp": (SHAPEFILE, b"\x00\x00\x27\x0a"),
    ".gpkg": ("GeoPackage", b"SQLite format 3\x00"),
    ".fgb": ("FlatGeobuf", b"fgb\x03fgb"),
}
"""By its suffix, the name of each and the bytes with which it begins."""

_POINTERS = re.compile(rb"OGRVRTDataSource|OGRWFSDataSource|WFS_Capabilities|gdal_streamed_alg|<GDAL", re.IGNORECASE)
"""The marks of the formats that point GDAL to other files or to servers."""
_POSSIBLE_CRS_KEY = re.compile(rb'"crs"|\\u00[4-7]', re.IGNORECASE)
"""The key itself, or an escaped letter with which it could be spelt."""
_KEY = re.compile(rb'"[^"]{1,80}"\s?:')
_TOPOLOGY = re.compile(rb'"type"\s*:\s*"Topology"')

# The layout of a Shapefile, in bytes.
_SHP_HEADER = 100
_SHP_TYPE = 32
_COUNT_IN_A_RECORD = {3: 48, 5: 48, 8: 44}
"""Where a line, a polygon and a multipoint say how many vertices they have. With heights, a type is 10 or 20 more."""
_DBF_HEADER_SIZE = slice(8, 10)
_DBF_LANGUAGE = slice(29, 30)
_DBF_FIRST_FIELD = 32
_DBF_FIELD = 32
_DBF_FIELD_NAME = 11
_UNTELLING_LANGUAGES = (b"", b"\x00", b"\x57")
"""None, and "that of the system", which programs write whatever the text is in."""


class Source(NamedTuple):
    """A copy that GDAL may open."""

    path: Path
    format: str
    encoding: str | None = None
    """Of a Shapefile's text, where GDAL would not find it."""
    properties: list[dict[str, Any]] | None = None
    """Of each feature of GeoJSON, if they are kept from GDAL."""

    @property
    def is_json(self) -> bool:
        return self.format.endswith("JSON")

    @property
    def gdal_name(self) -> str:
        """GDAL is told which kind of JSON it is, and does not guess."""
        return f"{self.format}:{self.path}" if self.is_json else str(self.path)


def _checked_object(members: dict[str, Any]) -> dict[str, Any]:
    """One JSON object, refused if it links to a coordinate system. Its coordinates are dropped, to save memory."""
    for name, value in members.items():
        if name.lower() != "crs" or not isinstance(value, dict):
            continue
        if str(value.get("type")).lower() not in ("name", "epsg"):
            raise InputError("its `crs` is a link, which is never followed: remove it and give --crs")
    return {name: value for name, value in members.items() if name not in ("coordinates", "arcs")}


def require_json(data: bytes) -> None:
    """Refuses what is not valid JSON, or has a `crs` that is a link."""
    parsed_json(data, object_hook=_checked_object)


def rough_json_vertex_count(data: bytes) -> int:
    """Each vertex opens a bracket. Those that open lists of them are taken off, as far as can be without parsing."""
    points = data.count(b'"Point"')
    return data.count(b"[") - data.count(b"[[") - data.count(b'"coordinates"') + points


def stage_json(data: bytes, folder: Path) -> Source:
    """The data is in UTF-8."""
    require_few_enough(rough_json_vertex_count(data))
    # Parsing a large file is slow, so it is done only where a link could be.
    if _POSSIBLE_CRS_KEY.search(data):
        require_json(data)
    copy = folder / "staged.json"
    if _TOPOLOGY.search(data):
        copy.write_bytes(data)
        return Source(copy, "TopoJSON")
    properties = None
    if len(data) < MOST_PARSED_BYTES and len(set(_KEY.findall(data, 0, SAMPLED_BYTES))) > MOST_COLUMNS:
        data, properties = _without_properties(data)
    copy.write_bytes(data)
    return Source(copy, "GeoJSON", properties=properties)


def _without_properties(data: bytes) -> tuple[bytes, list[dict[str, Any]] | None]:
    """A collection in which each feature has only its number in their place, and the properties by those numbers."""
    document = parsed_json(data)
    if not isinstance(document, dict) or not isinstance(document.get("features"), list):
        return data, None
    document["features"] = [each for each in document["features"] if isinstance(each, dict)]
    properties = []
    for number, feature in enumerate(document["features"]):
        own = feature.get("properties")
        id = {"id": feature.pop("id")} if "id" in feature else {}
        properties.append(id | own if isinstance(own, dict) else id)
        feature["properties"] = {FEATURE_NUMBER: number}
    return json.dumps(document).encode(), properties


def stage_binary(path: Path, suffix: str, folder: Path, encoding: str | None, findings: Findings) -> Source:
    name, signature = BINARY_FORMATS[suffix]
    with path.open("rb") as file:
        head = file.read(HEAD_BYTES)
    if not head.startswith(signature) or _POINTERS.search(head):
        raise InputError(f"it is not a {name}")
    copy = folder / f"staged{suffix}"
    shutil.copyfile(path, copy)
    if suffix == ".gpkg":
        _make_heights_optional(copy)
    if name != SHAPEFILE:
        return Source(copy, name)
    _copy_sidecars(path, copy)
    require_few_enough(_shapefile_vertex_count(copy))
    return Source(copy, name, _shapefile_encoding(copy, encoding, findings))


def _make_heights_optional(geopackage: Path) -> None:
    """pyogrio refuses a whole file for one table of mixed geometry that must have heights."""

    def only_our_own(*action: Any) -> int:
        trigger_or_view = action[-1]
        return sqlite3.SQLITE_DENY if trigger_or_view else sqlite3.SQLITE_OK

    # What is wrong with a file that cannot be changed so is left for GDAL to say.
    with suppress(sqlite3.Error, UnicodeDecodeError), closing(sqlite3.connect(geopackage)) as database, database:
        database.set_authorizer(only_our_own)
        database.execute("UPDATE gpkg_geometry_columns SET z = 0, m = 0 WHERE upper(geometry_type_name) = 'GEOMETRY'")


def _copy_sidecars(path: Path, copy: Path) -> None:
    for neighbour in path.parent.iterdir():
        suffix = neighbour.suffix.lower()
        if neighbour.stem.lower() == path.stem.lower() and suffix in SIDECARS:
            require_file(neighbour, MOST_UNZIPPED_MEGABYTES)
            shutil.copyfile(neighbour, copy.with_suffix(suffix))
    system = copy.with_suffix(".prj")
    if system.exists():
        # pyogrio fails at a name that is not in UTF-8.
        system.write_bytes(read_bytes(system, MOST_PRJ_MEGABYTES).decode("utf-8-sig", "ignore").encode())
    if not copy.with_suffix(".shx").exists():
        raise InputError("its .shx file is missing: keep a Shapefile's .shx, .dbf and .prj beside it")


def _shapefile_vertex_count(path: Path) -> int:
    """From the head of each record, to which the index points. It counts in words of two bytes."""
    index = path.with_suffix(".shx")
    records = max(index.stat().st_size - _SHP_HEADER, 0) // 8
    require_few_enough(records)
    if path.stat().st_size < _SHP_HEADER:
        return 0
    words = np.fromfile(path, "<u2")
    place = _COUNT_IN_A_RECORD.get(int(words[_SHP_TYPE // 2]) % 10)
    if place is None or not records:
        return records
    starts, sizes = np.fromfile(index, ">u4", 2 * records, offset=_SHP_HEADER).astype(int).reshape(-1, 2).T
    at = starts[(2 * sizes >= place) & (starts + place // 2 + 1 < len(words))] + place // 2
    counts = words[at] + (words[at + 1].astype(int) << 16)
    # A vertex has eight words, so a greater count is damage, of which GDAL will speak.
    return int(counts[8 * counts < len(words)].sum())


def _declared_code_page(path: Path) -> str | None:
    """A .cpg file says such things as 1252, ANSI 1251, 88592, ISO-8859-1 or UTF-8."""
    if not path.exists():
        return None
    with path.open("rb") as file:
        name = file.read(HEAD_BYTES).decode("ascii", "ignore").strip()
    if found := re.fullmatch(r"(?:ISO)?\W?8859\W?(\d+)", name, re.IGNORECASE):
        return code_page_named(f"iso8859-{found[1]}")
    if found := re.fullmatch(r"(?:ANSI|OEM)?\s*(\d+)", name, re.IGNORECASE):
        return code_page_named(f"cp{found[1]}")
    return code_page_named(name)


def _shapefile_encoding(path: Path, given: str | None, findings: Findings) -> str | None:
    """None where the table names its own code page by a number, which GDAL knows."""
    table_path = path.with_suffix(".dbf")
    if not table_path.exists():
        return None
    table = read_bytes(table_path, MOST_UNZIPPED_MEGABYTES)
    header_size = int.from_bytes(table[_DBF_HEADER_SIZE], "little")
    starts = range(_DBF_FIRST_FIELD, header_size - _DBF_FIELD + 1, _DBF_FIELD)
    headings = [table[start : start + _DBF_FIELD_NAME].partition(b"\0")[0] for start in starts]
    text = b" ".join([*headings, memoryview(table)[header_size:]])
    declared = _declared_code_page(path.with_suffix(".cpg"))
    if not declared and not given and table[_DBF_LANGUAGE] not in _UNTELLING_LANGUAGES:
        path.with_suffix(".cpg").unlink(missing_ok=True)
        # Any code page stands in for the table's own, to find whether the text is UTF-8 after all.
        of_utf8 = Findings()
        found = encoding_of(text, WESTERN_EUROPEAN, None, of_utf8)
        if found == WESTERN_EUROPEAN:
            return None
        findings.warnings += of_utf8.warnings
        return found
    try:
        return encoding_of(text, declared, given, findings)
    except Garbled as garbled:
        findings.warn(str(garbled))
        return WESTERN_EUROPEAN
