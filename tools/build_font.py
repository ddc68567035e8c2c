"""Rebuilds plateplot/data/font.json.

Usage: python tools/build_font.py ReliefSingleLineCAD-Regular.ttf HERSHEY_FONTS, from the sources in the notice.
"""

import json
import sys
from dataclasses import replace
from pathlib import Path

import numpy as np
from fontTools.pens.basePen import BasePen
from fontTools.ttLib import TTFont

from plateplot.geometry.arrays import Array
from plateplot.geometry.fitting import simplified
from plateplot.geometry.paths import Paths, lines, polyline
from plateplot.geometry.shapes import arc
from plateplot.lettering.font import FONT_FILE, UNITS, Glyph
from plateplot.planner.ink import Ink
from plateplot.planner.trails import joined

Pair = tuple[float, float]
GREEK = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡΣΤΥΦΧΨΩ"
SIGNS = dict(zip("♈♉♊♋♌♍♏♐♑♒♓☉☾", (32, 59, 61, 62, 63, 64, 91, 92, 93, 94, 1, 3, 27)))
"""Their places in astrology.jhf."""


class StrokePen(BasePen):
    """Collects contours, which in a single-line font are open however the file closes them."""

    def __init__(self, glyphs: object) -> None:
        super().__init__(glyphs)
        self.strokes: list[list[complex]] = []

    def _moveTo(self, point: Pair) -> None:
        self.strokes.append([complex(*point)])

    def _lineTo(self, point: Pair) -> None:
        self.strokes[-1].append(complex(*point))

    def _qCurveToOne(self, control: Pair, end: Pair) -> None:
        at, start = np.linspace(0, 1, 7)[1:], self.strokes[-1][-1]
        self.strokes[-1] += list((1 - at) ** 2 * start + 2 * at * (1 - at) * complex(*control) + at**2 * complex(*end))


def tidied(strokes: list[Array], tolerance: float) -> Paths:
    """As few strokes and arcs as will do. The stubs that cap a stem in a CAD font go."""
    paths = Paths.joined(polyline(points) for points in strokes if np.abs(np.diff(points)).sum() > 0.01)
    if not len(paths):
        return paths
    ink = joined(Ink.of(paths, 0.01), 0.01, 0.006)
    return simplified(ink.where(ink.lengths > 0), tolerance)


def relief(path: Path) -> dict[str, Glyph]:
    font = TTFont(path)
    outlines, height, glyphs = font.getGlyphSet(), font["OS/2"].sCapHeight, {}
    for code, name in font.getBestCmap().items():
        pen = StrokePen(outlines)
        outlines[name].draw(pen)
        glyphs[chr(code)] = Glyph(
            outlines[name].width / height, tidied([np.array(s) / height for s in pen.strokes], 0.006)
        )
    return glyphs


def smoothed(points: Array) -> Array:
    """Hershey's polygons with their gentle corners cut, twice."""
    for _ in range(2 if len(points) > 2 else 0):
        before, corner, after = points[:-2], points[1:-1], points[2:]
        gentle = np.abs(np.angle((after - corner) * np.conjugate(corner - before))) < 1.0
        cut = np.where(gentle, np.minimum(np.abs(corner - before), np.abs(after - corner)) / 4, 0)
        sides = [corner + cut * (side - corner) / np.abs(side - corner) for side in (before, after)]
        points = np.concatenate([points[:1], np.column_stack(sides).ravel(), points[-1:]])
        points = points[np.append(True, np.diff(points) != 0)]
    return points


def hershey(path: Path) -> list[tuple[int, Glyph]]:
    """Each glyph with its number, in the file's order: that of ASCII from the space on."""
    text, glyphs = path.read_text().replace("\n", ""), []
    while text.strip():
        number, size = int(text[:5]), 8 + 2 * int(text[5:8])
        left, right = (ord(letter) - ord("R") for letter in text[8:10])
        pairs = "|".join(text[at : at + 2] for at in range(10, size, 2))
        strokes = [
            np.array([complex(ord(x) - ord("R") - left, ord("[") - ord(y)) for x, y in map(tuple, stroke.split("|"))])
            / 21
            for stroke in pairs.split("| R|")
            if stroke
        ]
        glyphs.append((number, Glyph((right - left) / 21, tidied([smoothed(stroke) for stroke in strokes], 0.008))))
        text = text[size:]
    return glyphs


def libra() -> Glyph:
    beam = (
        polyline([0.1 + 0.35j, 0.42 + 0.35j])
        + arc(0.28, 230, -50, 0.6 + 0.5645j)
        + polyline([0.78 + 0.35j, 1.1 + 0.35j])
    )
    return Glyph(1.2, replace(beam, first=np.arange(len(beam)) == 0) + lines([0.1 + 0.1j], [1.1 + 0.1j]))


def primes(count: int) -> Paths:
    feet = 0.1 + 0.66j + 0.22 * np.arange(count)
    return lines(feet, feet + 0.11 + 0.36j)


def stored(glyphs: dict[str, Glyph]) -> dict[str, list]:
    """Each glyph's advance, and its strokes as x, y, bulge, x, y, bulge and so on."""

    def numbers(stroke: Paths) -> list[int]:
        points = stroke.vertices()[0]
        rows = np.column_stack([points.real, points.imag, np.append(stroke.bulge, 0)])
        return np.round(rows * UNITS).astype(int).ravel().tolist()

    return {key: [round(g.advance * UNITS), [numbers(s) for s in g.paths.each()]] for key, g in sorted(glyphs.items())}


def main(relief_file: Path, hershey_folder: Path) -> None:
    glyphs = relief(relief_file)
    greek = hershey(hershey_folder / "greeks.jhf")
    for first, alphabet in ((527, GREEK), (627, GREEK.lower())):
        glyphs |= {letter: dict(greek)[first + place] for place, letter in enumerate(alphabet)}
    astrology = hershey(hershey_folder / "astrology.jhf")
    glyphs |= {sign: astrology[place][1] for sign, place in SIGNS.items()} | {"♎": libra()}
    glyphs |= {prime: Glyph(0.1 + 0.22 * count, primes(count)) for count, prime in enumerate("′″", 1)}
    roman = {chr(32 + place): glyph for place, (_, glyph) in enumerate(hershey(hershey_folder / "timesr.jhf"))}
    roman = {
        character: glyph for character, glyph in roman.items() if character.isalnum() or character in " .,:;!?&()-"
    }
    faces = {"plain": stored(glyphs), "roman": stored(roman)}
    FONT_FILE.write_text(json.dumps(faces, ensure_ascii=False, separators=(",", ":")), encoding="utf-8")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
