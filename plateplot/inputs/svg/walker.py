"""Goes through the tree as a browser does, and lists the shapes in the order in which they are painted.

This is the rendering model of SVG 2. Each element gets a `Place` from its parent, and hands one on to what it holds: a
group to its children, a `use` to its original, and a shape to its markers. The walk keeps its own stack, since some
programs nest groups thousands deep. Only the contents of clip paths and masks, and boxes, take a walk of their own.
"""

import cmath
import math
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from itertools import repeat
from typing import NamedTuple

from plateplot.geometry.affine import Affine
from plateplot.inputs.svg.cascade import Cascade
from plateplot.inputs.svg.clips import Clips, Unreadable
from plateplot.inputs.svg.conditions import chosen_child, passes
from plateplot.inputs.svg.document import MOST_DEPTH, TOO_DEEP, Document, Element, link_of
from plateplot.inputs.svg.figures import SHAPES, Figure
from plateplot.inputs.svg.layers import LOOSE_LAYER, Layers, is_named_cut
from plateplot.inputs.svg.lengths import Length, Viewport
from plateplot.inputs.svg.looks import FAINTEST, SOLID, Looks
from plateplot.inputs.svg.markers import Site, orientation, sites_of
from plateplot.inputs.svg.outline import Outline
from plateplot.inputs.svg.places import Contents, Place, Purpose
from plateplot.inputs.svg.shapes import Shape
from plateplot.inputs.svg.source import Unplottable
from plateplot.inputs.svg.style import Style
from plateplot.inputs.svg.tracing import box_of
from plateplot.inputs.svg.transforms import IDENTITY, Rectangle, fitting
from plateplot.inputs.xml import tag_of

MOST_COPIES = 200_000
"""Of elements that are met again: through `use`, or in a marker, a clip path or a mask."""
MOST_COPIED_POINTS = 5_000_000
MOST_NESTED_CLIPS = 50

_GROUPS = frozenset({"g", "a", "switch"})
_NOT_DRAWN = {
    "text": "text (turn it into paths)",
    "flowRoot": "text (turn it into paths)",
    "image": "images",
    "foreignObject": "foreign objects",
}
_RENDERED = SHAPES | _GROUPS | {"svg", "use", *_NOT_DRAWN}
_ONLY_FOR_REFERENCE = frozenset({"defs", "symbol", "marker", "clipPath", "mask", "pattern", "metadata", "font"})
_WHOLE = Length(100, "%")
_MARKER_SIZE = Length(3)
_BREAK_A_RUN = frozenset({"transform", "requiredExtensions", "systemLanguage"})
_FARTHEST_IN_A_RUN = 1e5
"""A shape that may be refused for its coordinates stays by itself, so that the refusal can name it."""


class _Run(NamedTuple):
    """Neighbouring strokes that differ only in their geometry. They make one shape, which saves most of the time."""

    place: Place
    style: Style
    outline: Outline


class Walker:
    def __init__(self, document: Document, cascade: Cascade, layers: Layers) -> None:
        self.clips = Clips(document, cascade, self)
        self._document = document
        self._cascade = cascade
        self._layers = layers
        self._looks = Looks(document, cascade)
        self._open: dict[Element, None] = {}
        """The elements that are being drawn, from the outermost. One that is met again holds itself."""
        self._outlines: dict[tuple[Element, Viewport, float], Outline | None] = {}
        self._run: _Run | None = None
        """That of the last shape, if it can be carried on."""
        self._shapes: list[Shape] = []
        """Those that the present walk has found."""
        self._copies = 0
        self._copied_points = 0
        self._walks = 0

    def shapes(self, root: Figure, to_page: Affine, viewport: Viewport) -> list[Shape]:
        """`to_page` and `viewport` are those of the root's view box."""
        place = Place(to_page, root.style, viewport, LOOSE_LAYER)
        inside = self._with_effects(root, place) if root.style.display != "none" else None
        return self.walk([Contents(root.element, root.element, inside)]) if inside else []

    def walk(self, contents: Iterable[Contents]) -> list[Shape]:
        self._walks += 1
        if self._walks > MOST_NESTED_CLIPS:
            raise Unplottable(f"its clip paths and masks lie more than {MOST_NESTED_CLIPS} deep: release some")
        interrupted = self._shapes
        shapes = self._shapes = []
        depth = len(self._open)
        stack = [self._visits(contents)]
        try:
            while stack:
                for element, place in stack[-1]:
                    inner = self._visit(element, place)
                    if inner is not None:
                        stack.append(self._visits(inner))
                        break
                else:
                    stack.pop()
                if len(stack) > MOST_DEPTH + 1:
                    raise Unplottable(TOO_DEEP)
        finally:
            while len(self._open) > depth:
                self._open.popitem()
            self._shapes = interrupted
            self._walks -= 1
        return shapes

    def _visits(self, contents: Iterable[Contents]) -> Iterator[tuple[Element, Place]]:
        for holder, children, place in contents:
            was_open = holder in self._open
            self._open[holder] = None
            yield from zip(children, repeat(place))
            if not was_open:
                del self._open[holder]

    @contextmanager
    def inside(self, element: Element) -> Iterator[None]:
        """While this lasts, a reference to the element is one from within itself."""
        self._open[element] = None
        yield
        del self._open[element]

    def _require_room(self, copies: int) -> None:
        if self._copies + copies > MOST_COPIES:
            raise Unplottable(f"its <use> elements, markers and clips make more than {MOST_COPIES:,} copies: split it")

    def _count_copy(self) -> None:
        self._require_room(1)
        self._copies += 1

    def _visit(self, element: Element, outer: Place) -> Iterable[Contents] | None:
        """Adds the element to the shapes if it is one, and returns whatever is to be drawn within it."""
        if outer.is_copy:
            self._count_copy()
        name = self._document.name_of(element)
        if name not in _RENDERED:
            self._warn_if_it_holds_shapes(element, name)
            return None
        figure = Figure(self._document, element, self._cascade.style_of(element, outer.style), outer.viewport)
        if self._run and name in SHAPES and self._carries_on(self._run, figure, name, outer):
            return None
        if not self._is_shown(figure):
            return None
        if name in _NOT_DRAWN:
            self._leave_out(figure, name, outer)
            return None
        if outer.purpose is Purpose.CLIP and name not in SHAPES and name != "use":
            self._document.warn("a group in a clip path lets nothing be seen, as in a browser: ungroup it", element)
            return None
        place = self._entered(figure, name, outer)
        if place is None:
            return None
        if name in SHAPES:
            return self._add_shape(figure, name, place)
        return self._contents(figure, name, place)

    def _is_shown(self, figure: Figure) -> bool:
        if figure.style.display == "none":
            self._layers.tell_of_hidden(figure.element)
            return False
        return passes(self._document, figure.element)

    def _warn_if_it_holds_shapes(self, element: Element, name: str) -> None:
        if name not in _ONLY_FOR_REFERENCE and any(tag_of(each) in SHAPES for each in element.iter()):
            self._document.warn("left out, as in a browser: {} element that is not SVG and holds shapes", element)

    def _leave_out(self, figure: Figure, name: str, place: Place) -> None:
        if place.purpose in (Purpose.CLIP, Purpose.MASK):
            raise Unreadable
        self._document.warn(f"left out: {{}} {_NOT_DRAWN[name]}", figure.element)

    def _entered(self, figure: Figure, name: str, place: Place) -> Place | None:
        """The place with the element's own transform, layer and effects. None if they leave nothing to see."""
        _, element, style, _ = figure
        if place.purpose is Purpose.PICTURE:
            layer = self._layers.layer_of(element, place.layer, place.is_copy)
            if layer is None:
                return None
            if layer != place.layer:
                place = place._replace(layer=layer)
        if style.transform or "transform" in element.attrib:
            is_about_own_box = style.transform_box != "view-box"
            own = figure.transform(self.box(figure) if is_about_own_box else None)
            if not own.area:
                return None
            place = place.within(own)
        if name == "use":
            place = place.within(Affine(shift=figure.point("x", "y")))
        return self._with_effects(figure, place)

    def _with_effects(self, figure: Figure, place: Place) -> Place | None:
        _, element, style, _ = figure
        if place.purpose is Purpose.BOX:
            return place
        if style.clip_path:
            place = place._replace(clip=self.clips.clipped(figure, style.clip_path, place))
        if place.purpose is Purpose.CLIP:
            return place
        if style.mask:
            place = place._replace(clip=self.clips.masked(figure, place))
        if style.filter:
            self._document.warn("filters are ignored, on {} shape or group", element)
        if place.opacity * style.opacity < FAINTEST:
            self._document.note("left out: {} hidden group or shape", element)
            return None
        if style.opacity < 1 or style.mask or style.filter or style.mix_blend_mode != "normal":
            return place._replace(opacity=place.opacity * style.opacity, hides_from=len(self._shapes))
        return place

    # Shapes and their markers.

    def _outline(self, figure: Figure, name: str, is_copy: bool) -> Outline | None:
        if not is_copy:
            return figure.outline(name)
        key = (figure.element, figure.viewport, figure.style.font_size)
        if key not in self._outlines:
            self._outlines[key] = figure.outline(name)
        outline = self._outlines[key]
        self._copied_points += len(outline.coordinates) // 2 if outline else 0
        if self._copied_points > MOST_COPIED_POINTS:
            raise Unplottable(f"its copies have more than {MOST_COPIED_POINTS:,} points: split it")
        return outline

    def _carries_on(self, run: _Run, figure: Figure, name: str, place: Place) -> bool:
        """Adds the shape to the run if it can, and says whether it did."""
        if (
            place is not run.place
            or figure.style is not run.style
            or not _BREAK_A_RUN.isdisjoint(figure.element.attrib)
            or is_named_cut(figure.element)
        ):
            return False
        outline = figure.outline(name)
        if outline is None or not math.hypot(*outline.coordinates) < _FARTHEST_IN_A_RUN:
            return False
        run.outline.extend(outline)
        return True

    def _add_shape(self, figure: Figure, name: str, place: Place) -> Iterator[Contents] | None:
        _, element, style, viewport = figure
        if style.visibility != "visible" and place.purpose is not Purpose.BOX:
            self._document.note("left out: {} hidden group or shape", element)
            return None
        outline = self._outline(figure, name, place.is_copy)
        if outline is None:
            return None
        is_painted = place.purpose in (Purpose.PICTURE, Purpose.MASK)
        look = self._looks.look_of(style, element) if is_painted else SOLID
        shape = Shape(
            element,
            outline,
            place.transform,
            style,
            look,
            viewport,
            place.layer,
            place.clip,
            place.is_marker,
            place.hides_from,
        )
        self._shapes.append(shape)
        has_markers = style.marker_start or style.marker_mid or style.marker_end
        is_plain_stroke = look.stroke and not (look.fill or has_markers or style.stroke_dasharray or place.is_copy)
        self._run = _Run(place, style, outline) if is_plain_stroke else None
        if has_markers and is_painted and name in ("path", "line", "polyline", "polygon"):
            return self._markers(shape, place)
        return None

    def _markers(self, shape: Shape, place: Place) -> Iterator[Contents]:
        links = {"start": shape.style.marker_start, "mid": shape.style.marker_mid, "end": shape.style.marker_end}
        markers = {role: self.linked(link, "marker", shape.element) for role, link in links.items() if link}
        if shape.look.fill and "markers" in shape.style.paint_order.split()[:2] and shape.look.fill.alpha == 1:
            self._document.warn("paint-order is ignored: markers lie over the shape that they mark", shape.element)
        if len(set(shape.outline.closed)) < len(shape.outline.closed):
            self._document.warn("on a path that is closed twice, markers may point otherwise", shape.element)
        if (mid := markers.get("mid")) is not None:
            inner_vertices = len(shape.outline.coordinates) // 2 - 2
            self._require_room(inner_vertices * (1 + len(mid)))
        for site in sites_of(shape.outline):
            marker = markers.get(site.role)
            if marker is not None:
                self._count_copy()
                yield from self._marker(marker, site, shape, place)

    def _marker(self, marker: Element, site: Site, shape: Shape, place: Place) -> list[Contents]:
        style = self._cascade.in_context(self._cascade.style_in_place(marker), shape.style)
        figure = Figure(self._document, marker, style, place.viewport)
        size = figure.point("markerWidth", "markerHeight", _MARKER_SIZE)
        view_box = figure.view_box()
        scale = 1.0
        if marker.get("markerUnits") != "userSpaceOnUse":
            scale = shape.stroke_width / abs(shape.transform.area) ** 0.5
        if not scale or (view_box and view_box.is_empty):
            return []
        fit = fitting(view_box, size, marker.get("preserveAspectRatio", ""))
        reference = fit.after(Affine(shift=figure.point("refX", "refY"))).shift
        at_site = Affine(shift=-reference).moved(site.point, cmath.rect(scale, orientation(marker, site)))
        place = place._replace(transform=place.transform.after(at_site), is_copy=True, is_marker=True)
        return self._in_viewport(figure, Rectangle(0, size), place)

    # Containers.

    def linked(self, link: str, name: str, user: Element) -> Element | None:
        """The marker, clip path or mask, unless it is missing or is just being drawn."""
        element = self._document.linked(link, name)
        if element is None:
            self._document.warn(f"ignored: {{}} reference to what is no <{name}> in the file", user)
        elif element in self._open:
            self._document.warn(f"ignored: {{}} reference to a <{name}> from within itself", user)
            return None
        return element

    def _contents(self, figure: Figure, name: str, place: Place) -> list[Contents]:
        element = figure.element
        if name == "use":
            return self._copy(figure, place)
        if name == "svg":
            return self._in_viewport(figure, _viewport_of(figure), place)
        children = chosen_child(self._document, element, _RENDERED) if name == "switch" else element
        return [Contents(element, children, place._replace(style=figure.style))]

    def _copy(self, use: Figure, place: Place) -> list[Contents]:
        original = self._document.linked(link_of(use.element))
        if original is None:
            self._document.warn("left out: {} <use> of what is not in the file", use.element)
            return []
        if original in self._open or original is use.element:
            self._document.warn("left out: {} <use> of what holds it", use.element)
            return []
        place = place._replace(style=self._cascade.in_context(use.style, use.style), is_copy=True)
        name = self._document.name_of(original)
        if name not in ("symbol", "svg") or place.purpose is Purpose.CLIP:
            return [Contents(use.element, [original], place)]
        self._count_copy()
        figure = Figure(self._document, original, self._cascade.style_of(original, place.style), place.viewport)
        inside = self._entered(figure, name, place) if name == "symbol" or self._is_shown(figure) else None
        if inside is None:
            return []
        corner, size = _viewport_of(figure)
        size = complex(use.length("width", "x", Length(size.real)), use.length("height", "y", Length(size.imag)))
        return self._in_viewport(figure, Rectangle(corner, size), inside)

    def _in_viewport(self, figure: Figure, window: Rectangle, place: Place) -> list[Contents]:
        """The children of an `svg`, a `symbol` or a `marker`, which are clipped to its viewport unless it overflows."""
        _, element, style, viewport = figure
        view_box = figure.view_box()
        if window.is_empty or (view_box and view_box.is_empty):
            return []
        if style.overflow not in ("visible", "auto") and place.purpose is not Purpose.BOX:
            place = place._replace(clip=self.clips.window(figure, window, place))
        fit = fitting(view_box, window.size, element.get("preserveAspectRatio", "")).moved(window.corner)
        viewport = viewport._replace(size=(view_box or window).size)
        place = place._replace(transform=place.transform.after(fit), style=style, viewport=viewport)
        return [Contents(element, element, place)]

    def box(self, figure: Figure) -> Rectangle:
        """The box round the element's geometry, in its own coordinates."""
        _, element, style, viewport = figure
        name = self._document.name_of(element)
        place = Place(IDENTITY, style, viewport, purpose=Purpose.BOX, is_copy=True)
        if name not in SHAPES:
            return box_of(self.walk(self._contents(figure, name, place)))
        outline = self._outline(figure, name, is_copy=True)
        return box_of([Shape(element, outline, IDENTITY, style, SOLID, viewport)] if outline else [])


def _viewport_of(figure: Figure) -> Rectangle:
    return Rectangle(figure.point("x", "y"), figure.point("width", "height", _WHOLE))
