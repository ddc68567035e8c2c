"""A plate larger than the paper, as overlapping sheets with marks to join them by."""

import math
from dataclasses import dataclass, replace
from functools import partial
from itertools import product
from string import ascii_uppercase

import numpy as np

from plateplot.drawing import Layer, Part
from plateplot.errors import InputError
from plateplot.geometry.box import Box
from plateplot.geometry.paths import Paths
from plateplot.geometry.regions import box_region, inside
from plateplot.geometry.shapes import circle, plus, rectangle, stamped
from plateplot.lettering.text import Text, smallest_height

MOST_TILES = 200
LEAST_OVERLAPS = 3
"""A tile is at least so many overlaps wide and high, or little of it would be its own."""

# Lengths are in mm.
NAME_STRIP = 5.0
"""Below each tile's window."""
NAME_HEIGHT = 2.5
MARK = 2.5
"""The arm of a joining mark."""
EDGE_CLEARANCE = 0.01
"""Keeps the plate's outermost lines inside the outermost windows."""

INDEX_NAME_SHARE = 6
"""On the index, a tile's shorter side is so many times the height of its name."""
INDEX_PLATE_COLOR = "#555555"
INDEX_PLATE_WIDTH = 0.1
INDEX_TILE_COLOR = "#b3261e"
INDEX_TILE_WIDTH = 0.4


@dataclass(frozen=True)
class Tile:
    name: str
    window: Box
    """The part of the plate that it shows."""
    part: Part
    """Placed on the sheet."""
    shift: complex
    """From the plate to the sheet."""


def tiled(part: Part, mark_layer: Layer, room: Box, overlap: float, line_width: float) -> list[Tile]:
    """Columns are lettered from the left and rows numbered from the top. Empty sheets are left out."""
    frame = replace(room, bottom=room.bottom + NAME_STRIP)
    if min(frame.width, frame.height) < LEAST_OVERLAPS * overlap:
        raise InputError(
            f"tiles of {frame} are too small for an overlap of {overlap:g} mm: lessen --overlap or --margin"
        )
    plate = part.bounds.grown(EDGE_CLEARANCE)
    column_step = frame.width - overlap
    row_step = frame.height - overlap
    columns = max(1, math.ceil((plate.width - overlap) / column_step))
    rows = max(1, math.ceil((plate.height - overlap) / row_step))
    if columns * rows > MOST_TILES:
        raise InputError(f"the plate needs {columns * rows} tiles and the limit is {MOST_TILES}: use larger paper")

    tiles = []
    for row, column in product(range(rows), range(columns)):
        x = (column - (columns - 1) / 2) * column_step
        y = ((rows - 1) / 2 - row) * row_step
        window = Box.about(plate.center + complex(x, y), frame.width, frame.height)
        shown = part.changed(partial(inside, region=box_region(window)))
        if not shown.layers:
            continue
        name = f"{_letters(column)}{row + 1}"
        marks = _marks(window, overlap, f"{name}  ({columns} × {rows})", line_width)
        listed = tuple(each for each in part.listed if window.holds(Box.about(each.middle, 0, 0)))
        marked = replace(shown, layers=(*shown.layers, replace(mark_layer, paths=marks)), listed=listed)
        shift = frame.center - window.center
        tiles.append(Tile(name, window, marked.moved(shift), shift))
    return tiles


def index_of(part: Part, tiles: list[Tile], page: Box) -> Part:
    """The whole plate on one page, with every tile's edge and name."""
    height = min(tiles[0].window.width, tiles[0].window.height) / INDEX_NAME_SHARE
    edges = Paths.joined(
        rectangle(tile.window) + Text(tile.name, height).at(tile.window.center).paths for tile in tiles
    )
    whole = edges.bounds()
    scale = min(page.width / whole.width, page.height / whole.height)
    faint = [
        replace(layer, operation="draw", color=INDEX_PLATE_COLOR, width=INDEX_PLATE_WIDTH) for layer in part.layers
    ]
    outlines = Layer("tiles", edges, "draw", pen=2, color=INDEX_TILE_COLOR, width=INDEX_TILE_WIDTH)
    index = Part("index", (*faint, outlines), picture=True)
    return index.moved(page.center - whole.center * scale, scale)


def _letters(column: int) -> str:
    """A to Z and then AA, as in a spreadsheet."""
    rounds, place = divmod(column, len(ascii_uppercase))
    before = _letters(rounds - 1) if rounds else ""
    return before + ascii_uppercase[place]


def _marks(window: Box, overlap: float, caption: str, line_width: float) -> Paths:
    """The marks lie in the middle of each overlap, so every neighbour has the same ones."""
    corners = np.array(window.grown(-overlap / 2).corners)
    marks = stamped(plus(MARK) + circle(MARK / 2), corners)
    text = Text(caption, max(NAME_HEIGHT, smallest_height(line_width)))
    label = text.at(complex(window.left + overlap, window.bottom - NAME_STRIP / 2), align=0)
    return marks + label.paths
