"""Flat parts seen obliquely, with the lines left out that nearer ones hide. Lengths are in mm of the picture."""

from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise

import numpy as np
import shapely
from shapely.affinity import affine_transform

from plateplot.geometry.affine import Affine
from plateplot.geometry.paths import NOTHING, Paths
from plateplot.geometry.regions import Region, boundary, grown, outside, polygon

TOLERANCE = 0.03
"""Of the chords that stand for curves."""
SEAM = 0.02
"""Outlines that are nearer than this to a face's own are the same line."""


def seen(paths: Paths, view: Affine) -> Paths:
    chords = paths.flattened(TOLERANCE)
    return replace(chords, start=view(chords.start), end=view(chords.end))


def _swept(region: Region, step: complex) -> Region:
    """All that the region passes over in a straight move.

    Its outline is parted wherever it turns back across the move, and each stretch then sweeps a simple polygon.
    """
    pieces = [region]
    for ring in boundary(region).each():
        points, _ = ring.vertices()
        side = np.sign((np.diff(points) / step).imag)
        turns = [0, *(np.flatnonzero(np.diff(side)) + 1), len(side)]
        for first, last in pairwise(turns):
            stretch = points[first : last + 1]
            pieces.append(polygon(np.append(stretch, stretch[::-1] + step)).buffer(0))
    return grown(grown(shapely.union_all(pieces), SEAM), -SEAM)


@dataclass(frozen=True, eq=False)
class Solid:
    """A shape cut from a sheet."""

    name: str
    shape: Region
    view: Affine
    """From the shape's own plane to the picture."""
    depth: complex
    """In the picture, from the face that is seen to the other."""
    marks: Paths = NOTHING
    """What is engraved on the face that is seen."""

    @cached_property
    def _face(self) -> Region:
        origin, along_x, along_y = self.view(np.array([0, 1, 1j]))
        x_step = along_x - origin
        y_step = along_y - origin
        matrix = [x_step.real, y_step.real, x_step.imag, y_step.imag, origin.real, origin.imag]
        return affine_transform(self.shape, matrix).simplify(TOLERANCE)

    @cached_property
    def silhouette(self) -> Region:
        return _swept(self._face, self.depth)

    def edges(self, cover: Region) -> Paths:
        """Those that can be seen past the cover."""
        walls = outside(boundary(self.silhouette), grown(self._face, SEAM))
        return outside(boundary(self._face) + walls, cover)

    def visible_marks(self, cover: Region) -> Paths:
        return outside(seen(self.marks, self.view), cover) if len(self.marks) else NOTHING
