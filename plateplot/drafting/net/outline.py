"""A cut outline and registration holes. They depend on the frame alone, so a net and its map match.

Lengths are in mm, and were chosen by eye.
"""

import math
from typing import Literal

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import TITLE_TRACKING, Cartouche
from plateplot.drafting.frames import Frame, box_around
from plateplot.drafting.sheet import ROUNDING
from plateplot.geometry.box import Box
from plateplot.geometry.shapes import circle, polar, rectangle
from plateplot.lettering.text import Label, Text

OUTLINE_LAYERS = ("outline", "holes", "title")
BORDER = 9.0
"""From the frame to the outline. The holes and the lettering stand midway."""
HOLE_DIAMETER = 3.0
HOLE_ANGLES = (0, 180, 205)
"""No turn or flip of the overlay lines up all three but the right one."""
TITLE_HEIGHT = 3.6
CAPTION_HEIGHT = 2.0
LETTERED_ANGLE = 120
"""The degrees of a round border that the title may take up, and the caption likewise."""


def draw_outline(canvas: Canvas, frames: list[Frame], cartouche: Cartouche) -> None:
    """Draws a round outline about one round frame, and a rectangle about any others, with the lettering inside it."""
    sheet = canvas.sheet
    title = Text(cartouche.title, sheet.height(TITLE_HEIGHT), TITLE_TRACKING, face="roman")
    caption = Text(cartouche.caption, sheet.height(CAPTION_HEIGHT))
    if len(frames) == 1 and frames[0].is_round:
        _draw_round(canvas, box_around(frames), title, caption)
    else:
        _draw_rectangular(canvas, box_around(frames), title, caption)


def _draw_round(canvas: Canvas, outer: Box, title: Text, caption: Text) -> None:
    midway = (outer.width + BORDER) / 2
    canvas.draw("outline", circle(midway + BORDER / 2))
    _draw_holes(canvas, [polar(midway, angle) for angle in HOLE_ANGLES])
    room = math.radians(LETTERED_ANGLE) * midway
    smallest = canvas.sheet.smallest
    _write_if_it_fits(canvas, "title", title.within(room, smallest).upright_around(midway, 90), room)
    _write_if_it_fits(canvas, "caption", caption.within(room, smallest).upright_around(midway, 270), room)


def _draw_rectangular(canvas: Canvas, outer: Box, title: Text, caption: Text) -> None:
    midway = outer.grown(BORDER / 2)
    canvas.draw("outline", rectangle(outer.grown(BORDER)))
    upper_right = complex(midway.right, midway.top)
    upper_left = complex(midway.left, midway.top)
    low_on_the_left = complex(midway.left, midway.bottom + midway.height / 3)
    _draw_holes(canvas, [upper_right, upper_left, low_on_the_left])
    room = outer.width - BORDER
    smallest = canvas.sheet.smallest
    _write_if_it_fits(canvas, "title", title.within(room, smallest).at(complex(midway.center.real, midway.top)), room)
    _write_if_it_fits(
        canvas, "caption", caption.within(room, smallest).at(complex(midway.center.real, midway.bottom)), room
    )


def _draw_holes(canvas: Canvas, centers: list[complex]) -> None:
    for center in centers:
        canvas.draw("holes", circle(HOLE_DIAMETER / 2, center))


def _write_if_it_fits(canvas: Canvas, option: Literal["title", "caption"], label: Label, room: float) -> None:
    if label.text.width <= room + ROUNDING:
        canvas.write("title", label)
    elif canvas.sheet.wants("title"):
        canvas.remarks.warn(f"the {option} is too long for the border and is left out: give a shorter --{option}")
