"""A plate's title, caption and key: above and below the frame where there is room, else in the corners.

Lengths are in mm. A `size` is the height of the frame's own lettering, by which the cartouche is measured. The
proportions were all chosen by eye.
"""

from dataclasses import dataclass
from typing import NamedTuple, Protocol

from plateplot.drafting.canvas import CENTERED, LEFT, RIGHT, Canvas, depth_of, stacked
from plateplot.drafting.frames import SPARE, Frame, box_around
from plateplot.drafting.legend import Legend
from plateplot.drafting.sheet import Sheet
from plateplot.geometry.box import Box
from plateplot.geometry.regions import Region, box_region
from plateplot.lettering.text import Label, Text

CARTOUCHE_LAYERS = ("title", "scale")

# The lettering.
TITLE_HEIGHT = 2.2
DEDICATION_HEIGHT = 1.8
"""Both are in sizes."""
SMALLEST_ONE_ROW_TITLE = 0.7
"""A title shrinks to this share of its height before it is broken into rows."""
TITLE_TRACKING = 0.14
CAPTION_TRACKING = 0.03
KEY_DEPTH = 5.2
"""In heights of the caption."""

# Above and below the frame.
INSIDE_THE_LIMIT = 1.5
"""In mm. The cartouche of a plate that overflows its room keeps this far within the sheet's limit."""
OFF_CENTER = 0.05
"""In mm. The middle of a traced outline may lie so far from that of its room."""
WIDEST_ROW = 1.4
"""In widths of the frame."""
LONGEST_KEY = 0.4
"""In widths of the frame."""
SPARE_PER_GAP = 3
"""Of so many mm of spare height, one goes to widen the gap between the frame and the lettering."""
MOST_ADDED_GAP = 3
"""In sizes."""

# In the corners.
INSIDE_THE_CORNERS = 0.5
"""In mm."""
WIDEST_SPREAD = 1.5
"""From the left corners to the right ones, in widths of the frame."""
CLEAR_OF_THE_FRAME = 3
"""In sizes."""
CORNER_SHARES = (0.27, 0.23, 0.2, 0.16, 0.13)
"""The shares of the whole width that a corner's lettering may take, in the order in which they are tried."""
SIZE_AT_NO_SHARE = 0.4
SIZE_PER_SHARE = 2.6
"""With the figure before it, how the lettering shrinks in a narrow corner."""
KEY_MARGINS = 4
"""In heights of the caption: the room on both sides of a key together, for the numbers that overhang its ends."""
KEY_RIGHT_MARGIN = 2.5
"""In heights of the caption."""

# Fitting a frame to the room.
ASPECT_WITH_FREE_CORNERS = 1.3
HALF_WIDTH_WITH_FREE_CORNERS = 75
"""In mm. A round frame leaves corners enough if the room holds a box of that aspect and more than this half width."""
EXPECTED_ROW = 0.8
"""The width of the rows for which space is left, in widths of the frames before they give that space up."""
SMALLEST_PLATE = 20
"""In mm across."""


class Key(Protocol):
    """A scale bar or the like."""

    def draw(self, canvas: Canvas, top: complex, longest: float, height: float, align: float) -> None:
        """Draws it hanging from `top`, at most `longest` wide, with lettering of that height."""


class _Rows(NamedTuple):
    title: list[Text]
    caption: list[Text]


class _Corners(NamedTuple):
    """The title at the upper left, the caption at the lower left, the key at the lower right, and the legend above."""

    labels: list[Label]
    key_box: Box
    key_length: float
    key_text_height: float
    legend_box: Box


def _bounds_for(sheet: Sheet, outer: Box) -> Box | None:
    """What the cartouche of a frame should keep within; None where the page grows to hold it."""
    if sheet.room.holds(outer):
        return sheet.room
    if sheet.limit is None:
        return None
    return sheet.limit.grown(-INSIDE_THE_LIMIT)


@dataclass(frozen=True)
class Cartouche:
    title: str
    caption: str
    bar: Key | None = None
    all_above: bool = False
    """For a plate that must keep its place, and has no room below."""
    legend: Legend | None = None
    title_height: float = TITLE_HEIGHT
    dedication: str = ""
    """It stands above the caption, in script."""

    def depth(self, sheet: Sheet, size: float, width: float) -> float:
        """The height that it needs above the frame, and again below, when set in rows of this width."""
        rows = self._rows(sheet, size, width)
        above = depth_of(rows.title)
        below = self._caption_depth(sheet, rows, size, width)
        if not above and not below:
            return 0.0
        return max(above, below) + size

    def draw(self, canvas: Canvas, frames: list[Frame]) -> None:
        """Draws it in the first of these that has room: above and below, in the corners, or out in the margins."""
        sheet = canvas.sheet
        if not any(sheet.wants(layer) for layer in (*CARTOUCHE_LAYERS, "key")):
            return
        size = frames[0].text_height
        outer = box_around(frames)
        bounds = _bounds_for(sheet, outer)
        width = max(outer.width, min(sheet.room.width, WIDEST_ROW * outer.width))
        whole = Box.about(outer.center, width, outer.height + 2 * self.depth(sheet, size, width))

        if self.all_above:
            self._draw_all_above(canvas, outer, size)
        elif sheet.limit is None or bounds is None or bounds.grown(OFF_CENTER).holds(whole):
            self._draw_above_and_below(canvas, outer, size, width, bounds)
        elif corners := self._fitting_corners(sheet, frames, bounds, size):
            self._draw_in_corners(canvas, corners)
        elif sheet.limit.holds(whole):
            self._draw_above_and_below(canvas, outer, size, width, bounds=None)
        elif sheet.limit.holds(outer):
            canvas.remarks.warn("there is no room for the title and caption: make the plate smaller to have them")

    def _rows(self, sheet: Sheet, size: float, width: float) -> _Rows:
        """The title shrinks a little to stay in one row, and as far as it can to keep its longest word in one."""
        title = Text(self.title, sheet.height(self.title_height * size), TITLE_TRACKING, face="roman")
        caption = Text(self.caption, sheet.height(size), CAPTION_TRACKING)
        dedication = Text(self.dedication, sheet.height(DEDICATION_HEIGHT * size), face="script")
        title_rows = title.fitted(width, SMALLEST_ONE_ROW_TITLE * title.height, sheet.smallest)
        return _Rows(title_rows, dedication.wrapped(width) + caption.wrapped(width))

    def _draw_above_and_below(self, canvas: Canvas, outer: Box, size: float, width: float, bounds: Box | None) -> None:
        sheet = canvas.sheet
        rows = self._rows(sheet, size, width)
        spare = size
        if bounds is not None:
            spare = (bounds.height - outer.height) / 2 - self.depth(sheet, size, width)
        gap = size + min(max(spare, 0) / SPARE_PER_GAP, MOST_ADDED_GAP * size)

        title_top = complex(outer.center.real, outer.top + gap + depth_of(rows.title))
        canvas.write_rows("title", rows.title, title_top)
        self._draw_caption(canvas, rows.caption, complex(outer.center.real, outer.bottom - gap), outer.width, size)

    def _draw_all_above(self, canvas: Canvas, outer: Box, size: float) -> None:
        rows = self._rows(canvas.sheet, size, outer.width)
        caption_top = complex(
            outer.center.real, outer.top + size + self._caption_depth(canvas.sheet, rows, size, outer.width)
        )
        canvas.write_rows("title", rows.title, caption_top + 1j * depth_of(rows.title))
        self._draw_caption(canvas, rows.caption, caption_top, outer.width, size)

    def _caption_depth(self, sheet: Sheet, rows: _Rows, size: float, width: float) -> float:
        """With the key and the legend, if there are any."""
        key = KEY_DEPTH * sheet.height(size) if self.bar else 0
        return depth_of(rows.caption) + key + (self.legend.depth(width) if self.legend else 0)

    def _draw_caption(self, canvas: Canvas, rows: list[Text], top: complex, frame_width: float, size: float) -> None:
        canvas.write_rows("title", rows, top)
        top -= 1j * depth_of(rows)
        if self.bar:
            self.bar.draw(canvas, top, LONGEST_KEY * frame_width, canvas.sheet.height(size), CENTERED)
            top -= 1j * KEY_DEPTH * canvas.sheet.height(size)
        if self.legend:
            self.legend.draw(canvas, top, frame_width, CENTERED)

    def _fitting_corners(self, sheet: Sheet, frames: list[Frame], bounds: Box, size: float) -> _Corners | None:
        """The widest arrangement in the corners that keeps clear of the frames, if any does."""
        outer = box_around(frames)
        box = bounds.grown(-INSIDE_THE_CORNERS) & Box.about(outer.center, WIDEST_SPREAD * outer.width, outer.height)
        keep_off = [frame.region(frame.thickness + CLEAR_OF_THE_FRAME * size) for frame in frames]
        for share in CORNER_SHARES:
            corners = self._in_corners(sheet, box, size, share)
            needed = self._regions_of(corners)
            if not needed or not any(zone.intersects(needed).any() for zone in keep_off):
                return corners
        return None

    def _in_corners(self, sheet: Sheet, box: Box, size: float, share: float) -> _Corners:
        """The arrangement in which each corner takes this share of the box's width."""
        width = share * box.width
        reduced_size = size * min(1, SIZE_AT_NO_SHARE + SIZE_PER_SHARE * share)
        rows = self._rows(sheet, reduced_size, width)
        title = stacked(rows.title, complex(box.left, box.top), LEFT)
        caption = stacked(rows.caption, complex(box.left, box.bottom + depth_of(rows.caption)), LEFT)
        height = sheet.height(reduced_size)
        key_box = Box(-width - KEY_MARGINS * height, 0, 0, KEY_DEPTH * height).moved(complex(box.right, box.bottom))
        legend_depth = self.legend.depth(width) if self.legend else 0
        legend_box = Box(box.right - width, box.top - legend_depth, box.right, box.top)
        return _Corners(title + caption, key_box, width, height, legend_box)

    def _regions_of(self, corners: _Corners) -> list[Region]:
        regions = [label.region(0) for label in corners.labels]
        if self.bar:
            regions.append(box_region(corners.key_box))
        if self.legend:
            regions.append(box_region(corners.legend_box))
        return regions

    def _draw_in_corners(self, canvas: Canvas, corners: _Corners) -> None:
        for label in corners.labels:
            canvas.write("title", label)
        if self.bar:
            height = corners.key_text_height
            top = complex(corners.key_box.right - KEY_RIGHT_MARGIN * height, corners.key_box.top)
            self.bar.draw(canvas, top, corners.key_length, height, RIGHT)
        if self.legend:
            box = corners.legend_box
            self.legend.draw(canvas, complex(box.right, box.top), box.width, RIGHT)


def fitted_frame(
    shape: Frame, sheet: Sheet, cartouche: Cartouche, across: int = 1, down: int = 1, border: float = 0.0
) -> Frame:
    """The largest frame that fills the room, so many times across and down, and leaves space for the cartouche.

    A frame with a `border` round it needs no such space, since its lettering stands in the border.
    """
    half_width = sheet.room.width / 2 / across - border
    half_height = sheet.room.height / 2 / down - border
    frame = shape.filling(half_width, half_height)
    is_one_circle = shape.is_round and across == down == 1
    room_is_wide = half_width > ASPECT_WITH_FREE_CORNERS * half_height > HALF_WIDTH_WITH_FREE_CORNERS
    corners_are_free = is_one_circle and room_is_wide
    if not corners_are_free and not border:
        depth = cartouche.depth(sheet, frame.text_height, EXPECTED_ROW * across * frame.outer.width)
        frame = shape.filling(half_width, half_height - depth / down - SPARE)
    sheet.require_size("the plate", 2 * frame.inradius, SMALLEST_PLATE)
    return frame
