"""The square, which shows a machine's scale, skew and mirroring."""

import math
from typing import NamedTuple

import numpy as np

from plateplot.geometry.box import Box
from plateplot.geometry.paths import lines, polyline
from plateplot.geometry.shapes import plus, rectangle, stamped
from plateplot.lettering.scales import ranked
from plateplot.lettering.text import Text
from plateplot.plates.calibration.plate import Plate

# In mm.
BORDER = 3.0
"""Round the square, for the crosses on its corners."""
CROSS_ARM = 2.5
TICKS: dict[float, float] = {5: 1.6, 10: 2.4}
PLAIN_TICK = 1.0
NUMBER_INSET = 3
ARROWS_FOOT = 14 + 13j
"""From the lower left corner."""
ARROWHEAD = np.array([-2 + 0.8j, 0, -2 - 0.8j])
CORNER_LETTER_INSET = 3.2
CLEAR_OF_BOTH_SCALES = 1 + 1j

# In heights of the lettering.
AXIS_LETTER = 2
CORNER_LETTER = 1.3

# In units.
ARROW_LENGTH = 10
SCALE_NOTE = -41 + 46j
SCALE_NOTE_WIDTH = 34
MIRROR_NOTE = -32 - 23j
MIRROR_NOTE_WIDTH = 27


class _Axis(NamedTuple):
    name: str
    along: complex
    inward: complex


AXES = (_Axis("X", along=1, inward=1j), _Axis("Y", along=1j, inward=1))


def draw_square(plate: Plate) -> None:
    box = Box.about(0, plate.side, plate.side)
    crosses = stamped(plus(CROSS_ARM), np.array(box.corners))
    plate.canvas.draw("frame", rectangle(box) + crosses, breaks=False)
    corner = complex(box.left, box.bottom)
    for axis in AXES:
        _draw_millimetres(plate, corner, axis)
        _draw_arrow(plate, corner + ARROWS_FOOT, axis)
    for letter, point in zip("ABCD", box.grown(-CORNER_LETTER_INSET).corners):
        if letter == "A":
            point += CLEAR_OF_BOTH_SCALES
        plate.canvas.write("labels", Text(letter, CORNER_LETTER * plate.text_height).at(point))

    # A lean of θ radians makes the diagonals differ by √2·side·θ.
    degrees_per_mm = math.degrees(1 / (math.sqrt(2) * plate.side))
    side = f"{plate.side:g}"
    formulas = f"scale_x = AB / {side} · scale_y = AD / {side} · skew = {degrees_per_mm:.3f}° × (AC − BD)"
    plate.note(SCALE_NOTE, "SCALE AND SKEW, IN MM", formulas, SCALE_NOTE_WIDTH)
    plate.note(MIRROR_NOTE, "MIRRORING", "Reads forward, with X to the right and Y away from you", MIRROR_NOTE_WIDTH)


def _draw_millimetres(plate: Plate, corner: complex, axis: _Axis) -> None:
    marks = np.arange(1.0, plate.side)
    feet = corner + axis.along * marks
    ticks = np.asarray(axis.inward * ranked(marks, TICKS, PLAIN_TICK), complex)
    plate.canvas.draw("frame", lines(feet, feet + ticks), breaks=False)
    # A number is wider than it is high, so beside the upright scale it stands further in.
    inset = NUMBER_INSET + plate.text_height * (1 + axis.inward.real / 2)
    for mark, foot in zip(marks, feet):
        if mark % 10 == 0:
            plate.label(f"{mark:.0f}", foot + axis.inward * inset)


def _draw_arrow(plate: Plate, foot: complex, axis: _Axis) -> None:
    tip = foot + axis.along * ARROW_LENGTH * plate.unit
    plate.canvas.draw("frame", lines([foot], [tip]) + polyline(tip + axis.along * ARROWHEAD))
    height = AXIS_LETTER * plate.text_height
    plate.canvas.write("labels", Text(axis.name, height, face="roman").at(tip + axis.along * height))
