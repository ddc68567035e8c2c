"""The cartouche that stands within a map by name: its title, caption, scale and key.

Lengths are in units of the least lettering, and were chosen by eye.
"""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plateplot.drafting.canvas import CENTERED, Canvas, depth_of
from plateplot.drafting.cartouche import KEY_DEPTH, TITLE_TRACKING
from plateplot.drafting.frames import DOUBLING_IN_LINES, Frame
from plateplot.drafting.legend import Legend
from plateplot.drafting.scale_bar import ScaleBar
from plateplot.geometry.box import Box
from plateplot.geometry.paths import NOTHING, Paths, lines, polyline
from plateplot.geometry.regions import Region, box_region
from plateplot.geometry.shapes import rectangle
from plateplot.lettering.text import Text
from plateplot.plates.map.style import Style

PANEL_LAYERS = ("title", "scale", "key")

TITLE = 3.3
SMALLEST_TITLE = 1.9
"""A title that would be smaller in one row is broken."""
CAPTION = 1.3
SCRIPT_CAPTION = 1.8
SCALE = 1.15
NARROWEST = 24
WIDEST = 36
"""Of what it holds."""
LONGEST_BAR = 0.8
"""In widths of what it holds."""
PADDING = {"open": 1.0, "boxed": 2.2, "engraved": 3.2}
BETWEEN_RULES = 0.55
NOTCH = 1.5
FLOURISH = 1.2
"""The depth of the ornament under the title."""
AFTER_THE_KEY = 0.5
ROUND_A_BOX = 0.6
NARROWEST_STRIP = 2.5
"""Of the map, between a box and the frame."""


@dataclass(frozen=True)
class Panel:
    style: Style
    title: str
    caption: str
    scale: str
    bar: ScaleBar
    projection: str
    legend: Legend

    def _mm(self, units: float) -> float:
        return units * self.style.unit

    @cached_property
    def _whole_title(self) -> Text:
        face = self.style.theme.title_face
        return Text(self.title, self._mm(TITLE), 0 if face == "script" else TITLE_TRACKING, face)

    @cached_property
    def _width(self) -> float:
        """Of what it holds, in mm."""
        title = max((replace(self._whole_title, text=line).width for line in self.title.split("\n")), default=0)
        return max(self._mm(NARROWEST), self.legend.width_of_two_columns(), min(title, self._mm(WIDEST)))

    @cached_property
    def _heading(self) -> list[Text]:
        title = self._whole_title.fitted(self._width, self._mm(SMALLEST_TITLE), self.style.unit)
        face = self.style.theme.caption_face
        caption = Text(self.caption, self._mm(SCRIPT_CAPTION if face == "script" else CAPTION), face=face)
        return title + caption.fitted(self._width, caption.height, self.style.unit)

    @cached_property
    def _scale_rows(self) -> list[Text]:
        return [Text(self.scale, self._mm(SCALE))]

    @cached_property
    def _foot(self) -> list[Text]:
        return Text(self.projection, self.style.unit, face="italic").wrapped(self._width)

    @property
    def _flourish_depth(self) -> float:
        return self._mm(FLOURISH) if self._heading else 0.0

    @cached_property
    def size(self) -> complex:
        """Its width and height, in mm."""
        lettering = depth_of(self._heading) + self._flourish_depth + depth_of(self._scale_rows) + depth_of(self._foot)
        height = lettering + self._mm(KEY_DEPTH + AFTER_THE_KEY) + self.legend.depth(self._width)
        padding = self._mm(PADDING[self.style.theme.cartouche])
        widest_row = max((row.width for row in self._heading + self._foot), default=0)
        return complex(max(self._width, widest_row) + 2 * padding, height + 1.5 * padding)

    def reserve(self, canvas: Canvas, box: Box, frame: Frame) -> None:
        """The map's lines stop short of it, unless none of the cartouche is wanted."""
        room = room_round(box, frame, self.style)
        canvas.reserve(room.intersection(frame.region(-frame.line_width)))
        if any(canvas.sheet.wants(layer) for layer in PANEL_LAYERS):
            canvas.clear(room)

    def draw(self, canvas: Canvas, box: Box, legend: Legend) -> None:
        """The legend may have fewer entries than its own, for which it has room."""
        canvas.draw("title", self._border(box), breaks=False)

        top = complex(box.center.real, box.top - 0.75 * self._mm(PADDING[self.style.theme.cartouche]))
        canvas.write_rows("title", self._heading, top)
        top -= 1j * depth_of(self._heading)
        if self._heading:
            canvas.draw("title", self._flourish().moved(top - 0.3j * self._flourish_depth), breaks=False)
        top -= 1j * self._flourish_depth
        canvas.write_rows("scale", self._scale_rows, top)
        top -= 1j * depth_of(self._scale_rows)
        self.bar.draw(canvas, top + 0.5j * self.style.unit, LONGEST_BAR * self._width, self.style.unit, CENTERED)
        top -= 1j * self._mm(KEY_DEPTH)
        spare = self.legend.depth(self._width) - legend.depth(self._width)
        legend.draw(canvas, top - 0.5j * spare, self._width, CENTERED)
        top -= 1j * (self.legend.depth(self._width) + self._mm(AFTER_THE_KEY))
        canvas.write_rows("scale", self._foot, top)

    def _flourish(self) -> Paths:
        """A short rule; in an engraving, with a lozenge in its middle."""
        half = self._width / 6
        if self.style.theme.cartouche != "engraved":
            return lines(-half, half)
        lozenge = self.style.unit * np.array([0.9, 0.35j, -0.9, -0.35j, 0.9])
        return polyline(lozenge) + lines([lozenge[0], lozenge[2]], [2 * half, -2 * half])

    def _border(self, box: Box) -> Paths:
        kind = self.style.theme.cartouche
        if kind == "open":
            return NOTHING
        outer = rectangle(box) + rectangle(box.grown(-DOUBLING_IN_LINES * self.style.line_width))
        inner = box.grown(-self._mm(BETWEEN_RULES) - self.style.line_width)
        return outer + (rectangle(inner) if kind == "boxed" else _notched(inner, self._mm(NOTCH)))


def _notched(box: Box, radius: float) -> Paths:
    """With a quarter circle bitten out of each corner."""
    corners = np.array(box.corners)
    onward = 1j ** np.arange(4)
    points = np.column_stack([corners + 1j * onward * radius, corners + onward * radius]).ravel()
    quarter_clockwise = -np.tan(np.pi / 8)
    return polyline(np.append(points, points[0]), np.tile([quarter_clockwise, 0], 4))


def room_round(box: Box, frame: Frame, style: Style) -> Region:
    """What a cartouche or an inset hides of the map: a margin round its box, and any sliver out to the frame."""
    room = box.grown(ROUND_A_BOX * style.unit)
    limit = Box.about(0, 2 * frame.half_width, 2 * frame.half_height)
    beyond = limit.grown(frame.line_width)
    sides = {
        side: getattr(beyond, side)
        for side in ("left", "bottom", "right", "top")
        if abs(getattr(room, side) - getattr(limit, side)) < NARROWEST_STRIP * style.unit
    }
    return box_region(replace(room, **sides))
