"""Garmin's FIT: the line of an activity or a course, the points of a course, and saved places.

A file is a header, messages and a checksum, and more such files may follow it. A message either defines the layout
that one of sixteen local numbers stands for, or holds data in such a layout. Only a few fields of four kinds of
message are unpacked, and all else is stepped over. That is some eight times as quick as a library that decodes it all.
"""

import struct
from array import array
from collections.abc import Iterator
from functools import cache
from typing import Literal, NamedTuple

from plateplot.earth.formats.gathering import Gatherer, Kind, Part
from plateplot.earth.records import Dataset
from plateplot.errors import InputError
from plateplot.inputs.findings import BREAKS_OFF, Findings

MOST_MEGABYTES = 25
"""A ride of a day and a night has about four."""
DEGREES_A_SEMICIRCLE = 180 / 2**31
NO_VALUE = 0x7FFFFFFF

RECORD = 20
LOCATION = 29
COURSE = 31
COURSE_POINT = 32
_WANTED_FIELDS = {
    RECORD: {0: "latitude", 1: "longitude"},
    LOCATION: {0: "name", 1: "latitude", 2: "longitude"},
    COURSE: {5: "name"},
    COURSE_POINT: {2: "latitude", 3: "longitude", 6: "name"},
}
"""By the numbers of messages and their fields in Garmin's SDK. LOCATION is not in it, but is what watches save."""

_HEADER = struct.Struct("<B3xI4s")
_SIGNATURE = b".FIT"
_CHECKSUM_BYTES = 2
_CHECKSUM_POLYNOMIAL = 0xA001
_DEFINITION_BYTES = 5
_FIELD_BYTES = 3
_POSITION_BYTES = 4

# The bits of the byte that opens a message.
_HAS_SHORT_TIME = 0x80
_IS_DEFINITION = 0x40
_HAS_DEVELOPER_FIELDS = 0x20
_LOCAL_NUMBER = 0x0F


class _Layout(NamedTuple):
    kind: int
    size: int
    byte_order: Literal["big", "little"]
    fields: dict[str, slice]


class _Message(NamedTuple):
    layout: _Layout
    data: bytes

    @property
    def name(self) -> str:
        text, _, _ = self.data[self.layout.fields.get("name", slice(0))].partition(b"\0")
        return text.decode(errors="ignore")

    @property
    def position(self) -> tuple[float, ...]:
        """Its longitude and latitude, or nothing."""
        degrees = []
        for field in ("longitude", "latitude"):
            raw = self.data[self.layout.fields.get(field, slice(0))]
            semicircles = int.from_bytes(raw, self.layout.byte_order, signed=True)
            if len(raw) != _POSITION_BYTES or semicircles == NO_VALUE:
                return ()
            degrees.append(semicircles * DEGREES_A_SEMICIRCLE)
        return tuple(degrees)


class _BreaksOff(Exception):
    """No further message can be made out."""


def is_fit(data: bytes) -> bool:
    return data[_HEADER.size - len(_SIGNATURE) : _HEADER.size] == _SIGNATURE


@cache
def _checksum_table() -> list[int]:
    table = []
    for remainder in range(256):
        for _ in range(8):
            remainder = (remainder >> 1) ^ (_CHECKSUM_POLYNOMIAL if remainder & 1 else 0)
        table.append(remainder)
    return table


def _checksum(data: bytes) -> int:
    """CRC-16/ARC. It is zero for data that ends in its own."""
    table = _checksum_table()
    remainder = 0
    for byte in data:
        remainder = (remainder >> 8) ^ table[(remainder ^ byte) & 0xFF]
    return remainder


def _taken(data: bytes, start: int, size: int) -> bytes:
    if start + size > len(data):
        raise _BreaksOff
    return data[start : start + size]


def _definition(data: bytes, start: int, has_developer_fields: bool) -> tuple[_Layout, int]:
    """The layout, and where its definition ends."""
    head = _taken(data, start, _DEFINITION_BYTES)
    byte_order: Literal["big", "little"] = "big" if head[1] else "little"
    kind = int.from_bytes(head[2:4], byte_order)
    described = _taken(data, start + len(head), _FIELD_BYTES * head[4])
    end = start + len(head) + len(described)
    wanted = _WANTED_FIELDS.get(kind, {})
    fields = {}
    size = 0
    for number, field_size in zip(described[::_FIELD_BYTES], described[1::_FIELD_BYTES]):
        if number in wanted:
            fields[wanted[number]] = slice(size, size + field_size)
        size += field_size
    if has_developer_fields:
        (count,) = _taken(data, end, 1)
        described = _taken(data, end + 1, _FIELD_BYTES * count)
        size += sum(described[1::_FIELD_BYTES])
        end += 1 + len(described)
    return _Layout(kind, size, byte_order, fields), end


def _wanted_messages(body: bytes) -> Iterator[_Message]:
    layouts: dict[int, _Layout] = {}
    position = 0
    while position < len(body):
        opening = body[position]
        position += 1
        if opening & _HAS_SHORT_TIME:
            layout = layouts.get(opening >> 5 & 0b11)
        elif opening & _IS_DEFINITION:
            layouts[opening & _LOCAL_NUMBER], position = _definition(
                body, position, opening & _HAS_DEVELOPER_FIELDS > 0
            )
            continue
        else:
            layout = layouts.get(opening & _LOCAL_NUMBER)
        if layout is None:
            raise _BreaksOff
        if layout.fields:
            yield _Message(layout, _taken(body, position, layout.size))
        position += layout.size


def _messages(data: bytes, findings: Findings) -> Iterator[_Message]:
    """Those of all the files in the chain. What follows the last is padding."""
    start = 0
    is_sound = True
    while is_fit(data[start : start + _HEADER.size]):
        header_size, body_size, _ = _HEADER.unpack_from(data, start)
        if header_size < _HEADER.size:
            raise _BreaksOff
        # A device writes the size last of all, so one that lost its power has left it at zero.
        body_end = start + header_size + body_size if body_size else len(data)
        yield from _wanted_messages(data[start + header_size : body_end])
        end = body_end + _CHECKSUM_BYTES
        if end > len(data):
            raise _BreaksOff
        if any(data[body_end:end]) and _checksum(data[start:end]):
            is_sound = False
        start = end
    if not is_sound:
        findings.warn("its checksum is wrong, so it may be damaged: look at the line for stray points")


def read_fit(data: bytes, findings: Findings) -> Dataset:
    if not is_fit(data):
        raise InputError("it is not a FIT file")
    gatherer = Gatherer(findings)
    fixes = array("d")
    tags = {}
    try:
        for message in _messages(data, findings):
            if message.layout.kind == RECORD:
                fixes.extend(message.position)
            elif message.layout.kind == COURSE:
                tags["name"] = message.name
            else:
                layer = "waypoints" if message.layout.kind == LOCATION else "course_points"
                gatherer.add(layer, {"name": message.name}, [Part(Kind.WAYPOINT, message.position)])
    except _BreaksOff:
        findings.warn(BREAKS_OFF)
    gatherer.add("tracks", tags, [Part(Kind.TRACK, fixes)])
    return Dataset("FIT", gatherer.layers())
