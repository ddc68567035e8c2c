"""What may follow a name to settle a doubt: a country, a state of the United States, a region or a continent."""

from dataclasses import dataclass

from plateplot.gazetteer.areas import areas, countries, states
from plateplot.gazetteer.folding import folded
from plateplot.gazetteer.place import Bounds, Place

UNITED_STATES = "United States of America"


@dataclass(frozen=True)
class Qualifier:
    """All that one word may stand for. "CA" is both Canada and California, and "Georgia" a country and a state."""

    states: tuple[str, ...]
    """Postal codes."""
    areas: tuple[Place, ...]

    def holds(self, place: Place, state: str) -> bool:
        """Whether the place, which is in that state if it is in any, lies in one of them."""
        return state in self.states or any(_lies_in(place, area) for area in self.areas)


def qualifier(text: str) -> Qualifier | None:
    """None if the text names nothing that holds places."""
    key = folded(text)
    named = [area.place for area in areas() if key in area.keys + area.lesser_keys + area.codes]
    state_keys = {key} | {folded(place.names["en"].removesuffix(" State")) for place in named if _may_be_a_state(place)}
    codes = tuple(code for code, name in states().items() if {code.lower(), folded(name)} & state_keys)
    if codes:
        # Towns know their state, whose bounds would take in parts of its neighbours.
        named = [place for place in named if not _may_be_a_state(place)]
    return Qualifier(codes, tuple(named)) if codes or named else None


def _may_be_a_state(place: Place) -> bool:
    return place.kind == "region" and place.country == UNITED_STATES


def _lies_in(place: Place, area: Place) -> bool:
    country = countries().get(place.country)
    if area.kind == "country":
        return country is not None and area.country in (place.country, country.sovereign)
    if area.kind == "continent" and country:
        return area.names["en"] in country.continents
    if area.country and area.country != place.country:
        return False
    return area.bounds is None or _is_within(place, area.bounds)


def _is_within(place: Place, bounds: Bounds) -> bool:
    west, south, east, north = bounds
    return south <= place.latitude <= north and (place.longitude - west) % 360 <= east - west
