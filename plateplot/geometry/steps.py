"""Evenly stepped values."""

import math

import numpy as np

from plateplot.geometry.arrays import Array


def is_multiple(value: float | Array, step: float) -> Array:
    return np.abs(value / step - np.round(value / step)) < 1e-6


def multiples(step: float, low: float, high: float) -> Array:
    return np.arange(math.ceil(low / step - 1e-9), math.floor(high / step + 1e-9) + 1) * float(step)


def round_steps(low: float, high: float) -> list[float]:
    """1, 2, 5, 10, 20 and so on, from low to high."""
    powers = range(math.floor(math.log10(low)), math.ceil(math.log10(high)) + 1)
    return [step for power in powers for digit in (1, 2, 5) if low <= (step := float(f"{digit}e{power}")) <= high]
