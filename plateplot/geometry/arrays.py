"""Ragged arrays: many runs of different length, held end to end."""

from typing import Any

import numpy as np
from numpy.typing import NDArray

Array = NDArray[Any]


def spread(counts: Array) -> tuple[Array, Array]:
    """For runs of these lengths: each element's run, and its place within the run."""
    run = np.repeat(np.arange(len(counts)), counts)
    return run, np.arange(len(run)) - (np.cumsum(counts) - counts)[run]


def ranges(low: Array, high: Array) -> tuple[Array, Array]:
    """The integers of every range [low, high): each one's range, and its value."""
    run, place = spread(high - low)
    return run, low[run] + place


def changes(values: Array) -> Array:
    """True at the first element, and wherever one differs from the one before."""
    result = np.ones(len(values), bool)
    result[1:] = values[1:] != values[:-1]
    return result


def argmax_by_run(values: Array, run: Array) -> Array:
    """The index of the greatest value in each run."""
    opens = changes(run)
    greatest = np.maximum.reduceat(values, np.flatnonzero(opens))
    hits = np.flatnonzero(values == greatest[np.cumsum(opens) - 1])
    return hits[changes(run[hits])]
