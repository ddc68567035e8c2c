"""Holding tabs: bridges of stock that keep a cut piece from coming loose under the cutter."""

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.arrays import Array
from plateplot.geometry.fills import stretches
from plateplot.geometry.paths import Paths
from plateplot.specs.profile import Engraver


def with_tabs(loop: Paths, engraver: Engraver, cutter: float) -> tuple[Paths, Array]:
    """One closed cut with vertices where tabs begin and end, and which of its edges pass over one.

    A hole so small that the cutter leaves only a crumb has none.
    """
    span, around = engraver.tab_width + cutter, float(loop.lengths.sum())
    count = min(engraver.tabs, int(around / (3 * span)))
    if not count or not loop.closed[0]:
        return loop, np.zeros(len(loop), bool)
    # Each tab goes on the straightest stretch near its even place, where a file reaches it.
    leaving, arriving = arcs.tangents(loop.start, loop.end, loop.bulge)
    corner = np.abs(np.angle(leaving * np.roll(arriving, 1).conjugate()))
    turned = np.append(0, np.cumsum(np.column_stack([corner, np.abs(arcs.sweep(loop.bulge))])))
    travelled = np.repeat(np.append(0, np.cumsum(loop.lengths)), 2)[:-1]
    shifts = np.linspace(-0.25, 0.25, 21)
    places = (np.arange(count)[:, None] + 0.5 + shifts) * around / count
    bend = np.interp(places + span, travelled, turned) - np.interp(places - span, travelled, turned)
    middles = places[np.arange(count), np.argmin(bend + 0.2 * np.abs(shifts), axis=1)]
    return stretches(loop, middles - span / 2, middles + span / 2)
