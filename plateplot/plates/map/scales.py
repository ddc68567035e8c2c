"""The round scales that a map by name may have, each as the N of 1:N."""

import math

ROUND_FIGURES = (10, 11, 12, 13, 14, 15, 16, 18, 20, 22, 25, 28, 30, 35, 40, 45, 50, 55, 60, 70, 80, 90)
LARGEST_SCALE = 300_000
"""The shipped coasts bear no more."""


def round_scales_from(least: float) -> list[float]:
    """From that one up, for a tenfold or more."""
    power = 10 ** (math.floor(math.log10(least)) - 1)
    scales = [float(figure * power * tens) for tens in (1, 10) for figure in ROUND_FIGURES]
    return [scale for scale in scales if scale >= least]
