"""Suits a profile to the stock that a job is made of, so that the planner need know only the profile."""

import math
from dataclasses import asdict, dataclass, replace

from plateplot.errors import InputError, unknown
from plateplot.specs.plate import MOST_PASSES
from plateplot.specs.profile import Machine, Material, OperationSettings, Strength

PASS_ROUNDING = 1e-9
"""Keeps a depth that takes a whole number of passes from getting one more."""

NEVER_UNDER_A_LASER = ("pvc", "vinyl", "polycarbonate", "lexan", "abs", "hdpe")


@dataclass(frozen=True)
class Stock:
    """As far as the job says. The thickness is in mm."""

    material: str | None = None
    thickness: float | None = None

    def __str__(self) -> str:
        """Such as "3 mm plywood"; empty if nothing is known."""
        thickness = f"{self.thickness:g} mm" if self.thickness else None
        return " ".join(filter(None, (thickness, self.material)))


def material_named(name: str, machine: Machine) -> Material:
    """In any case, with hyphens or underscores."""
    materials = {_plain(key): material for key, material in (machine.materials or {}).items()}
    if not materials:
        raise InputError(f"{machine.name} has no materials: leave out --material, or add [materials.NAME] to a profile")
    if machine.tool == "laser" and _plain(name) in NEVER_UNDER_A_LASER and _plain(name) not in materials:
        raise InputError(f"never put {name} under a laser, as it burns or gives off poison: use acrylic, or a router")
    if _plain(name) not in materials:
        raise unknown(f"material for {machine.name}", name, materials)
    return materials[_plain(name)]


def _plain(name: str) -> str:
    return name.lower().replace("_", "-")


def suited(machine: Machine, stock: Stock) -> Machine:
    """The profile with the material's figures, and with cuts that go through the thickness."""
    if stock.material:
        material = material_named(stock.material, machine)
        machine = _with_figures_of(material, machine)
        if machine.tool == "laser" and stock.thickness and material.thickness:
            machine = _with_passes_through(stock.thickness, material.thickness, machine)
    if machine.tool == "rotary" and stock.thickness:
        machine = _with_depth_through(stock.thickness, machine)
    return machine


def _with_figures_of(material: Material, machine: Machine) -> Machine:
    spindle_speed = material.spindle_speed or machine.engraver.spindle_speed
    return replace(
        machine,
        engraver=replace(machine.engraver, spindle_speed=spindle_speed),
        draw=_changed(machine.draw, material.draw),
        engrave=_changed(machine.engrave, material.engrave),
        cut=_changed(machine.cut, material.cut),
    )


def _changed(settings: OperationSettings, strength: Strength) -> OperationSettings:
    changes = {key: value for key, value in asdict(strength).items() if value is not None}
    return replace(settings, **changes)


def _with_passes_through(thickness: float, usual_thickness: float, machine: Machine) -> Machine:
    """Each pass of a beam is taken to go as deep as the last."""
    passes = math.ceil(machine.cut.passes * thickness / usual_thickness - PASS_ROUNDING)
    if passes > MOST_PASSES:
        raise InputError(
            f"{thickness:g} mm of this material would take {machine.name} {passes} passes, and the limit is "
            f"{MOST_PASSES}: use thinner stock"
        )
    return replace(machine, cut=replace(machine.cut, passes=passes))


def _with_depth_through(thickness: float, machine: Machine) -> Machine:
    """A tab is measured from the bottom of the cut, so it grows by as much as the cut goes below the stock."""
    engraver = machine.engraver
    return replace(
        machine,
        cut=replace(machine.cut, depth=thickness + engraver.breakthrough),
        engraver=replace(engraver, tab_height=engraver.tab_height + engraver.breakthrough),
    )
