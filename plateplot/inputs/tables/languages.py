"""What the letter O means in a table. It is Ost in German, but Ouest and Oeste in French and Spanish."""

import re
from collections.abc import Iterable

from plateplot.inputs.tables.spelling import words_of
from plateplot.specs.choices import EastOrWest

_GERMAN = re.compile("la?e?nge|breite|streich|fall|richtung|hohe")
_FRENCH_OR_SPANISH = re.compile(
    "longitud|nom|lieu|ville|pendage|plongement|hauteur|buzamiento|manteo|rumbo|inmersion|altura"
)


def meaning_of_o(letters: Iterable[str], headings: Iterable[str]) -> EastOrWest | None:
    """By the table's other letters and the language of its headings. None if they do not tell, or disagree."""
    used = set("".join(letters))
    words = {word for heading in headings for word in words_of(heading)}
    seems_east = "W" in used or any(map(_GERMAN.search, words))
    seems_west = "E" in used or any(map(_FRENCH_OR_SPANISH.fullmatch, words))
    if seems_east == seems_west:
        return None
    return "west" if seems_west else "east"
