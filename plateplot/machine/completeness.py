"""Refuses a profile that lacks what its tool needs, whatever its controller."""

from typing import get_args

from plateplot.errors import InputError, unknown
from plateplot.specs.choices import LayerOperation
from plateplot.specs.paper import UPRIGHT
from plateplot.specs.plate import PEN
from plateplot.specs.profile import Machine


def require_complete(machine: Machine) -> None:
    _require_bed(machine)
    for number in machine.pens or ():
        PEN(number)
    if machine.language == "gcode":
        _require_own_lines(machine)
        for name in get_args(LayerOperation):
            _require_strength(machine, name)
    elif machine.has_depth:
        raise InputError(f'tool = "{machine.tool}" needs language = "gcode"')
    if machine.knife and (machine.tool != "pen" or machine.language == "svg"):
        raise InputError('[knife] needs tool = "pen", whose lines lift it, and language = "gcode" or "hpgl"')
    if machine.tool == "rotary" and not machine.cut.kerf:
        raise InputError("a rotary tool needs `kerf`, the cutter's diameter, under [cut]")


def _require_bed(machine: Machine) -> None:
    if not machine.papers:
        if not machine.bed and machine.language != "svg":
            raise InputError('bed is needed, such as bed = "420x297mm"')
        return
    for name in machine.papers:
        if name not in UPRIGHT:
            raise unknown("paper", name, UPRIGHT)
    if not machine.paper or machine.paper.name not in machine.papers:
        raise InputError(f"paper must be one of those in [papers]: {', '.join(machine.papers)}")


def _require_own_lines(machine: Machine) -> None:
    gcode = machine.gcode
    if machine.tool == "pen":
        if not gcode.up or not gcode.down:
            raise InputError("a pen needs the lines `up` and `down` under [gcode]")
        if gcode.up == gcode.down:
            raise InputError("`up` and `down` under [gcode] are the same, so the pen would never lift")
    if machine.tool_change == "select" and not gcode.select:
        raise InputError('tool_change = "select" needs the lines `select` under [gcode]')


def _require_strength(machine: Machine, name: LayerOperation) -> None:
    """A laser's power or an engraver's depth, for one operation."""
    settings = machine.operation(name)
    if machine.tool == "laser" and settings.power is None:
        raise InputError(f"a laser needs `power` under [{name}]")
    if not machine.has_depth or settings.depth is not None:
        return
    if name == "cut":
        raise InputError("an engraver needs `depth` under [cut]")
    if settings.v_angle is None:
        raise InputError(f"an engraver needs `depth` or `v_angle` under [{name}]")
