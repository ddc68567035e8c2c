"""Paths on their way through the planner."""

from dataclasses import dataclass, replace

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array
from plateplot.geometry.fitting import fit
from plateplot.geometry.paths import Paths


@dataclass(frozen=True, eq=False)
class Ink(Paths):
    slack: Array
    """How far the tool may still stray from each edge. Every stage that moves or drops ink spends some of it."""
    layer: Array

    @classmethod
    def of(cls, paths: Paths, slack: float, layer: int = 0) -> "Ink":
        return cls(paths.start, paths.end, paths.bulge, paths.first, np.full(len(paths), slack), np.full(len(paths), layer))

    def evened(self, slack: float) -> "Ink":
        """Arcs divided until their chords can stand for them, and needlessly dense lines thinned."""
        ink = self
        dense = (np.bincount(self.owner, np.abs(self.end - self.start)) < slack * np.bincount(self.owner))[self.owner]
        if dense.sum() > 1000:
            thinned = self.where(dense)
            spans = fit(thinned, np.full(len(thinned), slack / 12), with_arcs=False)
            kept = thinned.take(spans.low, thinned.first[spans.low])
            ink = self.where(~dense) + replace(
                kept, end=thinned.end[spans.high - 1], bulge=spans.bulge, slack=kept.slack - spans.error
            )
        return ink.divided(arcs.chords_needed(ink.start, ink.end, ink.bulge, slack * CHORD_SHARE))

    def bridged(self, slack: float) -> "Ink":
        """With a straight edge across every gap inside a path."""
        before = np.roll(self.end, 1)
        gap = np.where(self.first, 0, np.abs(self.start - before))
        edges = np.repeat(np.arange(len(self)), 1 + (gap > 1e-7))
        bridge = np.append(edges[1:] == edges[:-1], False)
        ink = self.take(edges, self.first[edges])
        return replace(
            ink,
            start=np.where(bridge, before[edges], ink.start),
            end=np.where(bridge, ink.start, ink.end),
            bulge=np.where(bridge, 0, ink.bulge),
            slack=np.where(bridge, slack - gap[edges] / 2, ink.slack),
        )


CHORD_SHARE = 0.04
"""The share of the slack by which a divided arc may leave its chords."""
