"""One home for each controller: how it is written to, how it reads, and how it is fed."""

from importlib import import_module

from plateplot.controllers.controller import Controller
from plateplot.machine.bed import Bed
from plateplot.specs.profile import Machine


def controller_for(machine: Machine, bed: Bed | None = None) -> Controller:
    """For a machine that runs programs. Its home is the module named as its G-code dialect, or as its language."""
    home = machine.gcode.dialect if machine.language == "gcode" else machine.language
    kind: type[Controller] = import_module(f"{__name__}.{home}").CONTROLLER
    return kind(machine, bed)
