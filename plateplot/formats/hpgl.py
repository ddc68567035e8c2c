"""Writes HPGL in absolute plotter units. It holds no text of the user's, as the language has no comments."""

import math

import numpy as np

from plateplot.geometry import arcs
from plateplot.geometry.paths import Paths
from plateplot.planner.budget import HPGL_ARC_SAG, HPGL_ARC_SWEEP
from plateplot.planner.toolpath import Toolpath
from plateplot.specs.profile import Machine

POINTS_IN_AN_INSTRUCTION = 8


def _pair(point: complex) -> str:
    return f"{point.real:.0f},{point.imag:.0f}"


def move_to(machine: Machine, pair: str) -> list[str]:
    return ["PU", f"PA{pair}"] if machine.hpgl.plain else [f"PU{pair}"]


def _drawn(machine: Machine, pairs: list[str]) -> list[str]:
    if machine.hpgl.plain:
        return ["PD", *(f"PA{pair}" for pair in pairs)]
    size = POINTS_IN_AN_INSTRUCTION
    return ["PD" + ",".join(pairs[at : at + size]) for at in range(0, len(pairs), size)]


def _strokes(paths: Paths, machine: Machine) -> list[str]:
    unit = machine.hpgl.unit
    sweeps = np.abs(np.degrees(arcs.sweep(paths.bulge)))
    paths = paths.divided(np.maximum(np.ceil(sweeps / HPGL_ARC_SWEEP - 1e-9), 1).astype(int))
    starts, ends = ((np.round(side / unit) + 0.0).tolist() for side in (paths.start, paths.end))
    curved = arcs.sag(paths.start, paths.end, paths.bulge) > HPGL_ARC_SAG
    centers = np.round(arcs.center(paths.start, paths.end, np.where(curved, paths.bulge, 1)) / unit) + 0.0
    instructions = []
    for low, high in zip(paths.heads.tolist(), paths.tails.tolist()):
        instructions += move_to(machine, _pair(starts[low]))
        pairs = [_pair(starts[low])] if curved[low] else []
        for edge in range(low, high + 1):
            if curved[edge]:
                radius = max(abs(centers[edge] - starts[edge]) * unit, unit)
                chord = max(math.degrees(math.sqrt(8 * HPGL_ARC_SAG / radius)), 0.36)
                sweep = math.degrees(4 * math.atan(paths.bulge[edge]))
                instructions += [*_drawn(machine, pairs), f"AA{_pair(centers[edge])},{sweep:.4f},{chord:.2f}"]
                pairs = []
            if curved[edge] or ends[edge] != starts[edge] or edge == low:
                pairs.append(_pair(ends[edge]))
        instructions += _drawn(machine, pairs)
    return instructions


def encoded(instructions: list[str]) -> bytes:
    return "".join(f"{instruction.rstrip(';')};\n" for instruction in instructions).encode("ascii")


def write(toolpath: Toolpath) -> bytes:
    machine = toolpath.machine
    instructions = ["IN", *toolpath.bed.select, *machine.hpgl.start, "PU", "PA"]
    tool = feed = None
    for batch in toolpath.batches:
        if batch.settings.tool != tool and not machine.hpgl.plain:
            tool = batch.settings.tool
            instructions += ["PU", f"SP{tool}"]
        if batch.settings.feed != feed and not machine.hpgl.plain:
            feed = batch.settings.feed
            instructions.append(f"VS{max(1, round(feed / 600))}")
        instructions += _strokes(batch.paths, machine)
    return encoded([*instructions, "PU", *([] if machine.hpgl.plain else ["SP0"]), *machine.hpgl.end])
