"""Draws the plate of lunar scales. Lengths are in the layout's units, chosen by eye."""

from dataclasses import dataclass

from plateplot.drafting.canvas import CENTERED, LEFT, RIGHT, Canvas
from plateplot.geometry.box import Box
from plateplot.geometry.paths import lines
from plateplot.geometry.regions import box_region, grown
from plateplot.geometry.shapes import rectangle
from plateplot.lettering import notation
from plateplot.lettering.font import FaceName
from plateplot.lettering.text import Text
from plateplot.plates.lunar_scales.layout import HEIGHT, WIDTH, on_plate, placed_fans, placed_scales
from plateplot.plates.lunar_scales.method import steps
from plateplot.plates.lunar_scales.tables import LEAST_DISTANCE, LOWEST_ALTITUDE

TITLE = "LUNAR DISTANCES"
LETTERING = 1.5
OUTER_FRAME = 1.2
INNER_FRAME = 2.2
CORNER_RADIUS = 2
MARGIN = 6
TITLE_HEIGHT = 5
TITLE_Y = 10
CAPTION_Y = 11
RULES_Y = (15.6, 136)
SCALE_HEADING = -4 + 6.9j
"""From the start of its first row."""
FAN_HEADING = -8 + 6.4j
FAN_USE = -8 + 3.4j
"""From its upper left corner."""

METHOD_Y = 139.4
STEP_PITCH = 3.05
NUMERAL_X = 11
RULE_X = 13.4
EXAMPLE_X = 181
COLUMN_RULE_X = 178
NUMERALS = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII", "XIII", "XIV")
NOT_NEEDED = "None in this latitude"

# In heights of the lettering.
TITLE_TRACKING = 0.16
CAPTION_SIZE = 1.3
CAPTION_TRACKING = 0.04
HEADING_SIZE = 1.2
HEADING_TRACKING = 0.06
USE_OFFSET = 1.6 - 0.1j
"""From the end of a heading's name to the words on its use."""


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
        reach = f"distances from {LEAST_DISTANCE}°, altitudes from {LOWEST_ALTITUDE}°"
        words = f"After Jordan, §60 to §62 · for latitude {latitude} · {reach}"
        caption = Text(words, CAPTION_SIZE * self.text_height, CAPTION_TRACKING)
        canvas.write("title", caption.at(self.at(WIDTH - MARGIN, CAPTION_Y), align=1))
        lefts = [self.at(MARGIN, y) for y in RULES_Y]
        rights = [self.at(WIDTH - MARGIN, y) for y in RULES_Y]
        canvas.draw("frame", lines(lefts, rights))

    def draw_scales(self) -> None:
        for scale, lefts, length in placed_scales(self.latitude, self.unit):
            heading = lefts[0] + SCALE_HEADING * self.unit
            name = self.write_name(scale.name, heading)
            self.write(scale.use, heading + name.width + USE_OFFSET * self.text_height)
            for pair, left in zip(scale.rows, lefts):
                pair.draw(self.canvas, left, length, self.text_height)
            if not scale.rows:
                self.write(NOT_NEEDED, lefts[0] + length / 2, CENTERED, face="italic")

    def draw_fans(self) -> None:
        for (name, use, fan), box in placed_fans(self.latitude, self.unit):
            corner = complex(box.left, box.top)
            self.write_name(name, corner + FAN_HEADING * self.unit)
            self.write(use, corner + FAN_USE * self.unit)
            if fan:
                fan.draw(self.canvas, box, self.text_height)
            else:
                self.write(NOT_NEEDED, box.center, CENTERED, face="italic")

    def draw_method(self) -> None:
        self.write_name("METHOD", self.at(MARGIN, METHOD_Y))
        self.write_name("EXAMPLE", self.at(EXAMPLE_X, METHOD_Y))
        y = METHOD_Y
        for numeral, step in zip(NUMERALS, steps(self.latitude), strict=True):
            y += STEP_PITCH
            self.write(numeral, self.at(NUMERAL_X, y), RIGHT)
            self.write(step.rule, self.at(RULE_X, y))
            self.write(step.example, self.at(EXAMPLE_X, y))
        _, above_the_method = RULES_Y
        self.canvas.draw("frame", lines([self.at(COLUMN_RULE_X, above_the_method)], [self.at(COLUMN_RULE_X, y + 1)]))

    def cut_outline(self) -> None:
        radius = CORNER_RADIUS * self.unit
        self.canvas.cut("outline", grown(box_region(self.edge.grown(-radius)), radius))

    def write_name(self, name: str, left: complex) -> Text:
        """Writes a heading from a point in mm, and returns it."""
        text = Text(name, HEADING_SIZE * self.text_height, HEADING_TRACKING)
        self.canvas.write("labels", text.at(left, align=LEFT))
        return text

    def write(self, words: str, point: complex, align: float = LEFT, face: FaceName = "plain") -> None:
        """In the usual size, at a point in mm."""
        self.canvas.write("labels", Text(words, self.text_height, face=face).at(point, align=align))
