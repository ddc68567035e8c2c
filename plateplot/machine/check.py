"""Reads a machine file back: its figures, and whatever would go wrong."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from plateplot.formats import gcode_reader, hpgl_reader
from plateplot.formats.program import RAPID, Finding, Moves, Program
from plateplot.geometry.arrays import Array
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.machine.clock import move_seconds, starved_seconds
from plateplot.specs.profile import Machine

ROUNDING = 0.003


@dataclass(frozen=True)
class Figures:
    seconds: float
    draw_mm: float
    travel_mm: float
    lifts: int
    bounds: Box | None
    """Of the ink, in machine coordinates."""
    serial_wait_seconds: float = 0.0

    def as_json(self) -> dict[str, Any]:
        box = self.bounds
        return {
            "seconds": round(self.seconds, 3),
            "draw_mm": round(self.draw_mm, 3),
            "travel_mm": round(self.travel_mm, 3),
            "lifts": self.lifts,
            "size_mm": [round(box.width, 3), round(box.height, 3)] if box else [0, 0],
            "bounds_mm": [round(side, 3) for side in (box.left, box.bottom, box.right, box.top)] if box else None,
            "serial_wait_seconds": round(self.serial_wait_seconds, 1),
        }


@dataclass(frozen=True, eq=False)
class Check:
    """What `check` found."""

    program: Program
    figures: Figures
    move_seconds: Array

    @property
    def faults(self) -> list[Finding]:
        return sorted((each for each in self.program.findings if each.fault), key=lambda each: each.line)

    @property
    def warnings(self) -> list[str]:
        said = [str(each) for each in self.program.findings if not each.fault]
        return said + serial_warning(self.figures)

    def as_json(self) -> dict[str, Any]:
        faults = [{"line": each.line, "message": each.message} for each in self.faults]
        verdict = {"ok": not faults, "fault_count": self.program.faults, "faults": faults, "warnings": self.warnings}
        return self.figures.as_json() | verdict


def serial_warning(figures: Figures) -> list[str]:
    if figures.serial_wait_seconds < max(2, 0.02 * figures.seconds):
        return []
    wait = round(figures.serial_wait_seconds)
    return [f"the serial line cannot keep up: expect about {wait} s more, or raise the baud rate or --tolerance"]


def _measured(program: Program, machine: Machine) -> Check:
    moves, seconds = program.moves, move_seconds(program, machine.motion)
    ink = moves.ink()
    drawn, flown = (float(moves.lengths[some].sum()) for some in (moves.down, ~moves.down))
    bounds, starved = ink.bounds() if len(ink) else None, starved_seconds(program, seconds, machine)
    return Check(program, Figures(float(seconds.sum()), drawn, flown, len(moves.landings), bounds, starved), seconds)


def _find_moves_off_the_bed(program: Program, reach: Box, rounding: float) -> None:
    way, move = program.moves.way()
    points, edge = way.extremes()
    off = points - reach.center
    outside = (np.abs(off.real) > reach.width / 2 + rounding) | (np.abs(off.imag) > reach.height / 2 + rounding)
    outside[: len(way)] = False  # Every start is another move's end, or is where the machine stood.
    outside &= program.moves.lengths[move[edge]] > 0
    culprits, which = np.unique(move[edge[outside]], return_index=True)
    for culprit, point in zip(culprits.tolist(), points[outside][which].tolist()):
        what = "an arc reaches" if program.moves.sweep[culprit] else "a move goes to"
        where = f"X {point.real:.2f}, Y {point.imag:.2f}"
        program.fault(program.moves.statement[culprit], f"{what} {where}, off the bed ({reach.span()})")


def checked(data: bytes, machine: Machine, reach: Box | None) -> Check:
    hpgl = machine.language == "hpgl"
    program = (hpgl_reader if hpgl else gcode_reader).read(data.decode("latin-1"), machine)
    if reach and len(program.moves):
        _find_moves_off_the_bed(program, reach, machine.hpgl.unit / 2 + 1e-6 if hpgl else ROUNDING)
    return _measured(program, machine)


def figures_of(paths: Paths, machine: Machine) -> Figures:
    """For a drawing that another program will drive the machine with."""
    flat = paths.flattened(machine.motion.arc_tolerance)
    points, owner = flat.vertices()
    down = np.append(False, owner[1:] == owner[:-1])
    zeros = np.zeros(len(points))
    moves = Moves(
        zeros.astype(int), points, zeros, zeros, zeros, np.where(down, machine.motion.feed, RAPID), down, zeros
    )
    halts = np.flatnonzero(~down)
    return _measured(Program([], [], moves, [*halts, *(halts + 1)]), machine).figures
