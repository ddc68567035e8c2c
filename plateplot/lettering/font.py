"""The stroke font, in a plain face and a roman one for titles.

A glyph stands on the x axis and begins at the y axis. Its unit of length is the height of the capitals.
"""

import json
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path
from typing import Literal

import numpy as np

from plateplot.geometry.paths import Paths, polyline

FaceName = Literal["plain", "roman", "italic", "script"]
StoredGlyph = tuple[int, list[list[int]]]
"""A glyph's advance and its strokes. A stroke is x, y and the bulge of the next edge, for one vertex after another."""

FONT_FILE = Path(__file__).parent.parent / "data" / "font.json"
UNITS = 10_000
"""The file holds every number multiplied by this, and rounded."""
MISSING = "□"
"""What is drawn for a character that the font lacks."""
LOOKALIKES = {"ʻ": "‘", "ʼ": "’", "ʹ": "′", "‐": "-", "‑": "-", "ς": "σ", "Đ": "Ð"}
"""Characters that the font lacks, and those that it draws in their place."""

INVISIBLE_CATEGORIES = ("Cc", "Cf")
"""Unicode's categories of control and format characters."""
VARIATION_SELECTORS = "\N{VARIATION SELECTOR-15}\N{VARIATION SELECTOR-16}"
"""They ask for a sign to be shown as text, or as an emoji."""
COMBINES_ABOVE = 230
"""Unicode's combining class for accents that stand above their letter."""
DOT_BELOW = "\N{COMBINING DOT BELOW}"

ABOVE_THE_STEM = 0.85
"""In an i or a j, whatever lies wholly above this height is the dot."""
GAP_ABOVE = 0.14
"""Between a letter and an accent over it, chosen by eye."""
GAP_BELOW = 0.1
"""Between a letter and an accent under it, chosen by eye."""


@dataclass(frozen=True)
class Glyph:
    advance: float
    """How far to the right the next glyph begins."""
    paths: Paths


@cache
def _faces() -> dict[FaceName, dict[str, StoredGlyph]]:
    return json.loads(FONT_FILE.read_text(encoding="utf-8"))


def cleaned(text: str) -> str:
    """The text composed, with every kind of space plain, and without the characters that only steer a display."""
    kept = []
    for character in unicodedata.normalize("NFC", text):
        if character.isspace():
            kept.append(" ")
        elif unicodedata.category(character) not in INVISIBLE_CATEGORIES and character not in VARIATION_SELECTORS:
            kept.append(character)
    return "".join(kept)


def _unpacked(stored: StoredGlyph) -> Glyph:
    advance, strokes = stored
    paths = []
    for stroke in strokes:
        x, y, bulge = np.reshape(stroke, (-1, 3)).T / UNITS
        paths.append(polyline(x + 1j * y, bulge[:-1]))
    return Glyph(advance / UNITS, Paths.joined(paths))


def _stands_above(accent: str) -> bool:
    return unicodedata.combining(accent) == COMBINES_ABOVE


def _accented(letter: Glyph, accent: str) -> Glyph | None:
    """The letter with the accent centred over or under it. None if there is no such accent, or nothing to bear it."""
    mark = glyph("." if accent == DOT_BELOW else accent)
    if mark is None or not len(letter.paths):
        return None
    letter_box = letter.paths.bounds()
    mark_box = mark.paths.bounds()
    if _stands_above(accent):
        lift = letter_box.top + GAP_ABOVE - mark_box.bottom
    else:
        lift = min(letter_box.bottom, 0) - GAP_BELOW - mark_box.top
    shift = letter.advance / 2 - mark_box.center.real
    return Glyph(letter.advance, letter.paths + mark.paths.moved(complex(shift, lift)))


def _dotless(letter: Glyph) -> Glyph:
    paths = letter.paths
    lower_end = np.minimum(paths.start.imag, paths.end.imag)
    return Glyph(letter.advance, paths.where(lower_end < ABOVE_THE_STEM))


def _composed(character: str, roman: bool) -> Glyph | None:
    """The character put together from its base letter and its accents. None if the font lacks any of them."""
    base, *accents = list(unicodedata.normalize("NFKD", character))
    if base == character or not all(unicodedata.combining(accent) for accent in accents):
        return None
    letter = glyph(base, roman)
    if letter is None:
        return None
    if base in "ij" and accents and _stands_above(accents[0]):
        letter = _dotless(letter)
    for accent in accents:
        letter = _accented(letter, accent)
        if letter is None:
            return None
    return letter


@cache
def glyph(character: str, roman: bool = False) -> Glyph | None:
    """The glyph for a character, or None if the face cannot draw it. The roman face borrows signs, but no letters."""
    face = _faces()["roman" if roman else "plain"]
    if character in face:
        return _unpacked(face[character])
    if roman and not character.isalpha():
        return glyph(character)
    if character in LOOKALIKES and LOOKALIKES[character] in face:
        return _unpacked(face[LOOKALIKES[character]])
    return _composed(character, roman)


def missing_from(text: str) -> list[str]:
    """The characters of the text that the font cannot draw."""
    return [character for character in cleaned(text) if glyph(character) is None]
