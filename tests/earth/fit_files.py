"""Writes FIT files. `test_fit` has fitdecode read them too, so this and our reader cannot share a mistake."""

import struct

from fitdecode.utils import compute_crc

SINT32 = 0x85
UINT8 = 2
STRING = 7
NO_VALUE = 0x7FFFFFFF


def semicircles(degrees):
    return round(degrees / 180 * 2**31)


def definition(local, kind, fields, order="<", developer_fields=()):
    """Each field is its number, size and type."""
    opening = 0x40 | local | (0x20 if developer_fields else 0)
    message = struct.pack(f"{order}BxBHB", opening, order == ">", kind, len(fields)) + b"".join(map(bytes, fields))
    if developer_fields:
        message += bytes([len(developer_fields)]) + b"".join(map(bytes, developer_fields))
    return message


def records(places, order="<", opening=1, developer_bytes=0):
    """A place is longitude + i·latitude, or None for a moment without a fix."""
    developer_fields = [(0, developer_bytes, 0)] if developer_bytes else []
    body = definition(1, 20, [(3, 1, UINT8), (1, 4, SINT32), (0, 4, SINT32)], order, developer_fields)
    for place in places:
        pair = (NO_VALUE, NO_VALUE) if place is None else (semicircles(place.real), semicircles(place.imag))
        body += struct.pack(f"{order}BBii{developer_bytes}x", opening, 120, *pair)
    return body


def course_point(name, place):
    fields = [(2, 4, SINT32), (3, 4, SINT32), (6, 16, STRING)]
    values = struct.pack("<Bii16s", 2, semicircles(place.imag), semicircles(place.real), name.encode())
    return definition(2, 32, fields) + values


def fit(body):
    data = struct.pack("<BBHI4s", 12, 16, 2100, len(body), b".FIT") + body
    return data + struct.pack("<H", compute_crc(data))
