"""A drag knife's tip, which trails the pivot that a file moves."""

import cmath

import numpy as np

STEPS_IN_AN_OFFSET = 40


def tip_tracks(steps, offset, heading=1):
    """The tip's track in each stroke. The blade keeps its direction, from the tip to the pivot, while it is lifted."""
    tracks = []
    tip = None
    for step in steps:
        if not step.marks:
            tip = None
            continue
        if tip is None:
            tip = step.points[0] - offset * heading
            tracks.append([tip, tip])
        for start, end in zip(step.points.tolist(), step.points[1:].tolist()):
            if start != end:
                tracks[-1] += _pulled(start, end, heading, offset)
                heading = (end - tracks[-1][-1]) / offset
    return [np.array(track) for track in tracks]


def _pulled(start, end, heading, offset):
    """The tractrix of a straight pull: the tangent of half the angle to the pull falls as exp(-way / offset)."""
    length = abs(end - start)
    pull = (end - start) / length
    near = np.arange(0, min(length, 12 * offset), offset / STEPS_IN_AN_OFFSET)
    way = np.append(near[1:], length)
    angle = 2 * np.arctan(np.tan(cmath.phase(heading / pull) / 2) * np.exp(-way / offset))
    return (start + pull * (way - offset * np.exp(1j * angle))).tolist()
