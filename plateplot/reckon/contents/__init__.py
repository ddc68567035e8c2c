"""What a user's file holds: its layers, fields, counts and extent."""

from dataclasses import replace
from pathlib import Path
from typing import Any

from plateplot.earth.fields import heading_like
from plateplot.earth.files import TABLE, is_table, naming, read_dataset, require_map_suffix
from plateplot.earth.formats.reading import read_unplaced
from plateplot.earth.picking import Pick, narrowed, require_field
from plateplot.earth.placing import named, placed
from plateplot.errors import InputError, unknown
from plateplot.inputs.findings import Findings
from plateplot.reckon.contents.columns import columns_of
from plateplot.reckon.contents.summary import described_fields, described_layers, extent_of
from plateplot.reckon.contents.wording import drawing_in_words, map_in_words
from plateplot.reckon.result import Result
from plateplot.specs.conditions import Condition
from plateplot.specs.map import Map

DRAWING_SUFFIXES = (".svg", ".svgz")
MM_DECIMALS = 3


def contents(path: Path, spec: Map, field: str | None) -> Result:
    """The spec says how the file is to be read. Of a `field` that is named, more values are listed, and no other."""
    if path.suffix.lower() in DRAWING_SUFFIXES:
        return _of_drawing(path)
    findings = Findings()
    values = _of_table(path, spec, field, findings) if is_table(path) else _of_map_file(path, spec, field, findings)
    values = {"file": str(path), **values, "notes": findings.notes}
    return Result(values, map_in_words(values, every_value=bool(field)), findings.warnings)


def _of_table(path: Path, spec: Map, field: str | None, findings: Findings) -> dict[str, Any]:
    """One that gives no places still has columns, by which its user can tell what to do."""
    own = Findings()
    try:
        dataset = read_dataset(path, spec, own)
    except InputError as refusal:
        try:
            columns = columns_of(path, spec, findings)
        except InputError:
            raise refusal from None
        findings.warn(f"it cannot be mapped as it is: {refusal}")
        heading = field and heading_like(field, columns)
        if field and not heading:
            raise unknown("field", field, columns) from None
        rows = max(map(len, columns.values()), default=0)
        fields = described_fields(columns, range(rows), spec.decimal, heading)
        layer = {"name": path.stem, "features": rows, "system": None, "extent": None, "fields": fields}
        return {"format": TABLE, "features": rows, "extent": None, "layers": [layer]}
    findings.warnings += own.warnings
    findings.notes += own.notes
    return _of_features(Pick.all_of(path.name, dataset, spec.decimal), spec, field, findings, are_degrees=True)


def _of_map_file(path: Path, spec: Map, field: str | None, findings: Findings) -> dict[str, Any]:
    """One that needs --crs is described in its own coordinates."""
    require_map_suffix(path)
    with naming(path, findings) as own:
        dataset = read_unplaced(path, spec.encoding, own)
        are_degrees = True
        try:
            dataset = placed(dataset, spec, own)
        except InputError as refusal:
            own.warn(f"it cannot be mapped as it is: {refusal}")
            dataset = replace(dataset, layers=[replace(records, system=None) for records in dataset.layers])
            are_degrees = False
        dataset = named(dataset, spec.name_field, own)
    return _of_features(Pick.all_of(path.name, dataset, spec.decimal), spec, field, findings, are_degrees)


def _of_features(pick: Pick, spec: Map, field: str | None, findings: Findings, are_degrees: bool) -> dict[str, Any]:
    for condition in map(Condition.of, spec.where):
        require_field(condition.field, "--where", [pick])
        (pick,) = narrowed([pick], condition, findings)
    if field:
        require_field(field, "--field", [pick])
    return {
        "format": pick.dataset.format,
        "features": pick.count,
        "extent": extent_of(pick.dataset.geometries[pick.is_picked], are_degrees),
        "credit": pick.dataset.credit or None,
        "layers": described_layers(pick, field and pick.heading_for(field), are_degrees),
    }


def _of_drawing(path: Path) -> Result:
    from plateplot.inputs import svg

    artwork = svg.read(path)
    layers = []
    for name, paths in artwork.layers.items():
        box = paths.bounds()
        bounds = [round(side, MM_DECIMALS) for side in (box.left, box.bottom, box.right, box.top)]
        length = round(float(paths.lengths.sum()), MM_DECIMALS)
        layers.append({"name": name, "paths": len(paths.heads), "length_mm": length, "bounds": bounds})
    size = [round(side, MM_DECIMALS) for side in (artwork.page.width, artwork.page.height)]
    values = {"file": str(path), "format": "SVG", "size": size, "layers": layers}
    return Result(values, drawing_in_words(values), list(artwork.warnings))
