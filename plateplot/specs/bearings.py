"""Bearings and distances from the centre of a net or map."""

from dataclasses import dataclass
from typing import Any

from plateplot.errors import InputError
from plateplot.specs.choices import DistanceUnit
from plateplot.specs.earth import DISTANCE, FARTHEST_KM, KILOMETRES
from plateplot.specs.options import option
from plateplot.specs.plate import PIVOT, RoundSpec
from plateplot.specs.values import FLAG, Parser, choice, number

STEP_DECIMALS = 9
"""A step that goes through kilometres comes back round."""
_IN_UNITS = number(0.001, FARTHEST_KM)


class _Kilometres(float):
    """A step that was given with a unit of its own."""


def _ring_step(value: Any) -> float:
    has_unit = isinstance(value, str) and value.strip()[-1:].isalpha()
    return _Kilometres(DISTANCE(value)) if has_unit else float(_IN_UNITS(value))


RING_STEP = Parser(_IN_UNITS.name, _ring_step)


@dataclass(frozen=True, kw_only=True)
class BearingOptions(RoundSpec):
    """Radials, distance rings and the arm that turns over them."""

    bearings: bool = option(False, FLAG, "Add a rim of true bearings, radials and distance rings about the centre.")
    units: DistanceUnit = option("km", choice(DistanceUnit), "Of the distance rings and the pointer's scale.")
    ring_step: float | None = option(None, RING_STEP, "Between distance rings, in --units. Default: a round figure.")
    pointer: bool = option(False, FLAG, "Add --bearings, a clear arm with a distance scale, and pivot holes.")
    pivot: float = option(3.0, PIVOT, "The diameter of the pointer's pivot hole.")

    def __post_init__(self) -> None:
        super().__post_init__()
        if isinstance(self.ring_step, _Kilometres):
            object.__setattr__(self, "ring_step", round(self.ring_step / KILOMETRES[self.units], STEP_DECIMALS))
        if self.part == "pointer":
            object.__setattr__(self, "pointer", True)
        if self.pointer:
            object.__setattr__(self, "bearings", True)
        if self.ring_step and not self.has_radials:
            raise InputError("--ring-step spaces the distance rings of --bearings: add that")

    @property
    def has_radials(self) -> bool:
        """Whether radials and rings are asked for, by their option or by the name of their layer."""
        return self.bearings or "bearings" in (self.layers or ())
