"""OSM's PBF format. The numbers of the fields are those of its `fileformat.proto` and `osmformat.proto`.

A file is a row of blobs, each a zipped block with its own table of strings. The numbers of a whole block are unpacked
at once. The nodes are counted first, so that too large an extract is refused before any is made.
"""

import zlib
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from plateplot.earth.osm.elements import Elements, Marked, Member, OsmTags, Relation, Way, require_few_nodes
from plateplot.earth.osm.protobuf import count_of, fields_of, signed, summed_runs, unpacked, unpacked_runs
from plateplot.errors import InputError
from plateplot.geometry.arrays import Floats, Indices
from plateplot.inputs.findings import BREAKS_OFF, Findings
from plateplot.inputs.text import MEGABYTE

MOST_BLOCK_BYTES = 32 << 20
"""The format's own limit."""
MOST_UNZIPPED_MEGABYTES = 250
NANODEGREES = 1e9
USUAL_GRANULARITY = 100
"""In nanodegrees."""

_LENGTH_BYTES = 4
_KNOWN_FEATURES = {b"OsmSchema-V0.6", b"DenseNodes"}

# Of a blob's header, and of the blob.
_TYPE = 1
_DATA_SIZE = 3
_RAW = 1
_ZLIB_DATA = 3
# Of the first block, and of its box.
_BOX = 1
_REQUIRED_FEATURE = 4
_WEST_SOUTH_EAST_NORTH = (1, 4, 2, 3)
# Of any other block.
_STRINGS = 1
_GROUP = 2
_GRANULARITY = 17
_LATITUDE_OFFSET = 19
_LONGITUDE_OFFSET = 20
# Of a group.
_NODE = 1
_DENSE_NODES = 2
_WAY = 3
_RELATION = 4
# Of an element.
_ID = 1
_KEYS = 2
_VALUES = 3
_LATITUDE = 8
_LONGITUDE = 9
_KEYS_AND_VALUES = 10
_NODE_IDS = 8
_WAY_LATITUDES = 9
_WAY_LONGITUDES = 10
_MEMBER_IDS = 9
_MEMBER_TYPES = 10
_IS_A_WAY = 1

_Message = dict[int, Any]


@dataclass
class _Block:
    string_table: bytes = b""
    groups: list[bytes] = field(default_factory=list)
    settings: _Message = field(default_factory=dict)

    @classmethod
    def of(cls, data: bytes) -> "_Block":
        block = cls()
        for number, value in fields_of(data):
            if number == _STRINGS:
                block.string_table = value
            elif number == _GROUP:
                block.groups.append(value)
            else:
                block.settings[number] = value
        return block

    def node_count(self) -> int:
        count = 0
        for group in self.groups:
            for kind, message in fields_of(group):
                # A group holds elements of one kind.
                if kind not in (_NODE, _DENSE_NODES):
                    break
                count += count_of(dict(fields_of(message)).get(_ID, b"")) if kind == _DENSE_NODES else 1
        return count

    def places(self, longitudes: Indices, latitudes: Indices) -> Floats:
        """Rows of longitude and latitude, in degrees."""
        unsigned = [self.settings.get(number, 0) % 2**64 for number in (_LONGITUDE_OFFSET, _LATITUDE_OFFSET)]
        offsets = np.array(unsigned, np.uint64).view(np.int64)
        granularity = float(self.settings.get(_GRANULARITY, USUAL_GRANULARITY))
        return (offsets + granularity * np.column_stack([longitudes, latitudes])) / NANODEGREES


def is_pbf(data: bytes) -> bool:
    return b"OSMHeader" in data[:32]


def _unzipped(blob: bytes) -> bytes:
    contents = dict(fields_of(blob))
    if _RAW in contents:
        return bytes(memoryview(contents[_RAW]))
    if _ZLIB_DATA not in contents:
        raise InputError("its blocks are not packed with zlib: write it again with `osmium cat`")
    stream = zlib.decompressobj()
    data = stream.decompress(contents[_ZLIB_DATA], MOST_BLOCK_BYTES)
    if not stream.eof:
        raise ValueError("a block is too long, or has no end")
    return data


def _blobs(data: bytes, findings: Findings) -> Iterator[tuple[bytes, bytes]]:
    """The type and the unzipped content of each."""
    position = 0
    unzipped = 0
    while position < len(data):
        header_start = position + _LENGTH_BYTES
        start = header_start + int.from_bytes(data[position:header_start])
        header = dict(fields_of(data[header_start:start])) if start <= len(data) else {}
        position = start + header.get(_DATA_SIZE, 0)
        if position > len(data):
            findings.warn(BREAKS_OFF)
            return
        content = _unzipped(data[start:position])
        unzipped += len(content)
        if unzipped > MOST_UNZIPPED_MEGABYTES * MEGABYTE:
            raise InputError(
                f"it unzips to more than {MOST_UNZIPPED_MEGABYTES} MB, which is the limit: "
                "cut out the town with `osmium extract`"
            )
        yield header[_TYPE], content


def _read_header(content: bytes, elements: Elements) -> None:
    for number, value in fields_of(content):
        if number == _REQUIRED_FEATURE and value not in _KNOWN_FEATURES:
            raise InputError(
                f"it needs {value[:40].decode(errors='replace')!r}, which is not read: give a plain extract"
            )
        if number == _BOX:
            box = dict(fields_of(value))
            elements.add_bounds([signed(box[side]) / NANODEGREES for side in _WEST_SOUTH_EAST_NORTH])


def _runs(messages: list[_Message], number: int, are_steps: bool = False) -> list[list[int]]:
    """For each message, the numbers in one of its packed fields."""
    values, borders = unpacked_runs([message.get(number, b"") for message in messages])
    numbers = (summed_runs(values, borders) if are_steps else values).tolist()
    return [numbers[start:end] for start, end in pairwise(borders.tolist())]


def _tags_of(messages: list[_Message], strings: list[str]) -> list[OsmTags]:
    pairs = zip(_runs(messages, _KEYS), _runs(messages, _VALUES))
    return [{strings[key]: strings[value] for key, value in zip(keys, values)} for keys, values in pairs]


def _read_dense_nodes(message: _Message, block: _Block, strings: list[str], elements: Elements) -> None:
    ids, longitudes, latitudes = (
        np.cumsum(signed(unpacked(message.get(number, b"")))) for number in (_ID, _LONGITUDE, _LATITUDE)
    )
    places = block.places(longitudes, latitudes)
    if len(places) != len(ids):
        raise ValueError("some nodes have no place")
    elements.node_ids.frombytes(ids.tobytes())
    elements.node_places.frombytes(places.tobytes())

    # Each node's keys and values stand by turns, and a zero in place of a key ends them.
    numbers = iter(unpacked(message.get(_KEYS_AND_VALUES, b"")).tolist())
    node = 0
    tags: OsmTags = {}
    for key in numbers:
        if key:
            tags[strings[key]] = strings[next(numbers, 0)]
            continue
        if tags:
            longitude, latitude = places[node].tolist()
            elements.marked.append(Marked(f"node/{ids[node]}", tags, (longitude, latitude)))
            tags = {}
        node += 1


def _read_nodes(messages: list[_Message], block: _Block, strings: list[str], elements: Elements) -> None:
    longitudes, latitudes = (
        np.array([signed(each[number]) for each in messages], np.int64) for number in (_LONGITUDE, _LATITUDE)
    )
    places = block.places(longitudes, latitudes).tolist()
    for message, (longitude, latitude), tags in zip(messages, places, _tags_of(messages, strings)):
        elements.add_node(signed(message[_ID]), (longitude, latitude), tags)


def _id_of(message: _Message) -> int:
    """That of a way or relation. A negative one is written as its complement in 64 bits."""
    id: int = message[_ID]
    return id - 2**64 if id >= 2**63 else id


def _read_ways(messages: list[_Message], block: _Block, strings: list[str], elements: Elements) -> None:
    runs = _runs(messages, _NODE_IDS, are_steps=True)
    for message, tags, nodes in zip(messages, _tags_of(messages, strings), runs):
        # `osmium add-locations-to-ways` gives a way its places, and leaves the nodes out.
        if _WAY_LATITUDES in message:
            steps = (unpacked(message[number]) for number in (_WAY_LONGITUDES, _WAY_LATITUDES))
            places = block.places(*(np.cumsum(signed(each)) for each in steps)).tolist()
            nodes = [elements.own_node((longitude, latitude)) for longitude, latitude in places]
        elements.ways.append(Way(_id_of(message), tags, elements.add_way_nodes(nodes)))


def _read_relations(messages: list[_Message], strings: list[str], elements: Elements) -> None:
    columns = zip(_runs(messages, _MEMBER_IDS, are_steps=True), _runs(messages, _MEMBER_TYPES))
    for message, tags, column in zip(messages, _tags_of(messages, strings), columns):
        members = [Member(id) for id, kind in zip(*column) if kind == _IS_A_WAY]
        elements.relations.append(Relation(_id_of(message), tags, members))


def _read_block(block: _Block, elements: Elements) -> None:
    strings = [text.decode(errors="replace") for _, text in fields_of(block.string_table)]
    messages: dict[int, list[_Message]] = {_NODE: [], _DENSE_NODES: [], _WAY: [], _RELATION: []}
    for group in block.groups:
        for kind, message in fields_of(group):
            if kind in messages:
                messages[kind].append(dict(fields_of(message)))
    for message in messages[_DENSE_NODES]:
        _read_dense_nodes(message, block, strings, elements)
    _read_nodes(messages[_NODE], block, strings, elements)
    _read_ways(messages[_WAY], block, strings, elements)
    _read_relations(messages[_RELATION], strings, elements)


def elements_of_pbf(data: bytes, findings: Findings) -> Elements:
    if not is_pbf(data):
        raise InputError("it is not an OpenStreetMap PBF file")
    elements = Elements()
    blocks = []
    nodes = 0
    try:
        for kind, content in _blobs(data, findings):
            if kind == b"OSMHeader":
                _read_header(content, elements)
            elif kind == b"OSMData":
                blocks.append(_Block.of(content))
                nodes += blocks[-1].node_count()
                require_few_nodes(nodes)
        for block in blocks:
            _read_block(block, elements)
    except InputError:
        raise
    except (ValueError, IndexError, KeyError, TypeError, AttributeError, OverflowError, zlib.error):
        raise InputError("it is damaged: download it again") from None
    return elements
