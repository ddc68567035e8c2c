"""The faces of the stroke font as they are shipped, a file for each.

A glyph stands on the x axis and begins at the y axis. Its unit of length is the height of the capitals.
"""

import json
from dataclasses import dataclass
from functools import cache
from pathlib import Path

import numpy as np

from plateplot.geometry.paths import NOTHING, Paths, polyline
from plateplot.specs.choices import FaceName

StoredStrokes = list[list[int]]
"""A stroke is x, y and the bulge of the next edge, for one vertex after another."""

FONT_FOLDER = Path(__file__).parent.parent / "data" / "font"
UNITS = 10_000
"""The files hold every length and bulge multiplied by this, and rounded."""


@dataclass(frozen=True)
class Glyph:
    advance: float
    """How far to the right the next glyph begins."""
    paths: Paths


@dataclass(frozen=True)
class Face:
    """What a face's file holds. A glyph is unpacked only when it is asked for."""

    slant: float
    """How far a stem leans to the right for each unit of height."""
    joined: bool
    """Whether each small letter runs on into the next."""
    advances: dict[str, int]
    """For every glyph, and for those accented letters to which the source gives a width of their own."""
    strokes: dict[str, StoredStrokes]
    marks: dict[str, StoredStrokes]
    """By combining character. The origin is where one touches its letter, or the middle of its side that faces it."""
    stems: dict[str, int]
    """Where the stem meets the top of the letter, for those whose serif or loop would draw an accent aside."""

    def glyph(self, character: str) -> Glyph | None:
        if character not in self.strokes:
            return None
        return Glyph(self.advances[character] / UNITS, _unpacked(self.strokes[character]))

    def advance_of(self, character: str) -> float | None:
        return self.advances[character] / UNITS if character in self.advances else None

    def stem_of(self, character: str) -> float | None:
        return self.stems[character] / UNITS if character in self.stems else None

    def mark(self, character: str) -> Paths:
        return _unpacked(self.marks[character])


def _unpacked(strokes: StoredStrokes) -> Paths:
    paths = []
    for stroke in strokes:
        x, y, bulge = np.reshape(stroke, (-1, 3)).T / UNITS
        paths.append(polyline(x + 1j * y, bulge[:-1]))
    return Paths.joined(paths)


def file_of(face: FaceName) -> Path:
    return FONT_FOLDER / f"{face}.json"


@cache
def load(face: FaceName) -> Face:
    return Face(**json.loads(file_of(face).read_text(encoding="utf-8")))


def side_by_side(glyphs: list[Glyph]) -> Glyph:
    """The glyphs as one."""
    advance = 0.0
    paths = NOTHING
    for each in glyphs:
        paths += each.paths.moved(advance)
        advance += each.advance
    return Glyph(advance, paths)
