"""The sheets of an Excel or OpenDocument workbook."""

import json
import subprocess
import sys
import zipfile
from pathlib import Path

from plateplot.errors import InputError
from plateplot.inputs.tables.layout import workbook_process
from plateplot.inputs.text import MEGABYTE

MOST_UNZIPPED_MEGABYTES = 100
CAUSE_CHARACTERS = 150

_ZIP = b"PK\x03\x04"
_XLS = b"\xd0\xcf\x11\xe0"
_SIGNS_OF_SIZE = ("memory allocation", "MemoryError", "limit exceeded")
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
