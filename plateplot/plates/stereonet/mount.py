"""A net that is cut out, and the clear overlay that turns on it. Lengths are in mm, chosen by eye."""

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import Cartouche
from plateplot.drafting.frames import Frame
from plateplot.geometry.paths import polyline
from plateplot.geometry.regions import grown, round_region
from plateplot.geometry.shapes import circle, plus
from plateplot.lettering.scales import radial_ticks
from plateplot.lettering.text import Text

MOUNT = 8.0
"""The net's rim beyond its frame."""
TITLE_HEIGHT = 3.2
TITLE_TRACKING = 0.14
CAPTION_HEIGHT = 2
TEXT_INSET = 3.6
"""From the rim's edge."""
LONGEST_TEXT = 2.4
"""In radians of the rim."""

OVERLAY_MARGIN = 1.5
"""Beyond the net's frame."""
TICK_ANGLES = np.array([0, 180, 270])
"""East, west and south."""
TICK = 3
CROSS_BEYOND_PIVOT = 2
GAP_AT_PIVOT = 0.4
ARROWHEAD = (0, -1.2 - 4j, 1.2 - 4j, 0)
NORTH_HEIGHT = 3.2
NORTH_OUTSET = 2.2
"""From the overlay's edge, on the grip."""
GRIP_RADIUS = 6.0
GRIP_INSET = 7.5
"""Of its centre, from a mount's width beyond the overlay's edge."""
GRIP_FILLET = 3


def draw_mount(canvas: Canvas, frame: Frame, cartouche: Cartouche, pivot: float) -> None:
    sheet = canvas.sheet
    rim = frame.half_height + frame.thickness + MOUNT
    title = Text(cartouche.title, TITLE_HEIGHT, TITLE_TRACKING, face="roman")
    caption = Text(cartouche.caption, sheet.height(CAPTION_HEIGHT))
    for text, angle in ((title, 90), (caption, 270)):
        fitted = text.within(LONGEST_TEXT * rim, sheet.smallest)
        canvas.place("title", [fitted.upright_around(rim - TEXT_INSET, angle)])
    canvas.draw("holes", circle(pivot / 2))
    canvas.draw("outline", circle(rim))


def draw_overlay(canvas: Canvas, frame: Frame, pivot: float) -> None:
    radius = frame.half_height
    edge = radius + frame.thickness + OVERLAY_MARGIN
    canvas.draw("frame", circle(radius) + radial_ticks(TICK_ANGLES, radius, -TICK) + plus(pivot + CROSS_BEYOND_PIVOT))
    canvas.clear(round_region(pivot / 2 + GAP_AT_PIVOT), ["frame"])
    arrow = np.array([*ARROWHEAD, 1j * (edge - radius)])
    canvas.draw("north", polyline(1j * radius + arrow))
    canvas.write("north", Text("N", NORTH_HEIGHT, face="roman").at(1j * (edge + NORTH_OUTSET)))
    grip = round_region(GRIP_RADIUS, 1j * (edge + MOUNT - GRIP_INSET))
    outline = round_region(edge).union(grip)
    canvas.cut("outline", grown(grown(outline, GRIP_FILLET), -GRIP_FILLET))
    canvas.draw("holes", circle(pivot / 2))
