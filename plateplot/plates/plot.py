"""The drawing of `plateplot plot`: what a browser shows of any SVG, as lines."""

from collections.abc import Callable
from dataclasses import replace

import shapely

from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing, Layer, Part, operation_by_name
from plateplot.errors import InputError, unknown
from plateplot.geometry.box import Box
from plateplot.geometry.fills import hatch_spacing, shaded
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region
from plateplot.inputs import svg
from plateplot.specs.layer_names import rejoined
from plateplot.specs.plate import Plot

LEAST_SIDE = 1e-3
"""In mm. It stands in for the width of an upright line or the height of a level one, which have none."""
NOTICEABLE_ENLARGEMENT = 10
"""Curves are read as chords at the file's own size, so a greater enlargement than this is worth a warning."""
MOST_HATCHES = 1_000_000
"""Strokes in a layer, reckoned as if all of its fills' boundary lay square to them."""


def _scale_to_fill(room: Box, box: Box) -> float:
    by_width = room.width / max(box.width, LEAST_SIDE)
    by_height = room.height / max(box.height, LEAST_SIDE)
    return min(by_width, by_height)


def _cut_test(sheet: Sheet) -> Callable[[str], bool]:
    """Whether a layer is a cut, by the user's word or else by its name."""

    def is_cut(layer: str) -> bool:
        settings = sheet.settings.get(layer)
        return ((settings and settings.operation) or operation_by_name(layer)) == "cut"

    return is_cut


def _wishes(spec: Plot, sheet: Sheet) -> svg.Wishes:
    with_settings = [(name,) for name in sheet.settings]
    with_fills = [(name,) for name, _ in spec.fill if name]
    return svg.Wishes(
        dpi=spec.dpi,
        width=spec.width,
        by_color=spec.by_color,
        with_fills=any(pattern != "none" for _, pattern in spec.fill),
        hide_covered=spec.hide_covered,
        listed=(sheet.layers or (), spec.dog_bones or (), *with_settings, *with_fills),
        only=sheet.layers or (),
        is_cut=_cut_test(sheet),
    )


def _hatches(spec: Plot, layer: str, region: Region, line_width: float) -> Paths:
    patterns = dict(spec.fill)
    pattern = patterns.get(layer, patterns.get("", "none"))
    if pattern == "none":
        return NOTHING
    crossed = pattern == "cross-hatch"
    spacing = spec.fill_spacing or hatch_spacing(line_width, crossed)
    if region.length / spacing / 2 > MOST_HATCHES:
        raise InputError(f"hatching {layer!r} may take over {MOST_HATCHES:,} strokes: give a wider --fill-spacing")
    return shaded(region, spacing, spec.fill_angle, crossed, line_width)


def _fills_to_hatch(artwork: svg.Artwork, layers: list[str], spec: Plot, sheet: Sheet, remarks: Remarks) -> list[str]:
    """The layers that have fills and are no cuts, since hatching would shred a part."""
    is_cut = _cut_test(sheet)
    filled = [name for name in layers if name in artwork.fills and not artwork.fills[name].is_empty]
    wished = [name for name, pattern in spec.fill if pattern != "none"]
    if spec.fill_spacing and not wished:
        remarks.warn("--fill-spacing has no effect without --fill")
    for name in wished:
        if name and filled and name not in filled:
            remarks.warn(f"the layer {name!r} has no filled shape to hatch")
    if wished and not filled:
        remarks.warn("--fill has no effect: no filled shape is seen in the drawing")
    if filled and sheet.has_knife and not any(map(is_cut, layers)):
        remarks.warn("nothing is hatched, since the knife would cut it: choose its layer with --operation LAYER=cut")
        return []
    for name in filter(is_cut, filled):
        if name in wished or "" in wished:
            remarks.warn(f"the layer {name!r} is a cut, so its fills are not hatched")
    return [name for name in filled if not is_cut(name)]


def _bounds(artwork: svg.Artwork, layers: list[str], hatched: list[str]) -> Box | None:
    lines = Paths.joined(artwork.layers[name] for name in layers)
    box = lines.bounds() if len(lines) else None
    for name in hatched:
        own = Box(*artwork.fills[name].bounds)
        box = box | own if box else own
    return box


def build(spec: Plot, sheet: Sheet, remarks: Remarks) -> Drawing:
    artwork = svg.read(spec.file, _wishes(spec, sheet))
    remarks.warnings += artwork.warnings
    remarks.notes += artwork.notes
    for name, _ in spec.fill:
        if name and name not in artwork.names:
            raise unknown("layer", name, artwork.names)
    if sheet.layers:
        sheet = replace(sheet, layers=rejoined(sheet.layers, artwork.names))
    wanted = list(filter(sheet.wants, artwork.layers))
    hatched = _fills_to_hatch(artwork, wanted, spec, sheet, remarks)

    drawing = Drawing(spec.file.stem, [], layer_names=tuple(artwork.names), part_names=("drawing",))
    bounds = _bounds(artwork, wanted, hatched) if spec.fit else None
    scale = _scale_to_fill(sheet.room, bounds) if bounds else 1.0
    shift = -(bounds or artwork.page).center * scale
    if bounds:
        drawing.facts["scaled_by"] = scale
    else:
        drawing.page = artwork.page.moved(shift)
    if scale > NOTICEABLE_ENLARGEMENT:
        remarks.warn(f"the drawing is enlarged {scale:.0f} times, so curves may show their chords")

    # Hatching comes after the scaling, since its spacing suits the pen.
    lines = {name: artwork.layers[name].moved(shift, scale) for name in wanted}
    for name in hatched:
        region = shapely.transform(artwork.fills[name], lambda xy: xy * scale + (shift.real, shift.imag))
        lines[name] += _hatches(spec, name, region, sheet.line_width)
    layers = tuple(Layer(name, paths, operation_by_name(name)) for name, paths in lines.items() if len(paths))
    part = Part("drawing", layers)
    if drawing.page and layers and not drawing.page.grown(sheet.line_width).holds(part.bounds):
        remarks.warn(f"lines run off the drawing's page ({drawing.page}) and are kept: see that the sheet covers them")
    return replace(drawing, parts=[part])
