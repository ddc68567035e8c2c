"""Geometry written as well-known text in the cells of a table."""

import re
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.errors import InputError
from plateplot.specs.values import shown

MOST_COLLECTIONS = 100
"""In one cell. GEOS reads one within another by recursion, and has no limit of its own."""

_SYSTEM = re.compile(r"SRID=(?P<code>\d{1,6})\s*;\s*", re.IGNORECASE)
_COLLECTION = re.compile("GEOMETRYCOLLECTION", re.IGNORECASE)


class Written(NamedTuple):
    geometry: shapely.Geometry
    system: str | None
    """If the text names one, as PostGIS does with SRID=25832;."""


def from_text(text: str) -> Written:
    named = _SYSTEM.match(text)
    if len(_COLLECTION.findall(text)) > MOST_COLLECTIONS:
        raise InputError(f"it has more than {MOST_COLLECTIONS} collections within one another")
    try:
        with np.errstate(all="ignore"):
            geometry = shapely.from_wkt(text[named.end() :] if named else text)
    except NotImplementedError:
        raise InputError(f"{shown(text)} has curves: export them as lines") from None
    except (shapely.errors.GEOSException, UnicodeError):
        raise InputError(f"{shown(text)} is not well-known text, such as POINT (7.4 46.9)") from None
    if geometry.is_empty:
        raise InputError(f"{shown(text)} is empty")
    if not np.isfinite(shapely.get_coordinates(geometry)).all():
        raise InputError(f"{shown(text)} has a coordinate that is not a finite number")
    return Written(geometry, f"EPSG:{named['code']}" if named and int(named["code"]) else None)
