"""Shares the tolerance out between the drawing, the planner, the file's rounding and the controller."""

import math

from plateplot.errors import InputError
from plateplot.geometry.sampling import FINE
from plateplot.specs.profile import Machine

DECIMAL_ROUNDING = 0.0012
"""Of ends and centres written with three decimals."""
HPGL_ARC_SWEEP = 30.0
HPGL_ARC_SAG = 0.004
"""Of the chords that a plotter makes of an AA arc."""
BLENDING = 0.005
"""What LinuxCNC may cut from a corner (G64 P)."""
CUT_SLACK = 0.004
"""Each edge of a cut part keeps to this, so that its size is right to 0.02 mm."""


def _spent_outside(machine: Machine, with_arcs: bool) -> float:
    if machine.language == "hpgl":
        half_diagonal = machine.hpgl.unit / math.sqrt(2)
        # AA swings the rounded start about a rounded centre, whose error tells in proportion to the sweep.
        return half_diagonal + with_arcs * (half_diagonal * math.radians(HPGL_ARC_SWEEP) + HPGL_ARC_SAG)
    if machine.language == "svg":
        return DECIMAL_ROUNDING
    return (
        DECIMAL_ROUNDING + BLENDING * (machine.gcode.dialect == "linuxcnc") + with_arcs * machine.motion.arc_tolerance
    )


def slack_for(machine: Machine, tolerance: float, with_arcs: bool) -> float:
    """How far the planner may move a line."""
    spent = FINE + _spent_outside(machine, with_arcs)
    if tolerance < spent + 0.0007:
        raise InputError(
            f"{machine.name} cannot hold a tolerance of {tolerance:g} mm, as its own steps take {spent:.4f} mm: "
            f"give --tolerance {math.ceil((spent + 0.0007) * 1000) / 1000:g}mm or more"
        )
    return tolerance - spent
