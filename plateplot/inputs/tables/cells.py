"""One value of one row, gathered from its columns."""

import re
from collections.abc import Callable
from typing import NamedTuple, TypeVar

from plateplot.errors import InputError
from plateplot.inputs.tables.binding.bindings import Binding
from plateplot.inputs.tables.binding.survey import Surveyed
from plateplot.inputs.tables.columns import ANGLE_UNITS, LENGTH_UNITS, Compass
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.headings.meaning import as_unit
from plateplot.inputs.tables.headings.qualifiers import Qualifiers
from plateplot.inputs.tables.letters import letters_of
from plateplot.inputs.tables.pairs import halves_of, is_east_west
from plateplot.inputs.tables.rows import Row, without_remark
from plateplot.specs.choices import DecimalMark
from plateplot.specs.values import shown

Value = TypeVar("Value")

LONGEST_VALUE = 100
"""In characters."""
MISSING = frozenset({"", "-", "--", "---", "—", "~", "?", "na", "n/a", "#n/a", "nan", "null", "none"})
"""What people and programs write for a value that they do not have, in lower case."""

_TEXT_MARKS = ("'", "=")
"""A spreadsheet keeps a number as text by writing '47.5 or ="47.5"."""
_WITH_DECIMAL_COMMA = re.compile(r"[-+]?\d+,\d+")
_WITH_POINTS_FOR_THOUSANDS = re.compile(r"[-+]?[1-9]\d{0,2}(\.\d{3})+")
_OWN_SIGN = re.compile(r"^[-+−]|[NSEWO]|^[0.]+$")
"""Zero needs none."""
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\ufeff]")
"""These come along with numbers that are copied from web pages."""
_POINT = re.compile(r"POINT ?\((?P<x>\S+) (?P<y>\S+)\)", re.IGNORECASE)
_SIGNS_OF_ONES = {"1": "+", "+1": "+", "-1": "-", "−1": "-"}
_UNITS = ANGLE_UNITS | LENGTH_UNITS | {Mark.HOURS, Mark.PERCENT}


class Cell(NamedTuple):
    """Each of its numbers has a decimal point."""

    text: str
    qualifiers: Qualifiers
    """From its heading, and from a column of units."""
    letters: str = ""
    """From a column of their own: a sign, a hemisphere or a quarter."""
    minutes: str = ""
    seconds: str = ""


def require_one_decimal_mark(rows: list[Row], bindings: list[Binding]) -> None:
    """Refuses a number such as 1.234 in a table that has decimal commas, where it may mean a thousand and more."""
    numbers = [binding for binding in bindings if not binding.column.is_text and binding.half is None]
    places = [source.place for binding in numbers for source in binding.sources]
    cells = (row.cell(place) for row in rows for place in places)
    if not any("," in cell and _WITH_DECIMAL_COMMA.fullmatch(cell) for cell in cells):
        return
    for row in rows:
        for cell in map(row.cell, places):
            if _WITH_POINTS_FOR_THOUSANDS.fullmatch(cell):
                raise InputError(
                    f"row {row.number}: {cell} stands among decimal commas; use one mark, or give --decimal"
                )


def _with_decimal_point(text: str, decimal: DecimalMark | None) -> str:
    if not text.isascii():
        text = _INVISIBLE.sub("", text).strip()
    if " " in text:
        text = without_remark(text)
    if len(text) > LONGEST_VALUE:
        raise InputError(f"{shown(text)} is too long for a number")
    if text.startswith(_TEXT_MARKS):
        text = text[1:].strip('"')
    if text.lower() in MISSING:
        return ""
    if "." in text:
        if decimal == "comma":
            raise InputError(f"{shown(text)} has a point, but the decimal mark is a comma")
        return text
    if decimal == "point":
        return text
    return text.replace(",", ".")


def _own_half(cell: str, binding: Binding, half: int) -> str:
    """Letters say which half is the latitude, whatever the heading says."""
    if binding.is_signed and (point := _POINT.fullmatch(cell)):
        return point["x" if binding.column.compass is Compass.EAST_WEST else "y"]
    halves = halves_of(_INVISIBLE.sub("", cell), is_position=binding.is_signed or Mark.HOURS in binding.column.takes)
    first_is_east_west, second_is_east_west = map(is_east_west, halves)
    has_letters = {first_is_east_west, second_is_east_west} == {True, False}
    if has_letters and binding.is_signed:
        wants_east_west = binding.column.compass is Compass.EAST_WEST
        return halves[0] if first_is_east_west == wants_east_west else halves[1]
    assert binding.main.heading is not None
    if cell.startswith("[") and binding.is_signed and not binding.main.heading.is_order_stated:
        raise InputError(
            f'{shown(cell)} may have either first: say which, as in --columns "lon/lat={binding.main.title}"'
        )
    return halves[half]


def _letters(cell: str, binding: Binding) -> str:
    if cell.lower() in MISSING and not (cell == "-" and binding.sign and binding.sign.is_of_signs):
        return ""
    letters = letters_of(cell) or _SIGNS_OF_ONES.get(cell)
    if not letters:
        raise InputError(f"{shown(cell)} is neither a sign nor a point of the compass")
    return letters


def _with_unit(qualifiers: Qualifiers, cell: str, binding: Binding) -> Qualifiers:
    unit = as_unit(cell)
    marks = {Mark.METRES if mark is Mark.LETTER_M else mark for mark in unit.marks} if unit else set()
    if marks == {Mark.HOURS} and Mark.HOURS not in binding.column.takes:
        # It is that of the right ascension beside it.
        return qualifiers
    if not marks or not marks <= binding.column.takes:
        raise InputError(f"{shown(cell)} is no unit for it")
    return qualifiers.with_marks(qualifiers.marks - _UNITS | marks)


def _require_every_part(cell: Cell, binding: Binding) -> None:
    """Catalogues leave out seconds and plus signs. Minutes or a hemisphere are more likely forgotten."""
    if binding.minutes and not cell.minutes and cell.text.lstrip("+-−").isdigit():
        raise InputError("its minutes are missing: write 0 if there are none")
    needs_letter = binding.is_signed and binding.sign and binding.sign.has_points
    if needs_letter and not cell.letters and not _OWN_SIGN.search(cell.text):
        raise InputError("its hemisphere is missing")


class Entry:
    """One row, whose values are asked for by their keys. A refusal names the key."""

    def __init__(self, cells: list[str], bindings: dict[str, Binding], decimal: DecimalMark | None) -> None:
        self.cells = cells
        self._bindings = bindings
        self._decimal = decimal

    def cell(self, key: str) -> Cell | None:
        """None if the table lacks the column, or the row its value."""
        binding = self._bindings.get(key)
        if binding is None:
            return None
        text = self.cells[binding.main.place]
        if binding.column.is_text:
            return Cell(text, binding.qualifiers) if text else None
        if binding.half is not None:
            text = _own_half("" if text.lower() in MISSING else text, binding, binding.half)
        text = _with_decimal_point(text, self._decimal)
        if not text:
            return None
        qualifiers = binding.qualifiers
        if binding.unit and self.cells[binding.unit.place]:
            qualifiers = _with_unit(qualifiers, self.cells[binding.unit.place], binding)
        cell = Cell(
            text,
            qualifiers,
            letters=_letters(self.cells[binding.sign.place], binding) if binding.sign else "",
            minutes=self._number(binding.minutes),
            seconds=self._number(binding.seconds),
        )
        _require_every_part(cell, binding)
        return cell

    def _number(self, source: Surveyed | None) -> str:
        return _with_decimal_point(self.cells[source.place], self._decimal) if source else ""

    def optional(self, key: str, parse: Callable[[Cell], Value]) -> Value | None:
        try:
            cell = self.cell(key)
            return None if cell is None else parse(cell)
        except InputError as error:
            raise InputError(f"{key}: {error}") from None

    def value(self, key: str, parse: Callable[[Cell], Value]) -> Value:
        value = self.optional(key, parse)
        if value is None:
            raise InputError(f"{key}: the cell is empty")
        return value

    def text(self, key: str) -> str:
        """Empty if there is none."""
        binding = self._bindings.get(key)
        return self.cells[binding.main.place] if binding else ""
