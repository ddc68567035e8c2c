"""Rebuilds the faces in plateplot/data/font from the sources that plateplot/data/NOTICE.md names.

Usage: python tools/build_font.py ReliefSingleLineCAD-Regular.ttf HERSHEY_FONTS

What the sources lack is drawn in the TOML files of tools/glyphs. Lengths are in heights of the capitals.
"""

import json
import string
import sys
import unicodedata
from dataclasses import asdict
from pathlib import Path

import numpy as np
from glyphs.hershey import by_ascii, by_number
from glyphs.relief import relief
from glyphs.signs import primes, signs
from glyphs.sketches import Sketches, sketched
from glyphs.strokes import slanted

from plateplot.geometry.paths import Paths
from plateplot.lettering.faces import UNITS, Face, FaceName, Glyph, StoredStrokes, file_of
from plateplot.lettering.font import base_and_marks

ROMAN_ASCII = string.ascii_letters + string.digits + " .,:;!?&()-"
GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"
CYRILLIC = "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩ"
"""As far as cyrilc_1.jhf goes."""
LATE_CYRILLIC = dict(zip("ЪЫЬЭЮЯъыьюя", "]$_CU^|&~u}"))
"""The rest, and their places in cyrillic.jhf."""

# Hershey's numbers, from which each alphabet runs on in order.
PLAIN_CAPITAL_ALPHA = 527
PLAIN_SMALL_ALPHA = 627
ROMAN_CAPITAL_ALPHA = 2027
ROMAN_SMALL_ALPHA = 2127
ROMAN_CAPITAL_CYRILLIC_A = 2801
ROMAN_SMALL_CYRILLIC_A = 2901

ITALIC_SLANT = 0.25
"""Fourteen degrees: enough to tell water from land at a glance, in letters of 1.5 mm."""
ITALIC_LETTER_SPACING = 0.07
"""After a small letter, so that a broad pen does not join its hook to the next."""
SCRIPT_SLANT = 0.35
"""As measured on the stems of Hershey's script."""
SLANT_PIVOT = 0.4
"""Half way up the small letters, which so stay in the middle of their advance."""
SLANTED_CATEGORIES = ("L", "N", "P")
"""Unicode's letters, numbers and punctuation. Signs stay upright."""


def plain_face(relief_file: Path, hershey_folder: Path) -> Sketches:
    glyphs = relief(relief_file)
    glyphs |= by_number(hershey_folder / "greeks.jhf", PLAIN_CAPITAL_ALPHA, GREEK)
    glyphs |= by_number(hershey_folder / "greeks.jhf", PLAIN_SMALL_ALPHA, GREEK.lower())
    glyphs |= signs(hershey_folder)
    glyphs["′"] = primes(1)
    glyphs["″"] = primes(2)
    return sketched("plain", glyphs, {})


def roman_face(hershey_folder: Path, plain: Sketches) -> Sketches:
    glyphs = by_ascii(hershey_folder / "timesr.jhf", ROMAN_ASCII)
    glyphs |= by_number(hershey_folder / "greekc.jhf", ROMAN_CAPITAL_ALPHA, GREEK)
    glyphs |= by_number(hershey_folder / "greekc.jhf", ROMAN_SMALL_ALPHA, GREEK.lower())
    glyphs |= by_number(hershey_folder / "cyrilc_1.jhf", ROMAN_CAPITAL_CYRILLIC_A, CYRILLIC)
    glyphs |= by_number(hershey_folder / "cyrilc_1.jhf", ROMAN_SMALL_CYRILLIC_A, CYRILLIC.lower())
    by_place = by_ascii(hershey_folder / "cyrillic.jhf", "".join(LATE_CYRILLIC.values()))
    glyphs |= {letter: by_place[place] for letter, place in LATE_CYRILLIC.items()}
    return sketched("roman", glyphs, plain.marks)


def takes_a_slant(character: str) -> bool:
    """Whether the italic has a slanted form of the plain glyph. The small Greek letters lean as they are."""
    if character in GREEK.lower() + "ς" or is_composed(character):
        return False
    is_ligature = character in "ﬁﬂĿŀ"
    return unicodedata.category(character).startswith(SLANTED_CATEGORIES) and not is_ligature


def italic_face(plain: Sketches) -> Sketches:
    """The plain capitals and figures with small letters of its own, all drawn upright and then slanted."""
    sources = {character: glyph for character, glyph in plain.glyphs.items() if takes_a_slant(character)}
    upright = sketched("italic", sources, plain.marks)
    glyphs = {}
    for character, glyph in upright.glyphs.items():
        room = ITALIC_LETTER_SPACING if character.islower() else 0
        glyphs[character] = Glyph(glyph.advance + room, slanted(glyph.paths, ITALIC_SLANT, SLANT_PIVOT))
    marks = {character: slanted(mark, ITALIC_SLANT, 0) for character, mark in upright.marks.items()}
    stems = {}
    for character, x in upright.stems.items():
        top = glyphs[character].paths.bounds().top
        stems[character] = x + ITALIC_SLANT * (top - SLANT_PIVOT)
    return Sketches(glyphs, marks, stems)


def script_face(hershey_folder: Path, italic: Sketches) -> Sketches:
    """Hershey's figures for it are shaded, unlike its letters, so it borrows those of the italic."""
    glyphs = by_ascii(hershey_folder / "scripts.jhf", string.ascii_letters)
    return sketched("script", glyphs, italic.marks)


def is_composed(character: str) -> bool:
    """Whether the font puts the character together from a letter and its marks, and so stores no strokes for it."""
    _, marks = base_and_marks(character)
    return bool(marks) and character.isalpha()


def stored_strokes(paths: Paths) -> StoredStrokes:
    strokes = []
    for stroke in paths.each():
        points = stroke.vertices().points
        rows = np.column_stack([points.real, points.imag, np.append(stroke.bulge, 0)])
        strokes.append(np.round(rows * UNITS).astype(int).ravel().tolist())
    return strokes


def stored(sketches: Sketches, slant: float = 0.0, joined: bool = False) -> Face:
    """The face as its file holds it."""
    glyphs = dict(sorted(sketches.glyphs.items()))
    return Face(
        slant=slant,
        joined=joined,
        advances={character: round(glyph.advance * UNITS) for character, glyph in glyphs.items()},
        strokes={
            character: stored_strokes(glyph.paths) for character, glyph in glyphs.items() if not is_composed(character)
        },
        marks={character: stored_strokes(mark) for character, mark in sorted(sketches.marks.items())},
        stems={character: round(x * UNITS) for character, x in sketches.stems.items()},
    )


def main(relief_file: Path, hershey_folder: Path) -> None:
    plain = plain_face(relief_file, hershey_folder)
    italic = italic_face(plain)
    faces: dict[FaceName, Face] = {
        "plain": stored(plain),
        "roman": stored(roman_face(hershey_folder, plain)),
        "italic": stored(italic, ITALIC_SLANT),
        "script": stored(script_face(hershey_folder, italic), SCRIPT_SLANT, joined=True),
    }
    for name, face in faces.items():
        text = json.dumps(asdict(face), ensure_ascii=False, separators=(",", ":"))
        file_of(name).write_text(text, encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
