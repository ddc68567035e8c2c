"""Programs given as text."""

from functools import cache
from pathlib import Path

import plateplot

START = "G21 G90\nG0 Z2\nG0 X10 Y10\nG1 Z-0.1 F1000\n"
"""Leaves a pen on the paper at X10 Y10."""

_shipped = cache(plateplot.load_machine)


def checked(text, name="job.gcode", machine=None):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode())
    return plateplot.check(name, machine)


def checked_lines(text, machine):
    """A bar ends a line."""
    profile = _shipped(machine) if not str(machine).endswith(".toml") else machine
    return checked(text.replace("|", "\n").encode("latin-1") + b"\n", "job", profile)


def plotted(text):
    """HPGL, in which a bar may be a digit."""
    return checked(text.encode("latin-1"), "job.hpgl", _shipped("hp7475a"))


def faults_of(check):
    return [str(fault) for fault in check.faults]
