"""A place or a distance along a machine's three axes."""

from collections.abc import Iterator
from dataclasses import dataclass

AXES = "XYZ"
NO_DISTANCE = 0.002
"""In mm. Controllers report three decimals, and the sum of two such figures may be out by one."""


@dataclass(frozen=True)
class Position:
    """In mm."""

    x: float = 0.0
    y: float = 0.0
    z: float = 0.0

    def __iter__(self) -> Iterator[float]:
        return iter((self.x, self.y, self.z))

    def __getitem__(self, axis: str) -> float:
        return tuple(self)[AXES.index(axis)]

    def __add__(self, other: "Position") -> "Position":
        return Position(self.x + other.x, self.y + other.y, self.z + other.z)

    def __sub__(self, other: "Position") -> "Position":
        return Position(self.x - other.x, self.y - other.y, self.z - other.z)

    @property
    def axes_off_zero(self) -> str:
        """Their letters."""
        return "".join(axis for axis in AXES if abs(self[axis]) > NO_DISTANCE)

    @property
    def is_over_zero(self) -> bool:
        """Whether it is at X0 Y0, at whatever height."""
        return not set(self.axes_off_zero) & set("XY")

    def words(self, axes: str = AXES) -> str:
        """As G-code has it. Adding 0.0 turns -0.0 into 0.0."""
        return " ".join(f"{axis}{round(self[axis], 3) + 0.0:.3f}" for axis in axes)

    def __str__(self) -> str:
        return self.words()
