"""What a heading says of its values besides their name: a unit, a hemisphere, an equinox, a convention."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from plateplot.inputs.tables.headings.marks import MARKS_OF_WORDS, Mark

J2000 = 2000.0
"""The year of the equinox that is meant where none is named."""
B1950 = 1950.0

_LONGEST_WORD = max(map(len, MARKS_OF_WORDS))

_YEAR = re.compile(
    r"(?<![\d.])(?:(?<![a-z])[BJE]|(?<=[a-z])(?-i:[BJ])|[bj](?=19|20))?((?:18|19|20)\d\d(?:\.\d+)?)(?!\d)", re.I
)
_EPSG = re.compile(r"epsg\W*_?(\d{4,6})", re.IGNORECASE)
_OLD_DATUMS = {
    r"nad[ _-]?(?:19)?27": "EPSG:4267",
    r"(?<![a-z])ed[ _-]?(?:19)?50": "EPSG:4230",
    r"osgb[ _-]?(?:19)?36": "EPSG:4277",
    r"agd[ _-]?(?:19)?66": "EPSG:4202",
    r"agd[ _-]?(?:19)?84": "EPSG:4203",
    r"nzgd[ _-]?(?:19)?49": "EPSG:4272",
    r"dhdn": "EPSG:4314",
    r"tokyo": "EPSG:4301",
}
"""These lie a hundred metres or more from today's."""
OLD_DATUM = re.compile("|".join(f"({pattern})" for pattern in _OLD_DATUMS), re.IGNORECASE)
_FRAME_OF_1950 = re.compile("fk4", re.IGNORECASE)
_OPPOSITE = {Mark.NORTH: Mark.SOUTH, Mark.SOUTH: Mark.NORTH, Mark.EAST: Mark.WEST, Mark.WEST: Mark.EAST}
_SIGNS = (Mark.POSITIVE, Mark.NEGATIVE)
_SECONDS_OR_PLURAL = {"s": "sec"}
"""Run together with a stem, an s is not south."""
MOST_GLUED_WORDS = 3


@dataclass(frozen=True)
class Qualifiers:
    marks: frozenset[Mark] = frozenset()
    year: float | None = None
    """Of an equinox."""
    system: str | None = None
    """The coordinate system, such as EPSG:25832."""

    def __contains__(self, mark: Mark) -> bool:
        return mark in self.marks

    def with_marks(self, marks: Iterable[Mark]) -> "Qualifiers":
        return Qualifiers(frozenset(marks), self.year, self.system)


def qualifiers_of_codes(text: str) -> Qualifiers:
    """The year and the coordinate system that the text names."""
    system = None
    if code := _EPSG.search(text):
        system = f"EPSG:{code[1]}"
    elif datum := OLD_DATUM.search(text):
        system = list(_OLD_DATUMS.values())[(datum.lastindex or 0) - 1]
    if year := _YEAR.search(OLD_DATUM.sub(" ", _EPSG.sub(" ", text))):
        return Qualifiers(year=float(year[1]), system=system)
    return Qualifiers(year=B1950 if _FRAME_OF_1950.search(text) else None, system=system)


def without_codes(text: str) -> str:
    for code in (_EPSG, OLD_DATUM, _YEAR):
        text = code.sub(" ", text)
    return text


@lru_cache(maxsize=10_000)
def unglued(text: str, most_words: int = MOST_GLUED_WORDS, may_have_a_letter: bool = True) -> tuple[str, ...] | None:
    """The qualifiers that are run together after a stem, as in `londegw`. None if the text is not made of such.

    Only one of them may be a single letter, or almost anything could be spelt with them.
    """
    if not text:
        return ()
    for length in range(min(len(text), _LONGEST_WORD) if most_words else 0, 0, -1):
        first = text[:length]
        is_letter = length == 1
        if not _is_qualifier(first) or (is_letter and not may_have_a_letter):
            continue
        rest = unglued(text[length:], most_words - 1, may_have_a_letter and not is_letter)
        if rest is not None:
            return _SECONDS_OR_PLURAL.get(first, first), *rest
    return None


def _is_qualifier(word: str) -> bool:
    """A digit may tell a repeated heading from the first."""
    return word in MARKS_OF_WORDS or (len(word) == 1 and word.isdigit())


def marks_of_all(words: list[str]) -> list[Mark] | None:
    """None unless each word is a qualifier."""
    return marks_of_some(words) if all(map(_is_qualifier, words)) else None


def marks_of_some(words: Iterable[str]) -> list[Mark]:
    """The marks of those words that are qualifiers. The others are passed over."""
    return [mark for word in words for mark in MARKS_OF_WORDS.get(word, ())]


def settled(marks: list[Mark]) -> frozenset[Mark]:
    """The marks, with at most one end of each axis: that toward which the values grow.

    "West negative" gives east, and "east/west" neither. A sign belongs to the direction in the same place of the list.
    """
    if Mark.NORTH in marks:
        marks = [Mark.SOUTH if mark is Mark.LETTER_S else mark for mark in marks]
    signs = [mark for mark in marks if mark in _SIGNS]
    if signs and Mark.LETTER_S in marks:
        marks = [Mark.SOUTH if mark is Mark.LETTER_S else mark for mark in marks]
    directions = [mark for mark in marks if mark in _OPPOSITE]
    if signs:
        directions = [way if sign is Mark.POSITIVE else _OPPOSITE[way] for way, sign in zip(directions, signs)]
    others = {mark for mark in marks if mark not in _OPPOSITE and mark not in _SIGNS}
    if Mark.DEGREES in others and Mark.MINUTES in others:
        others = others - {Mark.MINUTES, Mark.SECONDS} | {Mark.SEXAGESIMAL}
    if Mark.HOURS in others and Mark.MINUTES in others:
        others = others - {Mark.MINUTES, Mark.SECONDS} | {Mark.SEXAGESIMAL}
    one_ended = {way for way in directions if _OPPOSITE[way] not in directions}
    if len(one_ended) < len(set(directions)):
        others.add(Mark.SIGN)
    return frozenset(others | one_ended)
