"""Settles a job's stock, and says where the job and the stock do not suit each other."""

import math
import re
from collections.abc import Iterator
from dataclasses import replace

from plateplot.drawing import Drawing, Layer, Part
from plateplot.errors import InputError
from plateplot.job.targets import Target
from plateplot.machine.stock import Stock, material_named, suited
from plateplot.planner.settings import settings_for
from plateplot.specs.options import Usual
from plateplot.specs.plate import PlateSpec, Plot
from plateplot.specs.profile import Machine

_SOUNDS_LIKE_A_CUT = re.compile(r"(?<![a-z])cut", re.IGNORECASE)


def stock_of(spec: PlateSpec) -> Stock:
    """A thickness that the kind only assumes is none."""
    stated = None if isinstance(spec.thickness, Usual) else spec.thickness
    return Stock(spec.material, stated)


def stocked(spec: PlateSpec, targets: list[Target], warnings: list[str]) -> tuple[PlateSpec, list[Target]]:
    """The spec with the material's usual thickness if it had none, and each target's machine suited to the stock.

    The material is that of the first machine. Any other, such as a plotter that draws a proof, takes it if it has any.
    """
    lead = targets[0].machine
    if spec.material and not any(target.follows_the_tool for target in targets):
        warnings.append("--material changes nothing in a picture: name the machine with -m, and write its file")
        return replace(spec, material=None), targets
    if spec.material:
        material = material_named(spec.material, lead)
        if not material.tried:
            warnings.append(f"the figures for {spec.material} are starting points: try them on scrap")
        if material.note:
            warnings.append(f"{spec.material}: {material.note}")
        if material.thickness and not stock_of(spec).thickness:
            spec = replace(spec, thickness=material.thickness)

    stock = stock_of(spec)
    machines = {}
    for target in targets:
        takes_material = target.machine is lead or target.machine.materials
        own_stock = stock if takes_material else replace(stock, material=None)
        machines[id(target.machine)] = suited(target.machine, own_stock)
    return spec, [replace(target, machine=machines[id(target.machine)]) for target in targets]


def misfits(spec: PlateSpec, drawing: Drawing, machine: Machine) -> Iterator[str]:
    """Warnings, for a machine that is suited to the stock. A cut that would go through its own tabs is refused."""
    parts = [part for part in drawing.parts if not part.picture]
    layers = [layer for part in parts for layer in part.layers]
    if machine.tool == "laser":
        yield from _misfits_of_a_laser(spec, layers, machine)
        yield from _unmarked_clear_parts(parts, machine)
        yield from _likely_cuts(spec, layers)
    elif machine.tool == "rotary":
        yield from _likely_cuts(spec, layers)
        yield from _misfits_of_a_cutter(spec, layers, machine)


def _has_cuts(layers: list[Layer]) -> bool:
    return any(layer.operation == "cut" for layer in layers)


def _misfits_of_a_laser(spec: PlateSpec, layers: list[Layer], machine: Machine) -> Iterator[str]:
    if _has_cuts(layers) and stock_of(spec).thickness and not _passes_follow_thickness(spec, machine):
        yield (
            f"{machine.name} does not know how deep a pass goes, so its cuts do not follow --thickness: "
            "give a --material that has a `thickness`, or try the profile's passes on scrap"
        )


def _unmarked_clear_parts(parts: list[Part], machine: Machine) -> Iterator[str]:
    clear_parts = [part.name for part in parts if part.transparent]
    if clear_parts and not machine.laser.marks_clear_sheet:
        yield (
            f"the beam of {machine.name} passes through clear sheet, which '{clear_parts[0]}' is meant for: make that "
            "part with a CO2 laser, a router or a drag bit, and never put PVC or polycarbonate under a laser"
        )


def _misfits_of_a_cutter(spec: PlateSpec, layers: list[Layer], machine: Machine) -> Iterator[str]:
    """Where the kind only assumes a thickness, the profile's own depth is held against that."""
    thickness = stock_of(spec).thickness
    if thickness:
        for layer in layers:
            yield from _depth_misfits(layer, thickness, machine)
    elif spec.thickness and _has_cuts(layers) and machine.cut.depth:
        depth = machine.cut.depth
        if not math.isclose(depth, spec.thickness + machine.engraver.breakthrough):
            yield f"the parts suit {spec.thickness:g} mm stock, and {machine.name} cuts {depth:g} mm: give --thickness"


def _likely_cuts(spec: PlateSpec, layers: list[Layer]) -> Iterator[str]:
    """Warnings of the layers that are only marked, where the user seems to mean a cut."""
    chosen = {name for name, _ in spec.operation}
    marked = [layer for layer in layers if layer.operation != "cut" and layer.name not in chosen]
    for layer in marked:
        if layer.dog_bones or _SOUNDS_LIKE_A_CUT.search(layer.name):
            yield f"layer '{layer.name}' is only marked: to cut it, give --operation '{layer.name}=cut'"
    if isinstance(spec, Plot) and spec.thickness and len(marked) == len(layers):
        yield "no layer is a cut, so nothing goes through the stock: name one cut, or give --operation LAYER=cut"


def _passes_follow_thickness(spec: PlateSpec, machine: Machine) -> bool:
    if machine.language != "gcode":  # Its own software sets them.
        return True
    return bool(spec.material and machine.materials and material_named(spec.material, machine).thickness)


def _depth_misfits(layer: Layer, thickness: float, machine: Machine) -> Iterator[str]:
    depth = settings_for(layer, machine).depth
    what = f"layer '{layer.name}' is {depth:.3g} mm deep"
    if layer.operation != "cut":
        if depth >= thickness:
            yield f"{what}, and so goes right through the {thickness:g} mm stock"
    elif depth < thickness:
        yield f"{what} by its own setting, and so does not go through the {thickness:g} mm stock"
    elif layer.depth and depth > thickness + machine.engraver.breakthrough:
        raise InputError(
            f"{what}, so its tabs would lie below the {thickness:g} mm stock: "
            "leave out its `depth`, and set `breakthrough` under [engraver] to go deeper"
        )
