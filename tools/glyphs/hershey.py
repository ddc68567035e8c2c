"""Reads Hershey's fonts, and rounds their polygons."""

from pathlib import Path
from typing import NamedTuple

import numpy as np

from glyphs.strokes import tidied
from plateplot.geometry.arrays import Points
from plateplot.lettering.faces import Glyph

# Chosen by eye.
HERSHEY_TOLERANCE = 0.008
GENTLE_TURN = 1.0
"""In radians. Where Hershey's polygons turn by less, they stand for a curve."""
SMOOTHING_ROUNDS = 2

# A record of a Hershey file has 5 characters for the glyph's number, 3 for a count of pairs, and then the pairs. Each
# pair is two letters. The first pair gives the left and right side, and the others give x and y, with y downward.
NUMBER_FIELD = slice(0, 5)
COUNT_FIELD = slice(5, 8)
ZERO = ord("R")
BASELINE = ord("[")
PEN_UP = " R"
HERSHEY_CAPITAL_HEIGHT = 21


class HersheyGlyph(NamedTuple):
    number: int
    glyph: Glyph


def with_corners_cut(points: Points) -> Points:
    """The polyline with each gentle corner cut off, at a quarter of its shorter edge."""
    before = points[:-2]
    corner = points[1:-1]
    after = points[2:]
    turn = np.abs(np.angle((after - corner) * np.conjugate(corner - before)))
    shorter_edge = np.minimum(np.abs(corner - before), np.abs(after - corner))
    cut = np.where(turn < GENTLE_TURN, shorter_edge / 4, 0)
    cut_begins = corner + cut * (before - corner) / np.abs(before - corner)
    cut_ends = corner + cut * (after - corner) / np.abs(after - corner)
    points = np.concatenate([points[:1], np.column_stack([cut_begins, cut_ends]).ravel(), points[-1:]])
    not_repeated = np.append(True, np.diff(points) != 0)
    return points[not_repeated]


def smoothed(points: Points) -> Points:
    """One of Hershey's polygons, made nearer to the curve that it stands for."""
    if len(points) <= 2:
        return points
    for _ in range(SMOOTHING_ROUNDS):
        points = with_corners_cut(points)
    return points


def hershey_glyph(letters: str) -> Glyph:
    """The glyph that a record's pairs of letters describe."""
    sides, *pairs = [letters[at : at + 2] for at in range(0, len(letters), 2)]
    left, right = (ord(letter) - ZERO for letter in sides)
    strokes: list[list[complex]] = [[]]
    for pair in pairs:
        if pair == PEN_UP:
            strokes.append([])
        else:
            x, y = (ord(letter) for letter in pair)
            strokes[-1].append(complex(x - ZERO - left, BASELINE - y))
    curves = [smoothed(np.array(stroke, np.complex128) / HERSHEY_CAPITAL_HEIGHT) for stroke in strokes if stroke]
    return Glyph((right - left) / HERSHEY_CAPITAL_HEIGHT, tidied(curves, HERSHEY_TOLERANCE))


def hershey(path: Path) -> list[HersheyGlyph]:
    """The glyphs of a Hershey file in its order, which is that of ASCII from the space on."""
    text = path.read_text().replace("\n", "")
    glyphs = []
    while text.strip():
        end = COUNT_FIELD.stop + 2 * int(text[COUNT_FIELD])
        glyphs.append(HersheyGlyph(int(text[NUMBER_FIELD]), hershey_glyph(text[COUNT_FIELD.stop : end])))
        text = text[end:]
    return glyphs


def by_ascii(path: Path, wanted: str) -> dict[str, Glyph]:
    """The glyphs in the places of these characters."""
    records = hershey(path)
    return {character: records[ord(character) - ord(" ")].glyph for character in wanted}


def by_number(path: Path, first_number: int, alphabet: str) -> dict[str, Glyph]:
    """The glyphs of an alphabet whose numbers run on from the first."""
    glyphs = dict(hershey(path))
    return {letter: glyphs[number] for number, letter in enumerate(alphabet, first_number)}
