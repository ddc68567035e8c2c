"""Finding a table's header and its separator.

The separator cannot be told by counting, since commas are also decimal marks and titles may stand above the table. So
each separator is tried on the first lines, and the one is taken under which a line reads best as the header: it names
enough columns, and the lines below have numbers in them. A comment may be the header too. Since comments are also
prose, one counts only if it has as many headings as the rows have cells.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import islice, takewhile

from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.headings.meaning import keys_of, understood
from plateplot.inputs.tables.layout.sheets import Sheet
from plateplot.inputs.tables.rows import SPACES, Row, cells_of, comment_in, is_like_number, is_rule

HEAD_LINES = 60
"""How many lines are searched for the header, beside as many comments."""
LONGEST_PREAMBLE = 20_000
"""In lines of comment."""
LONGEST_HEADER = 50_000
"""In characters."""
SAMPLED_ROWS = 20
SAMPLED_LINES = 200
"""The rows are looked for within so many lines."""
MOST_CELLS_TRIED = 8000
"""As headings, in all. Each different one takes a tenth of a millisecond."""

_SECONDS_MARK = re.compile(r"""(?<=['′][,;\t| ])"(?=[,;\t| ]|$)""")
"""A heading that is only the sign for seconds would open a quotation."""
_BRACKET_APART = re.compile(r"\s+([(\[][^()\[\]]*[)\]])")
_NO_BREAK = "\x00"

Renaming = Callable[[list[str]], list[str]]
"""From the headings that a file has to those that the user wants them taken for."""


@dataclass(frozen=True)
class Header:
    number: int
    """Of its line, counted from 1."""
    headings: list[str]
    separator: str
    """That of the rows. A comment may have another."""
    places: dict[str, int]
    """By the key of each column that it names."""
    is_comment: bool
    has_data_below: bool
    fits_rows: bool = True
    """Whether most rows have no more cells than it has, and where spaces part them no fewer."""

    def merit(self) -> tuple[int, ...]:
        """Any separator is better than spaces. Of equals, the first line is best, but the last comment."""
        return (
            self.has_data_below,
            not self.is_comment,
            self.fits_rows and len(self.headings) > 1,
            self.fits_rows or len(self.headings) > 1,
            self.separator != SPACES,
            len(self.places),
            self.number if self.is_comment else -self.number,
        )


def headings_of(line: str, separator: str) -> list[str]:
    """Where spaces part the headings, a bracket belongs to the one before it."""
    line = _SECONDS_MARK.sub("″", line.replace(_NO_BREAK, "").rstrip("\n"))
    if separator == SPACES:
        line = _BRACKET_APART.sub(lambda found: re.sub(r"\s", _NO_BREAK, f" {found[1]}"), " ".join(line.split()))
    return [cell.replace(_NO_BREAK, " ") for cell in cells_of(line, separator)]


def _is_aside(line: str, separator: str) -> bool:
    return comment_in(line, separator) is not None or is_rule(line)


def sample_below(lines: list[str], number: int, separator: str) -> list[Row]:
    """The first few rows after the line of this number, without comments."""
    numbered = enumerate(lines[number : number + SAMPLED_LINES], number + 1)
    plain = ((own, line) for own, line in numbered if line.strip() and not _is_aside(line, separator))
    return [Row(own, cells_of(line[:LONGEST_HEADER], separator)) for own, line in islice(plain, SAMPLED_ROWS)]


def are_numbered(rows: list[Row]) -> bool:
    """Whether the first cells count 1, 2, 3 or 0, 1, 2."""
    firsts = [row.cell(0) for row in rows]
    return len(firsts) > 1 and any(firsts == [str(start + step) for step in range(len(firsts))] for start in (0, 1))


def _fits(row: Row, width: int, separator: str) -> bool:
    return len(row.cells) == width if separator == SPACES else not any(row.cells[width:])


def preamble_of(lines: list[str]) -> int:
    """How many lines at the start are comments or blank."""
    asides = takewhile(lambda line: not line.strip() or comment_in(line) is not None, islice(lines, LONGEST_PREAMBLE))
    return len(list(asides))


def head_of(lines: list[str]) -> Iterator[tuple[int, str]]:
    """The first lines and their numbers. Of a long preamble of comments, only the end."""
    preamble = preamble_of(lines)
    for number, line in islice(enumerate(lines, 1), max(preamble - HEAD_LINES, 0), preamble + HEAD_LINES):
        if len(line) <= LONGEST_HEADER:
            yield number, line


class _Search:
    def __init__(self, sheet: Sheet, subject: Subject, renamed: Renaming) -> None:
        self._sheet = sheet
        self._subject = subject
        self._renamed = renamed
        self._tried: set[str] = set()

    def headers(self) -> Iterator[Header]:
        """Every way in which one of the first lines could be the header."""
        for number, line in head_of(self._sheet.lines):
            for separator in self._sheet.separators:
                comment = comment_in(line, separator)
                if comment is None:
                    yield from self._in_plain_line(number, line, separator)
                else:
                    yield from self._in_comment(number, comment, separator)

    def _places(self, headings: list[str]) -> dict[str, int] | None:
        """None unless the headings name enough columns."""
        untried = {heading for heading in headings if not is_like_number(heading)} - self._tried
        if untried and len(self._tried) > MOST_CELLS_TRIED:
            return None
        self._tried |= untried
        places = keys_of(self._renamed(headings), self._subject)
        return places if self._subject.is_met_by(set(places)) else None

    def _has_data(self, row: Row, places: dict[str, int]) -> bool:
        """Whether the row has values in enough of the columns."""
        filled = set()
        for key, place in places.items():
            cell = row.cell(place)
            if is_like_number(cell) or (self._subject.column(key).is_text and re.search(r"\d", cell)):
                filled.add(key)
        return self._subject.is_met_by(filled)

    def _with_words_joined(self, words: list[str], rows: list[Row]) -> list[str]:
        """Where no row has a cell for each word, `dip direction` and `lon W` are each one heading."""
        if any(len(row.cells) >= len(words) for row in rows):
            return words
        headings = words[:1]
        for word in words[1:]:
            together = understood(f"{headings[-1]} {word}", self._subject)
            if len(together) == 1 and together[0].key and not together[0].is_loose:
                headings[-1] += f" {word}"
            else:
                headings.append(word)
        return headings

    def _in_plain_line(self, number: int, line: str, separator: str) -> Iterator[Header]:
        headings = headings_of(line, separator)
        if not self._places(headings):
            return
        rows = sample_below(self._sheet.lines, number, separator)
        if separator == SPACES:
            headings = self._with_words_joined(headings, rows)
        # R heads no column over the numbers of its rows.
        if are_numbered(rows) and all(len(row.cells) == len(headings) + 1 and row.cells[-1] for row in rows):
            headings = ["", *headings]
        places = self._places(headings)
        if not places:
            return
        has_data = any(self._has_data(row, places) for row in rows)
        fitting = [row for row in rows if _fits(row, len(headings), separator)]
        yield Header(
            number,
            headings,
            separator,
            places,
            is_comment=False,
            has_data_below=has_data,
            fits_rows=2 * len(fitting) > len(rows),
        )

    def _in_comment(self, number: int, comment: str, separator: str) -> Iterator[Header]:
        headings = headings_of(comment, separator)
        if not self._places(headings):
            return
        for row_separator in dict.fromkeys([separator, *self._sheet.separators]):
            rows = sample_below(self._sheet.lines, number, row_separator)
            joined = self._with_words_joined(headings, rows) if separator == SPACES else headings
            fitted = self._fitted(joined, rows, may_be_ragged=row_separator == separator == SPACES)
            places = self._places(fitted) if fitted else None
            if fitted and places:
                has_data = any(self._has_data(row, places) for row in rows) or row_separator == SPACES
                yield Header(number, fitted, row_separator, places, is_comment=True, has_data_below=has_data)
                return

    def _fitted(self, headings: list[str], rows: list[Row], may_be_ragged: bool) -> list[str] | None:
        """The headings of a comment, one for each cell of the rows. None if the comment is no header of theirs."""
        widths = [len(row.cells) for row in rows if any(map(is_like_number, row.cells))]
        if not widths:
            return None
        usual_width = max(widths, key=widths.count)
        if usual_width == len(headings):
            return headings
        if usual_width == len(headings) + 1 and are_numbered(rows):
            return ["#", *headings]
        if may_be_ragged and usual_width > len(headings):
            # Cells of several words are sorted out row by row.
            return headings
        within_prose = [text for text in headings if any(each.key for each in understood(text, self._subject))]
        return within_prose if usual_width == len(within_prose) else None


def find_header(sheet: Sheet, subject: Subject, renamed: Renaming) -> Header | None:
    return max(_Search(sheet, subject, renamed).headers(), key=Header.merit, default=None)
