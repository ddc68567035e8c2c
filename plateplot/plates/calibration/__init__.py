"""The calibration plate: a square to measure, and inside it a test in each quarter."""

import math
from dataclasses import replace

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing, Layer
from plateplot.plates.calibration.gauges import draw_backlash, draw_kerf_gauge, draw_line_widths, draw_rings
from plateplot.plates.calibration.grid import grid_for
from plateplot.plates.calibration.plate import Plate
from plateplot.plates.calibration.square import BORDER, draw_square
from plateplot.specs.calibration import Calibration

LAYERS = ("frame", "labels", "tests")
"""For every tool."""

# Sides of the square, in mm.
USUAL_SIDE = 100
"""Enough for a tool that spends stock."""
LARGEST_FOR_A_PEN = 250
SIDE_STEP = 50
LEAST_SIDE = 66
"""In heights of the smallest lettering."""


def build(spec: Calibration, sheet: Sheet, remarks: Remarks) -> Drawing:
    side = spec.size or _side_to_suit(sheet)
    sheet.require_size("the calibration square", side, LEAST_SIDE * sheet.smallest)
    plate = Plate(Canvas(sheet, remarks), side)
    layer_names = list(LAYERS)
    cells: list[Layer] = []
    draw_square(plate)
    draw_backlash(plate)
    draw_line_widths(plate)
    if sheet.tool == "pen":
        draw_rings(plate)
    else:
        grid = grid_for(plate, spec)
        grid.draw_headings()
        layer_names.append("grid")
        if sheet.wants("grid"):
            cells = grid.cells()
    if sheet.tool in ("laser", "rotary"):
        draw_kerf_gauge(plate)
        layer_names.append("holes")

    if spec.rotate:
        remarks.warn("the X and Y of a turned plate are not the machine's: give --rotate 0 to measure scale and skew")
    diagonal = round(side * math.sqrt(2), 3)
    remarks.note(f"the square should measure {side:g} mm, and both its diagonals {diagonal:.2f} mm")
    part = plate.canvas.part("calibration", joints=("holes",))
    part = replace(part, layers=(*part.layers, *cells))
    facts = {"side_mm": side, "diagonal_mm": diagonal}
    return Drawing("Calibration", [part], facts, layer_names=tuple(layer_names), part_names=(part.name,))


def _side_to_suit(sheet: Sheet) -> float:
    room = min(sheet.room.width, sheet.room.height) - 2 * BORDER
    largest = LARGEST_FOR_A_PEN if sheet.tool == "pen" else USUAL_SIDE
    return max(min(room // SIDE_STEP * SIDE_STEP, largest), USUAL_SIDE)
