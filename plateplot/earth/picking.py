"""Picks features by their attributes. A condition is only ever compared with values, and never run."""

import fnmatch
import operator
import re
from collections import Counter
from collections.abc import Callable
from dataclasses import dataclass, replace
from difflib import get_close_matches

import numpy as np
import shapely

from plateplot.earth.fields import heading_like, numbers_of, texts_of
from plateplot.earth.records import Dataset, Records
from plateplot.errors import LONGEST_QUOTE, InputError, first_few
from plateplot.geometry.arrays import Array, Floats, Mask
from plateplot.inputs.findings import Findings
from plateplot.specs.choices import DecimalMark
from plateplot.specs.conditions import DATE, ORDERINGS, Condition
from plateplot.specs.values import NUMBER

LAYER_FIELD = "@layer"
GEOMETRY_FIELD = "@geometry"
"""Every feature has these two. They need their @ only where the file has a field of the same name."""
GEOMETRIES = ("point", "line", "polygon")
"""By their dimension."""
MOST_COMPARED = 2000
"""With a name that is not known, in search of some to suggest. They are the commonest."""
MOST_SUGGESTED = 3
MOST_DIGITS = 15
"""A longer number is an identifier, which a float could not tell from the next."""

_YEAR = re.compile(r"\d{4}")
_BETWEEN_THOUSANDS = re.compile(r"(?<=\d)[,. '’](?=\d{3}\b)")
_OPERATORS: dict[str, Callable[..., Mask]] = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge}


def _column(records: Records, heading: str) -> Array:
    count = len(records.geometries)
    if heading == LAYER_FIELD:
        return np.full(count, records.title, object)
    if heading == GEOMETRY_FIELD:
        return np.array([*GEOMETRIES, ""], object)[shapely.get_dimensions(records.geometries)]
    if heading not in records.fields:
        heading = next((own for own in records.fields if own.casefold() == heading.casefold()), heading)
    return records.fields[heading] if heading in records.fields else np.full(count, "", object)


@dataclass(frozen=True, eq=False)
class Pick:
    """Some of the features of a file. Its arrays run through all the file's layers, one after another."""

    name: str
    """Of the file, for messages."""
    dataset: Dataset
    is_picked: Mask
    decimal: DecimalMark | None = None

    @classmethod
    def all_of(cls, name: str, dataset: Dataset, decimal: DecimalMark | None) -> "Pick":
        return cls(name, dataset, shapely.get_num_coordinates(dataset.geometries) > 0, decimal)

    @property
    def count(self) -> int:
        return int(np.count_nonzero(self.is_picked))

    def heading_for(self, field: str) -> str | None:
        if field in (LAYER_FIELD, GEOMETRY_FIELD):
            return field
        own = f"@{field.casefold()}"
        return heading_like(field, self.dataset.headings) or (own if own in (LAYER_FIELD, GEOMETRY_FIELD) else None)

    def column(self, heading: str) -> Array:
        columns = [_column(records, heading) for records in self.dataset.layers]
        is_alike = len({column.dtype for column in columns}) == 1
        return np.concatenate(columns, dtype=None if is_alike else object)

    def numbers(self, heading: str) -> Floats:
        try:
            return numbers_of(self.column(heading), self.decimal)
        except InputError as error:
            raise InputError(f"{self.name}, field {heading!r}: {error}") from None

    def only(self, kept: Mask) -> "Pick":
        return replace(self, is_picked=self.is_picked & kept)

    def where(self, condition: Condition, findings: Findings) -> "Pick":
        """It is as it was if the file has no such field."""
        heading = self.heading_for(condition.field)
        if heading is None:
            return self
        texts = np.array(texts_of(self.column(heading)), object)
        if condition.comparison in ORDERINGS:
            return self.only(self._in_order(heading, texts, condition, findings))
        if condition.comparison in ("has", "lacks"):
            is_met = texts != ""
        else:
            is_wanted = _test_for(condition)
            verdicts = {text: is_wanted(text) for text in set(texts)}
            is_met = np.array([verdicts[text] for text in texts], bool) | self._is_among_numbers(heading, condition)
        return self.only(is_met if condition.comparison in ("has", "=") else ~is_met)

    def _is_among_numbers(self, heading: str, condition: Condition) -> Mask:
        """For numbers that are written with marks between their thousands."""
        wanted = [
            float(each) for each in condition.choices if each.isascii() and each.isdigit() and len(each) <= MOST_DIGITS
        ]
        if not wanted:
            return np.zeros(len(self.is_picked), bool)
        try:
            return np.isin(self.numbers(heading), wanted)
        except InputError:
            return np.zeros(len(self.is_picked), bool)

    def _in_order(self, heading: str, texts: Array, condition: Condition, findings: Findings) -> Mask:
        """A date is compared only as far as the condition gives it, so that <=2024-05 takes all of May."""
        compare = _OPERATORS[condition.comparison]
        if DATE.fullmatch(condition.value) or (_YEAR.fullmatch(condition.value) and any(map(DATE.match, texts))):
            what = "dates"
            limit = condition.value.replace(" ", "T")
            dates = np.array([text.replace("/", "-").replace(" ", "T")[: len(limit)] for text in texts], object)
            is_read = np.array([bool(DATE.match(text.replace("/", "-"))) for text in texts], bool)
            is_met = is_read & compare(dates, limit)
        else:
            what = "numbers"
            numbers = self.numbers(heading)
            is_read = np.isfinite(numbers)
            is_met = compare(numbers, float(condition.value))
        unread = texts[self.is_picked & ~is_read & (texts != "")]
        if len(unread):
            findings.warn(
                f"{self.name}: features left out because their values of {heading!r} are no {what}: {len(unread):,}, "
                f"such as {unread[0][:LONGEST_QUOTE]!r}"
            )
        return is_met


def _test_for_one(choice: str) -> Callable[[str], bool]:
    """Capitals do not count, * stands for any text and ? for any letter, and numbers are compared as numbers."""
    folded = " ".join(choice.casefold().split())
    if "*" in folded or "?" in folded:
        pattern = re.compile(fnmatch.translate(folded.replace("[", "[[]")))
        return lambda text: bool(text and pattern.match(text.casefold()))
    if DATE.fullmatch(choice):
        # A month takes all its days.
        within = re.compile(rf"{re.escape(choice)}(?!\d)")
        return lambda text: bool(within.match(text))
    if re.fullmatch(NUMBER, folded) and len(folded) <= MOST_DIGITS:
        number = float(folded)
        return lambda text: bool(re.fullmatch(NUMBER, plain := text.replace(",", "."))) and float(plain) == number
    return lambda text: text.casefold() == folded


def _test_for(condition: Condition) -> Callable[[str], bool]:
    """The whole list counts as a value too, for such as Washington, D.C."""
    tests = [_test_for_one(choice) for choice in dict.fromkeys([*condition.choices, condition.value])]
    return lambda text: any(test(text) for test in tests)


def _listed(names: list[str]) -> str:
    return first_few([name[:LONGEST_QUOTE] for name in names])


def _nearest(name: str, known: list[str]) -> list[str]:
    by_folded_case = {each.casefold(): each for each in known[:MOST_COMPARED] if len(each) <= LONGEST_QUOTE}
    return [by_folded_case[each] for each in get_close_matches(name.casefold(), by_folded_case, MOST_SUGGESTED)]


def require_field(field: str, flag: str, picks: list[Pick]) -> None:
    """Some file must have it."""
    if any(pick.heading_for(field) for pick in picks):
        return
    headings = [*dict.fromkeys(heading for pick in picks for heading in pick.dataset.headings)]
    headings += [LAYER_FIELD, GEOMETRY_FIELD]
    nearest = _nearest(field, headings)
    cure = f"did you mean {' or '.join(map(repr, nearest))}?" if nearest else f"choose from {_listed(headings)}"
    files = _listed(list(dict.fromkeys(pick.name for pick in picks)))
    raise InputError(f"{flag}: there is no field {field[:LONGEST_QUOTE]!r} in {files}: {cure}")


def _values_of(field: str, picks: list[Pick]) -> list[str]:
    """Those that the picked features have, the commonest first."""
    counts: Counter[str] = Counter()
    for pick in picks:
        if heading := pick.heading_for(field):
            counts.update(texts_of(pick.column(heading)[pick.is_picked]))
    return [text for text, _ in counts.most_common() if text]


def _what_there_is(condition: Condition, picks: list[Pick]) -> str:
    """For a condition that none of these features meets."""
    values = _values_of(condition.field, picks)
    if not values:
        return f"none of those features has a value of {condition.field!r}"
    numbers = numbers_of(np.array(values, object), picks[0].decimal or "point")
    if condition.comparison in ORDERINGS and np.isfinite(numbers).any():
        return f"its values run from {np.nanmin(numbers):g} to {np.nanmax(numbers):g}"
    nearest = [each for choice in condition.choices for each in _nearest(choice, values)]
    if nearest and condition.comparison == "=":
        return f"did you mean {' or '.join(map(repr, nearest[:MOST_SUGGESTED]))}?"
    hint = f"; the file's own layers are {LAYER_FIELD}" if condition.field == LAYER_FIELD[1:] else ""
    return f"its values are {_listed(values)}{hint}"


def narrowed(picks: list[Pick], condition: Condition, findings: Findings) -> list[Pick]:
    """The features of one layer of the plate that meet the condition, of which there must be some."""
    kept = [pick.where(condition, findings) for pick in picks]
    if not any(pick.count for pick in kept):
        raise InputError(f"--where {str(condition)[:LONGEST_QUOTE]} leaves nothing: {_what_there_is(condition, picks)}")
    return kept


def warn_of_unknown_values(condition: Condition, picks: list[Pick], findings: Findings) -> None:
    """A slip in one value of a list, or in one that is to be left out, would otherwise pass unnoticed."""
    if condition.comparison not in ("=", "!="):
        return
    values = _values_of(condition.field, picks)
    values += [_BETWEEN_THOUSANDS.sub("", value) for value in values]
    if any(map(_test_for_one(condition.value), values)):
        return
    for choice in condition.choices:
        if choice and not any(map(_test_for_one(choice), values)):
            nearest = _nearest(choice, values)
            cure = f": did you mean {nearest[0]!r}?" if nearest else ""
            findings.warn(f"--where: no feature has {choice[:LONGEST_QUOTE]!r} as its {condition.field}{cure}")
