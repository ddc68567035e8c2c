"""A shape's outline in its own coordinates.

It is held in plain lists, since a drawing may have a hundred thousand small shapes and an array is slow to make.
`tracing` then turns all of them into paths at once.
"""

import cmath
import math
from typing import NamedTuple


class Curve(NamedTuple):
    """An edge that is not straight: a cubic Bézier curve, or an arc of an ellipse.

    At the angle t an arc is at start + u·(cos t − 1) + v·sin t. An affine map keeps that form, with u and v mapped.
    """

    end: int
    """The number of the vertex at which it ends."""
    u: complex
    """Of a cubic, from its start to its first control point. Of an arc, from its centre to its start."""
    v: complex
    """Of a cubic, from its start to its second control point. Of an arc, the conjugate semi-diameter."""
    sweep: float = 0.0
    """The angle at an arc's end, which is positive. It is 0 for a cubic."""


class Outline(NamedTuple):
    coordinates: list[float]
    """Of the vertices: x, y, x, y and so on. A closed subpath ends with its first vertex again."""
    starts: list[int]
    """The number of each subpath's first vertex."""
    closed: list[int]
    """The same, of only those subpaths that are closed."""
    curves: list[Curve]

    def vertex(self, number: int) -> complex:
        return complex(self.coordinates[2 * number], self.coordinates[2 * number + 1])

    def extend(self, other: "Outline") -> None:
        """Adds the other's subpaths."""
        count = len(self.coordinates) // 2
        self.coordinates.extend(other.coordinates)
        for start in other.starts:
            self.starts.append(count + start)
        for start in other.closed:
            self.closed.append(count + start)
        for end, u, v, sweep in other.curves:
            self.curves.append(Curve(count + end, u, v, sweep))


def through(coordinates: list[float], is_closed: bool) -> Outline:
    """One subpath of straight edges."""
    if is_closed:
        return Outline(coordinates + coordinates[:2], [0], [0], [])
    return Outline(coordinates, [0], [], [])


def ellipse(center: complex, rx: float, ry: float) -> Outline:
    """Clockwise on the page from its rightmost point, in quarters, as SVG lays dashes and markers on it."""
    radii = [complex(rx), 1j * ry, complex(-rx), -1j * ry, complex(rx)]
    coordinates = [coordinate for radius in radii for coordinate in ((center + radius).real, (center + radius).imag)]
    curves = [Curve(end, radii[end - 1], radii[end], math.pi / 2) for end in range(1, len(radii))]
    return Outline(coordinates, [0], [0], curves)


def rectangle(corner: complex, size: complex, rx: float = 0, ry: float = 0) -> Outline:
    """With rounded corners if it has both radii."""
    left = corner.real
    top = corner.imag
    right = left + size.real
    bottom = top + size.imag
    if not rx or not ry:
        return through([left, top, right, top, right, bottom, left, bottom], is_closed=True)
    sides = [
        (complex(left + rx, top), complex(right - rx, top)),
        (complex(right, top + ry), complex(right, bottom - ry)),
        (complex(right - rx, bottom), complex(left + rx, bottom)),
        (complex(left, bottom - ry), complex(left, top + ry)),
    ]
    pen = Pen()
    pen.move_to(sides[0][0])
    for (_, end), (next_start, _) in zip(sides, [*sides[1:], sides[0]]):
        pen.line_to(end)
        pen.arc_to(next_start, rx, ry, tilt=0, is_large=False, is_clockwise=True)
    pen.close()
    return pen.outline


class Pen:
    """Builds an outline edge by edge."""

    def __init__(self) -> None:
        self.position = 0j
        self.outline = Outline([], [], [], [])
        self._is_after_close = False

    def move_to(self, point: complex) -> None:
        self.outline.starts.append(len(self.outline.coordinates) // 2)
        self._is_after_close = False
        self.line_to(point)

    def line_to(self, point: complex) -> None:
        if self._is_after_close:
            self.move_to(self.position)
        self.outline.coordinates.extend((point.real, point.imag))
        self.position = point

    def close(self) -> None:
        self._is_after_close = False
        self.line_to(self.outline.vertex(self.outline.starts[-1]))
        self.outline.closed.append(self.outline.starts[-1])
        self._is_after_close = True

    def cubic_to(self, first_control: complex, second_control: complex, end: complex) -> None:
        self._curve_to(end, first_control - self.position, second_control - self.position, 0)

    def quadratic_to(self, control: complex, end: complex) -> None:
        self.cubic_to((self.position + 2 * control) / 3, (end + 2 * control) / 3, end)

    def arc_to(self, end: complex, rx: float, ry: float, tilt: float, is_large: bool, is_clockwise: bool) -> None:
        """The tilt is in degrees. Radii that are too short to span the chord grow until they do, as SVG asks.

        The ellipse is shrunk to a unit circle. There half the chord is the sine of half the sweep, and the radius to
        the start lies a right angle and half the sweep behind the chord.
        """
        if end == self.position:
            return
        rx = abs(rx)
        ry = abs(ry)
        axis = cmath.rect(1, math.radians(tilt % 360))
        untilted = (end - self.position) / axis
        chord = complex(untilted.real / rx, untilted.imag / ry) if rx and ry else 0
        if not chord:
            self.line_to(end)
            return
        half_chord = math.hypot(chord.real, chord.imag) / 2
        growth = max(half_chord, 1)
        half_sweep = math.asin(min(half_chord, 1))
        if is_large:
            half_sweep = math.pi - half_sweep
        sense = 1 if is_clockwise else -1
        radius = cmath.rect(growth, cmath.phase(chord) - sense * (math.pi / 2 + half_sweep))
        u, v = (axis * complex(rx * each.real, ry * each.imag) for each in (radius, 1j * sense * radius))
        self._curve_to(end, u, v, 2 * half_sweep)

    def _curve_to(self, end: complex, u: complex, v: complex, sweep: float) -> None:
        self.line_to(end)
        self.outline.curves.append(Curve(len(self.outline.coordinates) // 2 - 1, u, v, sweep))
