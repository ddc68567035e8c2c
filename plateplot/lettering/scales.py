"""Graduations: ticks whose length shows their rank."""

from collections.abc import Sequence

import numpy as np

from plateplot.geometry.arrays import Array
from plateplot.geometry.paths import Paths, lines
from plateplot.geometry.shapes import toward
from plateplot.geometry.steps import is_multiple


def least_gap(line_width: float) -> float:
    """Ticks closer than this run together."""
    return max(0.6, 2.8 * line_width)


def finest_step(steps: Sequence[float], mm_per_unit: float, gap: float) -> float:
    """The first of the ascending steps that keeps the gap."""
    return next((step for step in steps if step * mm_per_unit >= gap), steps[-1])


def ranked(values: Array, lengths: dict[float, float], otherwise: float) -> Array:
    """Each value's tick length: the longest among the steps that it is a multiple of."""
    result = np.full(len(values), float(otherwise))
    for step, length in lengths.items():
        result = np.where(is_multiple(values, step) & (abs(length) > np.abs(result)), length, result)
    return result


def radial_ticks(angles: Array, radius: float, lengths: Array | float) -> Paths:
    """From the circle outward, or inward for a negative length."""
    return lines(radius * toward(angles), (radius + lengths) * toward(angles))
