"""What a heading says of its values besides their name: a unit, a hemisphere, an equinox, a convention."""

import re
from collections.abc import Iterable
from dataclasses import dataclass
from enum import Enum
from functools import lru_cache

from plateplot.inputs.tables.spelling import words_of

J2000 = 2000.0
"""The year of the equinox that is meant where none is named."""


class Mark(Enum):
    """One thing that a heading may say. Its value is how the report puts it."""

    DEGREES = "degrees"
    HOURS = "hours"
    MINUTES = "minutes"
    SECONDS = "seconds"
    RADIANS = "radians"
    GON = "gon"
    PERCENT = "per cent"
    MILLIONTHS = "millionths of a degree"
    TEN_MILLIONTHS = "ten-millionths of a degree"
    SEMICIRCLES = "semicircles"
    SEXAGESIMAL = "with minutes"
    PACKED_MINUTES = "packed as ddmm"
    PACKED_SECONDS = "packed as ddmmss"
    MINUTES_AS_DECIMALS = "packed as dd.mmss"
    METRES = "metres"
    KILOMETRES = "kilometres"
    FEET = "feet"
    NORTH = "north"
    SOUTH = "south"
    EAST = "east"
    WEST = "west"
    LEFT_HAND = "by the left-hand rule"
    ANTICLOCKWISE = "angles counted anticlockwise"
    MAGNETIC = "from magnetic north"
    AKI_RICHARDS = "as Aki and Richards count it"
    POSITIVE = "positive"
    NEGATIVE = "negative"
    SIGN = "a sign"
    QUADRANT = "a quadrant"
    DIRECTION = "a direction"
    UNIT = "a unit"
    LETTER_M = "minutes or metres"
    LETTER_S = "seconds or south"
    LETTER_O = "Ost or Ouest"
    UNSETTLED_UNIT = "a unit of no one size"
    GREATEST = "a greatest value"
    OTHER_QUANTITY = "another quantity"


_WORDS_OF_MARKS: dict[Mark | None, str] = {
    Mark.DEGREES: "d dd deg degs degree degrees grad degre degres grado grados ddd decdeg",
    Mark.HOURS: "h hh hr hrs hour hours hourangle std stunde stunden heure heures hora horas",
    Mark.MINUTES: "mm mn min mins minute minutes minuten minuto minutos arcmin arcminutes bogenminuten",
    Mark.SECONDS: "ss sec secs second seconds sek sekunde sekunden seconde secondes seg segundo segundos "
    "arcsec arcseconds bogensekunden",
    Mark.RADIANS: "rad rads radian radians radiant radianes bogenmass",
    Mark.GON: "gon gons grads gradian gradians grades gr neugrad",
    Mark.PERCENT: "percent pct prozent",
    Mark.MILLIONTHS: "e6 1e6 microdegrees",
    Mark.TEN_MILLIONTHS: "e7 1e7",
    Mark.SEMICIRCLES: "semicircles",
    Mark.SEXAGESIMAL: "dms ddm dm dmm gms sexagesimal",
    Mark.PACKED_MINUTES: "packedminutes nmea",
    Mark.PACKED_SECONDS: "packedseconds",
    Mark.MINUTES_AS_DECIMALS: "minutesasdecimals",
    Mark.METRES: "metre metres meter meters metros",
    Mark.KILOMETRES: "km kilometre kilometres kilometer kilometers",
    Mark.FEET: "ft feet foot usft",
    Mark.NORTH: "n north northern nord nordl nordlich nordliche norte",
    Mark.SOUTH: "south southern sud sued sudl sudlich sudliche sur",
    Mark.EAST: "e east eastern ost ostl ostlich ostliche est este",
    Mark.WEST: "w west western westl westlich westliche ouest oeste",
    Mark.LEFT_HAND: "lhr lefthand left lh",
    Mark.ANTICLOCKWISE: "anticlockwise counterclockwise counter anti ccw",
    Mark.MAGNETIC: "magnetic magnetisch magnetique magnetico",
    Mark.AKI_RICHARDS: "aki akirichards",
    Mark.POSITIVE: "plus pos positive positiv positif positivo",
    Mark.NEGATIVE: "minus neg negative negativ negatif negativo",
    Mark.SIGN: "sign sgn vorzeichen signe signo ref hem hemi hemis hemisphere hemisphare hemisferio halbkugel "
    "ns ew we ow eo",
    Mark.QUADRANT: "quad quadrant cuadrante quarter cardinal himmelsrichtung",
    Mark.DIRECTION: "dir direction side toward towards ind indicator sense sens sentido",
    Mark.UNIT: "unit units einheit unite unidad",
    Mark.LETTER_M: "m",
    Mark.LETTER_S: "s",
    Mark.LETTER_O: "o",
    Mark.UNSETTLED_UNIT: "mil mils mrad strich mas permille",
    Mark.GREATEST: "max maximum",
    Mark.OTHER_QUANTITY: "err error sigma uncertainty accuracy offset pm abs absolute galactic ecliptic",
    None: "clockwise cw ve in en of from von de dec decimal dezimal angle value true rhr right hand rule "
    "righthand richards icrs fk4 fk5 equinox eq wgs wgs84 etrs89 nad83 gps geo geographic float double integer",
}
"""The words under None may stand in a heading, and change nothing."""
_MARKS_OF_WORDS: dict[str, tuple[Mark, ...]] = {
    word: (mark,) if mark else () for mark, words in _WORDS_OF_MARKS.items() for word in words.split()
}
_MARKS_OF_WORDS["hms"] = (Mark.HOURS, Mark.SEXAGESIMAL)
_MARKS_OF_WORDS["degw"] = (Mark.DEGREES, Mark.WEST)
_LONGEST_WORD = max(map(len, _MARKS_OF_WORDS))

_SPELT_OUT = [
    # These describe the usual compass, or one that begins at south, and the 0 tells which.
    (r"(?<![\d-])(?:180°?\s?=\s?[ns]|(?:90|270)°?\s?=\s?w|(?:-90|270)°?\s?=\s?e)[a-z]*", " "),
    (r"\b(?:[ns]\w*\s?=\s?180|w\w*\s?=\s?(?:90|270)|e\w*\s?=\s?(?:-90|270))(?!\d)", " "),
    (r"(?<![a-z])(?=h)(?:hh\.mm(?:ss?)?|hhmm)(?![a-z])|(?<![a-z])hhmmss", r" hours \g<0>"),
    (r"(?<![a-z])(?:d{1,3}|hh)\.mm(?:ss?|s+)?(?![a-z])", " minutesasdecimals "),
    (r"(?<![a-z])(?:ddd?|hh)mmss(?:\.s+)?(?![a-z])", " packedseconds "),
    (r"(?<![a-z])(?:ddd?|hh)mm(?:\.m+)?(?![a-z])", " packedminutes "),
    (r"(?<![a-z])hh?[:\s_-]+mm?(?:\.m+)?(?:[:\s_-]+ss?(?:\.s+)?)?(?![a-z])", " hms "),
    (r"(?<![a-z])d{1,3}[:°\s_-]+mm?(?:\.m+)?(?:[:'′\s_-]+ss?(?:\.s+)?)?(?![a-z])['′\"″]?", " dms "),
    (r"°\s*['′]\s*[\"″]?", " dms "),
    (r"(?<![a-z])d{1,3}\.d+(?![a-z])", " deg "),
    (r"[°º˚]", " deg "),
    (r"(?<![a-z])(?:''|″|\")|(?:''|″)$", " arcsec "),
    (r"(?<![a-z])['′](?![a-z])|(?<![a-z'])′", " arcmin "),
    (r"%", " percent "),
    (r"‰", " permille "),
    (r"\+\s*/?\s*-|±|(?<=[a-z])[-+]$|^[-+]$", " sign "),
    (r"\+", " plus "),
    (r"(?<![\w°])-(?=\s*[a-z=])|(?<=[nsewth])\s*=?\s*-(?![\w-])", " minus "),
    (r"(?<=itude)(?-i:s)\b", ""),
    (r"α", " alpha "),
    (r"δ", " delta "),
    (r"φ|ϕ", " latitude "),
    (r"λ", " longitude "),
]
"""Signs and patterns in a heading, and the words that they stand for. They are replaced in this order."""
_SUBSTITUTIONS = [(re.compile(pattern, re.IGNORECASE), words) for pattern, words in _SPELT_OUT]
_YEAR = re.compile(
    r"(?<![\d.])(?:(?<![a-z])[BJ]|(?<=[a-z])(?-i:[BJ])|[bj](?=19|20))?((?:18|19|20)\d\d(?:\.\d+)?)(?!\d)", re.I
)
_EPSG = re.compile(r"epsg\W*_?(\d{4,6})", re.IGNORECASE)
_OLD_DATUMS = {"nad27": "EPSG:4267", "ed50": "EPSG:4230", "osgb36": "EPSG:4277"}
"""These lie a hundred metres or more from today's."""
_OLD_DATUM = re.compile("|".join(_OLD_DATUMS), re.IGNORECASE)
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
    elif datum := _OLD_DATUM.search(text):
        system = _OLD_DATUMS[datum.group().lower()]
    year = _YEAR.search(_EPSG.sub(" ", text))
    return Qualifiers(year=float(year[1]) if year else None, system=system)


def without_codes(text: str) -> str:
    for code in (_EPSG, _OLD_DATUM, _YEAR):
        text = code.sub(" ", text)
    return text


def spelt_out(text: str) -> list[str]:
    """The words of a part of a heading, with a word for each sign: "°W" gives deg and w."""
    text = text.strip().replace("−", "-")
    for pattern, words in _SUBSTITUTIONS:
        text = pattern.sub(words, text)
    return words_of(text)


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
    return word in _MARKS_OF_WORDS or (len(word) == 1 and word.isdigit())


def marks_of_all(words: list[str]) -> list[Mark] | None:
    """None unless each word is a qualifier."""
    return marks_of_some(words) if all(map(_is_qualifier, words)) else None


def marks_of_some(words: Iterable[str]) -> list[Mark]:
    """The marks of those words that are qualifiers. The others are passed over."""
    return [mark for word in words for mark in _MARKS_OF_WORDS.get(word, ())]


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
