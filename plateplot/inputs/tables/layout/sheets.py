"""The lines of a table, from a file of text or a sheet of a workbook."""

import re
from dataclasses import dataclass
from pathlib import Path

from plateplot.errors import InputError, unknown
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables.columns import KnownLayout
from plateplot.inputs.tables.encoding import text_of
from plateplot.inputs.tables.layout import workbooks
from plateplot.inputs.tables.layout.fixed_width import as_barred, as_described, in_known_layout
from plateplot.inputs.tables.rows import SPACES
from plateplot.inputs.text import read_bytes
from plateplot.specs.table_file import TableOptions

MOST_MEGABYTES = 200
MOST_ROWS = 5_000_000
MOST_CELLS = 50_000_000
SEPARATORS = ("\t", ";", ",", "|", SPACES)
"""Of two that do equally well, the earlier is taken."""

_DECLARED_SEPARATOR = re.compile(r'"?sep=([^"\n])"?\n?', re.IGNORECASE)
"""Excel's first line, such as `sep=;`."""


@dataclass(frozen=True)
class Sheet:
    lines: list[str]
    separators: tuple[str, ...] = ("\t",)
    """Those that it may have."""
    title: str | None = None
    """Only in a workbook."""
    headings: tuple[str, ...] = ()
    """Only if they are known from the layout."""


def _require_small_enough(data: bytes) -> None:
    """Lines and separators are counted, which takes a moment, before rows are parsed, which takes long."""
    rows = max(data.count(b"\n"), data.count(b"\r")) - 1
    if rows > MOST_ROWS:
        raise InputError(f"it has {rows:,} rows and the limit is {MOST_ROWS:,}: split or thin it")
    cells = max(data.count(separator.encode()) for separator in SEPARATORS if separator != SPACES)
    if cells > MOST_CELLS:
        raise InputError(f"it has {cells:,} cells and the limit is {MOST_CELLS:,}: leave out some columns")


def _lines_of(text: str) -> list[str]:
    return [line + "\n" for line in text.split("\n")]


def _sheets_of_workbook(path: Path, wanted: str | None) -> list[Sheet]:
    texts = workbooks.sheets_of(path)
    if wanted is not None:
        by_folded_case = {title.casefold(): title for title in texts}
        if wanted.casefold() not in by_folded_case:
            raise unknown("sheet", wanted, texts)
        title = by_folded_case[wanted.casefold()]
        texts = {title: texts[title]}
    sheets = [Sheet(_lines_of(text), title=title) for title, text in texts.items() if text.strip()]
    if not sheets:
        raise InputError("it has no rows of data")
    return sheets


def _sheet_of_text(text: str, known: KnownLayout | None) -> Sheet:
    lines = _lines_of(text)
    if declared := _DECLARED_SEPARATOR.fullmatch(lines[0]):
        return Sheet(["\n", *lines[1:]], separators=(declared[1],))
    if with_tabs := as_described(lines) or as_barred(lines):
        return Sheet(with_tabs)
    if not text.strip():
        raise InputError("it is empty")
    if known and (converted := in_known_layout(lines, known)):
        return Sheet(converted, headings=tuple(field.heading for field in known.fields))
    return Sheet(lines, SEPARATORS)


def sheets_in(path: Path, options: TableOptions, known: KnownLayout | None, findings: Findings) -> list[Sheet]:
    """A file of text has one. Of a workbook's, those that are not empty, or the one that the user chose."""
    data = read_bytes(path, MOST_MEGABYTES)
    if workbooks.is_workbook(data):
        sheets = _sheets_of_workbook(path, options.worksheet)
        findings.warnings += workbooks.warnings_of_formats(path)
        return sheets
    _require_small_enough(data)
    return [_sheet_of_text(text_of(data, path, options.encoding, findings.warnings), known)]
