"""The properties that bear on what is drawn, and how each one's value is read."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple

from plateplot.inputs.svg.colors import SOLID_BLACK, Color, color_of
from plateplot.inputs.svg.document import split_url
from plateplot.inputs.svg.lengths import ONE, USUAL_FONT_SIZE, ZERO, Length, length_of, number_of, size_of
from plateplot.inputs.svg.transforms import origin_of


class Server(NamedTuple):
    """A link to a gradient or a pattern."""

    link: str
    fallback: "Paint"


Paint = Color | Server | Literal["none", "currentcolor", "context-fill", "context-stroke"]


@dataclass(eq=False, slots=True)
class Style:
    """An element's values, each under the name of its property. Elements that look alike share one, so none changes."""

    fill: Paint | None = None
    """None where nothing states it. Then a browser fills with black."""
    stroke: Paint | None = None
    color: Color = SOLID_BLACK
    fill_opacity: float = 1.0
    stroke_opacity: float = 1.0
    fill_rule: str = "nonzero"
    clip_rule: str = "nonzero"
    stroke_width: Length = ONE
    stroke_linecap: str = "butt"
    stroke_dasharray: tuple[Length, ...] = ()
    stroke_dashoffset: Length = ZERO
    marker_start: str = ""
    marker_mid: str = ""
    marker_end: str = ""
    paint_order: str = "normal"
    visibility: str = "visible"
    font_size: float = USUAL_FONT_SIZE
    variables: Mapping[str, str] = field(default_factory=dict)
    context: "Style | None" = None
    """That of the `use` or the marked shape, for `context-fill` and `context-stroke`."""

    # The rest are not inherited.
    display: str = "inline"
    opacity: float = 1.0
    overflow: str = "visible"
    clip_path: str = ""
    mask: str = ""
    mask_type: str = "luminance"
    filter: str = ""
    mix_blend_mode: str = "normal"
    vector_effect: str = "none"
    transform: str | None = None
    """Only the CSS property. The attribute differs from element to element, and is read with the geometry."""
    transform_origin: tuple[Length, Length] | None = None
    transform_box: str = "view-box"
    stop_color: Paint = SOLID_BLACK
    stop_opacity: float = 1.0
    geometry: Mapping[str, str] = field(default_factory=dict)
    """The sizes and places that CSS gives in place of attributes."""


def _paint(text: str) -> Paint:
    for word in ("none", "currentcolor", "context-fill", "context-stroke"):
        if text.lower() == word:
            return word
    if url := split_url(text):
        link, fallback = url
        return Server(link, _paint(fallback or "none"))
    return color_of(text)


def _opacity(text: str) -> float:
    return min(max(number_of(text), 0), 1)


def _one_of(*words: str) -> Callable[[str], str]:
    def word(text: str) -> str:
        if text.lower() not in words:
            raise ValueError(text)
        return text.lower()

    return word


def _dashes(text: str) -> tuple[Length, ...]:
    if text.lower() == "none":
        return ()
    return tuple(map(size_of, text.replace(",", " ").split()))


def _link(text: str) -> str:
    """The target of a `url()`. Any other value is kept as it is, and so leads nowhere."""
    if text.lower() == "none":
        return ""
    url = split_url(text)
    return url[0] if url else text


_RULE = _one_of("nonzero", "evenodd")

INHERITED: dict[str, Callable[[str], Any]] = {
    "fill": _paint,
    "stroke": _paint,
    "color": color_of,
    "fill-opacity": _opacity,
    "stroke-opacity": _opacity,
    "fill-rule": _RULE,
    "clip-rule": _RULE,
    "stroke-width": size_of,
    "stroke-linecap": _one_of("butt", "round", "square"),
    "stroke-dasharray": _dashes,
    "stroke-dashoffset": length_of,
    "marker-start": _link,
    "marker-mid": _link,
    "marker-end": _link,
    "paint-order": str.lower,
    "visibility": _one_of("visible", "hidden", "collapse"),
    "font-size": size_of,
}
"""The parser of each property. It raises ValueError for a value that a browser would ignore."""
PARSERS = INHERITED | {
    "display": str.lower,
    "opacity": _opacity,
    "overflow": str.lower,
    "clip-path": _link,
    "mask": _link,
    "mask-type": str.lower,
    "filter": _link,
    "mix-blend-mode": str.lower,
    "vector-effect": str.lower,
    "transform": str,
    "transform-origin": origin_of,
    "transform-box": str.lower,
    "stop-color": _paint,
    "stop-opacity": _opacity,
}
ATTRIBUTES = frozenset(PARSERS) - {"transform", "transform-box", "mix-blend-mode"}
"""The properties that may also be given as attributes."""
GEOMETRY = frozenset({"x", "y", "width", "height", "cx", "cy", "r", "rx", "ry", "d"})
SHORTHANDS = {"marker": ("marker-start", "marker-mid", "marker-end"), "mask-image": ("mask",)}
UNREAD = frozenset({"translate", "rotate", "scale", "offset-path", "zoom", "clip"})
"""These would move or hide a shape."""
