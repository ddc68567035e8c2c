"""Conditional processing: which elements a browser set to English shows."""

from collections.abc import Collection

from plateplot.inputs.svg.document import Document, Element

LANGUAGE = "en"
_EXTENSIONS = {"http://www.w3.org/1999/xhtml", "http://www.w3.org/1998/Math/MathML"}
"""Those that browsers have. They no longer heed `requiredFeatures`."""


def passes(document: Document, element: Element) -> bool:
    extensions = element.get("requiredExtensions")
    if extensions is not None and not (extensions.split() and set(extensions.split()) <= _EXTENSIONS):
        return False
    languages = element.get("systemLanguage")
    if languages is None:
        return True
    if any(language.strip().lower().partition("-")[0] == LANGUAGE for language in languages.split(",")):
        return True
    document.warn("left out: {} element for another language than English", element)
    return False


def chosen_child(document: Document, switch: Element, rendered: Collection[str]) -> list[Element]:
    """The one child that a `switch` shows, if any."""
    for child in switch:
        name = document.name_of(child)
        if name in rendered and passes(document, child):
            return [child]
        if name not in rendered and name not in ("", "title", "desc", "metadata"):
            document.warn("passed over in a <switch>, where browsers may stop: {} element that draws nothing", child)
    return []
