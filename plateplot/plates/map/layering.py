"""Makes the layers of the map from the features that were picked, split and sized by their fields."""

import re
import unicodedata
from collections import Counter
from dataclasses import dataclass, field, replace

import numpy as np
import shapely

from plateplot.earth.features import Features, require_few_enough
from plateplot.earth.fields import texts_of
from plateplot.earth.picking import Pick
from plateplot.errors import LONGEST_QUOTE, InputError
from plateplot.geometry.arrays import Array, Floats
from plateplot.geometry.box import Box
from plateplot.inputs.findings import Findings
from plateplot.plates.map.sources import Picks, fields_by_layer, in_scope
from plateplot.specs.map import Map

MOST_LAYERS_OF_A_FIELD = 100
LONGEST_NAME = 40
"""Of the part of a layer's name that comes from a value."""
OVERRUN = 1.5
"""Data that is so many times as wide or high as its file says is framed by what the file says."""


@dataclass(frozen=True)
class Branch:
    """A layer that was split off by a field."""

    parent: str
    value: str


@dataclass(eq=False)
class Layers:
    features: dict[str, Features] = field(default_factory=dict)
    branches: dict[str, Branch] = field(default_factory=dict)
    size_fields: dict[str, str] = field(default_factory=dict)
    """For each layer whose points are sized, the field that does it."""
    credits: list[str] = field(default_factory=list)


def fill_layer(layer: str) -> str:
    return f"{layer}-fill"


def layers_of(picks: Picks, spec: Map, findings: Findings) -> Layers:
    layer_fields = fields_by_layer(spec.layer_field, "--layer-field", picks)
    size_fields = fields_by_layer(spec.size_field, "--size-field", picks)
    every = [pick for pick in in_scope(None, picks) if pick.count]
    require_few_enough(
        sum(int(shapely.get_num_coordinates(each.dataset.geometries[each.is_picked]).sum()) for each in every)
    )
    layers = Layers(credits=[*dict.fromkeys(pick.dataset.credit for pick in every if pick.dataset.credit)])
    taken = {name.casefold() for layer in picks for name in (layer, fill_layer(layer))}
    first_rank = 0
    for layer, own in picks.items():
        geometries = np.concatenate([pick.dataset.geometries[pick.is_picked] for pick in own])
        names = np.concatenate([pick.dataset.names[pick.is_picked] for pick in own])
        ranks = first_rank + np.arange(len(geometries))
        first_rank += len(geometries)
        sizes = _sizes(layer, own, size_fields[layer], geometries, findings) if layer in size_fields else None
        values = _in_one_spelling(_values(own, layer_fields.get(layer)))
        branches = _branches(layer, layer_fields[layer], values, taken, findings) if layer in layer_fields else {}
        layers.branches |= branches
        focus = _focus(own, geometries, findings)
        for name, value in {layer: "", **{name: each.value for name, each in branches.items()}}.items():
            chosen = values == value
            features = Features.of(
                geometries[chosen], names[chosen], ranks[chosen], None if sizes is None else sizes[chosen]
            )
            layers.features[name] = replace(features, focus=focus)
            if sizes is not None and len(features.points):
                layers.size_fields[name] = size_fields[layer]
    return layers


def _values(picks: list[Pick], field: str | None) -> Array:
    """As text, for each picked feature. It is empty where there is none."""
    texts: list[str] = []
    for pick in picks:
        heading = pick.heading_for(field) if field else None
        texts += texts_of(pick.column(heading)[pick.is_picked]) if heading else [""] * pick.count
    return np.array(texts, object)


def _in_one_spelling(values: Array) -> Array:
    """Values that differ only in their capitals are spelt as the first is, since --where takes them for one too."""
    first_spellings: dict[str, str] = {}
    return np.array([first_spellings.setdefault(value.casefold(), value) for value in values], object)


def _sizes(layer: str, picks: list[Pick], field: str, geometries: Array, findings: Findings) -> Floats | None:
    """For each picked feature; NaN where it has no value that an area could stand for. None if there are no points."""
    columns = []
    for pick in picks:
        heading = pick.heading_for(field)
        columns.append(pick.numbers(heading)[pick.is_picked] if heading else np.full(pick.count, np.nan))
    sizes = np.concatenate(columns)
    sizes[sizes < 0] = np.nan
    is_point = shapely.get_dimensions(geometries) == 0
    if not is_point.any():
        findings.warn(f"--size-field sizes points, and the layer '{layer}' has none")
        return None
    texts = _values(picks, field)
    if not (sizes[is_point] > 0).any():
        example = next(filter(None, texts[is_point]), "")[:LONGEST_QUOTE]
        found = f", but such values as {example!r}" if example else ""
        raise InputError(f"--size-field: no point of '{layer}' has a number above zero as its {field}{found}")
    unsized = texts[is_point & np.isnan(sizes)]
    if len(unsized):
        example = next(filter(None, unsized), "")[:LONGEST_QUOTE]
        such = f", such as {example!r}" if example else ""
        findings.warn(
            f"points of '{layer}' with a plain sign, since their {field} is missing, negative or no number: "
            f"{len(unsized):,}{such}"
        )
    return sizes


def _as_a_name(value: str) -> str:
    """Only letters, digits and hyphens, so that every flag and format takes it. A minus sign is spelt out."""
    plain = re.sub(r"^-(?=\d)", "minus-", unicodedata.normalize("NFC", value).lower())
    return "-".join(re.findall(r"\w+", plain))[:LONGEST_NAME].rstrip("-") or "other"


def _branches(layer: str, field: str, values: Array, taken: set[str], findings: Findings) -> dict[str, Branch]:
    """By their names, the commonest first. Each begins with its parent's, and so is never that of a cut or a coast."""
    counts = Counter(filter(None, values))
    if len(counts) > MOST_LAYERS_OF_A_FIELD:
        raise InputError(
            f"--layer-field {field} would make {len(counts):,} layers and the limit is {MOST_LAYERS_OF_A_FIELD}: "
            "pick some of its values with --where, or split by another field"
        )
    branches = {}
    for value, _ in counts.most_common():
        stem = f"{layer}-{_as_a_name(value)}"
        name = stem
        number = 1
        while not taken.isdisjoint([name.casefold(), fill_layer(name).casefold()]):
            number += 1
            name = f"{stem}-{number}"
        taken.update([name.casefold(), fill_layer(name).casefold()])
        branches[name] = Branch(layer, value)
    listed = [f"{name} ({counts[branch.value]:,})" for name, branch in branches.items()]
    if rest := len(values) - counts.total():
        listed.append(f"{layer} ({rest:,} without a value)")
    findings.note(f"layers by {field}: {', '.join(listed)}")
    return branches


def _focus(picks: list[Pick], geometries: Array, findings: Findings) -> Box | None:
    """A download of a town has the whole of each ferry's route and border that touches it."""
    boxes = [pick.dataset.bounds for pick in picks if pick.dataset.bounds]
    if len(boxes) < len(picks):
        return None
    focus = Box.around(np.array([corner for box in boxes for corner in box.corners]))
    west, south, east, north = shapely.total_bounds(geometries)
    if east - west < OVERRUN * focus.width and north - south < OVERRUN * focus.height:
        return None
    if not shapely.intersects(shapely.box(focus.left, focus.bottom, focus.right, focus.top), geometries).any():
        return None
    findings.note(
        f"{picks[0].name}: some lines run on far beyond its stated bounds, and the plate is not framed by them"
    )
    return focus
