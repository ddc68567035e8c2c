"""What the readers of SVG, GPX and KML share."""

import re
import xml.etree.ElementTree as ET
from pathlib import Path

from plateplot.errors import InputError
from plateplot.inputs.text import decode

_DECLARED_ENCODING = re.compile(rb"""\s*<\?xml[^>]*encoding=["'](?P<name>[\w.-]+)""")
_DECLARATION = re.compile(r"^\s*(<\?xml[^>]*>)?")


def xml_as_utf8(data: bytes, name: str | Path) -> bytes:
    """The document in UTF-8 and without its declaration, since XML parsers know only a few encodings.

    `name` stands for the file in messages.
    """
    declared = _DECLARED_ENCODING.match(data)
    encoding = declared["name"].decode() if declared else None
    try:
        text = decode(data, name, encoding)
    except LookupError:
        raise InputError(f"{name} declares an unknown encoding: save it as UTF-8") from None
    return _DECLARATION.sub("", text).encode()


def _without_namespace(tag: str) -> str:
    _, _, name = tag.rpartition("}")
    return name


def tag_of(element: ET.Element) -> str:
    """The element's tag without its namespace."""
    return _without_namespace(element.tag)
