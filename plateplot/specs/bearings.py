"""Bearings and distances from the centre of a net or map."""

from dataclasses import dataclass

from plateplot.errors import InputError
from plateplot.specs.choices import DistanceUnit
from plateplot.specs.earth import FARTHEST_KM
from plateplot.specs.options import option
from plateplot.specs.plate import PIVOT, RoundSpec
from plateplot.specs.values import FLAG, choice, number

RING_STEP = number(0.001, FARTHEST_KM)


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
