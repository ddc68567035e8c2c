"""Prints the sheets of a workbook as JSON: by their names, their rows as text with tabs.

This runs as a process of its own. The library holds a sheet as a full rectangle, so one stray cell in a far corner can
ask for gigabytes, and it ends the whole process when it cannot have them. It imports nothing of plateplot.
"""

import csv
import datetime as dt
import io
import json
import re
import sys
from contextlib import suppress
from typing import Any

MOST_CELLS = 5_000_000
MOST_BYTES_OF_MEMORY = 600_000_000
TOO_LARGE = 3
"""The exit status for a workbook of more cells."""

_DURATION = re.compile(r"(?P<sign>-?)PT(?P<hours>\d+)H(?P<minutes>\d+)M(?P<seconds>[\d.]+)S")
"""How OpenDocument writes a time."""
_DAY_ZERO = dt.datetime(1899, 12, 31)
_GREATEST_ANGLE = dt.timedelta(hours=360)
"""More than 24 hours are kept as a moment of January 1900."""


def _sexagesimal(duration: dt.timedelta) -> str:
    sign = "-" if duration < dt.timedelta() else ""
    minutes, milliseconds = divmod(round(abs(duration) / dt.timedelta(milliseconds=1)), 60_000)
    hours, minutes = divmod(minutes, 60)
    seconds = f"{milliseconds / 1000:06.3f}".rstrip("0").rstrip(".")
    return f"{sign}{hours}:{minutes:02}:{seconds}"


def _as_text(value: object) -> str:
    """A spreadsheet takes 5:35:17 for a time and keeps it as a part of a day. It is given back as it was typed."""
    if isinstance(value, float):
        return f"{value:.15g}"
    if isinstance(value, dt.time):
        value = dt.datetime.combine(_DAY_ZERO, value)
    if isinstance(value, dt.datetime) and value - _DAY_ZERO <= _GREATEST_ANGLE:
        value -= _DAY_ZERO
    if isinstance(value, dt.timedelta):
        return _sexagesimal(value)
    text = " ".join(str(value).split())
    duration = _DURATION.fullmatch(text)
    return duration.expand(r"\g<sign>\g<hours>:\g<minutes>:\g<seconds>") if duration else text


def _fill_down(rows: list[list[Any]], merged: list[tuple[tuple[int, int], tuple[int, int]]]) -> None:
    """A cell that is merged down over rows holds for each of them."""
    for (top, left), (bottom, _) in merged:
        for row in rows[top + 1 : bottom + 1]:
            if left < len(row):
                row[left] = rows[top][left]


def _limit_memory() -> None:
    """Windows has no such limit, and macOS may refuse one. The library's own limit on cells holds there."""
    with suppress(ImportError, ValueError, OSError):
        import resource

        resource.setrlimit(resource.RLIMIT_AS, (MOST_BYTES_OF_MEMORY, MOST_BYTES_OF_MEMORY))


def _sheets(path: str) -> dict[str, str]:
    from python_calamine import CalamineWorkbook, SheetTypeEnum, SheetVisibleEnum

    with open(path, "rb") as file:
        workbook = CalamineWorkbook.from_filelike(file)
    sheets = {}
    cells = 0
    shown_first = sorted(workbook.sheets_metadata, key=lambda about: about.visible != SheetVisibleEnum.Visible)
    for about in shown_first:
        if about.typ != SheetTypeEnum.WorkSheet:
            continue
        sheet = workbook.get_sheet_by_name(about.name)
        last_row, last_column = sheet.end or (0, 0)
        cells += (last_row + 1) * (last_column + 1)
        if cells > MOST_CELLS:
            sys.exit(TOO_LARGE)
        text = io.StringIO()
        rows = sheet.to_python(skip_empty_area=False)
        _fill_down(rows, sheet.merged_cell_ranges or [])
        csv.writer(text, delimiter="\t", lineterminator="\n").writerows(map(_as_text, row) for row in rows)
        sheets[about.name] = text.getvalue()
    return sheets


if __name__ == "__main__":
    _limit_memory()
    json.dump(_sheets(sys.argv[1]), sys.stdout)
