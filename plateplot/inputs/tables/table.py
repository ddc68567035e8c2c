"""A table whose columns are known, and whose rows are yet to be read."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from plateplot.errors import InputError
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables.bad_rows import BadRow, refusal, warnings_of_skipping
from plateplot.inputs.tables.binding.bindings import Binding
from plateplot.inputs.tables.cells import Entry, require_one_decimal_mark
from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.headings.marks import Mark
from plateplot.inputs.tables.layout.fitting import fitted
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.rows import is_like_number
from plateplot.inputs.tables.spelling import simplified
from plateplot.specs.table_file import TableOptions

Item = TypeVar("Item")

MOST_UNREAD_LISTED = 4

_NOT_WORTH_SAYING = {
    Mark.DEGREES,
    Mark.RIGHT_HAND,
    Mark.HOURS,
    Mark.SEXAGESIMAL,
    Mark.NORTH,
    Mark.EAST,
    Mark.SIGN,
    Mark.DIRECTION,
    Mark.UNIT,
    Mark.LETTER_O,
}
_SAID_IN_COMMENTS = {
    Mark.WEST: re.compile(
        r"west\w*\W+(?:\w+\W+){0,2}positiv\w*|positiv\w*\W+(?:\w+\W+){0,2}west"
        r"|(?:deg\w*[ _]|longitudes? (?:are|is) )west|°\s?W\b",
        re.I,
    ),
    Mark.RADIANS: re.compile(r"\bradians?\b", re.I),
    Mark.GON: re.compile(r"\b(?:gon|gradians?)\b", re.I),
    Mark.LEFT_HAND: re.compile(r"left.hand|\bLHR\b", re.I),
    Mark.SOUTH: re.compile(r"from (?:the )?south|\b0°?\s*=\s*S(?:outh)?\b|\bS(?:outh)?\s*=\s*0\b", re.I),
}
"""What a comment above the data may say, which would change the values."""
_NO_NAME = frozenset({"-", "--", "–", "—", "~", "N/A", "#N/A", "NaN", "NULL"})
_LONGEST_COMMENT = 300
"""Only so many characters of each are searched."""


def _with_marks(meaning: str, binding: Binding) -> str:
    said = " ".join(mark.value for mark in Mark if mark in binding.qualifiers.marks - _NOT_WORTH_SAYING)
    return f"{meaning} ({said})" if said and said not in meaning else meaning


@dataclass
class Table:
    path: Path
    subject: Subject
    layout: Layout
    bindings: dict[str, Binding]
    name_place: int | None
    options: TableOptions
    findings: Findings
    _kept: list[list[str]] = field(default_factory=list)
    """The cells of each row that gave an item."""

    def __contains__(self, key: str) -> bool:
        return key in self.bindings

    def keep_only(self, *keys: str) -> None:
        """The other columns will not be read."""
        self.bindings = {key: binding for key, binding in self.bindings.items() if key in keys}

    def says(self, key: str, mark: Mark) -> bool:
        """Whether the heading of that value has the mark."""
        return key in self.bindings and mark in self.bindings[key].qualifiers

    def title_of(self, key: str) -> str:
        return self.layout.title_of(self.bindings[key].main.place)

    def simplified_headings(self) -> set[str]:
        return {simplified(heading) for heading in self.layout.headings}

    def warn(self, warning: str) -> None:
        self.findings.warn(f"{self.path.name}: {warning}")

    def refusal(self, message: str | InputError) -> InputError:
        return InputError(f"{self.path}: {message}")

    def _entry(self, cells: list[str]) -> Entry:
        return Entry(cells, self.bindings, self.options.decimal)

    def _number_places(self) -> list[int]:
        return [binding.main.place for binding in self.bindings.values() if not binding.column.is_text]

    def glance(self) -> Iterator[Entry]:
        """The rows that have the right number of cells, for a look at them before they are read."""
        number_places = self._number_places()
        for row in self.layout.rows:
            try:
                yield self._entry(fitted(row, self.layout, self.name_place, number_places))
            except InputError:
                continue

    def read(self, item_of: Callable[[Entry], Item | None]) -> list[Item]:
        """An item for each row, but for those that give None.

        A row that raises InputError is refused by its number, unless the options say to skip it.
        """
        if not self.options.decimal:
            try:
                require_one_decimal_mark(self.layout.rows, list(self.bindings.values()))
            except InputError as error:
                raise self.refusal(error) from None
        number_places = self._number_places()
        items = []
        bad_rows = []
        for row in self.layout.rows:
            try:
                cells = fitted(row, self.layout, self.name_place, number_places)
                item = item_of(self._entry(cells))
            except InputError as error:
                bad_rows.append(BadRow(row.number, str(error)))
                continue
            if item is not None:
                items.append(item)
                self._kept.append(cells)

        if bad_rows and not (self.options.skip_bad_rows and items):
            raise self.refusal(refusal(bad_rows, could_skip=len(items) >= len(bad_rows)))
        if not items:
            raise self.refusal("it has no rows of data")
        if len(bad_rows) > len(items):
            self.warn("most rows are bad, so the columns may have been mistaken in the others too")
        for warning in warnings_of_skipping(bad_rows):
            self.warn(warning)
        return items

    def texts(self, place: int) -> list[str]:
        """A column's cell in each row that was read, on one line."""
        return [" ".join(cells[place].split()) for cells in self._kept]

    def names(self) -> list[str]:
        """One for each row that was read, and empty where it has none."""
        if self.name_place is None:
            return [""] * len(self._kept)
        return ["" if name in _NO_NAME else name for name in self.texts(self.name_place)]

    def _unread(self) -> list[int]:
        """The places of the columns that hold something and were not read."""
        read = {source.place for binding in self.bindings.values() for source in binding.sources} | {self.name_place}
        return [place for place in range(self.layout.width) if place not in read and self.layout.headings[place]]

    def warn_of_preamble(self, pattern: re.Pattern[str]) -> None:
        """If a title or a comment says what the pattern finds, which would change the values."""
        lines = [line[:_LONGEST_COMMENT] for line in self.layout.preamble]
        said = next(filter(None, map(pattern.search, lines)), None)
        if said:
            self.warn(
                f"above its data it says {said.group()!r}, which is not heeded: "
                "if that holds for a column, say so in its heading or in --columns"
            )

    def _warn_of_unheeded_marks(self) -> None:
        for mark, pattern in _SAID_IN_COMMENTS.items():
            takers = [binding for binding in self.bindings.values() if mark in binding.column.takes]
            if takers and not any(binding.qualifiers.marks - {Mark.DEGREES} or binding.sign for binding in takers):
                self.warn_of_preamble(pattern)

    def report(self, **meanings: str) -> None:
        """Notes in one line which columns were read as what: as their keys, unless `meanings` has better words."""
        by_titles: dict[str, list[str]] = {}
        for binding in sorted(self.bindings.values(), key=lambda each: (each.main.place, each.half or 0)):
            titles = " + ".join(self.layout.title_of(source.place) for source in binding.sources)
            by_titles.setdefault(titles, []).append(_with_marks(meanings.get(binding.key, binding.key), binding))
        if self.name_place is not None:
            by_titles.setdefault(self.layout.title_of(self.name_place), []).append("name")
        line = f"{self.path.name}: read "
        line += ", ".join(f"{titles} as {' and '.join(meant)}" for titles, meant in by_titles.items())

        unread = self._unread()
        if unread:
            line += "; other columns: " + ", ".join(map(self.layout.title_of, unread[:MOST_UNREAD_LISTED]))
        if len(unread) > MOST_UNREAD_LISTED:
            line += f" and {len(unread) - MOST_UNREAD_LISTED} more"
        could_be_names = any(not is_like_number(self._kept[0][place]) for place in unread)
        if could_be_names and self.name_place is None and self.subject.name_words:
            line += "; --name-field picks one for names"
        self.findings.note(line)

        self._warn_of_unheeded_marks()
        if self.layout.next_table:
            self.warn(
                f"another table begins at row {self.layout.next_table}, and is not read: save it as a file of its own"
            )
        if self.layout.commented_rows:
            self.warn(f"rows that begin like comments are left out: {self.layout.commented_rows:,}")
