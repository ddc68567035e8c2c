"""From painted shapes to the lines that stand for them. Lengths are in mm, and y still runs down.

A stroke is drawn along its middle, and a fill that has no stroke is outlined. What a browser does not show is left out:
shapes with no paint, the page's background, and fills of the paper's own colour that lie on nothing else.
"""

from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import cached_property
from itertools import takewhile

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Indices, Mask, Shapes
from plateplot.geometry.regions import Region
from plateplot.inputs.findings import Findings
from plateplot.inputs.svg import colors
from plateplot.inputs.svg.areas import Areas, with_area
from plateplot.inputs.svg.clipping import Clipper, clipped, common, outlines_of
from plateplot.inputs.svg.colors import SOLID_BLACK, WHITE, Color, Rgb, are_alike
from plateplot.inputs.svg.covering import Coat, Fills, hidden_share, lie_on, seen_fills, uncovered
from plateplot.inputs.svg.dashes import dashed
from plateplot.inputs.svg.declarations import inline_declarations
from plateplot.inputs.svg.document import Document
from plateplot.inputs.svg.looks import Look
from plateplot.inputs.svg.shapes import Clip, Shape
from plateplot.inputs.svg.tracing import Lines, traced
from plateplot.inputs.svg.wishes import Wishes

PAGE_SLACK = 0.005
"""A background may fall short of the page by this share of its longer side."""
SHARE_OF_ITS_BOX = 0.99
"""A shape that fills so much of its box is a rectangle."""
ROUGH = 0.01
"""The tolerance of the chords with which it is found what lies over what."""
WIDE_STROKE = 3.0
"""No pen draws so wide a line."""
SAME_LENGTH = 0.999


def _is_unstyled(shape: Shape) -> bool:
    return shape.style.fill is None and shape.style.stroke is None


def _stated_paper(document: Document) -> Rgb | None:
    """The colour of the root's background, if its own style gives one."""
    for declaration in inline_declarations(document.root.get("style", "")):
        if declaration.name in ("background", "background-color"):
            with suppress(ValueError):
                color = colors.color_of(declaration.value)
                return color.rgb if color.alpha == 1 else None
    return None


def _is_hairline(shape: Shape) -> bool:
    return shape.look.stroke is not None and not shape.style.stroke_width.amount


class Picture:
    def __init__(
        self,
        document: Document,
        shapes: list[Shape],
        clips: Sequence[Clip],
        scale: float,
        wishes: Wishes,
        findings: Findings,
    ) -> None:
        """`scale` is the size of the page's pixel."""
        self._document = document
        self._findings = findings
        self._scale = scale
        self._wishes = wishes
        self.shapes = self._painted(self._without_hairlines(shapes))
        self._is_bare = all(map(_is_unstyled, self.shapes)) and not self._is_an_icon()
        """Whether the file is mere geometry, as from a script that never thought of paint."""
        self.is_cut = self._which(lambda shape: wishes.is_cut(shape.layer))
        """For each shape. A cut's fill is the stock, which hides nothing that is drawn on it."""
        self._traced = traced(self.shapes, scale)
        self._clips = Clipper(clips, scale).regions_for(self.shapes)
        self._is_stroked = self._which(lambda shape: shape.look.stroke)
        self._is_filled = self._which(lambda shape: shape.look.fill)
        self._is_even_odd = self._which(lambda shape: shape.style.fill_rule == "evenodd")
        self._is_background = np.zeros(len(self.shapes), bool)
        self._paper: Rgb | None = _stated_paper(document) or WHITE

    def _which(self, test: Callable[[Shape], object]) -> Mask:
        return np.fromiter(map(bool, map(test, self.shapes)), bool, len(self.shapes))

    def _is_path(self, shape: Shape) -> bool:
        return self._document.name_of(shape.element) == "path"

    def _is_an_icon(self) -> bool:
        """Icons too state no paint. They are all paths, and to save a letter close only some of their subpaths."""
        outlines = (shape.outline for shape in self.shapes)
        return all(map(self._is_path, self.shapes)) and any(
            0 < len(each.closed) < len(each.starts) for each in outlines
        )

    def _warn(self, message: str, which: Mask) -> None:
        for number in np.flatnonzero(which):
            self._document.warn(message, self.shapes[number].element)

    def _without_hairlines(self, shapes: list[Shape]) -> list[Shape]:
        """A browser shows no stroke of width 0. But programs for lasers write cuts so, and some a whole drawing."""
        hairlines = [number for number, shape in enumerate(shapes) if _is_hairline(shape)]
        has_others = any(shape.look.fill or (shape.look.stroke and not _is_hairline(shape)) for shape in shapes)
        shapes = list(shapes)
        for number in hairlines:
            shape = shapes[number]
            if has_others and not self._wishes.is_cut(shape.layer):
                message = "strokes of width 0 are left out, as a browser shows none: give them a width to draw them"
                shapes[number] = shape._replace(look=shape.look._replace(stroke=None))
            else:
                message = "strokes of width 0 are drawn, though a browser shows none"
            self._document.warn(message, shape.element)
        return shapes

    def _painted(self, shapes: list[Shape]) -> list[Shape]:
        """A drawing with no paint at all is taken for one that its web page would have stroked."""
        if not any(any(shape.look) for shape in shapes):
            outline = Look(None, SOLID_BLACK)
            shapes = [shape._replace(look=outline) if shape.style.stroke is None else shape for shape in shapes]
            if any(any(shape.look) for shape in shapes):
                self._findings.warn(
                    "a browser shows nothing, as the SVG gives no stroke: its shapes are drawn as lines"
                )
        painted: list[Shape] = []
        new_numbers = []
        for shape in shapes:
            new_numbers.append(len(painted))
            if any(shape.look):
                painted.append(shape._replace(hides_from=new_numbers[shape.hides_from]) if shape.hides_from else shape)
            else:
                self._document.note("left out: {} invisible shape, with neither stroke nor fill", shape.element)
        return painted

    def lines(self, page: complex | None) -> Lines:
        """All that is seen if no fill hides anything. `page` is its size, if it has one."""
        if self._is_bare:
            return self._bare_lines()
        if page:
            self._find_background(page)
        strokes = dashed(self._strokes(), self.shapes, self._scale)
        outlines = self._outlines()
        whole = Lines.merged([strokes, outlines])
        lines = clipped(whole, self._clips, Areas(outlines, self._is_even_odd), self._half_widths())
        self._tell_of_clipping(whole, lines)
        return lines

    def _stroke_width(self, shape: Shape) -> float:
        return self._scale * shape.stroke_width if shape.look.stroke else 0

    def _half_widths(self) -> Floats:
        """Of the strokes of the shapes that are clipped."""
        return np.array([self._stroke_width(shape) / 2 if shape.clip else 0 for shape in self.shapes], float)

    def _tell_of_clipping(self, whole: Lines, left: Lines) -> None:
        if left is whole:
            return
        for number in np.setdiff1d(whole.shapes, left.shapes):
            self._document.note("left out: shapes that are wholly clipped away", self.shapes[number].element)
        before, after = (np.bincount(each.shape, each.lengths, len(self.shapes)) for each in (whole, left))
        is_changed = after < SAME_LENGTH * before
        self._warn("a clip takes away some or all of {} cut: release it to cut the whole", self.is_cut & is_changed)

    def warn_of_bare_edges(self, lines: Lines) -> None:
        """Of shapes with both fill and stroke, where the stroke is open, dashed or clipped."""
        has_area = np.zeros(len(self.shapes), bool)
        has_area[with_area(self._traced.of_shapes(self._is_stroked & self._is_filled)).shape] = True
        if has_area.any():
            is_open = np.bincount(lines.shape[lines.heads], ~lines.closed, len(self.shapes)) > 0
            message = "only the stroke is drawn of {} shape whose fill has edges with no stroke: --fill hatches it"
            self._warn(message, has_area & is_open & ~self._has_blank_fill)

    def _bare_lines(self) -> Lines:
        is_open = ~self._traced.closed[self._traced.owner]
        if is_open.any():
            self._findings.note("the SVG gives no stroke or fill, so its shapes are drawn as lines")
        for number in with_area(self._traced.where(is_open)).shapes:
            if self._is_path(self.shapes[number]):
                message = "left open, though a browser fills it: {} path with no stroke or fill; give it either"
                self._document.warn(message, self.shapes[number].element)
        has_open_line = np.bincount(self._traced.shape, is_open, len(self.shapes)) > 0
        areas = Areas(with_area(self._traced.of_shapes(~has_open_line)), self._is_even_odd)
        lines = clipped(self._traced, self._clips, areas, self._half_widths())
        self._tell_of_clipping(self._traced, lines)
        return lines

    # The paper.

    def _is_blank(self, color: Color | None) -> bool:
        return color is None or (self._paper is not None and are_alike(color.rgb, self._paper))

    def _covers_page(self, number: int, page: complex) -> bool:
        """Whether the shape is a plain filled rectangle over the whole page."""
        fill, stroke = self.shapes[number].look
        low, high = np.searchsorted(self._traced.shape, [number, number + 1])
        if not fill or (stroke and not are_alike(stroke.rgb, fill.rgb)) or low == high:
            return False
        lines = self._traced.between(low, high).all_closed()
        box = lines.bounds()
        slack = PAGE_SLACK * max(page.real, page.imag)
        inner = shapely.box(slack, slack, page.real - slack, page.imag - slack)
        area = abs(arcs.cross(lines.start, lines.end).sum()) / 2
        is_rectangle = len(lines.heads) == 1 and area > SHARE_OF_ITS_BOX * box.width * box.height
        bounds = [shapely.box(box.left, box.bottom, box.right, box.top), self._clips[number]]
        return is_rectangle and all(each is None or each.covers(inner) for each in bounds)

    def _find_background(self, page: complex) -> None:
        """A background lies under something. In a cut layer a coloured one is a part, with the page fitted to it."""
        for number in takewhile(lambda each: self._covers_page(each, page), range(len(self.shapes) - 1)):
            shape = self.shapes[number]
            fill, stroke = shape.look
            assert fill  # As it covers the page.
            is_white = are_alike(fill.rgb, WHITE)
            if not is_white and (stroke or self.is_cut[number]):
                return
            self._is_background[number] = True
            if fill.alpha == 1:
                self._paper = fill.rgb
            if is_white and not self.is_cut[number]:
                self._document.note("left out: the page's white background", shape.element)
            else:
                cure = "give it a dark stroke to draw it, or put it in a layer that is cut"
                self._document.warn(f"left out: the page's background; {cure}", shape.element)

    @cached_property
    def _has_blank_fill(self) -> Mask:
        """A drawing that is all of the paper's colour is meant for other paper, and then no colour is blank."""
        has_blank_fill = self._which(lambda shape: self._is_blank(shape.look.fill))
        has_blank_stroke = self._which(lambda shape: self._is_blank(shape.look.stroke))
        if (has_blank_fill & has_blank_stroke | self._is_background).all():
            self._findings.warn("all its shapes have the colour of the page, and are drawn though none can be seen")
            return ~self._is_filled
        unseen = has_blank_stroke & has_blank_fill & self._is_stroked & ~self._is_background
        if unseen.any():
            name = colors.name_of(self._paper or WHITE)
            cure = "choose with --by-color and --layers"
            self._warn(f"strokes that are {name} like the page are drawn all the same: {cure}", unseen)
        return has_blank_fill

    # Strokes and outlines.

    def _strokes(self) -> Lines:
        is_drawn = self._is_stroked & ~self._is_background
        strokes = self._traced.of_shapes(is_drawn)
        dots = strokes.shape[strokes.start == strokes.end]
        for number in np.unique(dots):
            if self.shapes[number].style.stroke_linecap == "butt":
                message = "strokes of no length are drawn as dots, though a browser shows none"
                self._document.warn(message, self.shapes[number].element)
        distinct = {(shape.style, id(shape.transform)): shape for shape in self.shapes if shape.look.stroke}
        widest = max(map(self._stroke_width, distinct.values()), default=0)
        if widest > WIDE_STROKE:
            self._findings.note(f"strokes up to {widest:.3g} mm wide are drawn as single lines")
        return strokes

    def _outlines(self) -> Lines:
        is_outlined = ~self._is_stroked & ~self._is_background
        outlines = with_area(self._traced.of_shapes(is_outlined)).all_closed()
        count = len(self.shapes)
        has_area = np.bincount(outlines.shape, minlength=count) > 0
        has_edges = np.bincount(self._traced.shape, minlength=count) > 0
        self._warn("left out, as in a browser: {} line with no stroke", is_outlined & has_edges & ~has_area)
        is_blank = self._has_blank_fill & has_area & ~self.is_cut
        if not is_blank.any():
            return outlines
        is_unseen = is_blank & ~lie_on(outlines.of_shapes(is_blank), self._fills(~self._has_blank_fill))
        self._warn("left out: {} fill of the page's own colour; give it a stroke to draw it", is_unseen)
        return outlines.of_shapes(~is_unseen)

    # Fills.

    def _fills(self, which: Mask) -> Fills:
        return Fills(Areas(self._traced.of_shapes(which & ~self._is_background), self._is_even_odd, ROUGH), self._clips)

    @cached_property
    def _is_opaque(self) -> Mask:
        return self._which(lambda shape: shape.look.fill and shape.look.fill.alpha == 1) & ~self.is_cut

    @cached_property
    def _hides_from(self) -> Indices:
        return np.array([shape.hides_from for shape in self.shapes], int)

    @cached_property
    def _regions(self) -> Shapes:
        """What each shape fills, within its clip."""
        regions = Areas(self._traced.of_shapes(self._is_filled & ~self._is_background), self._is_even_odd).regions()
        has_clip = ~shapely.is_missing(self._clips)
        regions[has_clip] = list(map(common, regions[has_clip], self._clips[has_clip]))
        return regions

    def warn_of_hidden(self, lines: Lines) -> None:
        """An arrowhead that covers the end of its line is not worth a word. Lines within a shape's own fill are."""
        if self._is_bare or not len(lines) or not self._is_opaque.any():
            return
        covers = self._fills(self._is_opaque & ~self._which(lambda shape: shape.is_marker))
        numbers = np.arange(len(self.shapes))
        share = hidden_share(lines, covers, np.where(self._is_stroked, numbers + 1, numbers), self._hides_from)
        if share:
            amount = f"about {share:.0%}" if share >= 0.01 else "less than 1%"
            self._findings.warn(
                f"{amount} of the lines lie hidden under fills, yet are drawn: --hide-covered leaves them out"
            )

    def without_hidden(self, lines: Lines) -> Lines:
        """Cuts stay whole. An outline that runs through its own fill becomes the boundary of that fill."""
        lengths = np.bincount(lines.shape, lines.lengths, len(self.shapes))
        is_redrawn = ~self._is_stroked & ~self.is_cut & (shapely.length(self._regions) < SAME_LENGTH * lengths)
        is_redrawn &= ~shapely.is_empty(self._regions)
        boundaries = outlines_of(self._regions[is_redrawn], np.flatnonzero(is_redrawn))
        loose = Lines.merged([lines.of_shapes(~self.is_cut & ~is_redrawn), boundaries])
        covers = np.where(self._is_opaque, self._regions, shapely.Polygon())
        return Lines.merged([lines.of_shapes(self.is_cut), uncovered(loose, covers, self._hides_from)])

    def inked_fills(self) -> list[Color | None]:
        """Each shape's fill, unless that is the paper."""
        is_blank = self._has_blank_fill | self._is_background
        return [None if blank else shape.look.fill for shape, blank in zip(self.shapes, is_blank)]

    def seen_fills(self, layers: Sequence[str | None]) -> dict[str, Region]:
        """What is seen of the fills of each layer. `layers` has that of each shape's fill, or None."""
        coats = map(Coat, self._regions, layers, (self._is_opaque & (self._hides_from == 0)).tolist())
        by_layer, _ = seen_fills([coat for coat in coats if not coat.region.is_empty])
        return by_layer
