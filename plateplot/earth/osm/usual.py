"""What is drawn of OpenStreetMap's data where the user has not said. An extract has every bench and door."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import replace

import numpy as np

from plateplot.earth.osm import meaning
from plateplot.earth.osm.assembly import AREAS, FORMAT, LINES, POINTS
from plateplot.earth.picking import GEOMETRY_FIELD, LAYER_FIELD, Pick
from plateplot.earth.records import Tags
from plateplot.inputs.findings import Findings
from plateplot.specs.conditions import Condition

FEW_FEATURES = 200
"""So many are all drawn."""
SHARE_OF_A_QUERY = 0.9
"""If so many have one key, the file is the answer to a query, and its author has picked already."""
LEAST_SHARE_OF_A_PLAN = 0.1
"""Even among the shops of a city's centre, a quarter of the features are streets and buildings."""


def _tags_in(pick: Pick) -> list[Mapping[str, str]]:
    return [row for records in pick.dataset.layers if isinstance(records.fields, Tags) for row in records.fields.rows]


def as_usual(pick: Pick, keeps_names: bool, findings: Findings) -> Pick:
    """Of a file to which no condition applies."""
    tagged = [tags for tags in _tags_in(pick) if len(tags) > 1] if pick.dataset.format == FORMAT else []
    if len(tagged) <= FEW_FEATURES:
        return pick
    keys = Counter(key for tags in tagged for key in tags if key != meaning.ID_FIELD and not key.startswith("source"))
    for key, count in keys.most_common(1):
        if count >= SHARE_OF_A_QUERY * len(tagged):
            return without_furniture(pick, [Condition(key, "has")], findings)
    plan = _as_a_plan(pick, findings)
    return plan if keeps_names or plan is pick else replace(plan, dataset=plan.dataset.without_names())


def _as_a_plan(pick: Pick, findings: Findings) -> Pick:
    """Its streets, railways, water and buildings, unless it is of other things."""
    is_on_it = np.array([meaning.is_on_a_plan(tags) for tags in _tags_in(pick)], bool)
    plan = pick.only(is_on_it & np.isin(pick.column(LAYER_FIELD), (LINES, AREAS)))
    if plan.count < LEAST_SHARE_OF_A_PLAN * pick.count:
        return pick
    findings.warn(
        f"{pick.name}: only its streets, railways, water and buildings are drawn, without names, and "
        f"{pick.count - plan.count:,} other features are left out: pick your own with --where, such as --where highway "
        "or --where amenity=cafe; `plateplot inspect` lists the fields"
    )
    return plan


def without_furniture(pick: Pick, conditions: list[Condition], findings: Findings) -> Pick:
    """`highway` alone asks for the streets, and not for each crossing and lamp that has that key too."""
    if pick.dataset.format != FORMAT:
        return pick
    keys = [each.field for each in conditions if each.comparison == "has" and each.field in meaning.KEYS_OF_WAYS]
    speaks_of_points = any(pick.heading_for(each.field) in (LAYER_FIELD, GEOMETRY_FIELD) for each in conditions)
    ways = pick.only(pick.column(LAYER_FIELD) != POINTS)
    if not keys or speaks_of_points or ways.count in (0, pick.count):
        return pick
    findings.note(
        f"{pick.name}: points with the key {keys[0]} left out: {pick.count - ways.count:,}; "
        f"to have them, name their values or add --where {LAYER_FIELD}={POINTS},{LINES},{AREAS}"
    )
    return ways
