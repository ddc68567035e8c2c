"""Map files as GDAL reads them, through pyogrio. It is slow to import, and so is imported only when a file is read."""

from collections.abc import Iterator, Mapping
from warnings import WarningMessage, catch_warnings, simplefilter

import numpy as np
import shapely

from plateplot.earth.features import require_few_enough
from plateplot.earth.formats.staging import FEATURE_NUMBER, Source, require_json
from plateplot.earth.records import Records, Tags
from plateplot.errors import InputError
from plateplot.geometry.arrays import Array
from plateplot.inputs.findings import Findings

MOST_REMARKS = 5
REMARK_CHARACTERS = 200
CAUSE_CHARACTERS = 150
MOST_WKB_BYTES_A_VERTEX = 21
"""A point has so many, with its head. A vertex of a line has 16."""
WKB_BYTES_OF_A_HEAD = 9

_GDAL_OPTIONS = {
    # Zero lifts GDAL's limit on the size of one feature. We have limits of our own.
    "OGR_GEOJSON_MAX_OBJ_SIZE": 0,
    "OGR_GEOMETRY_ACCEPT_UNCLOSED_RING": True,
}
_HARMLESS_REMARK = "Several features with id"
_LOOSE_OBJECTS = "TopoJSON"
"""GDAL's layer for the objects of TopoJSON that are no collections. It gives their names as ids."""
_BYTES_AS_THEY_ARE = "ISO-8859-1"


def _titles_by_number(source: Source, stem: str) -> dict[int, str]:
    """Of the layers that hold geometry. One that has no name of its own is called after the file."""
    import pyogrio

    if source.format == "GeoJSON":
        # It has only one, and listing it would parse the whole file once more.
        return {0: stem}
    titles = {}
    for number, (name, geometry_type) in enumerate(pyogrio.list_layers(source.gdal_name)):
        if geometry_type is not None:
            titles[number] = stem if name == source.path.stem else name
            if not source.is_json:
                require_few_enough(pyogrio.read_info(source.gdal_name, number)["features"])
    return titles


def _recoded(value: object, encoding: str | None) -> object:
    """GDAL would fail at a letter that the width of its field has cut in two, so we decode the text ourselves."""
    if encoding and isinstance(value, str) and not value.isascii():
        return value.encode(_BYTES_AS_THEY_ARE, "replace").decode(encoding, "replace")
    return value


def _column(values: Array, declared_type: str, encoding: str | None) -> Array:
    if declared_type == "bool" and values.dtype.kind == "f":
        # One null makes floats of them all.
        return np.array([None if np.isnan(value) else bool(value) for value in values], object)
    if encoding and values.dtype == object:
        return np.fromiter((_recoded(value, encoding) for value in values), object, len(values))
    return values


def _layers(source: Source, stem: str) -> Iterator[Records]:
    import pyogrio
    from pyogrio import raw

    pyogrio.set_gdal_config_options(_GDAL_OPTIONS)
    code_page = _BYTES_AS_THEY_ARE if source.encoding else None
    vertices = 0
    for number, title in _titles_by_number(source, stem).items():
        about, _, wkb, columns = raw.read(source.gdal_name, number, code_page, force_2d=True, datetime_as_string=True)
        if wkb is None or not len(wkb):
            continue
        # Most of a geometry's bytes are its vertices, so a layer that has far too many need not be made to tell.
        sizes = (len(each) - WKB_BYTES_OF_A_HEAD for each in wkb if each)
        require_few_enough(vertices + sum(sizes) // MOST_WKB_BYTES_A_VERTEX)
        geometries = shapely.from_wkb(wkb, on_invalid="fix")
        vertices += int(shapely.get_num_coordinates(geometries).sum())
        require_few_enough(vertices)
        fields: Mapping[str, Array] = {
            str(_recoded(heading, source.encoding)): _column(values, str(declared_type), source.encoding)
            for heading, declared_type, values in zip(about["fields"], about["dtypes"], columns)
        }
        if source.properties is not None and FEATURE_NUMBER in fields:
            fields = Tags([source.properties[number] for number in fields[FEATURE_NUMBER]])
        if title == _LOOSE_OBJECTS and len(geometries) == 1 and "id" in fields:
            title = str(fields["id"][0])
        yield Records(title, geometries, [""] * len(geometries), fields, about["crs"])


def _cause(error: Exception, source: Source) -> str:
    """The first clause of GDAL's message, which is not to speak of our copy."""
    first_clause, _, _ = str(error).replace(str(source.path), "the file").partition(";")
    return first_clause[:CAUSE_CHARACTERS]


def _worth_passing_on(remarks: list[WarningMessage]) -> list[str]:
    """The first few of GDAL's own warnings, each once. pyogrio raises them as RuntimeWarnings."""
    texts = [str(remark.message) for remark in remarks if remark.category is RuntimeWarning]
    distinct = dict.fromkeys(text[:REMARK_CHARACTERS] for text in texts if _HARMLESS_REMARK not in text)
    return list(distinct)[:MOST_REMARKS]


def read_through_gdal(source: Source, stem: str, findings: Findings) -> list[Records]:
    """Every layer. A feature's geometry is None where it has none that can be used."""
    from pyogrio.errors import DataLayerError, DataSourceError

    with catch_warnings(record=True) as remarks:
        simplefilter("always")
        try:
            layers = list(_layers(source, stem))
        except InputError:
            raise
        except (
            DataSourceError,
            DataLayerError,
            ValueError,
            NotImplementedError,
            shapely.errors.GEOSException,
        ) as error:
            if source.is_json:
                # If the JSON itself is broken, Python's parser can name the line.
                require_json(source.path.read_bytes())
            raise InputError(f"it cannot be read as a map: {_cause(error, source)}") from None
    findings.warnings += _worth_passing_on(remarks)
    return layers
