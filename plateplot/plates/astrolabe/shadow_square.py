"""The shadow square, on the lower half of the back.

It gives the shadow of a gnomon of twelve parts: on the ground along its foot (umbra recta), and on a wall up its sides
(umbra versa). It is two squares that hang side by side from the level diameter.
"""

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import lines, polyline
from plateplot.plates.astrolabe.body import Body, Lettering

SIDE = 46.5
"""Of each square, in units."""

GNOMON_PARTS = 12
PARTS = np.arange(0, GNOMON_PARTS, 0.5)
"""The shadows that have a tick."""
NUMBERED_PARTS = range(2, GNOMON_PARTS, 2)

# Shares of the way from the pivot to the square's edge.
HALF_TICKS_INSIDE = 0.975
TICKS_INSIDE = 0.95
NUMBERS = 0.91
NUMBERS_INSIDE = 0.87
CAPTION = 0.8

CAPTION_ALONG_EDGE = 0.36
"""From where the edge's scale begins, in sides."""
NUMBER_LETTERING = Lettering(1.8)
CAPTION_LETTERING = Lettering(2.0, tracking=0.1)


def _draw_scale(canvas: Canvas, body: Body, marks: Points, numbered: list[int]) -> None:
    """Ticks that point at the pivot. `marks` holds the place on the edge of each of PARTS."""
    is_half = PARTS % 1 != 0
    inner_ends = marks * np.where(is_half, HALF_TICKS_INSIDE, TICKS_INSIDE)
    canvas.draw("square", lines(marks, inner_ends), breaks=False)
    for part, mark in zip(PARTS, marks):
        if part in numbered:
            canvas.write("labels", body.text(f"{part:.0f}", NUMBER_LETTERING).at(NUMBERS * mark))


def _draw_square(canvas: Canvas, body: Body, hand: int) -> None:
    """The diagonal, scales and captions of the left square for `hand` −1, or of the right for 1."""
    side = SIDE * body.unit
    canvas.draw("square", lines([0], [side * (hand - 1j)]))
    on_ground = side * (hand * PARTS / GNOMON_PARTS - 1j)
    on_wall = np.asarray(side * (hand - 1j * PARTS / GNOMON_PARTS), complex)
    shared_zero = [0] if hand > 0 else []  # The two scales along the foot begin at one mark, which is numbered once.
    _draw_scale(canvas, body, on_ground, [*shared_zero, *NUMBERED_PARTS])
    _draw_scale(canvas, body, on_wall, [*NUMBERED_PARTS])
    versa = body.text("UMBRA VERSA", CAPTION_LETTERING)
    canvas.write("labels", versa.at(side * complex(CAPTION * hand, -CAPTION_ALONG_EDGE), 90 * hand))
    recta = body.text("UMBRA RECTA", CAPTION_LETTERING)
    canvas.write("labels", recta.at(side * complex(CAPTION_ALONG_EDGE * hand, -CAPTION)))


def draw_shadow_square(canvas: Canvas, body: Body, reach: float) -> None:
    """With the level diameter, which runs `reach` mm each way from the pivot."""
    side = SIDE * body.unit
    corners = np.array([-1, -1 - 1j, 1 - 1j, 1])
    for share in (1, TICKS_INSIDE, NUMBERS_INSIDE):
        canvas.draw("square", polyline(side * share * corners), breaks=False)
    canvas.draw("square", lines([-reach], [reach]))
    canvas.draw("square", lines([0], [-1j * side * NUMBERS_INSIDE]))
    _draw_square(canvas, body, hand=-1)
    _draw_square(canvas, body, hand=1)
