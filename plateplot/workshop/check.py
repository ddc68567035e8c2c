"""Reads a machine file back: its figures, and whatever would go wrong."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from plateplot.controllers.controller import Controller
from plateplot.controllers.program import KNOWN, Finding, Program
from plateplot.geometry.arrays import Floats, Indices, Mask
from plateplot.geometry.box import Box
from plateplot.workshop.clock import move_seconds, starved_seconds
from plateplot.workshop.figures import Figures, figures_of_moves, serial_warnings


@dataclass(frozen=True, eq=False)
class Check:
    """What `check` found."""

    program: Program
    figures: Figures
    move_seconds: Floats

    @property
    def faults(self) -> list[Finding]:
        faults = [finding for finding in self.program.findings if finding.fault]
        return sorted(faults, key=lambda fault: fault.line)

    @property
    def warnings(self) -> list[str]:
        by_line = [str(finding) for finding in self.program.findings if not finding.fault]
        return by_line + serial_warnings(self.figures)

    def as_json(self) -> dict[str, Any]:
        faults = [{"line": fault.line, "message": fault.message} for fault in self.faults]
        verdict = {"ok": not faults, "fault_count": self.program.faults, "faults": faults, "warnings": self.warnings}
        moves = self.program.moves
        more = {
            "unchecked_count": len(self.program.unchecked),
            "strokes": len(moves.landings),
            "lowest_z_mm": moves.lowest_z,
        }
        return self.figures.as_json() | verdict | more


def checked(data: bytes, controller: Controller, reach: Box | None) -> Check:
    machine = controller.machine
    program = controller.read(data.decode("latin-1"))
    if reach and len(program.moves):
        _note_moves_off_the_bed(program, reach, controller.overshoot)
    seconds = move_seconds(program, machine.motion)
    starved = starved_seconds(program, seconds, machine) if controller.line_can_starve else 0.0
    return Check(program, figures_of_moves(program.moves, seconds, starved), seconds)


def _note_moves_off_the_bed(program: Program, reach: Box, overshoot: float) -> None:
    """A fault for each statement that takes the tool outside, by a move's end or an arc's bulge."""
    moves = program.moves
    way, move_of_edge = moves.way()
    points, edge = way.extremes()
    off_center = points - reach.center
    past_x = np.abs(off_center.real) - reach.width / 2
    past_y = np.abs(off_center.imag) - reach.height / 2
    past = np.maximum(past_x, past_y)
    is_outside = past > overshoot
    is_outside[: len(way)] = False  # These are the starts: another move's end, or where the machine stood.
    is_outside &= moves.lengths[move_of_edge[edge]] > 0

    outside = np.flatnonzero(is_outside)
    outside = outside[np.argsort(-past[outside], kind="stable")]
    move = move_of_edge[edge[outside]]
    from_move, of_x, of_y = np.array(program.blindness).T
    in_force = np.searchsorted(from_move, move, side="right") - 1
    is_sure = (past_x[outside] > overshoot) & (of_x[in_force] == KNOWN)
    is_sure |= (past_y[outside] > overshoot) & (of_y[in_force] == KNOWN)
    cause = np.maximum(of_x, of_y)[in_force]

    def message(at: int) -> str:
        what = "an arc reaches" if moves.sweep[move[at]] else "a move goes to"
        point = points[outside[at]]
        return f"{what} X {point.real:.2f}, Y {point.imag:.2f}, off the bed ({reach.span()})"

    statement = moves.statement[move]
    for at in _first_of_each(statement, among=is_sure):
        program.fault(statement[at], message(at))
    for at in _first_of_each(cause, among=~is_sure):
        program.suspect(statement[at], message(at), int(cause[at]))


def _first_of_each(kinds: Indices, among: Mask) -> list[int]:
    """The first place of each kind, in the order of the kinds."""
    _, first = np.unique(kinds[among], return_index=True)
    return np.flatnonzero(among)[first].tolist()
