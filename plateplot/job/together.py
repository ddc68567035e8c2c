"""Lays several parts out on one sheet, on shelves: the tallest first, each on the first shelf that has room."""

import math
from dataclasses import dataclass, replace
from typing import NamedTuple

from plateplot.drawing import Layer, Part
from plateplot.geometry.box import Box

GAP = 6.0
"""Between parts, in mm: room for a cutter and for stock to hold the tabs."""
ROUNDING = 1e-6
LEAST_PERCENT = 5
LOOSE_WIDTH = 1.5
"""A page that may grow is so many times as wide as a square that would hold the parts."""


@dataclass
class _Shelf:
    middle: float
    """The height of the centres of its parts."""
    filled: float = 0.0


class _Shelving(NamedTuple):
    shifts: list[complex]
    """What puts each box in its place."""
    bounds: Box


def on_one_sheet(parts: list[Part], width: float) -> Part:
    """Layers of one name become one. The sheet must be clear if any part must."""
    shelving = _shelved([part.bounds for part in parts], width)
    layers: dict[str, Layer] = {}
    shelved = [part.moved(shift - shelving.bounds.center) for part, shift in zip(parts, shelving.shifts)]
    for part in shelved:
        for layer in part.layers:
            if earlier := layers.get(layer.name):
                layer = replace(
                    layer, paths=earlier.paths + layer.paths, dog_bones=earlier.dog_bones or layer.dog_bones
                )
            layers[layer.name] = layer
    listed = tuple(each for part in shelved for each in part.listed)
    return Part("sheet", tuple(layers.values()), any(part.transparent for part in parts), listed=listed)


def loose_width(parts: list[Part]) -> float:
    """For a sheet whose size nothing limits, in mm."""
    return math.sqrt(sum((part.bounds.width + GAP) ** 2 for part in parts)) * LOOSE_WIDTH


def scale_to_fit(parts: list[Part], room: Box) -> float:
    """The greatest scale, in whole percent up to 100, at which the parts would all fit."""
    for percent in range(100, LEAST_PERCENT, -1):
        boxes = [Box.about(0, part.bounds.width * percent / 100, part.bounds.height * percent / 100) for part in parts]
        bounds = _shelved(boxes, room.width).bounds
        if bounds.width <= room.width + ROUNDING and bounds.height <= room.height + ROUNDING:
            return percent / 100
    return LEAST_PERCENT / 100


def _shelved(boxes: list[Box], width: float) -> _Shelving:
    """Shelves hang below the origin, and are filled from it to the right."""
    shifts = [0j] * len(boxes)
    shelves: list[_Shelf] = []
    bottom = 0.0
    tallest_first = sorted(range(len(boxes)), key=lambda number: -boxes[number].height)
    for number in tallest_first:
        box = boxes[number]
        with_room = [shelf for shelf in shelves if shelf.filled + box.width <= width + ROUNDING]
        if with_room:
            shelf = with_room[0]
        else:
            shelf = _Shelf(bottom - box.height / 2)
            shelves.append(shelf)
            bottom -= box.height + GAP
        shifts[number] = complex(shelf.filled + box.width / 2, shelf.middle) - box.center
        shelf.filled += box.width + GAP
    right = max(shelf.filled for shelf in shelves) - GAP
    return _Shelving(shifts, Box(0, bottom + GAP, right, 0))
