"""Small map files, written and read back."""

import json
from pathlib import Path

from plateplot import Map
from plateplot.earth.files import read_features
from plateplot.inputs.findings import Findings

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


def read(name, warnings=None, **options):
    """The file's features. Its warnings are added to the list, if one is given."""
    if warnings is None:
        warnings = []
    return read_features(Path(name), Map(**options), Findings(warnings))
