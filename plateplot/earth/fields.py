"""The values of attributes as text and as numbers, whatever type the file gave them."""

import re
from collections.abc import Iterable, Iterator, Mapping
from numbers import Real

import numpy as np

from plateplot.earth.records import Tags
from plateplot.errors import InputError
from plateplot.geometry.arrays import Array, Floats
from plateplot.inputs.tables import simplified
from plateplot.specs.choices import DecimalMark
from plateplot.specs.values import NUMBER

LARGEST_EXACT = 2**53
"""Every whole number below it is exact as a float."""

_CONTROL_CHARACTERS = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff]")
_NUMBER = re.compile(NUMBER)
_SPACE_BETWEEN_THOUSANDS = re.compile(r"(?<=\d)[ '’_](?=\d{3}(?!\d))")
_WITH_DECIMAL_POINT = re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:,\d{3})+|\d*)(?:\.\d*)?")
_WITH_DECIMAL_COMMA = re.compile(r"[+-]?(?:[1-9]\d{0,2}(?:\.\d{3})+|\d*)(?:,\d*)?")


def as_text(value: object) -> str:
    """A field's value on one line, or nothing if it is null. GDAL gives a null as None, or as NaN among numbers."""
    if isinstance(value, str):
        return " ".join(_CONTROL_CHARACTERS.sub(" ", value).split())
    if value is None:
        return ""
    if isinstance(value, bool | np.bool_):
        return str(value).lower()
    if isinstance(value, list | tuple | np.ndarray):
        return ";".join(map(as_text, value))
    if isinstance(value, float | np.floating):
        if np.isnan(value):
            return ""
        # One null makes floats of a whole column of whole numbers.
        if abs(float(value)) < LARGEST_EXACT and value == int(value):
            return str(int(value))
    return as_text(str(value))


def texts_of(column: Array) -> list[str]:
    return [as_text(value) for value in column]


def given_texts(fields: Mapping[str, Array], rows: Iterable[int]) -> Iterator[tuple[str, list[str]]]:
    """Each heading, with those of its values in these rows that are not null."""
    rows = list(rows)
    if not isinstance(fields, Tags):
        for heading, column in fields.items():
            yield heading, list(filter(None, texts_of(column[rows])))
        return
    by_heading: dict[str, list[str]] = {}
    for row in rows:
        for heading, value in fields.rows[row].items():
            if text := as_text(value):
                by_heading.setdefault(heading, []).append(text)
    yield from by_heading.items()


def heading_like(name: str, headings: Iterable[str]) -> str | None:
    """The heading that the user means: as it is spelt, or else in other capitals, or else without signs and unit."""
    headings = list(headings)
    # Simplified, name:en would be taken for name.
    for folded in (str, str.casefold) if ":" in name else (str, str.casefold, simplified):
        wanted = folded(name)
        for heading in headings if wanted else ():
            if folded(heading) == wanted:
                return heading
    return None


def _decimal_mark(texts: list[str]) -> DecimalMark | None:
    """The one that most of these show, which have a comma or a point. None if all could be read either way."""
    only_point = 0
    only_comma = 0
    for text in texts:
        fits_point = bool(_WITH_DECIMAL_POINT.fullmatch(text))
        fits_comma = bool(_WITH_DECIMAL_COMMA.fullmatch(text))
        if fits_point and not fits_comma:
            only_point += 1
        elif fits_comma and not fits_point:
            only_comma += 1
    if not only_point and not only_comma:
        return None
    return "comma" if only_comma > only_point else "point"


def _number(text: str, mark: DecimalMark) -> float:
    if mark == "comma" and _WITH_DECIMAL_COMMA.fullmatch(text):
        text = text.replace(".", "").replace(",", ".")
    elif _WITH_DECIMAL_POINT.fullmatch(text):
        text = text.replace(",", "")
    elif "." not in text:
        text = text.replace(",", ".")
    return float(text) if _NUMBER.fullmatch(text) else np.nan


def numbers_of(column: Array, mark: DecimalMark | None = None) -> Floats:
    """NaN where a value is no number. Text may have decimal commas, and thousands that are set apart."""
    if column.dtype.kind in "iuf":
        numbers = column.astype(float)
    else:
        texts = [value for value in dict.fromkeys(value for value in column if isinstance(value, str)) if value]
        of_text = _numbers_by_text(texts, mark)
        numbers = np.array([_as_number(value, of_text) for value in column], float)
    return np.where(np.isfinite(numbers), numbers, np.nan)


def _as_number(value: object, of_text: dict[str, float]) -> float:
    if isinstance(value, str):
        return of_text.get(value, np.nan)
    is_number = isinstance(value, Real) and not isinstance(value, bool)
    return _number(as_text(value), "point") if is_number else np.nan


def _require_no_points_for_thousands(texts: list[str]) -> None:
    """For numbers that could all be read with either mark. Three decimals each would be so, but not beside 284."""
    with_points = [text for text in texts if "." in text and _WITH_DECIMAL_COMMA.fullmatch(text)]
    if with_points and any(text.isdigit() for text in texts):
        raise InputError(
            f"the point in {with_points[0]} may mark decimals or thousands: give --decimal point or --decimal comma"
        )


def _numbers_by_text(texts: list[str], mark: DecimalMark | None) -> dict[str, float]:
    bare = [_SPACE_BETWEEN_THOUSANDS.sub("", as_text(text)).replace("−", "-") for text in texts]
    mark = mark or _decimal_mark([text for text in bare if "," in text or "." in text])
    if mark is None:
        for text in bare:
            if "," in text and _WITH_DECIMAL_POINT.fullmatch(text):
                raise InputError(
                    f"the comma in {text} may mark decimals or thousands: give --decimal comma or --decimal point"
                )
        _require_no_points_for_thousands(bare)
    return {text: _number(own, mark or "point") for text, own in zip(texts, bare)}
