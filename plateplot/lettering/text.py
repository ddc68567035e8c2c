"""Text set straight or along an arc. Lengths are in mm, and angles in degrees anticlockwise from the x axis."""

import math
from collections.abc import Callable
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import Region, polygon
from plateplot.geometry.shapes import polar
from plateplot.lettering.font import FaceName
from plateplot.lettering.typesetting import Line, typeset

Bend = Callable[[Floats], tuple[Points, Points]]
"""From distances along a line of text to points on its middle line, and unit vectors in its direction there."""

# The least heights of capitals, chosen by eye.
SMALLEST_HEIGHT = 1.2
SMALLEST_HEIGHT_IN_LINE_WIDTHS = 5
SMALLEST_ROMAN = 2.3
SMALLEST_SCRIPT = 3.0
SMALLEST_WITH_CLOSE_ACCENTS = 4.0

SEPARATOR = " · "
"""Parts the items of a caption."""
TURN_PER_STRETCH = 0.06
"""In radians. The outline of curved text has a corner at least this often, up to MOST_OUTLINE_CORNERS a side."""
MOST_OUTLINE_CORNERS = 100
ROUNDING = 1e-6
"""Text that is on the point of being upside down always falls the same way, whatever the rounding of its angle."""


def smallest_height(line_width: float) -> float:
    """The height of capitals below which the pen fills the letters in."""
    return max(SMALLEST_HEIGHT, SMALLEST_HEIGHT_IN_LINE_WIDTHS * line_width)


def along_arc(
    middle: complex | Points, heading: complex | Points, curvature: float | Floats, along: Floats
) -> tuple[Points, Points]:
    """The points and the unit headings at distances along arcs, which may be straight."""
    half_turn = curvature * along / 2
    turned_by_half = np.cos(half_turn) + 1j * np.sin(half_turn)
    shortening = np.divide(turned_by_half.imag, half_turn, out=np.ones_like(half_turn), where=half_turn != 0)
    along_the_chord = heading * turned_by_half
    return middle + along * shortening * along_the_chord, along_the_chord * turned_by_half


@dataclass(frozen=True)
class Text:
    """Words with a size and a face, but as yet no place."""

    text: str
    height: float
    """The height of the capitals."""
    tracking: float = 0.0
    """Extra space between letters, in heights."""
    face: FaceName = "plain"
    """The roman has serifs and shaded stems, and is plain when too small for them. The italic is of single strokes.
    The script is a joined hand, which tracking would part, and is italic when too small for its loops."""

    @property
    def line(self) -> Line:
        """Its glyphs, set at unit height."""
        face = self.face
        if face == "roman" and self.height < SMALLEST_ROMAN:
            face = "plain"
        elif face == "script" and self.height < SMALLEST_SCRIPT:
            face = "italic"
        return typeset(self.text, self.tracking, face, large=self.height >= SMALLEST_WITH_CLOSE_ACCENTS)

    @property
    def width(self) -> float:
        """The width of its ink."""
        return float(self.line.ink.width * self.height)

    def within(self, width: float, least_height: float) -> "Text":
        """The text made smaller to fit the width, but not below the least height. It is never made larger."""
        if self.width <= width:
            return self
        fitting_height = self.height * width / self.width
        lowest = min(least_height, self.height)
        return replace(self, height=max(fitting_height, lowest))

    def wrapped(self, width: float) -> list["Text"]:
        """Rows that fit the width, unless one word is wider. They break at a SEPARATOR rather than at a space.

        Each line of the text begins a new row.
        """
        if "\n" in self.text:
            return [row for line in self.text.split("\n") for row in self._saying(line).wrapped(width)]
        separator = SEPARATOR if SEPARATOR in self.text else " "
        rows: list[str] = []
        for item in self.text.split(separator):
            if rows and self._saying(rows[-1] + separator + item).width <= width:
                rows[-1] += separator + item
            elif separator == SEPARATOR:
                rows += [row.text for row in self._saying(item).wrapped(width)]
            else:
                rows.append(item)
        return [self._saying(row) for row in rows if row.strip()]

    def fitted(self, width: float, least_for_a_row: float, least_height: float) -> list["Text"]:
        """Rows that fit the width.

        The text shrinks to one height to keep each of its lines in one row, and to the other to keep each word in one.
        """
        for_lines = [self._saying(line).within(width, least_for_a_row).height for line in self.text.split("\n")]
        for_words = [self._saying(word).within(width, least_height).height for word in self.text.split()]
        return replace(self, height=min(for_lines + for_words)).wrapped(width + ROUNDING)

    def _saying(self, text: str) -> "Text":
        return replace(self, text=text)

    def at(self, point: complex, angle: float = 0.0, align: float = 0.5) -> "Label":
        """Set straight. The point lies at half the capitals' height: at the left end for `align` 0, the right for 1."""
        heading = polar(1, angle)

        def straight(along: Floats) -> tuple[Points, Points]:
            return point + along * heading, np.full(len(along), heading)

        return Label(self, straight, align, stretches=1)

    def around(
        self, radius: float, angle: float, inward: bool = False, center: complex = 0, align: float = 0.5
    ) -> "Label":
        """Set along a circle, with the letters' tops outward, or toward the centre if `inward`."""
        sense = 1 if inward else -1  # With its tops inward, text reads anticlockwise.

        def bend(along: Floats) -> tuple[Points, Points]:
            outward = np.exp(1j * (math.radians(angle) + sense * along / radius))
            return center + radius * outward, 1j * sense * outward

        corners = min(int(self.width / radius / TURN_PER_STRETCH), MOST_OUTLINE_CORNERS)
        return Label(self, bend, align, stretches=corners + 1)

    def on_arc(self, middle: complex, heading: complex, curvature: float) -> "Label":
        """Set along an arc that passes its middle with this unit heading, and turns left by so many radians a mm."""

        def bend(along: Floats) -> tuple[Points, Points]:
            return along_arc(middle, heading, curvature, along)

        corners = min(int(self.width * abs(curvature) / TURN_PER_STRETCH), MOST_OUTLINE_CORNERS)
        return Label(self, bend, align=0.5, stretches=corners + 1)

    def upright_around(self, radius: float, angle: float, center: complex = 0) -> "Label":
        """Set along a circle and never upside down, for a plate that does not turn."""
        in_lower_half = math.sin(math.radians(angle)) < -ROUNDING
        return self.around(radius, angle, inward=in_lower_half, center=center)

    def upright_at(self, point: complex, angle: float) -> "Label":
        """Set straight, and turned by half a circle if it would be upside down. Vertical text reads upward."""
        upright_angle = (angle + 90 - ROUNDING) % 180 - 90 + ROUNDING
        return self.at(point, upright_angle)


@dataclass(frozen=True)
class Label:
    """Text in its place."""

    text: Text
    bend: Bend
    align: float
    """The share of the text's width that lies before the distance 0 of the bend."""
    stretches: int
    """How many straight pieces each long side of its outline needs."""

    def _on_plate(self, places: Floats) -> tuple[Points, Points]:
        """The point and the direction on the plate, for places along the line as it was set at unit height."""
        ink = self.text.line.ink
        return self.bend((places - ink.left - self.align * ink.width) * self.text.height)

    @cached_property
    def paths(self) -> Paths:
        """Its strokes. Each glyph is moved and turned whole, so its arcs stay arcs."""
        line = self.text.line
        point, heading = self._on_plate(line.middles)
        return line.paths.moved(point, heading * self.text.height)

    def corners(self, clearance: float) -> Points:
        """The outline of its ink with a clearance all round: along the bottom, and back along the top."""
        ink = self.text.line.ink.grown(clearance / self.text.height)
        point, heading = self._on_plate(ink.left + ink.width * np.arange(self.stretches + 1) / self.stretches)
        up = 1j * heading * self.text.height
        bottom = point + ink.bottom * up
        top = point + ink.top * up
        return np.concatenate([bottom, top[::-1]])

    def region(self, clearance: float) -> Region:
        """What lies within `corners`."""
        return polygon(self.corners(clearance))
