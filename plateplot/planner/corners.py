"""Spends what is left of the tolerance on speed: each corner becomes the widest arc that the drawing allows."""

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, ranges
from plateplot.geometry.fitting import Spans, vertex_allowance
from plateplot.geometry.paths import Paths
from plateplot.planner.ink import Ink
from plateplot.specs.profile import Motion

SMALLEST_TRIM = 0.02
TRIALS = 5


def _fillets(pieces: Paths, size: Array, corner: Array, trim: Array) -> tuple[Paths, Array, Array]:
    """The arc that replaces `trim` mm on either side of the start of each `corner` piece, and the pieces' headings."""
    before = pieces.pieces(corner - 1, 1 - trim / size[corner - 1], np.ones(len(corner)))
    after = pieces.pieces(corner, np.zeros(len(corner)), trim / size[corner])
    leaving = arcs.tangents(before.start, before.end, before.bulge)[0]
    arriving = arcs.tangents(after.start, after.end, after.bulge)[1]
    bulge = np.tan(np.angle(arriving * leaving.conjugate()) / 4)
    return Paths(before.start, after.end, bulge, np.zeros(len(corner), bool)), leaving, arriving


def _room(size: Array, wanted: Array) -> Array:
    """The most that each corner may trim: half of a piece, or what the corner at its other end leaves."""
    onward = np.append(wanted[1:], 0)
    behind = np.maximum(size / 2, size - onward)
    ahead = np.roll(np.maximum(size / 2, size - wanted), 1)
    return np.minimum(wanted, np.minimum(ahead, behind))


def rounded(ink: Ink, spans: Spans, motion: Motion) -> Paths:
    """The fitted spans with rounded corners, checked against the ink that they stand for."""
    pieces = spans.paths(ink)
    size = pieces.lengths
    leaving, arriving = arcs.tangents(pieces.start, pieces.end, pieces.bulge)
    turn = np.where(pieces.first, 0, np.abs(np.angle(leaving * np.roll(arriving, 1).conjugate())))
    # An arc's chords meet like corners, so v² = a·r·deviation/sag on it; a wider arc than full speed needs is no gain.
    full_speed = (motion.feed / 60) ** 2 / motion.acceleration
    widest = 2.5 * full_speed * motion.arc_tolerance / motion.junction_deviation
    slows = np.cos(turn / 2) < full_speed / (full_speed + motion.junction_deviation)
    allowed = vertex_allowance(ink, ink.slack)
    turn = np.clip(turn, 1e-6, 3.1)
    wanted = np.minimum(0.995 * allowed[spans.low - 1] / np.tan(turn / 4), widest * np.tan(turn / 2))
    most = _room(size, np.where(slows, wanted, 0))
    corner = np.flatnonzero(most > SMALLEST_TRIM)
    if not len(corner):
        return pieces

    # The vertices that a fillet might leave behind.
    which, edge = ranges(spans.low[corner - 1], spans.high[corner] - 1)
    near = np.abs(ink.end[edge] - pieces.start[corner][which]) <= most[corner][which] + allowed[edge]
    which, edge = which[near], edge[near]
    good, bad = np.zeros(len(corner)), most[corner].copy()
    trying, trim = np.arange(len(corner)), bad.copy()
    for _ in range(TRIALS):
        fillet, leaving, arriving = _fillets(pieces, size, corner[trying], trim)
        at, point = np.searchsorted(trying, which), ink.end[edge]
        trimmed = np.where(
            edge < spans.low[corner[which]],
            arcs.dot(point - fillet.start[at], leaving[at]) > 0,
            arcs.dot(point - fillet.end[at], arriving[at]) < 0,
        )
        apart = arcs.distance(point, fillet.start[at], fillet.end[at], fillet.bulge[at])
        failed = np.bincount(at[trimmed & (apart > allowed[edge])], minlength=len(trying)) > 0
        failed |= ~_inside_the_corner(pieces, corner[trying], fillet, leaving, arriving)
        good[trying[~failed]], bad[trying[failed]] = trim[~failed], trim[failed]
        trying = trying[good[trying] < bad[trying]]
        trim = (good[trying] + bad[trying]) / 2
        still = good[which] < bad[which]
        which, edge = which[still], edge[still]

    corner, trim = corner[good > SMALLEST_TRIM], good[good > SMALLEST_TRIM]
    low, high = np.zeros(len(pieces)), np.ones(len(pieces))
    low[corner], high[corner - 1] = trim / size[corner], 1 - trim / size[corner - 1]
    left = np.flatnonzero(((high - low) * size > 1e-7) | (high - low == 1))
    both = pieces.pieces(left, low[left], high[left]) + _fillets(pieces, size, corner, trim)[0]
    order = np.argsort(np.append(left, corner - 0.5))
    stroke = pieces.owner[np.append(left, corner)][order]
    return both.take(order, np.append(True, stroke[1:] != stroke[:-1]))


def _inside_the_corner(pieces: Paths, corner: Array, fillet: Paths, leaving: Array, arriving: Array) -> Array:
    """Whether each arc meets its pieces smoothly and bends more than they do, so that it cannot swing out past them."""
    own = arcs.tangents(fillet.start, fillet.end, fillet.bulge)
    kink = np.maximum(np.abs(own[0] - leaving), np.abs(own[1] - arriving))
    bend = arcs.curvature(fillet.start, fillet.end, fillet.bulge)
    sides = (arcs.curvature(pieces.start[at], pieces.end[at], pieces.bulge[at]) for at in (corner - 1, corner))
    tighter = np.logical_and(*(np.abs(bend) >= side * np.sign(bend) for side in sides))
    return tighter & (kink * np.abs(fillet.end - fillet.start) < 0.008)
