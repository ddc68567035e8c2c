"""Small map files, written and read back."""

import json
from pathlib import Path

from plateplot import Map
from plateplot.inputs.findings import Findings
from plateplot.plates.map.data import Data

TWO_TOWNS = "name,lat,lon\nZürich,47.375,8.5\nSão Paulo,-23.55,-46.625\n"
ZURICH = 8.5 + 47.375j
SAO_PAULO = -46.625 - 23.55j


def saved(name, content):
    """Writes bytes as they are, and text as UTF-8. Returns the name."""
    if isinstance(content, str):
        content = content.encode()
    Path(name).write_bytes(content)
    return name


def geojson(kind, coordinates, **members):
    return json.dumps({"type": kind, "coordinates": coordinates, **members})


def collection(*features):
    """GeoJSON of pairs of a Shapely geometry and its properties."""
    members = [{"type": "Feature", "geometry": shape.__geo_interface__, "properties": own} for shape, own in features]
    return {"type": "FeatureCollection", "features": members}


def gpx(*segments, more=""):
    """A track of these segments, each a list of longitude + i·latitude."""
    body = "".join(
        "<trkseg>" + "".join(f'<trkpt lat="{each.imag!r}" lon="{each.real!r}"/>\n' for each in segment) + "</trkseg>"
        for segment in segments
    )
    return f'<gpx version="1.1" xmlns="http://www.topografix.com/GPX/1/1">{more}<trk>{body}</trk></gpx>'


def read_layers(data, findings=None, **options):
    """The features of each layer that a map of this data has."""
    return Data.of(Map(data=data, **options), findings or Findings()).layers


def read(name, warnings=None, notes=None, **options):
    """The file's features. Its warnings and notes are added to the lists, if those are given."""
    findings = Findings([] if warnings is None else warnings, [] if notes is None else notes)
    return read_layers([Path(name)], findings, **options)["data"]


def vertices(paths):
    """Those of each path, as longitude + i·latitude."""
    return [[*path.start.tolist(), complex(path.end[-1])] for path in paths.each()] if len(paths) else []
