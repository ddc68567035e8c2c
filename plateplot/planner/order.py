"""The order, direction and entry points that spend the least time with the pen up.

A loop may be entered anywhere, and is left where it was entered. The best entry depends on the order of the strokes,
and the best order on the entries, so the two are improved in turn. `tour` explains places, entries, exits and links.
"""

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Floats, Indices, Points, argmax_by_run, changes, ranges
from plateplot.planner.ends import by_end, is_finish, stroke_of
from plateplot.planner.greedy import greedy_tour
from plateplot.planner.ink import Ink
from plateplot.planner.tour import Cost, Effort, Tour
from plateplot.specs.profile import Motion

# These figures are rules of thumb.
WEAR = 4.0
"""The weight of distance beside time. Time alone would trade many short moves for a few very long ones."""
LONG_EDGE = 4
"""In mm. A loop may be entered part way along a longer edge, but a shorter one is not worth splitting."""
ENTRY_DECIMALS = 3
"""The fraction of an edge at which a loop is entered is rounded, so that no sliver is split off."""
PASSES_WITH_LOOPS = 2
"""How often the entries and the order are improved in turn."""


def travel_cost(motion: Motion) -> Cost:
    """The seconds that a rapid takes from rest to rest, plus its wear."""
    speed = motion.rapid / 60
    acceleration = motion.acceleration
    both_ramps = speed**2 / acceleration  # In mm: up to full speed, and down again.

    def cost(move: Points) -> Floats:
        # The axes move at once, so the longer of the two sets the time.
        longer = np.maximum(np.abs(move.real), np.abs(move.imag))
        on_ramps = np.minimum(longer, both_ramps)
        return 2 * np.sqrt(on_ramps / acceleration) + (longer - on_ramps + WEAR * np.abs(move)) / speed

    return cost


class _Entries:
    """Where each stroke is entered and left. For a loop both ends are at one point, which may be moved along it."""

    def __init__(self, ink: Ink, cost: Cost) -> None:
        self.ink = ink
        self.cost = cost
        self.closed = ink.closed
        self.heads = ink.heads
        self.tails = ink.tails
        self.position = self.heads.astype(float)
        """Of each stroke's start: an edge's index plus a fraction."""
        self.points = by_end(ink.start[self.heads], ink.end[self.tails])

    def enter_between(self, loops: Indices, before: Points, after: Points) -> None:
        """Enters each of these loops where that is cheapest on the way from one point to another."""
        if not len(loops):
            return
        loop, edge = ranges(self.heads[loops], self.tails[loops] + 1)
        start = self.ink.start[edge]
        end = self.ink.end[edge]
        # Each edge offers one point. An edge's end is offered by the next edge, so the fraction 1 becomes 0.
        nearest_fraction = np.round(arcs.foot(before[loop], start, end), ENTRY_DECIMALS) % 1
        fraction = np.where(np.abs(end - start) > LONG_EDGE, nearest_fraction, 0)
        point = start + (end - start) * fraction
        detour = self.cost(point - before[loop]) + self.cost(point - after[loop])
        best = argmax_by_run(-detour, loop)
        self.position[loops] = edge[best] + fraction[best]
        self.points[2 * loops] = point[best]
        self.points[2 * loops + 1] = point[best]

    def suit_to_tour(self, ends: Indices) -> None:
        """Enters every loop where that is cheapest between its neighbours in the tour."""
        entry_places = np.arange(0, len(ends), 2)
        # Every other stroke moves while its neighbours keep still, and then they move.
        for places in (entry_places[::2], entry_places[1::2]):
            of_loops = places[self.closed[stroke_of(ends[places])]]
            exit_before = ends[of_loops - 1]
            entry_after = ends[(of_loops + 2) % len(ends)]
            self.enter_between(stroke_of(ends[of_loops]), self.points[exit_before], self.points[entry_after])

    def suit_to_origin(self, ends: Indices, origin: complex) -> None:
        """If the first stroke is a loop, enters it where that is cheapest coming from the origin."""
        entries = ends[::2]
        first_stroke = stroke_of(entries[0])
        if self.closed[first_stroke]:
            onward = self.points[entries[1]] if len(entries) > 1 else origin
            self.enter_between(np.array([first_stroke]), np.array([origin]), np.array([onward]))

    def rolled_ink(self) -> Ink:
        """The ink with every loop beginning at its entry."""
        if (self.position % 1).any():
            ink, edge_positions = self.ink.split(self.position)
            entry_edge = np.searchsorted(edge_positions, self.position)
        else:
            ink = self.ink
            entry_edge = self.position.astype(int)
        owner = ink.owner
        heads = ink.heads
        edge_count = ink.tails + 1 - heads
        shift = entry_edge - heads
        within_stroke = np.arange(len(ink)) - heads[owner]
        rolled = (within_stroke + shift[owner]) % edge_count[owner]
        return ink.take(heads[owner] + rolled, changes(owner))


def _opened(ends: Indices, points: Points, origin: complex, cost: Cost) -> Indices:
    """The round trip broken at the link, and run in the direction, that suits a start from the origin."""
    entry = points[ends[::2]]
    exit_before = points[np.roll(ends, 1)[::2]]
    saved = cost(entry - exit_before)
    forward = cost(entry - origin) - saved
    backward = cost(exit_before - origin) - saved
    if forward.min() <= backward.min():
        return np.roll(ends, -2 * int(forward.argmin()))
    return np.roll(ends, -2 * int(backward.argmin()))[::-1]


def ordered(ink: Ink, origin: complex, motion: Motion, effort: Effort) -> Ink:
    """The strokes in the order of drawing. Open ones may be reversed. Loops keep their sense, which a cutter needs."""
    cost = travel_cost(motion)
    entries = _Entries(ink, cost)
    ends = greedy_tour(entries.points, cost)
    stroke_count = len(ends) // 2
    passes = PASSES_WITH_LOOPS if entries.closed.any() else 1
    may_gain = np.ones(len(ends), bool)
    for _ in range(passes):
        entries.suit_to_tour(ends)
        if stroke_count > 2:
            tour = Tour(ends, entries.points, cost, effort)
            is_long = tour.long_links(float(cost(np.asarray(complex(effort.shortest_root)))))
            tour.improve(roots=np.flatnonzero(may_gain & is_long))
            # From now on only the ends of loops move.
            may_gain = np.repeat(entries.closed, 2)
            ends = tour.ends
    entries.suit_to_tour(ends)
    ends = _opened(ends, entries.points, origin, cost)
    entries.suit_to_origin(ends, origin)

    entered_at = ends[::2]
    strokes = stroke_of(entered_at)
    backward = is_finish(entered_at) & ~entries.closed[strokes]
    return entries.rolled_ink().arranged(strokes, backward)
