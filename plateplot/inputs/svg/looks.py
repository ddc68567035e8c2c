"""The plain colours with which a style fills and strokes."""

from typing import NamedTuple

from plateplot.inputs.svg.cascade import Cascade
from plateplot.inputs.svg.colors import SOLID_BLACK, WHITE, Color
from plateplot.inputs.svg.document import Document, Element, link_of
from plateplot.inputs.svg.style import Paint, Server, Style

FAINTEST = 0.005
"""A lesser opacity changes a pixel by about one step in 255. Editors give it to shapes that only catch the mouse."""
MOST_TEMPLATES = 50
"""A gradient may take its stops from another, and they may go round in a circle."""
SEEN_THROUGH = 0.5
"""The opacity that stands for that of a pattern, or of a gradient that is clear in places."""
GREY = (128, 128, 128)
"""The colour that stands for a pattern's."""

_GRADIENTS = ("linearGradient", "radialGradient")


class Look(NamedTuple):
    """None for what is not painted."""

    fill: Color | None
    stroke: Color | None


SOLID = Look(Color(WHITE), None)
"""Of a shape whose paint does not matter, such as one in a clip path."""


class Looks:
    def __init__(self, document: Document, cascade: Cascade) -> None:
        self._document = document
        self._cascade = cascade
        self._known: dict[Style, Look] = {}
        self._gradients: dict[Element, Color | None] = {}

    def look_of(self, style: Style, element: Element) -> Look:
        look = self._known.get(style)
        if look is None:
            fill = _faded(self._color(style.fill or SOLID_BLACK, style, element), style.fill_opacity)
            stroke = _faded(self._color(style.stroke, style, element), style.stroke_opacity)
            look = self._known[style] = Look(fill, stroke)
        return look

    def _color(self, paint: Paint | None, style: Style, element: Element) -> Color | None:
        while paint in ("context-fill", "context-stroke") and style.context:
            style = style.context
            paint = (style.fill or SOLID_BLACK) if paint == "context-fill" else style.stroke
        if isinstance(paint, Color):
            return paint
        if isinstance(paint, Server):
            return self._served(paint, style, element)
        return style.color if paint == "currentcolor" else None

    def _served(self, paint: Server, style: Style, element: Element) -> Color | None:
        server = self._document.linked(paint.link, "pattern", *_GRADIENTS)
        if server is None:
            if paint.fallback == "none":
                self._document.warn("paint from a gradient or pattern that is not in the file is left out", element)
            return self._color(paint.fallback, style, element)
        if self._document.name_of(server) == "pattern":
            self._document.warn("patterns are not drawn, only the shapes that they paint", element)
            return Color(GREY, SEEN_THROUGH)
        if server not in self._gradients:
            self._gradients[server] = self._gradient_color(server)
        return self._gradients[server]

    def _stops(self, gradient: Element | None) -> list[Element]:
        for _ in range(MOST_TEMPLATES):
            if gradient is None:
                break
            stops = [child for child in gradient if self._document.name_of(child) == "stop"]
            if stops:
                return stops
            gradient = self._document.linked(link_of(gradient), *_GRADIENTS)
        return []

    def _gradient_color(self, gradient: Element) -> Color | None:
        """That of its darkest stop that can be seen."""
        colors = []
        for stop in self._stops(gradient):
            style = self._cascade.style_in_place(stop)
            color = style.stop_color if isinstance(style.stop_color, Color) else style.color
            colors.append(_faded(color, style.stop_opacity))
        seen = [color for color in colors if color]
        if not seen:
            return None
        if len(set(colors)) > 1:
            self._document.warn("each gradient is taken for one plain colour, that of its darkest stop", gradient)
        darkest = min(seen, key=lambda color: sum(color.rgb))
        is_opaque = all(color and color.alpha == 1 for color in colors)
        return darkest if is_opaque else Color(darkest.rgb, SEEN_THROUGH)


def _faded(color: Color | None, opacity: float) -> Color | None:
    if color is None or color.alpha * opacity < FAINTEST:
        return None
    return Color(color.rgb, color.alpha * opacity)
