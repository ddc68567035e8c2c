"""Glyphs set side by side in a line, before it has a size or a place.

The unit of length is the height of the capitals. The line runs along the x axis, which lies at half that height.
"""

from dataclasses import dataclass
from functools import lru_cache

import numpy as np

from plateplot.geometry.arrays import Floats
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.lettering.accents import CLOSE_GAP, WIDE_GAP
from plateplot.lettering.faces import FaceName, Glyph
from plateplot.lettering.font import MISSING, glyph, letters_of

BASELINE = -0.5
TOP_OF_CAPITALS = 0.5
LINES_REMEMBERED = 4096
"""A label is measured many times while a place is sought for it."""


@dataclass(frozen=True)
class Line:
    paths: Paths
    """Every glyph about its own middle, so that it can be turned by itself to follow a curve."""
    middles: Floats
    """For each edge, how far along the line its glyph's middle lies."""
    ink: Box
    """About what the line covers. It is always at least as high as the capitals."""


def _glyphs(text: str, face: FaceName, gap: float) -> list[Glyph]:
    found = [glyph(letter, face, gap) or glyph(MISSING) for letter in letters_of(text)]
    return [each for each in found if each is not None]


def _ink_box(paths: Paths) -> Box:
    """The box round the ends and middles of the edges, which is near enough to the true bounds and quicker."""
    points = np.concatenate([paths.start, paths.end, paths.midpoints()])
    return Box(
        left=points.real.min(),
        bottom=min(points.imag.min(), BASELINE),
        right=points.real.max(),
        top=max(points.imag.max(), TOP_OF_CAPITALS),
    )


@lru_cache(maxsize=LINES_REMEMBERED)
def typeset(text: str, tracking: float, face: FaceName, large: bool) -> Line:
    """The text as a line, with `tracking` added after every glyph. Accents sit closer on `large` letters."""
    glyphs = _glyphs(text, face, CLOSE_GAP if large else WIDE_GAP)
    steps = np.array([each.advance + tracking for each in glyphs])
    edge_counts = [len(each.paths) for each in glyphs]
    lefts = np.repeat(np.cumsum(steps) - steps, edge_counts)
    middles = lefts + np.repeat([each.advance / 2 for each in glyphs], edge_counts)
    paths = Paths.joined(each.paths for each in glyphs).moved(lefts + 1j * BASELINE)
    if not len(paths):
        return Line(paths, middles, Box(0, BASELINE, 0, TOP_OF_CAPITALS))
    return Line(paths.moved(-middles), middles, _ink_box(paths))
