"""Sets the user's own words on a plate. Lengths are in mm, and the proportions were chosen by eye."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
import shapely

from plateplot.drafting.canvas import CRUMB, Canvas, depth_of, stacked
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Listed, Part
from plateplot.errors import InputError
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import as_lines, outside
from plateplot.lettering import notation
from plateplot.lettering.text import Text
from plateplot.specs.inscriptions import Inscription
from plateplot.specs.names import names_in
from plateplot.specs.plate import PlateSpec
from plateplot.specs.values import shown

TEXT_LAYER = "text"
LETTERED_LAYERS = ("labels", "title", "scale")
HEIGHTS_IN_THE_ROOM = 60
"""Across its shorter side."""
SCRIPT_ENLARGING = 1.3
LEAST_LOSS = 0.01
ABOVE_A_TOWN = 4
"""In clearances, so that the town keeps its sign."""

PointOf = Callable[[tuple[float, float]], complex | None]
"""From a latitude and a longitude to the plate; None for a place that it does not show."""
Locate = Callable[[complex], dict[str, float]]


def inscribe(canvas: Canvas, spec: PlateSpec, point_of: PointOf | None = None, locate: Locate | None = None) -> None:
    """Each is centred on its place. Whatever is lettered later keeps off it, whether or not its layer is wanted."""
    sheet = canvas.sheet
    usual = min(sheet.room.width, sheet.room.height) / HEIGHTS_IN_THE_ROOM
    height = sheet.height(spec.text_height or usual * (SCRIPT_ENLARGING if spec.text_face == "script" else 1))
    if spec.text and spec.text_height and height > spec.text_height:
        canvas.remarks.warn(f"the text is {height:g} mm high, since a line of {sheet.line_width:g} mm fills in less")
    for inscription in spec.text:
        rows = [Text(line, height, face=spec.text_face) for line in inscription.words.split("\n")]
        middle = _middle(inscription, canvas, point_of)
        if any(found.place.kind == "town" for found in names_in(inscription)):
            middle += 1j * (depth_of(rows) / 2 + ABOVE_A_TOWN * canvas.clearance)
        labels = [label for label in stacked(rows, middle + 0.5j * depth_of(rows)) if len(label.paths)]
        if not labels:
            raise InputError(f"the text {shown(inscription.words)} has nothing to draw: give some words")
        bounds = Paths.joined(label.paths for label in labels).bounds()
        if sheet.limit and not sheet.limit.holds(bounds):
            raise InputError(
                f"the text {shown(inscription.words)} runs off the paper: move it, or lessen --text-height"
            )
        if not all(canvas.is_free(label.region(0)) for label in labels):
            canvas.remarks.warn(f"the text {shown(inscription.words)} runs into other lettering: move it")
        for label in labels:
            canvas.write(TEXT_LAYER, label)
            canvas.reserve(label.region(canvas.clearance))
        if sheet.wants(TEXT_LAYER):
            canvas.add_listed(Listed(inscription.words, "text", False, middle, locate(middle) if locate else {}))


def _middle(inscription: Inscription, canvas: Canvas, point_of: PointOf | None) -> complex:
    """Bare figures are a place if the plate shows that place, and else a point."""
    words = shown(inscription.words)
    if inscription.place and point_of and (point := point_of(inscription.place)) is not None:
        if inscription.point:
            canvas.remarks.note(f"{words} stands at {notation.place(*inscription.place)}; for X,Y, write them with mm")
        return point
    if inscription.point:
        if inscription.place and point_of:
            x, y = inscription.point
            canvas.remarks.note(f"{words} stands at X {x:g}, Y {y:g} mm, since no such place is on the plate")
        assert canvas.sheet.from_machine
        return complex(canvas.sheet.from_machine(np.asarray(complex(*inscription.point))))
    if point_of:
        raise InputError(f"the place of the text {words} is off the plate: give another, or X,Y such as 120mm,40mm")
    raise InputError(f"this plate is no map of the Earth: give the text {words} a point, such as @120mm,40mm")


def inscribed(part: Part, spec: PlateSpec, sheet: Sheet, remarks: Remarks) -> Part:
    """A finished part with the words added, and its lines broken round them. Cuts stay whole."""
    canvas = Canvas(sheet, remarks)
    inscribe(canvas, spec)
    words = canvas.part(part.name)
    if not words.layers:
        return part
    gaps = shapely.union_all(canvas.reserved)
    layers = []
    for layer in part.layers:
        broken = outside(layer.paths, gaps, CRUMB)
        is_touched = not np.isclose(broken.lengths.sum(), layer.paths.lengths.sum(), rtol=0, atol=LEAST_LOSS)
        if is_touched and layer.name in LETTERED_LAYERS:
            remarks.warn(f"the text covers lettering of the layer '{layer.name}': move it")
        layers.append(replace(layer, paths=broken) if is_touched and layer.operation != "cut" else layer)
    kept = [layer for layer in layers if len(layer.paths)]
    return replace(part, layers=(*kept, *words.layers), listed=part.listed + words.listed)


def warn_of_clashes(part: Part, line_width: float, remarks: Remarks) -> None:
    """Of text that lies on lines which do not break for it, such as a frame's, or on stock that is cut away."""
    texts = [layer.paths for layer in part.layers if layer.name == TEXT_LAYER]
    if not texts:
        return
    ink = shapely.multilinestrings(as_lines(Paths.joined(texts), line_width / 4))
    shapely.prepare(ink)
    for layer in part.layers:
        if layer.name != TEXT_LAYER and shapely.dwithin(ink, as_lines(layer.paths, line_width / 4), line_width).any():
            remarks.warn(f"the text lies on lines of the layer '{layer.name}': move it")
    if any(layer.name == "outline" for layer in part.layers) and not part.material().contains(ink):
        remarks.warn("some of the text lies outside the outline, on stock that is cut away: move it")
