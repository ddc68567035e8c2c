"""As much of the wire format of Protocol Buffers as PBF needs. Damaged data raises ValueError or IndexError."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from plateplot.geometry.arrays import Counts, Indices

_VARINT = 0
_WITH_LENGTH = 2
_FIXED_SIZES = {1: 8, 5: 4}
"""In bytes, by the type on the wire."""
_MORE = 0x80
"""Set in every byte of a varint but its last. The other seven bits are its digits, the lowest first."""
_DIGITS = 7
_LONGEST_VARINT = 10


def _varint(data: bytes, position: int) -> tuple[int, int]:
    """Its value, and where it ends."""
    value = 0
    for shift in range(0, _DIGITS * _LONGEST_VARINT, _DIGITS):
        byte = data[position]
        position += 1
        value |= (byte & ~_MORE) << shift
        if byte < _MORE:
            return value, position
    raise ValueError("a number is too long")


def fields_of(message: bytes) -> Iterator[tuple[int, Any]]:
    """The number of each field, with its value as an integer or as bytes."""
    position = 0
    while position < len(message):
        # Nearly every key and length has one byte, and a call for each would double the time.
        key = message[position]
        position += 1
        if key >= _MORE:
            key, position = _varint(message, position - 1)
        wire_type = key & 0b111
        if wire_type in _FIXED_SIZES:
            position += _FIXED_SIZES[wire_type]
            continue
        value = message[position]
        position += 1
        if value >= _MORE:
            value, position = _varint(message, position - 1)
        if wire_type == _VARINT:
            yield key >> 3, value
        elif wire_type == _WITH_LENGTH and position + value <= len(message):
            yield key >> 3, message[position : position + value]
            position += value
        else:
            raise ValueError("a field is malformed")


def count_of(data: bytes) -> int:
    """How many varints are packed in it."""
    return int(np.count_nonzero(np.frombuffer(data, np.uint8) < _MORE))


def unpacked(data: bytes) -> Indices:
    """A run of varints."""
    raw = np.frombuffer(data, np.uint8)
    ends = np.flatnonzero(raw < _MORE)
    lengths = np.diff(ends, prepend=-1)
    if lengths.max(initial=0) > _LONGEST_VARINT or lengths.sum() < len(raw):
        raise ValueError("a number is too long")
    values = raw[ends].astype(np.int64)
    for back in range(1, lengths.max(initial=0)):
        longer = np.flatnonzero(lengths > back)
        values[longer] = values[longer] << _DIGITS | raw[ends[longer] - back] & (_MORE - 1)
    return values


def unpacked_runs(runs: list[bytes]) -> tuple[Indices, Counts]:
    """The varints of many runs end to end, and where each run begins and the last ends."""
    data = b"".join(runs)
    ends = np.flatnonzero(np.frombuffer(data, np.uint8) < _MORE)
    byte_borders = np.cumsum([0, *map(len, runs)])
    return unpacked(data), np.searchsorted(ends, byte_borders)


def signed(values: Any) -> Any:
    """From the zigzag form, which has the sign in its lowest bit."""
    return (values >> 1) ^ -(values & 1)


def summed_runs(steps: Indices, borders: Counts) -> Indices:
    """The values of runs that each hold their first value and then the signed steps from one to the next."""
    sums = np.append(0, np.cumsum(signed(steps)))
    return sums[1:] - np.repeat(sums[borders[:-1]], np.diff(borders))
