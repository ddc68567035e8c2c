"""Geometry that a Python program gives: Shapely's, and anything else that has a `__geo_interface__`."""

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import shapely

from plateplot.earth.features import Features, require_few_enough
from plateplot.earth.gdal import as_name
from plateplot.earth.systems import in_degrees, kept_straight
from plateplot.errors import InputError
from plateplot.geometry.regions import Region
from plateplot.inputs.tables import NAME_WORDS, simplified
from plateplot.specs.earth import is_geometry
from plateplot.specs.map import Map


def read_objects(sources: list[Any], spec: Map, warnings: list[str]) -> Features:
    """A source's own `crs` is used, as a GeoDataFrame has one. Otherwise the spec's is, or else degrees."""
    by_system: dict[str | None, list[tuple[Region | None, str]]] = {}
    for source in sources:
        system = getattr(source, "crs", None)
        try:
            by_system.setdefault(str(system) if system else None, []).extend(_named_geometries(source, spec.name_field))
        except (KeyError, TypeError, ValueError, AttributeError, IndexError, shapely.errors.ShapelyError) as error:
            raise InputError(f"data: that {type(source).__name__} is not valid GeoJSON geometry: {error}") from None

    features = Features()
    for system, named in by_system.items():
        usable = [(geometry, name) for geometry, name in named if geometry is not None and not geometry.is_empty]
        if len(usable) < len(named):
            warnings.append(f"data: features left out for want of usable geometry: {len(named) - len(usable):,}")
        geometries = shapely.force_2d(np.array([geometry for geometry, _ in usable], object))
        require_few_enough(features.vertices + int(shapely.get_num_coordinates(geometries).sum()))
        if not np.isfinite(shapely.get_coordinates(geometries)).all():
            raise InputError("data: a coordinate is not a finite number: leave that geometry out")
        if usable:
            geometries = kept_straight(geometries)
            shapely.set_coordinates(geometries, in_degrees(shapely.get_coordinates(geometries), system, spec.crs))
            features += Features.of(geometries, [name for _, name in usable])
    if not features.vertices:
        raise InputError("data: the geometry holds no points, lines or polygons")
    return features


def _named_geometries(source: Any, name_field: str | None) -> Iterator[tuple[Region | None, str]]:
    if isinstance(source, shapely.Geometry):
        yield source, ""
    elif not is_geometry(source):
        if isinstance(source, str | Mapping):
            raise ValueError("it has no type")
        for item in source:
            yield from _named_geometries(item, name_field)
    else:
        mapping = getattr(source, "__geo_interface__", source)
        if mapping["type"] == "FeatureCollection":
            yield from _named_geometries(mapping["features"], name_field)
        elif mapping["type"] == "Feature":
            geometry = mapping["geometry"] and shapely.geometry.shape(mapping["geometry"])
            yield geometry, _name_among(mapping.get("properties") or {}, name_field)
        else:
            yield shapely.geometry.shape(mapping), ""


def _name_among(properties: Mapping[Any, Any], name_field: str | None) -> str:
    by_heading = {simplified(str(key)): value for key, value in properties.items()}
    wanted = [simplified(name_field)] if name_field else NAME_WORDS.split()
    return next((as_name(by_heading[word]) for word in wanted if word in by_heading), "")
