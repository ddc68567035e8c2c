"""The angle that a cell holds, with all that its heading and its other columns say."""

import math
import re
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from plateplot.errors import InputError
from plateplot.inputs.tables.cells import Cell
from plateplot.inputs.tables.columns import Compass
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.qualifiers import Qualifiers
from plateplot.inputs.tables.letters import SIGNS, letters_of
from plateplot.inputs.tables.table import Table
from plateplot.specs.values import NUMBER, shown, to_angle, to_number

_DEGREES_A_UNIT = {
    Mark.RADIANS: 180 / math.pi,
    Mark.GON: 0.9,
    Mark.MILLIONTHS: 1e-6,
    Mark.TEN_MILLIONTHS: 1e-7,
    Mark.SEMICIRCLES: 180 / 2**31,
}
_SCALED = {*_DEGREES_A_UNIT, Mark.PERCENT}
_UNITS_IN_CELLS = {"rad": Mark.RADIANS, "gon": Mark.GON, "%": Mark.PERCENT}
_PLAIN_NUMBER = re.compile(NUMBER)
_WITH_UNIT = re.compile(rf"(?P<number>{NUMBER})\s*(?P<unit>rad|gon|%)")
_WITH_DASHES = re.compile(r"\d{1,3}-\d\d?-\d\d?(?:\.\d+)?")
"""As charts and airfield lists write it: 46-56-53.2. With only two parts and no hemisphere it could be a range."""
_MARK_BEFORE_DECIMALS = re.compile(r"(?<=\d)(['′\"″°ms])(\.\d+)$")
"""Navigators and astronomers put it there: 56'.53 is 56.53'."""
_SECONDS_AS_LETTER = re.compile(r"(?<=m)(\s*[\d.]+\s*)s(?=\s*[NSEWO]?$)")
"""In 46d56m53s the last letter is not south."""
_LETTER_AFTER_UNIT = re.compile(r"(?<=\d[dm])(?=[NSEWO]$)")
_DASH_BETWEEN_DIGITS = re.compile(r"(?<=\d)-(?=\d)")
_PACKINGS = {
    Mark.PACKED_MINUTES: re.compile(r"(\d*?)(\d{1,2}(?:\.\d*)?)"),
    Mark.PACKED_SECONDS: re.compile(r"(\d*?)(\d{0,2}?)(\d{1,2}(?:\.\d*)?)"),
}
_PACKED_BY_DIGITS = {4: Mark.PACKED_MINUTES, 5: Mark.PACKED_MINUTES, 6: Mark.PACKED_SECONDS, 7: Mark.PACKED_SECONDS}
"""No angle has so many digits before its point, so beside a hemisphere's letter they are 4657N or 0072649E."""
_WORD_AT_AN_END = re.compile(r"^(?P<first>[^\W\d_]+)\.?\s*|\s*(?P<last>[^\W\d_º]+)\.?$")
_LETTERS_OF_MARKS = {Mark.SOUTH: "S", Mark.WEST: "W", Mark.LETTER_O: "O"}
_CHANGING_NO_SIZE = {Mark.DEGREES, Mark.NORTH, Mark.EAST, *_LETTERS_OF_MARKS}
_NEGATIVE_LETTERS = ("S", "W", "-")


class Signed(NamedTuple):
    degrees: float
    """North and east are positive. An O counts as east, until the whole table shows what it means."""
    letter: str = ""
    """That of its hemisphere, from the cell, another column or the heading."""
    is_against_heading: bool = False
    """Whether it is a negative number under a heading that counts south or west."""

    def as_west(self) -> "Signed":
        """The longitude whose O has turned out to be Ouest."""
        return Signed(-self.degrees, "W", is_against_heading=self.degrees < 0)


def _sum_of_sixtieths(whole: str, minutes: str, seconds: str) -> float:
    """Tables round up to 60 seconds, so that is allowed."""
    parts = [abs(to_angle(part.rstrip("'′’\"″”ms ") or "0")) for part in (whole or "0", minutes, seconds)]
    if max(parts[1:]) > 60:
        raise InputError(f"{max(parts[1:]):g} are too many minutes or seconds")
    for part, later in pairwise(parts):
        if later and not part.is_integer():
            raise InputError(f"{part:g} has a fraction, so no minutes or seconds can follow it")
    return sum(part / 60**place for place, part in enumerate(parts))


def _unpacked(digits: str, packing: Mark) -> float:
    if packing is Mark.MINUTES_AS_DECIMALS:
        whole, _, decimals = digits.partition(".")
        decimals = decimals.ljust(4, "0")
        return _sum_of_sixtieths(whole, decimals[:2], f"{decimals[2:4]}.{decimals[4:]}")
    match = _PACKINGS[packing].fullmatch(digits)
    if not match:
        raise InputError(f"{shown(digits)} is not {packing.value}")
    whole, minutes, seconds, *_ = (*match.groups(), "")
    return _sum_of_sixtieths(whole, minutes, seconds)


def _of_plain_number(digits: str, qualifiers: Qualifiers) -> float:
    for mark in qualifiers.marks:
        if mark in _DEGREES_A_UNIT:
            return to_number(digits) * _DEGREES_A_UNIT[mark]
        if mark is Mark.PERCENT:
            return math.degrees(math.atan(to_number(digits) / 100))
        if mark in _PACKINGS or mark is Mark.MINUTES_AS_DECIMALS:
            return _unpacked(digits, mark)
    number = to_number(digits)
    if Mark.SEXAGESIMAL in qualifiers and not (number.is_integer() and number <= 360):
        raise InputError(
            f'its heading promises minutes, but {digits} is one number; say with --columns whether it is "deg", '
            '"dd.mmss" or "ddmmss"'
        )
    return number


def _size(text: str, cell: Cell) -> float:
    """The angle without its sign, in degrees; or in hours, where that is its unit."""
    if cell.minutes or cell.seconds:
        return _sum_of_sixtieths(text, cell.minutes, cell.seconds)
    if _PLAIN_NUMBER.fullmatch(text):
        return _of_plain_number(text, cell.qualifiers)
    if with_unit := _WITH_UNIT.fullmatch(text):
        return _of_plain_number(with_unit["number"], Qualifiers(frozenset({_UNITS_IN_CELLS[with_unit["unit"]]})))
    if _WITH_DASHES.fullmatch(text):
        text = text.replace("-", ":")
    return to_angle(_MARK_BEFORE_DECIMALS.sub(r"\2\1", text).removesuffix("s"))


def _apart_from_sign(text: str) -> tuple[str, str]:
    text = text.replace("−", "-").replace("–", "-")
    sign, rest = (text[0], text[1:].lstrip()) if text.startswith(SIGNS) else ("", text)
    if rest.startswith(SIGNS):
        raise InputError(f"{shown(text)} is not an angle")
    return sign, rest


def _has_negative_sixtieths(cell: Cell) -> bool:
    """A spreadsheet cannot hold −0, so people put the sign on the minutes."""
    return cell.minutes.startswith(("-", "−")) or cell.seconds.startswith(("-", "−"))


def degrees_of(cell: Cell) -> float:
    """An angle that has no hemisphere. A right ascension in hours stays in hours."""
    sign, unsigned = _apart_from_sign(_SECONDS_AS_LETTER.sub(r"\1", cell.text))
    size = _size(unsigned, cell)
    return -size if sign == "-" or _has_negative_sixtieths(cell) else size


def apart_from_letters(text: str) -> tuple[str, str]:
    """The point of the compass at either end of the text, or nothing, and the rest."""
    text = _SECONDS_AS_LETTER.sub(r"\1", text)
    text = _LETTER_AFTER_UNIT.sub(" ", text)
    for word in _WORD_AT_AN_END.finditer(text):
        letters = letters_of(word["first"] or word["last"])
        if letters:
            return letters, text[: word.start()] + text[word.end() :]
    return "", text


def _stated_letter(cell: Cell, axis: str) -> tuple[str, Cell]:
    """The hemisphere or sign that the row gives, and the cell without it."""
    stated = {letter for letter in cell.letters if letter in axis or letter in SIGNS}
    parts = {}
    for name in ("text", "minutes", "seconds"):
        text = getattr(cell, name)
        # After the seconds' own column, a small s is their unit.
        letters, parts[name] = ("", text) if name == "seconds" and text.endswith("s") else apart_from_letters(text)
        if letters and letters not in tuple(axis):
            raise InputError(f"{shown(text)} has the letter of the other coordinate: are the columns swapped?")
        stated.update(letters)
    if cell.letters and not stated:
        raise InputError(f"{shown(cell.letters)} is not its hemisphere")
    if len({letter in _NEGATIVE_LETTERS for letter in stated}) > 1:
        raise InputError(f"it is given as both {' and '.join(sorted(stated))}")
    return max(stated, default=""), Cell(parts["text"], cell.qualifiers, "", parts["minutes"], parts["seconds"])


def _if_packed(cell: Cell) -> Cell:
    whole, _, _ = cell.text.partition(".")
    is_packed = whole.isdigit() and len(whole) in _PACKED_BY_DIGITS and not cell.qualifiers.marks & _SCALED
    if not is_packed or cell.qualifiers.marks & _PACKINGS.keys():
        return cell
    return cell._replace(qualifiers=cell.qualifiers.with_marks([_PACKED_BY_DIGITS[len(whole)]]))


@cache
def _letter_of_heading(marks: frozenset[Mark]) -> str:
    return next((letter for mark, letter in _LETTERS_OF_MARKS.items() if mark in marks), "")


def signed_degrees(cell: Cell, compass: Compass) -> Signed:
    """A latitude, longitude or declination. What the row says of its hemisphere counts before what the heading says."""
    marks = cell.qualifiers.marks
    is_one_number = not (cell.letters or cell.minutes or cell.seconds) and _PLAIN_NUMBER.fullmatch(cell.text)
    is_as_written = is_one_number and marks <= _CHANGING_NO_SIZE
    letter, bare = ("", cell) if is_one_number else _stated_letter(cell, compass.value)
    if letter:
        with_colons = bare._replace(text=_DASH_BETWEEN_DIGITS.sub(":", bare.text))
        degrees = degrees_of(_if_packed(with_colons))
        if degrees < 0 and letter in ("N", "E"):
            raise InputError(f"{shown(cell.text)} is negative, and yet its hemisphere is {letter}")
        return Signed(-abs(degrees) if letter in _NEGATIVE_LETTERS else degrees, letter)

    degrees = float(cell.text) if is_as_written else degrees_of(bare)
    letter = _letter_of_heading(marks)
    if letter in _NEGATIVE_LETTERS:
        return Signed(-degrees, letter, is_against_heading=degrees < 0)
    return Signed(degrees, letter)


def signed_column(angles: list[Signed], key: str, table: Table) -> list[float]:
    """The degrees of a whole column.

    Under "Longitude (°W)" people write −71 for 71° W far more often than for 71° E. So where no number is positive,
    the heading is taken to name the hemisphere, and not the way in which the numbers count.
    """
    has_negatives = any(angle.is_against_heading for angle in angles)
    if has_negatives and all(angle.is_against_heading or not angle.degrees for angle in angles):
        table.warn(
            f"the numbers under {table.title_of(key)} are negative, and are taken to lie on the side that it names; "
            "if they lie on the other, take off the signs and change the heading"
        )
        return [-angle.degrees for angle in angles]
    return [angle.degrees for angle in angles]
