"""The order, direction and entry points that spend the least time with the pen up."""

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, argmax_by_run, changes, ranges
from plateplot.planner.ink import Ink
from plateplot.planner.tour import Cost, Effort, Tour, greedy_tour
from plateplot.specs.profile import Motion

WEAR = 4.0
"""The weight of distance beside time. Time alone would trade many short moves for a few very long ones."""


def travel_cost(motion: Motion) -> Cost:
    speed, acceleration = motion.rapid / 60, motion.acceleration

    def cost(move: Array) -> Array:
        # The axes move at once, so the longer of the two sets the time.
        longer = np.maximum(np.abs(move.real), np.abs(move.imag))
        speeding = np.minimum(longer, speed**2 / acceleration)
        return 2 * np.sqrt(speeding / acceleration) + (longer - speeding + WEAR * np.abs(move)) / speed

    return cost


class _Entries:
    """Where each closed path is entered, as a position: an edge's index plus a fraction."""

    def __init__(self, ink: Ink) -> None:
        self.ink, self.closed, self.heads, self.tails = ink, ink.closed, ink.heads, ink.tails
        self.position = self.heads.astype(float)
        self.points = np.column_stack([ink.start[self.heads], ink.end[self.tails]]).ravel()

    def place(self, paths: Array, before: Array, after: Array, cost: Cost) -> None:
        """Enters each of these loops where that is cheapest between two points."""
        if not len(paths):
            return
        run, edge = ranges(self.heads[paths], self.tails[paths] + 1)
        start, end, before, after = self.ink.start[edge], self.ink.end[edge], before[run], after[run]
        fraction = np.where(np.abs(end - start) > 4, np.round(arcs.foot(before, start, end), 3) % 1, 0)
        point = start + (end - start) * fraction
        best = argmax_by_run(-cost(point - before) - cost(point - after), run)
        self.position[paths] = edge[best] + fraction[best]
        self.points[2 * paths] = self.points[2 * paths + 1] = point[best]

    def settle(self, ends: Array, cost: Cost) -> None:
        for parity in (0, 1):
            turns = np.arange(2 * parity, len(ends), 4)
            turns = turns[self.closed[ends[turns] // 2]]
            self.place(ends[turns] // 2, self.points[ends[turns - 1]], self.points[ends[(turns + 2) % len(ends)]], cost)

    def rolled(self) -> Ink:
        """The ink with every loop beginning at its entry."""
        cut, position = self.ink.split(self.position) if (self.position % 1).any() else (self.ink, None)
        entry = self.position.astype(int) if position is None else np.searchsorted(position, self.position)
        owner, heads = cut.owner, cut.heads
        size = (cut.tails + 1 - heads)[owner]
        return cut.take(heads[owner] + (np.arange(len(cut)) + (entry - 2 * heads)[owner]) % size, changes(owner))


def _opened(ends: Array, points: Array, origin: complex, cost: Cost) -> Array:
    """The round trip broken at the link, and run in the direction, that suits a start from the origin."""
    link = cost(points[ends[::2]] - points[np.roll(ends, 1)[::2]])
    forward = cost(points[ends[::2]] - origin) - link
    backward = cost(points[np.roll(ends, 1)[::2]] - origin) - link
    if forward.min() <= backward.min():
        return np.roll(ends, -2 * int(forward.argmin()))
    return np.roll(ends, -2 * int(backward.argmin()))[::-1]


def ordered(ink: Ink, origin: complex, motion: Motion, effort: Effort) -> Ink:
    """Open paths may be reversed; closed ones keep their sense, which a cutter needs."""
    cost, entries = travel_cost(motion), _Entries(ink)
    ends = greedy_tour(entries.points, cost)
    for _ in range(2 if entries.closed.any() else 1):
        entries.settle(ends, cost)
        if len(ends) > 4:
            ends = Tour(ends, entries.points, cost, effort).improve()
    entries.settle(ends, cost)
    ends = _opened(ends, entries.points, origin, cost)
    if entries.closed[ends[0] // 2]:
        onward = entries.points[ends[2:3]] if len(ends) > 2 else np.array([origin])
        entries.place(ends[:1] // 2, np.array([origin]), onward, cost)
    paths = ends[::2] // 2
    return entries.rolled().arranged(paths, (ends[::2] % 2 == 1) & ~entries.closed[paths])
