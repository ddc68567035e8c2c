"""The user's map files, of whichever kind."""

from pathlib import Path

from plateplot.earth.features import Features
from plateplot.earth.gdal import read_through_gdal
from plateplot.earth.places import read_places
from plateplot.earth.staging import SUFFIXES
from plateplot.errors import InputError
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import TABLE_SUFFIXES
from plateplot.specs.map import Map


def read_features(path: Path, spec: Map, findings: Findings) -> Features:
    """What a file holds, read as its suffix says. Every refusal and warning names the file."""
    suffix = path.suffix.lower()
    if suffix in TABLE_SUFFIXES:
        places = read_places(path, spec, findings)
        return Features.of(places.geometries, places.names)
    if suffix not in SUFFIXES:
        raise InputError(f"the suffix of {path} is not that of a map file: give {', '.join(SUFFIXES + TABLE_SUFFIXES)}")

    own_warnings: list[str] = []
    try:
        features = read_through_gdal(path, spec, own_warnings)
    except InputError as error:
        if str(path) in str(error):
            raise
        raise InputError(f"{path}: {error}") from None
    if not features.vertices:
        raise InputError("; ".join([f"{path} holds no points, lines or polygons", *own_warnings]))
    findings.warnings += [f"{path.name}: {warning}" for warning in own_warnings]
    return features
