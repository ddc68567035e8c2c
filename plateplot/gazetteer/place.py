"""A place that has a name."""

from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

Language = Literal["la", "en", "de", "fr", "es"]
"""The same as that of `specs.choices`, which lies above this package."""
Kind = Literal["world", "continent", "region", "country", "town"]
Bounds = tuple[float, float, float, float]
"""West, south, east and north, in degrees. East exceeds 180 where the place crosses that meridian."""

DATA = Path(__file__).parent.parent / "data"


@dataclass(frozen=True)
class Place:
    kind: Kind
    names: dict[Language, str] = field(hash=False)
    """As an atlas letters it, in each of the five languages."""
    latitude: float
    longitude: float
    """A country's position is where its name belongs, and a region's is the middle of its bounds."""
    country: str = ""
    """The key in `countries()` of the one country that it is, or that it lies in."""
    zone: str = ""
    """The IANA time zone of a town, or of a country's capital."""
    bounds: Bounds | None = None
    """Of a continent or a region."""
    description: str = ""
    """In English, such as "Paris, Texas, United States"."""
