"""The text of KML's `coordinates`.

It should be tuples of longitude, latitude and perhaps height, with commas within them and blanks between them. Files
also have blanks after the commas, commas between the tuples, decimal commas, and no commas at all.
"""

import re
from array import array
from collections.abc import Sequence

import numpy as np

from plateplot.inputs.markup import as_number, as_text

_UNREAD = (np.nan, np.nan)
_BLANKS_BY_A_COMMA = re.compile(rb"[ \t]+,[ \t]*|,[ \t]+")
_BLANKS = re.compile(rb"[ \t]{2,}")
_DECIMAL_COMMAS = re.compile(rb"(-?\d+,\d+),(-?\d+,\d+)(?:,-?\d+){0,2}")
_ELEMENT = re.compile(rb"coordinates>\s*([^\s<]*)[^<]*")


def rough_vertex_count(data: bytes, enough: int) -> int:
    """From the commas of each element and of its first tuple. The count stops once it has more than enough."""
    count = data.count(b"coord>") // 2
    if count + data.count(b",") <= enough:
        return count
    for found in _ELEMENT.finditer(data):
        commas_in_a_tuple = min(found[1].count(b","), 5) or 2
        count += data.count(b",", *found.span()) // commas_in_a_tuple
        if count > enough:
            break
    return count


def _tuples(text: bytes) -> list[bytes]:
    """Each with commas between its numbers."""
    if b"," not in text:
        rows = [line.split() for line in text.splitlines()]
        return [b",".join(row) for row in rows if row]
    tuples = [each for word in text.split() if (each := word.strip(b","))]
    lone_numbers = sum(b"," not in each for each in tuples)
    if 2 * lone_numbers < len(tuples) and not re.search(rb"[\d.][ \t]?,[ \t]+[-\d.]+(?:\s|\Z)", text):
        return tuples
    joined = _BLANKS_BY_A_COMMA.sub(b",", _BLANKS.sub(b" ", text))
    return [each for word in joined.split() if (each := word.strip(b","))]


def _unjoined(numbers: list[float]) -> list[float]:
    """The places in a run of tuples that has only commas. Of twos and threes, the right one gives the shorter line."""
    readings = [np.reshape(numbers, (-1, size))[:, :2] for size in (2, 3) if len(numbers) % size == 0]
    if not readings:
        return list(_UNREAD)
    return min(readings, key=lambda places: np.nansum(np.abs(np.diff(places, axis=0)))).ravel().tolist()


def _with_decimal_commas(tuples: list[bytes]) -> Sequence[float] | None:
    """None unless most are so. A tuple in which a number lacks its decimals cannot be told from others."""
    matches = [_DECIMAL_COMMAS.fullmatch(each) for each in tuples]
    if 2 * sum(match is not None for match in matches) <= len(tuples):
        return None
    coordinates = array("d")
    for match in matches:
        coordinates.extend(map(as_number, match.groups()) if match else _UNREAD)
    return coordinates


def places_in(text: bytes, is_point: bool, is_cut_off: bool) -> Sequence[float]:
    """Longitudes and latitudes by turns; NaN where they cannot be read."""
    if b"<" in text or b"&" in text or not text.isascii():
        text = re.sub(r"[^\S\n]", " ", as_text(text)).partition("<")[0].encode()
    tuples = _tuples(text)
    if is_cut_off:
        tuples = tuples[:-1]
    if b"." not in text and (coordinates := _with_decimal_commas(tuples)):
        return coordinates
    coordinates = array("d")
    for each in tuples:
        numbers = each.split(b",")
        if len(numbers) < 2:
            coordinates.extend(_UNREAD)
        elif len(numbers) <= 3 or is_point or (len(numbers) == 4 and len(tuples) > 1):
            coordinates.append(as_number(numbers[0]))
            coordinates.append(as_number(numbers[1]))
        else:
            coordinates.extend(_unjoined([as_number(number) for number in numbers]))
    return coordinates
