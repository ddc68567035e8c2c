"""Turns ink into the moves that a machine can make, by the books' off-sheet rule."""

from dataclasses import dataclass, replace

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array, ranges
from plateplot.geometry.box import Box
from plateplot.geometry.fitting import Spans, fit
from plateplot.geometry.paths import Paths
from plateplot.planner.corners import rounded
from plateplot.planner.ink import Ink
from plateplot.specs.profile import Motion


@dataclass(frozen=True)
class ArcRule:
    """Which arcs stay arcs. The others go through computed points (Möllinger XXX-XLI; 1766 §18)."""

    largest_radius: float
    sheet: Box | None = None
    """If given, an arc's centre must lie on it."""

    def refuses(self, paths: Paths) -> Array:
        refused = np.zeros(len(paths), bool)
        curved = np.flatnonzero(paths.bulge)
        center = arcs.center(paths.start[curved], paths.end[curved], paths.bulge[curved])
        refused[curved] = np.abs(center - paths.start[curved]) > self.largest_radius
        if self.sheet:
            off = center - self.sheet.center
            refused[curved] |= (np.abs(off.real) > self.sheet.width / 2) | (np.abs(off.imag) > self.sheet.height / 2)
        return refused


def _points_on_true_arcs(ink: Ink, rule: ArcRule) -> Ink:
    """Each true arc that the rule refuses, as the fewest equal chords. They have no slack left, and so stay."""
    if not rule.refuses(ink).any():
        return ink
    curved = ink.bulge != 0
    spans = fit(ink.where(curved), ink.slack[curved], with_arcs=False)
    low = np.flatnonzero(curved)[spans.low]
    high = low + spans.high - spans.low
    whole = Paths(ink.start[low], ink.end[high - 1], spans.bulge, ink.first[low])
    refused = rule.refuses(whole)
    slack = np.minimum.reduceat(ink.slack[curved], spans.low)
    low, high, whole, slack = low[refused], high[refused], whole.take(refused, whole.first[refused]), slack[refused]
    counts = arcs.chords_needed(whole.start, whole.end, whole.bulge, slack)
    chords = Ink.of(whole.flattened(slack), 0.0)
    sag = np.repeat(arcs.sag(whole.start, whole.end, whole.bulge) / counts**2, counts)
    # A chord that leaves room to spare, as in a small letter, may still merge with its neighbours.
    chords = replace(chords, slack=np.maximum(np.repeat(slack, counts) - 2 * sag, 1e-9))
    others = np.ones(len(ink), bool)
    others[ranges(low, high)[1]] = False
    both = ink.take(others, ink.first[others]) + chords
    order = np.argsort(np.append(np.flatnonzero(others), np.repeat(low, counts)), kind="stable")
    return both.take(order, both.first[order])


def _fitted(ink: Ink, rule: ArcRule) -> Spans:
    if not rule.largest_radius:
        return fit(ink, ink.slack, with_arcs=False)
    spans = fit(ink, ink.slack, with_arcs=True)
    refused = rule.refuses(spans.paths(ink))
    if not refused.any():
        return spans
    run, edges = ranges(spans.low[refused], spans.high[refused])
    chords = fit(ink.take(edges, edges == spans.low[refused][run]), ink.slack[edges], with_arcs=False)
    low = np.append(spans.low[~refused], edges[chords.low])
    order = np.argsort(low)
    bulge, error = np.append(spans.bulge[~refused], chords.bulge), np.append(spans.error[~refused], chords.error)
    return Spans(low[order], np.append(low[order][1:], len(ink)), bulge[order], error[order])


def machine_moves(ink: Ink, rule: ArcRule, round_corners_for: Motion | None) -> Paths:
    ink = _points_on_true_arcs(ink, rule)
    spans = _fitted(ink, rule)
    if not round_corners_for or not rule.largest_radius:
        return spans.paths(ink)
    moves = rounded(ink, spans, round_corners_for)
    refused = rule.refuses(moves)
    return spans.paths(ink) if refused.any() else moves
