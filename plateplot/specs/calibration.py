"""The calibration plate."""

from dataclasses import dataclass
from typing import Literal

from plateplot.specs.options import option
from plateplot.specs.plate import DEPTH, FEED, POWER, ROTATION, PlateSpec
from plateplot.specs.values import length, up_to


@dataclass(frozen=True, kw_only=True)
class Calibration(PlateSpec):
    """A plate that shows a machine's scale, squareness, mirroring, backlash and line width.

    For a laser or engraver it adds a grid of power or depth against speed, and a kerf gauge.
    """

    size: float | None = option(
        None, length(100, 2000), "The side of the square to measure. Default: to suit the paper."
    )
    rotate: int | Literal["auto"] = option(0, ROTATION, "Turns the plate, whose X and Y are then not the machine's.")
    feeds: tuple[float, ...] | None = option(None, up_to(6, FEED), "The grid's speeds. Default: by the kind of tool.")
    powers: tuple[float, ...] = option((10.0, 20.0, 35.0, 55.0, 80.0), up_to(6, POWER), "The grid's laser powers.")
    depths: tuple[float, ...] | None = option(None, up_to(6, DEPTH), "The grid's depths. Default: by the kind of tool.")

    @property
    def sized(self) -> bool:
        return self.size is not None
