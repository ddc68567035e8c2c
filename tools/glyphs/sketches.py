"""Reads the glyphs that are drawn for this font, from the TOML files beside this module.

A file gives the height of the capitals in its own units as `grid`, and y runs upward. Each entry of its tables
`glyphs` and `marks` may have:

    path      strokes, as the data of an SVG path
    lean      how far that path is slanted to the right for each unit of height
    of        a character whose glyph is copied: one from the sources, or one that the file has drawn above
    crop      left, bottom, right and top of the part of that glyph to keep
    scale     factors for x and y, applied after cropping; a negative one mirrors
    shift     x and y, applied last
    and       a further entry, whose strokes are added
    advance   if absent, that of the copied glyph, scaled; or that of the glyph which this one replaces

The table `copies` names glyphs that are the same as others, and `stems` gives the `Face` field of that name.
"""

import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
import shapely
from fontTools.svgLib.path import parse_path

from glyphs.strokes import StrokePen, fitted, points_of
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import Paths
from plateplot.lettering.faces import Glyph

Entry = dict[str, Any]

CHORDS_PER_CURVE = 16


@dataclass(frozen=True)
class Sketches:
    glyphs: dict[str, Glyph]
    marks: dict[str, Paths]
    stems: dict[str, float]


def _cropped(strokes: list[Points], box: list[float]) -> list[Points]:
    lines = shapely.MultiLineString([np.column_stack([points.real, points.imag]) for points in strokes])
    pieces = shapely.get_parts(shapely.clip_by_rect(lines, *box))
    return [shapely.get_coordinates(piece) @ [1, 1j] for piece in pieces]


def _strokes(entry: Entry, known: dict[str, Paths], grid: float) -> list[Points]:
    """The entry's strokes, in the units of its file."""
    strokes = []
    if "of" in entry:
        copied = [points * grid for points in points_of(known[entry["of"]])]
        if "crop" in entry:
            copied = _cropped(copied, entry["crop"])
        across, up = entry.get("scale", (1, 1))
        shift = complex(*entry.get("shift", (0, 0)))
        strokes += [across * points.real + 1j * up * points.imag + shift for points in copied]
    if "path" in entry:
        pen = StrokePen(CHORDS_PER_CURVE)
        parse_path(entry["path"], pen)
        upright = [np.array(stroke) for stroke in pen.strokes]
        strokes += [points + entry.get("lean", 0) * points.imag for points in upright]
    if "and" in entry:
        strokes += _strokes(entry["and"], known, grid)
    return strokes


def _paths(entry: Entry, known: dict[str, Paths], grid: float) -> Paths:
    return fitted([points / grid for points in _strokes(entry, known, grid)])


def _advance(character: str, entry: Entry, glyphs: dict[str, Glyph], grid: float) -> float:
    if "advance" in entry:
        return entry["advance"] / grid
    if "of" not in entry:
        return glyphs[character].advance
    across, _ = entry.get("scale", (1, 1))
    return glyphs[entry["of"]].advance * abs(across)


def sketched(name: str, sources: dict[str, Glyph], source_marks: dict[str, Paths]) -> Sketches:
    """The sources' glyphs and marks, with those of the named file added to them or put in their place."""
    file = tomllib.loads(Path(__file__).with_name(f"{name}.toml").read_text(encoding="utf-8"))
    grid = file["grid"]
    glyphs = dict(sources)
    for character, entry in file["glyphs"].items():
        known = {other: glyph.paths for other, glyph in glyphs.items()}
        glyphs[character] = Glyph(_advance(character, entry, glyphs, grid), _paths(entry, known, grid))
    for copies, originals in file.get("copies", {}).items():
        glyphs |= {copy: glyphs[original] for copy, original in zip(copies, originals, strict=True)}
    marks = dict(source_marks)
    for character, entry in file.get("marks", {}).items():
        marks[character] = _paths(entry, marks, grid)
    stems = {character: x / grid for character, x in file.get("stems", {}).items()}
    return Sketches(glyphs, marks, stems)
