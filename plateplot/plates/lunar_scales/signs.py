"""Four sketches that say which way the side parallax goes (Jordan §61, 25). Lengths are in the layout's units."""

from itertools import product

from plateplot.geometry.box import Box
from plateplot.geometry.paths import lines
from plateplot.geometry.shapes import rectangle
from plateplot.lettering.text import Text
from plateplot.plates.lunar_scales.page import Page

HEADING_PLACE = (167, 101.6)
USE_PLACE = (167, 104.6)
FIRST_MIDDLE = (177.3, 114)
BOX_WIDTH = 20.6
BOX_HEIGHT = 12
SYMBOL_HEIGHT = 2.8
RULE_SIZE = 1.15
"""In heights of the lettering."""

# From the middle of a sketch.
DISTANCE_RISE = 3.1j
DISTANCE_HALF_LENGTH = 2.5
SYMBOL_OFFSET = 5.2
STAR_RISE = DISTANCE_RISE - 0.5j
"""An asterisk stands high in its line."""
WHERE_DROP = 0.7j
RULE_DROP = 3.7j


def draw_signs(page: Page) -> None:
    page.write_name("SIGN OF 12", page.at(*HEADING_PLACE))
    page.write("as the Moon and the body are seen", page.at(*USE_PLACE))
    x, y = FIRST_MIDDLE
    for (column, moon_in_west), (row, moon_at_left) in product(enumerate((False, True)), enumerate((True, False))):
        middle = page.at(x + BOX_WIDTH * column, y + BOX_HEIGHT * row)
        box = Box.about(middle, BOX_WIDTH * page.unit, BOX_HEIGHT * page.unit)
        _draw_sketch(page, box, moon_in_west, moon_at_left)


def _draw_sketch(page: Page, box: Box, moon_in_west: bool, moon_at_left: bool) -> None:
    canvas = page.canvas
    unit = page.unit
    left_end = box.center - DISTANCE_HALF_LENGTH * unit + DISTANCE_RISE * unit
    right_end = box.center + DISTANCE_HALF_LENGTH * unit + DISTANCE_RISE * unit
    canvas.draw("scales", rectangle(box) + lines([left_end], [right_end]))
    to_moon = (-SYMBOL_OFFSET if moon_at_left else SYMBOL_OFFSET) * unit
    canvas.write("labels", Text("☾", SYMBOL_HEIGHT * unit).at(box.center + to_moon + DISTANCE_RISE * unit))
    canvas.write("labels", Text("*", SYMBOL_HEIGHT * unit).at(box.center - to_moon + STAR_RISE * unit))

    where = "Moon in the west" if moon_in_west else "Moon in the east"
    canvas.write("labels", Text(where, page.text_height).at(box.center - WHERE_DROP * unit))
    adds_in_the_north = moon_at_left == moon_in_west
    adds = adds_in_the_north if page.latitude >= 0 else not adds_in_the_north
    rule = "+ add" if adds else "− subtract"
    canvas.write("labels", Text(rule, RULE_SIZE * page.text_height).at(box.center - RULE_DROP * unit))
