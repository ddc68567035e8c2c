"""Spells operations as HPGL, in absolute plotter units. The language has no comments, so no user's text gets in."""

import math
from collections.abc import Iterable
from typing import assert_never

import numpy as np

from plateplot.controllers.hpgl.units import FEED_PER_VELOCITY, FINEST_CHORD
from plateplot.geometry import arcs
from plateplot.geometry.arrays import Points
from plateplot.geometry.paths import Paths
from plateplot.planner import operations as op
from plateplot.specs.profile import Machine

WIDEST_ARC = 30.0
"""In degrees. A wider one is divided, as the error of a rounded centre grows with the sweep."""
SWEEP_ROUNDING = 1e-9
ARC_SAG = 0.004
"""Of the chords that a plotter makes of an AA arc, in mm."""
POINTS_IN_AN_INSTRUCTION = 8


class Writer:
    """Writes one program.

    HPGL lifts and lowers in the instruction that moves: PU with a point, PD with points. So `Lower` needs no
    instruction of its own, and `Lift` only where no other PU follows it. The speed is set once for a `Section`,
    and not by each `Cut`.
    """

    def __init__(self, machine: Machine) -> None:
        self._hpgl = machine.hpgl
        self._instructions: list[str] = []
        self._feed: float | None = None
        self._lift_is_owed = False
        self._edges: dict[Paths, _Edges] = {}

    def spell(self, operations: Iterable[op.Operation]) -> list[str]:
        for operation in operations:
            self._spell(operation)
        if self._lift_is_owed:
            self._pen_up()
        return self._instructions

    def _spell(self, operation: op.Operation) -> None:
        match operation:
            case op.Cut():
                self._cut(operation)
            case op.Rapid():
                self._rapid(operation.to)
            case op.Lift():
                self._lift_is_owed = True
            case op.FirstTool() | op.ToolChange():
                self._select_pen(operation.number)
            case op.Section():
                self._set_feed(operation.feed)
            case op.Begin():
                self._instructions += ["IN", *operation.paper, *self._hpgl.start, "PU", "PA"]
            case op.End():
                self._end()
            case op.Restore():
                self._restore(operation.statements)
            case op.Lower() | op.Remark() | op.Recover():
                pass
            case op.Plunge() | op.RapidToHeight() | op.SpindleOn() | op.LaserOn() | op.ToolOff() | op.Dwell():
                raise ValueError(f"a plotter has only a pen, and cannot carry out {operation}")
            case _:
                assert_never(operation)

    def _pen_up(self, pair: str = "") -> None:
        self._instructions.append(f"PU{pair}")
        self._lift_is_owed = False

    def _restore(self, statements: tuple[str, ...]) -> None:
        if statements and self._lift_is_owed:
            self._pen_up()
        self._instructions += statements

    def _rapid(self, to: complex) -> None:
        pair = _pair(_in_units(np.array([to]), self._hpgl.unit)[0])
        if self._hpgl.plain:
            self._pen_up()
            self._instructions.append(f"PA{pair}")
        else:
            self._pen_up(pair)

    def _select_pen(self, number: int) -> None:
        if not self._hpgl.plain:
            self._pen_up()
            self._instructions.append(f"SP{number}")

    def _set_feed(self, feed: float) -> None:
        if feed != self._feed and not self._hpgl.plain:
            self._instructions.append(f"VS{max(1, round(feed / FEED_PER_VELOCITY))}")
            self._feed = feed

    def _end(self) -> None:
        self._pen_up()
        if not self._hpgl.plain:
            self._instructions.append("SP0")  # Puts the pen away, so that it does not dry out.
        self._instructions += self._hpgl.end

    def _cut(self, cut: op.Cut) -> None:
        if cut.paths not in self._edges:
            self._edges[cut.paths] = _Edges(cut.paths, self._hpgl.unit)
        edges = self._edges[cut.paths]
        first, *others = edges.pieces_of(cut.edges)

        # The first point is always written: it puts the pen down, even for a dot or before an arc.
        points = [edges.start[first]] if edges.curved[first] else []
        for edge in (first, *others):
            if edges.curved[edge]:
                self._draw_through(points)
                self._instructions.append(edges.arc(edge))
                # A plotter's own arithmetic ends an arc only near its end, so that is named again.
                points = [edges.end[edge]]
            elif edge == first or edges.end[edge] != edges.start[edge]:
                points.append(edges.end[edge])
        self._draw_through(points)

    def _draw_through(self, points: list[complex]) -> None:
        pairs = [_pair(point) for point in points]
        if self._hpgl.plain:
            self._instructions.append("PD")
            self._instructions += [f"PA{pair}" for pair in pairs]
            return
        for first in range(0, len(pairs), POINTS_IN_AN_INSTRUCTION):
            self._instructions.append("PD" + ",".join(pairs[first : first + POINTS_IN_AN_INSTRUCTION]))


class _Edges:
    """The edges of some paths in whole plotter units, with wide arcs divided."""

    def __init__(self, paths: Paths, unit: float) -> None:
        sweeps = np.abs(np.degrees(arcs.sweep(paths.bulge)))
        counts = np.maximum(np.ceil(sweeps / WIDEST_ARC - SWEEP_ROUNDING), 1).astype(int)
        pieces = paths.divided(counts)
        curved = arcs.sag(pieces.start, pieces.end, pieces.bulge) > ARC_SAG
        self.start = _in_units(pieces.start, unit)
        self.end = _in_units(pieces.end, unit)
        self.curved: list[bool] = curved.tolist()
        self._center = _in_units(arcs.center(pieces.start, pieces.end, np.where(curved, pieces.bulge, 1)), unit)
        self._bulge = pieces.bulge
        self._first_piece: list[int] = np.append(0, np.cumsum(counts)).tolist()
        self._unit = unit

    def pieces_of(self, undivided: slice) -> range:
        return range(self._first_piece[undivided.start], self._first_piece[undivided.stop])

    def arc(self, edge: int) -> str:
        """A chord of angle θ on a radius r sags by rθ²/8."""
        radius = max(abs(self._center[edge] - self.start[edge]) * self._unit, self._unit)
        chord_angle = max(math.degrees(math.sqrt(8 * ARC_SAG / radius)), FINEST_CHORD)
        sweep = math.degrees(4 * math.atan(self._bulge[edge]))
        return f"AA{_pair(self._center[edge])},{sweep:.4f},{chord_angle:.2f}"


def _in_units(points: Points, unit: float) -> list[complex]:
    """Adding 0.0 turns -0.0 into 0.0."""
    return (np.round(points / unit) + 0.0).tolist()


def _pair(point: complex) -> str:
    return f"{point.real:.0f},{point.imag:.0f}"
