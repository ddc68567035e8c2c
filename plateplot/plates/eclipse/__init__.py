"""An eclipse on the Earth as seen from the Sun, with the ecliptic level (1766 §2, §32)."""

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import CARTOUCHE_LAYERS, Cartouche, fitted_frame
from plateplot.drafting.frames import Frame, RectangularFrame
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import FACT_DECIMALS, Drawing
from plateplot.plates.eclipse.disc import Disc
from plateplot.plates.eclipse.earth import EARTH_LAYERS, draw_earth, draw_land
from plateplot.plates.eclipse.observer import observer_of
from plateplot.plates.eclipse.overlay import SHADOW_LAYERS, shadow_overlay
from plateplot.plates.eclipse.panels import draw_panels
from plateplot.plates.eclipse.tracks import TRACK_LAYERS, draw_tracks
from plateplot.plates.eclipse.words import sight_of, title_of, view_of
from plateplot.sky.eclipses import eclipse_on, greatest_eclipse
from plateplot.sky.shadow import Shadow
from plateplot.specs.moon import Eclipse

LAYERS = (*TRACK_LAYERS, *EARTH_LAYERS, *CARTOUCHE_LAYERS, *SHADOW_LAYERS)
LEAST_DIAMETER = 45
"""Of the Earth, in heights of the smallest lettering."""

# The rectangular frame, in radii of the Earth.
LEAST_HALF_WIDTH = 1.4
LEAST_HALF_HEIGHT = 1.09
BESIDE_THE_TRACK = 0.08
ABOVE_THE_TRACK = 0.1


def build(spec: Eclipse, sheet: Sheet, remarks: Remarks) -> Drawing:
    shadow = eclipse_on(spec.date, spec.delta_t, remarks.notes)
    greatest = greatest_eclipse(shadow)
    kind = greatest["type"]
    observer = observer_of(spec, shadow, remarks)
    sight = sight_of(observer)
    remarks.note(f"{kind} eclipse, greatest at {greatest['utc']}")
    remarks.note(sight)
    title = title_of(observer, kind) if spec.title is None else spec.title
    cartouche = Cartouche(title, f"{view_of(shadow, kind, spec.projection)}\n{sight}")
    frame, disc = _laid_out(spec, sheet, shadow, cartouche)
    sheet.require_size("the Earth's disc", 2 * disc.radius, LEAST_DIAMETER * sheet.smallest)

    parts = []
    if sheet.wants_part("earth"):
        canvas = Canvas(sheet, remarks)
        land = draw_land(canvas, disc, spec.step)
        draw_tracks(canvas, disc, frame, observer)
        canvas.reserve(land)
        draw_earth(canvas, disc, frame, spec.step)
        cartouche.draw(canvas, [frame])
        draw_panels(canvas, disc, frame, observer)
        parts.append(canvas.part("earth"))
    if disc.is_flat and sheet.wants_part("shadow"):
        parts.append(shadow_overlay(sheet, remarks, disc, observer.local))

    facts = {
        "title": title,
        "greatest": greatest,
        "axis_tilt": round(disc.tilt, 4),
        "diameter_mm": round(2 * disc.radius, FACT_DECIMALS),
    }
    if observer.is_chosen:
        facts["local"] = observer.facts()
    part_names = ("earth", "shadow") if disc.is_flat else ("earth",)
    return Drawing(title, parts, facts, layer_names=LAYERS, part_names=part_names)


def _laid_out(spec: Eclipse, sheet: Sheet, shadow: Shadow, cartouche: Cartouche) -> tuple[Frame, Disc]:
    shape = _frame_about(Disc(shadow, 1.0, spec.projection), sheet.line_width)
    if spec.diameter:
        frame = shape.sized(spec.diameter / 2 * shape.half_height)
    else:
        frame = fitted_frame(shape, sheet, cartouche)
    radius = min(frame.half_width, frame.half_height) / min(shape.half_width, shape.half_height)
    return frame, Disc(shadow, radius, spec.projection)


def _frame_about(unit_disc: Disc, line_width: float) -> Frame:
    """Beside a flat disc the track runs on, for as long as the penumbra touches the Earth."""
    if not unit_disc.is_flat:
        return Frame(1, 1, line_width)
    shadow = unit_disc.shadow
    ends = unit_disc.point(shadow.center(np.array(shadow.duration)))
    half_width = max(np.abs(ends.real).max() + BESIDE_THE_TRACK, LEAST_HALF_WIDTH)
    half_height = max(np.abs(ends.imag).max() + ABOVE_THE_TRACK, LEAST_HALF_HEIGHT)
    return RectangularFrame(half_width, half_height, line_width)
