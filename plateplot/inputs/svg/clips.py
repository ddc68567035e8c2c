"""Finds the shapes of the clip paths, masks and viewports that a walk meets. `clipping` applies them."""

from collections.abc import Iterable
from contextlib import AbstractContextManager
from typing import Protocol

from plateplot.geometry.affine import Affine
from plateplot.inputs.svg.cascade import Cascade
from plateplot.inputs.svg.colors import WHITE, Color
from plateplot.inputs.svg.document import Document, Element
from plateplot.inputs.svg.figures import Figure
from plateplot.inputs.svg.lengths import Length, Viewport
from plateplot.inputs.svg.looks import SOLID, Look
from plateplot.inputs.svg.outline import rectangle
from plateplot.inputs.svg.places import Contents, Place, Purpose
from plateplot.inputs.svg.shapes import Clip, Shape
from plateplot.inputs.svg.transforms import Rectangle

_MASK_CORNER = Length(-10, "%")
_MASK_SIZE = Length(120, "%")


class Unreadable(Exception):
    """A clip path or a mask holds what has no outline here."""


class Walking(Protocol):
    """What is needed of the walker."""

    def walk(self, contents: Iterable[Contents]) -> list[Shape]: ...
    def box(self, figure: Figure) -> Rectangle: ...
    def linked(self, link: str, name: str, user: Element) -> Element | None: ...
    def inside(self, element: Element) -> AbstractContextManager[None]: ...


def _whitened(look: Look) -> Look:
    return Look(*(color and Color(WHITE, color.alpha) for color in look))


class Clips:
    def __init__(self, document: Document, cascade: Cascade, walker: Walking) -> None:
        self.all: list[Clip] = []
        """Each comes after all that it depends on."""
        self._document = document
        self._cascade = cascade
        self._walker = walker
        self._known: dict[tuple[Element, Affine, Viewport, Clip | None], Clip | None] = {}

    def _new_clip(self, shapes: list[Shape], outer: Clip | None, is_mask: bool = False) -> Clip:
        self.all.append(Clip(shapes, outer, is_mask))
        return self.all[-1]

    def window(self, figure: Figure, window: Rectangle, place: Place) -> Clip:
        _, element, style, viewport = figure
        shape = Shape(element, rectangle(*window), place.transform, style, SOLID, viewport)
        return self._new_clip([shape], place.clip)

    def _shapes_in(self, holder: Figure, transform: Affine, purpose: Purpose) -> list[Shape] | None:
        """Those of a clip path or a mask. None if it cannot be applied."""
        place = Place(transform, holder.style, holder.viewport, purpose=purpose, is_copy=True)
        try:
            return self._walker.walk([Contents(holder.element, holder.element, place)])
        except Unreadable:
            message = "ignored: {} clip path or mask with text or an image in it, so the lines that it hides are drawn"
            self._document.warn(message, holder.element)
            return None

    def clipped(self, user: Figure, link: str, place: Place) -> Clip | None:
        """The place's clip, narrowed by a clip path."""
        element = self._walker.linked(link, "clipPath", user.element)
        if element is None:
            return place.clip
        key = (element, place.transform, place.viewport, place.clip)
        if key in self._known:
            return self._known[key]
        figure = Figure(self._document, element, self._cascade.style_in_place(element), place.viewport)
        if figure.style.display == "none":
            return place.clip
        clip = place.clip
        if figure.style.clip_path:
            with self._walker.inside(element):
                clip = self.clipped(user, figure.style.clip_path, place)
        transform = place.transform.after(figure.transform())
        is_about_box = element.get("clipPathUnits") == "objectBoundingBox"
        if is_about_box:
            transform = transform.after(self._walker.box(user).from_unit_square)
        shapes = self._shapes_in(figure, transform, Purpose.CLIP)
        if shapes is not None:
            clip = self._new_clip(shapes, clip)
        if not is_about_box and not figure.style.clip_path:
            self._known[key] = clip
        return clip

    def masked(self, user: Figure, place: Place) -> Clip | None:
        """The place's clip, narrowed by a mask and by the rectangle in which that is painted."""
        element = self._walker.linked(user.style.mask, "mask", user.element)
        if element is None:
            return place.clip
        self._document.warn("masks act as clip paths, so what they only fade is drawn in full", element)
        figure = Figure(self._document, element, self._cascade.style_in_place(element), place.viewport)
        box = self._walker.box(user)
        in_box = place.within(box.from_unit_square)
        contents = in_box if element.get("maskContentUnits") == "objectBoundingBox" else place
        shapes = self._shapes_in(figure, contents.transform, Purpose.MASK)
        if shapes is None:
            return place.clip
        if figure.style.mask_type == "alpha":
            shapes = [shape._replace(look=_whitened(shape.look)) for shape in shapes]
        clip = self._new_clip(shapes, place.clip, is_mask=True)
        if element.get("maskUnits") != "userSpaceOnUse":
            # A level or upright line has no box to speak of. A browser loses it, which is never what was meant.
            if box.is_empty:
                return clip
            figure = figure._replace(viewport=figure.viewport._replace(size=1 + 1j))
            place = in_box
        window = Rectangle(figure.point("x", "y", _MASK_CORNER), figure.point("width", "height", _MASK_SIZE))
        return self.window(figure, window, place._replace(clip=clip))
