"""What OpenStreetMap's tags mean for a plate."""

from collections.abc import Mapping

CREDIT = "© OpenStreetMap contributors"
ID_FIELD = "@id"

ROADS = ("motorway", "trunk", "primary", "secondary", "tertiary", "pedestrian", "unclassified", "residential")
"""The greatest first."""
KEYS_OF_WAYS = ("highway", "railway", "waterway", "aerialway", "building", "barrier")
"""A node with one of these is a crossing, a lamp, a door or the like, and not the thing that the key first names."""

_KEYS_OF_AREAS = frozenset(
    {
        *("aeroway", "amenity", "area:highway", "boundary", "building", "building:part", "craft", "golf", "historic"),
        *("indoor", "landcover", "landuse", "leisure", "man_made", "military", "natural", "office", "place", "power"),
        *("public_transport", "shop", "sport", "tourism", "water", "wetland"),
    }
)
_LINES_AMONG_THOSE = frozenset(
    {
        *(("natural", value) for value in ("coastline", "cliff", "ridge", "arete", "tree_row")),
        *(("man_made", value) for value in ("cutline", "embankment", "pipeline")),
        *(("power", value) for value in ("line", "minor_line", "cable")),
        ("aeroway", "taxiway"),
        ("leisure", "track"),
    }
)
_OTHER_AREAS = frozenset(
    {
        *(("waterway", value) for value in ("riverbank", "dock", "boatyard")),
        *(("highway", value) for value in ("services", "rest_area", "platform")),
        *(("railway", value) for value in ("station", "turntable", "platform")),
    }
)
_RELATIONS_OF_AREAS = ("multipolygon", "boundary")
_RELATIONS_OF_LINES = ("route", "waterway", "multilinestring")
_BOOKKEEPING = frozenset({"created_by", "source", "fixme", "FIXME", "note", "odbl", "attribution"})
_KEYS_OF_A_PLAN = ("highway", "railway", "waterway", "building")
_WATER = ("water", "coastline")
_NOT_THERE = ("no", "proposed", "abandoned", "razed", "corridor")


def is_area(tags: Mapping[str, str]) -> bool:
    """Whether a closed way is one. Otherwise it is a line that returns to its start, as a roundabout does."""
    if "area" in tags:
        return tags["area"] != "no"
    for tag in tags.items():
        key, value = tag
        if tag in _OTHER_AREAS or (key in _KEYS_OF_AREAS and value != "no" and tag not in _LINES_AMONG_THOSE):
            return True
    return False


def is_multipolygon(tags: Mapping[str, str]) -> bool:
    return tags.get("type") in _RELATIONS_OF_AREAS


def has_a_shape(tags: Mapping[str, str]) -> bool:
    """Whether a relation is a thing of its own. Others only tie ways together, as a ban on turning does."""
    return tags.get("type") in (*_RELATIONS_OF_AREAS, *_RELATIONS_OF_LINES)


def says_something(tags: Mapping[str, str]) -> bool:
    return not _BOOKKEEPING.issuperset(tags)


def rank_of(tags: Mapping[str, str]) -> int:
    """The smaller is named first."""
    road = tags.get("highway")
    return ROADS.index(road) if road in ROADS else len(ROADS)


def is_on_a_plan(tags: Mapping[str, str]) -> bool:
    """Whether it is a street, a railway, water or a building, and can be seen from above."""
    if tags.get("tunnel", "no") not in ("no", "building_passage") or tags.get("location") == "underground":
        return False
    return tags.get("natural") in _WATER or any(tags.get(key, "no") not in _NOT_THERE for key in _KEYS_OF_A_PLAN)
