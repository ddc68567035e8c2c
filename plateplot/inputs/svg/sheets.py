"""The style sheets of an SVG, and which of their rules hold for each element. tinycss2 and cssselect2 read them."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import ClassVar

import cssselect2
import tinycss2
from tinycss2.ast import AtRule, Node, QualifiedRule

from plateplot.inputs.svg.declarations import Declaration, declarations_in
from plateplot.inputs.svg.document import Document, Element
from plateplot.inputs.svg.source import Unplottable

MOST_SHEET_CHARACTERS = 2_000_000
MOST_STEPS = 3_000_000
"""Of matching: a selector tried on an element, or a look at one of its relatives. Each element adds its own few."""
STEPS_OF_AN_ELEMENT = 20
SIBLINGS_IN_A_STEP = 20
"""A selector that counts siblings goes through so many in the time of a step."""

_FONT_FACE = re.compile(r"@font-face\s*+\{[^{}]*+\}")
"""It may hold a whole font, and bears only on text."""
_SCREEN_TERMS = {"all", "screen", "(prefers-color-scheme:light)"}
_OTHER_TERMS = {"print", "speech", "(prefers-color-scheme:dark)"}
_CURE = "save it with presentation attributes in place of CSS"


class _Effort:
    """Counts the steps of matching, since a few selectors can take the square of the number of elements, or more."""

    def __init__(self) -> None:
        self.left: float = MOST_STEPS

    def spend(self, steps: float) -> None:
        self.left -= steps
        if self.left < 0:
            raise Unplottable(f"its CSS selectors take more than {MOST_STEPS:,} steps to match: {_CURE}")


class _Wrapper(cssselect2.ElementWrapper):
    """Goes through its relatives one by one, and counts that. cssselect2's own keeps a list of them all for each."""

    effort: ClassVar[_Effort]

    def _chain(self, link: str) -> Iterator["_Wrapper"]:
        relative = getattr(self, link)
        while relative is not None:
            self.effort.spend(1)
            yield relative
            relative = getattr(relative, link)

    @property
    def ancestors(self) -> Iterator["_Wrapper"]:
        return self._chain("parent")

    @property
    def previous_siblings(self) -> Iterator["_Wrapper"]:
        return self._chain("previous")

    @property
    def etree_siblings(self) -> list[Element]:
        self.effort.spend(len(self._siblings) / SIBLINGS_IN_A_STEP)
        return self._siblings

    @etree_siblings.setter
    def etree_siblings(self, siblings: list[Element]) -> None:
        self.effort.spend(1)
        self._siblings = siblings


class _Rules:
    def __init__(self, document: Document) -> None:
        self.matcher = cssselect2.Matcher()
        self.effort = _Effort()
        self._document = document
        self._namespaces: dict[str | None, str] = {}

    def add_sheet(self, sheet: Element, text: str) -> None:
        if self._holds_on_a_screen(sheet.get("media", ""), sheet):
            self._add(tinycss2.parse_stylesheet(text, skip_comments=True, skip_whitespace=True), sheet)

    def _add(self, rules: Iterable[Node], sheet: Element) -> None:
        for rule in rules:
            if rule.type == "qualified-rule":
                self._add_rule(rule, sheet)
            elif rule.type == "at-rule":
                self._add_at_rule(rule, sheet)

    def _add_at_rule(self, rule: AtRule, sheet: Element) -> None:
        keyword = rule.lower_at_keyword
        if keyword == "media":
            if rule.content and self._holds_on_a_screen(tinycss2.serialize(rule.prelude), sheet):
                self._add(tinycss2.parse_rule_list(rule.content), sheet)
        elif keyword == "namespace":
            words = [token.value for token in rule.prelude if token.type in ("ident", "string", "url")]
            if words:
                self._namespaces[words[0] if len(words) > 1 else None] = words[-1]
        elif keyword == "import":
            self._document.warn("a style sheet in another file is not read", sheet)
        elif keyword in ("supports", "layer", "container", "scope", "keyframes"):
            self._document.warn(f"the CSS in @{keyword} is ignored", sheet)

    def _holds_on_a_screen(self, queries: str, sheet: Element) -> bool:
        """For a light screen of no known size."""
        for query in queries.lower().split(","):
            words = " ".join(query.split()).replace(": ", ":").split()
            terms = set(words) - {"only", "not", "and"}
            if terms <= _SCREEN_TERMS or terms & _OTHER_TERMS:
                if (terms <= _SCREEN_TERMS) != (words[:1] == ["not"]):
                    return True
            else:
                self._document.warn("CSS that depends on the screen (@media) is ignored", sheet)
        return False

    def _add_rule(self, rule: QualifiedRule, sheet: Element) -> None:
        try:
            selectors = cssselect2.compile_selector_list(rule.prelude, self._namespaces)
        except (cssselect2.SelectorError, SyntaxError, TypeError, NotImplementedError):
            self._document.warn("CSS rules whose selectors are not understood are ignored", sheet)
            return
        contents = tinycss2.parse_blocks_contents(rule.content)
        if any(node.type in ("qualified-rule", "at-rule") for node in contents):
            self._document.warn("CSS rules within rules are ignored", sheet)
        declarations = declarations_in(contents)
        for selector in selectors:
            if not selector.pseudo_element:
                selector.test = self._counted(selector.test)
                self.matcher.add_selector(selector, declarations)

    def _counted(self, test: Callable[[_Wrapper], bool]) -> Callable[[_Wrapper], bool]:
        def counted_test(wrapper: _Wrapper) -> bool:
            self.effort.spend(1)
            return test(wrapper)

        return counted_test


def matched_declarations(document: Document, sheets: list[Element]) -> dict[Element, tuple[Declaration, ...]]:
    """What the sheets declare for each element, the weakest first. A copy has the rules of its original."""
    texts = [_FONT_FACE.sub("", "".join(sheet.itertext())) for sheet in sheets]
    if sum(map(len, texts)) > MOST_SHEET_CHARACTERS:
        raise Unplottable(f"its style sheets have more than {MOST_SHEET_CHARACTERS:,} characters: {_CURE}")
    rules = _Rules(document)
    for sheet, text in zip(sheets, texts):
        rules.add_sheet(sheet, text)

    class Wrapper(_Wrapper):
        effort = rules.effort

    matched = {}
    by_rules: dict[tuple[int, ...], tuple[Declaration, ...]] = {}
    for wrapper in Wrapper.from_xml_root(document.root).iter_subtree():
        rules.effort.left += STEPS_OF_AN_ELEMENT
        matches = rules.matcher.match(wrapper)
        if matches:
            numbers = tuple(number for _, number, _, _ in matches)
            if numbers not in by_rules:
                by_rules[numbers] = tuple(each for *_, declarations in matches for each in declarations)
            matched[wrapper.etree_element] = by_rules[numbers]
    return matched
