"""Understanding one heading: which column it names, and what else it says.

A heading is a stem, such as `lat`, with qualifiers before it, after it or in brackets. They may be run together, as in
`RAJ2000` or `latdeg`. Outside brackets every word must be known, unless the stem is a telling one. Within brackets, a
word that is not known is passed over. A heading without a stem, such as `min` or `N/S`, qualifies a column beside it.
"""

import re
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from plateplot.inputs.tables.columns import Column, Pair, Subject
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.qualifiers import (
    Qualifiers,
    marks_of_all,
    marks_of_some,
    qualifiers_of_codes,
    settled,
    unglued,
    without_codes,
)
from plateplot.inputs.tables.headings.symbols import spelt_out
from plateplot.inputs.tables.rows import is_like_number
from plateplot.inputs.tables.spelling import BRACKETED

LONGEST_HEADING = 120
"""In characters. A longer cell is prose."""

_UNNAMED = re.compile(r"Unnamed: \d+|\.\.\.\d+|^(?:Column|Spalte|Colonne|Columna|Field) ?\d+$")
"""What pandas, R and Excel put for an empty heading."""
_PREFIX_OF_A_REMARK = re.compile(r"[a-zA-Z]_")
"""Catalogues head an error or a note so: e_RA, n_Vmag. Elsewhere s_lat is where something starts."""
_STRAY_LETTERS = re.compile(r"(?:\b[a-zA-Z]\.){2,}|\bw/o\b|(?<![^\W\d_])[nsewod](?![^\W\d_])")
_BESIDE_A_VALUE = {Mark.SIGN, Mark.QUADRANT, Mark.DIRECTION, Mark.UNIT}
_JOINING_WORDS = {"and", "und", "et"}
_QUOTATION_MARKS = "\"'"


@dataclass(frozen=True)
class Heading:
    """What a heading means. One for a pair has two of these."""

    key: str | None
    """Of the column that it names. None if it holds only qualifiers, or nothing."""
    qualifiers: Qualifiers
    stem: str = ""
    is_loose: bool = False
    """Whether it has words that are not known, beside a telling stem."""
    half: int | None = None
    """For one of a pair, 0 or 1: its place in the cell."""
    is_order_stated: bool = True


class _Parts(NamedTuple):
    words: list[str]
    """Outside brackets."""
    bracketed: list[str]
    codes: Qualifiers

    def qualifiers(self, marks: list[Mark]) -> Qualifiers:
        return self.codes.with_marks(settled(marks + marks_of_some(self.bracketed)))


def _unquoted(text: str) -> str:
    is_quoted = len(text) > 2 and text[0] == text[-1] and text[0] in _QUOTATION_MARKS
    return text[1:-1] if is_quoted else text


def _words_in_brackets(text: str) -> list[str]:
    """In prose, such as "e.g." or "w/o heights", a small letter is no point of the compass. Nor is a lone s."""
    if text == "s":
        return ["sec"]
    words = spelt_out(text)
    if marks_of_all(words) is not None:
        return words
    capitals = spelt_out(_STRAY_LETTERS.sub(" ", text))
    return [word for word in words if len(word) > 1 or word in capitals]


def _parts_of(text: str) -> _Parts:
    codes = qualifiers_of_codes(text)
    text = without_codes(_unquoted(_UNNAMED.sub("", text)))
    bracketed = [word for found in BRACKETED.findall(text) for word in _words_in_brackets(_unquoted(found[1:-1]))]
    return _Parts(spelt_out(BRACKETED.sub(" ", text)), bracketed, codes)


def _after_stem(words: list[str], stem: str, may_be_glued: bool = True) -> list[str] | None:
    """The words that follow the stem, if they begin with it. The stem may span words, or end within one."""
    rest = stem
    for place, word in enumerate(words):
        if word.startswith(rest):
            remainder = word.removeprefix(rest)
            parted = unglued(remainder) if may_be_glued or not remainder else None
            return [*(parted if parted is not None else [remainder]), *words[place + 1 :]]
        if not rest.startswith(word):
            return None
        rest = rest.removeprefix(word)
    return None


def _exact(parts: _Parts, columns: tuple[Column, ...], may_have_prefix: bool) -> Heading | None:
    """The reading with the longest stem, in which every other word is a qualifier."""
    readings = []
    for start in range(len(parts.words) if may_have_prefix else 1):
        before = marks_of_all(parts.words[:start])
        if before is None:
            break
        for column in columns:
            for stem in column.stems:
                rest = _after_stem(parts.words[start:], stem)
                after = None if rest is None else marks_of_all(rest)
                if after is not None:
                    readings.append(Heading(column.key, parts.qualifiers(before + after), stem))
    return max(readings, key=lambda reading: len(reading.stem), default=None)


def _as_bracket_says(heading: Heading, parts: _Parts, columns: tuple[Column, ...]) -> Heading:
    """`X (lat)` is a latitude."""
    tellers = [column for column in columns if set(column.telling.split()).intersection(parts.bracketed)]
    if len(heading.stem) > 1 or len(tellers) != 1:
        return heading
    return replace(heading, key=tellers[0].key, stem=tellers[0].stems[0])


def _loose(parts: _Parts, columns: tuple[Column, ...]) -> Heading | None:
    for column in columns:
        for stem in column.telling.split():
            if stem in parts.words:
                # Before the stem, a single letter is more likely short for something than a hemisphere.
                place = parts.words.index(stem)
                others = [word for word in parts.words[:place] if len(word) > 1] + parts.words[place + 1 :]
                return Heading(column.key, parts.qualifiers(marks_of_some(others)), stem, is_loose=True)
    return None


def _in_order(words: list[str], first: Column, second: Column) -> list[Mark] | None:
    """The marks that follow, if the words begin with a stem of each column."""
    for first_stem in first.stems:
        rest = _after_stem(words, first_stem, may_be_glued=False)
        for second_stem in second.stems if rest else ():
            after = _after_stem(rest or [], second_stem)
            marks = None if after is None else marks_of_all(after)
            if marks is not None:
                return marks
    return None


def _halves(columns: tuple[Column, Column], qualifiers: Qualifiers, is_order_stated: bool) -> tuple[Heading, ...]:
    """Each takes the qualifiers that are not meant for the other alone."""
    halves = []
    for half, (own, other) in enumerate([columns, columns[::-1]]):
        marks = qualifiers.marks - (other.takes - own.takes) - {Mark.SIGN}
        halves.append(Heading(own.key, qualifiers.with_marks(marks), half=half, is_order_stated=is_order_stated))
    return tuple(halves)


def _as_pair(parts: _Parts, pair: Pair, subject: Subject) -> tuple[Heading, ...]:
    usual_order = (subject.column(pair.first), subject.column(pair.second))
    general_words = pair.words.split()
    words = [word for word in parts.words if word not in general_words and word not in _JOINING_WORDS]
    names_both = len(words) < len(parts.words) or "".join(words) in general_words
    for order in (usual_order, usual_order[::-1]):
        marks = _in_order(words, *order)
        if marks is None and names_both:
            marks = _in_order(parts.bracketed, *order)
        if marks is not None:
            return _halves(order, parts.qualifiers(marks), is_order_stated=True)
    marks = [] if "".join(words) in general_words else marks_of_all(words)
    if names_both and marks is not None:
        return _halves(usual_order, parts.qualifiers(marks), is_order_stated=False)
    return ()


def _any_pair(parts: _Parts, subject: Subject) -> tuple[Heading, ...]:
    for pair in subject.pairs:
        if halves := _as_pair(parts, pair, subject):
            return halves
    return ()


@lru_cache(maxsize=10_000)
def understood(text: str, subject: Subject) -> tuple[Heading, ...]:
    """What the heading means: nothing if it is not known, and two things if its cells hold a pair."""
    if len(text) > LONGEST_HEADING or is_like_number(text):
        return ()
    parts = _parts_of(text)
    pair = _any_pair(parts, subject)
    single = _exact(parts, subject.columns, may_have_prefix=not _PREFIX_OF_A_REMARK.match(text))
    if pair and ("/" in text or not single):
        return pair
    single = _as_bracket_says(single, parts, subject.columns) if single else _loose(parts, subject.columns)
    if single:
        return (single,)
    marks = marks_of_all(parts.words)
    return () if marks is None else (Heading(None, parts.qualifiers(marks)),)


def keys_of(headings: list[str], subject: Subject) -> dict[str, int]:
    """For each column that the headings name, the first place at which it stands; if need be, that of its sign."""
    places: dict[str, int] = {}
    places_of_signs: dict[str, int] = {}
    for place, text in enumerate(headings):
        for heading in understood(text, subject):
            if heading.key:
                found = places_of_signs if heading.qualifiers.marks & _BESIDE_A_VALUE else places
                found.setdefault(heading.key, place)
    return places_of_signs | places


def qualifiers_in(text: str) -> Qualifiers:
    """What any heading says, whatever it names. Of its single letters, only those after its first word count."""
    parts = _parts_of(text[:LONGEST_HEADING])
    words = [word for place, word in enumerate(parts.words) if place or len(word) > 1]
    return parts.qualifiers(marks_of_some(words))


def as_unit(cell: str) -> Qualifiers | None:
    """What a cell says that holds nothing but qualifiers, as in a row of units. Otherwise None."""
    parts = _parts_of(cell[:LONGEST_HEADING])
    words = parts.words + parts.bracketed
    marks = None if any(word.isdigit() for word in words) else marks_of_all(words)
    return parts.codes.with_marks(settled(marks)) if marks else None
