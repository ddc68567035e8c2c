"""Draws the plate of lunar scales. Lengths are in the layout's units, chosen by eye."""

from dataclasses import dataclass

from plateplot.drafting.canvas import Canvas
from plateplot.geometry.box import Box
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import box_region, grown
from plateplot.geometry.shapes import rectangle
from plateplot.lettering import notation
from plateplot.lettering.text import Text
from plateplot.plates.lunar_scales.example import worked_example
from plateplot.plates.lunar_scales.layout import HEIGHT, WIDTH, on_plate, placed_fans, placed_pairs

TITLE = "LUNAR DISTANCES"
LETTERING = 1.5
OUTER_FRAME = 1.2
INNER_FRAME = 2.2
CORNER_RADIUS = 2
MARGIN = 6
TITLE_HEIGHT = 5
TITLE_Y = 10
CAPTION_Y = 11
RULES_Y = (16, 161.5)
EXAMPLE_Y = 163.3
PAIR_HEADING = -3 + 8j
"""From the start of its axis."""
PAIR_HEADING_WIDTH = 160
FAN_HEADING = -9 + 4.2j
"""From its upper left corner."""
FAN_HEADING_WIDTH = 94

# In heights of the lettering.
TITLE_TRACKING = 0.16
CAPTION_SIZE = 1.3
CAPTION_TRACKING = 0.04
HEADING_SIZE = 1.2
HEADING_TRACKING = 0.06
USE_OFFSET = 1.6 - 0.1j
"""From the end of a heading's name to the words on its use."""
USE_ALLOWANCE = 2
EXAMPLE_SIZE = 1.08


@dataclass(frozen=True)
class Page:
    canvas: Canvas
    latitude: float
    unit: float
    """In mm."""

    @property
    def text_height(self) -> float:
        return LETTERING * self.unit

    @property
    def edge(self) -> Box:
        return Box.about(0, WIDTH * self.unit, HEIGHT * self.unit)

    def at(self, x: float, y: float) -> complex:
        return on_plate(x, y, self.unit)

    def draw_frame_and_title(self) -> None:
        canvas = self.canvas
        outer = rectangle(self.edge.grown(-OUTER_FRAME * self.unit))
        inner = rectangle(self.edge.grown(-INNER_FRAME * self.unit))
        canvas.draw("frame", outer + inner, breaks=False)
        title = Text(TITLE, TITLE_HEIGHT * self.unit, TITLE_TRACKING, face="roman")
        canvas.write("title", title.at(self.at(MARGIN, TITLE_Y), align=0))
        latitude = notation.latitude(self.latitude, 0)
        words = f"After Jordan, §60 to §62 · for latitude {latitude} · scales 3 and 7 for π = 57′"
        caption = Text(words, CAPTION_SIZE * self.text_height, CAPTION_TRACKING)
        canvas.write("title", caption.at(self.at(WIDTH - MARGIN, CAPTION_Y), align=1))
        lefts = [self.at(MARGIN, y) for y in RULES_Y]
        rights = [self.at(WIDTH - MARGIN, y) for y in RULES_Y]
        canvas.draw("frame", lines(lefts, rights))

    def draw_pairs(self) -> None:
        for heading, pair, axis in placed_pairs(self.latitude, self.unit):
            if heading:
                self.write_heading(heading, axis.start + PAIR_HEADING * self.unit, PAIR_HEADING_WIDTH)
            pair.draw(self.canvas, axis, self.text_height)

    def draw_fans(self) -> None:
        for heading, fan, box in placed_fans(self.latitude, self.unit):
            self.write_heading(heading, complex(box.left, box.top) + FAN_HEADING * self.unit, FAN_HEADING_WIDTH)
            fan.draw(self.canvas, box, self.text_height)

    def draw_example(self) -> None:
        steps = [Text(step, EXAMPLE_SIZE * self.text_height) for step in worked_example(self.latitude)]
        self.canvas.write_rows("labels", [self._name("EXAMPLE"), *steps], self.at(MARGIN, EXAMPLE_Y), align=0)

    def cut_outline(self) -> None:
        radius = CORNER_RADIUS * self.unit
        self.canvas.cut("outline", grown(box_region(self.edge.grown(-radius)), radius))

    def write_heading(self, heading: str, left: complex, width: float) -> None:
        """A name, and after the dot and in smaller letters, its use. `left` is in mm."""
        name, _, use = heading.partition(" · ")
        height = self.text_height
        first = self._name(name)
        self.canvas.write("labels", first.at(left, align=0))
        room = width * self.unit - first.width - USE_ALLOWANCE * height
        second = Text(use, height).within(room, self.canvas.sheet.smallest)
        self.canvas.write("labels", second.at(left + first.width + USE_OFFSET * height, align=0))

    def _name(self, name: str) -> Text:
        return Text(name, HEADING_SIZE * self.text_height, HEADING_TRACKING)
