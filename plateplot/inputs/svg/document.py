"""An SVG as a tree of elements, and what is noticed of them in reading it."""

import re
import xml.etree.ElementTree as ET
from collections import defaultdict
from collections.abc import Collection
from functools import cached_property
from itertools import count
from pathlib import Path
from urllib.parse import unquote
from xml.parsers import expat

from plateplot.errors import LONGEST_QUOTE, InputError
from plateplot.inputs.findings import Findings
from plateplot.inputs.svg.source import Unplottable, source_of
from plateplot.inputs.xml import tag_of

Element = ET.Element

INKSCAPE = "{http://www.inkscape.org/namespaces/inkscape}"
_XLINK_HREF = "{http://www.w3.org/1999/xlink}href"
_URL = re.compile(r"""url\(\s*+["']?(?P<target>[^"')]*+)["']?\s*+\)(?P<rest>.*)""", re.IGNORECASE | re.DOTALL)
MOST_KINDS_OF_WARNING = 30
MOST_DEPTH = 5000
TOO_DEEP = f"its groups lie more than {MOST_DEPTH:,} deep: ungroup them"


def split_url(value: str) -> tuple[str, str] | None:
    """The target of `url(...)` at the start of a value, and what follows it."""
    match = _URL.match(value)
    return (match["target"].strip(), match["rest"].strip()) if match else None


def link_of(element: Element) -> str:
    return element.get("href", element.get(_XLINK_HREF, "")).strip()


def _require_shallow(root: Element) -> None:
    holders = [root]
    for _ in range(MOST_DEPTH + 1):
        holders = [child for holder in holders for child in holder if len(child)]
        if not holders:
            return
    raise Unplottable(TOO_DEEP)


class Document:
    """Only what lies in the file itself can be reached through it: no link to another file is ever followed."""

    def __init__(self, path: Path) -> None:
        self._data, self.prolog = source_of(path)
        try:
            self.root = ET.fromstring(self._data)
        except ET.ParseError as error:
            raise InputError(f"{path} is not valid SVG: {error}") from None
        if tag_of(self.root) != "svg":
            raise InputError(f"{path} is not an SVG drawing")
        _require_shallow(self.root)
        self._namespace = self.root.tag.removesuffix("svg")
        self._names = {tag: self._own_name(tag) for tag in {element.tag for element in self.root.iter()}}
        # Each message keeps its elements as the keys of a dict, so that a copy is counted once.
        self._warnings: dict[str, dict[Element, None]] = defaultdict(dict)
        self._notes: dict[str, dict[Element, None]] = defaultdict(dict)

    def _own_name(self, tag: str) -> str:
        namespace, brace, name = tag.rpartition("}")
        return name if namespace + brace == self._namespace else ""

    def name_of(self, element: Element) -> str:
        """Its tag, or "" if it is of another namespace than the root."""
        return self._names[element.tag]

    def all(self, name: str) -> list[Element]:
        """The elements with this tag, wherever they are."""
        tag = self._namespace + name
        return list(self.root.iter(tag)) if tag in self._names else []

    @cached_property
    def _by_id(self) -> dict[str, Element]:
        """Of two elements with one id, the first counts."""
        return {element.attrib["id"]: element for element in reversed(list(self.root.iter())) if "id" in element.attrib}

    @cached_property
    def parents(self) -> dict[Element, Element]:
        return {child: parent for parent in self.root.iter() for child in parent}

    def linked(self, link: str, *names: str) -> Element | None:
        """The element that `#id` names, if there is one, and if it has one of the tags where any are given."""
        if not link.startswith("#"):
            return None
        element = self._by_id.get(link[1:], self._by_id.get(unquote(link[1:])))
        if element is None or (names and self.name_of(element) not in names):
            return None
        return element

    def warn(self, message: str, element: Element) -> None:
        """For a difference from the picture. `{}` in the message stands for the number of such elements."""
        self._warnings[message][element] = None

    def note(self, message: str, element: Element) -> None:
        """The same for what is done as in the picture."""
        self._notes[message][element] = None

    def report(self, findings: Findings) -> None:
        """Gives each message once. A warning names the first of its elements."""
        warnings = list(self._warnings.items())[:MOST_KINDS_OF_WARNING]
        firsts = [next(iter(elements)) for _, elements in warnings]
        places = self.places_of(firsts)
        for (message, elements), first in zip(warnings, firsts):
            place = places[first] if len(elements) == 1 else f"the first is {places[first]}"
            findings.warn(f"{_counted(message, elements)}; {place}")
        if len(self._warnings) > len(warnings):
            findings.warn(f"there are {len(self._warnings) - len(warnings):,} more kinds of fault in the SVG")
        for message, elements in self._notes.items():
            findings.note(_counted(message, elements))

    def places_of(self, elements: Collection[Element]) -> dict[Element, str]:
        """Such as `<path id="a"> on line 3`. The tree keeps no lines, so the text is parsed again to find them."""
        if not elements:
            return {}
        wanted = set(elements)
        by_number = {number: element for number, element in enumerate(self.root.iter()) if element in wanted}
        numbers = count()
        places: dict[Element, str] = {}

        def add_place(*_: object) -> None:
            element = by_number.get(next(numbers))
            if element is not None:
                places[element] = f"{_opening_tag(element)} on line {parser.CurrentLineNumber}"
            if len(places) == len(wanted):
                parser.StartElementHandler = None

        parser = expat.ParserCreate()
        parser.StartElementHandler = add_place
        parser.Parse(self._data, True)
        return places


def _counted(message: str, elements: Collection[Element]) -> str:
    return message.replace("{}", f"{len(elements):,} ×", 1)


def _opening_tag(element: Element) -> str:
    if "id" in element.attrib:
        return f"<{tag_of(element)} id={element.attrib['id'][:LONGEST_QUOTE]!r}>"
    return f"<{tag_of(element)}>"
