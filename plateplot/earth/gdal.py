"""Map files as GDAL reads them, through pyogrio. It is slow to import, and so is imported only when a file is read."""

from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple
from warnings import WarningMessage, catch_warnings, simplefilter

import shapely

from plateplot.earth.features import Features, require_few_enough
from plateplot.earth.staging import Source, require_json, stage
from plateplot.earth.systems import in_degrees, kept_straight
from plateplot.errors import InputError, unknown
from plateplot.geometry.arrays import Array, Shapes
from plateplot.inputs.scratch import scratch_folder
from plateplot.inputs.tables import NAME_WORDS, simplified
from plateplot.specs.map import Map

MOST_REMARKS = 5
REMARK_CHARACTERS = 200
CAUSE_CHARACTERS = 150

_GDAL_OPTIONS = {
    # Zero lifts GDAL's limit on the size of one feature. We have limits of our own.
    "OGR_GEOJSON_MAX_OBJ_SIZE": 0,
    "OGR_GEOMETRY_ACCEPT_UNCLOSED_RING": True,
}
_REPEATED_AS_POINTS = ("route_points", "track_points")
"""The layers in which GDAL gives the vertices of a GPX file's lines a second time."""
_HARMLESS_REMARK = "Several features with id"


class _Layer(NamedTuple):
    geometries: Shapes
    """One for each feature; None where it has none that can be used."""
    crs: str | None
    headings: list[str]
    fields: list[Array]
    """For each heading, its value in every feature."""


def _layer_numbers(source: Source) -> list[int]:
    """The numbers of the layers that hold geometry of their own."""
    import pyogrio

    if source.driver == "GeoJSON":
        # It has only one, and listing it would parse the whole file once more.
        return [0]
    numbers = []
    for number, (name, geometry_type) in enumerate(pyogrio.list_layers(source.gdal_name)):
        is_repeat = source.path.suffix == ".gpx" and name in _REPEATED_AS_POINTS
        if geometry_type is not None and not is_repeat:
            numbers.append(number)
    return numbers


def _layers(source: Source, encoding: str | None) -> Iterator[_Layer]:
    import pyogrio
    from pyogrio import raw

    pyogrio.set_gdal_config_options(_GDAL_OPTIONS)
    # Every other kind of file is in UTF-8 once it is staged.
    code_page = encoding if source.path.suffix == ".shp" else None
    for number in _layer_numbers(source):
        about, _, wkb, fields = raw.read(source.gdal_name, number, code_page, force_2d=True, datetime_as_string=True)
        if wkb is not None and len(wkb):
            geometries = shapely.from_wkb(wkb, on_invalid="fix")
            yield _Layer(geometries, about["crs"], list(about["fields"]), fields)


def as_name(value: object) -> str:
    """A field's value on one line, or nothing if it is null. GDAL gives a null as None, or as NaN among numbers."""
    is_null = value is None or value != value
    return "" if is_null else " ".join(str(value).split())


def _names(layer: _Layer, name_field: str | None) -> list[str] | None:
    """Each feature's name, from the user's field or else from the likeliest. None if there is no such field."""
    headings = [simplified(heading) for heading in layer.headings]
    wanted = [simplified(name_field)] if name_field else NAME_WORDS.split()
    for word in wanted:
        if word in headings:
            return [as_name(value) for value in layer.fields[headings.index(word)]]
    return None


def _features_of_layer(layer: _Layer, source: Source, spec: Map, warnings: list[str]) -> Features:
    geometries = layer.geometries
    lacking = int((shapely.is_missing(geometries) | shapely.is_empty(geometries)).sum())
    if lacking:
        warnings.append(f"features left out for want of usable geometry: {lacking:,}")
    if not layer.crs and not spec.crs and source.driver != "TopoJSON":
        warnings.append("it declares no coordinate system, and is taken for longitude and latitude")
    geometries = kept_straight(geometries)
    degrees = in_degrees(shapely.get_coordinates(geometries), layer.crs, spec.crs)
    shapely.set_coordinates(geometries, degrees)

    names = _names(layer, spec.name_field)
    features = Features.of(geometries, names or [""] * len(geometries))
    if spec.name_field and names is None and len(features.points):
        warnings.append(str(unknown("field", spec.name_field, layer.headings)))
    return features


def _features_of_source(source: Source, spec: Map, warnings: list[str]) -> Features:
    features = Features()
    for layer in _layers(source, spec.encoding):
        require_few_enough(features.vertices + int(shapely.get_num_coordinates(layer.geometries).sum()))
        features += _features_of_layer(layer, source, spec, warnings)
    return features


def _cause(error: Exception, source: Source, path: Path) -> str:
    """The first clause of GDAL's message, speaking of the user's file and not of our copy."""
    message = str(error).replace(str(source.path), path.name)
    first_clause, _, _ = message.partition(";")
    return first_clause[:CAUSE_CHARACTERS]


def _worth_passing_on(remarks: list[WarningMessage]) -> list[str]:
    """The first few of GDAL's own warnings, each once. pyogrio raises them as RuntimeWarnings."""
    texts = [str(remark.message) for remark in remarks if remark.category is RuntimeWarning]
    distinct = dict.fromkeys(text[:REMARK_CHARACTERS] for text in texts if _HARMLESS_REMARK not in text)
    return list(distinct)[:MOST_REMARKS]


def read_through_gdal(path: Path, spec: Map, warnings: list[str]) -> Features:
    """The features of every layer of the file, or of every file in the archive."""
    from pyogrio.errors import DataLayerError, DataSourceError

    features = Features()
    with scratch_folder() as folder, catch_warnings(record=True) as remarks:
        simplefilter("always")
        for source in stage(path, folder, spec.encoding, warnings):
            try:
                features += _features_of_source(source, spec, warnings)
            except (DataSourceError, DataLayerError, UnicodeDecodeError, shapely.errors.GEOSException) as error:
                if source.driver is not None:
                    # If the JSON itself is broken, Python's parser can name the line.
                    require_json(source.path.read_text(encoding="utf-8"))
                raise InputError(f"it cannot be read as a map: {_cause(error, source, path)}") from None
    warnings += _worth_passing_on(remarks)
    return features
