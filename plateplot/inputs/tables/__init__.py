"""Tables as people and spreadsheets save them: places, star catalogues, skylines, field measurements.

A table is read in three steps: `encoding` turns its bytes into text, `layout` finds its separator and columns, and
`values` parses its rows. What is ambiguous is refused, with the option that settles it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from plateplot.errors import InputError
from plateplot.inputs.tables.columns import Column
from plateplot.inputs.tables.encoding import text_of
from plateplot.inputs.tables.layout import NoHeader, find_layout
from plateplot.inputs.tables.names import NAME_WORDS, name_heading
from plateplot.inputs.tables.spelling import simplified
from plateplot.inputs.tables.values import RowCheck, read_values
from plateplot.specs.table_file import TableOptions

__all__ = ["NAME_WORDS", "TABLE_SUFFIXES", "Column", "NoHeader", "Table", "name_heading", "read_table", "simplified"]

TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".tab", ".dat")


@dataclass(frozen=True)
class Table:
    values: dict[str, list[Any]]
    """For the key of each column that is present, its value in every good row."""
    headings: dict[str, str]
    """For the same keys, the heading as the file has it. Empty if the user named the columns."""
    warnings: list[str]


def read_table(path: Path, columns: Sequence[Column], options: TableOptions, each_row: RowCheck | None = None) -> Table:
    """The values of the wanted columns. A bad row is refused by its number, unless the options say to skip it."""
    warnings: list[str] = []
    text = text_of(path, options.encoding, warnings)
    try:
        layout = find_layout(text, columns, options.columns)
        values, skipped = read_values(layout, options, each_row)
    except NoHeader as error:
        raise NoHeader(f"{path}: {error}") from None
    except InputError as error:
        raise InputError(f"{path}: {error}") from None
    warnings += [f"{path.name}: {warning}" for warning in skipped]
    return Table(values, layout.headings, warnings)
