"""What the gazetteer answers with."""

from dataclasses import dataclass
from typing import Any

from plateplot.gazetteer.areas import countries
from plateplot.gazetteer.place import Place


@dataclass(frozen=True)
class Found:
    """The place that a name was taken for."""

    place: Place
    others: tuple[Place, ...]
    """The next few places of that name."""
    note: str
    """A line for the report, which says which place was taken and how to ask for its rivals."""
    given: str
    """The name as it was typed."""

    def as_json(self) -> dict[str, Any]:
        place = self.place
        return {
            "given": self.given,
            "name": place.names["en"],
            "kind": place.kind,
            "country": countries()[place.country].place.names["en"] if place.country else None,
            "latitude": place.latitude,
            "longitude": place.longitude,
        }
