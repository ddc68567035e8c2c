"""The polygons of a multipolygon relation, from the ways that bound it."""

from collections import defaultdict

import numpy as np
import shapely

from plateplot.geometry.arrays import Points
from plateplot.geometry.regions import Region, gathered, polygon, polygons_of

FEWEST_VERTICES_OF_A_RING = 4


def _chained(lines: list[Points]) -> list[Points]:
    """The lines joined end to end, whichever way each runs, until they close or nothing continues them."""
    ending_at: dict[complex, list[int]] = defaultdict(list)
    for number, line in enumerate(lines):
        if line[0] != line[-1]:
            ending_at[line[0]].append(number)
            ending_at[line[-1]].append(number)
    is_used = [False] * len(lines)

    def continued(pieces: list[Points]) -> Points:
        while (end := pieces[-1][-1]) != pieces[0][0] and ending_at[end]:
            number = ending_at[end].pop()
            if not is_used[number]:
                is_used[number] = True
                line = lines[number]
                pieces.append(line[1:] if line[0] == end else line[-2::-1])
        return np.concatenate(pieces)

    chains = []
    for number, line in enumerate(lines):
        if not is_used[number]:
            is_used[number] = True
            backward = continued([line[::-1]])
            chains.append(continued([backward[::-1]]))
    return chains


def multipolygon(lines: list[Points]) -> list[Region]:
    """The polygons that the lines bound; none unless they all close.

    A place is inside if an odd number of rings lie round it. So the roles, which are often wrong, are not needed.
    """
    chains = _chained(lines)
    if not chains or not all(len(chain) >= FEWEST_VERTICES_OF_A_RING and chain[0] == chain[-1] for chain in chains):
        return []
    mended = shapely.make_valid([polygon(chain) for chain in chains])
    regions = np.array([gathered(each) for each in mended], object)
    # Taken in pairs, a lake with a thousand islands costs no more than its shores.
    while len(regions) > 1:
        paired = len(regions) // 2 * 2
        regions = np.append(shapely.symmetric_difference(regions[:paired:2], regions[1:paired:2]), regions[paired:])
    return list(polygons_of(regions))
