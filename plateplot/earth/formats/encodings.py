"""Finds the encoding of a map file, which may declare none or the wrong one.

Text in a code page is hardly ever valid UTF-8 by chance. So what is valid UTF-8 is taken for it, whatever is declared
or given. Only other text is read as --encoding says, or else as the file declares, or else as Western European.
"""

import codecs
import io
import re
from collections.abc import Iterator
from itertools import islice

from plateplot.errors import InputError
from plateplot.inputs.findings import Findings
from plateplot.inputs.tables.encoding import western_european_sample
from plateplot.inputs.text import marked_encoding

ENCODING_CURE = "name its code page with --encoding"
UTF_8 = "utf-8"
DAMAGED_UTF_8 = "utf-8-sig"
"""It reads the same, but is not passed on as it is."""
WESTERN_EUROPEAN = "cp1252"
CHUNK_BYTES = 1 << 20
SAMPLED_WORDS = 2000
SURELY_UTF_8 = 10
"""With so many good letters for each bad byte it is damaged UTF-8, even if it declares a code page."""

_DECLARED = re.compile(rb"""\s*<\?xml[^>]{0,200}encoding\s*=\s*["']([\w.-]+)""")
_BEYOND_ASCII = re.compile(rb"[\x80-\xff][A-Za-z\x80-\xff]{0,40}")
_LAST_LETTERS = re.compile(rb"[A-Za-z]*\Z")
_LONGEST_WORD = 40
_LEADING_BLANKS = re.compile(rb"(?:\xef\xbb\xbf|\s){0,1000}")
_AS_WINDOWS_HAS_THEM = {"iso8859-1": WESTERN_EUROPEAN, "gb2312": "gb18030", "gbk": "gb18030", "shift_jis": "cp932"}
"""What is declared by one of these names is mostly written in its superset."""
_ESCAPE = b"\x1b"


def code_page_named(name: str) -> str | None:
    """Python's name for it. None if it is unknown, or is a form of Unicode, which the bytes would show themselves."""
    try:
        if "<a>".encode(name) != b"<a>":
            return None
        known = codecs.lookup(name).name
    except (LookupError, ValueError):
        return None
    if known.startswith(("utf", "ascii", "idna")) or known.endswith("escape"):
        return None
    return _AS_WINDOWS_HAS_THEM.get(known, known)


def _decoded(data: bytes, encoding: str) -> Iterator[str]:
    """A piece at a time, since the whole text may need four times the room of its bytes."""
    pieces = (data[start : start + CHUNK_BYTES] for start in range(0, len(data), CHUNK_BYTES))
    return codecs.iterdecode(pieces, encoding, "replace")


def _letters_and_faults(data: bytes) -> tuple[int, int]:
    """Read as UTF-8: how many characters lie beyond ASCII, and how many cannot be read."""
    beyond_ascii = 0
    unread = 0
    for text in _decoded(data, UTF_8):
        beyond_ascii += len(text) - len(text.encode("ascii", "ignore"))
        unread += text.count("\ufffd")
    faults = max(unread - data.count("\ufffd".encode()), 0)
    return beyond_ascii - faults, faults


def _accented_words(data: bytes) -> bytes:
    words = []
    for found in islice(_BEYOND_ASCII.finditer(data), SAMPLED_WORDS):
        before = _LAST_LETTERS.search(data, max(found.start() - _LONGEST_WORD, 0), found.start())
        words.append((before.group() if before else b"") + found.group())
    return b" ".join(words)


class Garbled(InputError):
    """The text is in a code page that nothing names."""


def _warn_of_doubt(data: bytes, code_page: str, declared: str | None, findings: Findings) -> None:
    """--encoding holds for every file of a plate, and many programs declare Latin-1 whatever they write."""
    if declared and code_page != declared:
        findings.warn(f"it declares {declared}, and is read as {code_page} because --encoding says so")
    elif declared == WESTERN_EUROPEAN:
        word, is_garbled = western_european_sample(_accented_words(data).decode(WESTERN_EUROPEAN, "replace"))
        if is_garbled:
            findings.warn(f"it declares Western European text: if {word!r} is wrong, {ENCODING_CURE}")


def encoding_of(data: bytes, declared: str | None, given: str | None, findings: Findings) -> str:
    """For bytes that are not UTF-16 or UTF-32. `declared` is a code page as `code_page_named` gives it."""
    if data.isascii():
        # Japanese mail shifts between alphabets by escapes, and has no high bytes.
        return declared if declared and _ESCAPE in data else UTF_8
    letters, faults = _letters_and_faults(data)
    if not faults:
        return UTF_8
    code_page = (given and code_page_named(given)) or declared
    if code_page and letters < SURELY_UTF_8 * faults:
        _warn_of_doubt(data, code_page, declared, findings)
        return code_page
    if letters >= faults or given:
        findings.warn(f"characters that are not UTF-8, as the rest is, and cannot be read: {faults:,}")
        return DAMAGED_UTF_8
    word, is_garbled = western_european_sample(_accented_words(data).decode(WESTERN_EUROPEAN, "replace"))
    if is_garbled:
        raise Garbled(f"{word!r} is neither UTF-8 nor Western European text; {ENCODING_CURE}")
    if word:
        findings.warn(f"it is not UTF-8 and was read as Windows-1252: if {word!r} is wrong, {ENCODING_CURE}")
    return WESTERN_EUROPEAN


def as_utf8(data: bytes, given: str | None, findings: Findings) -> bytes:
    """XML or JSON in UTF-8, without the byte-order mark and the blanks that may stand before it."""
    encoding = marked_encoding(data)
    if encoding is None or encoding.startswith(UTF_8):
        data = data.removeprefix(codecs.BOM_UTF8)
        declaration = _DECLARED.match(data)
        declared = code_page_named(declaration[1].decode()) if declaration else None
        encoding = encoding_of(data, declared, given, findings)
    if encoding != UTF_8:
        converted = io.BytesIO()
        converted.writelines(text.encode(errors="replace") for text in _decoded(data, encoding))
        data = converted.getvalue()
    blanks = _LEADING_BLANKS.match(data)
    return data[blanks.end() :] if blanks else data
