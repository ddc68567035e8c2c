"""The text of a table, which is often not in UTF-8 and never says what it is in."""

import re
from pathlib import Path

from plateplot.errors import InputError
from plateplot.inputs.text import decode, marked_encoding

_CURE = "name its code page with --encoding"
_ACCENT_IN_UTF8 = re.compile(rb"[\xc2-\xdf][\x80-\xbf][\x20-\x7e]")
"""A letter of two bytes, followed by a plain character."""
_GARBLED_WORD = re.compile(r"\w*(?:[^\W\d_][‚ƒ„…†‡ˆ‰‹¢-©«¬®-±³¶¸¹»-¿×÷][^\W\d_]|[À-ÿ]{4})\w*")
"""What another code page looks like as Windows-1252: a sign between two letters, or four accented letters in a row."""
_ACCENTED_WORD = re.compile(r"\w*[^\W\x00-\x7f]\w*")


def _as_western_european(data: bytes, path: Path, warnings: list[str]) -> str:
    text = decode(data, path, "cp1252", _CURE)
    garbled = _GARBLED_WORD.search(text)
    if garbled:
        line = text.count("\n", 0, garbled.start()) + 1
        raise InputError(
            f"{path}, line {line}: {garbled.group()!r} is neither UTF-8 nor Western European text; {_CURE}"
        )
    sample = _ACCENTED_WORD.search(text)
    if sample:
        warnings.append(
            f"{path.name} is not UTF-8 and was read as Windows-1252: if {sample.group()!r} is wrong, {_CURE}"
        )
    return text


def text_of(data: bytes, path: Path, encoding: str | None, warnings: list[str]) -> str:
    """The file's text. If it is not UTF-8, and nothing says what it is, Windows-1252 is tried."""
    try:
        return decode(data, path, encoding, _CURE)
    except InputError:
        # Here the encoding is known, so the file is damaged and a guess would only garble it.
        if encoding or marked_encoding(data) or _ACCENT_IN_UTF8.search(data):
            raise
    return _as_western_european(data, path, warnings)


def western_european_sample(text: str) -> tuple[str, bool]:
    """Of text that was read as Windows-1252, a word by which the user can judge that, and whether it looks garbled."""
    garbled = _GARBLED_WORD.search(text)
    sample = garbled or _ACCENTED_WORD.search(text)
    return sample.group() if sample else "", bool(garbled)
