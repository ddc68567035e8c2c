"""What an element's own attributes say of its shape, its viewport and its transform."""

import re
from typing import NamedTuple

from plateplot.geometry.affine import Affine
from plateplot.inputs.svg.document import Document, Element
from plateplot.inputs.svg.lengths import ZERO, Axis, Length, Viewport, leading_numbers, length_of
from plateplot.inputs.svg.outline import Outline, ellipse, rectangle, through
from plateplot.inputs.svg.path_data import path_outline
from plateplot.inputs.svg.style import Style
from plateplot.inputs.svg.transforms import IDENTITY, Rectangle, about, transform_of, view_box_of

SHAPES = frozenset({"path", "line", "polyline", "polygon", "rect", "circle", "ellipse"})

_ENDS = ("x1", "y1", "x2", "y2")
_CSS_PATH = re.compile(r"""path\(\s*+["'](?P<data>[^"']*+)["']\s*+\)""")
_FAULT = "drawn only up to a fault in the data, as in a browser: {} shape"


class Figure(NamedTuple):
    """An element where it is drawn."""

    document: Document
    element: Element
    style: Style
    viewport: Viewport

    def stated(self, name: str) -> Length | None:
        """None for a length that is not given, or not valid."""
        text = self.style.geometry.get(name) or self.element.get(name)
        if not text or text == "auto":
            return None
        try:
            length = length_of(text)
        except ValueError:
            self.document.warn(f"a value of {name} is not understood, and is ignored", self.element)
            return None
        if length.is_of_the_window:
            self.document.warn("the page stands for the browser's window in lengths such as 50vw", self.element)
        return length

    def measured(self, length: Length, axis: Axis) -> float:
        return self.viewport.measured(length, axis, self.style.font_size)

    def length(self, name: str, axis: Axis, default: Length = ZERO) -> float:
        """In user units."""
        return self.measured(self.stated(name) or default, axis)

    def point(self, x: str, y: str, default: Length = ZERO) -> complex:
        return complex(self.length(x, "x", default), self.length(y, "y", default))

    def view_box(self) -> Rectangle | None:
        if "viewBox" not in self.element.attrib:
            return None
        try:
            return view_box_of(self.element.attrib["viewBox"])
        except ValueError:
            self.document.warn("a value of viewBox is not understood, and is ignored", self.element)
            return None

    def transform(self, reference: Rectangle | None = None) -> Affine:
        """Its own. Percentages and the origin are taken in the reference box, which is usually the viewport."""
        if reference:
            in_box = self._replace(viewport=self.viewport._replace(size=reference.size))
            return about(reference.corner, in_box.transform())
        transform = IDENTITY
        for text in filter(None, (self.element.get("transform"), self.style.transform)):
            try:
                transform = transform_of(text, self.measured)
            except ValueError:
                self.document.warn("a value of transform is not understood, and is ignored", self.element)
        if not self.style.transform_origin:
            return transform
        x, y = self.style.transform_origin
        return about(complex(self.measured(x, "x"), self.measured(y, "y")), transform)

    def outline(self, name: str) -> Outline | None:
        """That of one of the SHAPES. None if it has no vertices, or no size."""
        if name in ("polyline", "polygon"):
            return self._polyline(is_closed=name == "polygon")
        if name == "path":
            return self._path()
        if name == "line":
            return self._line()
        return self._rectangle() if name == "rect" else self._ellipse(is_circle=name == "circle")

    def _polyline(self, is_closed: bool) -> Outline | None:
        coordinates, is_sound = leading_numbers(self.element.get("points", ""))
        if len(coordinates) % 2:
            coordinates.pop()
            is_sound = False
        if not is_sound:
            self.document.warn(_FAULT, self.element)
        return through(coordinates, is_closed) if coordinates else None

    def _path(self) -> Outline | None:
        in_css = _CSS_PATH.fullmatch(self.style.geometry.get("d", ""))
        outline, is_sound = path_outline(in_css["data"] if in_css else self.element.get("d", ""))
        if not is_sound:
            self.document.warn(_FAULT, self.element)
        return outline if outline.coordinates else None

    def _line(self) -> Outline:
        # Plain numbers are the usual case, and are read more quickly together.
        coordinates, is_sound = leading_numbers(" ".join([self.element.get(name, "0") for name in _ENDS]))
        if is_sound and len(coordinates) == len(_ENDS):
            return through(coordinates, is_closed=False)
        start = self.point("x1", "y1")
        end = self.point("x2", "y2")
        return through([start.real, start.imag, end.real, end.imag], is_closed=False)

    def _radii(self) -> tuple[float, float]:
        """One that is missing or negative is the same as the other."""
        rx = self.length("rx", "x", Length(-1))
        ry = self.length("ry", "y", Length(-1))
        if rx < 0:
            rx = max(ry, 0)
        return rx, ry if ry >= 0 else rx

    def _has_size(self, *sizes: float) -> bool:
        if min(sizes) < 0:
            self.document.warn("left out, as in a browser: {} shape of negative size", self.element)
        return min(sizes) > 0

    def _rectangle(self) -> Outline | None:
        size = self.point("width", "height")
        if not self._has_size(size.real, size.imag):
            return None
        rx, ry = self._radii()
        return rectangle(self.point("x", "y"), size, min(rx, size.real / 2), min(ry, size.imag / 2))

    def _ellipse(self, is_circle: bool) -> Outline | None:
        rx, ry = (self.length("r", "diagonal"),) * 2 if is_circle else self._radii()
        return ellipse(self.point("cx", "cy"), rx, ry) if self._has_size(rx, ry) else None
