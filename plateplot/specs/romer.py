"""The romer."""

import re
from dataclasses import dataclass
from itertools import chain
from typing import Any

from plateplot.errors import InputError
from plateplot.specs.choices import AngleUnit, DistanceUnit
from plateplot.specs.earth import DISTANCE, SCALE
from plateplot.specs.options import option
from plateplot.specs.plate import PlateSpec
from plateplot.specs.values import FLAG, SIZE, TEXT, Parser, bounded, choice, length, up_to

USUAL_SCALES = (25_000.0, 40_000.0, 50_000.0)
MOST_SCALES = 6
SMALLEST_SCALE = 10_000_000
"""No map of a smaller scale has a square grid."""
GRID_DIGITS = (1, 2, 2.5, 4, 5)
"""The side of a grid square is one of these times a power of ten."""
LONGEST_SIDE = 500.0
"""Millimetres."""
LONGEST_TITLE = 80
"""Characters."""

_BETWEEN_SCALES = re.compile(r"(?<=\d{4}),|,(?!\d{3}(?!\d))")
"""Any comma but one that parts thousands, as in 1:25,000."""


def _scales(value: Any) -> tuple[float, ...]:
    items = _BETWEEN_SCALES.split(value) if isinstance(value, str) else value
    scales = up_to(MOST_SCALES, SCALE)(items)
    if max(scales) > SMALLEST_SCALE:
        raise InputError(
            f"1:{max(scales):.0f} is beyond 1:{SMALLEST_SCALE}: give several scales like 1:50,000,1:100,000"
        )
    return scales


def _grid(value: Any) -> float:
    """Kilometres."""
    side = DISTANCE(value)
    digits, _ = f"{side:e}".split("e")
    if float(digits) not in GRID_DIGITS:
        raise InputError(f"{side:g} km is not a round side for a grid square: give one like 100m, 250m, 1km or 5km")
    return side


def _hole(value: Any) -> float:
    diameter = length()(value)
    return bounded(diameter, 2, 12, " mm") if diameter else 0.0


def _size(value: Any) -> tuple[float, float]:
    size = SIZE(value)
    if max(size) > LONGEST_SIDE:
        raise InputError(f"a side of {max(size):g} mm is too long for a card: give at most {LONGEST_SIDE:g} mm")
    return size


@dataclass(frozen=True, kw_only=True)
class Romer(PlateSpec):
    """A clear card for grid references, bearings and distances.

    It has a corner scale and a distance rule for each map scale, a protractor and a lanyard hole.
    """

    scale: tuple[float, ...] = option(
        (), Parser("1:N,...", _scales), "The scales of your maps. Default: 1:25000, 1:40000 and 1:50000."
    )
    grid: float | None = option(
        None,
        Parser("DISTANCE", _grid),
        "A grid square's side, in km or m. Default: 1 km from 1:10000 to 1:100000, and else a power of ten to suit.",
    )
    angles: AngleUnit | None = option(
        None, choice(AngleUnit), "Of the protractor; a circle has 6400 mils. Default: degrees."
    )
    mils: bool = option(False, FLAG, "Short for --angles mils.")
    units: DistanceUnit = option("km", choice(DistanceUnit), "Of the distance rules.")
    size: tuple[float, float] | None = option(
        None, Parser("WxH", _size), "Of the card; the protractor takes the room that is left. Default: as needed."
    )
    hole: float = option(5.0, Parser("LENGTH", _hole), "The lanyard hole's diameter; 0 for none.")
    pencil_holes: float | None = option(
        None, length(0.5, 2), "Add holes of this diameter at each corner scale's zero and the protractor's centre."
    )
    title: str | None = option(None, TEXT, "In place of the usual title; '' for none.")

    def __post_init__(self) -> None:
        super().__post_init__()
        # Each --scale has given a list of its own.
        lists: Any = self.scale
        scales = tuple(sorted(set(chain.from_iterable(lists))))
        object.__setattr__(self, "scale", scales or USUAL_SCALES)
        if len(scales) > MOST_SCALES:
            raise InputError(f"{len(scales)} scales are too many for one card: give at most {MOST_SCALES}")
        if self.mils and self.angles == "degrees":
            raise InputError("--mils and --angles degrees disagree: give only one")
        if self.title and len(self.title) > LONGEST_TITLE:
            raise InputError(f"the title is too long for a card: give at most {LONGEST_TITLE} characters")

    @property
    def angle_unit(self) -> AngleUnit:
        return "mils" if self.mils else self.angles or "degrees"

    @property
    def wide(self) -> bool:
        if self.size is None:
            return True
        width, height = self.size
        return width > height
