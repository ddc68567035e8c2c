"""An eclipse on the Earth as seen from the Sun, with the ecliptic level (1766 §2, §32)."""

from datetime import datetime
from typing import Any

import numpy as np

from plateplot.drafting.canvas import Canvas
from plateplot.drafting.cartouche import CARTOUCHE_LAYERS, Cartouche, fitted_frame
from plateplot.drafting.frames import Frame, RectangularFrame
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import FACT_DECIMALS, Drawing
from plateplot.lettering import notation
from plateplot.plates.eclipse.disc import Disc
from plateplot.plates.eclipse.earth import EARTH_LAYERS, draw_earth
from plateplot.plates.eclipse.overlay import SHADOW_LAYERS, shadow_overlay
from plateplot.plates.eclipse.tracks import TRACK_LAYERS, draw_daily_path, draw_penumbrae, draw_track
from plateplot.sky.eclipses import Local, eclipse_on, greatest_eclipse, place_of_greatest
from plateplot.sky.eclipses.local import SUNSET_ALTITUDE
from plateplot.sky.shadow import Shadow
from plateplot.sky.words import months
from plateplot.specs.moon import Eclipse
from plateplot.specs.names import names_in

LAYERS = (*TRACK_LAYERS, *EARTH_LAYERS, *CARTOUCHE_LAYERS, *SHADOW_LAYERS)
LEAST_DIAMETER = 45
"""Of the Earth, in heights of the smallest lettering."""

# The rectangular frame, in radii of the Earth.
LEAST_HALF_WIDTH = 1.4
LEAST_HALF_HEIGHT = 1.09
BESIDE_THE_TRACK = 0.08
ABOVE_THE_TRACK = 0.1


def build(spec: Eclipse, sheet: Sheet, remarks: Remarks) -> Drawing:
    shadow = eclipse_on(spec.date, spec.delta_t)
    greatest = greatest_eclipse(shadow)
    local = Local(shadow, *spec.place) if spec.place else place_of_greatest(shadow)
    circumstances = local.circumstances()
    place_name = spec.place_name or _name_of(spec, local)
    sight = f"{place_name}: {_in_words(circumstances)}"
    remarks.note(f"{greatest['type']} eclipse, greatest at {greatest['utc']}")
    remarks.note(sight)
    cartouche = _cartouche(spec, shadow, greatest["type"], sight)
    frame, disc = _laid_out(spec, sheet, shadow, cartouche)
    sheet.require_size("the Earth's disc", 2 * disc.radius, LEAST_DIAMETER * sheet.smallest)

    parts = []
    if sheet.wants_part("earth"):
        canvas = Canvas(sheet, remarks)
        draw_track(canvas, disc)
        draw_daily_path(canvas, disc, local, place_name)
        if not disc.is_flat and sheet.wants("penumbra"):
            draw_penumbrae(canvas, disc)
        draw_earth(canvas, disc, frame, spec.step)
        cartouche.draw(canvas, [frame])
        parts.append(canvas.part("earth"))
    if disc.is_flat and sheet.wants_part("shadow"):
        parts.append(shadow_overlay(sheet, remarks, disc, local))

    facts = {
        "greatest": greatest,
        "axis_tilt": round(disc.tilt, 4),
        "diameter_mm": round(2 * disc.radius, FACT_DECIMALS),
    }
    if spec.place:
        facts["local"] = circumstances
    part_names = ("earth", "shadow") if disc.is_flat else ("earth",)
    return Drawing(cartouche.title, parts, facts, layer_names=LAYERS, part_names=part_names)


def _name_of(spec: Eclipse, local: Local) -> str:
    """The place's name if it was given by one, or else its coordinates."""
    named = names_in(spec.place)
    return named[0].place.names["en"] if named else notation.place(local.latitude, local.longitude)


def _in_words(circumstances: dict[str, Any]) -> str:
    """What a place sees."""

    def time_of(event: str) -> str:
        return f"{datetime.fromisoformat(circumstances[event]):%H:%M}"

    if circumstances["type"] == "none":
        return "no eclipse"
    words = (
        f"{circumstances['type']}, {time_of('begins')} to {time_of('ends')}, "
        f"magnitude {circumstances['magnitude']:.2f} at {time_of('maximum')}"
    )
    if min(circumstances["sun_altitude"].values()) < SUNSET_ALTITUDE:
        words += ", partly with the Sun down"
    return words


def _cartouche(spec: Eclipse, shadow: Shadow, kind: str, sight: str) -> Cartouche:
    moment = shadow.moment(shadow.greatest)
    day = f"{moment.day} {months('en')[moment.month - 1]} {moment.year}"
    title = f"{kind} eclipse of the Sun, {day}".upper() if spec.title is None else spec.title
    view = f"The Earth from the Sun at {moment:%H:%M}, {spec.projection}"
    clock = f"all hours in universal time, ΔT = {shadow.delta_t:.0f} s"
    return Cartouche(title, f"{view} · {clock} · {sight}")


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
