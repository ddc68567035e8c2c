"""What the rest of plateplot may ask of any controller."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from typing import ClassVar

from plateplot.controllers.feeder import Feeder
from plateplot.controllers.program import Program
from plateplot.controllers.standing import Footing, Standing
from plateplot.machine.bed import Bed, bed_for
from plateplot.planner.budget import Precision
from plateplot.planner.operations import Operation
from plateplot.specs.profile import Machine


class Controller(ABC):
    """The controller of one machine. It spells operations, and decides nothing about the job."""

    feeder: ClassVar[type[Feeder] | None]
    """None for a controller that takes no programs over a serial line."""
    suffix: ClassVar[str]
    """That of its files."""
    line_can_starve: ClassVar[bool] = True
    """Whether it takes its program over a serial line that may be slower than the machine."""

    def __init__(self, machine: Machine, bed: Bed | None = None) -> None:
        """Without a bed, it has the profile's usual paper."""
        self.machine = machine
        self._bed = bed

    @property
    def bed(self) -> Bed:
        return self._bed or bed_for(self.machine)

    @property
    @abstractmethod
    def name(self) -> str:
        """As messages call it."""

    # Writing.

    @abstractmethod
    def spell(self, operations: Iterable[Operation]) -> list[str]:
        """The statements that carry out these operations."""

    @abstractmethod
    def encode(self, statements: list[str]) -> bytes:
        """The statements as a file."""

    @property
    @abstractmethod
    def precision(self) -> Precision: ...

    @property
    def can_change_tools(self) -> bool:
        """Whether it can change tools within a file, in the way that the profile asks."""
        return True

    @abstractmethod
    def require_usable(self) -> None:
        """Refuses a profile that this controller could not run safely."""

    @property
    @abstractmethod
    def own_statements(self) -> tuple[str, ...]:
        """Those that come from the profile."""

    # Reading.

    @abstractmethod
    def read(self, text: str) -> Program:
        """The text is a file's bytes as Latin-1."""

    @property
    @abstractmethod
    def overshoot(self) -> float:
        """How far past the bed's edge rounding alone can put a point, in mm."""

    @abstractmethod
    def footing_of(self, program: Program, lift: Operation) -> Footing:
        """For a program that has a stroke. `lift` is what the other program opens with. Raises `Unrestorable`."""

    @abstractmethod
    def standing_before(self, program: Program, stroke: int, lift: Operation) -> Standing:
        """Strokes count from 0 here, and at least one comes before this. Raises `Unrestorable`."""
