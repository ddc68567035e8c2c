"""Which column or field holds the names."""

from collections.abc import Sequence

from plateplot.inputs.tables.spelling import simplified, words_of

NAME_WORDS = "name label title place city town ort ortsname stadt bezeichnung nom lieu ville nombre lugar ciudad"
"""The usual headings of a column of names, in order of preference."""
LESSER_NAME_WORDS = (
    "station site location locality waypoint peak summit village airport port lighthouse "
    "standort gipfel gemeinde commune localite sommet sitio estacion localidad municipio"
)
"""These head names too, but also codes and numbers, so a heading such as `Site Name` goes before them."""

_WORDS_FOR_NAME = {"name", "nom", "nombre"}
_NOT_OF_THE_PLACE = {"file", "user", "layer", "folder", "first", "last", "author", "owner", "operator", "observer"}
_OF_A_WIDER_PLACE = {"country", "state", "province", "region", "county", "district", "continent", "zone"}


def _is_compound_name(heading: str) -> bool:
    """Such as `Site Name`, `placename` or `name_en`."""
    words = set(words_of(heading))
    if words & _NOT_OF_THE_PLACE:
        return False
    before_name = simplified(heading).removesuffix("name").removesuffix("s")
    return bool(words & _WORDS_FOR_NAME) or before_name in f"{NAME_WORDS} {LESSER_NAME_WORDS}".split()


def _first_of(words: str, headings: Sequence[str]) -> str | None:
    by_word = {simplified(heading): heading for heading in reversed(headings)}
    return next((by_word[word] for word in words.split() if word in by_word), None)


def name_heading(headings: Sequence[str], preferred: str = NAME_WORDS) -> str | None:
    """The heading that most likely stands over names, if any does. `preferred` are the words that count first."""
    lesser = LESSER_NAME_WORDS.split()
    compounds = [each for each in headings if _is_compound_name(each) and simplified(each) not in lesser]
    own = [each for each in compounds if not _OF_A_WIDER_PLACE.intersection(words_of(each))]
    choices = [_first_of(preferred, headings), *own, _first_of(LESSER_NAME_WORDS, headings), *compounds]
    return next((heading for heading in choices if heading), None)
