"""Reading text as people save it."""

import codecs
import stat
from pathlib import Path

from plateplot.errors import InputError

MEGABYTE = 1e6
BYTE_ORDER_MARKS = {
    # UTF-32's come first, since one of them begins like one of UTF-16's.
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
HEAD_BYTES = 400
LEAST_SHARE_OF_ZEROS = 0.25
"""Half the bytes of Latin text in UTF-16 are zero, and none in UTF-8 or a code page."""
SPARE_BYTE_ORDER_MARK = "\ufeff"
DOS_END_OF_FILE = "\x1a"


def require_file(path: Path, most_megabytes: int) -> None:
    try:
        status = path.stat()
    except (FileNotFoundError, NotADirectoryError):
        raise InputError(f"there is no file {path}") from None
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None
    if not stat.S_ISREG(status.st_mode):
        raise InputError(f"{path} is not a file")
    megabytes = status.st_size / MEGABYTE
    if megabytes > most_megabytes:
        raise InputError(f"{path} has {megabytes:,.0f} MB and the limit is {most_megabytes} MB: split or thin it")


def read_bytes(path: Path, most_megabytes: int) -> bytes:
    require_file(path, most_megabytes)
    try:
        return path.read_bytes()
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from None


def marked_encoding(data: bytes) -> str | None:
    """The encoding that a byte-order mark or the zero bytes of UTF-16 give away."""
    for mark, encoding in BYTE_ORDER_MARKS.items():
        if data.startswith(mark):
            return encoding
    head = data[:HEAD_BYTES]
    if head.count(0) <= LEAST_SHARE_OF_ZEROS * len(head):
        return None
    zeros_first = head[::2].count(0)
    zeros_second = head[1::2].count(0)
    return "utf-16-le" if zeros_second > zeros_first else "utf-16-be"


def decode(data: bytes, name: str | Path, encoding: str | None = None, cure: str = "save it as UTF-8") -> str:
    """The text, with LF line ends. An encoding that the data gives away counts before the one that is given.

    `name` stands for the file in the message of a refusal, and `cure` ends it.
    """
    encoding = marked_encoding(data) or encoding or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        line = data.count(b"\n", 0, error.start) + 1
        raise InputError(f"{name}, line {line}: this is not {encoding.upper()} text; {cure}") from None
    text = text.replace("\r\n", "\n").replace("\r", "\n")
    return text.lstrip(SPARE_BYTE_ORDER_MARK).rstrip(DOS_END_OF_FILE)
