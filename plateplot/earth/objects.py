"""Geometry that a Python program gives: Shapely's, and anything else that has a `__geo_interface__`."""

from collections.abc import Iterator, Mapping
from dataclasses import replace
from functools import cache
from typing import Any

import numpy as np
import shapely

from plateplot.earth.features import require_few_enough
from plateplot.earth.fields import as_text
from plateplot.earth.placing import named, placed
from plateplot.earth.records import Dataset, Records, Tags
from plateplot.errors import InputError
from plateplot.geometry.regions import Region
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import name_heading
from plateplot.specs.earth import is_geometry
from plateplot.specs.map import Map

FORMAT = "Python"

_Feature = tuple[Region | None, Mapping[str, Any]]


def read_objects(sources: list[Any], title: str, spec: Map, findings: Findings) -> Dataset:
    """A source's own `crs` is used, as a GeoDataFrame has one. Otherwise the spec's is, or else degrees."""
    groups: dict[tuple[str | None, int], list[_Feature]] = {}
    for number, source in enumerate(sources):
        system = getattr(source, "crs", None)
        try:
            features = list(_features_in(source))
        except (KeyError, TypeError, ValueError, AttributeError, IndexError, shapely.errors.ShapelyError) as error:
            raise InputError(f"data: that {type(source).__name__} is not valid GeoJSON geometry: {error}") from None
        # Each collection has fields of its own, and all the single features go together.
        group = number if len(features) > 1 else -1
        groups.setdefault((str(system) if system else None, group), []).extend(features)

    dataset = Dataset(FORMAT, [_records(title, features, system) for (system, _), features in groups.items()])
    require_few_enough(dataset.vertices)
    if not dataset.vertices:
        raise InputError("data: the geometry holds no points, lines or polygons")
    with findings.about("data") as own:
        dataset = named(placed(dataset, spec, own), spec.name_field, own)
    if spec.name_field:
        return dataset
    return replace(dataset, layers=[_each_by_its_own_keys(records) for records in dataset.layers])


def _each_by_its_own_keys(records: Records) -> Records:
    """A program may gather its features from sources that call their names differently."""
    assert isinstance(records.fields, Tags)
    heading_among = cache(name_heading)
    names = []
    for row in records.fields.rows:
        heading = heading_among(tuple(row))
        names.append(as_text(row[heading]) if heading else "")
    return replace(records, names=names)


def _records(title: str, features: list[_Feature], system: str | None) -> Records:
    geometries = shapely.force_2d(np.array([geometry for geometry, _ in features], object))
    if not np.isfinite(shapely.get_coordinates(geometries)).all():
        raise InputError("data: a coordinate is not a finite number: leave that geometry out")
    return Records(title, geometries, [""] * len(features), Tags([fields for _, fields in features]), system)


def _features_in(source: Any) -> Iterator[_Feature]:
    if isinstance(source, shapely.Geometry):
        yield source, {}
    elif not is_geometry(source):
        if isinstance(source, str | Mapping):
            raise ValueError("it has no type")
        for item in source:
            yield from _features_in(item)
    else:
        mapping = getattr(source, "__geo_interface__", source)
        if mapping["type"] == "FeatureCollection":
            yield from _features_in(mapping["features"])
        elif mapping["type"] == "Feature":
            geometry = shapely.geometry.shape(mapping["geometry"]) if mapping["geometry"] else None
            yield geometry, {str(key): value for key, value in (mapping.get("properties") or {}).items()}
        else:
            yield shapely.geometry.shape(mapping), {}
