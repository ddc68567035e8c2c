"""Brings a reader's layers into longitude and latitude, and gives their features names."""

import re
from dataclasses import replace

import numpy as np
import shapely

from plateplot.earth.fields import given_texts, heading_like, texts_of
from plateplot.earth.formats.gathering import NEAR_ZERO
from plateplot.earth.formats.staging import SHAPEFILE
from plateplot.earth.osm.assembly import FORMAT as OPENSTREETMAP
from plateplot.earth.records import Dataset, Records
from plateplot.earth.systems import in_degrees, is_degrees, kept_straight, system_of
from plateplot.earth.wide_edges import with_wide_edges_settled
from plateplot.errors import LONGEST_QUOTE, unknown
from plateplot.geometry.arrays import Shapes
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables import name_heading
from plateplot.specs.earth import WGS84
from plateplot.specs.map import Map

MOST_FIELDS_SUGGESTED = 5
SAMPLED_POINTS = 50
NO_LATITUDE = 1e-4
"""In degrees."""

_WORD = re.compile(r"[^\W\d_]{2}")
_ON_THE_SPHERE = ("GPX", "KML", "TCX", "FIT", "TopoJSON", OPENSTREETMAP)
"""The lines of these formats take the short way between their vertices, whatever the longitudes."""
_DECLARING_FORMATS = (SHAPEFILE, "GeoPackage", "FlatGeobuf")
_ABOUT_THE_FILE = ("time", "timestamp", "begin", "end", "style", "folder", "visibility", "sym", "@id")
"""These hold text, but never a name."""


def placed(dataset: Dataset, spec: Map, findings: Findings) -> Dataset:
    return replace(dataset, layers=[_placed(records, dataset.format, spec, findings) for records in dataset.layers])


def _placed(records: Records, format: str, spec: Map, findings: Findings) -> Records:
    geometries = records.geometries
    if lacking := int((shapely.is_missing(geometries) | shapely.is_empty(geometries)).sum()):
        findings.warn(f"features left out for want of usable geometry: {lacking:,}")
    coordinates = shapely.get_coordinates(geometries)
    system = system_of(coordinates, records.system, spec.crs)
    degrees = in_degrees(coordinates, system, None)
    if system is None and format in _DECLARING_FORMATS:
        findings.warn("it declares no coordinate system, and is taken for longitude and latitude")

    if is_degrees(system):
        _warn_of_spikes(geometries, findings)
        is_short = spec.geodesic or (format in _ON_THE_SPHERE and spec.antimeridian == "auto")
        choice = "cross" if is_short else spec.antimeridian
        divided = with_wide_edges_settled(geometries, choice, format != SHAPEFILE, findings)
    else:
        divided = kept_straight(geometries)
    if shapely.get_num_coordinates(divided).sum() > len(coordinates):
        degrees = in_degrees(shapely.get_coordinates(divided), system, None)
    elif np.array_equal(degrees, coordinates):
        return replace(records, system=system or WGS84)
    return replace(records, geometries=shapely.set_coordinates(divided.copy(), degrees), system=system or WGS84)


def _warn_of_spikes(geometries: Shapes, findings: Findings) -> None:
    """Of vertices on the equator, in lines that otherwise keep together far from it. A receiver had no fix there."""
    _, latitudes = shapely.get_coordinates(geometries[shapely.get_dimensions(geometries) == 1]).T
    is_zero = np.abs(latitudes) < NO_LATITUDE
    others = latitudes[~is_zero]
    if is_zero.any() and len(others) > is_zero.sum() and np.abs(others).min() > max(NEAR_ZERO, np.ptp(others)):
        findings.warn(
            f"vertices at latitude 0, far from the rest of their lines: {is_zero.sum():,}; "
            "delete them if they are no fixes"
        )


def named(dataset: Dataset, name_field: str | None, findings: Findings) -> Dataset:
    """With the names from the user's field, or else from the likeliest."""
    # Among OpenStreetMap's thousand keys, some other would always look like that of names.
    wanted = name_field or ("name" if dataset.format == OPENSTREETMAP else None)
    layers = []
    nameless = []
    for records in dataset.layers:
        heading = heading_like(wanted, records.fields) if wanted else name_heading(list(records.fields))
        if heading:
            layers.append(replace(records, names=texts_of(records.fields[heading])))
        else:
            layers.append(records)
            nameless.append(records)
    if name_field and layers and len(nameless) == len(layers):
        if dataset.headings:
            findings.warn(str(unknown("field", name_field, dataset.headings)))
    elif not wanted:
        _suggest_fields(nameless, findings)
    return replace(dataset, layers=layers)


def _suggest_fields(layers: list[Records], findings: Findings) -> None:
    """Those in which the first few points have words."""
    headings: dict[str, None] = {}
    for records in layers:
        rows = np.flatnonzero(shapely.get_dimensions(records.geometries) == 0)[:SAMPLED_POINTS]
        for heading, texts in given_texts(records.fields, rows):
            if heading not in _ABOUT_THE_FILE and any(_WORD.search(text) for text in texts):
                headings[heading] = None
    if headings:
        listed = ", ".join(repr(heading[:LONGEST_QUOTE]) for heading in list(headings)[:MOST_FIELDS_SUGGESTED])
        findings.note(f"its points are not named; to name them, give --name-field and one of: {listed}")
