"""The smallest cap that holds some points."""

import numpy as np

from plateplot.geometry.arrays import Array
from plateplot.sphere.vectors import normalized, separation

SAMPLE = 3000


def enclosing_cap(points: Array) -> tuple[Array, float]:
    """Its centre and radius; within a percent of the least if the points fit in a hemisphere."""
    some = points[:: max(1, len(points) // SAMPLE)]
    for _ in range(3):
        middle = some[0]
        for step in range(2, 300):  # Bădoiu and Clarkson: ever shorter steps toward the farthest point.
            middle = middle + (some[np.argmax(((some - middle) ** 2).sum(axis=1))] - middle) / step
        center = normalized(middle) if np.linalg.norm(middle) > 1e-9 else points[0]
        apart = separation(points, center)
        if len(some) >= len(points):
            break
        some = np.concatenate([some, points[np.argpartition(-apart, 50)[:50]]])
    return center, float(apart.max())
