"""Reads the XML that devices and small scripts write, which is often not quite XML.

A true parser stops at the first undeclared prefix, bare ampersand or missing end tag, and a track would be lost for it.
This one searches only for the tags that a reader asks for, whatever their prefix, and gives each element as it closes.
An end tag closes whatever is still open within it, and the end of the file closes everything. The text of other
elements is looked at only on demand, so the heart rates of a long ride cost next to nothing.

Every pattern stops at the next `<`, or consumes what it has searched, so the time is linear. There are no entities but
HTML's, and so no other file is ever opened.
"""

import html
import re
from collections.abc import Collection, Iterator

from plateplot.errors import InputError
from plateplot.inputs.findings import BREAKS_OFF, Findings

MOST_DEPTH = 100
MOST_CHILDREN = 200
"""Of one element, among which its texts are sought. No format has a quarter as many."""
HEAD_BYTES = 100_000
"""The first tag is sought in so many, since a licence may stand before it in a comment."""

_NOT_MARKUP = rb"!--.*?(?:-->|\Z)|!\[CDATA\[.*?(?:\]\]>|\Z)"
_PREFIX = rb"(?:[\w.-]{1,40}:)?"
_ATTRIBUTES = rb"""(?:[^<>"']+|"[^"<]*"|'[^'<]*'|["']){0,400}"""
_ATTRIBUTE = re.compile(rb"""(?<![\w:.-])([\w:.-]+)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"'/]+))""")
_ANY_TAG = re.compile(
    rb"<(?:%b|(?P<whole>%b(?P<tag>[A-Za-z_][\w.-]*))(?P<attributes>%b))" % (_NOT_MARKUP, _PREFIX, _ATTRIBUTES),
    re.DOTALL,
)
_WITHIN_TEXT = re.compile(
    r"<!\[CDATA\[(?P<literal>.*?)(?:\]\]>|\Z)|<!--.*?(?:-->|\Z)|(?P<entity>&#?\w{1,32};)", re.DOTALL
)


def _resolved(found: re.Match[str]) -> str:
    return html.unescape(found["entity"]) if found["entity"] else found["literal"] or ""


def as_text(raw: bytes) -> str:
    """An element's content or an attribute's value, with its entities and CDATA sections resolved."""
    text = raw.decode(errors="replace")
    if "&" in text or "<" in text:
        text = _WITHIN_TEXT.sub(_resolved, text)
    return text.strip()


def as_number(raw: bytes | str | None) -> float:
    """NaN if it is none. A comma is a decimal mark, as programs write it that follow their user's language."""
    if raw is None:
        return float("nan")
    try:
        return float(raw)
    except ValueError:
        text = as_text(raw) if isinstance(raw, bytes) else raw
    try:
        return float(text.replace(",", ".").replace("−", "-"))
    except ValueError:
        return float("nan")


def first_tag(data: bytes) -> str:
    """That of the document's root, without its prefix. It is empty if there is none."""
    tags = (found["tag"] for found in _ANY_TAG.finditer(data, 0, HEAD_BYTES))
    return next(filter(None, tags), b"").decode()


class Element:
    __slots__ = ("_attributes", "_data", "_end", "_gaps", "_since", "_start", "is_cut_off", "parent", "tag")

    def __init__(self, data: bytes, tag: str, attributes: bytes, start: int, parent: "Element | None") -> None:
        self.tag = tag
        self.parent = parent
        """The nearest of the wanted elements that it lies in."""
        self.is_cut_off = False
        """Whether the file ends within it."""
        self._data = data
        self._attributes = attributes
        self._start = start
        self._end = start
        self._since = start
        """Where the last of its wanted children ended."""
        self._gaps: list[tuple[int, int]] = []
        """The stretches of its content between its wanted children, where those hold a tag."""

    @property
    def attributes(self) -> dict[bytes, bytes]:
        return {name: double or single or bare for name, double, single, bare in _ATTRIBUTE.findall(self._attributes)}

    def attribute(self, name: bytes) -> str:
        """Empty if it has none."""
        return as_text(self.attributes.get(name, b""))

    @property
    def content(self) -> bytes:
        return self._data[self._start : self._end]

    def lies_in(self, tag: str) -> bool:
        return self.parent is not None and self.parent.tag == tag

    def texts(self) -> dict[str, str]:
        """By its tag, the text of each child that was not asked for and has no elements of its own.

        Of an element that is still open, it gives those that stand before the child which is being read.
        """
        texts: dict[str, str] = {}
        for start, end in self._gaps:
            for tag, raw in _children(self._data, start, end):
                if b"</" not in raw or b"<![CDATA[" in raw:
                    texts.setdefault(tag, as_text(raw))
        return texts

    def note_gap(self, end: int) -> None:
        if len(self._gaps) < MOST_CHILDREN and self._data.find(b"<", self._since, end) >= 0:
            self._gaps.append((self._since, end))

    def close(self, content_end: int, end: int) -> None:
        self.note_gap(content_end)
        self._end = content_end
        if self.parent:
            self.parent._since = end


def _children(data: bytes, start: int, end: int) -> Iterator[tuple[str, bytes]]:
    """The tag and the content of each outermost element that lies wholly in this stretch."""
    for _ in range(MOST_CHILDREN):
        found = _ANY_TAG.search(data, start, end)
        if not found:
            return
        start = found.end()
        if found["tag"] and not found["attributes"].endswith(b"/"):
            closing = data.find(b"</" + found["whole"], start, end)
            if closing >= 0:
                yield found["tag"].decode(), data[start + 1 : closing]
                start = closing


class Markup:
    """The wanted elements of a document in UTF-8, each after those that it holds."""

    def __init__(self, data: bytes, tags: Collection[str], findings: Findings, nesting: Collection[str] = ()) -> None:
        """Only the elements that are `nesting` may lie in another of their own kind."""
        self._data = data
        self._tags = {tag.encode(): tag for tag in tags}
        self._nesting = nesting
        self._findings = findings
        self._open: list[Element] = []
        self._open_counts = dict.fromkeys(tags, 0)
        self._first_fault: int | None = None

    def __iter__(self) -> Iterator[Element]:
        names = b"|".join(self._tags)
        pattern = rb"<(?:%b|(/?)%b(%b)(?![\w.:-])(%b)(>?))" % (_NOT_MARKUP, _PREFIX, names, _ATTRIBUTES)
        for found in re.finditer(pattern, self._data, re.DOTALL):
            is_end, name, attributes, is_complete = found.groups()
            if name is None:
                continue
            tag = self._tags[name]
            start, end = found.span()
            if not is_complete and end == len(self._data):
                yield from self._cut_off(start)
                return
            if not is_complete:
                self._note_fault(start)
            if is_end:
                yield from self._close(tag, start, end)
                continue
            if self._open_counts[tag] and tag not in self._nesting:
                self._note_fault(start)
                yield from self._close(tag, start, start)
            self._begin(tag, attributes, start, end)
            if attributes.endswith(b"/"):
                yield self._pop(end, end)
        yield from self._cut_off(len(self._data))

    def _begin(self, tag: str, attributes: bytes, start: int, end: int) -> None:
        if len(self._open) == MOST_DEPTH:
            raise InputError(f"its elements are nested more than {MOST_DEPTH} deep, which is the limit")
        parent = self._open[-1] if self._open else None
        if parent:
            parent.note_gap(start)
        self._open.append(Element(self._data, tag, attributes, end, parent))
        self._open_counts[tag] += 1

    def _pop(self, content_end: int, end: int) -> Element:
        element = self._open.pop()
        self._open_counts[element.tag] -= 1
        element.close(content_end, end)
        return element

    def _close(self, tag: str, start: int, end: int) -> Iterator[Element]:
        if not self._open_counts[tag]:
            self._note_fault(start)
            return
        while self._open[-1].tag != tag:
            self._note_fault(start)
            yield self._pop(start, start)
        yield self._pop(start, end)

    def _cut_off(self, end: int) -> Iterator[Element]:
        """Closes what the end of the file leaves open, and reports the damage."""
        if self._first_fault is not None:
            line = self._data.count(b"\n", 0, self._first_fault) + 1
            self._findings.warn(f"its XML is damaged, first at line {line:,}: what could be read is used")
        if self._open:
            self._findings.warn(BREAKS_OFF)
        while self._open:
            element = self._pop(end, end)
            element.is_cut_off = True
            yield element

    def _note_fault(self, position: int) -> None:
        if self._first_fault is None:
            self._first_fault = position
