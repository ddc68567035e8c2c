"""All that clears a lunar distance, on one plate: scales at the head, then fans, and at the foot the method."""

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import FACT_DECIMALS, Drawing
from plateplot.plates.lunar_scales.layout import HEIGHT, WIDTH
from plateplot.plates.lunar_scales.page import LETTERING, TITLE, Page
from plateplot.plates.lunar_scales.signs import draw_signs
from plateplot.specs.moon import LunarScales

LAYERS = ("frame", "title", "labels", "scales", "grid", "rays", "outline")


def build(spec: LunarScales, sheet: Sheet, remarks: Remarks) -> Drawing:
    unit_to_fit = min(sheet.room.width / WIDTH, sheet.room.height / HEIGHT)
    unit = spec.width / WIDTH if spec.width else unit_to_fit
    sheet.require_size("the plate of lunar scales", unit * WIDTH, WIDTH * sheet.smallest / LETTERING)
    canvas = Canvas(sheet, remarks)
    page = Page(canvas, spec.latitude, unit)
    page.draw_frame_and_title()
    page.draw_scales()
    page.draw_fans()
    draw_signs(page)
    page.draw_method()
    if sheet.adds("outline", spec.outline):
        page.cut_outline()
    facts = {"width_mm": round(page.edge.width, FACT_DECIMALS)}
    return Drawing(TITLE, [canvas.part("scales")], facts, layer_names=LAYERS, part_names=("scales",))
