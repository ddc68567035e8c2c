"""Undoes a machine's measured scale and skew."""

import math
from dataclasses import replace

import numpy as np

from plateplot.geometry.arrays import Array
from plateplot.geometry.paths import Paths
from plateplot.geometry.sampling import FINE
from plateplot.specs.profile import Correction


def corrected(paths: Paths, correction: Correction, origin: complex) -> Paths:
    """What to command so that the machine draws these paths. Circles become ellipses, and so fine chords."""
    if correction == Correction():
        return paths
    lean = math.radians(correction.skew)

    def commanded(points: Array) -> Array:
        wanted = points - origin
        x, y = wanted.real - wanted.imag * math.tan(lean), wanted.imag / math.cos(lean)
        return np.asarray(origin + x / correction.scale_x + 1j * y / correction.scale_y)

    fine = paths.flattened(FINE)
    return replace(fine, start=commanded(fine.start), end=commanded(fine.end))
