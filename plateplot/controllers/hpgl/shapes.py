"""The chords of a plotter's curves, and the lines of its fills."""

import cmath
import math
from collections.abc import Callable, Iterator

import numpy as np

from plateplot.controllers.hpgl.pen import Step
from plateplot.controllers.hpgl.units import FINEST_CHORD
from plateplot.geometry.arrays import Points, ranges

COARSEST_CHORD = 180.0
"""In degrees, as are all angles here."""
FULL_TURN = 360.0
COUNT_ROUNDING = 1e-9
STRAIGHT = 1e-9
"""The sine of the angle below which three points lie in line."""
CHORDS_TO_A_CURVE = 32
JUST_INSIDE = 1e-6
"""In plotter units: how far within a shape the first and last lines of a solid fill lie."""


def chord_angle(radius: float, sag: float) -> float:
    return 2 * math.degrees(math.acos(max(1 - abs(sag) / radius, 0))) if radius else COARSEST_CHORD


def spokes(first: complex, sweep: float, chord: float) -> list[complex]:
    """From an arc's centre to the ends of its chords, which are equal."""
    sweep = max(-FULL_TURN, min(sweep, FULL_TURN))
    chord = min(max(abs(chord), FINEST_CHORD), COARSEST_CHORD)
    count = math.ceil(abs(sweep) / chord - COUNT_ROUNDING)
    return [first * cmath.exp(1j * math.radians(sweep * step / count)) for step in range(1, count + 1)]


def arc_through(by: complex, end: complex) -> tuple[complex, float] | None:
    """The centre and sweep of the arc from 0 by one point to another; None if that is a line."""
    if by and not end:
        return by / 2, FULL_TURN
    twice_area = (by.conjugate() * end).imag
    if abs(twice_area) <= STRAIGHT * abs(by) * abs(end):
        return None
    center = 1j * (by * abs(end) ** 2 - end * abs(by) ** 2) / (2 * twice_area)
    sense = math.copysign(1, twice_area)
    return center, sense * (sense * math.degrees(cmath.phase(1 - end / center)) % FULL_TURN)


def bezier(start: complex, first: complex, second: complex, end: complex) -> list[complex]:
    shares = (step / CHORDS_TO_A_CURVE for step in range(1, CHORDS_TO_A_CURVE))
    inner = [(1 - t) ** 3 * start + 3 * t * (1 - t) * ((1 - t) * first + t * second) + t**3 * end for t in shares]
    return [*inner, end]


def hatching(
    rings: list[Points], spacing: float, angle: float, solid: bool, by_winding: bool, imply: Callable[[float], None]
) -> Iterator[Step]:
    """Fills closed rings to and fro, by the even-odd rule or wherever they wind round. `imply` is told of the moves.

    The rings are turned so that the lines lie level. Each edge meets the lines from its lower end up to, but without,
    its upper end, so every line meets the rings an even number of times. Solid lines run from edge to edge.
    """
    turn = cmath.exp(1j * math.radians(angle))
    starts = np.concatenate(rings) / turn
    ends = np.concatenate([np.roll(ring, -1) for ring in rings]) / turn
    base = 0.0
    if solid:
        base = starts.imag.min() + JUST_INSIDE
        height = max(starts.imag.max() - JUST_INSIDE - base, JUST_INSIDE)
        spacing = height / math.ceil(height / spacing)
    low = np.ceil((np.minimum(starts.imag, ends.imag) - base) / spacing)
    high = np.ceil((np.maximum(starts.imag, ends.imag) - base) / spacing)
    imply(len(starts) + float((high - low).sum()))

    edge, line = ranges(low.astype(int), high.astype(int))
    y = base + line * spacing
    step = (ends - starts)[edge]
    x = starts.real[edge] + (y - starts.imag[edge]) * step.real / step.imag
    order = np.lexsort((np.where(line % 2, -x, x), line))
    senses = np.sign(step.imag[order])
    windings = np.cumsum(senses) - senses
    is_inside = windings != 0 if by_winding else windings % 2 == 1
    yield from zip(((x + 1j * y) * turn)[order].tolist(), is_inside.tolist())
