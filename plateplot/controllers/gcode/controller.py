"""A controller that takes G-code."""

from collections.abc import Iterable
from typing import ClassVar

from plateplot.controllers.controller import Controller
from plateplot.controllers.gcode.interpreter import Interpreter
from plateplot.controllers.gcode.rules import Rules
from plateplot.controllers.gcode.takeover import Takeover
from plateplot.controllers.gcode.writer import Writer
from plateplot.controllers.program import Program
from plateplot.controllers.standing import Footing, Standing
from plateplot.errors import InputError
from plateplot.planner.budget import DECIMAL_ROUNDING, Precision
from plateplot.planner.operations import Operation

OVERSHOOT = 0.003
"""In mm: the rounding of an arc's ends and centre together."""


class GcodeController(Controller):
    suffix = ".gcode"
    writer: ClassVar[type[Writer]]
    rules: ClassVar[Rules]
    has_laser_mode: ClassVar[bool] = False
    """Whether it keeps a beam off in rapids."""
    blending: ClassVar[float] = 0.0
    """What it may cut from a corner, in mm."""

    @property
    def name(self) -> str:
        return self.rules.name

    def spell(self, operations: Iterable[Operation]) -> list[str]:
        return self.writer(self.machine).spell(operations)

    def encode(self, statements: list[str]) -> bytes:
        return "\n".join([*statements, ""]).encode("latin-1")

    @property
    def precision(self) -> Precision:
        return Precision(DECIMAL_ROUNDING + self.blending, self.machine.motion.arc_tolerance)

    def require_usable(self) -> None:
        if self.machine.tool == "laser" and not self.has_laser_mode:
            raise InputError('a laser needs dialect = "grbl" or "marlin", which keep the beam off in rapids')

    @property
    def own_statements(self) -> tuple[str, ...]:
        gcode = self.machine.gcode
        return (*gcode.start, *gcode.up, *gcode.down, *gcode.select, *gcode.end)

    def read(self, text: str) -> Program:
        statements = text.replace("\r\n", "\n").replace("\r", "\n").removesuffix("\n").split("\n")
        return Interpreter(self.machine, self.rules, statements).read()

    @property
    def overshoot(self) -> float:
        return OVERSHOOT

    def footing_of(self, program: Program, lift: Operation) -> Footing:
        return Takeover(self.machine, self.rules, self.writer, program, lift).footing()

    def standing_before(self, program: Program, stroke: int, lift: Operation) -> Standing:
        return Takeover(self.machine, self.rules, self.writer, program, lift).standing_before(stroke)
