"""The stroke font, in a plain face and a roman one for titles. Capitals are one unit high."""

import json
import unicodedata
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from plateplot.geometry.paths import Paths, polyline

FONT_FILE = Path(__file__).parent.parent / "data" / "font.json"
UNITS = 10_000
MISSING = "□"
ABOVE = 230
"""Unicode's combining class."""
LOOKALIKES = {"ʻ": "‘", "ʼ": "’", "ʹ": "′", "‐": "-", "‑": "-", "ς": "σ", "Đ": "Ð"}


@dataclass(frozen=True)
class Glyph:
    advance: float
    paths: Paths


@cache
def _outlines() -> dict[str, dict[str, list]]:
    return json.loads(FONT_FILE.read_text(encoding="utf-8"))


def cleaned(text: str) -> str:
    """Composed, with every kind of space plain, and without the characters that only steer a display."""
    spaced = (" " if character.isspace() else character for character in unicodedata.normalize("NFC", text))
    return "".join(c for c in spaced if unicodedata.category(c) not in ("Cc", "Cf") and c not in "\ufe0e\ufe0f")


@cache
def glyph(character: str, roman: bool = False) -> Glyph | None:
    """A letter that the font lacks is put together from its base and accents where it has those."""
    face = _outlines()["roman" if roman else "plain"]
    if roman and character not in face and not character.isalpha():
        return glyph(character)
    if entry := face.get(character) or face.get(LOOKALIKES.get(character, "")):
        strokes = (np.reshape(stroke, (-1, 3)) / UNITS for stroke in entry[1])
        return Glyph(entry[0] / UNITS, Paths.joined(polyline(s[:, 0] + 1j * s[:, 1], s[:-1, 2]) for s in strokes))
    base, *accents = list(unicodedata.normalize("NFKD", character))
    if base == character or not (letter := glyph(base, roman)) or not all(map(unicodedata.combining, accents)):
        return None
    paths = letter.paths
    if base in "ij" and accents and unicodedata.combining(accents[0]) == ABOVE:  # The accent replaces the dot.
        paths = paths.where(np.minimum(paths.start.imag, paths.end.imag) < 0.85)
    for accent in accents:
        mark = glyph("." if accent == "\u0323" else accent)
        if not mark or not len(paths):
            return None
        body, box = paths.bounds(), mark.paths.bounds()
        below = unicodedata.combining(accent) != ABOVE
        lift = min(body.bottom, 0) - 0.1 - box.top if below else body.top + 0.14 - box.bottom
        paths += mark.paths.moved(complex(letter.advance / 2 - box.center.real, lift))
    return Glyph(letter.advance, paths)


def missing_from(text: str) -> list[str]:
    return [character for character in cleaned(text) if glyph(character) is None]
