"""The text of an SVG, unzipped. Whatever would grow too large in the parser is refused before it gets there."""

import gzip
import io
import re
import zlib
from collections import Counter
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from xml.parsers import expat

import numpy as np

from plateplot.inputs.text import MEGABYTE, read_bytes
from plateplot.inputs.xml import xml_as_utf8

MOST_MEGABYTES = 200
MOST_ELEMENTS = 1_000_000
MOST_NUMBERS = 20_000_000
MOST_MEGABYTES_OF_ENTITIES = 20
"""Illustrator may name the style of every shape by an entity, which adds about as much as the file holds."""

_GZIP_MARK = b"\x1f\x8b"
_REFERENCE = re.compile(rb"&([^\s&;#]+);")
_BYTES_AT_ONCE = 1_000_000


class Unplottable(ValueError):
    """The cause and the cure. The reader adds the file's name."""


class _RootReached(Exception):
    """Stops the parser at the end of the prolog."""


@dataclass
class Prolog:
    """What stands before the root element."""

    comments: list[str] = field(default_factory=list)
    instructions: list[str] = field(default_factory=list)
    """The targets of the processing instructions, such as `xml-stylesheet`."""
    entities: dict[bytes, bytes] = field(default_factory=dict)
    default_attributes: list[str] = field(default_factory=list)
    """The values that the DTD gives to attributes which an element leaves out."""


def _unzipped(data: bytes) -> bytes:
    most_bytes = int(MOST_MEGABYTES * MEGABYTE)
    try:
        text = gzip.GzipFile(fileobj=io.BytesIO(data)).read(most_bytes + 1)
    except (OSError, EOFError, zlib.error):
        raise Unplottable("it is compressed, and damaged: export it again") from None
    if len(text) > most_bytes:
        raise Unplottable(f"unzipped, it is over the limit of {MOST_MEGABYTES} MB: split or thin it")
    return text


def _prolog_of(data: bytes) -> Prolog:
    prolog = Prolog()

    def add_entity(name: str, is_parameter: bool, value: str | None, *_: object) -> None:
        if value is not None and not is_parameter:
            prolog.entities.setdefault(name.encode(), value.encode())

    def add_default(tag: str, name: str, kind: str, default: str | None, is_required: bool) -> None:
        if default is not None:
            prolog.default_attributes.append(default)

    def stop(*_: object) -> None:
        raise _RootReached

    parser = expat.ParserCreate()
    parser.CommentHandler = prolog.comments.append
    parser.ProcessingInstructionHandler = lambda target, _: prolog.instructions.append(target)
    parser.EntityDeclHandler = add_entity
    parser.AttlistDeclHandler = add_default
    parser.StartElementHandler = stop
    # Bad XML is reported when the whole document is parsed.
    with suppress(_RootReached, expat.ExpatError):
        parser.Parse(data, True)
    return prolog


def _element_count(text: bytes) -> int:
    return text.count(b"<") - text.count(b"</")


def _added_by_entities(
    text: bytes, entities: dict[bytes, bytes], known: dict[bytes, tuple[int, int]]
) -> tuple[int, int]:
    """The bytes and the elements that the references in a text stand for. Each entity's are kept in `known`."""
    size = 0
    elements = 0
    for name, count in Counter(match[1] for match in _REFERENCE.finditer(text)).items():
        if name not in entities:
            continue
        if name not in known:
            known[name] = (0, 0)  # The parser refuses an entity that holds itself.
            inner_size, inner_elements = _added_by_entities(entities[name], entities, known)
            known[name] = (len(entities[name]) + inner_size, _element_count(entities[name]) + inner_elements)
        own_size, own_elements = known[name]
        size += count * own_size
        elements += count * own_elements
    return size, elements


def _number_count(data: bytes) -> int:
    """About how many numbers stand in the text: the digits that follow a space, a comma or a minus sign."""
    count = 0
    for start in range(0, len(data), _BYTES_AT_ONCE):
        codes = np.frombuffer(data[start : start + _BYTES_AT_ONCE], np.uint8)
        is_digit = (codes >= ord(".")) & (codes <= ord("9"))
        # Base64 has no other sign below the full stop than +, so an embedded image counts for next to nothing.
        is_separator = codes < ord(".")
        count += int(np.count_nonzero(is_separator[:-1] & is_digit[1:]))
    return count


def _require_bounded(data: bytes, prolog: Prolog) -> None:
    added_bytes, added_elements = _added_by_entities(data, prolog.entities, {}) if prolog.entities else (0, 0)
    elements = _element_count(data)
    added_bytes += (elements + added_elements) * sum(len(value) + 1 for value in prolog.default_attributes)
    if added_bytes > MOST_MEGABYTES_OF_ENTITIES * MEGABYTE:
        raise Unplottable(f"its DTD's entities add more than {MOST_MEGABYTES_OF_ENTITIES} MB: save it as plain SVG")
    if elements + added_elements > MOST_ELEMENTS:
        raise Unplottable(f"it has more than {MOST_ELEMENTS:,} elements: split it, or combine its paths")
    if len(data) > MOST_NUMBERS and _number_count(data) > MOST_NUMBERS:
        raise Unplottable(f"it has more than {MOST_NUMBERS:,} numbers: split or thin it")


def source_of(path: Path) -> tuple[bytes, Prolog]:
    """The document in UTF-8. Its content tells whether it is compressed, and not its name."""
    data = read_bytes(path, MOST_MEGABYTES)
    if data.startswith(_GZIP_MARK):
        data = _unzipped(data)
    data = xml_as_utf8(data, path)
    prolog = _prolog_of(data)
    _require_bounded(data, prolog)
    return data, prolog
