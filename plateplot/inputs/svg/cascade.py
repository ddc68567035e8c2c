"""The style of each element: from its parent, its attributes, the style sheets and its `style`, in rising order."""

from dataclasses import replace
from functools import lru_cache
from typing import Any

from plateplot.inputs.svg.declarations import Declaration, inline_declarations, substituted
from plateplot.inputs.svg.document import Document, Element
from plateplot.inputs.svg.lengths import Viewport
from plateplot.inputs.svg.style import ATTRIBUTES, GEOMETRY, INHERITED, PARSERS, SHORTHANDS, UNREAD, Style

INITIAL = Style()

_FIELDS = {name: name.replace("-", "_") for name in PARSERS}
_INHERITED_FIELDS = (*(_FIELDS[name] for name in INHERITED), "variables", "context")
_STYLING = ATTRIBUTES | {"style"}
_CLIP_THEIR_CONTENTS = ("svg", "symbol", "marker")
"""By the browser's own style sheet."""
_WITHOUT_EFFECT = ("none", "auto", "normal", "1")


@lru_cache(maxsize=4096)
def _parsed(name: str, text: str) -> Any:
    return PARSERS[name](text)


class Cascade:
    def __init__(self, document: Document) -> None:
        self._document = document
        self._matched: dict[Element, tuple[Declaration, ...]] = {}
        self._known: dict[tuple[object, ...], Style] = {}
        self._in_place: dict[Element, Style] = {}
        self._contexts: dict[tuple[Style, Style], Style] = {}
        if "xml-stylesheet" in document.prolog.instructions:
            document.warn("a style sheet in another file is not read", document.root)
        sheets = [sheet for sheet in document.all("style") if sheet.get("type", "").lower() in ("", "text/css")]
        if any(sheet.text for sheet in sheets):
            from plateplot.inputs.svg.sheets import matched_declarations

            self._matched = matched_declarations(document, sheets)

    def style_of(self, element: Element, parent: Style) -> Style:
        """Where it is drawn under a parent with this style."""
        attributes = [item for item in element.items() if item[0] in _STYLING]
        key = (parent, element.tag, id(self._matched.get(element)), *attributes)
        style = self._known.get(key)
        if style is None:
            style = self._known[key] = self._computed(element, parent, self._declarations(element, attributes))
        return style

    def style_in_place(self, element: Element) -> Style:
        """Under its own ancestors. Markers, clip paths and gradients inherit from those, and not from their users."""
        unknown = []
        ancestor: Element | None = element
        while ancestor is not None and ancestor not in self._in_place:
            unknown.append(ancestor)
            ancestor = self._document.parents.get(ancestor)
        style = INITIAL if ancestor is None else self._in_place[ancestor]
        for each in reversed(unknown):
            style = self._in_place[each] = self.style_of(each, style)
        return style

    def in_context(self, style: Style, context: Style) -> Style:
        """The style, with another as the source of `context-fill` and `context-stroke` for all that inherits it."""
        if (style, context) not in self._contexts:
            self._contexts[style, context] = replace(style, context=context)
        return self._contexts[style, context]

    def _declarations(self, element: Element, attributes: list[tuple[str, str]]) -> list[Declaration]:
        """The weakest first."""
        declarations = []
        if self._document.name_of(element) in _CLIP_THEIR_CONTENTS and element is not self._document.root:
            declarations.append(Declaration("overflow", "hidden"))
        declarations += [Declaration(name, value.strip()) for name, value in attributes if name != "style"]
        declarations += self._matched.get(element, ())
        declarations += inline_declarations(element.get("style", ""))
        return sorted(declarations, key=lambda declaration: declaration.is_important)

    def _computed(self, element: Element, parent: Style, declarations: list[Declaration]) -> Style:
        values = {name: getattr(parent, name) for name in _INHERITED_FIELDS}
        own_variables = {name: text for name, text, _ in declarations if name.startswith("--")}
        if own_variables:
            values["variables"] = {**parent.variables, **own_variables}
        geometry = {}
        for name, written, _ in declarations:
            text = written
            if "var(" in written:
                text = substituted(written, values["variables"]) or "unset"
            if name in GEOMETRY:
                geometry[name] = text
            elif name in UNREAD and text.lower() not in _WITHOUT_EFFECT:
                self._document.warn(f"the CSS property {name} is ignored", element)
            for longhand in SHORTHANDS.get(name, (name,)):
                if longhand in PARSERS and text:
                    self._set(values, longhand, text, parent, element)
        return Style(**values, geometry=geometry)

    def _set(self, values: dict[str, Any], name: str, text: str, parent: Style, element: Element) -> None:
        """A value that is not valid leaves the weaker one in force."""
        field = _FIELDS[name]
        word = text.lower()
        if word in ("unset", "revert"):
            word = "inherit" if name in INHERITED else "initial"
        if word == "inherit" or (name, word) == ("color", "currentcolor"):
            values[field] = getattr(parent, field)
            return
        if word == "initial":
            values[field] = getattr(INITIAL, field)
            return
        try:
            value = _parsed(name, text)
        except ValueError:
            # A font's size may be a word, and bears on nothing here but the rare length in ems.
            if name != "font-size":
                self._document.warn(f"a value of {name} is not understood, and is ignored", element)
            return
        if name == "font-size":
            of_the_parent = Viewport(complex(parent.font_size), page=0)
            value = of_the_parent.measured(value, "x", parent.font_size)
        values[field] = value
