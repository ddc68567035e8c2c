"""The signs of the zodiac, the Sun and the Moon, and the primes."""

from dataclasses import replace
from pathlib import Path

import numpy as np

from glyphs.hershey import hershey
from plateplot.geometry.paths import lines, polyline
from plateplot.geometry.shapes import arc
from plateplot.lettering.faces import Glyph

SIGNS = dict(zip("♈♉♊♋♌♍♏♐♑♒♓☉☾", (32, 59, 61, 62, 63, 64, 91, 92, 93, 94, 1, 3, 27)))
"""Their places in astrology.jhf."""

PRIME_PITCH = 0.22
PRIME_MARGIN = 0.1
PRIME_FOOT = 0.66j
PRIME_STROKE = 0.11 + 0.36j


def libra() -> Glyph:
    """The sign ♎, drawn here: a beam with a bow in it, over a bar."""
    left_arm = polyline([0.1 + 0.35j, 0.42 + 0.35j])
    bow = arc(0.28, 230, -50, center=0.6 + 0.5645j)
    right_arm = polyline([0.78 + 0.35j, 1.1 + 0.35j])
    pieces = left_arm + bow + right_arm
    beam = replace(pieces, first=np.arange(len(pieces)) == 0)
    bar = lines([0.1 + 0.1j], [1.1 + 0.1j])
    return Glyph(advance=1.2, paths=beam + bar)


def signs(folder: Path) -> dict[str, Glyph]:
    """The signs of the zodiac, the Sun and the Moon."""
    astrology = hershey(folder / "astrology.jhf")
    glyphs = {sign: astrology[place].glyph for sign, place in SIGNS.items()}
    glyphs["♎"] = libra()
    return glyphs


def primes(count: int) -> Glyph:
    """The mark for minutes of arc, or with two strokes that for seconds."""
    feet = PRIME_MARGIN + PRIME_FOOT + PRIME_PITCH * np.arange(count)
    return Glyph(PRIME_MARGIN + PRIME_PITCH * count, lines(feet, feet + PRIME_STROKE))
