"""The title, and under it a reminder of how to read the card. Lengths are in mm, and were chosen by eye."""

from dataclasses import dataclass

from plateplot.drafting.canvas import Canvas, depth_of
from plateplot.drafting.cartouche import TITLE_TRACKING
from plateplot.drafting.sheet import ROUNDING
from plateplot.geometry.box import Box
from plateplot.lettering.text import Text
from plateplot.plates.romer.style import Style

TITLE = "ROMER"
REMINDER = ("Lay a corner on the point.", "Read at the grid lines:", "easting first, then northing.")

# In heights of the figures.
TITLE_HEIGHT = 2.2
LEAST_TITLE_HEIGHT = 1.4
BLANK_ROW_HEIGHT = 0.4


@dataclass(frozen=True)
class Legend:
    title: str
    style: Style

    def _title_rows(self, width: float) -> list[Text]:
        """The title is made smaller first, and then broken into rows."""
        text = Text(self.title, TITLE_HEIGHT * self.style.height, TITLE_TRACKING, face="roman")
        return text.within(width, LEAST_TITLE_HEIGHT * self.style.height).wrapped(width + ROUNDING)

    @property
    def least_width(self) -> float:
        """That of the title's longest word."""
        return max((row.width for row in self._title_rows(0)), default=0)

    def least_height(self, width: float) -> float:
        return depth_of(self._title_rows(width))

    def fits(self, box: Box) -> bool:
        if not self.title.strip():
            return True
        return self.least_width <= box.width and self.least_height(box.width) <= box.height

    def draw(self, canvas: Canvas, box: Box) -> None:
        """The reminder is added only where there is room to spare."""
        rows = self._title_rows(box.width)
        blank_row = Text("", BLANK_ROW_HEIGHT * self.style.height)
        reminder = [blank_row, *map(self.style.text, REMINDER)]
        if depth_of(rows + reminder) <= box.height and all(row.width <= box.width for row in reminder):
            rows += reminder
        canvas.write_rows("title", rows, box.center + 0.5j * depth_of(rows))
