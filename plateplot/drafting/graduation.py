"""The ticks and chequers of a frame. Lengths are in mm, angles in degrees, and the proportions were chosen by eye."""

import math
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np
import shapely

from plateplot.drafting.frames import Frame, OutlineFrame, RectangularFrame
from plateplot.drafting.sides import Family, Marks, Side
from plateplot.geometry.arrays import Floats, Points
from plateplot.geometry.paths import Paths, lines, polylines
from plateplot.geometry.regions import as_points
from plateplot.geometry.steps import is_multiple
from plateplot.lettering.scales import finest_step, least_gap, radial_ticks, ranked

# The lengths of ticks, as shares of the graduated band.
LONG_TICK = 1.0
MIDDLE_TICK = 0.62
SHORT_TICK = 0.38
USUAL_TICK = 0.55
"""On a scale with only two lengths."""

TICK_GAP = 2
CHEQUERED_TICK_GAP = 3
"""Both are in multiples of the least gap that the pen allows."""
AZIMUTH_STEPS = (0.1, 0.25, 0.5, 1, 2, 5, 10)
STEPS_BETWEEN_MIDDLE_TICKS = 3
"""They stand more than this many steps apart."""
ON_THE_RULE = 0.05
"""In a notch of an outline the rules do not follow the limit. A tick that misses them by more is left out."""

SHORTEST_CHEQUER = 3.0
CHEQUERS_FROM = 0.5
"""The share of the graduated band that lies inside them."""
STROKE_PITCH = 0.9
"""In line widths, so that the strokes of a chequer run together."""
MOST_STROKES = 5
"""A fine tool makes a tone, not a solid, and so spares the time."""


class Division(NamedTuple):
    """How one coordinate may be divided."""

    line_step: float
    """Between the lines that cross the map. Every finer step divides it."""
    steps: Sequence[float]
    """The round steps, ascending."""
    usual_chequer: float
    """Chequers are no finer than this, unless the lines are."""

    def finest(self, within: float, mm_per_unit: float, gap: float, least: float = 0) -> float:
        """The finest round step from `least` up that divides `within` and keeps the gap; or else `within` itself."""
        dividing = [step for step in self.steps if least <= step < within and is_multiple(within, step)]
        return finest_step([*dividing, within], mm_per_unit, gap)


def with_azimuths(frame: Frame) -> Paths:
    """A round frame, with ticks at even angles about its centre."""
    radius = frame.half_height + frame.label_band
    step = finest_step(AZIMUTH_STEPS, math.radians(radius), TICK_GAP * least_gap(frame.line_width))
    angles = np.arange(0, 360, step)
    if step < 1:
        shares = ranked(angles, {1: MIDDLE_TICK, 5: LONG_TICK}, SHORT_TICK)
    else:
        shares = ranked(angles, {10 if step == 2 else 5: LONG_TICK}, USUAL_TICK)
    return frame.rule_paths() + radial_ticks(angles, radius, shares * frame.scale_band).moved(frame.center)


def graduated(frame: Frame, sides: list[Side], divisions: Mapping[Family, Division]) -> Paths:
    """The frame, with each side divided in its own coordinate: by chequers on a rectangle, and else by ticks."""
    if isinstance(frame, RectangularFrame):
        inside_the_chequers = frame.edge(frame.label_band + CHEQUERS_FROM * frame.scale_band)
        scales = Paths.joined(_chequered(frame, side, divisions[side.family]) for side in sides)
        return frame.rule_paths() + inside_the_chequers + scales.moved(frame.center)
    scales = Paths.joined(_ticked(frame, side, divisions[side.family]) for side in sides)
    return frame.rule_paths() + scales.moved(frame.center)


def _ticked(frame: Frame, side: Side, division: Division) -> Paths:
    """The longest ticks stand at the lines of the map."""
    step = division.finest(division.line_step, side.mm_per_unit, TICK_GAP * least_gap(frame.line_width))
    coarser = [each for each in division.steps if each > STEPS_BETWEEN_MIDDLE_TICKS * step and is_multiple(each, step)]
    middle_step = next((each for each in coarser if is_multiple(division.line_step, each)), division.line_step)
    marks = _on_the_rule(frame, _with_room(side.marks(step), frame))
    shortest = USUAL_TICK if middle_step == division.line_step else SHORT_TICK
    shares = ranked(marks.values, {middle_step: MIDDLE_TICK, division.line_step: LONG_TICK}, shortest)
    return _ticks(frame, marks, shares)


def _with_room(marks: Marks, frame: Frame) -> Marks:
    return marks.where(np.abs(np.diff(marks.feet, prepend=np.inf)) >= least_gap(frame.line_width))


def _on_the_rule(frame: Frame, marks: Marks) -> Marks:
    if not isinstance(frame, OutlineFrame):
        return marks
    rule = frame.region(frame.label_band).boundary
    shapely.prepare(rule)
    return marks.where(shapely.dwithin(rule, as_points(frame.center + _out(frame, marks, 0)), ON_THE_RULE))


def _out(frame: Frame, marks: Marks, shares: Floats | float) -> Points:
    """The points beside the marks, at these shares of the graduated band."""
    return marks.feet + marks.outward * (frame.label_band + shares * frame.scale_band)


def _ticks(frame: Frame, marks: Marks, shares: Floats | float) -> Paths:
    return lines(_out(frame, marks, 0), _out(frame, marks, shares))


def _chequered(frame: Frame, side: Side, division: Division) -> Paths:
    """Dark and light bars by turns in the band's outer half, and ticks for their parts in the inner."""
    scale = side.mm_per_unit
    least = min(division.usual_chequer, division.line_step)
    chequer = division.finest(division.line_step, scale, SHORTEST_CHEQUER, least)
    step = division.finest(chequer, scale, CHEQUERED_TICK_GAP * least_gap(frame.line_width))
    marks = _with_room(side.marks(step), frame)
    shares = ranked(marks.values, {chequer: LONG_TICK}, CHEQUERS_FROM)
    return _ticks(frame, marks, shares) + _dark_bars(frame, side, chequer)


def _dark_bars(frame: Frame, side: Side, chequer: float) -> Paths:
    """Those that begin at an even multiple, each as one stroke to and fro."""
    points, outward = side.course
    is_known = np.isfinite(side.values)
    along = np.abs(points - points[0])
    world_ends = along[is_known & ~(np.append(False, is_known[:-1]) & np.append(is_known[1:], False))]
    cuts = np.union1d(world_ends, np.abs(side.marks(chequer).feet - points[0]))
    middles = np.interp((cuts[:-1] + cuts[1:]) / 2, along, side.values)
    is_dark = (np.floor(middles / chequer) % 2 == 0) & (np.diff(cuts) >= least_gap(frame.line_width))
    ends = points[0] + 1j * outward[0] * np.column_stack([cuts[:-1], cuts[1:]])[is_dark]

    width = (1 - CHEQUERS_FROM) * frame.scale_band
    strokes = min(max(math.ceil(width / (STROKE_PITCH * frame.line_width)) - 1, 1), MOST_STROKES)
    shares = np.linspace(CHEQUERS_FROM, 1, strokes + 2)[1:-1]
    to_and_fro = np.resize([0, 1, 1, 0], 2 * strokes)
    vertices = ends[:, to_and_fro] + outward[0] * (frame.label_band + np.repeat(shares, 2) * frame.scale_band)
    return polylines(vertices.ravel(), np.repeat(np.arange(len(ends)), 2 * strokes))
