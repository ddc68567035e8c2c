"""Where each scale and fan stands. Places are in the layout's own units, which are millimetres on A4, chosen by eye."""

from typing import NamedTuple

from plateplot.geometry.box import Box
from plateplot.plates.lunar_scales.tables import NamedFan, Scale, fans, scales

WIDTH = 270.0
HEIGHT = 190.0

SCALE_PLACES = (
    *((10, 26.4, 56), (76, 26.4, 56), (142, 26.4, 118)),
    *((10, 41.2, 46), (66, 41.2, 50), (126, 41.2, 42), (178, 41.2, 82)),
    (10, 56, 250),
    (10, 82.2, 250),
)
"""For each scale in turn: the left end of its first row, and its length."""
ROW_PITCH = 11.1

FAN_LEFTS = (14, 67, 121, 218)
"""The sketches of the side parallax stand in the gap after the third."""
FAN_TOP = 108
FAN_WIDTH = 37
FAN_HEIGHT = 21.5


class PlacedScale(NamedTuple):
    scale: Scale
    lefts: list[complex]
    """Where each row begins, in mm. There is one even if it has no rows."""
    length: float


class PlacedFan(NamedTuple):
    named: NamedFan
    box: Box


def on_plate(x: float, y: float, unit: float) -> complex:
    """From the upper left corner with y downward, to mm from the middle. `unit` is in mm."""
    return complex(x - WIDTH / 2, HEIGHT / 2 - y) * unit


def placed_scales(latitude: float, unit: float) -> list[PlacedScale]:
    placed = []
    for scale, (x, y, length) in zip(scales(latitude), SCALE_PLACES, strict=True):
        lefts = [on_plate(x, y + ROW_PITCH * row, unit) for row in range(max(len(scale.rows), 1))]
        placed.append(PlacedScale(scale, lefts, length * unit))
    return placed


def placed_fans(latitude: float, unit: float) -> list[PlacedFan]:
    placed = []
    for named, left in zip(fans(latitude), FAN_LEFTS, strict=True):
        middle = on_plate(left + FAN_WIDTH / 2, FAN_TOP + FAN_HEIGHT / 2, unit)
        placed.append(PlacedFan(named, Box.about(middle, FAN_WIDTH * unit, FAN_HEIGHT * unit)))
    return placed
