"""A table's rows, and what stands over each of its columns."""

import re
from dataclasses import dataclass, field, replace
from itertools import islice, takewhile, zip_longest

from plateplot.errors import InputError
from plateplot.inputs.tables.columns import Subject
from plateplot.inputs.tables.fixed_width import as_aligned
from plateplot.inputs.tables.given_columns import GivenColumns
from plateplot.inputs.tables.header import (
    LONGEST_PREAMBLE,
    Header,
    find_header,
    head_of,
    headings_of,
    preamble_of,
    sample_below,
)
from plateplot.inputs.tables.headings import as_unit, keys_of
from plateplot.inputs.tables.qualifiers import qualifiers_of_codes
from plateplot.inputs.tables.rows import SPACES, Row, cells_of, comment_in, is_like_number, is_rule, split_rows
from plateplot.inputs.tables.sheets import Sheet

QUOTED_CHARACTERS = 60
LINES_OF_UNITS = 3
"""A row of units stands within so many lines of the header."""
TITLE_LINES = 60
"""Where the user names the columns, the data begins within so many lines that are no comments."""

_TYPE_OF_A_COLUMN = re.compile(r"\d*[NSnsd]")
"""An RDB table has a row of these under its header, where N is a number and S a string."""
_DECLARED_UNIT = re.compile(r"name: (?P<heading>[^,}]+), unit: (?P<unit>[^,}]+)")
"""As the comments of an ECSV table have it."""
_WIDE_GAP = re.compile(" {2,}")
_NUMBERED_NAME = re.compile(r'"?(?:#\d|[!%]\w)')
"""Such a line is data, if it has numbers where they belong: #1 Camp, !Kung."""


class NoHeader(InputError):
    """No row heads the wanted columns."""


@dataclass(frozen=True)
class Layout:
    separator: str
    headings: list[str]
    """For each column, what the file has over it, with the unit from a row of units."""
    given: dict[int, str]
    """By its place, what the user says a column holds."""
    is_given_in_order: bool
    """If so, the other columns are not read by their headings."""
    rows: list[Row] = field(default_factory=list)
    comments: list[str] = field(default_factory=list)
    """Those above the data."""
    commented_rows: int = 0
    """How many comments would read as rows of data."""

    @property
    def width(self) -> int:
        return len(self.headings)

    def title_of(self, place: int) -> str:
        """What a message calls the column."""
        return repr(self.headings[place][:QUOTED_CHARACTERS]) if self.headings[place] else f"column {place + 1}"


def _has_numbers(cells: list[str], places: list[int]) -> bool:
    """Whether there is one in any of the places."""
    return any(is_like_number(cells[place]) for place in places if place < len(cells))


class _Comments:
    """Tells comments from data. A name or a colour may begin with #, so the first character does not settle it."""

    def __init__(self, layout: Layout, number_places: list[int], has_plain_rows: bool) -> None:
        self._layout = layout
        self._number_places = number_places
        self._has_plain_rows = has_plain_rows
        self.rows_left_out = 0

    def is_skipped(self, line: str) -> bool:
        separator = self._layout.separator
        if comment_in(line, separator) is None:
            return is_rule(line)
        cells = cells_of(line, separator)
        could_be_data = len(cells) == self._layout.width and _has_numbers(cells, self._number_places)
        if not could_be_data or 0 in self._number_places:
            return True
        if _NUMBERED_NAME.match(line) or not self._has_plain_rows:
            return False
        self.rows_left_out += 1
        return True


def _with_rows(layout: Layout, lines: list[str], skipped_lines: int, number_places: list[int]) -> Layout:
    has_plain_rows = bool(sample_below(lines, skipped_lines or preamble_of(lines), layout.separator))
    comments = _Comments(layout, number_places, has_plain_rows)
    below = islice(lines, skipped_lines, None)
    rows = list(split_rows(below, layout.separator, skipped_lines + 1, comments.is_skipped))
    above = lines[: rows[0].number - 1] if rows else []
    remarks = [comment for line in above if (comment := comment_in(line, layout.separator))]
    return replace(layout, rows=rows, comments=remarks, commented_rows=comments.rows_left_out)


def _number_places(places: dict[str, int], subject: Subject) -> list[int]:
    """Where the values stand that no name could be taken for."""
    numbers = [place for key, place in places.items() if not subject.column(key).is_text]
    return sorted(set(numbers))


def _with_unit(heading: str, unit: str) -> str:
    unit = unit.strip("()[]")
    if not unit.strip("-"):
        return heading
    return f"{heading} ({unit})" if heading else unit


def _are_units(cells: list[str], number_places: list[int]) -> bool:
    """A row whose coordinates are missing has no numbers either, but a name is no unit."""
    if any(is_like_number(cell) and not qualifiers_of_codes(cell).year for cell in cells):
        return False
    under_numbers = [cells[place] for place in number_places if place < len(cells)]
    said = [cell for cell in cells if cell.strip("-")]
    return any(map(as_unit, under_numbers)) or (bool(said) and all(map(as_unit, said)))


def _aligned_units(units: list[str], width: int, number_places: list[int], number: int) -> list[str]:
    """Where spaces part the cells, a column without a unit has no cell. That is clear only for one of names."""
    if len(units) == width:
        return units
    if len(units) != len(number_places) or width > len(number_places) + 1:
        raise InputError(f"row {number}: it is not clear which column each unit belongs to; put them in the headings")
    by_place = dict(zip(number_places, units))
    return [by_place.get(place, "") for place in range(width)]


def _below_header(lines: list[str], header: Header, number_places: list[int]) -> tuple[list[str], int]:
    """The headings with their units, and the number of the last line before the data."""
    below = islice(enumerate(lines, 1), header.number, header.number + LINES_OF_UNITS)
    for number, line in below:
        comment = comment_in(line, header.separator)
        units = headings_of(line if comment is None else comment, header.separator)
        if not units or is_rule(line):
            continue
        if header.separator == "\t" and all(_TYPE_OF_A_COLUMN.fullmatch(unit) for unit in units):
            return header.headings, number
        is_prose = comment is not None and not all(as_unit(unit) or not unit.strip("-") for unit in units)
        if is_prose or not _are_units(units, number_places):
            break
        if header.separator == SPACES:
            units = _aligned_units(units, len(header.headings), number_places, number)
        return [_with_unit(*both) for both in zip_longest(header.headings, units, fillvalue="")], number
    return header.headings, header.number


def _with_declared_units(layout: Layout) -> Layout:
    units = {found["heading"]: found["unit"] for found in map(_DECLARED_UNIT.search, layout.comments) if found}
    return replace(layout, headings=[_with_unit(heading, units.get(heading, "")) for heading in layout.headings])


def _under_header(sheet: Sheet, header: Header, subject: Subject, given: GivenColumns) -> Layout:
    number_places = _number_places(header.places, subject)
    headings, last_line = _below_header(sheet.lines, header, number_places)
    named = given.places_named(headings) | given.places_named(header.headings)
    layout = Layout(header.separator, headings, named, is_given_in_order=False)
    layout = _with_declared_units(_with_rows(layout, sheet.lines, last_line, number_places))
    # Files that were joined end to end repeat their header.
    return replace(layout, rows=[row for row in layout.rows if row.cells != header.headings])


def _aligned(sheet: Sheet, subject: Subject, given: GivenColumns) -> tuple[Sheet, Header] | None:
    """The sheet with tabs, and its header, if spaces align its columns."""
    for number, line in head_of(sheet.lines):
        headings = _WIDE_GAP.split((comment_in(line) or line).strip())
        if len(headings) < 2 or not keys_of(given.renamed(headings), subject):
            continue
        with_tabs = as_aligned(sheet.lines[number - 1 :])
        aligned = with_tabs and Sheet(sheet.lines[: number - 1] + with_tabs)
        header = aligned and find_header(aligned, subject, given.renamed)
        return (aligned, header) if aligned and header else None
    return None


def _by_header(sheet: Sheet, subject: Subject, given: GivenColumns) -> Layout | None:
    header = find_header(sheet, subject, given.renamed)
    has_separator = header and header.separator != SPACES and len(header.headings) > 1
    if SPACES in sheet.separators and not has_separator and (aligned := _aligned(sheet, subject, given)):
        with_tabs, its_header = aligned
        if not header or not header.fits_rows or len(its_header.places) >= len(header.places):
            return _under_header(with_tabs, its_header, subject, given)
    return _under_header(sheet, header, subject, given) if header else None


def _plain_head(lines: list[str], separator: str) -> list[Row]:
    """The first rows that are no comments."""
    rows: list[Row] = []
    while len(rows) < TITLE_LINES:
        more = sample_below(lines, rows[-1].number if rows else preamble_of(lines), separator)
        if not more:
            break
        rows += more
    return rows


def _headings_above(lines: list[str], first: Row, separator: str, number_places: list[int]) -> list[str]:
    """Those of the one or two lines above the data that have a cell for each of its own: a header, and its units."""
    found: list[list[str]] = []
    for line in reversed(lines[max(first.number - 1 - LINES_OF_UNITS, 0) : first.number - 1]):
        cells = headings_of(comment_in(line, separator) or line, separator)
        if not cells or is_rule(line):
            continue
        if len(cells) != len(first.cells):
            break
        found.insert(0, cells)
        if len(found) > 1 or not all(as_unit(cells[place]) for place in number_places if place < len(cells)):
            break
    if len(found) > 1:
        return [_with_unit(*both) for both in zip(*found)]
    return found[0] if found else []


def _in_given_order(sheet: Sheet, subject: Subject, in_order: list[str]) -> Layout:
    """The separator is that under which most lines read as data."""
    places = keys_of(in_order, subject)
    number_places = _number_places(places, subject) or list(places.values())
    fewest_cells = min(len(in_order), 2)

    def data_rows(separator: str) -> list[Row]:
        rows = [row for row in _plain_head(sheet.lines, separator) if len(row.cells) >= fewest_cells]
        return [row for row in rows if _has_values(row, number_places, subject, places)]

    separator = max(sheet.separators, key=lambda each: len(data_rows(each)))
    rows = data_rows(separator)
    if not rows:
        raise InputError("it has no rows of data")
    # The user need not name the last columns.
    width = len(in_order) if separator == SPACES else max(len(in_order), len(rows[0].cells))
    headings = _headings_above(sheet.lines, rows[0], separator, number_places)
    headings = [*headings, *[""] * width][: max(width, len(headings))]
    layout = Layout(separator, headings, dict(enumerate(in_order)), is_given_in_order=True)
    return _with_rows(layout, sheet.lines, rows[0].number - 1, number_places)


def _has_values(row: Row, number_places: list[int], subject: Subject, places: dict[str, int]) -> bool:
    """Where the position is text, such as a locator, a digit in it tells it from a heading."""
    if all(subject.column(key).is_text for key in places):
        return any(re.search(r"\d", row.cell(place)) for place in number_places)
    return _has_numbers(row.cells, number_places)


def _with_headings(sheet: Sheet, separator: str, headings: tuple[str, ...], subject: Subject) -> Layout:
    layout = Layout(separator, list(headings), {}, is_given_in_order=False)
    return _with_rows(layout, sheet.lines, 0, _number_places(keys_of(list(headings), subject), subject))


def _bare(sheet: Sheet, subject: Subject) -> Layout | None:
    """A table that has nothing but the usual columns, and so needs no header."""
    width = len(subject.bare_headings)

    def fitting_rows(separator: str) -> list[Row]:
        rows = sample_below(sheet.lines, preamble_of(sheet.lines), separator)
        return list(takewhile(lambda row: sum(map(is_like_number, row.cells)) == width, rows))

    separator = max(sheet.separators, key=lambda each: len(fitting_rows(each)))
    if not width or not fitting_rows(separator):
        return None
    layout = _with_headings(sheet, separator, subject.bare_headings, subject)
    return replace(layout, headings=[""] * width, given=dict(enumerate(subject.bare_headings)))


def _no_header(lines: list[str], subject: Subject) -> NoHeader:
    head = [line.strip() for line in islice(lines, LONGEST_PREAMBLE) if line.strip()]
    first_line = next((line for line in head if comment_in(line) is None), head[0] if head else "")
    keys = subject.usual_keys
    return NoHeader(
        f"no row heads columns as {' and '.join(keys)} (it begins {first_line[:QUOTED_CHARACTERS]!r}): "
        f"add such a row, or say what the columns hold, in order as in --columns -,{','.join(keys)} "
        f"or by heading as in --columns {keys[0]}=HEADING"
    )


def find_layout(sheet: Sheet, subject: Subject, given: GivenColumns) -> Layout:
    if given.in_order:
        return _in_given_order(sheet, subject, given.in_order)
    if sheet.headings:
        return _with_headings(sheet, "\t", sheet.headings, subject)
    layout = _by_header(sheet, subject, given) or _bare(sheet, subject)
    if not layout:
        raise _no_header(sheet.lines, subject)
    return layout
