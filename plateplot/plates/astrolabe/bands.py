"""The bands between the ruled circles of the limb and the back. Radii and heights are in units."""

from typing import NamedTuple

from plateplot.plates.astrolabe.body import Body

MARGINS_IN_LINES = 2.8
"""A band is so many line widths wider than its lettering, or the ink of the two would meet."""
SHARE_FROM_TICKS = 1 / 3
"""A band of numbers that must grow takes this much from its ticks, and the rest from the names on its other side."""


def _margins(body: Body) -> float:
    return MARGINS_IN_LINES * body.sheet.line_width / body.unit


class Band(NamedTuple):
    by_ticks: float
    by_names: float
    """The radii of the edges of a band of numbers, which lies between ticks and names."""

    @property
    def middle(self) -> float:
        return (self.by_ticks + self.by_names) / 2

    def holding(self, height: float, body: Body) -> "Band":
        """The band, made wider if the tool cannot letter numbers as small as it asks."""
        width = abs(self.by_ticks - self.by_names)
        lack = max(0, body.text_height(height) / body.unit + _margins(body) - width)
        toward_ticks = lack * (self.by_ticks - self.by_names) / width
        return Band(
            self.by_ticks + SHARE_FROM_TICKS * toward_ticks, self.by_names - (1 - SHARE_FROM_TICKS) * toward_ticks
        )


def height_between(inner: float, outer: float, wished: float, body: Body) -> float:
    """For names between two circles."""
    return min(wished, outer - inner - _margins(body))
