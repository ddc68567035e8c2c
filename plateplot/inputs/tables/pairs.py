"""Two values in one cell."""

import re

from plateplot.errors import InputError
from plateplot.specs.values import shown

LONGEST_PAIR = 200
"""In characters."""

_WRAPPING = re.compile(r"^(?:geo:|[(\[{]\s*)|\s*[)\]}]$", re.IGNORECASE)
_DIVIDERS = [re.compile(pattern) for pattern in (r"->|→", ";", r"\|", "/", r",\s+", ",")]
"""Each is tried in turn. A comma before a space goes before one that may be a decimal mark."""
_NORTH_SOUTH_FIRST = [
    re.compile(r"(?P<first>\d[^NS]*[NS])[\s,]*(?P<second>\d.*[EWO])"),
    re.compile(r"(?P<first>[NS][^EWO]*?)[\s,]*(?P<second>[EWO]\s*\d.*)"),
]
_EAST_WEST_FIRST = [
    re.compile(r"(?P<first>\d[^EWO]*[EWO])[\s,]*(?P<second>\d.*[NS])"),
    re.compile(r"(?P<first>[EWO][^NS]*?)[\s,]*(?P<second>[NS]\s*\d.*)"),
]
_BEARING_AND_DIP = re.compile(r"(?P<first>[NS]\s*[\d.]+°?\s*[EW]|[\d.]+°?)[\s,]+(?P<second>[\d.]+°?\s*[NSEWO]{0,3})")
_SIGNED_SECOND = re.compile(r"J?(?P<first>[-+−]?\d[^-+−]*?)\s*(?P<second>[-+−]\d[^-+−]*)")
_AXIS_OF_LETTERS = re.compile(r"^[NS][^NSEWO]*$|^[^NSEWO]*[NS]$|(?P<east_west>^[EWO][^NSEWO]*$|^[^NSEWO]*[EWO]$)")


def _by_divider(text: str) -> tuple[str, str] | None:
    for divider in _DIVIDERS:
        parts = divider.split(text)
        # In "46,9 7" the comma is a decimal mark.
        if len(parts) == 2 and not (divider.pattern == "," and re.search(r"\d,\d+\s+[-+]?\d+$", text)):
            return parts[0], parts[1]
    return None


def _by_pattern(text: str, is_position: bool) -> tuple[str, str] | None:
    for pattern in (*_NORTH_SOUTH_FIRST, *_EAST_WEST_FIRST, _SIGNED_SECOND) if is_position else (_BEARING_AND_DIP,):
        if match := pattern.fullmatch(text):
            return match["first"], match["second"]
    return None


def _in_the_middle(text: str) -> tuple[str, str] | None:
    words = text.split()
    middle, odd = divmod(len(words), 2)
    return None if odd else (" ".join(words[:middle]), " ".join(words[middle:]))


def halves_of(cell: str, is_position: bool) -> tuple[str, str]:
    """The two values in the order in which they stand. Both are empty if the cell is.

    Letters part the values of a position in one way, "N46 E7", and those of a bearing and a slope in another, "N46E 7".
    """
    if not cell:
        return "", ""
    text = _WRAPPING.sub("", cell) if len(cell) <= LONGEST_PAIR else ""
    halves = text and (_by_divider(text) or _by_pattern(text, is_position) or _in_the_middle(text))
    if not halves:
        raise InputError(f"{shown(cell)} is not two values: head every column, and part two values with a slash")
    first, second = halves
    return first.strip().strip(","), second.strip()


def is_east_west(half: str) -> bool | None:
    """Whether its letter is that of a longitude, or of a latitude. None if it has no letter."""
    letters = _AXIS_OF_LETTERS.match(half)
    return None if letters is None else letters["east_west"] is not None
