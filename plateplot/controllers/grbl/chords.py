"""Keeps the chords that GRBL makes of an arc as near to it as the tolerance allows for.

Source. GRBL divides an arc's length by that of a chord with the sag $12, and rounds the count down (`mc_arc` in
motion_control.c). Where 1.99 chords are needed it draws one, which sags by 4 x $12. Long arcs hardly differ.

Idea. The budget keeps $12 and the file's rounding for this, and to keep more would slow every job. So the chords of
each arc are worked out from the numbers that the file will hold, and only an arc whose chords stray too far is changed.
Chords lie inside their arc, while the allowance is on both sides. An arc that swells a little between the same ends
therefore often has chords that are near enough, and costs nothing. Where none does, the arc is written as lines.

Invariant. Every chord keeps within $12 and the rounding of the arc that was planned, and the ends of edges stay.
"""

from dataclasses import replace

import numpy as np

from plateplot.controllers.gcode.writer import as_written
from plateplot.geometry import arcs
from plateplot.geometry.arrays import Counts, Floats, Indices, Mask
from plateplot.geometry.paths import Paths
from plateplot.planner.budget import DECIMAL_ROUNDING

SWELLINGS = (0.0, 0.5, 1.0)
"""What is tried, as shares of the greatest."""
GREATEST_SWELLING = 0.0018
"""In mm. With the rounding it is within the overshoot, so that an arc may still touch the edge of the bed."""
DOUBT = 0.01
"""GRBL counts in single precision, so a count this near a whole number may fall either way."""
CHORDS_MEASURED = 7
"""Of one arc, evenly spread. The error changes smoothly from each chord to the next."""
NO_RADIUS = 1e-9


def unrounded_count(radius: Floats, sweep: Floats, sag: float) -> Floats:
    """How many chords with this sag each arc holds. GRBL draws the whole part of that, and at least one."""
    half_chord = np.sqrt(sag * np.maximum(2 * radius - sag, NO_RADIUS))
    return np.where(radius > sag, np.abs(sweep) * radius / 2 / half_chord, 0)


def with_true_chords(paths: Paths, sag: float) -> tuple[Paths, Counts]:
    """The paths to write in place of these, and how many edges each of these has become. `sag` is $12."""
    # The file has one number for the end of an edge and the start of the next, and they must not round apart here.
    paths = replace(paths, start=np.where(paths.first, paths.start, np.roll(paths.end, 1)))
    bulge = paths.bulge.copy()
    is_flat = arcs.sag(paths.start, paths.end, bulge) <= sag
    bulge[is_flat] = 0  # GRBL would draw one chord, and a line is shorter to write.
    straying = np.flatnonzero(~is_flat)
    for share in SWELLINGS:
        planned = paths.take(straying, np.ones(len(straying), bool))
        swollen = _swollen(planned, share * min(sag, GREATEST_SWELLING))
        is_near = _chords_are_near(swollen, planned, sag)
        bulge[straying[is_near]] = swollen.bulge[is_near]
        straying = straying[~is_near]
    return _as_lines(replace(paths, bulge=bulge), straying, sag)


def _swollen(paths: Paths, by: float) -> Paths:
    """Each arc with so many mm more sag."""
    half_chord = np.abs(paths.end - paths.start) / 2
    return replace(paths, bulge=paths.bulge + np.sign(paths.bulge) * by / half_chord)


def _chords_are_near(tried: Paths, planned: Paths, sag: float) -> Mask:
    """Whether the chords that GRBL would make of each tried arc keep to the planned one."""
    written = as_written(tried)
    spoke = -written.to_center
    center = written.start + written.to_center
    sense = np.sign(tried.bulge)
    sweep = sense * (sense * np.angle((written.end - center) * spoke.conjugate()) % (2 * np.pi))
    unrounded = unrounded_count(np.abs(spoke), sweep, sag)
    true_center = arcs.center(planned.start, planned.end, planned.bulge)
    true_radius = np.abs(planned.start - true_center)

    error = np.zeros(len(tried))
    for doubt in (-DOUBT, DOUBT):
        count = np.maximum(np.floor(unrounded + doubt), 1)
        chord = np.round(np.linspace(0, 1, CHORDS_MEASURED)[:, None] * (count - 1))
        start = center + spoke * np.exp(1j * sweep * chord / count)
        end = np.where(chord + 1 == count, written.end, center + spoke * np.exp(1j * sweep * (chord + 1) / count))
        outside = np.abs(end - true_center) - true_radius
        inside = true_radius - arcs.distance_to_line(np.broadcast_to(true_center, end.shape), start, end)
        error = np.maximum(error, np.maximum(outside, inside).max(axis=0))
    return written.curved & (error <= sag + DECIMAL_ROUNDING)


def _as_lines(paths: Paths, edges: Indices, sag: float) -> tuple[Paths, Counts]:
    """With each of these arcs as the fewest lines that keep within the sag."""
    counts = np.ones(len(paths), int)
    counts[edges] = arcs.chords_needed(paths.start[edges], paths.end[edges], paths.bulge[edges], sag)
    stays = np.ones(len(paths), bool)
    stays[edges] = False
    divided = paths.divided(counts)
    return replace(divided, bulge=np.where(np.repeat(stays, counts), divided.bulge, 0)), counts
