"""Sums up layers and their fields, as the values of a report."""

import re
from collections import Counter
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np
import shapely

from plateplot.earth.features import single_parts
from plateplot.earth.fields import given_texts, numbers_of
from plateplot.earth.picking import Pick
from plateplot.earth.systems import name_of
from plateplot.errors import InputError
from plateplot.geometry.arrays import Array, Indices, Shapes
from plateplot.specs.choices import DecimalMark
from plateplot.specs.conditions import DATE

COMMONEST_VALUES = 8
VALUES_OF_A_NAMED_FIELD = 200
DECIMALS = 7
"""Of a degree, which is a centimetre."""
WIDEST_ACROSS_180 = 120.0
"""Data that would be wider than this across 180° is given from its westernmost longitude."""

_CODE = re.compile(r"0\d")
"""A leading zero marks a postcode or the like."""


def extent_of(geometries: Shapes, are_degrees: bool) -> dict[str, float] | None:
    """In degrees, its west may be greater than its east."""
    coordinates = shapely.get_coordinates(geometries)
    coordinates = coordinates[np.isfinite(coordinates).all(axis=1)]
    if not len(coordinates):
        return None
    xs, ys = coordinates.T
    west = xs.min()
    east = xs.max()
    if are_degrees and east - west > 180 and np.ptp(xs % 360) < WIDEST_ACROSS_180:
        west = xs[xs > 0].min()
        east = xs[xs < 0].max()
    keys = ("west", "south", "east", "north") if are_degrees else ("least_x", "least_y", "greatest_x", "greatest_y")
    return {key: round(float(side), DECIMALS) for key, side in zip(keys, (west, ys.min(), east, ys.max()))}


def _kind_and_range(distinct: list[str], decimal: DecimalMark | None) -> dict[str, Any]:
    if distinct and all(map(DATE.match, distinct)):
        return {"kind": "date", "least": min(distinct), "greatest": max(distinct)}
    if any(map(_CODE.match, distinct)):
        return {"kind": "text"}
    # Most text is told by its first value, and is not worth parsing.
    for sample in (distinct[:1], distinct):
        try:
            numbers = numbers_of(np.array(sample, object), decimal if sample is distinct else "point")
        except InputError:
            return {"kind": "text"}
        if not len(numbers) or np.isnan(numbers).any():
            return {"kind": "text"}
    return {"kind": "number", "least": float(numbers.min()), "greatest": float(numbers.max())}


def described_fields(
    fields: Mapping[str, Array], rows: Iterable[int], decimal: DecimalMark | None, only: str | None
) -> list[dict[str, Any]]:
    """Those that most features have come first."""
    described = []
    for heading, texts in given_texts(fields, rows):
        if only and heading.casefold() != only.casefold():
            continue
        counts = Counter(texts)
        commonest = counts.most_common(VALUES_OF_A_NAMED_FIELD if only else COMMONEST_VALUES)
        described.append(
            {
                "name": heading,
                **_kind_and_range(list(counts), decimal),
                "count": len(texts),
                "distinct": len(counts),
                "commonest": [{"value": value, "count": count} for value, count in commonest],
            }
        )
    return sorted(described, key=lambda each: -each["count"])


def described_layers(pick: Pick, only: str | None, are_degrees: bool) -> list[dict[str, Any]]:
    """Those that have picked features. A feature may have several points, lines and polygons."""
    layers = []
    first = 0
    for records in pick.dataset.layers:
        rows: Indices = np.flatnonzero(pick.is_picked[first : first + len(records.geometries)])
        first += len(records.geometries)
        if not len(rows):
            continue
        geometries = records.geometries[rows]
        parts, _ = single_parts(geometries)
        points, lines, polygons = np.bincount(shapely.get_dimensions(parts), minlength=3).tolist()
        layers.append(
            {
                "name": records.title,
                "features": len(rows),
                "points": points,
                "lines": lines,
                "polygons": polygons,
                "vertices": int(shapely.get_num_coordinates(geometries).sum()),
                "named": sum(bool(records.names[row]) for row in rows),
                "system": records.system and name_of(records.system),
                "extent": extent_of(geometries, are_degrees),
                "fields": described_fields(records.fields, rows, pick.decimal, only),
            }
        )
    return layers
