"""Giving a row one cell for each of the table's columns, or refusing it."""

import re
from dataclasses import replace

from plateplot.errors import InputError
from plateplot.inputs.tables.headings.meaning import as_unit
from plateplot.inputs.tables.layout.grid import Layout
from plateplot.inputs.tables.letters import letters_of
from plateplot.inputs.tables.rows import SPACES, Row, cells_of, is_like_number

SAMPLED_LINES = 20
"""Of a cell that may have swallowed rows."""

_TOTALS = frozenset({"grand total", "total", "totals", "sum", "summe", "gesamt", "somme", "suma"})
_STATISTICS = frozenset({"average", "mean", "median", "std dev", "stdev", "mittelwert", "moyenne", "promedio"})
_POSITION_OF_A_STAR = re.compile(
    r"(?<!\S)(\d\d? \d\d?(?: \d\d?)?(?:\.\d*)?) ([-+−]\d\d? \d\d?(?: \d\d?(?:\.\d*)?)?)(?!\S)"
)
_PART_OF_A_VALUE = re.compile(r"[-+−]?\d+[.,]\d+(?: [NSEW]+)?|[-+−]\d+|[-+−NSEW]?[\d.]+°.*")
_COMPASS_LETTERS = re.compile("[NSEW]{1,3}")
_LONGEST_TOTAL = max(map(len, _TOTALS)) + len(":")


def _with_star_joined(cells: list[str], width: int) -> list[str]:
    """05 35 17 -05 23 28 is two cells. The sign of the declination shows where the second begins."""
    if any(" " in cell for cell in cells):
        return cells
    line = " ".join(cells)
    for match in _POSITION_OF_A_STAR.finditer(line):
        if match[1].count(" ") == match[2].count(" "):
            joined = [*line[: match.start()].split(), *match.groups(), *line[match.end() :].split()]
            if len(joined) >= width:
                return joined
    return cells


def _with_name_joined(cells: list[str], place: int, width: int) -> list[str]:
    """The surplus is taken for a name of several words, unless the words could as well be values out of place."""
    end = place + len(cells) - width + 1
    words = cells[place:end]
    numbers = [word for word in words if word.isdigit()]
    if len(numbers) > 1 or any(_PART_OF_A_VALUE.fullmatch(word) for word in words):
        raise InputError(
            f"it has {len(cells)} cells and the table {width} columns, and {' '.join(words)!r} is no likely name; "
            "head every column, or part the cells with tabs or commas"
        )
    return [*cells[:place], " ".join(words), *cells[end:]]


def _with_letters_joined(cells: list[str], width: int) -> list[str]:
    """33.9 S is one cell."""
    joined = cells[:1]
    for cell in cells[1:]:
        if _COMPASS_LETTERS.fullmatch(cell) and is_like_number(joined[-1]):
            joined[-1] += f" {cell}"
        else:
            joined.append(cell)
    return joined if len(joined) >= width else cells


def _is_remark(surplus: list[str]) -> bool:
    """Whether the words after the last column could change no value, as in "90 12 church"."""
    return not any(is_like_number(word) or letters_of(word) or as_unit(word) for word in surplus[:1])


def _fitted_by_spaces(cells: list[str], width: int, name_place: int | None) -> list[str]:
    if len(cells) > width:
        cells = _with_letters_joined(_with_star_joined(cells, width), width)
    if name_place is None:
        return cells[:width] if _is_remark(cells[width:]) else cells
    if len(cells) > width:
        return _with_name_joined(cells, name_place, width)
    if name_place < min(len(cells), width - 1) and len(cells) < width and is_like_number(cells[name_place]):
        raise InputError(f"it has {len(cells)} cells and the table {width} columns; write - for one that is empty")
    return cells


def with_words_joined(layout: Layout, name_place: int | None) -> Layout:
    """Where spaces part the cells, with those of each row in their columns, as far as that can be told."""
    if layout.separator != SPACES:
        return layout
    rows = []
    for row in layout.rows:
        try:
            rows.append(Row(row.number, _fitted_by_spaces(row.cells, layout.width, name_place)))
        except InputError:
            # It is refused when it is read.
            rows.append(row)
    return replace(layout, rows=rows)


def _require_closed_quotes(cell: str, layout: Layout, number_places: list[int]) -> None:
    """A description may run over several lines, but none of them would read as a row."""
    for line in cell.split("\n", SAMPLED_LINES)[1:SAMPLED_LINES]:
        swallowed = Row(0, cells_of(line.replace('"', ""), layout.separator))
        has_numbers = all(is_like_number(swallowed.cell(place)) for place in number_places)
        if len(swallowed.cells) == layout.width and has_numbers:
            raise InputError("a quotation mark is left open, and swallows the next rows")


def fitted(row: Row, layout: Layout, name_place: int | None, number_places: list[int]) -> list[str]:
    cells = row.cells
    if cells[0].lower() in _STATISTICS:
        raise InputError("it is a spreadsheet's summary, not a row of data")
    for cell in cells:
        if "\n" in cell:
            _require_closed_quotes(cell, layout, number_places)
        if len(cell) <= _LONGEST_TOTAL and cell.lower().removesuffix(":") in _TOTALS:
            raise InputError("it is a spreadsheet's total, not a row of data")
    if len(cells) == layout.width:
        return cells
    if layout.separator == SPACES:
        cells = _fitted_by_spaces(cells, layout.width, name_place)
    if any(cells[layout.width :]):
        raise InputError(
            f"it has {len(cells)} cells and the table {layout.width} columns; "
            f"head every column, and quote any cell that holds a {layout.separator!r}"
        )
    return cells[: layout.width] + [""] * (layout.width - len(cells))
