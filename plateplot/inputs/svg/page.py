"""The size of an SVG's page, and of its pixel."""

import math
import re
from dataclasses import replace
from typing import NamedTuple

from plateplot.geometry.affine import Affine
from plateplot.inputs.findings import Findings
from plateplot.inputs.svg.document import INKSCAPE, Document
from plateplot.inputs.svg.figures import Figure
from plateplot.inputs.svg.lengths import CSS_PIXELS_PER_INCH, MM_PER_INCH, Axis, Length, Viewport
from plateplot.inputs.svg.source import Unplottable
from plateplot.inputs.svg.style import Style
from plateplot.inputs.svg.transforms import Rectangle, fitting
from plateplot.inputs.svg.wishes import Wishes
from plateplot.specs.paper import UPRIGHT

WINDOW = 1920 + 1080j
"""In pixels. It stands for a browser's window, which is the page of an SVG that states none."""
FIRST_INKSCAPE_AT_96 = (0, 92)
USUAL_DPI = (72, 90, 150, 300, 600)
SAME_PAPER_MM = 0.6


class Producer(NamedTuple):
    name: str
    dpi: float


class Page(NamedTuple):
    size: complex | None
    """In pixels, if the SVG states it."""
    mm_per_pixel: float
    to_pixels: Affine
    """From the coordinates of the root's children."""
    viewport: Viewport
    """Theirs."""


def _producer(document: Document) -> Producer | None:
    """The program that wrote the file, if it says so and that settles its pixel. Inkscape keeps others' comments."""
    version = re.match(r"(\d{1,3})\.(\d{1,3})", document.root.get(f"{INKSCAPE}version", ""))
    if version:
        is_old = tuple(map(int, version.groups())) < FIRST_INKSCAPE_AT_96
        return Producer(f"Inkscape {version[0]}", 90 if is_old else CSS_PIXELS_PER_INCH)
    # Its "Export As" leaves no comment, but names the layer beside its id.
    is_exported = "data-name" in document.root.attrib and "id" in document.root.attrib
    if is_exported or any("Generator: Adobe Illustrator" in comment for comment in document.prolog.comments):
        return Producer("Adobe Illustrator", 72)
    if any(title.text == "OpenSCAD Model" for title in document.all("title")):
        return Producer("OpenSCAD", MM_PER_INCH)
    return None


def _stated_side(root: Figure, name: str) -> Length | None:
    """None unless it is independent of the window. The attribute goes first: CSS here is mostly for a web page."""
    for figure in (root._replace(style=replace(root.style, geometry={})), root):
        length = figure.stated(name)
        if length and length.amount <= 0:
            root.document.warn(f"the page's {name} is not positive, and is ignored", root.element)
        elif length and length.unit != "%" and not length.is_of_the_window:
            return length
    return None


def _size(root: Figure, sides: list[Length | None], view_box: Rectangle | None) -> complex | None:
    """A side that is missing follows from the other and the shape of the view box."""
    axes: tuple[Axis, Axis] = ("x", "y")
    width, height = (root.measured(side, axis) if side else None for side, axis in zip(sides, axes))
    if width and height:
        return complex(width, height)
    if not view_box:
        return None
    if width:
        return view_box.size * width / view_box.size.real
    return view_box.size * height / view_box.size.imag if height else view_box.size


def _paper_hint(size: complex | None) -> str:
    """Names the resolution at which the page would be a sheet of a known size, if there is one."""
    if size is None:
        return ""
    pixels = sorted((size.real, size.imag))
    for dpi in (CSS_PIXELS_PER_INCH, *USUAL_DPI):
        sides = [side * MM_PER_INCH / dpi for side in pixels]
        # Only the commonest papers: A5 at 300 to the inch has the pixels of A3 at 150.
        for paper in ("a4", "letter", "a3"):
            if math.dist(sides, UPRIGHT[paper]) < SAME_PAPER_MM:
                return f" (with --dpi {dpi:g} its page is {paper.capitalize()})"
    return ""


def _tell_of_pixels(producer: Producer | None, size: complex | None, findings: Findings) -> None:
    cure = "give --dpi or --width if that is wrong"
    if producer is None:
        assumption = "the SVG gives no size in real units: 96 of its pixels are taken for an inch"
        findings.warn(f"{assumption}; {cure}{_paper_hint(size)}")
        return
    assumption = f"the SVG is from {producer.name}, so {producer.dpi:g} of its pixels are taken for an inch"
    if producer.dpi == CSS_PIXELS_PER_INCH:
        findings.note(assumption)
    else:
        findings.warn(f"{assumption}, where a browser takes 96; {cure}")


def _warn_of_the_window(document: Document, findings: Findings) -> None:
    has_percentages = any(
        value.endswith("%")
        for element in document.root.iterfind(".//*")
        for name, value in element.items()
        if name != "offset"
    )
    if has_percentages or len(document.all("svg")) > 1:
        findings.warn(f"the SVG states no page: a window of {WINDOW.real:g} x {WINDOW.imag:g} pixels stands for it")


def _root_transform(root: Figure, size: complex) -> Affine:
    """The root is a box of CSS, which turns about its middle."""
    middle = (Length(50, "%"), Length(50, "%"))
    style = replace(root.style, transform_origin=root.style.transform_origin or middle)
    return root._replace(style=style).transform(Rectangle(0, size))


def page_of(document: Document, style: Style, wishes: Wishes, findings: Findings) -> Page:
    """`style` is the root's. A page of no stated size is not yet fitted to the wished width."""
    root = Figure(document, document.root, style, Viewport(WINDOW, WINDOW))
    view_box = root.view_box()
    if view_box and view_box.is_empty:
        raise Unplottable("its viewBox has no area, so a browser shows nothing: correct or remove it")
    sides = [_stated_side(root, "width"), _stated_side(root, "height")]
    has_real_units = any(side and side.is_real for side in sides)
    producer = _producer(document)
    dpi = wishes.dpi or (producer.dpi if producer else CSS_PIXELS_PER_INCH)
    if has_real_units and view_box:
        dpi = CSS_PIXELS_PER_INCH
        if wishes.dpi:
            findings.warn("--dpi has no effect, as the SVG gives its size in real units: scale it with --width")
    # With no view box a user unit is a pixel, so real units keep their size whatever the pixel's.
    units = Viewport(WINDOW, WINDOW, CSS_PIXELS_PER_INCH if view_box else dpi, style.font_size)
    root = root._replace(viewport=units)
    size = _size(root, sides, view_box)
    is_settled = wishes.dpi or wishes.width or (has_real_units and dpi == CSS_PIXELS_PER_INCH)
    if not is_settled:
        _tell_of_pixels(producer, size, findings)
    if size is None:
        _warn_of_the_window(document, findings)

    window = size or WINDOW
    to_pixels = fitting(view_box, window, document.root.get("preserveAspectRatio", ""))
    if style.transform or "transform" in document.root.attrib:
        to_pixels = _root_transform(root, window).after(to_pixels)
    mm_per_pixel = wishes.width / size.real if wishes.width and size else MM_PER_INCH / dpi
    return Page(size, mm_per_pixel, to_pixels, units._replace(size=view_box.size if view_box else window, page=window))
