"""What ties a plate to a sheet of a map: its bounds, or points measured on it."""

import math
import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any, Literal

from plateplot.errors import InputError
from plateplot.specs.values import LATITUDE, LONGITUDE, NUMBER, PLACE, POINT, Parser, shown, to_number, with_unit

GREATEST_ANGLE = 360
"""Figures with no unit are degrees if none is greater, and else the grid's."""
_METRES = {"m": 1.0, "km": 1000.0}
_HOW_TO_BOUND = "give WEST,SOUTH,EAST,NORTH, such as 10W,35N,30E,60N or 400000,300000,405000,305000"

Unit = Literal["degrees", "grid", "metres"]
"""A grid's own unit is most often the metre, and sometimes a foot."""


@dataclass(frozen=True)
class Bounds:
    """In degrees, the east is the greater, and may lie beyond 180°."""

    west: float
    south: float
    east: float
    north: float
    unit: Unit = "degrees"

    @property
    def middle(self) -> tuple[float, float]:
        """Northward and eastward."""
        return (self.south + self.north) / 2, (self.west + self.east) / 2

    @property
    def is_wide(self) -> bool:
        latitude, _ = self.middle
        narrowing = math.cos(math.radians(latitude)) if self.unit == "degrees" else 1
        return (self.east - self.west) * narrowing > self.north - self.south


@dataclass(frozen=True)
class Match:
    """A place, and where it lies on a map."""

    place: tuple[float, float]
    """Latitude and longitude, or easting and northing."""
    unit: Unit
    point: tuple[float, float]
    """In mm to the right and up."""


def _unit_of(items: Sequence[Any]) -> Unit:
    texts = [str(item).strip().lower() for item in items]
    if any(re.fullmatch(rf"{NUMBER}\s*k?m", text) for text in texts):
        return "metres"
    if all(re.fullmatch(NUMBER, text) for text in texts) and max(abs(float(text)) for text in texts) > GREATEST_ANGLE:
        return "grid"
    return "degrees"


def _on_grid(items: Sequence[Any], unit: Unit) -> list[float]:
    if unit == "grid":
        return [to_number(item) for item in items]
    return [with_unit(str(item), _METRES, "a distance") for item in items]


def _items(value: Any, separator: str) -> Sequence[Any]:
    items = value.split(separator) if isinstance(value, str) else value
    return items if isinstance(items, Sequence) else [value]


def _bounds(value: Any) -> Bounds:
    if isinstance(value, Bounds):
        return value
    items = _items(value, ",")
    if len(items) != 4:
        raise InputError(f"{shown(value)} is not four figures: {_HOW_TO_BOUND}")
    unit = _unit_of(items)
    bounds = _in_degrees(items) if unit == "degrees" else _on_a_grid(items, unit)
    if bounds.west == bounds.east or bounds.south == bounds.north:
        raise InputError(f"{shown(value)} holds nothing: {_HOW_TO_BOUND}")
    return bounds


def _on_a_grid(items: Sequence[Any], unit: Unit) -> Bounds:
    """Any two opposite corners will do."""
    figures = _on_grid(items, unit)
    west, east = sorted(figures[0::2])
    south, north = sorted(figures[1::2])
    return Bounds(west, south, east, north, unit)


def _in_degrees(items: Sequence[Any]) -> Bounds:
    """Latitudes may come first if their letters show it. A west that is east of the east runs across 180°."""
    latitude_first = any(re.search("^[NS]|[NS]$", str(item).strip(), re.IGNORECASE) for item in items[0::2])
    latitudes, longitudes = (items[0::2], items[1::2]) if latitude_first else (items[1::2], items[0::2])
    south, north = sorted(map(LATITUDE, latitudes))
    west, east = map(LONGITUDE, longitudes)
    if east < west:
        east += 360
    if not 0 <= east - west <= 360:
        raise InputError("those longitudes go more than once round: give -180 to 180")
    return Bounds(west, south, east, north)


def _match(value: Any) -> Match:
    if isinstance(value, Match):
        return value
    items = _items(value, "=")
    if len(items) == 4 and not isinstance(value, str):
        items = [items[:2], items[2:]]
    if len(items) != 2:
        raise InputError(f"{shown(value)} is not a place and its point: write it like 47.25,11.5=120,85.5")
    place, point = items
    figures = _items(place, ",")
    unit = _unit_of(figures) if len(figures) == 2 else "degrees"
    if unit == "degrees":
        return Match(PLACE(place), unit, POINT(point))
    easting, northing = _on_grid(figures, unit)
    return Match((easting, northing), unit, POINT(point))


BOUNDS = Parser("W,S,E,N", _bounds)
MATCH = Parser("LAT,LON=X,Y", _match)
