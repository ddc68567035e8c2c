"""Dots and accents set on their letters, far enough off that the pen does not join them.

A mark is first put where the letter's own shape calls for it. Then it slides away from the letter until it is a gap's
distance from all that is drawn already, so that marks stack, and make room for a horn. Distances are those between
the middles of strokes, in heights of the capitals.
"""

import numpy as np

from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import Paths
from plateplot.lettering.faces import Face, Glyph

WIDE_GAP = 0.3
"""The smallest capitals are five line widths high. This leaves half a line width of paper between letter and mark."""
CLOSE_GAP = 0.22
"""It looks better on large letters, and is still more than the widest line that they may be drawn with."""

DOT_ABOVE = "\N{COMBINING DOT ABOVE}"
CIRCUMFLEX = "\N{COMBINING CIRCUMFLEX ACCENT}"
CARON = "\N{COMBINING CARON}"
CEDILLA = "\N{COMBINING CEDILLA}"
OGONEK = "\N{COMBINING OGONEK}"
HORN = "\N{COMBINING HORN}"
COMMA_BELOW = "\N{COMBINING COMMA BELOW}"
TURNED_COMMA_ABOVE = "\N{COMBINING TURNED COMMA ABOVE}"
COMMA_AT_THE_RIGHT = "\N{COMBINING COMMA ABOVE RIGHT}"
TONES = "\N{COMBINING GRAVE ACCENT}\N{COMBINING ACUTE ACCENT}\N{COMBINING HOOK ABOVE}"
"""Vietnamese writes these beside a circumflex."""

ABOVE = "\u0300\u0301\u0302\u0303\u0304\u0306\u0307\u0308\u0309\u030a\u030b\u030c\u030f\u0311\u0312\u0313\u0314\u0342"
BELOW = "\u0323\u0324\u0325\u0326\u032d\u032e\u0330\u0331\u0332"
TOUCHING = CEDILLA + OGONEK + HORN
MARKS = ABOVE + BELOW + TOUCHING + COMMA_AT_THE_RIGHT
"""The combining characters that every face has."""

CUSTOMARY_FORMS = {
    **{(letter, CARON): COMMA_AT_THE_RIGHT for letter in "dlLt"},
    **{(letter, CEDILLA): COMMA_BELOW for letter in "DdGHhKkLlNnRr"},
    ("g", CEDILLA): TURNED_COMMA_ABOVE,
}
"""On these letters a mark is written as another."""

SAMPLE_SPACING = 0.02
"""Ink is measured at points this far apart, which misjudges a gap by less than a thousandth."""

# These were chosen by eye.
END_OF_A_LETTER = 0.15
"""A mark is centred on the ink that lies within this distance of the letter's top or bottom."""
TONE_OFFSET = 0.34
"""How far to the right of a circumflex's middle a tone stands."""
SIDE_COMMA_TOP = 1.14
ROOM_FOR_A_HORN = 0.1
ROOM_FOR_A_SIDE_COMMA = 0.22

UP = 1j
DOWN = -1j
RIGHT = 1


def stands_above(mark: str) -> bool:
    return mark in ABOVE


def _samples(paths: Paths) -> Points:
    counts = np.ceil(paths.lengths / SAMPLE_SPACING).astype(int)
    return paths.divided(np.maximum(counts, 1)).vertices().points


def _slid_clear(mark: Paths, drawn: Paths, direction: complex, gap: float) -> Paths:
    """The mark moved in the direction, by the least that takes it past all that is drawn and leaves the gap."""
    # From each point of the mark to each point of the rest: along the direction, and across it.
    offsets = (_samples(drawn)[:, None] - _samples(mark)) / direction
    in_the_way = offsets[np.abs(offsets.imag) < gap]
    distances = in_the_way.real + np.sqrt(gap**2 - in_the_way.imag**2)
    return mark.moved(direction * distances.max(initial=0))


class _Bearer:
    """A letter without marks, and the places on it where they go."""

    def __init__(self, paths: Paths, slant: float, stem: float | None) -> None:
        self.points = _samples(paths)
        self.slant = slant
        self.stem = stem
        self.heights = self.points.imag
        self.upright_x = self.points.real - slant * self.heights
        self.top = self.heights.max()
        self.bottom = min(self.heights.min(), 0)

    def _middle_near(self, height: float) -> float:
        """The middle of the ink at one end of the letter, as it would be without the slant."""
        distances = np.abs(self.heights - height)
        x = self.upright_x[distances < distances.min() + END_OF_A_LETTER]
        return (x.min() + x.max()) / 2

    def over(self, gap: float) -> complex:
        middle = self._middle_near(self.top) if self.stem is None else self.stem - self.slant * self.top
        height = self.top + gap
        return complex(middle + self.slant * height, height)

    def under(self, gap: float) -> complex:
        height = self.bottom - gap
        return complex(self._middle_near(self.bottom) + self.slant * height, height)

    def joint(self, mark: str) -> complex:
        """The point of the letter from which a cedilla, an ogonek or a horn grows."""
        if mark == CEDILLA:
            fitness = -np.abs(self.points - self.under(0))
        elif mark == OGONEK:
            fitness = self.upright_x - 2 * self.heights  # Above all low, and then to the right.
        else:
            fitness = self.upright_x + 2 * self.heights
        return self.points[fitness.argmax()]


def _room_for(mark: str, base: str) -> float:
    """How much wider a letter becomes for a mark at its side. A capital L has room over its foot."""
    if mark == HORN:
        return ROOM_FOR_A_HORN
    if mark == COMMA_AT_THE_RIGHT and base != "L":
        return ROOM_FOR_A_SIDE_COMMA
    return 0


def accented(letter: Glyph, base: str, marks: str, face: Face, gap: float) -> Glyph:
    """The glyph of the character `base` with the marks, which are among MARKS and in Unicode's order."""
    bearer = _Bearer(letter.paths, face.slant, face.stem_of(base))
    drawn = letter.paths
    advance = letter.advance
    for written in marks:
        mark = CUSTOMARY_FORMS.get((base, written), written)
        shape = face.mark(mark)
        if mark in TOUCHING:
            drawn += shape.moved(bearer.joint(mark))
        elif mark == COMMA_AT_THE_RIGHT:
            drawn += _slid_clear(shape.moved(UP * SIDE_COMMA_TOP), drawn, RIGHT, gap)
        elif stands_above(mark):
            aside = TONE_OFFSET if mark in TONES and CIRCUMFLEX in marks else 0
            drawn += _slid_clear(shape.moved(bearer.over(gap) + aside), drawn, UP, gap)
        else:
            drawn += _slid_clear(shape.moved(bearer.under(gap)), drawn, DOWN, gap)
        if not face.joined:
            advance += _room_for(mark, base)
    return Glyph(advance, drawn)
