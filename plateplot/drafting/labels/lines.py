"""Spots for the name of a line: on arcs that follow it. Lengths are in mm, and the costs were chosen by eye."""

from typing import NamedTuple

import numpy as np

from plateplot.drafting.labels.spots import WIDEST_SWEEP, Form, Offer, Spots
from plateplot.geometry.arcs import unit
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths

MOST_LINES = 4
"""Of a name's lines only the longest are tried."""
MOST_STRETCHES = 40
MOST_SAMPLES = 2000
SAMPLES_A_HEIGHT = 3
SMOOTHING = 3.0
"""In heights of the lettering. The name does not follow bends that are shorter."""
ACROSS_THE_NAME = np.linspace(-0.5, 0.5, 21)
LEAST_LENGTH = 0.8
"""Of a line, in widths of its name."""
LOOSEST_FIT = 1.3
"""In heights: how far the line may stray from the arc that stands for it."""
LIFTS = (0, 1.5, -1.5)
"""In heights, off a line that is not drawn."""

COST_OF_STRAYING = 2.0
COST_OF_STEEPNESS = 0.8
COST_OF_AN_END = 1.2
COST_OF_A_SHORTER_LINE = 1.5
COST_OF_BELOW = 0.4
COST_OF_A_LIFT = 0.7


class _Arcs(NamedTuple):
    middles: Points
    headings: Points
    curvatures: Floats
    above: Floats
    below: Floats
    """How far the line strays to either side of each."""
    costs: Floats


def upright(headings: Points) -> Points:
    """Turned by half a circle where they would set text upside down."""
    return np.where(headings.real < 0, -headings, headings)


def beside(form: Form, paths: Paths, clearance: float) -> Offer:
    """Above or below the lines, with the strokes that far from them."""

    def find(form: Form) -> list[Spots]:
        arcs = _arcs_along(form, paths)
        above = _lifted(form, arcs, arcs.above + clearance - form.box.bottom)
        below = _lifted(form, arcs, -arcs.below - clearance - form.box.top)
        return [above, below.dearer(COST_OF_BELOW)]

    return Offer(form, find)


def on(form: Form, paths: Paths) -> Offer:
    """On lines that are not drawn, such as the crest of a range, or a little to either side."""

    def find(form: Form) -> list[Spots]:
        arcs = _arcs_along(form, paths)
        return [_lifted(form, arcs, lift * form.height).dearer(COST_OF_A_LIFT * abs(lift)) for lift in LIFTS]

    return Offer(form, find)


def along(form: Form, paths: Paths) -> Spots:
    """Set into the lines, which will break for it."""
    return _lifted(form, _arcs_along(form, paths), 0)


def _arcs_along(form: Form, paths: Paths) -> _Arcs:
    lengths = paths.path_lengths
    longest = np.argsort(-lengths, kind="stable")[:MOST_LINES]
    found = [_Arcs(np.zeros(0, complex), np.zeros(0, complex), *np.zeros((4, 0)))]
    for number in longest[lengths[longest] > LEAST_LENGTH * form.box.width]:
        arcs = _fitted_arcs(form, paths.arranged(np.array([number])))
        found.append(arcs._replace(costs=arcs.costs + COST_OF_A_SHORTER_LINE * (1 - lengths[number] / lengths.max())))
    return _Arcs._make(np.concatenate(column) for column in zip(*found))


def _lifted(form: Form, arcs: _Arcs, lifts: Floats | float) -> Spots:
    return Spots(form, arcs.middles + 1j * arcs.headings * lifts, arcs.headings, arcs.curvatures, arcs.costs)


def _evenly(line: Paths, pitch: float) -> Points:
    chords = line.flattened(pitch / 4)
    travelled = np.append(0, np.cumsum(chords.lengths))
    count = int(np.clip(travelled[-1] / pitch, 3, MOST_SAMPLES))
    return np.interp(np.linspace(0, travelled[-1], count), travelled, chords.vertices().points)


def _smoothed(points: Points) -> Points:
    """By a running mean, which leaves the ends where they are."""
    reach = min(int(SMOOTHING * SAMPLES_A_HEIGHT / 2), len(points) - 1)
    padded = np.pad(points, reach, mode="reflect", reflect_type="odd")
    return np.convolve(padded, np.full(2 * reach + 1, 1 / (2 * reach + 1)), mode="valid")


def _fitted_arcs(form: Form, line: Paths) -> _Arcs:
    """For stretches as long as the name, the arcs that fit them. Each is a parabola over the stretch's chord."""
    width = form.box.width
    points = _evenly(line, form.height / SAMPLES_A_HEIGHT)
    travelled = np.append(0, np.cumsum(np.abs(np.diff(_smoothed(points)))))
    spare = max(travelled[-1] - width, 0)
    count = min(int(spare / form.height) + 1, MOST_STRETCHES)
    from_the_middle = (np.arange(count) + 0.5) / count - 0.5
    centers = travelled[-1] / 2 + spare * from_the_middle
    stretches = np.interp(centers[:, None] + width * ACROSS_THE_NAME, travelled, points)

    half = len(ACROSS_THE_NAME) // 2
    headings = upright(unit(stretches[:, half + 1 :].mean(axis=1) - stretches[:, :half].mean(axis=1)))
    means = stretches.mean(axis=1)
    local = (stretches - means[:, None]) * headings.conjugate()[:, None]
    squares = local.real**2 - (local.real**2).mean(axis=1, keepdims=True)
    bow = (squares * local.imag).sum(axis=1) / np.maximum((squares**2).sum(axis=1), np.finfo(float).tiny)
    curvatures = np.clip(2 * bow, -WIDEST_SWEEP / width, WIDEST_SWEEP / width)
    strays = local.imag - curvatures[:, None] / 2 * squares
    middles = means - 1j * headings * curvatures / 2 * (local.real**2).mean(axis=1)

    looseness = np.ptp(strays, axis=1) / form.height
    costs = COST_OF_STRAYING * looseness + COST_OF_STEEPNESS * headings.imag**2
    costs += COST_OF_AN_END * (2 * from_the_middle) ** 2
    arcs = _Arcs(middles, headings, curvatures, strays.max(axis=1), -strays.min(axis=1), costs)
    fits = (looseness < LOOSEST_FIT) & (np.abs(headings) > 0)
    return _Arcs._make(column[fits] for column in arcs)
