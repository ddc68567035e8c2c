"""The clear overlay: the Moon's shadow, with rings of equal magnitude. Sizes were chosen by eye."""

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Part
from plateplot.geometry.fills import flanks
from plateplot.geometry.paths import lines
from plateplot.geometry.shapes import circle
from plateplot.lettering.text import Text
from plateplot.plates.eclipse.disc import Disc
from plateplot.sky.eclipses import Local

SHADOW_LAYERS = ("penumbra", "major", "umbra", "magnitudes", "labels", "guide", "title", "outline")
MAGNITUDES = np.arange(0.1, 0.95, 0.1)
TEXTS_TO_A_RADIUS = 22
"""The penumbra's radius is so many times the height of the lettering."""
LONGEST_TEXT = 2.7
"""In radians of the rim."""

# In heights of the lettering.
RIM_WIDTH = 3.2
HEADING_SIZE = 1.3
HEADING_TRACKING = 0.16
HINT_TRACKING = 0.03

# In mm.
LEAST_UMBRA = 0.02
GUIDE_GAP = 0.8
"""Round the umbra."""
UPRIGHT_GUIDE = 2.5


def shadow_overlay(sheet: Sheet, remarks: Remarks, disc: Disc, local: Local) -> Part:
    """The cones narrow toward the Earth, so the radii are those at the place, when its eclipse is deepest."""
    height_of_place = np.maximum(local.seen(local.deepest).height, 0)
    radii = disc.shadow.radii(local.deepest, height_of_place)
    penumbra = disc.radius * float(radii.penumbra)
    umbra = disc.radius * float(radii.umbra)
    text_height = sheet.height(penumbra / TEXTS_TO_A_RADIUS)
    rim = penumbra + RIM_WIDTH * text_height

    canvas = Canvas(sheet, remarks)
    canvas.draw("penumbra", circle(penumbra), breaks=False)
    canvas.draw("major", flanks(circle(penumbra), sheet.line_width), breaks=False)
    canvas.draw("umbra", circle(max(abs(umbra), LEAST_UMBRA)), breaks=False)
    _draw_magnitudes(canvas, penumbra, umbra, text_height)
    _draw_guides(canvas, abs(umbra) + GUIDE_GAP, rim)
    heading = Text("THE MOON’S PENUMBRA", HEADING_SIZE * text_height, HEADING_TRACKING, face="roman")
    hint = Text("centre on the track’s minute · read at the place’s", text_height, HINT_TRACKING)
    for text, angle in ((heading, 90), (hint, 270)):
        fitted = text.within(LONGEST_TEXT * rim, sheet.smallest)
        canvas.place("title", [fitted.upright_around((penumbra + rim) / 2, angle)])
    canvas.draw("outline", circle(rim))
    return canvas.part("shadow", transparent=True)


def _draw_magnitudes(canvas: Canvas, penumbra: float, umbra: float, text_height: float) -> None:
    """The magnitude grows evenly inward from the penumbra's edge. The umbra's radius is negative if it is total."""
    for tenths, magnitude in enumerate(MAGNITUDES, 1):
        radius = penumbra - magnitude * (penumbra + umbra)
        canvas.draw("magnitudes", circle(radius), fine=True)
        if tenths % 2 == 0:
            text = Text(f"{magnitude:.1f}", text_height)
            canvas.place("labels", [text.at(1j * radius)], counted=False)
            canvas.place("labels", [text.at(-1j * radius)], counted=False)


def _draw_guides(canvas: Canvas, gap: float, rim: float) -> None:
    """A cross with an open middle: its long arms are laid along the track."""
    short = gap + UPRIGHT_GUIDE
    canvas.draw("guide", lines([gap, -gap, 1j * gap, -1j * gap], [rim, -rim, 1j * short, -1j * short]))
