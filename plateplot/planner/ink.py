"""Paths on their way through the planner."""

from dataclasses import dataclass, replace

import numpy as np
import shapely

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import as_lines, line_paths

CHORD_SHARE = 0.04
"""The share of the slack by which a divided arc may leave its chords."""
THINNING_SHARE = 0.08


@dataclass(frozen=True, eq=False)
class Ink(Paths):
    slack: Array
    """How far the tool may still stray from each edge. Every stage that moves or drops ink spends some of it."""
    layer: Array

    @classmethod
    def of(cls, paths: Paths, slack: float, layer: int = 0) -> "Ink":
        return cls(
            paths.start, paths.end, paths.bulge, paths.first, np.full(len(paths), slack), np.full(len(paths), layer)
        )

    def evened(self, slack: float) -> "Ink":
        """For one layer: arcs divided until their chords can stand for them, and needlessly dense lines thinned."""
        ink, owner = self, self.owner
        dense = np.bincount(owner, np.abs(self.end - self.start)) < 1.5 * slack * np.bincount(owner)
        dense = (dense & (np.bincount(owner, self.bulge != 0) == 0))[owner]
        if dense.sum() > 1000:
            spent = THINNING_SHARE * slack
            thinned = line_paths(shapely.simplify(as_lines(self.where(dense)), spent, preserve_topology=False))
            ink = self.where(~dense) + Ink.of(thinned, slack - spent, int(self.layer[0]))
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
