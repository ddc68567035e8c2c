"""Reads the Relief SingleLine font."""

from pathlib import Path

import numpy as np
from fontTools.ttLib import TTFont

from glyphs.strokes import StrokePen, tidied
from plateplot.lettering.faces import Glyph

# Chosen by eye.
RELIEF_TOLERANCE = 0.006
CHORDS_PER_CURVE = 6


def relief(path: Path) -> dict[str, Glyph]:
    """Every glyph of the Relief SingleLine font, by its character."""
    font = TTFont(path)
    outlines = font.getGlyphSet()
    capital_height = font["OS/2"].sCapHeight
    glyphs = {}
    for code, name in font.getBestCmap().items():
        pen = StrokePen(CHORDS_PER_CURVE, outlines)
        outlines[name].draw(pen)
        strokes = [np.array(stroke) / capital_height for stroke in pen.strokes]
        glyphs[chr(code)] = Glyph(outlines[name].width / capital_height, tidied(strokes, RELIEF_TOLERANCE))
    return glyphs
