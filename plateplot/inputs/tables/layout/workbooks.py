"""The sheets of an Excel or OpenDocument workbook."""

import json
import re
import subprocess
import sys
import zipfile
import zlib
from pathlib import Path

from plateplot.errors import InputError
from plateplot.inputs.tables.layout import workbook_process
from plateplot.inputs.text import MEGABYTE

MOST_UNZIPPED_MEGABYTES = 100
CAUSE_CHARACTERS = 150

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_SIGNS_OF_SIZE = ("memory allocation", "MemoryError", "limit exceeded")
_STYLES = ("xl/styles.xml", "styles.xml", "content.xml")
_BYTES_OF_STYLES = 1_000_000
"""OpenDocument has them at the start of its content."""
_MISLEADING_FORMATS = {
    "a hemisphere": re.compile(
        r"""formatCode="(?:&quot;|[^";])*?(?:°|&quot;|\\) ?[SW](?:&quot;|")|<number:text>[^<]{0,3}[SW]</"""
    ),
    "minutes and seconds": re.compile(
        r"""formatCode="mm?:ss|<xf numFmtId="4[57]"|<number:time-style[^>]*><number:minutes"""
    ),
}
"""By what they show, the number formats that make a cell look like another value than it holds."""
_CURE = "save the sheet that you need as CSV"


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _XLS))


def _require_small_when_unzipped(path: Path) -> None:
    try:
        with zipfile.ZipFile(path) as archive:
            parts = [member for member in archive.infolist() if member.filename.endswith((".xml", ".bin"))]
    except (zipfile.BadZipFile, NotImplementedError, ValueError, OSError):
        # An .xls file is no archive, and a damaged one is explained by the library.
        return
    megabytes = sum(part.file_size for part in parts) / MEGABYTE
    if megabytes > MOST_UNZIPPED_MEGABYTES:
        raise InputError(f"it unzips to {megabytes:,.0f} MB and the limit is {MOST_UNZIPPED_MEGABYTES} MB: {_CURE}")


def warnings_of_formats(path: Path) -> list[str]:
    """The library gives the values without their formats, so it cannot be told which cells have these."""
    try:
        with zipfile.ZipFile(path) as archive:
            names = [name for name in _STYLES if name in archive.namelist()]
            styles = b"".join(archive.open(name).read(_BYTES_OF_STYLES) for name in names).decode(errors="replace")
    except (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError):
        return []
    return [
        f"{path.name}: some cells are formatted to show {what}, and only the values behind formats are read: "
        f"if those are its angles, {_CURE}"
        for what, pattern in _MISLEADING_FORMATS.items()
        if pattern.search(styles)
    ]


def sheets_of(path: Path) -> dict[str, str]:
    """By its name, each sheet as text with tabs and a line for each row. Hidden sheets come last."""
    _require_small_when_unzipped(path)
    # -P keeps the modules beside the script from hiding others of the same names.
    command = [sys.executable, "-P", workbook_process.__file__, str(path.resolve())]
    process = subprocess.run(command, capture_output=True, text=True, errors="replace", stdin=subprocess.DEVNULL)
    if not process.returncode:
        return dict(json.loads(process.stdout))
    if process.returncode == workbook_process.TOO_LARGE or any(sign in process.stderr for sign in _SIGNS_OF_SIZE):
        raise InputError(
            f"its sheets span more than {workbook_process.MOST_CELLS:,} cells: delete any stray ones, or {_CURE}"
        )
    last_line = process.stderr.strip().rpartition("\n")[2]
    cause = last_line.partition(": ")[2][:CAUSE_CHARACTERS]
    raise InputError(f"it cannot be read as a workbook ({cause}): {_CURE}")
