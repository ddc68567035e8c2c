"""From what a user types to the place that is meant."""

from collections.abc import Iterable
from functools import lru_cache

from plateplot.errors import LONGEST_QUOTE, InputError
from plateplot.gazetteer.areas import areas
from plateplot.gazetteer.candidates import Candidate, candidates
from plateplot.gazetteer.found import Found
from plateplot.gazetteer.place import Place
from plateplot.gazetteer.qualifiers import qualifier
from plateplot.gazetteer.suggestions import nearest_places

MOST_OTHERS = 5
MOST_RIVALS = 2
"""That a note mentions."""
SHARE_OF_A_RIVAL = 1 / 20
"""Of the importance of the town that was taken. A lesser namesake is not worth a mention."""
IMPORTANCE_OF_AN_AREAS_RIVAL = 300_000
"""The least that a town must have to be mentioned beside a country or a region."""
MOST_PARTS_OF_A_NAME = 3
"""Between commas."""
MOST_WORDS_OF_A_QUALIFIER = 3
"""Where no comma sets it off."""


@lru_cache(maxsize=256)
def find(text: str) -> Found:
    """The place that a name such as "Japan", "münchen" or "Paris, US" means. An unknown name raises InputError."""
    given = text.strip()
    name, found = _read(given)
    if not found:
        raise unknown_place(given)
    taken, *rest = found
    rest = [other for other in rest if not _is_the_same(taken.place, other.place)]
    note = f"took {given!r} as {_described(taken.place)}"
    rivals = [other for other in rest if _is_a_rival(other, taken)][:MOST_RIVALS]
    requests = [request for rival in rivals if (request := _request_for(rival, name))]
    if requests:
        note += f"; for another, give {_either(requests)}"
    return Found(taken.place, tuple(other.place for other in rest[:MOST_OTHERS]), note, given)


def is_known(text: str) -> bool:
    _, found = _read(text)
    return bool(found)


def _read(text: str) -> tuple[str, list[Candidate]]:
    """The name without its qualifiers, and the places that fit them all."""
    for name, qualifiers in _readings(text):
        if found := _qualified(name, qualifiers):
            return name, found
    return text, []


def _readings(text: str) -> Iterable[tuple[str, list[str]]]:
    """The ways to part the text into a name, which may itself hold commas, and qualifiers."""
    parts = [part.strip() for part in text.split(",") if part.strip()]
    for count in range(1, min(len(parts), MOST_PARTS_OF_A_NAME) + 1):
        yield ", ".join(parts[:count]), parts[count:]
    if len(parts) == 1:
        words = parts[0].split()
        for count in range(1, min(len(words), MOST_WORDS_OF_A_QUALIFIER + 1)):
            yield " ".join(words[:-count]), [" ".join(words[-count:])]


def _qualified(name: str, qualifiers: list[str]) -> list[Candidate]:
    found = candidates(name)
    for text in qualifiers:
        holder = qualifier(text)
        if holder is None:
            return []
        found = [candidate for candidate in found if holder.holds(candidate.place, candidate.state)]
        # "Luxembourg, LU" is the town, since nobody says that a country is in itself.
        found.sort(key=lambda candidate: candidate.place in holder.areas)
    return found


def _is_the_same(place: Place, other: Place) -> bool:
    """Antarctica is both a continent and a country."""
    return place.kind == "continent" and place.description == other.description


def _is_a_rival(other: Candidate, taken: Candidate) -> bool:
    if other.is_minor:
        return False
    if other.place.kind != "town":
        return True
    if taken.place.kind != "town":
        return other.weight >= IMPORTANCE_OF_AN_AREAS_RIVAL
    return other.weight >= SHARE_OF_A_RIVAL * taken.weight


def _request_for(rival: Candidate, name: str) -> str | None:
    """What to type for it, if anything will do."""
    for request in (rival.place.names["en"], rival.place.description, f"{name}, {_code_of(rival.place)}"):
        _, found = _read(request)
        if found and found[0].place == rival.place:
            return request
    return None


def _code_of(place: Place) -> str:
    for area in areas():
        if area.codes and area.place.country == place.country:
            return area.codes[0].upper()
    return place.country


def _described(place: Place) -> str:
    if place.kind == "world":
        return "the whole world"
    latitude = f"{abs(place.latitude):.2f}°{'S' if place.latitude < 0 else 'N'}"
    longitude = f"{abs(place.longitude):.2f}°{'W' if place.longitude < 0 else 'E'}"
    what = place.description if place.kind == "town" else f"the {place.kind} {place.description}"
    return f"{what} ({latitude} {longitude})"


def _either(texts: Iterable[str]) -> str:
    *most, last = map(repr, texts)
    return f"{', '.join(most)} or {last}" if most else last


def unknown_place(text: str, suggestions: Iterable[str] = ()) -> InputError:
    """The error for a name that is not known. It offers the caller's own suggestions, and then the nearest names."""
    name = text.partition(",")[0]
    namesakes = [candidate.place for candidate in candidates(name)]
    nearest = namesakes[:MOST_OTHERS] or nearest_places(name[:LONGEST_QUOTE])
    cure = "give a continent, a country, a town or LAT,LON"
    if offered := dict.fromkeys([*suggestions, *(place.description for place in nearest)]):
        cure = f"did you mean {_either(offered)}?"
    return InputError(f"unknown place {text[:LONGEST_QUOTE]!r}: {cure}")
