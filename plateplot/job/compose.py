"""From a spec to its parts, with the user's settings applied."""

from collections.abc import Iterable, Mapping
from dataclasses import asdict, replace

from plateplot.drafting.inscriptions import TEXT_LAYER, inscribed, warn_of_clashes
from plateplot.drafting.remarks import Remarks
from plateplot.drafting.sheet import Sheet
from plateplot.drawing import Drawing, Layer, Part
from plateplot.errors import InputError, explained_by, unknown
from plateplot.geometry.affine import Affine
from plateplot.geometry.box import Box
from plateplot.geometry.fills import dash_count, require_few_dashes, styled
from plateplot.job.together import loose_width, on_one_sheet, scale_to_fit
from plateplot.plates import builder_of
from plateplot.specs.layer_names import rejoined
from plateplot.specs.names import names_in
from plateplot.specs.plate import LayerSettings, PlateSpec

MOST_ATTEMPTS = 6
"""Lettering and gaps do not shrink with the parts, so it may take a few sizes until they all fit one sheet."""


def composed(spec: PlateSpec, sheet: Sheet, layer_settings: Mapping[str, LayerSettings]) -> tuple[Drawing, Remarks]:
    """The drawing, and what was noticed in making it."""
    sheet = replace(sheet, settings=_with_flags(layer_settings, spec))
    room = sheet.room
    for attempt in range(MOST_ATTEMPTS):
        remarks = Remarks()
        try:
            with explained_by(remarks.all_warnings):
                drawing = _built(spec, sheet, remarks)
        except InputError as error:
            if not attempt:
                raise
            raise InputError(f"leave out --together, or use a larger sheet; for all parts to fit, {error}") from None
        pieces = [part for part in drawing.parts if not part.picture]
        if not spec.together or len(pieces) < 2:
            return drawing, remarks
        scale = 1 if spec.sized else scale_to_fit(pieces, room)
        if scale == 1:
            break
        sheet = _shrunk(sheet, pieces, scale)

    together = on_one_sheet(pieces, loose_width(pieces) if sheet.limit is None else room.width)
    pictures = [part for part in drawing.parts if part.picture]
    if pictures:  # Their names go into their files' names, and the sheet's file keeps the plain one.
        together = replace(together, name="")
    return replace(drawing, parts=[together, *pictures]), remarks


def _with_flags(layer_settings: Mapping[str, LayerSettings], spec: PlateSpec) -> dict[str, LayerSettings]:
    """--pen, --style and --operation win over a pipeline's [layers]."""
    settings = dict(layer_settings)
    flags = {"pen": spec.pen, "style": spec.style, "operation": spec.operation}
    for key, pairs in flags.items():
        for name, value in pairs:
            before = settings.get(name, LayerSettings())
            settings[name] = LayerSettings.from_table(asdict(before) | {key: value})
    return settings


def _with_dog_bones(settings: Mapping[str, LayerSettings], layers: Iterable[str]) -> dict[str, LayerSettings]:
    return {**settings, **{name: replace(settings.get(name, LayerSettings()), dog_bones=True) for name in layers}}


def _built(spec: PlateSpec, sheet: Sheet, remarks: Remarks) -> Drawing:
    remarks.add_places(names_in(spec))
    drawing = builder_of(spec)(spec, sheet, remarks)
    if spec.text and not drawing.has_its_text:
        drawing = _with_text(drawing, spec, sheet, remarks)
    for part in drawing.parts if spec.text else ():
        warn_of_clashes(part, sheet.line_width, remarks)
    settings = _with_dog_bones(sheet.settings, rejoined(spec.dog_bones or (), drawing.layer_names))
    _require_known_names(spec, drawing, settings)
    settings = _over_the_usual(settings, drawing.usual_settings)
    inherited = {layer: settings[parent] for layer, parent in drawing.layer_parents.items() if parent in settings}
    settings = _over_the_usual(settings, inherited)
    settings = _with_leaders_pens(settings, drawing.pen_leaders)
    settings = _with_telling_dashes(settings, drawing.dashed_beside)
    if spec.tiles:
        drawing.tile_marks = _with_settings(drawing.tile_marks, settings, sheet.line_width)
    wanted = [part for part in drawing.parts if part.layers and sheet.wants_part(part.name)]
    require_few_dashes(_dash_count(wanted, settings, sheet.line_width))
    parts = []
    for part in wanted:
        layers = (_with_settings(layer, settings, sheet.line_width) for layer in part.layers)
        parts.append(replace(part, layers=tuple(layers)))
    if not parts:
        raise InputError("there is nothing to draw: the layers that were asked for are empty on this plate")
    if spec.mirror:
        turned = [part.name for part in parts if part.transparent] or [part.name for part in parts]
        parts = [part.mirrored() if part.name in turned else part for part in parts]
        drawing.facts["mirrored"] = turned
    drawing.facts["places"] = [found.as_json() for found in remarks.places]
    drawing.facts["labels_dropped"] = len(remarks.dropped)
    drawing.facts["dropped"] = remarks.dropped
    return replace(drawing, parts=parts)


def _with_text(drawing: Drawing, spec: PlateSpec, sheet: Sheet, remarks: Remarks) -> Drawing:
    """On the first part that is wanted. A drawing that brings its own page lies with that on the machine's zero."""
    if drawing.page and not spec.paper and not spec.at:
        sheet = replace(sheet, from_machine=Affine(shift=drawing.page.corners[0]))
    parts = list(drawing.parts)
    for number, part in enumerate(parts):
        if sheet.wants_part(part.name):
            parts[number] = inscribed(part, spec, sheet, remarks)
            break
    return replace(drawing, parts=parts, layer_names=(*drawing.layer_names, TEXT_LAYER))


def _over_the_usual(
    settings: Mapping[str, LayerSettings], usual: Mapping[str, LayerSettings]
) -> dict[str, LayerSettings]:
    """A colour goes with its pen, so a layer that is given another pen loses it."""
    completed = dict(settings)
    for layer, own_usual in usual.items():
        own = settings.get(layer, LayerSettings())
        given = {key: value for key, value in asdict(own).items() if value is not None}
        if own.pen is not None:
            given["color"] = own.color
        completed[layer] = replace(own_usual, **given)
    return completed


def _with_leaders_pens(settings: Mapping[str, LayerSettings], leaders: Mapping[str, str]) -> dict[str, LayerSettings]:
    completed = dict(settings)
    for layer, leader in leaders.items():
        own = settings.get(layer, LayerSettings())
        if own.pen is None and leader in settings:
            completed[layer] = replace(own, pen=settings[leader].pen)
    return completed


def _with_telling_dashes(settings: Mapping[str, LayerSettings], likes: Mapping[str, str]) -> dict[str, LayerSettings]:
    completed = dict(settings)
    for layer, like in likes.items():
        own = settings.get(layer, LayerSettings())
        other = settings.get(like, LayerSettings())
        if own.style is None and other.style is None and (own.pen or 1) == (other.pen or 1):
            completed[layer] = replace(own, style="dashed")
    return completed


def _require_known_names(spec: PlateSpec, drawing: Drawing, layers_with_settings: Iterable[str]) -> None:
    if spec.part and spec.part not in drawing.part_names:
        raise unknown("part", spec.part, drawing.part_names)
    known = list(drawing.layer_names)
    if spec.tiles:
        known.append(drawing.tile_marks.name)
    for name in (*rejoined(spec.layers or (), known), *layers_with_settings):
        if name not in known:
            each_once = dict.fromkeys(known)
            raise unknown("layer", name, each_once)


def _dash_count(parts: list[Part], settings: Mapping[str, LayerSettings], line_width: float) -> float:
    layers = [layer for part in parts for layer in part.layers if layer.name in settings]
    return sum(dash_count(layer.paths, settings[layer.name].style or "solid", line_width) for layer in layers)


def _with_settings(layer: Layer, settings: Mapping[str, LayerSettings], line_width: float) -> Layer:
    """The style changes the paths themselves. Every other setting has a field of the same name in the layer."""
    own = settings.get(layer.name, LayerSettings())
    changes = {key: value for key, value in asdict(own).items() if value is not None and key != "style"}
    return replace(layer, paths=styled(layer.paths, own.style or "solid", line_width), **changes)


def _shrunk(sheet: Sheet, pieces: list[Part], scale: float) -> Sheet:
    """The sheet on which the pieces would come out smaller by this scale."""
    longest_side = scale * max(max(piece.bounds.width, piece.bounds.height) for piece in pieces)
    width = min(sheet.room.width * scale, longest_side)
    height = min(sheet.room.height * scale, longest_side)
    smaller = Box.about(0, width, height)
    return replace(sheet, room=smaller, limit=smaller)
