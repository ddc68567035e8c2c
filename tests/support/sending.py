"""Jobs for the sender, and sending them to models."""

import re
from functools import cache
from pathlib import Path

import plateplot
from tests.support.ports import simulated

NET = {"center": (40, 0), "diameter": 70, "step": 15, "layers": ["graticule", "frame"], "effort": "quick"}
SMALL_NET = {"diameter": 30, "step": 45, "layers": "graticule", "at": (40, 40), "paper": "80x80mm"}
"""From X25 Y25 to X55 Y55."""


@cache
def _written(machine, name, **options):
    plateplot.make(plateplot.Net(**NET | options), name, machine)
    return Path(name).read_text()


def job(machine="grbl-pen", name="job.gcode", **options):
    """Writes a net, and gives the statements that the machine should get."""
    text = _written(machine, name, **options)
    Path(name).write_text(text)
    statements = [re.sub(r"\(.*\)|^;.*|;$", "", line) for line in text.splitlines()]
    return list(filter(None, statements))


def send(controller, machine="grbl-pen", name="job.gcode", ask=None, progress=None, confirm=None, **options):
    spec = plateplot.Sending(port="model", **options)
    with simulated(controller):
        return plateplot.send(name, spec, machine, ask=ask, progress=progress, confirm=confirm)


def code_in(lines):
    """Without the sender's questions."""
    return [line for line in lines if not line.startswith(("$", "M110", "M114", "M400", "G4 P0.01"))]


def interrupt_after(controller, motions):
    """As `progress`: the user presses Ctrl-C when the machine has made so many moves."""

    def progress(*_):
        nonlocal motions
        if motions is not None and len(controller.motions) >= motions:
            motions = None
            raise KeyboardInterrupt

    return progress
