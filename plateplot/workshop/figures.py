"""The size, lengths and time of a job."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from plateplot.controllers.program import RAPID, Moves, Program
from plateplot.geometry.arrays import Floats
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.specs.profile import Machine
from plateplot.workshop.clock import move_seconds

NOTICEABLE_WAIT = 2.0
"""Seconds. A wait for the serial line is worth a warning if it is longer than this and than the share below."""
NOTICEABLE_SHARE = 0.02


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
        size: list[float] = [0, 0]
        sides = None
        if box := self.bounds:
            size = [round(box.width, 3), round(box.height, 3)]
            sides = [round(side, 3) for side in (box.left, box.bottom, box.right, box.top)]
        return {
            "seconds": round(self.seconds, 3),
            "draw_mm": round(self.draw_mm, 3),
            "travel_mm": round(self.travel_mm, 3),
            "lifts": self.lifts,
            "size_mm": size,
            "bounds_mm": sides,
            "serial_wait_seconds": round(self.serial_wait_seconds, 1),
        }


def serial_warnings(figures: Figures) -> list[str]:
    """One, if the line would hold the machine up."""
    if figures.serial_wait_seconds < max(NOTICEABLE_WAIT, NOTICEABLE_SHARE * figures.seconds):
        return []
    wait = round(figures.serial_wait_seconds)
    return [f"the serial line cannot keep up: expect about {wait} s more, or raise the baud rate or --tolerance"]


def figures_of_moves(moves: Moves, seconds: Floats, serial_wait_seconds: float = 0.0) -> Figures:
    ink = moves.ink()
    return Figures(
        seconds=float(seconds.sum()),
        draw_mm=float(moves.lengths[moves.down].sum()),
        travel_mm=float(moves.lengths[~moves.down].sum()),
        lifts=len(moves.touchdowns),
        bounds=ink.bounds() if len(ink) else None,
        serial_wait_seconds=serial_wait_seconds,
    )


def figures_of_paths(paths: Paths, machine: Machine) -> Figures:
    """For a drawing that another program will drive the machine with. It is taken to halt before and after a rapid."""
    points, owner = paths.flattened(machine.motion.arc_tolerance).vertices()
    down = np.append(False, owner[1:] == owner[:-1])
    count = len(points)
    moves = Moves(
        statement=np.zeros(count, int),
        end=points,
        z=np.zeros(count),
        center=np.zeros(count, complex),
        sweep=np.zeros(count),
        feed=np.where(down, machine.motion.feed, RAPID),
        down=down,
        in_stroke=down,
        tool=np.zeros(count, int),
    )
    rapids = np.flatnonzero(~down)
    program = Program([], [], moves, halts=[*rapids.tolist(), *(rapids + 1).tolist()])
    return figures_of_moves(moves, move_seconds(program, machine.motion))
