"""The stroke font: which glyph draws a character in each face.

A face holds letters without their accents, and the accents by themselves. They are put together when first asked for.
What a face cannot draw it borrows from a plainer one, glyph by glyph.
"""

import re
import unicodedata
from dataclasses import replace
from functools import cache

from plateplot.lettering.accents import DOT_ABOVE, MARKS, WIDE_GAP, accented, stands_above
from plateplot.lettering.faces import FaceName, Glyph, load, side_by_side

MISSING = "□"
"""What is drawn for a character that the font lacks."""
LENDERS: dict[FaceName, FaceName] = {"roman": "plain", "italic": "plain", "script": "italic"}
"""The face from which each borrows."""
LOOKALIKES = {
    "ʻ": "‘",
    "ʼ": "’",
    "ʹ": "′",
    "ʺ": "″",
    "‐": "-",
    "‑": "-",
    "Đ": "Ð",
    "ǝ": "ə",
    "і": "i",
    "ј": "j",
}
"""Characters that a face may lack, and those that it draws in their place."""
DOTLESS = {"i": "ı", "j": "ȷ"}
"""The dot of these letters is set like an accent, and gives way to any other above them."""

INVISIBLE_CATEGORIES = ("Cc", "Cf")
"""Unicode's categories of control and format characters."""
VARIATION_SELECTORS = "\N{VARIATION SELECTOR-15}\N{VARIATION SELECTOR-16}"
"""They ask for a sign to be shown as text, or as an emoji."""
MOST_LOOSE_MARKS = 4
"""No language needs more on one letter, and each takes longer to place than the last."""
LETTER_WITH_MARKS = re.compile(rf"\S[{MARKS}]{{0,{MOST_LOOSE_MARKS}}}|\s")


def cleaned(text: str) -> str:
    """The text composed, with every kind of space plain, and without the characters that only steer a display."""
    kept = []
    for character in unicodedata.normalize("NFC", text):
        if character.isspace():
            kept.append(" ")
        elif unicodedata.category(character) not in INVISIBLE_CATEGORIES and character not in VARIATION_SELECTORS:
            kept.append(character)
    return "".join(kept)


def letters_of(text: str) -> list[str]:
    """The characters of the cleaned text, each with the accents that follow it because Unicode cannot compose them."""
    return LETTER_WITH_MARKS.findall(cleaned(text))


def base_and_marks(letter: str) -> tuple[str, str]:
    """The letter without any dot or accent, and those as combining characters."""
    decomposed = unicodedata.normalize("NFD", letter)
    base = LOOKALIKES.get(decomposed[0], decomposed[0])
    marks = decomposed[1:]
    if base in DOTLESS and not any(stands_above(mark) for mark in marks):
        marks += DOT_ABOVE
    return DOTLESS.get(base, base), marks


def _composed(letter: str, face: FaceName, gap: float) -> Glyph | None:
    """The letter put together from its base and its marks. None if it has no marks, or the font lacks any part."""
    base, marks = base_and_marks(letter)
    if not marks or any(mark not in MARKS for mark in marks):
        return None
    bare = glyph(base, face, gap)
    if bare is None or not len(bare.paths):
        return None
    whole = accented(bare, base, marks, load(face), gap)
    return replace(whole, advance=load(face).advance_of(letter) or whole.advance)


def _spelled_out(letter: str, face: FaceName, gap: float) -> Glyph | None:
    """A ligature or another variant as the ordinary characters that it stands for, if the font has them."""
    ordinary = unicodedata.normalize("NFKC", letter)
    if ordinary == letter:
        return None
    parts = [glyph(part, face, gap) for part in letters_of(ordinary)]
    found = [part for part in parts if part is not None]
    return side_by_side(found) if len(found) == len(parts) else None


@cache
def glyph(letter: str, face: FaceName = "plain", gap: float = WIDE_GAP) -> Glyph | None:
    """The glyph for one of `letters_of` a text, with `gap` between it and its marks. None if no face can draw it."""
    found = load(face).glyph(letter) or _composed(letter, face, gap)
    if found is not None:
        return found
    if letter in LOOKALIKES:
        return glyph(LOOKALIKES[letter], face, gap)
    if face not in LENDERS:
        return _spelled_out(letter, face, gap)
    if letter.isalpha():
        # A ligature looks better as two letters of this face than as one of another.
        found = _spelled_out(letter, face, gap)
    return found or glyph(letter, LENDERS[face], gap)


def missing_from(text: str) -> list[str]:
    """The characters of the text that the font cannot draw. They are the same in every face."""
    return [letter[0] for letter in letters_of(text) if glyph(letter) is None]
