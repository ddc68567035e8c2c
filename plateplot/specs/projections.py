"""Names and codes of projections."""

import re
from typing import Any, get_args

from plateplot.errors import InputError, unknown
from plateplot.specs.choices import AtlasProjection, ProjectionName
from plateplot.specs.values import LATITUDE, TEXT, Parser, shown, up_to

BOOK_PROJECTIONS = get_args(ProjectionName)
ATLAS_PROJECTIONS = get_args(AtlasProjection)
CONICS = ("lambert-conic", "albers")
UTM = "utm"
NAMES = (*BOOK_PROJECTIONS, *ATLAS_PROJECTIONS, UTM)

_IN_PROJ = {
    "plate-carree": "eqc",
    "equirectangular": "eqc",
    "aitoff": "aitoff",
    "cassini": "cass",
    "eckert-iv": "eck4",
    "goode": "igh",
    "hammer": "hammer",
    "miller": "mill",
    "natural-earth": "natearth",
    "polyconic": "poly",
    "sinusoidal": "sinu",
    "van-der-grinten": "vandg",
}
"""Other well-known projections, and PROJ's names for them."""
_CODE = re.compile(r"(?:(?P<registry>[a-z][a-z0-9_]*)\s*:+\s*(?P<entry>\w+))|(?P<number>\d+)", re.IGNORECASE | re.ASCII)


def _projection(value: Any) -> str:
    """A name in lower case, a code such as EPSG:27700, or a PROJ string. A bare number is EPSG's."""
    text = TEXT(str(value) if isinstance(value, int) else value).strip()
    if "=" in text:
        return _proj_string(text)
    if code := _CODE.fullmatch(text):
        return f"EPSG:{code['number']}" if code["number"] else f"{code['registry']}:{code['entry']}".upper()
    name = re.sub(r"[\s_]+", "-", text.lower())
    if name in _IN_PROJ:
        raise InputError(f"{shown(text)} has no name here: give its PROJ string, --projection +proj={_IN_PROJ[name]}")
    if name not in NAMES:
        raise unknown("projection", text, NAMES)
    return name


def _proj_string(text: str) -> str:
    if "proj=" not in text:
        raise InputError(f"{shown(text)} names no projection: write it like '+proj=eck4 +lon_0=150', or EPSG:27700")
    if re.search(r"[/\\]", text):
        raise InputError("a PROJ string may not name a file by its path: give a grid by its name alone")
    return " ".join(text.split())


def is_code(projection: str) -> bool:
    """Whether it is a whole coordinate system, with an origin of its own."""
    return projection not in NAMES


PROJECTION = Parser("|".join([*NAMES, "EPSG:N", "ESRI:N", "+proj=..."]), _projection)
PARALLELS = Parser("LAT,LAT", up_to(2, LATITUDE))
