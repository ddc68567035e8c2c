"""Plotters and cutters that take HPGL."""

import math
from collections.abc import Iterable

from plateplot.controllers.controller import Controller
from plateplot.controllers.hpgl.feeder import PlotterFeeder
from plateplot.controllers.hpgl.interpreter import Interpreter
from plateplot.controllers.hpgl.syntax import split
from plateplot.controllers.hpgl.takeover import Takeover
from plateplot.controllers.hpgl.writer import ARC_SAG, WIDEST_ARC, Writer
from plateplot.controllers.program import Program
from plateplot.controllers.standing import Footing, Standing
from plateplot.errors import InputError
from plateplot.planner.budget import Precision
from plateplot.planner.operations import Operation

UNIT_ROUNDING = 1e-6
"""In mm, so that a point exactly half a unit out is not lost to arithmetic."""
REACH_ROUNDING = 0.1
"""In mm. A paper's reach is the plotter's own limit rounded down to this, and other programs park on that limit."""


class Plotter(Controller):
    feeder = PlotterFeeder
    suffix = ".hpgl"

    @property
    def name(self) -> str:
        return "the plotter"

    def spell(self, operations: Iterable[Operation]) -> list[str]:
        return Writer(self.machine).spell(operations)

    def encode(self, statements: list[str]) -> bytes:
        return "".join(f"{statement.rstrip(';')};\n" for statement in statements).encode("latin-1")

    @property
    def precision(self) -> Precision:
        half_diagonal = self.machine.hpgl.unit / math.sqrt(2)
        # AA swings the rounded start about a rounded centre, whose error tells in proportion to the sweep.
        swing = half_diagonal * math.radians(WIDEST_ARC)
        return Precision(half_diagonal, swing + ARC_SAG)

    @property
    def can_change_tools(self) -> bool:
        """The language has no pause, and a plain cutter no SP."""
        return self.machine.tool_change == "select" and not self.machine.hpgl.plain

    def require_usable(self) -> None:
        if self.machine.tool != "pen":
            raise InputError(f'tool = "{self.machine.tool}" needs language = "gcode"')

    @property
    def own_statements(self) -> tuple[str, ...]:
        return (*self.machine.hpgl.start, *self.machine.hpgl.end)

    def read(self, text: str) -> Program:
        return Interpreter(self.machine, self.bed, split(text)).read()

    @property
    def overshoot(self) -> float:
        rounding = self.machine.hpgl.unit / 2 + UNIT_ROUNDING
        return max(rounding, REACH_ROUNDING) if self.machine.papers else rounding

    def footing_of(self, program: Program, lift: Operation) -> Footing:
        return Takeover(self.machine, self.bed, program).footing()

    def standing_before(self, program: Program, stroke: int, lift: Operation) -> Standing:
        return Takeover(self.machine, self.bed, program).standing_before(stroke)


CONTROLLER = Plotter
