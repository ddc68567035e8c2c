"""The options that settle an ambiguous table."""

import codecs
from dataclasses import dataclass
from typing import Any

from plateplot.errors import InputError
from plateplot.specs.choices import DecimalMark
from plateplot.specs.options import Spec, option
from plateplot.specs.values import FLAG, NAMES, TEXT, Parser, choice, shown


def _encoding(value: Any) -> str:
    """Python's own name for it."""
    try:
        "a".encode(TEXT(value))  # Refuses the codecs that are not for text, such as hex.
        return codecs.lookup(value).name
    except (LookupError, ValueError):
        raise InputError(f"{shown(value)} is no encoding: try cp1252, cp1250, cp850 or mac-roman") from None


@dataclass(frozen=True, kw_only=True)
class TableOptions(Spec):
    """How to read a table that is ambiguous."""

    encoding: str | None = option(None, Parser("NAME", _encoding), "Of a file that is not Unicode, such as cp1250.")
    worksheet: str | None = option(None, TEXT, "The sheet of a workbook. Default: the first that has the columns.")
    columns: tuple[str, ...] | None = option(
        None,
        NAMES,
        "What a table's columns hold: in order, such as name,lat,lon, where - skips one; or by heading, as lat=Y1.",
    )
    ignore_columns: tuple[str, ...] | None = option(None, NAMES, "The headings of columns that are not to be read.")
    name_field: str | None = option(None, TEXT, "The field or column that holds the names.")
    decimal: DecimalMark | None = option(None, choice(DecimalMark), "A table's decimal mark.")
    skip_bad_rows: bool = option(False, FLAG, "Report a table's bad rows as warnings and go on.")
