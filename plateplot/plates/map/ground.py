"""The shipped coasts, borders and waters."""

from typing import NamedTuple

import shapely
from shapely.affinity import translate

from plateplot.drafting.canvas import Canvas
from plateplot.earth import atlas
from plateplot.earth.atlas import Detail, Subject
from plateplot.errors import InputError
from plateplot.geometry.regions import Region
from plateplot.plates.map.view import LEVEL, SLANTED, View
from plateplot.specs.net import Map

GROUND_LAYERS = ("land", "sea", "coast", "borders", "lakes", "rivers")
FILLABLE_LAYERS = ("land", "sea", "lakes")

NOTICEABLE = 1.5
"""An error of so many mm on the plate is worth a warning."""
INTO_A_LAKE = 0.05
"""In mm. A river ends this far inside the shore, so that the two lines meet."""


class _Source(NamedTuple):
    """A set of shipped lines, and what to tell the user where it is too coarse."""

    detail: Detail
    error_km: float
    """About how far its lines may lie from the truth."""
    contents: str
    cure: str


WATERS = _Source("50m", 4.0, "lakes and rivers", "give your own as --data")


def _coasts_and_borders(spec: Map, view: View) -> _Source | None:
    """The set that the spec names, or that suits the scale; None if the user wants none."""
    if spec.detail == "none":
        return None
    detail = atlas.detail_for(view.mm_per_degree, view.is_whole) if spec.detail == "auto" else spec.detail
    return _Source(detail, atlas.GRID_KM[detail], "coasts and borders", "give your own --data and --detail none")


def draw_ground(canvas: Canvas, spec: Map, view: View) -> None:
    sheet = canvas.sheet
    fills = dict(spec.fill)
    coasts = _coasts_and_borders(spec, view)
    filled_layers = [layer for layer in ("land", "sea") if sheet.adds(layer, chosen=layer in fills)]
    if filled_layers and coasts is None:
        raise InputError(f"{filled_layers[0]} cannot be filled with --detail none")

    if coasts and sheet.wants("coast"):
        _draw_lines(canvas, view, "coast", coasts, "land")
    if coasts and sheet.adds("borders", spec.borders):
        _draw_lines(canvas, view, "borders", coasts, "borders")
    lakes = shapely.Polygon()
    if sheet.adds("lakes", spec.lakes or "lakes" in fills):
        lakes = _draw_lakes(canvas, spec, view)
    if sheet.adds("rivers", spec.rivers):
        _draw_lines(canvas, view, "rivers", WATERS, "rivers")

    if coasts and filled_layers:
        land = view.region(atlas.polygons(coasts.detail, "land"))
        if "land" in filled_layers:
            dry_land = land.difference(lakes)
            canvas.draw("land", view.filled(dry_land, fills.get("land", "hatch"), SLANTED), fine=True)
        if "sea" in filled_layers:
            sea = view.world.difference(land)
            canvas.draw("sea", view.filled(sea, fills.get("sea", "water-lines"), LEVEL), fine=True)


def _draw_lines(canvas: Canvas, view: View, layer: str, source: _Source, subject: Subject) -> bool:
    """Draws a subject's lines, with a warning if they are too coarse for the scale. Returns whether any show."""
    lines = view.lines(atlas.lines(source.detail, subject))
    if not len(lines):
        return False
    canvas.draw(layer, lines)
    error = source.error_km * view.mm_per_km
    if error > NOTICEABLE:
        canvas.remarks.warn(
            f"at this scale the shipped {source.contents} may be off by {error:.0f} mm or more: {source.cure}"
        )
    return True


def _draw_lakes(canvas: Canvas, spec: Map, view: View) -> Region:
    """Draws their shores and their fill, and keeps rivers out of them. Returns them about the frame's centre."""
    any_shore_shows = _draw_lines(canvas, view, "lakes", WATERS, "lakes")
    if not any_shore_shows:
        return shapely.Polygon()
    lakes = view.region(atlas.polygons(WATERS.detail, "lakes"))
    canvas.draw("lakes", view.filled(lakes, dict(spec.fill).get("lakes", "none"), LEVEL))
    center = view.frame.center
    canvas.clear(translate(lakes.buffer(-INTO_A_LAKE), center.real, center.imag), ["rivers"])
    return lakes
