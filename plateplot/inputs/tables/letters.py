"""Cells that hold a sign, a hemisphere or a quarter of the compass."""

import re
from functools import lru_cache

from plateplot.inputs.tables.spelling import unaccented

POINTS = ("N", "NNE", "NE", "ENE", "E", "ESE", "SE", "SSE", "S", "SSW", "SW", "WSW", "W", "WNW", "NW", "NNW")
AZIMUTHS_OF_POINTS = {point: 360 * place / len(POINTS) for place, point in enumerate(POINTS)}
SIGNS = ("+", "-")
LONGEST_WORD = 20

_LETTERS_OF_WORDS = {
    "north|nord|norte": "N",
    "south|sued|sud|sur": "S",
    "west|ouest|oeste": "W",
    "east|este|est|ost": "E",
}
_WORDS = [(re.compile(f"(?:{words})(?:ern|en|lich)?"), letter) for words, letter in _LETTERS_OF_WORDS.items()]
_SIGNS_OF_CELLS = {"+": "+", "plus": "+", "-": "-", "−": "-", "–": "-", "minus": "-"}


@lru_cache(maxsize=1000)
def letters_of(cell: str) -> str | None:
    """ "+", "-", or a point of the compass in capitals, in which O may stand. None for any other cell."""
    if len(cell) > LONGEST_WORD:
        return None
    cell = cell.lower().removeprefix("'")
    if cell in _SIGNS_OF_CELLS:
        return _SIGNS_OF_CELLS[cell]
    text = re.sub(r"[\s./-]", "", unaccented(cell))
    for words, letter in _WORDS:
        text = words.sub(letter, text)
    letters = text.upper()
    is_point = letters.replace("O", "E") in POINTS or letters.replace("O", "W") in POINTS
    return letters if is_point else None
